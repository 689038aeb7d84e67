#include "base/buffer.h"
#include "dialect/dialects.h"
#include "front/parse/tokens.h"
#include "lexed.h"
#include "unit.h"

#include <string.h>

// `cleaned` has spaces in place of all that is in no token. `open_comment` is the text from a
// comment that is never closed, or NULL.
static void expect_cleaned(const char *dialect, const char *text, const char *cleaned,
                           const char *open_comment) {
    Arena arena = {0};
    Lexed lexed = lexed_line(&arena, dialect, "\n");
    char *found = arena_copy(&arena, text, strlen(text));
    for (const char *line = text; *line; line = strchr(line, '\n') + 1) {
        lexer_read_line(&lexed.language->lexer, line, false, lexed.line->origin, &lexed.comment,
                        &lexed.tokens);
        memset(found + (line - text), ' ', strcspn(line, "\n"));
        for (const Token *token = lexed.tokens.items; token->kind != TOKEN_END; token++) {
            memcpy(found + (token->text - text), token->text, token->length);
        }
    }
    ck_assert_pstr_eq(lexed.comment.start, open_comment);
    ck_assert_str_eq(found, cleaned);
    arena_release(&arena);
}

static const char *comment_of(const char *line) {
    Arena arena = {0};
    const char *text = arena_printf(&arena, "%s\n", line);
    const Lexed lexed = lexed_line(&arena, "default", text);
    const char *comment = line + (tokens_line_end(lexed.tokens.items)->text - text);
    arena_release(&arena);
    return comment;
}

static TokenKind kind_of(const char *text) {
    Arena arena = {0};
    const Lexed lexed = lexed_line(&arena, "default", arena_printf(&arena, " db %s\n", text));
    const TokenKind kind = lexed.tokens.items[1].kind;
    arena_release(&arena);
    return kind;
}

START_TEST(a_comment_starts_outside_strings) {
    ck_assert_str_eq(comment_of(" nop ; one ; two"), "; one ; two");
    ck_assert_str_eq(comment_of(" db ';',\";\" // real"), "// real");
    ck_assert_str_eq(comment_of(" db \"\\\";\" ; real"), "; real");
    ck_assert_str_eq(comment_of(" db \"\\\" ; a lone backslash"), "; a lone backslash");
    ck_assert_str_eq(comment_of(" ex af,AF' ; it's swapped"), "; it's swapped");
    ck_assert_str_eq(comment_of(" db 6/2"), "");
}
END_TEST

START_TEST(a_prefix_makes_a_number_only_before_its_digits) {
    ck_assert_int_eq(kind_of("$FF,"), TOKEN_NUMBER);
    ck_assert_int_eq(kind_of("%101"), TOKEN_NUMBER);
    ck_assert_int_eq(kind_of("0FFh"), TOKEN_NUMBER);
    ck_assert_int_ne(kind_of("#define"), TOKEN_NUMBER);
    ck_assert_int_ne(kind_of("&mask"), TOKEN_NUMBER);
    ck_assert_int_ne(kind_of("%7"), TOKEN_NUMBER);
}
END_TEST

START_TEST(a_block_comment_is_blank_and_keeps_its_lines) {
    expect_cleaned("default", "a/*b\nc*/d\n", "a   \n   d\n", NULL);
    expect_cleaned("default", "a/*/b\n", "a    \n", "/*/b\n");
}
END_TEST

START_TEST(none_opens_in_a_string_or_another_comment) {
    static const char TEXT[] = " db '/*' ; /*\n* /*\n nop // /*\n";
    expect_cleaned("default", TEXT, " db '/*'     \n    \n nop      \n", NULL);
}
END_TEST

START_TEST(nesting_and_braces_are_the_dialects) {
    expect_cleaned("default", "/*/* */a*/\n", "       a*/\n", NULL);
    expect_cleaned("sjasmplus", "/*/* */a*/b\n", "          b\n", NULL);
    expect_cleaned("tniasm", "a{b{c}}d\n", "a      d\n", NULL);
}
END_TEST

START_TEST(a_no_break_space_is_a_blank_only_outside_strings) {
    expect_cleaned("default", "db\xC2\xA0'\xC2\xA0'\n", "db  '\xC2\xA0'\n", NULL);
}
END_TEST

// The padding looks like more of a name, and nothing after it may be read.
static void expect_same_when_padded(const Lexer *lexer, Arena *arena, const char *line) {
    const size_t length = strlen(line);
    char *text = arena_alloc(arena, length + CHUNK_LENGTH);
    memset(text, 'x', length + CHUNK_LENGTH);
    memcpy(text, line, length); // NOLINT(bugprone-not-null-terminated-result): it ends in '\n'
    TokenList slow = {0};
    TokenList fast = {0};
    lexer_read_line(lexer, text, false, NULL, &(OpenComment){0}, &slow);
    lexer_read_line(lexer, text, true, NULL, &(OpenComment){0}, &fast);
    bool are_same = slow.count == fast.count;
    for (size_t i = 0; are_same && i < slow.count; i++) {
        const Token *one = &slow.items[i];
        const Token *other = &fast.items[i];
        are_same = one->text == other->text && one->length == other->length &&
                   one->kind == other->kind && one->blank_before == other->blank_before &&
                   (one->kind != TOKEN_NAME || one->name == other->name);
    }
    if (!are_same) {
        ck_abort_msg("padding changes the tokens of %s", line);
    }
}

START_TEST(padding_changes_no_token) {
    static const char word[] = "af_Z.09zA_the.quick_brown_fox_0123456789";
    static const char blanks[] = "  \t                \t\t                   ";
    for (const Dialect *const *dialect = dialects; *dialect; dialect++) {
        Arena arena = {0};
        const Lexer *lexer = &lexed_language(&arena, (*dialect)->name)->lexer;
        for (int length = 1; length <= 2 * CHUNK_LENGTH + 2; length++) {
            for (int next = 1; next <= UINT8_MAX; next++) {
                expect_same_when_padded(lexer, &arena,
                                        arena_printf(&arena, "%.*s%cb%.*s%c%.*s\n", length, word,
                                                     next, length, blanks, next, length, word));
            }
        }
        arena_release(&arena);
    }
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("lexer");
    TCase *tests = tcase_create("lexer");
    tcase_add_test(tests, a_block_comment_is_blank_and_keeps_its_lines);
    tcase_add_test(tests, none_opens_in_a_string_or_another_comment);
    tcase_add_test(tests, nesting_and_braces_are_the_dialects);
    tcase_add_test(tests, a_no_break_space_is_a_blank_only_outside_strings);
    tcase_add_test(tests, a_comment_starts_outside_strings);
    tcase_add_test(tests, a_prefix_makes_a_number_only_before_its_digits);
    tcase_add_test(tests, padding_changes_no_token);
    tcase_set_timeout(tests, 60);
    suite_add_tcase(suite, tests);
    return suite;
}
