#include "base/source.h"
#include "lexed.h"
#include "unit.h"

START_TEST(the_span_of_a_line_leaves_out_indentation_and_comment) {
    Arena arena = {0};
    const Line line = *lexed_line(&arena, "default", " \tld a,1 \t; one\nnext\n").line;
    ck_assert_uint_eq(span_of_line(&line).offset, 2);
    ck_assert_uint_eq(span_of_line(&line).length, 6);
    ck_assert_uint_eq(line_length(&line), 15);
    ck_assert_uint_eq(span_of_line(lexed_line(&arena, "default", "  ; only\n").line).length, 0);
    arena_release(&arena);
}
END_TEST

START_TEST(a_span_is_traced_to_the_line_as_typed) {
    Arena arena = {0};
    const Line typed = {.text = "PUT x\n"};
    Expansion *expansion = arena_alloc(&arena, sizeof(Expansion) + sizeof(Replacement));
    *expansion = (Expansion){.source = &typed, .count = 1};
    expansion->replacements[0] = (Replacement){.length = 2, .source_length = 3};
    const Line expanded = {.text = "db x\n", .expansion = expansion};

    const Span replaced = span_as_typed((Span){&expanded, 0, 2});
    ck_assert(replaced.line == &typed && replaced.offset == 0 && replaced.length == 3);
    const Span moved = span_as_typed((Span){&expanded, 3, 1});
    ck_assert(moved.line == &typed && moved.offset == 4 && moved.length == 1);
    ck_assert(line_is_rewritten(&expanded) && !line_is_rewritten(&typed));
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("source");
    TCase *tests = tcase_create("source");
    tcase_add_test(tests, the_span_of_a_line_leaves_out_indentation_and_comment);
    tcase_add_test(tests, a_span_is_traced_to_the_line_as_typed);
    suite_add_tcase(suite, tests);
    return suite;
}
