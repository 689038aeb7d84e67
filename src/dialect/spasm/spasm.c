// SPASM-ng 0.5, the assembler of the TI calculators.
#include "dialect/spasm/spasm.h"

#include "base/buffer.h"
#include "base/number.h"
#include "front/parse/tokens.h"
#include "resolve/emit/fixup.h"

#include <string.h>

// The label `_` may be defined again and again. This counts those so far.
static const StateKind reusable_count = {.size = sizeof(int32_t)};

static Name *reusable_name(Assembler *assembler, int32_t number) {
    return language_name(&assembler->language, "??%d_", number < 0 ? 0 : number);
}

static bool number_reusable_label(Assembler *assembler, Command *command) {
    if (command->label && text_is(text_of(command->label->text), "_")) {
        int32_t *count = assembler_state(assembler, &reusable_count);
        command->label = reusable_name(assembler, ++*count);
    }
    return false;
}

// `_` and `+_` are the next such label, `++_` the one after it, and `-_` is the last.
static Expr *read_reusable_label(Assembler *assembler, const Token *first) {
    Parser *parser = &assembler->parser;
    const Token *last = first;
    int32_t signs = 0;
    if (first->sign == '+' || first->sign == '-') {
        for (last = parser->at, signs = 1; token_is_attached(last, first->sign); last++) {
            signs++;
        }
        assembler->resolver.work += (size_t)signs;
    }
    if (!token_is_word(last, "_") || (signs > 0 && last->blank_before)) {
        return NULL;
    }
    if (signs > 0) {
        parser_take_through(parser, last);
    }
    const int32_t *count = assembler_state(assembler, &reusable_count);
    const int32_t ahead = signs > 0 ? signs : 1;
    Expr *label = parser_leaf(parser, EXPR_NAME);
    label->name =
        reusable_name(assembler, first->sign == '-' ? *count + 1 - signs : *count + ahead);
    return label;
}

// A string is its bytes, even among words.
static void words(Assembler *assembler, Command *command) {
    for (size_t i = 0; i < command->operands.count; i++) {
        Expr *item = command->operands.items[i];
        const bool is_text = expr_is_quoted(item, command->line, '"');
        (void)data_add_list(&assembler->resolver, command->line, (ExprList){&item, 1, 1},
                            is_text ? 1 : (unsigned)command->directive->variant, NULL);
    }
}

static void fail(Assembler *assembler, Command *command) {
    Buffer message = {.arena = assembler->arena};
    for (size_t i = 0; i < command->operands.count; i++) {
        Expr *item = command->operands.items[i];
        int32_t value = 0;
        if (item->kind == EXPR_STRING) {
            buffer_add(&message, item->string.bytes, item->string.size);
        } else if (command_number(command, item, INT32_MIN, INT32_MAX, &value)) {
            buffer_printf(&message, "%d", value);
        }
    }
    (void)command_fail(command, command->span, "%s", buffer_string(&message));
}

// An instruction that the source adds is a directive, whose row comes first here.
typedef struct AddedInstruction {
    Directive row;
    uint8_t opcode[sizeof(uint32_t)];
    uint32_t opcode_size;
} AddedInstruction;

static void assemble_added(Assembler *assembler, Command *command) {
    const AddedInstruction *added = (const AddedInstruction *)command->directive;
    Expr *operand = command_value(command, 0);
    const uint32_t width = (uint32_t)added->row.variant;
    Statement *statement =
        data_add(&assembler->resolver, command->line, added->opcode_size + width);
    memcpy(statement->bytes, added->opcode, added->opcode_size);
    if (operand) {
        fixup_add(&assembler->resolver, statement,
                  (Fixup){.expr = operand, .position = added->opcode_size, .width = width});
    }
}

static Text next_field(Command *command) {
    const Token *first = command->at;
    command->at = tokens_field_end(first);
    return snippet_between(first, command->at).text;
}

// .addinstr NAME OPERANDS OPCODE SIZE CLASS SET, for a new name with one value or with none.
static void add_instruction(Assembler *assembler, Command *command) {
    Name *name = command_name(command, NULL);
    const Text operands = next_field(command);
    const Text opcode = next_field(command);
    const Text size = next_field(command);
    (void)next_field(command);
    (void)next_field(command);
    const uint32_t count = text_is(operands, "*") ? 1 : 0;
    const size_t width = size.length == 1 ? number_digit(*size.start) - opcode.length / 2 : 0;
    AddedInstruction *added = ARENA_NEW(assembler->arena, AddedInstruction);
    const bool has_form = count ? width == 1 || width == 2 : text_is(operands, "\"\"") && !width;
    const bool has_opcode = opcode.length % 2 == 0 && opcode.length <= 2 * sizeof added->opcode &&
                            number_hex_length(opcode.start) == opcode.length;
    if (!name || !has_form || !has_opcode || (name->word && name->word->mnemonic)) {
        (void)command_fail(command, command->span,
                           "zedasm can add only a new mnemonic, with one value (*) or none (\"\")");
        return;
    }
    for (const char *at = opcode.start; at < text_end(opcode); at += 2) {
        added->opcode[added->opcode_size++] =
            (uint8_t)(number_digit(at[0]) << 4 | number_digit(at[1]));
    }
    added->row =
        (Directive){name->text, assemble_added, (int32_t)width, VALUES(count, count), EMITS};
    language_word(&assembler->language, name)->directive = &added->row;
}

