/* Many additions of divisor classes: a Fibonacci sequence that starts from two random ones. It
 * prints the processor seconds of one. */
#include "workload.h"

#include <time.h>

int main(int argc, char **argv)
{
    wants_list(argc, argv, 3, "Q EQUATION COUNT");
    omf_context *ctx = omf_context_new();
    omf_field *curve;
    omf_class *pair[2], *sum;
    const char *options[] = {"q", argv[1], NULL};
    require(omf_field_parse(&curve, argv[2], strlen(argv[2]), options, ctx), ctx);
    for (int i = 0; i < 2; i++)
        require(omf_class_random(pair + i, curve, (uint64_t)i, ctx), ctx);

    long count = strtol(argv[3], NULL, 10);
    clock_t start = clock();
    for (long i = 0; i < count; i++) {
        require(omf_class_add(&sum, pair[0], pair[1], ctx), ctx);
        omf_class_free(pair[i % 2]);
        pair[i % 2] = sum;
    }
    printf("%g\n", (double)(clock() - start) / CLOCKS_PER_SEC / (double)count);

    omf_class_free(pair[0]);
    omf_class_free(pair[1]);
    omf_field_free(curve);
    omf_context_free(ctx);
    return 0;
}
