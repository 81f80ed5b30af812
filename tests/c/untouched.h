/* The one output of every failing call, and the check that none wrote to it. */
#ifndef UNTOUCHED_H
#define UNTOUCHED_H

#include "check.h"

static union {
    rootbound_value value;
    rootbound_roots *roots;
    rootbound_poly *poly;
    rootbound_expansion *expansion;
    rootbound_number *number;
    rootbound_chart *chart;
    rootbound_regions *regions;
    mpq_srcptr rational;
    mpz_t views[2];
    size_t size;
    uint32_t method;
    int sign;
    double real;
    bool flag;
    char text[64];
} out;

static inline void mark_output(void) { memset(&out, 'x', sizeof out); }

static inline void check_output_untouched(void) {
    for (size_t k = 0; k < sizeof out.text; k++) CHECK(out.text[k] == 'x');
}

#endif
