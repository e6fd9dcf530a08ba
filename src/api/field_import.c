/* Fields from FLINT's polynomials. */
#include "api/exchange.h"
#include "ring/bivariate.h"
#include "text/names.h"

static void reduce_to_monic(fmpz_poly_t r, const fmpz_poly_t a, const fmpz_t p)
{
    fmpz_t inverse;
    fmpz_init(inverse);
    fmpz_poly_scalar_mod_fmpz(r, a, p);
    if (r->length > 0)
        fmpz_invmod(inverse, fmpz_poly_lead(r), p);
    fmpz_poly_scalar_mul_fmpz(r, r, inverse);
    fmpz_poly_scalar_mod_fmpz(r, r, p);
    fmpz_clear(inverse);
}

static bool check_modulus(const fmpz_poly_t monic, const ffield *Fp, omf_context *ctx)
{
    double bits = floor((double)fmpz_poly_degree(monic) * fmpz_dlog(Fp->p) / log(2)) + 1;
    if (fmpz_poly_degree(monic) < 2)
        return ctx_refuse(ctx, "the modulus has a degree below 2; a prime field takes none");
    if (!ctx_within(ctx, LIMIT_FIELD_BITS, bits, "the number of bits of q"))
        return false;
    fpoly m = {0};
    fpoly_resize(&m, monic->length, Fp);
    for (slong i = 0; i < m.length; i++)
        ff_set_fmpz(FF_AT(m.c, i, Fp), monic->coeffs + i, Fp);
    if (!fpoly_is_irreducible(&m, Fp))
        ctx_refuse(ctx, "the modulus is reducible over F_p");
    fpoly_clear(&m);
    return ctx_ok(ctx);
}

/* Gives NULL on failure. */
static ffield *extension_field(const ffield *Fp, const fmpz_poly_t given, omf_context *ctx)
{
    fmpz_poly_t monic;
    fmpz_poly_init(monic);
    reduce_to_monic(monic, given, Fp->p);
    ffield *F = check_modulus(monic, Fp, ctx) ? ff_new(Fp->p, monic, CONSTANTS_WORKLOAD) : NULL;
    fmpz_poly_clear(monic);
    return F;
}

static bool set_constants(notation *N, const fmpz *p, const fmpz_poly_struct *minimal,
                          omf_context *ctx)
{
    if (p == NULL)
        return minimal == NULL || ctx_refuse(ctx, "a modulus describes F_q; give p as well");
    if (!ctx_within(ctx, LIMIT_FIELD_BITS, (double)fmpz_bits(p), "the number of bits of q") ||
        !integer_require_prime(p, "the characteristic", ctx))
        return false;
    ffield *Fp = N->constants = ff_new_prime(p);
    if (minimal != NULL) {
        N->constants = extension_field(Fp, minimal, ctx);
        ff_free(Fp);
    }
    if (N->constants != NULL)
        N->ring = ring_of_polynomials(N->constants);
    return ctx_ok(ctx);
}

/* What is printed with these names must read back. */
static bool check_names(const char *const *names, slong count, omf_context *ctx)
{
    for (slong i = 0; i < count && ctx_poll(ctx, "names", i, count); i++) {
        if (!is_letter(*names[i]) || *skip_word(names[i]) != '\0' ||
            strlen(names[i]) > MAX_NAME_LENGTH)
            ctx_refuse(ctx, "name %ld is not a letter and at most %d more letters, digits or _",
                       (long)i, MAX_NAME_LENGTH - 1);
        for (slong j = 0; j < i && ctx_ok(ctx); j++)
            if (strcmp(names[i], names[j]) == 0)
                ctx_refuse(ctx, "the name %s is given twice", names[i]);
    }
    return ctx_ok(ctx);
}

static char *coordinate_name(const char *const *names, slong i, slong coordinates)
{
    static const char LETTERS[] = "xyzw";
    buffer name = {0};
    if (names != NULL)
        buffer_puts(&name, names[i]);
    else if (coordinates < (slong)sizeof LETTERS)
        buffer_append(&name, LETTERS + i, 1);
    else
        buffer_printf(&name, "x%ld", (long)i);
    return buffer_take(&name);
}

static void import_plane(notation *N, rpoly *f, const mvpoly *a, const mvring *R,
                         const char *const *names, omf_context *ctx)
{
    if (R->variables != 2 && (R->variables != 3 || !mvpoly_is_homogeneous(a, R))) {
        ctx_refuse(ctx, "one equation has two coordinates, or three if it is homogeneous");
        return;
    }
    bool divisible = R->variables == 3 && a->length > 0;
    for (slong i = 0; divisible && i < a->length; i++)
        divisible = mvpoly_exponents(a, i, R)[2] > 0;
    if (divisible)
        ctx_note(ctx, "the third coordinate is set to 1, which drops it as a factor");
    N->base = coordinate_name(names, 0, 2);
    N->generator = coordinate_name(names, 1, 2);
    rpoly_set_mvpoly(f, a, 0, 1, R, ctx);
}

