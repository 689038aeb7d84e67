#include "front/label.h"

#include "front/directives.h"
#include "front/mentions.h"
#include "front/operand.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

static bool has_trait(const HeadWord *head, unsigned trait) {
    return head->directive && (head->directive->traits & trait);
}

static bool ends_statement(const Assembler *assembler, const char *at) {
    return scan_at_statement_end(&assembler->syntax, scan_blanks(at));
}

// Whether operands follow, as against the rest of an expression that the word before is part of.
static bool operands_follow(Assembler *assembler, const char *at) {
    at = scan_blanks(at);
    if (ends_statement(assembler, at) || strchr(",)]+*/|^<>=", *at) ||
        (strchr("-&%", *at) && !scan_is(&assembler->syntax, at[1], CLASS_NAME))) {
        return false;
    }
    const Word *word = head_word_read(assembler, at).word;
    return !(word && word->expression && word->expression->usage == USAGE_BINARY);
}

// `name equ 5`, `name = 5` and `name macro` define `name`, whatever else it could be.
static bool is_being_defined(Assembler *assembler, const HeadWord *first, bool in_column_zero) {
    const char *next = scan_blanks(first->end);
    if (scan_is(&assembler->syntax, *next, CLASS_NAME_START)) {
        const char *end = scan_name(&assembler->syntax, next);
        if (first->mnemonic && !in_column_zero &&
            (!scan_is_blank(*end) || ends_statement(assembler, end))) {
            return false; // the usual case, an instruction's first operand, needs no look-up
        }
    } else if (*next != '=' && (*next == '\n' || next[1] != '=')) {
        return false;
    }
    const HeadWord second = head_word_read(assembler, next);
    const bool may_be_name = second.mnemonic || has_trait(&second, OPENS_BODY); // macro set x
    if (!has_trait(&second, NAMES_LABEL) || *first->start == '#' ||
        (has_trait(first, NAME_FOLLOWS) && may_be_name)) {
        return false;
    }
    return !head_word_is_operation(first) || !scan_is(&assembler->syntax, *next, CLASS_NAME) ||
           has_trait(&second, OPENS_BODY) || operands_follow(assembler, second.end);
}

static bool needs_no_operand(const HeadWord *head) {
    if (head->mnemonic) {
        return operand_is_optional(head->mnemonic);
    }
    return head->macro ||
           (head->directive && *head->start != '.' && head->directive->run != setting_unsupported &&
            !has_trait(head, NEEDS_OPERAND | COMMON_WORD));
}

static bool is_used(Assembler *assembler, const Command *command, const HeadWord *head) {
    return guess_about_name(&assembler->resolver, OP_USED, head->name,
                            span_between(command->line, head->start, head->end));
}

// Whether the source uses the word as a symbol that no other line defines.
static bool needs_definition(Assembler *assembler, const Command *command, const HeadWord *head) {
    return !assembler->dialect.column_zero_is_label && !assembler->dialect.labels_anywhere &&
           !symbols_is_defined(&assembler->resolver, head->name) &&
           is_used(assembler, command, head) &&
           (*head->start == '.' || !mentions_find(assembler, head->name, MENTION_LABEL_BELOW));
}

// In `di:halt` the colon separates two instructions, but `neg: ld a,1` may start a routine.
static bool colon_ends_label(Assembler *assembler, const Command *command, const HeadWord *head,
                             bool in_column_zero) {
    const Dialect *dialect = &assembler->dialect;
    if (!scan_is(&assembler->syntax, ':', CLASS_SEPARATOR) ||
        (in_column_zero && !dialect->labels_anywhere)) {
        return true;
    }
    if (command->follows_colon && !dialect->labels_anywhere) {
        return false;
    }
    const char *rest = scan_blanks(head->end + strspn(head->end, ":"));
    const bool stands_alone =
        !command->follows_colon && scan_at_line_end(rest) && !dialect->column_zero_is_label;
    if (stands_alone || !needs_no_operand(head)) {
        return true;
    }
    const HeadWord next = head_word_read(assembler, rest);
    return (has_trait(&next, NAMES_LABEL) && !has_trait(&next, OPENS_BODY) && !next.mnemonic) ||
           (head->mnemonic && needs_definition(assembler, command, head));
}

