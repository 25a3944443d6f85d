#include "input/csv/csv.h"
#include "input/text/number.h"
#include "refusal.h"
#include "scratch.h"

static const char *const names[] = {"delta", "sigma", "weight"};

static csv_reader *open_text(const char *content, size_t count, size_t required, baryrad_failure why) {
    return csv_open(scratch_file(content, strlen(content)), names, count, required, why);
}

/* The rows as "delta sigma|...". NULL if the file is refused. */
static const char *rows_of(const char *content, baryrad_failure why) {
    static char rows[1000];
    csv_reader *reader = open_text(content, 2, 2, why);
    int status = -1;
    char *end = rows;
    for (double point[2]; reader && (status = csv_next(reader, point, why)) > 0;)
        end = stpcpy(number_append(stpcpy(number_append(end, point[0]), " "), point[1]), "|");
    *end = '\0';
    csv_close(reader);
    return status == 0 ? rows : NULL;
}

static void assert_rows(const char *content, const char *expected) {
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    const char *rows = rows_of(content, why);
    if (!rows || strcmp(rows, expected) != 0)
        fail_msg("%.200s\ngives %s", content, rows ? rows : why.text);
}

static void every_form_gives_the_same_rows(void **state) {
    (void)state;
    const char *const forms[] = {
        "delta,sigma\n0.5,0.9\n1,0.25\n",
        "\uFEFFDelta,SIGMA\r\n0.5,0.9\r\n1,0.25",
        "δ , σ\r +.5 , 9.0D-1\r1.,25e-2\r",
        "\"delta\",\"sigma\"\n\"0.5\",\" 0.9\"\n'1','0.25'\n",
        "delta,sigma\n\"0,5\",\"0,9\"\n\"1,000\",\"0,25\"\n",
        "delta;sigma\n0,5;0,9\n1,000;0,250\n",
        "sep=;\ndelta;sigma\n0.5;0.9\n1.000;0.250\n",
        "delta|sigma\n0.5|0.9\n1|0.25\n",
        "delta\tsigma\n0,5\t\t0,9\n1\t0,25\n",
        "\tdelta\tsigma\n0\t0.5\t0.9\n1\t1\t0.25\n",
        "event name\tdelta\tnote\tsigma\nrun 1\t0.5\t\t0.9\n\t1\ta b\t0.25\n",
        "  delta   sigma  \n  0.5 \t 0.9\n 1 0.25  \n",
        "sigma,id,delta,note\n0.9,1,0.5,\"a, \"\"b\"\"\"\n0.25,5\" disk,1\n",
        "note,delta,sigma\n\"two\n\n# lines, 7\",0.5,0.9\n\"Big\" run #2,1,0.25\n",
        "run #,delta,sigma\n1,0.5,0.9\n2,1,0.25\n",
        "#,delta,sigma\n1,0.5,0.9\n2,1,0.25\n",
        "\n,,\ndelta,sigma,\n\n0.5,0.9,,,\n , \n\"\",\"\"\n1,0.25,\n\n",
        "# points\ndelta,sigma # both\n# sigma and delta\n0.5,0.9 # first, of two\n#0.7,0.7\n1,0.25\n",
        "delta sigma # both\n0.5 0.9 # first\n1 0.25\n",
        "# delta,sigma\n0.5,0.9\n1,0.25\n",
        "# made from delta and sigma\n# delta sigma\n0.5 0.9\n1 0.25\n",
        "\"Points, run 5\",\n2024\ndelta,sigma\n0.5,0.9\n1,0.25\n",
        "Points in sigma and delta\nby us\ndelta,sigma\n0.5,0.9\n1,0.25\n",
        "delta,\"long\nnote\",sigma,\"a\nb\"\n0.5,,0.9\n1,,0.25\n",
        "```csv\ndelta,sigma\n0.5,0.9\n1,0.25\n```\n",
        "# delta sigma\n0.5 0.9\n# sigma delta\n# delta before sigma\n0.25 1\n",
        "$\\delta$,Sigma [1]\n0.5,0.9\n1,0.25\n",
        "delta [1] sigma [-]\n0.5 0.9\n1 0.25\n",
        "delta,delta_,sigma\n0.5,7,0.9\n1,7,0.25\n",
        "E,delta,sigma\nMeV,,\n7,0.5,0.9\n7,1,0.25\n",
        "delta,sigma\n[1],-\n0.5,0.9\ndelta,sigma\n[1],-\n1,0.25\n",
        "run,delta,sigma\n1,0.5,0.9\n2,1,0.25\nTotal,1.5,1.15\n",
        "delta,sigma\n0.5,0.9\n1,0.25\nSUM:,1.15\n",
        "kind,delta,sigma\ntotal,0.5,0.9\ntotal,1,0.25\n",
        "delta,sigma\n0.5,0.9\n\uFEFFsigma,delta\n0.25,1\n",
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        assert_rows(forms[i], "0.5 0.9|1 0.25|");
    assert_rows("delta,sigma\n", "");
    assert_rows("delta,sigma\nNaN,-inf\n+Infinity,−0.5\n", "nan -inf|inf -0.5|");
}

static void a_long_line_is_read(void **state) {
    (void)state;
    static char content[1000100];
    snprintf(content, sizeof content, "note,delta,sigma\n%0500000d,0.5%0500000d,0.9\n", 0, 0);
    assert_rows(content, "0.5 0.9|");
}

static void doubtful_forms_are_refused_with_line_and_cause(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"", "the file is empty. It needs a header with delta and sigma"},
        {"0.5,0.9\ndelta,sigma\n", ":1: found '0.5,0.9', but no header"},
        {"Title\ndelta,sigam\n0.5,0.9\n", ":2: found 'delta,sigam', but no header"},
        {"delta,sigma,Delta\n0.5,0.9,0.6\n", ":1: the column delta is repeated"},
        {"delta,sigma\n0,5,0,9\n",
         ":2: the row '0,5,0,9' has 4 cells, but the header on line 1 has 2. Decimal commas"},
        {"id delta sigma note\n0.5 0.9 7\n", ":2: the row '0.5 0.9 7' has 3 cells"},
        {"delta,sigma\n0.5,0.9\n\n0.5\n", ":4: sigma has no value"},
        {"delta,sigma\n,0.9\n", ":2: delta has no value"},
        {"delta,sigma\n0.5,0.9x\n", ":2: sigma is '0.9x', which is not a number"},
        {"delta (%),sigma\n50,0.9\n", ":1: 'delta (%)' gives delta another unit"},
        {"delta,sigma\n1,MeV\n0.5,0.9\n", ":2: 'MeV' gives sigma another unit"},
        {"delta,sigma\n0.5,0.9\nGeV,GeV\n", ":3: delta is 'GeV'"},
        {"delta (reco),sigma\n0.5,0.9\n", "no header"},
        {"delta_,_delta,sigma\n0.5,0.6,0.9\n", "the column delta is repeated"},
        {"delta,sigma\n50%,0.9\n", ":2: delta is '50%'"},
        {"delta,sigma\n1e999,0.9\n", ":2: delta is '1e999'"},
        {"delta,sigma\nbanan,0.9\n", ":2: delta is 'banan'"},
        {"delta,sigma\nlow,high\n0.5,0.9\n", ":2: delta is 'low'"},
        {"delta,sigma\nlow,high\n", ":2: delta is 'low'"},
        {"delta,sigma\n0.5,0.9\n#N/A,#N/A\n", ":3: delta is '#N/A'"},
        {"delta,sigma\n0.5,0.9\n\x1B[2J,1\n", ":3: delta is '\\x1B[2J'"},
        {"delta;sigma\n1.234,5;0,9\n", ":2: delta is '1.234,5'"},
        {"delta;sigma\n1.234;0,9\n", ":2: delta is '1.234', which is ambiguous"},
        {"delta,sigma\n\"1,234\",0.9\n", ":2: delta is '1,234', which is ambiguous"},
        {"delta,sigma,note\n0.5,0.9,\"a\n0.6,0.9,b\n", ":2: a quotation mark"},
        {"delta,sigma,note\n0.5,0.9,\"a\n0.6,0.9,\"b\"\n", ":2: a quotation mark"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const baryrad_failure why = BARYRAD_OWN_FAILURE;
        if (rows_of(cases[i][0], why))
            fail_msg("%s\nis accepted", cases[i][0]);
        assert_refusal(why, cases[i][1]);
    }
}

static void an_optional_column_may_be_absent(void **state) {
    (void)state;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    double values[3];
    csv_reader *reader = open_text("Title\n\nweight,delta\n2,0.5\n", 3, 0, why);
    assert_non_null(reader);
    assert_true(csv_has(reader, 0) && !csv_has(reader, 1) && csv_has(reader, 2));
    assert_int_equal(csv_next(reader, values, why), 1);
    assert_true(values[0] == 0.5 && isnan(values[1]) && values[2] == 2);
    assert_int_equal(csv_line(reader), 4);
    assert_int_equal(csv_next(reader, values, why), 0);
    csv_close(reader);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_rows),
        cmocka_unit_test(a_long_line_is_read),
        cmocka_unit_test(doubtful_forms_are_refused_with_line_and_cause),
        cmocka_unit_test(an_optional_column_may_be_absent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
