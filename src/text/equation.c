/* An equation or a curve file, from its bytes to polynomials. */
#include "text/expression.h"
#include "text/layout.h"
#include "text/pasted.h"
#include "text/pattern.h"

typedef struct {
    source file, script, translated;
    source *text; /* the last of these that has been made */
    const char *equations;
    char sage_gen[MAX_NAME_LENGTH + 1];
    settings settings;
    name_list declared, declared_gen, modulus_variable, found;
    const char *gen; /* a name even if q is prime; NULL over Z */
    vocabulary vocabulary;
    const char *start; /* of the equation proper */
} reader;

static bool read_ring(notation *N, reader *R)
{
    if (!read_constant_field(&N->constants, &R->modulus_variable, &R->settings))
        return false;
    if (N->constants != NULL)
        N->ring = ring_of_polynomials(N->constants);
    return true;
}

/* Sage's z4 is kept as the name, where it means the generator that we take. */
static const char *sage_gen(reader *R, const ffield *F)
{
    span name;
    if (R->text == &R->file || F->degree == 1 || mentions(R->equations, "a"))
        return NULL;
    if (R->modulus_variable.count > 0 || find_sage_generator(&name, R->equations, F) != F->degree)
        name = span_of("");
    memcpy(R->sage_gen, name.start, span_length(name));
    return *R->sage_gen != '\0' && name_list_find(&R->declared, R->sage_gen) < 0 ? R->sage_gen
                                                                                 : NULL;
}

/* Unless it is declared, the generator is a, or what evidently stands in for a. */
static const char *choose_gen(reader *R, const ffield *F)
{
    const char *text = R->equations,
               *written = R->modulus_variable.count > 0 ? R->modulus_variable.names[0] : NULL;
    if (R->declared_gen.count > 0)
        return R->declared_gen.names[0];
    if (written != NULL && !(is_one_of(*written, "txyzTXYZ") && written[1] == '\0') &&
        name_list_find(&R->declared, written) < 0 && mentions(text, written) &&
        !mentions(text, "a"))
        return written;
    if (sage_gen(R, F) != NULL)
        return R->sage_gen;
    if (F->degree > 1 && strchr(text, 'o') != NULL && mentions(text, "o") && !mentions(text, "a") &&
        name_list_find(&R->declared, "o") < 0 && (mentions(text, "x") || mentions(text, "x1")))
        return "o"; /* Oscar's */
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
    return first_mention(R->equations, name) < place;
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
    label_kind label = find_label(&R->start, R->equations, R);
    if (label != LABEL_NONE) {
        if (!find_variables(&R->found, &R->declared, gen, R->text, R->start))
            return false;
        if (label == LABEL_CERTAIN || R->found.count >= variables_needed)
            return true;
    }
    R->start = R->equations;
    return find_variables(&R->found, &R->declared, gen, R->text, R->start);
}

static bool read_given_names(notation *N, reader *R)
{
    if (!settings_names(&R->declared, &R->settings, SETTING_VARS) ||
        !settings_names(&R->declared_gen, &R->settings, SETTING_GEN))
        return false;
    if (N->constants != NULL) {
        R->gen = choose_gen(R, N->constants);
        R->vocabulary.names[ROLE_GEN] = N->constants->degree > 1 ? R->gen : NULL;
        N->gen = string_copy(R->vocabulary.names[ROLE_GEN]);
    }
    return true;
}

