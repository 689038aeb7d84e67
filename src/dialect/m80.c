// Microsoft's MACRO-80, and what zmac has taken from it.
#include "dialect/dialects.h"
#include "front/macro/arguments.h"
#include "front/macro/macro.h"
#include "front/parse/tokens.h"

#include <string.h>

enum { DECIMAL = 10, HEXADECIMAL = 16 };

// A blank or any comma ends an argument. Only quotes and angle brackets group, and `escape` makes
// the character after it an ordinary one.
Snippet m80_read_argument(Command *command, char escape) {
    const Lexer *lexer = &command->parser->language->lexer;
    const Token *first = command->at;
    if (*first->text == '%') {
        return arguments_read_plain(command);
    }
    Buffer text = {.arena = lexer->names->arena};
    const char *copied = first->text;
    const char *end = first->text;
    size_t depth = 0;
    bool is_escaped = false;
    for (const Token *token = first;; command->at = token) {
        if (*token->text == ';' && (depth > 0 || (is_escaped && !token->blank_before)) &&
            resolver_spend(command_resolver(command), strcspn(token->text, "\n"), command->line)) {
            end = token->text + 1;
            token = arguments_read_past_semicolon(lexer, token);
            is_escaped = false;
            continue;
        }
        if (is_escaped && token->blank_before) {
            end++;
            is_escaped = false;
        }
        const bool is_over = token->sign == ',' || token_ends_statement(token) || token->text > end;
        if (token->kind == TOKEN_END || (depth == 0 && !is_escaped && is_over)) {
            break;
        }
        const char sign = (char)(is_escaped ? '\0' : token->sign);
        is_escaped = sign == escape && *token[1].text != '\n';
        if (is_escaped || (sign == '<' && depth++ == 0) ||
            (sign == '>' && depth > 0 && --depth == 0)) {
            buffer_add(&text, copied, (size_t)(token->text - copied));
            copied = token_end(token);
        }
        end = token_end(token++);
    }
    if (copied == first->text) {
        return snippet_between(first, command->at);
    }
    buffer_add(&text, copied, (size_t)(end - copied));
    return lexer_read_text(lexer, (Text){text.data, text.size}, first->origin);
}

static Snippet read_argument(Command *command) {
    const Token *first = command->at;
    const Snippet argument = m80_read_argument(command, '!');
    if (command->at > first && command->at->sign == ',' && command->at->blank_before &&
        *first->text != '%') {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                             token_span(command->at, command->line),
                             "MACRO-80 takes a blank before a comma for another, empty argument");
    }
    return argument;
}

// Other assemblers take `a + 1` as one argument, and so their sources would lose the rest.
static void warn_of_lost_words(Command *command, size_t count) {
    const Snippet arguments =
        snippet_between(command->first_operand, tokens_line_end(command->first_operand));
    size_t commas = 0;
    for (const Token *token = arguments.first; token < arguments.end; token++) {
        if (token->sign == ',') {
            commas++;
        }
    }
    if (count > command->macro->parameters.count && count > commas + 1) {
        (void)report_warning(
            command_resolver(command)->diagnostics, WARNING_DIALECT,
            command_span_of(command, arguments.text),
            "in this dialect a blank ends an argument, and the macro takes only %zu",
            command->macro->parameters.count);
    }
}

static void warn_of_differences(Command *command, ExprList *operands) {
    dialect_warn_of_accumulator(command, operands, "sub and xor or cp");
    const Token *end =
        command_is(command, STORES_VALUES) ? tokens_statement_end(command->first_operand) : NULL;
    if (end && end > command->first_operand && end[-1].sign == ',') {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_DIALECT,
                             token_span(end - 1, command->line),
                             "MACRO-80 stores a 0 after this comma, and zedasm does not");
    }
}

// The dialects that only borrow IF1 and IF2 have no second pass to differ from.
static void if_pass(Assembler *assembler, Command *command) {
    condition_if(assembler, command);
    if (!assembler->language.dialect.extension->borrows) {
        dialect_watch_condition(assembler, command, NULL);
    }
}

static void if_defined(Assembler *assembler, Command *command) {
    condition_if(assembler, command);
    const bool is_taken = VECTOR_LAST(&assembler->reader.conditions).branch == BRANCH_TAKEN;
    const bool is_negated = command->directive->variant & IF_NOT;
    if (!command->failed && is_taken == is_negated) {
        dialect_watch_condition(assembler, command, command->operands.items[0]->name);
    }
}

// `.comment *` ignores everything up to the end of the line that has the next `*`.
static void comment(Assembler *assembler, Command *command) {
    const char *opener = command_rest_of_line(command).first->text;
    if (*opener == '\n') {
        return;
    }
    assembler->reader.frame->comment.start = NULL; // A `/*` in its first line opens nothing.
    const char stops[] = {*opener, '\n', '\0'};
    for (const char *text = opener + 1; text[strcspn(text, stops)] == '\n';) {
        const Line *line = reader_take_line(&assembler->reader, NULL);
        command->at = command->first_operand = &end_of_tokens;
        if (!line) {
            (void)command_fail(command, command->span, "this comment is never closed");
            return;
        }
        text = line->text;
    }
}

