// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that find real roots.
#include "numbers.h"

namespace glue {
namespace {

// The zeros of `f` in the range of `options`, without its poles: all, the smallest or the largest.
std::vector<Root> zeros(Search how, const Function &f, Options options) {
    std::vector<Root> roots;
    if (all_rational(f.top.coefficients)) {
        const Coefficients p(f.top.coefficients, options);
        const Roots found = search(f.poles.empty() ? how : rootbound_isolate, p, options);
        for (size_t i = 0; i < rootbound_roots_len(found.get()); i++)
            roots.push_back({make(rootbound_roots_number, found.get(), i, options),
                             rootbound_roots_multiplicity(found.get(), i)});
    } else {
        roots = roots_of(f.top, options);
    }
    for (const Polynomial &divisor : f.poles) {
        const Hosted pole = hosted(divisor);
        const auto is_pole = [&](const Root &root) { return sign_at(pole, root.number, options) == 0; };
        roots.erase(std::remove_if(roots.begin(), roots.end(), is_pole), roots.end());
    }
    if (how != rootbound_isolate && !roots.empty())
        return {how == rootbound_smallest ? roots.front() : roots.back()};
    return roots;
}

std::vector<Root> find(Arguments &arguments, Options options, Search how = rootbound_isolate) {
    restrict_to(arguments.finish_search(options), options);
    return zeros(how, arguments.function(), options);
}

gen places(Search how, bool with_multiplicities, Arguments &arguments, Options options) {
    check(rootbound_options_set_bits(options, arguments.take_integer().value_or(0)));
    check(rootbound_options_set_exact_rationals(options, arguments.take_word("exact")));
    const std::optional<mpq_class> width = arguments.take_fraction();
    const std::vector<Root> roots = find(arguments, options, how);
    return list(roots.size(), [&](size_t i) -> gen {
        Number x = roots[i].number;
        if (width) {
            const mpz_class ratio(std::max<mpq_class>(-mpq_class(lo(x)), mpq_class(hi(x))) / *width);
            x = make(rootbound_number_refine, x.get(), mpz_sizeinbase(ratio.get_mpz_t(), 2), options);
        }
        const gen at = place(lo(x), hi(x));
        return with_multiplicities ? giac::makevecteur(at, int(roots[i].multiplicity)) : at;
    });
}

template <class T>
T answer(rootbound_status (*ask)(const mpz_t *, size_t, const rootbound_options *, T *),
         Arguments &arguments, Options options) {
    restrict_to(arguments.finish_search(options), options);
    const Coefficients p(arguments.coefficients(), options);
    T out;
    check(ask(p.data(), p.size(), options, &out));
    return out;
}

Owned<rootbound_expansion> expansion(Arguments &arguments, Options options) {
    const auto index = arguments.take_integer(), terms = arguments.take_integer();
    if (!terms)
        throw Failure{"expected the index of a root, from 0, and a number of terms"};
    const std::vector<Root> roots = find(arguments, options);
    if (*index >= roots.size())
        check(ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE);
    rootbound_expansion *made;
    check(rootbound_number_continued_fraction(roots[*index].number.get(), *terms, options, &made));
    return {made, rootbound_expansion_free};
}

} // namespace

gen vas(Arguments &arguments, Options options) {
    return places(rootbound_isolate, false, arguments, options);
}

gen realroot(Arguments &arguments, Options options) {
    return places(rootbound_isolate, true, arguments, options);
}

gen smallest(Arguments &arguments, Options options) {
    return places(rootbound_smallest, true, arguments, options);
}

gen largest(Arguments &arguments, Options options) {
    return places(rootbound_largest, true, arguments, options);
}

gen numbers(Arguments &arguments, Options options) {
    const std::vector<Root> roots = find(arguments, options);
    return list(roots.size(), [&](size_t i) { return to_gen(roots[i].number.get(), options); });
}

gen count(Arguments &arguments, Options options) {
    return int(arguments.function().is_plain() ? answer(rootbound_count, arguments, options)
                                               : find(arguments, options).size());
}

gen has_root(Arguments &arguments, Options options) {
    return boolean(arguments.function().is_plain() ? answer(rootbound_has_root, arguments, options)
                                                   : !find(arguments, options).empty());
}

gen variations(Arguments &arguments, Options options) {
    if (all_rational(arguments.coefficients()))
        return int(answer(rootbound_variations, arguments, options));
    // giac takes the range to t > 0, since only it can tell which of the new coefficients are 0.
    Range range = arguments.finish_search(options);
    enclose_all(arguments.coefficients(), 0);
    const Number from = to_end(range.lo), to = to_end(range.hi), zero = to_number(0);
    if (from && to && compare(from, to, options) > 0)
        check(ROOTBOUND_ERROR_REVERSED_RANGE);
    if (range.positive && (!from || compare(from, zero, options) < 0))
        range.lo = 0;
    const gen t = giac::identificateur(" rootbound"), &a = range.lo, &b = range.hi;
    const bool bounded = a != giac::minus_inf;
    if (bounded && to && compare(to_number(a), to, options) >= 0)
        return 0;
    const gen x = bounded ? (to ? (a + b * t) / (1 + t) : a + t) : to ? b - t : t;
    const vecteur p = quotient(giac::symb_horner(arguments.coefficients(), x), t, arguments.ctx).first;
    check(rootbound_options_set_positive(options, bounded || to));
    size_t count;
    check(rootbound_hosted_variations(hosted({with_zeros(p, arguments.ctx), true}).get(), options, &count));
    return int(count);
}

gen doubles(Arguments &arguments, Options options) {
    restrict_to(arguments.finish_search(options), options);
    if (arguments.function().is_plain()) {
        const Coefficients p(arguments.coefficients(), options);
        std::vector<double> roots(p.size());
        size_t count;
        check(rootbound_doubles(p.data(), p.size(), options, roots.data(), &count));
        roots.resize(count);
        // Each root is listed once, and equal doubles may be one root or several.
        if (std::adjacent_find(roots.begin(), roots.end()) == roots.end())
            return list(count, [&](size_t i) { return to_gen(roots[i]); });
    }
    const std::vector<Root> roots = zeros(rootbound_isolate, arguments.function(), options);
    return list(roots.size(), [&](size_t i) {
        double x;
        check(rootbound_number_double(roots[i].number.get(), options, &x));
        return to_gen(x);
    });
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
        check(rootbound_number_decimal(roots[i].number.get(), digits, options, text.data(), text.size()));
        return giac::string2gen(text.data(), false);
    });
}

gen quotients(Arguments &arguments, Options options) {
    const auto terms = expansion(arguments, options);
    return list(rootbound_expansion_len(terms.get()),
                [&](size_t i) { return to_gen(rootbound_expansion_quotient(terms.get(), i)); });
}

gen convergents(Arguments &arguments, Options options) {
    const auto terms = expansion(arguments, options);
    return list(rootbound_expansion_len(terms.get()), [&](size_t i) {
        mpq_srcptr convergent;
        check(rootbound_expansion_convergent(terms.get(), i, options, &convergent));
        return to_gen(convergent);
    });
}

} // namespace glue
