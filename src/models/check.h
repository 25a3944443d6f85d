/* The one check of a model against a decay. Whatever takes form factors calls it. */
#ifndef BARYRAD_MODELS_CHECK_H
#define BARYRAD_MODELS_CHECK_H

#include "models/model.h"

/* It reads the decay's masses alone. `paper` says that the correction is of that scheme. The status of a
 * failure is that of the first fault in this order, from the worst to the least: BARYRAD_MISMATCH,
 * BARYRAD_BAD_FORM_FACTORS or BARYRAD_PARTIAL_FORM_FACTORS, BARYRAD_WRONG_UNITS, BARYRAD_BROKEN_CONSTRAINT.
 */
bool baryrad_model_check(const baryrad_model *model, const baryrad_decay *decay, bool paper,
                         baryrad_failure why);

/* The same for the scalar and tensor form factors of a model that passed it. Tables have no use for them. */
bool baryrad_check_scalar_tensor(const baryrad_model *model, const baryrad_decay *decay, baryrad_failure why);

/* The last part of baryrad_model_check alone, for a model in the helicity basis. */
bool baryrad_check_constraints(const baryrad_model *model, const baryrad_decay *decay, bool paper,
                               baryrad_failure why);

#endif
