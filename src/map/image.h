/* New curves as the images of a given one: special models, and quotients. */
#ifndef OMF_MAP_IMAGE_H
#define OMF_MAP_IMAGE_H

#include "map/map.h"

/* A plane curve f = 0, and the images of its x and y. The line is y = 0. It starts as zeros, and
 * its members are the caller's to clear. */
typedef struct {
    rpoly f;
    fraction *images;
    slong degree;
} plane_image;

/* The equation of two fractions on the model, whose poles are at most multiples of one divisor and
 * have these degrees; the second is zero for the line. */
bool plane_equation(rpoly *f, const fraction *pair, const slong *degrees, embedding *E,
                    omf_context *ctx);
/* Sets the images of such a pair. */
bool plane_images(plane_image *I, const fraction *pair, const slong *degrees, embedding *E,
                  omf_context *ctx);

/* False below genus 2, and on failure. */
bool curve_is_hyperelliptic(curve *C, omf_context *ctx);
/* These three need F_q to be the constant field. The first gives a function of degree 2 on the
 * model of a hyperelliptic curve. */
bool hyperelliptic_function(fraction *u, curve *C, omf_context *ctx);
/* y^2 + h y = f, with h = 0 unless p = 2. */
bool hyperelliptic_model(plane_image *I, embedding *E, omf_context *ctx);
/* Weierstrass's form in genus 1, and the line in genus 0. */
bool pointed_model(plane_image *I, embedding *E, omf_context *ctx);

/* The forms up to a degree in a Groebner basis of the image of (g_0 : ... : g_(count-1) : 1), for
 * fractions on the model whose poles are within one divisor of that degree. */
bool image_equations(equations *S, const fraction *g, slong count, slong poles, slong degree,
                     embedding *E, omf_context *ctx);

/* By the group that some automorphisms generate. */
bool quotient_curve(plane_image *I, embedding *E, curve_map *const *generators, slong count,
                    omf_context *ctx);

#endif
