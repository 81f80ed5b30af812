/* rootbound: certified root bounds and real root isolation for integer polynomials.
 * SPDX-License-Identifier: LGPL-3.0-or-later
 * Written by cbindgen from src/ffi (`make header`); do not edit.
 *
 * These rules hold for every function.
 *
 * Polynomials.  `coeffs` is `len` contiguous mpz_t, constant term first, and is only read. Leading
 *   zeros, content, a root at 0 and repeated roots are all ordinary.
 * Errors.  A function that returns a status writes its outputs only with ROOTBOUND_OK. After any
 *   other, nothing is leaked and the library is still usable.
 * Pointers.  Each is NULL, or valid for its type and length and not changed during the call. NULL
 *   gives ROOTBOUND_ERROR_NULL_POINTER unless it has a stated meaning. A function with no status
 *   returns 0, false or NULL for a NULL handle or an index out of range; freeing NULL does nothing.
 * Ownership.  The caller owns each handle it receives, and frees it once with the matching _free.
 *   The mpz and mpq values that the library returns belong to their handle: read or copy them, but
 *   never write or clear them.
 * Threads.  Any function may be called from many threads at once.
 */

#ifndef ROOTBOUND_H
#define ROOTBOUND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <gmp.h>

/** The version of this header as a string, "major.minor.patch". */
#define ROOTBOUND_VERSION \
  ROOTBOUND_DOTTED_(ROOTBOUND_VERSION_MAJOR, ROOTBOUND_VERSION_MINOR, ROOTBOUND_VERSION_PATCH)
#define ROOTBOUND_DOTTED_(a, b, c) ROOTBOUND_QUOTED_(a) "." ROOTBOUND_QUOTED_(b) "." ROOTBOUND_QUOTED_(c)
#define ROOTBOUND_QUOTED_(a) #a

/**
 * The smaller of the LMQ and LQ bounds. The default.
 */
#define ROOTBOUND_LMQ_LQ 0

/**
 * Lagrange's bound with the best partner for each negative term, in linear time.
 */
#define ROOTBOUND_LQ 1

/**
 * Local-max quadratic (Algorithm 2 of the 2018 paper).
 */
#define ROOTBOUND_LMQ 2

/**
 * Lagrange's bound against the leading coefficient.
 */
#define ROOTBOUND_LL 3

/**
 * Hong's bound, in linear time.
 */
#define ROOTBOUND_HONG 4

/**
 * Local-max quadratic as first published.
 */
#define ROOTBOUND_LMQ_ORIGINAL 5

/**
 * Kioustelidis's bound.
 */
#define ROOTBOUND_KIOUSTELIDIS 6

/**
 * The Lagrange-Maclaurin bound.
 */
#define ROOTBOUND_LAGRANGE_MACLAURIN 7

/**
 * Rolle's bound.
 */
#define ROOTBOUND_ROLLE 8

/**
 * The first-lambda bound.
 */
#define ROOTBOUND_FIRST_LAMBDA 9

/**
 * The local-max bound.
 */
#define ROOTBOUND_LOCAL_MAX 10

/**
 * The smaller of the first-lambda and local-max bounds.
 */
#define ROOTBOUND_FL_LM 11

/**
 * Graeffe steps, then Cauchy's bound on the modulus.
 */
#define ROOTBOUND_MODULUS_CAUCHY 0

/**
 * Graeffe steps, then Knuth's bound on the modulus.
 */
#define ROOTBOUND_MODULUS_KNUTH 1

/**
 * The fastest certified route. The default.
 */
#define ROOTBOUND_ALGORITHM_AUTO 0

/**
 * Plain exact continued fractions (Vincent, Akritas, Strzebonski).
 */
#define ROOTBOUND_ALGORITHM_VAS_CF 1

/**
 * The bound of `rootbound_upper`.
 */
#define ROOTBOUND_KIND_UPPER 0

/**
 * The bound of `rootbound_lower`.
 */
#define ROOTBOUND_KIND_LOWER 1

/**
 * The first bound of `rootbound_real_bounds`.
 */
#define ROOTBOUND_KIND_REAL_LO 2

/**
 * The second bound of `rootbound_real_bounds`.
 */
#define ROOTBOUND_KIND_REAL_HI 3

/**
 * The bound of `rootbound_modulus_bound`.
 */
#define ROOTBOUND_KIND_MODULUS 4

/**
 * Round to the nearest, with ties to even.
 */
#define ROOTBOUND_ROUND_NEAREST 0

/**
 * Round toward 0.
 */
#define ROOTBOUND_ROUND_TOWARD_ZERO 1

/**
 * Round toward +infinity.
 */
#define ROOTBOUND_ROUND_UP 2

/**
 * Round toward -infinity.
 */
#define ROOTBOUND_ROUND_DOWN 3

/**
 * Round away from 0.
 */
#define ROOTBOUND_ROUND_AWAY_FROM_ZERO 4

/**
 * The powers of t.
 */
#define ROOTBOUND_BASIS_POWER 0

/**
 * Chebyshev's polynomials of the first kind: 1, t, 2t^2 - 1, ...
 */
#define ROOTBOUND_BASIS_CHEBYSHEV 1

/**
 * Legendre's polynomials: 1, t, (3t^2 - 1)/2, ...
 */
#define ROOTBOUND_BASIS_LEGENDRE 2

/**
 * The physicists' Hermite polynomials: 1, 2t, 4t^2 - 2, ...
 */
#define ROOTBOUND_BASIS_HERMITE 3

/**
 * The probabilists' Hermite polynomials: 1, t, t^2 - 1, ...
 */
#define ROOTBOUND_BASIS_HERMITE_E 4

/**
 * Laguerre's polynomials: 1, 1 - t, (t^2 - 4t + 2)/2, ...
 */
#define ROOTBOUND_BASIS_LAGUERRE 5

/**
 * Counter: nodes of the search tree.
 */
#define ROOTBOUND_WORK_NODES 0

/**
 * Counter: Taylor shifts.
 */
#define ROOTBOUND_WORK_TAYLOR_SHIFTS 1

/**
 * Counter: root bounds computed.
 */
#define ROOTBOUND_WORK_BOUND_CALLS 2

/**
 * The largest `len - 1` for the bounds on real roots and for the conversions of coefficients.
 */
#define ROOTBOUND_MAX_BOUND_DEGREE 1000000

/**
 * The largest `len - 1` for isolation, counting, variations and the modulus bound.
 */
#define ROOTBOUND_MAX_DEGREE 100000

/**
 * The most bits in a coefficient, or in a numerator or denominator. The bounds on real roots
 * take coefficients of any size.
 */
#define ROOTBOUND_MAX_COEFFICIENT_BITS 4194304

/**
 * The most bits of precision.
 */
#define ROOTBOUND_MAX_PRECISION_BITS 4194304

/**
 * The most decimal digits.
 */
#define ROOTBOUND_MAX_DIGITS 1000000

/**
 * The most Graeffe steps.
 */
#define ROOTBOUND_MAX_GRAEFFE_STEPS 30

/**
 * The most terms of a continued fraction.
 */
#define ROOTBOUND_MAX_TERMS 1000000

/**
 * The most threads.
 */
#define ROOTBOUND_MAX_THREADS 256

/**
 * The most numbers to sort, or polynomials in a sign chart.
 */
#define ROOTBOUND_MAX_COUNT 10000000

/**
 * The `max_bits` of `rootbound_numbers_enclosed`, where none is given.
 */
#define ROOTBOUND_DEFAULT_ENCLOSURE_BITS 16384

/**
 * The bytes that `rootbound_roots_decimal` needs beside the digits.
 */
#define ROOTBOUND_DECIMAL_EXTRA 32

/**
 * The version of this header; see also `rootbound_version`.
 */
#define ROOTBOUND_VERSION_MAJOR 0

#define ROOTBOUND_VERSION_MINOR 1

#define ROOTBOUND_VERSION_PATCH 0

/**
 * Enclose every coefficient to about `n` bits, as a `rootbound_enclose` does.
 */
#define ROOTBOUND_ASK_ENCLOSE 0

