/* Long operations on structured input: periodic, sparse of high degree, clustered, shifted, and with
 * huge and tiny roots. It is a part of operations.h, which lists STRUCTURED_OPERATIONS. */
#ifndef STRUCTURED_H
#define STRUCTURED_H

/* x^degree - 2 (base^exponent x - 1)^order, with a cluster of that many roots. */
static inline poly pinched(size_t degree, unsigned long base, unsigned long exponent, int order) {
    poly low = POLY(-2), p = zeros(degree + 1);
    while (order--) {
        poly line = POLY(-1, 0);
        mpz_ui_pow_ui(line.c[1], base, exponent);
        low = product(low, line);
    }
    for (size_t k = 0; k < low.len; k++) mpz_swap(p.c[k], low.c[k]);
    mpz_set_ui(p.c[degree], 1);
    clear(low);
    return p;
}

/* q(x^period). Frees q. */
static inline poly inflated(poly q, size_t period) {
    poly p = zeros((q.len - 1) * period + 1);
    for (size_t k = 0; k < q.len; k++) mpz_swap(p.c[k * period], q.c[k]);
    clear(q);
    return p;
}

static inline poly reversed(poly p) {
    for (size_t k = 0; k < p.len / 2; k++) mpz_swap(p.c[k], p.c[p.len - 1 - k]);
    return p;
}

/* p(x + shift). */
static inline poly moved(poly p, unsigned long shift) {
    for (size_t low = 0; low + 1 < p.len; low++)
        for (size_t k = p.len - 1; k > low; k--) mpz_addmul_ui(p.c[k - 1], p.c[k], shift);
    return p;
}

/* p (x - 1)^order + 1. */
static inline poly flattened(poly p, int order) {
    poly power = POLY(1);
    while (order--) power = product(power, POLY(-1, 1));
    p = product(p, power);
    mpz_add_ui(p.c[0], p.c[0], 1);
    return p;
}

static input periodic_pair(void) { return (input){.p = inflated(pinched(12, 2, 100000, 2), 2000)}; }
static input sparse_triple(void) { return (input){.p = pinched(20001, 3, 1500, 3)}; }
static input far_pair(void) { return (input){.p = reversed(pinched(20001, 3, 1500, 2))}; }
static input shifted_cluster(void) { return (input){.p = moved(pinched(1200, 3, 3000, 3), 1000)}; }
static input flat_at_one(void) { return (input){.p = flattened(dense(20000, 20), 30)}; }

static input huge_and_tiny(void) {
    return (input){.p = inflated(product(pinched(101, 3, 9000, 2), reversed(pinched(90, 5, 7000, 3))), 3)};
}

static input double_root(void) {
    return (input){.p = product(dense(ROOTBOUND_MAX_DEGREE - 4, 64), POLY(4, 0, -4, 0, 1))};
}

static input long_square(void) { return (input){.p = product(laguerre(700), laguerre(700))}; }

#define STRUCTURED_OPERATIONS \
    {"isolate, a close pair in x^2000", periodic_pair, isolate}, \
    {"isolate, five terms, three roots within 2^-(15 million)", sparse_triple, isolate}, \
    {"isolate, four terms, two large roots that agree to 24 million bits", far_pair, isolate}, \
    {"isolate, a cluster moved by 1000, degree 1200", shifted_cluster, isolate}, \
    {"isolate, huge and tiny clusters in x^3", huge_and_tiny, isolate}, \
    {"doubles of the same", huge_and_tiny, all_doubles}, \
    {"isolate, random times (x - 1)^30, plus 1, degree 20,030", flat_at_one, isolate}, \
    {"isolate, double roots, degree 10^5", double_root, isolate}, \
    {"isolate, the square of Laguerre 700", long_square, isolate}

#endif
