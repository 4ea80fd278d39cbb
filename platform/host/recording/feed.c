#include "feed.h"

#include <stdlib.h>

#include "cells.h"

enum {
    MOST_EXTRA = 1000, /* comments, and novel lines, that are held beyond the lookahead */
    LEAST_MARKED = 8,
    ALL_POLLED = 10000,
    POLL_STRIDE = 61 /* a prime, which lines that take turns do not keep step with */
};

struct held {
    line_t line;
    char *copy;
};

static size_t mark_length(const char *text)
{
    const char *const start = text + strspn(text, " \t");
    const bool marked = *start == '#' || *start == '%' || strncmp(start, "//", 2) == 0 ||
                        strncmp(start, "```", 3) == 0;
    return marked ? (size_t)(start - text) + strspn(start, "#%/` ") : 0;
}

/* A spreadsheet's error is a bad value, not a comment. At the very top, though, "#####" is a
 * banner. */
static bool is_bad_value(const char *text, bool at_top)
{
    const char *const start = text + strspn(text, " \t");
    return cell_is_error(start) && (!at_top || strpbrk(start, "/!?") != NULL);
}

/* For what follows a mark. "#DIV/0!" does not. */
static bool looks_like_data(const char *text)
{
    const char *const digit = strpbrk(text, "0123456789");
    return digit != NULL && strchr(text, '!') == NULL &&
           (digit <= text + 1 || text[-1] != ' ' || strpbrk(text, ",;\t|:=") != NULL);
}

/* Tabs alone are a row of empty cells, once the table has begun. */
static bool is_blank(const lines_t *lines, bool at_top)
{
    const char *at = lines->text;
    while (*at == ' ' || (at_top && *at == '\t')) {
        at++;
    }
    return *at == '\0' && !lines->noisy;
}

/* Makes `feed->line` of the line just read. False if it is to be left out. */
static bool admit(feed_t *feed)
{
    line_t *const line = &feed->line;
    const char *const text = feed->lines.text;
    const bool at_top = line->rank == 0;
    if (line->number <= feed->options->skip_lines) {
        return false;
    }
    if (line->is_rest) {
        return !line->is_comment;
    }
    if (is_blank(&feed->lines, at_top)) {
        line->after_blank = !at_top;
        return false;
    }
    if (at_top && strncmp(text, "sep=", 4) == 0 && strlen(text) == 5) {
        feed->hinted = text[4];
        return false;
    }
    const bool matches = feed->options->match == NULL || strstr(text, feed->options->match) != NULL;
    const size_t mark = is_alphanumeric(*text) ? 0 : mark_length(text);
    line->marked = mark != 0;
    const bool commented = line->marked && !feed->marks_are_data && !is_bad_value(text, at_top);
    line->text = text + (commented || feed->marks_are_data ? mark : 0);
    line->is_comment = commented || !matches;
    line->novel = novelty_check(&feed->novelty, text + mark);
    line->marked = line->marked && matches;
    line->marked_row = line->marked && !line->novel && looks_like_data(text + mark);
    line->rank += !line->is_comment;
    return matches || at_top;
}

static const line_t *next_from_source(feed_t *feed)
{
    line_t *const line = &feed->line;
    line->after_blank = false;
    do {
        line->is_rest = feed->lines.goes_on;
        if (!lines_next(&feed->lines, feed->source)) {
            return NULL;
        }
        line->text = feed->lines.text;
        line->number = feed->lines.number;
        line->noisy = feed->lines.noisy;
        line->unfinished = feed->lines.unfinished;
        line->goes_on = feed->lines.goes_on;
    } while (!admit(feed));
    return line;
}

static struct held *held_at(const feed_t *feed, size_t index)
{
    return &feed->held[(feed->start + index) % feed->room];
}

/* Keeps the whole text, mark and all. */
static void hold_latest(feed_t *feed)
{
    char *const copy = copy_of(feed->lines.text);
    struct held *const held = held_at(feed, feed->count++);
    *held = (struct held){feed->line, copy};
    held->line.text = copy + (feed->line.text - feed->lines.text);
}

static void drop_held(feed_t *feed, size_t count)
{
    for (; count > 0; count--) {
        free(held_at(feed, 0)->copy);
        feed->start = (feed->start + 1) % feed->room;
        feed->count--;
    }
    feed->next = 0;
}

/* Comments and novel lines do not use up the lookahead, so that it reaches past a preamble. */
static void hold_lookahead(feed_t *feed)
{
    const size_t wanted = feed_lookahead(feed);
    const size_t most_novel = 10 * wanted < MOST_EXTRA ? 10 * wanted : MOST_EXTRA;
    size_t rows = 0;
    size_t novel = 0;
    size_t comments = 0;
    size_t marked_rows = 0;
    const line_t *line = NULL;
    while (rows < wanted && marked_rows < most_novel && (line = next_from_source(feed)) != NULL) {
        if (line->is_comment) {
            marked_rows += line->marked_row && rows < wanted / 8 + 1;
            if (comments++ >= 2 * (size_t)MOST_EXTRA && marked_rows == 0) {
                continue;
            }
        } else if (!line->novel || novel++ >= most_novel) {
            rows++;
        }
        hold_latest(feed);
        if ((line->goes_on && !line->is_comment) || feed->count + MOST_PEEKED + 1 >= feed->room) {
            return;
        }
    }
    feed->is_whole = line == NULL;
}

