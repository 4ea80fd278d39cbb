/* How the list's B-tree starts and grows: ripening, and the one split that a push may make. */
#include "block.h"

#define HALF (SLOTS / 2U)

void sss_list_configure(sss_list_t *list, uint32_t sigma)
{
    list->sigma = (uint16_t)sigma;
    list->plane_words = (uint8_t)SSS_PLANE_WORDS_(sigma);
    list->leaf_units = (sss_index_t)(SSS_LEAF_BYTES_(sigma) / SSS_UNIT_);
    list->branch_units = (sss_index_t)(SSS_BRANCH_BYTES_(sigma) / SSS_UNIT_);
}

SSS_INLINE uint32_t allocate(sss_list_t *list, uint32_t units)
{
    const uint32_t unit = list->pool_next;
    list->pool_next = (sss_index_t)(unit + units);
    return unit;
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
    start_root(list, allocate(list, list->leaf_units), 0U);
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
    const uint32_t unit = allocate(list, list->branch_units);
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

/* Moves the gaps from `cut` on into a new sibling, and enters both halves in the parent. The left
 * half keeps its prefix minima and the right half its suffix minima; the other two are made anew. */
static void divide(sss_list_t *list, sss_block_t *left, sss_block_t *right, uint32_t cut)
{
    SSS_LOOP_LIMIT(divide, SLOTS); /* the two loops share the block's gaps */
    const uint32_t count = left->count;
    sss_gap_t right_min = GAP_ENDLESS;
    uint32_t minima = 0U;
    uint32_t own = 1U;
    const sss_gap_t *from = &left->gaps[cut];
    sss_gap_t *to = right->gaps;
    do {
        const sss_gap_t gap = *from;
        SSS_LOOP_PASS(divide, gap);
        *to = gap;
        if (gap < right_min) {
            right_min = gap;
            minima |= own;
        }
        own <<= 1U;
        from++;
        to++;
    } while (from != &left->gaps[count]);
    right->prefix_minima = (sss_index_t)minima;
    right->suffix_minima = (sss_index_t)(left->suffix_minima >> cut);
    right->count = (uint8_t)(count - cut);
    right->node = (sss_index_t)gap_node(list, right_min);
    right->parent = left->parent;

    sss_gap_t left_min = GAP_ENDLESS;
    minima = 0U;
    from = &left->gaps[cut];
    own = bits_only(cut - 1U);
    do {
        from--;
        const sss_gap_t gap = *from;
        SSS_LOOP_PASS(divide, gap);
        if (gap < left_min) {
            left_min = gap;
            minima |= own;
        }
        own >>= 1U;
    } while (own != 0U);
    left->prefix_minima &= (sss_index_t)bits_before(cut);
    left->suffix_minima = (sss_index_t)minima;
    left->count = (uint8_t)cut;
    left->node = (sss_index_t)gap_node(list, left_min);

    sss_block_t *const parent = block_at(list, left->parent);
    SSS_LOOP_LIMIT(renumber, SLOTS - 1U);
    const uint32_t place = left->slot;
    block_double_gap(parent, place, gap_retarget(left_min, GAP_IN_BLOCK | block_unit(list, left)),
                     gap_retarget(right_min, GAP_IN_BLOCK | block_unit(list, right)));
    uint32_t slot = parent->count - 1U;
    do {
        sss_block_t *const child = block_at(list, gap_target(parent->gaps[slot]));
        SSS_LOOP_PASS(renumber, child);
        child->slot = (uint8_t)slot;
        slot--;
    } while (slot != place);
}

/* A set of the parent's children after the child `own` has split, with neither half in it. */
SSS_INLINE uint32_t without_halves(uint32_t children, uint32_t own)
{
    return bits_open(children & ~own, 0U - own);
}

/* Tells the parent which colours a leaf that has just split has, and its rows where they are. */
static void adopt_rows(sss_list_t *list, const sss_block_t *leaf, sss_branch_t *parent)
{
    SSS_LOOP_LIMIT(adopt_rows, HALF);
    const uint32_t own = bits_only(leaf->slot);
    const uint32_t unit = block_unit(list, leaf);
    const uint8_t *const colour_of = list->colour_of;
    sss_index_t *const leaf_of = list->leaf_of;
    const uint32_t first_colour = colour_of[gap_target(leaf->gaps[0])];
    uint32_t differences = 0U;
    for (uint32_t slot = 0U; slot < HALF; slot++) {
        const uint32_t row = gap_target(leaf->gaps[slot]);
        SSS_LOOP_PASS(adopt_rows, row);
        const uint32_t colour = colour_of[row];
        leaf_of[row] = (sss_index_t)unit;
        parent->colours[colour] |= (sss_index_t)own;
        differences |= colour ^ first_colour;
    }
    if (differences != 0U) {
        parent->mixed |= (sss_index_t)own;
    }
}

static void split_leaf(sss_list_t *list, sss_leaf_t *left)
{
    const uint32_t unit = allocate(list, list->leaf_units);
    sss_leaf_t *const right = leaf_at(list, unit);
    sss_branch_t *const parent = branch_at(list, left->block.parent);
    const uint32_t own = bits_only(left->block.slot);

    /* The newest row has no colour. It borrows one from its own half, which changes no summary. */
    list->colour_of[list->length] = list->colour_of[gap_target(left->block.gaps[list->newest.slot ^ 1U])];
    if (list->newest.slot >= HALF) {
        list->newest.leaf = right;
        list->newest.slot -= HALF;
    }
    right->block.as.next = left->block.as.next;
    left->block.as.next = (sss_index_t)unit;

    SSS_LOOP_LIMIT(divide_planes, list->plane_words);
    for (uint32_t word = 0U; word < list->plane_words; word++) {
        const sss_pair_t plane = left->planes[word];
        SSS_LOOP_PASS(divide_planes, plane);
        left->planes[word] = plane & plane_slots(bits_before(HALF));
        right->planes[word] = (plane >> HALF) & plane_slots(bits_before(HALF));
    }

    SSS_LOOP_LIMIT(open_colours, list->sigma);
    parent->ripe = (sss_index_t)without_halves(parent->ripe, own);
    parent->mixed = (sss_index_t)without_halves(parent->mixed, own);
    const sss_index_t *const end = &parent->colours[list->sigma];
    sss_index_t *children = parent->colours;
    do {
        const uint32_t old = *children;
        SSS_LOOP_PASS(open_colours, old);
        *children = (sss_index_t)without_halves(old, own);
        children++;
    } while (children != end);

    divide(list, &left->block, &right->block, HALF);
    adopt_rows(list, &left->block, parent);
    adopt_rows(list, &right->block, parent);
}

/* Hands children over from the right end until they weigh half the load, and returns how many are
 * left. The load is odd, so even a ripe child at the cut leaves both halves at least half loaded. */
SSS_INLINE uint32_t hand_over_children(sss_list_t *list, sss_branch_t *left, sss_branch_t *right)
{
    SSS_LOOP_LIMIT(weigh, HALF);
    const uint32_t count = left->block.count;
    uint32_t cut = count;
    uint32_t load = 0U;
    do {
        cut--;
        load += 1U + (((uint32_t)left->ripe >> cut) & 1U);
        SSS_LOOP_PASS(weigh, load);
    } while (load < HALF);
    right->block.as.load = (sss_index_t)load;
    left->block.as.load = (sss_index_t)((BRANCH_RIPE + 1U) - load);

    SSS_LOOP_LIMIT(hand_over, HALF);
    const uint32_t unit = block_unit(list, &right->block);
    for (uint32_t slot = cut; slot != count; slot++) {
        sss_block_t *const child = block_at(list, gap_target(left->block.gaps[slot]));
        SSS_LOOP_PASS(hand_over, child);
        child->parent = (sss_index_t)unit;
        child->slot = (uint8_t)(slot - cut);
    }
    return cut;
}

static void split_branch(sss_list_t *list, sss_branch_t *left)
{
    sss_branch_t *const right = branch_at(list, allocate(list, list->branch_units));
    sss_branch_t *const parent = branch_at(list, left->block.parent);
    const uint32_t own = bits_only(left->block.slot);
    const uint32_t cut = hand_over_children(list, left, right);
    const uint32_t kept = bits_before(cut);

    SSS_LOOP_LIMIT(divide_colours, list->sigma);
    uint32_t seen = 0U; /* the halves in which a colour has turned up */
    uint32_t mixed = without_halves(parent->mixed, own);
    for (uint32_t colour = 0U; colour < list->sigma; colour++) {
        const uint32_t children = left->colours[colour];
        SSS_LOOP_PASS(divide_colours, children);
        const uint32_t halves = (((children & kept) != 0U) ? own : 0U) | (((children >> cut) != 0U) ? (own << 1U) : 0U);
        left->colours[colour] = (sss_index_t)(children & kept);
        right->colours[colour] = (sss_index_t)(children >> cut);
        parent->colours[colour] = (sss_index_t)(without_halves(parent->colours[colour], own) | halves);
        mixed |= seen & halves;
        seen |= halves;
    }
    parent->mixed = (sss_index_t)mixed;
    parent->ripe = (sss_index_t)without_halves(parent->ripe, own);
    right->mixed = (sss_index_t)(left->mixed >> cut);
    right->ripe = (sss_index_t)(left->ripe >> cut);
    left->mixed &= (sss_index_t)kept;
    left->ripe &= (sss_index_t)kept;
    divide(list, &left->block, &right->block, cut);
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
    sss_block_t *const full = (leaf->block.count > LEAF_RIPE) ? &leaf->block : ripen(list, &leaf->block);
    if (full == NULL) {
        return;
    }
    if (full->parent == NO_BLOCK) {
        raise_root(list, full);
    }
    if (full == &leaf->block) {
        split_leaf(list, leaf);
    } else {
        split_branch(list, (sss_branch_t *)full);
    }
}
