/* An equation or a curve file, from its bytes to a polynomial. */
#include "text/expression.h"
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
    const char *text = R->settings.equation, *written = R->modulus_variable.names[0];
    if (R->declared_gen.count > 0)
        return R->declared_gen.names[0];
    if (R->modulus_variable.count > 0 && !(is_one_of(*written, "txyzTXYZ") && written[1] == '\0') &&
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

typedef enum { LABEL_NONE, LABEL_POSSIBLE, LABEL_CERTAIN } label_kind;

/* Looks for "f :=", "C:", "f(x, y) =" or Singular's "poly f =", and sets *rest to what follows. In
 * "name = ..." the name might instead be a variable. */
static label_kind find_label(const char **rest, const reader *R)
{
    const char *start = R->settings.equation, *end = skip_word(start);
    bool typed = is_word(start, end, "poly") && is_letter(*skip_blanks(end));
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
    if (lower_case(*name) >= 's' || (R->gen != NULL && name_prefix(name, R->gen) > 0) ||
        name_list_find(&R->declared, name) >= 0 || mentions(*rest, name))
        return LABEL_NONE;
    bool usual = is_one_of(*name, "fghFGH") && skip_digits(start + 1) == end;
    return usual ? LABEL_CERTAIN : LABEL_POSSIBLE;
}

/* Finds where the equation starts, and its variables. */
static bool survey_equation(reader *R, int variables_needed)
{
    const char *gen = R->vocabulary.names[ROLE_GEN];
    label_kind label = find_label(&R->start, R);
    if (label != LABEL_NONE) {
        if (!find_variables(&R->found, &R->declared, gen, &R->file, R->start))
            return false;
        if (label == LABEL_CERTAIN || R->found.count >= variables_needed)
            return true;
    }
    R->start = R->settings.equation;
    return find_variables(&R->found, &R->declared, gen, &R->file, R->start);
}

static bool read_names(notation *N, reader *R)
{
    vocabulary *V = &R->vocabulary;
    omf_context *ctx = R->file.ctx;
    if (!settings_names(&R->declared, &R->settings, SETTING_VARS) ||
        !settings_names(&R->declared_gen, &R->settings, SETTING_GEN))
        return false;
    if (N->constants == NULL) {
        if (!survey_equation(R, 1) || !assign_number_field_roles(V, &R->found, &R->declared, ctx))
            return false;
    } else {
        R->gen = choose_gen(R);
        V->names[ROLE_GEN] = N->constants->degree > 1 ? R->gen : NULL;
        if (!survey_equation(R, 2) || !assign_curve_roles(V, &R->found, &R->declared, R->gen, ctx))
            return false;
    }
    N->base = string_copy(V->names[ROLE_BASE]);
    N->generator = string_copy(V->names[ROLE_GENERATOR]);
    N->gen = string_copy(V->names[ROLE_GEN]);
    return true;
}

static bool check_degree(const rpoly *f, const notation *N, omf_context *ctx)
{
    const char *where = N->base != NULL ? " over F_q" : "";
    if (f->length > 1)
        return true;
    if (f->length == 0)
        return ctx_refuse(ctx, "the equation is zero%s: all its terms cancel", where);
    if (N->base == NULL || f->c->poly.length == 1)
        return ctx_refuse(ctx, "the equation is a nonzero constant%s; it must involve %s", where,
                          N->generator);
    return ctx_refuse(ctx,
                      "over F_q the equation is in the base variable %s alone; a curve must "
                      "involve %s too, and a number field is given without -q",
                      N->base, N->generator);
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
    else if (R->declared.count < MAX_VARIABLES && compare_names(name, "z") != 0)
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
         check_degree(&value.num, N, P.ctx);
    if (ok)
        rpoly_swap(f, &value.num);
    fraction_clear(&value, &N->ring);
    return ok;
}

bool read_equation(notation *N, rpoly *f, equations *system, const char *bytes, size_t length,
                   const char *const *options, omf_context *ctx)
{
    reader R = {0};
    (void)system;
    N->ring = ring_of_integers();
    bool ok = source_open(&R.file, "the equation", bytes, length, ctx) &&
              settings_read(&R.settings, &R.file, options) &&
              (*R.settings.equation != '\0' ||
               ctx_refuse(ctx, "there is no equation; give one such as y^2 = x^3 + 1")) &&
              read_ring(N, &R) && read_names(N, &R) && read_polynomial(f, N, &R);
    settings_clear(&R.settings);
    source_clear(&R.file);
    return ok;
}
