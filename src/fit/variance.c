/* The variance of a fit's gradient: the sum, over all that fluctuates independently, of the square of its
 * pull on the gradient. Those are the events, the counts, the backgrounds' shapes, and the simulated events.
 */
#include "core/structs.h"
#include "fit/counts.h"
#include "fit/couplings.h"
#include "fit/shares.h"

#include <stdlib.h>
#include <string.h>

/* Derivatives along a row of the Jacobian move x by this share of its size. */
#define STEP 1e-7

typedef struct {
    size_t parameters;
    double *variance;
    /* Of the simulation at hand: for each of its events, the pull on each parameter's derivative. */
    double *pulls, trials;
    baryrad_failure why;
} summing;

static bool no_memory(const summing *job) {
    return baryrad_fail(job->why, BARYRAD_NO_MEMORY, "out of memory for the errors of a fit");
}

static void add_square(const summing *job, double factor, const double *pull) {
    for (size_t i = 0; i < job->parameters; i++)
        for (size_t j = 0; j < job->parameters; j++)
            job->variance[i * job->parameters + j] += factor * pull[i] * pull[j];
}

/* Sets `moved` to x after a small step in parameter i, and returns that step. x has `size` values. */
static double step_along(const baryrad_term *term, const baryrad_space *space, size_t size, size_t i,
                         double *moved) {
    const size_t form_factors = baryrad_space_start(space, space->pieces);
    const double *row = term->jacobian + i * size;
    double greatest = 0, speed = 0;
    for (size_t k = 0; k < form_factors; k++)
        greatest = fmax(greatest, fabs(term->x[k]));
    for (size_t k = 0; k < size; k++)
        speed = fmax(speed, fabs(row[k]) / (k < form_factors ? greatest : 1 + fabs(term->x[k])));
    const double step = speed > 0 ? STEP / speed : 1;
    for (size_t k = 0; k < size; k++)
        moved[k] = term->x[k] + step * row[k];
    return step;
}

/* ---- A sample ---- */

static bool add_events(const summing *job, const baryrad_term *term) {
    const size_t size = baryrad_sample_parameters(term->sample), n = job->parameters;
    double *by_x = calloc(size * size, sizeof *by_x);
    if (!by_x)
        return no_memory(job);
    const bool found =
        baryrad_sample_variance(term->sample, term->x, term->exposure, by_x, job->why.text, job->why.size);
    for (size_t i = 0; found && i < n; i++)
        for (size_t k = 0; k < size; k++) {
            double half = 0;
            for (size_t l = 0; l < size; l++)
                half += by_x[k * size + l] * term->jacobian[i * size + l];
            for (size_t j = 0; j < n; j++)
                job->variance[i * n + j] += term->factor * term->factor * half * term->jacobian[j * size + k];
        }
    free(by_x);
    return found;
}

/* The events that each simulated one stands for in the normalization's term of -ln L. */
static bool find_expected(const summing *job, const baryrad_term *term, const baryrad_shares *shares,
                          const double *x, double *expected) {
    double rate;
    if (!baryrad_sample_density(term->simulated, x, expected, NULL, job->why.text, job->why.size))
        return false;
    baryrad_templates_predict(term->sample->normalization, x, &rate);
    const double scale = term->exposure > 0 ? term->exposure : term->sample->weight_sum / rate;
    for (size_t k = 0; k < term->simulated->count; k++)
        expected[k] *= scale * shares->factors[k];
    return true;
}

static bool pull_normalization(const summing *job, const baryrad_term *term, const baryrad_shares *shares) {
    const baryrad_space *space = &term->sample->space;
    const size_t count = term->simulated->count;
    double *here = calloc(2 * count, sizeof *here), x[BARYRAD_MAX_PARAMETERS];
    if (!here)
        return no_memory(job);
    double *there = here + count;
    bool good = find_expected(job, term, shares, term->x, here);
    for (size_t i = 0; good && i < job->parameters; i++) {
        const double step = step_along(term, space, baryrad_space_parameters(space), i, x);
        good = find_expected(job, term, shares, x, there);
        for (size_t k = 0; k < count; k++)
            job->pulls[k * job->parameters + i] += term->factor * (there[k] - here[k]) / step;
    }
    free(here);
    return good;
}

/* ---- Counts ---- */

/* For each bin, the derivatives of its fitted expectation's logarithm. One more event pulls the gradient by
 * minus these, and one more expected event by these. It leaves `binned` at the minimum. */
static bool find_slopes(const summing *job, const baryrad_term *term, baryrad_binned *binned,
                        double *slopes) {
    const baryrad_space *space = &term->templates->space;
    const size_t size = baryrad_space_parameters(space) + binned->given.shape_count, n = job->parameters,
                 bins = term->templates->bins;
    double *x = calloc(size + n, sizeof *x);
    if (!x)
        return no_memory(job);
    double *steps = x + size;
    bool good = true;
    for (size_t i = 0; good && i < n; i++) {
        steps[i] = step_along(term, space, size, i, x);
        good = baryrad_binned_at(binned, x, job->why);
        for (size_t bin = 0; bin < bins; bin++)
            slopes[bin * n + i] = binned->bins[bin].term.fitted;
    }
    good = good && baryrad_binned_at(binned, term->x, job->why);
    for (size_t bin = 0; good && bin < bins; bin++) {
        const double fitted = binned->bins[bin].term.fitted;
        for (size_t i = 0; i < n; i++)
            slopes[bin * n + i] =
                fitted > 0 ? term->factor * (slopes[bin * n + i] / fitted - 1) / steps[i] : 0;
    }
    free(x);
    return good;
}

