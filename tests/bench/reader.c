/* The reader beside its peer: 21 GSL bicubic splines on a rectangular (delta, sigma) grid of as many nodes.
 */
#include "reader/setup.h"
#include "support/tables.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_spline2d.h>
#include <omp.h>
#include <string.h>

/* Batches are of the size that a fit's inner loop would take, and also of all the points at once. */
enum { POINTS = 1000000, PEER_POINTS = 50000, BATCH = 1000, ROUNDS = 15 };

typedef struct {
    baryrad_table *table;
    scheme_model model;
    gsl_spline2d *splines[BARYRAD_PAIRS];
    double *delta, *sigma, *a;
    const float **corners; /* of each point's control values */
} bench;

static volatile double sink;

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory)
        abort();
    return memory;
}

/* A node outside the plot takes the value just inside the boundary at its sigma, which suits the splines far
 * better than zero. */
static void make_peer(bench *b) {
    const baryrad_patch *patches = b->table->patches;
    const size_t side = (size_t)ceil(
        sqrt((double)(patches[0].x.count * patches[0].y.count + patches[1].x.count * patches[1].y.count)));
    double *grid[2], extent[2][2], *values = allocate(BARYRAD_PAIRS * side * side, sizeof *values);
    baryrad_extent(b->table, BARYRAD_THREE_BODY, extent[0], extent[1]);
    for (int k = 0; k < 2; k++) {
        grid[k] = allocate(side, sizeof(double));
        for (size_t i = 0; i < side; i++)
            grid[k][i] = extent[k][0] + (extent[k][1] - extent[k][0]) * (double)i / (double)(side - 1);
        grid[k][side - 1] = extent[k][1];
    }
#pragma omp parallel for schedule(dynamic, 64)
    for (size_t n = 0; n < side * side; n++) {
        const double inset = 0.1 / (double)side, margin = inset * (extent[1][1] - extent[1][0]);
        const double sigma = fmin(fmax(grid[1][n / side], extent[1][0] + margin), extent[1][1] - margin);
        double range[2], a[BARYRAD_PAIRS];
        baryrad_delta_range(b->table, BARYRAD_THREE_BODY, sigma, range);
        const double width = range[1] - range[0];
        baryrad_region region;
        scheme_eval(&b->model,
                    fmin(fmax(grid[0][n % side], range[0] + inset * width), range[1] - inset * width), sigma,
                    &region, a);
        for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++)
            values[pair * side * side + n] = a[pair];
    }
    for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++) {
        b->splines[pair] = gsl_spline2d_alloc(gsl_interp2d_bicubic, side, side);
        gsl_spline2d_init(b->splines[pair], grid[0], grid[1], values + pair * side * side, side, side);
    }
    free(grid[0]);
    free(grid[1]);
    free(values);
}

/* The splines share their accelerators, so a point's cell is searched for once. */
static size_t peer(const bench *b) {
    gsl_interp_accel x = {0}, y = {0};
    for (size_t n = 0; n < PEER_POINTS; n++)
        for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++)
            b->a[n % BATCH * BARYRAD_PAIRS + pair] =
                gsl_spline2d_eval(b->splines[pair], b->delta[n], b->sigma[n], &x, &y);
    return PEER_POINTS;
}

static size_t single(const bench *b) {
    double a[BARYRAD_PAIRS];
    for (size_t n = 0; n < POINTS; n++)
        baryrad_eval(b->table, b->delta[n], b->sigma[n], a);
    return POINTS;
}

static size_t batches(const bench *b) {
    for (size_t n = 0; n < POINTS; n += BATCH)
        baryrad_eval_batch(b->table, BATCH, b->delta + n, b->sigma + n, b->a, NULL);
    return POINTS;
}

static size_t one_batch(const bench *b) {
    baryrad_eval_batch(b->table, POINTS, b->delta, b->sigma, b->a, NULL);
    return POINTS;
}

static size_t weights(const bench *b) {
    static const double f[6] = {1, 1.3, 0, 1.2, 0, 0};
    baryrad_density densities[BATCH];
    for (size_t n = 0; n < POINTS; n += BATCH)
        baryrad_contract_batch(b->table, BATCH, b->delta + n, b->sigma + n, f, 0, densities, NULL, NULL);
    return POINTS;
}

/* Touches each cache line of each point's control values, whose addresses it is given. */
static size_t read_bytes(const bench *b) {
    const size_t row_size = b->table->patches[0].row_size;
    uint32_t all = 0, word;
    for (size_t n = 0; n < POINTS; n++)
        for (size_t row = 0; row < 4; row++)
            for (size_t k = 0; k <= 96; k += 16) {
                memcpy(&word, b->corners[n] + row * row_size + (k < 96 ? k : 95), sizeof word);
                all ^= word;
            }
    sink = all;
    return POINTS;
}

