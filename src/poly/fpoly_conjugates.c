/* From the p-th power in F[x]/(m) to the q-th, and to the trace. Over a field of high degree the
 * number of steps is doubled at a time, as Kaltofen and Shoup do: the power p^k of a polynomial has
 * the conjugate coefficients, at the image of x, and each coefficient is a polynomial in the
 * generator of F in the same way. */
#include "poly/fpoly_internal.h"

/* From these degrees on, all but so many steps are doublings. For p = 2 a step is one square. */
enum { DOUBLING_DEGREE = 32, BINARY_DOUBLING_DEGREE = 400, SINGLE_STEPS = 8 };

/* The images under the power p^k; and the sum of the first k conjugates of a term, if wanted.
 */
typedef struct {
    const residue_ring *R;
    residue_ring field; /* F, as polynomials over F_p */
    frobenius_map step, step_in_field;
    fpoly x, generator, sum;
    const fpoly *term;
    bool summing, needs_x;
} chain;

static void add_step(chain *C)
{
    if (C->needs_x)
        frobenius_apply(&C->x, &C->step);
    if (C->summing) {
        frobenius_apply(&C->sum, &C->step);
        fpoly_add(&C->sum, &C->sum, C->term, C->R->F);
    }
}

static void double_steps(chain *C)
{
    const ffield *F = C->R->F;
    frobenius_map constants, map;
    fpoly moved = {0};
    frobenius_init_power(&constants, &C->generator, C->R->degree, &C->field);
    frobenius_init_power(&map, &C->x, C->needs_x + C->summing, C->R);
    map.constants = &constants;
    if (C->summing) {
        fpoly_set(&moved, &C->sum, F);
        frobenius_apply(&moved, &map);
        fpoly_add(&C->sum, &C->sum, &moved, F);
    }
    if (C->needs_x)
        frobenius_apply(&C->x, &map);
    frobenius_apply(&C->generator, &constants);
    frobenius_clear(&constants);
    frobenius_clear(&map);
    fpoly_clear(&moved);
}

/* From the leading binary digits of the degree of F, through so many more. */
static void finish_by_doubling(chain *C, slong digits)
{
    slong degree = C->R->F->degree;
    fpoly_set(&C->generator, &C->step_in_field.image, C->field.F);
    for (slong k = 1; k < degree >> digits; k++)
        frobenius_apply(&C->generator, &C->step_in_field);
    while (digits-- > 0) {
        C->needs_x = !C->summing || digits > 0;
        double_steps(C);
        if (degree >> digits & 1) {
            add_step(C);
            frobenius_apply(&C->generator, &C->step_in_field);
        }
    }
}

/* A p-th power in F is quick with tables or for a tiny p; otherwise it too is a substitution. */
static void prepare_steps(chain *C, slong steps, bool doubling)
{
    const ffield *F = C->R->F;
    slong uses = (steps - 1) * (C->needs_x + C->summing);
    bool substitutes = uses > 1 && F->words > 1 && fmpz_cmp_ui(F->p, 3) > 0;
    frobenius_init_absolute(&C->step, uses, C->R);
    if (substitutes || doubling) {
        residue_ring_init(&C->field, &(fpoly){F->modulus, F->degree + 1, 0}, F->prime);
        frobenius_init_absolute(&C->step_in_field, substitutes ? uses * C->R->degree : steps,
                                &C->field);
    }
    C->step.constants = substitutes ? &C->step_in_field : NULL;
}

/* r becomes its trace, or else x^q. */
static void run_chain(fpoly *r, bool summing, const residue_ring *R)
{
    const ffield *F = R->F;
    bool doubles = F->degree >= (F->mod.n == 2 ? BINARY_DOUBLING_DEGREE : DOUBLING_DEGREE);
    slong digits = 0;
    while (doubles && F->degree >> digits > SINGLE_STEPS)
        digits++;
    slong steps = F->degree >> digits;
    chain C = {R, .term = r, .summing = summing, .needs_x = !summing || digits > 0};
    prepare_steps(&C, steps, digits > 0);
    fpoly_set(&C.x, &C.step.image, F);
    if (summing)
        fpoly_set(&C.sum, r, F);
    for (slong k = 1; k < steps; k++)
        add_step(&C);
    if (digits > 0)
        finish_by_doubling(&C, digits);
    fpoly_swap(r, summing ? &C.sum : &C.x);
    frobenius_clear(&C.step);
    frobenius_clear(&C.step_in_field);
    residue_ring_clear(&C.field);
    fpoly_clear(&C.x);
    fpoly_clear(&C.generator);
    fpoly_clear(&C.sum);
}

void frobenius_init(frobenius_map *map, const residue_ring *R)
{
    *map = (frobenius_map){.ring = R, .exponent = R->F->q};
    run_chain(&map->image, false, R);
}

void residue_absolute_trace(fpoly *a, const residue_ring *R)
{
    if (R->F->degree > 1)
        run_chain(a, true, R);
}
