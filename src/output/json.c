#include "output/json.h"

#include "input/text/number.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>

enum { INDENT = 2 };

static void put_quoted(FILE *stream, const char *text) {
    fputc('"', stream);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c == '"' || *c == '\\')
            fprintf(stream, "\\%c", *c);
        else if (*c == '\n')
            fputs("\\n", stream);
        else if (*c < ' ')
            fprintf(stream, "\\u%04x", *c);
        else
            fputc(*c, stream);
    }
    fputc('"', stream);
}

static void new_line(const json_writer *json) {
    fprintf(json->stream, "\n%*s", INDENT * json->depth, "");
}

static void begin_value(json_writer *json, const char *key) {
    const bool on_new_line = key && !json->one_line;
    if (json->depth && json->has_value)
        fputs(on_new_line ? "," : ", ", json->stream);
    if (on_new_line)
        new_line(json);
    if (key) {
        put_quoted(json->stream, key);
        fputs(": ", json->stream);
    }
    json->has_value = true;
}

static void open_level(json_writer *json, const char *key, char opener, char closer) {
    assert(json->depth < JSON_MOST_DEPTH);
    begin_value(json, key);
    fputc(opener, json->stream);
    json->closers[json->depth++] = closer;
    json->has_value = false;
}

void json_object(json_writer *json, const char *key) {
    open_level(json, key, '{', '}');
}

void json_array(json_writer *json, const char *key) {
    open_level(json, key, '[', ']');
}

void json_close(json_writer *json) {
    assert(json->depth > 0);
    const char closer = json->closers[--json->depth];
    if (closer == '}' && json->has_value && !json->one_line)
        new_line(json);
    fputc(closer, json->stream);
    json->has_value = true;
    if (!json->depth && !json->one_line)
        fputc('\n', json->stream);
}

void json_text(json_writer *json, const char *key, const char *text) {
    begin_value(json, key);
    put_quoted(json->stream, text);
}

void json_number(json_writer *json, const char *key, double value) {
    char text[NUMBER_TEXT_SIZE];
    begin_value(json, key);
    fputs(isfinite(value) ? number_format(value, text) : "null", json->stream);
}

void json_whole(json_writer *json, const char *key, uint64_t value) {
    begin_value(json, key);
    fprintf(json->stream, "%" PRIu64, value);
}
