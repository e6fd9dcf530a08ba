/* Recognising y^m = f(x) after a change of y, and of x by a Mobius map. */
#include "zeta/cyclic.h"

#include "curve/smooth_branch.h"
#include "ring/bivariate.h"
#include "zeta/padic.h"

void cyclic_cover_clear(cyclic_cover *cover)
{
    fpoly_clear(&cover->c);
    fpoly_factors_clear(&cover->parts);
    *cover = (cyclic_cover){0};
}

slong cyclic_cover_degree(const cyclic_cover *cover)
{
    slong degree = 0;
    FOR_EACH (struct fpoly_factor, part, cover->parts.items, cover->parts.count)
        degree += fpoly_degree(&part->poly);
    return degree;
}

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

/* The cover y^m = c, without the m-th powers in c. */
static void set_cover(cyclic_cover *cover, const fpoly *c, slong m, const ffield *F)
{
    fpoly_factors found = {0}, *parts = &cover->parts;
    cover->m = m;
    fpoly_set_vec(&cover->c, fpoly_lead(c, F), 1, F);
    fpoly_squarefree(&found, c, F);
    FOR_EACH (struct fpoly_factor, next, found.items, found.count) {
        slong e = next->exponent % m, i = 0;
        while (i < parts->count && parts->items[i].exponent != e)
            i++;
        if (e != 0 && i == parts->count) {
            APPEND(struct fpoly_factor, parts->items, parts->count)->exponent = e;
            fpoly_monomial(&parts->items[i].poly, 0, F);
        }
        if (e != 0)
            fpoly_mul(&parts->items[i].poly, &parts->items[i].poly, &next->poly, F);
    }
    fpoly_factors_clear(&found);
}

/* Infinity may have any exponent, so a rational root that is alone with its own may be moved there.
 */
static void move_lone_root(cyclic_cover *cover, const fpoly *c, const ffield *F)
{
    fpoly moved = {0};
    FF_TEMP(root, F);
    for (slong i = 0, m = cover->m; i < cover->parts.count; i++) {
        cyclic_cover other = {0};
        if (cover->parts.items[i].poly.length != 2)
            continue;
        F->op.neg(root, cover->parts.items[i].poly.c, F);
        fpoly_translate(&moved, c, root, c->length, F);
        fpoly_reverse(&moved, &moved, m * ceil_div(fpoly_degree(c), m) + 1, F);
        set_cover(&other, &moved, m, F);
        bool better = other.parts.count < cover->parts.count;
        cyclic_cover_clear(better ? cover : &other);
        if (better) {
            *cover = other;
            break;
        }
    }
    fpoly_clear(&moved);
}

/* Translates y to clear the second coefficient, if the first is constant and p allows it. */
static bool depress(rpoly *f, const ffield *F)
{
    slong n = rpoly_degree(f);
    fpoly shift = {0}, term = {0};
    FF_TEMP(factor, F);
    ff_set_si(factor, -n, F);
    if (f->c[n].poly.length > 1 || f->c[n - 1].poly.length <= 1 || ff_is_zero(factor, F))
        return false;
    F->op.mul(factor, factor, f->c[n].poly.c, F);
    F->op.inv(factor, factor, F);
    fpoly_scale(&shift, &f->c[n - 1].poly, factor, F);
    for (slong i = 0; i < n; i++)
        for (slong k = n - 1; k >= i; k--) {
            fpoly_mul(&term, &shift, &f->c[k + 1].poly, F);
            fpoly_add(&f->c[k].poly, &f->c[k].poly, &term, F);
        }
    fpoly_clear(&shift);
    fpoly_clear(&term);
    return true;
}

static bool try_equation(cyclic_cover *cover, const rpoly *f, const ffield *F)
{
    fpoly c = {0};
    if (complete_power(&c, f, F)) {
        set_cover(cover, &c, rpoly_degree(f), F);
        move_lone_root(cover, &c, F);
    }
    fpoly_clear(&c);
    return cover->m != 0;
}

/* The last try undoes a translation of the cover's x by a polynomial in its y. */
bool cyclic_cover_of_model(cyclic_cover *cover, const model *K)
{
    enum { MOST_DEPRESSED = 64 };
    rpoly other = {0}, f = {0};
    rpoly_transpose(&other, &K->f, K->A);
    bool lower = other.length < K->f.length;
    if (!try_equation(cover, lower ? &other : &K->f, K->F) &&
        !try_equation(cover, lower ? &K->f : &other, K->F) && K->n <= MOST_DEPRESSED) {
        rpoly_set(&f, &K->f, K->A);
        if (depress(&f, K->F)) {
            rpoly_transpose(&other, &f, K->A);
            try_equation(cover, &other, K->F);
        }
    }
    rpoly_clear(&other, K->A);
    rpoly_clear(&f, K->A);
    return cover->m != 0;
}

/* A point of the line with the exponent e has above it the roots of z^gcd(m, e) = the unit there.
 */
static void count_above(slong *excess, slong last, const ulong *unit, slong sheets, slong degree,
                        const ffield *k)
{
    fpoly equation = {0};
    fpoly_monomial(&equation, sheets, k);
    k->op.neg(equation.c, unit, k);
    tally_roots(excess, last, &equation, degree, degree, k);
    for (slong r = degree; r <= last; r += degree)
        excess[r] -= degree;
    fpoly_clear(&equation);
}

static void count_above_prime(slong *excess, slong last, const fpoly *prime, slong e,
                              const cyclic_cover *cover, const ffield *F)
{
    ff_extension *X = ff_extension_new(F, prime, 0);
    const ffield *k = X->field;
    FF_TEMP(unit, k);
    FF_TEMP(value, k);
    ff_embed(unit, cover->c.c, X);
    FOR_EACH (struct fpoly_factor, part, cover->parts.items, cover->parts.count) {
        ff_from_poly(value, &part->poly, X);
        ff_pow_si(value, value, part->exponent != e ? part->exponent : 0, k);
        k->op.mul(unit, unit, value, k);
    }
    count_above(excess, last, unit, (slong)n_gcd((ulong)cover->m, (ulong)e), X->degree, k);
    ff_extension_free(X);
}

void count_branch_excess(slong *excess, slong last, const cyclic_cover *cover, const ffield *F)
{
    fpoly_factors primes = {0};
    ulong m = (ulong)cover->m, total = 0;
    FOR_EACH (struct fpoly_factor, part, cover->parts.items, cover->parts.count) {
        total += (ulong)(part->exponent * fpoly_degree(&part->poly));
        if (n_gcd(m, (ulong)part->exponent) == 1)
            continue;
        fpoly_factor(&primes, &part->poly, F);
        FOR_EACH (struct fpoly_factor, prime, primes.items, primes.count)
            if (fpoly_degree(&prime->poly) <= last)
                count_above_prime(excess, last, &prime->poly, part->exponent, cover, F);
    }
    count_above(excess, last, cover->c.c, (slong)n_gcd(m, total), 1, F);
    fpoly_factors_clear(&primes);
}
