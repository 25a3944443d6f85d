#include "output/threads.h"

#include <ctype.h>
#include <omp.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The address space to leave for the job's own arrays, and for each thread beside its stack: 64 MiB for the C
 * library's heap of that thread, and 32 MiB for a block of events. */
#define ROOM_OF_JOB ((size_t)256 << 20)
#define ROOM_OF_THREAD ((size_t)96 << 20)

/* OMP_STACKSIZE in bytes, or 0. Without a unit it is in KiB. */
static size_t asked_stack(void) {
    static const char units[] = "BKMG";
    const char *text = getenv("OMP_STACKSIZE");
    if (!text)
        return 0;
    char *end;
    const size_t size = strtoul(text, &end, 10);
    end += strspn(end, " ");
    const char *unit = strchr(units, *end ? toupper((unsigned char)*end) : 'K');
    return unit ? size << 10 * (unit - units) : 0;
}

static void *wait_at(void *gate) {
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

/* How many of `wanted` threads can live at once, this one included. The room is reserved, but never touched.
 */
static int count_possible(int wanted) {
    pthread_t threads[THREADS_MOST];
    void *volatile rooms[THREADS_MOST];
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (asked_stack())
        pthread_attr_setstacksize(&attributes, asked_stack());
    pthread_mutex_lock(&gate);
    int count = 1;
    rooms[0] = malloc(ROOM_OF_JOB);
    for (; rooms[0] && count < wanted; count++) {
        rooms[count] = malloc(ROOM_OF_THREAD);
        if (!rooms[count] || pthread_create(&threads[count], &attributes, wait_at, &gate) != 0) {
            free(rooms[count]);
            break;
        }
    }
    pthread_mutex_unlock(&gate);
    for (int k = 1; k < count; k++) {
        pthread_join(threads[k], NULL);
        free(rooms[k]);
    }
    free(rooms[0]);
    pthread_attr_destroy(&attributes);
    return count;
}

void threads_start(void) {
    static bool started;
    const int wanted = omp_get_max_threads();
    if (started || wanted == 1)
        return;
    started = true;
    int count = count_possible(wanted < THREADS_MOST ? wanted : THREADS_MOST);
    if (count < wanted) {
        /* The system may still count a thread that has just ended. */
        count -= count / 4;
        fprintf(stderr,
                "note: using %d of %d threads, because this job's limits on memory or processes allow no "
                "more. The result is the same\n",
                count, wanted);
        omp_set_num_threads(count);
    }
    /* OpenMP keeps these threads for all later regions. */
#pragma omp parallel
    {
#pragma omp barrier
    }
}
