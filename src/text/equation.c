/* Equations or a curve file, from the bytes to polynomials: first the field, then the names. */
#include "text/equation_reader.h"
#include "text/layout.h"
#include "text/pasted.h"
#include "text/pattern.h"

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
    if (R->modulus_variable.count > 0 ||
        find_sage_generator(&name, R->equations, true, F) != F->degree)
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
        name_list_find(&R->declared, "o") < 0 &&
        ((mentions(text, "x") && mentions(text, "y")) || mentions(text, "x1")))
        return "o"; /* Oscar's */
    bool capitals = strchr(text, 'A') != NULL && strchr(text, 'a') == NULL &&
                    strpbrk(text, "XY") != NULL && name_list_find(&R->declared, "A") < 0;
    return capitals ? "A" : "a";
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
