/* The log-log list's searches, once for each side. loglog/unit.h describes them. */
#include "base/port.h"

#if SSS_LOGLOG
#include "loglog/search.h"

uint32_t sss_list_left(const sss_list_t *list, uint32_t row, uint32_t set, uint32_t *found)
{
    const sss_query_t query = {SIDE_LEFT, set};
    return search_nearest(list, row, &query, found);
}

uint32_t sss_list_right(const sss_list_t *list, uint32_t row, uint32_t set, uint32_t *found)
{
    const sss_query_t query = {SIDE_RIGHT, set};
    return search_nearest(list, row, &query, found);
}

uint32_t sss_list_between(const sss_list_t *list, uint32_t one, uint32_t other)
{
    return search_between(list, one, other);
}
#endif
