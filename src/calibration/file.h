/* A calibration's file. It is text: the signature with the format's number, the card, lines of a key and its
 * numbers in a fixed order, and the plain seal of reader/seal.h. */
#ifndef BARYRAD_CALIBRATION_FILE_H
#define BARYRAD_CALIBRATION_FILE_H

#include "calibration/calibration.h"

/* Sets calibration->file. */
bool calibration_write(baryrad_calibration *calibration, baryrad_failure why);

#endif
