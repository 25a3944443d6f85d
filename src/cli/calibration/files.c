#include "cli/calibration/files.h"

#include "cli/events/request.h"
#include "input/card/products.h"
#include "input/text/number.h"
#include "input/text/word.h"
#include "output/progress.h"
#include "reader/seal.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

int show_progress(double share, void *meter) {
    progress_meter *shown = meter;
    while (shown->done < PROGRESS_STEPS && (double)shown->done + 1 <= share * PROGRESS_STEPS)
        progress_step(shown);
    return 1;
}

static baryrad_hepmc *open_file(const hepmc_job *job, const char *path, baryrad_failure why) {
    double polarization[3], alpha;
    if (!event_vector_read("--polarization", job->polarization, polarization, why))
        return NULL;
    if (job->alpha && !number_parse(job->alpha, &alpha)) {
        baryrad_refuse(why, "--alpha %s: give a number from -1 to 1", word_quote(word_of(job->alpha)).text);
        return NULL;
    }
    baryrad_lepton_decay lepton_decay = BARYRAD_LEPTON_STAYS;
    if (job->lepton_decay && !products_lepton_parse(job->lepton_decay, "--lepton-decay", &lepton_decay, why))
        return NULL;
    const baryrad_hepmc_options options = {.size = sizeof options,
                                           .lepton_decay = lepton_decay,
                                           .polarization = job->polarization ? polarization : NULL,
                                           .alpha = job->alpha ? &alpha : NULL};
    return baryrad_hepmc_open(path, job->card, &options, why.text, why.size);
}

/* Only the first doubt about the masses is told, since every batch would repeat it. */
static void warn_of_masses(const hepmc_job *job, const baryrad_hepmc_batch *batch, const char *path,
                           bool *warned) {
    char doubt[BARYRAD_MESSAGE_SIZE];
    if (!*warned &&
        baryrad_foreign_check(job->card, batch->events, NULL, doubt, sizeof doubt) == BARYRAD_DOUBTFUL) {
        fprintf(stderr, "warning: %s: %s\n", path, doubt);
        *warned = true;
    }
}

bool hepmc_job_run(const hepmc_job *job, const char *path, baryrad_failure why) {
    baryrad_hepmc *file = open_file(job, path, why);
    if (!file)
        return false;
    struct stat status;
    const double size = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? (double)status.st_size : 0;
    progress_meter meter = progress_begin(job->log, PROGRESS_STEPS);
    const baryrad_hepmc_batch *batch;
    bool good, warned = false;
    do {
        batch = baryrad_hepmc_read(file, why.text, why.size);
        good = batch;
        if (good && batch->events->count) {
            warn_of_masses(job, batch, path, &warned);
            good = job->take(batch, job->context, why) || baryrad_fail_in(why, "%s", path);
        }
        if (good && size > 0)
            show_progress((double)batch->bytes_read / size, &meter);
    } while (good && !batch->last);
    progress_end(&meter);
    if (good && batch->doubt)
        fprintf(stderr, "warning: %s: %s\n", path, batch->doubt);
    if (good && batch->without_decay)
        fprintf(stderr,
                "warning: %" PRIu64
                " events of %s hold no decay %s, or one with more than photons added, and were left out\n",
                batch->without_decay, path, baryrad_card_text(job->card, "decay"));
    baryrad_hepmc_close(file);
    return good;
}

void calibration_warn(const baryrad_calibration *calibration, const baryrad_calibration_tally *tally) {
    char doubt[BARYRAD_MESSAGE_SIZE];
    if (baryrad_calibration_check(calibration, tally, doubt, sizeof doubt) != BARYRAD_SOUND)
        fprintf(stderr, "warning: %s\n", doubt);
}

bool calibration_is_in(const char *path) {
    struct stat status;
    char start[sizeof BARYRAD_CALIBRATION_SIGNATURE] = "";
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    const bool read = file && fread(start, sizeof start - 1, 1, file) == 1;
    if (file)
        fclose(file);
    return read && strcmp(start, BARYRAD_CALIBRATION_SIGNATURE) == 0;
}

bool calibration_describe(const char *path, bool whole_report, baryrad_failure why) {
    baryrad_calibration *calibration = baryrad_calibration_open(path, why.text, why.size);
    if (!calibration)
        return false;
    char report[BARYRAD_CALIBRATION_REPORT_SIZE];
    baryrad_calibration_report(calibration, report);
    if (whole_report)
        fputs(report, stdout);
    else
        printf("%s: ok; the calibration's checksum holds\n", path);
    calibration_warn(calibration, NULL);
    baryrad_calibration_close(calibration);
    return true;
}
