/* A client of the first release. It must build against the frozen header and the present one, and
 * run on every later library: never change it to make a test pass. */
#include <rootbound.h>
#include <string.h>

#define HAS_TYPE(value, type) _Generic(value, type: 1, default: 0)

_Static_assert(HAS_TYPE((rootbound_status)0, int32_t), "status");
_Static_assert(HAS_TYPE((rootbound_callback)0, int (*)(double, void *)), "callback");
_Static_assert(sizeof(rootbound_value) == 16, "size of a value");
_Static_assert(offsetof(rootbound_value, mantissa) == 0, "place of the mantissa");
_Static_assert(offsetof(rootbound_value, exponent) == 8, "place of the exponent");
_Static_assert(HAS_TYPE((rootbound_value){0}.mantissa, double), "type of the mantissa");
_Static_assert(HAS_TYPE((rootbound_value){0}.exponent, int64_t), "type of the exponent");

/* A failure exits with its line number. */
#define EXPECT(condition) if (!(condition)) return __LINE__

int main(void) {
    mpz_t p[3];
    mpz_init_set_si(p[0], -9), mpz_init(p[1]), mpz_init_set_si(p[2], 1);

    rootbound_value bound;
    EXPECT(rootbound_upper(p, 3, ROOTBOUND_LQ, &bound) == ROOTBOUND_OK);
    EXPECT(bound.exponent == 2 && bound.mantissa > 0.75 && bound.mantissa < 0.7501);
    EXPECT(rootbound_lower(p, 0, ROOTBOUND_LQ, &bound) == ROOTBOUND_ERROR_EMPTY);
    EXPECT(strcmp(rootbound_method_name(ROOTBOUND_HONG), "hong") == 0);

    rootbound_options *options;
    rootbound_roots *roots;
    EXPECT(rootbound_options_new(&options) == ROOTBOUND_OK);
    EXPECT(rootbound_options_set_algorithm(options, ROOTBOUND_ALGORITHM_VAS_CF) == ROOTBOUND_OK);
    EXPECT(rootbound_options_set_exact_rationals(options, true) == ROOTBOUND_OK);
    EXPECT(rootbound_isolate(p, 3, options, &roots) == ROOTBOUND_OK);
    EXPECT(rootbound_roots_len(roots) == 2 && rootbound_roots_multiplicity(roots, 0) == 1);
    EXPECT(mpq_cmp_si(rootbound_roots_lo(roots, 0), -3, 1) == 0);
    EXPECT(mpq_cmp_si(rootbound_roots_hi(roots, 1), 3, 1) == 0);

    rootbound_roots_free(roots);
    rootbound_options_free(options);
    mpz_clears(p[0], p[1], p[2], NULL);
    return 0;
}
