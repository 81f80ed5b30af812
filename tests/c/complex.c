/* The calls for complex roots: their answers, and their errors. */
#include "number_host.h"
#include "untouched.h"

static bool same(const double *found, const double *expected, size_t pairs) {
    for (size_t k = 0; k < 2 * pairs; k++)
        if (isnan(expected[k]) ? !isnan(found[k]) : memcmp(found + k, expected + k, sizeof *found))
            return false;
    return true;
}

static bool are(const size_t *counts, size_t less, size_t equal, size_t more) {
    return counts[0] == less && counts[1] == equal && counts[2] == more;
}

/* A numerator and a denominator, as an mpq_t. */
static mpq_srcptr ratio(poly p) { return (mpq_srcptr)p.c; }

static void doubles(void) {
    /* x (x + 2) (x^2 + 1) with a leading zero, and (x - i)^2 (2x - 1 - 2i). */
    poly p = POLY(0, 2, 1, 2, 1, 0), re = POLY(1, -6, -1, 2), im = POLY(2, 2, -6, 0);
    double roots[10] = {[8] = 7};
    size_t count;
    OK(rootbound_complex_doubles(p.c, NULL, p.len, NULL, roots, &count));
    CHECK(count == 4 && roots[8] == 7 && same(roots, (double[]){-2, 0, 0, -1, 0, 0, 0, 1}, 4));
    OK(rootbound_complex_doubles(re.c, im.c, re.len, NULL, roots, &count));
    CHECK(count == 3 && same(roots, (double[]){0, 1, 0, 1, 0.5, 1}, 3));
    OK(rootbound_complex_doubles(p.c, im.c, 1, NULL, NULL, &count));
    CHECK(count == 0);

    FAILS(NULL_POINTER, rootbound_complex_doubles(NULL, im.c, 2, NULL, &out.real, &out.size));
    FAILS(NULL_POINTER, rootbound_complex_doubles(re.c, NULL, 2, NULL, NULL, &out.size));
    FAILS(NULL_POINTER, rootbound_complex_doubles(re.c, NULL, 2, NULL, &out.real, NULL));
    FAILS(EMPTY, rootbound_complex_doubles(re.c, NULL, 0, NULL, &out.real, &out.size));
    FAILS(ZERO_POLYNOMIAL, rootbound_complex_doubles(p.c, p.c, 1, NULL, &out.real, &out.size));
    FAILS(DEGREE_LIMIT, rootbound_complex_doubles(p.c, NULL, ROOTBOUND_MAX_DEGREE + 2, NULL,
                                                  &out.real, &out.size));
    clear(p), clear(re), clear(im);
}

static void rows(void) {
    const double floats[] = {2, 0, 1, 25, 6, 1, -1, 4, 0, 5, 0, 0};
    const double all[] = {0, -sqrt(2), 0, sqrt(2), -3, -4, -3, 4, 0.25, 0, NAN, NAN, NAN, NAN, NAN, NAN};
    int64_t integers[COUNT(floats)];
    for (size_t k = 0; k < COUNT(floats); k++) integers[k] = floats[k];
    double roots[COUNT(all)], again[COUNT(all)];
    OK(rootbound_complex_doubles_many(floats, 4, 3, false, NULL, roots, &out.size));
    OK(rootbound_complex_doubles_many_int64s(integers, 4, 3, NULL, again, NULL));
    CHECK(same(roots, all, 8) && same(again, all, 8));
    OK(rootbound_complex_doubles_many(floats, 2, 2, true, NULL, roots, NULL));
    CHECK(same(roots, (double[]){-1.0 / 313, 25.0 / 313, 2.0 / 17, 25.0 / 17}, 2));
    OK(rootbound_complex_doubles_many(NULL, 0, 3, true, NULL, NULL, NULL));

    const double bad[] = {1, 1, 0, 1, 0, -0.0, 0, 0, 1, 1, 1, NAN};
    size_t row;
    FAILS(ZERO_POLYNOMIAL, rootbound_complex_doubles_many(bad, 3, 2, true, NULL, &out.real, &row));
    CHECK(row == 1);
    FAILS(NOT_FINITE, rootbound_complex_doubles_many(bad + 8, 1, 2, true, NULL, &out.real, &row));
    CHECK(row == 0);
    FAILS(NULL_POINTER, rootbound_complex_doubles_many(bad, 1, 2, true, NULL, NULL, &out.size));
    FAILS(EMPTY, rootbound_complex_doubles_many(bad, 1, 0, true, NULL, &out.real, &out.size));
    FAILS(MEMORY_LIMIT,
          rootbound_complex_doubles_many(bad, SIZE_MAX / 4, 2, true, NULL, &out.real, &out.size));
}

