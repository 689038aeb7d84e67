#include "front/parse/head.h"

#include "front/directive/directive.h"
#include "front/parse/head_word.h"
#include "front/parse/label_rule.h"
#include "front/parse/tokens.h"

#include <stddef.h>
#include <string.h>

// `name+1:` and `name+*:` are labels that point into the instruction after them.
static bool has_shift(const Token *plus) {
    if (!token_is_attached(plus, '+') || plus[1].blank_before || plus[1].length != 1 ||
        (plus[1].kind != TOKEN_NUMBER && plus[1].sign != '*')) {
        return false;
    }
    return plus[2].sign == ':' || plus[2].blank_before || plus[2].kind == TOKEN_END;
}

// Returns the token after the label and its colons.
static const Token *take_label(Command *command, const HeadWord *head) {
    const Token *at = head->end;
    command->label = head->name;
    command->label_span = token_span(head->first, command->line);
    if (has_shift(at)) {
        command->label_seeks_value = at[1].sign == '*';
        command->label_shift = (uint8_t)(command->label_seeks_value ? 0 : at[1].value);
        at += 2;
    }
    command->label_has_colon = label_rule_is_colon(at);
    if (command->label_has_colon) {
        command->label_is_public = token_is_attached(at + 1, ':');
        at += command->label_is_public ? 2 : 1;
    }
    return at;
}

static ALWAYS_INLINE void take_operation(Command *command, const HeadWord *head) {
    const Text text = head->ends_inside ? (Text){head->first->text, 1}
                                        : snippet_between(head->first, head->end).text;
    command->operation = head->name;
    command->span = command_span_of(command, text);
    command->word = head->word;
    command->directive = head->directive;
    command->macro = head->macro;
    command->mnemonic = head->mnemonic;
    command->first_operand = head->end;
    command->at = head->end;
    command->overlap = head->ends_inside;
    // SET is both. The instruction has two operands, and the directive a name before it.
    if (head->mnemonic && head->directive &&
        (!command->label || tokens_operand_end(head->end)->sign == ',')) {
        command->directive = NULL;
    }
}

// The label is a statement by itself, and the next one starts at `next`.
static void take_no_operation(Command *command, const Token *next) {
    take_operation(command, &(HeadWord){.first = next, .end = next});
    command->span = NOWHERE;
    command->continues = true;
}

static HeadWord as_directive(Language *language, const Token *first, const Token *end,
                             const char *spelling) {
    Name *name = names_intern_string(&language->names, spelling);
    return (HeadWord){.first = first,
                      .end = end,
                      .name = name,
                      .word = name->word,
                      .directive = name->word->directive};
}

// A few directives start with a sign of their own: `#  define` as C allows, and in column 0
// `*include`, `*get` and `* = 100h`. The lexer has made a comment of any other line with a star.
static HeadWord read_signed_directive(Language *language, const Token *sign, bool in_column_zero) {
    const Token *next = sign + 1;
    if (sign->sign == '*' && in_column_zero) {
        if (next->sign == '=') {
            return as_directive(language, sign, next + 1, "*=");
        }
        if (token_is_word(next, "include") || token_is_word(next, "get")) {
            return as_directive(language, sign, next + 1, "include");
        }
    }
    if (sign->sign == '#' && next->blank_before) {
        HeadWord head;
        head_word_read(language, next, &head);
        if (head.directive) {
            head.first = sign;
            head.name = names_intern_string(
                &language->names, arena_printf(language->names.arena, "#%s", head.name->text));
            return head;
        }
    }
    HeadWord head;
    head_word_read(language, sign, &head);
    return head;
}

// `>` lets a label be indented, and `!` keeps the local labels of the last one.
static const Token *take_label_prefixes(Command *command, bool *in_column_zero) {
    const Token *at = command->start;
    if (at->text != command->line->text + command->line->start) {
        return at;
    }
    if (at->sign == '>') {
        *in_column_zero = true;
        at++;
    }
    command->label_keeps_locals = at->sign == '!';
    return command->label_keeps_locals ? at + 1 : at;
}

// Where the colon after a label separates statements, tells whether the word after the label starts
// one that does not share it. `size defb:` is a member of a structure, and no second label.
static bool starts_statement(Assembler *assembler, const Command *command, const HeadWord *head,
                             bool may_be_label) {
    const unsigned traits = head->directive ? head->directive->traits : 0;
    if (command->label_has_colon && (traits & OPENS_BODY) && head->end->kind == TOKEN_NAME) {
        return true;
    }
    if ((traits & STORES_VALUES) && !command->label_has_colon) {
        return false;
    }
    const bool is_record = head->word && head->word->structures;
    const bool has_operands = is_record || (traits & NAMES_LABEL) || head->end->kind > TOKEN_NAME;
    return (may_be_label || (command->label_has_colon && !has_operands)) &&
           label_rule_says_label(assembler, command, head, false);
}