static void import_curve(notation *N, rpoly *f, equations *system, const fmpz_mpoly_struct *given,
                         slong count, const fmpz_mpoly_ctx_t parent, const char *const *names,
                         omf_context *ctx)
{
    mvring R = {N->constants, fmpz_mpoly_ctx_nvars(parent) - has_gen(N->constants)};
    if (R.variables < 2) {
        ctx_refuse(ctx, "a curve has at least two coordinates%s",
                   has_gen(R.F) ? ", before the variable for the generator of F_q" : "");
        return;
    }
    if (has_gen(R.F))
        N->gen = string_copy(names != NULL ? names[R.variables] : "a");
    system->ring = R;
    for (slong i = 0; i < count && ctx_ok(ctx); i++) {
        mvfraction *item = APPEND(mvfraction, system->items, system->count);
        import_terms(&item->num, given + i, parent, &R, ctx);
        mvpoly_power_of(&item->den, 0, 0, &R);
    }
    if (count == 1 && ctx_ok(ctx)) {
        import_plane(N, f, &system->items->num, &R, names, ctx);
        equations_clear(system);
    }
    for (slong i = 0; count > 1 && i < R.variables; i++)
        *APPEND(char *, N->coordinates, N->coordinate_count) =
            coordinate_name(names, i, R.variables);
}

omf_status omf_field_from_fmpz_mpoly(omf_field **field, const fmpz_mpoly_struct *given,
                                     int64_t count, const fmpz_mpoly_ctx_t parent, const fmpz *p,
                                     const fmpz_poly_struct *minimal, const char *const *names,
                                     omf_context *ctx)
{
    notation N = {.ring = ring_of_integers()};
    rpoly f = {0};
    equations system = {0};
    ctx_begin(ctx);
    if (count < 1 || (p == NULL && count > 1))
        ctx_refuse(ctx, "a number field has one equation, and a curve at least one");
    else if (names == NULL || check_names(names, fmpz_mpoly_ctx_nvars(parent), ctx))
        set_constants(&N, p, minimal, ctx);
    if (ctx_ok(ctx) && p != NULL)
        import_curve(&N, &f, &system, given, count, parent, names, ctx);
    else if (ctx_ok(ctx) && import_over_z(&f, given, parent, ctx))
        N.generator = coordinate_name(names, 0, 1);
    return deliver_field(field, &N, &f, &system, ctx);
}

/* Not through fmpz_mpoly, whose context costs a tenth of the work on a small field. */
omf_status omf_field_from_fmpz_poly(omf_field **field, const fmpz_poly_t f, omf_context *ctx)
{
    notation N = {.ring = ring_of_integers(), .generator = string_copy("x")};
    rpoly g = {0};
    ctx_begin(ctx);
    if (ctx_within(ctx, LIMIT_DEGREE, (double)fmpz_poly_degree(f), "the degree"))
        rpoly_resize(&g, f->length, &N.ring);
    for (slong i = 0; i < g.length; i++)
        fmpz_set(&g.c[i].z, f->coeffs + i);
    return deliver_field(field, &N, &g, &(equations){0}, ctx);
}

static void lift_terms(fmpz_mpoly_t r, const fmpz_mpoly_ctx_t over_z, const nmod_mpoly_t f,
                       const nmod_mpoly_ctx_t parent)
{
    fmpz x = 0, y = 0, *exponents[] = {&x, &y};
    for (slong i = 0; i < nmod_mpoly_length(f, parent); i++) {
        nmod_mpoly_get_term_exp_fmpz(exponents, f, i, parent);
        fmpz_mpoly_push_term_ui_fmpz(r, nmod_mpoly_get_term_coeff_ui(f, i, parent), exponents,
                                     over_z);
    }
    fmpz_mpoly_sort_terms(r, over_z);
    fmpz_clear(&x);
    fmpz_clear(&y);
}

omf_status omf_field_from_nmod_mpoly(omf_field **field, const nmod_mpoly_t f,
                                     const nmod_mpoly_ctx_t parent, omf_context *ctx)
{
    fmpz_mpoly_ctx_t over_z;
    fmpz_mpoly_t g;
    fmpz_t p;
    ctx_begin(ctx);
    *field = NULL;
    if (nmod_mpoly_ctx_nvars(parent) != 2) {
        ctx_refuse(ctx, "a curve needs a ring with two variables");
        return ctx->status;
    }
    fmpz_init_set_ui(p, nmod_mpoly_ctx_modulus(parent));
    fmpz_mpoly_ctx_init(over_z, 2, ORD_LEX);
    fmpz_mpoly_init(g, over_z);
    lift_terms(g, over_z, f, parent);
    omf_field_from_fmpz_mpoly(field, g, 1, over_z, p, NULL, NULL, ctx);
    fmpz_mpoly_clear(g, over_z);
    fmpz_mpoly_ctx_clear(over_z);
    fmpz_clear(p);
    return ctx->status;
}
