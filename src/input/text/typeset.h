/* Text from a paper's table, in LaTeX or as a viewer copies it, without its typesetting. */
#ifndef BARYRAD_INPUT_TYPESET_H
#define BARYRAD_INPUT_TYPESET_H

#include "input/text/word.h"

/* What stands for "plus or minus", and for "times ten to the". */
#define TYPESET_ERROR "+-"
#define TYPESET_POWER "x10^"
/* What stands for LaTeX's end of a row. */
#define TYPESET_ROW_END '\n'

/* Gives `text` without dollar signs, braces, spacing, fonts and rules, and with each symbol in one ASCII
 * spelling. No blank is left inside a number with its errors. Commands that it does not know stay. The result
 * is from malloc, and NULL without memory. */
char *typeset_strip(word text);

#endif
