// zasm 4.5, by Megatokio.
#include "dialect/dialects.h"
#include "dialect/zasm/segments.h"
#include "dialect/zasm/statements.h"
#include "dialect/zasm/tape.h"
#include "resolve/symbol/scope.h"

// In `db "ab"+80h` the operator takes the last character. Returns the others as an item of their
// own, or NULL if this is no such item.
static Expr *split_string(Parser *parser, Expr *item) {
    Expr *string = item;
    while (string->kind == EXPR_BINARY) {
        string = string->left;
    }
    if (string == item || string->kind != EXPR_STRING || string->string.size < 2) {
        return NULL;
    }
    Expr *start = parser_node(parser, EXPR_STRING, 0, 0);
    *start = *string;
    start->string.size--;
    string->string.bytes += start->string.size;
    string->string.size = 1;
    return start;
}

// `$$` is the address outside any .PHASE.
static void find_stored_address(Expr *expr) {
    if (expr->kind == EXPR_PAGE) {
        expr->kind = EXPR_LOAD_HERE;
    } else if (expr->kind == EXPR_BINARY) {
        find_stored_address(expr->left);
        find_stored_address(expr->right);
    } else if (expr->kind == EXPR_UNARY || expr_is_group(expr)) {
        find_stored_address(expr->left);
    }
}

static void adjust_operands(Command *command, ExprList *operands) {
    for (size_t i = 0; i < operands->count; i++) {
        find_stored_address(operands->items[i]);
    }
    const int32_t form = command_is(command, STORES_VALUES) ? command->directive->variant : 0;
    if ((form & DATA_WIDTH) != 1 || command->parser->request.goal != PARSE_VALUES) {
        return;
    }
    ExprList *all = &command->parser->operands;
    const size_t first = all->count;
    for (size_t i = 0; i < operands->count; i++) {
        Expr *start = (form & DATA_MARK_STRING_ENDS)
                          ? NULL
                          : split_string(command->parser, operands->items[i]);
        if (start) {
            parser_add_operand(command->parser, start);
        }
        parser_add_operand(command->parser, operands->items[i]);
    }
    *operands = (ExprList){all->items + first, all->count - first, all->count - first};
}

// clang-format off
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_TIGHTEST), BITWISE(LEVEL_BITWISE_TIGHT), EQUALITIES(LEVEL_ORDER),
    LOGICAL(LEVEL_LOGICAL_AND),
};

static const Directive directives[] = {
    {"target",   zasm_target,      0,               TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"code",     zasm_segment,     true,            TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"data",     zasm_segment,     false,           TOKENS(1),    NOT_IN_TEST | COMMON_WORD},
    {"local",    scopes_procedure, 0,               NAMES(0, 1),  OWNS_LABEL | PARSES_LATE},
    {"endlocal", scopes_end,       SCOPE_PROCEDURE, NAMES(0, 1),  0},
    {"binary insert",       files_incbin,        0,                     TOKENS(1), EMITS | COMMON_WORD},
    {".asm8080", cpu_intel,        0,               NOTHING,      0},
    {"charset encoding",    setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), UNSUPPORTED | COMMON_WORD},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .fakes = {fake_loads},
    .complete_bytes = tape_complete,
    .rewrite_statement = zasm_rewrite_statement,
    .adjust_operands = adjust_operands,
    .move_origin = zasm_origin,
    .read_argument = zasm_read_argument,
};

const Dialect zasm_dialect = {
    .name = "zasm",
    .lexical = {.separators = "\\", .escapes = &no_escapes, .hash_marks_value = true},
    .expression = {.levels = levels, .true_is_one = true},
    .operand = {.restart_by_number = true,
                .pointers_step = true,
                .more_conditions = true,
                .reserved_nicknames = "xh xl yh yl"},
    .scope = {.at_sign = AT_LETTER,
              .locals = LOCALS_OPTIONAL,
              .equates_may_repeat = true,
              .labels_may_repeat_equates = true},
    .macro = {.pasting = PASTE_AMPERSAND | PASTE_LEADING_HASH},
    .layout = {.fill = 0xFF, .hex_addresses = HEX_FROM_ZERO, .origin_label_is_new = true},
    .extension = &extension,
};
