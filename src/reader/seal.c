#include "reader/seal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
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

/* The lanes are copied, so that they stay in registers. */
static void add_stripes(baryrad_hash *hash, const unsigned char *stripe, size_t count) {
    uint64_t a = hash->lanes[0], b = hash->lanes[1], c = hash->lanes[2], d = hash->lanes[3];
    for (size_t n = 0; n < count; n++, stripe += STRIPE) {
        a = mix(a, eight_bytes(stripe));
        b = mix(b, eight_bytes(stripe + 8));
        c = mix(c, eight_bytes(stripe + 16));
        d = mix(d, eight_bytes(stripe + 24));
    }
    memcpy(hash->lanes, (uint64_t[]){a, b, c, d}, sizeof hash->lanes);
}

void baryrad_hash_add(baryrad_hash *hash, const void *bytes, size_t size) {
    for (const unsigned char *next = bytes, *end = next + size; next < end;) {
        const size_t held = hash->size % STRIPE, left = (size_t)(end - next);
        size_t taken = left < STRIPE - held ? left : STRIPE - held;
        if (taken == STRIPE) {
            taken = left - left % STRIPE;
            add_stripes(hash, next, taken / STRIPE);
        } else {
            memcpy(hash->waiting + held, next, taken);
            if (held + taken == STRIPE)
                add_stripes(hash, hash->waiting, 1);
        }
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

bool baryrad_hash_file(baryrad_hash *hash, int descriptor, uint64_t start, uint64_t end) {
    char block[32768];
    while (start < end) {
        const ssize_t got =
            pread(descriptor, block, end - start < sizeof block ? end - start : sizeof block, (off_t)start);
        if (got <= 0)
            return false;
        baryrad_hash_add(hash, block, (size_t)got);
        start += (uint64_t)got;
    }
    return true;
}

baryrad_seal baryrad_seal_check(int descriptor, uint64_t size, bool whole,
                                char digits[BARYRAD_SEAL_DIGITS + 1]) {
    enum {
        TAG = sizeof BARYRAD_SEAL_TAG - 1,
        FIELD = BARYRAD_SEAL_DIGITS + 1,
        TAIL = BARYRAD_SPLIT_SEAL_SIZE
    };
    char tail[TAIL + 1] = "", *field = tail + TAG;
    if (size < TAIL)
        return BARYRAD_SEAL_ABSENT;
    if (pread(descriptor, tail, TAIL, (off_t)(size - TAIL)) != TAIL)
        return BARYRAD_SEAL_UNREADABLE;
    const bool split = memcmp(tail, BARYRAD_SPLIT_SEAL_TAG, TAG) == 0;
    if (!split && memcmp(tail + TAIL - BARYRAD_SEAL_SIZE, BARYRAD_SEAL_TAG, TAG) != 0)
        return BARYRAD_SEAL_ABSENT;

    baryrad_hash of_extras = baryrad_hash_begin(), of_rest = baryrad_hash_begin();
    uint64_t done = 0;
    for (int i = 0; split && i < BARYRAD_SEAL_EXTRAS; i++, field += (size_t)2 * FIELD) {
        const baryrad_span span = {strtoull(field, NULL, 16), strtoull(field + FIELD, NULL, 16)};
        if (span.size == 0)
            continue;
        if (span.start < done || span.start > size - TAIL || span.size > size - TAIL - span.start)
            return BARYRAD_SEAL_BROKEN;
        if (!baryrad_hash_file(&of_rest, descriptor, done, span.start))
            return BARYRAD_SEAL_UNREADABLE;
        done = span.start + span.size;
        if (whole && !baryrad_hash_file(&of_extras, descriptor, span.start, done))
            return BARYRAD_SEAL_UNREADABLE;
    }
    if (!baryrad_hash_file(&of_rest, descriptor, done, size - FIELD))
        return BARYRAD_SEAL_UNREADABLE;
    if (split && whole && baryrad_hash_end(&of_extras) != strtoull(field, NULL, 16))
        return BARYRAD_SEAL_BROKEN;
    snprintf(digits, FIELD, "%016" PRIx64, baryrad_hash_end(&of_rest));
    return memcmp(tail + TAIL - FIELD, digits, BARYRAD_SEAL_DIGITS) == 0 && tail[TAIL - 1] == '\n'
               ? BARYRAD_SEAL_INTACT
               : BARYRAD_SEAL_BROKEN;
}
