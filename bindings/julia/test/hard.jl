function rational(text)
    occursin('/', text) && return //(parse.(BigInt, split(text, '/'))...)
    whole, fraction, exponent = match(r"^(-?\d+)\.?(\d*)e?([-+]?\d*)$", text).captures
    return parse(BigInt, whole * fraction) * (big(10) // 1)^(something(tryparse(Int, exponent), 0) - length(fraction))
end

# The standard library has no JSON reader, but Julia's parser reads these lines.
json(x) = x === :null ? nothing : x
function json(x::Expr)
    x.head == :vect && return map(json, x.args)
    return Dict(pair.args[2] => json(pair.args[3]) for pair in x.args)
end

@testset "hard cases" begin
    cases = json.(Meta.parse.(readlines(joinpath(CHECKOUT, "tests", "data", "hard.jsonl"))))
    @test length(cases) >= 21
    @testset "$(case["name"])" for case in cases
        p = parse.(BigInt, case["coeffs"])
        texts, multiplicities = first.(case["roots"]), last.(case["roots"])
        known = [(r - abs(r) / big(10)^48, r + abs(r) / big(10)^48) for r in rational.(texts)]

        roots = isolate(p)
        @test same_roots(roots, known)
        @test [root.multiplicity for root in roots] == multiplicities
        @test rational.(decimal.(roots, 50)) == rational.(texts)
        @test Float64.(roots) == [Float64(parse(BigFloat, text)) for text in texts]
        for method in rootbound.bound_methods()
            lo, hi = root_bounds(p; method)
            @test all(lo < a && b < hi for (a, b) in known)
        end
        if haskey(case, "closed_interval")
            interval = [x === nothing ? x : rational(x) for x in case["closed_interval"]]
            @test count_roots(p; interval) == case["distinct_roots_in_it"]
        end
        if all(==(1), multiplicities)  # the example takes only simple roots
            for bound in (Example.own_bound, upper_bound, f -> upper_bound(f; method = "lq"))
                @test same_roots(Example.vas(p; bound), known)
            end
        end
    end
end
