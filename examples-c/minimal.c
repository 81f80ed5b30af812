/* The smallest use: the real roots of x^3 - 7x + 7. */
#include <rootbound.h>
#include <stdio.h>

int main(void) {
    mpz_t p[4]; /* constant term first */
    const long coeffs[4] = {7, -7, 0, 1};
    for (int k = 0; k < 4; k++) mpz_init_set_si(p[k], coeffs[k]);

    rootbound_roots *roots;
    rootbound_status status = rootbound_isolate(p, 4, NULL, &roots);
    for (int k = 0; k < 4; k++) mpz_clear(p[k]);
    if (status != ROOTBOUND_OK) {
        fprintf(stderr, "%s\n", rootbound_status_message(status));
        return 1;
    }
    for (size_t i = 0; i < rootbound_roots_len(roots); i++)
        gmp_printf("(%Qd, %Qd)\n", rootbound_roots_lo(roots, i), rootbound_roots_hi(roots, i));
    rootbound_roots_free(roots);
}
