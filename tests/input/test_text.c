#include "input/text/text.h"
#include "input/text/word.h"
#include "refusal.h"
#include "scratch.h"

#include <iconv.h>

/* The file's lines, each followed by '|'. NULL if it is refused. */
static const char *lines_of(const char *bytes, size_t size, baryrad_failure why) {
    static char lines[40000];
    text_reader text;
    if (!text_open(&text, scratch_file(bytes, size), why))
        return NULL;
    int status;
    size_t used = 0;
    lines[0] = '\0';
    while ((status = text_next(&text, why)) > 0)
        used += (size_t)snprintf(lines + used, sizeof lines - used, "%.30000s|", text.line);
    text_close(&text);
    return status == 0 ? lines : NULL;
}

static void assert_lines(const char *bytes, size_t size, const char *expected) {
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    const char *lines = lines_of(bytes, size, why);
    assert_string_equal(lines ? lines : why.text, expected);
}

static void assert_encoded(const char *encoding, const char *content, const char *expected) {
    static char bytes[100000];
    char *in = (char *)content, *out = bytes;
    size_t in_left = strlen(content), out_left = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &in_left, &out, &out_left), 0);
    iconv_close(converter);
    assert_lines(bytes, (size_t)(out - bytes), expected);
}

static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

static void every_encoding_gives_the_same_lines(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(encodings); i++) {
        assert_encoded(encodings[i], "\uFEFFΞ⁰ 𝛿\r\nb\rc\n\r\nd", "Ξ⁰ 𝛿|b|c||d|");
        assert_encoded(encodings[i], "Ξ⁰ 𝛿\r\nb\rc\n\r\nd\n", "Ξ⁰ 𝛿|b|c||d|");
        assert_encoded(encodings[i], "一覧\ndelta,sigma\n", "一覧|delta,sigma|");
        assert_encoded(encodings[i], "−1\u00A02\u200B\u202F–3\x1A", "-1 2 -3 |");
        assert_encoded(encodings[i], "x = －０．５ｅ１，", "x = -0.5e1，|");
        assert_encoded(encodings[i], "", "");
    }
}

static void characters_may_straddle_blocks(void **state) {
    (void)state;
    static char content[TEXT_BLOCK_SIZE + 32], expected[sizeof content];
    for (size_t i = 0; i < COUNT(encodings); i++)
        for (int width = TEXT_BLOCK_SIZE - 12; width <= TEXT_BLOCK_SIZE; width++) {
            snprintf(content, sizeof content, "%0*d𝛿⁰\r\nx", width, 0);
            snprintf(expected, sizeof expected, "%0*d𝛿⁰|x|", width, 0);
            assert_encoded(encodings[i], content, expected);
        }
}

#define BYTES(literal) literal, sizeof(literal) - 1

static void other_bytes_are_latin_1(void **state) {
    (void)state;
    assert_lines(BYTES("Mart\xEDnez \xB5 8\xD7 8\xA0\x96\n\xE9"), "Martínez µ 8× 8 -|é|");
    assert_lines(BYTES("\xC0\xAF"), "À¯|"); /* an overlong '/' */
    assert_lines(BYTES("\xFF\xFEx\0\0\xD8y\0z"), "x\uFFFDy\uFFFD|");
}

static void binary_files_are_refused(void **state) {
    (void)state;
    const struct {
        const char *bytes;
        size_t size;
        const char *message;
    } cases[] = {
        {BYTES("\x89HDF\r\n\x1A\n\0\0\0"), "an HDF5 file"},
        {BYTES("PK\x03\x04\x14\0"), "Save it as CSV"},
        {BYTES("\x1F\x8B\x08\0"), "compressed"},
        {BYTES("delta,sigma\n0.5,0.9\0\n"), ":2: a zero byte"},
        {BYTES("\0\0\0\0\0\0\0\0\0"), ":1: a zero byte"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const baryrad_failure why = BARYRAD_OWN_FAILURE;
        assert_null(lines_of(cases[i].bytes, cases[i].size, why));
        assert_refusal(why, cases[i].message);
    }
}

static void a_missing_file_or_a_folder_is_refused(void **state) {
    (void)state;
    text_reader text;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_false(text_open(&text, SOURCE_ROOT "/missing", why));
    assert_refusal(why, "/missing: cannot open it");
    assert_false(text_open(&text, SOURCE_ROOT, why));
    assert_refusal(why, "directory");
}

static void a_line_may_reach_its_limit_and_no_more(void **state) {
    (void)state;
    static char line[(TEXT_LINE_MIB << 20) + 1];
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    memset(line, 'x', sizeof line);
    assert_non_null(lines_of(line, sizeof line - 1, why));
    assert_null(lines_of(line, sizeof line, why));
    assert_refusal(why, ":1: the line is longer than the limit of 4 MiB");
}

static void quoted_text_is_safe_and_short(void **state) {
    (void)state;
    assert_string_equal(word_quote(word_of("a\x1B[2J\xC2\x9B%sΞ")).text, "'a\\x1B[2J\\x9B%sΞ'");
    assert_string_equal(word_quote(word_of("xΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞ")).text,
                        "'xΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞΞ...'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_the_same_lines),
        cmocka_unit_test(characters_may_straddle_blocks),
        cmocka_unit_test(other_bytes_are_latin_1),
        cmocka_unit_test(binary_files_are_refused),
        cmocka_unit_test(a_missing_file_or_a_folder_is_refused),
        cmocka_unit_test(a_line_may_reach_its_limit_and_no_more),
        cmocka_unit_test(quoted_text_is_safe_and_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
