// Both printed forms of a diagnostic, and the excerpt of a line, on lines built by hand.
#include "base/limits.h"
#include "diag/excerpt.h"
#include "diag/json.h"
#include "diag/text.h"
#include "unit.h"

static Arena arena;
static Diagnostics diagnostics;
static const SourceFile MAIN_FILE = {.path = "main.asm"};
static const Origin MAIN = {.kind = ORIGIN_FILE, .file = &MAIN_FILE};

static void start(void) {
    diagnostics = (Diagnostics){.arena = &arena};
}

static void finish(void) {
    arena_release(&arena);
}

// The first `word` in a new line.
static Span span_in(const Origin *origin, uint32_t number, const char *text, const char *word) {
    Line *line = ARENA_NEW(&arena, Line);
    *line = (Line){.text = arena_printf(&arena, "%s\n", text),
                   .origin = origin,
                   .number = number,
                   .sequence = number};
    const char *found = strstr(line->text, word);
    return span_between(line, found, found + strlen(word));
}

static const Origin *macro_called_at(Span site) {
    Origin *origin = ARENA_NEW(&arena, Origin);
    *origin = (Origin){ORIGIN_MACRO, &MAIN_FILE, site, "put", 0};
    return origin;
}

static const char *as_text(bool color) {
    Buffer out = {.arena = &arena};
    diagnostics_write_text(&out, &diagnostics, color);
    return buffer_string(&out);
}

static const char *as_json(void) {
    Buffer out = {.arena = &arena};
    diagnostics_write_json(&out, &diagnostics);
    return buffer_string(&out);
}

static size_t count_of(const char *text, const char *word) {
    size_t count = 0;
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word)) {
        count++;
    }
    return count;
}

static void report_in_macro(void) {
    const Origin *macro = macro_called_at(span_in(&MAIN, 12345, " put 1", "put"));
    Diagnostic *warning =
        report_warning(&diagnostics, WARNING_CASE, span_in(macro, 2, "\tjp Go", "Go"), "a \"b\"");
    report_note(&diagnostics, warning, NOWHERE, "advice");
    report_note(&diagnostics, warning, span_in(&MAIN, 7, "go:", "go"), "here");
}

START_TEST(text_has_the_line_then_advice_the_chain_and_notes) {
    report_in_macro();
    ck_assert_str_eq(as_text(false), "main.asm:2:5: warning: a \"b\" [-Wcase]\n"
                                     "    2 |         jp Go\n"
                                     "      |            ^~\n"
                                     "      = note: advice\n"
                                     "main.asm:12345:2: note: in the macro 'put', called here\n"
                                     " 12345 |  put 1\n"
                                     "       |  ^~~\n"
                                     "main.asm:7:1: note: here\n"
                                     "    7 | go:\n"
                                     "      | ^~\n");
}
END_TEST

START_TEST(json_holds_the_same) {
    report_in_macro();
    ck_assert_str_eq(
        as_json(),
        "{\"severity\":\"warning\",\"file\":\"main.asm\",\"line\":2,\"column\":5,\"end_column\":7,"
        "\"message\":\"a \\\"b\\\"\",\"name\":\"case\",\"notes\":["
        "{\"file\":null,\"line\":null,\"column\":null,\"end_column\":null,\"message\":\"advice\"},"
        "{\"file\":\"main.asm\",\"line\":7,\"column\":1,\"end_column\":3,\"message\":\"here\"}],"
        "\"chain\":[{\"file\":\"main.asm\",\"line\":12345,\"column\":2,\"end_column\":5,"
        "\"message\":\"in the macro 'put', called here\"}]}\n");
}
END_TEST

START_TEST(neither_form_passes_on_a_control_character) {
    report_error(&diagnostics, NOWHERE, "\033\t\\\xE9\xF3\xA0\x80\x81");
    ck_assert_str_eq(as_text(false), "zedasm: error: <U+001B>\t\\<E9><U+E0001>\n");
    ck_assert_ptr_nonnull(strstr(as_json(), "\"\\u001B\\u0009\\\\\\u00E9\\uDB40\\uDC01\""));
}
END_TEST

