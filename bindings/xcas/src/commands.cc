// SPDX-License-Identifier: GPL-3.0-or-later
// The commands' names, and their errors as Xcas's.
#include "numbers.h"

#include <giac/input_lexer.h>
#include <giac/input_parser.h>

namespace glue {
namespace {

bool is_nothing(const gen &x) { return x.type == giac::_VECT && x._VECTptr->empty(); }

gen error(const std::string &message, const context *ctx) { return report({message}, ctx); }

// Splitting a polynomial over its constants can take giac long. So it waits until the library asks, and
// is then done outside the library, where Ctrl-C can stop it.
gen run(Command *command, const gen &input, First first, bool to_split, const context *ctx) {
    std::optional<Failure> failure;
    try {
        Arguments arguments(input, first, to_split, ctx);
        gen result;
        shielded(ctx, [&](Options options) { result = command(arguments, options); });
        return result;
    } catch (const Failure &thrown) {
        failure = thrown;
    } catch (const Unsplit &) {
    }
    return failure ? report(*failure, ctx) : run(command, input, first, true, ctx);
}

template <Command command, First first = First::POLYNOMIAL>
gen entry(const gen &input, const context *ctx) {
    return is_error(input) ? input : run(command, input, first, false, ctx);
}

// A constant alone, or a polynomial and a range.
gen constant_or_root(const gen &input, const context *ctx) {
    const bool alone = input.type != giac::_VECT || input.subtype != giac::_SEQ__VECT;
    return (alone ? entry<number, First::OTHER> : entry<number>)(input, ctx);
}

gen swap(const gen &input, const context *ctx) {
    if (is_error(input))
        return input;
    const gen before = giac::string2gen(swap_name(), false);
    if (input.type == giac::_STRNG && *input._STRNGptr != "off" && !can_swap())
        return error(NO_SWAP, ctx);
    if (is_nothing(input) || (input.type == giac::_STRNG && set_swap(input._STRNGptr->c_str())))
        return before;
    return error("expected a string: off, " + method_names(), ctx);
}

gen accelerate(const gen &input, const context *ctx) {
    if (is_error(input))
        return input;
    const gen before = boolean(is_accelerated());
    if (is_nothing(input))
        return before;
    if (input.type != giac::_INT_ || (input.val != 0 && input.val != 1))
        return error("expected true or false", ctx);
    if (input.val && !can_accelerate())
        return error(NO_ACCELERATION, ctx);
    set_accelerated(input.val);
    return before;
}

gen calls(const gen &input, const context *ctx) {
    if (input.type == giac::_STRNG && *input._STRNGptr == "accelerated")
        return longlong(accelerated_calls());
    if (!is_nothing(input))
        return error("expected no argument, or \"accelerated\"", ctx);
    return giac::makevecteur(gen(longlong(upper_calls())), gen(longlong(lower_calls())));
}

const struct {
    const char *name;
    Entry *entry;
} COMMANDS[] = {
    {"posubLQ", entry<posubLQ>},
    {"poslbdLQ", entry<poslbdLQ>},
    {"posubLMQLQ", entry<posubLMQLQ>},
    {"poslbdLMQLQ", entry<poslbdLMQLQ>},
    {"rootbound_upper", entry<upper>},
    {"rootbound_lower", entry<lower>},
    {"rootbound_bounds", entry<real_bounds>},
    {"rootbound_modulus", entry<modulus>},
    {"rootbound_VAS", entry<vas>},
    {"rootbound_realroot", entry<realroot>},
    {"rootbound_smallest", entry<smallest>},
    {"rootbound_largest", entry<largest>},
    {"rootbound_count", entry<count>},
    {"rootbound_has_root", entry<has_root>},
    {"rootbound_variations", entry<variations>},
    {"rootbound_fsolve", entry<doubles>},
    {"rootbound_digits", entry<digits>},
    {"rootbound_dfc", entry<quotients>},
    {"rootbound_convergents", entry<convergents>},
    {"rootbound_numbers", entry<numbers>},
    {"rootbound_number", constant_or_root},
    {"rootbound_compare", entry<order, First::OTHER>},
    {"rootbound_between", entry<between, First::OTHER>},
    {"rootbound_sign", entry<sign>},
    {"rootbound_value", entry<value>},
    {"rootbound_chart", entry<chart, First::POLYNOMIALS>},
    {"rootbound_approximate", entry<approximate, First::OTHER>},
    {"rootbound_enclosed", entry<enclosed, First::OTHER>},
    {"rootbound_proot", entry<proot>},
    {"rootbound_complexroot", entry<complexroot>},
    {"rootbound_count_half_plane", entry<count_half_plane>},
    {"rootbound_count_disc", entry<count_disc>},
    {"rootbound_clusters", entry<clusters>},
    {"rootbound_swap", swap},
    {"rootbound_accelerate", accelerate},
    {"rootbound_calls", calls},
};

} // namespace

// giac's lexer_functions_register drops names that come before its first parse, as these do.
void register_commands() {
    for (const auto &command : COMMANDS) {
        const auto *function = new giac::unary_function_eval(0, command.entry, command.name);
        gen &token = giac::lexer_functions()[command.name];
        token = gen(giac::unary_function_ptr(function, 0, 0));
        token.subtype = T_UNARY_OP - 256;
    }
}

} // namespace glue
