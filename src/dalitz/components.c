/* The names of the spin components. */
#include "baryrad_components.h"

const char *baryrad_component_name(baryrad_component component) {
    static const char names[BARYRAD_COMPONENTS][3] = {"00", "x0", "z0", "0x", "0z", "xx",
                                                      "xz", "zx", "zz", "yy", "l0", "n0"};
    return (unsigned)component < BARYRAD_COMPONENTS ? names[component] : NULL;
}

const char *baryrad_spin_name(baryrad_spin spin) {
    static const char *const names[] = {"none", "parent", "daughter", "both"};
    return (unsigned)spin <= BARYRAD_SPIN_BOTH ? names[spin] : NULL;
}

baryrad_spin baryrad_component_spin(baryrad_component component) {
    const char *name = baryrad_component_name(component);
    if (!name)
        return BARYRAD_SPIN_BOTH;
    return (baryrad_spin)((name[0] != '0' ? BARYRAD_SPIN_PARENT : 0) |
                          (name[1] != '0' ? BARYRAD_SPIN_DAUGHTER : 0));
}

int baryrad_antibaryon_sign(baryrad_spin spin) {
    return spin == BARYRAD_SPIN_PARENT || spin == BARYRAD_SPIN_DAUGHTER ? -1 : 1;
}
