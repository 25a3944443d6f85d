#include "input/models/reading.h"

#include <string.h>

_Static_assert(DOUBTS <= ANSATZ_MOST_NOTES, "an ansatz has room for a note of each kind");

void reading_warn(model_reading *in, reading_doubt doubt, const char *format, ...) {
    if (!in->ansatz || in->places[doubt]++ > 0)
        return;
    in->note[doubt] = in->ansatz->note_count++;
    char *note = in->ansatz->notes[in->note[doubt]];
    const int used = in->line ? snprintf(note, ANSATZ_NOTE_SIZE, "warning: %.511s:%zu: ", in->name, in->line)
                              : snprintf(note, ANSATZ_NOTE_SIZE, "warning: %.511s: ", in->name);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note + used, ANSATZ_NOTE_SIZE - (size_t)used, format, arguments);
    va_end(arguments);
}

void reading_warn_of(model_reading *in, word text, const measured *number) {
    for (measured_doubt doubt = 0; doubt < MEASURED_DOUBTS; doubt++)
        if (number->doubts[doubt])
            reading_warn(in, (reading_doubt)doubt, "%s %s", word_quote(text).text,
                         measured_explain(number, doubt).text);
}

void reading_finish(model_reading *in) {
    for (int doubt = 0; doubt < DOUBTS; doubt++) {
        char *note = in->ansatz->notes[in->note[doubt]];
        const size_t used = strlen(note), places = in->places[doubt];
        if (places > 1)
            snprintf(note + used, ANSATZ_NOTE_SIZE - used, " (and likewise in %zu more place%s)", places - 1,
                     places > 2 ? "s" : "");
    }
}