static bool read_names(const notation *N, reader *R)
{
    vocabulary *V = &R->vocabulary;
    *V = (vocabulary){.names = {[ROLE_GEN] = N->gen}};
    omf_context *ctx = R->text->ctx;
    if (N->constants == NULL)
        return survey_equation(R, 1) && assign_number_field_roles(V, &R->found, &R->declared, ctx);
    if (!survey_equation(R, 2) || !assign_curve_roles(V, &R->found, &R->declared, R->gen, ctx))
        return false;
    const char *base = V->names[ROLE_BASE];
    if (R->declared.count == 0 && name_list_find(&R->settings.generator, base) == 0) {
        V->names[ROLE_BASE] = V->names[ROLE_GENERATOR];
        V->names[ROLE_GENERATOR] = base;
    }
    return true;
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
        ctx_note(R->text->ctx, "%s is set to 1, which drops the factor %s of the equation", name,
                 name);
    else if (R->declared.count < PLANE_VARIABLES && compare_names(name, "z") != 0)
        ctx_note(R->text->ctx, "the equation is homogeneous, and %s is set to 1", name);
}

static bool read_polynomial(rpoly *f, const notation *N, const reader *R)
{
    parser P = parser_new(R->text, R->start, &N->ring, &R->vocabulary);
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
    const name_list *given = &R->settings.generator; /* as in K.<a> = NumberField(x^2 + 1) */
    bool renamed = given->count > 0 && name_list_find(&R->found, given->names[0]) < 0 &&
                   (N->gen == NULL || strcmp(N->gen, given->names[0]) != 0) &&
                   (N->base == NULL || strcmp(N->base, given->names[0]) != 0);
    N->generator = string_copy(renamed ? given->names[0] : R->vocabulary.names[ROLE_GENERATOR]);
    return true;
}

/* "q = 7" or "p = 7" among the equations would pass for one of them. */
static bool check_no_setting(const reader *R, const char *at)
{
    const char *end = skip_word(at), *sign = skip_blanks(end);
    if (*sign != '=' || (setting_named(at, end) < 0 && !is_word(at, end, "p")))
        return true;
    const char *value_end = sign + 1 + strspn(sign + 1, "0123456789^ \n");
    return (end == at + 1 && *value_end != '\0' && !is_one_of(*value_end, ",;")) ||
           source_refuse(R->text, at,
                         "this could be an equation or describe the field; put lines such as "
                         "'q = 7' before the equations, or rename this variable");
}

/* Among several equations, "c = x^2" brings in the coordinate c. */
static bool blank_labels(reader *R)
{
    const char *rest;
    for (const char *at = R->equations; ctx_poll(R->text->ctx, "reading", 0, 0); at++) {
        if (!check_no_setting(R, at = skip_blanks(at)))
            break;
        if (find_label(&rest, at, R) == LABEL_CERTAIN)
            source_blank(R->text, at, rest);
        at = find_outside_brackets(at, ",;");
        if (*at == '\0')
            return true;
    }
    return false;
}

/* A title or a remark would pass for variables: a word that is a whole equation, or two in a row.
 */
static bool check_no_prose(const reader *R)
{
    char before = ',';
    for (const char *at = R->equations; *at != '\0'; at = skip_blanks(at)) {
        const char *end = is_letter(*at) ? skip_word(at) : at + 1, *next = skip_blanks(end);
        bool is_alone = is_one_of(before, ",;") && (*next == '\0' || is_one_of(*next, ",;"));
        if (is_letter(*at) && is_letter(at[1]) && R->declared.count == 0 &&
            (is_alone || (is_letter(*next) && is_letter(next[1])))) {
            for (slong i = 0; i < R->found.count; i++)
                if (spans_equal((span){at, end}, span_of(R->found.names[i])))
                    return source_refuse(R->text, at,
                                         "this could be a remark or a variable; start a comment "
                                         "with #, or name the variables with --vars");
        }
        before = end[-1];
        at = end;
    }
    return true;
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
    const char *text = R->equations;
    name_list coordinates = {0};
    if (N->constants == NULL)
        return source_refuse(R->text, find_outside_brackets(text, ",;"),
                             "the first equation of a list ends here, but a number field has one "
                             "polynomial; a curve needs -q");
    if (!blank_labels(R) || !find_variables(&R->found, &R->declared, N->gen, R->text, text) ||
        !check_no_prose(R) ||
        !order_coordinates(&coordinates, &R->found, &R->declared, &R->vocabulary, R->gen,
                           R->text->ctx))
        return false;
    N->coordinates = coordinates.names;
    N->coordinate_count = coordinates.count;
    system->ring = (mvring){N->constants, coordinates.count};
    parser P = parser_of_notation(R->text, text, &R->vocabulary, N);
    bool ok = parse_system(system, &P);
    parser_clear(&P);
    return ok;
}

