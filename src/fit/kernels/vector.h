/* The instruction set's vectors, which hold one number of several events. The events are stored in single
 * precision, and all arithmetic is in double. */
#ifndef BARYRAD_FIT_VECTOR_H
#define BARYRAD_FIT_VECTOR_H

#include "core/memory.h"
#include "fit/kernels/entries.h"

#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 8
#define WIDEN(p) _mm512_cvtps_pd(_mm256_loadu_ps(p))
#define MULTIPLY_ADD(a, b, c) ((vector)_mm512_fmadd_pd(a, b, c))
#elif defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>
#define LANES 4
#define WIDEN(p) _mm256_cvtps_pd(_mm_loadu_ps(p))
#define MULTIPLY_ADD(a, b, c) ((vector)_mm256_fmadd_pd(a, b, c))
#else
#define LANES 2
#define WIDEN(p) ((vector){(p)[0], (p)[1]})
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#endif

typedef double vector __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t bits __attribute__((vector_size(sizeof(vector))));

INLINE vector all(double value) {
    return value - (vector){0};
}

INLINE vector load(const double *values) {
    vector v;
    memcpy(&v, values, sizeof v);
    return v;
}

INLINE void store(double *values, vector v) {
    memcpy(values, &v, sizeof v);
}

INLINE double total(vector v) {
#if LANES == 8
    return _mm512_reduce_add_pd(v);
#elif LANES == 4
    return (v[0] + v[2]) + (v[1] + v[3]);
#else
    return v[0] + v[1];
#endif
}

/* Whether any lane has its highest bit set. */
INLINE bool anywhere(bits flags) {
    uint64_t any = 0;
    for (int lane = 0; lane < LANES; lane++)
        any |= flags[lane];
    return any >> 63;
}

/* The t of the events that start at `event`, and one of their coefficients. */
INLINE vector t_of(const float *event) {
    return WIDEN(event);
}

INLINE vector coefficient_of(const float *event, size_t index) {
    return WIDEN(event + BARYRAD_GROUP * (1 + index));
}

/* The weights of a run's events from `first` on. A filler's is 0. */
INLINE vector weights_of(const baryrad_run *run, size_t first) {
    if (first + LANES <= run->count)
        return run->weights ? load(run->weights + first) : all(1);
    double weights[LANES] = {0};
    for (size_t k = first; k < run->count; k++)
        weights[k - first] = run->weights ? run->weights[k] : 1;
    return load(weights);
}

/* Asks for as many bytes as are being read, some way ahead, since the processor's own guesses come too late.
 * The address may lie beyond the sample, so it is not found as a pointer. */
INLINE void prefetch_after(const void *start, size_t bytes) {
    enum { DISTANCE = 4096 };
#pragma GCC unroll 11
    for (size_t at = 0; at < bytes; at += BARYRAD_CACHE_LINE) /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        __builtin_prefetch((const void *)((uintptr_t)start + DISTANCE + at));
}

#endif
