// Edouard Berge's rasm 3.2.7, for the Amstrad CPC.
#include "dialect/rasm/rasm.h"

// clang-format off
static const Directive directives[] = {
    {"str",        data_values,   DATA_MARKED_STRINGS | DATA_VALUE_CONTINUES_STRING,
                                                      VALUES(1, MANY), STORES_VALUES | COMMON_WORD},
    {"defr dr",    rasm_reals,    REAL_AMSTRAD,       VALUES(1, MANY), EMITS},
    {"deff df",    rasm_reals,    REAL_MICROSOFT,     VALUES(1, MANY), EMITS},
    {"ds defs",    space_block,   0,                  VALUES(1, MANY), TAKES_SPACE},
    {"charset",    rasm_character_set, 0,             TOKENS(0),    GIVES_WAY},
    {"struct",     rasm_structure, 0,                 TOKENS(0),    NAME_FOLLOWS | OWNS_LABEL},

    {"bank",       rasm_bank,     0,                  TOKENS(0),    NOT_IN_TEST | GIVES_WAY},
    {"code",       rasm_code,     true,               TOKENS(0),    NOT_IN_TEST | GIVES_WAY},
    {"nocode",     rasm_code,     false,              NOTHING,      NOT_IN_TEST | GIVES_WAY},
    {"limit",      rasm_limit,    0,                  VALUES(1, 1), NOT_IN_TEST | COMMON_WORD},
    {"protect",    rasm_protect,  0,                  VALUES(2, 2), NOT_IN_TEST | COMMON_WORD},
    {"confine",    rasm_confine,  0,                  VALUES(1, 2), NOT_IN_TEST | COMMON_WORD},

    {"let",        equate_define, SYMBOL_VARIABLE,    VALUES(1, 1), BORROWED | NAME_FOLLOWS | PARSES_LATE},
    {"/=",         equate_update, OP_DIVIDE,          VALUES(1, 1), ASSIGNS},
    {"%=",         equate_update, OP_MODULO,          VALUES(1, 1), ASSIGNS},
    {"&=",         equate_update, OP_AND,             VALUES(1, 1), ASSIGNS},
    {"|=",         equate_update, OP_OR,              VALUES(1, 1), ASSIGNS},
    {"^=",         equate_update, OP_XOR,             VALUES(1, 1), ASSIGNS},
    {"<<=",        equate_update, OP_SHIFT_LEFT,      VALUES(1, 1), ASSIGNS},
    {">>=",        equate_update, OP_SHIFT_RIGHT,     VALUES(1, 1), ASSIGNS},
    {"undef",      rasm_undefine, 0,                  NAMES(1, 1),  NAME_FOLLOWS},
    {"enum",       rasm_enumeration, 0,               TOKENS(0),    OPENS_BODY | GIVES_WAY},
    {"ticker",     rasm_ticker,   0,                  NAMES(2, 2),  NAME_FOLLOWS | COMMON_WORD},

    {"ifused",     condition_if,  IF_USED_ABOVE,      NAMES(0, 1),  OPENS_CONDITION},
    {"ifnused",    condition_if,  IF_USED_ABOVE | IF_NOT, NAMES(0, 1), OPENS_CONDITION},
    {"elseifnot",  condition_else, IF_TRUE | IF_NOT,  VALUES(1, 1), CONTINUES_CONDITION | PARSES_LATE},
    {"switch",     rasm_switch,   0,                  TOKENS(1),    OPENS_CONDITION},
    {"case",       rasm_switch_part, SWITCH_CASE,     TOKENS(1),    CONTINUES_CONDITION},
    {"default",    rasm_switch_part, SWITCH_DEFAULT,  NOTHING,      CONTINUES_CONDITION},
    {"break",      rasm_switch_part, SWITCH_BREAK,    NOTHING,      0},
    {"endswitch",  condition_endif, 0,                NOTHING,      CLOSES_CONDITION},
    {"repeat",     rasm_repeat,   LOOP_FROM_ONE,      TOKENS(0),    OPENS_BODY},
    {"while",      rasm_while,    0,                  TOKENS(1),    OPENS_BODY},
    {"startingindex", rasm_starting_index, 0,         VALUES(0, 2), GIVES_WAY},
    {"rend wend",  macro_stray_end, 0,                NOTHING,      BORROWED | CLOSES_BODY},
    {"mend",       rasm_end_block, 0,                 NOTHING,      BORROWED | CLOSES_BODY},
    {"endm",       rasm_end_block, 0,                 NOTHING,      CLOSES_BODY},
    {"until",      macro_stray_end, CLOSER_UNTIL,     TOKENS(1),    BORROWED | CLOSES_BODY},

    {"exa",        instruction_shorthand, SHORTHAND_EXA, NOTHING,   0},
    {"otd",        rasm_alias,    ALIAS_OTD,          NOTHING,      EMITS | GIVES_WAY},
    {"oti",        rasm_alias,    ALIAS_OTI,          NOTHING,      EMITS | GIVES_WAY},
    {"shl",        rasm_alias,    ALIAS_SHL,          VALUES(1, 2), EMITS},
    {"shr",        rasm_alias,    ALIAS_SHR,          VALUES(1, 2), EMITS},
    {"srl8",       rasm_shift_by_eight, 0,            VALUES(1, 1), EMITS},
    {"brk",        rasm_break,    0,                  NOTHING,      EMITS | GIVES_WAY},
    {"redefine_brk", rasm_redefine_break, 0,          VALUES(1, MANY), 0},

    {"read",       files_include, INCLUDE_ALWAYS,     TOKENS(1),    COMMON_WORD},
    {"incbin",     files_incbin,  INCBIN_ZERO_IS_ALL, TOKENS(1),    EMITS},
    {"run",        rasm_run,      0,                  VALUES(1, 1), COMMON_WORD},
    {"save",       rasm_save,     SAVE_BINARY,        TOKENS(1),    BORROWED | NOT_IN_TEST | COMMON_WORD},
    {"print delayed_print", rasm_print, 'd',          TOKENS(0),    GIVES_WAY},
    {"end",        setting_ignored, 0,                TOKENS(0),    COMMON_WORD},
    {"breakpoint noexport enoexport", setting_ignored, 0, TOKENS(0), NAME_FOLLOWS},
    {"namebank namerom comz", setting_ignored, 0,     TOKENS(1),    0},

    {"lz4 lz48 lz49 lzx0 lzx7 lzexo lzapu lzclose inclz4 incl48 incl49 inczx0 inczx7 incexo incapu",
                     setting_unsupported, FEATURE_COMPRESSION,   TOKENS(0), BORROWED | UNSUPPORTED},
    {"lzx0b lzsa1 lzsa2 inczx0b inclzsa1 inclzsa2",
                     setting_unsupported, FEATURE_COMPRESSION,   TOKENS(0), UNSUPPORTED | GIVES_WAY},
    {"buildsna buildcpr buildtape buildrom snaset",
                     setting_unsupported, FEATURE_FILE_FORMAT,   TOKENS(0), BORROWED | UNSUPPORTED},
    {"buildzx buildobj amsdos edsk hfe snapinit cprinit setcpc setcrtc",
                     setting_unsupported, FEATURE_FILE_FORMAT,   TOKENS(0), UNSUPPORTED | GIVES_WAY},
    {"bankset rombank rebank", setting_unsupported, FEATURE_BANKING, TOKENS(0), UNSUPPORTED | GIVES_WAY},
    {"relocate endrelocate relocate_start relocate_end relocate_table",
                     setting_unsupported, FEATURE_RELOCATION,    TOKENS(0), UNSUPPORTED | GIVES_WAY},
    {"encoding utf8remap", setting_unsupported, FEATURE_CHARACTER_SET, TOKENS(0), UNSUPPORTED | COMMON_WORD},
    {"summem sum16 xormem ciphermem timestamp df24 hexbin",
                     setting_unsupported, FEATURE_OTHER,         TOKENS(1), UNSUPPORTED | COMMON_WORD},
    {"stop errrd",   setting_unsupported, FEATURE_OTHER,         TOKENS(0), UNSUPPORTED | GIVES_WAY},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {directives},
    .words = rasm_words,
    .fakes = {rasm_fakes, fake_shifts},
    .rewrite_statement = rasm_rewrite_statement,
    .adjust_operands = rasm_adjust_operands,
    .assemble_instruction = rasm_assemble_instruction,
    .move_origin = rasm_origin,
    .signs = "str until save",
    .sign_facts = FACT_BIT(PARAMETER_IN_BRACES),
    .hint_facts = FACT_BIT(AT_NAME_REDEFINED) | FACT_BIT(BRACE_FOR_OPERATION) |
                  FACT_BIT(ORIGIN_WITH_TWO_OPERANDS),
};

