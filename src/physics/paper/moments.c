#include "physics/paper/moments.h"

#include <math.h>

#define SERIES_TERMS 26 /* MOMENTS_SERIES_RANGE to this power is the rounding error */

moments moments_of(double c) {
    const double z = 1 - c;
    moments m = {{0}};
    if (fabs(z) < MOMENTS_SERIES_RANGE) {
        for (int k = SERIES_TERMS - 1; k >= 0; k--)
            m.mu[3] = m.mu[3] * z + 1.0 / (k + 4);
        for (int n = 3; n > 0; n--)
            m.mu[n - 1] = m.mu[n] * z + 1.0 / n;
    } else {
        m.mu[0] = -log(c) / z;
        for (int n = 1; n <= 3; n++)
            m.mu[n] = (m.mu[n - 1] - 1.0 / n) / z;
    }
    return m;
}
