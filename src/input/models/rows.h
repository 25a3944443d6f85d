/* The lines of a pasted table: their comments, captions and cells. */
#ifndef BARYRAD_INPUT_MODELS_ROWS_H
#define BARYRAD_INPUT_MODELS_ROWS_H

#include "input/models/reading.h"

/* A label and a whole row of a matrix, with room for empty cells. */
enum { ROW_MOST_CELLS = 2 * ANSATZ_MOST_PARAMETERS };

typedef struct {
    word text;
    size_t count;
    word cells[ROW_MOST_CELLS];
} table_row;

/* Takes the text up to the next newline off `rest`. False if nothing is left. */
bool row_next_line(word *rest, word *line);

/* A line without its typesetting and its comment, from malloc. NULL on failure. A caption gives "". */
char *row_content(model_reading *in, word line);

/* Cells are set apart by blanks, quotation marks, & | ; = : or commas. With `decimal_commas`, a comma inside
 * a number stays. One of & | ; before another, or before the end, opens an empty cell. */
bool row_split(model_reading *in, word text, bool decimal_commas, table_row *row);

/* Whether a cell stands for no value: it is empty, a dash or dots. */
bool row_is_hole(word cell);
bool row_is_number(word cell);

/* Passes over a row of words, with a warning unless it only names columns. Fails if it may scale numbers. */
bool row_skip(model_reading *in, const table_row *row);

#endif
