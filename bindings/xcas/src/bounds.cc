// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that bound roots.
#include "glue.h"

namespace glue {
namespace {

rootbound_value bound(decltype(&rootbound_upper_with) side, uint32_t method, Arguments &arguments,
                      rootbound_options *options) {
    arguments.finish();
    const Coefficients p(arguments.real_coefficients(), options);
    rootbound_value value;
    check(side(p.data(), p.size(), method, options, &value));
    return value;
}

uint32_t method_of(Arguments &arguments) {
    uint32_t method = ROOTBOUND_LMQ_LQ;
    arguments.take_method(method);
    return method;
}

} // namespace

gen posubLQ(Arguments &arguments, rootbound_options *options) {
    return ceiling(bound(rootbound_upper_with, ROOTBOUND_LQ, arguments, options));
}

gen poslbdLQ(Arguments &arguments, rootbound_options *options) {
    return power_of_two_below(bound(rootbound_lower_with, ROOTBOUND_LQ, arguments, options));
}

gen posubLMQLQ(Arguments &arguments, rootbound_options *options) {
    return ceiling(bound(rootbound_upper_with, ROOTBOUND_LMQ_LQ, arguments, options));
}

gen poslbdLMQLQ(Arguments &arguments, rootbound_options *options) {
    return power_of_two_below(bound(rootbound_lower_with, ROOTBOUND_LMQ_LQ, arguments, options));
}

gen upper(Arguments &arguments, rootbound_options *options) {
    return to_gen(bound(rootbound_upper_with, method_of(arguments), arguments, options));
}

gen lower(Arguments &arguments, rootbound_options *options) {
    return to_gen(bound(rootbound_lower_with, method_of(arguments), arguments, options));
}

gen real_bounds(Arguments &arguments, rootbound_options *options) {
    const uint32_t method = method_of(arguments);
    arguments.finish();
    const Coefficients p(arguments.real_coefficients(), options);
    rootbound_value lo, hi;
    check(rootbound_real_bounds(p.data(), p.size(), method, options, &lo, &hi));
    return giac::makevecteur(to_gen(lo), to_gen(hi));
}

gen modulus(Arguments &arguments, rootbound_options *options) {
    const bool knuth = !arguments.take_word("cauchy") && arguments.take_word("knuth");
    uint64_t steps;
    double tolerance;
    if (arguments.take_integer(steps))
        check(rootbound_options_set_graeffe_steps(options, uint32_t(steps)));
    else if (arguments.take_float(tolerance))
        check(rootbound_options_set_tolerance(options, tolerance));
    arguments.finish();

    // One conversion gives both parts the same multiplier.
    const vecteur &p = arguments.coefficients();
    vecteur parts;
    for (const gen &c : p)
        parts.push_back(giac::im(c, arguments.ctx));
    for (const gen &c : p)
        parts.push_back(giac::re(c, arguments.ctx));
    if (!std::all_of(parts.begin(), parts.end(), is_exact_real))
        throw Failure{"expected coefficients with rational real and imaginary parts"};
    const Coefficients both(parts, options);
    const bool real = std::all_of(p.begin(), p.end(), is_exact_real);

    rootbound_value value;
    check(rootbound_modulus_bound(both.data(), real ? nullptr : both.data() + p.size(), p.size(),
                                  knuth ? ROOTBOUND_MODULUS_KNUTH : ROOTBOUND_MODULUS_CAUCHY,
                                  options, &value));
    return to_gen(value);
}

} // namespace glue