// .PRINTX shows the rest of the line as it stands, comment and all.
static void print_line(Assembler *assembler, Command *command) {
    const char *start = command_rest_of_line(command).first->text;
    const char *end = strchr(start, '\n');
    while (end > start && (end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    Expr string = expr_of_string(text_between(start, end));
    layout_add_directive(&assembler->resolver, command->line, STATEMENT_DISPLAY,
                         (Arguments){.values = (Expr *[]){&string}, .count = 1, .text = "d"});
}

// The operand itself is always decimal.
static void radix(Assembler *assembler, Command *command) {
    uint8_t *chosen = &assembler->language.dialect.lexical.radix;
    int32_t base = 0;
    *chosen = 0;
    if (command_parse(command) && command_number_at(command, 0, 2, HEXADECIMAL, &base) &&
        base != DECIMAL) {
        *chosen = (uint8_t)base;
    }
}

// clang-format off
// Unlike in Intel's assemblers, a sign binds more tightly than `*`.
static const Level levels[OP_COUNT] = {
    SHIFTS(LEVEL_PRODUCT), EQUALITIES(LEVEL_ORDER), NEGATIONS(LEVEL_PREFIX_LOOSE), [OP_XOR] = LEVEL_OR,
};

const Directive m80_family_directives[] = {
    {"if1",        if_pass,         IF_ALWAYS,          NOTHING,      BORROWED | OPENS_CONDITION | COMMON_WORD},
    {"if2",        if_pass,         IF_ALWAYS | IF_NOT, NOTHING,      BORROWED | OPENS_CONDITION | COMMON_WORD},
    {"maclib",     files_include,   INCLUDE_LIBRARY,    TOKENS(1),    BORROWED},
    {"comment",    comment,         0,                  LINE(1),      BORROWED | COMMON_WORD},
    {"printx",     print_line,      0,                  LINE(1),      BORROWED | COMMON_WORD},
    {"radix",      radix,           0,                  VALUES(1, 1), BORROWED | COMMON_WORD | PARSES_LATE},
    {"name",       linking_name,    0,                  TOKENS(1),    COMMON_WORD},
    {"ident",      setting_ignored, 0,                  TOKENS(1),    COMMON_WORD},
    {"entry",      linking_public,  LINKAGE_PUBLIC,     TOKENS(1),    COMMON_WORD},
    {"extern extrn xref ext external",
                   linking_external, EXTERNAL_MAY_BE_UNUSED, NAMES(1, MANY), NAME_FOLLOWS},
    {0},
};

static const Directive directives[] = {
    {"ifdef",  if_defined, IF_DEFINED,          NAMES(1, 1), OPENS_CONDITION | NAME_FOLLOWS},
    {"ifndef", if_defined, IF_DEFINED | IF_NOT, NAMES(1, 1), OPENS_CONDITION | NAME_FOLLOWS},
    {"irp",  loop_over_list,       LIST_NEVER_EMPTY, TOKENS(1), OPENS_BODY | NAME_FOLLOWS},
    {"irpc", loop_over_characters, LIST_NEVER_EMPTY, TOKENS(1), OPENS_BODY | NAME_FOLLOWS},
    {0},
};

const ExpressionWord m80_family_words[] = {
    {"nul", USAGE_NOTHING_FOLLOWS, .is_borrowed = true},
    {0},
};
// clang-format on

static const DialectExtension extension = {
    .directives = {m80_family_directives, directives},
    .adjust_operands = warn_of_differences,
    .words = m80_family_words,
    .read_argument = read_argument,
    .check_arguments = warn_of_lost_words,
    .signs = "aseg maclib if1 if2",
    .sign_facts = FACT_BIT(PARAMETER_PASTED_BY_AMPERSAND) | FACT_BIT(INVENTED_LABEL),
    .hint_facts = FACT_BIT(PARAMETER_BESIDE_AMPERSAND) | FACT_BIT(NAME_READS_AS_NUMBER),
};

const Dialect m80_dialect = {
    .name = "m80",
    .lexical = {.separators = "", .escapes = &no_escapes, .dollar_may_start_name = true},
    .expression = {.levels = levels,
                   .arithmetic = ARITHMETIC_UNSIGNED_16,
                   .division_is_signed = true,
                   .here_moves_with_items = true,
                   .nul_is_reserved = true},
    .operand = {.intel = INTEL_FOR_8080, .first_parenthesis_misleads = true},
    .scope = {.ignores_case = true,
              .at_sign = AT_LETTER,
              .locals = LOCALS_NONE,
              .equates_may_repeat = true},
    .macro = {.pasting = PASTE_AMPERSAND,
              .extra_arguments_allowed = true,
              .missing_stays_empty = true,
              .percent_evaluates_argument = true,
              .expansion_ends_conditions = true},
    .link = {.is_microsoft = true},
    .extension = &extension,
};
