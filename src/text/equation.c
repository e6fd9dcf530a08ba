/* An equation or a curve file, from its bytes to polynomials. */
#include "text/expression.h"
#include "text/layout.h"
#include "text/settings.h"

typedef struct {
    source file;
    settings settings;
    name_list declared, declared_gen, modulus_variable, found;
    const char *gen; /* a name even if q is prime; NULL over Z */
    vocabulary vocabulary;
    const char *start; /* of the equation proper */
} reader;

static bool read_ring(notation *N, reader *R)
{
    const settings *S = &R->settings;
    if (settings_has(S, SETTING_Q)) {
        if (!read_constant_field(&N->constants, &R->modulus_variable, S))
            return false;
        N->ring = ring_of_polynomials(N->constants);
    } else if (settings_has(S, SETTING_MODULUS) || settings_has(S, SETTING_GEN)) {
        return ctx_refuse(S->ctx, "--modulus and --gen describe F_q; give -q as well");
    }
    return true;
}

/* Unless it is declared, the generator is a, or what evidently stands in for a. */
static const char *choose_gen(const reader *R)
{
    const char *text = R->settings.equation,
               *written = R->modulus_variable.count > 0 ? R->modulus_variable.names[0] : NULL;
    if (R->declared_gen.count > 0)
        return R->declared_gen.names[0];
    if (written != NULL && !(is_one_of(*written, "txyzTXYZ") && written[1] == '\0') &&
        name_list_find(&R->declared, written) < 0 && mentions(text, written) &&
        !mentions(text, "a"))
        return written;
    bool capitals = strchr(text, 'A') != NULL && strchr(text, 'a') == NULL &&
                    strpbrk(text, "XY") != NULL && name_list_find(&R->declared, "A") < 0;
    return capitals ? "A" : "a";
}

/* Steps over the "(x, y)" of "f(x, y) =". */
static const char *skip_parameters(const char *start)
{
    const char *at = start;
    for (char separator = '('; *at == separator && is_letter(*skip_blanks(at + 1)); separator = ',')
        at = skip_blanks(skip_word(skip_blanks(at + 1)));
    return at > start && *at == ')' ? skip_blanks(at + 1) : start;
}

static bool mentioned_before(const reader *R, const char *place, const char *name)
{
    return first_mention(R->settings.equation, name) < place;
}

typedef enum { LABEL_NONE, LABEL_POSSIBLE, LABEL_CERTAIN } label_kind;

/* Looks for "f :=", "C:", "f(x, y) =" or Singular's "poly f =", and sets *rest to what follows. In
 * "name = ..." the name might instead be a variable. */
static label_kind find_label(const char **rest, const char *start, const reader *R)
{
    const char *end = skip_word(start);
    bool typed = (is_word(start, end, "poly") || is_word(start, end, "ideal")) &&
                 is_letter(*skip_blanks(end));
    if (typed)
        end = skip_word(start = skip_blanks(end));
    const char *sign = skip_parameters(skip_blanks(end));
    if (!is_letter(*start) || end - start > MAX_NAME_LENGTH || !is_one_of(*sign, ":=") ||
        (sign[0] == '=' && sign[1] == '='))
        return LABEL_NONE;
    *rest = sign + (sign[1] == '=' ? 2 : 1);
    if (typed || *sign == ':')
        return LABEL_CERTAIN;
    char name[MAX_NAME_LENGTH + 1] = {0};
    memcpy(name, start, (size_t)(end - start));
    if (lower_case(*name) >= 's' || mentioned_before(R, start, name) ||
        (R->gen != NULL && name_prefix(name, R->gen) > 0) ||
        name_list_find(&R->declared, name) >= 0 || mentions(*rest, name))
        return LABEL_NONE;
    bool usual = is_one_of(*name, "fghFGH") && skip_digits(start + 1) == end;
    return usual ? LABEL_CERTAIN : LABEL_POSSIBLE;
}

