#include "physics/amplitude/lepton_spin.h"

#include "physics/amplitude/states.h"

void lepton_spin_weigh(const amplitude_set *set, vec3 L, amplitude_set *weighed) {
    weighed->polarizations = set->polarizations;
    for (int k = 0; k < set->polarizations; k++)
        for (int B = 0; B < 2; B++) {
            const weyl M = weyl_apply((vec4){1, L}, (weyl){set->M[k][0][B], set->M[k][1][B]});
            weighed->M[k][0][B] = M.up;
            weighed->M[k][1][B] = M.down;
        }
}

void lepton_spin_coefficients(const baryrad_decay *decay, const amplitude_momenta *p, bool resolved, vec4 v,
                              vec3 P, vec3 D, vec3 L, double c[BARYRAD_PAIRS]) {
    amplitude_set sets[BARYRAD_FORM_FACTORS], weighed[BARYRAD_FORM_FACTORS];
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++) {
        double unit[BARYRAD_FORM_FACTORS] = {0};
        unit[i] = 1;
        if (resolved)
            amplitude_emission(decay, p, unit, &sets[i]);
        else
            amplitude_born(decay, p, unit, v, &sets[i]);
        states_weigh_parent(&sets[i], (vec4){1, P}, &weighed[i]);
        states_weigh_daughter(&weighed[i], (vec4){1, D}, &weighed[i]);
        lepton_spin_weigh(&weighed[i], L, &weighed[i]);
    }
    BARYRAD_FOR_PAIRS(pair, i, j)
        c[pair] = (i == j ? 1 : 2) * states_product(&sets[j], &weighed[i]);
}
