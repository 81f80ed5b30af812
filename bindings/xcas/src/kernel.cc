// SPDX-License-Identifier: GPL-3.0-or-later
// The commands on numbers: their order, and the signs and values of polynomials at them and between.
#include "numbers.h"

namespace glue {
namespace {

gen take_constant(Arguments &arguments) { return exactly(arguments.take_next("a real number")); }

// Nothing at a pole.
std::optional<int> sign_of(const Function &f, const Number &x, Options options) {
    for (const Polynomial &pole : f.poles)
        if (sign_at(hosted(pole), x, options) == 0)
            return std::nullopt;
    return sign_at(hosted(f.top), x, options) * sign_at(hosted(f.bottom), x, options);
}

// The constant p(x). giac has no arithmetic on our numbers, so that is left to intervals.
gen at(const Polynomial &p, const gen &x) {
    return is_exact_real(x) && is_giacs(p.coefficients)
               ? giac::horner(p.coefficients, x)
               : giac::symbolic(giac::at_horner, giac::makesequence(p.coefficients, x));
}

gen simplest(const gen &x, const gen &y, Options options) {
    return to_gen(lo(make(rootbound_number_between, to_end(x).get(), to_end(y).get(), options)));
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
        return to_gen(to_number(constant).get(), options);
    }
    const vecteur roots = *numbers(arguments, options)._VECTptr;
    if (roots.size() != 1)
        throw Failure{"expected one root in the range, but there are " + std::to_string(roots.size())};
    return roots.front();
}

gen order(Arguments &arguments, Options options) {
    const gen x = take_constant(arguments), y = take_constant(arguments);
    arguments.finish();
    return compare(to_number(x), to_number(y), options);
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
    double y;
    if (f.is_plain() && all_rational(f.bottom.coefficients)) {
        const Polynomial p{giac::divvecteur(f.top.coefficients, f.bottom.coefficients.front())};
        check(rootbound_hosted_evaluate(hosted(p).get(), x.get(), options, &y));
    } else {
        const gen point = to_gen(x.get(), options);
        const gen top = at(f.top, point), bottom = at(f.bottom, point);
        const gen ratio = is_exact_real(top) && is_exact_real(bottom)
                              ? top / bottom
                              : giac::symbolic(giac::at_division, giac::makesequence(top, bottom));
        check(rootbound_number_double(to_number(ratio).get(), options, &y));
    }
    return to_gen(y);
}

gen chart(Arguments &arguments, Options options) {
    const Range range = arguments.finish_search(options);
    if (range.positive)
        throw Failure{"unexpected argument \"positive\"; give the range 0..inf"};
    restrict_to(range, options);
    std::vector<Hosted> owned;
    std::vector<rootbound_hosted *> parts;
    const auto add = [&](const Polynomial &p) { parts.push_back(owned.emplace_back(hosted(p)).get()); };
    for (const Function &f : arguments.all()) {
        add(f.top);
        add(f.bottom);
        std::for_each(f.poles.begin(), f.poles.end(), add);
    }
    rootbound_chart *made;
    check(rootbound_hosted_chart(parts.data(), parts.size(), options, &made));
    const Owned<rootbound_chart> cells(made, rootbound_chart_free);
    return list(rootbound_chart_len(made), [&](size_t i) {
        const rootbound_number *from = rootbound_chart_lo(made, i), *to = rootbound_chart_hi(made, i);
        const gen start = from ? to_gen(from, options) : giac::minus_inf;
        const gen end = to ? to_gen(to, options) : giac::plus_inf;
        const mpq_srcptr sample = rootbound_chart_sample(made, i);
        // Beside an end that was still enclosed, that need not be the simplest fraction.
        const bool rough = rootbound_number_is_enclosed(from) || rootbound_number_is_enclosed(to);
        const gen inside = !sample ? start : rough ? simplest(start, end, options) : to_gen(sample);
        const vecteur signs = signs_of(arguments.all(), rootbound_chart_signs(made, i));
        return giac::makevecteur(start, end, inside, signs);
    });
}

} // namespace glue
