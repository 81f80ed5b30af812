// SPDX-License-Identifier: GPL-3.0-or-later
// The commands' names, and their errors as Xcas's.
#include "numbers.h"

#include <giac/input_lexer.h>
#include <giac/input_parser.h>

namespace glue {
namespace {

// Splitting a polynomial over its constants can take giac long. So it waits until the library asks, and
// is then done outside the library, where Ctrl-C can stop it.
template <First first, auto command, auto... fixed> gen run(const gen &input, const context *ctx) {
    for (bool to_split = false;; to_split = true) {
        try {
            Arguments arguments(input, first, to_split, ctx);
            return shielded(ctx, [&](Options options) { return command(arguments, options, fixed...); });
        } catch (const Unsplit &) {
        }
    }
}

template <auto command, auto... fixed>
constexpr Entry *on_polynomial = run<First::POLYNOMIAL, command, fixed...>;

// A constant alone, or a polynomial and a range.
gen constant_or_root(const gen &input, const context *ctx) {
    const bool alone = input.type != giac::_VECT || input.subtype != giac::_SEQ__VECT;
    return (alone ? run<First::OTHER, number> : on_polynomial<number>)(input, ctx);
}

constexpr uint32_t UPPER = ROOTBOUND_KIND_UPPER, LOWER = ROOTBOUND_KIND_LOWER;

constexpr struct {
    const char *name;
    Entry *entry;
} COMMANDS[] = {
    {"posubLQ", on_polynomial<bound, UPPER, ROOTBOUND_LQ, ceiling>},
    {"poslbdLQ", on_polynomial<bound, LOWER, ROOTBOUND_LQ, power_of_two_below>},
    {"posubLMQLQ", on_polynomial<bound, UPPER, ROOTBOUND_LMQ_LQ, ceiling>},
    {"poslbdLMQLQ", on_polynomial<bound, LOWER, ROOTBOUND_LMQ_LQ, power_of_two_below>},
    {"rootbound_upper", on_polynomial<bound, UPPER, ANY, Writer(to_gen)>},
    {"rootbound_lower", on_polynomial<bound, LOWER, ANY, Writer(to_gen)>},
    {"rootbound_bounds", on_polynomial<real_bounds>},
    {"rootbound_modulus", on_polynomial<modulus>},
    {"rootbound_VAS", on_polynomial<places, rootbound_isolate, false>},
    {"rootbound_realroot", on_polynomial<places, rootbound_isolate, true>},
    {"rootbound_smallest", on_polynomial<places, rootbound_smallest, true>},
    {"rootbound_largest", on_polynomial<places, rootbound_largest, true>},
    {"rootbound_count", on_polynomial<count>},
    {"rootbound_has_root", on_polynomial<has_root>},
    {"rootbound_variations", on_polynomial<variations>},
    {"rootbound_fsolve", on_polynomial<doubles>},
    {"rootbound_digits", on_polynomial<digits>},
    {"rootbound_dfc", on_polynomial<terms, false>},
    {"rootbound_convergents", on_polynomial<terms, true>},
    {"rootbound_numbers", on_polynomial<numbers>},
    {"rootbound_number", constant_or_root},
    {"rootbound_compare", run<First::OTHER, order>},
    {"rootbound_between", run<First::OTHER, between>},
    {"rootbound_sign", on_polynomial<sign>},
    {"rootbound_value", on_polynomial<value>},
    {"rootbound_chart", run<First::POLYNOMIALS, chart>},
    {"rootbound_approximate", run<First::OTHER, approximate>},
    {"rootbound_enclosed", run<First::OTHER, enclosed>},
    {"rootbound_proot", on_polynomial<proot>},
    {"rootbound_complexroot", on_polynomial<complexroot>},
    {"rootbound_count_half_plane", on_polynomial<count_half_plane>},
    {"rootbound_count_disc", on_polynomial<count_disc>},
    {"rootbound_clusters", on_polynomial<clusters>},
    {"rootbound_swap", swap},
    {"rootbound_accelerate", accelerate},
    {"rootbound_calls", calls},
};

template <size_t row> gen entry(const gen &input, const context *ctx) {
    Failure failure;
    try {
        return is_error(input) ? input : COMMANDS[row].entry(input, ctx);
    } catch (const Failure &thrown) {
        failure = thrown;
    }
    return report(failure, ctx);
}

// giac's lexer_functions_register drops names that come before its first parse, as these do.
template <size_t row> void register_from() {
    if constexpr (row < std::size(COMMANDS)) {
        const auto *function = new giac::unary_function_eval(0, entry<row>, COMMANDS[row].name);
        gen &token = giac::lexer_functions()[COMMANDS[row].name];
        token = gen(giac::unary_function_ptr(function, 0, 0));
        token.subtype = T_UNARY_OP - 256;
        register_from<row + 1>();
    }
}

} // namespace

void register_commands() { register_from<0>(); }

} // namespace glue
