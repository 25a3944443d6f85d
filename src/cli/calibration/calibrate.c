/* baryrad calibrate: from another generator's unselected events to the file of their calibration. */
#include "cli/calibration/files.h"
#include "cli/form_factors.h"
#include "input/card/card_handle.h"
#include "output/kind.h"
#include "output/output.h"
#include "output/progress.h"
#include "reader/seal.h"

#include <limits.h>
#include <string.h>

enum { OUTPUT = FORM_FACTOR_OPTION_COUNT, POLARIZATION, ALPHA, LEPTON_DECAY, SEED, FORCE, QUIET };

/* The output is claimed here only to fail early. Holding it through the run would leave litter after Ctrl-C.
 */
static bool may_write(const cli_arguments *arguments, const form_factors *input, baryrad_failure why) {
    static const output_kind kind = {.name = "a calibration", .start = BARYRAD_CALIBRATION_SIGNATURE};
    const char *path = arguments->values[OUTPUT];
    char *const origin[] = {(char *)input->origin};
    output_file output;
    if (!output_spares(path, arguments->operands, arguments->operand_count, why) ||
        !output_spares(path, origin, 1, why) ||
        !output_may_replace(path, &kind, arguments->values[FORCE], why) || !output_open(&output, path, why))
        return false;
    output_close(&output);
    return true;
}

static bool save(const baryrad_calibration *calibration, const char *path, baryrad_failure why) {
    const char *text = baryrad_calibration_file(calibration);
    output_file output;
    if (!output_open(&output, path, why))
        return false;
    const bool saved = output_write(&output, text, strlen(text), why) && output_commit(&output, why);
    output_close(&output);
    return saved;
}

static bool add(const baryrad_hepmc_batch *batch, void *calibrator, baryrad_failure why) {
    return baryrad_calibrator_add(calibrator, batch->events, why.text, why.size);
}

/* Copies of the fitted events would spoil the closure. */
static bool check_distinct(const cli_arguments *arguments, baryrad_failure why) {
    for (size_t i = 1; i < arguments->operand_count; i++)
        if (!output_spares(arguments->operands[i], arguments->operands + 1, i - 1, (baryrad_failure){0}))
            return baryrad_refuse(why, "%s is there twice: give each file once", arguments->operands[i]);
    return true;
}

static baryrad_calibration *calibrate(const cli_arguments *arguments, const baryrad_card *card,
                                      const baryrad_model *model, baryrad_failure why) {
    const char *const *values = arguments->values;
    FILE *log = values[QUIET] ? NULL : stderr;
    long seed = 0;
    if (!cli_whole_number("--seed", values[SEED], 0, LONG_MAX, &seed, why))
        return NULL;
    progress_meter meter;
    const baryrad_calibrator_options options = {sizeof options, (uint64_t)seed, show_progress, &meter};
    baryrad_calibrator *calibrator = baryrad_calibrator_open(card, model, &options, why.text, why.size);
    const hepmc_job job = {card,      values[POLARIZATION], values[ALPHA], values[LEPTON_DECAY], log, add,
                           calibrator};
    bool good = calibrator;
    for (size_t i = 1; good && i < arguments->operand_count; i++) {
        progress_note(log, "Reading %s", arguments->operands[i]);
        good = hepmc_job_run(&job, arguments->operands[i], why);
    }
    meter = progress_begin(log, PROGRESS_STEPS);
    if (good)
        progress_note(log, "Calibrating");
    baryrad_calibration *calibration = good ? baryrad_calibrator_fit(calibrator, why.text, why.size) : NULL;
    progress_end(&meter);
    baryrad_calibrator_close(calibrator);
    return calibration;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *path = arguments->values[OUTPUT];
    decay_card decay;
    form_factors input = {0};
    if (!check_distinct(arguments, why) || !cli_source_card(arguments->operands[0], &decay, why))
        return false;
    cli_note_card(&decay, true);
    const bool ready =
        form_factors_read(&input, arguments->values, &decay, why) && may_write(arguments, &input, why);
    baryrad_card *card = ready ? card_handle_new(&decay, why) : NULL;
    baryrad_calibration *calibration = card ? calibrate(arguments, card, input.model, why) : NULL;
    const bool saved = calibration && save(calibration, path, why);
    if (saved && arguments->values[QUIET])
        calibration_warn(calibration, NULL);
    baryrad_calibration_close(calibration);
    baryrad_card_close(card);
    form_factors_close(&input);
    return saved && (arguments->values[QUIET] || calibration_describe(path, true, why));
}

const cli_verb cli_calibrate = {
    .name = "calibrate",
    .summary = "find weights that move another generator's events to our radiation",
    .usage = "DECAY EVENTS... " FORM_FACTOR_USAGE " -o FILE [OPTION...]",
    .help =
        "DECAY is a decay's name, a card, or a table. EVENTS are files in HepMC3's text format, or - for\n"
        "standard input. The text may be compressed with gzip.\n"
        "They must hold that decay, of either charge, from before any selection. The form\n"
        "factors are those that the weighted events shall have. `baryrad weigh` applies the result.\n\n"
        "Options:\n" FORM_FACTOR_HELP
        "  -o, --output FILE      write the calibration to this file\n" HEPMC_SPIN_HELP
        "  --seed S               the seed of our own events (default 0)\n"
        "  --force                replace a file of another kind\n"
        "  -q, --quiet            show no progress and no report\n\n"
        "Example, with a file of our own in the place of another generator's:\n"
        "  baryrad generate \"Lambda -> p e\" -f f1=1,g1=0.8 --events 5000 --seed 1 -o theirs.hepmc\n"
        "  baryrad calibrate \"Lambda -> p e\" theirs.hepmc --model cabibbo -o lambda.calibration\n",
    .least_operands = 2,
    .most_operands = SIZE_MAX,
    .options = {FORM_FACTOR_OPTIONS, [OUTPUT] = {"--output", 'o', true, true},
                [POLARIZATION] = {"--polarization", 0, true, false}, [ALPHA] = {"--alpha", 0, true, false},
                [LEPTON_DECAY] = {"--lepton-decay", 0, true, false}, [SEED] = {"--seed", 0, true, false},
                [FORCE] = {"--force", 0, false, false}, [QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};
