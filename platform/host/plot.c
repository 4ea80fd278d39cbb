#include "plot.h"

#include <math.h>
#include <string.h>

enum {
    WIDTH = 1000,
    HEIGHT = 500,
    LEFT = 80,
    RIGHT = 980,
    PANEL = 170,
    SIGNAL_TOP = 60,
    MEASURE_TOP = 270,
    SECTION = 450 /* from one channel to the next */
};

#define ALARM_COLOUR "#f6b8b0"
#define WARM_UP_COLOUR "#e6e6e6"
#define LIMIT_COLOUR "#2e8b3d"
#define BAND_COLOUR "#cde8cf"

/* The caller checks the stream for errors once, at the end. */
#define PUT(...) ((void)fprintf(file, __VA_ARGS__))

static span_t joined(span_t one, span_t other)
{
    if (!one.any || !other.any) {
        return one.any ? one : other;
    }
    return (span_t){true, fmin(one.low, other.low), fmax(one.high, other.high)};
}

static column_t merged(column_t earlier, column_t later)
{
    return (column_t){joined(earlier.signal, later.signal), joined(earlier.measure, later.measure),
                      earlier.alarm || later.alarm, later.watching};
}

static void add(plot_t *plot, column_t sample)
{
    if (plot->samples >> plot->shift == PLOT_COLUMNS) {
        for (size_t i = 0; i < PLOT_COLUMNS; i++) {
            plot->columns[i] = i < PLOT_COLUMNS / 2
                                   ? merged(plot->columns[2 * i], plot->columns[2 * i + 1])
                                   : (column_t){0};
        }
        plot->shift++;
    }
    column_t *column = &plot->columns[plot->samples++ >> plot->shift];
    *column = merged(*column, sample);
}

void plot_add_score(plot_t *plot, int32_t sample, bool judged, uint32_t score, bool marked)
{
    add(plot, (column_t){{true, sample, sample}, {judged, score, score}, marked, judged});
}

void plot_add(plot_t *plot, int32_t sample, const sss_report_t *report)
{
    add(plot, (column_t){{true, sample, sample},
                         {report->fresh, report->chi, report->chi},
                         report->alarm != SSS_ALARM_NONE,
                         report->state == SSS_STATE_WATCHING});
    if (report->fresh) {
        plot->chi_sum += report->chi;
        plot->score_sum += report->score;
    }
    plot->last = *report;
}

/* The bytes of the UTF-8 character at `text`, or 0 if it is not one that XML allows. */
static size_t character_bytes(const unsigned char *text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const size_t bytes = text[0] >= 0xF8   ? 0
                         : text[0] >= 0xF0 ? 4
                         : text[0] >= 0xE0 ? 3
                         : text[0] >= 0xC0 ? 2
                                           : 0;
    *code = text[0] & (0x7FU >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (text[i] & 0x3FU);
    }
    const bool allowed = *code >= least[bytes] && *code <= 0x10FFFF &&
                         (*code < 0xD800 || *code > 0xDFFF) && (*code | 1) != 0xFFFF;
    return allowed ? bytes : 0;
}

/* Anything but plain ASCII becomes a character reference; a byte that is not UTF-8 is read as
 * Latin-1. */
static void put_escaped(FILE *file, const char *text)
{
    for (const unsigned char *at = (const unsigned char *)text; *at != '\0';) {
        uint32_t code = 0;
        const size_t bytes = character_bytes(at, &code);
        code = bytes != 0 ? code : *at < ' ' ? '?' : *at;
        if (code > '~' || strchr("<>&\"'", (int)code) != NULL) {
            PUT("&#%u;", code);
        } else {
            PUT("%c", (int)code);
        }
        at += bytes != 0 ? bytes : 1;
    }
}

static size_t column_count(const plot_t *plot)
{
    return (size_t)((plot->samples - 1) >> plot->shift) + 1;
}

