/* How one round changes the set of SREs: the paper's lemma for each direction.
 * `anchor` is α; that of a new letter has NO_DEPTH. */
#ifndef SSS_RULES_H
#define SSS_RULES_H

#include "set.h"

/* ν's W-links, leaving out λ's own. */
typedef struct {
    uint32_t position; /* where ν's string was first followed by a letter */
    uint32_t letter;   /* y, that letter */
    sss_fork_t fork;   /* μ, if y is ν's only link */
} sss_links_t;

SSS_INLINE void rules_parent_links(const sss_tree_t *tree, sss_links_t *links)
{
    links->position = tree_first_row(tree, tree->parent.id) + 1U;
    links->letter = letter_at(&tree->list, links->position);
    tree_find_fork(tree, links->letter, &links->fork);
}

/* Runs before the new row is attached. The cases are those of the lemma. */
SSS_INLINE void rules_left_to_right(sss_set_t *set, sss_tree_t *tree, const sss_node_t *anchor,
                                    uint32_t symbol)
{
    const sss_list_t *const list = &tree->list;
    const sss_node_t *const parent = &tree->parent;
    if ((anchor->depth == parent->depth) || (list->length == 0U)) {
        return; /* (a): α = ν, or the first push */
    }
    if (anchor->depth != NO_DEPTH) {
        set_remove(set, list, FOR_NEW_ROW, anchor, symbol); /* (c) */
    }
    sss_links_t links;
    rules_parent_links(tree, &links);
    if (links.fork.above) {
        if (links.fork.exists) {
            set_remove(set, list, FOR_OLD_ROWS, &links.fork.node, links.letter); /* (d) */
        }
        set_add(set, FOR_OLD_ROWS, parent, links.position); /* (b), for y */
        tree_note_fork(tree);
    }
    set_add(set, FOR_NEW_ROW, parent, list->length + 1U); /* (b), for x */
}

SSS_INLINE void member_set(sss_extension_t *member, uint32_t position, uint32_t length)
{
    member->position = position;
    member->length = length;
}

/* The rules above for a terminator, which is a new letter: reported, but not applied. The counts in
 * `changes` must be 0. */
SSS_INLINE void rules_terminator(const sss_set_t *set, const sss_tree_t *tree,
                                 sss_changes_t *changes)
{
    sss_links_t links;
    rules_parent_links(tree, &links);
    member_set(&changes->added[FOR_NEW_ROW], tree->list.length + 1U, tree->parent.depth + 1U);
    changes->added_count = 1U;
    if (links.fork.above) {
        member_set(&changes->added[FOR_OLD_ROWS], links.position, tree->parent.depth + 1U);
        changes->added_count = 2U;
        const sss_index_t *const element =
            links.fork.exists ? set_find(set, &tree->list, links.fork.node.id, links.letter) : NULL;
        if (element != NULL) {
            member_set(&changes->removed[0], *element, links.fork.node.depth + 1U);
            changes->removed_count = 1U;
        }
    }
}

/* Runs after the new row is attached to γ. Each edge that γ has gained is an SRE, and displaces α's
 * with the same letter. */
SSS_INLINE void rules_right_to_left(sss_set_t *set, const sss_tree_t *tree,
                                    const sss_node_t *anchor)
{
    const sss_list_t *const list = &tree->list;
    const sss_node_t *const parent = &tree->parent;
    const uint32_t to_new_row = list->length - parent->depth;
    if (anchor->depth != NO_DEPTH) {
        set_remove(set, list, FOR_NEW_ROW, anchor, letter_at(list, to_new_row));
    }
    if (tree_parent_is_new(tree) || (list->length == 1U)) {
        const uint32_t to_old_rows = tree_first_row(tree, parent->id) - parent->depth;
        if ((to_old_rows == 0U) || (anchor->depth == NO_DEPTH)) {
            set_grow_terminator(set, parent->depth + 1U);
        } else {
            set_remove(set, list, FOR_OLD_ROWS, anchor, letter_at(list, to_old_rows));
            set_add(set, FOR_OLD_ROWS, parent, to_old_rows);
        }
    }
    set_add(set, FOR_NEW_ROW, parent, to_new_row);
}

#endif
