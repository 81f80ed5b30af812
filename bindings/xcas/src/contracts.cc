// SPDX-License-Identifier: GPL-3.0-or-later
// Our roots in the shapes that giac's realroot and sturmab promise.
#include "stock.h"

#include <mpfi.h>

namespace glue {
namespace {

// What realroot passes for a width when it was given none.
constexpr double ANY_WIDTH = 1e300;

// Refining, and rounding both ends outward, leave an interval under 2^3 times as wide as its last bit.
constexpr long SPARE_BITS = 3;

// solve and fsolve give the midpoint as a float, all of whose digits should be right.
constexpr long LEAST_BITS = 53;

// The relative precision at which entry `i` is at most `width` wide.
long bits_for(const Roots &roots, size_t i, double width) {
    const mpq_class lo(rootbound_roots_lo(roots.get(), i)), hi(rootbound_roots_hi(roots.get(), i));
    if (width >= ANY_WIDTH || lo == hi)
        return 0;
    const mpz_class ratio((hi > 0 ? hi : mpq_class(-lo)) / mpq_class(width));
    return std::max<long>(mpz_sizeinbase(ratio.get_mpz_t(), 2) + SPARE_BITS, LEAST_BITS);
}

// A float this long holds `q` if its denominator is a power of 2.
long significant_bits(mpq_srcptr q) {
    const auto odd_part = [](mpz_srcptr n) { return mpz_sizeinbase(n, 2) - mpz_scan1(n, 0); };
    return mpq_sgn(q) ? odd_part(mpq_numref(q)) + odd_part(mpq_denref(q)) : 0;
}

// giac would make this from the two ends by way of doubles, which overflow, underflow and cut long
// integers short: the root could end up outside.
gen interval(mpq_srcptr lo, mpq_srcptr hi, long bits) {
    mpfi_t both;
    mpfi_init2(both, bits);
    mpfi_interv_q(both, lo, hi);
    const gen made = giac::real_interval(both);
    mpfi_clear(both);
    return made;
}

// The roots of odd multiplicity in ]a, b].
int sign_changes(const vecteur &p, const gen &a, rootbound_options *options) {
    const Roots roots = search(rootbound_isolate, Coefficients(p, options), options);
    int changes = 0;
    for (size_t i = 0; i < rootbound_roots_len(roots.get()); i++)
        changes += rootbound_roots_multiplicity(roots.get(), i) % 2 && (i > 0 || place(roots, i) != a);
    return changes;
}

// For a polynomial that keeps one sign between a and b.
bool is_negative(const vecteur &p, const gen &a, const gen &b, const context *ctx) {
    gen value = b == giac::plus_inf ? p.front() : 0;
    for (int parts = 1; giac::is_exactly_zero(value); parts++)
        value = giac::horner(p, a + (b - a) / parts);
    return giac::is_strictly_positive(-value, ctx);
}

} // namespace

gen stock_realroot(const vecteur &p, double width, bool as_intervals, rootbound_options *options,
                   const context *ctx) {
    const Roots wide = search(rootbound_isolate, Coefficients(p, options), options);
    std::vector<long> bits;
    for (size_t i = 0; i < rootbound_roots_len(wide.get()); i++)
        bits.push_back(bits_for(wide, i, width));
    const long most = bits.empty() ? 0 : *std::max_element(bits.begin(), bits.end());
    rootbound_roots *refined;
    check(rootbound_options_set_exact_rationals(options, true));
    check(rootbound_roots_refine(wide.get(), most, options, &refined));
    const Roots narrow(refined, rootbound_roots_free);
    return list(bits.size(), ctx, [&](size_t i) {
        const mpq_srcptr lo = rootbound_roots_lo(narrow.get(), i), hi = rootbound_roots_hi(narrow.get(), i);
        // Fewer bits than it took to isolate the root could let its neighbour in.
        const long kept =
            std::max({bits[i], LEAST_BITS, significant_bits(rootbound_roots_lo(wide.get(), i)),
                      significant_bits(rootbound_roots_hi(wide.get(), i))});
        gen at = as_intervals && !mpq_equal(lo, hi) ? interval(lo, hi, kept) : place(lo, hi);
        if (at.type == giac::_VECT)
            at.subtype = giac::_INTERVAL__VECT;
        return giac::makevecteur(at, int(rootbound_roots_multiplicity(wide.get(), i)));
    });
}

int stock_sturmab(const vecteur &top, const vecteur &bottom, const gen &a, const gen &b,
                  rootbound_options *options, const context *ctx) {
    set_range(options, a, b);
    const int changes = sign_changes(top, a, options) + sign_changes(bottom, a, options);
    return changes ? changes : -(is_negative(top, a, b, ctx) != is_negative(bottom, a, b, ctx));
}

} // namespace glue
