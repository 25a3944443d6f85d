/* Opening: damaged files, and what a host program may be doing meanwhile. */
#include "baryrad_spin.h"
#include "support/check.h"

#include <hdf5.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define FULL SOURCE_ROOT "/tests/fixtures/format1-full.h5"
#define PAPER SOURCE_ROOT "/tests/fixtures/format1-paper.h5"
#define SPIN SOURCE_ROOT "/tests/fixtures/format2-both.h5"
#define COPY "damage-test.h5"

typedef struct {
    unsigned char bytes[1 << 19];
    size_t size;
} content;

static content full, paper, spin;

static int load(void **state) {
    (void)state;
    for (int k = 0; k < 3; k++) {
        content *into = (content *[]){&full, &paper, &spin}[k];
        FILE *file = fopen((const char *[]){FULL, PAPER, SPIN}[k], "rb");
        into->size = fread(into->bytes, 1, sizeof into->bytes, file);
        fclose(file);
    }
    return 0;
}

static int clean_up(void **state) {
    (void)state;
    return unlink(COPY);
}

static bool store(const char *path, const content *from, size_t size) {
    FILE *file = fopen(path, "wb");
    const bool whole = fwrite(from->bytes, 1, size, file) == size;
    return fclose(file) == 0 && whole;
}

static void assert_refused(size_t size) {
    char error[256] = "";
    assert_true(store(COPY, &full, size));
    assert_null(baryrad_open(COPY, error, sizeof error));
    assert_non_null(strstr(error, COPY ": "));
    assert_int_equal(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_FILE | H5F_OBJ_DATASET | H5F_OBJ_ATTR), 0);
}

/* Half of the places are in HDF5's own structures at the start, or in the seal at the end. */
static void every_flip_and_truncation_is_refused(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int n = 0; n < 2000; n++) {
        const double u = sample_uniform(&seed);
        const size_t at = n % 8 < 4   ? (size_t)(u * (double)full.size)
                          : n % 8 < 6 ? (size_t)(u * 8192)
                                      : full.size - 1 - (size_t)(u * 40);
        const unsigned char bit = n % 2 ? 1 << (int)(8 * sample_uniform(&seed)) : 0;
        full.bytes[at] ^= bit;
        assert_refused(bit ? full.size : at);
        full.bytes[at] ^= bit;
    }
}

/* A reader that wants no spin does not read its values, and so does not see their damage. */
static void damage_to_a_table_with_spin_is_refused_or_harmless(void **state) {
    (void)state;
    baryrad_table *table = baryrad_open(SPIN, NULL, 0);
    double expected[BARYRAD_PAIRS], a[BARYRAD_PAIRS];
    assert_int_equal(baryrad_eval(table, 0.75, 0.845, expected), BARYRAD_THREE_BODY);
    baryrad_close(table);
    uint64_t seed = 1;
    int harmless = 0;
    for (int n = 0; n < 300; n++) {
        const size_t at = spin.size - 1 - (size_t)(sample_uniform(&seed) * (n % 3 ? (double)spin.size : 400));
        const unsigned char bit = n % 4 ? 1 << n % 8 : 0;
        spin.bytes[at] ^= bit;
        assert_true(store(COPY, &spin, bit ? spin.size : at));
        spin.bytes[at] ^= bit;
        assert_null(baryrad_open_spin(COPY, BARYRAD_SPIN_DAUGHTER, NULL, 0));
        table = baryrad_open(COPY, NULL, 0);
        if (!table)
            continue;
        harmless++;
        baryrad_eval(table, 0.75, 0.845, a);
        assert_memory_equal(a, expected, sizeof a);
        baryrad_close(table);
    }
    assert_in_range(harmless, 50, 150);
}

