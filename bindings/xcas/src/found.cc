// SPDX-License-Identifier: GPL-3.0-or-later
// The roots that a command asks for.
#include "numbers.h"

namespace glue {
namespace {

template <class Unwanted> void drop(std::vector<Root> &roots, Unwanted unwanted) {
    roots.erase(
        std::remove_if(roots.begin(), roots.end(), [&](const Root &r) { return unwanted(r.number); }),
        roots.end());
}

// Roots of different factors come in entries that may overlap.
void separate(std::vector<Root> &roots, const Solver &solver) {
    for (size_t i = 1; i < roots.size(); i++) {
        Number &below = roots[i - 1].number, &above = roots[i].number;
        for (uint64_t bits = 4; mpq_cmp(below.hi(), above.lo()) >= 0; bits *= 2) {
            below = solver.refined(below, bits);
            above = solver.refined(above, bits);
        }
    }
}

} // namespace

void keep_within(const Range &range, std::vector<Root> &roots, Solver &solver) {
    const std::pair<End, End> ends = solver.ends(range);
    const Number zero = solver.number(0);
    drop(roots, [&](const Number &x) {
        return (ends.first && solver.compare(x, *ends.first) < 0) ||
               (ends.second && solver.compare(x, *ends.second) > 0) ||
               (range.positive && solver.compare(x, zero) <= 0);
    });
}

std::vector<Root> zeros(const Function &f, const Range &range, Solver &solver) {
    std::vector<Root> roots = solver.roots(f.top);
    if (f.top.factors.size() > 1)
        separate(roots, solver);
    keep_within(range, roots, solver);
    for (const Polynomial &pole : f.poles)
        drop(roots, [&](const Number &x) { return solver.sign(pole, x) == 0; });
    return roots;
}

Range query(Arguments &arguments, Solver &solver) {
    const Range range = arguments.take_range();
    if (uint32_t method; arguments.take_method(method)) {
        check(rootbound_options_set_algorithm(solver.options, ROOTBOUND_ALGORITHM_VAS_CF));
        check(rootbound_options_set_bound(solver.options, method));
    }
    arguments.finish();
    return range;
}

Found::Found(Search how, const Function &f, const Range &range, Solver &solver)
    : options_(solver.options) {
    if (f.is_plain()) {
        solver.restrict_to(range);
        whole_ = search(how, Coefficients(f.top.coefficients, options_), options_);
        return;
    }
    each_ = zeros(f, range, solver);
    if (how != rootbound_isolate && !each_.empty())
        each_ = {how == rootbound_smallest ? each_.front() : each_.back()};
}

size_t Found::size() const { return whole_ ? rootbound_roots_len(whole_.get()) : each_.size(); }

gen Found::place(size_t i) const {
    return whole_ ? glue::place(whole_, i) : glue::place(each_[i].number.lo(), each_[i].number.hi());
}

int Found::multiplicity(size_t i) const {
    return int(whole_ ? rootbound_roots_multiplicity(whole_.get(), i) : each_[i].multiplicity);
}

double Found::nearest_double(size_t i) const {
    double x;
    check(whole_ ? rootbound_roots_double(whole_.get(), i, options_, &x)
                 : rootbound_number_double(each_[i].number.get(), options_, &x));
    return x;
}

void Found::decimal(size_t i, size_t digits, std::vector<char> &text) const {
    check(whole_ ? rootbound_roots_decimal(whole_.get(), i, digits, options_, text.data(), text.size())
                 : rootbound_number_decimal(each_[i].number.get(), digits, options_, text.data(),
                                            text.size()));
}

Owned<rootbound_expansion> Found::expansion(size_t i, size_t terms) const {
    if (i >= size())
        check(ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE);
    rootbound_expansion *out;
    check(whole_ ? rootbound_roots_continued_fraction(whole_.get(), i, terms, options_, &out)
                 : rootbound_number_continued_fraction(each_[i].number.get(), terms, options_, &out));
    return {out, rootbound_expansion_free};
}

} // namespace glue
