// SPDX-License-Identifier: GPL-3.0-or-later
// Reading a command's arguments.
#include "input.h"

namespace glue {
namespace {

// As in fsolve, the variable may follow the expression: alone, or as x=a..b.
void drop_variable(vecteur &arguments) {
    const gen second = arguments[1];
    const gen name = giac::is_equal(second) ? second._SYMBptr->feuille[0] : second;
    if (name.type != giac::_IDNT || name == giac::cst_pi || name == giac::cst_euler_gamma ||
        !giac::equalposcomp(giac::lidnt(arguments[0]), name))
        return;
    if (second.type == giac::_IDNT)
        arguments.erase(arguments.begin() + 1);
    else if (second._SYMBptr->feuille[1].is_symb_of_sommet(giac::at_interval))
        arguments[1] = second._SYMBptr->feuille[1];
}

} // namespace

Arguments::Arguments(const gen &arguments, First first, bool is_split, const context *ctx)
    : ctx(ctx), is_split(is_split) {
    const bool several = arguments.type == giac::_VECT && arguments.subtype == giac::_SEQ__VECT;
    rest_ = several ? *arguments._VECTptr : vecteur(1, arguments);
    if (first != First::OTHER && rest_.size() > 1)
        drop_variable(rest_);
    if (first == First::POLYNOMIAL)
        functions_ = functions(vecteur(1, take_next("a polynomial")), is_split, ctx);
    if (first == First::POLYNOMIALS)
        functions_ = functions(giac::gen2vecteur(take_next("a list of polynomials")), is_split, ctx);
}

gen Arguments::take_next(const char *expected) {
    if (rest_.empty())
        throw Failure{std::string("expected ") + expected};
    const gen next = rest_.front();
    rest_.erase(rest_.begin());
    return next;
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

Range Arguments::take_range() {
    Range range;
    take([&](const gen &x) {
        if (!x.is_symb_of_sommet(giac::at_interval))
            return false;
        const vecteur ends = giac::gen2vecteur(exactly(x._SYMBptr->feuille));
        if (ends.size() != 2)
            return false;
        range.lo = ends.front();
        range.hi = ends.back();
        if (range.lo == giac::plus_inf || range.hi == giac::minus_inf)
            throw Failure{"a range may be -inf..b or a..inf, but not " + x.print(ctx)};
        return true;
    });
    range.positive = take_word("positive");
    return range;
}

void Arguments::finish() const {
    if (!rest_.empty())
        throw Failure{"unexpected argument " + rest_.front().print(ctx)};
}

} // namespace glue
