// SPDX-License-Identifier: GPL-3.0-or-later
// A number as a value of Xcas, with ==, <, sort, evalf, sign and floor.
#include "numbers.h"
#include "stock.h"

#include <cmath>

namespace glue {
namespace {

// Up to this many digits, evalf gives a hardware float.
constexpr int HARDWARE_DIGITS = 14;

gen no_arithmetic() {
    return report(
        {"a rootbound_number has no arithmetic; use evalf, rootbound_value or rootbound_compare"},
        nullptr);
}

class Algebraic : public giac::gen_user {
  public:
    explicit Algebraic(Number number) : number(std::move(number)), ctx_(current_context()) {}

    const Number number;

    gen_user *memory_alloc() const override { return new Algebraic(*this); }

    // giac asks this of anything at all.
    bool operator==(const gen &other) const override {
        const bool real = other.type == giac::_DOUBLE_
                              ? std::isfinite(other._DOUBLE_val)
                              : other.type == giac::_REAL || is_exact_real(other);
        return (real || number_in(other)) && order(other) == 0;
    }
    gen operator>(const gen &other) const override { return order(other) > 0; }
    gen operator>(const gen_user &other) const override { return *this > gen(other); }
    // giac has found the two unequal, and means "<".
    gen operator<=(const gen &other) const override { return order(other) < 0; }
    gen operator<=(const gen_user &other) const override { return *this <= gen(other); }

    // These are asked in passing. A number known to be rational is never one of ours.
    bool is_zero() const override { return false; }
    bool is_one() const override { return false; }
    bool is_minus_one() const override { return false; }

    gen re(const context *) const override { return *this; }
    gen im(const context *) const override { return 0; }
    gen conj(const context *) const override { return *this; }

    gen operator+(const gen &) const override { return no_arithmetic(); }
    gen operator-(const gen &) const override { return no_arithmetic(); }
    gen operator-() const override { return no_arithmetic(); }
    gen operator*(const gen &) const override { return no_arithmetic(); }
    gen operator/(const gen &) const override { return no_arithmetic(); }
    gen inv() const override { return no_arithmetic(); }

    gen evalf(int, const context *ctx) const override {
        const int digits = giac::decimal_digits(ctx);
        const long bits = digits > HARDWARE_DIGITS ? giac::digits2bits(digits) : 53;
        return reported(ctx, [&](Options options) {
            const Number near =
                ask(rootbound_number_round, number, bits, ROOTBOUND_ROUND_NEAREST, options);
            giac::real_object real;
            mpfr_set_prec(real.inf, bits);
            mpfr_set_q(real.inf, lo(near), MPFR_RNDN);
            const double hardware = mpfr_get_d(real.inf, MPFR_RNDN);
            return digits > HARDWARE_DIGITS || !std::isnormal(hardware) ? gen(real) : gen(hardware);
        });
    }

    // As the command that makes it again.
    std::string print(const context *ctx) const override {
        // The window prints outside any handler, where an error would end it.
        try {
            const auto *p = static_cast<const Polynomial *>(rootbound_number_data(number));
            const gen origin = !p                 ? polynomial()
                               : p->function != 0 ? p->function
                                                  : gen(p->coefficients, giac::_POLY1__VECT);
            const std::string arguments = "(" + origin.print(ctx) + ",(" +
                                          to_gen(lo(number)).print(ctx) + ")..(" +
                                          to_gen(hi(number)).print(ctx) + "))";
            return origin.type == giac::_VECT ? "rootbound_number" + arguments
                                              : "rootbound_enclosed" + arguments + "[0]";
        } catch (const Failure &) {
            return "undef";
        }
    }
    std::string texprint(const context *ctx) const override {
        return "\\mbox{\\tt\\detokenize{" + print(ctx) + "}}";
    }

  private:
    int order(const gen &other) const {
        const auto work = [&](Options options) {
            return ask(rootbound_number_compare, number, to_number(exactly(other)), options);
        };
        return reported(ctx_, work).val;
    }

    gen polynomial() const {
        const auto made =
            shielded(nullptr, [&](Options options) { return ask(rootbound_number_poly, number, options); });
        vecteur descending;
        for (size_t i = rootbound_poly_len(made); i-- > 0;)
            descending.push_back(to_gen(rootbound_poly_coeffs(made)[i]));
        return gen(descending, giac::_POLY1__VECT);
    }

    // Where it was made, since a comparison is not told its context.
    const context *const ctx_;
};

template <Entry *command> gen rounded(const gen &x, uint32_t direction, const context *ctx) {
    const Number *const ours = number_in(x);
    if (!ours)
        return stock<Entry, command>()(x, ctx);
    return reported(ctx, [&](Options options) {
        return to_gen(lo(ask(rootbound_number_round_to, *ours, nullptr, direction, options)));
    });
}

} // namespace

gen to_gen(const rootbound_number *number, Options options) {
    const Number x = ask(rootbound_number_exact, number, options);
    mpq_srcptr rational = mpq_equal(lo(x), hi(x)) ? lo(x) : nullptr;
    if (!rational && !rootbound_number_is_enclosed(x))
        rational = ask(rootbound_number_rational, x, options);
    return rational ? to_gen(rational) : gen(Algebraic(x));
}

const Number *number_in(const gen &x) {
    const auto *ours = x.type == giac::_USER ? dynamic_cast<const Algebraic *>(x._USERptr) : nullptr;
    return ours ? &ours->number : nullptr;
}

} // namespace glue

using namespace glue;

// giac does not ask a value for these. Preloaded, they stand in for giac's, and hand it all but ours.
gen giac::_floor(const gen &x, const context *ctx) { return rounded<_floor>(x, ROOTBOUND_ROUND_DOWN, ctx); }
gen giac::_ceil(const gen &x, const context *ctx) { return rounded<_ceil>(x, ROOTBOUND_ROUND_UP, ctx); }

gen giac::_round(const gen &x, const context *ctx) {
    return rounded<_round>(x, ROOTBOUND_ROUND_NEAREST, ctx);
}

gen giac::sign(const gen &x, const context *ctx) {
    const gen same_sign = number_in(x) ? rounded<giac::sign>(x, ROOTBOUND_ROUND_AWAY_FROM_ZERO, ctx) : x;
    return stock<Entry, giac::sign>()(same_sign, ctx);
}
