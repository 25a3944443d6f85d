/* The lines of a text file or pipe, in UTF-8 whatever their encoding and line ends.
 *
 * UTF-16 and UTF-32 are known by their byte-order mark or their zero bytes. A byte that is not UTF-8 is read
 * as Latin-1. Unicode's spaces, minus signs and full-width forms become ASCII, and invisible marks are
 * dropped. */
#ifndef BARYRAD_INPUT_TEXT_H
#define BARYRAD_INPUT_TEXT_H

#include "core/failure.h"

#include <stddef.h>
#include <stdio.h>

#define TEXT_LINE_MIB 4
#define TEXT_BLOCK_SIZE 4096

/* Gives `size` bytes, or fewer if there are no more. It keeps its own failures. */
typedef size_t (*text_source)(void *context, void *bytes, size_t size);

typedef struct {
    const char *name; /* for messages */
    char *line;       /* without its end, terminated, and with no other zero byte */
    size_t length;
    size_t line_number; /* counts from 1 */
    size_t bytes_read;

    /* Private. */
    FILE *file; /* or NULL, for a source */
    text_source source;
    void *context;
    size_t capacity;
    int unit; /* 1, 2 or 4 bytes */
    bool big_endian, after_return, ended;
    int read_error;
    unsigned char block[TEXT_BLOCK_SIZE];
    size_t at, end;
} text_reader;

/* Opens `path`, or standard input for "-". The reader keeps the pointer. After a failure nothing is open. */
bool text_open(text_reader *text, const char *path, baryrad_failure why);
bool text_open_memory(text_reader *text, const char *content, const char *name, baryrad_failure why);
bool text_open_source(text_reader *text, text_source source, void *context, const char *name,
                      baryrad_failure why);
void text_close(text_reader *text);

/* Reads a line. Returns 1, or 0 at the end, or -1 on failure. */
int text_next(text_reader *text, baryrad_failure why);
/* The same, but adds the line to the present one, after a space. `line` may move. */
int text_extend(text_reader *text, baryrad_failure why);

/* Reads all that is left, with '\n' after each line, and closes the text. The result is from malloc. NULL on
 * failure, and for more than `most_mib` MiB. */
char *text_read_all(text_reader *text, size_t most_mib, baryrad_failure why);

/* Records bad input as "NAME:LINE: ...", or without the line if that is 0. Returns false. */
bool text_refuse(baryrad_failure why, const char *name, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
