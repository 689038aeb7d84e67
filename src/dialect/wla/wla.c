// WLA-DX 10, the usual assembler of the Master System and the Game Gear.
#include "dialect/wla/wla.h"

// Outside a condition, `!` inverts every bit.
static void invert_bits(const Command *command, Expr *expr) {
    if (expr->op == OP_NOT &&
        !command_is(command, OPENS_CONDITION | CONTINUES_CONDITION | OPENS_BODY)) {
        expr->op = OP_COMPLEMENT;
    }
}

static bool is_sum(const Expr *expr) {
    return expr->kind == EXPR_BINARY && (expr->op == OP_ADD || expr->op == OP_SUBTRACT);
}

// Nothing in a source tells its version, and `1 << 5 - 1` was 31 until version 10 made it 16.
static void check_grouping(const Command *command, Expr *expr) {
    const bool works_on_bits = expr->op == OP_SHIFT_LEFT || expr->op == OP_SHIFT_RIGHT ||
                               expr->op == OP_AND || expr->op == OP_OR || expr->op == OP_XOR;
    if (expr->kind == EXPR_BINARY && works_on_bits && (is_sum(expr->left) || is_sum(expr->right))) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                             expr_span(expr, command->line),
                             "this adds or subtracts first, but WLA-DX 9 did that last; add "
                             "parentheses, or for that version pass --dialect wla-9");
    }
}

static void adjust_operands(Command *command, ExprList *operands) {
    dialect_visit_operands(command, operands, check_grouping);
    dialect_visit_operands(command, operands, invert_bits);
}

static bool take_label(Assembler *assembler, Command *command) {
    if (command_is(command, NAMES_LABEL) && !command->mnemonic) {
        return false;
    }
    if (wla_reads_members(assembler)) {
        wla_take_member(assembler, command);
    } else if (command->label) {
        wla_define_label(assembler, command);
    }
    return false;
}

