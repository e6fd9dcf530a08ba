/* The tree of types, and below it a panel for each Newton polygon, as an SVG document.
 * Coordinates are whole numbers, so that no locale can touch them. */
#include "om/polygon.h"
#include "report/report.h"

enum {
    MARGIN = 24,
    LINE = 20,
    CHARACTER = 8, /* the width of one, rounded up */
    INDENT = 26,
    PANEL_WIDTH = 460,
    PANEL_COLUMNS = 2,
    PLOT_LEFT = 52,
    PLOT_WIDTH = 370,
    PLOT_HEIGHT = 210,
    CAPTION_WIDTH = 50, /* in characters */
};

static const char *const COLOURS[] = {"#0b61a4", "#c2410c", "#15803d", "#7e22ce", "#a16207"};
#define INK "#1f2937"
#define FAINT "#9ca3af"

typedef struct {
    buffer body, label;
    const omf_decomposition *subject;
    slong width, height, polygons;
} drawing;

static const char *colour_of(const om_node *node, const om_side *side)
{
    return COLOURS[(size_t)(side - node->sides) % (sizeof COLOURS / sizeof *COLOURS)];
}

/* Writes the label, as text whatever it holds, and empties it. */
static void put_label(drawing *d, slong x, slong y, const char *colour, const char *anchor)
{
    buffer_printf(&d->body, "<text x=\"%ld\" y=\"%ld\" fill=\"%s\" text-anchor=\"%s\">", (long)x,
                  (long)y, colour, anchor);
    for (const char *c = buffer_text(&d->label); *c != '\0'; c++) {
        if (*c == '<' || *c == '>' || *c == '&')
            buffer_printf(&d->body, "&#%d;", *c);
        else
            buffer_append(&d->body, c, 1);
    }
    buffer_puts(&d->body, "</text>\n");
    d->width = FLINT_MAX(d->width, x + (slong)d->label.length * CHARACTER);
    d->label.length = 0;
}

static void put_line(drawing *d, slong x1, slong y1, slong x2, slong y2, const char *colour,
                     int width)
{
    buffer_printf(
        &d->body,
        "<line x1=\"%ld\" y1=\"%ld\" x2=\"%ld\" y2=\"%ld\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
        (long)x1, (long)y1, (long)x2, (long)y2, colour, width);
}

static void put_dot(drawing *d, slong x, slong y, const char *fill)
{
    buffer_printf(&d->body,
                  "<circle cx=\"%ld\" cy=\"%ld\" r=\"4\" fill=\"%s\" stroke=\"" INK "\"/>\n",
                  (long)x, (long)y, fill);
}

static void draw_tree(drawing *d, const om_tree *tree, slong *places)
{
    slong *heights = NEW(slong, tree->node_count + 1); /* of the open branch at each depth */
    for (const om_branch *b = &tree->root; b != NULL; b = om_next_branch(b)) {
        slong x = MARGIN + 4 + b->depth * INDENT, y = heights[b->depth] = d->height += LINE + 4;
        if (b->node != NULL) {
            put_line(d, x - INDENT, heights[b->depth - 1] + 4, x - INDENT, y, FAINT, 1);
            put_line(d, x - INDENT, y, x, y, FAINT, 1);
        }
        put_dot(d, x, y, b->prime != NULL ? INK : "white");
        print_branch(&d->label, b, places, d->subject);
        if (b->child != NULL)
            buffer_printf(&d->label, "  see polygon %ld", (long)++d->polygons);
        put_label(d, x + 12, y + 4, b->node != NULL ? colour_of(b->node, b->side) : INK, "start");
    }
    flint_free(heights);
}

/* The plot of one polygon: its corner, and the ordinates at its bottom and top. */
typedef struct {
    const om_node *node;
    slong left, bottom, low, high;
} plot;

static slong plot_x(const plot *p, slong s)
{
    return p->left + s * PLOT_WIDTH / p->node->omega;
}

static slong plot_y(const plot *p, slong ordinate)
{
    return p->bottom - 14 - (ordinate - p->low) * (PLOT_HEIGHT - 24) / (p->high - p->low);
}

static void draw_vertex(drawing *d, const plot *p, slong s, slong *last_x, slong *last_y)
{
    slong x = plot_x(p, s), y = plot_y(p, p->node->ordinates[s]);
    put_line(d, x, y, x, p->bottom, "#e5e7eb", 1);
    put_line(d, p->left, y, x, y, "#e5e7eb", 1);
    if (x - *last_x >= 3 * CHARACTER) {
        buffer_printf(&d->label, "%ld", (long)s);
        put_label(d, *last_x = x, p->bottom + 16, INK, "middle");
    }
    if (y - *last_y >= 12) {
        buffer_printf(&d->label, "%ld", (long)p->node->ordinates[s]);
        put_label(d, p->left - 9, (*last_y = y) + 4, INK, "end");
    }
}

