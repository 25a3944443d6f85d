/* Numbers as text, whatever the locale. */
#ifndef BARYRAD_INPUT_NUMBER_H
#define BARYRAD_INPUT_NUMBER_H

#include <stdbool.h>

/* The whole of `text` as a decimal number, Fortran's 1.0D-3 included. */
bool number_parse(const char *text, double *value);

/* Writes a short text that reads back as the same double ("nan" for any NaN), and returns `text`. */
#define NUMBER_TEXT_SIZE 32
char *number_format(double value, char text[NUMBER_TEXT_SIZE]);

#endif
