# Exact checks, in plain Julia.

function sign_at(p, x)
    total, scale = big(0), big(1)
    for c in reverse(p)
        total, scale = total * numerator(x) + c * scale, scale * denominator(x)
    end
    return sign(total)
end

ends(root::Root) = (root.lo, root.hi)
ends(pair::Tuple) = pair

"Whether the entry proves a root of `p`: it is one, or `p` changes sign across it."
certifies(p, root) = sign_at(p, root.lo) * sign_at(p, root.hi) == (root.lo == root.hi ? 0 : -1)

"Whether the entries do not overlap, and pair off with narrow enclosures of the roots."
function same_roots(entries, enclosures)
    found, known = ends.(entries), ends.(enclosures)
    holds((lo, hi), (a, b)) = lo == hi ? a <= lo <= b : lo < a && b < hi
    return length(found) == length(known) && all(holds.(found, known)) &&
           all(found[i-1][2] <= found[i][1] for i in 2:length(found))
end

"The `limit` of the LimitError that `f` throws."
limit_of(f) = (@test_throws LimitError f()).value.limit

function remainder(p, q)
    p = copy(p)
    while length(p) >= length(q)
        p[end-length(q)+1:end] -= p[end] / q[end] * q
        resize!(p, something(findlast(!iszero, p), 0))
    end
    return p
end

const CHAINS = Dict{Vector,Vector}()

sturm_chain(p) = get!(CHAINS, p) do
    chain = Vector{Rational{BigInt}}[p, p[2:end] .* (1:length(p)-1)]
    while !isempty(chain[end])
        rest = remainder(chain[end-1], chain[end])
        push!(chain, isempty(rest) ? rest : -rest / abs(rest[end]))
    end
    [numerator.(q * lcm(denominator.(q))) for q in chain[1:end-1]]
end

"The distinct roots of `p` between `lo` and `hi`, which are not roots."
function sturm_count(p, (lo, hi))
    changes(x) = count(!iszero, diff(filter(!iszero, [sign_at(q, x) for q in sturm_chain(p)])))
    return changes(lo) - changes(hi)
end

"An interval around each root of `p` in about (-64, 64). No end is a root, for want of a factor 101."
function sturm_intervals(p, (lo, hi) = (big(-6465) // 101, big(6463) // 101))
    count = sturm_count(p, (lo, hi))
    count <= 1 && return fill((lo, hi), count)
    return [sturm_intervals(p, (lo, (lo + hi) / 2)); sturm_intervals(p, ((lo + hi) / 2, hi))]
end
