// IF, ELSE and ENDIF, and the skipping of the lines between them.
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/macro/arguments.h"
#include "front/macro/defines.h"
#include "front/macro/macro.h"
#include "front/parse/label.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/symbols.h"

#include <string.h>

static bool affects_bytes(const Command *command) {
    const Symbol *symbol = command->label ? command->label->symbol : NULL;
    return command->mnemonic || command_is(command, EMITS | STORES_VALUES) ||
           (symbol && symbol->kind == SYMBOL_VARIABLE);
}

bool conditions_skip(Reader *reader, Command *command) {
    Condition *condition = &VECTOR_LAST(&reader->conditions);
    if (condition->skipped_depth == 0 &&
        command_is(command, CONTINUES_CONDITION | CLOSES_CONDITION)) {
        if (command_is(command, CONTINUES_CONDITION)) {
            command->label = NULL; // It belongs to the branch that is skipped.
        }
        return true;
    }
    if (command_is(command, OPENS_CONDITION)) {
        condition->skipped_depth++;
    } else if (command_is(command, CLOSES_CONDITION)) {
        condition->skipped_depth--;
    } else if (condition->trace && condition->skipped_depth == 0) {
        condition->trace->skips_bytes |= affects_bytes(command);
    }
    if (condition->branch == BRANCH_DOUBTFUL && command->label) {
        label_excuse(reader->resolver, command->label);
    }
    return false;
}

static bool is_defined(const Language *language, Resolver *resolver, Name *name) {
    if (defines_named(language, name) || language_defines(language, name->word)) {
        return true;
    }
    return !language->dialect.macro.ifdef_ignores_symbols &&
           (symbols_is_defined(resolver, name) || macro_named(language, name));
}

// IFUSED without a name asks about the last label.
static bool test_name(Command *command, ConditionForm form) {
    Language *language = command->parser->language;
    Resolver *resolver = command_resolver(command);
    Span span = command->span;
    Name *name = NULL;
    if (command->operands.count) {
        name = command->operands.items[0]->name;
        span = expr_span(command->operands.items[0], command->line);
    } else if (form == IF_USED && command->parser->last_defined) {
        name = names_intern_string(&language->names, command->parser->last_defined->name->text);
    } else {
        return command_name(command, NULL) != NULL;
    }
    if (form == IF_EXISTS ||
        (form == IF_DEFINED && !language->dialect.macro.ifdef_ignores_symbols)) {
        symbols_note_use(resolver, name, span);
    }
    switch (form) {
    case IF_DEFINED:
        if (is_defined(language, resolver, name)) {
            return true;
        }
        check_undefined_name(command->parser, name, span);
        return false;
    case IF_USED_ABOVE:
        return symbols_is_used(resolver, name);
    default:
        return guess_about_name(resolver, form == IF_USED ? OP_USED : OP_EXISTS, name, span);
    }
}

static bool test_text(Macros *macros, Command *command, ConditionForm form) {
    const SnippetList *texts = arguments_split(macros, command);
    if (form == IF_BLANK) {
        return texts->count == 0 ||
               (texts->count == 1 && texts->items[0].first == texts->items[0].end);
    }
    if (texts->count != 2) {
        command_reject(command, "compares two texts: <a>,<b>");
        return false;
    }
    return text_equals(texts->items[0].text, texts->items[1].text);
}

// The comparisons take two operands, or one that they compare with zero.
static bool test_value(Command *command, ConditionForm form) {
    const Resolver *resolver = command_resolver(command);
    const ExprList operands = command->operands;
    const bool inverts = form == IF_TRUE && operands.items[0]->op == OP_COMPLEMENT;
    int32_t values[2] = {0};
    for (size_t i = 0; i < operands.count; i++) {
        (void)command_number(command, operands.items[i], INT32_MIN, INT32_MAX, &values[i]);
    }
    const bool is_16_bit = resolver->dialect->expression.arithmetic == ARITHMETIC_UNSIGNED_16;
    if (inverts && values[0] != 0 && values[0] != (is_16_bit ? UINT16_MAX : -1)) {
        (void)report_warning(resolver->diagnostics, WARNING_BITWISE_NOT,
                             expr_span(operands.items[0], command->line),
                             "this inverts every bit, and so holds although its operand is true; ! "
                             "is the logical not");
    }
    switch (form) {
    case IF_EQUAL:
        return values[0] == values[1];
    case IF_LESS:
        return values[0] < values[1];
    case IF_GREATER:
        return values[0] > values[1];
    default:
        return (is_16_bit ? (uint16_t)values[0] : values[0]) != 0;
    }
}

