#include "curve/tower/basis.h"

#include "curve/tower/sheet.h"
#include "lattice/relation.h"

typedef struct {
    const divisor *D;
    tower_basis *B;
    annex marks;   /* by germ: the multiplicity of a place of D above it */
    stack *stacks; /* infinity is the first */
    slong count;
} plan;

void tower_basis_free(tower_basis *B)
{
    if (B == NULL)
        return;
    FOR_EACH (struct tower_level, level, B->levels, B->tower->height + 1) {
        pmatrix_clear(&level->matrix);
        flint_free(level->degrees);
    }
    flint_free(B->levels);
    flint_free(B->degrees);
    fpoly_clear(&B->numerator);
    fpoly_clear(&B->denominator);
    flint_free(B);
}

static void leave(void *multiplicity)
{
    (void)multiplicity;
}

static slong multiplicity_at(const germ *g, plan *p)
{
    const int64_t *mark = *annex_at(&p->marks, g);
    return (mark != NULL ? *mark : 0) + p->D->canonical * g->order_of_form;
}

/* Gives the germ's bound, and adds the sheets that will see to it and to those above. Where the
 * monomials are a basis, a place with nothing of D above it needs no more. */
static slong add_sheets(stack *S, germ *g, bool special, plan *p, omf_context *ctx)
{
    slong first = S->count, bound = WORD_MAX;
    bool top = g->level == g->tower->height;
    if (top || (!special && *annex_at(&p->marks, g) == NULL)) {
        bound = top ? -multiplicity_at(g, p) + (S->fibre->infinite ? p->B->twist * g->e : 0) : 0;
        *APPEND(sheet, S->sheets, S->count) = (sheet){g, .bounds = NEW(slong, g->level + 1)};
    } else if (germ_branch(g, ctx)) {
        for (germ *child = g->children; child < g->children + g->child_count; child++) {
            slong own = add_sheets(S, child, special, p, ctx);
            bound = FLINT_MIN(bound, floor_div(own + child->trace_gain, child->e / g->e));
        }
    }
    if (!ctx_ok(ctx) || !ctx_within(ctx, LIMIT_PRECISION, fabs((double)bound / (double)g->e),
                                    "the multiplicity of a place"))
        return 0;
    for (sheet *h = S->sheets + first; h < S->sheets + S->count; h++)
        h->bounds[g->level] = bound * (h->germ->e / g->e);
    S->sheets[first].first_level = g->level;
    return bound;
}

/* Functions that are integral at every level need no watching. */
static void drop_idle_sheets(stack *S)
{
    slong kept = 0;
    FOR_EACH (sheet, h, S->sheets, S->count) {
        bool idle = true;
        for (slong k = 0; k <= h->germ->level; k++)
            idle &= h->bounds[k] == 0;
        if (idle)
            flint_free(h->bounds);
        else
            S->sheets[kept++] = *h;
    }
    S->count = kept;
}

static void add_fibre(fibre *X, plan *p, omf_context *ctx)
{
    tower_basis *B = p->B;
    const ffield *F = B->tower->ring.F;
    bool special = tower_is_special(B->tower, X);
    stack *S = APPEND(stack, p->stacks, p->count);
    S->fibre = X;
    slong bound = add_sheets(S, base_germ(B->tower, X), special, p, ctx);
    if (!special && ctx_ok(ctx))
        drop_idle_sheets(S);
    if (X->infinite) {
        B->levels->degrees[0] = bound;
        return;
    }
    fpoly power = {0}, *side = bound > 0 ? &B->numerator : &B->denominator;
    fpoly_pow(&power, &X->prime.poly, FLINT_ABS(bound), F);
    fpoly_mul(side, side, &power, F);
    B->levels->degrees[0] += bound * X->degree;
    fpoly_clear(&power);
}

static bool make_plan(plan *p, omf_context *ctx)
{
    const divisor *D = p->D;
    tower *T = p->B->tower;
    germ_list infinite = {0};
    for (slong i = 0; i < D->count && ctx_poll(ctx, "places", i, D->count); i++)
        for (const germ *g = place_germ(D->places[i], T, ctx); g != NULL; g = g->parent)
            *annex_at(&p->marks, g) = D->multiplicities + i;
    germs_above(&infinite, base_germ(T, model_fibre(T->model, NULL)), 0, ctx);
    for (slong i = 0; i < infinite.count; i++) {
        slong whole = floor_div(multiplicity_at(infinite.items[i], p), infinite.items[i]->e);
        p->B->twist = i == 0 ? whole : FLINT_MIN(p->B->twist, whole);
    }
    flint_free((void *)infinite.items);
    for (slong i = T->special.count; i >= 0 && ctx_ok(ctx); i--)
        add_fibre(tower_special_fibre(T, i), p, ctx);
    for (slong i = 0; i < D->count && ctx_ok(ctx); i++) {
        fibre *X = place_fibre(D->places[i]);
        if (!tower_is_special(T, X) && *annex_at(&p->marks, X) == NULL)
            add_fibre(*annex_at(&p->marks, X) = X, p, ctx);
    }
    return ctx_ok(ctx);
}

