// tniASM 0.45, after its manual.
#include "dialect/dialects.h"

// A second operand is the last address that the code may reach, which is not checked.
static void move_origin(Assembler *assembler, Command *command) {
    layout_origin(&assembler->resolver, command->line, command_value(command, 0));
}

// clang-format off
static const Level levels[OP_COUNT] = {
    [OP_POWER] = LEVEL_PRODUCT, SHIFTS(LEVEL_PRODUCT), [OP_AND] = LEVEL_PRODUCT,
    [OP_OR] = LEVEL_SUM, [OP_XOR] = LEVEL_SUM, EQUALITIES(LEVEL_ORDER),
};

static const Directive directives[] = {
    {"rb",      space_items,  1 | SPACE_IS_VIRTUAL, VALUES(1, 1), BORROWED},
    {"rw",      space_items,  2 | SPACE_IS_VIRTUAL, VALUES(1, 1), BORROWED},
    {"ifexist", condition_if, IF_EXISTS,            NAMES(1, 1),  BORROWED | OPENS_CONDITION},
    {"fname",   output_begin, 0,                    TOKENS(1),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"forg",    output_seek,  0,                    VALUES(1, 1), NOT_IN_TEST},
    {0},
};

static const ExpressionWord words[] = {
    {"^", USAGE_BINARY, .op = OP_POWER},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .words = words,
    .move_origin = move_origin,
    .signs = "rb rw ifexist fname",
    .hint_facts = FACT_BIT(ORIGIN_WITH_TWO_OPERANDS) | FACT_BIT(ORIGIN_WITH_LAST_ADDRESS),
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
