// SPDX-License-Identifier: GPL-3.0-or-later
// The command for sign charts.
#include "numbers.h"

namespace glue {
namespace {

// The sample of a point is nothing.
struct Cell {
    End lo, hi;
    std::optional<gen> sample;
    std::vector<int> signs;
};

using Parts = std::vector<const Polynomial *>;

bool is_zero(const Polynomial &p) {
    const vecteur &c = p.coefficients;
    return !c.empty() && std::all_of(c.begin(), c.end(), [](const gen &a) { return a == 0; });
}

std::vector<Cell> rational_chart(const Parts &parts, const Range &range, Solver &solver) {
    const std::pair<End, End> ends = solver.ends(range);
    solver.restrict_to(range);
    std::list<Coefficients> owned;
    std::vector<const mpz_t *> polys;
    std::vector<size_t> lens;
    for (const Polynomial *p : parts) {
        polys.push_back(owned.emplace_back(p->coefficients, solver.options).data());
        lens.push_back(owned.back().size());
    }
    rootbound_chart *made;
    check(rootbound_sign_chart(polys.data(), lens.data(), parts.size(), solver.options, &made));
    const Owned<rootbound_chart> chart(made, rootbound_chart_free);

    // Only an end of the range can be enclosed, and ours has its source.
    const auto own = [&](const rootbound_number *x, const End &end) -> End {
        if (!x || rootbound_number_is_enclosed(x))
            return x ? end : End();
        rootbound_number *copy;
        check(rootbound_number_copy(x, &copy));
        return Number(copy);
    };
    std::vector<Cell> cells;
    for (size_t i = 0; i < rootbound_chart_len(made); i++) {
        check_interrupt(solver.ctx);
        const mpq_srcptr sample = rootbound_chart_sample(made, i);
        const int8_t *const signs = rootbound_chart_signs(made, i);
        cells.push_back({own(rootbound_chart_lo(made, i), ends.first),
                         own(rootbound_chart_hi(made, i), ends.second),
                         sample ? std::optional(to_gen(sample)) : std::nullopt,
                         {signs, signs + parts.size()}});
    }
    return cells;
}

// The same cells for coefficients that the library's chart does not take, from its other questions.
std::vector<Cell> real_chart(const Parts &parts, const Range &range, Solver &solver) {
    std::vector<Root> points;
    for (const Polynomial *p : parts)
        for (const Root &root : is_zero(*p) ? std::vector<Root>() : solver.roots(*p))
            points.push_back(root);
    keep_within(range, points, solver);
    std::stable_sort(points.begin(), points.end(), [&](const Root &a, const Root &b) {
        return solver.compare(a.number, b.number) < 0;
    });

    std::vector<Cell> cells;
    const auto add = [&](const End &lo, const End &hi, const std::optional<gen> &sample) {
        check_interrupt(solver.ctx);
        const Number x = sample ? solver.number(*sample) : *lo;
        cells.push_back({lo, hi, sample, {}});
        for (const Polynomial *p : parts)
            cells.back().signs.push_back(solver.sign(*p, x));
    };
    const auto apart = [&](const End &a, const End &b) {
        return !a || !b || solver.compare(*a, *b) < 0;
    };
    auto [last, hi] = solver.ends(range);
    for (const Root &point : points) {
        const bool beyond = apart(last, point.number);
        if (beyond)
            add(last, point.number, solver.between(last, point.number));
        if (beyond || cells.empty())
            add(point.number, point.number, std::nullopt);
        last = point.number;
    }
    if (apart(last, hi))
        add(last, hi, solver.between(last, hi));
    else if (cells.empty())
        add(last, hi, std::nullopt);
    return cells;
}

// One sign for each function, from those of its parts; infinity at a pole, since giac takes a list
// that starts with undef for an error.
vecteur signs_of(const std::vector<Function> &functions, const std::vector<int> &of_parts) {
    vecteur signs;
    auto next = of_parts.begin();
    for (const Function &f : functions) {
        const auto poles = next + 2, end = poles + f.poles.size();
        signs.push_back(std::count(poles, end, 0) ? giac::unsigned_inf : gen(next[0] * next[1]));
        next = end;
    }
    return signs;
}

} // namespace

gen chart(Arguments &arguments, Solver &solver) {
    const Range range = query(arguments, solver);
    if (range.positive)
        throw Failure{"unexpected argument \"positive\"; give the range 0..inf"};
    const std::vector<Function> &all = arguments.all();
    Parts parts;
    for (const Function &f : all) {
        parts.insert(parts.end(), {&f.top, &f.bottom});
        for (const Polynomial &pole : f.poles)
            parts.push_back(&pole);
    }
    const bool rational = std::all_of(all.begin(), all.end(), std::mem_fn(&Function::is_rational));
    const std::vector<Cell> cells = (rational ? rational_chart : real_chart)(parts, range, solver);
    return list(cells.size(), arguments.ctx, [&](size_t i) {
        const Cell &cell = cells[i];
        const gen lo = cell.lo ? to_gen(*cell.lo, solver.options) : giac::minus_inf;
        const gen hi = cell.hi ? to_gen(*cell.hi, solver.options) : giac::plus_inf;
        return giac::makevecteur(lo, hi, cell.sample.value_or(lo), signs_of(all, cell.signs));
    });
}

} // namespace glue