// clang-format off
static const Directive directives[] = {
    {".memorymap",           wla_memory_map,    0,     TOKENS(0), NOT_IN_TEST},
    {".rombankmap",          wla_bank_map,      0,     TOKENS(0), NOT_IN_TEST},
    {".rombanksize .banksize", wla_bank_size,   0,     TOKENS(1), NOT_IN_TEST},
    {".rombanks",            wla_bank_count,    0,     TOKENS(1), NOT_IN_TEST},
    {".emptyfill",           wla_empty_fill,    0,     TOKENS(1), NOT_IN_TEST},
    {".background",          wla_background,    0,     TOKENS(1), NOT_IN_TEST | EMITS},
    {".unbackground",        wla_unbackground,  0,     TOKENS(1), NOT_IN_TEST},
    {".bank",                wla_bank,          0,     TOKENS(1), NOT_IN_TEST | EMITS},
    {".slot",                wla_slot,          0,     TOKENS(1), NOT_IN_TEST | EMITS},
    {".org",                 wla_origin,        false, TOKENS(1), NOT_IN_TEST | EMITS},
    {".orga",                wla_origin,        true,  TOKENS(1), NOT_IN_TEST | EMITS},
    {".align",               wla_align,         0,     TOKENS(1), NOT_IN_TEST | EMITS},
    {".section",             wla_section,       0,     TOKENS(1), NOT_IN_TEST | EMITS},
    {".ramsection",          wla_ram_section,   0,     TOKENS(1), NOT_IN_TEST | EMITS},
    {".ends",                wla_end_section,   0,     NOTHING,   NOT_IN_TEST},
    {".computesmschecksum",  wla_header_part,   WLA_HEADER_CHECKSUM, NOTHING, 0},
    {".smstag",              wla_header_part,   WLA_HEADER_TAG,      NOTHING, 0},
    {".smsheader",           wla_header,        0,     TOKENS(0), 0},
    {".sdsctag",             wla_sdsc_tag,      0,     TOKENS(1), 0},

    {".db .byt .byte",       wla_data,          1,     TOKENS(1), STORES_VALUES},
    {".dw .word .addr",      wla_data,          2,     TOKENS(1), STORES_VALUES},
    {".dl .long .faraddr",   wla_data,          3,     TOKENS(1), STORES_VALUES},
    {".dd",                  wla_data,          4,     TOKENS(1), STORES_VALUES},
    {".ds .dsb",             wla_repeated_data, 1,     TOKENS(1), STORES_VALUES},
    {".dsw",                 wla_repeated_data, 2,     TOKENS(1), STORES_VALUES},
    {".dsl",                 wla_repeated_data, 3,     TOKENS(1), STORES_VALUES},
    {".dsd",                 wla_repeated_data, 4,     TOKENS(1), STORES_VALUES},
    {".hex",                 wla_hex,           0,     TOKENS(1), STORES_VALUES},
    {".dbsin",               wla_wave,          1,     TOKENS(1), STORES_VALUES},
    {".dwsin",               wla_wave,          2,     TOKENS(1), STORES_VALUES},
    {".dbcos",               wla_wave,          1 | WLA_WAVE_IS_COSINE, TOKENS(1), STORES_VALUES},
    {".dwcos",               wla_wave,          2 | WLA_WAVE_IS_COSINE, TOKENS(1), STORES_VALUES},
    {".dbrnd",               wla_random_data,   1,     TOKENS(1), STORES_VALUES},
    {".dwrnd",               wla_random_data,   2,     TOKENS(1), STORES_VALUES},
    {".seed",                wla_seed,          0,     TOKENS(0), 0},
    {".asciitable .asctable", wla_ascii_table,  0,     TOKENS(0), 0},
    {".asc",                 wla_ascii,         0,     TOKENS(1), STORES_VALUES},
    {".ascstr",              wla_ascii,         WLA_NUMBERS_UNMAPPED, TOKENS(1), STORES_VALUES},
    {".include",             wla_include,       0,     TOKENS(1), 0},
    {".incbin",              wla_incbin,        0,     TOKENS(1), EMITS},
    {".incdir",              wla_include_folder, 0,    TOKENS(1), 0},

    {".enum",                wla_enum,          0,     TOKENS(1), 0},
    {".struct",              wla_structure,     0,     TOKENS(1), NAME_FOLLOWS},
    {".dstruct",             wla_data_structure, 0,    TOKENS(1), 0},
    {".ende .endst",         wla_end_members,   0,     NOTHING,   0},
    {".union",               wla_union,         WLA_UNION_BEGIN, NOTHING, 0},
    {".nextu",               wla_union,         WLA_UNION_NEXT,  NOTHING, 0},
    {".endu",                wla_union,         WLA_UNION_END,   NOTHING, 0},
    {".enumid",              wla_enum_id,       0,     TOKENS(1), 0},
    {".define .def .equ",    wla_define,        SYMBOL_CONSTANT, TOKENS(1), NAME_FOLLOWS},
    {".redefine .redef",     wla_define,        SYMBOL_VARIABLE, TOKENS(1), NAME_FOLLOWS},
    {"=",                    wla_assign,        0,     TOKENS(1), NAMES_LABEL | OWNS_LABEL},
    {".function",            wla_function,      0,     TOKENS(1), NAME_FOLLOWS},
    {".undefine .undef",     wla_undefine,      0,     TOKENS(1), NAME_FOLLOWS},

    {".ifdef",               wla_if_defined,    0,                   TOKENS(1), OPENS_CONDITION | NAME_FOLLOWS},
    {".ifndef",              wla_if_defined,    IF_NOT,              TOKENS(1), OPENS_CONDITION | NAME_FOLLOWS},
    {".ifdefm",              wla_if_macro,      0,                   TOKENS(1), OPENS_CONDITION | NAME_FOLLOWS},
    {".ifndefm",             wla_if_macro,      IF_NOT,              TOKENS(1), OPENS_CONDITION | NAME_FOLLOWS},
    {".ifeq",                wla_if_compared,   OP_EQUAL,            TOKENS(1), OPENS_CONDITION},
    {".ifneq",               wla_if_compared,   OP_NOT_EQUAL,        TOKENS(1), OPENS_CONDITION},
    {".ifle",                wla_if_compared,   OP_LESS,             TOKENS(1), OPENS_CONDITION},
    {".ifleeq",              wla_if_compared,   OP_LESS_OR_EQUAL,    TOKENS(1), OPENS_CONDITION},
    {".ifgr",                wla_if_compared,   OP_GREATER,          TOKENS(1), OPENS_CONDITION},
    {".ifgreq",              wla_if_compared,   OP_GREATER_OR_EQUAL, TOKENS(1), OPENS_CONDITION},
    {".ifexists",            wla_if_exists,     0,                   TOKENS(1), OPENS_CONDITION},
    {".macro",               wla_macro,         0,     TOKENS(1), NAME_FOLLOWS | OPENS_BODY},
    {".shift",               wla_shift,         0,     NOTHING,   0},
    {".rept .repeat",        wla_repeat,        LOOP_FROM_ZERO, TOKENS(1), OPENS_BODY},

    {".print .printt .printv", wla_print,       0,     TOKENS(1), 0},
    {".endasm",              wla_skip_text,     0,     NOTHING,   0},
    {". .asm .block .endb .export .breakpoint .symbol .sym .outname .nowdc .8bit .16bit",
                             setting_ignored,   0,     TOKENS(0), 0},
    {".base .bits .break .continue .changefile .data .row .table .dbm .dwm .dlm .ddm "
     ".filter .fopen .fclose .fread .fsize .fseek .ftell .input .stringmap "
     ".stringmaptable .arraydef .arraydefine .arrayin .arrayout .arraydb .arraydw",
                             setting_unsupported, FEATURE_OTHER, TOKENS(0), UNSUPPORTED},
    {0},
};

