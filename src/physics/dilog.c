#include "physics/dilog.h"

#include "dalitz/decay.h"

#include <math.h>

#define ZETA_2 (BARYRAD_PI * BARYRAD_PI / 6)
#define LN_2 0.69314718055994530942

double dilog_b(double v) {
    return v == 0 ? 1 : v / expm1(v);
}

/* For |v| <= ln 2: the sum of B_n v^(n+1)/(n+1)!. */
static double f_series(double v) {
    static const double even[] = {1 / 36.0,
                                  -1 / 3600.0,
                                  1 / 211680.0,
                                  -1 / 10886400.0,
                                  1 / 526901760.0,
                                  -691 / 16999766784000.0,
                                  1 / 1120863744000.0,
                                  -3617 / 181400588328960000.0};
    double sum = 0;
    for (int n = (int)(sizeof even / sizeof *even) - 1; n >= 0; n--)
        sum = (sum + even[n]) * (v * v);
    return v * (1 - v / 4 + sum);
}

double dilog_f(double v) {
    const double size = fabs(v);
    if (size <= LN_2)
        return f_series(v);
    const double w = -log1p(-exp(-size)), f = ZETA_2 - size * w - f_series(w);
    return v > 0 ? f : -v * v / 2 - f;
}

double dilog_deficit(double x) {
    const double v = log1p(x);
    return dilog_f(v) + v * log1p(1 / x);
}

static double log_term(double v) {
    return log1p(exp(v));
}

static double log_integral(double v) {
    return -dilog_f(-log_term(v));
}

static double crossed_term(double v) {
    return -v / (exp(v) + 1);
}

/* Li2(1 + e^-v) - pi^2/6 */
static double crossed_integral(double v) {
    const double w = log_term(-v);
    return v * w - dilog_f(-w);
}

static double mean(double (*term)(double), double (*integral)(double), double u, double chi) {
    if (chi >= DILOG_NARROW)
        return (integral(u + chi) - integral(u - chi)) / (2 * chi);
    const double step = sqrt(0.6) * chi;
    return (5 * (term(u - step) + term(u + step)) + 8 * term(u)) / 18;
}

double dilog_mean_b(double u, double chi) {
    return mean(dilog_b, dilog_f, u, chi);
}

double dilog_mean_crossed(double u, double chi) {
    return mean(crossed_term, crossed_integral, u, chi);
}

double dilog_mean_log(double u, double chi) {
    return mean(log_term, log_integral, u, chi);
}
