// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that bound real roots. Those of a rational function are its numerator's.
#include "numbers.h"

namespace glue {
namespace {

// With no method, the arguments may name one.
rootbound_value bound(uint32_t kind, std::optional<uint32_t> given, Arguments &arguments,
                      Options options) {
    const uint32_t method = given ? *given : arguments.take_method().value_or(ROOTBOUND_LMQ_LQ);
    arguments.finish();
    rootbound_value value, other;
    if (!all_rational(arguments.coefficients())) {
        const Hosted p = hosted(arguments.function().top);
        check(rootbound_hosted_bound(p.get(), kind, method, options, &value));
        return value;
    }
    const Coefficients p(arguments.coefficients(), options);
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

} // namespace glue
