/* Cyclic covers of the line. */
#ifndef OMF_ZETA_CYCLIC_H
#define OMF_ZETA_CYCLIC_H

#include "model/model.h"

/* y^m = c times the product of the f_e^e, where p does not divide m. The f_e are monic, squarefree
 * and prime to each other, and their exponents are distinct and below m. All zeros is no cover. */
typedef struct {
    slong m;
    fpoly c;
    fpoly_factors parts;
} cyclic_cover;

void cyclic_cover_clear(cyclic_cover *cover);
/* That of the product of the f_e. */
slong cyclic_cover_degree(const cyclic_cover *cover);

/* Whether a change of y makes such a cover of the model, with either variable as y; the result is
 * zero at first. The model is absolutely irreducible, of positive genus. */
bool cyclic_cover_of_model(cyclic_cover *cover, const model *K);

/* Over the extension of each degree r <= last, adds to excess[r] the points above infinity and
 * above the roots of the f_e, less one for each of those points of the line. */
void count_branch_excess(slong *excess, slong last, const cyclic_cover *cover, const ffield *F);

#endif
