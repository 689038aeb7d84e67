#include "dialect/dialects.h"
#include "front/macro/substitute.h"
#include "lexed.h"
#include "unit.h"

typedef struct Rig {
    Diagnostics diagnostics;
    Program program;
    Resolver resolver;
    Evidence evidence;
    Macros macros;
    Binding parameters[2];
    BindingList bindings;
} Rig;

// The parameter x gets `argument`, and the parameter y gets x.
static void rig_start(Rig *rig, Arena *arena, const Lexed *lexed, const char *argument) {
    Language *language = lexed->language;
    *rig = (Rig){.diagnostics = {.arena = arena}};
    rig->resolver = (Resolver){.arena = arena,
                               .diagnostics = &rig->diagnostics,
                               .names = &language->names,
                               .dialect = &language->dialect,
                               .program = &rig->program};
    resolver_start(&rig->resolver);
    rig->macros = (Macros){.language = language,
                           .resolver = &rig->resolver,
                           .evidence = &rig->evidence,
                           .spelling = {.arena = arena}};
    const char *const names[] = {"x", "y"};
    const char *const values[] = {argument, "x"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        rig->parameters[i] =
            (Binding){names_intern_string(&language->names, names[i]),
                      lexer_read_text(&language->lexer, text_of(values[i]), lexed->line->origin),
                      BINDING_PARAMETER};
    }
    rig->bindings = (BindingList){rig->parameters, COUNT_OF(names), COUNT_OF(names)};
}

// In `line`, the parameter x is 1 and the parameter y is x.
static void expect_rewritten(const char *dialect, const char *line, const char *expected) {
    Arena arena = {0};
    const Lexed lexed = lexed_line(&arena, dialect, arena_printf(&arena, "%s\n", line));
    Rig rig;
    rig_start(&rig, &arena, &lexed, "1");
    TokenList tokens = {0};
    const Line *result = substitute_line(&rig.macros, &(Bindings){.inner = &rig.bindings},
                                         lexed.line, lexed.tokens.items, &tokens);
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

// Writes all that a substitution has made.
static const char *describe(Rig *rig, const Lexed *lexed, Bindings bindings) {
    TokenList tokens = {0};
    const Line *line =
        substitute_line(&rig->macros, &bindings, lexed->line, lexed->tokens.items, &tokens);
    if (!line) {
        return "unchanged";
    }
    Buffer out = {.arena = rig->resolver.arena};
    buffer_printf(&out, "%s %u-%u", line->text, (unsigned)line->start, (unsigned)line->end);
    for (const Token *token = tokens.items; token < tokens.items + tokens.count; token++) {
        buffer_printf(&out, " [%d %d+%u %d]", token->kind, (int)(token->text - line->text),
                      (unsigned)token->length, token->blank_before);
    }
    for (uint32_t i = 0; i < line->expansion->count; i++) {
        const Replacement *part = &line->expansion->replacements[i];
        buffer_printf(&out, " %u+%u<%u+%u", (unsigned)part->offset, (unsigned)part->length,
                      (unsigned)part->source_offset, (unsigned)part->source_length);
    }
    return buffer_string(&out);
}

// The parameters of an outer macro always go through a splice.
START_TEST(bare_parameters_come_out_as_from_a_splice) {
    static const char *const lines[] = {" ld x,y",          "x",          "x: db (x),x ; x",
                                        " db x;x",          " db X,x",    " db x+1,-x",
                                        " db 1,a_x",        " db .x,@x",  " db 1x,$x,0x",
                                        " db x _ y",        " db a & x",  " nop:db x \\ x",
                                        " db 'x',x",        " db x ## y", " db x,x,x,x,x,x,x,x,x",
                                        " db x /* x */ ,y", " nop"};
    static const char *const arguments[] = {"1", "a + b", "",   " 1 ", "(ix+1)",
                                            "'", "\"a\"", "&F", "_"};
    for (const Dialect *const *dialect = dialects; *dialect; dialect++) {
        for (size_t i = 0; i < COUNT_OF(lines); i++) {
            Arena arena = {0};
            const Lexed lexed =
                lexed_line(&arena, (*dialect)->name, arena_printf(&arena, "%s\n", lines[i]));
            for (size_t argument = 0; argument < COUNT_OF(arguments); argument++) {
                Rig rig;
                rig_start(&rig, &arena, &lexed, arguments[argument]);
                ck_assert_str_eq(describe(&rig, &lexed, (Bindings){.inner = &rig.bindings}),
                                 describe(&rig, &lexed, (Bindings){.outer = &rig.bindings}));
            }
            arena_release(&arena);
        }
    }
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("substitute");
    TCase *tests = tcase_create("substitute");
    tcase_add_test(tests, only_whole_names_outside_strings_are_replaced);
    tcase_add_test(tests, an_ampersand_after_a_value_is_an_operator_by_default);
    tcase_add_test(tests, each_dialect_pastes_in_its_own_way);
    tcase_add_test(tests, bare_parameters_come_out_as_from_a_splice);
    tcase_set_timeout(tests, 60);
    suite_add_tcase(suite, tests);
    return suite;
}
