/* A cell's bound is the greatest value at its corners, plus what the curvature along each axis could add
 * inside it, times a safety factor, plus a small share of the mean. That share covers the thin layers along
 * the edges, where the lepton's mass tells. tests/events/bench_bounds.c counts what passes the bounds. */
#include "events/bounds.h"

#include <stdlib.h>

typedef struct {
    int rows, columns; /* cells along y, at least, and along t */
    double safety, floor;
} recipe;

static const recipe recipes[2] = {{60, 32, 1.01, 0.005}, {16, 8, 1.04, 0.005}};

enum { XI_CELLS = 6, SOFT_CELLS = 3, PROBES = 3, AZIMUTHS = 4 /* in a whole turn */ };

/* The edges in u where photons are hard. */
static const double hard_u[] = {0.75, 0.5, 0.3, 0.14, 0.05, 0.01};

/* The density has no value on some faces of the grid, but a limit: nodes keep this far from them. */
#define INSET 1e-6

static double inside(double x) {
    return fmin(fmax(x, INSET), 1 - INSET);
}

static void add_edge(bounds_grid *grid, int axis, double edge) {
    grid->edges[axis][++grid->cells[axis]] = edge;
}

/* From the last edge to 1. */
static void add_equal_cells(bounds_grid *grid, int axis, int count) {
    const double first = grid->edges[axis][grid->cells[axis]];
    for (int i = 1; i <= count; i++)
        add_edge(grid, axis, first + (1 - first) * i / count);
}

/* The Born density at every node of the form factors, at a few t. */
typedef struct {
    double value[CURVE_STEPS + 1][PROBES], mean;
} born_profile;

static void take_profile(const density_model *model, born_profile *profile) {
    profile->mean = 0;
    for (int i = 0; i <= CURVE_STEPS; i++)
        for (int k = 0; k < PROBES; k++) {
            const double x[2] = {inside((double)i / CURVE_STEPS), inside((double)k / (PROBES - 1))};
            profile->value[i][k] = density_born(model, x);
            profile->mean += profile->value[i][k] / (PROBES * CURVE_STEPS);
        }
}

/* Whether the profile keeps near a straight line between two nodes. Form factors with a peak or a step fail.
 */
static bool is_straight(const born_profile *profile, int from, int to, const recipe *r) {
    for (int k = 0; k < PROBES; k++) {
        const double start = profile->value[from][k], end = profile->value[to][k];
        for (int i = from + 1; i < to; i++) {
            const double excess = profile->value[i][k] - (start + (end - start) * (i - from) / (to - from));
            if (excess > ((r->safety - 1) * fmax(start, end) + r->floor * profile->mean) / 2)
                return false;
        }
    }
    return true;
}

/* Rows end at nodes of the form factors. Where helicity form factors miss their constraint, the density peaks
 * at the margin of their pole, so a row ends there too. */
static void lay_out_rows(const density_model *model, const recipe *r, bounds_grid *grid) {
    born_profile profile;
    take_profile(model, &profile);
    const bool has_pole =
        model->basis == BARYRAD_HELICITY ||
        (model->has_couplings && model->scalar_tensor_basis == BARYRAD_SCALAR_TENSOR_HELICITY);
    const double peak = has_pole ? density_margin_y(model) : 0;
    for (int from = 0, to; from < CURVE_STEPS; from = to) {
        to = from + CURVE_STEPS / r->rows < CURVE_STEPS ? from + CURVE_STEPS / r->rows : CURVE_STEPS;
        while (!is_straight(&profile, from, to, r))
            to--;
        if (peak > (double)from / CURVE_STEPS && peak < (double)to / CURVE_STEPS)
            add_edge(grid, AT_Y, peak);
        add_edge(grid, AT_Y, (double)to / CURVE_STEPS);
    }
}

/* The depths of hard_u, at the greatest q2. */
static void add_hard_depths(const density_model *model, bounds_grid *grid) {
    born_point top;
    phase_space_born(&model->decay, inside(1), 0.5, &top);
    const double log_least = unresolved_log_least_u(&model->unresolved, &top);
    for (size_t i = 0; i < sizeof hard_u / sizeof *hard_u && log(hard_u[i]) > log_least + 1; i++)
        add_edge(grid, AT_DEPTH, log(hard_u[i]) / log_least);
}

void bounds_lay_out(const density_model *model, bool photon, bounds_grid *grid) {
    const recipe *r = &recipes[photon];
    *grid = (bounds_grid){.photon = photon};
    lay_out_rows(model, r, grid);
    add_equal_cells(grid, AT_T, r->columns);
    if (photon)
        add_hard_depths(model, grid);
    add_equal_cells(grid, AT_DEPTH, photon ? SOFT_CELLS : 1);
    if (photon && model->decay.w_B) /* the other baryon's photons, which fly against a fast lepton */
        add_edge(grid, AT_XI, 0.04);
    add_equal_cells(grid, AT_XI, photon ? XI_CELLS : 1);
}

