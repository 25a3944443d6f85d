/* The variables of spectra, and the mistakes that are made with them. Units are GeV. */
#include "analysis/energies.h"

#include "reader/table.h"

#include <math.h>

/* A kinetic energy this many times the plot's greatest is in another unit. */
#define FAR_BEYOND 30
/* Kinetic energies end within this factor of the plot's greatest, or within the second with a wide margin. */
#define NEAR_THE_END 1.05
#define WIDE_MARGIN 2
/* Two ranges end alike within this share of the greatest kinetic energy. */
#define SAME_END 0.2
/* Against kinetic energies that are this many times greater, nobody minds a lepton's mass. */
#define NEGLIGIBLE_MASS 10
/* A total energy may lie this share below the mass, as one does that was made with a rounded mass. */
#define ROUNDED_MASS 1e-3

const char *baryrad_variable_name(baryrad_variable variable) {
    static const char *const names[] = {"E", "E2", "q2", "T", "T2"};
    return (unsigned)variable < sizeof names / sizeof *names ? names[variable] : NULL;
}

void baryrad_variable_range(const baryrad_table *table, baryrad_variable variable, double range[2]) {
    const baryrad_decay *decay = &table->decay;
    const double M1 = decay->M1, M2 = decay->M2, m = decay->m, Q = decay->release;
    const double T_max = Q * (Q + 2 * M2) / (2 * M1), T2_max = Q * (Q + 2 * m) / (2 * M1);
    const double ranges[][2] = {[BARYRAD_LEPTON_ENERGY] = {m, decay->E_m},
                                [BARYRAD_DAUGHTER_ENERGY] = {M2, M2 + T2_max},
                                [BARYRAD_Q2] = {m * m, baryrad_greatest_q2(decay)},
                                [BARYRAD_LEPTON_KINETIC_ENERGY] = {0, T_max},
                                [BARYRAD_DAUGHTER_KINETIC_ENERGY] = {0, T2_max}};
    for (int end = 0; end < 2; end++)
        range[end] = baryrad_variable_name(variable) ? ranges[variable][end] : NAN;
}

/* A particle's two energies, and what was given for one of them. Only positive finite values are counted. */
typedef struct {
    const char *particle, *total_name, *kinetic_name;
    double mass, greatest_kinetic;
    size_t count, far_beyond;
    double least, greatest;
    bool open_ended;
} energies;

static energies energies_of(const baryrad_table *table, bool of_lepton) {
    const baryrad_variable total = of_lepton ? BARYRAD_LEPTON_ENERGY : BARYRAD_DAUGHTER_ENERGY;
    const baryrad_variable kinetic =
        of_lepton ? BARYRAD_LEPTON_KINETIC_ENERGY : BARYRAD_DAUGHTER_KINETIC_ENERGY;
    double range[2];
    baryrad_variable_range(table, kinetic, range);
    return (energies){.particle = of_lepton ? "lepton" : "daughter",
                      .total_name = baryrad_variable_name(total),
                      .kinetic_name = baryrad_variable_name(kinetic),
                      .mass = of_lepton ? table->decay.m : table->decay.M2,
                      .greatest_kinetic = range[1],
                      .least = INFINITY};
}

static void add_value(energies *given, double x) {
    given->open_ended |= x == INFINITY;
    if (!(x > 0 && x < INFINITY))
        return;
    given->count++;
    given->far_beyond += x > FAR_BEYOND * given->greatest_kinetic;
    given->least = x < given->least ? x : given->least;
    given->greatest = x > given->greatest ? x : given->greatest;
}

static baryrad_verdict judge_total(const energies *given, bool of_lepton, baryrad_failure why) {
    const double below = (1 - ROUNDED_MASS) * given->mass;
    if (given->least >= below || (of_lepton && given->greatest_kinetic > NEGLIGIBLE_MASS * given->mass))
        return BARYRAD_SOUND;
    const bool all_below = given->greatest < below;
    if (!all_below && !(of_lepton && given->greatest < NEAR_THE_END * given->greatest_kinetic))
        return BARYRAD_SOUND;
    baryrad_refuse(
        why,
        "%s is the %s's total energy, which starts at its mass, %.9g GeV, but the given values lie "
        "between %.6g and %.6g. If they are kinetic energies, give them as %s, in GeV",
        given->total_name, given->particle, given->mass, given->least, given->greatest, given->kinetic_name);
    /* A threshold on a lepton's energy may well lie below its mass. */
    const bool is_threshold = of_lepton && given->open_ended;
    const bool plain = all_below && !is_threshold && given->greatest < WIDE_MARGIN * given->greatest_kinetic;
    return plain ? BARYRAD_WRONG : BARYRAD_DOUBTFUL;
}

