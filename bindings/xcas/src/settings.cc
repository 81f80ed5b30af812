// SPDX-License-Identifier: GPL-3.0-or-later
// Turning the swap and the acceleration on and off, by a command or from the environment.
#include "glue.h"

#include <cstdio>
#include <cstdlib>

namespace glue {
namespace {

bool can_swap = false, can_accelerate = false;

void set_swap(const std::string &name) {
    uint32_t method = OFF;
    if (name != "off" && !can_swap)
        throw Failure{"this giac does not call the replaced posubLMQ and poslbdLMQ, so the swap is off. "
                      "The rootbound_ commands work"};
    if (name != "off" && rootbound_method_from_name(name.c_str(), &method) != ROOTBOUND_OK)
        throw Failure{"unknown method \"" + name + "\"; choose from off, " + method_names()};
    swapped = method;
}

void set_accelerated(const std::string &wanted) {
    if (wanted != "0" && wanted != "1")
        throw Failure{"the acceleration must be 0 or 1, true or false"};
    if (wanted == "1" && !can_accelerate)
        throw Failure{"this giac does not call the replaced VAS, realroot and sturmab, so they are not "
                      "accelerated. Use rootbound_VAS, rootbound_realroot and rootbound_fsolve"};
    accelerated = wanted == "1";
}

void from_environment(void (*set)(const std::string &), const char *name, const char *otherwise) try {
    const char *const value = std::getenv(name);
    set(value && *value ? value : otherwise);
} catch (const Failure &failure) {
    std::fprintf(stderr, "rootbound: %s: %s.\n", name, failure.message.c_str());
}

bool is_nothing(const gen &x) { return x.type == giac::_VECT && x._VECTptr->empty(); }

} // namespace

std::string method_names() {
    std::string names = rootbound_method_name(0);
    for (uint32_t method = 1; const char *name = rootbound_method_name(method); method++)
        names.append(", ").append(name);
    return names;
}

void start() {
    can_swap = swap_is_reached();
    can_accelerate = acceleration_is_reached();
    from_environment(set_swap, "ROOTBOUND_METHOD", "lmq+lq");
    from_environment(set_accelerated, "ROOTBOUND_ACCELERATE", "0");
}

gen swap(const gen &input, const context *) {
    const uint32_t before = swapped;
    if (input.type == giac::_STRNG)
        set_swap(*input._STRNGptr);
    else if (!is_nothing(input))
        throw Failure{"expected a string: off, " + method_names()};
    return giac::string2gen(before == OFF ? "off" : rootbound_method_name(before), false);
}

gen accelerate(const gen &input, const context *) {
    const bool before = accelerated;
    if (!is_nothing(input))
        set_accelerated(input.type == giac::_INT_ ? std::to_string(input.val) : "");
    return boolean(before);
}

gen calls(const gen &input, const context *) {
    if (input.type == giac::_STRNG && *input._STRNGptr == "accelerated")
        return longlong(accelerated_calls);
    if (!is_nothing(input))
        throw Failure{"expected no argument, or \"accelerated\""};
    return giac::makevecteur(gen(longlong(upper_calls)), gen(longlong(lower_calls)));
}

} // namespace glue