/**
 * If coefficient `n` is 0, enclose it in [0, 0]. This is asked once, of each that 512 bits (or
 * `max_bits`) cannot tell from 0, and before any of the questions below.
 */
#define ROOTBOUND_ASK_ZERO 1

/**
 * Add each squarefree factor with its multiplicity. They need not be coprime or irreducible, and
 * are not asked this in turn. An algebraic root should lie in one that is rational or has a norm.
 */
#define ROOTBOUND_ASK_FACTORS 2

/**
 * Add one nonzero rational polynomial that this one divides.
 */
#define ROOTBOUND_ASK_NORM 3

/**
 * Add the greatest common divisor with the polynomial of the `len` integers `coeffs`; or, if that
 * is NULL, with the one whose data is `other`. This is asked about numbers that agree to 512 bits.
 */
#define ROOTBOUND_ASK_GCD 4

/**
 * Bernstein's polynomials of degree n = len - 1: C(n, k) t^k (1 - t)^(n - k).
 */
#define ROOTBOUND_BASIS_BERNSTEIN 6

/**
 * A row of `degree + 1` coefficients for each piece j, in powers of x - knots[j], constant first.
 */
#define ROOTBOUND_SPLINE_POWER 0

/**
 * A row of `degree + 1` for each piece j, in Bernstein's basis from knots[j] to knots[j + 1].
 */
#define ROOTBOUND_SPLINE_BERNSTEIN 1

/**
 * `knots_len - degree - 1` coefficients of B-splines. The base interval leaves out `degree` knots
 * at each end.
 */
#define ROOTBOUND_SPLINE_B 2

/**
 * Cells in increasing order: each root of any of some polynomials, once, and the open intervals
 * between. An end of the range that is no root belongs to the interval beside it, and a range of
 * one number is one point. A chart never changes, so threads may share it.
 */
typedef struct rootbound_chart rootbound_chart;

/**
 * The distinct complex roots, in the order of `rootbound_complex_doubles`, each in a closed box
 * that meets no other. A part that is exactly 0 has the side [0, 0], and no other side holds 0. A
 * result never changes, so threads may share it.
 */
typedef struct rootbound_complex_roots rootbound_complex_roots;

/**
 * The start of the continued fraction of a root. Threads may share it.
 */
typedef struct rootbound_expansion rootbound_expansion;

/**
 * A real polynomial that its host knows exactly, and describes on request. It never changes, and
 * keeps the host's answers, so threads may share it if the host allows.
 */
typedef struct rootbound_hosted rootbound_hosted;

/**
 * What to compute, and under which limits. Wherever options are read, NULL means the defaults.
 * Many calls may share one handle at once, as long as no setter runs on it meanwhile. A setter
 * that fails changes nothing.
 */
typedef struct rootbound_options rootbound_options;

/**
 * Integer coefficients that the library owns.
 */
typedef struct rootbound_poly rootbound_poly;

/**
 * A real number: a rational, a root of an integer polynomial, or a root of a polynomial whose
 * coefficients the caller encloses, which is called enclosed. Its value never changes, so threads may
 * share it. It keeps the precision that questions about it have needed, until it is freed.
 */
typedef struct rootbound_number rootbound_number;

/**
 * Intervals in increasing order, which do not overlap, and outside which no polynomial in a box
 * has a root in the range. No end is a root of any, unless it is an end of the range. They never
 * change, so threads may share them.
 */
typedef struct rootbound_regions rootbound_regions;

/**
 * Real roots in increasing order, one entry for each. An entry is an exact root (lo = hi), or an
 * open interval that holds exactly one root and whose ends are not roots. Entries do not overlap,
 * and none straddles 0. A result never changes, so threads may share it.
 */
typedef struct rootbound_roots rootbound_roots;

/**
 * Where a `rootbound_enclose` or `rootbound_ask` function puts its answer. It is good only during
 * that function, and on its thread.
 */
typedef struct rootbound_box rootbound_box;

/**
 * `ROOTBOUND_OK`, or why a call gave no result. Later releases may add values.
 */
typedef int32_t rootbound_status;

/**
 * Called on the caller's own thread about every 20 ms, and never in a shorter call. `progress` is
 * an estimate in [0, 1] that never falls. A nonzero result cancels the call. It may call the
 * library, but must return (no `longjmp`, no exception), and must not change or free what the
 * running call was given.
 */
typedef int (*rootbound_callback)(double progress, void *data);

/**
 * The number mantissa * 2^exponent. Unless it is 0 or infinite, |mantissa| is in [0.5, 1).
 */
typedef struct {
  double mantissa;
  int64_t exponent;
} rootbound_value;

/**
 * Encloses every coefficient with `rootbound_box_set`, to about `bits` bits, relative or absolute.
 * Answers rest only on each enclosure's holding its coefficient; they are reached if the widths
 * shrink to 0 as `bits` grows. Give a rational coefficient exactly, and 0 above all. A nonzero
 * result cancels the call. It runs on the thread of whichever call needs more bits, in that
 * thread's floating-point state, and has the duties of a `rootbound_callback`.
 */
typedef int (*rootbound_enclose)(uint64_t bits, rootbound_box *enclosures, void *data);

/**
 * A question about the polynomial `data`. It is good only until it has been answered.
 */
typedef struct {
  /**
   * One of the `ROOTBOUND_ASK_` kinds. Later releases may add more.
   */
  uint32_t kind;
  uint64_t n;
  void *data;
  /**
   * Where the answer goes, by `rootbound_box_set` or `rootbound_box_add`.
   */
  rootbound_box *box;
  void *other;
  const mpz_t *coeffs;
  size_t len;
} rootbound_question;

/**
 * Answers a question, as a `rootbound_enclose` does: a nonzero result cancels the call. It may
 * decline any but ROOTBOUND_ASK_ENCLOSE, by returning 0 with no answer. Results rest on its
 * answers being true.
 */
typedef int (*rootbound_ask)(const rootbound_question *question);

/**
 * Told that the library has no more use for `data`. It may free handles, and must return.
 */
typedef void (*rootbound_release)(void *data);

/**
 * Why a text was refused.
 */
typedef struct {
  /**
   * From 1; or 0 if the fault has no place.
   */
  size_t line;
  /**
   * From 1, in characters; or 0 if the fault has no place.
   */
  size_t column;
  /**
   * The place and the cause, in UTF-8, with a terminator.
   */
  char message[256];
} rootbound_text_error;

/**
 * A handler as `sigaction` takes it. One that is declared with the first argument alone will do.
 */
typedef void (*rootbound_signal_handler)(int signal, void *info, void *context);

/**
 * The call succeeded.
 */
#define ROOTBOUND_OK 0

/**
 * A pointer that may not be null is null.
 */
#define ROOTBOUND_ERROR_NULL_POINTER 1

/**
 * `len` is 0.
 */
#define ROOTBOUND_ERROR_EMPTY 2

/**
 * Every coefficient is 0.
 */
#define ROOTBOUND_ERROR_ZERO_POLYNOMIAL 3

/**
 * No bound has this number or name.
 */
#define ROOTBOUND_ERROR_UNKNOWN_METHOD 4

/**
 * No algorithm has this number.
 */
#define ROOTBOUND_ERROR_UNKNOWN_ALGORITHM 5

/**
 * A nonzero `mpz_t` has no limbs, or its top limb is 0.
 */
#define ROOTBOUND_ERROR_MALFORMED_INTEGER 6

/**
 * An `mpq_t` has the denominator 0.
 */
#define ROOTBOUND_ERROR_ZERO_DENOMINATOR 7

/**
 * A double is NaN, or is infinite where it may not be.
 */
#define ROOTBOUND_ERROR_NOT_FINITE 8

/**
 * The lower end of a range is above the upper.
 */
#define ROOTBOUND_ERROR_REVERSED_RANGE 9

/**
 * There is no such root or term.
 */
#define ROOTBOUND_ERROR_INDEX_OUT_OF_RANGE 10

/**
 * A number is below the least that has a meaning.
 */
#define ROOTBOUND_ERROR_INVALID_ARGUMENT 11

/**
 * The buffer has less than `digits + ROOTBOUND_DECIMAL_EXTRA` bytes.
 */
#define ROOTBOUND_ERROR_BUFFER_TOO_SMALL 12

