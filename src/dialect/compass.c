// Compass, the MSX assembler, as its published sources show it.
#include "dialect/dialects.h"
#include "front/macro/edit.h"
#include "front/parse/tokens.h"

// A string that follows an operand without a comma is dropped, with the rest of the statement.
static bool drop_text_after_operands(Assembler *assembler, Command *command) {

    if (!command_takes_values(command)) {
        return false;
    }
    const Token *end = tokens_statement_end(command->at);
    for (const Token *token = command->at + 1; token < end; token++) {
        const bool is_string = token->kind == TOKEN_STRING || token->kind == TOKEN_OPEN_STRING;
        if (is_string && token->blank_before && token_ends_value(command->start, token - 1, true)) {
            (void)report_warning(
                assembler->diagnostics, WARNING_DIALECT,
                command_span_of(command, snippet_between(token, end).text),
                "this dialect ignores text after the last operand; is a comma missing?");
            return edit_once(assembler, command, token, end, "");
        }
    }
    return false;
}

static const Directive directives[] = {
    {"label upper breakp tsrhooks", setting_ignored, 0, TOKENS(0), COMMON_WORD},
    {0},
};

static const DialectExtension extension = {
    .directives = {directives},
    .rewrite_statement = drop_text_after_operands,
};

// clang-format off
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_PRODUCT), SIGNS(LEVEL_PREFIX_SIGN), EQUALITIES(LEVEL_ORDER),
    NEGATIONS(LEVEL_PREFIX_LOOSE), [OP_XOR] = LEVEL_OR,
};
// clang-format on

const Dialect compass_dialect = {
    .name = "compass",
    .lexical = {.separators = "",
                .name_characters = "?@!",
                .inner_characters = "#",
                .escapes = &no_escapes,
                .ampersand_needs_letter = true,
                .blanks_group_digits = true},
    .expression = {.levels = levels, .arithmetic = ARITHMETIC_UNSIGNED_16, .truncates = true},
    .operand = {.lists = LISTS_STACK},
    .scope = {.ignores_case = true, .at_sign = AT_LETTER, .locals = LOCALS_NONE},
    .macro = {.pasting = PASTE_NEVER},
    .layout = {.in_source_order = true, .space = SPACE_FILLED},
    .extension = &extension,
};
