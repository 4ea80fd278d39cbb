/* The one split that a push may make: a block becomes two halves, and its parent learns of both. */
#include "block.h"

#define HALF (SLOTS / 2U)

/* A block being divided. The left half stays in place. */
typedef struct {
    sss_block_t *left;
    sss_block_t *right;
    sss_branch_t *parent;
    uint32_t cut; /* the first slot that moves */
    uint32_t own; /* the left half's slot in the parent, as a set; the right half takes the next */
} sss_split_t;

/* A set of the parent's children after the split, with neither half in it. */
SSS_INLINE uint32_t without_halves(uint32_t children, uint32_t own)
{
    return bits_open(children & ~own, 0U - own);
}

/* Moves the right half's gaps and tells each row or child where it now is. The half keeps its
 * suffix minima, and its prefix minima are found on the way. Returns its shallowest gap. */
SSS_INLINE sss_gap_t move_right_half(const sss_list_t *list, const sss_split_t *split, bool leaves)
{
    SSS_LOOP_LIMIT(move, HALF);
    sss_block_t *const right = split->right;
    const sss_gap_t *const from = &split->left->gaps[split->cut];
    const uint32_t count = (leaves ? SLOTS : split->left->count) - split->cut;
    const uint32_t unit = block_unit(list, right);
    sss_index_t *const leaf_of = list->leaf_of;
    const uint8_t *const colour_of = list->colour_of;
    sss_gap_t min = GAP_ENDLESS;
    uint32_t minima = 0U;
    uint32_t slot = 0U;
    uint32_t mark = 1U;
    do {
        const sss_gap_t gap = from[slot];
        SSS_LOOP_PASS(move, gap);
        right->gaps[slot] = gap;
        if (leaves) {
            leaf_of[gap_target(gap)] = (sss_index_t)unit;
            split->parent->colours[colour_of[gap_target(gap)]] |= (sss_index_t)(split->own << 1U);
        } else {
            block_at(list, gap_target(gap))->parent = (sss_index_t)unit;
            block_at(list, gap_target(gap))->slot = (uint8_t)slot;
        }
        if (gap < min) {
            min = gap;
            minima |= mark;
        }
        mark <<= 1U;
        slot++;
    } while (slot != count);
    right->prefix_minima = (sss_index_t)minima;
    right->suffix_minima = (sss_index_t)(split->left->suffix_minima >> split->cut);
    right->count = (uint8_t)count;
    right->parent = split->left->parent;
    return min;
}

/* The mirror image for the half that stays: it keeps its prefix minima. */
SSS_INLINE sss_gap_t trim_left_half(const sss_list_t *list, const sss_split_t *split, bool leaves)
{
    SSS_LOOP_LIMIT(trim, HALF + 1U);
    sss_block_t *const left = split->left;
    const uint8_t *const colour_of = list->colour_of;
    const sss_gap_t *at = &left->gaps[split->cut];
    sss_gap_t min = GAP_ENDLESS;
    uint32_t minima = 0U;
    do {
        at--;
        const sss_gap_t gap = *at;
        SSS_LOOP_PASS(trim, gap);
        if (leaves) {
            split->parent->colours[colour_of[gap_target(gap)]] |= (sss_index_t)split->own;
        }
        minima <<= 1U;
        if (gap < min) {
            min = gap;
            minima++;
        }
    } while (at != left->gaps);
    left->prefix_minima &= (sss_index_t)bits_before(split->cut);
    left->suffix_minima = (sss_index_t)minima;
    left->count = (uint8_t)split->cut;
    return min;
}

/* Gives the parent a gap for each half, and renumbers the children behind them. */
static void enter_halves(const sss_list_t *list, sss_block_t *left, sss_gap_t left_min,
                         sss_gap_t right_min, sss_block_t *right)
{
    SSS_LOOP_LIMIT(shift_children, SLOTS - 1U);
    sss_block_t *const parent = block_at(list, left->parent);
    const uint32_t place = left->slot;
    const sss_gap_t left_gap = gap_retarget(left_min, GAP_IN_BLOCK | block_unit(list, left));
    const sss_gap_t right_gap = gap_retarget(right_min, GAP_IN_BLOCK | block_unit(list, right));
    left->node = (sss_index_t)gap_node(list, left_min);
    right->node = (sss_index_t)gap_node(list, right_min);

    uint32_t slot = parent->count;
    block_double_gap(parent, place, left_gap, right_gap);
    parent->gaps[place] = right_gap; /* the loop moves it up, and numbers it too */
    do {
        const sss_gap_t gap = parent->gaps[slot - 1U];
        SSS_LOOP_PASS(shift_children, gap);
        parent->gaps[slot] = gap;
        block_at(list, gap_target(gap))->slot = (uint8_t)slot;
        slot--;
    } while (slot != place);
    parent->gaps[place] = left_gap;
}

SSS_INLINE void divide(const sss_list_t *list, const sss_split_t *split, bool leaves)
{
    const sss_gap_t right_min = move_right_half(list, split, leaves);
    const sss_gap_t left_min = trim_left_half(list, split, leaves);
    enter_halves(list, split->left, left_min, right_min, split->right);
}

/* Divides a leaf's planes, and returns which halves are mixed: bit 0 the left, bit 1 the right. A
 * half has one colour if no plane changes between neighbouring slots. */
