#include "front/macro/substitute.h"
#include "lexed.h"
#include "unit.h"

// In `line`, the parameter x is 1 and the parameter y is x.
static void expect_rewritten(const char *dialect, const char *line, const char *expected) {
    Arena arena = {0};
    const Lexed lexed = lexed_line(&arena, dialect, arena_printf(&arena, "%s\n", line));
    Language *language = lexed.language;
    Diagnostics diagnostics = {.arena = &arena};
    Program program = {0};
    Resolver resolver = {.arena = &arena,
                         .diagnostics = &diagnostics,
                         .names = &language->names,
                         .dialect = &language->dialect,
                         .program = &program};
    resolver_start(&resolver);
    Evidence evidence = {0};
    Macros macros = {.language = language,
                     .resolver = &resolver,
                     .evidence = &evidence,
                     .spelling = {.arena = &arena}};
    const Origin *origin = lexed.line->origin;
    Binding items[] = {
        {names_intern_string(&language->names, "x"),
         lexer_read_text(&language->lexer, (Text){"1", 1}, origin), BINDING_PARAMETER},
        {names_intern_string(&language->names, "y"),
         lexer_read_text(&language->lexer, (Text){"x", 1}, origin), BINDING_PARAMETER},
    };
    const BindingList list = {items, COUNT_OF(items), COUNT_OF(items)};

    TokenList tokens = {0};
    const Line *result = substitute_line(&macros, &(Bindings){.inner = &list}, lexed.line,
                                         lexed.tokens.items, &tokens);
    const bool changed = result != NULL;
    const char *found = changed ? arena_copy(&arena, result->text, line_length(result)) : line;
    ck_assert_str_eq(found, expected);
    ck_assert(changed == (strcmp(line, expected) != 0));
    arena_release(&arena);
}

START_TEST(only_whole_names_outside_strings_are_replaced) {
    expect_rewritten("default", " db x,y,x+x", " db 1,x,1+1");
    expect_rewritten("default", " db X,xx,a_x,0x1,'x' ; x", " db X,xx,a_x,0x1,'x' ; x");
    expect_rewritten("m80", " db X", " db 1");
}
END_TEST

START_TEST(an_ampersand_after_a_value_is_an_operator_by_default) {
    expect_rewritten("default", " db a&x,(2)&x,a &x,&x", " db a&1,(2)&1,a &1,1");
}
END_TEST

START_TEST(each_dialect_pastes_in_its_own_way) {
    expect_rewritten("default", " db a##x,a ## x,a{x},a`x", " db a1,a1,a1,a1");
    expect_rewritten("m80", " db a&x,x&a,'x&x'", " db a1,1a,'11'");
    expect_rewritten("sjasmplus", " db a_x_b,ax,a _ x", " db a_1_b,ax,a1");
    expect_rewritten("rasm", " db x,a{x}", " db x,a1");
    expect_rewritten("z80asm", " db ax,\"x\"", " db a1,\"1\"");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("substitute");
    TCase *tests = tcase_create("substitute");
    tcase_add_test(tests, only_whole_names_outside_strings_are_replaced);
    tcase_add_test(tests, an_ampersand_after_a_value_is_an_operator_by_default);
    tcase_add_test(tests, each_dialect_pastes_in_its_own_way);
    suite_add_tcase(suite, tests);
    return suite;
}
