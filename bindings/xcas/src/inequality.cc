// SPDX-License-Identifier: GPL-3.0-or-later
// giac solves an inequality by testing it in floats, at its roots and poles and midway between them.
// Where rounding decides such a test, other floats than giac's own would bring other false answers.
#include "stock.h"

#include <cmath>

namespace glue {
namespace {

// A few times the rounding error of giac's floats.
constexpr double NOISE = 0x1p-42;

bool has_clear_sign(const vecteur &p, double x) {
    double value = 0, size = 0;
    for (const gen &c : p) {
        const double term = to_mpq(c).get_d();
        value = value * x + term;
        size = size * std::abs(x) + std::abs(term);
    }
    return std::abs(value) > p.size() * NOISE * size;
}

bool is_clear_between_roots(const vecteur &p, Options options) {
    const Coefficients q(p, options);
    std::vector<double> roots(q.size());
    size_t count;
    check(rootbound_doubles(q.data(), q.size(), options, roots.data(), &count));
    for (size_t i = 1; i < count; i++)
        if (roots[i - 1] != roots[i] && !has_clear_sign(p, (roots[i - 1] + roots[i]) / 2))
            return false;
    return !count || (has_clear_sign(p, roots[0] - 1) && has_clear_sign(p, roots[count - 1] + 1));
}

// The same part of the line, without its ends that are floats.
gen opened(const gen &part) {
    if (part.type != giac::_SYMB || !giac::has_num_coeff(part))
        return part;
    const gen &operands = part._SYMBptr->feuille;
    if (part.is_symb_of_sommet(giac::at_and))
        return giac::symbolic(giac::at_and, giac::apply(operands, opened));
    if (part.is_symb_of_sommet(giac::at_superieur_egal))
        return giac::symbolic(giac::at_superieur_strict, operands);
    if (part.is_symb_of_sommet(giac::at_inferieur_egal))
        return giac::symbolic(giac::at_inferieur_strict, operands);
    return part;
}

} // namespace

bool can_be_mended(const gen &inequality, const gen &x, const context *ctx) {
    const gen f = difference(inequality);
    vecteur assumed;
    giac::find_range(x, assumed, ctx);
    if (giac::lvar(f) != vecteur(1, x) || giac::has_num_coeff(assumed))
        return false;
    const auto parts = quotient(giac::exact(f, ctx), x, ctx);
    bool clear = parts.second.size() == 1 && all_rational(parts.first);
    try {
        if (clear)
            shielded(ctx, [&](Options options) { clear = is_clear_between_roots(parts.first, options); });
    } catch (const Failure &) {
        return false;
    }
    return clear;
}

vecteur mended(const vecteur &solutions, const gen &inequality, const gen &x) {
    if (!inequality.is_symb_of_sommet(giac::at_superieur_strict) &&
        !inequality.is_symb_of_sommet(giac::at_inferieur_strict))
        return solutions;
    vecteur kept;
    for (const gen &part : solutions)
        if (!giac::has_num_coeff(part) || giac::equalposcomp(giac::lidnt(part), x))
            kept.push_back(opened(part));
    return kept;
}

} // namespace glue
