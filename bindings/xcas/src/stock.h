// SPDX-License-Identifier: GPL-3.0-or-later
// For the files that replace functions of giac.
#pragma once

#include "glue.h"

#include <dlfcn.h>

// giac exports these, but its headers leave them out.
namespace giac {
gen posubLMQ(const modpoly &p, const context *ctx);
gen poslbdLMQ(const modpoly &p, int &log2, const context *ctx);
gen _VAS(const gen &polynomial, const context *ctx);
gen _VAS_positive(const gen &polynomial, const context *ctx);
int variations(const modpoly &p, const context *ctx);
extern const unary_function_ptr *const at_realroot;
extern const unary_function_ptr *const at_VAS;
extern const unary_function_ptr *const at_VAS_positive;
} // namespace giac

namespace glue {

// The next definition of the symbol that `ours` has; null if giac has none, and so never calls ours.
template <class Function, Function *ours> Function *stock() {
    static Function *const next = []() -> Function * {
        Dl_info info;
        if (!dladdr(reinterpret_cast<void *>(ours), &info) || !info.dli_sname)
            return nullptr;
        return reinterpret_cast<Function *>(dlsym(RTLD_NEXT, info.dli_sname));
    }();
    return next;
}

// ---- contracts.cc

// The pairs [root or interval, multiplicity] in [a, b], at most `width` wide; if a = b, everywhere. An
// interval is one of giac's if `as_intervals`, and otherwise two exact ends, around 53 bits if `narrow`.
struct Shape {
    double width;
    bool as_intervals, narrow;
    // Whether a rational root is to be a number, and not an interval.
    std::function<bool(const gen &, const Roots &)> is_hit;
};
gen stock_realroot(const vecteur &p, const gen &a, const gen &b, const Shape &shape, Options options);

// The sign changes of top/bottom in ]a, b], or -1 if there is none and it is negative. Only b
// may be infinite.
int stock_sturmab(const vecteur &top, const vecteur &bottom, const gen &a, const gen &b, Options options);

} // namespace glue
