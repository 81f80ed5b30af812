// Timing loops around giac, on one thread.
#include <giac/config.h>
#include <giac/giac.h>

namespace giac {
// Exported, but in no header.
gen _VAS(const gen &, const context *);
gen posubLMQ(const modpoly &, const context *);
}

static giac::context session;

extern "C" {

const char *version() { return GIAC_VERSION; }

giac::gen *load(char **hex, size_t len) {
    giac::threads = 1;
    giac::vecteur descending;
    while (len--) {
        mpz_t c;
        mpz_init_set_str(c, hex[len], 16);
        descending.push_back(giac::gen(c));
        mpz_clear(c);
    }
    return new giac::gen(descending);
}

// Returns the number of roots, or -1 if giac answers with an error.
long isolate(long turns, const giac::gen *p) {
    long count = -1;
    while (turns--) {
        giac::gen roots = giac::_VAS(*p, &session);
        count = roots.type == giac::_VECT ? long(roots._VECTptr->size()) : -1;
    }
    return count;
}

// The same over `count` polynomials, added up.
long isolate_each(long turns, const giac::gen **polys, long count) {
    long total = 0;
    while (turns--) {
        total = 0;
        for (long i = 0; i < count; i++) total += isolate(1, polys[i]);
    }
    return total;
}

double upper(long turns, const giac::gen *p) {
    giac::gen bound;
    while (turns--) bound = giac::posubLMQ(*p->_VECTptr, &session);
    return giac::evalf_double(bound, 1, &session).DOUBLE_val();
}
}
