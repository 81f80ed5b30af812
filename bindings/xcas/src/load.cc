// SPDX-License-Identifier: GPL-3.0-or-later
// On loading: make sure that this giac can take the swap, and only then change anything.
#include "glue.h"

#include <cstdio>
#include <cstdlib>

namespace giac {
gen _VAS_positive(const gen &polynomial, const context *ctx);
}

namespace glue {
namespace {

// A giac that inlines its bounds, or was loaded first, never calls ours.
bool swap_is_reached() {
    set_swap("lq");
    giac::_VAS_positive(giac::makevecteur(1, -3, 1), nullptr);
    set_swap("off");
    const bool reached = upper_calls() > 0 && lower_calls() > 0;
    reset_calls();
    return reached;
}

// Why the swap cannot work here; empty if it can.
std::string obstacle() {
    if (!find_stock_bounds())
        return "this giac's posubLMQ and poslbdLMQ are not the functions of giac " GIAC_VERSION;
    const std::string version = giac::version();
    if (version.rfind("giac " GIAC_VERSION ",", 0) != 0)
        return "built for giac " GIAC_VERSION ", but this is " + version.substr(0, version.find(',')) +
               ", so rebuild it with `make xcas`";
    if (giac::cst_i.type != giac::_CPLX || giac::plus_inf.type != giac::_SYMB)
        return "this giac was built with other options than its headers describe";
    if (!swap_is_reached())
        return "giac's VAS does not call the replaced posubLMQ and poslbdLMQ (was this library "
               "preloaded?)";
    return "";
}

// The launcher saves LD_PRELOAD, so that the programs that Xcas starts do not load giac too.
void restore_preload() {
    const char *const saved = std::getenv("ROOTBOUND_SAVED_PRELOAD");
    if (!saved)
        return;
    if (*saved)
        setenv("LD_PRELOAD", saved, 1);
    else
        unsetenv("LD_PRELOAD");
    unsetenv("ROOTBOUND_SAVED_PRELOAD");
}

__attribute__((constructor)) void load() {
    restore_preload();
    if (const std::string why = obstacle(); !why.empty()) {
        std::fprintf(stderr, "rootbound: %s. Nothing is changed.\n", why.c_str());
        return;
    }
    register_commands();
    const char *const chosen = std::getenv("ROOTBOUND_METHOD");
    if (!set_swap(chosen && *chosen ? chosen : "lmq+lq"))
        std::fprintf(stderr, "rootbound: unknown method \"%s\", so the swap is off. Choose from %s.\n",
                     chosen, method_names().c_str());
}

} // namespace
} // namespace glue
