/* The images of coordinates, between commas or colons and perhaps in brackets. */
#include "text/expression.h"
#include "text/layout.h"
#include "text/pasted.h"

static bool parse_images(fraction **images, slong *count, char separator, parser *P)
{
    do {
        fraction *image = APPEND(fraction, *images, *count);
        if (!parse_value(image, P))
            return false;
    } while (parser_accept(P, separator));
    return true;
}

static bool parse_map(fraction **images, slong *count, bool *projective, const source *s,
                      const notation *N)
{
    vocabulary V;
    parser P = parser_of_notation(s, s->plain.text, &V, N);
    const char *opening = P.at;
    bool wrapped = list_bracket(opening) != NULL;
    char *third = free_name("z", N);
    *projective = *find_outside_brackets(opening + wrapped, ":") == ':';
    const char *homogeniser = N->homogeniser != NULL || !*projective ? N->homogeniser : third;
    /* Where it stands for 1, every sum has to be homogeneous. */
    if (N->coordinates == NULL && homogeniser != NULL && strstr(opening, homogeniser) != NULL)
        V.names[ROLE_HOMOGENISER] = homogeniser;
    bool ok = (!wrapped || parser_descend(&P)) &&
              parse_images(images, count, *projective ? ':' : ',', &P) &&
              (!wrapped || parser_close(&P, opening)) && parser_finish(&P);
    parser_clear(&P);
    flint_free(third);
    return ok;
}

bool read_map(fraction **images, slong *count, bool *projective, const char *text,
              const notation *N, omf_context *ctx)
{
    phrase p;
    bool ok = phrase_open(&p, "the map", text, true, N, ctx) &&
              check_nesting(p.text, p.text->plain.text) &&
              parse_map(images, count, projective, p.text, N);
    phrase_clear(&p);
    return ok;
}
