/* Van Emde Boas sets of small numbers, called keys, that only grow.
 *
 * A node of height 0 holds a word of keys. A higher node cuts a key into two halves. It has a
 * *cluster* of low halves for each high half, and a *summary* of the high halves whose clusters are
 * not empty. Both are one lower, so the bits of a key double with each height. The nodes lie in one
 * array: a node, its summary, then its clusters. All zeros is the empty set.
 *
 * A node's members are its two ends and what it holds below. The ends need not be held below, so an
 * insertion into an empty node stops there, and every operation follows a single path. */
#ifndef SSS_VEB_H
#define SSS_VEB_H

#include "unit.h"

#define WORD_SHIFT SSS_WORD_SHIFT_
#define VEB_HEIGHTS 4U

typedef struct {
    uint32_t reach[2]; /* by side: veb_reach of its last member on that side, or 0 if it has none */
    uint32_t keys;     /* at height 0 */
} sss_veb_t;

/* The bits of a key in a node of some height. */
SSS_INLINE uint32_t veb_key_bits(uint32_t height)
{
    return WORD_SHIFT << height;
}

/* The nodes of a whole set of some height. No cluster or summary is higher than 2. */
#define VEB_NODES_1 (2U + ((uint32_t)1U << WORD_SHIFT))
#define VEB_NODES_2 (1U + (VEB_NODES_1 * (1U + ((uint32_t)1U << (2U * WORD_SHIFT)))))
SSS_INLINE uint32_t veb_whole_nodes(uint32_t height)
{
    static const uint32_t nodes[VEB_HEIGHTS - 1U] = {1U, VEB_NODES_1, VEB_NODES_2};
    return nodes[height];
}

/* The least height that holds keys up to `last`. */
SSS_INLINE uint32_t veb_height(uint32_t last)
{
    return (((last >> veb_key_bits(0U)) != 0U) ? 1U : 0U) +
           (((last >> veb_key_bits(1U)) != 0U) ? 1U : 0U) +
           (((last >> veb_key_bits(2U)) != 0U) ? 1U : 0U);
}

/* A root has only the clusters that keys up to `last` need. */
SSS_INLINE uint32_t veb_nodes(uint32_t last, uint32_t height)
{
    return (height == 0U)
               ? 1U
               : (1U + (veb_whole_nodes(height - 1U) * (2U + (last >> veb_key_bits(height - 1U)))));
}

/* How far a node's cluster lies behind it. `height` is the cluster's own. */
SSS_INLINE uint32_t veb_cluster(uint32_t height, uint32_t high)
{
    return 1U + (veb_whole_nodes(height) * (high + 1U));
}

/* A number that is never 0, and larger the farther a key lies towards a side. */
SSS_INLINE uint32_t veb_reach(uint32_t key, sss_side_t side)
{
    return (side == SIDE_LEFT) ? ~key : (key + 1U);
}

/* The last member on one side, of a node that is not empty. */
SSS_INLINE uint32_t veb_end(const sss_veb_t *node, sss_side_t side)
{
    return (side == SIDE_LEFT) ? ~node->reach[side] : (node->reach[side] - 1U);
}

SSS_INLINE bool veb_is_empty(const sss_veb_t *node)
{
    return node->reach[SIDE_LEFT] == 0U;
}

SSS_INLINE bool veb_has_beyond(const sss_veb_t *node, uint32_t key, sss_side_t side)
{
    return node->reach[side] > veb_reach(key, side);
}

/* Gives an empty node its first member. */
SSS_INLINE void veb_start(sss_veb_t *node, uint32_t key)
{
    node->reach[SIDE_LEFT] = veb_reach(key, SIDE_LEFT);
    node->reach[SIDE_RIGHT] = veb_reach(key, SIDE_RIGHT);
}

/* One step of an insertion. Returns NULL if that is complete, and otherwise the node, one lower,
 * into which *key must go next. Other insertions may come between two steps, but no search. */
SSS_INLINE sss_veb_t *veb_step(sss_veb_t *node, uint32_t height, uint32_t *key)
{
    if (veb_is_empty(node)) {
        veb_start(node, *key);
        return NULL;
    }
    uint32_t inner = *key; /* a new end sends the old one down instead */
    if (inner < veb_end(node, SIDE_LEFT)) {
        inner = veb_end(node, SIDE_LEFT);
        node->reach[SIDE_LEFT] = veb_reach(*key, SIDE_LEFT);
    } else if (inner > veb_end(node, SIDE_RIGHT)) {
        inner = veb_end(node, SIDE_RIGHT);
        node->reach[SIDE_RIGHT] = veb_reach(*key, SIDE_RIGHT);
    } else {
        /* It lies between the ends. */
    }
    if (height == 0U) {
        node->keys |= bits_only(inner);
        return NULL;
    }
    const uint32_t bits = veb_key_bits(height - 1U);
    sss_veb_t *const cluster = &node[veb_cluster(height - 1U, inner >> bits)];
    if (veb_is_empty(cluster)) {
        veb_start(cluster, inner & bits_before(bits));
        *key = inner >> bits;
        return &node[1];
    }
    *key = inner & bits_before(bits);
    return cluster;
}

/* The nearest member on one side of a key. There must be one. */
SSS_INLINE uint32_t veb_next(const sss_veb_t *root, uint32_t set_height, uint32_t from,
                             sss_side_t side)
{
    const sss_veb_t *via_summary[VEB_HEIGHTS - 1U]; /* by height: the node above, or NULL */
    uint32_t high_half[VEB_HEIGHTS - 1U];           /* the cluster's, where that is NULL */
    const sss_side_t back = opposite(side);
    const sss_veb_t *node = root;
    uint32_t height = set_height;
    uint32_t key = from;
    SSS_LOOP_LIMIT(veb_down, set_height);
    while ((height != 0U) && (node->reach[back] >= veb_reach(key, back))) {
        const uint32_t high = key >> veb_key_bits(height - 1U);
        const uint32_t low = key & bits_before(veb_key_bits(height - 1U));
        const sss_veb_t *const cluster = &node[veb_cluster(height - 1U, high)];
        SSS_LOOP_PASS(veb_down, cluster);
        if (veb_has_beyond(cluster, low, side)) {
            via_summary[height - 1U] = NULL;
            high_half[height - 1U] = high;
            node = cluster;
            key = low;
        } else if (veb_has_beyond(&node[1], high, side)) {
            via_summary[height - 1U] = node;
            node = &node[1];
            key = high;
        } else {
            break;
        }
        height--;
    }

    uint32_t found = veb_end(node, back);
    if (node->reach[back] >= veb_reach(key, back)) {
        const uint32_t keys = (height == 0U) ? (node->keys & bits_beyond(key, side)) : 0U;
        found = (keys != 0U) ? bits_first_met(keys, side) : veb_end(node, side);
    }

    SSS_LOOP_LIMIT(veb_up, set_height);
    for (; height != set_height; height++) {
        const sss_veb_t *const above = via_summary[height];
        SSS_LOOP_PASS(veb_up, above);
        found = (above == NULL) ? ((high_half[height] << veb_key_bits(height)) | found)
                                : ((found << veb_key_bits(height)) |
                                   veb_end(&above[veb_cluster(height, found)], back));
    }
    return found;
}

#endif
