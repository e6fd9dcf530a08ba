/* Whether a family is integral, a basis, and reduced at a prime. Paper, section 5.1. */
#include "basis/hermite.h"
#include "model/bases.h"
#include "model/element.h"
#include "model/naming.h"
#include "model/residue.h"

typedef struct {
    fibre *X;
    place_list places;
    const fraction *family;
    slong count;
    ratio *w;         /* of each nonzero element */
    slong *attained;  /* the first place where it has that value */
    fmatrix residues; /* the vectors red_w, of the elements brought to 0 <= w < 1 */
    buffer *reason;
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

static bool is_integral(const inspection *s, omf_context *ctx)
{
    for (slong i = 0; i < s->count; i++) {
        if (s->family[i].num.length == 0 || s->w[i].num >= 0)
            continue;
        buffer_printf(s->reason, "not integral: element %ld has the value ", (long)i + 1);
        buffer_ratio(s->reason, s->w[i]);
        buffer_puts(s->reason, " at ");
        print_place(s->reason, s->places.items[s->attained[i]], ctx);
        buffer_puts(s->reason, "\n");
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
            buffer_printf(s->reason, "not reduced: element %ld is zero\n", (long)i + 1);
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
    buffer_printf(s->reason,
                  "not reduced: the residue vector of element %ld, with w = ", (long)dependent + 1);
    buffer_ratio(s->reason, s->w[dependent]);
    buffer_puts(s->reason, ", depends on those of earlier elements with the same w modulo 1\n");
    return false;
}

/* The sum of the exponents in the denominators of a triangular basis of the family's span, or
 * WORD_MIN if that span does not contain A[theta]. */
static slong spanned_index(const inspection *s, omf_context *ctx)
{
    const omf_field *K = s->X->field;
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

static bool is_basis(const inspection *s, bool integral, omf_context *ctx)
{
    slong n = s->X->field->n, index;
    om_primes primes;
    if (s->count != n) {
        buffer_printf(s->reason, "not a basis: it has %ld elements, and the degree is %ld\n",
                      (long)s->count, (long)n);
        return false;
    }
    if (!integral) {
        buffer_puts(s->reason, "not a basis: it is not integral\n");
        return false;
    }
    fibre_primes(&primes, &index, s->X, ctx);
    flint_free((void *)primes.items);
    slong spanned = spanned_index(s, ctx);
    if (spanned == WORD_MIN)
        buffer_puts(s->reason, "not a basis: its elements are dependent modulo the prime\n");
    else if (spanned != index)
        buffer_printf(s->reason,
                      "not a basis: it spans a submodule whose index has valuation %ld\n",
                      (long)(index - spanned));
    return spanned == index;
}

bool verify_family(unsigned *flags, buffer *reason, fibre *X, const fraction *family, slong count,
                   omf_context *ctx)
{
    inspection s = {X, {0}, family, count, NEW(ratio, count), NEW(slong, count), {0}, reason};
    slong columns = 0;
    fibre_places(&s.places, X, ctx);
    for (slong j = 0; j < s.places.count; j++)
        columns += s.places.items[j]->f;
    fmatrix_init(&s.residues, count, columns, X->local.k.field);
    for (slong i = 0; i < count && ctx_poll(ctx, "verifying", i, count); i++)
        if (family[i].num.length > 0)
            measure(&s, i, ctx);
    *flags = 0;
    if (ctx_ok(ctx) && is_integral(&s, ctx))
        *flags |= OMF_IS_INTEGRAL;
    if (ctx_ok(ctx) && is_basis(&s, *flags != 0, ctx))
        *flags |= OMF_IS_BASIS;
    if (ctx_ok(ctx) && is_reduced(&s, ctx))
        *flags |= OMF_IS_REDUCED;
    fmatrix_clear(&s.residues);
    flint_free((void *)s.places.items);
    flint_free(s.w);
    flint_free(s.attained);
    return ctx_ok(ctx);
}
