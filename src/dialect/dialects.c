#include "dialect/dialects.h"

#include "front/instruction/instruction.h"
#include "resolve/symbol/symbols.h"

#include <strings.h>

// A source that resembles several is tried in this order.
// clang-format off
#define EACH_DIALECT(X) \
    X(zedasm)           \
    X(tasm)             \
    X(sjasmplus)        \
    X(pasmo)            \
    X(m80)              \
    X(zmac)             \
    X(rasm)             \
    X(z80asm)           \
    X(sjasm)            \
    X(zasm)             \
    X(glass)            \
    X(z88dk)            \
    X(sdas)             \
    X(tniasm)           \
    X(compass)          \
    X(trs80asm)         \
    X(dri)              \
    X(spasm)            \
    X(wla)              \
    X(pyz80)            \
    X(winape)           \
    X(wla_9)            \
    X(zasm_8080)        \
    X(rasm_pasmo)       \
    X(zmac_mras)        \
    X(zmac_compat)
// clang-format on

#define DECLARE(name) extern const Dialect name##_dialect;
EACH_DIALECT(DECLARE)

#define ADDRESS_OF(name) &name##_dialect,
const Dialect *const dialects[] = {EACH_DIALECT(ADDRESS_OF) NULL};

// clang-format off
const Level levels_left_to_right[OP_COUNT] = {
    PRODUCTS(LEVEL_SUM), SUMS(LEVEL_SUM), SHIFTS(LEVEL_SUM), ORDERS(LEVEL_SUM),
    EQUALITIES(LEVEL_SUM), BITWISE(LEVEL_SUM), LOGICAL(LEVEL_SUM),
};
// clang-format on

const Escapes no_escapes = {.quotes = "", .letters = ""};
const Escapes escapes_in_either_quote = {"\"'", "abefnrtvx", .octal = true, .keeps_other = true};

const Dialect *dialect_named(const char *name) {
    for (const Dialect *const *dialect = dialects; *dialect; dialect++) {
        if (strcasecmp(name, (*dialect)->name) == 0) {
            return *dialect;
        }
    }
    return strcasecmp(name, "default") == 0 ? dialects[0] : NULL;
}

bool dialect_finds_use(const Evidence *evidence, const char *spellings, unsigned uses) {
    while (*spellings) {
        const Text spelling = language_next_spelling(&spellings);
        const Name *name = names_find(evidence->names, spelling.start, spelling.length);
        if (name && name->word && (name->word->uses & uses)) {
            return true;
        }
    }
    return false;
}

static void visit_nodes(const Command *command, Expr *node, VisitNode *visit) {
    if (node->kind == EXPR_BINARY) {
        visit_nodes(command, node->left, visit);
        visit_nodes(command, node->right, visit);
    } else if (expr_is_group(node) || (node->kind == EXPR_UNARY && node->op < OP_DEFINED)) {
        visit_nodes(command, node->left, visit);
    }
    visit(command, node);
}

void dialect_visit_operands(const Command *command, const ExprList *operands, VisitNode *visit) {
    for (size_t i = 0; i < operands->count; i++) {
        visit_nodes(command, operands->items[i], visit);
    }
}

Expr *dialect_read_page_of(Parser *parser, Name *name, const Token *label, const Token *last) {
    const Span span = token_span(label, parser->request.line);
    Expr *operand = parser_node(parser, EXPR_NAME, span.offset, span.length);
    operand->name = name;
    parser_take_through(parser, last);
    Expr *page = parser_leaf(parser, EXPR_UNARY);
    page->op = OP_PAGE_OF;
    page->left = operand;
    return page;
}

void dialect_warn_of_accumulator(const Command *command, const ExprList *operands,
                                 const char *mnemonics) {
    if (command->mnemonic && operands->count == 2 && expr_shape(operands->items[0]) == SHAPE_A &&
        instruction_is_one_of(command->mnemonic, mnemonics)) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                             expr_span(operands->items[0], command->line),
                             "this dialect's assembler takes A for the only operand, and zedasm "
                             "does not; without it both give the same");
    }
}

static void warn_of_later_name(const Command *command, Expr *expr) {
    if (expr->kind == EXPR_NAME && !symbols_is_defined(command_resolver(command), expr->name)) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                             expr_span(expr, command->line),
                             "'%s' is not defined above, so this dialect's assembler gives the "
                             "equate a wrong value, and zedasm does not",
                             expr->name->text);
    }
}

void dialect_warn_of_forward_equate(Command *command, ExprList *operands) {
    if (command_is(command, ASSIGNS)) {
        dialect_visit_operands(command, operands, warn_of_later_name);
    }
}
