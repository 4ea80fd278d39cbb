/* What every push does to the list: colour the newest row, find a row, insert beside it. */
#ifndef SSS_LIST_UPDATE_H
#define SSS_LIST_UPDATE_H

#include "block.h"

SSS_INLINE sss_cursor_t list_locate(const sss_list_t *list, uint32_t row)
{
    SSS_LOOP_LIMIT(locate, LEAF_RIPE - 1U);
    sss_cursor_t cursor;
    cursor.leaf = leaf_at(list, list->leaf_of[row]);
    const sss_gap_t *const gaps = cursor.leaf->block.gaps;
    const sss_gap_t *at = gaps;
    uint32_t seen = gap_target(*at);
    while (seen != row) {
        at++;
        seen = gap_target(*at);
        SSS_LOOP_PASS(locate, seen);
    }
    cursor.slot = (uint32_t)(at - gaps);
    return cursor;
}

/* The next row to the right; there is none after row 0. */
SSS_INLINE sss_cursor_t list_successor(const sss_list_t *list, sss_cursor_t cursor)
{
    sss_cursor_t next = {cursor.leaf, cursor.slot + 1U};
    if (next.slot == cursor.leaf->block.count) {
        next.leaf = leaf_at(list, cursor.leaf->block.as.next);
        next.slot = 0U;
    }
    return next;
}

SSS_INLINE sss_gap_t cursor_gap(sss_cursor_t cursor)
{
    return cursor.leaf->block.gaps[cursor.slot];
}

SSS_INLINE void list_colour_newest(sss_list_t *list, uint32_t colour)
{
    sss_leaf_t *const leaf = list->newest.leaf;
    const sss_pair_t own = plane_slots(1U) << list->newest.slot;
    leaf->planes[0] |= plane_fill(colour) & own;
    SSS_LOOP_LIMIT(paint_planes, list->plane_words - 1U);
    sss_pair_t *plane = leaf->planes;
    for (uint32_t rest = colour >> 2U; rest != 0U; rest >>= 2U) {
        const sss_pair_t bits = plane_fill(rest) & own;
        SSS_LOOP_PASS(paint_planes, bits);
        plane++;
        *plane |= bits;
    }

    /* A child always has coloured rows already, so one that gains a colour is mixed. */
    SSS_LOOP_LIMIT(paint_climb, list->height - 1U);
    const sss_block_t *block = &leaf->block;
    while (block->parent != NO_BLOCK) {
        sss_branch_t *const parent = branch_at(list, block->parent);
        const uint32_t child = bits_only(block->slot);
        SSS_LOOP_PASS(paint_climb, child);
        if ((parent->colours[colour] & child) != 0U) {
            break;
        }
        parent->colours[colour] |= (sss_index_t)child;
        parent->mixed |= (sss_index_t)child;
        block = &parent->block;
    }
    list->colour_of[list->length] = (uint8_t)colour;
}

/* Puts a new row into a gap, which becomes two: a new one on `side` of the row, no shallower than
 * the old, and the old on the other. Both stay in the old gap's leaf, so no minimum above changes. */
SSS_INLINE void list_insert(sss_list_t *list, sss_cursor_t into, sss_side_t side, uint32_t node,
                            uint32_t depth)
{
    sss_leaf_t *const leaf = into.leaf;
    const uint32_t row = list->length + 1U;
    sss_gap_t left = gap_make(depth, row);
    sss_gap_t right = cursor_gap(into);
    if (side == SIDE_LEFT) {
        list->node_of[row] = (sss_index_t)node;
    } else {
        const uint32_t follower = gap_target(right);
        list->node_of[row] = list->node_of[follower];
        list->node_of[follower] = (sss_index_t)node;
        left = gap_retarget(right, row);
        right = gap_make(depth, follower);
    }
    list->leaf_of[row] = (sss_index_t)block_unit(list, &leaf->block);
    list->length = row;
    list->newest = into;

    const sss_pair_t moved = ~plane_slots(bits_before(into.slot));
    leaf->planes[0] += leaf->planes[0] & moved;
    SSS_LOOP_LIMIT(open_planes, list->plane_words - 1U);
    for (uint32_t word = 1U; word < list->plane_words; word++) {
        const sss_pair_t plane = leaf->planes[word];
        SSS_LOOP_PASS(open_planes, plane);
        leaf->planes[word] = plane + (plane & moved);
    }

    block_double_gap(list, &leaf->block, into.slot, left, right, false);
    if (leaf->block.count >= LEAF_RIPE) {
        sss_list_rebalance(list);
    }
}

#endif
