/* The list's searches. Each climbs from a leaf until a block holds what it seeks, turns there, and
 * descends. Only a range in the middle of a block needs a loop; one at an end is a bit scan. */
#include "block.h"

/* The slots on one side of a slot. */
SSS_INLINE uint32_t beyond(uint32_t slot, sss_side_t side)
{
    return (side == SIDE_LEFT) ? bits_before(slot) : bits_after(slot);
}

/* The gaps on one side of a leaf's row. The gap in the row's own slot lies to its left. */
SSS_INLINE uint32_t gaps_beyond(uint32_t slot, sss_side_t side)
{
    return (side == SIDE_LEFT) ? ~bits_after(slot) : bits_after(slot);
}

/* The first of some slots that a search towards `side` meets. */
SSS_INLINE uint32_t first_met(uint32_t slots, sss_side_t side)
{
    return (side == SIDE_LEFT) ? bits_highest(slots) : bits_lowest(slots);
}

/* Lowers `min` to the shallowest gap in the slots from `begin` up to, but not including, `end`. */
SSS_INLINE sss_gap_t range_min(const sss_block_t *block, uint32_t begin, uint32_t end,
                               sss_gap_t min)
{
    SSS_LOOP_LIMIT(turn, SLOTS - 1U);
    sss_gap_t lowest = min;
    const sss_gap_t *const stop = &block->gaps[end];
    for (const sss_gap_t *at = &block->gaps[begin]; at != stop; at++) {
        const sss_gap_t gap = *at;
        SSS_LOOP_PASS(turn, gap);
        lowest = gap_min(lowest, gap);
    }
    return lowest;
}

SSS_OUT_OF_LINE sss_pair_t sss_list_upper_planes(const sss_list_t *list, const sss_leaf_t *leaf,
                                                 uint32_t colour)
{
    SSS_LOOP_LIMIT(match_planes, list->plane_words - 1U);
    sss_pair_t differing = 0U;
    uint32_t word = list->plane_words - 1U;
    do {
        const sss_pair_t plane = leaf->planes[word];
        SSS_LOOP_PASS(match_planes, plane);
        differing |= plane ^ plane_fill(colour >> (2U * word));
        word--;
    } while (word != 0U);
    return differing;
}

/* The slots that hold the colour or, if not `same`, any other. */
SSS_INLINE uint32_t leaf_hits(const sss_list_t *list, const sss_leaf_t *leaf, uint32_t colour,
                              bool same)
{
    const uint32_t differing = leaf_differing(list, leaf, colour);
    return same ? ~differing : differing;
}

SSS_INLINE uint32_t branch_hits(const sss_branch_t *branch, uint32_t colour, bool same,
                                uint32_t among)
{
    const uint32_t having = branch->colours[colour];
    return same ? having : ((~having | branch->mixed) & among);
}

/* The coloured predecessor or successor of the paper, and the LCA with it, in one walk. */
SSS_INLINE sss_gap_t nearest(const sss_list_t *list, const sss_cursor_t *from, sss_side_t side,
                             uint32_t colour, bool same, uint32_t *row)
{
    const sss_block_t *block = &from->leaf->block;
    uint32_t slot = from->slot;
    uint32_t hits = leaf_hits(list, from->leaf, colour, same) & beyond(slot, side);
    if (side == SIDE_RIGHT) {
        hits &= bits_first(block->count);
    }
    if (hits != 0U) {
        const uint32_t hit = first_met(hits, side);
        *row = gap_target(block->gaps[hit]);
        return (side == SIDE_LEFT) ? range_min(block, hit + 1U, slot, block->gaps[slot])
                                   : range_min(block, slot + 1U, hit, block->gaps[hit]);
    }

    SSS_LOOP_LIMIT(colour_climb, list->height - 1U);
    SSS_LOOP_LIMIT(colour_descent, list->height - 2U); /* branches below the turn: not the root */
    sss_gap_t min = block_end_min(block, side, gaps_beyond(slot, side));
    for (;;) {
        if (block->parent == NO_BLOCK) {
            return GAP_NONE;
        }
        const sss_branch_t *const branch = branch_at(list, block->parent);
        slot = block->slot;
        block = &branch->block;
        hits = branch_hits(branch, colour, same,
                           (side == SIDE_LEFT) ? UINT32_MAX : bits_first(block->count)) &
               beyond(slot, side);
        SSS_LOOP_PASS(colour_climb, block);
        if (hits != 0U) {
            break;
        }
        min = gap_min(min, block_end_min(block, side, beyond(slot, side)));
    }

    uint32_t hit = first_met(hits, side);
    min = (side == SIDE_LEFT) ? range_min(block, hit + 1U, slot, min)
                              : range_min(block, slot + 1U, hit, min);

    block = block_at(list, gap_target(block->gaps[hit]));
    while ((block->gaps[0] & GAP_IN_BLOCK) != 0U) {
        hits = branch_hits((const sss_branch_t *)block, colour, same,
                           (side == SIDE_LEFT) ? bits_first(block->count) : UINT32_MAX);
        SSS_LOOP_PASS(colour_descent, hits);
        hit = first_met(hits, side);
        min = gap_min(min, block_end_min(block, opposite(side), beyond(hit, opposite(side))));
        block = block_at(list, gap_target(block->gaps[hit]));
    }

    hits = leaf_hits(list, (const sss_leaf_t *)block, colour, same);
    if (side == SIDE_LEFT) {
        hits &= bits_first(block->count);
    }
    hit = first_met(hits, side);
    *row = gap_target(block->gaps[hit]);
    return gap_min(min, block_end_min(block, opposite(side), gaps_beyond(hit, opposite(side))));
}

