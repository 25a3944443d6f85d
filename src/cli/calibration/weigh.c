/* baryrad weigh: a calibration's weights for the events of a file, as CSV. */
#include "cli/calibration/files.h"
#include "input/text/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { POLARIZATION, ALPHA, LEPTON_DECAY, COEFFICIENTS, QUIET };

typedef struct {
    const baryrad_calibration *calibration;
    bool coefficients;
    baryrad_calibration_tally tally;
} weighing;

static void print_header(bool coefficients) {
    fputs(coefficients ? "event,weight,q2" : "event,weight", stdout);
    for (int pair = 0; coefficients && pair < BARYRAD_PAIRS; pair++)
        printf(",%s", baryrad_pair_name(pair));
    putchar('\n');
}

static void print_numbers(size_t count, const double *values) {
    char text[NUMBER_TEXT_SIZE];
    for (size_t i = 0; i < count; i++) {
        putchar(',');
        fputs(number_format(values[i], text), stdout);
    }
}

static bool weigh(const baryrad_hepmc_batch *batch, void *context, baryrad_failure why) {
    weighing *job = context;
    const baryrad_foreign_events *events = batch->events;
    double *weights = malloc(events->count * (2 + BARYRAD_PAIRS) * sizeof *weights);
    if (!weights)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    double *q2 = weights + events->count, *coefficients = q2 + events->count;
    const bool good =
        baryrad_calibration_weights(job->calibration, events, weights, &job->tally, why.text, why.size) &&
        (!job->coefficients || baryrad_foreign_coefficients(baryrad_calibration_card(job->calibration),
                                                            events, q2, coefficients, why.text, why.size));
    if (good && events->first == 0)
        print_header(job->coefficients);
    for (size_t k = 0; good && k < events->count; k++) {
        printf("%" PRId64, batch->number[k]);
        print_numbers(1, &weights[k]);
        if (job->coefficients) {
            print_numbers(1, &q2[k]);
            print_numbers(BARYRAD_PAIRS, coefficients + k * BARYRAD_PAIRS);
        }
        putchar('\n');
    }
    free(weights);
    return good;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    const char *const *values = arguments->values;
    baryrad_calibration *calibration = baryrad_calibration_open(arguments->operands[0], why.text, why.size);
    if (!calibration)
        return false;
    calibration_warn(calibration, NULL);
    weighing state = {.calibration = calibration, .coefficients = values[COEFFICIENTS]};
    const hepmc_job job = {baryrad_calibration_card(calibration),
                           values[POLARIZATION],
                           values[ALPHA],
                           values[LEPTON_DECAY],
                           values[QUIET] ? NULL : stderr,
                           weigh,
                           &state};
    const bool good = hepmc_job_run(&job, arguments->operands[1], why);
    if (good)
        calibration_warn(calibration, &state.tally);
    baryrad_calibration_close(calibration);
    return good;
}

const cli_verb cli_weigh = {
    .name = "weigh",
    .summary = "give another generator's events the weights of a calibration",
    .usage = "CALIBRATION EVENTS [OPTION...]",
    .help =
        "CALIBRATION is a file from `baryrad calibrate`. EVENTS is a file in HepMC3's text format, or - for\n"
        "standard input. The text may be compressed with gzip.\n"
        "It prints CSV with a row for each decay: the number of its event, and that event's\n"
        "own weight times the calibration's. Give the options on spin as you gave them to `calibrate`.\n\n"
        "Options:\n" HEPMC_SPIN_HELP
        "  --coefficients         add q2 and the 21 coefficients of the standard form factors\n"
        "  -q, --quiet            show no progress\n\n"
        "Example, with a file of our own in the place of another generator's:\n"
        "  baryrad generate \"Lambda -> p e\" -f f1=1,g1=0.8 --events 5000 --seed 1 -o theirs.hepmc\n"
        "  baryrad calibrate \"Lambda -> p e\" theirs.hepmc --model cabibbo -o lambda.calibration\n"
        "  baryrad weigh lambda.calibration theirs.hepmc > weights.csv\n",
    .least_operands = 2,
    .most_operands = 2,
    .options = {[POLARIZATION] = {"--polarization", 0, true, false},
                [ALPHA] = {"--alpha", 0, true, false},
                [LEPTON_DECAY] = {"--lepton-decay", 0, true, false},
                [COEFFICIENTS] = {"--coefficients", 0, false, false},
                [QUIET] = {"--quiet", 'q', false, false}},
    .run = run,
};
