// George Phillips's zmac of 18 October 2022, as with its --dotlocals.
#include "dialect/dialects.h"
#include "dialect/zmac/mras.h"
#include "front/instruction/instruction.h"
#include "front/macro/arguments.h"
#include "front/parse/tokens.h"

#include <string.h>

// DC takes a string, or else a count and a byte.
static void string_or_fill(Assembler *assembler, Command *command) {
    const ExprList items = data_items(command);
    if (items.count == 2 && items.items[0]->kind != EXPR_STRING) {
        Expr *count = command_value(command, 0);
        layout_space(&assembler->resolver, command->line, SPACE_KIND_DATA, count,
                     command_value(command, 1));
    } else {
        data_values(assembler, command);
    }
}

// Any other pragma is for a tool that zedasm is not, as in C.
static void pragma(Assembler *assembler, Command *command) {
    LoadedFile *file = assembler->reader.frame->file;
    if (text_is(command_rest_of_line(command).text, "once") && file) {
        file->state->is_once_only = true;
    }
}

// As Intel's `out 5` may be written with parentheses, `out (5)` and `in (5)` imply A.
static bool imply_accumulator(Assembler *assembler, Command *command) {
    (void)assembler;
    if (command->operands.count != 1 || !instruction_is_one_of(command->mnemonic, "in out")) {
        return false;
    }
    Expr *address = command->operands.items[0];
    if (address->kind != EXPR_PARENTHESES || expr_shape(address->left)) {
        return false;
    }
    const size_t port = instruction_is_one_of(command->mnemonic, "in") ? 1 : 0;
    Instruction instruction = {.mnemonic = command->mnemonic};
    instruction.operands[port] = operand_classify(command, address);
    instruction.operands[1 - port].shape = SHAPE_A;
    instruction_add(command, &instruction);
    return true;
}

// zmac drops the quotes only with --zmac. Sources for that mode are given to this dialect too, and
// none wants its quotes counted.
static void loop_without_quotes(Assembler *assembler, Command *command) {
    const Token *text = tokens_operand_end(command->at);
    text += text->sign == ',';
    text += text->sign == '<';
    const Token *after = text->kind == TOKEN_STRING ? text + 1 : NULL;
    if (after && (after->sign == '>' || token_ends_statement(after))) {
        (void)report_warning(assembler->diagnostics, WARNING_DIALECT,
                             token_span(text, command->line),
                             "these quotes are dropped, but zmac counts them as characters unless "
                             "it has --zmac; for that mode, pass --dialect zmac-compat");
    }
    loop_over_characters(assembler, command);
}

static void if_defined(Assembler *assembler, Command *command) {
    const Symbol *symbol = command->failed ? NULL : command->operands.items[0]->name->symbol;
    if (symbol && symbol->kind == SYMBOL_LABEL) {
        (void)report_warning(assembler->diagnostics, WARNING_DIALECT,
                             expr_span(command->operands.items[0], command->line),
                             "zmac takes a label for undefined here, and zedasm does not");
    }
    condition_if(assembler, command);
}

// clang-format off
static const Directive modern_directives[] = {
    {"irpc", loop_without_quotes, 0, TOKENS(1), OPENS_BODY | NAME_FOLLOWS},
    {0},
};

static const Directive directives[] = {
    {"dc bytes",  string_or_fill,  DATA_MARKED_STRINGS, VALUES(1, MANY), STORES_VALUES},
    {"ifdef",     if_defined,      IF_DEFINED,          NAMES(1, 1),  OPENS_CONDITION | NAME_FOLLOWS},
    {"ifndef",    if_defined,      IF_DEFINED | IF_NOT, NAMES(1, 1),  OPENS_CONDITION | NAME_FOLLOWS},
    {"read",      files_include,   INCLUDE_ALWAYS,      TOKENS(1),    BORROWED | COMMON_WORD},
    {"import",    files_include,   INCLUDE_ONCE,        TOKENS(1),    COMMON_WORD},
    {"end",       files_end,       END_OF_FILE_ONLY,    VALUES(0, 1), COMMON_WORD},
    {"pragma",    pragma,          0,                   LINE(1),      BORROWED | COMMON_WORD},
    {"space",     setting_ignored, 0,                   TOKENS(0),    COMMON_WORD},
    {"cseg",      linking_segment, SEGMENT_MAY_BE_IGNORED, TOKENS(0), 0},
    {"dseg",      linking_segment, SEGMENT_MAY_BE_IGNORED | SEGMENT_OF_DATA, TOKENS(0), 0},
    {"jperror jrpromote elist flist glist mlist",
                  setting_ignored, 0,                   TOKENS(0),    BORROWED},
    {0},
};

