#include "builder/writer.h"

#include "output/seal.h"
#include "reader/file.h"
#include "reader/seal.h"

#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 32 };

/* The datasets of one patch, whose names share a prefix. */
typedef struct {
    hdf5_image *image;
    char prefix[NAME_SIZE / 2], x[NAME_SIZE], y[NAME_SIZE];
} patch_names;

static const char *name_in(const patch_names *patch, const char *name, char full[NAME_SIZE]) {
    snprintf(full, NAME_SIZE, "%s_%s", patch->prefix, name);
    return full;
}

static void describe(hdf5_image *image, const char *name, const char *meaning, const char *units) {
    image_text(image, name, "long_name", meaning);
    image_text(image, name, "units", units);
}

static void write_array(const patch_names *patch, const char *name, int rank, const double *values,
                        const char *meaning, const char *units) {
    char full[NAME_SIZE];
    image_array(patch->image, name_in(patch, name, full), rank, (const char *[]){patch->x, patch->y, "pair"},
                values);
    describe(patch->image, full, meaning, units);
}

static patch_names write_places(hdf5_image *image, baryrad_region region, const char *suffix,
                                const work_patch *nodes, const double *delta, const double *sigma) {
    patch_names patch = {.image = image};
    snprintf(patch.prefix, sizeof patch.prefix, "%s%s", baryrad_region_prefix(region), suffix);
    char name[NAME_SIZE];
    memcpy(patch.x, name_in(&patch, "x", name), sizeof name);
    memcpy(patch.y, name_in(&patch, "y", name), sizeof name);
    image_dimension(image, patch.x, nodes->counts[0], nodes->axes[0]);
    image_dimension(image, patch.y, nodes->counts[1], nodes->axes[1]);
    write_array(&patch, "delta", 2, delta, "lepton energy over max_lepton_energy", "1");
    write_array(&patch, "sigma", 2, sigma, "daughter energy over parent_mass", "1");
    return patch;
}

static void write_errors(const patch_names *patch, const double *errors) {
    write_array(patch, "a_error", 2, errors, "estimate of the largest error among the a_ij", "GeV^2");
}

static void write_patch(hdf5_image *image, baryrad_region region, const work_patch *nodes,
                        const stored_patch *stored) {
    const patch_names patch = write_places(image, region, "", nodes, stored->delta, stored->sigma);
    write_array(&patch, "a", 3, stored->a, "correction coefficients a_ij", "GeV^2");
    write_errors(&patch, stored->a_error);
    if (region == BARYRAD_THREE_BODY)
        write_array(&patch, "b", 3, stored->b, "Born coefficients b_ij", "GeV^2");
}

static void write_spin(hdf5_image *image, const build_work *work, const stored_table *stored) {
    const char *components[BARYRAD_COMPONENTS];
    size_t count = 0;
    for (baryrad_component c = BARYRAD_X0; c < BARYRAD_COMPONENTS; c++)
        if (baryrad_spin_has(work->card.spin, c))
            components[count++] = baryrad_component_name(c);
    image_labels(image, "component", count, components);
    for (baryrad_region region = BARYRAD_THREE_BODY; region < BARYRAD_OUTSIDE; region++) {
        const stored_spin_patch *from = &stored->spin_patches[region];
        const patch_names patch =
            write_places(image, region, "_spin", &work->spin.patches[region], from->delta, from->sigma);
        char full[NAME_SIZE];
        image_floats(image, name_in(&patch, "a", full), 4,
                     (const char *[]){patch.x, patch.y, "component", "pair"}, from->a);
        describe(image, full, "correction coefficients a_ij of the spin components, without the Coulomb term",
                 "GeV^2");
        write_errors(&patch, from->a_error);
    }
}

static void write_metadata(hdf5_image *image, const table_metadata *metadata) {
    for (const metadata_entry *entry = metadata->entries; entry < metadata->entries + metadata->count;
         entry++) {
        if (entry->type == METADATA_TEXT)
            image_text(image, "/", entry->key, entry->text);
        else if (entry->type == METADATA_NUMBER)
            image_number(image, "/", entry->key, entry->number);
        else
            image_integer(image, "/", entry->key, (long)entry->number);
    }
}

void writer_fill(hdf5_image *image, const build_work *work, const stored_table *stored,
                 const table_metadata *metadata) {
    const char *pairs[BARYRAD_PAIRS];
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        pairs[pair] = baryrad_pair_name(pair);
    image_begin(image);
    write_metadata(image, metadata);
    image_labels(image, "pair", BARYRAD_PAIRS, pairs);
    for (baryrad_region region = BARYRAD_THREE_BODY; scheme_covers(work->card.scheme, region); region++)
        write_patch(image, region, &work->plain.patches[region], &stored->patches[region]);
    if (work->card.spin)
        write_spin(image, work, stored);
}

bool writer_finish(hdf5_image *image, baryrad_spin spin, baryrad_failure why) {
    /* A reader that wants no spin need not hash these. */
    static const char *const extras[BARYRAD_SEAL_EXTRAS] = {
        "three_body_spin_delta", "three_body_spin_sigma", "three_body_spin_a", "three_body_spin_a_error",
        "four_body_spin_delta",  "four_body_spin_sigma",  "four_body_spin_a",  "four_body_spin_a_error"};
    return seal_image(image, extras, spin ? BARYRAD_SEAL_EXTRAS : 0) ||
           baryrad_fail(why, BARYRAD_FAILED, WORK_NO_MEMORY);
}
