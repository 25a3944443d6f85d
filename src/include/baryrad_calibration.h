/* libbaryrad-events: weights that move another generator's events to our radiation, and to any form factors.
 *
 * A calibrator takes a large sample from before any selection. It finds the weight exp(theta.phi) with which
 * some hundred functions phi of an event have the means that they have in our own events. The resulting
 * calibration gives that weight to any events of the same generator, selected or not.
 *
 * The conventions are those of baryrad_foreign.h. Any number of threads may share a calibration, but not a
 * calibrator. */
#ifndef BARYRAD_CALIBRATION_H
#define BARYRAD_CALIBRATION_H

#include "baryrad_analysis.h" /* for models; no linking is needed */
#include "baryrad_foreign.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct baryrad_calibrator baryrad_calibrator;
typedef struct baryrad_calibration baryrad_calibration;

/* ---- Finding a calibration ---- */

/* Is told the share of the work that is done, many times a second. It ends the work by returning 0. */
typedef int (*baryrad_calibration_progress)(double share, void *context);

typedef struct {
    size_t size;
    uint64_t seed; /* of our own events */
    baryrad_calibration_progress progress;
    void *context;
} baryrad_calibrator_options;

/* `model` has the form factors that the weighted events shall have. It and the card may be freed afterwards.
 * `options` may be NULL. */
BARYRAD_API baryrad_calibrator *baryrad_calibrator_open(const baryrad_card *card, const baryrad_model *model,
                                                        const baryrad_calibrator_options *options,
                                                        char *error, size_t error_size);
/* Frees a calibrator. NULL is allowed. */
BARYRAD_API void baryrad_calibrator_close(baryrad_calibrator *calibrator);

/* Adds a part of the unselected sample, and keeps about 130 bytes for each event. No weight may be negative,
 * and all parts must have one alpha. After a failure none of the part has been added. */
BARYRAD_API int baryrad_calibrator_add(baryrad_calibrator *calibrator, const baryrad_foreign_events *events,
                                       char *error, size_t error_size);

/* Takes about 10 microseconds for each event. It refuses a sample that is too small, has no photons, or was
 * plainly selected. The same events and seed give the same calibration. */
BARYRAD_API baryrad_calibration *baryrad_calibrator_fit(const baryrad_calibrator *calibrator, char *error,
                                                        size_t error_size);

/* ---- Keeping it ---- */

/* The whole text of its file, with the seal. It lives as long as the calibration. */
BARYRAD_API const char *baryrad_calibration_file(const baryrad_calibration *calibration);
/* From a file, or from its `size` bytes. Both refuse a text that was changed or cut short. */
BARYRAD_API baryrad_calibration *baryrad_calibration_open(const char *path, char *error, size_t error_size);
BARYRAD_API baryrad_calibration *baryrad_calibration_parse(const char *text, size_t size, char *error,
                                                           size_t error_size);
/* Frees a calibration. NULL is allowed. */
BARYRAD_API void baryrad_calibration_close(baryrad_calibration *calibration);

/* ---- What it reports ---- */

/* Its decay, and the form factors that it gives. They live as long as the calibration. */
BARYRAD_API const baryrad_card *baryrad_calibration_card(const baryrad_calibration *calibration);
BARYRAD_API const baryrad_model *baryrad_calibration_model(const baryrad_calibration *calibration);

/* The keys are "events" and "functions", which count these; "effective_share", the effective size of the
 * weighted sample over that before; "greatest_weight" in that sample, where the mean is 1; "alpha" of the
 * card's decay; "least_polarization" and "greatest_polarization" of the parents; and "seed". Any other gives
 * NaN. */
BARYRAD_API double baryrad_calibration_number(const baryrad_calibration *calibration, const char *key);

#define BARYRAD_CLOSURE_BINS 20

/* One variable's distribution in our events, and in the fifth of the sample that a first fit left out, before
 * and after that fit's weights. Each is a share of all events, with its standard error. */
typedef struct {
    const char *name;
    double edges[BARYRAD_CLOSURE_BINS + 1];
    double ours[BARYRAD_CLOSURE_BINS], ours_error[BARYRAD_CLOSURE_BINS];
    double before[BARYRAD_CLOSURE_BINS], before_error[BARYRAD_CLOSURE_BINS];
    double after[BARYRAD_CLOSURE_BINS], after_error[BARYRAD_CLOSURE_BINS];
    double chi2_before, chi2_after, ndf;
} baryrad_closure;

/* For index = 0, 1, ... and then NULL. */
BARYRAD_API const baryrad_closure *baryrad_calibration_closure(const baryrad_calibration *calibration,
                                                               size_t index);

/* All this as a few lines for people. */
#define BARYRAD_CALIBRATION_REPORT_SIZE 4096
BARYRAD_API void baryrad_calibration_report(const baryrad_calibration *calibration,
                                            char report[BARYRAD_CALIBRATION_REPORT_SIZE]);

/* ---- Applying it ---- */

/* What the events were like. Start it at 0, and keep one for each thread. */
typedef struct {
    uint64_t events, with_photons;
    uint64_t beyond_range; /* their kinematics or their weight are beyond those of the unselected sample */
    uint64_t other_spin;   /* their polarization or their alpha are not that sample's */
} baryrad_calibration_tally;

/* Each event's own weight times the calibration's factor. `tally` may be NULL. */
BARYRAD_API int baryrad_calibration_weights(const baryrad_calibration *calibration,
                                            const baryrad_foreign_events *events, double *weights,
                                            baryrad_calibration_tally *tally, char *error, size_t error_size);

/* Without a tally: doubtful if the calibration does not close, or leaves few effective events. With one:
 * doubtful if those events are unlike the ones that it saw. `reason` may be NULL. */
BARYRAD_API baryrad_verdict baryrad_calibration_check(const baryrad_calibration *calibration,
                                                      const baryrad_calibration_tally *tally, char *reason,
                                                      size_t reason_size);

#ifdef __cplusplus
}
#endif

#endif
