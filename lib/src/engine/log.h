/* What a round removed from the set and added to it. */
#ifndef SSS_LOG_H
#define SSS_LOG_H

#include "../base/index.h"
#include "../base/loop.h"

/* A round changes at most the SRE for its own letter and the SRE for one other. */
typedef enum { FOR_NEW_ROW, FOR_OLD_ROWS } sss_change_t;

/* Each is a length above a position, or 0 for no change. */
typedef struct {
    sss_pair_t removed[SSS_MAX_CHANGES];
    sss_pair_t added[SSS_MAX_CHANGES];
} sss_log_t;

SSS_INLINE sss_pair_t log_entry(uint32_t position, uint32_t length)
{
    return (length * PAIR_HIGH) | position;
}

SSS_INLINE void log_clear(sss_log_t *log)
{
    log->removed[FOR_NEW_ROW] = 0U;
    log->removed[FOR_OLD_ROWS] = 0U;
    SSS_NO_LIBC();
    log->added[FOR_NEW_ROW] = 0U;
    log->added[FOR_OLD_ROWS] = 0U;
}

/* Unpacks the entries that are in use, and returns their number. */
SSS_INLINE uint8_t log_unpack(const sss_pair_t entries[SSS_MAX_CHANGES],
                              sss_extension_t members[SSS_MAX_CHANGES])
{
    SSS_LOOP_LIMIT(unpack, SSS_MAX_CHANGES);
    uint8_t count = 0U;
    for (uint32_t i = 0U; i < SSS_MAX_CHANGES; i++) {
        const sss_pair_t entry = entries[i];
        SSS_LOOP_PASS(unpack, entry);
        if (entry != 0U) {
            members[count].position = (sss_index_t)entry;
            members[count].length = (uint32_t)(entry >> SSS_SLOTS_);
            count++;
        }
    }
    return count;
}

#endif
