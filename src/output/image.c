/* Dimensions are HDF5 dimension scales, as netCDF and xarray read them. Their attributes are written here
 * because H5DSattach_scale stores a structure's uninitialized padding, which would make files differ. */
#include "output/image.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_RANK = 4 };

static hid_t checked(hdf5_image *image, hid_t result) {
    image->failed |= result < 0;
    return result;
}

/* HDF5 hands over its buffer when it closes the file, which spares a copy. */
static herr_t keep_buffer(void *buffer, H5FD_file_image_op_t operation, void *image) {
    if (operation == H5FD_FILE_IMAGE_OP_FILE_CLOSE)
        ((hdf5_image *)image)->bytes = buffer;
    else
        free(buffer);
    return 0;
}

static void *resize_buffer(void *buffer, size_t size, H5FD_file_image_op_t operation, void *image) {
    (void)operation;
    (void)image;
    return realloc(buffer, size);
}

static void *share_image(void *image) {
    return image;
}

static herr_t release_image(void *image) {
    (void)image;
    return 0;
}

void image_begin(hdf5_image *image) {
    *image = (hdf5_image){0};
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS), creation = H5Pcreate(H5P_FILE_CREATE);
    checked(image, H5Pset_fapl_core(access, 1 << 20, false));
    H5FD_file_image_callbacks_t callbacks = {.image_realloc = resize_buffer,
                                             .image_free = keep_buffer,
                                             .udata_copy = share_image,
                                             .udata_free = release_image,
                                             .udata = image};
    checked(image, H5Pset_file_image_callbacks(access, &callbacks));
    /* The oldest file structures: every HDF5 release reads them. */
    checked(image, H5Pset_libver_bounds(access, H5F_LIBVER_EARLIEST, H5F_LIBVER_LATEST));
    checked(image, H5Pset_obj_track_times(creation, false));
    /* HDF5 looks for a file of this name, which cannot exist. */
    image->file = checked(image, H5Fcreate("/dev/null/image", H5F_ACC_TRUNC, creation, access));
    H5Pclose(creation);
    H5Pclose(access);
}

/* A scalar if `count` is 0. */
static void write_attribute(hdf5_image *image, hid_t object, const char *key, hid_t stored, hid_t given,
                            hsize_t count, const void *value) {
    const hid_t space = count ? H5Screate_simple(1, &count, NULL) : H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(object, key, stored, space, H5P_DEFAULT, H5P_DEFAULT);
    checked(image, H5Awrite(attribute, given, value));
    H5Aclose(attribute);
    H5Sclose(space);
}

static void write_scalar(hdf5_image *image, const char *object, const char *key, hid_t stored, hid_t given,
                         const void *value) {
    const hid_t target = H5Oopen(image->file, object, H5P_DEFAULT);
    write_attribute(image, target, key, stored, given, 0, value);
    H5Oclose(target);
}

static hid_t text_type(void) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    H5Tset_cset(type, H5T_CSET_UTF8);
    return type;
}

void image_text(hdf5_image *image, const char *object, const char *key, const char *value) {
    const hid_t type = text_type();
    write_scalar(image, object, key, type, type, &value);
    H5Tclose(type);
}

void image_number(hdf5_image *image, const char *object, const char *key, double value) {
    write_scalar(image, object, key, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, &value);
}

void image_integer(hdf5_image *image, const char *object, const char *key, long value) {
    write_scalar(image, object, key, H5T_STD_I64LE, H5T_NATIVE_LONG, &value);
}

void image_whole(hdf5_image *image, const char *object, const char *key, uint64_t value) {
    write_scalar(image, object, key, value > INT64_MAX ? H5T_STD_U64LE : H5T_STD_I64LE, H5T_NATIVE_UINT64,
                 &value);
}

static void write_dataset(hdf5_image *image, const char *name, hid_t stored, hid_t given, int rank,
                          const hsize_t shape[], const void *values) {
    const hid_t space = H5Screate_simple(rank, shape, NULL), creation = H5Pcreate(H5P_DATASET_CREATE);
    checked(image, H5Pset_obj_track_times(creation, false));
    const hid_t dataset = H5Dcreate2(image->file, name, stored, space, H5P_DEFAULT, creation, H5P_DEFAULT);
    checked(image, H5Dwrite(dataset, given, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
    H5Dclose(dataset);
    H5Pclose(creation);
    H5Sclose(space);
}

/* The dimension-scale convention wants its own strings of fixed length. */
static void write_fixed_text(hdf5_image *image, const char *object, const char *key, const char *value) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, strlen(value) + 1);
    write_scalar(image, object, key, type, type, value);
    H5Tclose(type);
}

static void write_scale(hdf5_image *image, const char *name, hid_t stored, hid_t given, hsize_t size,
                        const void *values) {
    write_dataset(image, name, stored, given, 1, &size, values);
    write_fixed_text(image, name, "CLASS", "DIMENSION_SCALE");
    write_fixed_text(image, name, "NAME", name);
}

void image_dimension(hdf5_image *image, const char *name, size_t size, const double *values) {
    if (values) {
        write_scale(image, name, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, size, values);
        return;
    }
    long *indices = calloc(size + 1, sizeof *indices);
    for (size_t i = 0; indices && i < size; i++)
        indices[i] = (long)i;
    write_scale(image, name, H5T_STD_I64LE, H5T_NATIVE_LONG, size, indices);
    free(indices);
}

