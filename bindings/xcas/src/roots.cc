// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that find real roots.
#include "numbers.h"

namespace glue {
namespace {

// The zeros of `f` in the range of `options`, without its poles: all, the smallest or the largest.
std::vector<Root> zeros(Search how, const Function &f, Options options) {
    std::vector<Root> roots;
    if (all_rational(f.top.coefficients)) {
        const Search search = f.poles.empty() ? how : rootbound_isolate;
        const Roots found = ask_of(f.top.coefficients, search, options);
        for (size_t i = 0; i < rootbound_roots_len(found); i++)
            roots.push_back(
                {ask(rootbound_roots_number, found, i, options), rootbound_roots_multiplicity(found, i)});
    } else {
        roots = roots_of(f.top, options);
    }
    for (const Polynomial &pole : f.poles) {
        const auto is_pole = [&](const Root &root) { return sign_at(pole, root.number, options) == 0; };
        roots.erase(std::remove_if(roots.begin(), roots.end(), is_pole), roots.end());
    }
    if (how != rootbound_isolate && !roots.empty())
        return {how == rootbound_smallest ? roots.front() : roots.back()};
    return roots;
}std::vector<Root> find(Arguments &arguments, Options options, Search how = rootbound_isolate) {
    restrict_to(arguments.finish_search(options), options);
    return zeros(how, arguments.function(), options);
}

} // namespace

gen places(Arguments &arguments, Options options, Search how, bool with_multiplicities) {
    check(rootbound_options_set_bits(options, arguments.take_integer().value_or(0)));
    check(rootbound_options_set_exact_rationals(options, arguments.take_word("exact")));
    const std::optional<mpq_class> width = arguments.take_fraction();
    const std::vector<Root> roots = find(arguments, options, how);
    return list(roots.size(), [&](size_t i) -> gen {
        Number x = roots[i].number;
        if (width) {
            const mpz_class ratio(std::max<mpq_class>(-mpq_class(lo(x)), mpq_class(hi(x))) / *width);
            x = ask(rootbound_number_refine, x, mpz_sizeinbase(ratio.get_mpz_t(), 2), options);
        }
        const gen at = place(lo(x), hi(x));
        return with_multiplicities ? giac::makevecteur(at, int(roots[i].multiplicity)) : at;
    });
}

gen numbers(Arguments &arguments, Options options) {
    const std::vector<Root> roots = find(arguments, options);
    return list(roots.size(), [&](size_t i) { return to_gen(roots[i].number, options); });
}

gen count(Arguments &arguments, Options options) { return int(find(arguments, options).size()); }

gen has_root(Arguments &arguments, Options options) {
    if (!arguments.function().is_plain())
        return boolean(!find(arguments, options).empty());
    restrict_to(arguments.finish_search(options), options);
    return boolean(ask_of(arguments.coefficients(), rootbound_has_root, options));
}

gen variations(Arguments &arguments, Options options) {
    Range range = arguments.finish_search(options);
    if (all_rational(arguments.coefficients())) {
        restrict_to(range, options);
        return int(ask_of(arguments.coefficients(), rootbound_variations, options));
    }
    // giac takes the range to t > 0, since only it can tell which of the new coefficients are 0.
    enclose_all(arguments.coefficients(), 0);
    const auto compare = [&](const Number &x, const Number &y) {
        return ask(rootbound_number_compare, x, y, options);
    };
    const Number from = to_end(range.lo), to = to_end(range.hi), zero = to_number(0);
    if (from && to && compare(from, to) > 0)
        check(ROOTBOUND_ERROR_REVERSED_RANGE);
    if (range.positive && (!from || compare(from, zero) < 0))
        range.lo = 0;
    const gen t = giac::identificateur(" rootbound"), &a = range.lo, &b = range.hi;
    const bool bounded = a != giac::minus_inf;
    if (bounded && to && compare(to_number(a), to) >= 0)
        return 0;
    const gen x = bounded ? (to ? (a + b * t) / (1 + t) : a + t) : to ? b - t : t;
    const vecteur p = quotient(giac::symb_horner(arguments.coefficients(), x), t, arguments.ctx).first;
    check(rootbound_options_set_positive(options, bounded || to));
    return int(ask(rootbound_hosted_variations, hosted({with_zeros(p, arguments.ctx), true}), options));
}

gen doubles(Arguments &arguments, Options options) {
    restrict_to(arguments.finish_search(options), options);
    if (arguments.function().is_plain()) {
        const Coefficients p(arguments.coefficients(), options);
        std::vector<double> roots(p.size());
        roots.resize(ask(rootbound_doubles, p.data(), p.size(), options, roots.data()));
        // Each root is listed once, and equal doubles may be one root or several.
        if (std::adjacent_find(roots.begin(), roots.end()) == roots.end())
            return list(roots.size(), [&](size_t i) { return to_gen(roots[i]); });
    }
    const std::vector<Root> roots = zeros(rootbound_isolate, arguments.function(), options);
    return list(roots.size(),
                [&](size_t i) { return to_gen(ask(rootbound_number_double, roots[i].number, options)); });
}

gen digits(Arguments &arguments, Options options) {
    const uint64_t digits = arguments.take_integer().value_or(0);
    if (digits == 0)
        throw Failure{"expected a positive number of digits"};
    if (digits > ROOTBOUND_MAX_DIGITS)
        check(ROOTBOUND_ERROR_PRECISION_LIMIT);
    // Narrowing all the roots at once is quicker than one by one.
    check(rootbound_options_set_bits(options, digits * 10 / 3 + 16));
    std::vector<char> text(digits + ROOTBOUND_DECIMAL_EXTRA);
    const std::vector<Root> roots = find(arguments, options);
    return list(roots.size(), [&](size_t i) {
        check(rootbound_number_decimal(roots[i].number, digits, options, text.data(), text.size()));
        return giac::string2gen(text.data(), false);
    });
}

gen terms(Arguments &arguments, Options options, bool as_convergents) {
    const auto index = arguments.take_integer(), count = arguments.take_integer();
    if (!count)
        throw Failure{"expected the index of a root, from 0, and a number of terms"};
    const std::vector<Root> roots = find(arguments, options);
    if (*index >= roots.size())
        check(ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE);
    const auto found = ask(rootbound_number_continued_fraction, roots[*index].number, *count, options);
    return list(rootbound_expansion_len(found), [&](size_t i) {
        return as_convergents ? to_gen(ask(rootbound_expansion_convergent, found, i, options))
                              : to_gen(rootbound_expansion_quotient(found, i));
    });
}

} // namespace glue