static slong level_degree(const tower *T, slong k)
{
    return k > 0 ? T->steps[k].degree * level_degree(T, k - 1) : 1;
}

slong *tower_product_degrees(const tower_basis *B, slong k)
{
    slong below = level_degree(B->tower, k - 1);
    slong n = level_degree(B->tower, k), *degrees = NEW(slong, n);
    for (slong i = 0; i < n; i++)
        degrees[i] = B->levels[k - 1].degrees[i % below];
    return degrees;
}

/* Initialises the basis that meets the conditions of some stacks; gives its degrees. */
static slong *meet(pmatrix *R, const slong *degrees, slong n, const stack *stacks, slong count,
                   slong k, const ffield *F, omf_context *ctx)
{
    conditions list = {0};
    slong *keys = NEW(slong, n);
    for (slong i = 0; i < n; i++)
        keys[i] = degrees[i] * n + i;
    for (slong i = 0; i < count && ctx_ok(ctx); i++)
        stack_conditions(&list, stacks + i, k);
    relation_basis(R, keys, n, NULL, &list, F, ctx);
    for (slong i = 0; i < n; i++)
        keys[i] = floor_div(keys[i], n);
    conditions_clear(&list);
    return keys;
}

/* A linear form on the functions modulo 1/x: the term with this index, of the order `fraction`. */
typedef struct {
    const sheet *sheet;
    slong index, serial;
    ratio fraction;
} leading_form;

static int compare_forms(const void *a, const void *b)
{
    const leading_form *left = a, *right = b;
    int order = ratio_compare(left->fraction, right->fraction);
    return order != 0 ? order : (left->serial > right->serial) - (left->serial < right->serial);
}

/* Initialises the values of the n forms in rising order, beside an identity matrix. */
static void leading_matrix(fmatrix *M, leading_form *forms, const stack *S, slong n)
{
    const ffield *F = S->fibre->model->F;
    slong count = 0;
    FOR_EACH (const sheet, h, S->sheets, S->count)
        for (slong j = 0; j < h->rows.width; j++, count++)
            forms[count] = (leading_form){h, h->bounds[h->germ->level] * h->germ->f + j, count,
                                          ratio_of(j / h->germ->f, h->germ->e)};
    qsort(forms, (size_t)n, sizeof(leading_form), compare_forms);
    fmatrix_init(M, n, 2 * n, F);
    for (slong i = 0; i < n; i++) {
        ff_one(fmatrix_at(M, i, n + i, F), F);
        for (slong j = 0; j < n; j++) {
            const ulong *c = prow_at(forms[j].sheet->rows.rows + i, forms[j].index, F);
            if (c != NULL)
                ff_set(fmatrix_at(M, i, j, F), c, F);
        }
    }
}

/* The row of least degree among the open ones at which the form is not zero clears it from the
 * others. */
static slong clear_column(fmatrix *M, slong j, const slong *degrees, const ratio *found,
                          const ffield *F)
{
    slong pivot = -1;
    FF_TEMP(factor, F);
    for (slong i = 0; i < M->rows; i++)
        if (found[i].den == 0 && !ff_is_zero(fmatrix_at(M, i, j, F), F) &&
            (pivot < 0 || degrees[i] < degrees[pivot]))
            pivot = i;
    for (slong i = 0; i < M->rows && pivot >= 0; i++) {
        if (i == pivot || found[i].den != 0 || ff_is_zero(fmatrix_at(M, i, j, F), F))
            continue;
        ff_div(factor, fmatrix_at(M, i, j, F), fmatrix_at(M, pivot, j, F), F);
        F->op.neg(factor, factor, F);
        F->op.vec_addmul(fmatrix_at(M, i, j, F), fmatrix_at(M, pivot, j, F), M->columns - j, factor,
                         F);
    }
    return pivot;
}

/* From whole degrees to the true ones. R, over F_q[1/x], gains the constant matrix that makes the
 * leading terms independent and sorts the functions. */
