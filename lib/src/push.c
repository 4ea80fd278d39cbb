/* One round. */
#include "engine.h"
#include "rules.h"

sss_status_t sss_push(sss_t *engine, uint8_t symbol)
{
    if (engine == NULL) {
        return SSS_ERR_NULL;
    }
    sss_tree_t *const tree = &engine->tree;
    sss_set_t *const set = &engine->set;
    if (symbol >= tree->list.sigma) {
        return SSS_ERR_SYMBOL;
    }
    if (tree->list.length == engine->capacity) {
        return SSS_ERR_FULL;
    }
    changes_clear(&set->changes);
    set_start_position(set, tree->list.length + 1U);

    /* A search from λ never looks at λ's own colour, so the rules below do not see this. */
    list_colour_newest(&tree->list, symbol);

    sss_node_t anchor; /* α */
    sss_landing_t landing; /* γ */
    const bool anchored = tree_find_anchor(tree, symbol, &anchor, &landing);
    if (anchored) {
        tree_follow_link(tree, anchor, &landing);
    } else {
        tree_land_new_letter(tree, &landing);
    }
    if (landing.parent_is_new) {
        set_start_node(set, landing.parent.node);
    }

    if (engine->direction == SSS_LEFT_TO_RIGHT) {
        rules_left_to_right(set, tree, anchored ? &anchor : NULL, symbol);
    } else {
        rules_right_to_left(set, tree, anchored ? &anchor : NULL, &landing);
    }

    tree_insert(tree, &landing);
    return SSS_OK;
}
