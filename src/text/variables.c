/* Decides which variable of an equation is which. */
#include <stdlib.h>

#include "text/names.h"

enum { NAMES_SHOWN = 8 };

static bool refuse_variables(const name_list *found, const char *advice, omf_context *ctx)
{
    buffer names = {0};
    for (slong i = 0; i < FLINT_MIN(found->count, NAMES_SHOWN); i++)
        buffer_printf(&names, "%s%s", i > 0 ? ", " : "", found->names[i]);
    ctx_refuse(ctx, "the equation has the variables %s%s; %s", buffer_text(&names),
               found->count > NAMES_SHOWN ? " and more" : "", advice);
    buffer_clear(&names);
    return false;
}

/* The variable that is this name in either case, or NULL. */
static const char *find_either_case(const name_list *list, const char *name)
{
    for (slong i = 0; i < list->count; i++)
        if (compare_names(list->names[i], name) == 0)
            return list->names[i];
    return NULL;
}

static bool check_cases(const name_list *found, const name_list *declared, omf_context *ctx)
{
    for (slong i = 0; i < found->count; i++) {
        const char *name = found->names[i], *twin = find_either_case(found, name);
        if (twin != name &&
            (name_list_find(declared, name) < 0 || name_list_find(declared, twin) < 0))
            return ctx_refuse(ctx,
                              "the equation has both %s and %s; write one of them throughout, or "
                              "give --vars %s,%s if they are different variables",
                              name, twin, name, twin);
    }
    return true;
}

bool assign_number_field_roles(vocabulary *V, const name_list *found, const name_list *declared,
                               omf_context *ctx)
{
    if (declared->count > 1)
        return ctx_refuse(ctx, "a number field has one variable; for a curve, give -q as well");
    if (found->count > 1)
        return refuse_variables(found, "a number field has one, and a curve needs -q", ctx);
    const name_list *list = declared->count > 0 ? declared : found;
    V->names[ROLE_GENERATOR] = list->count > 0 ? list->names[0] : "x";
    return true;
}

static bool has_role(const vocabulary *V, const char *name)
{
    for (int role = 0; role < ROLE_COUNT; role++)
        if (V->names[role] != NULL && strcmp(V->names[role], name) == 0)
            return true;
    return false;
}

/* The alphabetically first variable without a role, or NULL. */
static const char *first_unassigned(const vocabulary *V, const name_list *found)
{
    const char *first = NULL;
    for (slong i = 0; i < found->count; i++)
        if (!has_role(V, found->names[i]) &&
            (first == NULL || compare_names(found->names[i], first) < 0))
            first = found->names[i];
    return first;
}

/* A name for a variable that the equation does not mention. */
static const char *spare_name(const vocabulary *V, const char *usual, const char *other)
{
    return has_role(V, usual) ? other : usual;
}

static void assign_by_convention(vocabulary *V, const name_list *found)
{
    const char *t = find_either_case(found, "t"), *x = find_either_case(found, "x");
    const char **base = &V->names[ROLE_BASE], **generator = &V->names[ROLE_GENERATOR];
    *base = t != NULL ? t : x;
    *generator = t != NULL && x != NULL ? x : find_either_case(found, "y");
    if (*base == NULL && found->count > 1)
        *base = first_unassigned(V, found);
    if (*generator == NULL)
        *generator = first_unassigned(V, found);
    if (*base == NULL)
        *base = spare_name(V, *generator != NULL && **generator == 'Y' ? "X" : "x", "t");
    if (*generator == NULL)
        *generator = spare_name(V, "y", "z");
}

/* In a prime field, the a of y^2 = x^3 + a x is far more likely a slip than a variable. */
static bool check_absent_gen(const name_list *found, const char *gen, omf_context *ctx)
{
    if (name_list_find(found, gen) < 0 || compare_names(gen, "x") == 0 ||
        compare_names(gen, "y") == 0 ||
        (find_either_case(found, "x") == NULL && find_either_case(found, "y") == NULL))
        return true;
    return ctx_refuse(ctx,
                      "%s is the generator of F_q only where q is not prime; write a number for "
                      "it, or name the variables with --vars BASE,GENERATOR",
                      gen);
}

