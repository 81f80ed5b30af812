// SPDX-License-Identifier: GPL-3.0-or-later
// The commands' names, and their errors as Xcas's.
#include "glue.h"

#include <giac/input_lexer.h>
#include <giac/input_parser.h>

namespace glue {
namespace {

using Entry = gen(const gen &, const context *);

bool is_error(const gen &x) { return x.type == giac::_STRNG && x.subtype == -1; }
bool is_nothing(const gen &x) { return x.type == giac::_VECT && x._VECTptr->empty(); }

gen error(std::string message, const context *ctx) {
    // Xcas's `catch` parses the message as a string literal, and is skipped if that fails.
    std::replace(message.begin(), message.end(), '"', '\'');
    std::replace(message.begin(), message.end(), '\\', '/');
    const char *const name = giac::last_evaled_function_name(ctx);
    return giac::gensizeerr(std::string(name ? name : "rootbound") + ": " + message + ".");
}

template <Command command> gen on_polynomial(const gen &input, const context *ctx) {
    if (is_error(input))
        return input;
    Failure failure;
    try {
        Arguments arguments(input, ctx);
        gen result;
        shielded(ctx, [&](rootbound_options *options) { result = command(arguments, options); });
        return result;
    } catch (const Failure &caught) {
        failure = caught;
    }
    if (failure.status != ROOTBOUND_ERROR_CANCELLED)
        return error(failure.message, ctx);
    // The window's STOP button waits for this answer.
    giac::interrupted = true;
    giac::ctrl_c = false;
    return giac::gensizeerr("Stopped by user interruption.");
}

gen swap(const gen &input, const context *ctx) {
    if (is_error(input))
        return input;
    const gen before = giac::string2gen(swap_name(), false);
    if (is_nothing(input) || (input.type == giac::_STRNG && set_swap(input._STRNGptr->c_str())))
        return before;
    return error("expected a string: off, " + method_names(), ctx);
}

gen calls(const gen &input, const context *ctx) {
    if (!is_nothing(input))
        return error("expected no argument", ctx);
    return giac::makevecteur(gen(longlong(upper_calls())), gen(longlong(lower_calls())));
}

const struct {
    const char *name;
    Entry *entry;
} COMMANDS[] = {
    {"posubLQ", on_polynomial<posubLQ>},
    {"poslbdLQ", on_polynomial<poslbdLQ>},
    {"posubLMQLQ", on_polynomial<posubLMQLQ>},
    {"poslbdLMQLQ", on_polynomial<poslbdLMQLQ>},
    {"rootbound_upper", on_polynomial<upper>},
    {"rootbound_lower", on_polynomial<lower>},
    {"rootbound_bounds", on_polynomial<real_bounds>},
    {"rootbound_modulus", on_polynomial<modulus>},
    {"rootbound_VAS", on_polynomial<vas>},
    {"rootbound_realroot", on_polynomial<realroot>},
    {"rootbound_smallest", on_polynomial<smallest>},
    {"rootbound_largest", on_polynomial<largest>},
    {"rootbound_count", on_polynomial<count>},
    {"rootbound_has_root", on_polynomial<has_root>},
    {"rootbound_variations", on_polynomial<variations>},
    {"rootbound_fsolve", on_polynomial<doubles>},
    {"rootbound_digits", on_polynomial<digits>},
    {"rootbound_dfc", on_polynomial<quotients>},
    {"rootbound_convergents", on_polynomial<convergents>},
    {"rootbound_swap", swap},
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
