// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that bound real roots. Those of a rational function are its numerator's.
#include "numbers.h"

namespace glue {
namespace {

rootbound_value bound_of(const Arguments &arguments, Options options, uint32_t kind, uint32_t method) {
    arguments.finish();
    const vecteur &p = arguments.coefficients();
    if (!all_rational(p))
        return ask(rootbound_hosted_bound, hosted(arguments.function().top), kind, method, options);
    if (kind == ROOTBOUND_KIND_UPPER || kind == ROOTBOUND_KIND_LOWER)
        return ask_of(p, kind == ROOTBOUND_KIND_UPPER ? rootbound_upper_with : rootbound_lower_with,
                      options, method);
    const Coefficients q(p, options);
    rootbound_value lo;
    const rootbound_value hi = ask(rootbound_real_bounds, q.data(), q.size(), method, options, &lo);
    return kind == ROOTBOUND_KIND_REAL_LO ? lo : hi;
}

} // namespace

gen bound(Arguments &arguments, Options options, uint32_t kind, uint32_t method, Writer write) {
    method = method == ANY ? arguments.take_method().value_or(ROOTBOUND_LMQ_LQ) : method;
    return write(bound_of(arguments, options, kind, method));
}

gen real_bounds(Arguments &arguments, Options options) {
    const uint32_t method = arguments.take_method().value_or(ROOTBOUND_LMQ_LQ);
    return giac::makevecteur(to_gen(bound_of(arguments, options, ROOTBOUND_KIND_REAL_LO, method)),
                             to_gen(bound_of(arguments, options, ROOTBOUND_KIND_REAL_HI, method)));
}

} // namespace glue
