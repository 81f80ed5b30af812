@testset "Pkg.add outside the checkout" begin
    mktempdir() do home
        repository, depot = joinpath(home, "rootbound"), joinpath(home, "depot")
        cp(PACKAGE, joinpath(mkpath(joinpath(repository, "bindings")), "julia"))
        git = `git -C $repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false`
        run(`$git -c init.defaultBranch=master init --quiet`)
        run(`$git add .`)
        run(`$git commit --quiet -m package`)

        # With no registry at all, Pkg would fetch the public one.
        write(joinpath(mkpath(joinpath(depot, "registries", "Empty")), "Registry.toml"),
              "name = \"Empty\"\nuuid = \"5e0c6f0e-6c53-4d0b-9d5c-0c6a3f1b7e21\"\nrepo = \"\"\n[packages]\n")

        function julia(code; library = "")
            env = merge(ENV, Dict("HOME" => home, "JULIA_DEPOT_PATH" => depot, "JULIA_PKG_SERVER" => "",
                                  "JULIA_PKG_OFFLINE" => "true", "ROOTBOUND_LIBRARY" => library))
            log = joinpath(home, "log")
            run(pipeline(ignorestatus(setenv(`$JULIA -e $code`, env; dir = home)); stdout = log, stderr = log * "2"))
            return read(log, String), read(log * "2", String)
        end

        add = only(filter(block -> occursin("Pkg.add", block), julia_blocks(MANUAL)))
        @test occursin("+ rootbound", join(julia(replace(add, "/path/to/rootbound" => repository))))

        job = "using rootbound, Libdl; println(pathof(rootbound), ' ', dlpath(rootbound.HANDLE[]), ' ', count_roots([-2, 0, 1]))"
        _, complaint = julia(job; library = joinpath(home, "missing.so"))
        @test occursin("missing.so", complaint) && occursin("make install", complaint)

        # Where `make install PREFIX=~/.local` puts it; a copy that the system has would come first.
        library = joinpath(mkpath(joinpath(home, ".local", "lib")), rootbound.LIBRARY)
        cp(joinpath(CHECKOUT, "build", rootbound.LIBRARY), library; follow_symlinks = true)
        source, found, count = split(first(julia(job)))
        @test startswith(source, depot) && !startswith(found, CHECKOUT) && count == "2"
        @test split(first(julia(job; library)))[2] == library
    end
end

@testset "constants of a precompiled package" begin
    mktempdir() do home
        write(joinpath(home, "Constants.jl"), """
            module Constants
            using rootbound
            const ROOT = largest_root([-2, 0, 1])
            const NUMBER = Algebraic(ROOT)
            end""")
        job = """
            pushfirst!(DEPOT_PATH, $(repr(home))); push!(LOAD_PATH, $(repr(home))); using Constants
            for use in (string, Float64, hash, <(2)), x in (Constants.ROOT, Constants.NUMBER)
                println(try use(x); "works" catch e; e.msg end)
            end"""
        printed = readlines(`$JULIA --project=$PACKAGE -e $job`)
        @test printed[[1, 5]] == ["works", "works"] && all(occursin.("precompil", printed[[2, 3, 4, 6, 7, 8]]))
    end
end
