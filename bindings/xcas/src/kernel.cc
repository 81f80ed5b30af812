// SPDX-License-Identifier: GPL-3.0-or-later
// The commands on numbers: making them, their order, and polynomials at them.
#include "numbers.h"

namespace glue {
namespace {

gen take_constant(Arguments &arguments) { return exactly(arguments.take_next("a real number")); }

// Nothing at a pole.
std::optional<int> sign_at(const Function &f, const Number &x, Solver &solver) {
    for (const Polynomial &pole : f.poles)
        if (solver.sign(pole, x) == 0)
            return std::nullopt;
    return solver.sign(f.top, x) * solver.sign(f.bottom, x);
}

// The constant p(x). giac has no arithmetic on our numbers, so that is left to intervals.
gen at(const Polynomial &p, const gen &x) {
    return is_exact_real(x) && is_giacs(p.coefficients)
               ? giac::horner(p.coefficients, x)
               : giac::symbolic(giac::at_horner, giac::makesequence(p.coefficients, x));
}

} // namespace

gen numbers(Arguments &arguments, Solver &solver) {
    const Range range = query(arguments, solver);
    const Function &f = arguments.function();
    // The library can leave out the rest of the line itself.
    if (f.is_plain())
        solver.restrict_to(range);
    const std::vector<Root> roots = f.is_plain() ? solver.roots(f.top) : zeros(f, range, solver);
    return list(roots.size(), arguments.ctx,
                [&](size_t i) { return to_gen(roots[i].number, solver.options); });
}

gen number(Arguments &arguments, Solver &solver) {
    if (arguments.all().empty()) {
        const gen constant = take_constant(arguments);
        arguments.finish();
        return to_gen(solver.number(constant), solver.options);
    }
    const vecteur roots = *numbers(arguments, solver)._VECTptr;
    if (roots.size() != 1)
        throw Failure{"expected one root in the range, but there are " + std::to_string(roots.size())};
    return roots.front();
}

gen compare(Arguments &arguments, Solver &solver) {
    const gen x = take_constant(arguments), y = take_constant(arguments);
    arguments.finish();
    return solver.compare(solver.number(x), solver.number(y));
}

gen between(Arguments &arguments, Solver &solver) {
    const gen x = take_constant(arguments), y = take_constant(arguments);
    arguments.finish();
    const auto [lo, hi] = solver.ends({x, y});
    return solver.between(lo, hi);
}

gen sign(Arguments &arguments, Solver &solver) {
    const Number x = solver.number(take_constant(arguments));
    arguments.finish();
    const std::optional<int> sign = sign_at(arguments.function(), x, solver);
    return sign ? gen(*sign) : giac::undef;
}

gen value(Arguments &arguments, Solver &solver) {
    const Number x = solver.number(take_constant(arguments));
    arguments.finish();
    const Function &f = arguments.function();
    const std::optional<int> sign = sign_at(f, x, solver);
    if (!sign || *sign == 0)
        return sign ? to_gen(0.0) : giac::undef;
    double y;
    if (f.poles.empty() && f.is_rational()) {
        const Coefficients p(f.top.coefficients, solver.options);
        const mpq_class scale = p.scale() / enclose(f.bottom.coefficients.front(), 0).lo;
        check(rootbound_number_evaluate(x.get(), p.data(), p.size(), scale.get_mpq_t(), solver.options,
                                        &y));
    } else {
        const gen point = to_gen(x, solver.options);
        const gen top = at(f.top, point), bottom = at(f.bottom, point);
        const gen ratio = is_exact_real(top) && is_exact_real(bottom)
                              ? top / bottom
                              : giac::symbolic(giac::at_division, giac::makesequence(top, bottom));
        check(rootbound_number_double(solver.number(ratio).get(), solver.options, &y));
    }
    return to_gen(y);
}

} // namespace glue
