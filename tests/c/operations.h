/* Every kind of long operation, each on a large input. */
#ifndef OPERATIONS_H
#define OPERATIONS_H

#include "check.h"

/* What an operation is given. Making it is not part of the operation. */
typedef struct {
    poly p;
    rootbound_roots *roots;
    rootbound_expansion *expansion;
} input;

typedef struct {
    const char *name;
    input (*make)(void);
    rootbound_status (*run)(input, rootbound_options *);
} operation;

static inline void free_input(input in) {
    clear(in.p);
    rootbound_roots_free(in.roots);
    rootbound_expansion_free(in.expansion);
}

static inline input with_roots(poly p) { return (input){.p = p, .roots = isolated(p, NULL)}; }

static input alternating(void) {
    poly p = zeros(ROOTBOUND_MAX_BOUND_DEGREE + 1);
    for (size_t k = 0; k < p.len; k++) mpz_set_si(p.c[k], k % 2 ? -1000 : 1001);
    return (input){.p = p};
}

static input highest_degree(void) { return (input){.p = dense(ROOTBOUND_MAX_DEGREE, 64)}; }
static input many_roots(void) { return (input){.p = laguerre(4000)}; }
static input cube_root(void) { return with_roots(POLY(-2, 0, 0, 1)); }
static input degree_101(void) { return with_roots(dense(101, 64)); }

/* p^2 - 1 has a close pair of roots beside each root of p. */
static inline input split_square(poly p, poly again) {
    poly square = product(p, again);
    mpz_sub_ui(square.c[0], square.c[0], 1);
    return (input){.p = square};
}

static input close_pairs(void) { return split_square(laguerre(400), laguerre(400)); }

static input repeated_factor(void) {
    return (input){.p = product(dense(1000, 2000), product(dense(200, 2000), dense(200, 2000)))};
}

static input long_rational(void) { return with_roots(product(dense(1, 300000), dense(30, 64))); }

static input expanded(void) {
    input in = with_roots(POLY(-1000000000000001, 0, 1));
    OK(rootbound_roots_continued_fraction(in.roots, 1, ROOTBOUND_MAX_TERMS, NULL, &in.expansion));
    return in;
}

/* Numerator, denominator, ... */
static input fractions(void) { return (input){.p = dense(2 * 10000 - 1, 64)}; }

static rootbound_status upper(input in, rootbound_options *options) {
    rootbound_value bound;
    return rootbound_upper_with(in.p.c, in.p.len, ROOTBOUND_LMQ_ORIGINAL, options, &bound);
}

static rootbound_status real_bounds(input in, rootbound_options *options) {
    rootbound_value lo, hi;
    return rootbound_real_bounds(in.p.c, in.p.len, ROOTBOUND_LMQ_LQ, options, &lo, &hi);
}

static rootbound_status modulus(input in, rootbound_options *options) {
    rootbound_value bound;
    OK(rootbound_options_set_graeffe_steps(options, ROOTBOUND_MAX_GRAEFFE_STEPS));
    return rootbound_modulus_bound(in.p.c, NULL, in.p.len, ROOTBOUND_MODULUS_CAUCHY, options,
                                   &bound);
}

static rootbound_status isolate(input in, rootbound_options *options) {
    rootbound_roots *roots = NULL;
    rootbound_status status = rootbound_isolate(in.p.c, in.p.len, options, &roots);
    rootbound_roots_free(roots);
    return status;
}

static rootbound_status vas_cf(input in, rootbound_options *options) {
    OK(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF));
    return isolate(in, options);
}

static inline void set_range(rootbound_options *options) {
    poly ends = POLY(1, 3, 100000, 7);
    OK(rootbound_options_set_range(options, (mpq_srcptr)ends.c[0], (mpq_srcptr)ends.c[2]));
    clear(ends);
}

static rootbound_status count(input in, rootbound_options *options) {
    size_t roots;
    set_range(options);
    return rootbound_count(in.p.c, in.p.len, options, &roots);
}

static rootbound_status variations(input in, rootbound_options *options) {
    size_t changes;
    set_range(options);
    return rootbound_variations(in.p.c, in.p.len, options, &changes);
}

static inline rootbound_status refine_to(uint64_t bits, input in, rootbound_options *options) {
    rootbound_roots *roots = NULL;
    rootbound_status status = rootbound_roots_refine(in.roots, bits, options, &roots);
    rootbound_roots_free(roots);
    return status;
}

static rootbound_status refine(input in, rootbound_options *options) {
    return refine_to(1000000, in, options);
}

