#include "reader/seal.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const uint64_t P1 = 0x9e3779b185ebca87, P2 = 0xc2b2ae3d27d4eb4f, P3 = 0x165667b19e3779f9,
                      P4 = 0x85ebca77c2b2ae63, P5 = 0x27d4eb2f165667c5;
enum { STRIPE = 32 };

static uint64_t rotate(uint64_t value, int bits) {
    return value << bits | value >> (64 - bits);
}

static uint64_t four_bytes(const unsigned char *b) {
    return b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

static uint64_t eight_bytes(const unsigned char *b) {
    return four_bytes(b) | four_bytes(b + 4) << 32;
}

static uint64_t mix(uint64_t lane, uint64_t input) {
    return rotate(lane + input * P2, 31) * P1;
}

baryrad_hash baryrad_hash_begin(void) {
    return (baryrad_hash){.lanes = {P1 + P2, P2, 0, -P1}};
}

void baryrad_hash_add(baryrad_hash *hash, const void *bytes, size_t size) {
    for (const unsigned char *next = bytes, *end = next + size; next < end;) {
        const size_t held = hash->size % STRIPE, left = (size_t)(end - next);
        const size_t taken = left < STRIPE - held ? left : STRIPE - held;
        const unsigned char *stripe = taken == STRIPE ? next : hash->waiting;
        if (taken < STRIPE)
            memcpy(hash->waiting + held, next, taken);
        if (held + taken == STRIPE)
            for (size_t i = 0; i < 4; i++)
                hash->lanes[i] = mix(hash->lanes[i], eight_bytes(stripe + 8 * i));
        hash->size += taken;
        next += taken;
    }
}

uint64_t baryrad_hash_end(const baryrad_hash *hash) {
    const uint64_t *lanes = hash->lanes;
    uint64_t h = P5;
    if (hash->size >= STRIPE) {
        h = rotate(lanes[0], 1) + rotate(lanes[1], 7) + rotate(lanes[2], 12) + rotate(lanes[3], 18);
        for (int i = 0; i < 4; i++)
            h = (h ^ mix(0, lanes[i])) * P1 + P4;
    }
    h += hash->size;
    const unsigned char *next = hash->waiting, *end = next + hash->size % STRIPE;
    for (; end - next >= 8; next += 8)
        h = rotate(h ^ mix(0, eight_bytes(next)), 27) * P1 + P4;
    for (; end - next >= 4; next += 4)
        h = rotate(h ^ four_bytes(next) * P1, 23) * P2 + P3;
    for (; next < end; next++)
        h = rotate(h ^ *next * P5, 11) * P1;
    h = (h ^ h >> 33) * P2;
    h = (h ^ h >> 29) * P3;
    return h ^ h >> 32;
}

baryrad_seal baryrad_seal_check(int descriptor, uint64_t size, char digits[BARYRAD_SEAL_DIGITS + 1]) {
    enum { TAG = sizeof BARYRAD_SEAL_TAG - 1, SEAL = TAG + BARYRAD_SEAL_DIGITS + 1 };
    char seal[SEAL], block[32768];
    if (size < SEAL)
        return BARYRAD_SEAL_ABSENT;
    if (pread(descriptor, seal, SEAL, (off_t)(size - SEAL)) != SEAL)
        return BARYRAD_SEAL_UNREADABLE;
    if (memcmp(seal, BARYRAD_SEAL_TAG, TAG) != 0)
        return BARYRAD_SEAL_ABSENT;
    baryrad_hash hash = baryrad_hash_begin();
    for (const uint64_t end = size - SEAL + TAG; hash.size < end;) {
        const size_t wanted = end - hash.size < sizeof block ? end - hash.size : sizeof block;
        const ssize_t got = pread(descriptor, block, wanted, (off_t)hash.size);
        if (got <= 0)
            return BARYRAD_SEAL_UNREADABLE;
        baryrad_hash_add(&hash, block, (size_t)got);
    }
    snprintf(digits, BARYRAD_SEAL_DIGITS + 1, "%016" PRIx64, baryrad_hash_end(&hash));
    return memcmp(seal + TAG, digits, BARYRAD_SEAL_DIGITS) == 0 && seal[SEAL - 1] == '\n'
               ? BARYRAD_SEAL_INTACT
               : BARYRAD_SEAL_BROKEN;
}