static void boxes(void) {
    /* (x^2 + x + 1)^2 (x - 3) */
    poly p = product(product(POLY(1, 1, 1), POLY(1, 1, 1)), POLY(-3, 1)), half = POLY(1, -2);
    rootbound_complex_roots *roots, *one, *narrow;
    OK(rootbound_isolate_complex(p.c, NULL, p.len, NULL, &roots));
    CHECK(rootbound_complex_roots_len(roots) == 3);
    CHECK(rootbound_complex_roots_multiplicity(roots, 1) == 2);
    CHECK(rootbound_complex_roots_double(roots, 0, true) == -sqrt(0.75));
    CHECK(equals(rootbound_complex_roots_lo(roots, 2, true), 0, 1));
    CHECK(equals(rootbound_complex_roots_hi(roots, 2, true), 0, 1));
    OK(rootbound_complex_roots_select(roots, 1, &one));
    OK(rootbound_complex_roots_refine(one, 500, NULL, &narrow));
    rootbound_complex_roots_free(one);
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, rootbound_complex_roots_hi(narrow, 0, true),
            rootbound_complex_roots_lo(narrow, 0, true));
    CHECK(mpq_sgn(width) > 0 && mpq_get_d(width) < 0x1p-501);
    mpq_clear(width);
    char text[30 + ROOTBOUND_DECIMAL_EXTRA];
    OK(rootbound_complex_roots_decimal(narrow, 0, true, 30, NULL, text, sizeof text));
    CHECK(strcmp(text, "8.66025403784438646763723170753e-1") == 0);
    int signs[3];
    for (size_t i = 0; i < 3; i++)
        OK(rootbound_complex_roots_compare(roots, i, i == 0, ratio(half), NULL, &signs[i]));
    CHECK(signs[0] == -1 && signs[1] == 0 && signs[2] == 1);

    rootbound_complex_roots **none = (void *)&out.roots;
    CHECK(!rootbound_complex_roots_len(NULL) && !rootbound_complex_roots_lo(roots, 3, false));
    FAILS(INDEX_OUT_OF_RANGE, rootbound_complex_roots_select(roots, 3, none));
    FAILS(NULL_POINTER, rootbound_complex_roots_refine(NULL, 9, NULL, none));
    FAILS(PRECISION_LIMIT, rootbound_complex_roots_refine(roots, UINT64_MAX, NULL, none));
    FAILS(BUFFER_TOO_SMALL, rootbound_complex_roots_decimal(roots, 0, true, 60, NULL, out.text, 64));
    FAILS(INVALID_ARGUMENT, rootbound_complex_roots_decimal(roots, 0, true, 0, NULL, out.text, 64));
    FAILS(NULL_POINTER, rootbound_complex_roots_compare(roots, 0, true, NULL, NULL, &out.sign));
    rootbound_complex_roots_free(roots), rootbound_complex_roots_free(narrow);
    rootbound_complex_roots_free(NULL);
    clear(p), clear(half);
}