START_TEST(colour_is_added_only_on_request) {
    report_in_macro();
    ck_assert_ptr_null(strchr(as_text(false), '\033'));
    ck_assert_ptr_nonnull(strstr(as_text(true), "\033[1;35mwarning:\033[0m"));
}
END_TEST

START_TEST(a_long_chain_loses_its_middle) {
    Span span = span_in(&MAIN, 1, " put", "put");
    for (uint32_t number = 2; number <= 51; number++) {
        span = span_in(macro_called_at(span), number, " put", "put");
    }
    report_error(&diagnostics, span, "deep");
    const char *text = as_text(false);
    ck_assert_uint_eq(count_of(text, "called here"), 8);
    ck_assert_ptr_nonnull(strstr(text, "note: 42 more steps are left out\nmain.asm:4:2: note"));
    ck_assert_ptr_nonnull(strstr(text, "main.asm:1:2: note"));
}
END_TEST

START_TEST(a_last_line_tells_of_errors_left_out) {
    for (uint32_t number = 1; number <= LIMIT_REPORTS + 1; number++) {
        ck_assert_ptr_null(strstr(as_text(false), "too many"));
        report_error(&diagnostics, span_in(&MAIN, number, "x", "x"), "wrong");
    }
    ck_assert_uint_eq(count_of(as_text(false), "error:"), LIMIT_REPORTS);
    ck_assert_ptr_nonnull(strstr(as_text(false), "\nzedasm: note: too many errors"));
    ck_assert_uint_eq(count_of(as_json(), "\n"), LIMIT_REPORTS + 1);
}
END_TEST

static const struct {
    const char *text;
    const char *word;
    size_t indent;
    size_t width;
} CARETS[] = {
    {"ab\tc\td", "d", 16, 1},
    {"ab\tc\td", "c\td", 8, 9},
    {"\xC3\xA9\xC3\xA9 x", "x", 3, 1},
    {"\xE6\x97\xA5\xE6\x9C\xAC\tx", "x", 8, 1},
    {"a \xE6\x97\xA5", "\xE6\x97\xA5", 2, 2},
    {"\033\xE9x", "x", 12, 1},
    {"ld a,", "\n", 5, 1},
    {"", "", 0, 1},
};

START_TEST(the_caret_lines_up) {
    const Excerpt excerpt = excerpt_of(&arena, span_in(&MAIN, 1, CARETS[_i].text, CARETS[_i].word));
    ck_assert_uint_eq(excerpt.indent, CARETS[_i].indent);
    ck_assert_uint_eq(excerpt.width, CARETS[_i].width);
}
END_TEST

START_TEST(a_long_line_is_cut_around_the_span) {
    const char *line = arena_printf(&arena, "%0*d bad %0*d", 5000, 0, 5000, 0);
    const Excerpt middle = excerpt_of(&arena, span_in(&MAIN, 1, line, "bad"));
    ck_assert_uint_le(strlen(middle.text), EXCERPT_WIDTH + 10);
    ck_assert_mem_eq(middle.text, "...0", 4);
    ck_assert_mem_eq(middle.text + middle.indent, "bad", middle.width);
    ck_assert_str_eq(middle.text + strlen(middle.text) - 4, "0...");

    const Excerpt whole = excerpt_of(&arena, span_in(&MAIN, 1, line, line));
    ck_assert_uint_eq(whole.indent, 0);
    ck_assert_uint_eq(whole.width, strlen(whole.text) - strlen("..."));
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("diagnostics_text");
    TCase *tests = tcase_create("diagnostics_text");
    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_test(tests, text_has_the_line_then_advice_the_chain_and_notes);
    tcase_add_test(tests, json_holds_the_same);
    tcase_add_test(tests, neither_form_passes_on_a_control_character);
    tcase_add_test(tests, colour_is_added_only_on_request);
    tcase_add_test(tests, a_long_chain_loses_its_middle);
    tcase_add_test(tests, a_last_line_tells_of_errors_left_out);
    tcase_add_loop_test(tests, the_caret_lines_up, 0, COUNT_OF(CARETS));
    tcase_add_test(tests, a_long_line_is_cut_around_the_span);
    suite_add_tcase(suite, tests);
    return suite;
}
