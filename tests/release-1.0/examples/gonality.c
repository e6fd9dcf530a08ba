/* The least degree of a function on the Klein quartic over F_8 whose poles are rational.
 * A progress hook lets Ctrl-C end the search, even within a call. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <omfield/omfield.h>

enum { MAX_DEGREE = 8 };

static volatile sig_atomic_t interrupted;

static void on_interrupt(int number)
{
    interrupted = number;
}

static bool on_progress(void *data, const char *stage, int64_t done, int64_t total)
{
    (void)data, (void)stage, (void)done, (void)total;
    return interrupted != 0;
}

static void check(omf_status status, const omf_context *ctx)
{
    if (status != OMF_OK) {
        (void)fprintf(stderr, "%s\n", omf_context_message(ctx));
        exit(EXIT_FAILURE);
    }
}

/* Steps through the non-decreasing lists of indices below count; false after the last. */
static bool next_choice(int64_t *choice, int length, int64_t count)
{
    int i = length - 1;
    while (i >= 0 && choice[i] == count - 1)
        i--;
    if (i < 0)
        return false;
    choice[i]++;
    for (int j = i + 1; j < length; j++)
        choice[j] = choice[i];
    return true;
}

int main(void)
{
    const char *equation = "x^3*y + y^3 + x";
    const char *options[] = {"q", "8", NULL};
    omf_context *ctx = omf_context_new();
    omf_context_set_progress(ctx, on_progress, NULL);
    (void)signal(SIGINT, on_interrupt);

    omf_field *curve;
    omf_place **points;
    int64_t count;
    check(omf_field_parse(&curve, equation, strlen(equation), options, ctx), ctx);
    check(omf_curve_places(&points, &count, curve, 1, ctx), ctx);

    int moving = 0; /* the divisors D with a non-constant function in L(D) */
    for (int degree = 1; degree <= MAX_DEGREE && moving == 0 && !interrupted; degree++) {
        int64_t choice[MAX_DEGREE] = {0};
        int tried = 0;
        do {
            omf_place *poles[MAX_DEGREE];
            for (int i = 0; i < degree; i++)
                poles[i] = points[choice[i]];
            omf_divisor *divisor;
            int64_t dimension;
            check(omf_divisor_from_places(&divisor, curve, poles, NULL, degree, ctx), ctx);
            check(omf_divisor_dimension(&dimension, divisor, ctx), ctx);
            omf_divisor_free(divisor);
            moving += dimension > 1;
            tried++;
        } while (!interrupted && next_choice(choice, degree, count));
        printf("degree %d: %d of %d divisors move\n", degree, moving, tried);
    }

    omf_places_free(points);
    omf_field_free(curve);
    omf_context_free(ctx);
    return interrupted ? EXIT_FAILURE : EXIT_SUCCESS;
}
