/* decompose: the places above a prime, with their OM representations. */
#include "commands.h"

static const struct {
    const char *name;
    bool is_integer;
} LEVEL_DATA[] = {{"phi", false}, {"slope", false}, {"psi", false}, {"e", true},
                  {"f", true},    {"h", true},      {"m", true},    {"V", true}};

static void put_level(job *j, omf_decomposition *d, int64_t i, int64_t level)
{
    open_record(j->writer, NULL, ONE_LINE);
    put_integer(j->writer, "level", level);
    for (size_t k = 0; k < COUNT_OF(LEVEL_DATA) && is_sound(j); k++) {
        const char *name = LEVEL_DATA[k].name;
        char *text = NULL;
        if (succeeds(j, omf_decomposition_level(&text, d, i, level, name, j->ctx)) && text != NULL)
            (LEVEL_DATA[k].is_integer ? put_literal : put_string)(j->writer, name, text);
        omf_string_free(text);
    }
    close_group(j->writer);
}

static void put_phi(job *j, const char *key, omf_decomposition *d, int64_t i, int64_t level)
{
    char *text = NULL;
    put_result(j, key, omf_decomposition_level(&text, d, i, level, "phi", j->ctx), &text);
}

static void put_representation(job *j, omf_decomposition *d, int64_t i)
{
    writer *w = j->writer;
    int64_t depth = omf_decomposition_invariant(d, i, "depth");
    put_integer(w, "depth", depth);
    put_integer(w, "exponent", omf_decomposition_invariant(d, i, "exponent"));
    put_integer(w, "index", omf_decomposition_invariant(d, i, "index"));
    put_boolean(w, "is_isolated", omf_decomposition_invariant(d, i, "isolated") == 1);
    open_list(w, "frame", ONE_LINE);
    for (int64_t level = 1; level <= depth; level++)
        put_phi(j, NULL, d, i, level);
    close_group(w);
    put_phi(j, "approximation", d, i, depth + 1);
    open_list(w, "levels", LINE_EACH);
    for (int64_t level = 0; level <= depth + 1; level++)
        put_level(j, d, i, level);
    close_group(w);
}

/* These need the local factors lifted, which can cost far more than the decomposition. */
static void put_generators(job *j, omf_place *place)
{
    omf_element *prime = NULL, *second = NULL;
    if (put_place(j, "place", place) && put_uniformizer(j, place) &&
        succeeds(j, omf_place_generators(&prime, &second, place, j->ctx))) {
        open_list(j->writer, "generators", ONE_LINE);
        put_element(j, NULL, prime);
        put_element(j, NULL, second);
        close_group(j->writer);
    }
    omf_element_free(prime);
    omf_element_free(second);
}

static void put_prime(job *j, omf_decomposition *d, int64_t i)
{
    omf_place *place = omf_decomposition_place(d, i);
    int64_t precision = j->request->number[OPT_PRECISION];
    char *factor = NULL;
    open_record(j->writer, NULL, LINE_EACH);
    put_integer(j->writer, "e", omf_place_ramification_index(place));
    put_integer(j->writer, "f", omf_place_residue_degree(place));
    put_representation(j, d, i);
    if (is_sound(j) && has(j->request, OPT_GENERATORS))
        put_generators(j, place);
    if (is_sound(j) && precision > 0)
        put_result(j, "factor", omf_decomposition_factor(&factor, d, i, precision, j->ctx),
                   &factor);
    close_group(j->writer);
}

static void put_coincidence(job *j, const omf_decomposition *d)
{
    int64_t count = omf_decomposition_length(d);
    open_list(j->writer, "coincidence", LINE_EACH);
    for (int64_t row = 0; row < count; row++) {
        open_list(j->writer, NULL, ONE_LINE);
        for (int64_t column = 0; column < count; column++)
            if (row == column)
                put_null(j->writer, NULL, "-");
            else
                put_integer(j->writer, NULL, omf_decomposition_coincidence(d, row, column));
        close_group(j->writer);
    }
    close_group(j->writer);
}

static bool put_tree(job *j, omf_decomposition *d)
{
    char *tree = NULL;
    if (j->writer->format == AS_TEXT && succeeds(j, omf_decomposition_tree(&tree, d, j->ctx)))
        put_lines(j->writer, "tree", tree);
    omf_string_free(tree);
    return is_sound(j);
}

static bool put_decomposition(job *j, omf_decomposition *d)
{
    char *generator = NULL;
    put_modulus(j, WITH_ELEMENTS);
    put_integer(j->writer, "index_valuation", omf_decomposition_index_valuation(d));
    put_result(j, "local_generator", omf_decomposition_generator(&generator, d, j->ctx),
               &generator);
    open_list(j->writer, "primes", LINE_EACH);
    for (int64_t i = 0; i < omf_decomposition_length(d) && is_sound(j); i++)
        put_prime(j, d, i);
    close_group(j->writer);
    put_coincidence(j, d);
    return is_sound(j) && put_tree(j, d);
}

static void save_picture(job *j, omf_decomposition *d)
{
    sink file;
    char *picture = NULL;
    if (sink_open(&file, j->text[OPT_SVG], j->outcome) &&
        succeeds(j, omf_decomposition_svg(&picture, d, j->ctx)))
        sink_text(&file, picture);
    sink_close(&file, j->outcome);
    omf_string_free(picture);
}

bool run_decompose(job *j)
{
    omf_decomposition *d = NULL;
    if (succeeds(j, omf_decompose(&d, j->field, j->text[OPT_AT], j->ctx)) &&
        put_decomposition(j, d) && has(j->request, OPT_SVG))
        save_picture(j, d);
    omf_decomposition_free(d);
    return is_sound(j);
}
