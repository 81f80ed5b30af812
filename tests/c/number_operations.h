/* The long operations on numbers, charts, boxes and series. It is a part of operations.h, whose
 * types it uses, and which lists NUMBER_OPERATIONS among its own. */
#ifndef NUMBER_OPERATIONS_H
#define NUMBER_OPERATIONS_H

#include "number_host.h"

/* Wide entries would be narrowed together when first asked, and the result would keep that. */
static inline rootbound_roots *narrowed(poly p) {
    rootbound_options *options = new_options();
    OK(rootbound_options_set_bits(options, 64));
    rootbound_roots *roots = isolated(p, options);
    rootbound_options_free(options);
    return roots;
}

/* A polynomial, and the roots of another that has a long factor in common with it. */
static input common_root(void) {
    poly other = product(dense(301, 20000), POLY(1, 0, 1));
    input in = {.p = product(dense(301, 20000), dense(300, 64)), .roots = narrowed(other)};
    clear(other);
    return in;
}

/* The roots of a polynomial, and another whose roots agree with them to 200,000 bits. */
static input near_root(void) {
    input in = {.p = dense(101, 64)};
    in.roots = narrowed(in.p);
    for (size_t k = 0; k < in.p.len; k++) mpz_mul_2exp(in.p.c[k], in.p.c[k], 200000);
    mpz_add_ui(in.p.c[0], in.p.c[0], 1);
    return in;
}

enum { QUARTICS = 5000, BOX_DEGREE = 800 };

static input quartics(void) { return (input){.p = dense(5 * QUARTICS - 1, 20)}; }
static input more_real(void) { return (input){.p = laguerre(2 * BOX_DEGREE)}; }
static input all_real(void) { return (input){.p = laguerre(BOX_DEGREE)}; }

/* Numerator, denominator, ... of the lower ends, and then of the upper: p's, -1/8 and +1/8. */
static inline input box_around(poly p) {
    poly ends = zeros(4 * p.len);
    for (size_t k = 0; k < 2 * p.len; k++) {
        mpz_set_si(ends.c[2 * k], k < p.len ? -1 : 1);
        mpz_set_ui(ends.c[2 * k + 1], 8);
        mpz_addmul_ui(ends.c[2 * k], p.c[k % p.len], 8);
    }
    clear(p);
    return (input){.p = ends};
}

static input long_box(void) { return box_around(dense(60000, 64)); }

static input box_of_many_roots(void) {
    poly scale = zeros(1);
    mpz_setbit(scale.c[0], 2000);
    return box_around(product(laguerre(BOX_DEGREE), scale));
}

typedef rootbound_status (*question)(const rootbound_number *, input, rootbound_options *);

/* Asks it of the first root, made anew so that it remembers nothing. */
static inline rootbound_status of_first_root(question ask, input in, rootbound_options *options) {
    rootbound_number *x = NULL;
    rootbound_status status = rootbound_roots_number(in.roots, 0, options, &x);
    if (!status) status = ask(x, in, options);
    rootbound_number_free(x);
    return status;
}

static rootbound_status ask_sign(const rootbound_number *x, input in, rootbound_options *options) {
    int sign;
    return rootbound_number_sign_of(x, in.p.c, in.p.len, options, &sign);
}

static rootbound_status ask_value(const rootbound_number *x, input in, rootbound_options *options) {
    double value;
    return rootbound_number_evaluate(x, in.p.c, in.p.len, NULL, options, &value);
}

static rootbound_status ask_order(const rootbound_number *x, input in, rootbound_options *options) {
    rootbound_number *roots[101], *inside = NULL;
    size_t found = 0;
    int order;
    rootbound_status status = rootbound_numbers(in.p.c, in.p.len, options, roots, NULL, &found);
    if (!status) status = rootbound_number_compare(x, roots[0], options, &order);
    if (!status)
        status = order < 0 ? rootbound_number_between(x, roots[0], options, &inside)
                           : rootbound_number_between(roots[0], x, options, &inside);
    rootbound_number_free(inside);
    while (found) rootbound_number_free(roots[--found]);
    return status;
}

static rootbound_status ask_count(const rootbound_number *x, input in, rootbound_options *options) {
    size_t roots;
    rootbound_status status = rootbound_options_set_range_numbers(options, x, NULL);
    if (!status) status = rootbound_count(in.p.c, in.p.len, options, &roots);
    OK(rootbound_options_set_range(options, NULL, NULL));
    return status;
}

static rootbound_status ask_round(const rootbound_number *x, input in, rootbound_options *options) {
    rootbound_number *rounded = NULL;
    rootbound_status status =
        rootbound_number_round(x, 1000000, ROOTBOUND_ROUND_UP, options, &rounded);
    rootbound_number_free(rounded);
    return (void)in, status;
}

#define OF_FIRST_ROOT(name, ask) \
    static rootbound_status name(input in, rootbound_options *options) { \
        return of_first_root(ask, in, options); \
    }

OF_FIRST_ROOT(sign_at_root, ask_sign)
OF_FIRST_ROOT(value_at_root, ask_value)
OF_FIRST_ROOT(between_roots, ask_order)
OF_FIRST_ROOT(count_from_root, ask_count)
OF_FIRST_ROOT(round_root, ask_round)

