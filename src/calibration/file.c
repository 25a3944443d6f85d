#include "calibration/file.h"

#include "input/text/number.h"
#include "reader/seal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The second format is the first with the functions of the tau's decay. It is written only if they are there.
 */
enum { PLAIN_FORMAT = 1, TAU_FORMAT, FORMAT = TAU_FORMAT };
#define AFTER_CARD "\n[calibration]\n"
#define REMEDY "copy it again, or make it again with `baryrad calibrate`"

/* No number takes more than NUMBER_TEXT_SIZE, and the struct holds all of them. */
#define MOST_BYTES (CARD_TEXT_SIZE + 2 * sizeof(baryrad_calibration) / sizeof(double) * NUMBER_TEXT_SIZE)

/* The place in a text that is written, or else read. */
typedef struct {
    char *at;
    bool writes;
} cursor;

/* Writes a line, or reads it. */
static bool pass_line(cursor *text, const char *key, size_t count, double *values) {
    if (text->writes) {
        text->at = stpcpy(stpcpy(text->at, key), " =");
        for (size_t i = 0; i < count; i++)
            text->at = number_append(stpcpy(text->at, " "), values[i]);
        text->at = stpcpy(text->at, "\n");
        return true;
    }
    if (strncmp(text->at, key, strlen(key)) != 0 || strncmp(text->at + strlen(key), " =", 2) != 0)
        return false;
    text->at += strlen(key) + 2;
    for (size_t i = 0; i < count; i++) {
        if (*text->at != ' ')
            return false;
        const char *number = text->at + 1;
        const size_t length = strcspn(number, " \n");
        if (!number_parse_marked(number, length, '.', &values[i]))
            return false;
        text->at += 1 + length;
    }
    return *text->at && *text->at++ == '\n';
}

static bool pass_closure(cursor *text, baryrad_closure *c) {
    enum { BINS = BARYRAD_CLOSURE_BINS };
    return pass_line(text, c->name, BINS + 1, c->edges) && pass_line(text, "ours", BINS, c->ours) &&
           pass_line(text, "ours_error", BINS, c->ours_error) && pass_line(text, "before", BINS, c->before) &&
           pass_line(text, "before_error", BINS, c->before_error) &&
           pass_line(text, "after", BINS, c->after) && pass_line(text, "after_error", BINS, c->after_error) &&
           pass_line(text, "chi2_before", 1, &c->chi2_before) &&
           pass_line(text, "chi2_after", 1, &c->chi2_after) && pass_line(text, "ndf", 1, &c->ndf);
}

/* The one list of what follows the card. */
static bool pass_numbers(cursor *text, baryrad_calibration *c, bool *antibaryon) {
    static const char *const ranges[SEEN_RANGES] = {"x", "c", "u",          "z",           "y",
                                                    "t", "s", "log_weight", "polarization"};
    double anti = *antibaryon, basis = c->target.basis;
    bool good = pass_line(text, "antibaryon", 1, &anti) && pass_line(text, "baryon_alpha", 1, &c->alpha) &&
                pass_line(text, "seed", 1, &c->seed) && pass_line(text, "events", 1, &c->events) &&
                pass_line(text, "photon_share", 1, &c->photon_share) &&
                pass_line(text, "effective_share", 1, &c->effective_share);
    for (int i = 0; good && i < SEEN_RANGES; i++)
        good = pass_line(text, ranges[i], 2, c->seen[i]);
    good = good && pass_line(text, "theta", functions_list(calibration_set(c), NULL), c->theta) &&
           pass_line(text, "basis", 1, &basis) && basis >= BARYRAD_STANDARD && basis <= BARYRAD_EVTGEN &&
           pass_line(text, "q2", TARGET_KNOTS, c->target.q2);
    for (int i = 0; good && i < TARGET_KNOTS; i++)
        good = pass_line(text, "form_factors", BARYRAD_FORM_FACTORS, c->target.h[i]);
    if (!good)
        return false;
    *antibaryon = anti != 0;
    c->target.basis = (baryrad_basis)basis;
    c->closure_count = 0;
    for (int i = 0; good && i < VARIABLES; i++)
        if (variable_applies(i, calibration_set(c))) {
            baryrad_closure *closure = &c->closures[c->closure_count++];
            closure->name = variable_kinds[i].name;
            good = pass_closure(text, closure);
        }
    return good;
}

