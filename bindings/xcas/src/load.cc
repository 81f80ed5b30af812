// SPDX-License-Identifier: GPL-3.0-or-later
// On loading: see that this is the giac that we were built for, and only then change anything.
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

__attribute__((constructor)) void load() {
    restore_preload();
    if (const std::string why = obstacle(); !why.empty())
        return void(std::fprintf(stderr, "rootbound: %s. Nothing is changed.\n", why.c_str()));
    register_commands();
    start();
}

} // namespace
} // namespace glue
