/* Polynomial relations between functions, from their series at one point. A function that vanishes
 * there to more than the degree of its poles is zero, so what is found is proved. */
#ifndef OMF_MAP_RELATIONS_H
#define OMF_MAP_RELATIONS_H

#include "map/point.h"

/* The search for a short form takes the cube of the degree, so it is optional past this. */
enum { SHORT_FORM_DEGREE = 500 };

/* Bounds on the poles of some functions. A row stands for a divisor, and has the degree of the
 * multiple of it that each function needs. */
typedef struct {
    slong *entries;
    slong rows, variables;
} pole_table;

/* For the coordinates; the entries are released with flint_free, even after a failure. */
bool pole_table_init(pole_table *T, embedding *E, omf_context *ctx);
/* At least the degree of one of the functions, and of a quotient of polynomials in them. */
slong pole_table_weight(const pole_table *T, slong variable);
double pole_table_bound(const pole_table *T, const mvfraction *a);

/* Sets series at a point. With enough terms asked for, any number of them are known. */
typedef struct {
    bool (*expand)(expansion *r, slong terms, void *data, omf_context *ctx);
    void *data;
    slong count;
    const ff_extension *X;
} series_source;

/* A source for fractions on the model, after the coordinates unless E is NULL. It borrows all. */
typedef struct {
    const geometric_point *p;
    embedding *E;
    const fraction *g;
    slong count;
} given_fractions;

series_source fraction_source(given_fractions *G);

/* Asks until expansion_known is at least `terms` for each. */
bool expand_to(expansion *r, const series_source *S, slong terms, omf_context *ctx);

/* All zeros is the empty list. */
typedef struct {
    mvpoly *items;
    slong count;
} relation_list;

/* The part up to a weight of the reduced Groebner basis of the relations over F_q between the
 * functions, by rising weight. The first replaces what the list held. */
bool find_relations(relation_list *list, const series_source *S, const pole_table *T, slong weight,
                    omf_context *ctx);
/* The equation of two functions, not both constant. */
bool find_equation(rpoly *f, const series_source *S, const pole_table *T, omf_context *ctx);
/* The source gives the coordinates of E, whose poles are in T, and then functions of at most these
 * degrees. Each is written as the quotient of least weight, which does not depend on the point. */
bool express_series(fraction *r, const series_source *S, const slong *degrees, embedding *E,
                    const pole_table *T, omf_context *ctx);
/* The same for fractions on the model; those of high degree are merely converted. */
bool express_fractions(fraction *r, const fraction *g, slong count, const slong *degrees,
                       embedding *E, omf_context *ctx);

#endif
