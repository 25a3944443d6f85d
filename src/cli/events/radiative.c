#include "cli/events/radiative.h"

#include "cli/cli.h"
#include "input/card/card_handle.h"
#include "input/csv/csv.h"
#include "output/events/text.h"

#include <errno.h>
#include <string.h>

enum { DAUGHTER = 0, LEPTON = 3, PHOTON = 6, POLARIZATION = 9, ANALYSER = 12, COLUMNS = 15 };
static const char *const names[COLUMNS] = {"p2_x", "p2_y", "p2_z", "l_x", "l_y", "l_z", "k_x", "k_y",
                                           "k_z",  "Px",   "Py",   "Pz",  "Dx",  "Dy",  "Dz"};

/* A vector with a column missing is more likely misspelt than meant to have a 0 there. */
static bool check_vector(const csv_reader *events, size_t first, baryrad_failure why) {
    for (size_t k = 0; k < 3; k++)
        if (csv_has(events, first + k) && !csv_has(events, first + (k + 1) % 3))
            return baryrad_refuse(why, "%s has the column %s but not %s: give all three, or none",
                                  csv_name(events), names[first + k], names[first + (k + 1) % 3]);
    return true;
}

static bool print_row(const baryrad_card *card, const csv_reader *events, const double row[COLUMNS],
                      baryrad_failure why) {
    double S[BARYRAD_PAIRS];
    char text[NUMBER_TEXT_SIZE * (BARYRAD_PAIRS + 1)];
    if (!baryrad_card_radiative(card, 1, row + DAUGHTER, row + LEPTON, row + PHOTON,
                                csv_has(events, POLARIZATION) ? row + POLARIZATION : NULL,
                                csv_has(events, ANALYSER) ? row + ANALYSER : NULL, S, text, sizeof text))
        return baryrad_refuse(why, "%s:%zu: %s", csv_name(events), csv_line(events), text);
    *event_text_numbers(text, ',', BARYRAD_PAIRS, S) = '\0';
    return puts(text + 1) >= 0 ||
           baryrad_fail(why, BARYRAD_FAILED, "cannot write to standard output: %s", strerror(errno));
}

static bool print_rows(const baryrad_card *card, csv_reader *events, baryrad_failure why) {
    if (!check_vector(events, POLARIZATION, why) || !check_vector(events, ANALYSER, why))
        return false;
    double row[COLUMNS];
    int status = csv_next(events, row, why);
    for (int pair = 0; status >= 0 && pair < BARYRAD_PAIRS; pair++)
        printf("%s%c", baryrad_pair_name(pair), pair + 1 < BARYRAD_PAIRS ? ',' : '\n');
    for (; status > 0; status = csv_next(events, row, why))
        if (!print_row(card, events, row, why))
            return false;
    return status == 0;
}

bool radiative_eval(const char *source, const char *events, baryrad_failure why) {
    decay_card resolved;
    baryrad_card *card = cli_source_card(source, &resolved, why) ? card_handle_new(&resolved, why) : NULL;
    if (!card)
        return false;
    cli_note_card(&resolved, true);
    const csv_request request = {.names = names, .count = COLUMNS, .required = POLARIZATION, .log = stderr};
    csv_reader *reader = csv_open_with(events, &request, why);
    const bool printed = reader && print_rows(card, reader, why);
    csv_close(reader);
    baryrad_card_close(card);
    return printed;
}
