/* The tree of types as lines of text. */
#include "report/report.h"

enum { POLYNOMIAL_WIDTH = 48 };

void abbreviate(buffer *out, size_t start, size_t length)
{
    if (out->length > start + length + 4) {
        out->length = start + length;
        buffer_puts(out, " ...");
    }
}

void print_branch(buffer *out, const om_branch *b, slong *places, const omf_decomposition *d)
{
    const om_type *t = &b->type;
    if (b->node != NULL) {
        buffer_printf(out, "phi%ld = ", (long)t->order);
        size_t start = out->length;
        print_local(out, t->phi, d);
        abbreviate(out, start, POLYNOMIAL_WIDTH);
        buffer_puts(out, ", slope ");
        buffer_ratio(out, (ratio){-t->h, t->e});
        buffer_puts(out, ", ");
    }
    buffer_printf(out, "psi%ld = ", (long)t->order);
    size_t start = out->length;
    print_residual(out, &t->psi, t->below, d);
    abbreviate(out, start, POLYNOMIAL_WIDTH);
    if (b->prime != NULL)
        buffer_printf(out, "  ->  prime %ld: e = %ld, f = %ld", (long)++*places,
                      (long)t->ramification, (long)t->residue_degree);
    else
        buffer_printf(out, "  (omega = %ld%s)", (long)b->multiplicity,
                      om_is_refinement(b) ? ", refinement" : "");
}

static bool is_last(const om_branch *b)
{
    return b + 1 == b->node->branches + b->node->branch_count;
}

/* The lines of the branches above that are still open, then this branch's own. */
static void print_indent(buffer *out, const om_branch *b)
{
    char *indent = buffer_reserve(out, 3 * (size_t)b->depth);
    for (const om_branch *above = b; above->node != NULL; above = above->node->parent) {
        const char *open = above == b ? "+- " : "|  ", *closed = above == b ? "`- " : "   ";
        for (int i = 0; i < 3; i++)
            indent[3 * (above->depth - 1) + i] = (is_last(above) ? closed : open)[i];
    }
    out->length += 3 * (size_t)b->depth;
}

void print_tree(buffer *out, const omf_decomposition *d)
{
    slong places = 0;
    for (slong i = 0; i < d->fibre->point_count; i++) {
        for (const om_branch *b = &d->fibre->points[i]->tree->root; b != NULL;
             b = om_next_branch(b)) {
            print_indent(out, b);
            print_branch(out, b, &places, d);
            buffer_puts(out, "\n");
        }
    }
}
