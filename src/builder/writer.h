/* A table's file, as in schemas/table.json. The same work gives the same bytes. */
#ifndef BARYRAD_BUILDER_WRITER_H
#define BARYRAD_BUILDER_WRITER_H

#include "builder/metadata.h"
#include "output/image.h"

/* Begins the image, and puts the table into it. */
void writer_fill(hdf5_image *image, const build_work *work, const stored_table *stored,
                 const table_metadata *metadata);
/* Finishes and seals the image. The caller frees its bytes, whatever the result. */
bool writer_finish(hdf5_image *image, baryrad_spin spin, baryrad_failure why);

#endif
