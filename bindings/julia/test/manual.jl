julia_blocks(text) = [m[1] for m in eachmatch(r"```julia\n(.*?)```"s, text)]

const MANUAL = read(joinpath(CHECKOUT, "docs", "julia.md"), String)

@testset "snippets" begin
    sources = [read(file, String) for file in readdir(joinpath(PACKAGE, "src"); join = true)]
    # install.jl runs the block with Pkg.add.
    blocks = filter(block -> !occursin("Pkg.add", block), vcat(julia_blocks.([MANUAL; sources])...))
    @test length(blocks) >= 5
    sandbox = Module()
    Core.eval(sandbox, :(include(file) = Base.include($sandbox, file)))
    for block in blocks, line in Meta.parse("begin\n$block\nend").args
        value = Core.eval(sandbox, line)
        value isa Bool && @testset "$line" begin
            @test value
        end
    end
end

@testset "$name is documented" for name in names(rootbound)
    @test haskey(Docs.meta(rootbound), Docs.Binding(rootbound, name))
    @test occursin(String(name), MANUAL)
end

@testset "the example runs" begin
    printed = readlines(`$JULIA --project=$PACKAGE $(joinpath(PACKAGE, "examples", "vas.jl"))`)
    @test length(printed) == 3 && all(line -> count("(", line) == 3, printed)
end

@testset "versions agree" begin
    version(file) = VersionNumber(match(r"^version = \"(.*)\""m, read(file, String))[1])
    @test version(joinpath(PACKAGE, "Project.toml")) == rootbound.library_version()
end
