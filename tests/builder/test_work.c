/* The list of work. */
#include "builder/loop.h"
#include "support/check.h"

#include <string.h>

static const size_t nodes[2] = {16, 9};

static void a_failed_node_ends_the_loop_with_its_coordinates(void **state) {
    (void)state;
    decay_card card = {.decay = sample_decay(XI0_E)};
    card.decay.a1 = 1e300; /* Its square overflows. */
    build_work work;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_true(work_init(&work, &card, nodes, why));
    assert_false(loop_run(&work, SHARD_WHOLE, NULL, NULL, why));
    assert_int_equal(baryrad_status_of(why.text, why.size), BARYRAD_FAILED);
    assert_non_null(strstr(why.text, "region, at delta = 0."));
    assert_false(work_compute(&work, 0, why));
    assert_non_null(strstr(why.text, "node (0, 0) of the three-body region"));
    work_free(&work);
}

static void shards_cover_every_item_once_and_evenly(void **state) {
    (void)state;
    const decay_card card = {.decay = sample_decay(LAMBDA_MU), .scheme = SCHEME_PAPER};
    build_work work;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_true(work_init(&work, &card, (size_t[]){64, 64}, why));
    for (size_t index = 0; index < 4; index++) {
        assert_true(loop_run(&work, (shard_id){index, 4}, NULL, NULL, why));
        /* Each shard adds about a quarter of every row and of every column, wherever the cost lies. */
        for (size_t line = 0; line < 128; line++) {
            double computed = 0;
            for (size_t k = 0; k < 64; k++)
                computed += ((scheme_value *)work_item(&work.plain, BARYRAD_THREE_BODY,
                                                       line < 64 ? line * 64 + k : k * 64 + line - 64))
                                ->error > 0;
            assert_near(computed, 16.0 * (double)(index + 1), index == 3 ? 0 : 8);
        }
    }
    work_free(&work);
}

/* Each shard takes its share of the dear nodes with spin, and saved chunks bring back both kinds. */
static void shards_share_out_the_spin_lattice(void **state) {
    (void)state;
    const decay_card card = {.decay = sample_decay(LAMBDA_B_TAU), .spin = BARYRAD_SPIN_BOTH};
    build_work work, again;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_true(work_init(&work, &card, (size_t[]){24, 24}, why) &&
                work_init(&again, &card, (size_t[]){24, 24}, why));
    for (size_t index = 0; index < 4; index++) {
        assert_true(loop_run(&work, (shard_id){index, 4}, NULL, NULL, why));
        double computed = 0;
        for (size_t item = 0; item < work.spin.item_count; item++)
            computed += ((work_spin_value *)work_item(&work.spin, BARYRAD_THREE_BODY, item))->error > 0;
        assert_near(computed / (double)work.spin.item_count, (double)(index + 1) / 4, index == 3 ? 0 : 0.06);
    }
    for (size_t index = 0; index < work.chunk_count; index++) {
        work_chunk chunk;
        work_export(&work, index, &chunk);
        assert_true(work_import(&again, &chunk));
    }
    assert_memory_equal(work.plain.items, again.plain.items, work.plain.item_count * work.plain.item_size);
    assert_memory_equal(work.spin.items, again.spin.items, work.spin.item_count * work.spin.item_size);
    work_free(&work);
    work_free(&again);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_node_ends_the_loop_with_its_coordinates),
        cmocka_unit_test(shards_cover_every_item_once_and_evenly),
        cmocka_unit_test(shards_share_out_the_spin_lattice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
