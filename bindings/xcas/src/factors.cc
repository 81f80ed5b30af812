// SPDX-License-Identifier: GPL-3.0-or-later
// What giac's exact arithmetic knows of a polynomial whose coefficients are not rational.
#include "numbers.h"

namespace glue {
namespace {

// A norm's degree multiplies with each radical. Past this, giac's resultants take longer than anyone
// would wait, and the roots stay enclosed.
constexpr size_t MAX_NORM_DEGREE = 512;

bool is_algebraic(const gen &x) {
    if (x.type == giac::_VECT)
        return std::all_of(x._VECTptr->begin(), x._VECTptr->end(), is_algebraic);
    if (x.is_symb_of_sommet(giac::at_pow))
        return is_algebraic(x._SYMBptr->feuille) && is_exact_real(x._SYMBptr->feuille[1]);
    for (const auto *closed :
         {giac::at_plus, giac::at_prod, giac::at_neg, giac::at_inv, giac::at_rootof})
        if (x.is_symb_of_sommet(closed))
            return is_algebraic(x._SYMBptr->feuille);
    return is_exact_real(x);
}

// Names that no user can type.
gen unknown(size_t i) { return giac::identificateur(" rootbound" + std::to_string(i)); }

// Each algebraic constant in turn is eliminated against its minimal polynomial.
vecteur rational_multiple(const vecteur &p, const context *ctx) {
    if (!is_algebraic(p))
        return {};
    const vecteur constants = giac::lvar(p);
    vecteur names, minimal;
    size_t degree = p.size() - 1;
    for (const gen &constant : constants) {
        const vecteur m = giac::gen2vecteur(giac::_pmin(constant, ctx));
        if (m.size() < 2 || !all_rational(m) || (degree *= m.size() - 1) > MAX_NORM_DEGREE)
            return {};
        names.push_back(unknown(names.size() + 1));
        minimal.push_back(giac::symb_horner(m, names.back()));
    }
    const gen x = unknown(0);
    const gen general = giac::subst(giac::symb_horner(p, x), constants, names, false, ctx);
    gen rest = giac::symb_horner(quotient(general, x, ctx).first, x);
    for (size_t i = 0; i < names.size(); i++)
        rest = giac::_resultant(giac::makesequence(rest, minimal[i], names[i]), ctx);
    const vecteur result = quotient(rest, x, ctx).first;
    return result.size() > 1 && all_rational(result) ? result : vecteur();
}

// Monic, which takes a constant such as pi out of an algebraic factor.
Polynomial factor(vecteur p, int multiplicity, const context *ctx) {
    const gen leading = p.front();
    for (gen &c : p)
        c = giac::ratnormal(c / leading, ctx);
    return {p, true, 0, {}, all_rational(p) ? vecteur() : rational_multiple(p, ctx), multiplicity};
}

// Empty if what giac gives is not a factorization into real polynomials.
std::vector<Polynomial> factors(const vecteur &p, const context *ctx) {
    const gen x = unknown(0);
    const vecteur pairs = giac::gen2vecteur(giac::_factors(giac::symb_horner(p, x), ctx));
    std::vector<Polynomial> all;
    size_t degree = 0;
    for (size_t i = 0; i + 1 < pairs.size(); i += 2) {
        const auto [top, bottom] = quotient(pairs[i], x, ctx);
        if (top.size() == 1 && bottom.size() == 1)
            continue;
        if (bottom.size() > 1 || pairs[i + 1].type != giac::_INT_ || pairs[i + 1].val < 1 ||
            giac::has_i(top))
            return {};
        all.push_back(factor(top, pairs[i + 1].val, ctx));
        degree += (top.size() - 1) * pairs[i + 1].val;
    }
    return degree == p.size() - 1 ? all : std::vector<Polynomial>();
}

} // namespace

bool is_giacs(const gen &x) {
    if (x.type == giac::_SYMB)
        return is_giacs(x._SYMBptr->feuille);
    if (x.type == giac::_VECT)
        return std::all_of(x._VECTptr->begin(), x._VECTptr->end(), is_giacs);
    return x.type != giac::_USER;
}

vecteur with_zeros(vecteur p, const context *ctx) {
    const Box box = shielded(ctx, [&](Options) { return enclose_all(p, 0); });
    for (size_t i = 0; i < p.size(); i++) {
        const size_t k = p.size() - 1 - i;
        if (box.lo[k] <= 0 && 0 <= box.hi[k] && is_giacs(p[i]) &&
            giac::is_exactly_zero(giac::_simplify(p[i], ctx)))
            p[i] = 0;
    }
    return p;
}

Polynomial split(const vecteur &coefficients, const context *ctx) {
    // Or giac would factor over the complex numbers, or bring in square roots of its own.
    const Setting real(giac::complex_mode(ctx), false), no_roots(giac::withsqrt(ctx), false);
    vecteur p = with_zeros(coefficients, ctx);
    while (p.size() > 1 && is_exact_real(p.front()) && giac::is_exactly_zero(p.front()))
        p.erase(p.begin());
    if (p.size() < 2 || !is_giacs(p) || all_rational(p))
        return {p, true};
    return {p, true, 0, p.size() == 2 ? std::vector{factor(p, 1, ctx)} : factors(p, ctx)};
}

bool divides(const Polynomial &p, const Polynomial &q, const context *ctx) {
    const vecteur &a = p.coefficients, &b = q.coefficients;
    if (p.function != 0 || q.function != 0)
        return false;
    if (!is_giacs(a) || !is_giacs(b))
        return a == b;
    const gen x = unknown(0);
    return quotient(giac::symb_horner(b, x) / giac::symb_horner(a, x), x, ctx).second.size() == 1;
}

} // namespace glue
