/* Every function on numbers, charts, boxes and series, on input whose answer is known. */
#include "number_host.h"
#include <pthread.h>

/* The rationals whose numerators and denominators are a `poly`'s coefficients. */
#define Q(p) ((const mpq_t *)(p).c)

static double as_double(const rootbound_number *x) {
    double value;
    OK(rootbound_number_double(x, NULL, &value));
    return value;
}

static int compare(const rootbound_number *x, const rootbound_number *y) {
    int order;
    OK(rootbound_number_compare(x, y, NULL, &order));
    return order;
}

/* Whether it is exactly this fraction. It frees the number. */
static bool was(rootbound_number *x, long numerator, unsigned long denominator) {
    bool same = equals(rootbound_number_lo(x), numerator, denominator) &&
                equals(rootbound_number_hi(x), numerator, denominator);
    rootbound_number_free(x);
    return same;
}

static void order(const rootbound_number *two) {
    /* (x^2 - 2)^2 (3x - 4) */
    poly p = product(product(POLY(-2, 0, 1), POLY(-2, 0, 1)), POLY(-4, 3)), q = POLY(-8, -6);
    rootbound_number *all[5], *inside;
    size_t multiplicities[5], count, places[5], ranks[5];
    OK(rootbound_numbers(p.c, p.len, NULL, all, multiplicities, &count));
    CHECK(count == 3 && multiplicities[0] == 2 && multiplicities[1] == 1);
    CHECK(compare(all[2], two) == 0 && compare(all[1], two) == -1 && compare(two, all[0]) == 1);
    int sign;
    OK(rootbound_number_compare_rational(all[1], Q(q)[0], NULL, &sign));
    CHECK(sign == 0);

    OK(rootbound_number_copy(two, &all[3]));
    OK(rootbound_number_from_rational(Q(q)[0], NULL, &all[4]));
    OK(rootbound_number_sort(all, 5, NULL, places, ranks));
    CHECK(!memcmp(places, (size_t[]){0, 1, 4, 2, 3}, sizeof places));
    CHECK(!memcmp(ranks, (size_t[]){0, 1, 1, 2, 2}, sizeof ranks));
    OK(rootbound_number_sort(all + 3, 2, NULL, places, NULL));
    CHECK(places[0] == 1 && places[1] == 0);
    OK(rootbound_number_sort(NULL, 0, NULL, NULL, NULL));

    OK(rootbound_number_between(all[1], two, NULL, &inside));
    CHECK(was(inside, 7, 5));
    OK(rootbound_number_between(NULL, all[0], NULL, &inside));
    CHECK(was(inside, -2, 1));
    mpq_srcptr value;
    OK(rootbound_number_rational(all[1], NULL, &value));
    CHECK(equals(value, 4, 3));
    OK(rootbound_number_rational(two, NULL, &value));
    CHECK(!value);
    for (size_t k = 0; k < COUNT(all); k++) rootbound_number_free(all[k]);

    rootbound_options *options = new_options();
    OK(rootbound_options_set_range_numbers(options, two, two));
    OK(rootbound_count(p.c, p.len, options, &count));
    CHECK(count == 1);
    OK(rootbound_options_set_range_numbers(options, NULL, two));
    OK(rootbound_variations(p.c, p.len, options, &count));
    CHECK(count == 3);
    OK(rootbound_options_set_range(options, Q(q)[0], Q(q)[0]));
    OK(rootbound_options_set_exact_rationals(options, true));
    OK(rootbound_numbers(p.c, p.len, options, all, NULL, &count));
    CHECK(count == 1 && was(all[0], 4, 3));
    rootbound_options_free(options);
    clear(p), clear(q);
}

