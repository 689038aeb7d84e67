#include "diag/suggest.h"
#include "unit.h"

#include <string.h>

static const char *nearest(const char *word, const char *first, const char *second) {
    Suggestion suggestion = suggestion_for(word);
    suggestion_offer(&suggestion, first, strlen(first));
    suggestion_offer(&suggestion, second, strlen(second));
    return suggestion.best ? suggestion.best : "(none)";
}

START_TEST(each_kind_of_slip_is_one_edit) {
    ck_assert_str_eq(nearest("djn", "halt", "djnz"), "djnz");
    ck_assert_str_eq(nearest("djnzz", "halt", "djnz"), "djnz");
    ck_assert_str_eq(nearest("djmz", "halt", "djnz"), "djnz");
    ck_assert_str_eq(nearest("DNJZ", "halt", "djnz"), "djnz");
}
END_TEST

START_TEST(a_short_word_allows_fewer_edits) {
    ck_assert_str_eq(nearest("x", "y", "xy"), "(none)");
    ck_assert_str_eq(nearest("pull", "push", "pop"), "(none)");
    ck_assert_str_eq(nearest("prnt_strng", "print", "print_string"), "print_string");
}
END_TEST

START_TEST(the_order_of_the_candidates_does_not_matter) {
    ck_assert_str_eq(nearest("rex", "ret", "res"), "res");
    ck_assert_str_eq(nearest("rex", "res", "ret"), "res");
    ck_assert_str_eq(nearest("counters", "counted", "xcounters"), "xcounters");
    ck_assert_str_eq(nearest("counters", "xcounters", "counted"), "xcounters");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("suggest");
    TCase *tests = tcase_create("suggest");
    tcase_add_test(tests, each_kind_of_slip_is_one_edit);
    tcase_add_test(tests, a_short_word_allows_fewer_edits);
    tcase_add_test(tests, the_order_of_the_candidates_does_not_matter);
    suite_add_tcase(suite, tests);
    return suite;
}
