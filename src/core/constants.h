/* The constants of nature that the correction needs. Units are GeV. */
#ifndef BARYRAD_CORE_CONSTANTS_H
#define BARYRAD_CORE_CONSTANTS_H

#define BARYRAD_PI 3.14159265358979323846
#define BARYRAD_ALPHA (1 / 137.035999177) /* CODATA 2022 */
#define BARYRAD_ALPHA_PI (BARYRAD_ALPHA / BARYRAD_PI)
#define BARYRAD_PROTON_MASS 0.93827208943 /* sets the nuclear magneton */

#endif
