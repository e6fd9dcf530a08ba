/* The branching process of the Montes algorithm. Paper, section 5.2. */
#include "om/lifting.h"
#include "om/polygon.h"

enum {
    PLAIN_REFINEMENTS = 2, /* after so many steps without a split, Newton's method is tried */
    KEPT_REFINEMENTS = 8,  /* after so many, a step replaces its node instead of adding one */
};

const om_branch *om_root_of(const om_prime *P)
{
    const om_branch *root = P->leaf;
    while (root->node != NULL)
        root = root->node->parent;
    return root;
}

om_branch *om_last_level(const om_branch *b)
{
    while (om_is_refinement(b))
        b = b->node->parent;
    return (om_branch *)b;
}

slong om_branch_cut(const om_branch *b)
{
    return om_is_refinement(b) ? b->type.h : 0;
}

slong om_branch_floor(const om_branch *b)
{
    if (b->node == NULL)
        return 0;
    return om_side_height(b->node, b->side, om_is_refinement(b) ? b->multiplicity : 0);
}

/* The irreducible factors that matter: for the index, only the repeated ones. */
static void factor_residual(fpoly_factors *factors, const fpoly *a, om_mode mode, const ffield *F)
{
    if (mode == OM_COMPLETE) {
        fpoly_factor(factors, a, F);
        return;
    }
    fpoly_factors parts = {0}, found = {0};
    fpoly_factors_clear(factors);
    fpoly_squarefree(&parts, a, F);
    for (slong i = 0; i < parts.count; i++) {
        if (parts.items[i].exponent == 1)
            continue;
        fpoly_factor(&found, &parts.items[i].poly, F);
        for (slong j = 0; j < found.count; j++) {
            struct fpoly_factor *item = APPEND(struct fpoly_factor, factors->items, factors->count);
            fpoly_swap(&item->poly, &found.items[j].poly);
            item->exponent = parts.items[i].exponent;
        }
    }
    fpoly_factors_clear(&parts);
    fpoly_factors_clear(&found);
}

static void add_branch(om_node *node, om_side *side, const struct fpoly_factor *psi)
{
    om_branch *b = APPEND(om_branch, node->branches, node->branch_count);
    b->node = node;
    b->side = side;
    b->multiplicity = psi->exponent;
    b->depth = node->parent->depth + 1;
    om_type_init(&b->type, node->type, &node->phi, side->h, side->e, &psi->poly);
    slong length = b->type.e * b->type.f;
    if (b->multiplicity == 1)
        side->terminal_length += length;
    side->quotients_needed = FLINT_MAX(side->quotients_needed, side->terminal_length);
    if (!om_is_refinement(b))
        side->quotients_needed = FLINT_MAX(side->quotients_needed, length);
}

static void clear_branches(om_node *node)
{
    for (slong i = 0; i < node->branch_count; i++)
        om_type_clear(&node->branches[i].type);
    flint_free(node->branches);
    node->branches = NULL;
    node->branch_count = 0;
}

static bool find_branches(om_node *node, om_mode mode, omf_context *ctx)
{
    const ffield *F = om_type_field(node->type);
    ulong *residues = ff_vec_new(node->omega + 1, F);
    fpoly residual = {0};
    fpoly_factors factors = {0};
    clear_branches(node);
    om_polygon(node, residues, mode == OM_COMPLETE, ctx);
    for (om_side *side = node->sides; ctx_ok(ctx) && side < node->sides + node->side_count;
         side++) {
        om_residual_polynomial(&residual, node, side, residues);
        factor_residual(&factors, &residual, mode, F);
        for (slong i = 0; i < factors.count; i++)
            add_branch(node, side, factors.items + i);
    }
    om_prune_quotients(node);
    fpoly_factors_clear(&factors);
    fpoly_clear(&residual);
    flint_free(residues);
    return ctx_ok(ctx);
}

static bool keeps_all_roots(const om_branch *b)
{
    return om_is_refinement(b) && b->multiplicity == b->node->omega;
}

/* A representative of the branch. If the roots have kept together for long, it is the one that
 * Newton's method finds near their centre, which doubles the digits gained. */
