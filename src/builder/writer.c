#include "builder/writer.h"

#include "builder/metadata.h"
#include "reader/file.h"
#include "reader/seal.h"

#include <inttypes.h>
#include <string.h>

enum { NAME_SIZE = 32 };

static const char *name_in(baryrad_region region, const char *name, char full[NAME_SIZE]) {
    snprintf(full, NAME_SIZE, "%s_%s", baryrad_region_prefix(region), name);
    return full;
}

static void write_array(hdf5_image *image, baryrad_region region, const char *name, int rank,
                        const double *values, const char *meaning, const char *units) {
    char x[NAME_SIZE], y[NAME_SIZE], full[NAME_SIZE];
    const char *const dimensions[] = {name_in(region, "x", x), name_in(region, "y", y), "pair"};
    image_array(image, name_in(region, name, full), rank, dimensions, values);
    image_text(image, full, "long_name", meaning);
    image_text(image, full, "units", units);
}

static void write_patch(hdf5_image *image, baryrad_region region, const work_patch *patch,
                        const stored_patch *stored) {
    char name[NAME_SIZE];
    image_dimension(image, name_in(region, "x", name), patch->counts[0], patch->axes[0]);
    image_dimension(image, name_in(region, "y", name), patch->counts[1], patch->axes[1]);
    write_array(image, region, "delta", 2, stored->delta, "lepton energy over max_lepton_energy", "1");
    write_array(image, region, "sigma", 2, stored->sigma, "daughter energy over parent_mass", "1");
    write_array(image, region, "a", 3, stored->a, "correction coefficients a_ij", "GeV^2");
    write_array(image, region, "a_error", 2, stored->a_error, "estimate of the largest error among the a_ij",
                "GeV^2");
    if (region == BARYRAD_THREE_BODY)
        write_array(image, region, "b", 3, stored->b, "Born coefficients b_ij", "GeV^2");
}

static void write_metadata(hdf5_image *image, const table_metadata *metadata) {
    for (const metadata_entry *entry = metadata->entries; entry < metadata->entries + METADATA_COUNT;
         entry++) {
        if (entry->type == METADATA_TEXT)
            image_text(image, "/", entry->key, entry->text);
        else if (entry->type == METADATA_NUMBER)
            image_number(image, "/", entry->key, entry->number);
        else
            image_integer(image, "/", entry->key, (long)entry->number);
    }
}

/* Until they are measured, these stand in for the numbers of table_accuracy. The file's structures carry no
 * checksums of their own, so each can be replaced where it stands. */
static const table_accuracy unmeasured = {-0x1.ba17ad0000001p-7, -0x1.ba17ad0000002p-7, -0x1.ba17ad0000003p-7,
                                          -0x1.ba17ad0000004p-7, 0x1ba17ad5};

bool writer_begin(const build_work *work, const stored_table *stored, hdf5_image *image, output_file *output,
                  problem *why) {
    const table_metadata metadata = metadata_describe(work, &unmeasured);
    const char *pairs[BARYRAD_PAIRS];
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        pairs[pair] = baryrad_pair_name(pair);
    image_begin(image);
    write_metadata(image, &metadata);
    image_labels(image, "pair", BARYRAD_PAIRS, pairs);
    for (baryrad_region region = BARYRAD_THREE_BODY; scheme_covers(work->card.scheme, region); region++)
        write_patch(image, region, &work->patches[region], &stored->patches[region]);
    if (!image_finish(image))
        return problem_set(why, STATUS_FAILURE, WORK_NO_MEMORY);
    return output_write(output, image->bytes, image->size, why) && output_sync(output, why);
}

static uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Replaces the first little-endian `standing` in the image and in the file. */
static bool replace(hdf5_image *image, uint64_t standing, uint64_t value, output_file *output, problem *why) {
    unsigned char old[8], new[8], *bytes = image->bytes;
    for (size_t i = 0; i < sizeof old; i++) {
        old[i] = (unsigned char)(standing >> 8 * i);
        new[i] = (unsigned char)(value >> 8 * i);
    }
    for (size_t at = 0; at + sizeof old <= image->size; at++)
        if (memcmp(bytes + at, old, sizeof old) == 0) {
            memcpy(bytes + at, new, sizeof new);
            return output_rewrite(output, at, new, sizeof new, why);
        }
    return problem_set(why, STATUS_FAILURE, "%s: HDF5 did not store an attribute; please report this",
                       output->path);
}

bool writer_finish(hdf5_image *image, const table_accuracy *accuracy, output_file *output, problem *why) {
    if (!replace(image, bits_of(unmeasured.even), bits_of(accuracy->even), output, why) ||
        !replace(image, bits_of(unmeasured.edge), bits_of(accuracy->edge), output, why) ||
        !replace(image, bits_of(unmeasured.nodes), bits_of(accuracy->nodes), output, why) ||
        !replace(image, bits_of(unmeasured.mean_born), bits_of(accuracy->mean_born), output, why) ||
        !replace(image, unmeasured.probe_count, accuracy->probe_count, output, why))
        return false;
    char seal[sizeof BARYRAD_SEAL_TAG + BARYRAD_SEAL_DIGITS + 1];
    baryrad_hash hash = baryrad_hash_begin();
    baryrad_hash_add(&hash, image->bytes, image->size);
    baryrad_hash_add(&hash, BARYRAD_SEAL_TAG, strlen(BARYRAD_SEAL_TAG));
    snprintf(seal, sizeof seal, BARYRAD_SEAL_TAG "%016" PRIx64 "\n", baryrad_hash_end(&hash));
    return output_write(output, seal, strlen(seal), why);
}