/* These hold alike of the square root of 2 as it is, and as enclosed coefficients give it. */
static void forms_and_values(const rootbound_number *two) {
    CHECK(as_double(two) == sqrt(2));
    char text[64];
    OK(rootbound_number_decimal(two, 30, NULL, text, sizeof text));
    CHECK(strcmp(text, "1.41421356237309504880168872421e+0") == 0);
    rootbound_number *x;
    OK(rootbound_number_refine(two, 200, NULL, &x));
    CHECK(mpq_get_d(rootbound_number_lo(x)) == mpq_get_d(rootbound_number_hi(x)));
    CHECK(compare(x, two) == 0);
    rootbound_number_free(x);
    for (uint32_t way = ROOTBOUND_ROUND_NEAREST; way <= ROOTBOUND_ROUND_AWAY_FROM_ZERO; way++) {
        OK(rootbound_number_round(two, 4, way, NULL, &x));
        bool up = way == ROOTBOUND_ROUND_UP || way == ROOTBOUND_ROUND_AWAY_FROM_ZERO;
        CHECK(up ? was(x, 3, 2) : was(x, 11, 8));
    }
    rootbound_expansion *expansion;
    OK(rootbound_number_continued_fraction(two, 100, NULL, &expansion));
    CHECK(mpz_cmp_ui(rootbound_expansion_quotient(expansion, 99), 2) == 0);
    rootbound_expansion_free(expansion);

    /* x^2/3 - 3/4, and x/4. */
    poly fractions = POLY(-3, 4, 0, 1, 1, 3);
    rootbound_poly *q[2];
    OK(rootbound_poly_from_rationals(Q(fractions), 3, &q[0]));
    OK(rootbound_poly_from_doubles((double[]){0, 0.25, 0}, 3, &q[1]));
    for (int k = 0, sign; k < 2; k++) {
        const mpz_t *c = rootbound_poly_coeffs(q[k]);
        double value;
        OK(rootbound_number_sign_of(two, c, 3, NULL, &sign));
        OK(rootbound_number_evaluate(two, c, 3, rootbound_poly_scale(q[k]), NULL, &value));
        CHECK(sign == 2 * k - 1 && value == (k ? sqrt(2) / 4 : -1.0 / 12));
        OK(rootbound_number_sign_of(two, c + 1 + k, 1, NULL, &sign));
        OK(rootbound_number_evaluate(two, c + 1 + k, 1, NULL, NULL, &value));
        CHECK(sign == 0 && value == 0);
        rootbound_poly_free(q[k]);
    }
    clear(fractions);
}

static void stored_and_rebuilt(void) {
    rootbound_number *x = largest_number(product(POLY(6, 0, -3), POLY(-2, 0, 1))), *again;
    rootbound_poly *p;
    OK(rootbound_number_poly(x, NULL, &p));
    const mpz_t *c = rootbound_poly_coeffs(p);
    CHECK(rootbound_poly_len(p) == 3 && mpz_cmp_si(c[0], -2) == 0 && mpz_cmp_si(c[2], 1) == 0);
    CHECK(equals(rootbound_poly_scale(p), 1, 1));
    OK(rootbound_number_new(c, 3, rootbound_number_lo(x), rootbound_number_hi(x), NULL, &again));
    CHECK(compare(x, again) == 0);
    rootbound_number_free(x), rootbound_number_free(again);
    rootbound_poly_free(p);
}

static void chart(const rootbound_number *two) {
    poly p = POLY(-2, 0, 1), q = POLY(4, 0, -4, 0, 1, 0), zero = POLY(0);
    const mpz_t *polys[] = {p.c, q.c, zero.c};
    const size_t lens[] = {p.len, q.len, zero.len};
    rootbound_chart *chart;
    OK(rootbound_sign_chart(polys, lens, 3, NULL, &chart));
    const int8_t signs[] = {1, 1, 0, 0, 0, 0, -1, 1, 0, 0, 0, 0, 1, 1, 0};
    CHECK(rootbound_chart_len(chart) == 5 && !memcmp(rootbound_chart_signs(chart, 0), signs, 15));
    CHECK(rootbound_chart_signs(chart, 2)[0] == -1 && !rootbound_chart_signs(chart, 5));
    CHECK(!rootbound_chart_lo(chart, 0) && !rootbound_chart_hi(chart, 4));
    CHECK(equals(rootbound_chart_sample(chart, 4), 2, 1) && !rootbound_chart_sample(chart, 3));
    CHECK(compare(rootbound_chart_lo(chart, 3), rootbound_chart_hi(chart, 2)) == 0);
    rootbound_number *kept;
    OK(rootbound_number_copy(rootbound_chart_lo(chart, 4), &kept));
    rootbound_chart_free(chart);
    CHECK(compare(kept, two) == 0);

    rootbound_options *options = new_options();
    OK(rootbound_options_set_range_numbers(options, kept, NULL));
    rootbound_number_free(kept);
    OK(rootbound_sign_chart(polys, lens, 3, options, &chart));
    CHECK(rootbound_chart_len(chart) == 2 && !memcmp(rootbound_chart_signs(chart, 0), signs + 9,
                                                     6));
    rootbound_chart_free(chart);
    OK(rootbound_sign_chart(NULL, NULL, 0, NULL, &chart));
    CHECK(rootbound_chart_len(chart) == 1 && equals(rootbound_chart_sample(chart, 0), 0, 1));
    rootbound_chart_free(chart);
    rootbound_options_free(options);
    clear(p), clear(q), clear(zero);
}

