/* Timing loops around rootbound. Each turn frees the result before it; the last is kept. */
#include <rootbound.h>
#include <stdlib.h>

mpz_t *load(char **hex, size_t len) {
    mpz_t *p = malloc(len * sizeof *p);
    for (size_t i = 0; i < len; i++) mpz_init_set_str(p[i], hex[i], 16);
    return p;
}

rootbound_status isolate(long turns, const mpz_t *p, size_t len, const rootbound_options *options,
                         rootbound_roots **out) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns-- && !status) {
        rootbound_roots_free(*out);
        status = rootbound_isolate(p, len, options, out);
    }
    return status;
}

rootbound_status upper(long turns, const mpz_t *p, size_t len, uint32_t method, rootbound_value *out) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns-- && !status) status = rootbound_upper(p, len, method, out);
    return status;
}

rootbound_status modulus(long turns, const mpz_t *p, size_t len, rootbound_value *out) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns-- && !status)
        status = rootbound_modulus_bound(p, NULL, len, ROOTBOUND_MODULUS_CAUCHY, NULL, out);
    return status;
}

rootbound_status expand(long turns, const rootbound_roots *roots, size_t terms, rootbound_expansion **out) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns-- && !status) {
        rootbound_expansion_free(*out);
        status = rootbound_roots_continued_fraction(roots, 0, terms, NULL, out);
    }
    return status;
}

rootbound_status complex_doubles(long turns, const mpz_t *re, const mpz_t *im, size_t len, double *roots,
                                 size_t *count) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns-- && !status) status = rootbound_complex_doubles(re, im, len, NULL, roots, count);
    return status;
}

/* The loops below take `count` polynomials of one length. */

/* Polynomial i gets len places of `roots`, of which `found[i]` are used. */
rootbound_status doubles(long turns, const mpz_t **polys, size_t count, size_t len,
                         const rootbound_options *options, double *roots, size_t *found) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns--)
        for (size_t i = 0; i < count && !status; i++)
            status = rootbound_doubles(polys[i], len, options, roots + i * len, found + i);
    return status;
}

/* The same by isolating, and then, unless `roots` is NULL, asking for each root in turn. */
rootbound_status in_turn(long turns, const mpz_t **polys, size_t count, size_t len,
                         const rootbound_options *options, double *roots, size_t *found) {
    rootbound_status status = ROOTBOUND_OK;
    while (turns--)
        for (size_t i = 0; i < count && !status; i++) {
            rootbound_roots *result = NULL;
            status = rootbound_isolate(polys[i], len, options, &result);
            found[i] = rootbound_roots_len(result);
            for (size_t k = 0; roots && k < found[i] && !status; k++)
                status = rootbound_roots_double(result, k, NULL, roots + i * len + k);
            rootbound_roots_free(result);
        }
    return status;
}
