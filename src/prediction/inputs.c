#include "prediction/inputs.h"

#include "input/card/card_facts.h"
#include "input/card/lifetime.h"

#include <math.h>
#include <stdlib.h>

/* The direct determinations in the review of the CKM matrix, which do not assume unitarity. */
#define CKM_SOURCE "Particle Data Group (2024)"

enum { D = 1, U, S, C, B, QUARKS = 10 };

static const struct {
    int up, down;
    const char *name;
    double value, error;
} elements[] = {
    {U, D, "V_ud", 0.97367, 0.00032}, {U, S, "V_us", 0.22431, 0.00085}, {U, B, "V_ub", 0.00382, 0.00020},
    {C, D, "V_cd", 0.221, 0.004},     {C, S, "V_cs", 0.975, 0.006},     {C, B, "V_cb", 0.0411, 0.0012},
};

measurement inputs_ckm(const decay_card *card) {
    int ids[4], excess[QUARKS] = {0}, changed = 0;
    card_pdg_ids(card, ids);
    for (int digit = 10; digit <= 1000; digit *= 10) {
        excess[abs(ids[0]) / digit % 10]++;
        excess[abs(ids[1]) / digit % 10]--;
    }
    for (int quark = 0; quark < QUARKS; quark++)
        changed += abs(excess[quark]);
    for (size_t k = 0; k < sizeof elements / sizeof *elements; k++)
        if (changed == 2 && excess[elements[k].up] * excess[elements[k].down] == -1)
            return (measurement){elements[k].name, CKM_SOURCE, elements[k].value, elements[k].error};
    return (measurement){"V", "unknown", NAN, NAN};
}

measurement inputs_lifetime(const decay_card *card) {
    const mean_lifetime found = lifetime_of_parent(card);
    return (measurement){"lifetime", found.source, found.value, found.error};
}
