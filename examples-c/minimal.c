/* The smallest use: the real roots of x^3 - 7x + 7. */
#include <rootbound.h>
#include <stdio.h>

int main(void) {
    mpz_t p[4]; /* constant term first */
    const long coeffs[4] = {7, -7, 0, 1};
    for (int k = 0; k < 4; k++) mpz_init_set_si(p[k], coeffs[k]);

    double roots[3];
    size_t count = 0;
    rootbound_status status = rootbound_doubles((const mpz_t *)p, 4, NULL, roots, &count);
    if (status != ROOTBOUND_OK) fprintf(stderr, "%s\n", rootbound_status_message(status));
    for (size_t i = 0; i < count; i++) printf("%.17g\n", roots[i]);
    for (int k = 0; k < 4; k++) mpz_clear(p[k]);
    return status;
}
