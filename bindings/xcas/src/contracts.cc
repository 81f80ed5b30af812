// SPDX-License-Identifier: GPL-3.0-or-later
// Our roots in the shapes that giac's realroot and sturmab promise.
#include "numbers.h"
#include "stock.h"

#include <mpfi.h>

namespace glue {
namespace {

// solve and fsolve give the midpoint as a float, all of whose digits should be right.
constexpr long LEAST_BITS = 53;

// The ends of an interval have this many bits beyond those that tell them apart, so that sturmab does
// not take one for a simple fraction nearby.
constexpr long SPARE_BITS = 24;

mpq_class end(const Roots &roots, size_t i, bool upper) {
    return mpq_class((upper ? rootbound_roots_hi : rootbound_roots_lo)(roots, i));
}

// giac would make this from the two ends by way of doubles, which overflow, underflow and cut long
// integers short: the root could end up outside.
gen interval(const mpq_class &lo, const mpq_class &hi) {
    const mpz_class ratio((abs(lo) + abs(hi)) / (hi - lo));
    mpfi_t both;
    mpfi_init2(both, std::max<long>(LEAST_BITS, mpz_sizeinbase(ratio.get_mpz_t(), 2) + SPARE_BITS));
    mpfi_interv_q(both, lo.get_mpq_t(), hi.get_mpq_t());
    const gen made = giac::real_interval(both);
    mpfi_clear(both);
    return made;
}

// Under half the distance from exact entry `i` to anything that an interval around it must not hold.
mpq_class room(const Roots &roots, size_t i, const Range &range, const mpq_class &width) {
    const mpq_class root = end(roots, i, false);
    std::vector<mpq_class> distances{width, abs(root)};
    if (i > 0)
        distances.push_back(root - end(roots, i - 1, true));
    if (i + 1 < rootbound_roots_len(roots))
        distances.push_back(end(roots, i + 1, false) - root);
    for (const gen &limit : {range.lo, range.hi})
        if (is_exact_real(limit))
            distances.push_back(abs(to_mpq(limit) - root));
    return *std::min_element(distances.begin(), distances.end()) * 7 / 16;
}

// The roots of odd multiplicity in ]a, b].
int sign_changes(const vecteur &p, const mpq_class &a, Options options) {
    const Roots roots = ask_of(p, rootbound_isolate, options);
    int changes = 0;
    for (size_t i = 0; i < rootbound_roots_len(roots); i++)
        changes += rootbound_roots_multiplicity(roots, i) % 2 && end(roots, i, true) != a;
    return changes;
}

// For a polynomial that keeps one sign between a and b.
bool is_negative(const vecteur &p, const gen &a, const gen &b) {
    gen value = b == giac::plus_inf ? p.front() : 0;
    for (int parts = 1; giac::is_exactly_zero(value); parts++)
        value = giac::horner(p, a + (b - a) / parts);
    return to_mpq(value) < 0;
}

} // namespace

gen stock_realroot(const vecteur &p, const gen &a, const gen &b, const Shape &shape, Options options) {
    const Range range = a == b ? Range() : Range{exactly(a), exactly(b)};
    for (const gen &limit : {range.lo, range.hi})
        if (!is_exact_real(limit) && !giac::is_inf(limit))
            throw Failure{"expected a rational end of a range"};
    restrict_to(range, options);
    check(rootbound_options_set_exact_rationals(options, true));
    const mpq_class width(std::min(shape.width, 1.0));
    Roots roots = ask_of(p, rootbound_isolate_dyadic, options, width.get_mpq_t());
    if (shape.narrow)
        roots = ask(rootbound_roots_refine, roots, LEAST_BITS, options);
    return list(rootbound_roots_len(roots), [&](size_t i) {
        mpq_class lo = end(roots, i, false), hi = end(roots, i, true);
        if (lo == hi && lo != 0 && !shape.is_hit(to_gen(lo.get_mpq_t()), roots)) {
            const mpq_class margin = room(roots, i, range, width);
            lo -= margin;
            hi += margin;
        }
        gen at = shape.as_intervals && lo != hi ? interval(lo, hi) : place(lo.get_mpq_t(), hi.get_mpq_t());
        if (at.type == giac::_VECT)
            at.subtype = giac::_INTERVAL__VECT;
        return giac::makevecteur(at, int(rootbound_roots_multiplicity(roots, i)));
    });
}

int stock_sturmab(const vecteur &top, const vecteur &bottom, const gen &a, const gen &b, Options options) {
    restrict_to({a, b}, options);
    const mpq_class start = to_mpq(a);
    const int changes = sign_changes(top, start, options) + sign_changes(bottom, start, options);
    return changes ? changes : -(is_negative(top, a, b) != is_negative(bottom, a, b));
}

} // namespace glue