/**
 * Past `ROOTBOUND_MAX_DEGREE` or `ROOTBOUND_MAX_BOUND_DEGREE`.
 */
#define ROOTBOUND_ERROR_DEGREE_LIMIT 13

/**
 * Past `ROOTBOUND_MAX_COEFFICIENT_BITS`.
 */
#define ROOTBOUND_ERROR_COEFFICIENT_LIMIT 14

/**
 * Past `ROOTBOUND_MAX_PRECISION_BITS` or `ROOTBOUND_MAX_DIGITS`.
 */
#define ROOTBOUND_ERROR_PRECISION_LIMIT 15

/**
 * Past `ROOTBOUND_MAX_GRAEFFE_STEPS`, as asked or as the tolerance would need.
 */
#define ROOTBOUND_ERROR_STEPS_LIMIT 16

/**
 * Past `ROOTBOUND_MAX_TERMS`.
 */
#define ROOTBOUND_ERROR_TERMS_LIMIT 17

/**
 * Past `ROOTBOUND_MAX_THREADS`.
 */
#define ROOTBOUND_ERROR_THREADS_LIMIT 18

/**
 * The work needs more than the memory limit, or than the system has to spare.
 */
#define ROOTBOUND_ERROR_MEMORY_LIMIT 19

/**
 * The time limit passed.
 */
#define ROOTBOUND_ERROR_TIME_LIMIT 20

/**
 * The callback returned nonzero.
 */
#define ROOTBOUND_ERROR_CANCELLED 21

/**
 * A bug in the library, which is still usable.
 */
#define ROOTBOUND_ERROR_INTERNAL 22

/**
 * The interval does not hold exactly one root.
 */
#define ROOTBOUND_ERROR_NOT_ISOLATING 23

/**
 * The first number is not below the second.
 */
#define ROOTBOUND_ERROR_NOTHING_BETWEEN 24

/**
 * Enclosed coefficients left the question open at their limit of precision.
 */
#define ROOTBOUND_ERROR_UNDECIDED 25

/**
 * An enclosure is reversed or missing, or contradicts an earlier one.
 */
#define ROOTBOUND_ERROR_BAD_ENCLOSURE 26

/**
 * The number is enclosed, and so has no integer polynomial.
 */
#define ROOTBOUND_ERROR_NOT_EXACT 27

/**
 * No basis has this number.
 */
#define ROOTBOUND_ERROR_UNKNOWN_BASIS 28

/**
 * No direction of rounding has this number.
 */
#define ROOTBOUND_ERROR_UNKNOWN_ROUNDING 29

/**
 * Past `ROOTBOUND_MAX_COUNT`.
 */
#define ROOTBOUND_ERROR_COUNT_LIMIT 30

/**
 * The text is not a polynomial that can be read.
 */
#define ROOTBOUND_ERROR_SYNTAX 31

/**
 * The text is too long, or nested too deeply.
 */
#define ROOTBOUND_ERROR_TEXT_LIMIT 32

/**
 * A piece of a spline is 0 throughout.
 */
#define ROOTBOUND_ERROR_ZERO_PIECE 33

/**
 * The form, the knots or the coefficients make no spline.
 */
#define ROOTBOUND_ERROR_BAD_SPLINE 34

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * A static message for any status; never NULL.
 */
const char *rootbound_status_message(rootbound_status status);

/**
 * The version of the library that is loaded, in the form of `ROOTBOUND_VERSION`. Static.
 */
const char *rootbound_version(void);

/**
 * The instruction set in use: "avx512", "avx2" or "portable". Static. The environment variable
 * `ROOTBOUND_KERNEL`, read once, may name a narrower one than the processor has.
 */
const char *rootbound_kernel_name(void);

/**
 * The static name of a bound, such as "lmq+lq"; NULL if there is no such method. Methods are
 * numbered from 0 without gaps.
 */
const char *rootbound_method_name(uint32_t method);

/**
 * The method that `rootbound_method_name` calls `name`.
 */
rootbound_status rootbound_method_from_name(const char *name, uint32_t *out);

/**
 * New options with every default. Free them with `rootbound_options_free`.
 */
rootbound_status rootbound_options_new(rootbound_options **out);

/**
 * Frees options. Results made with them stay valid.
 */
void rootbound_options_free(rootbound_options *options);

/**
 * Chooses the isolator: `ROOTBOUND_ALGORITHM_AUTO` (default) or `ROOTBOUND_ALGORITHM_VAS_CF`.
 */
rootbound_status rootbound_options_set_algorithm(rootbound_options *options, uint32_t algorithm);

/**
 * Chooses the bound that VAS-CF uses. The default is `ROOTBOUND_LMQ_LQ`.
 */
rootbound_status rootbound_options_set_bound(rootbound_options *options, uint32_t method);

/**
 * Looks only at the closed range [lo, hi]. NULL is an infinite end, as both are by default. The
 * ends are copied, and need not be canonical.
 */
rootbound_status rootbound_options_set_range(rootbound_options *options,
                                             mpq_srcptr lo,
                                             mpq_srcptr hi);

/**
 * Also leaves out 0 and everything below it. Off by default.
 */
rootbound_status rootbound_options_set_positive(rootbound_options *options, bool positive);

/**
 * Narrows each interval until hi - lo <= 2^-bits * min(|lo|, |hi|). The default, 0, narrows none.
 */
rootbound_status rootbound_options_set_bits(rootbound_options *options, uint64_t bits);

/**
 * Gives every rational root exactly (lo = hi). Off by default, when only some may be exact.
 */
rootbound_status rootbound_options_set_exact_rationals(rootbound_options *options, bool exact);

/**
 * Uses at most this many threads, the caller's included: 1 (default) to `ROOTBOUND_MAX_THREADS`.
 * The result is the same for any number, and no thread outlives the call.
 */
rootbound_status rootbound_options_set_threads(rootbound_options *options, uint32_t threads);

/**
 * Stops a call that would hold more than `bytes`. 0 restores the default, 4 GiB. Whatever the
 * limit, a call takes at most half of what the system has to spare.
 */
rootbound_status rootbound_options_set_memory_limit(rootbound_options *options, size_t bytes);

/**
 * Stops each call after this much wall time. The default, INFINITY, is no limit. A call of some
 * microseconds may succeed even under a limit of 0.
 */
rootbound_status rootbound_options_set_time_limit(rootbound_options *options, double seconds);

/**
 * Sets the function that is told the progress and may cancel, or with NULL (default) removes it.
 */
rootbound_status rootbound_options_set_callback(rootbound_options *options,
                                                rootbound_callback callback,
                                                void *data);

/**
 * Makes `rootbound_modulus_bound` take this many Graeffe steps, in place of a tolerance.
 */
rootbound_status rootbound_options_set_graeffe_steps(rootbound_options *options, uint32_t steps);

/**
 * Makes `rootbound_modulus_bound` come within a factor 1 + tolerance of the largest modulus, in
 * place of a number of steps. It must be positive; the default is 0.01. One below 2^-26 may need
 * more steps than the limit allows.
 */
rootbound_status rootbound_options_set_tolerance(rootbound_options *options, double tolerance);

/**
 * Lays out `len` integers given by pointer, with the leading one first if `descending`, as the
 * array `out` that the other functions take. No limb is copied: the entries of `out` are read-only
 * views, good while the integers stay as they are. Do not initialise or clear them.
 */
rootbound_status rootbound_gather(const mpz_srcptr *pointers,
                                  size_t len,
                                  bool descending,
                                  mpz_t *out);

/**
 * A positive multiple, with integer coefficients, of a polynomial with rational ones, which need
 * not be canonical. It has the same roots and the same `len`. Free it with `rootbound_poly_free`.
 */
rootbound_status rootbound_poly_from_rationals(const mpq_t *coeffs,
                                               size_t len,
                                               rootbound_poly **out);

/**
 * As `rootbound_poly_from_rationals`, under the limits and the callback of `options`.
 */
rootbound_status rootbound_poly_from_rationals_with(const mpq_t *coeffs,
                                                    size_t len,
                                                    const rootbound_options *options,
                                                    rootbound_poly **out);