static baryrad_verdict judge_kinetic(const energies *given, baryrad_failure why) {
    /* Total energies lie wholly beyond the kinetic ones, or else end where the total ones do. */
    const double greatest_total = given->mass + given->greatest_kinetic;
    const bool ends_there = given->greatest > (NEAR_THE_END + SAME_END) * given->greatest_kinetic &&
                            fabs(given->greatest - greatest_total) < SAME_END * given->greatest_kinetic;
    const bool like_total = given->least >= (1 - ROUNDED_MASS) * given->mass &&
                            given->greatest < given->mass + WIDE_MARGIN * given->greatest_kinetic &&
                            (given->least > given->greatest_kinetic || ends_there);
    if (!like_total && 2 * given->far_beyond <= given->count)
        return BARYRAD_SOUND;
    baryrad_refuse(why,
                   "%s reaches %.6g, but the %s's kinetic energy ends at %.6g GeV: ", given->kinetic_name,
                   given->greatest, given->particle, given->greatest_kinetic);
    if (like_total)
        baryrad_fail_more(why, "if these are total energies, give them as %s", given->total_name);
    else
        baryrad_fail_more(why, "if it is in MeV, keV or eV, convert it to GeV");
    return BARYRAD_DOUBTFUL;
}

/* The values come in `count` runs of `width`, which start `stride` values apart. */
static baryrad_verdict judge(const baryrad_table *table, baryrad_variable variable, const double *values,
                             size_t count, size_t width, size_t stride, baryrad_failure why) {
    if (!baryrad_variable_name(variable)) {
        baryrad_refuse(why, "%d is no baryrad_variable", (int)variable);
        return BARYRAD_WRONG;
    }
    const bool of_lepton = variable == BARYRAD_LEPTON_ENERGY || variable == BARYRAD_LEPTON_KINETIC_ENERGY;
    const bool is_total = variable == BARYRAD_LEPTON_ENERGY || variable == BARYRAD_DAUGHTER_ENERGY;
    energies given = energies_of(table, of_lepton);
    for (size_t run = 0; run < count; run++)
        for (size_t k = 0; k < width; k++)
            add_value(&given, values[run * stride + k]);
    if (variable == BARYRAD_Q2 || given.count == 0)
        return BARYRAD_SOUND;
    return is_total ? judge_total(&given, of_lepton, why) : judge_kinetic(&given, why);
}

baryrad_verdict baryrad_energies_judge(const baryrad_table *table, baryrad_variable variable, size_t count,
                                       const double *values, char *reason, size_t reason_size) {
    return judge(table, variable, values, count, 1, 1, (baryrad_failure){reason, reason_size});
}

/* BARYRAD_Q2, which is never in doubt, stands for all that are no energies. */
static baryrad_variable energy_of(baryrad_bin_variable variable) {
    switch (variable) {
    case BARYRAD_BY_E:
        return BARYRAD_LEPTON_ENERGY;
    case BARYRAD_BY_E2:
        return BARYRAD_DAUGHTER_ENERGY;
    case BARYRAD_BY_T:
        return BARYRAD_LEPTON_KINETIC_ENERGY;
    case BARYRAD_BY_T2:
        return BARYRAD_DAUGHTER_KINETIC_ENERGY;
    default:
        return BARYRAD_Q2;
    }
}

baryrad_verdict baryrad_limits_judge(const baryrad_table *table, const baryrad_bins *bins,
                                     baryrad_failure why) {
    baryrad_verdict worst = BARYRAD_SOUND;
    for (size_t v = 0; v < bins->variable_count && bins->count && worst != BARYRAD_WRONG; v++) {
        const baryrad_variable variable = energy_of(bins->variables[v]);
        const baryrad_verdict verdict =
            judge(table, variable, bins->limits + 2 * v, bins->count, 2, 2 * bins->variable_count, why);
        worst = verdict > worst ? verdict : worst;
    }
    return worst;
}
