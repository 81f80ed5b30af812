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
