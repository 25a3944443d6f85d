/* Generates a file's events on all of OpenMP's threads, and writes them in order, in constant memory. */
#ifndef BARYRAD_OUTPUT_EVENTS_STREAM_H
#define BARYRAD_OUTPUT_EVENTS_STREAM_H

#include "output/events/format.h"

#include <stdio.h>

/* Leaves `output` ready to be committed. Only text can be `compressed`. Progress goes to `log`, which may be
 * NULL. */
bool event_stream(const baryrad_generator *generator, const event_record *record, const event_format *format,
                  bool compressed, output_file *output, FILE *log, baryrad_tally *tally, baryrad_failure why);

/* The signal that stopped a stream, or 0. The caller raises it again once it has closed the output. */
int event_stream_signal(void);

#endif