static void skip_comment(Assembler *assembler, Command *command) {
    const Token *tokens = NULL;
    (void)command_rest_of_line(command);
    command->at = &end_of_tokens;
    while (reader_take_line(&assembler->reader, &tokens)) {
        if (*tokens->text == '#' && tokens->kind != TOKEN_END &&
            strncmp(tokens->text, "#endcomment", strlen("#endcomment")) == 0) {
            return;
        }
    }
    reader_report_open(&assembler->reader, command->span, "#endcomment");
}

// clang-format off
static const Directive directives[] = {
    {"dw word",  words,            2,                   VALUES(1, MANY), STORES_VALUES},
    {".dl .long", words,           3,                   VALUES(1, MANY), STORES_VALUES},
    {"define",   spasm_define,     DEFINE_AS_ONE,       TOKENS(1),       DEFINES_TEXT},
    {"defcont",  defines_continue, DEFINE_ON_ONE_LINE,  LINE(0),         NAME_FOLLOWS},
    {"ifdef",    spasm_if_defined, IF_DEFINED,          NAMES(1, 1),     OPENS_CONDITION | NAME_FOLLOWS},
    {"ifndef",   spasm_if_defined, IF_DEFINED | IF_NOT, NAMES(1, 1),     OPENS_CONDITION | NAME_FOLLOWS},
    {"macro",    spasm_macro,      0,                   TOKENS(1),       NAME_FOLLOWS | OPENS_BODY},
    {"#comment", skip_comment,     0,                   LINE(0),         0},
    {".echo",    message_display,  'd',                 TOKENS(1),       0},
    {".error",   fail,             0,                   VALUES(1, MANY), 0},
    {".end .show #region #endregion", setting_ignored, 0, LINE(0),       0},
    {".addinstr", add_instruction,  0,                   TOKENS(1),       0},
    {"buf",      spasm_buffer,     BUFFER_SELECT,       TOKENS(1),       COMMON_WORD},
    {"clr",      spasm_buffer,     BUFFER_CLEAR,        TOKENS(1),       COMMON_WORD},
    {"wr",       spasm_buffer,     BUFFER_WRITE,        TOKENS(1),       COMMON_WORD},
    {"run",      spasm_buffer,     BUFFER_RUN,          TOKENS(1),       COMMON_WORD},
    {".seek .option .assume #import",
                 setting_unsupported, FEATURE_OTHER,    LINE(0),         UNSUPPORTED},
    {0},
};

static const ExpressionWord expression_words[] = {
    {"eval", USAGE_FUNCTION, .op = OP_PLUS},
    {"getc", USAGE_NUMBER,   .number = 0}, // SPASM predefines the name of this function so.
    {0},
};
// clang-format on

static Resemblance resemblance(const Evidence *evidence) {
    if (dialect_finds_use(evidence, "macro endmacro", USED_AFTER_HASH)) {
        return RESEMBLANCE_STYLE;
    }
    const bool explains_error = evidence->facts[FACT_UNDERSCORE_NAME_REDEFINED] ||
                                dialect_finds_use(evidence, "comment bcall", USED_UNKNOWN);
    return explains_error ? RESEMBLANCE_HINT : RESEMBLANCE_NONE;
}

static const DialectExtension extension = {
    .directives = {directives},
    .words = expression_words,
    .expand_statement = spasm_expand,
    .read_value = read_reusable_label,
    .adjust_operands = dialect_warn_of_forward_equate,
    .adjust_define_argument = spasm_group_argument,
    .call_macro = spasm_call,
    .rewrite_statement = number_reusable_label,
    .resemblance = resemblance,
};

static const Escapes escapes = {"\"'", "nrt", .any_case = true};

// With -A, SPASM tells names apart by their case, and without it two such names clash. So one rule
// serves the sources of both kinds.
const Dialect spasm_dialect = {
    .name = "spasm",
    .lexical = {.separators = "\\", .name_characters = "", .escapes = &escapes},
    .expression = {.levels = levels_left_to_right,
                   .true_is_one = true,
                   .shift_count = SHIFT_COUNT_WRAPS,
                   .here_moves_with_items = true,
                   .truncates = true,
                   .addresses_carry_page = true},
    .operand = {.brackets_only_group = true, .refuses_fakes = true},
    .scope = {.ignores_case = true,
              .prefers_exact_case = true,
              .column_zero_is_label = true,
              .locals = LOCALS_NONE,
              .equates_may_repeat = true},
    .macro = {.pasting = PASTE_NEVER, .ifdef_ignores_symbols = true, .defines_may_change = true},
    .layout = {.in_source_order = true, .space = SPACE_FILLED},
    .extension = &extension,
};
