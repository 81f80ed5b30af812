// SPDX-License-Identifier: GPL-3.0-or-later
// What the parts of the Xcas glue share.
#pragma once

// giac is built with this, but its installed headers do not say so.
#define GIAC_GENERIC_CONSTANTS

#include <giac/config.h>
#include <giac/giac.h>
#include <rootbound.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace glue {

using giac::context;
using giac::gen;
using giac::vecteur;

template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

// Thrown inside the glue; a command turns it into an Xcas error.
struct Failure {
    std::string message;
    rootbound_status status = ROOTBOUND_ERROR_INVALID_ARGUMENT;
};

// ---- call.cc

void check(rootbound_status status);

// Runs `work` with options that stop the library on Ctrl-C or STOP. Every long call goes here.
void shielded(const context *ctx, const std::function<void(rootbound_options *)> &work);

// Throws if the user has asked to stop: for loops of calls too short for the library to ask.
void check_interrupt(const context *ctx);

// ---- convert.cc

bool is_exact_real(const gen &x);
bool all_integers(const vecteur &entries);

// `x` with each float in it replaced by the rational that it equals.
gen exactly(const gen &x);

gen to_gen(mpz_srcptr n);
gen to_gen(mpq_srcptr q);
gen to_gen(rootbound_value value);
gen ceiling(rootbound_value value);
gen power_of_two_below(rootbound_value value);

// A read-only view of an integer or fraction, which must outlive it.
class Rational {
  public:
    explicit Rational(const gen &x);
    Rational(const Rational &) = delete;
    mpq_srcptr get() const { return &header_; }

  private:
    mp_limb_t limbs_[2];
    __mpq_struct header_;
};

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

// ---- arguments.cc

// A command's polynomial and the arguments after it, which are told apart by type.
class Arguments {
  public:
    Arguments(const gen &arguments, const context *ctx);

    const context *const ctx;

    const vecteur &coefficients() const { return coefficients_; }
    const vecteur &real_coefficients() const;

    // Each removes the first argument of its kind, and tells whether there was one.
    bool take_word(const char *word);
    bool take_method(uint32_t &method);
    bool take_integer(uint64_t &n);
    bool take_float(double &x);
    bool take_range(rootbound_options *options);

    // Throws if an argument was not taken.
    void finish() const;

  private:
    bool take(const std::function<bool(const gen &)> &wanted);

    vecteur coefficients_, rest_;
};

// ---- swap.cc

// Finds giac's own two bound functions; false if either is missing.
bool find_stock_bounds();

// Puts giac's VAS on the named method, or on its own bound for "off"; false for any other name.
bool set_swap(const char *name);
const char *swap_name();
std::string method_names();

// How many bounds the swap has given giac.
uint64_t upper_calls();
uint64_t lower_calls();
void reset_calls();

// ---- bounds.cc and roots.cc

// A command on a polynomial. It runs shielded.
using Command = gen(Arguments &, rootbound_options *);

Command posubLQ, poslbdLQ, posubLMQLQ, poslbdLMQLQ, upper, lower, real_bounds, modulus;
Command vas, realroot, smallest, largest, count, has_root, variations;
Command doubles, digits, quotients, convergents;

// ---- commands.cc

void register_commands();

} // namespace glue
