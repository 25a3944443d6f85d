#include "input/csv/csv_layout.h"

#include "input/csv/csv_title.h"

#include <string.h>

/* Of a file's unused columns. */
#define MOST_LISTED 100

/* Between blanks, a unit in brackets belongs to the title before it. */
static csv_span next_title(csv_cursor *in, bool may_comment, bool *quote_open) {
    csv_span title, unit;
    *quote_open = csv_open_cell(in, &title) && !csv_close_quote(in);
    csv_close_cell(in, &title, may_comment);
    if (in->separator != ' ' || in->ended || !strchr("[(", in->line[in->at]))
        return title;
    csv_cursor ahead = *in;
    csv_open_cell(&ahead, &unit);
    csv_close_cell(&ahead, &unit, may_comment);
    if (csv_unit_of(csv_content(in->line, unit)) == CSV_NO_UNIT)
        return title;
    *in = ahead;
    return (csv_span){title.start, unit.end};
}

typedef struct {
    const csv_request *request;
    word_text keys[CSV_MAX_NAMES];
} wanted;

/* A title that is the name outranks any that only resemble it. `twice` marks the names with two equal claims.
 */
static void place_title(csv_layout *layout, const char *line, csv_span title, const wanted *names,
                        bool twice[]) {
    const word text = csv_content(line, title);
    const word_text folded = word_fold(text), key = csv_title_split(text).key;
    for (size_t i = 0; text.length && i < names->request->count; i++) {
        const bool respelt = !word_is(word_of(folded.text), names->request->names[i]);
        const bool absent = layout->column[i] == CSV_ABSENT;
        if (respelt && (strcmp(key.text, names->keys[i].text) != 0 || !(absent || layout->respelt[i])))
            continue;
        twice[i] = !absent && respelt == layout->respelt[i];
        layout->found += absent;
        layout->column[i] = layout->width;
        layout->title[i] = title;
        layout->respelt[i] = respelt;
    }
}

bool csv_layout_has(const csv_layout *layout, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++)
        if (layout->column[i] == CSV_ABSENT)
            return false;
    return true;
}

/* Of the required names and their stand-ins, a file uses one set. Its other columns are none of ours. */
static void keep_one_set(csv_layout *layout, const csv_request *request, bool twice[]) {
    const size_t stand_ins = request->count - request->kinetic;
    const bool stand_in =
        !csv_layout_has(layout, 0, request->required) && csv_layout_has(layout, stand_ins, request->kinetic);
    const size_t first = stand_in ? 0 : stand_ins;
    for (size_t i = first; i < first + request->required; i++) {
        layout->found -= layout->column[i] != CSV_ABSENT;
        layout->column[i] = CSV_ABSENT;
        layout->title[i] = (csv_span){0};
        layout->respelt[i] = false;
        twice[i] = false;
    }
}

static csv_layout split(const char *line, char separator, bool may_comment, const wanted *names) {
    csv_layout layout = {.separator = separator, .may_comment = may_comment};
    bool twice[CSV_MAX_NAMES] = {false};
    for (size_t i = 0; i < names->request->count; i++)
        layout.column[i] = CSV_ABSENT;
    for (csv_cursor in = {.line = line, .separator = separator}; !in.ended; layout.width++)
        place_title(&layout, line, next_title(&in, may_comment, &layout.quote_open), names, twice);
    if (csv_has_stand_ins(names->request))
        keep_one_set(&layout, names->request, twice);
    for (size_t i = 0; i < names->request->count; i++)
        if (twice[i])
            layout.repeated = names->request->names[i];
    return layout;
}

csv_layout csv_layout_of(const char *line, const csv_request *request) {
    wanted names = {.request = request};
    for (size_t i = 0; i < request->count; i++)
        names.keys[i] = csv_title_split(word_of(request->names[i])).key;
    csv_layout best = split(line, ',', false, &names);
    for (const char *separator = ",;\t| "; *separator; separator++)
        for (int may_comment = 0; may_comment <= (strchr(line, '#') != NULL); may_comment++) {
            const csv_layout layout = split(line, *separator, may_comment, &names);
            if (layout.found > best.found)
                best = layout;
        }
    /* Between known names alone, tabs may be there to align the columns. */
    const csv_layout blanks = split(line, ' ', false, &names);
    if (best.separator == '\t' && blanks.width == best.found && *line != '\t' &&
        line[strlen(line) - 1] != '\t')
        return blanks;
    return best;
}

static bool is_used(const csv_layout *layout, const csv_request *request, size_t column) {
    for (size_t i = 0; i < request->count; i++)
        if (layout->column[i] == column)
            return true;
    return false;
}

/* The name that the file lacks, and that `title` most likely misspells; or NULL. */
static const char *likely_name(const csv_layout *layout, const csv_request *request, word title) {
    const char *absent[CSV_MAX_NAMES];
    size_t count = 0;
    for (size_t i = 0; i < request->count && !csv_has_stand_ins(request); i++)
        if (layout->column[i] == CSV_ABSENT)
            absent[count++] = request->names[i];
    const int nearest = word_nearest(title, absent, count);
    return nearest < 0 ? NULL : absent[nearest];
}

/* Reports the `suspect` titles, which resemble a missing name, with a warning each; or else the others in one
 * note. */
static void report_unused(const csv_layout *layout, const char *line, const csv_request *request,
                          const char *file, bool suspect) {
    size_t unused = 0;
    csv_cursor in = {.line = line, .separator = layout->separator};
    for (size_t column = 0; !in.ended; column++) {
        bool quote_open;
        const word title = csv_content(line, next_title(&in, layout->may_comment, &quote_open));
        if (title.length == 0 || is_used(layout, request, column))
            continue;
        const char *likely = likely_name(layout, request, title);
        if ((likely != NULL) != suspect || ++unused > MOST_LISTED)
            continue;
        if (suspect)
            fprintf(request->log, "warning: %s: the column %s is not used. Did you mean %s?\n", file,
                    word_quote(title).text, likely);
        else if (unused == 1)
            fprintf(request->log, "note: %s: columns not used: %s", file, word_quote(title).text);
        else
            fprintf(request->log, ", %s", word_quote(title).text);
    }
    if (!suspect && unused > MOST_LISTED)
        fprintf(request->log, " and %zu more", unused - MOST_LISTED);
    if (!suspect && unused)
        fputc('\n', request->log);
}

void csv_layout_report(const csv_layout *layout, const char *line, const csv_request *request,
                       const char *file) {
    if (!request->log)
        return;
    for (size_t i = 0; i < request->count; i++)
        if (layout->respelt[i])
            fprintf(request->log, "note: %s: the column %s is read as %s\n", file,
                    word_quote(csv_content(line, layout->title[i])).text, request->names[i]);
    report_unused(layout, line, request, file, true);
    report_unused(layout, line, request, file, false);
}