static void messages_fit_any_buffer(void **state) {
    (void)state;
    char error[200];
    assert_null(baryrad_open(NULL, NULL, 0));
    assert_null(baryrad_open("missing.h5", NULL, sizeof error));
    for (size_t size = 0; size < 40; size++) {
        memset(error, '#', sizeof error);
        assert_null(baryrad_open("missing.h5", error, size));
        assert_int_equal(error[size], '#');
        assert_true(size == 0 || strlen(error) == (size > 2 ? size - 2 : 0));
        assert_int_equal(baryrad_status_of(error, size), size > 2 ? BARYRAD_BAD_FILE : BARYRAD_FAILED);
    }
    assert_null(baryrad_open(".", error, sizeof error));
    assert_non_null(strstr(error, "not a regular file"));
    baryrad_close(NULL);
}

static herr_t count_error(hid_t stack, void *count) {
    (void)stack;
    ++*(int *)count;
    return 0;
}

static void the_hosts_hdf5_is_left_alone(void **state) {
    (void)state;
    static int errors;
    H5Eset_auto2(H5E_DEFAULT, count_error, &errors);
    assert_refused(5000);
    const hid_t own = H5Fopen(FULL, H5F_ACC_RDONLY, H5P_DEFAULT);
    baryrad_table *table = baryrad_open(FULL, NULL, 0);
    assert_non_null(table);
    baryrad_close(table);
    assert_true(H5Fclose(own) >= 0);
    assert_int_equal(errors, 0);
    assert_true(H5Fopen("missing.h5", H5F_ACC_RDONLY, H5P_DEFAULT) < 0);
    assert_int_equal(errors, 1);
}

static void the_host_may_hold_the_table_in_any_way(void **state) {
    (void)state;
    char error[512];
    assert_true(store(COPY, &full, full.size));
    for (H5F_close_degree_t degree = H5F_CLOSE_WEAK; degree <= H5F_CLOSE_STRONG; degree++) {
        const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
        H5Pset_fclose_degree(access, degree);
        const hid_t own = H5Fopen(COPY, H5F_ACC_RDONLY, access), array = H5Dopen2(own, "pair", H5P_DEFAULT);
        baryrad_table *table = baryrad_open(COPY, NULL, 0);
        assert_non_null(table);
        baryrad_close(table);
        assert_true(H5Dclose(array) >= 0 && H5Fclose(own) >= 0 && H5Pclose(access) >= 0);
    }
    const hid_t writer = H5Fopen(COPY, H5F_ACC_RDWR, H5P_DEFAULT);
    assert_null(baryrad_open(COPY, error, sizeof error));
    assert_non_null(strstr(error, "open for writing"));
    H5Fclose(writer);
}

static void *keep_replacing(void *stop) {
    for (int n = 0; !atomic_load((atomic_bool *)stop); n++) {
        const content *next = n % 2 ? &full : &paper;
        if (store(COPY ".new", next, next->size))
            rename(COPY ".new", COPY);
    }
    return NULL;
}

/* The scheme is read through HDF5, and the checksum beside it: both must come from one file. */
static void a_table_opens_while_it_is_replaced(void **state) {
    (void)state;
    atomic_bool stop = false;
    pthread_t writer;
    int seen[2] = {0}, wrong = 0;
    assert_true(store(COPY, &full, full.size));
    pthread_create(&writer, NULL, keep_replacing, &stop);
    while (!wrong && (seen[0] < 100 || seen[1] < 100)) {
        baryrad_table *table = baryrad_open(COPY, NULL, 0);
        const int is_paper = table && strcmp(baryrad_text(table, "scheme"), "paper") == 0;
        const content *expected = is_paper ? &paper : &full;
        wrong +=
            !table || memcmp(baryrad_text(table, "checksum"), expected->bytes + expected->size - 17, 16) != 0;
        seen[is_paper]++;
        baryrad_close(table);
    }
    atomic_store(&stop, true);
    pthread_join(writer, NULL);
    assert_int_equal(wrong, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_flip_and_truncation_is_refused),
        cmocka_unit_test(damage_to_a_table_with_spin_is_refused_or_harmless),
        cmocka_unit_test(messages_fit_any_buffer),
        cmocka_unit_test(the_hosts_hdf5_is_left_alone),
        cmocka_unit_test(the_host_may_hold_the_table_in_any_way),
        cmocka_unit_test(a_table_opens_while_it_is_replaced),
    };
    return cmocka_run_group_tests(tests, load, clean_up);
}
