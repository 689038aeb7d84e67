// Conditions that a two-pass assembler answers differently in its second pass, from which it takes
// its bytes. Most guard definitions or messages, and keep the first answer. One that decides bytes
// gets the second in another reading, or a warning if that would lose definitions of the first.
#include "dialect/dialects.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

typedef struct Question {
    Span span;
    Name *name; // The answer changes if this is defined later. With NULL it always does.
    ConditionTrace *trace;
    Expr *reversal; // This is 1 if the second answer is taken, or NULL if it cannot be.
} Question;

typedef VECTOR(Question) Questions;

static bool decides_bytes(Resolver *resolver, const Question *question) {
    const ConditionTrace *trace = question->trace;
    // A branch that EXITM has left has no end.
    for (Statement *const *at = trace->first; trace->end && at != trace->end && *at;
         at = &(*at)->next) {
        if ((*at)->kind < STATEMENT_SPACE || !resolver_spend(resolver, 1, question->span.line)) {
            return true;
        }
    }
    return trace->skips_bytes;
}

// A condition that declares an external for want of a definition means the same in both passes.
static bool answer_changes(Resolver *resolver, const Question *question) {
    if (!question->name) {
        return true;
    }
    const Symbol *symbol = scope_reference(resolver, question->name).symbol;
    if (symbol->external && symbol->kind == SYMBOL_UNDEFINED && symbol->line) {
        return symbol->line->sequence > question->trace->last_line;
    }
    return symbols_is_defined(resolver, question->name);
}

static void settle_answers(Assembler *assembler, void *state) {
    const Questions *questions = state;
    for (size_t i = 0; i < questions->count; i++) {
        const Question *question = &questions->items[i];
        const bool changes = answer_changes(&assembler->resolver, question);
        if (question->reversal && question->reversal->value.number != 0) {
            question->reversal->value.number = changes;
        } else if (!changes || !decides_bytes(&assembler->resolver, question)) {
            continue;
        } else if (question->reversal && question->trace->definitions == 0) {
            question->reversal->value.number = 1;
        } else {
            (void)report_warning(assembler->diagnostics, WARNING_DIALECT, question->span,
                                 "this dialect's assembler takes its bytes from a second pass, in "
                                 "which this condition has the other answer");
        }
    }
}

static const StateKind questions_kind = {sizeof(Questions), settle_answers};

void dialect_watch_condition(Assembler *assembler, const Command *command, Name *name) {
    Resolver *resolver = &assembler->resolver;
    if (command->failed || (name && symbols_is_defined(resolver, name))) {
        return;
    }
    Condition *condition = &VECTOR_LAST(&assembler->reader.conditions);
    condition->trace = ARENA_NEW(assembler->arena, ConditionTrace);
    condition->trace->first = resolver->layout.tail;
    condition->trace->definitions = resolver->definitions;

    // In an expression, the name need not decide the whole answer.
    const bool is_expression = command->directive->variant == IF_TRUE;
    Expr *reversal = is_expression ? NULL : guess_freely(resolver, command->span);
    if (reversal && reversal->value.number != 0) {
        condition->branch = condition->branch == BRANCH_TAKEN ? BRANCH_WAITING : BRANCH_TAKEN;
    }
    Questions *questions = assembler_state(assembler, &questions_kind);
    const Question question = {command->span, name, condition->trace, reversal};
    VECTOR_PUSH(assembler->arena, questions, question);
}
