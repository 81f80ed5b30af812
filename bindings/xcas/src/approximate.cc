// SPDX-License-Identifier: GPL-3.0-or-later
// The commands on coefficients that the user encloses.
#include "numbers.h"

namespace glue {
namespace {

// What a constant in a box is enclosed to, and a function is asked for first: a little over a double.
constexpr uint64_t FIRST_BITS = 64;

vecteur entries(const gen &x) {
    if (x.type != giac::_VECT)
        throw Failure{
            "expected a list of numbers and ranges, with the leading coefficient first, but got " +
            x.print(current_context())};
    return *x._VECTptr;
}

} // namespace

vecteur enclosures(const gen &function, uint64_t bits) {
    return entries(function(longlong(bits), current_context()));
}

gen approximate(Arguments &arguments, Options options) {
    const vecteur p = entries(arguments.take_next("a list of numbers and ranges"));
    const uint64_t bits = arguments.take_integer().value_or(0);
    restrict_to(arguments.finish_search(options), options);
    check(rootbound_options_set_bits(options, bits));
    const Box box = enclose_all(p, std::max(bits, FIRST_BITS), true);
    const auto regions =
        ask(rootbound_isolate_approximate, array(box.lo), array(box.hi), p.size(), options);
    vecteur roots, undecided;
    for (size_t i = 0; i < rootbound_regions_len(regions); i++) {
        const mpq_srcptr lo = rootbound_regions_lo(regions, i), hi = rootbound_regions_hi(regions, i);
        (rootbound_regions_is_decided(regions, i) ? roots : undecided)
            .push_back(
                giac::makevecteur(lo ? to_gen(lo) : giac::minus_inf, hi ? to_gen(hi) : giac::plus_inf));
    }
    return giac::makevecteur(roots, undecided);
}

gen enclosed(Arguments &arguments, Options options) {
    const gen function = arguments.take_next("a function of a number of bits");
    if (!function.is_symb_of_sommet(giac::at_program))
        throw Failure{"expected a function of a number of bits, but got " +
                      function.print(arguments.ctx)};
    const uint64_t max_bits = arguments.take_integer().value_or(0);
    restrict_to(arguments.finish_search(options), options);
    const std::vector<Root> roots =
        roots_of({enclosures(function, FIRST_BITS), true, function}, options, max_bits);
    return list(roots.size(), [&](size_t i) { return to_gen(roots[i].number, options); });
}

} // namespace glue