sss_gap_t sss_list_same_left(const sss_list_t *list, const sss_cursor_t *from, uint32_t colour,
                             uint32_t *row)
{
    return nearest(list, from, SIDE_LEFT, colour, true, row);
}

sss_gap_t sss_list_same_right(const sss_list_t *list, const sss_cursor_t *from, uint32_t colour,
                              uint32_t *row)
{
    return nearest(list, from, SIDE_RIGHT, colour, true, row);
}

sss_gap_t sss_list_other_left(const sss_list_t *list, uint32_t colour)
{
    uint32_t row;
    return nearest(list, &list->newest, SIDE_LEFT, colour, false, &row);
}

sss_gap_t sss_list_other_right(const sss_list_t *list, uint32_t colour)
{
    uint32_t row;
    return nearest(list, &list->newest, SIDE_RIGHT, colour, false, &row);
}

uint32_t sss_list_predecessor(const sss_list_t *list, uint32_t colour)
{
    SSS_LOOP_LIMIT(predecessor_climb, list->height - 1U);
    const sss_block_t *block = &list->newest.leaf->block;
    uint32_t hits =
        leaf_hits(list, list->newest.leaf, colour, true) & bits_before(list->newest.slot);
    while (hits == 0U) {
        if (block->parent == NO_BLOCK) {
            return NO_ROW;
        }
        const sss_branch_t *const branch = branch_at(list, block->parent);
        hits = branch->colours[colour] & bits_before(block->slot);
        SSS_LOOP_PASS(predecessor_climb, hits);
        block = &branch->block;
    }
    SSS_LOOP_LIMIT(predecessor_descent, list->height - 2U);
    sss_gap_t gap = block->gaps[bits_highest(hits)];
    if ((gap & GAP_IN_BLOCK) != 0U) {
        block = block_at(list, gap_target(gap));
        while ((block->gaps[0] & GAP_IN_BLOCK) != 0U) {
            hits = ((const sss_branch_t *)block)->colours[colour];
            SSS_LOOP_PASS(predecessor_descent, hits);
            block = block_at(list, gap_target(block->gaps[bits_highest(hits)]));
        }
        hits = leaf_hits(list, (const sss_leaf_t *)block, colour, true) & bits_first(block->count);
        gap = block->gaps[bits_highest(hits)];
    }
    return gap_target(gap);
}

/* A weighted ancestor query, on one side of a row. */
SSS_INLINE sss_gap_t reach(const sss_list_t *list, const sss_cursor_t *from, sss_side_t side,
                           uint32_t depth, sss_gap_t *passed)
{
    SSS_LOOP_LIMIT(depth_climb, list->height - 1U);
    const sss_gap_t deeper = gap_make(depth + 1U, 0U);
    const sss_block_t *block = &from->leaf->block;
    sss_gap_t min = GAP_ENDLESS;
    uint32_t slot = from->slot;
    sss_gap_t gap = block_end_min(block, side, gaps_beyond(slot, side));
    if (side == SIDE_LEFT) {
        slot++;
    }
    while (gap >= deeper) {
        min = gap_min(min, gap);
        slot = block->slot;
        block = block_at(list, block->parent);
        SSS_LOOP_PASS(depth_climb, block);
        gap = block_end_min(block, side, beyond(slot, side));
    }

    SSS_LOOP_LIMIT(depth_turn, SLOTS - 1U);
    const sss_gap_t *at = &block->gaps[(side == SIDE_LEFT) ? (slot - 1U) : (slot + 1U)];
    gap = *at;
    while (gap >= deeper) {
        min = gap_min(min, gap);
        at = (side == SIDE_LEFT) ? (at - 1) : (at + 1);
        gap = *at;
        SSS_LOOP_PASS(depth_turn, gap);
    }

    /* Below the turn a scan starts at a block's end, so a bit scan finds the minimum that it
     * passed. */
    SSS_LOOP_LIMIT(depth_descent, list->height - 1U);
    while ((gap & GAP_IN_BLOCK) != 0U) {
        SSS_LOOP_LIMIT(depth_scan, SLOTS);
        block = block_at(list, gap_target(gap));
        SSS_LOOP_PASS(depth_descent, block);
        at = (side == SIDE_LEFT) ? &block->gaps[block->count] : block->gaps;
        do {
            gap = (side == SIDE_LEFT) ? at[-1] : at[0];
            at = (side == SIDE_LEFT) ? (at - 1) : (at + 1);
            SSS_LOOP_PASS(depth_scan, gap);
        } while (gap >= deeper);
        slot = (uint32_t)(at - block->gaps) - ((side == SIDE_LEFT) ? 0U : 1U);
        min = gap_min(min, block_end_min(block, opposite(side), beyond(slot, opposite(side))));
    }
    *passed = min;
    return gap;
}

sss_gap_t sss_list_reach_left(const sss_list_t *list, const sss_cursor_t *from, uint32_t depth,
                              sss_gap_t *passed)
{
    return reach(list, from, SIDE_LEFT, depth, passed);
}

sss_gap_t sss_list_reach_right(const sss_list_t *list, const sss_cursor_t *from, uint32_t depth,
                               sss_gap_t *passed)
{
    return reach(list, from, SIDE_RIGHT, depth, passed);
}
