// The assembler of Lawrence Kesteloot's trs80-tool, as its published sources show it.
#include "dialect/dialects.h"
#include "front/macro/arguments.h"
#include "front/parse/tokens.h"

// An argument in quotes loses them.
static Snippet read_argument(Command *command) {
    const bool is_string = command->at->kind == TOKEN_STRING;
    const Snippet argument = arguments_read_plain(command);
    if (!is_string || argument.end != argument.first + 1) {
        return argument;
    }
    return lexer_read_text(&command->parser->language->lexer, snippet_unquoted(argument),
                           argument.first->origin);
}

static const DialectExtension extension = {
    .read_argument = read_argument,
    .hint_facts = FACT_BIT(PARAMETER_IN_STRING),
};

const Dialect trs80asm_dialect = {
    .name = "trs80asm",
    .lexical = {.separators = "", .escapes = &no_escapes},
    .expression = {.true_is_one = true, .truncates = true},
    .scope = {.ignores_case = true, .at_sign = AT_LETTER, .locals = LOCALS_OPTIONAL},
    .macro = {.pasting = PASTE_LEADING_AMPERSAND | PASTE_IN_STRINGS},
    .layout = {.space = SPACE_RESERVED},
    .extension = &extension,
};
