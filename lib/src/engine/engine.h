/* The arena: this header, then the tree's pool, then tables with an element per row. */
#ifndef SSS_ENGINE_PRIVATE_H
#define SSS_ENGINE_PRIVATE_H

#include "set.h"

struct sss {
    sss_tree_t tree; /* first, since the pool is addressed from its list */
    uint32_t capacity;
    sss_direction_t direction;
    sss_set_t set;
    uint32_t seal; /* of the configuration, so that sss_check can trust it */
};

SSS_STATIC_ASSERT(sss_header_fits, sizeof(struct sss) <= SSS_HEADER_BYTES_);

/* The set's two tables, and the first of the tree's. */
typedef enum { TABLE_HEAD, TABLE_LINK, TABLE_TREE } sss_column_t;

/* Where a table lies in the engine's arena, behind a pool of so many bytes. */
SSS_INLINE sss_index_t *engine_table(const sss_t *engine, size_t pool, sss_column_t table)
{
    const size_t table_bytes = ((size_t)engine->capacity + 1U) * sizeof(sss_index_t);
    return (sss_index_t *)((uintptr_t)engine + SSS_HEADER_BYTES_ + pool +
                           ((size_t)table * table_bytes));
}

/* Odd factors, so that a change to any one of the three changes the seal. */
SSS_INLINE uint32_t engine_seal(const sss_t *engine)
{
    return ~((engine->capacity * 0x9E3779B1U) + (engine->tree.list.sigma * 0x85EBCA6BU) +
             ((uint32_t)engine->direction * 0xC2B2AE35U));
}

#endif
