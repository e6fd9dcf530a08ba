/* Why a family is not a reduced integral basis. */
#include "report/report.h"
#include "text/naming.h"

static void print_not_basis(buffer *out, const verdict *v, slong n)
{
    buffer_puts(out, "not a basis: ");
    if (v->count != n)
        buffer_printf(out, "it has %ld elements, and the degree is %ld\n", (long)v->count, (long)n);
    else if (!(v->flags & OMF_IS_INTEGRAL))
        buffer_puts(out, "it is not integral\n");
    else if (v->missing_index < 0)
        buffer_puts(out, "its elements are dependent modulo the prime\n");
    else
        buffer_printf(out, "it spans a submodule whose index has valuation %ld\n",
                      (long)v->missing_index);
}

static void print_not_reduced(buffer *out, const verdict *v)
{
    long element = (long)v->dependent.element + 1;
    if (v->dependent.is_zero) {
        buffer_printf(out, "not reduced: element %ld is zero\n", element);
        return;
    }
    buffer_printf(out, "not reduced: the residue vector of element %ld, with w = ", element);
    buffer_ratio(out, v->dependent.w);
    buffer_puts(out, ", depends on those of earlier elements with the same w modulo 1\n");
}

bool print_verdict(buffer *out, const verdict *v, const omf_decomposition *d, omf_context *ctx)
{
    if (!(v->flags & OMF_IS_INTEGRAL)) {
        buffer_printf(out, "not integral: element %ld has the value ", (long)v->pole.element + 1);
        buffer_ratio(out, v->pole.w);
        buffer_puts(out, " at ");
        print_place(out, v->pole.place, d->names, ctx);
        buffer_puts(out, "\n");
    }
    if (!(v->flags & OMF_IS_BASIS))
        print_not_basis(out, v, d->fibre->model->n);
    if (!(v->flags & OMF_IS_REDUCED))
        print_not_reduced(out, v);
    return ctx_ok(ctx);
}
