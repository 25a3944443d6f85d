/* Loops over the package's `Events`. They are private, as those of loops.h are. */
#ifndef BARYRAD_PYTHON_EVENT_LOOPS_H
#define BARYRAD_PYTHON_EVENT_LOOPS_H

#include "baryrad_card.h"
#include "baryrad_couplings.h"
#include "input/card/products.h"

/* The angles of analysis/measured.h, from four-momenta in any frame. `masses` are those of the parent, the
 * daughter, the lepton and the daughter's baryon, and NaN stands for a momentum's own. Without `baryon` there
 * is only cos_theta_l, and with it only the other two. */
void baryrad_loop_angles(const double masses[4], size_t count, const double *parent, const double *daughter,
                         const double *lepton, const double *baryon, double *cos_theta_l, double *cos_theta_b,
                         double *chi);

/* Where events come from and where they go: count x 12 form factors and the couplings of each side. */
typedef struct {
    const double *source, *target;
    baryrad_couplings source_couplings, target_couplings;
    double *factors, *coefficients; /* the second may be NULL */
} event_move;

/* reweight_event for each of the events, whose arrays of polarizations it changes. Messages call the first
 * one row `first`. */
int baryrad_loop_reweight(const baryrad_generator *generator, size_t first, size_t count,
                          const baryrad_event_arrays *events, const double *parent_polarization,
                          const event_move *move, char *error, size_t error_size);

/* What each of an event's coefficients in the couplings is multiplied by. */
void baryrad_loop_coupling_products(const baryrad_couplings *couplings,
                                    double products[BARYRAD_COUPLING_PAIRS]);

/* From the text of `lepton_decay=`. */
int baryrad_loop_lepton_decay(const char *text, baryrad_lepton_decay *kind, char *error, size_t error_size);
const char *baryrad_loop_lepton_decay_name(baryrad_lepton_decay kind);
int baryrad_loop_lepton_products(const baryrad_card *card, baryrad_lepton_decay kind, tau_products *products,
                                 char *error, size_t error_size);
const char *baryrad_loop_meson_word(const decay_products *products);

#endif
