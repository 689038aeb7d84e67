// Laurens Holst's Glass 0.7.
#include "dialect/dialects.h"
#include "front/macro/arguments.h"
#include "front/parse/tokens.h"

// An argument is one value, so with 1+2 for `?a`, `?a*2` is 6. Square brackets only group here,
// which makes them the way to keep it together. A memory operand stays as it is.
static Snippet read_argument(Command *command) {
    const bool is_list = command->at->sign == '<';
    const Snippet argument = arguments_read_plain(command);
    if (is_list || argument.end - argument.first < 2 ||
        (argument.first->sign == '(' &&
         tokens_operand_end(argument.first + 1) == argument.end - 1)) {
        return argument;
    }
    const char *group = arena_printf(command_resolver(command)->arena, "[%.*s]",
                                     (int)argument.text.length, argument.text.start);
    return lexer_read_text(&command->parser->language->lexer, text_of(group),
                           argument.first->origin);
}

static void end_condition(Assembler *assembler, Command *command) {
    if (assembler->reader.conditions.count > 0) {
        condition_endif(assembler, command);
        return;
    }
    (void)report_warning(assembler->diagnostics, WARNING_DIALECT, command->span,
                         "this has no matching IF, and is ignored as Glass 0.5 ignores it");
}

static const Directive directives[] = {
    {"endif endc", end_condition, 0, NOTHING, CLOSES_CONDITION},
    {"end", files_end, END_OF_FILE_ONLY, VALUES(0, 1), COMMON_WORD},
    {0},
};

static const DialectExtension extension = {
    .directives = {directives},
    .read_argument = read_argument,
    .sign_facts = FACT_BIT(VIRTUAL_SPACE),
};

const Dialect glass_dialect = {
    .name = "glass",
    .lexical = {.separators = "", .escapes = &escapes_in_either_quote},
    .expression = {.first_character_is_low = true,
                   .logic_yields_operand = true,
                   .truncates = true,
                   .conditions_look_ahead = true},
    .operand = {.brackets_only_group = true},
    .scope = {.column_zero_is_label = true,
              .at_sign = AT_LETTER,
              .locals = LOCALS_NONE,
              .macro_labels_are_local = true},
    .macro = {.pasting = PASTE_HASHES, .missing_stays_empty = true},
    .layout = {.in_source_order = true, .space = SPACE_FILLED, .origin_label_is_new = true},
    .extension = &extension,
};