static bool choose_phi(rpoly *phi, const om_branch *b, omf_context *ctx)
{
    om_representative(phi, &b->type);
    if (keeps_all_roots(b) && b->node->refinements >= PLAIN_REFINEMENTS)
        return om_centre_cluster(phi, b, ctx);
    return true;
}

static bool grow_node(om_tree *tree, om_branch *parent, om_mode mode, omf_context *ctx)
{
    om_node *node = NEW(om_node, 1);
    om_type *type = &om_last_level(parent)->type;
    *APPEND(om_node *, tree->nodes, tree->node_count) = parent->child = node;
    om_type_extend(type);
    node->parent = parent;
    node->type = type;
    node->omega = parent->multiplicity;
    node->refinements = keeps_all_roots(parent) ? parent->node->refinements + 1 : 0;
    rpoly phi = {0};
    for (const om_branch *b = parent; choose_phi(&phi, b, ctx); b = node->branches) {
        rpoly_swap(&node->phi, &phi);
        if (!find_branches(node, mode, ctx) || node->refinements < KEPT_REFINEMENTS ||
            node->branch_count != 1 || !keeps_all_roots(node->branches))
            break;
        node->refinements++;
    }
    rpoly_clear(&phi, type->local->A);
    if (ctx_ok(ctx))
        tree->index += om_polygon_index(node);
    return ctx_ok(ctx);
}

static void grow_leaf(om_tree *tree, om_branch *leaf)
{
    om_prime *P = NEW(om_prime, 1);
    *APPEND(om_prime *, tree->primes, tree->prime_count) = leaf->prime = P;
    P->leaf = leaf;
    P->type = &om_last_level(leaf)->type;
}

om_branch *om_next_branch(const om_branch *b)
{
    if (b->child != NULL && b->child->branch_count > 0)
        return b->child->branches;
    for (; b->node != NULL; b = b->node->parent) {
        slong next = b - b->node->branches + 1;
        if (next < b->node->branch_count)
            return b->node->branches + next;
    }
    return NULL;
}

om_tree *om_tree_new(const fpoly *psi, slong multiplicity, om_mode mode, const om_local *L,
                     omf_context *ctx)
{
    om_tree *tree = NEW(om_tree, 1);
    om_type_init_root(&tree->root.type, psi, L);
    tree->root.multiplicity = multiplicity;
    for (om_branch *b = &tree->root; b != NULL; b = om_next_branch(b)) {
        if (b->multiplicity == 1) {
            grow_leaf(tree, b);
        } else if (!grow_node(tree, b, mode, ctx)) {
            om_tree_free(tree);
            return NULL;
        }
    }
    return tree;
}

void om_tree_free(om_tree *tree)
{
    if (tree == NULL)
        return;
    const ring *A = tree->root.type.local->A;
    for (slong i = 0; i < tree->prime_count; i++) {
        rpoly_clear(&tree->primes[i]->lifted, A);
        flint_free(tree->primes[i]);
    }
    for (slong i = tree->node_count - 1; i >= 0; i--) {
        clear_branches(tree->nodes[i]);
        om_polygon_clear(tree->nodes[i]);
        rpoly_clear(&tree->nodes[i]->phi, A);
        flint_free(tree->nodes[i]);
    }
    om_type_clear(&tree->root.type);
    flint_free((void *)tree->primes);
    flint_free((void *)tree->nodes);
    flint_free(tree);
}

bool om_index(slong *index, const om_local *L, omf_context *ctx)
{
    fpoly reduction = {0};
    fpoly_factors factors = {0};
    om_reduction(&reduction, L);
    factor_residual(&factors, &reduction, OM_INDEX_ONLY, L->k.field);
    *index = 0;
    for (slong i = 0; i < factors.count && ctx_ok(ctx); i++) {
        om_tree *tree =
            om_tree_new(&factors.items[i].poly, factors.items[i].exponent, OM_INDEX_ONLY, L, ctx);
        if (tree != NULL)
            *index += tree->index;
        om_tree_free(tree);
    }
    fpoly_factors_clear(&factors);
    fpoly_clear(&reduction);
    return ctx_ok(ctx);
}
