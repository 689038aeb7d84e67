// The Telemark Assembler, after the manual of version 3.5.
#include "dialect/dialects.h"
#include "front/parse/tokens.h"

// A parenthesis that closes nothing ends the condition.
static void condition(Assembler *assembler, Command *command) {
    const Token *end = tokens_operand_end(command->at);
    if (end->sign != ')') {
        (void)command_parse(command);
        condition_if(assembler, command);
        return;
    }
    Expr *value = command_operand_before(command, end);
    command->operands = (ExprList){&value, value ? 1 : 0, 1};
    condition_if(assembler, command);
    command->operands = (ExprList){0};
    while (command_accept(command, ')')) {
    }
}

// clang-format off
static const Directive directives[] = {
    {"fill",      space_block,      FILL_WITH_ONES,     VALUES(1, 2), TAKES_SPACE},
    {"if",        condition,        IF_TRUE,            VALUES(1, 1), OPENS_CONDITION | PARSES_LATE},
    {"else",      condition_else,   IF_ALWAYS,          NOTHING,      CONTINUES_CONDITION | IGNORES_REST},
    {"endif",     condition_endif,  0,                  NOTHING,      CLOSES_CONDITION | IGNORES_REST},
    {"define",    defines_define,   DEFINE_ON_ONE_LINE, TOKENS(1),    DEFINES_TEXT},
    {"defcont",   defines_continue, DEFINE_ON_ONE_LINE, LINE(0),      BORROWED | NAME_FOLLOWS},
    {"end",       files_end,        END_OF_FILE_ONLY,   VALUES(0, 1), COMMON_WORD},
    {"module",    scopes_restart_locals, 0,             TOKENS(0),    NAME_FOLLOWS},
    {"echo",      message_display,  'd',                TOKENS(1),    BORROWED | COMMON_WORD},
    {"cseg dseg", setting_ignored,  0,                  TOKENS(0),    0},
    {"codes nocodes lsfirst nopage sym avsym",
                  setting_ignored,  0,                  TOKENS(0),    BORROWED | COMMON_WORD},
    {"addinstr msfirst chk locallabelchar",
                  setting_unsupported, FEATURE_OTHER,   TOKENS(0),    BORROWED | UNSUPPORTED | COMMON_WORD},
    {0},
};
// clang-format on

// By its manual, every directive starts with a dot, but for those of the preprocessor, which start
// with `#`. A source must close with .END, and .FILL needs no byte.
static Resemblance resemblance(const Evidence *evidence) {
    const bool *facts = evidence->facts;
    const bool has_end = dialect_finds_use(evidence, "end", USED_AFTER_DOT);
    if ((facts[FACT_HASH_DIRECTIVE] && facts[FACT_DOTTED_DIRECTIVE]) ||
        (has_end && (!facts[FACT_PLAIN_DIRECTIVE] || facts[FACT_FILL_WITHOUT_BYTE]))) {
        return RESEMBLANCE_STYLE;
    }
    const bool explains_error = facts[FACT_UNDERSCORE_NAME_REDEFINED] ||
                                facts[FACT_CONSTANT_ASSIGNED] ||
                                dialect_finds_use(evidence, "module", USED_AFTER_DOT);
    return explains_error ? RESEMBLANCE_HINT : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .directives = {directives},
    .signs = "defcont",
    .resemblance = resemblance,
};

const Dialect tasm_dialect = {
    .name = "tasm",
    .lexical = {.separators = "\\", .at_radix = 8},
    .expression = {.levels = levels_left_to_right, .true_is_one = true, .truncates = true},
    .scope = {.column_zero_is_label = true,
              .at_sign = AT_LETTER,
              .locals = LOCALS_IN_MODULE,
              .local_prefix = '_',
              .equates_may_change = true},
    .macro = {.pasting = PASTE_USUAL | PASTE_IN_STRINGS,
              .ifdef_ignores_symbols = true,
              .first_define_stays = true},
    .layout = {.space = SPACE_RESERVED, .origin_label_is_new = true},
    .search = {.own_folder_last = true},
    .extension = &extension,
};
