#include "front/parse/tokens.h"
#include "lexed.h"
#include "unit.h"

#include <string.h>

typedef const Token *Finder(const Token *first);

// Returns NULL for a string that is never closed.
static const Token *after_token(const Token *first) {
    return first->kind == TOKEN_OPEN_STRING ? NULL : first + 1;
}

// The finder must stop at the start of `rest`, which is how `text` ends.
static void expect_stop(Finder *finder, const char *dialect, const char *text, const char *rest) {
    Arena arena = {0};
    const Token *stop = finder(lexed_line(&arena, dialect, text).tokens.items);
    const char *found = stop ? stop->text : NULL;
    ck_assert_pstr_eq(found, rest);
    arena_release(&arena);
}

START_TEST(a_string_ends_at_its_own_quote) {
    expect_stop(after_token, "default", "'it''s',0\n", ",0\n");
    expect_stop(after_token, "default", "\"a\\\"b\",0\n", ",0\n");
    expect_stop(after_token, "default", "'a\\',0\n", ",0\n");
    expect_stop(after_token, "default", "\"\\\",0\n", ",0\n");
    expect_stop(after_token, "default", "\"open\n\"\n", NULL);
    expect_stop(after_token, "m80", "\"a\\\"b\n", "b\n");
    expect_stop(after_token, "rasm", "'a\\'b',0\n", ",0\n");
}
END_TEST

START_TEST(a_quote_after_a_register_or_among_digits_opens_no_string) {
    expect_stop(tokens_line_end, "default", "af,AF' ; it's\n", "; it's\n");
    expect_stop(tokens_line_end, "default", "1'000 ; it's\n", "; it's\n");
    expect_stop(tokens_line_end, "default", "cp';' // c\n", "// c\n");
}
END_TEST

START_TEST(the_separators_are_the_dialects) {
    expect_stop(tokens_statement_end, "default", "':' : nop\n", ": nop\n");
    expect_stop(tokens_statement_end, "default", "x ? 1 : 2 : nop\n", ": nop\n");
    expect_stop(tokens_statement_end, "tasm", "a : b \\ nop\n", "\\ nop\n");
    expect_stop(tokens_statement_end, "pasmo", "a : b \\ nop\n", "\n");
}
END_TEST

START_TEST(an_operand_ends_outside_brackets_and_strings) {
    expect_stop(tokens_operand_end, "default", "min(1,[2,3]),4\n", ",4\n");
    expect_stop(tokens_operand_end, "default", "',',4\n", ",4\n");
    expect_stop(tokens_operand_end, "default", "(1)),4\n", "),4\n");
}
END_TEST

START_TEST(the_characters_of_a_name_are_the_dialects) {
    expect_stop(after_token, "default", "a.b?@$1!c\n", "!c\n");
    expect_stop(after_token, "sjasmplus", "a!b#c!=1\n", "!=1\n");
    expect_stop(after_token, "z80asm", "a?1:2\n", "?1:2\n");
}
END_TEST

START_TEST(text_is_compared_in_any_case) {
    const char *line = "Off\n";
    const Text text = text_between(line, strchr(line, '\n'));
    ck_assert(text_is(text, "off") && !text_is(text, "of") && !text_is(text, "offset"));
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("tokens");
    TCase *tests = tcase_create("tokens");
    tcase_add_test(tests, a_string_ends_at_its_own_quote);
    tcase_add_test(tests, a_quote_after_a_register_or_among_digits_opens_no_string);
    tcase_add_test(tests, the_separators_are_the_dialects);
    tcase_add_test(tests, an_operand_ends_outside_brackets_and_strings);
    tcase_add_test(tests, the_characters_of_a_name_are_the_dialects);
    tcase_add_test(tests, text_is_compared_in_any_case);
    suite_add_tcase(suite, tests);
    return suite;
}