static void boxes(void) {
    /* [-3, -2] + [1, 2] x + [0, 1/100] x^2 */
    poly lo = POLY(-3, 1, 1, 1, 0, 1), hi = POLY(-2, 1, 2, 1, 1, 100);
    rootbound_regions *regions;
    OK(rootbound_isolate_approximate(Q(lo), Q(hi), 3, NULL, &regions));
    CHECK(rootbound_regions_len(regions) == 2);
    CHECK(!rootbound_regions_is_decided(regions, 0) && !rootbound_regions_lo(regions, 0));
    CHECK(rootbound_regions_is_decided(regions, 1));
    CHECK(mpq_cmp_ui(rootbound_regions_hi(regions, 1), 3, 1) > 0);
    CHECK(mpq_get_d(rootbound_regions_hi(regions, 1)) == 3);
    rootbound_regions_free(regions);

    const double least[] = {3, 0.999, -0.001, 3, 3}, most[] = {3.001, 1, 0.001, 3.001, 3.001};
    for (uint32_t kind = ROOTBOUND_KIND_UPPER; kind <= ROOTBOUND_KIND_MODULUS; kind++) {
        rootbound_value value;
        OK(rootbound_bound_approximate(Q(lo), Q(hi), 2, kind, 1, NULL, &value));
        double bound = ldexp(value.mantissa, value.exponent);
        CHECK(least[kind] < bound && bound < most[kind]);
    }

    size_t changes;
    OK(rootbound_variations_approximate(Q(lo), Q(hi), 2, NULL, &changes));
    CHECK(changes == 1);
    rootbound_options *options = new_options();
    rootbound_number *end = largest_number(POLY(-10, 0, 1));
    OK(rootbound_options_set_range_numbers(options, end, NULL));
    OK(rootbound_variations_approximate(Q(lo), Q(hi), 2, options, &changes));
    CHECK(changes == 0);
    rootbound_number_free(end);
    rootbound_options_free(options);
    clear(lo), clear(hi);
}

static void *digits_on_a_thread(void *x) {
    char text[2000 + ROOTBOUND_DECIMAL_EXTRA];
    for (size_t digits = 100; digits <= 2000; digits *= 2) {
        OK(rootbound_number_decimal(x, digits, NULL, text, sizeof text));
        CHECK(strncmp(text, "1.41421356237309504880168872420969807", 37) == 0);
    }
    return NULL;
}

static void enclosed(void) {
    poly p = POLY(0, 0, -2, 0, 1, 0);
    rootbound_number *roots[5];
    size_t multiplicities[5], count;
    OK(rootbound_numbers_enclosed(disguise, &p, p.len, 0, NULL, roots, multiplicities, &count));
    CHECK(count == 3 && multiplicities[1] == 2 && multiplicities[2] == 1);
    CHECK(rootbound_number_is_enclosed(roots[2]) && !rootbound_number_is_enclosed(roots[1]));
    CHECK(as_double(roots[0]) == -sqrt(2) && was(roots[1], 0, 1));
    rootbound_number_free(roots[0]);
    pthread_t threads[3];
    for (size_t k = 0; k < COUNT(threads); k++)
        CHECK(pthread_create(&threads[k], NULL, digits_on_a_thread, roots[2]) == 0);
    forms_and_values(roots[2]);
    for (size_t k = 0; k < COUNT(threads); k++) CHECK(pthread_join(threads[k], NULL) == 0);
    rootbound_number_free(roots[2]);
    clear(p);
}

