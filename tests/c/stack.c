/* Long operations on large inputs leave the host half of a 128 kB stack. */
#include "operations.h"
#include "stack.h"

static const operation *op;
static input in;

static void *run_for_a_while(void *unused) {
    rootbound_options *options = new_options();
    OK(rootbound_options_set_time_limit(options, 0.3));
    rootbound_status status = op->run(in, options);
    if (status != ROOTBOUND_ERROR_TIME_LIMIT) OK(status);
    rootbound_options_free(options);
    return unused;
}

int main(void) {
    for (op = operations; op < operations + COUNT(operations); op++) {
        in = op->make();
        size_t used = stack_used_by(run_for_a_while, NULL);
        fprintf(stderr, "%s: %zu bytes\n", op->name, used);
        CHECK(used <= SMALL_STACK / 2);
        free_input(in);
    }
}
