// SPDX-License-Identifier: GPL-3.0-or-later
// Real numbers that compare exactly, and the commands.
#pragma once

#include "input.h"

namespace glue {

// ---- hosted.cc

// Thrown where the library asks about a polynomial that has not been split.
struct Unsplit {};

struct Root {
    Number number;
    size_t multiplicity;
};

inline mpq_srcptr lo(const Number &x) { return rootbound_number_lo(x); }
inline mpq_srcptr hi(const Number &x) { return rootbound_number_hi(x); }

// `max_bits` is the limit for enclosing the coefficients; 0 is the library's.
Hosted hosted(const Polynomial &p, uint64_t max_bits = 0);
std::vector<Root> roots_of(const Polynomial &p, Options options, uint64_t max_bits = 0);

Number to_number(const gen &constant);
// Null if it is infinite.
Number to_end(const gen &end);
void restrict_to(const Range &range, Options options);

int sign_at(const Polynomial &p, const Number &x, Options options);

// ---- algebraic.cc

// The number as a value of Xcas; a plain fraction if it is rational.
gen to_gen(const rootbound_number *x, Options options);

// The number inside such a value; null for any other.
const Number *number_in(const gen &x);

// ---- approximate.cc

// What the user's function gives for so many bits.
vecteur enclosures(const gen &function, uint64_t bits);

// ---- bounds.cc, roots.cc, kernel.cc, complex.cc and approximate.cc

// A command. It runs shielded. Those that serve several names take what tells those apart.
using Command = gen(Arguments &, Options);
using Writer = gen (*)(rootbound_value);

gen bound(Arguments &, Options, uint32_t kind, uint32_t method, Writer);
gen places(Arguments &, Options, Search, bool with_multiplicities);
gen terms(Arguments &, Options, bool as_convergents);
Command real_bounds, count, has_root, variations, doubles, digits, numbers;
Command number, order, between, sign, value, chart;
Command proot, complexroot, count_half_plane, count_disc, clusters, modulus;
Command approximate, enclosed;

// As the method of `bound`: the arguments may name one.
constexpr uint32_t ANY = UINT32_MAX;

} // namespace glue
