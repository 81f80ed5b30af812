# The polynomials of Akritas, Strzeboński and Vigklas (2018), constant term first.
using Random

function multiply(p, q)
    product = zeros(promote_type(BigInt, eltype(p), eltype(q)), length(p) + length(q) - 1)
    for i in eachindex(p), j in eachindex(q)
        product[i+j-1] += p[i] * q[j]
    end
    return product
end

laguerre(n) = [(-1)^k * binomial(big(n), k) * (factorial(big(n)) ÷ factorial(big(k))) for k in 0:n]
wilkinson(n) = reduce(multiply, [BigInt[-k, 1] for k in 1:n])
mignotte(n) = BigInt[-2; 20; -50; zeros(Int, n - 3); 1]

function chebyshev(n)
    before, p = BigInt[1], BigInt[0, 1]
    for _ in 2:n
        before, p = p, 2 * [0; p] - [before; 0; 0]
    end
    return p
end

function random_polynomial(n, digits; seed = 0, monic = false)
    rng, top = MersenneTwister(seed), big(10)^digits - 1
    return [rand(rng, -top:top, n); monic ? 1 : rand(rng, 1:top)]
end
