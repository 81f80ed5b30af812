// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that bound roots. Those of a rational function are its numerator's.
#include "numbers.h"

namespace glue {
namespace {

rootbound_value hosted_bound(const Polynomial &p, uint32_t kind, uint32_t method, Options options) {
    rootbound_value value;
    check(rootbound_hosted_bound(hosted(p).get(), kind, method, options, &value));
    return value;
}

// With no method, the arguments may name one.
rootbound_value bound(uint32_t kind, std::optional<uint32_t> given, Arguments &arguments,
                      Options options) {
    const uint32_t method = given ? *given : arguments.take_method().value_or(ROOTBOUND_LMQ_LQ);
    arguments.finish();
    if (!all_rational(arguments.coefficients()))
        return hosted_bound(arguments.function().top, kind, method, options);
    const Coefficients p(arguments.coefficients(), options);
    rootbound_value value, other;
    if (kind == ROOTBOUND_KIND_UPPER || kind == ROOTBOUND_KIND_LOWER) {
        const auto side = kind == ROOTBOUND_KIND_UPPER ? rootbound_upper_with : rootbound_lower_with;
        check(side(p.data(), p.size(), method, options, &value));
        return value;
    }
    check(rootbound_real_bounds(p.data(), p.size(), method, options, &value, &other));
    return kind == ROOTBOUND_KIND_REAL_LO ? value : other;
}

} // namespace

gen posubLQ(Arguments &arguments, Options options) {
    return ceiling(bound(ROOTBOUND_KIND_UPPER, ROOTBOUND_LQ, arguments, options));
}

gen poslbdLQ(Arguments &arguments, Options options) {
    return power_of_two_below(bound(ROOTBOUND_KIND_LOWER, ROOTBOUND_LQ, arguments, options));
}

gen posubLMQLQ(Arguments &arguments, Options options) {
    return ceiling(bound(ROOTBOUND_KIND_UPPER, ROOTBOUND_LMQ_LQ, arguments, options));
}

gen poslbdLMQLQ(Arguments &arguments, Options options) {
    return power_of_two_below(bound(ROOTBOUND_KIND_LOWER, ROOTBOUND_LMQ_LQ, arguments, options));
}

gen upper(Arguments &arguments, Options options) {
    return to_gen(bound(ROOTBOUND_KIND_UPPER, std::nullopt, arguments, options));
}

gen lower(Arguments &arguments, Options options) {
    return to_gen(bound(ROOTBOUND_KIND_LOWER, std::nullopt, arguments, options));
}

gen real_bounds(Arguments &arguments, Options options) {
    const uint32_t method = arguments.take_method().value_or(ROOTBOUND_LMQ_LQ);
    return giac::makevecteur(to_gen(bound(ROOTBOUND_KIND_REAL_LO, method, arguments, options)),
                             to_gen(bound(ROOTBOUND_KIND_REAL_HI, method, arguments, options)));
}

gen modulus(Arguments &arguments, Options options) {
    const bool knuth = !arguments.take_word("cauchy") && arguments.take_word("knuth");
    const uint32_t method = knuth ? ROOTBOUND_MODULUS_KNUTH : ROOTBOUND_MODULUS_CAUCHY;
    if (const auto steps = arguments.take_integer())
        check(rootbound_options_set_graeffe_steps(options, uint32_t(*steps)));
    else if (const auto tolerance = arguments.take_fraction()) // get_d rounds it down
        check(rootbound_options_set_tolerance(options, tolerance->get_d()));
    arguments.finish();

    const vecteur &p = arguments.coefficients();
    vecteur re, im;
    for (const gen &c : p) {
        re.push_back(giac::re(c, arguments.ctx));
        im.push_back(giac::im(c, arguments.ctx));
    }
    const bool real = std::all_of(im.begin(), im.end(), [](const gen &c) { return c == 0; });
    if (!all_rational(re) || !all_rational(im)) {
        // A hosted polynomial is real. So is p times its conjugate, whose roots have the same moduli.
        const vecteur q = real ? p
                               : giac::operator_plus(giac::operator_times(re, re, nullptr),
                                                     giac::operator_times(im, im, nullptr), nullptr);
        const Polynomial known{with_zeros(q, arguments.ctx), true};
        return to_gen(hosted_bound(known, ROOTBOUND_KIND_MODULUS, method, options));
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
