// SPDX-License-Identifier: GPL-3.0-or-later
// The commands that find real roots.
#include "glue.h"

namespace glue {
namespace {

using Roots = Owned<rootbound_roots>;
using Search = decltype(&rootbound_isolate);

// Reads the remaining arguments, which say where and how to search.
Coefficients query(Arguments &arguments, rootbound_options *options) {
    arguments.take_range(options);
    check(rootbound_options_set_positive(options, arguments.take_word("positive")));
    if (uint32_t method; arguments.take_method(method)) {
        check(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF));
        check(rootbound_options_set_bound(options, method));
    }
    arguments.finish();
    return Coefficients(arguments.real_coefficients(), options);
}

Roots find(Search search, Arguments &arguments, rootbound_options *options) {
    const Coefficients p = query(arguments, options);
    rootbound_roots *roots;
    check(search(p.data(), p.size(), options, &roots));
    return Roots(roots, rootbound_roots_free);
}

Roots find_intervals(Search search, Arguments &arguments, rootbound_options *options) {
    if (uint64_t bits; arguments.take_integer(bits))
        check(rootbound_options_set_bits(options, bits));
    check(rootbound_options_set_exact_rationals(options, arguments.take_word("exact")));
    return find(search, arguments, options);
}

gen list(size_t size, const context *ctx, const std::function<gen(size_t)> &entry) {
    vecteur entries;
    for (size_t i = 0; i < size; i++) {
        check_interrupt(ctx);
        entries.push_back(entry(i));
    }
    return entries;
}

gen place(const Roots &roots, size_t i) {
    const mpq_srcptr lo = rootbound_roots_lo(roots.get(), i), hi = rootbound_roots_hi(roots.get(), i);
    return mpq_equal(lo, hi) ? to_gen(lo) : giac::makevecteur(to_gen(lo), to_gen(hi));
}

gen with_multiplicities(Search search, Arguments &arguments, rootbound_options *options) {
    const Roots roots = find_intervals(search, arguments, options);
    return list(rootbound_roots_len(roots.get()), arguments.ctx, [&](size_t i) {
        return giac::makevecteur(place(roots, i), int(rootbound_roots_multiplicity(roots.get(), i)));
    });
}

template <class T>
T answer(rootbound_status (*ask)(const mpz_t *, size_t, const rootbound_options *, T *),
         Arguments &arguments, rootbound_options *options) {
    const Coefficients p = query(arguments, options);
    T out;
    check(ask(p.data(), p.size(), options, &out));
    return out;
}

Owned<rootbound_expansion> expansion(Arguments &arguments, rootbound_options *options) {
    uint64_t index, terms;
    if (!arguments.take_integer(index) || !arguments.take_integer(terms))
        throw Failure{"expected the index of a root, from 0, and a number of terms"};
    const Roots roots = find(rootbound_isolate, arguments, options);
    rootbound_expansion *out;
    check(rootbound_roots_continued_fraction(roots.get(), index, terms, options, &out));
    return {out, rootbound_expansion_free};
}

} // namespace

gen vas(Arguments &arguments, rootbound_options *options) {
    const Roots roots = find_intervals(rootbound_isolate, arguments, options);
    return list(rootbound_roots_len(roots.get()), arguments.ctx,
                [&](size_t i) { return place(roots, i); });
}

gen realroot(Arguments &arguments, rootbound_options *options) {
    return with_multiplicities(rootbound_isolate, arguments, options);
}

gen smallest(Arguments &arguments, rootbound_options *options) {
    return with_multiplicities(rootbound_smallest, arguments, options);
}

gen largest(Arguments &arguments, rootbound_options *options) {
    return with_multiplicities(rootbound_largest, arguments, options);
}

gen count(Arguments &arguments, rootbound_options *options) {
    return int(answer(rootbound_count, arguments, options));
}

gen has_root(Arguments &arguments, rootbound_options *options) {
    return giac::change_subtype(int(answer(rootbound_has_root, arguments, options)),
                                giac::_INT_BOOLEAN);
}

gen variations(Arguments &arguments, rootbound_options *options) {
    return int(answer(rootbound_variations, arguments, options));
}

gen doubles(Arguments &arguments, rootbound_options *options) {
    const Roots roots = find(rootbound_isolate, arguments, options);
    return list(rootbound_roots_len(roots.get()), arguments.ctx, [&](size_t i) {
        double x;
        check(rootbound_roots_double(roots.get(), i, options, &x));
        if (std::isinf(x))
            return x < 0 ? giac::minus_inf : giac::plus_inf;
        // giac's hardware floats lose their low bits to a type tag; an MPFR float keeps all 53.
        giac::real_object real;
        mpfr_set_prec(real.inf, 53);
        mpfr_set_d(real.inf, x, MPFR_RNDN);
        return gen(real);
    });
}

gen digits(Arguments &arguments, rootbound_options *options) {
    uint64_t digits;
    if (!arguments.take_integer(digits) || digits == 0)
        throw Failure{"expected a positive number of digits"};
    if (digits > ROOTBOUND_MAX_DIGITS)
        check(ROOTBOUND_ERROR_PRECISION_LIMIT);
    const Roots roots = find(rootbound_isolate, arguments, options);
    std::vector<char> text(digits + ROOTBOUND_DECIMAL_EXTRA);
    return list(rootbound_roots_len(roots.get()), arguments.ctx, [&](size_t i) {
        check(rootbound_roots_decimal(roots.get(), i, digits, options, text.data(), text.size()));
        return giac::string2gen(text.data(), false);
    });
}

gen quotients(Arguments &arguments, rootbound_options *options) {
    const auto terms = expansion(arguments, options);
    return list(rootbound_expansion_len(terms.get()), arguments.ctx,
                [&](size_t i) { return to_gen(rootbound_expansion_quotient(terms.get(), i)); });
}

gen convergents(Arguments &arguments, rootbound_options *options) {
    const auto terms = expansion(arguments, options);
    return list(rootbound_expansion_len(terms.get()), arguments.ctx, [&](size_t i) {
        mpq_srcptr convergent;
        check(rootbound_expansion_convergent(terms.get(), i, options, &convergent));
        return to_gen(convergent);
    });
}

} // namespace glue