static rootbound_status exact_rationals(input in, rootbound_options *options) {
    OK(rootbound_options_set_exact_rationals(options, true));
    return refine_to(0, in, options);
}

static rootbound_status decimal(input in, rootbound_options *options) {
    static char text[300000 + ROOTBOUND_DECIMAL_EXTRA];
    return rootbound_roots_decimal(in.roots, 0, 300000, options, text, sizeof text);
}

static rootbound_status continued_fraction(input in, rootbound_options *options) {
    rootbound_expansion *expansion = NULL;
    rootbound_status status =
        rootbound_roots_continued_fraction(in.roots, 0, ROOTBOUND_MAX_TERMS, options, &expansion);
    rootbound_expansion_free(expansion);
    return status;
}

static rootbound_status convergent(input in, rootbound_options *options) {
    mpq_srcptr value;
    return rootbound_expansion_convergent(in.expansion, ROOTBOUND_MAX_TERMS - 1, options, &value);
}

static rootbound_status from_rationals(input in, rootbound_options *options) {
    rootbound_poly *made = NULL;
    rootbound_status status =
        rootbound_poly_from_rationals_with((mpq_t *)in.p.c, in.p.len / 2, options, &made);
    rootbound_poly_free(made);
    return status;
}

static rootbound_status descartes(input in, rootbound_options *options) {
    rootbound_roots *roots = NULL;
    rootbound_status status = rootbound_isolate_descartes(in.p.c, in.p.len, options, &roots);
    rootbound_roots_free(roots);
    return status;
}

static input fewer_roots(void) { return (input){.p = laguerre(1000)}; }

/* A handle keeps the doubles that it has found, so each run starts from a new one. */
static rootbound_status each_double(input in, rootbound_options *options) {
    rootbound_roots *roots = NULL;
    rootbound_status status = rootbound_isolate(in.p.c, in.p.len, options, &roots);
    double x;
    for (size_t i = 0; !status && i < rootbound_roots_len(roots); i++)
        status = rootbound_roots_double(roots, i, options, &x);
    rootbound_roots_free(roots);
    return status;
}

enum { ROWS = 500000, ROW_LEN = 9 };
static double batch[ROWS * ROW_LEN];

static input octics(void) {
    for (size_t k = 0; k < COUNT(batch); k++) batch[k] = (double)(k * k % 1999) - 999.5;
    return (input){.p = POLY(1)};
}

static rootbound_status many_doubles(input in, rootbound_options *options) {
    static double roots[ROWS * (ROW_LEN - 1)];
    (void)in;
    return rootbound_doubles_many(batch, ROWS, ROW_LEN, options, roots, NULL);
}

#include "complex_operations.h"
#include "number_operations.h"
#include "structured.h"

/* So many come first: bounds, isolation, and one question about one root. Their checks are the
 * strictest, since they keep nothing in a handle but a convergent. */
enum { BASIC_OPERATIONS = 17 };

static const operation operations[] = {
    {"upper bound (lmq-original), degree 10^6", alternating, upper},
    {"real bounds (lmq+lq), degree 10^6", alternating, real_bounds},
    {"modulus bound, degree 10^5", highest_degree, modulus},
    {"isolate, random, degree 10^5", highest_degree, isolate},
    {"isolate, Laguerre 4000", many_roots, isolate},
    {"isolate, 400 close pairs of roots", close_pairs, isolate},
    {"isolate, repeated factor, degree 1400", repeated_factor, isolate},
    {"VAS-CF, random, degree 10^5", highest_degree, vas_cf},
    {"VAS-CF, Laguerre 4000", many_roots, vas_cf},
    {"count in a range, Laguerre 4000", many_roots, count},
    {"variations in a range, Laguerre 4000", many_roots, variations},
    {"refine to 10^6 bits, degree 101", degree_101, refine},
    {"exact rational root of 300,000 bits", long_rational, exact_rationals},
    {"300,000 digits, degree 101", degree_101, decimal},
    {"10^6 partial quotients of a cube root", cube_root, continued_fraction},
    {"convergent of 10^6 terms", expanded, convergent},
    {"10^4 rational coefficients", fractions, from_rationals},
    {"entries of one variation, 400 close pairs", close_pairs, descartes},
    {"doubles, 400 close pairs", close_pairs, all_doubles},
    {"each double in turn, Laguerre 1000", fewer_roots, each_double},
    {"doubles of 500,000 octics", octics, many_doubles},
    NUMBER_OPERATIONS,
    STRUCTURED_OPERATIONS,
    COMPLEX_OPERATIONS,
};

#endif
