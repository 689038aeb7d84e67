#include "front/parse/label_rule.h"

#include "front/directive/directive.h"
#include "front/instruction/operand.h"
#include "front/macro/macro.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

// The word in question, and its statement.
typedef struct Question {
    Assembler *assembler;
    const Command *command;
    const ScopeOptions *options;
    const HeadWord *word;
    bool in_column_zero;
} Question;

static bool has_trait(const HeadWord *head, unsigned traits) {
    return head->directive && (head->directive->traits & traits);
}

static bool needs_operand(const HeadWord *head) {
    return head->directive && head->directive->operands.least > 0;
}

static bool gives_way(const HeadWord *head) {
    return head->mnemonic && head->word->gives_way;
}

static bool is_dotted(const HeadWord *head) {
    return *head->first->text == '.';
}

static bool starts_with(const Token *token, const char *signs) {
    return token->kind != TOKEN_END && strchr(signs, *token->text);
}

static bool is_binary_word(const Token *token) {
    return word_has_usage(token_word(token), USAGE_BINARY);
}

// Whether operands start here, as against the rest of an expression that began before.
static bool starts_operands(const Token *token) {
    if (token_ends_statement(token) || starts_with(token, ",)]+*/|^<>=") || is_binary_word(token)) {
        return false;
    }
    const bool is_lone_sign = token->sign == '-' || token->sign == '&' || token->sign == '%';
    return !is_lone_sign ||
           (token[1].kind >= TOKEN_NAME && token[1].kind < TOKEN_STRING && !token[1].blank_before);
}

static Symbol *symbol_of(const Question *question, const HeadWord *head) {
    return scope_reference(&question->assembler->resolver, head->name).symbol;
}

static bool is_defined(const Question *question, const HeadWord *head) {
    return symbols_is_defined(&question->assembler->resolver, head->name);
}

static Span span_of_word(const Question *question, const HeadWord *head) {
    return token_span(head->first, question->command->line);
}

// Whether a line above uses the word as a symbol that has yet to be defined.
static bool is_awaited(const Question *question) {
    const Symbol *symbol = symbol_of(question, question->word);
    return symbol->used_early && symbol->kind == SYMBOL_UNDEFINED;
}

// Whether the source uses the word as a symbol that no other line defines.
static bool is_needed(const Question *question) {
    return !is_defined(question, question->word) &&
           guess_is_missing(&question->assembler->resolver, question->word->name,
                            span_of_word(question, question->word));
}

// Where a dialect has a rule of its own for labels, the symbols are not asked.
static bool is_needed_by_default(const Question *question) {
    return !question->options->column_zero_is_label && !question->options->labels_anywhere &&
           is_needed(question);
}

// The second row: `name equ 5`, `name = 5` and `name macro` define the name, whatever else it is.
static bool is_being_defined(const Question *question) {
    const HeadWord *first = question->word;
    const Token *next = first->end;
    if (next->kind == TOKEN_NAME) {
        // The first operand of an instruction, as in `call macro` or `ld set,1`, needs no look-up.
        if (first->mnemonic && !question->in_column_zero &&
            (!next[1].blank_before || token_ends_statement(next + 1))) {
            return false;
        }
    } else if (next->sign != '=' && !(next->sign && next[1].sign && !next[1].blank_before)) {
        return false;
    }
    HeadWord second;
    head_word_read(&question->assembler->language, next, &second);
    if (!has_trait(&second, NAMES_LABEL)) {
        return false;
    }
    if (has_trait(first, NAME_FOLLOWS) && (second.mnemonic || has_trait(&second, OPENS_BODY))) {
        return false; // The second word is the name, as in `macro set x`.
    }
    const bool is_title = first->directive && first->directive->operands.kind == OPERANDS_LINE;
    if (is_title && second.mnemonic && !question->in_column_zero &&
        question->assembler->language.dialect.link.is_microsoft) {
        return false; // As in `subttl Set up the stack`.
    }
    return !head_word_is_operation(first) || next->kind != TOKEN_NAME ||
           has_trait(&second, OPENS_BODY) || starts_operands(second.end);
}

