// SPDX-License-Identifier: GPL-3.0-or-later
// Real constants as enclosures. giac's evalf promises no bound on its error, so this is MPFI's
// interval arithmetic, over giac's expressions.
#include "numbers.h"

#include <mpfi.h>

namespace glue {
namespace {

// Against the rounding errors of a short expression. Too few only make the library ask again.
constexpr uint64_t GUARD_BITS = 32;

// Enough for the sign of a typical constant, and a little over a double.
constexpr uint64_t FEW_BITS = 64;

const struct {
    const char *name;
    int (*function)(mpfi_ptr, mpfi_srcptr);
} UNARY[] = {
    {"-", mpfi_neg},       {"inv", mpfi_inv},     {"abs", mpfi_abs},     {"sqrt", mpfi_sqrt},
    {"exp", mpfi_exp},     {"ln", mpfi_log},      {"log10", mpfi_log10}, {"sin", mpfi_sin},
    {"cos", mpfi_cos},     {"tan", mpfi_tan},     {"asin", mpfi_asin},   {"acos", mpfi_acos},
    {"atan", mpfi_atan},   {"sinh", mpfi_sinh},   {"cosh", mpfi_cosh},   {"tanh", mpfi_tanh},
    {"asinh", mpfi_asinh}, {"acosh", mpfi_acosh}, {"atanh", mpfi_atanh},
};

// An operand reaches outside a function's domain, perhaps only for want of bits.
struct Unbounded {
    gen term;
};

[[noreturn]] void refuse(const gen &term, const std::string &why) {
    throw Failure{"expected a polynomial with real coefficients, and real numbers, but " +
                  term.print(current_context()) + why};
}

bool is_circular(const std::string &name) {
    return name == "sin" || name == "cos" || name == "tan" || name == "asin" || name == "acos" ||
           name == "atan";
}

Enclosure narrowed(const Number &x, uint64_t bits) {
    return shielded(current_context(), [&](Options options) {
        const Number narrow = ask(rootbound_number_refine, x, bits, options);
        return Enclosure{mpq_class(lo(narrow)), mpq_class(hi(narrow))};
    });
}

// In rootof(P,Q), P is taken at the largest real root of Q, if Q has one.
Number largest_root(const gen &term, const gen &q) {
    if (q.type != giac::_VECT || !all_rational(*q._VECTptr))
        refuse(term, " is not over the rationals; give it as a float");
    return shielded(current_context(), [&](Options options) {
        const Roots roots = ask_of(*q._VECTptr, rootbound_largest, options);
        if (rootbound_roots_len(roots) == 0)
            refuse(term, " is not real");
        return ask(rootbound_roots_number, roots, 0, options);
    });
}

class Interval {
  public:
    Interval(const gen &x, uint64_t bits) : Interval(bits) {
        check_interrupt();
        set(x);
        if (!mpfi_bounded_p(value_) || mpfi_is_empty(value_))
            throw Unbounded{x};
        for (mpfr_srcptr end : {&value_->left, &value_->right})
            if (mpfr_regular_p(end) && std::labs(mpfr_get_exp(end)) > ROOTBOUND_MAX_COEFFICIENT_BITS)
                check(ROOTBOUND_ERROR_COEFFICIENT_LIMIT);
    }
    Interval(const Interval &) = delete;
    ~Interval() { mpfi_clear(value_); }

    Enclosure ends() const {
        Enclosure ends;
        mpfr_get_q(ends.lo.get_mpq_t(), &value_->left);
        mpfr_get_q(ends.hi.get_mpq_t(), &value_->right);
        return ends;
    }

  private:
    explicit Interval(uint64_t bits) : bits_(bits) { mpfi_init2(value_, bits); }

    void set(const Enclosure &ends) { mpfi_interv_q(value_, ends.lo.get_mpq_t(), ends.hi.get_mpq_t()); }

    void set(const gen &x) {
        if (is_exact_real(x))
            mpfi_set_q(value_, to_mpq(x).get_mpq_t());
        else if (const Number *number = number_in(x))
            set(narrowed(*number, bits_));
        else if (x.type == giac::_FRAC)
            fold(mpfi_div, giac::makevecteur(x._FRACptr->num, x._FRACptr->den));
        else if (x.type == giac::_SYMB && !giac::is_inf(x))
            apply(x, x._SYMBptr->sommet.ptr()->s, giac::gen2vecteur(x._SYMBptr->feuille));
        else if (x.type == giac::_IDNT && x == giac::cst_pi)
            mpfi_const_pi(value_);
        else if (x.type == giac::_IDNT && x == giac::cst_euler_gamma)
            mpfi_const_euler(value_);
        else if (x.type == giac::_CPLX)
            refuse(x, " is complex; take re and im, or use rootbound_proot");
        else
            refuse(x, " is no real number; give a number in its place");
    }