/* Finds where the equation starts, and its variables. */
static bool survey_equation(reader *R, int variables_needed)
{
    const char *gen = R->vocabulary.names[ROLE_GEN];
    label_kind label = find_label(&R->start, R->settings.equation, R);
    if (label != LABEL_NONE) {
        if (!find_variables(&R->found, &R->declared, gen, &R->file, R->start))
            return false;
        if (label == LABEL_CERTAIN || R->found.count >= variables_needed)
            return true;
    }
    R->start = R->settings.equation;
    return find_variables(&R->found, &R->declared, gen, &R->file, R->start);
}

static bool read_given_names(notation *N, reader *R)
{
    if (!settings_names(&R->declared, &R->settings, SETTING_VARS) ||
        !settings_names(&R->declared_gen, &R->settings, SETTING_GEN))
        return false;
    if (N->constants != NULL) {
        R->gen = choose_gen(R);
        R->vocabulary.names[ROLE_GEN] = N->constants->degree > 1 ? R->gen : NULL;
        N->gen = string_copy(R->vocabulary.names[ROLE_GEN]);
    }
    return true;
}

static bool read_names(const notation *N, reader *R)
{
    vocabulary *V = &R->vocabulary;
    *V = (vocabulary){.names = {[ROLE_GEN] = N->gen}};
    omf_context *ctx = R->file.ctx;
    if (N->constants == NULL)
        return survey_equation(R, 1) && assign_number_field_roles(V, &R->found, &R->declared, ctx);
    return survey_equation(R, 2) && assign_curve_roles(V, &R->found, &R->declared, R->gen, ctx);
}

static bool check_degree(const rpoly *f, const vocabulary *V, omf_context *ctx)
{
    const char *base = V->names[ROLE_BASE], *generator = V->names[ROLE_GENERATOR];
    const char *where = base != NULL ? " over F_q" : "";
    if (f->length > 1)
        return true;
    if (f->length == 0)
        return ctx_refuse(ctx, "the equation is zero%s: all its terms cancel", where);
    if (base == NULL || f->c->poly.length == 1)
        return ctx_refuse(ctx, "the equation is a nonzero constant%s; it must involve %s", where,
                          generator);
    return ctx_refuse(ctx,
                      "over F_q the equation is in the base variable %s alone; a curve must "
                      "involve %s too, and a number field is given without -q",
                      base, generator);
}

/* Says what setting the third variable to 1 has done, unless it is what everyone expects. */
static void note_homogeniser(const fraction *value, const outline *sum, const reader *R)
{
    const char *name = R->vocabulary.names[ROLE_HOMOGENISER];
    slong degree = 0, affine_degree = 0;
    for (int role = 0; role <= ROLE_HOMOGENISER; role++)
        degree += sum->lowest[role];
    for (slong j = 0; j < value->num.length; j++)
        if (value->num.c[j].poly.length > 0)
            affine_degree = FLINT_MAX(affine_degree, j + fpoly_degree(&value->num.c[j].poly));
    if (affine_degree < degree)
        ctx_note(R->file.ctx, "%s is set to 1, which drops the factor %s of the equation", name,
                 name);
    else if (R->declared.count < PLANE_VARIABLES && compare_names(name, "z") != 0)
        ctx_note(R->file.ctx, "the equation is homogeneous, and %s is set to 1", name);
}

static bool read_polynomial(rpoly *f, const notation *N, const reader *R)
{
    parser P = parser_new(&R->file, R->start, &N->ring, &R->vocabulary);
    outline sum;
    fraction value = {0};
    bool ok = parse_sum(&P, &sum, true) && parser_finish(&P) && evaluate(&value, &P, &sum);
    parser_clear(&P);
    if (ok && value.num.length > 1 && R->vocabulary.names[ROLE_HOMOGENISER] != NULL)
        note_homogeniser(&value, &sum, R);
    ok = ok && numerator_in_lowest_terms(&value, &N->ring, P.ctx) &&
         check_degree(&value.num, &R->vocabulary, P.ctx);
    if (ok)
        rpoly_swap(f, &value.num);
    fraction_clear(&value, &N->ring);
    return ok;
}

static bool read_plane(notation *N, rpoly *f, reader *R)
{
    if (!read_names(N, R) || !read_polynomial(f, N, R))
        return false;
    N->base = string_copy(R->vocabulary.names[ROLE_BASE]);
    N->generator = string_copy(R->vocabulary.names[ROLE_GENERATOR]);
    return true;
}

