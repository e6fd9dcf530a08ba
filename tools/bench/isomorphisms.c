/* Compares random plane quartics of genus 3, from their text on. Each meets its image under a
 * change of the coordinates, and then the next curve. It prints the mean processor seconds for the
 * two kinds of pair, and the greatest for any. */
#include "workload.h"

#include <time.h>

enum { TEXT_BYTES = 2048 };

/* The same state gives the same form, in these three variables. */
static void write_quartic(char *text, uint64_t *state, int64_t p, const char *const *v)
{
    size_t length = 0;
    for (int i = 0; i <= 4; i++)
        for (int j = 0; i + j <= 4; j++)
            length +=
                (size_t)snprintf(text + length, TEXT_BYTES - length, " + %ld*%s^%d*%s^%d*%s^%d",
                                 (long)draw(state, 0, p - 1), v[0], i, v[1], j, v[2], 4 - i - j);
}

/* NULL unless it is a curve of genus 3. */
static omf_field *read_quartic(const char *text, const char *p, omf_context *ctx)
{
    const char *options[] = {"q", p, NULL};
    omf_field *curve;
    int64_t genus = 0, constants;
    if (omf_field_parse(&curve, text, strlen(text), options, ctx) == OMF_OK)
        require(omf_curve_genus(&genus, &constants, curve, ctx), ctx);
    if (genus == 3)
        return curve;
    omf_field_free(curve);
    return NULL;
}

static double compare(bool *isomorphic, const char *first, const char *second, const char *p,
                      omf_context *ctx)
{
    clock_t start = clock();
    omf_field *a = read_quartic(first, p, ctx), *b = read_quartic(second, p, ctx);
    omf_map *map;
    require(omf_curve_isomorphism(&map, a, b, ctx), ctx);
    *isomorphic = map != NULL;
    omf_map_free(map);
    omf_field_free(a);
    omf_field_free(b);
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

int main(int argc, char **argv)
{
    static const char *const PLAIN[] = {"x", "y", "z"};
    static const char *const CHANGED[] = {"(y + z)", "(x + y + z)", "(x + z)"};
    wants_list(argc, argv, 2, "P COUNT");
    omf_context *ctx = omf_context_new();
    long p = strtol(argv[1], NULL, 10), count = strtol(argv[2], NULL, 10);
    char text[TEXT_BYTES], image[TEXT_BYTES], last[TEXT_BYTES] = "";
    double totals[2] = {0, 0}, worst = 0;
    uint64_t state = 1;
    for (long done = -1; done < count;) {
        write_quartic(image, &(uint64_t){state}, p, CHANGED);
        write_quartic(text, &state, p, PLAIN);
        omf_field *curve = read_quartic(text, argv[1], ctx);
        if (curve == NULL)
            continue;
        omf_field_free(curve);
        for (int kind = 0; kind < 2 && done >= 0; kind++) {
            bool isomorphic;
            double seconds = compare(&isomorphic, text, kind == 0 ? image : last, argv[1], ctx);
            if (kind == 0 && !isomorphic)
                return 1;
            totals[kind] += seconds;
            worst = seconds > worst ? seconds : worst;
        }
        memcpy(last, text, sizeof last);
        done++;
    }
    printf("%g %g %g\n", totals[0] / (double)count, totals[1] / (double)count, worst);
    omf_context_free(ctx);
    return 0;
}
