#include "request.h"

void request_make(request_t *request, const recording_options_t *options)
{
    const recording_columns_t *const learned = options->learned;
    const bool wants_all = options->columns != NULL && strcmp(options->columns, "all") == 0;
    for (size_t i = 0; i < MAX_COLUMNS; i++) {
        request->samplers[i].scale =
            options->scale == 0 && learned != NULL ? learned->at[i].scale : options->scale;
    }
    if (options->column != NULL) {
        request->names[request->count++] = span_of(options->column);
        request->asked = ASKED_BY_USER;
    } else if (options->columns != NULL && !wants_all) {
        for (const char *at = options->columns; *at != '\0' && request->count < MAX_COLUMNS;) {
            request->names[request->count++] = (span_t){at, strcspn(at, ",")};
            at += strcspn(at, ",");
            at += strspn(at, ", ");
        }
        request->asked = ASKED_BY_USER;
    } else if (wants_all && (learned == NULL || learned->at[0].name[0] == '\0')) {
        request->asked = ASKED_ALL;
    } else if (learned != NULL && options->channel == 0 && !options->across) {
        for (; request->count < learned->count; request->count++) {
            request->names[request->count] = span_of(learned->at[request->count].name);
        }
        request->asked = ASKED_BY_MODEL;
    }
}

size_t name_number(span_t name)
{
    const bool is_number = name.length != 0 && strspn(name.at, DIGITS) == name.length;
    return is_number ? strtoul(name.at, NULL, 10) : SIZE_MAX;
}

static bool is_read(const recording_columns_t *columns, const char *name)
{
    size_t i = 0;
    while (i < columns->count && strcmp(columns->at[i].name, name) != 0) {
        i++;
    }
    return i < columns->count;
}

void request_add_column(request_t *request, source_t *source, const char *name)
{
    recording_columns_t *const columns = &request->contents.columns;
    if (columns->count == MAX_COLUMNS) {
        give_up(source, "has more than %d signals; give --columns a list", MAX_COLUMNS);
    } else if (is_read(columns, name)) {
        give_up(source, "would have column '%s' read twice; see --columns", name);
    }
    (void)snprintf(columns->at[columns->count++].name, MAX_NAME_BYTES, "%s", name);
    request->contents.signals++;
}

void request_add_signal(request_t *request, const char *name)
{
    char *const list = request->contents.unread;
    const size_t used = strlen(list);
    const size_t room = sizeof request->contents.unread - used;
    if (!is_read(&request->contents.columns, name)) {
        request->contents.signals++;
        if (room > 64 || list[used - 1] == '\'') {
            (void)snprintf(list + used, room, room > 64 ? "%s'%.40s'" : "%sand more",
                           used != 0 ? ", " : "", name);
        }
    }
}

void request_stand_in(const request_t *request, source_t *source, span_t name)
{
    const char *const option = request->count == 1 ? "--column or --channel" : "--columns";
    const bool may = request->count == 1 && request->contents.signals == 1;
    if (!may && name.length == 0) {
        give_up(source, "has several signals, and the model does not name its own; say %s", option);
    } else if (!may) {
        give_up(source,
                "has no column '%.*s'%s, which the model was learned from; %s says which to read "
                "instead",
                QUOTED(name), name_number(name) != SIZE_MAX ? " that is surely a signal" : "",
                option);
    } else if (name.length != 0) {
        tell(source, ONCE, "it has no column '%.*s', so its only signal is read", QUOTED(name));
    }
}
