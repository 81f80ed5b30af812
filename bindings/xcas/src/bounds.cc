// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that bound roots. Those of a rational function are its numerator's.
#include "numbers.h"

namespace glue {
namespace {

// Far more than the 30 bits that a bound is rounded to.
constexpr uint64_t BOX_BITS = 128;

// The modulus bound of a box comes within 2^-k of the exact one with k + 1 bits for each coefficient,
// and no tolerance is much below 2^-26.
constexpr uint64_t MODULUS_BITS_EACH = 32;

// The bound for a box around coefficients that are not all rational.
rootbound_value box_bound(const vecteur &p, uint32_t kind, uint32_t method,
                          const rootbound_options *options) {
    const uint64_t least =
        BOX_BITS + (kind == ROOTBOUND_KIND_MODULUS ? MODULUS_BITS_EACH * p.size() : 0);
    for (uint64_t extra = 0;; extra = 2 * extra + BOX_BITS) {
        const std::vector<Enclosure> box = enclose_all(p, least + extra);
        const Corners corners(box);
        rootbound_value value;
        const auto status = rootbound_bound_approximate(corners.lo(), corners.hi(), p.size(), kind,
                                                        method, options, &value);
        if (status != ROOTBOUND_ERROR_UNDECIDED || extra >= ROOTBOUND_DEFAULT_ENCLOSURE_BITS) {
            check(status);
            return value;
        }
    }
}

rootbound_value bound(uint32_t kind, uint32_t method, Arguments &arguments, const Solver &solver) {
    arguments.finish();
    if (!all_rational(arguments.coefficients()))
        return box_bound(arguments.coefficients(), kind, method, solver.options);
    const Coefficients p(arguments.coefficients(), solver.options);
    const auto side = kind == ROOTBOUND_KIND_UPPER ? rootbound_upper_with : rootbound_lower_with;
    rootbound_value value;
    check(side(p.data(), p.size(), method, solver.options, &value));
    return value;
}

uint32_t method_of(Arguments &arguments) {
    uint32_t method = ROOTBOUND_LMQ_LQ;
    arguments.take_method(method);
    return method;
}

} // namespace

gen posubLQ(Arguments &arguments, Solver &solver) {
    return ceiling(bound(ROOTBOUND_KIND_UPPER, ROOTBOUND_LQ, arguments, solver));
}

gen poslbdLQ(Arguments &arguments, Solver &solver) {
    return power_of_two_below(bound(ROOTBOUND_KIND_LOWER, ROOTBOUND_LQ, arguments, solver));
}

gen posubLMQLQ(Arguments &arguments, Solver &solver) {
    return ceiling(bound(ROOTBOUND_KIND_UPPER, ROOTBOUND_LMQ_LQ, arguments, solver));
}

gen poslbdLMQLQ(Arguments &arguments, Solver &solver) {
    return power_of_two_below(bound(ROOTBOUND_KIND_LOWER, ROOTBOUND_LMQ_LQ, arguments, solver));
}

gen upper(Arguments &arguments, Solver &solver) {
    return to_gen(bound(ROOTBOUND_KIND_UPPER, method_of(arguments), arguments, solver));
}

gen lower(Arguments &arguments, Solver &solver) {
    return to_gen(bound(ROOTBOUND_KIND_LOWER, method_of(arguments), arguments, solver));
}

gen real_bounds(Arguments &arguments, Solver &solver) {
    const uint32_t method = method_of(arguments);
    arguments.finish();
    rootbound_value lo, hi;
    if (all_rational(arguments.coefficients())) {
        const Coefficients p(arguments.coefficients(), solver.options);
        check(rootbound_real_bounds(p.data(), p.size(), method, solver.options, &lo, &hi));
    } else {
        lo = box_bound(arguments.coefficients(), ROOTBOUND_KIND_REAL_LO, method, solver.options);
        hi = box_bound(arguments.coefficients(), ROOTBOUND_KIND_REAL_HI, method, solver.options);
    }
    return giac::makevecteur(to_gen(lo), to_gen(hi));
}

gen modulus(Arguments &arguments, Solver &solver) {
    rootbound_options *const options = solver.options;
    const bool knuth = !arguments.take_word("cauchy") && arguments.take_word("knuth");
    const uint32_t method = knuth ? ROOTBOUND_MODULUS_KNUTH : ROOTBOUND_MODULUS_CAUCHY;
    uint64_t steps;
    double tolerance;
    if (arguments.take_integer(steps))
        check(rootbound_options_set_graeffe_steps(options, uint32_t(steps)));
    else if (arguments.take_float(tolerance))
        check(rootbound_options_set_tolerance(options, tolerance));
    arguments.finish();

    const vecteur &p = arguments.coefficients();
    vecteur re, im;
    for (const gen &c : p) {
        re.push_back(giac::re(c, arguments.ctx));
        im.push_back(giac::im(c, arguments.ctx));
    }
    const bool real = std::all_of(im.begin(), im.end(), [](const gen &c) { return c == 0; });
    if (!all_rational(re) || !all_rational(im)) {
        // A box is real. So is p times its conjugate, whose roots have the same moduli.
        const vecteur q = real ? p
                               : giac::operator_plus(giac::operator_times(re, re, nullptr),
                                                     giac::operator_times(im, im, nullptr), nullptr);
        return to_gen(box_bound(q, ROOTBOUND_KIND_MODULUS, method, options));
    }
    // One conversion gives both parts the same multiplier.
    const vecteur parts = giac::mergevecteur(im, re);
    const Coefficients both(parts, options);
    rootbound_value value;
    check(rootbound_modulus_bound(both.data(), real ? nullptr : both.data() + p.size(), p.size(),
                                  method, options, &value));
    return to_gen(value);
}

} // namespace glue