static bool is_statement_alone(const Question *question) {
    const HeadWord *word = question->word;
    if (word->mnemonic) {
        return operand_is_optional(&question->assembler->language, word->word);
    }
    if (has_trait(word, UNSUPPORTED) && !question->options->labels_anywhere) {
        return false; // It could only be an error, so `tapout: nop` may as well have a label.
    }
    return word->macro || !(is_dotted(word) || needs_operand(word) || has_trait(word, COMMON_WORD));
}

// (1) In `di:halt` the colon separates two instructions, but `neg: ld a,1` may start a routine.
static bool is_label_before_colon(const Question *question) {
    const ScopeOptions *options = question->options;
    const Token *rest = question->word->end;
    if (rest->kind != TOKEN_SEPARATOR || !is_statement_alone(question)) {
        return true; // (1a)
    }
    while (token_is_attached(rest, ':')) {
        rest++;
    }
    if (rest->kind == TOKEN_END && !question->command->follows_colon &&
        !options->column_zero_is_label) {
        return !options->labels_anywhere || is_needed(question); // (1b)
    }
    HeadWord next;
    head_word_read(&question->assembler->language, rest, &next);
    if (has_trait(&next, NAMES_LABEL) && !has_trait(&next, OPENS_BODY) && !next.mnemonic) {
        return true; // (1b)
    }
    if (has_trait(question->word, GIVES_WAY)) {
        return is_needed(question); // (1c)
    }
    return question->word->mnemonic && is_needed_by_default(question); // (1c) and (1d)
}

// `.end` or `.else` is a local label in a source that has so far used dots only for those.
static bool is_local_label(const Question *question) {
    const Parser *parser = &question->assembler->parser;
    const ScopeOptions *options = question->options;
    if (!is_dotted(question->word) || options->local_prefix || options->locals == LOCALS_NONE) {
        return false;
    }
    if (options->column_zero_is_label || is_awaited(question)) {
        return true;
    }
    if (parser->has_dotted_directive || (has_trait(question->word, CONTINUES_CONDITION) &&
                                         question->assembler->reader.conditions.count)) {
        return false; // condition_else warns if that is in doubt.
    }
    return parser->has_dotted_label || is_needed_by_default(question);
}

// Nothing after END is read, so no error would show that a label was meant. If there is more to
// read, the word is therefore tried as a label first.
static bool is_end_a_label(const Question *question) {
    Assembler *assembler = question->assembler;
    const HeadWord *word = question->word;
    if (assembler->structures.open) {
        return true;
    }
    if (is_defined(question, word) || assembler->reader.recording.body ||
        reader_is_skipping(&assembler->reader)) {
        return false;
    }
    if (word->end->kind != TOKEN_END ||
        reader_next_statement(&assembler->reader, word->directive->variant == END_OF_FILE_ONLY)) {
        return guess_is_wanted(&assembler->resolver, word->name, span_of_word(question, word));
    }
    return is_needed(question);
}

static bool is_directive_a_label(const Question *question) {
    const HeadWord *word = question->word;
    if (question->assembler->resolver.layout.in_test && word->directive->run == scopes_end) {
        return false; // (2a)
    }
    if (needs_operand(word) || is_awaited(question)) {
        return true; // (2b)
    }
    if (has_trait(word, GIVES_WAY)) {
        return is_needed(question); // (2c)
    }
    const bool is_end = word->directive->run == files_end;
    if (is_dotted(word) || has_trait(word, CONTROLS_FLOW)) {
        if (is_local_label(question)) {
            return true; // (2d)
        }
    } else if (question->options->column_zero_is_label ||
               (has_trait(word, COMMON_WORD) && !is_end)) {
        return true; // (2e)
    }
    return is_end && is_end_a_label(question); // (2f) and (2h)
}

