/* The long operations on complex roots. It is a part of operations.h, whose types it uses, and
 * which lists COMPLEX_OPERATIONS among its own. */
#ifndef COMPLEX_OPERATIONS_H
#define COMPLEX_OPERATIONS_H

/* Its roots are on an arc, where about 1.8 bits cancel for each of them. */
static input bessel(void) {
    enum { N = 800 };
    poly p = zeros(N + 1);
    mpz_set_ui(p.c[N], 1);
    for (long k = N; k > 0; k--) {
        mpz_mul_ui(p.c[k - 1], p.c[k], k * (2 * N - k + 1));
        mpz_divexact_ui(p.c[k - 1], p.c[k - 1], 2 * (N - k + 1));
    }
    return (input){.p = p};
}

/* Double roots off the axes, which the last term parts by 2^-(2 million). */
static input deep_complex_pairs(void) {
    poly p = product(POLY(3, 1, 2), POLY(3, 1, 2));
    for (size_t k = 0; k < p.len; k++) mpz_mul_2exp(p.c[k], p.c[k], 4000000);
    mpz_add_ui(p.c[0], p.c[0], 1);
    return (input){.p = p};
}

/* The real parts and then the imaginary parts of (a + ib)^2 = a^2 - b^2 + 2iab. */
static input gaussian_square(void) {
    poly a = product(dense(150, 4000), dense(150, 4000));
    poly b = product(dense(150, 4001), dense(150, 4001));
    poly both = product(dense(150, 4000), dense(150, 4001)), p = zeros(2 * a.len);
    for (size_t k = 0; k < a.len; k++) {
        mpz_sub(p.c[k], a.c[k], b.c[k]);
        mpz_mul_2exp(p.c[a.len + k], both.c[k], 1);
    }
    clear(a), clear(b), clear(both);
    return (input){.p = p};
}

/* Two roots are on the line Re z = -1/3, and two on the unit circle. */
static input on_boundaries(void) {
    return (input){.p = product(product(dense(3000, 64), POLY(1, 2, 3)), POLY(3, 1, 3))};
}

static input fractions_of_high_degree(void) { return (input){.p = dense(2 * 3000 - 1, 4)}; }

static rootbound_status complex_parts(poly re, mpz_t *im, rootbound_options *options) {
    static double roots[2 * ROOTBOUND_MAX_DEGREE];
    size_t found;
    return rootbound_complex_doubles(re.c, im, re.len, options, roots, &found);
}

static rootbound_status complex_doubles(input in, rootbound_options *options) {
    return complex_parts(in.p, NULL, options);
}

static rootbound_status gaussian_doubles(input in, rootbound_options *options) {
    return complex_parts((poly){in.p.c, in.p.len / 2}, in.p.c + in.p.len / 2, options);
}

static rootbound_status complex_boxes(input in, rootbound_options *options) {
    rootbound_complex_roots *roots = NULL;
    OK(rootbound_options_set_bits(options, 1000000));
    rootbound_status status = rootbound_isolate_complex(in.p.c, NULL, in.p.len, options, &roots);
    rootbound_complex_roots_free(roots);
    return status;
}

static rootbound_status boundary_counts(input in, rootbound_options *options) {
    poly at = POLY(-1, 3);
    size_t counts[3];
    rootbound_status status =
        rootbound_count_half_plane(in.p.c, NULL, in.p.len, (mpq_srcptr)at.c, options, counts);
    clear(at);
    if (status) return status;
    return rootbound_count_disc(in.p.c, NULL, in.p.len, NULL, NULL, NULL, options, counts);
}

static rootbound_status clusters(input in, rootbound_options *options) {
    static double discs[3 * 3000];
    static size_t counts[3000];
    poly tolerance = POLY(1, 1000000);
    size_t found;
    rootbound_status status =
        rootbound_clusters((const mpq_t *)in.p.c, NULL, in.p.len / 2, false,
                           (mpq_srcptr)tolerance.c, options, discs, counts, &found);
    clear(tolerance);
    return status;
}

static rootbound_status many_complex(input in, rootbound_options *options) {
    static double roots[2 * ROWS * (ROW_LEN - 1)];
    (void)in;
    return rootbound_complex_doubles_many(batch, ROWS, ROW_LEN, false, options, roots, NULL);
}

#define COMPLEX_OPERATIONS \
    {"complex roots, random, degree 10^5", highest_degree, complex_doubles}, \
    {"complex roots, Bessel 800", bessel, complex_doubles}, \
    {"complex pairs that agree to 2 million bits", deep_complex_pairs, complex_doubles}, \
    {"complex roots of a Gaussian square, degree 300", gaussian_square, gaussian_doubles}, \
    {"complex boxes to 10^6 bits, degree 101", degree_101, complex_boxes}, \
    {"counts with roots on the boundary, degree 3,004", on_boundaries, boundary_counts}, \
    {"clusters, degree 2,999", fractions_of_high_degree, clusters}, \
    {"complex roots of 500,000 octics", octics, many_complex}

#endif
