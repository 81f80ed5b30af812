// SPDX-License-Identifier: GPL-3.0-or-later
// Expressions, equations and texts as lists of coefficients.
#include "input.h"

namespace glue {
namespace {

const std::string EXPECTED =
    "expected a polynomial, a rational function or an equation of them, but found ";

bool holds(const gen &expression, const gen &x) {
    return giac::equalposcomp(giac::lidnt(expression), x);
}

gen variable(const vecteur &inputs, const context *ctx) {
    const vecteur constants =
        giac::makevecteur(giac::cst_pi, giac::cst_euler_gamma, giac::unsigned_inf, giac::undef);
    vecteur names;
    for (const gen &input : inputs)
        for (const gen &name : input.type == giac::_VECT ? vecteur() : giac::lidnt(input))
            if (!giac::equalposcomp(constants, name) && !giac::equalposcomp(names, name))
                names.push_back(name);
    if (names.size() > 1)
        throw Failure{EXPECTED + "two variables, " + names[0].print(ctx) + " and " +
                      names[1].print(ctx) + "; give one of them a value"};
    return names.empty() ? giac::vx_var : names.front();
}

// Adds what `f` divides by, where that depends on `x`.
void add_divisors(const gen &f, const gen &x, vecteur &divisors, const context *ctx) {
    if (f.type == giac::_FRAC && holds(f._FRACptr->den, x))
        divisors.push_back(f._FRACptr->den);
    if (f.type != giac::_SYMB)
        return;
    const vecteur operands = giac::gen2vecteur(f._SYMBptr->feuille);
    gen divisor = 1;
    if (f.is_symb_of_sommet(giac::at_inv) || f.is_symb_of_sommet(giac::at_division))
        divisor = operands.back();
    if (f.is_symb_of_sommet(giac::at_pow) && giac::is_integer(operands.back()) &&
        !giac::is_positive(operands.back(), ctx))
        divisor = operands.front();
    while (divisor.is_symb_of_sommet(giac::at_pow) && giac::is_integer(divisor._SYMBptr->feuille[1]))
        divisor = gen(divisor._SYMBptr->feuille[0]);
    if (holds(divisor, x) && !giac::equalposcomp(divisors, divisor))
        divisors.push_back(divisor);
    for (const gen &operand : operands)
        add_divisors(operand, x, divisors, ctx);
}

// The left side less the right. Evaluating that could cancel a pole.
gen difference(const gen &relation) {
    const gen &sides = relation._SYMBptr->feuille;
    const gen negative = giac::symbolic(giac::at_neg, sides[1]);
    return giac::symbolic(giac::at_plus, giac::makesequence(sides[0], negative));
}

gen from_text(const std::string &text, Options options) {
    rootbound_poly *made;
    bool is_complex;
    rootbound_text_error error;
    const rootbound_status status =
        rootbound_poly_from_text(text.data(), text.size(), true, options, &made, &is_complex, &error);
    if (status != ROOTBOUND_OK)
        throw Failure{error.message, status};
    const auto poly = own(made);
    const mpz_t *const parts = rootbound_poly_coeffs(made);
    const size_t len = rootbound_poly_len(made) >> is_complex;
    const gen scale = to_gen(rootbound_poly_scale(made));
    return list(len, [&](size_t i) {
        const gen im = is_complex ? to_gen(parts[2 * len - 1 - i]) : 0;
        return scale * gen(to_gen(parts[len - 1 - i]), im);
    });
}

Function function(gen f, const gen &x, bool to_split, const context *ctx) {
    const auto polynomial = [&](const vecteur &p) {
        return to_split && !all_rational(p) ? split(p, ctx) : Polynomial{p};
    };
    if (f.type == giac::_STRNG)
        f = shielded(ctx, [&](Options options) { return from_text(*f._STRNGptr, options); });
    if (f.type == giac::_VECT)
        return {polynomial(*f._VECTptr), polynomial(vecteur(1, 1)), {}};
    if (giac::is_equal(f) && f._SYMBptr->feuille.type == giac::_VECT) {
        const vecteur &sides = *f._SYMBptr->feuille._VECTptr;
        if (sides.front().type == giac::_VECT || sides.back().type == giac::_VECT)
            throw Failure{EXPECTED + "a list in " + f.print(ctx) + "; write it with poly2symb"};
        f = difference(f);
    }
    if (giac::has_inf_or_undef(giac::lidnt(f)))
        throw Failure{EXPECTED + f.print(ctx)};
    if (giac::is_inequation(f))
        throw Failure{EXPECTED + "the inequality " + f.print(ctx) + "; chart the difference of its " +
                      "sides, and select the cells by their signs, as in select(c->c[3]==[1]," +
                      "rootbound_chart([" + difference(f).print(ctx) + "]))"};
    for (const gen &term : giac::lvar(f))
        if (term != x && holds(term, x))
            throw Failure{EXPECTED + "the term " + term.print(ctx) + "; use solve or fsolve for it"};

    const auto [top, bottom] = quotient(f, x, ctx);
    Function result{polynomial(top), polynomial(bottom), {}};
    vecteur divisors;
    add_divisors(f, x, divisors, ctx);
    for (const gen &divisor : divisors)
        result.poles.push_back(polynomial(quotient(divisor, x, ctx).first));
    return result;
}

} // namespace

std::pair<vecteur, vecteur> quotient(const gen &f, const gen &x, const context *ctx) {
    // Each constant is taken as one more variable, so that giac builds no field for it.
    vecteur variables(1, x);
    giac::lvar(f, variables);
    gen top, bottom;
    giac::fxnd(giac::e2r(f, variables, ctx), top, bottom);
    variables.erase(variables.begin());
    const auto coefficients = [&](const gen &p) {
        vecteur all = p.type == giac::_POLY ? giac::polynome2poly1(*p._POLYptr, 1) : vecteur(1, p);
        for (gen &c : all)
            c = is_exact_real(c) ? c : giac::r2e(c, variables, ctx);
        return all.empty() ? vecteur(1, 0) : all;
    };
    return {coefficients(top), coefficients(bottom)};
}

std::vector<Function> functions(const vecteur &inputs, bool to_split, const context *ctx) {
    const gen exact = exactly(inputs);
    const gen x = variable(*exact._VECTptr, ctx);
    std::vector<Function> all;
    for (const gen &input : *exact._VECTptr)
        all.push_back(function(input, x, to_split, ctx));
    return all;
}

} // namespace glue
