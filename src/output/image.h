/* An HDF5 file made in memory: the same calls give the same bytes, and no disk error reaches HDF5. */
#ifndef BARYRAD_OUTPUT_IMAGE_H
#define BARYRAD_OUTPUT_IMAGE_H

#include <hdf5.h>
#include <stdbool.h>
#include <stdint.h>

#define IMAGE_MAX_USES 96
/* More than fits into any gap between the other objects of a file. */
#define IMAGE_SPARE 4096

/* One axis of an array, and the dimension that it runs along. */
typedef struct {
    hobj_ref_t array, dimension;
    int axis;
} image_use;

typedef struct {
    hid_t file;
    image_use uses[IMAGE_MAX_USES];
    size_t use_count;
    bool failed; /* by any call so far; image_finish reports it */
    bool spare;  /* end the file with IMAGE_SPARE bytes that HDF5 keeps, and leaves to the caller to fill */
    void *bytes; /* the finished file */
    size_t size;
} hdf5_image;

/* The image must stay at its address until it is finished. */
void image_begin(hdf5_image *image);

/* An attribute of `object`, which is "/" or a dataset's name. Text is variable-length UTF-8. */
void image_text(hdf5_image *image, const char *object, const char *key, const char *value);
void image_number(hdf5_image *image, const char *object, const char *key, double value);
void image_integer(hdf5_image *image, const char *object, const char *key, long value);
/* Its type is unsigned only if the value needs that. */
void image_whole(hdf5_image *image, const char *object, const char *key, uint64_t value);

/* A named dimension with its coordinates: numbers (0, 1, ... if `values` is NULL), or labels. */
void image_dimension(hdf5_image *image, const char *name, size_t size, const double *values);
void image_labels(hdf5_image *image, const char *name, size_t size, const char *const labels[]);
/* An array of doubles over `rank` (at most 4) of the dimensions. */
void image_array(hdf5_image *image, const char *name, int rank, const char *const dimensions[],
                 const double *values);
/* The same in single precision. */
void image_floats(hdf5_image *image, const char *name, int rank, const char *const dimensions[],
                  const float *values);

/* Adds the spare bytes, as the values of a dataset without a name, after all else. Returns their start. */
haddr_t image_add_spare(hdf5_image *image);

/* Closes the file. On success the caller frees `bytes`. */
bool image_finish(hdf5_image *image);

#endif
