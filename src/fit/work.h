/* Work in parts, which the caller may share among threads, or stop. */
#ifndef BARYRAD_FIT_WORK_H
#define BARYRAD_FIT_WORK_H

#include "baryrad_sample.h"
#include "core/failure.h"

/* A part takes some tens of milliseconds. */
enum { BARYRAD_EVENTS_IN_PART = 1 << 15 };

static inline size_t baryrad_parts_for(size_t events) {
    return (events + BARYRAD_EVENTS_IN_PART - 1) / BARYRAD_EVENTS_IN_PART;
}

/* The event after a part's last. */
static inline size_t baryrad_part_end(size_t part, size_t events) {
    const size_t end = (part + 1) * BARYRAD_EVENTS_IN_PART;
    return end < events ? end : events;
}

/* `workers` may be NULL. */
static inline bool baryrad_do_work(baryrad_work_function workers, baryrad_work work, baryrad_failure why) {
    if (workers)
        return workers(&work) || baryrad_fail(why, BARYRAD_STOPPED, "the caller stopped the work");
    for (size_t part = 0; part < work.parts; part++)
        work.run(work.job, part);
    return true;
}

#endif