/* Among several equations, "c = x^2" brings in the coordinate c. */
static bool blank_labels(reader *R)
{
    const char *rest;
    for (const char *at = R->settings.equation; ctx_poll(R->file.ctx, "reading", 0, 0); at++) {
        if (find_label(&rest, at = skip_blanks(at), R) == LABEL_CERTAIN)
            source_blank(&R->file, at, rest);
        at = find_outside_brackets(at, ",;");
        if (*at == '\0')
            return true;
    }
    return false;
}

static bool parse_system(equations *system, parser *P)
{
    double words = 0;
    do {
        outline sum;
        mvfraction *item = APPEND(mvfraction, system->items, system->count);
        if (!parse_sum(P, &sum, true) || !evaluate_terms(item, P, &sum, &system->ring))
            return false;
        words += (double)(terms_words(&item->num, &system->ring) +
                          terms_words(&item->den, &system->ring));
        if (!ctx_within(P->ctx, LIMIT_SIZE, words, "the size of the equations"))
            return false;
    } while ((parser_accept(P, ',') || parser_accept(P, ';')) && *P->at != '\0' &&
             !is_one_of(*P->at, ";."));
    return parser_finish(P);
}

static bool read_system(notation *N, equations *system, reader *R)
{
    const char *text = R->settings.equation;
    name_list coordinates = {0};
    if (N->constants == NULL)
        return source_refuse(&R->file, find_outside_brackets(text, ",;"),
                             "the first equation of a list ends here, but a number field has one "
                             "polynomial; a curve needs -q");
    if (!blank_labels(R) || !find_variables(&R->found, &R->declared, N->gen, &R->file, text) ||
        !order_coordinates(&coordinates, &R->found, &R->declared, &R->vocabulary, R->gen,
                           R->file.ctx))
        return false;
    N->coordinates = coordinates.names;
    N->coordinate_count = coordinates.count;
    system->ring = (mvring){N->constants, coordinates.count};
    parser P = parser_of_notation(&R->file, text, &R->vocabulary, N);
    bool ok = parse_system(system, &P);
    parser_clear(&P);
    return ok;
}

/* Whether a text that failed as one equation may be several, with lines that start with a sign. */
static bool may_be_lines(const reader *R)
{
    return R->file.ctx->status == OMF_REFUSED && R->gen != NULL &&
           R->found.count >= PLANE_VARIABLES && strchr(R->settings.equation, '\n') != NULL;
}

static bool read_equations(notation *N, rpoly *f, equations *system, reader *R)
{
    const char *rest, **text = &R->settings.equation;
    slong count;
    if (find_label(&rest, *text, R) != LABEL_NONE && unwrap_list(&R->file, rest) &&
        *find_outside_brackets(rest, ",=") != '\0')
        *text = rest;
    unwrap_list(&R->file, *text);
    *text = skip_blanks(*text);
    if (!separate_equations(&count, &R->file, *text, false))
        return false;
    if (count == 1 && !read_plane(N, f, R) && may_be_lines(R)) {
        ctx_begin(R->file.ctx);
        if (separate_equations(&count, &R->file, *text, true) && count == 1)
            read_plane(N, f, R);
    }
    return ctx_ok(R->file.ctx) && (count == 1 || read_system(N, system, R));
}

bool read_equation(notation *N, rpoly *f, equations *system, const char *bytes, size_t length,
                   const char *const *options, omf_context *ctx)
{
    reader R = {0};
    N->ring = ring_of_integers();
    bool ok = source_open(&R.file, "the equation", bytes, length, ctx) &&
              settings_read(&R.settings, &R.file, options) &&
              (*R.settings.equation != '\0' ||
               ctx_refuse(ctx, "there is no equation; give one such as y^2 = x^3 + 1")) &&
              read_ring(N, &R) && read_given_names(N, &R) && read_equations(N, f, system, &R);
    if (!ok)
        equations_clear(system);
    name_list_clear(&R.declared);
    name_list_clear(&R.declared_gen);
    name_list_clear(&R.modulus_variable);
    name_list_clear(&R.found);
    settings_clear(&R.settings);
    source_clear(&R.file);
    return ok;
}
