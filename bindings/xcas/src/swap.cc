// SPDX-License-Identifier: GPL-3.0-or-later
// The two functions that giac's VAS takes its bounds from. Preloaded, these stand in for giac's.
#include "stock.h"

#include <climits>
#include <cmath>

namespace glue {
namespace {

auto *stock_upper() { return stock<decltype(giac::posubLMQ), giac::posubLMQ>(); }
auto *stock_lower() { return stock<decltype(giac::poslbdLMQ), giac::poslbdLMQ>(); }

// Our bound of `p`, or nothing where giac's own function must answer. It never throws: that would
// leave giac's second thread running on freed data.
std::optional<rootbound_value> our_bound(decltype(&rootbound_upper_with) bound, const vecteur &p,
                                         const context *ctx) {
    const uint32_t method = swapped;
    if (method == OFF || handed_back || p.size() < 2 || !all_rational(p))
        return std::nullopt;
    rootbound_value value;
    try {
        shield(ctx, [&](Options options) {
            const Coefficients q(p, options);
            rootbound_status status = bound(q.data(), q.size(), method, options, &value);
            if (status == ROOTBOUND_ERROR_CANCELLED) // finish in linear time
                status = bound(q.data(), q.size(), ROOTBOUND_LQ, nullptr, &value);
            check(status);
        });
    } catch (const Failure &) {
        return std::nullopt;
    }
    if (std::isfinite(value.mantissa) && std::labs(value.exponent) >= giac::MPZ_MAXLOG2)
        return std::nullopt;
    return value;
}

} // namespace

bool swap_is_reached() {
    if (!stock_upper() || !stock_lower())
        return false;
    swapped = ROOTBOUND_LQ;
    (*giac::at_VAS_positive)(giac::makevecteur(1, -3, 1), nullptr);
    swapped = OFF;
    return std::min(upper_calls.exchange(0), lower_calls.exchange(0)) > 0;
}

} // namespace glue

giac::gen giac::posubLMQ(const modpoly &p, const context *ctx) {
    using namespace glue;
    if (const auto value = our_bound(rootbound_upper_with, p, ctx)) {
        upper_calls++;
        return ceiling(*value);
    }
    return stock_upper()(p, ctx);
}

// giac scales by 2^log2 with shifts, so the result must be exactly that. INT_MIN makes it
// multiply instead, as it must for fractions.
giac::gen giac::poslbdLMQ(const modpoly &p, int &log2, const context *ctx) {
    using namespace glue;
    if (const auto value = our_bound(rootbound_lower_with, p, ctx)) {
        lower_calls++;
        const bool shift = std::isfinite(value->mantissa) && all_integers(p);
        log2 = shift ? int(value->exponent - 1) : INT_MIN;
        return power_of_two_below(*value);
    }
    return stock_lower()(p, log2, ctx);
}
