/* Opening a table with its spin components. */
#ifndef BARYRAD_READER_SPIN_OPEN_H
#define BARYRAD_READER_SPIN_OPEN_H

#include "reader/table.h"

/* The spin in a table's file, which may be more than it was opened with. */
baryrad_spin baryrad_stored_spin(const baryrad_table *table);

/* Why a table does not have `spin` at hand, and how to get it. */
#define BARYRAD_REMEDY_SIZE 256
const char *baryrad_spin_remedy(const baryrad_table *table, baryrad_spin spin,
                                char text[BARYRAD_REMEDY_SIZE]);

/* baryrad_open_spin with all the spin that the file has. */
baryrad_table *baryrad_open_whole(const char *path, char *error, size_t error_size);

/* baryrad_open_spin for the bytes that the builder has just made. Their seal is not checked. */
baryrad_table *baryrad_open_bytes(const void *bytes, size_t size, baryrad_spin spin, char *error,
                                  size_t error_size);

#endif