/* Points on the polygon are filled. Those far above it are left out. */
static void draw_plot(drawing *d, const plot *p)
{
    const om_node *node = p->node;
    slong last_x = -PANEL_WIDTH, last_y = -PLOT_HEIGHT;
    draw_vertex(d, p, 0, &last_x, &last_y);
    for (slong i = 0; i < node->side_count; i++)
        draw_vertex(d, p, node->sides[i].end, &last_x, &last_y);
    put_line(d, p->left, p->bottom, p->left + PLOT_WIDTH + 10, p->bottom, FAINT, 1);
    put_line(d, p->left, p->bottom, p->left, p->bottom - PLOT_HEIGHT, FAINT, 1);
    FOR_EACH (const om_side, side, node->sides, node->side_count) {
        put_line(d, plot_x(p, side->start), plot_y(p, node->ordinates[side->start]),
                 plot_x(p, side->end), plot_y(p, node->ordinates[side->end]), colour_of(node, side),
                 2);
        for (slong s = side->start; s <= side->end; s++)
            if (node->ordinates[s] <= p->high)
                put_dot(d, plot_x(p, s), plot_y(p, node->ordinates[s]),
                        side->e * node->ordinates[s] == om_side_height(node, side, s) ? INK
                                                                                      : "white");
    }
}

static void caption_side(drawing *d, const om_node *node, const om_side *side)
{
    buffer_puts(&d->label, "slope ");
    buffer_ratio(&d->label, (ratio){-side->h, side->e});
    buffer_puts(&d->label, ":  R = ");
    FOR_EACH (const om_branch, b, node->branches, node->branch_count) {
        if (b->side != side)
            continue;
        buffer_puts(&d->label, "(");
        print_residual(&d->label, &b->type.psi, node->type, d->subject);
        buffer_puts(&d->label, ")");
        if (b->multiplicity > 1)
            buffer_printf(&d->label, "^%ld", (long)b->multiplicity);
    }
    abbreviate(&d->label, 0, CAPTION_WIDTH);
}

/* Returns the height at which the panel ends. */
static slong draw_panel(drawing *d, const om_node *node, slong left, slong top)
{
    buffer_printf(&d->label, "Polygon %ld: phi%ld = ", (long)++d->polygons,
                  (long)node->type->order + 1);
    print_local(&d->label, &node->phi, d->subject);
    abbreviate(&d->label, 0, CAPTION_WIDTH);
    put_label(d, left, top, INK, "start");
    plot p = {node, left + PLOT_LEFT, top + PLOT_HEIGHT + 10, node->ordinates[node->omega],
              node->ordinates[0]};
    for (slong s = 1; s < node->omega; s++)
        if (node->ordinates[s] <= 2 * node->ordinates[0] - p.low)
            p.high = FLINT_MAX(p.high, node->ordinates[s]);
    draw_plot(d, &p);
    slong y = p.bottom + LINE;
    FOR_EACH (const om_side, side, node->sides, node->side_count) {
        caption_side(d, node, side);
        put_label(d, left, y += LINE, colour_of(node, side), "start");
    }
    if (node->refinements > 0) {
        buffer_printf(&d->label, "after %ld refinement steps without a split",
                      (long)node->refinements);
        put_label(d, left, y += LINE, FAINT, "start");
    }
    return y;
}

void print_svg(buffer *out, const omf_decomposition *decomposition)
{
    const fibre *X = decomposition->fibre;
    drawing d = {.subject = decomposition, .height = MARGIN + 4};
    slong places = 0, top = 0;
    buffer_puts(&d.label, "Tree of types");
    put_label(&d, MARGIN, d.height, INK, "start");
    for (slong i = 0; i < X->point_count; i++)
        draw_tree(&d, X->points[i]->tree, &places);
    d.polygons = 0;
    for (slong i = 0; i < X->point_count; i++) {
        const om_tree *tree = X->points[i]->tree;
        for (slong j = 0; j < tree->node_count; j++) {
            slong column = d.polygons % PANEL_COLUMNS;
            top = column == 0 ? d.height + (slong)2 * LINE : top;
            slong bottom = draw_panel(&d, tree->nodes[j], MARGIN + column * PANEL_WIDTH, top);
            d.height = FLINT_MAX(d.height, bottom);
        }
    }
    long width = d.width + MARGIN, height = d.height + MARGIN;
    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%ld\" height=\"%ld\" "
                  "viewBox=\"0 0 %ld %ld\" "
                  "font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"13\">\n"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n",
                  width, height, width, height, buffer_text(&d.body));
    buffer_clear(&d.body);
    buffer_clear(&d.label);
}
