// SPDX-License-Identifier: GPL-3.0-or-later
// Real numbers that compare exactly, and the commands.
#pragma once

#include "input.h"

#include <list>

namespace glue {

// Where the library gets enclosed coefficients from.
struct Source {
    std::function<std::vector<Enclosure>(uint64_t bits)> enclose;
    // The list of coefficients, or the user's function.
    gen origin;
};

struct Number {
    std::shared_ptr<rootbound_number> handle;
    std::shared_ptr<Source> source;

    Number(rootbound_number *owned, std::shared_ptr<Source> source = nullptr)
        : handle(owned, rootbound_number_free), source(std::move(source)) {}

    const rootbound_number *get() const { return handle.get(); }
    mpq_srcptr lo() const { return rootbound_number_lo(get()); }
    mpq_srcptr hi() const { return rootbound_number_hi(get()); }
};

// Nothing is an infinite end.
using End = std::optional<Number>;

inline const rootbound_number *get(const End &end) { return end ? end->get() : nullptr; }

struct Root {
    Number number;
    size_t multiplicity;
};

// ---- solver.cc

// Questions about numbers, under a command's options. The same polynomial or constant always gives
// the same numbers, which is how two that are only enclosed can be known to be equal.
class Solver {
  public:
    // `max_bits` is the limit for enclosed coefficients; 0 is the library's.
    Solver(rootbound_options *options, const context *ctx, uint64_t max_bits = 0)
        : options(options), ctx(ctx), max_bits_(max_bits) {}

    rootbound_options *const options;
    const context *const ctx;

    Number number(const gen &constant);
    // Throws if they are reversed.
    std::pair<End, End> ends(const Range &range);
    // Makes `options` look only there. After that, ask for the roots of rational polynomials alone.
    void restrict_to(const Range &range);

    // All the real roots, in order.
    std::vector<Root> roots(const Polynomial &p);
    std::vector<Root> roots(std::shared_ptr<Source> source, size_t len, uint64_t max_bits);

    int compare(const Number &x, const Number &y) const;
    int sign(const Polynomial &p, const Number &x);
    gen between(const End &x, const End &y) const;
    Number refined(const Number &x, uint64_t bits) const;

  private:
    const std::vector<Root> &roots(const Factor &factor);
    Number as_root_of(const vecteur &norm, Number x) const;

    const uint64_t max_bits_;
    bool restricted_ = false;
    std::list<std::pair<vecteur, std::vector<Root>>> known_;
};

// ---- algebraic.cc

// The number as a value of Xcas; a plain fraction if it is rational.
gen to_gen(const Number &x, const rootbound_options *options);

// The number inside such a value; null for any other.
const Number *number_in(const gen &x);

// ---- found.cc

// Drops the roots that are outside the range.
void keep_within(const Range &range, std::vector<Root> &roots, Solver &solver);

// The zeros of `f` in the range, without its poles, in entries that do not overlap.
std::vector<Root> zeros(const Function &f, const Range &range, Solver &solver);

// Reads the remaining arguments, which say where and how to search.
Range query(Arguments &arguments, Solver &solver);

// The roots that a command asks for: one result of the library where it can take the input whole,
// and otherwise a number for each.
class Found {
  public:
    Found(Search how, const Function &f, const Range &range, Solver &solver);

    size_t size() const;
    gen place(size_t i) const;
    int multiplicity(size_t i) const;
    double nearest_double(size_t i) const;
    void decimal(size_t i, size_t digits, std::vector<char> &text) const;
    Owned<rootbound_expansion> expansion(size_t i, size_t terms) const;

  private:
    const rootbound_options *options_;
    Roots whole_{nullptr, rootbound_roots_free};
    std::vector<Root> each_;
};

// ---- bounds.cc, roots.cc, kernel.cc, chart.cc and approximate.cc

// A command. It runs shielded.
using Command = gen(Arguments &, Solver &);

Command posubLQ, poslbdLQ, posubLMQLQ, poslbdLMQLQ, upper, lower, real_bounds, modulus;
Command vas, realroot, smallest, largest, count, has_root, variations;
Command doubles, digits, quotients, convergents;
Command numbers, number, compare, between, sign, value;
Command chart;
Command approximate, enclosed;

} // namespace glue