/* Puts the seal's last line after `size` bytes that end with its tag. */
static void put_digits(const char *text, size_t size, char digits[BARYRAD_SEAL_DIGITS + 2]) {
    snprintf(digits, BARYRAD_SEAL_DIGITS + 2, "%016" PRIx64 "\n", baryrad_hash_of(text, size));
}

bool calibration_write(baryrad_calibration *calibration, baryrad_failure why) {
    char *file = calibration->file = malloc(MOST_BYTES);
    if (!file)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    const baryrad_card *card = calibration->target.card;
    cursor text = {file, true};
    text.at += sprintf(file, BARYRAD_CALIBRATION_SIGNATURE "%d\n%s" AFTER_CARD,
                       calibration->tau_decays ? TAU_FORMAT : PLAIN_FORMAT, card->text);
    pass_numbers(&text, calibration, &(bool){card->card.antibaryon});
    text.at = stpcpy(text.at, BARYRAD_SEAL_TAG);
    put_digits(file, (size_t)(text.at - file), text.at);
    return true;
}

const char *baryrad_calibration_file(const baryrad_calibration *calibration) {
    return calibration->file;
}

static bool check_seal(const char *text, size_t size, baryrad_failure why) {
    const size_t start = strlen(BARYRAD_CALIBRATION_SIGNATURE);
    if (size < start || memcmp(text, BARYRAD_CALIBRATION_SIGNATURE, start) != 0)
        return baryrad_fail(why, BARYRAD_BAD_FILE,
                            "this is no calibration: give a file from `baryrad calibrate`");
    char digits[BARYRAD_SEAL_DIGITS + 2];
    const size_t sealed = size - (BARYRAD_SEAL_DIGITS + 1);
    put_digits(text, sealed, digits);
    return memcmp(text + sealed, digits, BARYRAD_SEAL_DIGITS + 1) == 0 ||
           baryrad_fail(why, BARYRAD_BAD_FILE, "the calibration was changed or cut short: " REMEDY);
}

static bool read_file(baryrad_calibration *calibration, baryrad_failure why) {
    char *card_text, *file = calibration->file, *end = strstr(file, AFTER_CARD);
    const long format = strtol(file + strlen(BARYRAD_CALIBRATION_SIGNATURE), &card_text, 10);
    if (format > FORMAT)
        return baryrad_fail(
            why, BARYRAD_TOO_NEW,
            "the calibration has format %ld, but this release reads up to %d: install a later one", format,
            FORMAT);
    decay_card card = {0};
    bool good = format >= PLAIN_FORMAT && end;
    calibration->tau_decays = format == TAU_FORMAT;
    if (good) {
        *end = '\0';
        good = card_parse(card_text, "card", &card, why);
        *end = *AFTER_CARD;
    }
    if (!good || !pass_numbers(&(cursor){end + strlen(AFTER_CARD), false}, calibration, &card.antibaryon))
        return baryrad_fail(why, BARYRAD_BAD_FILE,
                            "the calibration does not have the lines of its format: " REMEDY);
    return target_open(&calibration->target, &card, why) &&
           target_sample(&(calibration_target){0}, &card.decay, calibration->target.model, why);
}

baryrad_calibration *baryrad_calibration_parse(const char *text, size_t size, char *error,
                                               size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!check_seal(text, text ? size : 0, why))
        return NULL;
    baryrad_calibration *calibration = calloc(1, sizeof *calibration);
    if (calibration)
        calibration->file = strndup(text, size);
    if (!calibration || !calibration->file)
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    else if (read_file(calibration, why))
        return calibration;
    baryrad_calibration_close(calibration);
    return NULL;
}

baryrad_calibration *baryrad_calibration_open(const char *path, char *error, size_t error_size) {
    /* A later format may be longer, and must still be told from damage. */
    enum { MOST_READ = 16 << 20 };
    const baryrad_failure why = {error, error_size};
    baryrad_calibration *calibration = NULL;
    char *text = malloc(MOST_READ);
    FILE *file = text && path ? fopen(path, "rb") : NULL;
    const size_t size = file ? fread(text, 1, MOST_READ, file) : 0;
    if (!file || ferror(file))
        baryrad_fail(why, BARYRAD_BAD_FILE, "cannot read the calibration: %s",
                     strerror(path ? errno : EINVAL));
    else
        calibration = baryrad_calibration_parse(text, size, error, error_size);
    if (!calibration)
        baryrad_fail_in(why, "%s", path ? path : "NULL");
    if (file)
        fclose(file);
    free(text);
    return calibration;
}
