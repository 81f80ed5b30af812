/* A host that knows p = factor^2 for an integer polynomial, and gives only the norm exactly. */
#ifndef NUMBER_HOST_H
#define NUMBER_HOST_H

#include "check.h"

typedef struct secret {
    poly p;
    bool is_exact;
    struct secret *factor, *norm;
    /* How often the library has been given it and has not released it. */
    int held;
} secret;

static inline void release_secret(void *data) { CHECK(((secret *)data)->held-- > 0); }

static inline int add_secret(rootbound_box *box, secret *s, size_t multiplicity) {
    if (!s) return 0;
    s->held++;
    return rootbound_box_add(box, s, s->p.len, multiplicity);
}

static inline int tell_secret(const rootbound_question *question) {
    secret *s = question->data;
    if (question->kind == ROOTBOUND_ASK_FACTORS) return add_secret(question->box, s->factor, 2);
    if (question->kind == ROOTBOUND_ASK_NORM) return add_secret(question->box, s->norm, 1);
    if (question->kind != ROOTBOUND_ASK_ENCLOSE) return 0;
    if (!s->is_exact) return disguise(question->n, question->box, &s->p);
    mpq_t c;
    mpq_init(c);
    rootbound_status status = ROOTBOUND_OK;
    for (size_t k = 0; k < s->p.len && !status; k++) {
        mpq_set_z(c, s->p.c[k]);
        status = rootbound_box_set(question->box, k, c, c);
    }
    mpq_clear(c);
    return status;
}

typedef struct {
    secret whole, factor, norm;
    rootbound_hosted *handle;
} hosted_square;

static inline void host_square(hosted_square *h, poly square, poly factor) {
    h->norm = (secret){.p = factor, .is_exact = true};
    h->factor = (secret){.p = factor, .norm = &h->norm};
    h->whole = (secret){.p = square, .factor = &h->factor, .held = 1};
    OK(rootbound_hosted_new(tell_secret, release_secret, &h->whole, square.len, 0, &h->handle));
}

static inline bool is_released(const hosted_square *h) {
    return !h->whole.held && !h->factor.held && !h->norm.held;
}

#endif