static rootbound_status chart_of_quartics(input in, rootbound_options *options) {
    static const mpz_t *polys[QUARTICS];
    static size_t lens[QUARTICS];
    for (size_t k = 0; k < QUARTICS; k++) polys[k] = in.p.c + 5 * k, lens[k] = 5;
    rootbound_chart *chart = NULL;
    rootbound_status status = rootbound_sign_chart(polys, lens, QUARTICS, options, &chart);
    rootbound_chart_free(chart);
    return status;
}

static rootbound_status box_regions(input in, rootbound_options *options) {
    const mpq_t *lo = (mpq_t *)in.p.c;
    size_t len = in.p.len / 4;
    rootbound_regions *regions = NULL;
    rootbound_status status = rootbound_isolate_approximate(lo, lo + len, len, options, &regions);
    rootbound_regions_free(regions);
    return status;
}

static rootbound_status box_modulus(input in, rootbound_options *options) {
    const mpq_t *lo = (mpq_t *)in.p.c;
    size_t len = in.p.len / 4;
    rootbound_value bound;
    return rootbound_bound_approximate(lo, lo + len, len, ROOTBOUND_KIND_MODULUS, 0, options,
                                       &bound);
}

static rootbound_status box_variations(input in, rootbound_options *options) {
    const mpq_t *lo = (mpq_t *)in.p.c;
    size_t len = in.p.len / 4, changes;
    OK(rootbound_options_set_range(options, NULL, lo[len - 1]));
    return rootbound_variations_approximate(lo, lo + len, len, options, &changes);
}

static rootbound_status enclosed_roots(input in, rootbound_options *options) {
    rootbound_number *roots[BOX_DEGREE];
    size_t found = 0;
    rootbound_status status =
        rootbound_numbers_enclosed(disguise, &in.p, in.p.len, 0, options, roots, NULL, &found);
    while (found) rootbound_number_free(roots[--found]);
    return status;
}

enum { HOSTED_DEGREE = 150 };

/* The coefficients of a square, and then those of its root. */
static input square_and_root(void) {
    poly root = laguerre(HOSTED_DEGREE);
    poly square = product(laguerre(HOSTED_DEGREE), laguerre(HOSTED_DEGREE));
    poly both = zeros(square.len + root.len);
    for (size_t k = 0; k < both.len; k++)
        mpz_swap(both.c[k], k < square.len ? square.c[k] : root.c[k - square.len]);
    clear(root), clear(square);
    return (input){.p = both};
}

static rootbound_status hosted_chart(input in, rootbound_options *options) {
    const size_t len = 2 * HOSTED_DEGREE + 1;
    hosted_square h;
    host_square(&h, (poly){in.p.c, len}, (poly){in.p.c + len, in.p.len - len});
    rootbound_chart *chart = NULL;
    rootbound_status status = rootbound_hosted_chart(&h.handle, 1, options, &chart);
    rootbound_chart_free(chart);
    rootbound_hosted_free(h.handle);
    CHECK(is_released(&h));
    return status;
}

static rootbound_status dyadic_entries(input in, rootbound_options *options) {
    rootbound_roots *roots = NULL;
    rootbound_status status = rootbound_isolate_dyadic(in.p.c, in.p.len, NULL, options, &roots);
    rootbound_roots_free(roots);
    return status;
}

/* The first 1,000 lower ends are the coefficients, and two upper ones the domain. */
static rootbound_status legendre_series(input in, rootbound_options *options) {
    const mpq_t *terms = (mpq_t *)in.p.c;
    rootbound_poly *made = NULL;
    rootbound_status status = rootbound_poly_from_series(
        ROOTBOUND_BASIS_LEGENDRE, terms, 1000, terms + in.p.len / 4, NULL, options, &made);
    rootbound_poly_free(made);
    return status;
}

static rootbound_status all_doubles(input in, rootbound_options *options) {
    static double roots[2 * BOX_DEGREE];
    size_t found;
    return rootbound_doubles(in.p.c, in.p.len, options, roots, &found);
}

#define NUMBER_OPERATIONS \
    {"doubles, Laguerre 1600", more_real, all_doubles}, \
    {"sign at a common root, degree 601", common_root, sign_at_root}, \
    {"value at a root within 2^-200,000 of another", near_root, value_at_root}, \
    {"rational between two such roots", near_root, between_roots}, \
    {"count in a range that ends at such a root", near_root, count_from_root}, \
    {"round to 10^6 bits, degree 101", near_root, round_root}, \
    {"sign chart of 5,000 quartics", quartics, chart_of_quartics}, \
    {"regions of a box around Laguerre 800", box_of_many_roots, box_regions}, \
    {"variations of that box in a range", box_of_many_roots, box_variations}, \
    {"modulus bound of a box, degree 60,000", long_box, box_modulus}, \
    {"enclosed coefficients, Laguerre 800", all_real, enclosed_roots}, \
    {"chart of a hosted square, degree 300", square_and_root, hosted_chart}, \
    {"dyadic entries, Laguerre 1600", more_real, dyadic_entries}, \
    {"Legendre series of 1,000 terms on a domain", long_box, legendre_series}

#endif
