#include "input/models/names.h"

#include "input/card/particle.h"

#include <string.h>

const char *ansatz_baryon(const char *name) {
    const particle *baryon = name ? particle_identify(word_of(name)).built_in : NULL;
    return baryon ? baryon->name : name ? name : "?";
}

bool ansatz_is_name(word text, const char *name) {
    return strlen(name) == text.length && memcmp(name, text.start, text.length) == 0;
}