// (2) A keyword with nothing after it.
static bool is_label_alone(const Question *question) {
    const HeadWord *word = question->word;
    if (!question->in_column_zero && has_trait(word, COMMON_WORD) && !needs_operand(word)) {
        return is_needed(question); // Only a dialect whose labels may be indented gets here.
    }
    if (word->directive && !word->mnemonic) {
        return is_directive_a_label(question);
    }
    if (gives_way(word) && (!is_statement_alone(question) || is_needed(question))) {
        return question->in_column_zero || is_needed(question); // (2g)
    }
    // (2g) and (2h): `getbit` may be a label beside a macro GETBIT.
    const bool is_other_case = word->macro && word->macro->name != word->name;
    return question->options->column_zero_is_label ||
           (is_other_case && is_needed_by_default(question));
}

// Whether the second word, for all its other meanings, is a symbol that starts an expression.
static bool is_operand(const Question *question, const HeadWord *second) {
    const HeadWord *first = question->word;
    const Token *next = second->end;
    const bool takes_value =
        first->mnemonic || (needs_operand(first) && !has_trait(first, COMMON_WORD));
    const bool is_number = *second->first->text == '#' &&
                           (second->first->length > 1 || !second->first[1].blank_before);
    const bool is_tight = !next->blank_before && starts_with(next, "+-*/&%|");
    if (takes_value && (is_number || is_tight || is_binary_word(next))) {
        return true; // As in `and #70`, `jp list-1` and `if rr gt 0`.
    }
    if (!token_ends_statement(next)) { // As in `align page+1` and `cp space &1`.
        return (is_tight || (takes_value && starts_with(next, "-&%"))) &&
               is_defined(question, second);
    }
    const SymbolKind kind = symbol_of(question, second)->kind;
    if (first->directive && first->directive->run == files_end && kind == SYMBOL_LABEL) {
        return true; // As in `end neg`.
    }
    return kind != SYMBOL_UNDEFINED &&
           (!question->in_column_zero || has_trait(first, CONTROLS_FLOW));
}

// The first word is a directive that takes a name, and the second an operation.
static bool is_label_instead_of_naming(const Question *question, const HeadWord *second) {
    const HeadWord *first = question->word;
    const bool takes_text = has_trait(first, TEXT_AFTER_NAME | OPENS_BODY) ||
                            first->directive->operands.kind == OPERANDS_LINE;
    if (!takes_text && starts_operands(second->end)) {
        return true; // As in `public ld a,1`.
    }
    if (!second->mnemonic) {
        return false;
    }
    if (first->directive->run == setting_ignored ||
        first->directive->run == linking_public) { // As in `export ret`.
        return !guess_about_name(&question->assembler->resolver, OP_EXISTS, second->name,
                                 span_of_word(question, second));
    }
    return is_local_label(question); // As in `.local ret`.
}

// (3) A keyword with more after it.
static bool is_label_before_statement(const Question *question) {
    const HeadWord *first = question->word;
    const ScopeOptions *options = question->options;
    if (question->assembler->structures.open &&
        !has_trait(first, CONTROLS_FLOW | OPENS_BODY | NAME_FOLLOWS)) {
        return true; // (3a)
    }
    HeadWord second;
    head_word_read(&question->assembler->language, first->end, &second);
    if (question->in_column_zero && second.word && second.word->structures) { // (3b)
        if (gives_way(first)) {
            return true;
        }
        return has_trait(first, COMMON_WORD) &&
               (options->column_zero_is_label || !needs_operand(first) ||
                first->directive->operands.kind == OPERANDS_LINE);
    }
    if (!head_word_is_operation(&second) || is_operand(question, &second)) {
        return false; // (3c)
    }
    if (gives_way(first) && question->in_column_zero) { // (3d)
        return true;
    }
    if (first->macro) { // (3e)
        return options->column_zero_is_label ||
               (first->macro->name != first->name && !options->ignores_case);
    }
    if (has_trait(first, NAME_FOLLOWS)) {
        return is_label_instead_of_naming(question, &second); // (3f)
    }
    if (first->mnemonic && second.name == first->name && token_ends_statement(second.end)) {
        return is_needed(question); // (3g)
    }
    // (3h): a mnemonic is likely to be a symbol only as the operand of data or of an instruction.
    const bool takes_symbol =
        !first->directive || (needs_operand(first) && !has_trait(first, COMMON_WORD) &&
                              (!second.mnemonic || has_trait(first, STORES_VALUES)));
    return !takes_symbol || starts_operands(second.end);
}