static bool pull_templates(const summing *job, const baryrad_term *term, const baryrad_shares *shares,
                           double scale, const double *slopes) {
    const size_t count = term->simulated->count, n = job->parameters;
    if ((shares->options.bins ? shares->options.bin_count : 1) != term->templates->bins)
        return baryrad_fail(job->why, BARYRAD_MISMATCH,
                            "`folded` has other bins than the templates: give the options that made them");
    double *densities = calloc(count, sizeof *densities);
    if (!densities)
        return no_memory(job);
    const bool good =
        baryrad_sample_density(term->simulated, term->x, densities, NULL, job->why.text, job->why.size);
    for (size_t k = 0; good && k < count; k++) {
        const size_t bin = baryrad_bin_of(shares, k);
        for (size_t i = 0; bin != BARYRAD_NO_BIN && i < n; i++)
            job->pulls[k * n + i] += scale * shares->factors[k] * densities[k] * slopes[bin * n + i];
    }
    free(densities);
    return good;
}

/* Templates in the couplings know the variance of their expected events. */
static double own_variance(const baryrad_binned *binned, const double *x, size_t bin) {
    if (!binned->templates->squares || binned->given.exact_templates)
        return 0;
    return binned->scale * binned->scale * baryrad_couplings_variance(binned->templates, x, bin);
}

/* `shares` is NULL if the simulation is not given. */
static bool add_counts(const summing *job, const baryrad_term *term, const baryrad_shares *shares) {
    const size_t bins = term->templates->bins;
    baryrad_binned binned;
    double *slopes = calloc(bins * job->parameters, sizeof *slopes);
    bool good = baryrad_binned_open(&binned, term->templates, term->counts, job->why);
    good = good && (slopes ? find_slopes(job, term, &binned, slopes) : no_memory(job));
    for (size_t bin = 0; good && slopes && bin < bins; bin++)
        add_square(job,
                   binned.given.counts[bin] + binned.bins[bin].background_variance +
                       own_variance(&binned, term->x, bin),
                   slopes + bin * job->parameters);
    good = good && slopes && (!shares || pull_templates(job, term, shares, binned.scale, slopes));
    baryrad_binned_close(&binned);
    free(slopes);
    return good;
}

/* ---- The sum ---- */

static bool add_term(summing *job, const baryrad_term *term) {
    if (!term->simulated)
        return term->sample ? add_events(job, term) : add_counts(job, term, NULL);
    baryrad_shares shares;
    const bool good = baryrad_shares_find(&shares, term->simulated, term->folded, job->why) &&
                      baryrad_space_match(term->sample ? &term->sample->space : &term->templates->space,
                                          &term->simulated->space, job->why) &&
                      (term->sample ? add_events(job, term) && pull_normalization(job, term, &shares)
                                    : add_counts(job, term, &shares));
    job->trials = fmin(job->trials, shares.trials);
    free(shares.factors);
    return good;
}

/* Adds the terms that share the first one's simulation. A fixed number was generated, so the pulls count from
 * their mean over all trials. */
static bool add_simulation(summing *job, size_t count, const baryrad_term *terms) {
    const size_t events = terms->simulated->count, n = job->parameters;
    job->pulls = calloc((events + 1) * n, sizeof *job->pulls);
    if (!job->pulls)
        return no_memory(job);
    job->trials = INFINITY;
    bool good = true;
    for (size_t t = 0; good && t < count; t++)
        good = terms[t].simulated != terms->simulated || add_term(job, terms + t);
    double *sum = job->pulls + events * n;
    for (size_t k = 0; good && k < events; k++) {
        add_square(job, 1, job->pulls + k * n);
        for (size_t i = 0; i < n; i++)
            sum[i] += job->pulls[k * n + i];
    }
    if (good)
        add_square(job, -1 / job->trials, sum);
    free(job->pulls);
    return good;
}

static bool take_term(baryrad_term *term, const baryrad_term *given, baryrad_failure why) {
    if (!baryrad_take_struct(term, given, BARYRAD_STRUCT_TYPE(baryrad_term, folded), why))
        return false;
    return (!term->sample != !term->templates && term->x && term->jacobian && term->factor > 0) ||
           baryrad_refuse(
               why, "a term needs a positive factor, x and its Jacobian, and either a sample or templates");
}

static bool is_first_with_its_simulation(const baryrad_term *terms, size_t t) {
    for (size_t earlier = 0; earlier < t; earlier++)
        if (terms[earlier].simulated == terms[t].simulated)
            return false;
    return true;
}

int baryrad_fit_variance(size_t parameters, size_t count, const baryrad_term *const *terms, double *variance,
                         char *error, size_t error_size) {
    summing job = {.parameters = parameters, .variance = variance, .why = {error, error_size}};
    memset(variance, 0, parameters * parameters * sizeof *variance);
    if (parameters == 0 || count == 0)
        return true;
    baryrad_term *own = calloc(count, sizeof *own);
    if (!own)
        return no_memory(&job);
    bool good = true;
    for (size_t t = 0; good && t < count; t++)
        good = take_term(own + t, terms[t], job.why);
    for (size_t t = 0; good && t < count; t++)
        if (!own[t].simulated)
            good = add_term(&job, own + t);
        else if (is_first_with_its_simulation(own, t))
            good = add_simulation(&job, count - t, own + t);
    free(own);
    return good;
}
