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

// Writes all that a node holds, with its place in the line.
static void describe_fully(Buffer *out, const Expr *expr, const Line *line) {
    buffer_printf(out, "[%d %d %u %u+%u %d ", expr->kind, expr->op, expr->depth,
                  (unsigned)expr->offset, (unsigned)expr->length, expr->may_be_label);
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY || expr_is_group(expr)) {
        describe_fully(out, expr->left, line);
    } else {
        describe(out, expr, line);
    }
    if (expr->kind == EXPR_BINARY) {
        describe_fully(out, expr->right, line);
    }
    buffer_add_char(out, ']');
}

typedef void Describer(Buffer *out, const Expr *expr, const Line *line);

// The operands' trees, or the offset of the error. The text is indented, since a `*` in column 0
// starts a comment.
static const char *parse(Arena *arena, const char *dialect, const char *text, ParseGoal goal,
                         Describer *describer) {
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
    Parser parser = {.language = lexed.language,
                     .resolver = &resolver,
                     .evidence = &evidence,
                     .request = {.line = lexed.line, .first = lexed.tokens.items, .goal = goal}};
    if (!parser_run(&parser)) {
        ck_assert_uint_eq(diagnostics.errors, 1);
        return arena_printf(arena, "error at %u",
                            (unsigned)diagnostics.list.items[0]->span.offset - 1);
    }
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < parser.operands.count; i++) {
        buffer_add(&out, ",", i > 0);
        describer(&out, parser.operands.items[i], lexed.line);
    }
    return buffer_string(&out);
}

static void expect_tree(const char *dialect, const char *text, const char *tree) {
    Arena arena = {0};
    const char *found = parse(&arena, dialect, text, PARSE_FRAGMENT, describe);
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

// A fragment always goes through the grammar, and a statement's plain operands do not.
START_TEST(plain_operands_get_the_nodes_of_the_grammar) {
    static const char *const values[] = {"x",   "ix",      "12",  "1b", "$FF",
                                         "'a'", "\"\\q\"", "low", "$"};
    static const char *const forms[] = {"%s,%s",     "%s+%s",   "(%s - %s)", "(%s),(%s)",
                                        "%s+%s,1",   "%s-%s*2", "(%s+%s)+1", "%s,-%s",
                                        "%s+%s:nop", "(%s,%s)"};
    static const char *const names[] = {"default", "pasmo", "m80"};
    for (size_t i = 0; i < COUNT_OF(values) * COUNT_OF(values); i++) {
        for (size_t form = 0; form < COUNT_OF(forms); form++) {
            Arena arena = {0};
            const char *text = arena_printf(&arena, forms[form], values[i / COUNT_OF(values)],
                                            values[i % COUNT_OF(values)]);
            ck_assert_str_eq(parse(&arena, names[_i], text, PARSE_VALUES, describe_fully),
                             parse(&arena, names[_i], text, PARSE_FRAGMENT, describe_fully));
            arena_release(&arena);
        }
    }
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
    tcase_add_loop_test(tests, plain_operands_get_the_nodes_of_the_grammar, 0, 3);
    tcase_set_timeout(tests, 60);
    suite_add_tcase(suite, tests);
    return suite;
}