/* Comments are the data if they are nearly all that has numbers, and no table follows them. */
static bool take_first_look(feed_t *feed)
{
    unsigned long long noisy = 0;
    unsigned long long clean = 0;
    unsigned long long marked = 0;
    unsigned long long prose = 0;
    unsigned long long plain = 0;
    bool table_follows = false;
    feed_survey(feed);
    for (const line_t *line = NULL; noisy <= clean + MOST_EXTRA && (line = feed_next(feed));) {
        if (line->noisy) {
            noisy++;
        } else if (line->marked_row) {
            marked += LINE_WEIGHT;
            table_follows = false;
            clean++;
        } else if (!is_digit(*line->text) && strpbrk(line->text, "0123456789") == NULL) {
            continue;
        } else if (line->is_comment) {
            prose += line->marked && !line->novel;
        } else {
            plain += line->novel ? 1 : LINE_WEIGHT;
            table_follows = table_follows || !line->novel || (marked == 0 && prose != 0);
            clean++;
        }
    }
    if (noisy > clean) {
        return source_fail(feed->source,
                           "has NUL bytes, so it is not text; --raw reads raw integers");
    }
    marked += plain < LINE_WEIGHT && prose >= LEAST_MARKED ? prose * LINE_WEIGHT : 0;
    feed->marks_are_data = marked > 8 * plain && !table_follows &&
                           (plain == 0 || marked >= 1ULL * LEAST_MARKED * LINE_WEIGHT);
    return !source_failed(feed->source);
}

static void unmark_held(feed_t *feed)
{
    unsigned long long rank = 0;
    for (size_t i = 0; i < feed->count; i++) {
        line_t *const line = &held_at(feed, i)->line;
        line->is_comment = line->is_comment && !line->marked;
        line->text += line->marked ? mark_length(line->text) : 0;
        line->rank = rank += !line->is_comment;
    }
    feed->line.rank = rank;
}

bool feed_open(feed_t *feed, source_t *source, const recording_options_t *options)
{
    feed->source = source;
    feed->options = options;
    feed->is_whole = source_is_file(source);
    feed->room = MOST_PEEKED + 2 + (feed->is_whole ? 0 : feed_lookahead(feed) + 4UL * MOST_EXTRA);
    feed->held = allocate(NULL, feed->room * sizeof *feed->held);
    if (!lines_open(&feed->lines, source)) {
        return false;
    }
    if (!source_is_file(source)) {
        hold_lookahead(feed);
    }
    if (source_failed(source) || !take_first_look(feed)) {
        return false;
    }
    if (feed->marks_are_data) {
        unmark_held(feed);
    }
    return true;
}

void feed_close(feed_t *feed)
{
    drop_held(feed, feed->count);
    free(feed->held);
}

void feed_survey(feed_t *feed)
{
    feed->next = 0;
    if (source_is_file(feed->source)) {
        source_rewind(feed->source);
        lines_open(&feed->lines, feed->source);
        memset(&feed->novelty, 0, sizeof feed->novelty);
        feed->line.rank = 0;
    }
}

void feed_read(feed_t *feed)
{
    feed_survey(feed);
    feed->reading = true;
}

const line_t *feed_next(feed_t *feed)
{
    if (feed->reading && feed->next != 0) {
        drop_held(feed, feed->next);
    }
    if (feed->next < feed->count) {
        return &held_at(feed, feed->next++)->line;
    }
    const bool more = feed->reading || source_is_file(feed->source);
    return more && !source_failed(feed->source) ? next_from_source(feed) : NULL;
}

const line_t *feed_peek(feed_t *feed, size_t ahead)
{
    while (feed->next + ahead >= feed->count) {
        if (source_failed(feed->source) || next_from_source(feed) == NULL) {
            return NULL;
        }
        hold_latest(feed);
    }
    return &held_at(feed, feed->next + ahead)->line;
}

const line_t *feed_poll(feed_t *feed, unsigned long long *weight)
{
    for (const line_t *line = NULL; (line = feed_next(feed)) != NULL;) {
        const bool deep = line->rank > ALL_POLLED;
        if (!line->is_comment && !line->is_rest && !line->noisy &&
            (!deep || line->rank % POLL_STRIDE == 0)) {
            *weight = (line->novel ? 1ULL : LINE_WEIGHT) * (deep ? POLL_STRIDE : 1);
            return line;
        }
    }
    return NULL;
}
