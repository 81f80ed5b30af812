// SPDX-License-Identifier: GPL-3.0-or-later
// Roots and constants as the library's numbers.
#include "numbers.h"

namespace glue {
namespace {

int give_box(uint64_t bits, rootbound_box *box, void *source) {
    return caught([&] {
        size_t i = 0;
        for (const Enclosure &c : static_cast<Source *>(source)->enclose(bits))
            check(rootbound_box_set(box, i++, c.lo.get_mpq_t(), c.hi.get_mpq_t()));
    });
}

std::vector<Root>
collect(size_t len, const std::shared_ptr<Source> &source,
        const std::function<rootbound_status(rootbound_number **, size_t *, size_t *)> &find) {
    std::vector<rootbound_number *> numbers(len);
    std::vector<size_t> multiplicities(len);
    size_t count;
    check(find(numbers.data(), multiplicities.data(), &count));
    std::vector<Root> roots;
    for (size_t i = 0; i < count; i++)
        roots.push_back({Number(numbers[i], source), multiplicities[i]});
    return roots;
}

} // namespace

Number Solver::number(const gen &constant) {
    if (const Number *ours = number_in(constant))
        return *ours;
    if (is_exact_real(constant)) {
        rootbound_number *made;
        check(rootbound_number_from_rational(Rational(constant).get(), options, &made));
        return made;
    }
    enclose(constant, 0); // so that an error names it as it was written
    const gen negative = giac::symbolic(giac::at_neg, constant);
    return roots(split(giac::makevecteur(1, negative), ctx)).at(0).number;
}

std::pair<End, End> Solver::ends(const Range &range) {
    const End lo = range.lo == giac::minus_inf ? End() : number(range.lo);
    const End hi = range.hi == giac::plus_inf ? End() : number(range.hi);
    if (lo && hi && compare(*lo, *hi) > 0)
        check(ROOTBOUND_ERROR_REVERSED_RANGE);
    return {lo, hi};
}

void Solver::restrict_to(const Range &range) {
    if ((is_exact_real(range.lo) || range.lo == giac::minus_inf) &&
        (is_exact_real(range.hi) || range.hi == giac::plus_inf)) {
        set_range(options, range.lo, range.hi);
    } else {
        const auto [lo, hi] = ends(range);
        check(rootbound_options_set_range_numbers(options, get(lo), get(hi)));
    }
    check(rootbound_options_set_positive(options, range.positive));
    restricted_ = true;
}

std::vector<Root> Solver::roots(std::shared_ptr<Source> source, size_t len, uint64_t max_bits) {
    return collect(len, source, [&](rootbound_number **numbers, size_t *multiplicities, size_t *count) {
        return rootbound_numbers_enclosed(give_box, source.get(), len, max_bits, options, numbers,
                                          multiplicities, count);
    });
}

const std::vector<Root> &Solver::roots(const Factor &factor) {
    const vecteur &p = factor.coefficients;
    for (const auto &[other, found] : known_)
        if (other == p && !(restricted_ && all_rational(p)))
            return found;
    std::vector<Root> found;
    if (all_rational(p)) {
        const Coefficients q(p, options);
        found = collect(
            q.size(), nullptr, [&](rootbound_number **numbers, size_t *multiplicities, size_t *count) {
                return rootbound_numbers(q.data(), q.size(), options, numbers, multiplicities, count);
            });
    } else {
        const auto enclose = [p](uint64_t bits) { return enclose_all(p, bits); };
        found = roots(std::make_shared<Source>(Source{enclose, gen(p, giac::_POLY1__VECT)}), p.size(),
                      max_bits_);
        for (Root &root : found)
            root.number = as_root_of(factor.norm, root.number);
    }
    return known_.emplace_back(p, found).second;
}

std::vector<Root> Solver::roots(const Polynomial &p) {
    if (p.factors.empty())
        return roots(Factor{p.coefficients, 1, {}});
    std::vector<Root> all;
    for (const Factor &factor : p.factors)
        for (const Root &root : roots(factor))
            all.push_back({root.number, root.multiplicity * factor.multiplicity});
    std::stable_sort(all.begin(), all.end(),
                     [&](const Root &a, const Root &b) { return compare(a.number, b.number) < 0; });
    // giac's factors need not be coprime.
    std::vector<Root> distinct;
    for (const Root &root : all)
        if (!distinct.empty() && compare(distinct.back().number, root.number) == 0)
            distinct.back().multiplicity += root.multiplicity;
        else
            distinct.push_back(root);
    return distinct;
}

// The enclosed number as a root of an integer polynomial, whose equalities can be decided.
Number Solver::as_root_of(const vecteur &norm, Number x) const {
    if (norm.empty() || !rootbound_number_is_enclosed(x.get()))
        return x;
    const Coefficients p(norm, options);
    for (uint64_t bits = 64; bits <= ROOTBOUND_DEFAULT_ENCLOSURE_BITS; bits *= 2) {
        x = refined(x, bits);
        rootbound_number *exact;
        const auto status = rootbound_number_new(p.data(), p.size(), x.lo(), x.hi(), options, &exact);
        if (status != ROOTBOUND_ERROR_NOT_ISOLATING) {
            check(status);
            return exact;
        }
    }
    return x;
}

int Solver::compare(const Number &x, const Number &y) const {
    int order;
    check(rootbound_number_compare(x.get(), y.get(), options, &order));
    return order;
}

int Solver::sign(const Polynomial &p, const Number &x) {
    int sign;
    const vecteur &c = p.coefficients;
    const auto leading = std::find_if(c.begin(), c.end(), [](const gen &a) { return a != 0; });
    if (leading == c.end() && !c.empty())
        return 0;
    if (all_rational(c) && !rootbound_number_is_enclosed(x.get())) {
        const Coefficients q(c, options);
        check(rootbound_number_sign_of(x.get(), q.data(), q.size(), options, &sign));
        return sign;
    }
    // The sign far to the right, turned by each root on the way.
    const std::vector<Root> all = roots(p);
    sign = compare(number(*leading), number(0));
    for (const Root &root : all) {
        const int side = compare(x, root.number);
        sign *= side < 0 && root.multiplicity % 2 ? -1 : side != 0;
    }
    return sign;
}

gen Solver::between(const End &x, const End &y) const {
    rootbound_number *made;
    check(rootbound_number_between(get(x), get(y), options, &made));
    return to_gen(Number(made).lo());
}

Number Solver::refined(const Number &x, uint64_t bits) const {
    rootbound_number *narrow;
    check(rootbound_number_refine(x.get(), bits, options, &narrow));
    return {narrow, x.source};
}

} // namespace glue