static bool refine(tower_basis *B, pmatrix *R, slong *degrees, const stack *S, omf_context *ctx)
{
    const ffield *F = B->tower->ring.F;
    slong n = R->count;
    leading_form *forms = NEW(leading_form, n);
    ratio *found = NEW(ratio, n);
    fmatrix M;
    pmatrix U;
    leading_matrix(&M, forms, S, n);
    for (slong j = 0; j < n && ctx_poll(ctx, "reducing at infinity", j, n); j++) {
        slong pivot = clear_column(&M, j, degrees, found, F);
        if (pivot < 0)
            ctx_fail(ctx, OMF_FAILED, "internal error: a basis is singular at infinity");
        else
            found[pivot] = ratio_plus(ratio_neg(forms[j].fraction), degrees[pivot]);
    }
    for (slong i = 0; i < n && ctx_ok(ctx); i++)
        forms[i] = (leading_form){.serial = i, .fraction = found[i]};
    qsort(forms, (size_t)n, sizeof(leading_form), compare_forms);
    pmatrix_init(&U, n, n);
    for (slong i = 0; i < n && ctx_ok(ctx); i++) {
        fpoly_set_vec(&U.rows[i].terms, fmatrix_at(&M, forms[i].serial, n, F), n, F);
        B->degrees[i] = ratio_plus(forms[i].fraction, -B->twist);
        degrees[i] = -ratio_floor(ratio_neg(forms[i].fraction));
    }
    pmatrix_premultiply(R, &U, WORD_MAX, F, ctx);
    pmatrix_clear(&U);
    fmatrix_clear(&M);
    flint_free(forms);
    flint_free(found);
    return ctx_ok(ctx);
}

static bool climb_step(plan *p, slong k, omf_context *ctx)
{
    tower_basis *B = p->B;
    const ffield *F = B->tower->ring.F;
    struct tower_level *level = B->levels + k;
    bool top = k == B->tower->height;
    pmatrix finite = {0}, infinite = {0};
    for (slong i = 0; i < p->count && ctx_ok(ctx); i++)
        stack_climb(p->stacks + i, k, ctx);
    if (p->stacks == NULL || !ctx_ok(ctx))
        return false;
    slong n = level_degree(B->tower, k), *before = tower_product_degrees(B, k);
    slong *between = meet(&level->matrix, before, n, p->stacks + 1, p->count - 1, k, F, ctx);
    if (ctx_ok(ctx)) {
        pmatrix_reflect(&finite, &level->matrix, between, before, F);
        stack_apply(p->stacks, &finite, k, false, ctx);
        pmatrix_clear(&finite);
    }
    level->degrees = meet(&infinite, between, n, p->stacks, 1, k, F, ctx);
    if (ctx_ok(ctx) && stack_apply(p->stacks, &infinite, k, true, ctx) &&
        (!top || refine(B, &infinite, level->degrees, p->stacks, ctx))) {
        pmatrix_reflect(&finite, &infinite, level->degrees, between, F);
        pmatrix_premultiply(&level->matrix, &finite, WORD_MAX, F, ctx);
    }
    for (slong i = 1; i < p->count && !top && ctx_ok(ctx); i++)
        stack_apply(p->stacks + i, &level->matrix, k, true, ctx);
    pmatrix_clear(&finite);
    pmatrix_clear(&infinite);
    flint_free(before);
    flint_free(between);
    return ctx_ok(ctx);
}

tower_basis *tower_basis_new(const divisor *D, omf_context *ctx)
{
    tower *T = D->curve->tower;
    tower_basis *B = NEW(tower_basis, 1);
    plan p = {.D = D, .B = B};
    *B = (tower_basis){T, .levels = NEW(struct tower_level, T->height + 1),
                       .degrees = NEW(ratio, T->model->n)};
    B->levels->degrees = NEW(slong, 1);
    fpoly_monomial(&B->numerator, 0, T->ring.F);
    fpoly_monomial(&B->denominator, 0, T->ring.F);
    make_plan(&p, ctx);
    for (slong i = 0; i < p.count && ctx_ok(ctx); i++)
        stack_start(p.stacks + i, &B->numerator, &B->denominator, B->levels->degrees[0], 0,
                    i == 0 ? ONE_DIGIT : 0, ctx);
    for (slong k = 1; k <= T->height && ctx_ok(ctx); k++)
        climb_step(&p, k, ctx);
    FOR_EACH (stack, S, p.stacks, p.count)
        stack_clear(S);
    flint_free(p.stacks);
    annex_clear(&p.marks, leave);
    if (ctx_ok(ctx))
        return B;
    tower_basis_free(B);
    return NULL;
}
