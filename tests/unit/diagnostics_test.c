#include "base/limits.h"
#include "diag/diagnostics.h"
#include "unit.h"

static const SourceFile MAIN_FILE = {.path = "main.asm"};
static const Origin IN_FILE = {.kind = ORIGIN_FILE, .file = &MAIN_FILE};

static Span at(Arena *arena, uint32_t number, uint32_t offset) {
    Line *line = ARENA_NEW(arena, Line);
    *line = (Line){.text = " nop\n", .origin = &IN_FILE, .number = number, .sequence = number};
    return (Span){line, offset, 1};
}

START_TEST(reports_are_kept_in_source_order) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    (void)report_error(&diagnostics, NOWHERE, "%d", 3);
    (void)report_error(&diagnostics, at(&arena, 2, 3), "%d", 2);
    (void)report_warning(&diagnostics, WARNING_USER, at(&arena, 2, 1), "%d", 1);
    (void)report_error(&diagnostics, at(&arena, 1, 4), "%d", 0);
    ck_assert_uint_eq(diagnostics.errors, 3);
    ck_assert_uint_eq(diagnostics.warnings, 1);
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(diagnostics.list.items[i]->text[0], '0' + i);
    }
    arena_release(&arena);
}
END_TEST

START_TEST(a_place_is_reported_once) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const Span span = at(&arena, 1, 1);
    ck_assert_ptr_nonnull(report_error(&diagnostics, span, "first"));
    ck_assert_ptr_null(report_error(&diagnostics, span, "again"));
    ck_assert_uint_eq(diagnostics.errors, 1);
    arena_release(&arena);
}
END_TEST

START_TEST(the_limit_keeps_the_earliest) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    for (uint32_t number = 2 * LIMIT_REPORTS; number > 0; number--) {
        (void)report_error(&diagnostics, at(&arena, number, 0), "fault");
    }
    ck_assert_uint_eq(diagnostics.list.count, LIMIT_REPORTS);
    ck_assert_uint_eq(VECTOR_LAST(&diagnostics.list)->span.line->number, LIMIT_REPORTS);
    ck_assert(diagnostics.errors_left_out && !diagnostics.warnings_left_out);
    arena_release(&arena);
}
END_TEST

START_TEST(nothing_follows_a_fatal_error) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    ck_assert_ptr_nonnull(report_fatal(&diagnostics, at(&arena, 2, 0), "fatal"));
    ck_assert_ptr_null(report_error(&diagnostics, at(&arena, 1, 0), "error"));
    ck_assert_ptr_null(report_warning(&diagnostics, WARNING_USER, NOWHERE, "warning"));
    ck_assert_uint_eq(diagnostics.list.count, 1);
    arena_release(&arena);
}
END_TEST

START_TEST(a_fatal_warning_counts_as_an_error_and_keeps_its_notes) {
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena, .settings = {.all_fatal = true}};
    Diagnostic *warning = report_warning(&diagnostics, WARNING_USER, NOWHERE, "warning");
    report_note(&diagnostics, warning, NOWHERE, "first");
    report_note(&diagnostics, NULL, NOWHERE, "lost");
    report_note(&diagnostics, warning, NOWHERE, "second");
    ck_assert_uint_eq(diagnostics.errors, 1);
    ck_assert_str_eq(warning->notes->text, "first");
    ck_assert_str_eq(warning->notes->next->text, "second");
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("diagnostics");
    TCase *tests = tcase_create("diagnostics");
    tcase_add_test(tests, reports_are_kept_in_source_order);
    tcase_add_test(tests, a_place_is_reported_once);
    tcase_add_test(tests, the_limit_keeps_the_earliest);
    tcase_add_test(tests, nothing_follows_a_fatal_error);
    tcase_add_test(tests, a_fatal_warning_counts_as_an_error_and_keeps_its_notes);
    suite_add_tcase(suite, tests);
    return suite;
}