double bounds_locate(const bounds_grid *grid, size_t cell, uint8_t place[AXES]) {
    double volume = 1;
    for (int axis = AXES - 1; axis >= 0; axis--) {
        place[axis] = (uint8_t)(cell % grid->cells[axis]);
        cell /= grid->cells[axis];
        volume *= grid->edges[axis][place[axis] + 1] - grid->edges[axis][place[axis]];
    }
    return volume;
}

/* The nodes of the axes that the density depends on. */
typedef struct {
    const bounds_grid *grid;
    int axes;
    size_t count, stride[AXES];
    struct node {
        double value, bulge;
    } * at;
} node_values;

static int node_place(const node_values *nodes, size_t node, int axis) {
    return (int)(node / nodes->stride[axis] % (nodes->grid->cells[axis] + 1));
}

/* With a photon, the greatest over its azimuth.  */
static double size_at(const density_model *model, const node_values *nodes, size_t node) {
    double x[COORDINATES] = {0}, size = 0;
    for (int axis = 0; axis < nodes->axes; axis++)
        x[axis] = inside(nodes->grid->edges[axis][node_place(nodes, node, axis)]);
    if (!nodes->grid->photon)
        return fabs(density_no_photon(model, x));
    for (int k = 0; k < AZIMUTHS && k <= AZIMUTHS * model->turns; k++) {
        x[AT_TURNS] = (double)k / AZIMUTHS;
        const double value = fabs(density_photon(model, x));
        size = value > size || isnan(value) ? value : size;
    }
    return size;
}

/* How far parabolas through a node and its neighbours rise above their chords, summed over the axes. */
static double bulge_at(const node_values *nodes, size_t node) {
    double sum = 0;
    for (int axis = 0; axis < nodes->axes; axis++) {
        const int i = node_place(nodes, node, axis);
        if (i == 0 || i == nodes->grid->cells[axis])
            continue;
        const double *edge = nodes->grid->edges[axis] + i, before = edge[0] - edge[-1],
                     after = edge[1] - edge[0];
        const double value = nodes->at[node].value;
        const double turn = (value - nodes->at[node - nodes->stride[axis]].value) / before +
                            (value - nodes->at[node + nodes->stride[axis]].value) / after;
        const double width = fmin(fmax(before, after), 2 * fmin(before, after));
        sum += fmax(turn, 0) * width * width / (4 * (before + after));
    }
    return sum;
}

static double cell_bound(const node_values *nodes, const uint8_t place[AXES]) {
    double value = 0, bulge = 0;
    for (int corner = 0; corner < 1 << nodes->axes; corner++) {
        size_t node = 0;
        for (int axis = 0; axis < nodes->axes; axis++)
            node += (place[axis] + (corner >> axis & 1)) * nodes->stride[axis];
        const struct node *at = &nodes->at[node];
        value = at->value > value || isnan(at->value) ? at->value : value;
        bulge = at->bulge > bulge ? at->bulge : bulge;
    }
    return value + bulge;
}

/* Photons peak along a fast daughter too, and that peak can fall between the nodes. It tells sooner if both
 * baryons are charged. */
static double daughter_allowance(const baryrad_decay *decay) {
    const double gamma = cosh(phase_space_rapidities(decay).B);
    return fmin(decay->w_B ? gamma : sqrt(gamma), 8);
}

bool bounds_find(const density_model *model, const bounds_grid *grid, double *bound) {
    node_values nodes = {.grid = grid, .axes = grid->photon ? AXES : 2, .count = 1};
    for (int axis = nodes.axes - 1; axis >= 0; axis--) {
        nodes.stride[axis] = nodes.count;
        nodes.count *= grid->cells[axis] + 1;
    }
    nodes.at = calloc(nodes.count, sizeof *nodes.at);
    if (!nodes.at)
        return false;
    for (size_t node = 0; node < nodes.count; node++)
        nodes.at[node].value = size_at(model, &nodes, node);
    for (size_t node = 0; node < nodes.count; node++)
        nodes.at[node].bulge = bulge_at(&nodes, node);

    double integral = 0, volume = 0;
    for (size_t cell = 0; cell < bounds_count(grid); cell++) {
        uint8_t place[AXES];
        const double size = bounds_locate(grid, cell, place);
        bound[cell] = cell_bound(&nodes, place);
        integral += size * bound[cell];
        volume += size;
    }
    free(nodes.at);
    const recipe *r = &recipes[grid->photon];
    const double safety = r->safety * (grid->photon ? daughter_allowance(&model->decay) : 1);
    for (size_t cell = 0; cell < bounds_count(grid); cell++)
        bound[cell] = safety * bound[cell] + r->floor * integral / volume;
    return true;
}