static void regions(void) {
    poly p = POLY(2, 1, 2, 1), minus_two = POLY(4, -2), half = POLY(1, 2), broken = POLY(1, 0);
    size_t counts[3], found;
    OK(rootbound_count_half_plane(p.c, NULL, p.len, NULL, NULL, counts));
    CHECK(are(counts, 1, 2, 0));
    OK(rootbound_count_half_plane(p.c, NULL, p.len, ratio(minus_two), NULL, counts));
    CHECK(are(counts, 0, 1, 2));
    OK(rootbound_count_disc(p.c, NULL, p.len, NULL, NULL, NULL, NULL, counts));
    CHECK(are(counts, 0, 2, 1));
    OK(rootbound_count_disc(p.c, p.c, p.len, ratio(half), NULL, ratio(half), NULL, counts));
    CHECK(are(counts, 0, 1, 2));
    FAILS(INVALID_ARGUMENT,
          rootbound_count_disc(p.c, NULL, p.len, ratio(minus_two), NULL, NULL, NULL, &out.size));
    FAILS(ZERO_DENOMINATOR,
          rootbound_count_half_plane(p.c, NULL, p.len, ratio(broken), NULL, &out.size));
    FAILS(NULL_POINTER, rootbound_count_half_plane(p.c, NULL, p.len, NULL, NULL, NULL));

    /* (x - 1)^2 (x + 5), and the same with a leading coefficient between -1 and 1. */
    poly ends = POLY(5, 1, -9, 1, 3, 1, 1, 1), low = POLY(5, 1, -9, 1, 3, 1, -1, 1);
    poly small = POLY(1, 1000000);
    const mpq_t *hi = (const mpq_t *)ends.c, *lo = (const mpq_t *)low.c;
    double discs[9];
    OK(rootbound_clusters(hi, NULL, 4, false, ratio(small), NULL, discs, counts, &found));
    CHECK(found == 2 && discs[0] == -5 && discs[3] == 1 && discs[4] == 0);
    CHECK(counts[0] == 1 && counts[1] == 2 && discs[5] > sqrt(3e-6) && discs[5] < 2e-3);
    FAILS(UNDECIDED, rootbound_clusters(lo, hi, 4, false, NULL, NULL, discs, counts, &out.size));
    FAILS(BAD_ENCLOSURE, rootbound_clusters(hi, lo, 4, false, NULL, NULL, discs, counts, &out.size));
    FAILS(INVALID_ARGUMENT,
          rootbound_clusters(hi, hi, 2, true, ratio(minus_two), NULL, discs, counts, &out.size));
    FAILS(EMPTY, rootbound_clusters(hi, hi, 0, true, NULL, NULL, discs, counts, &out.size));
    FAILS(NULL_POINTER, rootbound_clusters(hi, hi, 4, false, NULL, NULL, NULL, counts, &out.size));
    clear(p), clear(minus_two), clear(half), clear(broken), clear(ends), clear(low), clear(small);
}

static void hosted(void) {
    poly factor = POLY(3, 0, 1), square = product(POLY(3, 0, 1), POLY(3, 0, 1));
    hosted_square host;
    host_square(&host, square, factor);
    double roots[8];
    size_t counts[3];
    OK(rootbound_hosted_complex_doubles(host.handle, NULL, NULL, roots, counts));
    CHECK(*counts == 4 && roots[0] == 0 && roots[3] == -sqrt(3) && roots[5] == sqrt(3));
    OK(rootbound_hosted_count_half_plane(host.handle, NULL, NULL, NULL, counts));
    CHECK(are(counts, 0, 4, 0));
    OK(rootbound_hosted_count_disc(host.handle, host.handle, NULL, NULL, NULL, NULL, counts));
    CHECK(are(counts, 0, 0, 4));
    FAILS(NULL_POINTER, rootbound_hosted_count_half_plane(NULL, host.handle, NULL, NULL, counts));

    /* A result keeps its host. */
    rootbound_complex_roots *boxes;
    OK(rootbound_hosted_isolate_complex(host.handle, NULL, NULL, &boxes));
    rootbound_hosted_free(host.handle);
    char text[200 + ROOTBOUND_DECIMAL_EXTRA];
    OK(rootbound_complex_roots_decimal(boxes, 1, true, 200, NULL, text, sizeof text));
    CHECK(strncmp(text, "1.732050807568877293527446341505872", 35) == 0);
    CHECK(rootbound_complex_roots_multiplicity(boxes, 1) == 2 && !is_released(&host));
    rootbound_complex_roots_free(boxes);
    CHECK(is_released(&host));
    clear(factor), clear(square);
}

int main(void) {
    mark_output();
    doubles();
    rows();
    boxes();
    regions();
    hosted();
    check_output_untouched();
}
