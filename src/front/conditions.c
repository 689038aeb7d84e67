#include "front/conditions.h"

#include "front/arguments.h"
#include "front/command.h"
#include "front/defines.h"
#include "front/directives.h"
#include "front/macro.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/symbols.h"

bool conditions_skip(Assembler *assembler, Command *command) {
    Condition *condition = &VECTOR_LAST(&assembler->conditions);
    const unsigned traits = traits_of(command);
    if (condition->skipped_depth == 0 && (traits & (CONTINUES_CONDITION | CLOSES_CONDITION))) {
        command->label = traits & CLOSES_CONDITION ? command->label : NULL;
        return true;
    }
    condition->skipped_depth += (traits & OPENS_CONDITION) != 0;
    condition->skipped_depth -= (traits & CLOSES_CONDITION) != 0;
    if (condition->branch == BRANCH_DOUBTFUL && command->label) {
        command_excuse(assembler, command->label);
    }
    return false;
}

static bool is_defined(Assembler *assembler, Name *name) {
    const ExpressionWord *builtin = name->word ? name->word->expression : NULL;
    if (defines_named(assembler, name) || (builtin && builtin->usage >= USAGE_DATE)) {
        return true;
    }
    return !assembler->dialect.ifdef_ignores_symbols &&
           (symbols_is_defined(&assembler->resolver, name) || macro_named(assembler, name));
}

static bool test_name(Assembler *assembler, Command *command, ConditionForm form) {
    Span span = command->span;
    const Name *last_label = assembler->resolver.scopes.label;
    Name *name = form == IF_USED && last_label && command_at_end(assembler, command)
                     ? names_intern_string(&assembler->names, last_label->text)
                     : command_name(assembler, command, &span);
    if (!name) {
        return false;
    }
    if (form == IF_EXISTS || (form == IF_DEFINED && !assembler->dialect.ifdef_ignores_symbols)) {
        symbols_note_use(&assembler->resolver, name, span);
    }
    if (form == IF_USED_ABOVE) {
        return symbols_is_used(&assembler->resolver, name);
    }
    return form == IF_DEFINED ? is_defined(assembler, name)
                              : guess_about_name(&assembler->resolver,
                                                 form == IF_USED ? OP_USED : OP_EXISTS, name, span);
}

static bool test_text(Assembler *assembler, Command *command, ConditionForm form) {
    command->at = arguments_split(assembler, command->at);
    const Text *texts = assembler->arguments.items;
    const size_t count = assembler->arguments.count;
    if (form == IF_BLANK) {
        return count == 0 ||
               (count == 1 && !text_between(texts->start, texts->start + texts->length).length);
    }
    if (count != 2) {
        (void)command_fail(assembler, command, command->span, "'%s' compares two texts: <a>,<b>",
                           command->operation->text);
        return false;
    }
    return texts[0].length == texts[1].length &&
           memcmp(texts[0].start, texts[1].start, texts[0].length) == 0;
}

static void zero_undefined_names(Assembler *assembler, Expr *expr) {
    if (expr->kind == EXPR_NAME && !symbols_is_defined(&assembler->resolver, expr->name)) {
        expr->kind = EXPR_VALUE;
        expr->value = (Value){0};
    } else if (expr->kind == EXPR_BINARY) {
        zero_undefined_names(assembler, expr->left);
        zero_undefined_names(assembler, expr->right);
    } else if ((expr->kind == EXPR_UNARY && expr->op < OP_DEFINED) || expr_is_group(expr)) {
        zero_undefined_names(assembler, expr->left);
    }
}

// The comparisons take two operands, or one that they compare with zero.
static bool test_value(Assembler *assembler, Command *command, ConditionForm form) {
    const ExprList operands = command_operands(assembler, command, 1, form == IF_TRUE ? 1 : 2);
    const bool inverts =
        form == IF_TRUE && operands.count && operands.items[0]->op == OP_COMPLEMENT;
    int32_t values[2] = {0};
    for (size_t i = 0; i < operands.count; i++) {
        if (assembler->dialect.undefined_is_zero) {
            zero_undefined_names(assembler, operands.items[i]);
        }
        (void)command_number(assembler, command, operands.items[i], INT32_MIN, INT32_MAX,
                             &values[i]);
    }
    const bool is_16_bit = assembler->dialect.arithmetic == ARITHMETIC_UNSIGNED_16;
    if (inverts && values[0] != 0 && values[0] != (is_16_bit ? UINT16_MAX : -1)) {
        (void)report_warning(assembler->diagnostics, WARNING_BITWISE_NOT,
                             expr_span(operands.items[0], command->line),
                             "this inverts every bit, and so holds although its operand is true; "
                             "! is the logical not");
    }
    switch (form) {
    case IF_EQUAL:
        return values[0] == values[1];
    case IF_LESS:
        return values[0] < values[1];
    case IF_GREATER:
        return values[0] > values[1];
    default:
        return values[0] != 0;
    }
}

