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
