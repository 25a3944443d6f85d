/* OpenMP ends the program if it cannot start a thread, so the threads start before any file is claimed. */
#ifndef BARYRAD_OUTPUT_THREADS_H
#define BARYRAD_OUTPUT_THREADS_H

#define THREADS_MOST 1024

/* Starts as many of OpenMP's threads as this job's limits allow, with a note on standard error if those are
 * fewer than were asked for. Call it before any parallel region. Only the first call does anything. */
void threads_start(void);

#endif
