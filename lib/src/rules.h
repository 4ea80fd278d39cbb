/* How one round changes the set of SREs: the paper's lemma for each direction. `anchor` is α, or NULL
 * for a new letter. The rules run before the new row is inserted, so `length` is still n. */
#ifndef SSS_RULES_H
#define SSS_RULES_H

#include "set.h"

/* ν's W-links, before λ's own is counted. */
typedef struct {
    uint32_t position; /* where ν was first followed by a letter */
    uint32_t letter;   /* y, that letter */
    sss_gap_t fork;    /* μ, the lowest ancestor with another link; none in aaaa, despite the paper's proof */
    bool single;       /* y is ν's only link */
} sss_links_t;

SSS_INLINE sss_links_t rules_parent_links(const sss_tree_t *tree)
{
    sss_links_t links;
    links.position = tree->first[tree->parent.node.id] + 1U;
    links.letter = letter_at(&tree->list, links.position);
    links.fork = tree_find_other_link(tree, links.letter);
    links.single = links.fork < gap_make(tree->parent.node.depth, 0U);
    return links;
}

SSS_INLINE void rules_left_to_right(sss_set_t *set, const sss_tree_t *tree, const sss_node_t *anchor,
                                    uint32_t symbol)
{
    const sss_list_t *const list = &tree->list;
    const sss_node_t parent = tree->parent.node;
    if (anchor != NULL) {
        if (anchor->depth == parent.depth) {
            return; /* case (a): α = ν */
        }
        set_remove(set, list, *anchor, symbol); /* case (c) */
    } else if (list->length == 0U) {
        return;
    } else {
        /* A new letter was in no SRE. */
    }
    const sss_links_t links = rules_parent_links(tree);
    if (links.single) {
        if (links.fork != GAP_NONE) {
            set_remove(set, list, tree_node(tree, links.fork), links.letter); /* case (d) */
        }
        set_add(set, parent, links.position); /* case (b), for y */
    }
    set_add(set, parent, list->length + 1U); /* case (b), for x */
}

/* The same for a terminator, which is a new letter, noted but not applied. */
SSS_INLINE void rules_terminator(const sss_set_t *set, const sss_tree_t *tree, sss_changes_t *changes)
{
    const uint32_t length = tree->parent.node.depth + 1U;
    const sss_links_t links = rules_parent_links(tree);
    if (links.single) {
        if (links.fork != GAP_NONE) {
            const sss_node_t fork = tree_node(tree, links.fork);
            const sss_index_t *const element = set_find(set, &tree->list, fork.id, links.letter);
            if (element != NULL) {
                changes_note_removed(changes, *element, fork.depth + 1U);
            }
        }
        changes_note_added(changes, links.position, length);
    }
    changes_note_added(changes, tree->list.length + 1U, length);
}

/* Each edge that γ gains is an SRE, and displaces α's with the same letter. */
SSS_INLINE void rules_right_to_left(sss_set_t *set, const sss_tree_t *tree, const sss_node_t *anchor,
                                    const sss_landing_t *landing)
{
    const sss_list_t *const list = &tree->list;
    const sss_node_t parent = landing->parent.node;
    const uint32_t to_new_row = (list->length + 1U) - parent.depth;
    if (anchor == NULL) {
        if (list->length == 0U) {
            set_grow_terminator(set, 1U);
        }
    } else {
        set_remove(set, list, *anchor, letter_at(list, to_new_row));
        if (landing->parent_is_new) {
            const uint32_t to_old_rows = tree->first[parent.id] - parent.depth;
            if (to_old_rows == 0U) {
                set_grow_terminator(set, parent.depth + 1U);
            } else {
                set_remove(set, list, *anchor, letter_at(list, to_old_rows));
                set_add(set, parent, to_old_rows);
            }
        }
    }
    set_add(set, parent, to_new_row);
}

#endif
