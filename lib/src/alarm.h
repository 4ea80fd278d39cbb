/* A two-sided alarm with hysteresis on a series of scores, and the learning of its baseline. */
#ifndef SSS_ALARM_H
#define SSS_ALARM_H

#include "port.h"

#define MAX_LEARN_WINDOWS 1024U

typedef struct {
    uint32_t sum;
    uint32_t reciprocal; /* 2^31 / the windows to learn, rounded up; Cortex-M0 would divide in a loop */
    uint16_t to_learn;
    uint16_t lowest;
    uint16_t highest;
    uint16_t given_margin;
    uint16_t baseline;
    uint16_t margin; /* 0 while learning */
    sss_alarm_t side;
} sss_watch_t;

SSS_INLINE uint16_t watch_margin(const sss_watch_t *watch, uint32_t range)
{
    const uint32_t learned = (range > SSS_MIN_MARGIN) ? range : SSS_MIN_MARGIN;
    return (watch->given_margin != 0U) ? watch->given_margin : (uint16_t)learned;
}

SSS_INLINE void watch_init(sss_watch_t *watch, const sss_monitor_config_t *config)
{
    const bool learns = config->learn_windows != 0U;
    watch->to_learn = config->learn_windows;
    watch->sum = (uint32_t)config->learn_windows / 2U; /* rounds the mean to nearest */
    watch->reciprocal = learns ? ((0x7FFFFFFFU / config->learn_windows) + 1U) : 0U;
    watch->lowest = UINT16_MAX;
    watch->highest = 0U;
    watch->given_margin = config->margin;
    watch->baseline = learns ? 0U : config->baseline;
    watch->margin = learns ? 0U : watch_margin(watch, 0U);
    watch->side = SSS_ALARM_NONE;
}

SSS_INLINE void watch_learn(sss_watch_t *watch, uint16_t score)
{
    watch->sum += score;
    watch->lowest = (score < watch->lowest) ? score : watch->lowest;
    watch->highest = (score > watch->highest) ? score : watch->highest;
    watch->to_learn--;
    if (watch->to_learn == 0U) {
        watch->baseline = (uint16_t)(((uint64_t)watch->sum * watch->reciprocal) >> 31U);
        watch->margin = watch_margin(watch, (uint32_t)watch->highest - watch->lowest);
    }
}

SSS_INLINE void watch_judge(sss_watch_t *watch, uint32_t score)
{
    const sss_alarm_t side = (score < watch->baseline) ? SSS_ALARM_LOW : SSS_ALARM_HIGH;
    const uint32_t distance = (side == SSS_ALARM_LOW) ? (watch->baseline - score) : (score - watch->baseline);
    const uint32_t allowed = (watch->side == side) ? ((3U * watch->margin) / 4U) : watch->margin;
    watch->side = (distance > allowed) ? side : SSS_ALARM_NONE;
}

#endif
