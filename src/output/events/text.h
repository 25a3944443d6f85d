/* What the text formats share. */
#ifndef BARYRAD_OUTPUT_EVENTS_TEXT_H
#define BARYRAD_OUTPUT_EVENTS_TEXT_H

#include "input/text/number.h"
#include "output/events/format.h"

#include <stdio.h>

/* Writes what `print` prints to the file. */
bool event_text_begin(event_file *file, void (*print)(FILE *stream, const event_record *record),
                      baryrad_failure why);

/* These write no terminator, and return the end. */
char *event_text_integer(char *out, long integer);
/* `start`, and then each integer after a blank. */
char *event_text_integers(char *out, const char *start, size_t count, const long *integers);
/* Each of the values, after a separator. */
char *event_text_numbers(char *out, char separator, size_t count, const double *values);

/* A note's value as text, in `buffer` if it is a number. */
const char *event_text_note(const record_note *note, char buffer[NUMBER_TEXT_SIZE]);
/* Prints a character of it, keeping to one line: a backslash is doubled, and a line's end becomes `line_end`.
 */
void event_text_escape(FILE *stream, char c, const char *line_end);

#endif
