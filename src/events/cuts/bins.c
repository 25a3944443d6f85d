/* What cuts change in each bin. A point takes its S from the bins of its bare lepton and, unless it is
 * vetoed, gives it to those of the dressed one. As in a table's bins, each node gets the share of its
 * Lagrange polynomial. Points are sorted by q^2 in batches, so that a bin visits only those in its range. */
#include "core/polynomial.h"
#include "events/cuts/sampler.h"
#include "models/basis.h"
#include "physics/amplitude/coefficients.h"

#include <stdlib.h>
#include <string.h>

enum { BATCH = 4096 };
#define MOST_MAGNIFICATION 1e6

typedef struct {
    cut_point point;
    bool evaluated; /* Most merged photons move no event, and need no amplitude. */
    double values[BARYRAD_PAIRS];
} entry;

typedef struct {
    double q2, bare, dressed; /* the last two in delta; a vetoed point has NaN for `dressed` */
    entry *entry;
} place;

typedef struct {
    cut_sampler sampler;
    baryrad_basis basis;
    size_t nodes, filled;
    entry entries[BATCH];
    place places[BATCH];
} batch;

static int by_q2(const void *a, const void *b) {
    const double first = ((const place *)a)->q2, second = ((const place *)b)->q2;
    return (first > second) - (first < second);
}

static void draw_batch(batch *points, uint64_t first) {
    const double E_m = points->sampler.decay->E_m;
    points->filled = 0;
    for (uint64_t index = first; index < first + BATCH && index < points->sampler.cuts.points; index++) {
        entry *next = &points->entries[points->filled];
        const cut_point *point = &next->point;
        next->evaluated = false;
        if (cut_sampler_draw(&points->sampler, index, &next->point))
            points->places[points->filled++] =
                (place){point->q2, point->p.l.t / E_m,
                        point->vetoed ? NAN : (point->p.l.t + point->p.k.t) / E_m, next};
    }
    qsort(points->places, points->filled, sizeof *points->places, by_q2);
}

static const double *values_of(const batch *points, entry *at) {
    if (at->evaluated)
        return at->values;
    const baryrad_decay *decay = points->sampler.decay;
    const baryrad_map map = baryrad_basis_map(decay, points->basis, at->point.q2, BARYRAD_POLE_MARGIN);
    const vec3 none = {0, 0, 0};
    double S[BARYRAD_PAIRS];
    coefficients_emission(decay, &at->point.p, none, none, S);
    baryrad_map_pairs(&map, S, at->values);
    at->evaluated = true;
    return at->values;
}

/* The first place whose q^2 is at least `q2`. */
static size_t find(const batch *points, double q2) {
    size_t low = 0, high = points->filled;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (points->places[middle].q2 < q2)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static double q2_at(const baryrad_decay *decay, double sigma) {
    return baryrad_greatest_q2(decay) -
           2 * decay->M1 * decay->M1 * (sigma - decay->sigma_min - decay->sigma_min_low);
}

static int holds(const double range[2], double delta) {
    return delta >= range[0] && delta < range[1];
}

/* The nodes span the bare lepton's part of the bin, which may be a sliver, and a dressed lepton can land far
 * beyond it. There a polynomial of high degree would magnify rounding, so the outer nodes' line takes its
 * place. */
static void share_out(const baryrad_nodes *polynomial, double at, baryrad_row shares) {
    const size_t nodes = polynomial->count;
    const double *q2 = polynomial->node;
    double size = 0;
    baryrad_nodes_at(polynomial, at, shares);
    for (size_t n = 0; n < nodes; n++)
        size += fabs(shares[n]);
    if (size < MOST_MAGNIFICATION)
        return;
    memset(shares, 0, nodes * sizeof *shares);
    shares[nodes - 1] = (at - q2[0]) / (q2[nodes - 1] - q2[0]);
    shares[0] = 1 - shares[nodes - 1];
}

static void add_to_bin(const batch *points, const baryrad_bin *bin, const double *q2, double *sums,
                       double *squares) {
    const baryrad_decay *decay = points->sampler.decay;
    const baryrad_nodes nodes = baryrad_nodes_of(points->nodes, q2);
    const size_t end = find(points, fmin(bin->q2[1], q2_at(decay, bin->sigma[0])));
    for (size_t k = find(points, fmax(bin->q2[0], q2_at(decay, bin->sigma[1]))); k < end; k++) {
        const place *at = &points->places[k];
        const int gain = holds(bin->delta, at->dressed) - holds(bin->delta, at->bare);
        if (!gain)
            continue;
        const double *values = values_of(points, at->entry);
        baryrad_row shares;
        share_out(&nodes, at->q2, shares);
        for (size_t n = 0; n < points->nodes; n++) {
            const double share = gain * at->entry->point.weight * shares[n];
            for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++) {
                const double value = share * values[pair];
                sums[n * BARYRAD_PAIRS + pair] += value;
                squares[n * BARYRAD_PAIRS + pair] += value * value;
            }
        }
    }
}

static bool check_bins(size_t count, const baryrad_bin *bins, size_t nodes, const double *q2,
                       baryrad_failure why) {
    if (nodes < 1 || nodes > BARYRAD_MAX_Q2_NODES)
        return baryrad_refuse(why, "a bin takes 1 to %d nodes in q2, not %zu", BARYRAD_MAX_Q2_NODES, nodes);
    for (size_t k = 0; k < count; k++) {
        const baryrad_bin *bin = &bins[k];
        bool ordered =
            bin->delta[0] < bin->delta[1] && bin->sigma[0] < bin->sigma[1] && bin->q2[0] < bin->q2[1];
        for (size_t n = 1; n < nodes; n++)
            ordered &= q2[k * nodes + n - 1] < q2[k * nodes + n];
        if (!ordered)
            return baryrad_refuse(
                why,
                "the limits or the nodes of bin %zu do not increase: give the bins and the q2 of "
                "baryrad_integrate_bins, with fewer nodes if the bin is very thin",
                k);
    }
    return true;
}

int baryrad_cuts_bins(const baryrad_card *card, const baryrad_cuts *cuts, baryrad_basis basis, size_t count,
                      const baryrad_bin *bins, size_t nodes, const double *q2, double *change,
                      double *uncertainty, char *error, size_t error_size) {
    cut_sampler sampler;
    const baryrad_failure why = {error, error_size};
    if (!baryrad_check_basis(basis, why) || !cut_sampler_open(&sampler, card, cuts, true, why) ||
        !check_bins(count, bins, nodes, q2, why))
        return 0;
    batch *points = malloc(sizeof *points);
    if (!points)
        return baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    points->sampler = sampler;
    points->basis = basis;
    points->nodes = nodes;
    const size_t size = nodes * BARYRAD_PAIRS;
    memset(change, 0, count * size * sizeof *change);
    memset(uncertainty, 0, count * size * sizeof *uncertainty);
    for (uint64_t first = 0; first < sampler.cuts.points; first += BATCH) {
        draw_batch(points, first);
        for (size_t k = 0; k < count; k++)
            add_to_bin(points, &bins[k], q2 + k * nodes, change + k * size, uncertainty + k * size);
    }
    free(points);
    for (size_t k = 0; k < count * size; k++)
        cut_sampler_finish(&sampler, &change[k], &uncertainty[k]);
    return 1;
}
