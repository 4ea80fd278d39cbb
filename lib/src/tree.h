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

/* A row's parent, and its neighbour in the list on the side where that parent is the gap. */
typedef struct {
    sss_node_t node;
    uint32_t neighbour;
    sss_side_t side;
} sss_parent_t;

typedef struct {
    sss_list_t list;
    sss_parent_t parent; /* ν, the parent of the newest row λ */
    sss_index_t *first;    /* by node: the smallest row below it */
} sss_tree_t;

/* Where the new row goes. */
typedef struct {
    sss_parent_t parent;    /* γ, and the new row's neighbour R */
    sss_cursor_t neighbour; /* R's place */
    sss_cursor_t gap;       /* the gap that the row lands in, next to R */
    bool parent_is_new;
} sss_landing_t;

SSS_INLINE void tree_reset(sss_tree_t *tree)
{
    sss_list_reset(&tree->list);
    tree->parent.node.id = ROOT;
    tree->parent.node.depth = 0U;
    tree->parent.neighbour = 0U;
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

/* The new row goes beside the target of a row's hard link, as λ lies beside that row. */
SSS_INLINE void tree_land_beside(const sss_list_t *list, uint32_t source, sss_side_t side, sss_landing_t *landing)
{
    landing->parent.neighbour = source + 1U;
    landing->parent.side = side;
    landing->neighbour = list_locate(list, source + 1U);
    landing->gap = (side == SIDE_LEFT) ? list_successor(list, landing->neighbour) : landing->neighbour;
}

/* The rows on both sides of the landing gap share as many letters as it is deep. The next letter tells
 * whether the new row shares more with the left one; if not, it shares no less with the right one. */
SSS_INLINE bool tree_left_is_closer(const sss_list_t *list, const sss_landing_t *landing)
{
    const uint32_t shared = gap_depth(cursor_gap(landing->gap));
    const uint32_t left = landing->parent.neighbour;
    return (shared < left) && (list->colour_of[left - shared - 1U] == list->colour_of[list->length - shared]);
}

/* Finds α, the lowest ancestor of λ with a W-link by `symbol`, and the gap that the new row lands in.
 * α is the deeper of λ's LCAs with the nearest rows of that colour (the paper's lemma on coloured
 * ancestors). Only that LCA is computed. False if the symbol is new. */
SSS_INLINE bool tree_find_anchor(const sss_tree_t *tree, uint32_t symbol, sss_node_t *anchor, sss_landing_t *landing)
{
    const sss_list_t *const list = &tree->list;
    uint32_t source = tree->parent.neighbour;
    if ((list->colour_of[source] == symbol) && (list->length != 0U)) { /* the usual case: α = ν */
        tree_land_beside(list, source, tree->parent.side, landing);
        *anchor = tree->parent.node;
        return true;
    }
    sss_gap_t gap;
    uint32_t found;
    source = sss_list_predecessor(list, symbol);
    if (source == NO_ROW) {
        gap = sss_list_same_right(list, &list->newest, symbol, &found);
        if (gap == GAP_NONE) {
            return false;
        }
        tree_land_beside(list, found, SIDE_RIGHT, landing);
    } else {
        tree_land_beside(list, source, SIDE_LEFT, landing);
        if (tree_left_is_closer(list, landing)) {
            gap = sss_list_same_left(list, &list->newest, symbol, &found);
        } else {
            gap = sss_list_same_right(list, &list->newest, symbol, &found);
            landing->parent.neighbour = found + 1U;
            landing->parent.side = SIDE_RIGHT;
            landing->neighbour = landing->gap;
        }
    }
    *anchor = tree_node(tree, gap);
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
    landing->parent.neighbour = 0U;
    landing->parent.side = SIDE_RIGHT;
    landing->gap.leaf = leaf_at(&tree->list, tree->list.leaf_of[0]);
    landing->gap.slot = landing->gap.leaf->block.count - 1U;
    landing->parent_is_new = false;
}

/* Follows α's W-link to γ, the new row's parent. If the link is soft, γ is made here, above β: the
 * highest of R and its ancestors that is deeper than γ. */
SSS_INLINE void tree_follow_link(sss_tree_t *tree, sss_node_t anchor, sss_landing_t *landing)
{
    const sss_list_t *const list = &tree->list;
    const uint32_t depth = anchor.depth + 1U;
    const sss_cursor_t neighbour = landing->neighbour;
    sss_gap_t gap = cursor_gap(landing->gap);
    sss_gap_t below = GAP_ENDLESS;
    if (gap_depth(gap) != depth) {
        gap = (landing->parent.side == SIDE_LEFT) ? sss_list_reach_left(list, &neighbour, depth, &below)
                                          : sss_list_reach_right(list, &neighbour, depth, &below);
    }
    uint32_t id = list->length + 1U;
    landing->parent_is_new = gap_depth(gap) != depth;
    if (landing->parent_is_new) {
        tree->first[id] = (sss_index_t)tree_first(tree, below, landing->parent.neighbour);
    } else {
        id = list->node_of[gap_target(gap)];
    }
    landing->parent.node.id = id;
    landing->parent.node.depth = depth;
}

/* Inserts the new row, which is the next round's λ. */
SSS_INLINE void tree_insert(sss_tree_t *tree, const sss_landing_t *landing)
{
    tree->parent = landing->parent;
    list_insert(&tree->list, landing->gap, landing->parent.side, landing->parent.node.id,
                landing->parent.node.depth);
}

#endif
