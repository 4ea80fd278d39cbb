/* How the list's B-tree starts and grows: which block ripens or splits, and when the root rises. */
#include "block.h"

void sss_list_configure(sss_list_t *list, uint32_t sigma)
{
    list->sigma = (uint16_t)sigma;
    list->plane_words = (uint8_t)SSS_PLANE_WORDS_(sigma);
    const size_t leaf_units = SSS_LEAF_BYTES_(sigma) / SSS_UNIT_;
    list->leaf_units = (sss_index_t)leaf_units;
    list->branch_units = (sss_index_t)(SSS_BRANCH_BYTES_(sigma) / SSS_UNIT_);
}

/* Makes a block the root, with one gap of depth 0. */
SSS_INLINE void start_root(sss_list_t *list, uint32_t unit, sss_gap_t target)
{
    sss_block_t *const root = block_at(list, unit);
    root->prefix_minima = 1U;
    root->suffix_minima = 1U;
    root->parent = NO_BLOCK;
    root->count = 1U;
    root->gaps[0] = gap_make(0U, 0U) | target;
    list->root = (sss_index_t)unit;
}

void sss_list_reset(sss_list_t *list)
{
    SSS_LOOP_LIMIT(clear_planes, list->plane_words);
    sss_leaf_t *const leaf = leaf_at(list, FIRST_BLOCK);
    list->pool_next = FIRST_BLOCK;
    start_root(list, block_allocate(list, list->leaf_units), 0U);
    leaf->block.as.next = NO_BLOCK;
    for (uint32_t word = 0U; word < list->plane_words; word++) {
        leaf->planes[word] = 0U;
        SSS_LOOP_PASS(clear_planes, word);
    }
    list->height = 1U;
    list->length = 0U;
    list->newest.leaf = leaf;
    list->newest.slot = 0U;
    list->leaf_of[0] = FIRST_BLOCK;
    list->node_of[0] = 0U;
}

/* Puts a new root above the old one, which is about to split. That split fills in the colours. */
static void raise_root(sss_list_t *list, sss_block_t *old_root)
{
    SSS_LOOP_LIMIT(clear_colours, list->sigma);
    const uint32_t unit = block_allocate(list, list->branch_units);
    sss_branch_t *const root = branch_at(list, unit);
    start_root(list, unit, GAP_IN_BLOCK | list->root);
    root->block.as.load = 2U;
    root->ripe = 0U;
    root->mixed = 0U;
    for (uint32_t colour = 0U; colour < list->sigma; colour++) {
        root->colours[colour] = 0U;
        SSS_LOOP_PASS(clear_colours, colour);
    }
    old_root->parent = (sss_index_t)unit;
    old_root->slot = 0U;
    list->height++;
}

/* Adds a ripe block's second unit of load to its parent, and so on while blocks ripen. Returns the
 * branch that this overloads, if any. */
SSS_INLINE sss_block_t *ripen(const sss_list_t *list, const sss_block_t *leaf)
{
    SSS_LOOP_LIMIT(ripen, list->height - 1U);
    const sss_block_t *block = leaf;
    while (block->parent != NO_BLOCK) {
        sss_branch_t *const parent = branch_at(list, block->parent);
        const uint32_t load = parent->block.as.load + 1U;
        SSS_LOOP_PASS(ripen, load);
        parent->ripe |= (sss_index_t)bits_only(block->slot);
        parent->block.as.load = (sss_index_t)load;
        if (load != BRANCH_RIPE) {
            return (load > BRANCH_RIPE) ? &parent->block : NULL;
        }
        block = &parent->block;
    }
    return NULL;
}

void sss_list_rebalance(sss_list_t *list)
{
    sss_leaf_t *const leaf = list->newest.leaf;
    sss_block_t *const full =
        (leaf->block.count > LEAF_RIPE) ? &leaf->block : ripen(list, &leaf->block);
    if (full == NULL) {
        return;
    }
    if (full->parent == NO_BLOCK) {
        raise_root(list, full);
    }
    if (full == &leaf->block) {
        sss_list_split_leaf(list, leaf);
    } else {
        sss_list_split_branch(list, (sss_branch_t *)full);
    }
}
