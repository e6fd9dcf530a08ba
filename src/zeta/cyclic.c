/* Recognising y^m = f(x) after a change of y, and of x by a Mobius map. */
#include "curve/smooth_branch.h"
#include "zeta/kedlaya.h"

/* Whether a_k (n a_n)^(n - k) = C(n, k) a_n a_(n-1)^(n - k) for 0 < k < n. Then w = n a_n y +
 * a_(n-1) has w^n = c, which is what that equation lacks for k = 0. */
static bool complete_power(fpoly *c, const rpoly *f, const ffield *F)
{
    slong n = rpoly_degree(f);
    fpoly *polys = NEW(fpoly, 5), *lead = polys, *leads = polys + 1, *seconds = polys + 2;
    fpoly *left = polys + 3, *right = polys + 4;
    fmpz_t binomial;
    FF_TEMP(scalar, F);
    fmpz_init(binomial);
    ff_set_si(scalar, n, F);
    fpoly_scale(lead, &f->c[n].poly, scalar, F);
    fpoly_set_vec(leads, scalar, 1, F); /* both sides are divided by a_n */
    fpoly_set(seconds, &f->c[n - 1].poly, F);
    bool holds = !ff_is_zero(scalar, F);
    for (slong k = n - 2; holds && k >= 0; k--) {
        fpoly_mul(leads, leads, lead, F);
        fpoly_mul(seconds, seconds, &f->c[n - 1].poly, F);
        fmpz_bin_uiui(binomial, (ulong)n, (ulong)k);
        ff_set_fmpz(scalar, binomial, F);
        fpoly_mul(left, &f->c[k].poly, leads, F);
        fpoly_scale(right, seconds, scalar, F);
        fpoly_sub(c, right, left, F);
        holds = k == 0 || c->length == 0;
    }
    fmpz_clear(binomial);
    fpoly_array_free(polys, 5);
    return holds;
}

/* If c is lc(c) f^e times an m-th power, then some power of w has the m-th power lc(c)^(1/e) f. */
static bool has_one_exponent(cyclic_cover *cover, const fpoly *c, const fpoly_factors *parts,
                             slong m, const ffield *F)
{
    slong e = 0;
    FOR_EACH (struct fpoly_factor, part, parts->items, parts->count) {
        if (e != 0 && part->exponent % m != 0 && part->exponent % m != e)
            return false;
        e = e != 0 ? e : part->exponent % m;
    }
    FF_TEMP(lead, F);
    ff_pow_si(lead, fpoly_lead(c, F), (slong)n_invmod((ulong)e, (ulong)m), F);
    fpoly_set_vec(&cover->f, lead, 1, F);
    FOR_EACH (struct fpoly_factor, part, parts->items, parts->count)
        if (part->exponent % m != 0)
            fpoly_mul(&cover->f, &cover->f, &part->poly, F);
    cover->m = m;
    return true;
}

/* The point at infinity may have any exponent, so a rational root may be moved there. */
static bool is_squarefree_cover(cyclic_cover *cover, const fpoly *c, slong m, bool may_move,
                                const ffield *F)
{
    fpoly_factors parts = {0};
    fpoly moved = {0};
    FF_TEMP(root, F);
    fpoly_squarefree(&parts, c, F);
    bool found = has_one_exponent(cover, c, &parts, m, F);
    FOR_EACH (struct fpoly_factor, part, parts.items, parts.count) {
        if (found || !may_move || part->poly.length != 2)
            continue;
        F->op.neg(root, part->poly.c, F);
        fpoly_translate(&moved, c, root, c->length, F);
        fpoly_reverse(&moved, &moved, m * ceil_div(fpoly_degree(c), m) + 1, F);
        found = is_squarefree_cover(cover, &moved, m, false, F);
    }
    fpoly_factors_clear(&parts);
    fpoly_clear(&moved);
    return found;
}

bool cyclic_cover_of_model(cyclic_cover *cover, const model *K)
{
    rpoly exchanged = {0};
    fpoly c = {0};
    rpoly_exchange(&exchanged, &K->f, K->A);
    const rpoly *forms[2] = {&K->f, &exchanged};
    bool found = false;
    for (slong i = 0; i < 2 && !found; i++) {
        const rpoly *f = forms[exchanged.length < K->f.length ? 1 - i : i];
        found = complete_power(&c, f, K->F) &&
                is_squarefree_cover(cover, &c, rpoly_degree(f), true, K->F);
    }
    rpoly_clear(&exchanged, K->A);
    fpoly_clear(&c);
    return found;
}
