/* An SVG of a signal, a measure of it and its alarms, in constant memory: when the columns run out,
 * each pair of them becomes one. */
#ifndef PLOT_H
#define PLOT_H

#include <stdio.h>

#include <sss.h>

enum { PLOT_COLUMNS = 2048 };

typedef struct {
    bool any;
    double low;
    double high;
} span_t;

typedef struct {
    span_t signal;
    span_t measure; /* chi, or the score */
    bool alarm;
    bool watching;
} column_t;

/* Starts zeroed. */
typedef struct {
    column_t columns[PLOT_COLUMNS];
    unsigned shift; /* a column holds 2^shift samples */
    uint64_t samples;
    double chi_sum; /* these two give the chi of a score */
    double score_sum;
    sss_report_t last;
} plot_t;

/* One signal's panels in a picture. The label may hold any bytes. */
typedef struct {
    const plot_t *plot;
    const char *label;
    double scale;   /* the signal is shown divided by this */
    uint32_t limit; /* of the score */
} plot_channel_t;

typedef struct {
    const char *title; /* any bytes */
    const char *score; /* the rest is the tool's own text */
    const char *marked;
    const char *axis;
    uint64_t origin; /* the first sample's number */
} plot_words_t;

/* A plot is of a monitor, or of a detector's scores. */
void plot_add(plot_t *plot, int32_t sample, const sss_report_t *report);
void plot_add_score(plot_t *plot, int32_t sample, bool judged, uint32_t score, bool marked);

void plot_write(const plot_t *plot, FILE *file, const char *title, const char *label, double scale);
void plot_write_scores(const plot_channel_t *channels, size_t count, FILE *file,
                       const plot_words_t *words);

#endif
