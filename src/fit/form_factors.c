/* A step's form factors: from a model, or judged as the model that they stand for. */
#include "fit/couplings.h"
#include "fit/sample.h"
#include "models/check.h"

#include <math.h>

/* Form factors are too rough for the nodes if their highest Chebyshev terms reach this share of their size.
 */
#define ROUGH 1e-3
/* With fewer nodes, the polynomial is meant as the model itself. */
enum { LEAST_NODES = 8, HIGHEST_TERMS = 2, N = BARYRAD_FORM_FACTORS };

static bool take_model(const baryrad_space *space, const baryrad_model *model, double *x,
                       baryrad_failure why) {
    if (!baryrad_model_check(model, &space->decay, space->paper, why))
        return false;
    if (model->basis != space->basis)
        return baryrad_fail(why, BARYRAD_MISMATCH,
                            "the model is in the %s basis, but the events were prepared for the %s basis: "
                            "prepare them for the model's",
                            baryrad_basis_name(model->basis), baryrad_basis_name(space->basis));
    baryrad_model_eval_batch(model, space->pieces * space->nodes.count, space->q2, x);
    return true;
}

typedef struct {
    const baryrad_space *space;
    const double *x;
} polynomial;

static void evaluate(double q2, double h[6], void *context) {
    const polynomial *p = context;
    double t;
    const size_t cell = baryrad_space_cell(p->space, q2, &t);
    baryrad_row row;
    baryrad_nodes_at(&p->space->nodes, (2 * (double)(cell % BARYRAD_CELLS) + 1 + t) / BARYRAD_CELLS - 1, row);
    baryrad_space_gather(p->space, cell / BARYRAD_CELLS, row, p->x, h);
}

static bool is_rough(const baryrad_space *space, const double *x) {
    const size_t nodes = space->nodes.count;
    double size = 0, highest = 0, term[N];
    for (size_t k = 0; k < baryrad_space_start(space, space->pieces); k++)
        size = fmax(size, fabs(x[k]));
    for (size_t degree = nodes - HIGHEST_TERMS; nodes >= LEAST_NODES && degree < nodes; degree++) {
        baryrad_row row;
        for (size_t n = 0; n < nodes; n++)
            row[n] = 2 * cos(BARYRAD_PI * (double)degree * ((double)n + 0.5) / (double)nodes) / (double)nodes;
        for (size_t piece = 0; piece < space->pieces; piece++) {
            baryrad_space_gather(space, piece, row, x, term);
            for (int i = 0; i < N; i++)
                highest = fmax(highest, fabs(term[i]));
        }
    }
    return highest > ROUGH * size;
}

static baryrad_verdict judge(const baryrad_space *space, const double *x, baryrad_failure why) {
    if (!baryrad_space_check(space, x, why))
        return BARYRAD_WRONG;
    if (is_rough(space, x)) {
        baryrad_fail(why, BARYRAD_BAD_FORM_FACTORS,
                     "the form factors are too rough in q2 for the sample's nodes: check that they have no "
                     "pole inside the plot, and give the q2 of their steps and kinks as q2_breaks");
        return BARYRAD_DOUBTFUL;
    }
    const baryrad_model model = {&baryrad_function, space->basis,
                                 .function = {.one = evaluate, .context = &(polynomial){space, x}}};
    return space->basis != BARYRAD_HELICITY ||
                   baryrad_check_constraints(&model, &space->decay, space->paper, why)
               ? BARYRAD_SOUND
               : BARYRAD_DOUBTFUL;
}

int baryrad_sample_take_model(const baryrad_sample *sample, const baryrad_model *model, double *x,
                              char *error, size_t error_size) {
    return take_model(&sample->space, model, x, (baryrad_failure){error, error_size});
}

baryrad_verdict baryrad_sample_judge(const baryrad_sample *sample, const double *x, char *reason,
                                     size_t reason_size) {
    const baryrad_failure why = {reason, reason_size};
    const baryrad_verdict verdict = judge(&sample->space, x, why);
    if (verdict != BARYRAD_SOUND || !*sample->doubt)
        return verdict;
    baryrad_fail(why, BARYRAD_MISMATCH, "%s", sample->doubt);
    return BARYRAD_DOUBTFUL;
}

int baryrad_templates_take_model(const baryrad_templates *templates, const baryrad_model *model, double *x,
                                 char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    return templates->squares
               ? baryrad_refuse(why, "these templates take couplings: their form factors are fixed")
               : take_model(&templates->space, model, x, why);
}

baryrad_verdict baryrad_templates_judge(const baryrad_templates *templates, const double *x, char *reason,
                                        size_t reason_size) {
    const baryrad_failure why = {reason, reason_size};
    return templates->squares ? baryrad_couplings_judge(templates, x, why) : judge(&templates->space, x, why);
}