/**
 * As `rootbound_poly_from_rationals`, for doubles, each taken as the exact number that it is.
 */
rootbound_status rootbound_poly_from_doubles(const double *coeffs,
                                             size_t len,
                                             rootbound_poly **out);

/**
 * The polynomial with these machine integers as coefficients. Free it with `rootbound_poly_free`.
 */
rootbound_status rootbound_poly_from_int64s(const int64_t *coeffs,
                                            size_t len,
                                            rootbound_poly **out);

/**
 * The coefficients, constant term first: read-only, and good until `rootbound_poly_free`.
 */
const mpz_t *rootbound_poly_coeffs(const rootbound_poly *poly);

/**
 * The number of coefficients.
 */
size_t rootbound_poly_len(const rootbound_poly *poly);

/**
 * The positive number by which the coefficients are multiplied to give those that the polynomial
 * was made from. Canonical, read-only, and good until `rootbound_poly_free`.
 */
mpq_srcptr rootbound_poly_scale(const rootbound_poly *poly);

/**
 * Frees a polynomial. Results made from it stay valid.
 */
void rootbound_poly_free(rootbound_poly *poly);

/**
 * A number strictly above every positive root: the bound `method`, rounded up by at most a
 * relative 2^-30. With no sign variation its mantissa is 0.
 */
rootbound_status rootbound_upper(const mpz_t *coeffs,
                                 size_t len,
                                 uint32_t method,
                                 rootbound_value *out);

/**
 * A positive number strictly below every positive root: the reciprocal of the upper bound of the
 * reversed polynomial, rounded down. With no sign variation its mantissa is +infinity.
 */
rootbound_status rootbound_lower(const mpz_t *coeffs,
                                 size_t len,
                                 uint32_t method,
                                 rootbound_value *out);

/**
 * As `rootbound_upper`, under the limits and the callback of `options`.
 */
rootbound_status rootbound_upper_with(const mpz_t *coeffs,
                                      size_t len,
                                      uint32_t method,
                                      const rootbound_options *options,
                                      rootbound_value *out);

/**
 * As `rootbound_lower`, under the limits and the callback of `options`.
 */
rootbound_status rootbound_lower_with(const mpz_t *coeffs,
                                      size_t len,
                                      uint32_t method,
                                      const rootbound_options *options,
                                      rootbound_value *out);

/**
 * Two finite numbers, lo < hi, with every real root strictly between them. Their mantissas carry
 * their signs. Of `options` only the limits and the callback are used.
 */
rootbound_status rootbound_real_bounds(const mpz_t *coeffs,
                                       size_t len,
                                       uint32_t method,
                                       const rootbound_options *options,
                                       rootbound_value *lo,
                                       rootbound_value *hi);

/**
 * A number strictly above the modulus of every complex root, or 0 if there is no root but 0. The
 * coefficients are `re[k] + i im[k]`, and `im` may be NULL. `method` is `ROOTBOUND_MODULUS_CAUCHY`
 * or `ROOTBOUND_MODULUS_KNUTH`, and `options` gives the tolerance or the number of Graeffe steps.
 */
rootbound_status rootbound_modulus_bound(const mpz_t *re,
                                         const mpz_t *im,
                                         size_t len,
                                         uint32_t method,
                                         const rootbound_options *options,
                                         rootbound_value *out);

/**
 * Isolates the distinct real roots in the range of `options`. Free the result with
 * `rootbound_roots_free`. It keeps no pointer to the coefficients or the options.
 */
rootbound_status rootbound_isolate(const mpz_t *coeffs,
                                   size_t len,
                                   const rootbound_options *options,
                                   rootbound_roots **out);

/**
 * As `rootbound_isolate`, with the shortest entries. Each is the widest [k, k + 1] / 2^m, m >= 0,
 * that is at most `width` wide and, cut down to the range, holds no other root. NULL is the width
 * 1. A root on an end of that is exact. The bits of `options` are not used.
 */
rootbound_status rootbound_isolate_dyadic(const mpz_t *coeffs,
                                          size_t len,
                                          mpq_srcptr width,
                                          const rootbound_options *options,
                                          rootbound_roots **out);

/**
 * As `rootbound_isolate`, but finds only the smallest root in the range: one entry, or none.
 */
rootbound_status rootbound_smallest(const mpz_t *coeffs,
                                    size_t len,
                                    const rootbound_options *options,
                                    rootbound_roots **out);

/**
 * As `rootbound_isolate`, but finds only the largest root in the range: one entry, or none.
 */
rootbound_status rootbound_largest(const mpz_t *coeffs,
                                   size_t len,
                                   const rootbound_options *options,
                                   rootbound_roots **out);

/**
 * The number of distinct real roots in the range of `options`.
 */
rootbound_status rootbound_count(const mpz_t *coeffs,
                                 size_t len,
                                 const rootbound_options *options,
                                 size_t *out);

/**
 * Whether there is a root in the range of `options`. It stops at the first that it finds.
 */
rootbound_status rootbound_has_root(const mpz_t *coeffs,
                                    size_t len,
                                    const rootbound_options *options,
                                    bool *out);

/**
 * The number of sign variations on the interior of the range of `options`. By Descartes' rule it
 * exceeds the number of roots there, counted with multiplicity, by an even number or 0.
 */
rootbound_status rootbound_variations(const mpz_t *coeffs,
                                      size_t len,
                                      const rootbound_options *options,
                                      size_t *out);

/**
 * The number of entries.
 */
size_t rootbound_roots_len(const rootbound_roots *roots);

/**
 * The lower end of entry `i`, canonical: read-only, and good until `rootbound_roots_free`.
 */
mpq_srcptr rootbound_roots_lo(const rootbound_roots *roots, size_t i);

/**
 * The upper end of entry `i`, canonical: read-only, and good until `rootbound_roots_free`.
 */
mpq_srcptr rootbound_roots_hi(const rootbound_roots *roots, size_t i);

/**
 * The multiplicity of root `i`.
 */
size_t rootbound_roots_multiplicity(const rootbound_roots *roots, size_t i);

/**
 * What the isolation cost, by one of the `ROOTBOUND_WORK_` counters; 0 for an unknown one.
 */
uint64_t rootbound_roots_work(const rootbound_roots *roots, uint32_t counter);

/**
 * Frees a result. Results and expansions made from it stay valid.
 */
void rootbound_roots_free(rootbound_roots *roots);

/**
 * A new result that has entry `i` alone, so that one root can be refined without the rest.
 */
rootbound_status rootbound_roots_select(const rootbound_roots *roots,
                                        size_t i,
                                        rootbound_roots **out);

/**
 * A new result whose entries lie within the old, narrowed as by `rootbound_options_set_bits`. Of
 * `options`, the limits, the callback, the threads and `exact_rationals` are used.
 */
rootbound_status rootbound_roots_refine(const rootbound_roots *roots,
                                        uint64_t bits,
                                        const rootbound_options *options,
                                        rootbound_roots **out);

/**
 * Root `i` rounded to the nearest double, ties to even. Overflow gives an infinity.
 */
rootbound_status rootbound_roots_double(const rootbound_roots *roots,
                                        size_t i,
                                        const rootbound_options *options,
                                        double *out);

/**
 * Writes root `i`, correctly rounded to `digits` >= 1 significant digits, as a string such as
 * "-1.414e+0". `size`, the room in `buffer`, must be at least `digits + ROOTBOUND_DECIMAL_EXTRA`.
 */
rootbound_status rootbound_roots_decimal(const rootbound_roots *roots,
                                         size_t i,
                                         size_t digits,
                                         const rootbound_options *options,
                                         char *buffer,
                                         size_t size);

/**
 * As `rootbound_isolate`, and `rootbound_variations` is also 1 on each open entry of a simple root,
 * and so on any part of it that holds the root. Refinement by continued fractions needs that.
 * Unless `bits` are asked for, entries are wide and have short ends: (1, 2) for the root of 2.
 */
rootbound_status rootbound_isolate_descartes(const mpz_t *coeffs,
                                             size_t len,
                                             const rootbound_options *options,
                                             rootbound_roots **out);