static bool holds(Macros *macros, Command *command, ConditionForm form) {
    switch (form) {
    case IF_ALWAYS:
        return true;
    case IF_DEFINED:
    case IF_EXISTS:
    case IF_USED:
    case IF_USED_ABOVE:
        return test_name(command, form);
    case IF_BLANK:
    case IF_IDENTICAL:
        return test_text(macros, command, form);
    default:
        return test_value(command, form);
    }
}

static Branch decide(Macros *macros, Command *command) {
    const int32_t variant = command->directive->variant;
    const bool result =
        !command->failed && holds(macros, command, (ConditionForm)(variant & ~IF_NOT));
    if (command->failed) {
        return BRANCH_DOUBTFUL;
    }
    const bool is_negated = variant & IF_NOT;
    return result != is_negated ? BRANCH_TAKEN : BRANCH_WAITING;
}

void condition_begin(Assembler *assembler, const Command *command, bool is_true) {
    const Branch branch = is_true ? BRANCH_TAKEN : BRANCH_WAITING;
    const Condition condition = {.span = command->span,
                                 .branch = command->failed ? BRANCH_DOUBTFUL : branch};
    VECTOR_PUSH(assembler->arena, &assembler->reader.conditions, condition);
}

void condition_if(Assembler *assembler, Command *command) {
    const Condition condition = {.span = command->span,
                                 .branch = decide(&assembler->macros, command)};
    VECTOR_PUSH(assembler->arena, &assembler->reader.conditions, condition);
}

Condition *condition_open(Reader *reader, Command *command) {
    if (reader->conditions.count == reader->frame->outer_conditions) {
        (void)command_fail_unmatched(command, "IF");
        return NULL;
    }
    // The line was listed as skipped before it was known to be this.
    if (reader->keeps_lines) {
        reader->resolver->program->lines.items[command->line->sequence - 1].role = LINE_ASSEMBLED;
    }
    return &VECTOR_LAST(&reader->conditions);
}

// `.else` is a common local label, and in text that is skipped no use of it shows that.
static void warn_if_label(const Command *command, Span opener) {
    if (command->span.offset == 0 && command->operation->text[0] == '.' && opener.offset > 0 &&
        !strchr(".#", opener.line->text[opener.offset])) {
        (void)report_warning(command_resolver(command)->diagnostics, WARNING_KEYWORD_LABEL,
                             command->span,
                             "'%s' is taken as the directive; if it is a label, give it a colon",
                             command->operation->text);
    }
}

void condition_else(Assembler *assembler, Command *command) {
    Condition *condition = condition_open(&assembler->reader, command);
    if (!condition) {
        return;
    }
    warn_if_label(command, condition->span);
    if (condition->has_else) {
        Diagnostic *error = command_fail(command, command->span, "'%s' follows the ELSE of its IF",
                                         command->operation->text);
        report_note(assembler->diagnostics, error, condition->span, "the IF is here");
    }
    condition->has_else = command->directive->variant == IF_ALWAYS;
    if (condition->branch == BRANCH_WAITING) {
        (void)command_parse(command);
        condition->branch = decide(&assembler->macros, command);
        return;
    }
    if (condition->branch == BRANCH_TAKEN) {
        condition->branch = BRANCH_DONE;
    }
    if (!condition->has_else) {
        (void)command_rest(command);
    }
}

void condition_endif(Assembler *assembler, Command *command) {
    const Condition *condition = condition_open(&assembler->reader, command);
    if (condition && condition->trace) {
        condition->trace->end = assembler->resolver.layout.tail;
        condition->trace->definitions =
            assembler->resolver.definitions - condition->trace->definitions;
        condition->trace->last_line = command->line->sequence;
    }
    if (condition) {
        assembler->reader.conditions.count--;
    }
}
