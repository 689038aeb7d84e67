// tniASM 0.45, after its manual.
#include "dialect/dialects.h"

// RB and RW reserve bytes and words. The variant is the width.
static void reserve(Assembler *assembler, Command *command) {
    if (!command->failed) {
        Expr width = expr_of_number(command->directive->variant);
        Expr size = expr_of_operation(OP_MULTIPLY, &width, command_value(command, 0));
        layout_space(&assembler->resolver, command->line, SPACE_KIND_VARIABLE, &size, NULL);
    }
}

// A second operand is the last address that the code may reach, which is not checked.
static void move_origin(Assembler *assembler, Command *command) {
    layout_origin(&assembler->resolver, command->line, command_value(command, 0));
}

static void origin(Assembler *assembler, Command *command) {
    origin_run(assembler, command, move_origin);
}

// clang-format off
static const Level levels[OP_COUNT] = {
    [OP_POWER] = LEVEL_PRODUCT, SHIFTS(LEVEL_PRODUCT), [OP_AND] = LEVEL_PRODUCT,
    [OP_OR] = LEVEL_SUM, [OP_XOR] = LEVEL_SUM, EQUALITIES(LEVEL_ORDER),
};

static const Directive directives[] = {
    {"rb",      reserve,      1,         VALUES(1, 1), BORROWED},
    {"rw",      reserve,      2,         VALUES(1, 1), BORROWED},
    {"org",     origin,       0,         VALUES(1, 2), SETS_ORIGIN},
    {"ifexist", condition_if, IF_EXISTS, NAMES(1, 1),  BORROWED | OPENS_CONDITION},
    {"fname",   output_begin, 0,         TOKENS(1),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"forg",    output_seek,  0,         VALUES(1, 1), NOT_IN_TEST},
    {0},
};

static const ExpressionWord words[] = {
    {"^", USAGE_BINARY, .op = OP_POWER},
    {0},
};
// clang-format on

static Resemblance resemblance(const Evidence *evidence) {
    const bool *facts = evidence->facts;
    return facts[FACT_ORIGIN_WITH_TWO_OPERANDS] || facts[FACT_ORIGIN_WITH_LAST_ADDRESS]
               ? RESEMBLANCE_HINT
               : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .directives = {directives},
    .words = words,
    .signs = "rb rw ifexist fname",
    .resemblance = resemblance,
};

const Dialect tniasm_dialect = {
    .name = "tniasm",
    .lexical = {.separators = "|",
                .inner_characters = "!~#",
                .escapes = &no_escapes,
                .braces_comment = true,
                .blank_separates = true,
                .blanks_group_digits = true},
    .expression = {.levels = levels,
                   .first_character_is_low = true,
                   .shift_is_unsigned = true,
                   .truncates = true,
                   .conditions_look_ahead = true},
    .operand = {.lists = LISTS_STACK},
    .scope = {.ignores_case = true, .at_sign = AT_LETTER, .equate_starts_scope = true},
    .macro = {.pasting = PASTE_NEVER},
    .layout = {.in_source_order = true, .space = SPACE_FILLED},
    .extension = &extension,
};