/**
 * The real roots in the range of `options`, in increasing order, each repeated by its multiplicity
 * and rounded as by `rootbound_roots_double`. `roots` has room for `len - 1`, and may be NULL if
 * that is 0. `count` receives the number written.
 */
rootbound_status rootbound_doubles(const mpz_t *coeffs,
                                   size_t len,
                                   const rootbound_options *options,
                                   double *roots,
                                   size_t *count);

/**
 * `rootbound_doubles` of each of `rows` polynomials, whose `len` coefficients lie one row after
 * another and are taken as the exact numbers that they are. `roots` receives `len - 1` doubles a
 * row, padded with NaN, and may not overlap `coeffs`. An array of no entries may be NULL.
 *
 * A row that is all zero, or not finite, fails the call before any root is written; `bad_row`, if
 * not NULL, then receives the first such row's index. A call stopped by a limit or the callback
 * may have written part of `roots`.
 */
rootbound_status rootbound_doubles_many(const double *coeffs,
                                        size_t rows,
                                        size_t len,
                                        const rootbound_options *options,
                                        double *roots,
                                        size_t *bad_row);

/**
 * As `rootbound_doubles_many`, for machine integers, which need not fit a double.
 */
rootbound_status rootbound_doubles_many_int64s(const int64_t *coeffs,
                                               size_t rows,
                                               size_t len,
                                               const rootbound_options *options,
                                               double *roots,
                                               size_t *bad_row);

/**
 * The first `terms` partial quotients of root `i`, or all of them if it is a rational with fewer.
 * The first is the floor of the root. Free the result with `rootbound_expansion_free`.
 */
rootbound_status rootbound_roots_continued_fraction(const rootbound_roots *roots,
                                                    size_t i,
                                                    size_t terms,
                                                    const rootbound_options *options,
                                                    rootbound_expansion **out);

/**
 * The number of partial quotients.
 */
size_t rootbound_expansion_len(const rootbound_expansion *expansion);

/**
 * Whether the root is rational, and these are all its partial quotients.
 */
bool rootbound_expansion_is_complete(const rootbound_expansion *expansion);

/**
 * Partial quotient `i`: read-only, and good until `rootbound_expansion_free`.
 */
mpz_srcptr rootbound_expansion_quotient(const rootbound_expansion *expansion, size_t i);

/**
 * The value of partial quotients 0 to `i`. It is computed on request, and then kept: read-only,
 * and good until `rootbound_expansion_free`.
 */
rootbound_status rootbound_expansion_convergent(const rootbound_expansion *expansion,
                                                size_t i,
                                                const rootbound_options *options,
                                                mpq_srcptr *out);

/**
 * Frees an expansion, with its quotients and convergents.
 */
void rootbound_expansion_free(rootbound_expansion *expansion);

/**
 * As `rootbound_isolate`, with each root a number of its own, to be freed with
 * `rootbound_number_free`. `roots` has room for `len - 1`, and may be NULL if that is 0;
 * `multiplicities` has too, or is NULL. `count` receives the number written.
 */
rootbound_status rootbound_numbers(const mpz_t *coeffs,
                                   size_t len,
                                   const rootbound_options *options,
                                   rootbound_number **roots,
                                   size_t *multiplicities,
                                   size_t *count);

/**
 * Root `i` as a number, with the same entry.
 */
rootbound_status rootbound_roots_number(const rootbound_roots *roots,
                                        size_t i,
                                        const rootbound_options *options,
                                        rootbound_number **out);

/**
 * The one distinct root in the open interval (lo, hi), or the root lo = hi. This is checked, so it
 * safely rebuilds a number from its `rootbound_number_poly` and its ends. The range of `options`
 * is not used, and the result's entry may be narrower.
 */
rootbound_status rootbound_number_new(const mpz_t *coeffs,
                                      size_t len,
                                      mpq_srcptr lo,
                                      mpq_srcptr hi,
                                      const rootbound_options *options,
                                      rootbound_number **out);

/**
 * A rational, which need not be canonical, as a number.
 */
rootbound_status rootbound_number_from_rational(mpq_srcptr value,
                                                const rootbound_options *options,
                                                rootbound_number **out);

/**
 * Another handle to the same number, in constant time. Each is freed by itself.
 */
rootbound_status rootbound_number_copy(const rootbound_number *x, rootbound_number **out);

/**
 * Frees a number. Whatever was made from it stays valid.
 */
void rootbound_number_free(rootbound_number *x);

/**
 * The lower end of the number's entry: the number itself if the ends are equal, and otherwise
 * strictly below it. Canonical, read-only, and good as long as the handle is.
 */
mpq_srcptr rootbound_number_lo(const rootbound_number *x);

/**
 * The upper end, as `rootbound_number_lo` is the lower.
 */
mpq_srcptr rootbound_number_hi(const rootbound_number *x);

/**
 * Whether the number is enclosed, and so has no integer polynomial.
 */
bool rootbound_number_is_enclosed(const rootbound_number *x);

/**
 * The same number, with an entry within the old one, narrowed as by `rootbound_options_set_bits`.
 */
rootbound_status rootbound_number_refine(const rootbound_number *x,
                                         uint64_t bits,
                                         const rootbound_options *options,
                                         rootbound_number **out);

/**
 * As `rootbound_roots_double`. An enclosed number that rounds to 0 may lose its sign.
 */
rootbound_status rootbound_number_double(const rootbound_number *x,
                                         const rootbound_options *options,
                                         double *out);

/**
 * As `rootbound_roots_decimal`.
 */
rootbound_status rootbound_number_decimal(const rootbound_number *x,
                                          size_t digits,
                                          const rootbound_options *options,
                                          char *buffer,
                                          size_t size);

/**
 * Gives the number's value if it is rational, and NULL if it is not. The value is canonical,
 * read-only, and good as long as the handle is. An enclosed number is ROOTBOUND_ERROR_NOT_EXACT.
 */
rootbound_status rootbound_number_rational(const rootbound_number *x,
                                           const rootbound_options *options,
                                           mpq_srcptr *out);

/**
 * A squarefree, primitive polynomial with a positive leading coefficient, of which the number is
 * the only root in its entry, ends included. It need not be irreducible, but is linear if the
 * entry is exact. Free it with `rootbound_poly_free`. An enclosed number is
 * ROOTBOUND_ERROR_NOT_EXACT.
 */
rootbound_status rootbound_number_poly(const rootbound_number *x,
                                       const rootbound_options *options,
                                       rootbound_poly **out);

/**
 * The number correctly rounded to `bits` >= 1 significant bits, with any exponent, in one of the
 * `ROOTBOUND_ROUND_` directions: a number with an exact entry, whose denominator is a power of 2.
 */
rootbound_status rootbound_number_round(const rootbound_number *x,
                                        uint64_t bits,
                                        uint32_t direction,
                                        const rootbound_options *options,
                                        rootbound_number **out);

/**
 * The number correctly rounded to a multiple of `unit` > 0, in one of the `ROOTBOUND_ROUND_`
 * directions: a number with an exact entry. NULL is the unit 1, as for a floor.
 */
rootbound_status rootbound_number_round_to(const rootbound_number *x,
                                           mpq_srcptr unit,
                                           uint32_t direction,
                                           const rootbound_options *options,
                                           rootbound_number **out);

/**
 * As `rootbound_roots_continued_fraction`.
 */
rootbound_status rootbound_number_continued_fraction(const rootbound_number *x,
                                                     size_t terms,
                                                     const rootbound_options *options,
                                                     rootbound_expansion **out);

/**
 * Gives -1, 0 or 1 as x is below, equal to or above y, exactly. Where an enclosed number equals
 * another that is not the same root of the same call, this is ROOTBOUND_ERROR_UNDECIDED.
 */
rootbound_status rootbound_number_compare(const rootbound_number *x,
                                          const rootbound_number *y,
                                          const rootbound_options *options,
                                          int *out);

/**
 * As `rootbound_number_compare`, with a rational that need not be canonical.
 */
rootbound_status rootbound_number_compare_rational(const rootbound_number *x,
                                                   mpq_srcptr y,
                                                   const rootbound_options *options,
                                                   int *out);