    void apply(const gen &x, const std::string &name, const vecteur &operands) {
        const bool two = operands.size() == 2;
        if (name == "+" && !operands.empty())
            return fold(mpfi_add, operands);
        if (name == "*" && !operands.empty())
            return fold(mpfi_mul, operands);
        if (two && (name == "-" || name == "/"))
            return fold(name == "-" ? mpfi_sub : mpfi_div, operands);
        if (two && name == "^")
            return power(operands[0], operands[1]);
        if (two && (name == "rootof" || name == "horner") && operands[0].type == giac::_VECT) {
            name == "rootof" ? set(narrowed(largest_root(x, operands[1]), bits_)) : set(operands[1]);
            return horner(*operands[0]._VECTptr);
        }
        if (is_circular(name) && !giac::angle_radian(current_context()))
            refuse(x, " is not in radians; set angle_radian:=1");
        for (const auto &known : UNARY)
            if (operands.size() == 1 && name == known.name)
                return void(known.function(value_, Interval(operands[0], bits_).value_));
        refuse(x, " is beyond interval arithmetic; use evalf on it, or rootbound_enclosed");
    }

    void fold(int (*operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr), const vecteur &operands) {
        mpfi_set(value_, Interval(operands[0], bits_).value_);
        for (size_t i = 1; i < operands.size(); i++)
            operation(value_, value_, Interval(operands[i], bits_).value_);
    }

    void power(const gen &base, const gen &exponent) {
        Interval factor(base, bits_);
        if (exponent == giac::plus_one_half)
            return void(mpfi_sqrt(value_, factor.value_));
        if (exponent.type != giac::_INT_) {
            mpfi_log(value_, factor.value_);
            mpfi_mul(value_, value_, Interval(exponent, bits_).value_);
            return void(mpfi_exp(value_, value_));
        }
        mpfi_set_ui(value_, 1);
        for (long left = std::labs(exponent.val); left;
             left /= 2, mpfi_sqr(factor.value_, factor.value_))
            if (left % 2)
                mpfi_mul(value_, value_, factor.value_);
        if (exponent.val < 0)
            mpfi_inv(value_, value_);
    }

    // Replaces the value by that of the polynomial at it.
    void horner(const vecteur &descending) {
        Interval sum(0, bits_);
        for (const gen &c : descending) {
            mpfi_mul(sum.value_, sum.value_, value_);
            mpfi_add(sum.value_, sum.value_, Interval(c, bits_).value_);
        }
        mpfi_swap(value_, sum.value_);
    }

    const uint64_t bits_;
    mpfi_t value_;
};

// A range a..b, a list [a,b], one of giac's intervals, or a constant.
Enclosure enclose_range(const gen &x, uint64_t bits) {
    const auto *interval =
        x.type == giac::_REAL ? dynamic_cast<const giac::real_interval *>(x._REALptr) : nullptr;
    if (interval && mpfi_bounded_p(interval->infsup)) {
        giac::real_object ends[2];
        for (giac::real_object &end : ends)
            mpfr_set_prec(end.inf, mpfi_get_prec(interval->infsup));
        mpfi_get_left(ends[0].inf, interval->infsup);
        mpfi_get_right(ends[1].inf, interval->infsup);
        return enclose_range(giac::makevecteur(ends[0], ends[1]), bits);
    }
    const gen ends = exactly(x.is_symb_of_sommet(giac::at_interval) ? x._SYMBptr->feuille : x);
    if (ends.type != giac::_VECT || ends._VECTptr->size() != 2)
        return enclose(ends, bits);
    return {enclose(ends[0], bits).lo, enclose(ends[1], bits).hi};
}

} // namespace

Enclosure enclose(const gen &x, uint64_t bits) {
    if (is_exact_real(x))
        return {to_mpq(x), to_mpq(x)};
    for (uint64_t extra = GUARD_BITS;; extra *= 2) {
        try {
            return Interval(x, std::max(bits, FEW_BITS) + extra).ends();
        } catch (const Unbounded &unbounded) {
            if (extra >= ROOTBOUND_DEFAULT_ENCLOSURE_BITS)
                refuse(unbounded.term, " cannot be shown to be real and finite; simplify it");
        }
    }
}

Box enclose_all(const vecteur &descending, uint64_t bits, bool boxed) {
    Box box;
    for (size_t i = descending.size(); i-- > 0;) {
        const Enclosure ends = (boxed ? enclose_range : enclose)(descending[i], bits);
        box.lo.push_back(ends.lo);
        box.hi.push_back(ends.hi);
    }
    return box;
}

} // namespace glue
