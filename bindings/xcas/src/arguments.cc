// SPDX-License-Identifier: GPL-3.0-or-later
// Reading a command's arguments.
#include "glue.h"

#include <optional>

namespace glue {
namespace {

const char *const NOT_A_POLYNOMIAL =
    "expected a polynomial in one variable, with rational or float coefficients";

vecteur coefficient_list(const gen &polynomial, const context *ctx) {
    const gen exact = exactly(polynomial);
    if (exact.type == giac::_VECT)
        return *exact._VECTptr;
    if (exact.type == giac::_STRNG)
        throw Failure{NOT_A_POLYNOMIAL};
    // A quotient of polynomials comes back as a fraction, and is refused with the rest.
    const gen list = giac::_symb2poly(giac::makesequence(exact, giac::ggb_var(exact)), ctx);
    if (list.type != giac::_VECT)
        throw Failure{NOT_A_POLYNOMIAL};
    return *list._VECTptr;
}

bool is_exact_complex(const gen &x) {
    if (x.type == giac::_FRAC)
        return is_exact_complex(x._FRACptr->num) && is_exact_complex(x._FRACptr->den);
    if (x.type == giac::_CPLX)
        return is_exact_real(x._CPLXptr[0]) && is_exact_real(x._CPLXptr[1]);
    return is_exact_real(x);
}

// Views `end` in `view`, unless it is the infinity given.
mpq_srcptr range_end(const gen &end, const gen &infinity, std::optional<Rational> &view) {
    if (end == infinity)
        return nullptr;
    if (!is_exact_real(end))
        throw Failure{"a range a..b needs rational or float ends, or -inf..b or a..inf"};
    return view.emplace(end).get();
}

} // namespace

Arguments::Arguments(const gen &arguments, const context *ctx) : ctx(ctx) {
    const bool several = arguments.type == giac::_VECT && arguments.subtype == giac::_SEQ__VECT;
    rest_ = several ? *arguments._VECTptr : vecteur(1, arguments);
    if (rest_.empty())
        throw Failure{NOT_A_POLYNOMIAL};
    coefficients_ = coefficient_list(rest_.front(), ctx);
    rest_.erase(rest_.begin());
    if (!std::all_of(coefficients_.begin(), coefficients_.end(), is_exact_complex))
        throw Failure{NOT_A_POLYNOMIAL};
}

const vecteur &Arguments::real_coefficients() const {
    if (!std::all_of(coefficients_.begin(), coefficients_.end(), is_exact_real))
        throw Failure{"expected real coefficients"};
    return coefficients_;
}

bool Arguments::take(const std::function<bool(const gen &)> &wanted) {
    const auto found = std::find_if(rest_.begin(), rest_.end(), wanted);
    if (found == rest_.end())
        return false;
    rest_.erase(found);
    return true;
}

bool Arguments::take_word(const char *word) {
    return take([&](const gen &x) { return x.type == giac::_STRNG && *x._STRNGptr == word; });
}

bool Arguments::take_method(uint32_t &method) {
    return take([&](const gen &x) {
        if (x.type != giac::_STRNG)
            return false;
        if (rootbound_method_from_name(x._STRNGptr->c_str(), &method) != ROOTBOUND_OK)
            throw Failure{"unknown option " + x.print(ctx) + "; the methods are " + method_names()};
        return true;
    });
}

bool Arguments::take_integer(uint64_t &n) {
    return take([&](const gen &x) {
        // Xcas stores its keywords and booleans as integers with a subtype.
        if (x.type == giac::_INT_ && x.subtype == 0 && x.val >= 0)
            n = x.val;
        else if (x.type == giac::_ZINT && mpz_sgn(*x._ZINTptr) >= 0) // past every limit if long
            n = mpz_fits_uint_p(*x._ZINTptr) ? mpz_get_ui(*x._ZINTptr) : UINT32_MAX;
        else
            return false;
        return true;
    });
}

bool Arguments::take_float(double &value) {
    return take([&](const gen &x) {
        if (x.type != giac::_DOUBLE_ && x.type != giac::_REAL && x.type != giac::_FRAC)
            return false;
        const gen rounded = giac::evalf_double(x, 1, ctx);
        if (rounded.type == giac::_DOUBLE_)
            value = rounded._DOUBLE_val;
        return rounded.type == giac::_DOUBLE_;
    });
}

bool Arguments::take_range(rootbound_options *options) {
    return take([&](const gen &x) {
        if (!x.is_symb_of_sommet(giac::at_interval))
            return false;
        const gen ends = exactly(x._SYMBptr->feuille);
        if (ends.type != giac::_VECT || ends._VECTptr->size() != 2)
            return false;
        std::optional<Rational> lo, hi;
        check(rootbound_options_set_range(options,
                                          range_end(ends._VECTptr->front(), giac::minus_inf, lo),
                                          range_end(ends._VECTptr->back(), giac::plus_inf, hi)));
        return true;
    });
}

void Arguments::finish() const {
    if (!rest_.empty())
        throw Failure{"unexpected argument " + rest_.front().print(ctx)};
}

} // namespace glue