/**
 * Puts `count` numbers in increasing order, without moving them: `order[k]` receives the index of
 * the one in place k. Equal numbers stay in the order given. `ranks` is NULL, or `ranks[k]`
 * receives how many distinct numbers are below that one. Arrays of no entries may be NULL.
 */
rootbound_status rootbound_number_sort(rootbound_number *const *numbers,
                                       size_t count,
                                       const rootbound_options *options,
                                       size_t *order,
                                       size_t *ranks);

/**
 * Gives the rational strictly between x and y that has the least denominator, and of those the
 * nearest to 0, as a number with an exact entry. NULL is an infinite end. Beside an enclosed
 * number it is the simplest that clears an interval around it. Unless x < y, there is nothing
 * between.
 */
rootbound_status rootbound_number_between(const rootbound_number *x,
                                          const rootbound_number *y,
                                          const rootbound_options *options,
                                          rootbound_number **out);

/**
 * Gives -1, 0 or 1: the exact sign of a polynomial at x. Here the zero polynomial is ordinary. A
 * root of it that is enclosed is ROOTBOUND_ERROR_UNDECIDED.
 */
rootbound_status rootbound_number_sign_of(const rootbound_number *x,
                                          const mpz_t *coeffs,
                                          size_t len,
                                          const rootbound_options *options,
                                          int *out);

/**
 * `scale` times the value of a polynomial at x, rounded as by `rootbound_number_double`. NULL is
 * the scale 1; for other coefficients than integers, pass `rootbound_poly_scale`. Here the zero
 * polynomial is ordinary.
 */
rootbound_status rootbound_number_evaluate(const rootbound_number *x,
                                           const mpz_t *coeffs,
                                           size_t len,
                                           mpq_srcptr scale,
                                           const rootbound_options *options,
                                           double *out);

/**
 * As `rootbound_options_set_range`, which it replaces and is replaced by, with numbers as ends.
 * The options keep their own handles to them, and compare them under the limits set so far. The
 * entry of a root that is such an end may reach beyond the range, and `rootbound_variations`
 * counts between rationals just inside it that leave out no root.
 */
rootbound_status rootbound_options_set_range_numbers(rootbound_options *options,
                                                     const rootbound_number *lo,
                                                     const rootbound_number *hi);

/**
 * The sign chart, in the range of `options`, of `count` polynomials: number k has the `lens[k]`
 * coefficients at `polys[k]`. The zero polynomial has the sign 0 on every cell, and adds none.
 * Arrays of no entries may be NULL. Free the result with `rootbound_chart_free`.
 */
rootbound_status rootbound_sign_chart(const mpz_t *const *polys,
                                      const size_t *lens,
                                      size_t count,
                                      const rootbound_options *options,
                                      rootbound_chart **out);

/**
 * The number of cells.
 */
size_t rootbound_chart_len(const rootbound_chart *chart);

/**
 * The lower end of cell `i`, or NULL if that is infinite. It belongs to the chart: do not free it,
 * but use `rootbound_number_copy` to keep it beyond `rootbound_chart_free`.
 */
const rootbound_number *rootbound_chart_lo(const rootbound_chart *chart, size_t i);

/**
 * The upper end, as `rootbound_chart_lo` is the lower. Those of a point are equal.
 */
const rootbound_number *rootbound_chart_hi(const rootbound_chart *chart, size_t i);

/**
 * What `rootbound_number_between` gives for the ends of cell `i`, or NULL if the cell is a point.
 * Read-only, and good until `rootbound_chart_free`.
 */
mpq_srcptr rootbound_chart_sample(const rootbound_chart *chart, size_t i);

/**
 * The sign on cell `i`, -1, 0 or 1, of each polynomial in turn. The signs of the next cell follow
 * them. Read-only, and good until `rootbound_chart_free`.
 */
const int8_t *rootbound_chart_signs(const rootbound_chart *chart, size_t i);

/**
 * Frees a chart, with its ends, samples and signs.
 */
void rootbound_chart_free(rootbound_chart *chart);

/**
 * A bound of one of the `ROOTBOUND_KIND_` kinds, by one of its methods, that holds for every
 * polynomial whose coefficient k lies in [lo[k], hi[k]]. It is ROOTBOUND_ERROR_UNDECIDED if the
 * last enclosure that is not just 0 holds 0; for a lower bound, the first. A modulus bound exceeds
 * that of an exact polynomial by a relative 2^-k, for k <= 30, once the enclosures are good to
 * about (k + 1) * len bits.
 */
rootbound_status rootbound_bound_approximate(const mpq_t *lo,
                                             const mpq_t *hi,
                                             size_t len,
                                             uint32_t kind,
                                             uint32_t method,
                                             const rootbound_options *options,
                                             rootbound_value *out);

/**
 * What `rootbound_variations` gives for every polynomial whose coefficient k lies in [lo[k],
 * hi[k]]. It is ROOTBOUND_ERROR_UNDECIDED if the enclosures do not show that to be one number.
 */
rootbound_status rootbound_variations_approximate(const mpq_t *lo,
                                                  const mpq_t *hi,
                                                  size_t len,
                                                  const rootbound_options *options,
                                                  size_t *out);

/**
 * Finds the regions, in the range of `options`, of the polynomials whose coefficient k lies in
 * [lo[k], hi[k]]. The ends need not be canonical. A region reaches beyond where roots can be by a
 * relative 2^-64 at most, or by what `rootbound_options_set_bits` says if that is less. Free the
 * result with `rootbound_regions_free`.
 */
rootbound_status rootbound_isolate_approximate(const mpq_t *lo,
                                               const mpq_t *hi,
                                               size_t len,
                                               const rootbound_options *options,
                                               rootbound_regions **out);

/**
 * The number of regions.
 */
size_t rootbound_regions_len(const rootbound_regions *regions);

/**
 * Whether every polynomial in the box has exactly one root in region `i`, a simple one. Such a
 * region has finite ends. Of any other nothing is known: it may hold any number of roots, or none.
 */
bool rootbound_regions_is_decided(const rootbound_regions *regions, size_t i);

/**
 * The lower end of region `i`, or NULL if that is infinite. Canonical, read-only, and good until
 * `rootbound_regions_free`.
 */
mpq_srcptr rootbound_regions_lo(const rootbound_regions *regions, size_t i);

/**
 * The upper end, as `rootbound_regions_lo` is the lower.
 */
mpq_srcptr rootbound_regions_hi(const rootbound_regions *regions, size_t i);

/**
 * Frees regions, with their ends.
 */
void rootbound_regions_free(rootbound_regions *regions);

/**
 * Says that coefficient `i` lies in [lo, hi]. The ends are copied, and need not be canonical. If
 * this fails, so does the call that asked, with the same status.
 */
rootbound_status rootbound_box_set(rootbound_box *enclosures,
                                   size_t i,
                                   mpq_srcptr lo,
                                   mpq_srcptr hi);

/**
 * As `rootbound_numbers`, for `len` real coefficients that `enclose` is asked for, to twice as
 * many bits each time, until every root is isolated. The roots keep `enclose` and `data` and ask
 * again when they need more, so both must stay valid while any root is in use, or any number,
 * chart or options made from one.
 *
 * No call asks for over `max_bits` beyond the bits of its answer; 0 means
 * `ROOTBOUND_DEFAULT_ENCLOSURE_BITS`. Then it gives ROOTBOUND_ERROR_UNDECIDED, as it must for a
 * multiple root, a root at an end of the range, or a leading coefficient that is 0 but is not
 * given as 0. Those are decided if all the enclosures are exact, and the roots are then not
 * enclosed. So is a root at 0, if the coefficients that make it one are given as 0.
 */
rootbound_status rootbound_numbers_enclosed(rootbound_enclose enclose,
                                            void *data,
                                            size_t len,
                                            uint64_t max_bits,
                                            const rootbound_options *options,
                                            rootbound_number **roots,
                                            size_t *multiplicities,
                                            size_t *count);

/**
 * Answers with the polynomial of `len` coefficients that the same `ask` knows by `data`.
 * `multiplicity` counts only for a factor. If this fails, so does the call that asked.
 */
rootbound_status rootbound_box_add(rootbound_box *answer,
                                   void *data,
                                   size_t len,
                                   size_t multiplicity);

