/* Whether the values of one column belong to several channels that take turns, as in "temp,21"
 * and "hum,40". A tag that merely describes a signal, as in "walk,5" and "run,6", lasts for many
 * rows, or changes without a jump in the values. */
#include "values.h"

enum { LEAST_RETURNS = 6, LONGEST_BURST = 8, MOST_NAMED = 16 };

/* A longer cycle of numbers may be the hour or the phase of one signal that repeats. */
enum { MOST_UNNAMED = 3 };

static void take_turn(turns_t *turns, uint32_t tag, double value)
{
    struct channel *const previous = &turns->channels[turns->current];
    if (turns->count != 0 && previous->tag != tag) {
        const size_t known = turns->count < MOST_TAGS ? turns->count : MOST_TAGS;
        size_t index = 0;
        while (index < known && turns->channels[index].tag != tag) {
            index++;
        }
        if (index < known) {
            turns->returns++;
            turns->in_turn += previous->next == tag;
            turns->across += fabs(value - previous->value);
            turns->within += fabs(value - turns->channels[index].value);
        }
        previous->next = tag;
        turns->current = index < known ? index : turns->count++ % MOST_TAGS;
        turns->changes++;
        turns->singles += turns->run == 1;
        turns->run = 0;
    }
    turns->count += turns->count == 0;
    turns->channels[turns->current].tag = tag;
    turns->channels[turns->current].value = value;
    turns->run++;
}

void mixing_start(values_t *values, table_t *table)
{
    const char *const names =
        "|id|sensor|sensor id|ch|channel|node|node id|device|device id|addr|address|axis|pin|";
    const row_t *const typical = values->place->typical;
    const cells_t *const header = table_header(table);
    for (size_t i = 0; i < typical->count && i < MOST_TAG_FIELDS; i++) {
        const span_t title = field_title(&typical->fields[i], header);
        values->tag_fields |= (unsigned)name_is_among(title, names, FIT_BARE) << i;
    }
}

void mixing_add(mixing_t *mixing, const row_t *row, const field_t *field)
{
    const double value = field_value(field);
    for (size_t back = MOST_UNTAGGED; back-- > 0;) {
        mixing->steps[back] +=
            mixing->rows >= MOST_UNTAGGED ? fabs(value - mixing->latest[back]) : 0;
        mixing->latest[back] = back != 0 ? mixing->latest[back - 1] : value;
    }
    mixing->rows++;
    mixing->labelled = field->labelled;
    take_turn(&mixing->words, field->lead, value);
    take_turn(&mixing->unit, span_hash(field->after), value);
    size_t nearest = MOST_TAG_FIELDS;
    for (size_t i = 0; i <= MOST_TAG_FIELDS; i++) {
        const field_t *const other =
            i < MOST_TAG_FIELDS && i < row->count ? &row->fields[i] : field;
        const bool is_field = other != field && other->kind == FIELD_NUMBER;
        nearest = is_field && other->text.at == field->before.at ? i : nearest;
        if ((is_field || i == nearest) && mixing->numbers[i].count <= MOST_TAGS) {
            take_turn(&mixing->numbers[i], span_hash(is_field ? other->text : field->before),
                      value);
        }
    }
    mixing->nearest = field->before.length <= 2 ? nearest + 1 : 0;
}

/* Chance makes a large ratio of a few steps, and only a small one of many. */
static bool jumps(const turns_t *turns)
{
    return turns->returns >= LEAST_RETURNS &&
           turns->across > (1.5 + 24 / (double)turns->returns) * turns->within;
}

/* The same tags, one row each, in the same order. */
static bool cycles(const turns_t *turns, count_t rows)
{
    return turns->returns >= LEAST_RETURNS && 10 * (turns->in_turn + 1) >= 9 * turns->returns &&
           10 * (turns->changes + 1) >= 9 * rows && 2 * turns->returns >= turns->changes;
}

static bool is_steady_mix(const turns_t *turns, count_t rows)
{
    return cycles(turns, rows) && jumps(turns) && turns->within > 0;
}

static bool jumps_often(const turns_t *turns, count_t rows)
{
    return jumps(turns) && LONGEST_BURST * turns->returns >= rows;
}

void mixing_check(const text_t *text, const values_t *values)
{
    enum { LEAST_ROWS = 24 };
    const table_t *const table = &text->layout.table;
    const mixing_t *const mixing = &values->mixing;
    const turns_t *const words = &mixing->words;
    const count_t rows = values->place->way != ACROSS ? mixing->rows : 0;
    /* In one smooth signal the row before is nearer than the same tag's last. */
    const bool apart = mixing->labelled || 5 * words->across >= 4 * words->within;
    bool surely = (cycles(words, rows) && apart) || jumps_often(words, rows);
    /* Rare rows stand out, or only a unit or a longer cycle of numbers tells. */
    bool perhaps = (jumps(words) && 5 * words->singles >= 2 * words->changes) ||
                   is_steady_mix(&mixing->unit, rows);
    for (size_t i = 0; i <= MOST_TAG_FIELDS; i++) {
        const turns_t *const turns = &mixing->numbers[i];
        surely |= (values->tag_fields >> i & 1) != 0
                      ? turns->count <= MOST_NAMED && jumps_often(turns, rows)
                      : turns->count <= MOST_UNNAMED && is_steady_mix(turns, rows);
        perhaps |= i + 1 == mixing->nearest && is_steady_mix(turns, rows);
    }
    const bool in_table = values->place->way == BY_CELL;
    if (rows == 0 || !(surely || perhaps)) {
        /* The values alone may suggest channels, but could as well be one very fast signal. */
        for (size_t back = 1; back < MOST_UNTAGGED && mixing->rows >= LEAST_ROWS; back++) {
            if (mixing->steps[back] > 0 && mixing->steps[0] > 4 * mixing->steps[back]) {
                tell(table->source, ONCE,
                     "the values look like %zu channels that take turns, but "
                     "nothing tells them apart, and all are read as one",
                     back + 1);
            }
        }
    } else if ((in_table && text->request->asked == ASKED_BY_USER) ||
               (!surely && table->has_header)) {
        tell(table->source, ONCE,
             "the rows seem to be of several channels, and all are read as "
             "one; --match keeps one kind of line");
    } else {
        give_up(table->source,
                "is ambiguous: its lines seem to be of several channels that take "
                "turns; give --column the name of one, or --match its text%s",
                in_table ? "; --column with a number reads them all" : "");
    }
}
