/* dlclose really unloads the library, in a loop, and a thread that used it can end afterwards.
 * This program is not linked against it. */
#include <dlfcn.h>
#include <pthread.h>

#include "check.h"

#define LOOKED_UP(function) ((__typeof__(function) *)dlsym(library, #function))

static const char PATH[] = LIBRARY; /* from the Makefile */

static void load_use_unload(const poly *p) {
    void *library = dlopen(PATH, RTLD_NOW);
    CHECK(library);
    rootbound_options *options;
    rootbound_roots *roots;
    CHECK(LOOKED_UP(rootbound_options_new)(&options) == ROOTBOUND_OK);
    CHECK(LOOKED_UP(rootbound_options_set_threads)(options, 3) == ROOTBOUND_OK);
    CHECK(LOOKED_UP(rootbound_options_set_bits)(options, 1000) == ROOTBOUND_OK);
    CHECK(LOOKED_UP(rootbound_isolate)(p->c, p->len, options, &roots) == ROOTBOUND_OK);
    CHECK(LOOKED_UP(rootbound_roots_len)(roots) == p->len - 1);
    LOOKED_UP(rootbound_roots_free)(roots);
    LOOKED_UP(rootbound_options_free)(options);
    CHECK(dlclose(library) == 0);
    CHECK(dlopen(PATH, RTLD_NOW | RTLD_NOLOAD) == NULL);
}

static void *repeat(void *p) {
    for (int round = 0; round < 4; round++) load_use_unload(p);
    return NULL;
}

int main(void) {
    poly p = laguerre(20);
    for (int round = 0; round < 2; round++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, repeat, &p) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    clear(p);
}