static Branch decide(Assembler *assembler, Command *command) {
    const int32_t variant = command->directive->variant;
    const ConditionForm form = (ConditionForm)(variant & ~IF_NOT);
    bool holds = true;
    if (form >= IF_DEFINED && form <= IF_USED_ABOVE) {
        holds = test_name(assembler, command, form);
    } else if (form == IF_BLANK || form == IF_IDENTICAL) {
        holds = test_text(assembler, command, form);
    } else if (form != IF_ALWAYS) {
        holds = test_value(assembler, command, form);
    }
    if (command->failed) {
        return BRANCH_DOUBTFUL;
    }
    return holds != ((variant & IF_NOT) != 0) ? BRANCH_TAKEN : BRANCH_WAITING;
}

void condition_if(Assembler *assembler, Command *command) {
    const Condition condition = {.span = command->span, .branch = decide(assembler, command)};
    VECTOR_PUSH(assembler->arena, &assembler->conditions, condition);
}

static Condition *open_condition(Assembler *assembler, Command *command) {
    if (assembler->conditions.count == assembler->frame->outer_conditions) {
        (void)command_fail_unmatched(assembler, command, "IF");
        return NULL;
    }
    // The line was listed as skipped before it was known to be this.
    if (assembler->options->keep_lines) {
        assembler->program->lines.items[command->line->sequence - 1].role = LINE_ASSEMBLED;
    }
    return &VECTOR_LAST(&assembler->conditions);
}

// `.else` is a common local label, and in text that is skipped no use of it shows that.
static void warn_if_label(Assembler *assembler, const Command *command, Span opener) {
    if (command->span.offset == 0 && command->operation->text[0] == '.' && opener.offset > 0 &&
        !strchr(".#", opener.line->text[opener.offset])) {
        (void)report_warning(assembler->diagnostics, WARNING_KEYWORD_LABEL, command->span,
                             "'%s' is taken as the directive; if it is a label, give it a colon",
                             command->operation->text);
    }
}

void condition_else(Assembler *assembler, Command *command) {
    Condition *condition = open_condition(assembler, command);
    if (!condition) {
        return;
    }
    warn_if_label(assembler, command, condition->span);
    if (condition->has_else && assembler->dialect.else_may_repeat) {
        condition->branch = condition->branch == BRANCH_DONE ? BRANCH_WAITING : condition->branch;
    } else if (condition->has_else) {
        Diagnostic *error =
            command_fail(assembler, command, command->span, "'%s' follows the ELSE of its IF",
                         command->operation->text);
        report_note(assembler->diagnostics, error, condition->span, "the IF is here");
    }
    condition->has_else = command->directive->variant == IF_ALWAYS;
    if (condition->branch == BRANCH_WAITING) {
        condition->branch = decide(assembler, command);
        return;
    }
    condition->branch = condition->branch == BRANCH_TAKEN ? BRANCH_DONE : condition->branch;
    if (!condition->has_else) {
        (void)command_rest(assembler, command);
    }
}

void condition_switch(Assembler *assembler, Command *command) {
    Condition condition = {.span = command->span, .is_switch = true};
    condition.branch =
        command_read_number(assembler, command, INT32_MIN, INT32_MAX, &condition.value)
            ? BRANCH_WAITING
            : BRANCH_DOUBTFUL;
    VECTOR_PUSH(assembler->arena, &assembler->conditions, condition);
}

// As in C, but after a BREAK a later CASE may match too.
void condition_case(Assembler *assembler, Command *command) {
    const SwitchPart part = (SwitchPart)command->directive->variant;
    Condition *condition = open_condition(assembler, command);
    int32_t value = 0;
    if (!condition || !condition->is_switch) {
        (void)command_fail_unmatched(assembler, command, "SWITCH");
    } else if (part == SWITCH_CASE) {
        (void)command_read_number(assembler, command, INT32_MIN, INT32_MAX, &value);
    }
    if (!condition || command->failed || condition->branch == BRANCH_DOUBTFUL) {
        return;
    }
    const bool matches = part == SWITCH_CASE ? value == condition->value : !condition->has_matched;
    if (part == SWITCH_BREAK) {
        condition->branch = BRANCH_WAITING;
    } else if (matches) {
        condition->branch = BRANCH_TAKEN;
        condition->has_matched = true;
    }
}

void condition_endif(Assembler *assembler, Command *command) {
    if (open_condition(assembler, command)) {
        assembler->conditions.count--;
    }
}
