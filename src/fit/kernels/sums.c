/* The sums over a run's events, and their densities. */
#include "fit/kernels/density.h"
#include "fit/kernels/logarithms.h"

/* This many vectors go through each stage together, so that the processor can overlap neighbours. */
enum { BATCH = 64 / LANES };

typedef struct {
    logarithms value;
    vector by_parabola[BARYRAD_POWERS][N], by_polarization[BARYRAD_SAMPLE_MAX_FLOATING];
} running_sums;

/* Adds `count` vectors, from the event `first` on. */
INLINE void add_batch(const baryrad_run *run, const parameters *p, size_t floating, size_t first,
                      size_t count, running_sums *sums) {
    const float *batch = run->groups + baryrad_event_offset(floating, first);
    const size_t bytes =
        baryrad_event_offset(floating, BARYRAD_GROUP) * sizeof *batch / BARYRAD_GROUP * LANES;
    vector t[BATCH], rho[BATCH], slope[BATCH][BARYRAD_MAX_AXES], factor[BATCH][BARYRAD_POWERS];
    for (size_t n = 0; n < count; n++) {
        const float *event = batch + baryrad_event_offset(floating, n * LANES);
        densities d;
        prefetch_after((const char *)batch + n * bytes, bytes);
        evaluate(p, event, floating, &d);
        t[n] = t_of(event);
        rho[n] = d.rho;
#pragma GCC unroll 6
        for (size_t i = 0; i < N + floating; i++)
            slope[n][i] = d.slope[i];
    }
    logarithms value = sums->value;
    for (size_t n = 0; n < count; n++) {
        const vector w = weights_of(run, first + n * LANES);
        add_logarithms(&value, run->weights, w, rho[n]);
        factor[n][0] = w / rho[n];
        for (int power = 1; power < BARYRAD_POWERS; power++)
            factor[n][power] = factor[n][power - 1] * t[n];
        for (size_t k = 0; k < floating; k++)
            sums->by_polarization[k] = MULTIPLY_ADD(factor[n][0], slope[n][N + k], sums->by_polarization[k]);
    }
    sums->value = value;
    /* Half of these sums fit in the registers. */
    for (int half = 0; half < N; half += N / 2) {
        vector sum[BARYRAD_POWERS][N / 2] = {0};
        for (size_t n = 0; n < count; n++)
            for (int power = 0; power < BARYRAD_POWERS; power++)
                for (int i = 0; i < N / 2; i++)
                    sum[power][i] = MULTIPLY_ADD(factor[n][power], slope[n][half + i], sum[power][i]);
        for (int power = 0; power < BARYRAD_POWERS; power++)
            for (int i = 0; i < N / 2; i++)
                sums->by_parabola[power][half + i] += sum[power][i];
    }
}

void OURS(sums)(const baryrad_cell *cell, const baryrad_run *run, baryrad_cell_sums *result) {
    parameters p;
    spread(cell, &p);
    running_sums sums = {.value = no_logarithms()};
    const size_t vectors = (run->count + LANES - 1) / LANES;
    for (size_t first = 0; first < vectors; first += BATCH) {
        const size_t count = vectors - first < BATCH ? vectors - first : BATCH;
        if (cell->floating)
            add_batch(run, &p, cell->floating, first * LANES, count, &sums);
        else
            add_batch(run, &p, 0, first * LANES, count, &sums);
    }
    result->value = total_logarithm(&sums.value);
    for (int power = 0; power < BARYRAD_POWERS; power++)
        for (int i = 0; i < N; i++)
            result->by_parabola[power][i] = total(sums.by_parabola[power][i]);
    for (size_t k = 0; k < BARYRAD_SAMPLE_MAX_FLOATING; k++)
        result->by_polarization[k] = k < cell->floating ? total(sums.by_polarization[k]) : 0;
}

void OURS(densities)(const baryrad_cell *cell, const float *groups, size_t count, double *rho) {
    parameters p;
    spread(cell, &p);
    for (size_t first = 0; first < count; first += LANES) {
        densities d;
        evaluate(&p, groups + baryrad_event_offset(cell->floating, first), cell->floating, &d);
        store(rho + first, d.rho);
    }
}
