/* Short forms of the calls on divisor classes, for tests. Every class is kept until forget_classes.
 */
#ifndef OMF_TESTS_CLASSES_H
#define OMF_TESTS_CLASSES_H

#include "curves.h"

static omf_class *kept_classes[1 << 12];
static int kept_count;

static inline omf_class **new_class(void)
{
    CHECK(kept_count < (int)(sizeof kept_classes / sizeof(omf_class *)));
    return kept_classes + kept_count++;
}

static inline void forget_classes(void)
{
    while (kept_count > 0)
        omf_class_free(kept_classes[--kept_count]);
}

static inline omf_class *class_of(omf_field *K, const char *text, omf_context *ctx)
{
    omf_class **r = new_class();
    OK(omf_class_parse(r, K, text, ctx));
    return *r;
}

static inline omf_class *class_of_sum(omf_divisor *D, omf_context *ctx)
{
    omf_class **r = new_class();
    OK(omf_class_from_divisor(r, D, ctx));
    return *r;
}

static inline omf_class *drawn(omf_field *K, uint64_t seed, omf_context *ctx)
{
    omf_class **r = new_class();
    OK(omf_class_random(r, K, seed, ctx));
    return *r;
}

static inline omf_class *plus(const omf_class *a, const omf_class *b, omf_context *ctx)
{
    omf_class **r = new_class();
    OK(omf_class_add(r, a, b, ctx));
    return *r;
}

static inline omf_class *times(const fmpz_t k, const omf_class *a, omf_context *ctx)
{
    omf_class **r = new_class();
    OK(omf_class_multiple(r, k, a, ctx));
    return *r;
}

/* Every kind of curve: the order of the field, and the equations. */
static const char *const CURVES[][2] = {
    {"7", "x*y - x^3 - 1"},
    {"3", "x^2 + y^2 + 1"},
    {"64", "y^2 + x*y = x^3 + a*x^2 + a^5"},
    {"4", "y^2 + y + a*x^7 + x^3"},
    {"7", "y^2 - 3*x^6 - x - 1"},
    {"2", "x^3*y + y^3 + x"},
    {"3", "x^2*(x - 1)^4*(y^3 - y) - x^7 - 2"},
    {"4", "x^2*y^3 + x*y + a*x^4 + 1"},
    {"9", "y^3 + y = x^4"},
    /* no rational place */
    {"5", "x^4 + y^4 + 1"},
    {"3", "y^2 + x^6 - x^2 + 1"},
    {"2", "x^4 + x^2*y^2 + y^4 + x^2*y + x*y^2 + x^2 + x*y + y^2 + 1"},
    /* the constants are F_9, and F_8 */
    {"3", "(y^2 - x^5 - 1)^2 + x^2"},
    {"2", "y^3 + y + 1"},
    /* inseparable in y */
    {"3", "x*y^6 + y^3 + x^4 + x^2 + 1"},
    {"4", "y^2 + y = x^3, z^2 + z = x*y"},
    {"5", "x*w - y*z, x^3 + y^3 + z^3 + 2*w^3 + x*y*w"},
};
enum { CURVE_COUNT = sizeof CURVES / sizeof CURVES[0] };

static inline omf_field *curve_over(const char *q, const char *equations, omf_context *ctx)
{
    omf_field *K;
    OK(omf_field_parse(&K, equations, strlen(equations), (const char *[]){"q", q, NULL}, ctx));
    return K;
}

#endif
