// SPDX-License-Identifier: GPL-3.0-or-later
// What a command is given: polynomials, real constants and options.
#pragma once

#include "glue.h"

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
struct Box {
    std::vector<mpq_class> lo, hi;
};
Box enclose_all(const vecteur &descending, uint64_t bits, bool boxed = false);

inline const mpq_t *array(const std::vector<mpq_class> &ends) {
    return reinterpret_cast<const mpq_t *>(ends.data());
}

// ---- factors.cc

struct Polynomial {
    // The leading one first.
    vecteur coefficients;
    // Whether giac has told all that it can.
    bool is_split = false;
    // If not 0, the user's function of a number of bits, which encloses the coefficients anew.
    gen function = 0;
    std::vector<Polynomial> factors = {};
    // Of a factor: a multiple with rational coefficients, or nothing; and its power in the whole.
    vecteur norm = {};
    int multiplicity = 1;
};

// Whether giac can compute with `x`: it cannot with our own numbers.
bool is_giacs(const gen &x);

// What no enclosure can show, by giac's exact arithmetic: zero coefficients; with `split` also repeated
// factors, and that a root is algebraic; and that two polynomials share roots.
vecteur with_zeros(vecteur coefficients, const context *ctx);
Polynomial split(const vecteur &coefficients, const context *ctx);
bool divides(const Polynomial &p, const Polynomial &q, const context *ctx);

// ---- expression.cc

// top/bottom in lowest terms, and every polynomial that the expression as written divides by.
struct Function {
    Polynomial top, bottom;
    std::vector<Polynomial> poles;

    bool is_plain() const { return poles.empty() && all_rational(top.coefficients); }
};

// Each input is an expression, an equation, a text or a list of coefficients. They share one variable.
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
    Arguments(const gen &arguments, First first, bool to_split, const context *ctx);

    const context *const ctx;

    const std::vector<Function> &all() const { return functions_; }
    const Function &function() const { return functions_.front(); }
    const vecteur &coefficients() const { return function().top.coefficients; }

    // Each removes the first argument of its kind, if there is one.
    bool take_word(const char *word);
    std::optional<uint32_t> take_method();
    std::optional<uint64_t> take_integer();
    // A positive float or fraction.
    std::optional<mpq_class> take_fraction();

    // Removes the next argument, or throws that `expected` is missing.
    gen take_next(const char *expected);
    gen take_next_or(const gen &otherwise) { return rest_.empty() ? otherwise : take_next(""); }

    // Throws if an argument was not taken.
    void finish() const;

    // The same, after taking how to search, which goes into `options`, and where.
    Range finish_search(Options options);

  private:
    std::optional<gen> take(const std::function<bool(const gen &)> &wanted);

    std::vector<Function> functions_;
    vecteur rest_;
};

} // namespace glue
