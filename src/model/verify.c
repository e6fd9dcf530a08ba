#include "model/verify.h"

#include "basis/hermite.h"
#include "model/element.h"
#include "model/residue.h"

typedef struct {
    fibre *X;
    place_list places;
    const fraction *family;
    slong count;
    ratio *w;         /* of each nonzero element */
    slong *attained;  /* the first place where it has that value */
    fmatrix residues; /* the vectors red_w, of the elements brought to 0 <= w < 1 */
    verdict *verdict;
} inspection;

/* The component of red_w at one place, if the element has the value w there. */
static void reduce_at(ulong *component, omf_place *P, const fraction *g, ratio w, omf_context *ctx)
{
    om_prime *prime = place_prime(P, ctx);
    if (prime == NULL)
        return;
    const ffield *E = om_prime_field(prime);
    FF_TEMP(residue, E);
    FF_TEMP(unit, E);
    slong value, bound = floor_div(w.num * P->e, w.den) + 1;
    if (!place_value_of_fraction(&value, residue, P, g, bound, ctx) || value >= bound)
        return;
    om_residue_of_prime(unit, -ratio_floor(w), prime->type);
    E->op.mul(residue, residue, unit, E);
    tower_coordinates(component, residue, prime->type);
}

static void measure(inspection *s, slong i, omf_context *ctx)
{
    for (slong j = 0; j < s->places.count && ctx_ok(ctx); j++) {
        omf_place *P = s->places.items[j];
        slong value = 0, bound = j == 0 ? OM_INFINITY : ceil_div(s->w[i].num * P->e, s->w[i].den);
        if (place_value_of_fraction(&value, NULL, P, s->family + i, bound, ctx) && value < bound) {
            s->w[i] = ratio_of(value, P->e);
            s->attained[i] = j;
        }
    }
    for (slong j = 0, column = 0; j < s->places.count && ctx_ok(ctx);
         column += s->places.items[j++]->f)
        reduce_at(fmatrix_at(&s->residues, i, column, s->X->local.k.field), s->places.items[j],
                  s->family + i, s->w[i], ctx);
}

static bool is_integral(const inspection *s)
{
    for (slong i = 0; i < s->count; i++) {
        if (s->family[i].num.length == 0 || s->w[i].num >= 0)
            continue;
        s->verdict->pole.element = i;
        s->verdict->pole.w = s->w[i];
        s->verdict->pole.place = s->places.items[s->attained[i]];
        return false;
    }
    return true;
}

/* The first element whose residue vector depends on those of earlier ones of the same value modulo
 * 1, among the elements from `first` on that share its value; -1 if there is none. */
static slong first_dependent(const inspection *s, slong first, bool *seen, omf_context *ctx)
{
    const ffield *k = s->X->local.k.field;
    slong *members = NEW(slong, s->count), *pivots = NEW(slong, s->count), count = 0;
    for (slong i = first; i < s->count; i++) {
        if (ratio_compare(ratio_fraction(s->w[i]), ratio_fraction(s->w[first])) == 0) {
            members[count++] = i;
            seen[i] = true;
        }
    }
    fmatrix M;
    fmatrix_init(&M, s->residues.columns, count, k);
    for (slong j = 0; j < count; j++)
        for (slong row = 0; row < M.rows; row++)
            ff_set(fmatrix_at(&M, row, j, k), fmatrix_at(&s->residues, members[j], row, k), k);
    slong rank = fmatrix_rref(&M, pivots, k, ctx), j = 0;
    while (j < rank && pivots[j] == j)
        j++;
    slong dependent = j < count ? members[j] : -1;
    fmatrix_clear(&M);
    flint_free(members);
    flint_free(pivots);
    return dependent;
}

/* Lemma 5.7. */
static bool is_reduced(const inspection *s, omf_context *ctx)
{
    for (slong i = 0; i < s->count; i++) {
        if (s->family[i].num.length == 0) {
            s->verdict->dependent.element = i;
            s->verdict->dependent.is_zero = true;
            return false;
        }
    }
    bool *seen = NEW(bool, s->count);
    slong dependent = -1;
    for (slong i = 0; i < s->count && dependent < 0; i++)
        if (!seen[i])
            dependent = first_dependent(s, i, seen, ctx);
    flint_free(seen);
    if (dependent < 0)
        return true;
    s->verdict->dependent.element = dependent;
    s->verdict->dependent.w = s->w[dependent];
    return false;
}

/* The sum of the exponents in the denominators of a triangular basis of the family's span, or
 * WORD_MIN if that span does not contain A[theta]. */
static slong spanned_index(const inspection *s, omf_context *ctx)
{
    const model *K = s->X->model;
    om_family local = {0};
    fraction g = {0};
    rpoly unit = {0};
    slong index = WORD_MIN;
    for (slong i = 0; i < s->count && element_normal_form(&g, s->family + i, K, ctx); i++) {
        struct om_member *b = APPEND(struct om_member, local.items, local.count);
        slong exponent =
            fibre_localise(&unit, &g.den, s->X) - fibre_localise(&b->numerator, &g.num, s->X);
        b->value = (ratio){exponent, 1};
    }
    if (ctx_ok(ctx))
        om_family_eliminate(&local, &index, &s->X->local, ctx);
    om_family_clear(&local, K->A);
    fraction_clear(&g, K->A);
    rpoly_clear(&unit, K->A);
    return index;
}

/* For n integral elements. */
static bool is_basis(const inspection *s, omf_context *ctx)
{
    slong index;
    om_primes primes;
    fibre_primes(&primes, &index, s->X, ctx);
    flint_free((void *)primes.items);
    slong spanned = spanned_index(s, ctx);
    s->verdict->missing_index = spanned == WORD_MIN ? -1 : index - spanned;
    return spanned == index;
}

bool verify_family(verdict *v, fibre *X, const fraction *family, slong count, omf_context *ctx)
{
    inspection s = {X, {0}, family, count, NEW(ratio, count), NEW(slong, count), {0}, v};
    slong columns = 0;
    fibre_places(&s.places, X, ctx);
    for (slong j = 0; j < s.places.count; j++)
        columns += s.places.items[j]->f;
    fmatrix_init(&s.residues, count, columns, X->local.k.field);
    for (slong i = 0; i < count && ctx_poll(ctx, "verifying", i, count); i++)
        if (family[i].num.length > 0)
            measure(&s, i, ctx);
    *v = (verdict){.count = count};
    if (ctx_ok(ctx) && is_integral(&s))
        v->flags |= OMF_IS_INTEGRAL;
    if (ctx_ok(ctx) && v->flags != 0 && count == X->model->n && is_basis(&s, ctx))
        v->flags |= OMF_IS_BASIS;
    if (ctx_ok(ctx) && is_reduced(&s, ctx))
        v->flags |= OMF_IS_REDUCED;
    fmatrix_clear(&s.residues);
    flint_free((void *)s.places.items);
    flint_free(s.w);
    flint_free(s.attained);
    return ctx_ok(ctx);
}
