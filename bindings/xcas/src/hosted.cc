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
        const Box box = enclose_all(all, question.n, boxed);
        for (size_t i = 0; i < all.size(); i++)
            check(rootbound_box_set(question.box, i, array(box.lo)[i], array(box.hi)[i]));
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

int on_question(const rootbound_question *question) {
    return caught([&] { answer(*question); });
}

} // namespace

Hosted hosted(const Polynomial &p, uint64_t max_bits) {
    const size_t len = p.coefficients.size();
    return ask(rootbound_hosted_new, on_question, release, new Polynomial(p), len, max_bits);
}

std::vector<Root> roots_of(const Polynomial &p, Options options, uint64_t max_bits) {
    std::vector<rootbound_number *> numbers(p.coefficients.size());
    std::vector<size_t> multiplicities(numbers.size());
    const size_t count =
        ask(rootbound_hosted_numbers, hosted(p, max_bits), options, numbers.data(), multiplicities.data());
    std::vector<Root> roots;
    for (size_t i = 0; i < count; i++)
        roots.push_back({own(numbers[i]), multiplicities[i]});
    return roots;
}

Number to_number(const gen &constant) {
    if (const Number *ours = number_in(constant))
        return *ours;
    // The command's own options may have a range.
    return shielded(current_context(), [&](Options options) {
        if (is_exact_real(constant))
            return ask(rootbound_number_from_rational, to_mpq(constant).get_mpq_t(), options);
        enclose(constant, 0); // so that an error names it as it was written
        const vecteur linear = giac::makevecteur(1, giac::symbolic(giac::at_neg, constant));
        const Root root = roots_of(split(linear, current_context()), options).at(0);
        return ask(rootbound_number_exact, root.number, options);
    });
}

Number to_end(const gen &end) {
    return end == giac::minus_inf || end == giac::plus_inf ? Number() : to_number(end);
}

void restrict_to(const Range &range, Options options) {
    if (range.lo != giac::minus_inf || range.hi != giac::plus_inf)
        check(rootbound_options_set_range_numbers(options, to_end(range.lo), to_end(range.hi)));
    check(rootbound_options_set_positive(options, range.positive));
}

int sign_at(const Polynomial &p, const Number &x, Options options) {
    if (!all_rational(p.coefficients))
        return ask(rootbound_hosted_sign, hosted(p), x, options);
    const Coefficients q(p.coefficients, options);
    return ask(rootbound_number_sign_of, x, q.data(), q.size(), options);
}

} // namespace glue
