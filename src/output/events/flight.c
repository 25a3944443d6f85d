#include "output/events/flight.h"

#include "events/random.h"

#include <math.h>

#define LIGHT_MM_PER_SECOND 299792458e3
/* An event's own random numbers count their blocks from 0, and never get this far. */
#define FLIGHT_BLOCK ((uint64_t)1 << 63)

void flight_places(const event_record *record, uint64_t number, const event_whole *whole,
                   double places[RECORD_FLYING][4]) {
    random_stream random = random_seeded(record->seed, number);
    random.block = FLIGHT_BLOCK;
    for (record_role role = RECORD_PARENT; role < RECORD_FLYING; role++) {
        const double proper_time = -record->lifetime[role] * log(random_uniform(&random));
        const double *p = record_momentum(whole, role);
        for (int k = 0; k < 4; k++) {
            const double start = role == RECORD_PARENT ? 0 : places[RECORD_PARENT][k];
            places[role][k] = start + LIGHT_MM_PER_SECOND * proper_time * p[k] / record->mass[role];
        }
    }
}
