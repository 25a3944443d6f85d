/* The hash. tests/builder/test_format.py also checks whole files against the reference implementation. */
#include "reader/seal.h"
#include "support/check.h"

static void known_values(void **state) {
    (void)state;
    assert_int_equal(baryrad_hash_of("", 0), 0xef46db3751d8e999);
    assert_int_equal(baryrad_hash_of("abc", 3), 0x44bc2cf5ad770999);
    assert_int_equal(baryrad_hash_of("Nobody inspects the spammish repetition", 39), 0xfbcea83c8a378bf1);
}

static void pieces_hash_as_the_whole(void **state) {
    (void)state;
    unsigned char bytes[150];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (unsigned char)(i * 37);
    for (size_t size = 0; size <= sizeof bytes; size++)
        for (size_t cut = 0; cut <= size; cut++) {
            baryrad_hash hash = baryrad_hash_begin();
            baryrad_hash_add(&hash, bytes, cut);
            baryrad_hash_add(&hash, bytes + cut, size - cut);
            assert_int_equal(baryrad_hash_end(&hash), baryrad_hash_of(bytes, size));
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(known_values),
                                       cmocka_unit_test(pieces_hash_as_the_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
