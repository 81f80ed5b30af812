/* The calls that give doubles: their answers, and their errors. */
#include "untouched.h"

static void one_polynomial(void) {
    poly p = sample(), constant = POLY(5);
    double roots[6] = {[5] = 7};
    size_t count;
    OK(rootbound_doubles(p.c, p.len, NULL, roots, &count));
    const double all[] = {-sqrt(2), 0, 1.0 / 3, 1.0 / 3, sqrt(2), 7};
    CHECK(count == 5 && memcmp(roots, all, sizeof all) == 0);
    OK(rootbound_doubles(constant.c, 1, NULL, NULL, &count));
    CHECK(count == 0);

    rootbound_options *options = new_options();
    OK(rootbound_options_set_positive(options, true));
    OK(rootbound_doubles(p.c, p.len, options, roots, &count));
    CHECK(count == 3 && memcmp(roots, all + 2, 3 * sizeof *all) == 0);
    rootbound_options_free(options);

    FAILS(NULL_POINTER, rootbound_doubles(p.c, p.len, NULL, NULL, &out.size));
    FAILS(NULL_POINTER, rootbound_doubles(p.c, p.len, NULL, &out.real, NULL));
    clear(p), clear(constant);
}

static bool same(const double *found, const double *expected, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (isnan(expected[k]) ? !isnan(found[k]) : found[k] != expected[k]) return false;
    return true;
}

static void rows(void) {
    const double floats[] = {-2, 0, 1, 1, 0, 1, -1, 4, 0, 9, -6, 1, 5, 0, 0};
    const double all[] = {-sqrt(2), sqrt(2), NAN, NAN, 0.25, NAN, 3, 3, NAN, NAN};
    int64_t integers[COUNT(floats)];
    for (size_t k = 0; k < COUNT(floats); k++) integers[k] = floats[k];
    double roots[COUNT(all)];
    OK(rootbound_doubles_many(floats, 5, 3, NULL, roots, &out.size));
    CHECK(same(roots, all, COUNT(all)));
    memset(roots, 0, sizeof roots);
    OK(rootbound_doubles_many_int64s(integers, 5, 3, NULL, roots, NULL));
    CHECK(same(roots, all, COUNT(all)));
    OK(rootbound_doubles_many(NULL, 0, 3, NULL, NULL, NULL));
    OK(rootbound_doubles_many(floats, 1, 1, NULL, NULL, NULL));

    /* As doubles, these would be a square. */
    const int64_t big = (INT64_C(1) << 31) + 1;
    OK(rootbound_doubles_many_int64s((int64_t[]){big * big - 1, -2 * big, 1}, 1, 3, NULL, roots,
                                     NULL));
    CHECK(roots[0] == big - 1 && roots[1] == big + 1);

    rootbound_options *options = new_options();
    rootbound_number *end = largest_number(POLY(-2, 0, 1));
    OK(rootbound_options_set_range_numbers(options, end, NULL));
    OK(rootbound_doubles_many(floats, 5, 3, options, roots, NULL));
    CHECK(same(roots, (double[]){sqrt(2), NAN, NAN, NAN, NAN, NAN, 3, 3, NAN, NAN}, COUNT(all)));
    rootbound_number_free(end);
    rootbound_options_free(options);
}

static void bad_rows(void) {
    const double floats[] = {1, 1, 0, -0.0, 1, NAN, INFINITY, 1};
    size_t row;
    FAILS(ZERO_POLYNOMIAL, rootbound_doubles_many(floats, 4, 2, NULL, &out.real, &row));
    CHECK(row == 1);
    FAILS(NOT_FINITE, rootbound_doubles_many(floats + 4, 2, 2, NULL, &out.real, &row));
    CHECK(row == 0);
    FAILS(NOT_FINITE, rootbound_doubles_many(floats + 6, 1, 2, NULL, &out.real, NULL));
    FAILS(ZERO_POLYNOMIAL,
          rootbound_doubles_many_int64s((int64_t[]){1, 1, 2, 2, 0, 0}, 3, 2, NULL, &out.real,
                                        &row));
    CHECK(row == 2);
    FAILS(NULL_POINTER, rootbound_doubles_many(NULL, 1, 2, NULL, &out.real, &out.size));
    FAILS(NULL_POINTER, rootbound_doubles_many(floats, 1, 2, NULL, NULL, &out.size));
    FAILS(EMPTY, rootbound_doubles_many(floats, 1, 0, NULL, &out.real, &out.size));
    FAILS(DEGREE_LIMIT,
          rootbound_doubles_many(floats, 1, ROOTBOUND_MAX_DEGREE + 2, NULL, &out.real, &out.size));
    FAILS(MEMORY_LIMIT, rootbound_doubles_many(floats, SIZE_MAX / 2, 2, NULL, &out.real,
                                               &out.size));
}

static void a_long_batch_stops(void) {
    enum { ROWS = 20000 };
    static double cubics[4 * ROWS], roots[3 * ROWS];
    for (size_t k = 0; k < COUNT(cubics); k++) cubics[k] = sin(k + 1);
    rootbound_options *options = new_options();
    OK(rootbound_options_set_time_limit(options, 0));
    FAILS(TIME_LIMIT, rootbound_doubles_many(cubics, ROWS, 4, options, roots, &out.size));
    rootbound_options_free(options);
}

int main(void) {
    mark_output();
    one_polynomial();
    rows();
    bad_rows();
    a_long_batch_stops();
    check_output_untouched();
}
