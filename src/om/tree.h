/* The tree that the Montes algorithm grows from one irreducible factor of f modulo the prime.
 * Paper, section 5.2. Nodes and branches alternate: a node is a triple (type, phi, omega) with its
 * polygon, and a branch is a slope and a residual factor of its node. Refinement steps are nodes
 * too, because the values of one prime's polynomials at another depend on the hidden slopes. */
#ifndef OMF_OM_TREE_H
#define OMF_OM_TREE_H

#include "om/type.h"

typedef struct om_node om_node;
typedef struct om_prime om_prime;

typedef struct {
    slong start, end; /* abscissas */
    slong h, e;       /* the slope is -h/e */
    slong terminal_length;
    slong quotients_needed; /* the Q_{r,j} with j below this */
} om_side;

typedef struct {
    om_node *node; /* NULL for the root */
    const om_side *side;
    om_type type; /* not optimal if e f = 1 above the root */
    slong multiplicity;
    slong depth;     /* the number of nodes above */
    om_node *child;  /* if the multiplicity is above 1 */
    om_prime *prime; /* if it is 1 */
} om_branch;

struct om_node {
    const om_branch *parent;
    const om_type *type;
    rpoly phi;
    slong omega;
    slong refinements; /* the run of refinement steps without splitting that led here */
    slong precision;   /* it certifies the polygon */
    slong *ordinates;  /* v(a_s phi^s) for s <= omega; OM_INFINITY if only known to be above */
    om_side *sides;
    slong side_count;
    om_branch *branches;
    slong branch_count;
    rpoly *quotients; /* the needed ones of Q_0, ..., Q_omega; see om_node_quotients */
};

/* A leaf: a prime ideal, and an irreducible factor F of f over the completion. */
struct om_prime {
    om_branch *leaf;
    om_type *type; /* optimal; its order is the Okutsu depth, its degree that of F */
    rpoly lifted;  /* the best approximation to F so far, or zero; no result depends on which */
    slong quality; /* a lower bound for its value */
};

typedef struct {
    om_branch root;
    om_node **nodes; /* depth first, as are the primes */
    slong node_count;
    om_prime **primes;
    slong prime_count;
    slong index; /* this tree's share of the valuation of the index */
} om_tree;

typedef enum {
    OM_COMPLETE,
    OM_INDEX_ONLY /* no leaves and no quotients */
} om_mode;

/* The Montes algorithm on the factor psi, of this multiplicity. NULL on failure. */
om_tree *om_tree_new(const fpoly *psi, slong multiplicity, om_mode mode, const om_local *L,
                     omf_context *ctx);
void om_tree_free(om_tree *tree);
/* The valuation of the index of f. */
bool om_index(slong *index, const om_local *L, omf_context *ctx);

const om_branch *om_root_of(const om_prime *P);
/* The next branch in depth-first order; NULL after the last. */
om_branch *om_next_branch(const om_branch *b);

/* Whether the branch only refines the phi of its node. */
static inline bool om_is_refinement(const om_branch *b)
{
    return b->node != NULL && b->type.e * b->type.f == 1;
}

/* The branch, b or one above, whose type is the optimal type of what grows from b. */
om_branch *om_last_level(const om_branch *b);
/* What grows from the branch has slopes steeper than -cut, and its polygon ends at this height. */
slong om_branch_cut(const om_branch *b);
slong om_branch_floor(const om_branch *b);

/* The quotients of the node by their number s. Long expansions do not store theirs; these are
 * computed here. NULL on failure. */
const rpoly *om_node_quotients(om_node *node, omf_context *ctx);

#endif