static void hosted(const rootbound_number *two) {
    poly factor = POLY(-2, 0, 1), square = POLY(4, 0, -4, 0, 1);
    hosted_square h;
    host_square(&h, square, factor);
    rootbound_number *roots[4], *exact;
    size_t multiplicities[4], count;
    OK(rootbound_hosted_numbers(h.handle, NULL, roots, multiplicities, &count));
    CHECK(count == 2 && multiplicities[0] == 2 && compare(roots[1], two) == 0);
    CHECK(rootbound_number_data(roots[1]) == &h.factor && !rootbound_number_data(two));

    int sign;
    double value;
    OK(rootbound_hosted_sign(h.handle, two, NULL, &sign));
    OK(rootbound_hosted_evaluate(h.handle, roots[0], NULL, &value));
    CHECK(sign == 0 && value == 0);
    rootbound_chart *chart;
    OK(rootbound_hosted_chart(&h.handle, 1, NULL, &chart));
    CHECK(rootbound_chart_len(chart) == 5);
    CHECK(!memcmp(rootbound_chart_signs(chart, 0), (int8_t[]){1, 0, 1, 0, 1}, 5));
    rootbound_chart_free(chart);
    rootbound_value bound;
    OK(rootbound_hosted_bound(h.handle, ROOTBOUND_KIND_MODULUS, 0, NULL, &bound));
    value = ldexp(bound.mantissa, bound.exponent);
    CHECK(sqrt(2) < value && value < 1.43);
    OK(rootbound_hosted_variations(h.handle, NULL, &count));
    CHECK(count == 4);

    /* A root keeps what it needs of its host. */
    rootbound_hosted_free(h.handle);
    rootbound_number_free(roots[0]);
    CHECK(!h.whole.held && h.factor.held);
    OK(rootbound_number_exact(roots[1], NULL, &exact));
    rootbound_number_free(roots[1]);
    CHECK(is_released(&h) && !rootbound_number_is_enclosed(exact) && compare(exact, two) == 0);
    rootbound_number_free(exact);
    clear(factor), clear(square);
}

static void grids(const rootbound_number *two) {
    poly p = POLY(-2, 0, 1), unit = POLY(1, 1000);
    rootbound_number *x;
    OK(rootbound_number_round_to(two, NULL, ROOTBOUND_ROUND_UP, NULL, &x));
    CHECK(was(x, 2, 1));
    OK(rootbound_number_round_to(two, Q(unit)[0], ROOTBOUND_ROUND_NEAREST, NULL, &x));
    CHECK(was(x, 707, 500));
    rootbound_roots *roots;
    OK(rootbound_isolate_dyadic(p.c, p.len, Q(unit)[0], NULL, &roots));
    CHECK(equals(rootbound_roots_lo(roots, 1), 181, 128));
    CHECK(equals(rootbound_roots_hi(roots, 1), 1449, 1024));
    rootbound_roots_free(roots);
    clear(p), clear(unit);
}

static void series(void) {
    poly terms = POLY(0, 1, 0, 1, 2, 2, 0, 1), ends = POLY(0, 1, 4, 1);
    /* Each basis's polynomial of degree 2, as a multiple of integers; and then on the domain [0, 4]. */
    const long expected[][5] = {{0, 0, 1, 1, 1},  {-1, 0, 2, 1, 1}, {-1, 0, 3, 1, 2}, {-1, 0, 2, 2,
                                                                                       1},
                                {-1, 0, 1, 1, 1}, {2, -4, 1, 1, 2}, {4, -4, 1, 1, 4}};
    for (uint32_t k = 0; k < COUNT(expected); k++) {
        rootbound_poly *p;
        OK(rootbound_poly_from_series(k % 6, Q(terms), 4, k < 6 ? NULL : Q(ends), NULL, NULL, &p));
        CHECK(rootbound_poly_len(p) == 3);
        for (int i = 0; i < 3; i++) CHECK(!mpz_cmp_si(rootbound_poly_coeffs(p)[i], expected[k][i]));
        CHECK(equals(rootbound_poly_scale(p), expected[k][3], expected[k][4]));
        rootbound_poly_free(p);
    }
    clear(terms), clear(ends);
}

int main(void) {
    rootbound_number *two = largest_number(POLY(-2, 0, 1));
    order(two);
    forms_and_values(two);
    stored_and_rebuilt();
    chart(two);
    boxes();
    enclosed();
    hosted(two);
    grids(two);
    series();
    rootbound_number_free(two);
}