typedef enum { BEFORE_COLON, BEFORE_DEFINITION, BEFORE_NOTHING, BEFORE_OTHER, ROW_COUNT } Row;

typedef enum {
    OTHER_INDENTED,
    OTHER_IN_COLUMN_ZERO,
    KEYWORD_INDENTED,
    KEYWORD_IN_COLUMN_ZERO,
    COLUMN_COUNT
} Column;

typedef enum { LABEL, OPERATION, NOTE_1, NOTE_2, NOTE_3 } Entry;

// clang-format off
static const Entry table[ROW_COUNT][COLUMN_COUNT] = {
    [BEFORE_COLON]      = {LABEL,     LABEL, NOTE_1,    LABEL},
    [BEFORE_DEFINITION] = {LABEL,     LABEL, LABEL,     LABEL},
    [BEFORE_NOTHING]    = {OPERATION, LABEL, OPERATION, NOTE_2},
    [BEFORE_OTHER]      = {OPERATION, LABEL, OPERATION, NOTE_3},
};
// clang-format on

// A blank before the colon is allowed only where it cannot be a separator after an operation. Once
// a colon has separated two statements, so do the others on that line.
static bool has_colon(const Question *question) {
    const Token *colon = question->word->end;
    if (!label_rule_is_colon(colon)) {
        return false;
    }
    if (colon->blank_before) {
        const Word *word = question->word->word;
        return !question->command->follows_colon && !head_word_is_operation(question->word) &&
               !(word && word->structures);
    }
    return !question->command->follows_colon || question->options->labels_anywhere;
}

static Row row_of(const Question *question) {
    if (has_colon(question)) {
        return BEFORE_COLON;
    }
    if (is_being_defined(question)) {
        return BEFORE_DEFINITION;
    }
    return token_ends_statement(question->word->end) ? BEFORE_NOTHING : BEFORE_OTHER;
}

static Column column_of(const Question *question, Row row) {
    const HeadWord *word = question->word;
    const bool is_marked = question->options->dot_marks_label && is_dotted(word);
    bool in_column_zero = question->in_column_zero;
    if (row == BEFORE_COLON) {
        in_column_zero = in_column_zero && !question->options->labels_anywhere;
    } else {
        in_column_zero = in_column_zero || question->options->labels_anywhere || is_marked;
    }
    // Where a dot marks a label, `.db` in column 0 is one, and no directive with a dot.
    const bool is_keyword =
        head_word_is_operation(word) &&
        !(is_marked && question->in_column_zero && !word_is_operation(word->name->word));
    if (is_keyword) {
        return in_column_zero ? KEYWORD_IN_COLUMN_ZERO : KEYWORD_INDENTED;
    }
    return in_column_zero ? OTHER_IN_COLUMN_ZERO : OTHER_INDENTED;
}

bool label_rule_consult(Assembler *assembler, const Command *command, const HeadWord *first,
                        bool in_column_zero) {
    // The name that LOCAL invents starts with a `?`, which not every dialect has in its names.
    const bool is_word = first->first->kind == TOKEN_NAME ||
                         lexer_is(&assembler->language.lexer, *first->first->text, CLASS_NAME);
    if (!first->name || !is_word) {
        return false;
    }
    const Question question = {assembler, command, &assembler->language.dialect.scope, first,
                               in_column_zero};
    const Row row = row_of(&question);
    const Entry entry = table[row][column_of(&question, row)];
    switch (entry) {
    case NOTE_1:
        return is_label_before_colon(&question);
    case NOTE_2:
        return is_label_alone(&question);
    case NOTE_3:
        return is_label_before_statement(&question);
    default:
        return entry == LABEL;
    }
}
