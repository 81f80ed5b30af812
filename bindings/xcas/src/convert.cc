// SPDX-License-Identifier: GPL-3.0-or-later
// giac's numbers as GMP's, and back.
#include "glue.h"

#include <cmath>
#include <cstring>

namespace glue {
namespace {

bool is_whole(const gen &x) { return x.type == giac::_INT_ || x.type == giac::_ZINT; }

// A small integer has no limbs of its own, and gets `limb`.
__mpz_struct header(const gen &n, mp_limb_t &limb) {
    if (n.type == giac::_ZINT)
        return **n._ZINTptr;
    limb = std::labs(n.val);
    return {0, (n.val > 0) - (n.val < 0), &limb};
}

__mpq_struct header(const gen &q, mp_limb_t limbs[2]) {
    if (q.type == giac::_FRAC)
        return {header(q._FRACptr->num, limbs[0]), header(q._FRACptr->den, limbs[1])};
    return {header(q, limbs[0]), header(gen(1), limbs[1])};
}

mpq_class rational(rootbound_value value) {
    const mpq_class mantissa(value.mantissa);
    return value.exponent < 0 ? mpq_class(mantissa >> -value.exponent)
                              : mpq_class(mantissa << value.exponent);
}

// By its bits, since a processor that is set to flush subnormal numbers would compare one equal to 0.
mpq_class rational(double x) {
    uint64_t bits;
    std::memcpy(&bits, &x, sizeof bits);
    const long exponent = bits >> 52 & 0x7ff, mantissa = (bits << 12 >> 12) | long(exponent > 0) << 52;
    return rational({double(bits >> 63 ? -mantissa : mantissa), std::max(exponent, 1L) - 1075});
}

gen from_real(const giac::real_object &x) {
    if (dynamic_cast<const giac::real_interval *>(&x))
        throw Failure{"an interval is not a number; rootbound_approximate takes a list of intervals"};
    if (!mpfr_number_p(x.inf))
        check(ROOTBOUND_ERROR_NOT_FINITE);
    if (mpfr_regular_p(x.inf) && std::labs(mpfr_get_exp(x.inf)) > giac::MPZ_MAXLOG2)
        check(ROOTBOUND_ERROR_COEFFICIENT_LIMIT);
    mpq_class q;
    mpfr_get_q(q.get_mpq_t(), x.inf);
    return to_gen(q.get_mpq_t());
}

} // namespace

bool is_error(const gen &x) { return x.type == giac::_STRNG && x.subtype == -1; }

bool is_exact_real(const gen &x) {
    return is_whole(x) ||
           (x.type == giac::_FRAC && is_whole(x._FRACptr->num) && is_whole(x._FRACptr->den));
}

bool all_integers(const vecteur &entries) {
    return std::all_of(entries.begin(), entries.end(), is_whole);
}

bool all_rational(const vecteur &entries) {
    return std::all_of(entries.begin(), entries.end(), is_exact_real);
}

// giac's own `exact` rounds to a nearby simple fraction.
gen exactly(const gen &x) {
    switch (x.type) {
    case giac::_DOUBLE_:
        if (!std::isfinite(x._DOUBLE_val))
            check(ROOTBOUND_ERROR_NOT_FINITE);
        return to_gen(rational(x._DOUBLE_val).get_mpq_t());
    case giac::_REAL:
        return from_real(*x._REALptr);
    case giac::_CPLX:
        return exactly(x._CPLXptr[0]) + giac::cst_i * exactly(x._CPLXptr[1]);
    case giac::_SYMB:
        return giac::symbolic(x._SYMBptr->sommet, exactly(x._SYMBptr->feuille));
    case giac::_VECT: {
        vecteur entries;
        for (const gen &entry : *x._VECTptr)
            entries.push_back(exactly(entry));
        return gen(entries, x.subtype);
    }
    default:
        return x;
    }
}

mpq_class to_mpq(const gen &x) {
    mp_limb_t limbs[2];
    const __mpq_struct view = header(x, limbs);
    mpq_class q(&view);
    q.canonicalize();
    return q;
}

gen boolean(bool truth) { return giac::change_subtype(int(truth), giac::_INT_BOOLEAN); }

gen to_gen(double x) {
    if (std::isinf(x))
        return x < 0 ? giac::minus_inf : giac::plus_inf;
    // giac's hardware floats lose their low bits to a type tag; an MPFR float keeps all 53.
    giac::real_object real;
    mpfr_set_prec(real.inf, 53);
    mpfr_set_q(real.inf, rational(x).get_mpq_t(), MPFR_RNDN);
    return real;
}

gen to_gen(mpz_srcptr n) {
    if (mpz_sizeinbase(n, 2) < 32)
        return int(mpz_get_si(n));
    if (mpz_sizeinbase(n, 2) > size_t(giac::MPZ_MAXLOG2))
        throw Failure{"the result is longer than giac's integers can be"};
    return gen(*reinterpret_cast<const mpz_t *>(n));
}

gen to_gen(mpq_srcptr q) { return giac::fraction(to_gen(mpq_numref(q)), to_gen(mpq_denref(q))); }

gen to_gen(rootbound_value value) {
    return std::isinf(value.mantissa) ? giac::plus_inf : to_gen(rational(value).get_mpq_t());
}

gen ceiling(rootbound_value value) {
    const mpq_class q = rational(value);
    mpz_class n;
    mpz_cdiv_q(n.get_mpz_t(), q.get_num_mpz_t(), q.get_den_mpz_t());
    return to_gen(n.get_mpz_t());
}

gen power_of_two_below(rootbound_value value) {
    return std::isinf(value.mantissa) ? giac::plus_inf : to_gen(rootbound_value{0.5, value.exponent});
}

gen place(mpq_srcptr lo, mpq_srcptr hi) {
    return mpq_equal(lo, hi) ? to_gen(lo) : giac::makevecteur(to_gen(lo), to_gen(hi));
}

gen list(size_t size, const std::function<gen(size_t)> &entry) {
    vecteur entries;
    for (size_t i = 0; i < size; i++) {
        check_interrupt();
        entries.push_back(entry(i));
    }
    return entries;
}

Coefficients::Coefficients(const vecteur &descending, const rootbound_options *options)
    : size_(descending.size()), limbs_(2 * size_) {
    if (size_ == 0)
        check(ROOTBOUND_ERROR_EMPTY);
    if (all_integers(descending)) {
        headers_.reserve(size_);
        for (size_t i = 0; i < size_; i++)
            headers_.push_back(header(descending[size_ - 1 - i], limbs_[i]));
        return;
    }
    std::vector<__mpq_struct> fractions;
    for (size_t i = 0; i < size_; i++)
        fractions.push_back(header(descending[size_ - 1 - i], &limbs_[2 * i]));
    const auto *first = reinterpret_cast<const mpq_t *>(fractions.data());
    scaled_ = ask(rootbound_poly_from_rationals_with, first, size_, options);
}

const mpz_t *Coefficients::data() const {
    return scaled_ ? rootbound_poly_coeffs(scaled_) : reinterpret_cast<const mpz_t *>(headers_.data());
}

} // namespace glue
