#include "base/encoding.h"
#include "base/vector.h"
#include "front/source/quotes.h"
#include "unit.h"

#include <stdlib.h>
#include <string.h>

// A literal with its size, as many of these hold NULs.
#define BYTES(literal) literal, sizeof(literal) - 1
#define CTRL_Z "\x1A"
#define MARK "\xEF\xBB\xBF"

typedef struct Sample {
    const char *data;
    size_t size;
    const char *expected; // the text, or for a refusal a word of the problem
} Sample;

static const Sample TEXTS[] = {
    {BYTES(""), ""},
    {BYTES("a\n\nb\n"), "a\n\nb\n"},
    {BYTES("a\nb"), "a\nb\n"},

    {BYTES("a\r\n\r\nb\r\n"), "a\n\nb\n"},
    {BYTES("a\r\rb\r"), "a\n\nb\n"},
    {BYTES("a\r\r\nb\r\r\n"), "a\nb\n"},
    {BYTES("a\nb\r\nc\rd"), "a\nb\nc\nd\n"},

    {BYTES(MARK), ""},
    {BYTES(MARK "x\r\n" MARK MARK "y\r" MARK "z\n" MARK), "x\ny\nz\n"},
    {BYTES("\"" MARK "\"\n\xEF\xBB"), "\"" MARK "\"\n\xEF\xBB\n"},
    {BYTES("; \xE9\x83\x5C\xA0\f\x1B\n"), "; \xE9\x83\x5C\xA0\f\x1B\n"},

    {BYTES(CTRL_Z), ""},
    {BYTES("a\r\n" CTRL_Z "left\r\nover\0\xE5"), "a\n"},
    {BYTES("a" CTRL_Z CTRL_Z "\0\0\r\n"), "a\n"},
    {BYTES("a\n ret" CTRL_Z "left\0over"), "a\n ret\n"},
    {BYTES(" ex af,AF'" CTRL_Z "left"), " ex af,AF'\n"},
    {BYTES(" db 'a',\"b\"" CTRL_Z "left"), " db 'a',\"b\"\n"},
    {BYTES(" ret ; it's over" CTRL_Z "left"), " ret ; it's over\n"},
    {BYTES(" db 'open" CTRL_Z CTRL_Z), " db 'open\n"},
    {BYTES(" db '" CTRL_Z "'\n"), " db '" CTRL_Z "'\n"},
    {BYTES(" db \";\\\"" CTRL_Z "\"" CTRL_Z), " db \";\\\"" CTRL_Z "\"\n"},
    {BYTES("; a" CTRL_Z "\n nop\n" CTRL_Z), "; a" CTRL_Z "\n nop\n"},
    {BYTES(" nop" CTRL_Z "\n nop\n"), " nop" CTRL_Z "\n nop\n"},

    {BYTES("ab\n\0\0\0\0\0"), "ab\n"},
    {BYTES("a\0"), "a\n"},
    {BYTES("ab\n\0\0" CTRL_Z), "ab\n"},
    {BYTES(" nop\r\n\0\0 db 'b'\0 ; it's\0\r\nc"), " nop\n db 'b' ; it's\nc\n"},

    {BYTES("\xFF\xFE"), ""},
    {BYTES("\xFF\xFEx\0\r\0\n\0y\0"), "x\ny\n"},
    {BYTES("\xFE\xFF\0x\0\r\0\n\0y"), "x\ny\n"},
    {BYTES("x\0\r\0\n\0y\0"), "x\ny\n"},
    {BYTES("\0x\0\r\0\n\0y"), "x\ny\n"},
    {BYTES("\xFF\xFEx\0\n\0\xFF\xFEy\0"), "x\ny\n"},
    {BYTES("\xFF\xFEx\0\n\0" CTRL_Z CTRL_Z CTRL_Z), "x\n"},
    {BYTES("x\0\n\0" CTRL_Z "\0\0\0\0\0"), "x\n"},
    // Both sides of each length of UTF-8, and the last character there is.
    {BYTES("\xFE\xFF\x00\x7F\x00\x80\x07\xFF\x08\x00\xFF\xFD\xD8\x00\xDC\x00\xDB\xFF\xDF\xFF"),
     "\x7F\xC2\x80\u07FF\u0800\uFFFD\U00010000\U0010FFFF\n"},
    {BYTES(";\0\x00\x4E\x42\x30\x44\x30\n\0"), ";\u4E00\u3042\u3044\n"},
};