/**
 * The polynomial of `len` coefficients that `ask` knows by `data`. The same `ask` and `data` mean
 * the same polynomial. A rational one is one whose enclosures are exact; a constant c is the root
 * of x - c. `max_bits` is as for `rootbound_numbers_enclosed`; give 128 for intervals that do not
 * narrow. Free the result with `rootbound_hosted_free`.
 *
 * `release` is NULL, or is called once for each `data` given here or to `rootbound_box_add`, even
 * if that call fails, when nothing needs it any more. It runs on the thread that lets go of it.
 */
rootbound_status rootbound_hosted_new(rootbound_ask ask,
                                      rootbound_release release,
                                      void *data,
                                      size_t len,
                                      uint64_t max_bits,
                                      rootbound_hosted **out);

/**
 * Frees a hosted polynomial. Whatever was made from it stays valid.
 */
void rootbound_hosted_free(rootbound_hosted *p);

/**
 * As `rootbound_numbers`. The host is asked for factors only if 2048 bits do not isolate the
 * roots. A root that is enclosed asks its host in the same way, in any later call, about what bits
 * cannot decide; what the host declines to show is ROOTBOUND_ERROR_UNDECIDED.
 */
rootbound_status rootbound_hosted_numbers(const rootbound_hosted *p,
                                          const rootbound_options *options,
                                          rootbound_number **roots,
                                          size_t *multiplicities,
                                          size_t *count);

/**
 * As `rootbound_sign_chart`. The ends of its cells may be enclosed.
 */
rootbound_status rootbound_hosted_chart(rootbound_hosted *const *polys,
                                        size_t count,
                                        const rootbound_options *options,
                                        rootbound_chart **out);

/**
 * As `rootbound_number_sign_of`.
 */
rootbound_status rootbound_hosted_sign(const rootbound_hosted *p,
                                       const rootbound_number *x,
                                       const rootbound_options *options,
                                       int *out);

/**
 * As `rootbound_number_evaluate`. A value that rounds to 0 may lose its sign.
 */
rootbound_status rootbound_hosted_evaluate(const rootbound_hosted *p,
                                           const rootbound_number *x,
                                           const rootbound_options *options,
                                           double *out);

/**
 * As `rootbound_bound_approximate`, on the first box that decides it.
 */
rootbound_status rootbound_hosted_bound(const rootbound_hosted *p,
                                        uint32_t kind,
                                        uint32_t method,
                                        const rootbound_options *options,
                                        rootbound_value *out);

/**
 * As `rootbound_variations_approximate`, on the first box that decides it.
 */
rootbound_status rootbound_hosted_variations(const rootbound_hosted *p,
                                             const rootbound_options *options,
                                             size_t *out);

/**
 * The same number, no longer enclosed if its host gives a norm; otherwise another handle to it.
 * Call it before `rootbound_number_rational` or `rootbound_number_poly`.
 */
rootbound_status rootbound_number_exact(const rootbound_number *x,
                                        const rootbound_options *options,
                                        rootbound_number **out);

/**
 * The `data` of the hosted polynomial, or of its factor, of which the number is an enclosed root;
 * for any other number, NULL.
 */
void *rootbound_number_data(const rootbound_number *x);

/**
 * Every complex root of the polynomial with the coefficients `re[k] + i im[k]`, repeated by its
 * multiplicity; `im` may be NULL. The real and the imaginary part are each rounded to the nearest
 * double, ties to even, and a part that is exactly 0 is 0.0. The order is by the rounded real
 * part, and then by the rounded imaginary part. `roots` has room for `len - 1` pairs, laid out as
 * `double complex` is, and may be NULL if that is 0. `count` receives the number written.
 *
 * Of `options`, every function for complex roots uses the limits, the callback and the threads,
 * and none uses the range.
 */
rootbound_status rootbound_complex_doubles(const mpz_t *re,
                                           const mpz_t *im,
                                           size_t len,
                                           const rootbound_options *options,
                                           double *roots,
                                           size_t *count);

/**
 * As `rootbound_complex_doubles`, for the hosted polynomial `re` + i `im`; `im` may be NULL, and
 * `len` is that of the longer. Roots may be multiple. A part that rounds to zero may be 0.0 for
 * -0.0, and one that is exactly a tie is ROOTBOUND_ERROR_UNDECIDED. The limit on bits is `re`'s.
 */
rootbound_status rootbound_hosted_complex_doubles(const rootbound_hosted *re,
                                                  const rootbound_hosted *im,
                                                  const rootbound_options *options,
                                                  double *roots,
                                                  size_t *count);

/**
 * `rootbound_complex_doubles` of each of `rows` polynomials, whose `len` coefficients lie one row
 * after another and are taken as the exact numbers that they are. If `is_complex`, a coefficient
 * is a pair, laid out as `double complex` is. `roots` receives `len - 1` pairs a row, padded with
 * NaN in both parts. All else is as for `rootbound_doubles_many`.
 */
rootbound_status rootbound_complex_doubles_many(const double *coeffs,
                                                size_t rows,
                                                size_t len,
                                                bool is_complex,
                                                const rootbound_options *options,
                                                double *roots,
                                                size_t *bad_row);

/**
 * As `rootbound_complex_doubles_many`, for real machine integers, which need not fit a double.
 */
rootbound_status rootbound_complex_doubles_many_int64s(const int64_t *coeffs,
                                                       size_t rows,
                                                       size_t len,
                                                       const rootbound_options *options,
                                                       double *roots,
                                                       size_t *bad_row);

/**
 * Isolates the roots of the polynomial with the coefficients `re[k] + i im[k]`; `im` may be NULL.
 * With `rootbound_options_set_bits`, each side is at most 2^-bits times the size of its part. Free
 * the result with `rootbound_complex_roots_free`.
 */
rootbound_status rootbound_isolate_complex(const mpz_t *re,
                                           const mpz_t *im,
                                           size_t len,
                                           const rootbound_options *options,
                                           rootbound_complex_roots **out);

/**
 * As `rootbound_isolate_complex`, for the polynomial of `rootbound_hosted_complex_doubles`. A
 * multiple root other than 0 is ROOTBOUND_ERROR_UNDECIDED, unless `im` is NULL and the host gives
 * coprime factors. A part is known to be 0 only by symmetry: that of real coefficients, or of an
 * even or odd real polynomial. Otherwise its side holds 0, and is narrow beside the modulus. None
 * of this applies if the enclosures are exact.
 */
rootbound_status rootbound_hosted_isolate_complex(const rootbound_hosted *re,
                                                  const rootbound_hosted *im,
                                                  const rootbound_options *options,
                                                  rootbound_complex_roots **out);

/**
 * The number of distinct roots.
 */
size_t rootbound_complex_roots_len(const rootbound_complex_roots *roots);

/**
 * The multiplicity of root `i`.
 */
size_t rootbound_complex_roots_multiplicity(const rootbound_complex_roots *roots, size_t i);

/**
 * The least value of the real or the `imaginary` part of root `i`. Canonical, read-only, and good
 * until `rootbound_complex_roots_free`.
 */
mpq_srcptr rootbound_complex_roots_lo(const rootbound_complex_roots *roots,
                                      size_t i,
                                      bool imaginary);

/**
 * The greatest value, as `rootbound_complex_roots_lo` is the least.
 */
mpq_srcptr rootbound_complex_roots_hi(const rootbound_complex_roots *roots,
                                      size_t i,
                                      bool imaginary);

/**
 * That part, rounded as by `rootbound_complex_doubles`.
 */
double rootbound_complex_roots_double(const rootbound_complex_roots *roots,
                                      size_t i,
                                      bool imaginary);

/**
 * Frees a result. Results made from it stay valid.
 */
void rootbound_complex_roots_free(rootbound_complex_roots *roots);

/**
 * A new result that has root `i` alone, so that it can be refined without the rest.
 */
rootbound_status rootbound_complex_roots_select(const rootbound_complex_roots *roots,
                                                size_t i,
                                                rootbound_complex_roots **out);

/**
 * A new result whose boxes lie within the old, with each side at most 2^-bits times the size of
 * its part.
 */