static size_t cell_of(const baryrad_axis *axis, double x) {
    size_t cell = 0;
    while (axis->knot[cell + 1] <= x)
        cell++;
    return cell;
}

static void draw_points(bench *b) {
    const baryrad_patch *patch = &b->table->patches[0];
    uint64_t seed = 1;
    for (size_t n = 0; n < POINTS; n++) {
        const baryrad_point p =
            sample_point(&b->model.decay, BARYRAD_THREE_BODY, &seed, &b->delta[n], &b->sigma[n]);
        b->corners[n] = patch->control + cell_of(&patch->x, log(p.d1 / p.d2)) * patch->row_size +
                        cell_of(&patch->y, log(p.d3 / (p.d1 + p.d2))) * BARYRAD_LANES;
    }
}

static void report_accuracy(const bench *b) {
    double worst[2] = {0};
    for (size_t n = 0; n < PEER_POINTS / 5; n++) {
        double direct[BARYRAD_PAIRS], a[BARYRAD_PAIRS];
        baryrad_region region = baryrad_eval(b->table, b->delta[n], b->sigma[n], a);
        scheme_eval(&b->model, b->delta[n], b->sigma[n], &region, direct);
        for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++) {
            worst[0] = fmax(worst[0], fabs(a[pair] - direct[pair]));
            worst[1] = fmax(worst[1],
                            fabs(gsl_spline2d_eval(b->splines[pair], b->delta[n], b->sigma[n], NULL, NULL) -
                                 direct[pair]));
        }
    }
    const double unit = BARYRAD_ALPHA / BARYRAD_PI / baryrad_number(b->table, "mean_born");
    printf("  largest error: reader %.1e, peer %.1e\n", unit * worst[0], unit * worst[1]);
}

typedef struct {
    const char *name;
    size_t (*run)(const bench *b);
    const baryrad_kernel_code *kernel; /* NULL if it uses none */
    double best;
} method;

/* The methods take turns, and each keeps its best round. */
static void report_speed(bench *b) {
    const baryrad_kernel_code *kernels[3], *chosen = b->table->kernel;
    method methods[4 + 2 * 3] = {
        {.name = "21 GSL splines", .run = peer},
        {.name = "only reading the bytes", .run = read_bytes},
        {.name = "weights, in batches", .run = weights, .kernel = chosen},
        {.name = "one batch of a million", .run = one_batch, .kernel = chosen},
    };
    size_t count = 4;
    for (size_t k = 0, usable = baryrad_usable_kernels(kernels); k < usable; k++) {
        methods[count++] = (method){.name = "batches of 1000", .run = batches, .kernel = kernels[k]};
        methods[count++] = (method){.name = "single calls", .run = single, .kernel = kernels[k]};
    }
    for (int round = 0; round < ROUNDS; round++)
        for (method *m = methods; m < methods + count; m++) {
            b->table->kernel = m->kernel ? m->kernel : chosen;
            const double start = omp_get_wtime(), points = (double)m->run(b);
            const double each = (omp_get_wtime() - start) / points;
            m->best = round ? fmin(m->best, each) : each;
        }
    b->table->kernel = chosen;
    for (const method *m = methods; m < methods + count; m++)
        printf("  %-24s %-8s %7.1f ns a point, %6.1f times the peer's speed\n", m->name,
               m->kernel ? m->kernel->name : "", 1e9 * m->best, methods[0].best / m->best);
}

int main(void) {
    gsl_set_error_handler_off();
    /* With a Coulomb term, and without. */
    static const char *const names[] = {"Xi0_Sigma+_e", "Lambda_c+_Lambda_e"};
    bench b = {.delta = allocate(POINTS, sizeof(double)),
               .sigma = allocate(POINTS, sizeof(double)),
               .a = allocate((size_t)POINTS * BARYRAD_PAIRS, sizeof(double)),
               .corners = allocate(POINTS, sizeof(float *))};
    for (int i = 0; i < 2; i++) {
        const decay_card card = shipped_card(names[i]);
        b.table = table_of_card(&card);
        scheme_prepare(&b.model, &card.decay, card.scheme);
        printf("%s, kernel %s\n", names[i], baryrad_kernel(b.table));
        make_peer(&b);
        draw_points(&b);
        report_speed(&b);
        report_accuracy(&b);
        for (size_t pair = 0; pair < BARYRAD_PAIRS; pair++)
            gsl_spline2d_free(b.splines[pair]);
        baryrad_close(b.table);
    }
    free(b.delta);
    free(b.sigma);
    free(b.a);
    free(b.corners);
    return 0;
}
