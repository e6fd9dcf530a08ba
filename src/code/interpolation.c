/* Vanishing to some order at a point is a condition on digits, and so linear over the polynomials
 * in its prime. At infinity that prime is 1/x: those conditions are met first, on the last
 * multiples of the generators, and leave a basis of the same module with lower counts. */
#include "code/interpolation.h"

#include "gf/representation.h"
#include "lattice/dense.h"

/* The rows of the conditions are views of one block. */
typedef struct {
    slong rank;
    conditions finite, infinite;
    prow *rows;
    ulong *digits, *zero;
    slong rows_used, digits_used;
    const ffield *F;
} demands;

static void demands_init(demands *d, slong rank, slong count, slong digits, const ffield *F)
{
    *d = (demands){.rank = rank, .F = F, .zero = ff_vec_new(1, F)};
    d->finite.items = NEW(condition, count);
    d->rows = NEW(prow, count * rank);
    d->digits = ff_vec_new(digits * rank, F);
}

static void demands_clear(demands *d)
{
    flint_free(d->finite.items);
    flint_free(d->infinite.items);
    flint_free(d->rows);
    flint_free(d->digits);
    flint_free(d->zero);
}

/* Asks for this order at P; the caller fills in that many digits for each column. They are moved
 * up to end with a whole power of the prime. */
static ulong *demand(demands *d, const omf_place *P, slong order)
{
    const fibre *X = place_fibre(P);
    condition *c = X->infinite ? APPEND(condition, d->infinite.items, d->infinite.count)
                               : d->finite.items + d->finite.count++;
    ulong *digits = FF_AT(d->digits, d->digits_used, d->F);
    slong width = FLINT_MIN(P->e, order);
    c->values = (pmatrix){d->rows + d->rows_used, d->rank, width};
    c->root = X->infinite ? d->zero : X->root;
    c->digits = order == width ? 1 : ceil_div(order, width);
    for (slong i = 0; i < d->rank; i++)
        c->values.rows[i] =
            (prow){{FF_AT(digits, i * order, d->F), order, 0}, c->digits * width - order};
    d->rows_used += d->rank;
    d->digits_used += d->rank * order;
    return digits;
}

static slong count_of_key(slong key, slong rank)
{
    return -floor_div(key, rank);
}

/* From combinations of last multiples over F_q[1/x] to their first multiples. */
static void reverse_entries(pmatrix *B, const slong *keys, const slong *column_counts,
                            const ffield *F)
{
    slong rank = B->width;
    fpoly entry = {0};
    for (slong i = 0; i < rank; i++) {
        prow row = {0};
        for (slong j = 0; j < rank; j++) {
            prow_get_entry(&entry, B->rows + i, j, rank, F);
            if (entry.length > 0)
                fpoly_reverse(&entry, &entry, column_counts[j] - count_of_key(keys[i], rank) + 1,
                              F);
            prow_set_entry(&row, &entry, j, rank, F);
        }
        fpoly_clear(&B->rows[i].terms);
        B->rows[i] = row;
    }
    fpoly_clear(&entry);
}

/* M has its column counts. The demands are used up. */
static bool meet(reduced_module *M, demands *d, const ff_packing *K, omf_context *ctx)
{
    const ffield *F = d->F;
    slong rank = d->rank, *keys = M->counts = NEW(slong, rank);
    pmatrix first = {0};
    for (slong i = 0; i < d->rows_used; i++)
        for (fpoly *a = &d->rows[i].terms; a->length > 0 && ff_is_zero(fpoly_lead(a, F), F);)
            a->length--;
    for (slong i = 0; i < rank; i++)
        keys[i] = i - M->column_counts[i] * rank;
    if (d->infinite.count > 0 &&
        dense_relation_basis(&first, keys, rank, NULL, &d->infinite, K, F, ctx))
        reverse_entries(&first, keys, M->column_counts, F);
    const pmatrix *start = d->infinite.count > 0 ? &first : NULL;
    if (ctx_ok(ctx) && dense_relation_basis(&M->rows, keys, rank, start, &d->finite, K, F, ctx) &&
        start != NULL) {
        pmatrix second = M->rows;
        pmatrix_mul(&M->rows, &second, &first, F, ctx);
        pmatrix_clear(&second);
    }
    for (slong i = 0; i < rank; i++)
        M->counts[i] = count_of_key(keys[i], rank);
    pmatrix_clear(&first);
    demands_clear(d);
    return ctx_ok(ctx);
}

void reduced_module_clear(reduced_module *M)
{
    pmatrix_clear(&M->rows);
    flint_free(M->counts);
    flint_free(M->column_counts);
}

