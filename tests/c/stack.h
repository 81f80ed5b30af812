/* Runs a function on a 128 kB stack, and measures how much of it was used. */
#ifndef STACK_H
#define STACK_H

#include "check.h"
#include <pthread.h>
#include <sys/mman.h>

enum { SMALL_STACK = 128 * 1024, STACK_GUARD = 1 << 20 };

static inline size_t stack_used_by(void *(*function)(void *), void *argument) {
    char *guard =
        mmap(NULL, STACK_GUARD + SMALL_STACK, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    char *stack = guard + STACK_GUARD;
    CHECK(guard != MAP_FAILED && mprotect(stack, SMALL_STACK, PROT_READ | PROT_WRITE) == 0);
    memset(stack, 'x', SMALL_STACK);

    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstack(&attributes, stack, SMALL_STACK) == 0);
    CHECK(pthread_create(&thread, &attributes, function, argument) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&attributes);

    size_t untouched = 0;
    while (stack[untouched] == 'x') untouched++;
    munmap(guard, STACK_GUARD + SMALL_STACK);
    return SMALL_STACK - untouched;
}

#endif