SSS_INLINE uint32_t divide_planes(const sss_list_t *list, sss_leaf_t *left, sss_leaf_t *right)
{
    SSS_LOOP_LIMIT(divide_planes, list->plane_words);
    const uint32_t blank = list->newest.slot;
    sss_pair_t changes = 0U;
    uint32_t word = 0U;
    do {
        const sss_pair_t plane = left->planes[word];
        SSS_LOOP_PASS(divide_planes, plane);
        left->planes[word] = plane & plane_slots(bits_before(HALF));
        right->planes[word] = (plane >> HALF) & plane_slots(bits_before(HALF));
        /* The newest row's slot takes the bits of its neighbour in the same half. */
        const sss_pair_t filled = plane | (((plane >> (blank ^ 1U)) & plane_slots(1U)) << blank);
        changes |= filled ^ (filled >> 1U);
        word++;
    } while (word != list->plane_words);
    const uint32_t edges = (uint32_t)(changes | (changes >> SLOTS));
    return (((edges & bits_before(HALF - 1U)) != 0U) ? 1U : 0U) |
           ((((edges >> HALF) & bits_before(HALF - 1U)) != 0U) ? 2U : 0U);
}

/* Leaves both halves without a colour in the parent. Each row then enters its own. */
SSS_INLINE void open_colours(const sss_list_t *list, sss_branch_t *parent, uint32_t own)
{
    SSS_LOOP_LIMIT(open_colours, list->sigma);
    const sss_index_t *const end = &parent->colours[list->sigma];
    sss_index_t *children = parent->colours;
    do {
        const uint32_t old = *children;
        SSS_LOOP_PASS(open_colours, old);
        *children = (sss_index_t)without_halves(old, own);
        children++;
    } while (children != end);
}

void sss_list_split_leaf(sss_list_t *list, sss_leaf_t *left)
{
    const uint32_t unit = block_allocate(list, list->leaf_units);
    sss_leaf_t *const right = leaf_at(list, unit);
    sss_branch_t *const parent = branch_at(list, left->block.parent);
    const sss_split_t split = {&left->block, &right->block, parent, HALF,
                               bits_only(left->block.slot)};

    open_colours(list, parent, split.own);
    parent->ripe = (sss_index_t)without_halves(parent->ripe, split.own);
    parent->mixed = (sss_index_t)(without_halves(parent->mixed, split.own) |
                                  (divide_planes(list, left, right) << left->block.slot));

    /* The newest row has no colour. It borrows one from its own half, which changes no summary. */
    list->colour_of[list->length] =
        list->colour_of[gap_target(left->block.gaps[list->newest.slot ^ 1U])];
    if (list->newest.slot >= HALF) {
        list->newest.leaf = right;
        list->newest.slot -= HALF;
    }
    right->block.as.next = left->block.as.next;
    left->block.as.next = (sss_index_t)unit;
    divide(list, &split, true);
}

/* Takes children from the right end until they weigh half the load, and returns how many are left.
 * The load is odd, so even a ripe child at the cut leaves both halves at least half loaded. */
SSS_INLINE uint32_t share_load(sss_branch_t *left, sss_branch_t *right)
{
    SSS_LOOP_LIMIT(weigh, HALF);
    uint32_t cut = left->block.count;
    uint32_t ripe = (uint32_t)left->ripe << (32U - cut);
    uint32_t load = 0U;
    do {
        load += 1U + (ripe >> 31U);
        SSS_LOOP_PASS(weigh, load);
        ripe <<= 1U;
        cut--;
    } while (load < HALF);
    right->block.as.load = (sss_index_t)load;
    left->block.as.load = (sss_index_t)((BRANCH_RIPE + 1U) - load);
    return cut;
}

/* Divides a branch's colours, and tells the parent which half has which, and which is mixed. */
SSS_INLINE void divide_colours(const sss_list_t *list, sss_branch_t *left, sss_branch_t *right,
                               const sss_split_t *split)
{
    sss_branch_t *const parent = split->parent;
    const uint32_t own = split->own;
    const uint32_t cut = split->cut;
    const uint32_t kept = bits_before(cut);
    SSS_LOOP_LIMIT(divide_colours, list->sigma);
    uint32_t seen = 0U; /* the halves in which a colour has turned up */
    uint32_t mixed = without_halves(parent->mixed, own);
    uint32_t colour = list->sigma;
    do {
        colour--;
        const uint32_t children = left->colours[colour];
        SSS_LOOP_PASS(divide_colours, children);
        const uint32_t halves =
            (((children & kept) != 0U) ? own : 0U) | (((children >> cut) != 0U) ? (own << 1U) : 0U);
        left->colours[colour] = (sss_index_t)(children & kept);
        right->colours[colour] = (sss_index_t)(children >> cut);
        parent->colours[colour] =
            (sss_index_t)(without_halves(parent->colours[colour], own) | halves);
        mixed |= seen & halves;
        seen |= halves;
    } while (colour != 0U);
    parent->mixed = (sss_index_t)mixed;
}

void sss_list_split_branch(sss_list_t *list, sss_branch_t *left)
{
    sss_branch_t *const right = branch_at(list, block_allocate(list, list->branch_units));
    sss_branch_t *const parent = branch_at(list, left->block.parent);
    const uint32_t own = bits_only(left->block.slot);
    const uint32_t cut = share_load(left, right);
    const uint32_t kept = bits_before(cut);
    const sss_split_t split = {&left->block, &right->block, parent, cut, own};

    divide_colours(list, left, right, &split);
    parent->ripe = (sss_index_t)without_halves(parent->ripe, own);
    right->mixed = (sss_index_t)(left->mixed >> cut);
    right->ripe = (sss_index_t)(left->ripe >> cut);
    left->mixed &= (sss_index_t)kept;
    left->ripe &= (sss_index_t)kept;
    divide(list, &split, false);
}