static bool check_curve_names(const vocabulary *V, const name_list *found,
                              const name_list *declared, const char *gen, omf_context *ctx)
{
    if (declared->count == 1)
        return ctx_refuse(ctx, "a curve has two variables: give --vars BASE,GENERATOR");
    if (V->names[ROLE_GEN] != NULL && name_list_find(declared, gen) >= 0)
        return ctx_refuse(ctx, "%s is a variable and the generator of F_q; rename that with --gen",
                          gen);
    return check_cases(found, declared, ctx) &&
           (declared->count > 0 || check_absent_gen(found, gen, ctx));
}

bool assign_curve_roles(vocabulary *V, const name_list *found, const name_list *declared,
                        const char *gen, omf_context *ctx)
{
    static const char TOO_MANY[] =
        "one equation in so many gives a surface or a higher dimension; a plane curve has two, or "
        "three if it is homogeneous (--gen names the generator of F_q, and # starts a comment)";
    if (!check_curve_names(V, found, declared, gen, ctx))
        return false;
    if (declared->count > PLANE_VARIABLES)
        return refuse_variables(declared, TOO_MANY, ctx);
    for (slong i = 0; i < declared->count; i++)
        V->names[i] = declared->names[i];
    if (declared->count == 0)
        assign_by_convention(V, found);
    if (V->names[ROLE_HOMOGENISER] == NULL)
        V->names[ROLE_HOMOGENISER] = first_unassigned(V, found);
    if (first_unassigned(V, found) != NULL)
        return refuse_variables(
            found, declared->count > 0 ? "these are not the ones named with --vars" : TOO_MANY,
            ctx);
    return true;
}

static int usual_rank(const char *name)
{
    static const char USUAL[] = "xyzwtuv";
    const char *letter = name[1] == '\0' ? strchr(USUAL, lower_case(*name)) : NULL;
    return letter != NULL ? (int)(letter - USUAL) : (int)sizeof USUAL;
}

/* Runs of digits count as numbers, so x2 comes before x10. */
static int compare_naturally(const char *a, const char *b)
{
    while (*a != '\0' || *b != '\0') {
        if (is_digit(*a) && is_digit(*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            ptrdiff_t length = skip_digits(a) - a, other = skip_digits(b) - b;
            int order = length != other ? (int)(length - other) : memcmp(a, b, (size_t)length);
            if (order != 0)
                return order;
            a += length;
            b += length;
        } else if (lower_case(*a++) != lower_case(*b++)) {
            return lower_case(a[-1]) - lower_case(b[-1]);
        }
    }
    return 0;
}

static int compare_coordinates(const void *left, const void *right)
{
    const char *a = *(char *const *)left, *b = *(char *const *)right;
    int order = usual_rank(a) - usual_rank(b);
    order = order != 0 ? order : compare_naturally(a, b);
    return order != 0 ? order : strcmp(a, b);
}

bool order_coordinates(name_list *coordinates, name_list *found, name_list *declared,
                       const vocabulary *V, const char *gen, omf_context *ctx)
{
    if (found->count == 0)
        return ctx_refuse(ctx, "this list has no variables; if these are coefficients, write the "
                               "equation, or EllipticCurve([a1, a2, a3, a4, a6])");
    if (!check_curve_names(V, found, declared, gen, ctx))
        return false;
    for (slong i = 0; declared->count > 0 && i < found->count; i++)
        if (name_list_find(declared, found->names[i]) < 0)
            return ctx_refuse(ctx, "the equations have the variable %s, which --vars does not name",
                              found->names[i]);
    name_list *chosen = declared->count > 0 ? declared : found;
    if (chosen == found)
        qsort((void *)found->names, (size_t)found->count, sizeof(char *), compare_coordinates);
    *coordinates = *chosen;
    *chosen = (name_list){0};
    return true;
}
