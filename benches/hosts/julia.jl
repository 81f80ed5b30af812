# Times examples/vas.jl on its own bound and on ours, `isolate`, and the calls for doubles, and prints
# two tables: the baseline's time, and how many times as fast each other way is.
using LinearAlgebra, Printf
using rootbound

include(joinpath(pkgdir(rootbound), "examples", "vas.jl"))
include(joinpath(pkgdir(rootbound), "test", "families.jl"))

const CLOCK_THREAD_CPUTIME_ID = 3

function cpu_seconds()
    now = Ref((Clong(0), Clong(0)))
    @ccall clock_gettime(CLOCK_THREAD_CPUTIME_ID::Cint, now::Ptr{NTuple{2,Clong}})::Cint
    return now[][1] + now[][2] / 1e9
end

"The best time of three runs, or of as many as fit in 0.3 s."
function best_time(f)
    times = Float64[]
    while length(times) < 3 || sum(times) < 0.3
        start = cpu_seconds()
        f()
        push!(times, cpu_seconds() - start)
    end
    return minimum(times)
end

const CASES = [
    "Laguerre 100" => [laguerre(100)], "Chebyshev 100" => [chebyshev(100)],
    "Wilkinson 100" => [wilkinson(100)], "Mignotte 100" => [mignotte(100)], "Mignotte 500" => [mignotte(500)],
    ("random $n, 100 digits" => [random_polynomial(n, 100; seed) for seed in 0:4] for n in (10, 100, 500))...,
]
const WAYS = (vas, p -> vas(p; bound = f -> upper_bound(f; method = "lq")), p -> vas(p; bound = upper_bound), isolate)

figure(x) = x >= 99.95 ? @sprintf("%.0f", x) : @sprintf("%#.3g", x)

function row(name, polynomials)
    counts = [length.(way.(polynomials)) for way in WAYS]
    all(==(counts[1]), counts) || error("$name: the numbers of roots differ: $counts")
    times = [best_time(() -> foreach(way, polynomials)) / length(polynomials) for way in WAYS]
    return "| $name | $(figure(1000times[1])) | $(join(figure.(times[1] ./ times[2:end]) .* "×", " | ")) |"
end

"The usual way to all roots, with no guarantee: the eigenvalues of the companion matrix."
function eigenvalues(p)
    n = length(p) - 1
    companion = diagm(-1 => ones(n - 1))
    companion[:, n] = -p[1:n] / p[end]
    return eigvals!(companion)
end

function doubles_row(degree; count = 10_000)
    rows = randn(MersenneTwister(degree), count, degree + 1)
    each = collect.(eachrow(rows))
    usual = best_time(() -> foreach(eigenvalues, each))
    ours = [best_time(() -> foreach(real_roots, each)), best_time(() -> real_roots_many(rows))]
    return "| $degree | $(figure(1e6 * usual / count)) | $(join(figure.(usual ./ ours) .* "×", " | ")) |"
end

println("| polynomial | own bound, ms | swap to LQ | swap to LMQ+LQ | `isolate` |\n|---|--:|--:|--:|--:|")
foreach(case -> println(row(case...)), CASES)
println("\n| degree | `eigvals`, µs | `real_roots` | `real_roots_many` |\n|---|--:|--:|--:|")
BLAS.set_num_threads(1)
foreach(println ∘ doubles_row, (2, 4, 8))
println("\nJulia $VERSION on $(strip(Sys.cpu_info()[1].model)).")
