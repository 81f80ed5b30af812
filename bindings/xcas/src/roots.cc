// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that find real roots.
#include "numbers.h"

namespace glue {
namespace {

Found find(Search how, Arguments &arguments, Solver &solver) {
    return Found(how, arguments.function(), query(arguments, solver), solver);
}

Found find_intervals(Search how, Arguments &arguments, Solver &solver) {
    uint64_t bits = 0;
    arguments.take_integer(bits);
    check(rootbound_options_set_bits(solver.options, bits));
    const bool exact = arguments.take_word("exact");
    // No enclosure shows that a root is rational.
    if (exact && !arguments.is_split && !arguments.function().is_rational())
        check(ROOTBOUND_ERROR_UNDECIDED);
    check(rootbound_options_set_exact_rationals(solver.options, exact));
    return find(how, arguments, solver);
}

gen with_multiplicities(Search how, Arguments &arguments, Solver &solver) {
    const Found roots = find_intervals(how, arguments, solver);
    return list(roots.size(), arguments.ctx,
                [&](size_t i) { return giac::makevecteur(roots.place(i), roots.multiplicity(i)); });
}

template <class T>
T answer(rootbound_status (*ask)(const mpz_t *, size_t, const rootbound_options *, T *),
         Arguments &arguments, Solver &solver) {
    solver.restrict_to(query(arguments, solver));
    const Coefficients p(arguments.coefficients(), solver.options);
    T out;
    check(ask(p.data(), p.size(), solver.options, &out));
    return out;
}

// The sign changes of the coefficients of p(x), where x runs over a range as t runs over (0, inf).
int changes(const vecteur &p, const gen &x, const gen &t, Solver &solver) {
    int count = 0, last = 0;
    for (const gen &c : quotient(giac::symb_horner(p, x), t, solver.ctx).first) {
        const int sign = solver.compare(solver.number(c), solver.number(0));
        count += sign * last < 0;
        last = sign ? sign : last;
    }
    return count;
}

// As rootbound_variations, with giac changing the variable.
int real_variations(const vecteur &p, Range range, Solver &solver) {
    enclose_all(p, 0);
    const auto [lo, hi] = solver.ends(range);
    if (range.positive && (!lo || solver.compare(*lo, solver.number(0)) < 0))
        range.lo = 0;
    const gen t = giac::identificateur(" rootbound"), &a = range.lo, &b = range.hi;
    if (a != giac::minus_inf && hi)
        return solver.compare(solver.number(a), *hi) < 0 ? changes(p, (a + b * t) / (1 + t), t, solver)
                                                         : 0;
    if (a != giac::minus_inf || hi)
        return changes(p, hi ? b - t : a + t, t, solver);
    int at_zero = 0;
    while (size_t(at_zero) < p.size() &&
           solver.compare(solver.number(p[p.size() - 1 - at_zero]), solver.number(0)) == 0)
        at_zero++;
    return changes(p, t, t, solver) + at_zero + changes(p, -t, t, solver);
}

Owned<rootbound_expansion> expansion(Arguments &arguments, Solver &solver) {
    uint64_t index, terms;
    if (!arguments.take_integer(index) || !arguments.take_integer(terms))
        throw Failure{"expected the index of a root, from 0, and a number of terms"};
    return find(rootbound_isolate, arguments, solver).expansion(index, terms);
}

} // namespace

gen vas(Arguments &arguments, Solver &solver) {
    const Found roots = find_intervals(rootbound_isolate, arguments, solver);
    return list(roots.size(), arguments.ctx, [&](size_t i) { return roots.place(i); });
}

gen realroot(Arguments &arguments, Solver &solver) {
    return with_multiplicities(rootbound_isolate, arguments, solver);
}

gen smallest(Arguments &arguments, Solver &solver) {
    return with_multiplicities(rootbound_smallest, arguments, solver);
}

gen largest(Arguments &arguments, Solver &solver) {
    return with_multiplicities(rootbound_largest, arguments, solver);
}

gen count(Arguments &arguments, Solver &solver) {
    return int(arguments.function().is_plain() ? answer(rootbound_count, arguments, solver)
                                               : find(rootbound_isolate, arguments, solver).size());
}

gen has_root(Arguments &arguments, Solver &solver) {
    return boolean(arguments.function().is_plain()
                       ? answer(rootbound_has_root, arguments, solver)
                       : find(rootbound_isolate, arguments, solver).size() > 0);
}

gen variations(Arguments &arguments, Solver &solver) {
    if (all_rational(arguments.coefficients()))
        return int(answer(rootbound_variations, arguments, solver));
    return real_variations(arguments.coefficients(), query(arguments, solver), solver);
}

gen doubles(Arguments &arguments, Solver &solver) {
    const Range range = query(arguments, solver);
    if (arguments.function().is_plain()) {
        solver.restrict_to(range);
        const Coefficients p(arguments.coefficients(), solver.options);
        std::vector<double> roots(p.size());
        size_t count;
        check(rootbound_doubles(p.data(), p.size(), solver.options, roots.data(), &count));
        roots.resize(count);
        // Each root is listed once, and equal doubles may be one root or several.
        if (std::adjacent_find(roots.begin(), roots.end()) == roots.end())
            return list(count, arguments.ctx, [&](size_t i) { return to_gen(roots[i]); });
    }
    const Found roots(rootbound_isolate, arguments.function(), range, solver);
    return list(roots.size(), arguments.ctx, [&](size_t i) { return to_gen(roots.nearest_double(i)); });
}

gen digits(Arguments &arguments, Solver &solver) {
    uint64_t digits;
    if (!arguments.take_integer(digits) || digits == 0)
        throw Failure{"expected a positive number of digits"};
    if (digits > ROOTBOUND_MAX_DIGITS)
        check(ROOTBOUND_ERROR_PRECISION_LIMIT);
    const Found roots = find(rootbound_isolate, arguments, solver);
    std::vector<char> text(digits + ROOTBOUND_DECIMAL_EXTRA);
    return list(roots.size(), arguments.ctx, [&](size_t i) {
        roots.decimal(i, digits, text);
        return giac::string2gen(text.data(), false);
    });
}

gen quotients(Arguments &arguments, Solver &solver) {
    const auto terms = expansion(arguments, solver);
    return list(rootbound_expansion_len(terms.get()), arguments.ctx,
                [&](size_t i) { return to_gen(rootbound_expansion_quotient(terms.get(), i)); });
}

gen convergents(Arguments &arguments, Solver &solver) {
    const auto terms = expansion(arguments, solver);
    return list(rootbound_expansion_len(terms.get()), arguments.ctx, [&](size_t i) {
        mpq_srcptr convergent;
        check(rootbound_expansion_convergent(terms.get(), i, solver.options, &convergent));
        return to_gen(convergent);
    });
}

} // namespace glue
