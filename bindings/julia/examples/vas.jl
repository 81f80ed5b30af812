# A plain VAS-CF root isolator, and the one argument that puts it on rootbound's bound.
#
#     julia --project=bindings/julia bindings/julia/examples/vas.jl

using rootbound: upper_bound

"The isolator's own bound on the positive roots: Kioustelidis's, rounded up to a power of two."
function own_bound(p)
    n, bits = length(p), ndigits.(p; base = 2)
    exponent = maximum(cld(bits[i] - bits[n] + 1, n - i) for i in 1:n-1 if sign(p[i]) == -sign(p[n]))
    return (big(2) // 1)^(exponent + 1)
end

function variations(p)
    signs = filter(!iszero, sign.(p))
    return count(i -> signs[i] != signs[i-1], 2:length(signs))
end

"p(x + 1), without the factor x if 1 is a root of p."
function shifted(p)
    q = [c + 0 for c in p]
    for i in 1:length(q)-1, j in length(q)-1:-1:i
        Base.GMP.MPZ.add!(q[j], q[j+1])
    end
    return iszero(q[1]) ? q[2:end] : q
end

"Sorted pairs, open intervals or (r, r), for the positive roots of a squarefree p with p(0) ≠ 0."
function positive_roots(p, bound)
    roots = NTuple{2,Rational{BigInt}}[]
    # The positive roots t of f stand for the roots (a t + b) / (c t + d) of p.
    stack = [(big.(p), big(1), big(0), big(0), big(1))]
    while !isempty(stack)
        f, a, b, c, d = pop!(stack)
        v = variations(f)
        v == 1 && push!(roots, minmax(b // d, iszero(c) ? (a * bound(f) + b) / d : a // c))
        v <= 1 && continue

        least = floor(BigInt, inv(bound(reverse(f))))
        if least >= 1
            k = ndigits(least; base = 2) - 1
            f = shifted([f[i] << (k * (i - 1)) for i in eachindex(f)])
            a, c = a << k, c << k
            b, d = a + b, c + d
        end

        right = shifted(f)
        length(right) < length(f) && push!(roots, ((a + b) // (c + d), (a + b) // (c + d)))
        push!(stack, (right, a, a + b, c, c + d))
        if variations(right) + length(f) - length(right) < variations(f)
            push!(stack, (shifted(reverse(f)), b, a + b, d, c + d))
        end
    end
    return sort!(roots)
end

"Isolate the real roots of a squarefree p, constant term first."
function vas(p; bound = own_bound)
    at_zero = iszero(p[1])
    q = at_zero ? p[2:end] : p
    mirrored = positive_roots([isodd(i) ? q[i] : -q[i] for i in eachindex(q)], bound)
    return [[(-hi, -lo) for (lo, hi) in reverse(mirrored)]; fill((0 // 1, 0 // 1), at_zero); positive_roots(q, bound)]
end

if abspath(PROGRAM_FILE) == @__FILE__
    p = [7, -7, 0, 1]
    show_roots(roots) = join(("($(Float64(lo)), $(Float64(hi)))" for (lo, hi) in roots), "  ")
    println("own bound: ", show_roots(vas(p)))
    println("LMQ+LQ:    ", show_roots(vas(p; bound = upper_bound)))  # the swap
    println("LQ:        ", show_roots(vas(p; bound = f -> upper_bound(f; method = "lq"))))
end
