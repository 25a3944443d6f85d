/* The variables are those that the cuts limit: the photon's energy omega and t = 1 - cos(l, k), with the
 * lepton's energy E. What is left, P = p1 - l - k, decays to the daughter and the neutrino:
 *
 *     dPhi4 = omega l d omega dE dt/(2 (2 pi)^4) * (1 - M2^2/P^2)/(8 pi) * dOmega/(4 pi)
 *
 * and the rate is (alpha/pi) 32 pi^2 M1 S dPhi4. */
#include "events/cuts/sampler.h"

#include "core/boosts.h"
#include "core/structs.h"
#include "dalitz/coulomb.h"
#include "events/random.h"
#include "input/card/card_handle.h"

/* Below this share of the Q value a veto is surely a slip, and S would leave the range of doubles. */
#define LEAST_VETO 1e-12

static bool check_cuts(const baryrad_cuts *cuts, const baryrad_decay *decay, double greatest,
                       baryrad_failure why) {
    if (!(cuts->cone >= 0 && cuts->cone <= BARYRAD_PI))
        return baryrad_refuse(why, "the cone is %g: give an angle in radians, from 0 to pi", cuts->cone);
    if (cuts->veto != 0 && !(cuts->veto >= LEAST_VETO * decay->release && cuts->veto < greatest))
        return baryrad_refuse(
            why, "the veto is %g: give an energy in GeV, from %.1g up to the photon's greatest, %.6g",
            cuts->veto, LEAST_VETO * decay->release, greatest);
    return cuts->points >= BARYRAD_LEAST_CUT_POINTS ||
           baryrad_refuse(why, "%d points give no error: take at least %d", (int)cuts->points,
                          BARYRAD_LEAST_CUT_POINTS);
}

bool cut_sampler_open(cut_sampler *sampler, const baryrad_card *card, const baryrad_cuts *given,
                      bool dressing, baryrad_failure why) {
    baryrad_cuts cuts;
    if (!baryrad_take_struct(&cuts, given, BARYRAD_STRUCT_TYPE(baryrad_cuts, seed), why))
        return false;
    if (!card)
        return baryrad_refuse(why, "the card is NULL");
    if (card->card.scheme != SCHEME_FULL)
        return baryrad_refuse(why, "cuts need the photon of scheme full: set scheme = full on the card");

    const baryrad_decay *decay = &card->card.decay;
    const baryrad_failure cause = BARYRAD_OWN_FAILURE;
    if (baryrad_coulomb_verdict(decay, cuts.coulomb, cause) == BARYRAD_WRONG)
        return baryrad_fail_as(why, cause);
    *sampler = (cut_sampler){.decay = decay,
                             .cuts = cuts,
                             .greatest_photon = decay->release * (1 - decay->release / (2 * decay->M1)),
                             .vetoes = cuts.veto > 0,
                             .dresses = dressing && cuts.cone > 0};
    sampler->cuts.points = cuts.points ? cuts.points : BARYRAD_DEFAULT_CUT_POINTS;
    return check_cuts(&sampler->cuts, decay, sampler->greatest_photon, why);
}

/* S goes as 1/omega^2. A merged photon moves its event to another bin with a chance that goes as omega, so
 * there the density 1/sqrt(omega) gives the least variance. */
static double draw_photon(const cut_sampler *sampler, double u, cut_point *point) {
    const double top = sampler->greatest_photon;
    if (!point->vetoed) {
        point->weight *= 2 * top * u;
        return top * u * u;
    }
    const double span = log(top / sampler->cuts.veto), omega = top * exp(-span * u);
    point->weight *= span * omega;
    return omega;
}

/* Sets the lepton along z and the photon, evenly in E and in ln(l.k). Returns l.k. */
static double draw_pair(const cut_sampler *sampler, random_stream *random, cut_point *point) {
    const baryrad_decay *decay = sampler->decay;
    const double m = decay->m, omega = draw_photon(sampler, random_uniform(random), point);
    /* The second limit follows from P^2 >= M2^2 with l.k <= 2 omega E. */
    const double top = fmin(decay->E_m, (decay->E_m - omega) / (1 - 2 * omega / decay->M1));
    const double width = fmax(top - m, 0), T = width * random_uniform(random);
    const double E = m + T, l = sqrt(T * (E + m));

    const double edge = 2 * pow(sin(sampler->cuts.cone / 2), 2);
    const double t0 = point->vetoed ? edge : 0, t1 = point->vetoed ? 2 : edge;
    const double g0 = m * m / (E + l) + l * t0; /* l.k/omega at t0 */
    const double span = log1p(l * (t1 - t0) / g0), growth = g0 * expm1(span * random_uniform(random));
    const double t = fmin(t0 + growth / l, 2);
    point->p.l = (vec4){E, {0, 0, l}};
    point->p.k = (vec4){omega, {omega * sqrt(t * (2 - t)), 0, omega * (1 - t)}};
    point->weight *= omega * width * span * (g0 + growth);
    return omega * (g0 + growth);
}

bool cut_sampler_draw(const cut_sampler *sampler, uint64_t index, cut_point *point) {
    const baryrad_decay *decay = sampler->decay;
    const double M1 = decay->M1, M2 = decay->M2;
    if (!sampler->vetoes && !sampler->dresses)
        return false;
    /* The counter runs down from its top, so that points and events of one seed share no random numbers. */
    random_stream random = random_seeded(sampler->cuts.seed, ~(sampler->cuts.first + index));
    const bool both = sampler->vetoes && sampler->dresses;
    point->vetoed = both ? random_uniform(&random) < 0.5 : sampler->vetoes;
    point->weight = (both ? 2 : 1) * M1 / (8 * pow(BARYRAD_PI, 3));

    const double lk = draw_pair(sampler, &random, point);
    const vec4 pair = vec4_add(point->p.l, 1, point->p.k), P = {M1 - pair.t, vec3_scale(-1, pair.p)};
    const double excess = 2 * (M1 * (decay->E_m - pair.t) + lk); /* P^2 - M2^2 */
    if (!(excess > 0 && point->weight > 0))
        return false;
    const double mass = sqrt(M2 * M2 + excess), cosine = 2 * random_uniform(&random) - 1;
    const double sine = sqrt(1 - cosine * cosine), phi = 2 * BARYRAD_PI * random_uniform(&random);
    const vec4 direction = {1, {sine * cos(phi), sine * sin(phi), cosine}};
    point->p.nu = boost_from_rest(vec4_scale(excess / (2 * mass), direction), vec4_scale(1 / mass, P));
    point->p.p2 = vec4_on_shell(vec3_add(P.p, -1, point->p.nu.p), M2);
    point->q2 = decay->m * decay->m + 2 * (lk + vec4_dot(pair, point->p.nu));
    point->weight *= excess / (mass * mass);
    const double T2 = vec3_dot(point->p.p2.p, point->p.p2.p) / (point->p.p2.t + M2);
    point->weight *= baryrad_resummed_factor(decay, sampler->cuts.coulomb, point->p.l.t - decay->m, T2);
    return true;
}

void cut_sampler_finish(const cut_sampler *sampler, double *sum, double *squares) {
    const double count = (double)sampler->cuts.points;
    *sum /= count;
    *squares = sqrt(fmax(*squares / count - *sum * *sum, 0) / (count - 1));
}
