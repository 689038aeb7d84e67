// Bas Wijnen's z80asm 1.8.
#include "dialect/dialects.h"

static bool is_prefix(const Expr *expr) {
    return expr->kind == EXPR_UNARY && expr->op != OP_DEFINED;
}

// A minus applies before the prefix operators that follow it, so -~a is ~-a.
static void apply_signs_first(const Command *command, Expr *expr) {
    (void)command;
    for (; is_prefix(expr) && expr->op == OP_NEGATE && is_prefix(expr->left); expr = expr->left) {
        expr->op = expr->left->op;
        expr->left->op = OP_NEGATE;
    }
}

static void adjust_operands(Command *command, ExprList *operands) {
    dialect_warn_of_accumulator(command, operands, "and xor or cp");
    dialect_warn_of_forward_equate(command, operands);
    dialect_visit_operands(command, operands, apply_signs_first);
}

// Each further ELSE switches to the other branch again.
static void alternate(Assembler *assembler, Command *command) {
    Condition *condition = condition_open(&assembler->reader, command);
    if (!condition) {
        return;
    }
    if (condition->has_else && condition->branch == BRANCH_DONE) {
        condition->branch = BRANCH_WAITING;
    }
    condition->has_else = false;
    condition_else(assembler, command);
}

// clang-format off
static const Directive directives[] = {
    {"else", alternate,   IF_ALWAYS,        NOTHING,      CONTINUES_CONDITION},
    {"end",  files_end,   END_OF_FILE_ONLY, VALUES(0, 1), COMMON_WORD},
    {"seek", output_seek, 0,                VALUES(1, 1), NOT_IN_TEST | COMMON_WORD},
    {0},
};
// clang-format on

// By its manual every label has a colon, those of equates and macros too, and no directive has a
// dot. Many people write so anyway, so it takes a number that is octal here to point this way.
static Resemblance resemblance(const Evidence *evidence) {
    const bool *facts = evidence->facts;
    const bool has_colons = facts[FACT_MACRO_WITH_COLON] && facts[FACT_EQUATE_WITH_COLON] &&
                            !facts[FACT_LABEL_WITHOUT_COLON];
    return has_colons && !facts[FACT_DOTTED_DIRECTIVE] && facts[FACT_LEADING_ZERO]
               ? RESEMBLANCE_STYLE
               : RESEMBLANCE_NONE;
}

static const Level levels[OP_COUNT] = {ORDERS(LEVEL_ORDER_FROM_RIGHT),
                                       EQUALITIES(LEVEL_EQUALITY_FROM_RIGHT)};

static const DialectExtension extension = {
    .directives = {directives},
    .adjust_operands = adjust_operands,
    .resemblance = resemblance,
};

const Dialect z80asm_dialect = {
    .name = "z80asm",
    .lexical = {.separators = "",
                .name_characters = "$",
                .escapes = &(const Escapes){"\"'", "anrt", .octal = true},
                .zero_starts_octal = true,
                .at_radix = AT_RADIX_FOLLOWS,
                .ampersand_needs_letter = true},
    .expression = {.levels = levels,
                   .true_is_one = true,
                   .shift_count = SHIFT_COUNT_WRAPS,
                   .truncates = true},
    .scope = {.at_sign = AT_LETTER, .locals = LOCALS_IN_FILE},
    .macro = {.pasting = PASTE_IN_NAMES | PASTE_IN_STRINGS},
    .layout = {.in_source_order = true, .space = SPACE_FILLED},
    .search = {.own_folder_last = true, .last_folder_first = true},
    .extension = &extension,
};