static const Sample REFUSALS[] = {
    {BYTES(" nop\n\0 nop\n"), "binary"},
    {BYTES(" nop\r\n\0 db 'b\0'\r\n"), "binary"},
    {BYTES("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0\1\0"), "binary"},
    {BYTES("\0\0\0\0"), "binary"},
    {BYTES("\1\0\2\0\3\0A\0B\0"), "binary"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "binary"},
    {BYTES("\xFF\xFEx\0y"), "UTF-16"},
    {BYTES("\xFE\xFF\xD8\x3D"), "UTF-16"},
    {BYTES("\xFE\xFF\xD8\x3D\0x"), "UTF-16"},
    {BYTES("\xFE\xFF\xDC\x01\0x"), "UTF-16"},
};

// The copy has exactly the room that is promised, so that a sanitizer sees any step beyond it.
static char *writable_copy(const Sample *sample) {
    char *copy = calloc(sample->size + 2, 1);
    ck_assert_ptr_nonnull(copy);
    return memcpy(copy, sample->data, sample->size);
}

static void assert_normalises(const Sample *sample) {
    Arena arena = {0};
    char *data = writable_copy(sample);
    size_t size = sample->size;
    const char *problem = NULL;
    ck_assert_pstr_eq(encoding_normalise(&arena, data, &size, quotes_mark_strings, &problem),
                      sample->expected);
    ck_assert_uint_eq(size, strlen(sample->expected));
    free(data);
    arena_release(&arena);
}

START_TEST(text_is_normalised) {
    assert_normalises(&TEXTS[_i]);
}
END_TEST

START_TEST(what_is_not_text_is_refused) {
    Arena arena = {0};
    char *data = writable_copy(&REFUSALS[_i]);
    size_t size = REFUSALS[_i].size;
    const char *problem = NULL;
    ck_assert_ptr_null(encoding_normalise(&arena, data, &size, quotes_mark_strings, &problem));
    ck_assert_ptr_nonnull(strstr(problem, REFUSALS[_i].expected));
    free(data);
    arena_release(&arena);
}
END_TEST

START_TEST(old_lines_in_the_last_cpm_record_are_dropped) {
    char record[128] = " end" CTRL_Z " ld a,1\r\n ld b,2\r\n";
    assert_normalises(&(Sample){record, sizeof record, " end\n"});
}
END_TEST

START_TEST(a_clean_file_is_not_copied) {
    Arena arena = {0};
    char data[] = "a\nb\n\0";
    size_t size = strlen(data);
    const char *problem = NULL;
    ck_assert_ptr_eq(encoding_normalise(&arena, data, &size, quotes_mark_strings, &problem), data);
    ck_assert_uint_eq(arena.total, 0);
}
END_TEST

// Every short string of the bytes that matter gives well-formed lines or a problem.
START_TEST(any_bytes_give_whole_lines_or_a_problem) {
    static const char ALPHABET[8] = "\0\r\n\x1A'x\xFF\xFE";
    enum { LENGTH = 6, BITS = 3 };
    size_t malformed = 0;
    Arena arena = {0};
    for (unsigned choice = 0; choice < 1U << LENGTH * BITS; choice++) {
        char data[LENGTH + 2] = {0};
        for (unsigned i = 0; i < LENGTH; i++) {
            data[i] = ALPHABET[(choice >> i * BITS) % sizeof ALPHABET];
        }
        size_t size = LENGTH;
        const char *problem = NULL;
        const char *text = encoding_normalise(&arena, data, &size, quotes_mark_strings, &problem);
        malformed += text ? strlen(text) != size || strchr(text, '\r') ||
                                (size > 0 && text[size - 1] != '\n')
                          : !problem;
    }
    ck_assert_uint_eq(malformed, 0);
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("encoding");
    TCase *tests = tcase_create("encoding");
    tcase_add_loop_test(tests, text_is_normalised, 0, COUNT_OF(TEXTS));
    tcase_add_loop_test(tests, what_is_not_text_is_refused, 0, COUNT_OF(REFUSALS));
    tcase_add_test(tests, old_lines_in_the_last_cpm_record_are_dropped);
    tcase_add_test(tests, a_clean_file_is_not_copied);
    tcase_add_test(tests, any_bytes_give_whole_lines_or_a_problem);
    suite_add_tcase(suite, tests);
    return suite;
}