static double x_of(const plot_t *plot, double samples)
{
    return (double)LEFT + (double)(RIGHT - LEFT) * fmin(1, samples / (double)plot->samples);
}

static double x_of_column(const plot_t *plot, double column)
{
    return x_of(plot, ldexp(column, (int)plot->shift));
}

static double y_of(span_t range, int top, double value)
{
    return top + (double)PANEL * (range.high - value) / (range.high - range.low);
}

/* 1, 2 or 5 times a power of ten, so that about `ticks` of them fill `extent`. */
static double tick_step(double extent, double ticks)
{
    const double unit = pow(10, floor(log10(extent / ticks)));
    const double rough = extent / ticks / unit;
    return unit * (rough > 5 ? 10 : rough > 2 ? 5 : rough > 1 ? 2 : 1);
}

static const char *shade_of(const column_t *column)
{
    return column->alarm ? ALARM_COLOUR : !column->watching ? WARM_UP_COLOUR : "";
}

static void put_shades(const plot_t *plot, FILE *file, int top)
{
    for (size_t start = 0, end = 0; start < column_count(plot); start = end) {
        const char *shade = shade_of(&plot->columns[start]);
        while (end < column_count(plot) && strcmp(shade_of(&plot->columns[end]), shade) == 0) {
            end++;
        }
        const double x = x_of_column(plot, (double)start);
        if (*shade != '\0') {
            PUT("<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>\n", x, top,
                fmax(1, x_of_column(plot, (double)end) - x), PANEL, shade);
        }
    }
}

static bool is_limit(span_t band)
{
    return band.any && band.low == band.high;
}

static void put_panel(const plot_t *plot, FILE *file, int top, span_t band, double scale)
{
    const bool is_measure = top == MEASURE_TOP;
    span_t range = band;
    for (size_t i = 0; i < column_count(plot); i++) {
        range = joined(range, is_measure ? plot->columns[i].measure : plot->columns[i].signal);
    }
    const double pad = fmax(1, (range.high - range.low) / 20);
    range = (span_t){true, is_measure ? 0 : range.low - pad, range.high + pad};

    put_shades(plot, file, top);
    if (is_limit(band)) {
        PUT("<path d='M%d %.1fH%d' stroke='" LIMIT_COLOUR "' stroke-width='2'/>\n", LEFT,
            y_of(range, top, band.high), RIGHT);
    } else if (band.any) {
        const double y = y_of(range, top, band.high);
        PUT("<rect x='%d' y='%.1f' width='%d' height='%.1f' fill='" BAND_COLOUR
            "' opacity='0.8'/>\n",
            LEFT, y, RIGHT - LEFT, y_of(range, top, band.low) - y);
    }
    const double step = fmax(1, tick_step(range.high - range.low, 5));
    for (int64_t tick = (int64_t)ceil(range.low / step); (double)tick * step <= range.high;
         tick++) {
        const double y = y_of(range, top, (double)tick * step);
        PUT("<path d='M%d %.1fh-4' stroke='#666'/><text x='%d' y='%.1f' "
            "text-anchor='end'>%.8g</text>\n",
            LEFT, y, LEFT - 7, y + 4, (double)tick * step / scale);
    }
    PUT("<polyline fill='none' stroke='%s' stroke-width='%s' stroke-linejoin='round' points='",
        is_measure ? "#1a3d8f" : "#444", is_measure ? "1.5" : "0.6");
    for (size_t i = 0; i < column_count(plot); i++) {
        const span_t span = is_measure ? plot->columns[i].measure : plot->columns[i].signal;
        const double x = x_of_column(plot, (double)i + 0.5);
        if (span.any) {
            PUT("%.1f,%.0f ", x, y_of(range, top, span.low));
        }
        if (span.any && span.high != span.low) {
            PUT("%.1f,%.0f ", x, y_of(range, top, span.high));
        }
    }
    PUT("'/>\n<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#666'/>\n", LEFT, top,
        RIGHT - LEFT, PANEL);
}

