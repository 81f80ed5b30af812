// SPDX-License-Identifier: GPL-3.0-or-later
// What a command is given: polynomials, real constants and options.
#pragma once

#include "glue.h"

#include <optional>

namespace glue {

// ---- constants.cc

struct Enclosure {
    mpq_class lo, hi;
};

// Rationals around the real constant `x`, about `bits` bits apart; `x` twice if it is rational.
// Throws, naming the term, if `x` is no such constant.
Enclosure enclose(const gen &x, uint64_t bits);

// The same for each of a list of coefficients, which may also be ranges or intervals if `boxed`.
// The result has the constant term first.
std::vector<Enclosure> enclose_all(const vecteur &descending, uint64_t bits, bool boxed = false);

// Read-only arrays of the lower and of the upper ends, which borrow the limbs of `box`.
class Corners {
  public:
    explicit Corners(const std::vector<Enclosure> &box);
    const mpq_t *lo() const { return reinterpret_cast<const mpq_t *>(lo_.data()); }
    const mpq_t *hi() const { return reinterpret_cast<const mpq_t *>(hi_.data()); }

  private:
    std::vector<__mpq_struct> lo_, hi_;
};

// ---- factors.cc

struct Factor {
    vecteur coefficients;
    int multiplicity;
    // A multiple with rational coefficients; empty if none is known.
    vecteur norm;
};

// Coefficients have the leading one first.
struct Polynomial {
    vecteur coefficients;
    // Empty unless it has been split.
    std::vector<Factor> factors;
};

// Whether giac can compute with `x`: it cannot with our own numbers.
bool is_giacs(const gen &x);

// What no enclosure can show, by giac's exact arithmetic: zero coefficients, repeated factors, and
// that a root is algebraic.
Polynomial split(vecteur coefficients, const context *ctx);

// ---- expression.cc

// top/bottom in lowest terms, and every polynomial that the expression as written divides by.
struct Function {
    Polynomial top, bottom;
    std::vector<Polynomial> poles;

    bool is_rational() const;
    bool is_plain() const { return poles.empty() && all_rational(top.coefficients); }
};

// Each input is an expression, an equation or a list of coefficients. They share one variable.
std::vector<Function> functions(const vecteur &inputs, bool to_split, const context *ctx);

// ---- arguments.cc

// What a command's first argument is.
enum class First { OTHER, POLYNOMIAL, POLYNOMIALS };

// Each end is a real constant, or the infinity on its side.
struct Range {
    gen lo = giac::minus_inf, hi = giac::plus_inf;
    bool positive = false;
};

// A command's polynomials and the arguments after them, which are told apart by type.
class Arguments {
  public:
    Arguments(const gen &arguments, First first, bool is_split, const context *ctx);

    const context *const ctx;
    const bool is_split;

    const std::vector<Function> &all() const { return functions_; }
    const Function &function() const { return functions_.front(); }
    const vecteur &coefficients() const { return function().top.coefficients; }

    // Each removes the first argument of its kind, and tells whether there was one.
    bool take_word(const char *word);
    bool take_method(uint32_t &method);
    bool take_integer(uint64_t &n);
    bool take_float(double &x);
    Range take_range();

    // Removes the next argument, or throws that `expected` is missing.
    gen take_next(const char *expected);

    // Throws if an argument was not taken.
    void finish() const;

  private:
    bool take(const std::function<bool(const gen &)> &wanted);

    std::vector<Function> functions_;
    vecteur rest_;
};

} // namespace glue
