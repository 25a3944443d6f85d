#include "fit/coefficients.h"

#include "analysis/spin/events.h"
#include "analysis/spin/mixture.h"

#include <string.h>

/* Copies `width` values of each event into `rows` and returns those, or NULL if there are no values. */
static const double *gather(const double *values, size_t stride, size_t width, size_t count,
                            const size_t *index, double *rows) {
    for (size_t k = 0; values && k < count; k++)
        for (size_t i = 0; i < width; i++)
            rows[k * width + i] = values[index[k] * stride + i];
    return values ? rows : NULL;
}

/* Adds the correction to the Born term, for the inner form factors. As everywhere, it keeps a margin from the
 * helicity basis's poles. */
static void combine(const baryrad_source *source, size_t index, const double b[21], const double a[21],
                    double sum[21]) {
    const baryrad_space *space = source->space;

    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum[pair] = b[pair] + BARYRAD_ALPHA_PI * a[pair];
    if (space->basis != BARYRAD_HELICITY)
        return;
    const double q2 = baryrad_source_q2(source, index);
    const bool near_pole = baryrad_near_pole(&space->decay, space->basis, q2);
    double in_f[BARYRAD_PAIRS], correction[BARYRAD_PAIRS];
    memcpy(in_f, near_pole ? b : sum, sizeof in_f);
    baryrad_map map = baryrad_space_helicity_map(space, q2, 0);
    baryrad_map_pairs(&map, in_f, sum);
    if (!near_pole)
        return;
    map = baryrad_space_helicity_map(space, q2, BARYRAD_POLE_MARGIN);
    baryrad_map_pairs(&map, a, correction);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        sum[pair] += BARYRAD_ALPHA_PI * correction[pair];
}

/* Keeps the components with the parent's spin, or those without it. */
static void keep_components(baryrad_mixture *mixture, bool polarized) {
    for (int c = 0; c < BARYRAD_SPIN_WEIGHTS; c++)
        if (baryrad_spin_has(BARYRAD_SPIN_DAUGHTER, (baryrad_component)c) == polarized)
            memset(mixture->w[c], 0, sizeof mixture->w[c]);
}

/* A mixture for each term. */
static void project(const baryrad_source *source, size_t count, const size_t *index,
                    baryrad_mixture *mixtures) {
    static const double axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const baryrad_spin_events *all = source->events.spin;
    double rows[7][4 * BARYRAD_SOURCE_BLOCK];
    unsigned char antibaryon[BARYRAD_SOURCE_BLOCK] = {0};
    for (size_t k = 0; all->antibaryon && k < count; k++)
        antibaryon[k] = all->antibaryon[index[k] * all->antibaryon_stride];
    const baryrad_spin_events block = {
        .size = sizeof block,
        .count = count,
        .parent = gather(all->parent, 4, 4, count, index, rows[0]),
        .daughter = gather(all->daughter, 4, 4, count, index, rows[1]),
        .lepton = gather(all->lepton, 4, 4, count, index, rows[2]),
        .polarization = gather(all->polarization, all->polarization_stride, 3, count, index, rows[3]),
        .polarization_stride = 3,
        .frame = gather(all->frame, all->frame_stride, 4, count, index, rows[4]),
        .frame_stride = 4,
        .product = gather(all->product, 4, 4, count, index, rows[5]),
        .alpha = gather(all->alpha, all->alpha_stride, 1, count, index, rows[6]),
        .alpha_stride = 1,
        .product_mass = all->product_mass,
        .antibaryon = antibaryon,
        .antibaryon_stride = 1};
    const size_t floating = source->events.floating;
    for (size_t term = floating > 0; term <= floating; term++) {
        baryrad_spin_events part = block;
        if (floating && !block.polarization) {
            part.polarization = axes[term - 1];
            part.polarization_stride = 0;
        }
        baryrad_project_events(source->table, &part, 0, mixtures + term, (baryrad_failure){0});
    }
    if (floating)
        memcpy(mixtures, mixtures + 1, offsetof(baryrad_mixture, regions));
    for (size_t term = 0; floating && term <= floating; term++)
        keep_components(mixtures + term, term > 0);
}

static void read_spin(const baryrad_source *source, size_t count, const size_t *index, baryrad_block *terms) {
    enum { MOST_TERMS = 4 };
    const size_t term_count = 1 + source->events.floating;
    baryrad_mixture mixtures[MOST_TERMS];
    project(source, count, index, mixtures);
    baryrad_spin_kernel(source->table)->interpolate(source->table, mixtures, term_count);
    for (size_t term = 0; term < term_count; term++) {
        baryrad_block b, a;
        baryrad_mixture_coefficients(source->table, mixtures + term, (double *)b, (double *)a, NULL);
        for (size_t k = 0; k < count; k++)
            combine(source, index[k], b[k], a[k], terms[term][k]);
    }
}

static void read_points(const baryrad_source *source, size_t count, const size_t *index, baryrad_block sums) {
    double delta[BARYRAD_SOURCE_BLOCK] = {0}, sigma[BARYRAD_SOURCE_BLOCK] = {0};
    baryrad_block b, a;
    gather(source->events.delta, 1, 1, count, index, delta);
    gather(source->events.sigma, 1, 1, count, index, sigma);
    baryrad_born_batch(source->table, count, delta, sigma, (double *)b, NULL);
    baryrad_eval_batch(source->table, count, delta, sigma, (double *)a, NULL);
    for (size_t k = 0; k < count; k++)
        combine(source, index[k], b[k], a[k], sums[k]);
}

static void read_own(const baryrad_source *source, size_t count, const size_t *index, baryrad_block *terms) {
    static const double no_correction[BARYRAD_PAIRS] = {0};
    const size_t term_count = 1 + source->events.floating;
    for (size_t k = 0; k < count; k++)
        for (size_t term = 0; term < term_count; term++) {
            const double *own = source->events.coefficients + (index[k] * term_count + term) * BARYRAD_PAIRS;
            combine(source, index[k], own, no_correction, terms[term][k]);
        }
}

void baryrad_source_read(const baryrad_source *source, size_t count, const size_t *index,
                         baryrad_block *terms) {
    const baryrad_spin_events *spin = source->events.spin;
    if (source->events.coefficients)
        read_own(source, count, index, terms);
    else if (spin && (spin->polarization || spin->product || source->events.floating))
        read_spin(source, count, index, terms);
    else
        read_points(source, count, index, terms[0]);
}

/* A row may lie across two cache lines. */
static void prefetch_row(const double *values, size_t width, size_t index) {
    if (values) {
        __builtin_prefetch(values + index * width);
        __builtin_prefetch(values + index * width + width - 1);
    }
}

void baryrad_source_prefetch(const baryrad_source *source, size_t index) {
    const baryrad_spin_events *spin = source->events.spin;
    prefetch_row(source->events.sigma, 1, index);
    prefetch_row(spin ? NULL : source->events.delta, 1, index);
    if (!spin)
        return;
    prefetch_row(spin->parent, 4, index);
    prefetch_row(spin->daughter, 4, index);
    prefetch_row(spin->lepton, 4, index);
    prefetch_row(spin->product, 4, index);
}
