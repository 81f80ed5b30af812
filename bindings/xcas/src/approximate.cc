// SPDX-License-Identifier: GPL-3.0-or-later
// The commands on coefficients that the user encloses.
#include "numbers.h"

namespace glue {
namespace {

// What a constant in a box is enclosed to, and a function is asked for first: a little over a double.
constexpr uint64_t FIRST_BITS = 64;

vecteur enclosures(const gen &x, const context *ctx) {
    if (x.type != giac::_VECT)
        throw Failure{
            "expected a list of numbers and ranges, with the leading coefficient first, but got " +
            x.print(ctx)};
    return *x._VECTptr;
}

} // namespace

gen approximate(Arguments &arguments, Solver &solver) {
    const vecteur p = enclosures(arguments.take_next("a list of numbers and ranges"), arguments.ctx);
    uint64_t bits = 0;
    arguments.take_integer(bits);
    solver.restrict_to(query(arguments, solver));
    check(rootbound_options_set_bits(solver.options, bits));
    const std::vector<Enclosure> box = enclose_all(p, std::max(bits, FIRST_BITS), true);
    if (box.empty())
        check(ROOTBOUND_ERROR_EMPTY);
    const Corners corners(box);
    rootbound_regions *made;
    check(rootbound_isolate_approximate(corners.lo(), corners.hi(), box.size(), solver.options, &made));
    const Owned<rootbound_regions> regions(made, rootbound_regions_free);

    vecteur roots, undecided;
    for (size_t i = 0; i < rootbound_regions_len(made); i++) {
        const mpq_srcptr lo = rootbound_regions_lo(made, i), hi = rootbound_regions_hi(made, i);
        (rootbound_regions_is_decided(made, i) ? roots : undecided)
            .push_back(
                giac::makevecteur(lo ? to_gen(lo) : giac::minus_inf, hi ? to_gen(hi) : giac::plus_inf));
    }
    return giac::makevecteur(roots, undecided);
}

gen enclosed(Arguments &arguments, Solver &solver) {
    const gen function = arguments.take_next("a function of a number of bits");
    if (!function.is_symb_of_sommet(giac::at_program))
        throw Failure{"expected a function of a number of bits, but got " +
                      function.print(arguments.ctx)};
    uint64_t max_bits = 0;
    arguments.take_integer(max_bits);
    const Range range = query(arguments, solver);

    // A comparison is not told its context, so the function keeps this one.
    const auto enclose = [function, ctx = arguments.ctx](uint64_t bits) {
        return enclose_all(enclosures(function(longlong(bits), ctx), ctx), bits, true);
    };
    const auto source = std::make_shared<Source>(Source{enclose, function});
    std::vector<Root> roots = solver.roots(source, enclose(FIRST_BITS).size(), max_bits);
    keep_within(range, roots, solver);
    return list(roots.size(), arguments.ctx,
                [&](size_t i) { return to_gen(roots[i].number, solver.options); });
}

} // namespace glue
