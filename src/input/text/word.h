/* Short pieces of users' UTF-8 text: comparing, quoting and correcting them, whatever the locale. */
#ifndef BARYRAD_INPUT_WORD_H
#define BARYRAD_INPUT_WORD_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Part of a longer text. */
typedef struct {
    const char *start;
    size_t length;
} word;

/* Returned by value, so that `word_quote(w).text` can be an argument. */
typedef struct {
    char text[256];
} word_text;

static inline bool word_is_blank(char c) {
    return c == ' ' || c == '\t';
}

/* Letter case counts here. */
static inline bool word_starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

word word_of(const char *text);
/* Without the blanks and the one pair of quotation marks around it. */
word word_bare(word w);

/* Equal but for ASCII letter case. */
bool word_is(word w, const char *name);
/* The index of the name that `w` is, in that sense, or -1. */
int word_index(word w, const char *const names[], size_t count);
/* Takes `suffix`, in any letter case, off the end. False if it is not there. */
bool word_cut_suffix(word *w, const char *suffix);

/* In lower case, with Greek letters and raised signs spelt in ASCII. A long word is cut short. */
word_text word_fold(word w);

/* In quotation marks, safe for a terminal: control characters are escaped, and a long word is cut short. */
word_text word_quote(word w);

/* The index of the name that `w` most likely misspells, or -1 if none is near. */
int word_nearest(word w, const char *const names[], size_t count);
/* "a, b or c", with `last` for " or ". */
word_text word_list(const char *const names[], size_t count, const char *last);
/* "Did you mean a?" or, if no name is near, "Choose from a, b or c." */
word_text word_advice(word w, const char *const names[], size_t count);

#endif
