#include "output/events/text.h"

#include "output/events/seal.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool event_text_begin(event_file *file, void (*print)(FILE *stream, const event_record *record),
                      baryrad_failure why) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    print(stream, file->record);
    const bool whole = !ferror(stream);
    const bool written = fclose(stream) == 0 && whole ? event_file_put(file, text, size, why)
                                                      : baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    free(text);
    return written;
}

char *event_text_integer(char *out, long integer) {
    char digits[NUMBER_TEXT_SIZE], *const end = digits + sizeof digits, *start = end;
    unsigned long rest = integer < 0 ? -(unsigned long)integer : (unsigned long)integer;
    do {
        *--start = (char)('0' + rest % 10);
    } while (rest /= 10);
    if (integer < 0)
        *--start = '-';
    memcpy(out, start, (size_t)(end - start));
    return out + (end - start);
}

char *event_text_integers(char *out, const char *start, size_t count, const long *integers) {
    while (*start)
        *out++ = *start++;
    for (size_t i = 0; i < count; i++) {
        *out++ = ' ';
        out = event_text_integer(out, integers[i]);
    }
    return out;
}

char *event_text_numbers(char *out, char separator, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) {
        *out++ = separator;
        out = number_append(out, values[i]);
    }
    return out;
}

const char *event_text_note(const record_note *note, char buffer[NUMBER_TEXT_SIZE]) {
    if (note->type == NOTE_TEXT)
        return note->text;
    if (note->type == NOTE_NUMBER)
        return number_format(note->number, buffer);
    if (note->type == NOTE_WHOLE)
        snprintf(buffer, NUMBER_TEXT_SIZE, "%" PRIu64, note->whole);
    else
        *event_text_integer(buffer, note->integer) = '\0';
    return buffer;
}

void event_text_escape(FILE *stream, char c, const char *line_end) {
    if (c == '\n' || c == '\\')
        fputs(c == '\n' ? line_end : "\\\\", stream);
    else
        fputc((unsigned char)c < ' ' ? '?' : c, stream);
}