// The parameters of MRAS are 0 unless the command line defines them.
static const ExpressionWord words[] = {
    {"nul",                                     .usage = USAGE_NOTHING_FOLLOWS},
    {"@@0 @@1 @@2 @@3 @@4 @@5 @@6 @@7 @@8 @@9", USAGE_NUMBER, .number = 0},
    {0},
};
// clang-format on

// A semicolon inside angle brackets starts no comment.
static Snippet read_argument(Command *command) {
    const Token *first = command->at;
    const Snippet argument = arguments_read_plain(command);
    const bool is_open = first->sign == '<' && argument.first == first;
    const char *comment = is_open ? tokens_line_end(first)->text : "";
    if (*comment != ';' || comment[strcspn(comment, ">\n")] != '>') {
        return argument;
    }
    command->at = first;
    return m80_read_argument(command, '!');
}

// With --zmac, an argument in quotes loses them, and a doubled quote inside it is one.
static Snippet read_argument_without_quotes(Command *command) {
    const Snippet argument = read_argument(command);
    const Text inner = snippet_unquoted(argument);
    if (inner.length == argument.text.length) {
        return argument;
    }
    Buffer text = {.arena = command_resolver(command)->arena};
    for (size_t i = 0; i < inner.length; i++) {
        buffer_add_char(&text, inner.start[i]);
        i += inner.start[i] == *argument.text.start;
    }
    return lexer_read_text(&command->parser->language->lexer, (Text){text.data, text.size},
                           argument.first->origin);
}

// clang-format off
#define ZMAC_EXTENSION(own_directives)                                                             \
    .directives = {m80_family_directives, directives, (own_directives)},                           \
    .words = words,                                                                                \
    .assemble_instruction = imply_accumulator

#define ZMAC(dialect_name, is_compatible, is_mras, own_extension) {                                \
    .name = (dialect_name),                                                                        \
    .lexical = {.separators = "\\", .escapes = &no_escapes, .dollar_may_start_name = true,         \
                .dollar_is_spacer = (is_compatible)},                                              \
    .expression = {.true_is_one = !(is_mras), .shift_is_unsigned = true,                           \
                   .levels = (is_mras) ? mras_levels : NULL,                                       \
                   .shift_count = (is_mras) ? SHIFT_COUNT_EXACT : SHIFT_COUNT_WRAPS_AFTER_ONE,     \
                   .dots_bind_tightly = !(is_mras),                                                \
                   .first_character_is_low = true, .nul_is_reserved = true,                        \
                   .here_moves_with_items = true, .conditions_look_ahead = true},                  \
    .operand = {.intel = INTEL_FOR_8080, .mixes_mnemonics = true, .brackets_only_group = true,     \
                .restart_by_number = true, .reserves_half_registers = true},                       \
    .scope = {.ignores_case = true, .labels_anywhere = true, .at_sign = AT_LETTER,                 \
              .locals = LOCALS_OPTIONAL, .equates_may_repeat = true},                              \
    .macro = {.pasting = PASTE_AMPERSAND | PASTE_BACKQUOTE | PASTE_LEADING_HASH |                  \
                         ((is_mras) ? PASTE_IN_NAMES : 0) |                                        \
                         ((is_compatible) ? PASTE_IN_STRINGS : 0),                                 \
              .sibling_pasting_in_strings = (is_compatible) ? NULL : "zmac-compat",                \
              .extra_arguments_allowed = true, .percent_evaluates_argument = true},                \
    .layout = {.space = SPACE_RESERVED},                                                           \
    .link = {.is_microsoft = true},                                                                \
    .extension = (own_extension),                                                                  \
}
// clang-format on

static const DialectExtension extension = {
    ZMAC_EXTENSION(modern_directives),
    .read_argument = read_argument,
    .signs = "jperror jrpromote elist flist glist mlist",
    .sign_facts = FACT_BIT(PARAMETER_BESIDE_BACKQUOTE),
    .hint_facts = FACT_BIT(MARKED_DATA_WITHOUT_STRING) | FACT_BIT(NAME_READS_AS_NUMBER),
};

static const DialectExtension compatible_extension = {
    ZMAC_EXTENSION(NULL),
    .read_argument = read_argument_without_quotes,
};

static const DialectExtension mras_extension = {
    ZMAC_EXTENSION(modern_directives),
    .read_argument = read_argument,
    .rewrite_statement = mras_rewrite,
    .adjust_operands = mras_adjust_operands,
};

const Dialect zmac_dialect = ZMAC("zmac", false, false, &extension);

// This is its --zmac, which keeps the ways of its early versions.
const Dialect zmac_compat_dialect = ZMAC("zmac-compat", true, false, &compatible_extension);

const Dialect zmac_mras_dialect = ZMAC("zmac-mras", false, true, &mras_extension);