static void forget_failure(omf_context *ctx)
{
    char *note = ctx->note;
    ctx->note = NULL;
    ctx_begin(ctx);
    ctx->note = note;
}

/* Whether a text that failed as one equation may be several, with lines that start with a sign. */
static bool may_be_lines(const reader *R)
{
    return R->text->ctx->status == OMF_REFUSED && R->gen != NULL &&
           R->found.count >= PLANE_VARIABLES && strchr(R->equations, '\n') != NULL;
}

static bool read_equations(notation *N, rpoly *f, equations *system, reader *R)
{
    const char *rest, **text = &R->equations;
    slong count;
    if (find_label(&rest, *text, R) != LABEL_NONE && unwrap_list(R->text, rest) &&
        *find_outside_brackets(rest, ",=") != '\0')
        *text = rest;
    unwrap_list(R->text, *text);
    *text = skip_blanks(*text);
    if (!separate_equations(&count, R->text, *text, false))
        return false;
    if (count == 1 && !read_plane(N, f, R) && may_be_lines(R)) {
        forget_failure(R->text->ctx);
        if (separate_equations(&count, R->text, *text, true) && count == 1)
            read_plane(N, f, R);
    }
    return ctx_ok(R->text->ctx) && (count == 1 || read_system(N, system, R));
}

/* Macaulay2 prints the exponents on a line of their own. */
static bool check_start(const reader *R)
{
    const char *at = R->equations, *end = at + strspn(at, "0123456789 ");
    if (*at == '\0')
        return ctx_refuse(R->text->ctx, "there is no equation; give one such as y^2 = x^3 + 1");
    return end == at || *end != '\n' || !is_letter(*skip_blanks(end)) ||
           source_refuse(R->text, at,
                         "this line has only numbers; if they are the exponents of the next, paste "
                         "what Macaulay2's toString gives");
}

static bool read_pasted_field(reader *R)
{
    if (!may_be_pasted(R->equations))
        return true;
    R->script = source_derived(&R->file);
    R->text = &R->script;
    bool ok = read_script(R->text, &R->settings, &R->file, R->equations);
    R->equations = skip_blanks(R->text->plain.text);
    return ok && read_implied_field(&R->settings, R->text);
}

static bool translate_pasted(reader *R, const notation *N)
{
    if (R->text == &R->file)
        return true;
    R->text = &R->translated;
    bool ok = translate_equations(R->text, &R->script, N, &R->declared);
    R->equations = skip_blanks(R->text->plain.text);
    return ok;
}

bool read_equation(notation *N, rpoly *f, equations *system, const char *bytes, size_t length,
                   const char *const *options, omf_context *ctx)
{
    reader R = {.text = &R.file};
    N->ring = ring_of_integers();
    if (source_open_among(&R.file, "the equation", bytes, length, NULL, ctx))
        R.equations = settings_read(&R.settings, &R.file, options);
    bool ok = R.equations != NULL && read_pasted_field(&R) && check_start(&R) && read_ring(N, &R) &&
              read_given_names(N, &R) && translate_pasted(&R, N) &&
              read_equations(N, f, system, &R);
    if (!ok)
        equations_clear(system);
    name_list_clear(&R.declared);
    name_list_clear(&R.declared_gen);
    name_list_clear(&R.modulus_variable);
    name_list_clear(&R.found);
    settings_clear(&R.settings);
    source_clear(&R.translated);
    source_clear(&R.script);
    source_clear(&R.file);
    return ok;
}
