/* The amplitudes of all five operators together, for the twelve form factors f. They are the baryon's. */
#ifndef BARYRAD_PHYSICS_AMPLITUDE_COUPLINGS_H
#define BARYRAD_PHYSICS_AMPLITUDE_COUPLINGS_H

#include "core/couplings.h"
#include "physics/amplitude/amplitude.h"

/* Where amplitudes are taken: as by amplitude_emission if the photon is `resolved`, and else as by
 * amplitude_born, for v. */
typedef struct {
    const amplitude_momenta *p;
    bool resolved;
    vec4 v;
} amplitude_place;

void couplings_amplitude(const baryrad_decay *decay, amplitude_place at, const baryrad_strengths *z,
                         const double f[BARYRAD_ALL_FORM_FACTORS], amplitude_set *set);

/* The same with a photon, for any two of its polarizations. */
void couplings_polarized(const baryrad_decay *decay, const amplitude_momenta *p, const baryrad_strengths *z,
                         const double f[BARYRAD_ALL_FORM_FACTORS], const vec4 eps[2], amplitude_set *set);

/* The parent's polarization, and the daughter's and the lepton's analysers. */
typedef struct {
    vec3 P, D, L;
} spin_vectors;

double couplings_density(const amplitude_set *set, const spin_vectors *spins);

/* The coefficients of that density in the strengths. With `conjugated`, the amplitudes take their conjugates.
 */
void couplings_coefficients(const baryrad_decay *decay, amplitude_place at,
                            const double f[BARYRAD_ALL_FORM_FACTORS], const spin_vectors *spins,
                            bool conjugated, double c[BARYRAD_COUPLING_PAIRS]);

#endif