static void put_heading(FILE *file, const char *title, size_t sections)
{
    const int height = HEIGHT + SECTION * ((int)sections - 1);
    PUT("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
        "font-family='sans-serif' font-size='13'>\n",
        WIDTH, height, WIDTH, height);
    PUT("<rect width='100%%' height='100%%' fill='white'/>\n<text x='%d' y='26' font-size='16' "
        "font-weight='bold'>",
        LEFT);
    put_escaped(file, title);
    PUT("</text>\n");
}

/* `caption` is markup, and `band` the measure's normal range, or just its limit. */
static void put_section(const plot_channel_t *channel, FILE *file, const plot_words_t *words,
                        const char *caption, span_t band)
{
    const plot_t *plot = channel->plot;
    const char *const legend[][2] = {
        {WARM_UP_COLOUR, "warm-up"},
        {is_limit(band) ? LIMIT_COLOUR : BAND_COLOUR, is_limit(band) ? "limit" : "normal range"},
        {ALARM_COLOUR, words->marked}};
    PUT("<text x='%d' y='%d'>", LEFT, SIGNAL_TOP - 8);
    put_escaped(file, *channel->label != '\0' ? channel->label : "signal");
    PUT("</text>\n<text x='%d' y='%d'>%s</text>\n", LEFT, MEASURE_TOP - 8, caption);
    for (int i = 0; i < 3; i++) {
        const int x = RIGHT - 320 + i * 105 + (i / 2) * 30;
        PUT("<rect x='%d' y='%d' width='14' height='14' fill='%s'/><text x='%d' y='%d'>%s</text>\n",
            x, MEASURE_TOP - 20, legend[i][0], x + 19, MEASURE_TOP - 8, legend[i][1]);
    }

    put_panel(plot, file, SIGNAL_TOP, (span_t){0}, channel->scale);
    put_panel(plot, file, MEASURE_TOP, band, 1);

    const uint64_t step = (uint64_t)fmax(1, tick_step((double)plot->samples, 8));
    const uint64_t origin = words->origin;
    for (uint64_t tick = (origin + step - 1) / step * step; tick <= origin + plot->samples;
         tick += step) {
        const double x = x_of(plot, (double)(tick - origin));
        PUT("<path d='M%.1f %dv4' stroke='#666'/><text x='%.1f' y='%d' "
            "text-anchor='middle'>%llu</text>\n",
            x, MEASURE_TOP + PANEL, x, MEASURE_TOP + PANEL + 19, (unsigned long long)tick);
    }
    PUT("<text x='%d' y='%d' text-anchor='middle'>%s</text>\n", (LEFT + RIGHT) / 2, HEIGHT - 16,
        words->axis);
}

void plot_write(const plot_t *plot, FILE *file, const char *title, const char *label, double scale)
{
    const sss_report_t *last = &plot->last;
    const double per_score = plot->score_sum > 0 ? plot->chi_sum / plot->score_sum : 0;
    const span_t band = {last->margin != 0 && per_score > 0,
                         fmax(0, last->baseline - last->margin) * per_score,
                         (last->baseline + last->margin) * per_score};
    put_heading(file, title, 1);
    put_section(&(plot_channel_t){plot, label, scale, 0}, file,
                &(plot_words_t){.marked = "alarm", .axis = "sample"},
                "&#967; of the window that ends here (lower is more repetitive)", band);
    PUT("</svg>\n");
}

void plot_write_scores(const plot_channel_t *channels, size_t count, FILE *file,
                       const plot_words_t *words)
{
    put_heading(file, words->title, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t limit = channels[i].limit;
        char caption[120];
        (void)snprintf(caption, sizeof caption,
                       "%s (higher is less like normal), with its limit of %u", words->score,
                       limit);
        PUT("<g transform='translate(0 %d)'>\n", SECTION * (int)i);
        put_section(&channels[i], file, words, caption, (span_t){true, limit, limit});
        PUT("</g>\n");
    }
    PUT("</svg>\n");
}
