/* Runs under with_comma_locale. */
#include "input/card/card.h"
#include "input/csv/csv.h"
#include "input/text/number.h"
#include "refusal.h"
#include "scratch.h"

#include <locale.h>

static int use_comma_locale(void **state) {
    (void)state;
    return setlocale(LC_ALL, "") && strcmp(localeconv()->decimal_point, ",") == 0 ? 0 : -1;
}

static void numbers_keep_their_point(void **state) {
    (void)state;
    char text[NUMBER_TEXT_SIZE];
    double value;
    assert_string_equal(number_format(1.25, text), "1.25");
    assert_string_equal(number_format(1.25e-300, text), "1.25e-300");
    assert_true(number_parse("1.25", &value) && value == 1.25);
    assert_false(number_parse("1,25", &value));
}

static void cards_and_points_read_the_same(void **state) {
    (void)state;
    decay_card card;
    char text[CARD_TEXT_SIZE];
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_true(card_read(SOURCE_ROOT "/lattices/paper/table5.ini", &card, why));
    assert_true(card.decay.M1 == 1.31483);
    card_format(&card, text);
    assert_non_null(strstr(text, "parent_mass = 1.31483\n"));

    const char *const names[] = {"delta", "sigma"}, *content = "DELTA;SIGMA\n0.5;0,25\n";
    csv_reader *reader = csv_open(scratch_file(content, strlen(content)), names, 2, 2, why);
    double point[2];
    assert_non_null(reader);
    assert_true(csv_next(reader, point, why) == 1 && point[0] == 0.5 && point[1] == 0.25);
    csv_close(reader);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_keep_their_point),
        cmocka_unit_test(cards_and_points_read_the_same),
    };
    return cmocka_run_group_tests(tests, use_comma_locale, NULL);
}
