#include "front/parse/parse.h"
#include "lexed.h"
#include "unit.h"

static const char *const SIGNS[OP_COUNT] = {
    [OP_MULTIPLY] = "*", [OP_MODULO] = "%",       [OP_POWER] = "**",    [OP_ADD] = "+",
    [OP_SUBTRACT] = "-", [OP_SHIFT_LEFT] = "<<",  [OP_LESS] = "<",      [OP_AND] = "&",
    [OP_CHOOSE] = "?",   [OP_ALTERNATIVES] = ":", [OP_MINIMUM] = "min", [OP_NEGATE] = "-",
    [OP_HIGH] = "high",
};

// Writes a tree as Lisp does, and any other node as `<its text>`.
static void describe(Buffer *out, const Expr *expr, const Line *line) {
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY) {
        buffer_printf(out, "(%s ", SIGNS[expr->op]);
        describe(out, expr->left, line);
        if (expr->kind == EXPR_BINARY) {
            buffer_add_char(out, ' ');
            describe(out, expr->right, line);
        }
        buffer_add_char(out, ')');
    } else if (expr->kind == EXPR_VALUE) {
        buffer_printf(out, "%g", expr->value.number);
    } else if (expr->kind == EXPR_STRING) {
        buffer_printf(out, "\"%.*s\"", (int)expr->string.size, (const char *)expr->string.bytes);
    } else {
        buffer_printf(out, "<%.*s>", (int)expr->length, line->text + expr->offset);
    }
}

// The operands' trees, or the offset of the error. The text is indented, since a `*` in column 0
// starts a comment.
static const char *parse(Arena *arena, const char *dialect, const char *text) {
    const Lexed lexed = lexed_line(arena, dialect, arena_printf(arena, " %s\n", text));
    Diagnostics diagnostics = {.arena = arena};
    Program program = {0};
    Resolver resolver = {.arena = arena,
                         .diagnostics = &diagnostics,
                         .names = &lexed.language->names,
                         .dialect = &lexed.language->dialect,
                         .program = &program};
    resolver_start(&resolver);

    Evidence evidence = {0};
    Parser parser = {
        .language = lexed.language,
        .resolver = &resolver,
        .evidence = &evidence,
        .request = {.line = lexed.line, .first = lexed.tokens.items, .goal = PARSE_FRAGMENT}};
    if (!parser_run(&parser)) {
        ck_assert_uint_eq(diagnostics.errors, 1);
        return arena_printf(arena, "error at %u",
                            (unsigned)diagnostics.list.items[0]->span.offset - 1);
    }
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < parser.operands.count; i++) {
        buffer_add(&out, ",", i > 0);
        describe(&out, parser.operands.items[i], lexed.line);
    }
    return buffer_string(&out);
}

static void expect_tree(const char *dialect, const char *text, const char *tree) {
    Arena arena = {0};
    const char *found = parse(&arena, dialect, text);
    ck_assert_str_eq(found, tree);
    arena_release(&arena);
}

START_TEST(the_dialect_gives_the_tree_its_shape) {
    expect_tree("default", "1+2*3<<4", "(<< (+ 1 (* 2 3)) 4)");
    expect_tree("tasm", "1+2*3<<4", "(<< (* (+ 1 2) 3) 4)");
    expect_tree("m80", "1+2*3<<4", "(+ 1 (<< (* 2 3) 4))");
    expect_tree("zasm", "1+2*3<<4", "(+ 1 (* 2 (<< 3 4)))");
    expect_tree("default", "high 1+2,-1+2", "(+ (high 1) 2),(+ (- 1) 2)");
    expect_tree("pasmo", "high 1+2,-1+2", "(high (+ 1 2)),(- (+ 1 2))");
}
END_TEST

START_TEST(some_operators_group_from_the_right) {
    expect_tree("default", "1-2-3,1**2**3", "(- (- 1 2) 3),(** 1 (** 2 3))");
    expect_tree("default", "1 ? 2 : 3 ? 4 : 5", "(? 1 (: 2 (? 3 (: 4 5))))");
    expect_tree("z80asm", "1<2<3", "(< 1 (< 2 3))");
}
END_TEST

START_TEST(a_character_means_what_its_place_allows) {
    expect_tree("default", "%11%11", "(% 3 11)");
    expect_tree("default", "&10&10", "(& 16 10)");
    expect_tree("default", "* * *", "(* <*> <*>)");
}
END_TEST

START_TEST(literals_have_their_values) {
    expect_tree("default", "010,0b1h,0b1,17q,0FFFFFFFFh", "10,177,1,15,-1");
    expect_tree("z80asm", "010,&b11", "8,3");
    expect_tree("rasm", "1.25,@17", "1.25,15");
    expect_tree("default", "\"\\x41\\102\",'\\n'''", "\"AB\",\"\\n'\"");
}
END_TEST

START_TEST(operands_end_with_the_statement) {
    expect_tree("default", "af,af' ; it's", "<af>,<af'>");
    expect_tree("default", "(ix+1),min(1,2) : nop", "<(ix+1)>,(min 1 2)");
}
END_TEST

START_TEST(a_statement_has_one_error_at_its_first_fault) {
    expect_tree("default", "1 2 3", "error at 2");
    expect_tree("default", "1+,2+", "error at 2");
    expect_tree("default", "1,9o,9o", "error at 2");
    expect_tree("default", "(1", "error at 2");
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("parse");
    TCase *tests = tcase_create("parse");
    tcase_add_test(tests, the_dialect_gives_the_tree_its_shape);
    tcase_add_test(tests, some_operators_group_from_the_right);
    tcase_add_test(tests, a_character_means_what_its_place_allows);
    tcase_add_test(tests, literals_have_their_values);
    tcase_add_test(tests, operands_end_with_the_statement);
    tcase_add_test(tests, a_statement_has_one_error_at_its_first_fault);
    suite_add_tcase(suite, tests);
    return suite;
}
