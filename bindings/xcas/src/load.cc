// SPDX-License-Identifier: GPL-3.0-or-later
// On loading: find out what this giac can take, and only then change anything.
#include "glue.h"

#include <cstdio>
#include <cstdlib>

namespace glue {
namespace {

#ifdef __APPLE__
const char *const PRELOAD = "DYLD_INSERT_LIBRARIES";
#else
const char *const PRELOAD = "LD_PRELOAD";
#endif

bool swappable = false, acceleratable = false;

void say(const std::string &message) { std::fprintf(stderr, "rootbound: %s.\n", message.c_str()); }

std::string setting(const char *name, const char *otherwise) {
    const char *const value = std::getenv(name);
    return value && *value ? value : otherwise;
}

// Why not even the commands can work here; empty if they can.
std::string obstacle() {
    const std::string version = giac::version();
    if (version.rfind("giac " GIAC_VERSION ",", 0) != 0)
        return "built for giac " GIAC_VERSION ", but this is " + version.substr(0, version.find(',')) +
               ", so rebuild it with `make xcas`";
    if (giac::cst_i.type != giac::_CPLX || giac::plus_inf.type != giac::_SYMB)
        return "this giac was built with other options than its headers describe";
    return "";
}

// The launcher saves the variable, so that the programs that Xcas starts do not load giac too.
void restore_preload() {
    const char *const saved = std::getenv("ROOTBOUND_SAVED_PRELOAD");
    if (!saved)
        return;
    if (*saved)
        setenv(PRELOAD, saved, 1);
    else
        unsetenv(PRELOAD);
    unsetenv("ROOTBOUND_SAVED_PRELOAD");
}

void start_swap() {
    const std::string method = setting("ROOTBOUND_METHOD", "lmq+lq");
    if (method != "off" && !swappable)
        say(NO_SWAP);
    else if (!set_swap(method.c_str()))
        say("unknown method \"" + method + "\", so the swap is off. Choose from " + method_names());
}

void start_acceleration() {
    const std::string wanted = setting("ROOTBOUND_ACCELERATE", "0");
    if (wanted != "0" && wanted != "1")
        say("ROOTBOUND_ACCELERATE must be 0 or 1, so it is taken as 0");
    else if (wanted == "1" && !acceleratable)
        say(NO_ACCELERATION);
    else
        set_accelerated(wanted == "1");
}

__attribute__((constructor)) void load() {
    restore_preload();
    if (const std::string why = obstacle(); !why.empty())
        return say(why + ". Nothing is changed");
    register_commands();
    swappable = swap_is_reached();
    acceleratable = acceleration_is_reached();
    start_swap();
    start_acceleration();
}

} // namespace

const char *const NO_SWAP =
    "this giac does not call the replaced posubLMQ and poslbdLMQ, so the swap is off. The rootbound_ "
    "commands work";
const char *const NO_ACCELERATION =
    "this giac does not call the replaced VAS, realroot and sturmab, so they are not accelerated. Use "
    "rootbound_VAS, rootbound_realroot and rootbound_fsolve";

bool can_swap() { return swappable; }
bool can_accelerate() { return acceleratable; }

} // namespace glue
