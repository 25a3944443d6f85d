/* Where and when a particle decays. A place is (c t, x, y, z) in mm, in the frame of the momenta. Particles
 * fly in straight lines, and meet no field and no matter. */
#ifndef BARYRAD_OUTPUT_EVENTS_FLIGHT_H
#define BARYRAD_OUTPUT_EVENTS_FLIGHT_H

#include "output/events/record.h"

/* The places for the roles before RECORD_FLYING. The parent starts at the origin, and the two others where it
 * decays. They depend on the seed, the event's number and its momenta alone. */
void flight_places(const event_record *record, uint64_t number, const event_whole *whole,
                   double places[RECORD_FLYING][4]);

#endif