static bool is_awaited(Assembler *assembler, const HeadWord *head) {
    const Expr reference = scope_reference(&assembler->resolver, head->name);
    return reference.symbol->used_early && reference.symbol->kind == SYMBOL_UNDEFINED;
}

// `.end` is a local label in a source that has those, and no dotted directives.
static bool is_dotted_label(Assembler *assembler, const Command *command, const HeadWord *head) {
    const Dialect *dialect = &assembler->dialect;
    if (*head->start != '.' || dialect->local_prefix || dialect->locals == LOCALS_NONE) {
        return false;
    }
    if (dialect->column_zero_is_label || is_awaited(assembler, head)) {
        return true;
    }
    if (has_trait(head, CONTINUES_CONDITION) && assembler->conditions.count) {
        return false; // condition_else warns if that is in doubt
    }
    const unsigned dots = assembler->marks.seen & (MARK_DOTTED_LABEL | MARK_DOTTED_DIRECTIVE);
    return dots == MARK_DOTTED_LABEL || (!dots && needs_definition(assembler, command, head));
}

static bool is_label_alone(Assembler *assembler, const Command *command, const HeadWord *head) {
    if (head->macro && head->macro->name != head->name &&
        needs_definition(assembler, command, head)) {
        return true; // as `getbit` may be beside a macro GETBIT
    }
    if (!head->directive || head->mnemonic) {
        return assembler->dialect.column_zero_is_label;
    }
    if (*head->start == '#' ||
        (assembler->resolver.layout.in_test && head->directive->run == scopes_end)) {
        return false;
    }
    if (has_trait(head, NEEDS_OPERAND) || is_awaited(assembler, head)) {
        return true;
    }
    const bool is_end = head->directive->run == flow_end;
    const bool looks_like_label =
        *head->start == '.' || has_trait(head, CONTROLS_FLOW)
            ? is_dotted_label(assembler, command, head)
            : assembler->dialect.column_zero_is_label || (has_trait(head, COMMON_WORD) && !is_end);
    // Nothing after END is read, so no error would show that a label was meant.
    return looks_like_label ||
           (is_end &&
            (assembler->structure || mentions_find(assembler, head->name, MENTION_OPERAND_BELOW)));
}

// Whether the second word, for all its other meanings, is a symbol that starts an expression.
static bool is_operand(Assembler *assembler, const HeadWord *first, const HeadWord *second,
                       bool in_column_zero) {
    const bool takes_value =
        first->mnemonic || (has_trait(first, NEEDS_OPERAND) && !has_trait(first, COMMON_WORD));
    const bool is_number = *second->start == '#' && !scan_is_blank(second->start[1]);
    const bool is_tight = strchr("+-*/&%|", *second->end) != NULL;
    if (takes_value && (is_number || is_tight)) {
        return true; // and #70; jp list-1
    }
    const char *next = scan_blanks(second->end);
    if (!ends_statement(assembler, next)) { // align page+1; cp space &1
        return (is_tight || (takes_value && strchr("-&%", *next))) &&
               symbols_is_defined(&assembler->resolver, second->name);
    }
    const SymbolKind kind = scope_reference(&assembler->resolver, second->name).symbol->kind;
    const bool is_entry =
        first->directive && first->directive->run == flow_end && kind == SYMBOL_LABEL;
    return is_entry || (!in_column_zero && kind != SYMBOL_UNDEFINED); // end neg
}

// `first` is a directive that takes a name, and `second` an operation.
static bool is_label_instead_of_naming(Assembler *assembler, const Command *command,
                                       const HeadWord *first, const HeadWord *second) {
    if (*first->start == '#') {
        return false;
    }
    if (!has_trait(first, TEXT_AFTER_NAME | OPENS_BODY | WHOLE_LINE) &&
        operands_follow(assembler, second->end)) {
        return true; // public ld a,1
    }
    if (!second->mnemonic) {
        return false;
    }
    if (first->directive->run == setting_ignored) { // export ret
        return !guess_about_name(&assembler->resolver, OP_EXISTS, second->name,
                                 span_between(command->line, second->start, second->end));
    }
    return is_dotted_label(assembler, command, first); // .local ret
}

