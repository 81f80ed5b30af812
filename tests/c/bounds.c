/* Every function for bounds, on input whose answer is known. */
#include "check.h"

static double as_double(rootbound_value value) {
    return ldexp(value.mantissa, (int)value.exponent);
}

static bool just_above(rootbound_value value, double x) {
    return as_double(value) > x && as_double(value) < x * (1 + 1e-9);
}

static void bounds(void) {
    poly p = sample(), no_variation = POLY(1, 0, 1), example = POLY(-1, -1000000, 1000000, 1);
    rootbound_options *options = new_options();
    rootbound_value upper, lower, again, lo, hi;
    for (uint32_t method = 0; rootbound_method_name(method); method++) {
        OK(rootbound_upper(p.c, p.len, method, &upper));
        OK(rootbound_lower(p.c, p.len, method, &lower));
        CHECK(0 < as_double(lower) && as_double(lower) < 1.0 / 3 && as_double(upper) > sqrt(2));
        CHECK(0.5 <= upper.mantissa && upper.mantissa < 1);
        OK(rootbound_upper_with(p.c, p.len, method, options, &again));
        CHECK(as_double(again) == as_double(upper));
        OK(rootbound_lower_with(p.c, p.len, method, options, &again));
        CHECK(as_double(again) == as_double(lower));
        OK(rootbound_real_bounds(p.c, p.len, method, NULL, &lo, &hi));
        CHECK(as_double(lo) < -sqrt(2) && as_double(hi) > sqrt(2));

        OK(rootbound_upper(no_variation.c, 3, method, &upper));
        OK(rootbound_lower(no_variation.c, 3, method, &lower));
        CHECK(upper.mantissa == 0 && lower.mantissa == INFINITY);
    }
    OK(rootbound_upper(example.c, 4, ROOTBOUND_LMQ, &upper));
    CHECK(just_above(upper, 2));
    rootbound_options_free(options);
    clear(p), clear(no_variation), clear(example);
}

static void modulus(void) {
    poly re = POLY(3, 0, 0), im = POLY(4, 1, 0), real = POLY(25, -6, 1); /* roots of modulus 5 */
    rootbound_options *options = new_options();
    rootbound_value bound;
    OK(rootbound_modulus_bound(re.c, im.c, 3, ROOTBOUND_MODULUS_CAUCHY, NULL, &bound));
    CHECK(5 < as_double(bound) && as_double(bound) <= 5.05);
    OK(rootbound_options_set_graeffe_steps(options, 0));
    OK(rootbound_modulus_bound(real.c, NULL, 3, ROOTBOUND_MODULUS_KNUTH, options, &bound));
    CHECK(just_above(bound, 12));
    OK(rootbound_options_set_tolerance(options, 1e-5));
    OK(rootbound_modulus_bound(real.c, NULL, 3, ROOTBOUND_MODULUS_KNUTH, options, &bound));
    CHECK(5 < as_double(bound) && as_double(bound) <= 5.00005);
    rootbound_options_free(options);
    clear(re), clear(im), clear(real);
}

/* Some hosts make a zero with no limbs, and `_mp_alloc` may be anything. */
static void foreign_integers(void) {
    mp_limb_t one = 1, two = 2;
    mpz_t p[5] = {{{0, 0, NULL}}, {{-7, -1, &two}}, {{9, 0, NULL}}, {{0, 1, &one}}, {{0, 0, NULL}}};
    rootbound_roots *roots = isolated((poly){p, 5}, NULL);
    CHECK(rootbound_roots_len(roots) == 3 && holds(roots, 2, sqrt(2)));
    rootbound_roots_free(roots);
    rootbound_value bound;
    OK(rootbound_upper(p, 5, ROOTBOUND_LQ, &bound));
    CHECK(just_above(bound, sqrt(2)));
    OK(rootbound_modulus_bound(p, p, 5, ROOTBOUND_MODULUS_CAUCHY, NULL, &bound));
    CHECK(as_double(bound) > sqrt(2));
}

int main(void) {
    bounds();
    modulus();
    foreign_integers();
}