rootbound_status rootbound_complex_roots_refine(const rootbound_complex_roots *roots,
                                                uint64_t bits,
                                                const rootbound_options *options,
                                                rootbound_complex_roots **out);

/**
 * Writes the real or the `imaginary` part of root `i` as `rootbound_roots_decimal` writes a root.
 */
rootbound_status rootbound_complex_roots_decimal(const rootbound_complex_roots *roots,
                                                 size_t i,
                                                 bool imaginary,
                                                 size_t digits,
                                                 const rootbound_options *options,
                                                 char *buffer,
                                                 size_t size);

/**
 * Sets `sign` to -1, 0 or 1 as the real or the `imaginary` part of root `i` is below `value`, is
 * exactly that, or is above it.
 */
rootbound_status rootbound_complex_roots_compare(const rootbound_complex_roots *roots,
                                                 size_t i,
                                                 bool imaginary,
                                                 mpq_srcptr value,
                                                 const rootbound_options *options,
                                                 int *sign);

/**
 * Sets three `counts`: the roots left of the line Re z = `at`, on it, and right of it, exactly and
 * with multiplicity. The coefficients are `re[k] + i im[k]`. NULL for `im` or `at` means 0.
 */
rootbound_status rootbound_count_half_plane(const mpz_t *re,
                                            const mpz_t *im,
                                            size_t len,
                                            mpq_srcptr at,
                                            const rootbound_options *options,
                                            size_t *counts);

/**
 * Sets three `counts`: the roots inside a circle, on it, and outside it, exactly and with
 * multiplicity. NULL means 1 for `radius`, and 0 for `im` or a part of the centre. A negative
 * radius is ROOTBOUND_ERROR_INVALID_ARGUMENT.
 */
rootbound_status rootbound_count_disc(const mpz_t *re,
                                      const mpz_t *im,
                                      size_t len,
                                      mpq_srcptr radius,
                                      mpq_srcptr center_re,
                                      mpq_srcptr center_im,
                                      const rootbound_options *options,
                                      size_t *counts);

/**
 * As `rootbound_count_half_plane`, for the polynomial of `rootbound_hosted_complex_doubles`. A
 * root on the line is ROOTBOUND_ERROR_UNDECIDED, unless it is 0 and given so, or its polynomial is
 * exact, or it is a simple root on the imaginary axis of an even or odd real one. If `im` is NULL,
 * its polynomial may be a factor that the host gives.
 */
rootbound_status rootbound_hosted_count_half_plane(const rootbound_hosted *re,
                                                   const rootbound_hosted *im,
                                                   mpq_srcptr at,
                                                   const rootbound_options *options,
                                                   size_t *counts);

/**
 * As `rootbound_count_disc`, for the polynomial of `rootbound_hosted_complex_doubles`. A root on
 * the circle is ROOTBOUND_ERROR_UNDECIDED, unless its polynomial is exact.
 */
rootbound_status rootbound_hosted_count_disc(const rootbound_hosted *re,
                                             const rootbound_hosted *im,
                                             mpq_srcptr radius,
                                             mpq_srcptr center_re,
                                             mpq_srcptr center_im,
                                             const rootbound_options *options,
                                             size_t *counts);

/**
 * Disjoint discs, each of which holds the same number of roots of every polynomial near the given
 * one, and which hold them all. The real part of coefficient k lies in [lo[k], hi[k]], and if
 * `is_complex` the imaginary part in [lo[len + k], hi[len + k]]; `hi` may be NULL for `lo`. From
 * there a coefficient may move in any direction by `tolerance` times its modulus; NULL means 0.
 *
 * `discs` receives three doubles for each (the centre's two parts, and the radius), and `counts`
 * its number of roots, in the order of the centres. Both have room for `len - 1` discs, and may be
 * NULL if that is 0. `found` receives their number. Roots too large for doubles give one disc of
 * infinite radius. It is ROOTBOUND_ERROR_UNDECIDED if the leading coefficient may be 0.
 */
rootbound_status rootbound_clusters(const mpq_t *lo,
                                    const mpq_t *hi,
                                    size_t len,
                                    bool is_complex,
                                    mpq_srcptr tolerance,
                                    const rootbound_options *options,
                                    double *discs,
                                    size_t *counts,
                                    size_t *found);

/**
 * The sum of coeffs[k] * B_k(t) in powers of x, exactly, where B is one of the `ROOTBOUND_BASIS_`
 * families and t is the linear function of x that takes domain[0] to window[0] and domain[1] to
 * window[1]. Either pair may be NULL for -1 and 1 (0 and 1 in Bernstein's basis), and equal ends
 * are ROOTBOUND_ERROR_INVALID_ARGUMENT. No rational need be canonical. The result is a positive
 * multiple of the sum, without leading zeros. Free it with `rootbound_poly_free`.
 */
rootbound_status rootbound_poly_from_series(uint32_t basis,
                                            const mpq_t *coeffs,
                                            size_t len,
                                            const mpq_t *domain,
                                            const mpq_t *window,
                                            const rootbound_options *options,
                                            rootbound_poly **out);

/**
 * The real roots of a spline in one of the `ROOTBOUND_SPLINE_` forms, whose doubles are taken as the
 * exact numbers that they are: in increasing order, correctly rounded, and within both its base
 * interval and the range of `options`. With `extrapolate` the first and the last piece have no end.
 *
 * Inside a piece roots repeat by multiplicity. A knot is given once if either piece is 0 there, the
 * sign changes across it, or a root rounds to it. Knots may repeat and, but for B-splines, may all
 * decrease. Coefficients beyond those needed are ignored. `roots` has room for
 * `knots_len * (degree + 1)`, and `count` receives the number written.
 *
 * With ROOTBOUND_ERROR_ZERO_PIECE, `bad_piece`, if not NULL, receives the j such that the spline is
 * 0 from knots[j] to knots[j + 1].
 */
rootbound_status rootbound_spline_doubles(uint32_t form,
                                          const double *knots,
                                          size_t knots_len,
                                          const double *coeffs,
                                          size_t coeffs_len,
                                          size_t degree,
                                          bool extrapolate,
                                          const rootbound_options *options,
                                          double *roots,
                                          size_t *count,
                                          size_t *bad_piece);

/**
 * As `rootbound_spline_doubles`, with each distinct root a number, as from `rootbound_numbers`. A
 * root that rounds to a knot has the multiplicity 1, and stands for all that do.
 */
rootbound_status rootbound_spline_numbers(uint32_t form,
                                          const double *knots,
                                          size_t knots_len,
                                          const double *coeffs,
                                          size_t coeffs_len,
                                          size_t degree,
                                          bool extrapolate,
                                          const rootbound_options *options,
                                          rootbound_number **roots,
                                          size_t *multiplicities,
                                          size_t *count,
                                          size_t *bad_piece);

/**
 * Reads `size` bytes of UTF-8 or UTF-16: an expression or an equation in one variable, a list of
 * coefficients, or a .pol file of MPSolve's. Every decimal is exact. A list has its constant term
 * first, unless `descending`. The result is a positive multiple of the polynomial, without leading
 * zeros. Free it with `rootbound_poly_free`.
 *
 * If `is_complex` is NULL, a coefficient that is not real is ROOTBOUND_ERROR_SYNTAX. Otherwise it
 * receives whether there is one, and the result then holds all the real parts and after them as
 * many imaginary parts. `error` may be NULL, and is written on every failure and only then.
 */
rootbound_status rootbound_poly_from_text(const char *text,
                                          size_t size,
                                          bool descending,
                                          const rootbound_options *options,
                                          rootbound_poly **out,
                                          bool *is_complex,
                                          rootbound_text_error *error);

/**
 * A signal handler that adds 1 to `rootbound_signal_count` and then calls `next`, unless that is
 * NULL. It is for hosts, such as Julia, whose own code cannot run in a handler. The caller installs
 * it, and keeps the library loaded meanwhile. There is one for the process: a second call
 * replaces `next`.
 */
rootbound_signal_handler rootbound_signal_counter(rootbound_signal_handler next);

/**
 * How often that handler has run. A callback on any thread can cancel its call when this changes.
 */
uint64_t rootbound_signal_count(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ROOTBOUND_H */