/* c times so many digits of each generator at a point. */
static void scale_digits(ulong *r, const sections *S, slong point, bool chosen, slong order,
                         const ulong *c, const ffield *F)
{
    if (order == 1) {
        F->op.vec_scale(r, FF_AT(S->values, point * S->count, F), S->count, c, F);
        return;
    }
    slong stride = chosen ? S->precision : S->terms;
    const ulong *digits = chosen ? S->digits : FF_AT(S->jets, point * S->count * stride, F);
    for (slong i = 0; i < S->count; i++)
        F->op.vec_scale(FF_AT(r, i * order, F), FF_AT(digits, i * stride, F), order, c, F);
}

/* The coefficient of (Z - entry)^k vanishes to the order multiplicity - k. The factors have room
 * for one element for each power of Z. */
static void demand_zero(demands *d, const interpolation *I, slong point, word received,
                        ulong *factors)
{
    const ffield *F = d->F;
    const ulong *entry = FF_AT(received.entries, point, F);
    slong multiplicity = word_is_erased(received, point) ? 0 : I->multiplicity;
    slong extra = point == I->chosen ? I->order : 0;
    FF_TEMP(product, F);
    ff_powers(factors, entry, I->list + 1, F);
    for (slong k = 0; k <= I->list && (k < multiplicity || extra > 0); k++) {
        /* Factor j - k becomes binomial(j, k) entry^(j - k), by Pascal's rule. */
        for (slong i = 1; k > 0 && i <= I->list - k; i++) {
            F->op.mul(product, FF_AT(factors, i - 1, F), entry, F);
            F->op.add(FF_AT(factors, i, F), FF_AT(factors, i, F), product, F);
        }
        slong order = FLINT_MAX(multiplicity - k, 0) + extra;
        ulong *digits = demand(d, I->points->items[point], order);
        for (slong j = 0; j <= I->list; j++) {
            if (j >= k)
                scale_digits(digits, I->coefficients[j], point, point == I->chosen, order,
                             FF_AT(factors, j - k, F), F);
            digits = FF_AT(digits, I->coefficients[j]->count * order, F);
        }
    }
}

bool interpolate_word(reduced_module *M, const interpolation *I, word received, omf_context *ctx)
{
    const ffield *F = place_model(I->points->items[0])->F;
    slong rank = 0, s = I->multiplicity, length = I->points->count;
    for (slong j = 0; j <= I->list; j++)
        rank += I->coefficients[j]->count;
    *M = (reduced_module){.column_counts = NEW(slong, rank)};
    for (slong j = 0, column = 0; j <= I->list; j++)
        for (slong i = 0; i < I->coefficients[j]->count; i++)
            M->column_counts[column++] = I->coefficients[j]->counts[i];
    demands d;
    ulong *factors = ff_vec_new(I->list + 1, F);
    demands_init(&d, rank, length * s + I->list + 1,
                 length * s * (s + 1) / 2 + (I->list + 1) * I->order, F);
    for (slong point = 0; point < length; point++)
        demand_zero(&d, I, point, received, factors);
    flint_free(factors);
    return meet(M, &d, I->packing, ctx);
}

bool interpolate_series(reduced_module *M, const sections *S, const omf_place *P,
                        const ulong *digits, slong terms, const ff_packing *K, omf_context *ctx)
{
    const ffield *F = place_model(P)->F;
    demands d;
    *M = (reduced_module){.column_counts = NEW(slong, S->count + 1)};
    demands_init(&d, S->count + 1, 1, terms, F);
    ulong *columns = demand(&d, P, terms);
    for (slong i = 0; i <= S->count; i++) {
        M->column_counts[i] = i < S->count ? S->counts[i] : 1;
        ff_vec_copy(FF_AT(columns, i * terms, F),
                    i < S->count ? FF_AT(S->digits, i * S->precision, F) : digits, terms, F);
    }
    return meet(M, &d, K, ctx);
}

bool solved_function(prow *f, const reduced_module *M, const ffield *F)
{
    slong width = M->rows.width - 1;
    for (slong i = 0; i <= width; i++) {
        const prow *row = M->rows.rows + i;
        const ulong *c = M->counts[i] > 0 ? prow_at(row, width, F) : NULL;
        if (c == NULL)
            continue;
        FF_TEMP(scale, F);
        F->op.inv(scale, c, F);
        F->op.neg(scale, scale, F);
        slong powers = prow_top(row) / (width + 1) + 1;
        f->low = f->terms.length = 0;
        fpoly_resize(&f->terms, powers * width, F);
        for (slong k = 0; k < powers * width; k++) {
            c = prow_at(row, k + k / width, F);
            if (c != NULL)
                F->op.mul(FF_AT(f->terms.c, k, F), c, scale, F);
        }
        fpoly_normalise(&f->terms, F);
        return true;
    }
    return false;
}