// An operation in column 0 is one, unless the rest of the line makes it a label.
static bool is_label_despite_meaning(Assembler *assembler, const Command *command,
                                     const HeadWord *first, bool in_column_zero) {
    if (ends_statement(assembler, first->end)) {
        const bool is_complete =
            !in_column_zero && has_trait(first, COMMON_WORD) && !has_trait(first, NEEDS_OPERAND);
        return is_complete ? !symbols_is_defined(&assembler->resolver, first->name) &&
                                 is_used(assembler, command, first)
                           : is_label_alone(assembler, command, first);
    }
    if (assembler->structure && !has_trait(first, CONTROLS_FLOW | OPENS_BODY | NAME_FOLLOWS)) {
        return true;
    }
    const HeadWord second = head_word_read(assembler, scan_blanks(first->end));
    if (in_column_zero && second.word && second.word->structures) { // `list Node`
        return has_trait(first, COMMON_WORD) &&
               (assembler->dialect.column_zero_is_label || !has_trait(first, NEEDS_OPERAND) ||
                has_trait(first, WHOLE_LINE));
    }
    if (!head_word_is_operation(&second) || is_operand(assembler, first, &second, in_column_zero)) {
        return false;
    }
    if (first->macro) { // `print ld a,(hl)`, beside a macro PRINT
        return assembler->dialect.column_zero_is_label ||
               (first->macro->name != first->name && !assembler->dialect.ignores_case);
    }
    if (has_trait(first, NAME_FOLLOWS)) {
        return is_label_instead_of_naming(assembler, command, first, &second);
    }
    // A mnemonic is likely to be a symbol only as the operand of `dw` or of `call`.
    const bool wants_no_symbol =
        first->directive && (has_trait(first, COMMON_WORD) || !has_trait(first, NEEDS_OPERAND) ||
                             (second.mnemonic && first->directive->run != data_values));
    return wants_no_symbol || operands_follow(assembler, second.end);
}

bool label_is_meant(Assembler *assembler, const Command *command, const HeadWord *head,
                    bool in_column_zero) {
    if (!head->name || !scan_is(&assembler->syntax, *head->start, CLASS_NAME)) {
        return false;
    }
    if (head->end[0] == ':' && head->end[1] != '=') {
        return colon_ends_label(assembler, command, head, in_column_zero);
    }
    const char *next = scan_blanks(head->end);
    if (next[0] == ':' && next[1] != '=' && !head_word_is_operation(head) &&
        !command->follows_colon) {
        return !head->word || !head->word->structures;
    }
    const bool is_marked = *head->start == '.' && assembler->dialect.dot_marks_label;
    const bool may_be_bare = in_column_zero || assembler->dialect.labels_anywhere || is_marked;
    if ((may_be_bare && !head_word_is_operation(head)) ||
        (is_marked && in_column_zero && !word_is_operation(head->word))) {
        return true;
    }
    return is_being_defined(assembler, head, in_column_zero) ||
           (may_be_bare && is_label_despite_meaning(assembler, command, head, in_column_zero));
}

static void check_lone_label(Assembler *assembler, const Command *command) {
    const Name *label = command->label;
    const Macro *macro = macro_named(assembler, label);
    if ((label->word && label->word->mnemonic) || (macro && macro->name == label)) {
        (void)report_warning(
            assembler->diagnostics, WARNING_KEYWORD_LABEL, command->label_span,
            "in column 0, '%s' is a label in this dialect; indent it to assemble it", label->text);
    } else if (command->label_span.offset > 0 &&
               scan_is(&assembler->syntax, label->text[0], CLASS_NAME_START) &&
               !strchr("._@", label->text[0])) {
        (void)report_warning(assembler->diagnostics, WARNING_KEYWORD_LABEL, command->label_span,
                             "'%s' is no instruction, so this dialect takes it as a label; if it "
                             "is one, give it a colon",
                             label->text);
    }
}

// `di:halt`
static void check_tight_label(Assembler *assembler, const Command *command) {
    const Span label = command->label_span;
    if (command->mnemonic && command->span.offset == label.offset + label.length + 1 &&
        !guess_about_name(&assembler->resolver, OP_USED, command->label, label)) {
        (void)report_warning(assembler->diagnostics, WARNING_KEYWORD_LABEL, label,
                             "in column 0, '%s' is a label; indent it to assemble it",
                             command->label->text);
    }
}

void label_check(Assembler *assembler, const Command *command) {
    const Word *word = command->label->word;
    if (!command->operation && !command->label_has_colon) {
        check_lone_label(assembler, command);
    } else if (word && word->mnemonic && command->label_span.offset == 0) {
        check_tight_label(assembler, command);
    }
}
