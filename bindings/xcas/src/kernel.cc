// SPDX-License-Identifier: GPL-3.0-or-later
// The commands on numbers: their order, and the signs and values of polynomials at them and between.
#include "numbers.h"

namespace glue {
namespace {

gen take_constant(Arguments &arguments) { return exactly(arguments.take_next("a real number")); }

// Nothing at a pole.
std::optional<int> sign_of(const Function &f, const Number &x, Options options) {
    for (const Polynomial &pole : f.poles)
        if (sign_at(pole, x, options) == 0)
            return std::nullopt;
    return sign_at(f.top, x, options) * sign_at(f.bottom, x, options);
}

// The constant p(x). giac has no arithmetic on our numbers, so that is left to intervals.
gen at(const Polynomial &p, const gen &x) {
    return is_exact_real(x) && is_giacs(p.coefficients)
               ? giac::horner(p.coefficients, x)
               : giac::symbolic(giac::at_horner, giac::makesequence(p.coefficients, x));
}

gen simplest(const gen &x, const gen &y, Options options) {
    return to_gen(lo(ask(rootbound_number_between, to_end(x), to_end(y), options)));
}

// One sign for each function, from those of its top, bottom and poles; infinity at a pole, since giac
// takes a list that starts with undef for an error.
vecteur signs_of(const std::vector<Function> &functions, const int8_t *next) {
    vecteur signs;
    for (const Function &f : functions) {
        const auto poles = next + 2, end = poles + f.poles.size();
        signs.push_back(std::count(poles, end, 0) ? giac::unsigned_inf : gen(next[0] * next[1]));
        next = end;
    }
    return signs;
}

} // namespace

gen number(Arguments &arguments, Options options) {
    if (arguments.all().empty()) {
        const gen constant = take_constant(arguments);
        arguments.finish();
        return to_gen(to_number(constant), options);
    }
    const vecteur roots = *numbers(arguments, options)._VECTptr;
    if (roots.size() != 1)
        throw Failure{"expected one root in the range, but there are " + std::to_string(roots.size())};
    return roots.front();
}

gen order(Arguments &arguments, Options options) {
    const gen x = take_constant(arguments), y = take_constant(arguments);
    arguments.finish();
    return ask(rootbound_number_compare, to_number(x), to_number(y), options);
}

gen between(Arguments &arguments, Options options) {
    const gen x = take_constant(arguments), y = take_constant(arguments);
    arguments.finish();
    if (x == giac::plus_inf || y == giac::minus_inf)
        check(ROOTBOUND_ERROR_NOTHING_BETWEEN);
    return simplest(x, y, options);
}

gen sign(Arguments &arguments, Options options) {
    const Number x = to_number(take_constant(arguments));
    arguments.finish();
    const std::optional<int> sign = sign_of(arguments.function(), x, options);
    return sign ? gen(*sign) : giac::undef;
}

gen value(Arguments &arguments, Options options) {
    const Number x = to_number(take_constant(arguments));
    arguments.finish();
    const Function &f = arguments.function();
    const std::optional<int> sign = sign_of(f, x, options);
    if (!sign || *sign == 0)
        return sign ? to_gen(0.0) : giac::undef;
    if (f.is_plain() && all_rational(f.bottom.coefficients)) {
        const Polynomial p{giac::divvecteur(f.top.coefficients, f.bottom.coefficients.front())};
        return to_gen(ask(rootbound_hosted_evaluate, hosted(p), x, options));
    }
    const gen point = to_gen(x, options), top = at(f.top, point), bottom = at(f.bottom, point);
    const gen ratio = is_exact_real(top) && is_exact_real(bottom)
                          ? top / bottom
                          : giac::symbolic(giac::at_division, giac::makesequence(top, bottom));
    return to_gen(ask(rootbound_number_double, to_number(ratio), options));
}

gen chart(Arguments &arguments, Options options) {
    const Range range = arguments.finish_search(options);
    if (range.positive)
        throw Failure{"unexpected argument \"positive\"; give the range 0..inf"};
    restrict_to(range, options);
    std::vector<Hosted> owned;
    std::vector<rootbound_hosted *> parts;
    const auto add = [&](const Polynomial &p) { parts.push_back(owned.emplace_back(hosted(p))); };
    for (const Function &f : arguments.all()) {
        add(f.top);
        add(f.bottom);
        std::for_each(f.poles.begin(), f.poles.end(), add);
    }
    const auto cells = ask(rootbound_hosted_chart, parts.data(), parts.size(), options);
    return list(rootbound_chart_len(cells), [&](size_t i) {
        const rootbound_number *from = rootbound_chart_lo(cells, i), *to = rootbound_chart_hi(cells, i);
        const gen start = from ? to_gen(from, options) : giac::minus_inf;
        const gen end = to ? to_gen(to, options) : giac::plus_inf;
        const mpq_srcptr sample = rootbound_chart_sample(cells, i);
        // Beside an end that was still enclosed, that need not be the simplest fraction.
        const bool rough = rootbound_number_is_enclosed(from) || rootbound_number_is_enclosed(to);
        const gen inside = !sample ? start : rough ? simplest(start, end, options) : to_gen(sample);
        const vecteur signs = signs_of(arguments.all(), rootbound_chart_signs(cells, i));
        return giac::makevecteur(start, end, inside, signs);
    });
}

} // namespace glue
