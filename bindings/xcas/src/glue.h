// SPDX-License-Identifier: GPL-3.0-or-later
// What the parts of the Xcas glue share.
#pragma once

// giac is built with this, but its installed headers do not say so.
#define GIAC_GENERIC_CONSTANTS

#include <giac/config.h>
#include <giac/giac.h>
#include <rootbound.h>

#include <functional>
#include <gmpxx.h>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace glue {

using giac::context;
using giac::gen;
using giac::vecteur;

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

using Options = rootbound_options *;
using Roots = Owned<rootbound_roots>;
using Search = decltype(&rootbound_isolate);

// A function as giac calls it.
using Entry = gen(const gen &, const context *);

// Thrown inside the glue; a command turns it into an Xcas error.
struct Failure {
    std::string message;
    rootbound_status status = ROOTBOUND_ERROR_INVALID_ARGUMENT;
};

// ---- call.cc

void check(rootbound_status status);

// Runs `work` with options that stop the library on Ctrl-C or STOP. Every long call goes here.
void shielded(const context *ctx, const std::function<void(Options)> &work);

// Throws if the user has asked to stop: for loops of calls too short for the library to ask.
void check_interrupt();

// That of the innermost `shielded` on this thread.
const context *current_context();

// For a callback: runs `work`, and gives 1 if it throws. `check` then throws that for the cancelled
// call.
int caught(const std::function<void()> &work) noexcept;

// The answer that giac expects after Ctrl-C or STOP.
gen stopped();

// `work`, shielded, with a failure as an Xcas error.
gen reported(const context *ctx, const std::function<gen(Options)> &work);
gen report(const Failure &failure, const context *ctx);

// ---- convert.cc

bool is_error(const gen &x);

bool is_exact_real(const gen &x);
bool all_integers(const vecteur &entries);
bool all_rational(const vecteur &entries);

// `x` with each float in it replaced by the rational that it equals.
gen exactly(const gen &x);

// `x` must pass is_exact_real.
mpq_class to_mpq(const gen &x);

gen boolean(bool truth);
gen to_gen(double x);
gen to_gen(mpz_srcptr n);
gen to_gen(mpq_srcptr q);
gen to_gen(rootbound_value value);
gen ceiling(rootbound_value value);
gen power_of_two_below(rootbound_value value);

// A number if the ends are equal, and otherwise [lo,hi].
gen place(mpq_srcptr lo, mpq_srcptr hi);

gen list(size_t size, const std::function<gen(size_t)> &entry);

// An integer multiple of `descending`, constant term first. It borrows the limbs of `descending`,
// whose entries must pass is_exact_real.
class Coefficients {
  public:
    Coefficients(const vecteur &descending, const rootbound_options *options);
    const mpz_t *data() const;
    size_t size() const { return size_; }

  private:
    size_t size_;
    std::vector<mp_limb_t> limbs_;
    std::vector<__mpz_struct> headers_;
    Owned<rootbound_poly> scaled_{nullptr, rootbound_poly_free};
};

Roots search(Search how, const Coefficients &p, const rootbound_options *options);

// ---- expression.cc

// The numerator and denominator of `f`, as lists of coefficients in `x` with the leading one first.
std::pair<vecteur, vecteur> quotient(const gen &f, const gen &x, const context *ctx);

// ---- load.cc

// Whether giac calls the functions that we replace, and what to say if not.
bool can_swap();
bool can_accelerate();
extern const char *const NO_SWAP, *const NO_ACCELERATION;

// ---- swap.cc

// Tries it: a giac that binds or inlines its own functions, or was loaded first, never calls ours.
bool swap_is_reached();

// Puts giac's VAS on the named method, or on its own bound for "off"; false for any other name.
bool set_swap(const char *name);
const char *swap_name();
std::string method_names();

// How many bounds the swap has given giac.
uint64_t upper_calls();
uint64_t lower_calls();

// ---- accelerate.cc

// Whether giac calls any of the replacements. Each works without the others.
bool acceleration_is_reached();
void set_accelerated(bool on);
bool is_accelerated();

// Whether this thread is in a call that is left to giac whole, bounds included.
bool is_handed_back();

// How many of giac's calls our isolator has answered.
uint64_t accelerated_calls();

// ---- commands.cc

void register_commands();

} // namespace glue