static const ExpressionWord words[] = {
    {"#",      USAGE_BINARY,   .op = OP_MODULO},
    {"~",      USAGE_BINARY,   .op = OP_XOR},
    {"^",      USAGE_BINARY,   .op = OP_REAL_POWER},
    {"lobyte", USAGE_FUNCTION, .op = OP_LOW},
    {"hibyte", USAGE_FUNCTION, .op = OP_HIGH},
    {"caddr",  .usage = USAGE_HERE},
    {"arg_number", USAGE_NUMBER, .number = 1},
    {"arg_string", USAGE_NUMBER, .number = 2},
    {"arg_label",  USAGE_NUMBER, .number = 3},
    {"arg_pending_calculation", USAGE_NUMBER, .number = 4},
    {"arg_immediate", USAGE_NUMBER, .number = 0},
    {0},
};
// clang-format on

static Resemblance resemblance(const Evidence *evidence) {
    const char *signs = "memorymap rombankmap rombanks rombanksize ramsection sdsctag orga";
    return dialect_finds_use(evidence, signs, USED_UNKNOWN | USED_AFTER_DOT) ? RESEMBLANCE_SIGN
                                                                             : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .directives = {directives},
    .words = words,
    .expand_statement = wla_expand,
    .find_label = wla_find_label,
    .read_value = wla_read_value,
    .complete_bytes = wla_compute_checksum,
    .call_macro = wla_call,
    .rewrite_statement = take_label,
    .adjust_operands = adjust_operands,
    .assemble_instruction = wla_aim_relative_jump,
    .resemblance = resemblance,
};

static const Level levels[OP_COUNT] = {[OP_REAL_POWER] = LEVEL_PRODUCT};
static const Escapes escapes = {"\"'", "nrtx", .keeps_other = true};

// clang-format off
static const Level levels_of_version_9[OP_COUNT] = {
    [OP_REAL_POWER] = LEVEL_PRODUCT, SHIFTS(LEVEL_PRODUCT), BITWISE(LEVEL_PRODUCT),
};

#define WLA(dialect_name, own_levels) {                                                            \
    .name = (dialect_name),                                                                        \
    .lexical = {.separators = "",                                                                  \
                .name_characters = "@?",                                                           \
                .escapes = &escapes,                                                               \
                .blank_separates = true},                                                          \
    .expression = {.levels = (own_levels),                                                         \
                   .arithmetic = ARITHMETIC_REAL,                                                  \
                   .drops_fractions = true,                                                        \
                   .true_is_one = true,                                                            \
                   .signs_take_bytes = true,                                                       \
                   .shift_count = SHIFT_COUNT_WRAPS,                                               \
                   .here_moves_with_items = true},                                                 \
    .operand = {.brackets_only_group = true, .refuses_fakes = true},                               \
    .scope = {.locals = LOCALS_NONE, .at_sign = AT_LETTER, .equates_may_change = true},            \
    .macro = {.pasting = PASTE_NEVER},                                                             \
    .layout = {.space = SPACE_FILLED},                                                             \
    .extension = &extension,                                                                       \
}
// clang-format on

const Dialect wla_dialect = WLA("wla", levels);
const Dialect wla_9_dialect = WLA("wla-9", levels_of_version_9);