static const Level levels[OP_COUNT] = {EQUALITIES(LEVEL_ORDER)};
static const Escapes escapes = {.quotes = "\"'", .letters = "befnrtvx", .escapes_map = true};

// clang-format off
#define RASM(dialect_name, here_moves) {                                                           \
    .name = (dialect_name),                                                                        \
    .lexical = {.separators = ":", .name_characters = "@", .escapes = &escapes, .at_radix = 8},    \
    .expression = {.levels = levels, .arithmetic = ARITHMETIC_REAL, .true_is_one = true,           \
                   .equality_is_approximate = true, .only_characters_count = true,                 \
                   .shift_count = SHIFT_COUNT_BOUNDED,                                             \
                   .truncates = true, .here_moves_with_items = (here_moves)},                      \
    .operand = {.lists = LISTS_STACK, .reserves_half_registers = true},                            \
    .scope = {.ignores_case = true, .labels_anywhere = true, .at_sign = AT_LOCAL,                  \
              .colon_separates = true, .expansions_restore_label = true,                           \
              .modules_are_flat = true},                                                           \
    .macro = {.pasting = PASTE_BRACES | PASTE_REQUIRED | PASTE_CAPITALS,                           \
              .counter_is_variable = true,                                                         \
              .counter_is_shared = true, .dots_take_arguments = true},                             \
    .layout = {.space = SPACE_FILLED, .blocks_take_values = true},                                 \
    .extension = &extension,                                                                       \
}
// clang-format on

const Dialect rasm_dialect = RASM("rasm", true);

// With -pasmo, `$` in a list of data is the address of the statement.
const Dialect rasm_pasmo_dialect = RASM("rasm-pasmo", false);
