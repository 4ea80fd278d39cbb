/* Weiner's round, on the suffix tree of the reversed stream.
 *
 * The tree is stored as the list of its leaves. Row i is the leaf for the first i pushes, and a gap
 * names the lowest common ancestor (LCA) of the rows beside it. Row i's hard W-link is by its colour,
 * push i + 1, and leads to row i + 1. No other link is stored. */
#ifndef SSS_TREE_H
#define SSS_TREE_H

#include "list_update.h"

/* A node is numbered by the row whose insertion made it. */
#define ROOT 0U

typedef struct {
    uint32_t id;
    uint32_t depth;
} sss_node_t;

/* An ancestor of the newest row, and a row on one side that has that LCA with it. */
typedef struct {
    sss_node_t node;
    uint32_t row;
    sss_side_t side;
} sss_ancestor_t;

typedef struct {
    sss_list_t list;
    sss_ancestor_t parent; /* ν, the parent of the newest row λ, with λ's neighbour in the list */
    sss_index_t *first;    /* by node: the smallest row below it */
} sss_tree_t;

/* Where the new row goes. */
typedef struct {
    sss_ancestor_t parent; /* γ, with the new row's neighbour R */
    sss_cursor_t gap;
    bool parent_is_new;
} sss_landing_t;

SSS_INLINE void tree_reset(sss_tree_t *tree)
{
    sss_list_reset(&tree->list);
    tree->parent.node.id = ROOT;
    tree->parent.node.depth = 0U;
    tree->parent.row = 0U;
    tree->parent.side = SIDE_RIGHT;
    tree->first[ROOT] = 0U;
}

SSS_INLINE sss_node_t tree_node(const sss_tree_t *tree, sss_gap_t gap)
{
    const sss_node_t node = {gap_node(&tree->list, gap), gap_depth(gap)};
    return node;
}

/* The smallest row of a subtree, given its shallowest gap, or GAP_ENDLESS and its only row. */
SSS_INLINE uint32_t tree_first(const sss_tree_t *tree, sss_gap_t top, uint32_t row)
{
    return (top == GAP_ENDLESS) ? row : tree->first[gap_node(&tree->list, top)];
}

/* Finds α, the lowest ancestor of λ with a W-link by `symbol`: the deeper LCA with the nearest rows
 * of that colour (the paper's lemma on coloured ancestors). False if the symbol is new. */
SSS_INLINE bool tree_find_anchor(const sss_tree_t *tree, uint32_t symbol, sss_ancestor_t *anchor)
{
    const sss_list_t *const list = &tree->list;
    if (list->length == 0U) {
        return false;
    }
    if (list->colour_of[tree->parent.row] == symbol) {
        *anchor = tree->parent;
        return true;
    }
    uint32_t row = 0U;
    sss_gap_t gap = sss_list_same_left(list, &list->newest, symbol, &row);
    anchor->row = row;
    anchor->side = SIDE_LEFT;
    if (gap < gap_make(tree->parent.node.depth, 0U)) { /* no ancestor is deeper than ν */
        const sss_gap_t right = sss_list_same_right(list, &list->newest, symbol, &row);
        if (right > gap) {
            gap = right;
            anchor->row = row;
            anchor->side = SIDE_RIGHT;
        }
        if (gap == GAP_NONE) {
            return false;
        }
    }
    anchor->node = tree_node(tree, gap);
    return true;
}

/* The lowest ancestor of λ with a W-link by a letter other than `symbol`, or GAP_NONE. */
SSS_INLINE sss_gap_t tree_find_other_link(const sss_tree_t *tree, uint32_t symbol)
{
    const sss_gap_t left = sss_list_other_left(&tree->list, symbol);
    if (left >= gap_make(tree->parent.node.depth, 0U)) {
        return left;
    }
    const sss_gap_t right = sss_list_other_right(&tree->list, symbol);
    return (right > left) ? right : left;
}

/* A new letter's row hangs from the root, right before row 0. */
SSS_INLINE void tree_land_new_letter(const sss_tree_t *tree, sss_landing_t *landing)
{
    landing->parent.node.id = ROOT;
    landing->parent.node.depth = 0U;
    landing->parent.row = 0U;
    landing->parent.side = SIDE_RIGHT;
    landing->gap.leaf = leaf_at(&tree->list, tree->list.leaf_of[0]);
    landing->gap.slot = landing->gap.leaf->block.count - 1U;
    landing->parent_is_new = false;
}

/* Follows α's W-link to γ, by way of the hard link of the row that α was found with. If α's link is
 * soft, γ is made here, above β: the highest of R and its ancestors that is deeper than γ. */
SSS_INLINE void tree_follow_link(sss_tree_t *tree, const sss_ancestor_t *anchor, sss_landing_t *landing)
{
    const sss_list_t *const list = &tree->list;
    const uint32_t depth = anchor->node.depth + 1U;
    const uint32_t row = anchor->row + 1U;
    const sss_cursor_t neighbour = list_locate(list, row);
    landing->gap = (anchor->side == SIDE_LEFT) ? list_successor(list, neighbour) : neighbour;

    sss_gap_t gap = cursor_gap(landing->gap);
    sss_gap_t below = GAP_ENDLESS;
    if (gap_depth(gap) != depth) {
        gap = (anchor->side == SIDE_LEFT) ? sss_list_reach_left(list, &neighbour, depth, &below)
                                          : sss_list_reach_right(list, &neighbour, depth, &below);
    }
    uint32_t id = list->length + 1U;
    landing->parent_is_new = gap_depth(gap) != depth;
    if (landing->parent_is_new) {
        tree->first[id] = (sss_index_t)tree_first(tree, below, row);
    } else {
        id = list->node_of[gap_target(gap)];
    }
    landing->parent.node.id = id;
    landing->parent.node.depth = depth;
    landing->parent.row = row;
    landing->parent.side = anchor->side;
}

/* Inserts the new row, which is the next round's λ. */
SSS_INLINE void tree_insert(sss_tree_t *tree, const sss_landing_t *landing)
{
    tree->parent = landing->parent;
    list_insert(&tree->list, landing->gap, landing->parent.side, landing->parent.node.id,
                landing->parent.node.depth);
}

#endif
