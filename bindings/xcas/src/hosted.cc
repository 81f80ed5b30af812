// SPDX-License-Identifier: GPL-3.0-or-later
// Polynomials as the library's handles, which ask giac what they need; and their roots as numbers.
#include "numbers.h"

namespace glue {
namespace {

void release(void *data) { delete static_cast<Polynomial *>(data); }

void add(rootbound_box *box, const Polynomial &p) {
    check(rootbound_box_add(box, new Polynomial(p), p.coefficients.size(), p.multiplicity));
}

void answer(const rootbound_question &question) {
    const Polynomial &p = *static_cast<const Polynomial *>(question.data);
    const auto *other = static_cast<const Polynomial *>(question.other);
    if (question.kind == ROOTBOUND_ASK_ENCLOSE) {
        const bool boxed = p.function != 0;
        const vecteur all = boxed ? enclosures(p.function, question.n) : p.coefficients;
        size_t i = 0;
        for (const Enclosure &c : enclose_all(all, question.n, boxed))
            check(rootbound_box_set(question.box, i++, c.lo.get_mpq_t(), c.hi.get_mpq_t()));
    } else if (!p.is_split && !all_rational(p.coefficients)) {
        throw Unsplit{};
    } else if (question.kind == ROOTBOUND_ASK_FACTORS) {
        for (const Polynomial &factor : p.factors)
            add(question.box, factor);
    } else if (question.kind == ROOTBOUND_ASK_NORM && !p.norm.empty()) {
        add(question.box, {p.norm});
    } else if (question.kind == ROOTBOUND_ASK_GCD && other && divides(p, *other, current_context())) {
        add(question.box, p);
    }
}

int ask(const rootbound_question *question) {
    return caught([&] { answer(*question); });
}

} // namespace

Hosted hosted(const Polynomial &p, uint64_t max_bits) {
    rootbound_hosted *made;
    check(rootbound_hosted_new(ask, release, new Polynomial(p), p.coefficients.size(), max_bits, &made));
    return {made, rootbound_hosted_free};
}

Number own(rootbound_number *x) { return {x, rootbound_number_free}; }

std::vector<Root> roots_of(const Polynomial &p, Options options, uint64_t max_bits) {
    std::vector<rootbound_number *> numbers(p.coefficients.size());
    std::vector<size_t> multiplicities(numbers.size());
    size_t count;
    check(rootbound_hosted_numbers(hosted(p, max_bits).get(), options, numbers.data(),
                                   multiplicities.data(), &count));
    std::vector<Root> roots;
    for (size_t i = 0; i < count; i++)
        roots.push_back({own(numbers[i]), multiplicities[i]});
    return roots;
}

Number to_number(const gen &constant) {
    if (const Number *ours = number_in(constant))
        return *ours;
    Number x;
    // The command's own options may have a range.
    shielded(current_context(), [&](Options options) {
        if (is_exact_real(constant))
            return void(x = make(rootbound_number_from_rational, to_mpq(constant).get_mpq_t(), options));
        enclose(constant, 0); // so that an error names it as it was written
        const vecteur linear = giac::makevecteur(1, giac::symbolic(giac::at_neg, constant));
        const Root root = roots_of(split(linear, current_context()), options).at(0);
        x = make(rootbound_number_exact, root.number.get(), options);
    });
    return x;
}

Number to_end(const gen &end) {
    return end == giac::minus_inf || end == giac::plus_inf ? nullptr : to_number(end);
}

void restrict_to(const Range &range, Options options) {
    if (range.lo != giac::minus_inf || range.hi != giac::plus_inf)
        check(rootbound_options_set_range_numbers(options, to_end(range.lo).get(), to_end(range.hi).get()));
    check(rootbound_options_set_positive(options, range.positive));
}

int compare(const Number &x, const Number &y, Options options) {
    int order;
    check(rootbound_number_compare(x.get(), y.get(), options, &order));
    return order;
}

int sign_at(const Hosted &p, const Number &x, Options options) {
    int sign;
    check(rootbound_hosted_sign(p.get(), x.get(), options, &sign));
    return sign;
}

} // namespace glue