static void read_by_own_rule(Assembler *assembler, Command *command) {
    Language *language = &assembler->language;
    const DialectExtension *extension = language->dialect.extension;
    const Token *at = command->start;
    const Token *end = extension->find_label(assembler, command, at);
    if (end > at) {
        const Text label = snippet_between(at, end).text;
        command->label = names_intern(&language->names, label.start, label.length);
        command->label_span = command_span_of(command, label);
        command->label_has_colon = end->sign == ':';
        at = command->label_has_colon ? end + 1 : end;
        command->continues = extension->find_label(assembler, command, at) > at;
    }
    if (command->continues) {
        take_no_operation(command, at);
    } else {
        HeadWord head;
        head_word_read(language, at, &head);
        take_operation(command, &head);
    }
    if (extension->settle_head) {
        extension->settle_head(assembler, command);
    }
}

// What belongs to the operation is left for take_operation to set.
static void forget_statement(Command *command) {
    memset(&command->label, 0, offsetof(Command, operation) - offsetof(Command, label));
    command->operands = (ExprList){0};
    command->continues = false;
    command->failed = false;
}

static NEVER_INLINE void read_any_head(Assembler *assembler, Command *command) {
    Language *language = &assembler->language;
    if (language->dialect.extension->find_label) {
        read_by_own_rule(assembler, command);
        return;
    }
    const Token *at = command->start;
    bool in_column_zero = at->text == command->line->text;
    if (at->sign && language->dialect.scope.labels_have_prefixes) {
        at = take_label_prefixes(command, &in_column_zero);
    }
    HeadWord head;
    if (at->sign) {
        head = read_signed_directive(language, at, in_column_zero);
    } else {
        head_word_read(language, at, &head);
    }
    if (label_rule_says_label(assembler, command, &head, in_column_zero)) {
        const bool is_line_number = *at->text >= '0' && *at->text <= '9';
        at = take_label(command, &head);
        command->follows_colon = false;
        head_word_read(language, at, &head);
        const bool may_be_label = head.name && (is_line_number || token_is_attached(head.end, ':'));
        if (language->dialect.scope.colon_separates
                ? starts_statement(assembler, command, &head, may_be_label)
                : may_be_label && label_rule_says_label(assembler, command, &head, false)) {
            take_no_operation(command, at);
            return;
        }
    }
    take_operation(command, &head);
}

static bool has_one_meaning(const Word *word) {
    const bool is_mnemonic = word->mnemonic != NULL;
    const bool is_directive = word->directive != NULL;
    return is_mnemonic != is_directive && !word->macros && !word->structures;
}

// Most statements start with a word that is only a mnemonic or only a directive.
static inline bool read_plain_operation(const Assembler *assembler, Command *command) {
    const Token *first = command->start;
    Word *word = first->kind == TOKEN_NAME ? first->name->word : NULL;
    if (!word || !has_one_meaning(word) || *first->text == '.' ||
        assembler->language.dialect.extension->find_label) {
        return false;
    }
    if (!label_rule_is_plain_operation(assembler, first + 1, first->text == command->line->text)) {
        return false;
    }
    take_operation(command, &(HeadWord){.first = first,
                                        .end = first + 1,
                                        .name = first->name,
                                        .word = word,
                                        .directive = word->directive,
                                        .mnemonic = word->mnemonic});
    return true;
}

void head_read(Assembler *assembler, Command *command) {
    forget_statement(command);
    if (!read_plain_operation(assembler, command)) {
        read_any_head(assembler, command);
    }
}

static bool is_pasting_mark(const Token *token) {
    return token->kind == TOKEN_JOIN || (token->kind != TOKEN_END && strchr("#&`{", *token->text));
}

void head_pass_pasted_label(Language *language, Command *command) {
    const Token *start = command->start;
    const Token *end = start;
    bool is_pasted = false;
    while (end->kind != TOKEN_END && (end == start || !end->blank_before) &&
           !strchr(":,(\"'", *end->text)) {
        is_pasted |= is_pasting_mark(end);
        end++;
    }
    if (!is_pasted || *start->text == '#') {
        return;
    }
    const bool is_surely_label = start->text == command->line->text || token_is_attached(end, ':');
    while (token_is_attached(end, ':')) {
        end++;
    }
    HeadWord head;
    head_word_read(language, end, &head);
    if (head.directive && (is_surely_label || (head.directive->traits & NAMES_LABEL))) {
        command->continues = false;
        take_operation(command, &head);
    }
}