void image_labels(hdf5_image *image, const char *name, size_t size, const char *const labels[]) {
    const hid_t type = text_type();
    write_scale(image, name, type, type, size, labels);
    /* h5py gives a dataset's text as bytes, and an attribute's as str. */
    const hid_t scale = H5Dopen2(image->file, name, H5P_DEFAULT);
    write_attribute(image, scale, "labels", type, type, size, labels);
    H5Dclose(scale);
    H5Tclose(type);
}

static void write_array(hdf5_image *image, const char *name, hid_t stored, hid_t given, int rank,
                        const char *const dimensions[], const void *values) {
    image->failed |= rank > MAX_RANK || image->use_count + (size_t)rank > IMAGE_MAX_USES;
    if (image->failed)
        return;
    hsize_t shape[MAX_RANK] = {0};
    hvl_t scales[MAX_RANK];
    image_use *uses = image->uses + image->use_count;
    image->use_count += (size_t)rank;
    for (int axis = 0; axis < rank; axis++) {
        const hid_t scale = H5Dopen2(image->file, dimensions[axis], H5P_DEFAULT), space = H5Dget_space(scale);
        shape[axis] = (hsize_t)checked(image, H5Sget_simple_extent_npoints(space));
        H5Sclose(space);
        H5Dclose(scale);
        checked(image, H5Rcreate(&uses[axis].dimension, image->file, dimensions[axis], H5R_OBJECT, -1));
        uses[axis].axis = axis;
        scales[axis] = (hvl_t){1, &uses[axis].dimension};
    }
    write_dataset(image, name, stored, given, rank, shape, values);
    const hid_t array = H5Dopen2(image->file, name, H5P_DEFAULT);
    const hid_t lists = H5Tvlen_create(H5T_STD_REF_OBJ), text = text_type();
    write_attribute(image, array, "DIMENSION_LIST", lists, lists, (hsize_t)rank, scales);
    write_attribute(image, array, "DIMENSION_LABELS", text, text, (hsize_t)rank, dimensions);
    for (int axis = 0; axis < rank; axis++)
        checked(image, H5Rcreate(&uses[axis].array, image->file, name, H5R_OBJECT, -1));
    H5Tclose(text);
    H5Tclose(lists);
    H5Dclose(array);
}

void image_array(hdf5_image *image, const char *name, int rank, const char *const dimensions[],
                 const double *values) {
    write_array(image, name, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, rank, dimensions, values);
}

void image_floats(hdf5_image *image, const char *name, int rank, const char *const dimensions[],
                  const float *values) {
    write_array(image, name, H5T_IEEE_F32LE, H5T_NATIVE_FLOAT, rank, dimensions, values);
}

/* Tells each dimension which arrays use it. */
static void write_reference_lists(hdf5_image *image) {
    const hid_t given = H5Tcreate(H5T_COMPOUND, sizeof(image_use));
    H5Tinsert(given, "dataset", HOFFSET(image_use, array), H5T_STD_REF_OBJ);
    H5Tinsert(given, "dimension", HOFFSET(image_use, axis), H5T_NATIVE_INT);
    const hid_t stored = H5Tcopy(given);
    H5Tpack(stored);
    for (size_t i = 0; i < image->use_count; i++) {
        const hid_t scale = H5Rdereference2(image->file, H5P_DEFAULT, H5R_OBJECT, &image->uses[i].dimension);
        image_use users[IMAGE_MAX_USES];
        hsize_t count = 0;
        for (size_t k = i; k < image->use_count; k++)
            if (image->uses[k].dimension == image->uses[i].dimension)
                users[count++] = image->uses[k];
        if (checked(image, H5Aexists(scale, "REFERENCE_LIST")) == 0)
            write_attribute(image, scale, "REFERENCE_LIST", stored, given, count, users);
        H5Oclose(scale);
    }
    H5Tclose(stored);
    H5Tclose(given);
}

haddr_t image_add_spare(hdf5_image *image) {
    static const char zeros[IMAGE_SPARE];
    const hid_t space = H5Screate_simple(1, &(hsize_t){IMAGE_SPARE}, NULL),
                creation = H5Pcreate(H5P_DATASET_CREATE);
    checked(image, H5Pset_obj_track_times(creation, false));
    const hid_t dataset = H5Dcreate_anon(image->file, H5T_STD_U8LE, space, creation, H5P_DEFAULT);
    checked(image, H5Oincr_refcount(dataset));
    checked(image, H5Fflush(image->file, H5F_SCOPE_LOCAL));
    checked(image, H5Dwrite(dataset, H5T_STD_U8LE, H5S_ALL, H5S_ALL, H5P_DEFAULT, zeros));
    const haddr_t start = H5Dget_offset(dataset);
    H5Dclose(dataset);
    H5Pclose(creation);
    H5Sclose(space);
    return start;
}

bool image_finish(hdf5_image *image) {
    write_reference_lists(image);
    const haddr_t spare = image->spare ? image_add_spare(image) : 0;
    checked(image, H5Fflush(image->file, H5F_SCOPE_LOCAL));
    image->size = (size_t)checked(image, H5Fget_file_image(image->file, NULL, 0));
    image->failed |= image->spare && spare + IMAGE_SPARE != image->size;
    checked(image, H5Fclose(image->file));
    if (image->failed) {
        free(image->bytes);
        image->bytes = NULL;
    }
    return image->bytes != NULL;
}
