#include "builder/reseal.h"

#include <stdlib.h>
#include <string.h>

#define REBUILD                                                                                              \
    "; it is not what its card gives, so rebuild it from the card that `baryrad info --card` prints"

typedef struct {
    const baryrad_file *old;
    double mean_born;
} comparison;

static bool ends_with(const char *name, const char *end) {
    return strlen(name) >= strlen(end) && strcmp(name + strlen(name) - strlen(end), end) == 0;
}

/* Coefficients come in groups along their last axis, and are compared on the scale of each group's largest.
 */
static bool same_values(const comparison *with, const char *name, const double *old, const double *fresh,
                        size_t count, size_t group, double tolerance) {
    for (size_t first = 0; first < count; first += group) {
        double scale = group > 1 ? with->mean_born : 1;
        for (size_t n = first; n < first + group; n++)
            scale = fmax(scale, fabs(fresh[n]));
        for (size_t n = first; n < first + group; n++)
            if (!(fabs(old[n] - fresh[n]) <= tolerance * scale))
                return baryrad_file_fail(with->old,
                                         "element %zu of %s is %.17g, and recomputed %.17g" REBUILD, n, name,
                                         old[n], fresh[n]);
    }
    return true;
}

static bool same_array(const comparison *with, const char *name, hid_t old, hid_t fresh, double tolerance) {
    const hid_t space = H5Dget_space(fresh), old_space = H5Dget_space(old);
    hsize_t shape[H5S_MAX_RANK], old_shape[H5S_MAX_RANK];
    const int rank = H5Sget_simple_extent_dims(space, shape, NULL);
    const bool alike = rank > 0 && H5Sget_simple_extent_dims(old_space, old_shape, NULL) == rank &&
                       memcmp(shape, old_shape, (size_t)rank * sizeof *shape) == 0;
    const size_t count = (size_t)H5Sget_simple_extent_npoints(space);
    H5Sclose(old_space);
    H5Sclose(space);
    if (!alike)
        return baryrad_file_fail(with->old, "dataset %s is missing, or has the wrong shape" REBUILD, name);
    double *values = malloc(2 * count * sizeof *values);
    if (!values)
        return baryrad_file_no_memory(with->old);
    const bool read = H5Dread(old, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0 &&
                      H5Dread(fresh, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values + count) >= 0;
    const bool same =
        read ? same_values(with, name, values, values + count, count, rank > 2 ? shape[rank - 1] : 1,
                           rank > 2 ? tolerance : STORED_PLACE_TOLERANCE)
             : baryrad_file_fail(with->old, "dataset %s cannot be read" REBUILD, name);
    free(values);
    return same;
}

/* Labels, and estimates of errors, are not compared: they are written anew. */
static herr_t compare_dataset(hid_t root, const char *name, const H5L_info_t *link, void *context) {
    (void)link;
    const comparison *with = context;
    const hid_t fresh = H5Dopen2(root, name, H5P_DEFAULT), type = H5Dget_type(fresh);
    const hid_t old = H5Dopen2(with->old->id, name, H5P_DEFAULT);
    const bool same =
        H5Tget_class(type) != H5T_FLOAT || ends_with(name, "_error") ||
        same_array(with, name, old, fresh,
                   H5Tget_size(type) < sizeof(double) ? STORED_FLOAT_TOLERANCE : STORED_VALUE_TOLERANCE);
    H5Dclose(old);
    H5Tclose(type);
    H5Dclose(fresh);
    return same ? 0 : -1;
}

static herr_t copy_attribute(hid_t from, const char *key, const H5A_info_t *info, void *target) {
    (void)info;
    const hid_t to = *(hid_t *)target;
    if (H5Aexists(to, key) > 0)
        return 0;
    const hid_t old = H5Aopen(from, key, H5P_DEFAULT), stored = H5Aget_type(old), space = H5Aget_space(old);
    const hid_t type = H5Tget_native_type(stored, H5T_DIR_DEFAULT);
    const hid_t copy = H5Acreate2(to, key, stored, space, H5P_DEFAULT, H5P_DEFAULT);
    void *value = calloc((size_t)H5Sget_simple_extent_npoints(space) + 1, H5Tget_size(type) + 1);
    const bool read = value && H5Aread(old, type, value) >= 0, ok = read && H5Awrite(copy, type, value) >= 0;
    if (read)
        H5Dvlen_reclaim(type, space, H5P_DEFAULT, value);
    free(value);
    H5Aclose(copy);
    H5Tclose(type);
    H5Sclose(space);
    H5Tclose(stored);
    H5Aclose(old);
    return ok ? 0 : -1;
}

static herr_t copy_attributes(hid_t old, const char *name, hid_t fresh) {
    hid_t to = H5Oopen(fresh, name, H5P_DEFAULT);
    const herr_t status =
        H5Aiterate_by_name(old, name, H5_INDEX_NAME, H5_ITER_INC, NULL, copy_attribute, &to, H5P_DEFAULT);
    H5Oclose(to);
    return status;
}

static herr_t copy_additions(hid_t old, const char *name, const H5L_info_t *link, void *target) {
    const hid_t fresh = *(hid_t *)target;
    if (H5Lexists(fresh, name, H5P_DEFAULT) > 0)
        return copy_attributes(old, name, fresh);
    return link->type == H5L_TYPE_HARD ? H5Ocopy(old, name, fresh, name, H5P_DEFAULT, H5P_DEFAULT) : -1;
}

bool reseal_adopt(const baryrad_file *old, const baryrad_table *claims, const table_metadata *metadata,
                  double mean_born, hid_t fresh) {
    for (const metadata_entry *entry = metadata->entries; entry < metadata->entries + metadata->count;
         entry++)
        if (entry->from_card && !metadata_holds(entry, claims))
            return baryrad_file_fail(old, "attribute %s contradicts its card" REBUILD, entry->key);
    comparison with = {old, mean_born};
    if (H5Literate(fresh, H5_INDEX_NAME, H5_ITER_INC, NULL, compare_dataset, &with) < 0)
        return false;
    return (copy_attributes(old->id, "/", fresh) >= 0 &&
            H5Literate(old->id, H5_INDEX_NAME, H5_ITER_INC, NULL, copy_additions, &fresh) >= 0) ||
           baryrad_file_fail(old,
                             "something that was added to it, such as a link, cannot be copied; remove that");
}
