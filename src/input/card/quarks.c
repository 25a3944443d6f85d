#include "input/card/quarks.h"

#include "baryrad_couplings.h"
#include "input/card/card_facts.h"

#include <stdlib.h>

enum { DIGITS = 10 };

/* MS-bar masses in GeV, at the scale of the lattice's tensor form factors. At 2 GeV they are the Particle
 * Data Group's (2024), with its m_c/m_s = 11.76. At 4.2 GeV, m_b and m_c are those of EOS, and m_u runs as
 * m_c. */
#define LIGHT_SCALE 2.0
#define BOTTOM_SCALE 4.2
static const double light_masses[] = {
    [QUARK_D] = 0.00470, [QUARK_U] = 0.00216, [QUARK_S] = 0.0935, [QUARK_C] = 1.100};
static const double bottom_masses[] = {[QUARK_U] = 0.00178, [QUARK_C] = 0.9090, [QUARK_B] = 4.1699};

static bool is_up(quark q) {
    return q == QUARK_U || q == QUARK_C;
}

quark_change quarks_changed(int parent, int daughter) {
    int excess[DIGITS] = {0}, changed = 0;
    for (int place = 10; place <= 1000; place *= 10) {
        excess[abs(parent / place % DIGITS)]++;
        excess[abs(daughter / place % DIGITS)]--;
    }
    quark from = QUARK_NONE, to = QUARK_NONE;
    for (int digit = 0; digit < DIGITS; digit++) {
        changed += abs(excess[digit]);
        if (excess[digit] != 0 && digit <= QUARK_B)
            *(excess[digit] > 0 ? &from : &to) = (quark)digit;
    }
    if (changed != 2 || !from || !to || is_up(from) == is_up(to))
        return (quark_change){0};
    return (quark_change){from, to, .up = is_up(from) ? from : to, .down = is_up(from) ? to : from};
}

double quarks_scale(quark_change change) {
    return change.down == QUARK_B ? BOTTOM_SCALE : LIGHT_SCALE;
}

int baryrad_quark_masses(int parent_pdg_id, int daughter_pdg_id, double masses[2]) {
    const quark_change change = quarks_changed(parent_pdg_id, daughter_pdg_id);
    const double *known = change.down == QUARK_B ? bottom_masses : light_masses;
    masses[0] = known[change.from];
    masses[1] = known[change.to];
    return change.from != QUARK_NONE;
}

void quarks_of_card(const decay_card *card, double masses[2]) {
    int ids[4];
    card_pdg_ids(card, ids);
    baryrad_quark_masses(ids[0], ids[1], masses);
}
