// Conditions that a two-pass assembler answers differently in its second pass, from which it takes
// its bytes. zedasm has only the first answer. Most such conditions guard definitions or messages,
// so there is a warning only where the answer decides some bytes.
#include "dialect/dialects.h"
#include "resolve/symbol/symbols.h"

typedef struct Question {
    Span span;
    Name *name; // The answer changes if this is defined later. With NULL it always does.
    ConditionTrace *trace;
} Question;

typedef VECTOR(Question) Questions;

static bool decides_bytes(Resolver *resolver, const Question *question) {
    const ConditionTrace *trace = question->trace;
    for (Statement *const *at = trace->first; at != trace->end && *at; at = &(*at)->next) {
        if ((*at)->kind < STATEMENT_SPACE || !resolver_spend(resolver, 1, question->span.line)) {
            return true;
        }
    }
    return trace->skips_bytes;
}

static void warn_of_changed_answers(Assembler *assembler, void *state) {
    const Questions *questions = state;
    for (size_t i = 0; i < questions->count; i++) {
        const Question *question = &questions->items[i];
        const bool changes =
            !question->name || symbols_is_defined(&assembler->resolver, question->name);
        if (changes && decides_bytes(&assembler->resolver, question)) {
            (void)report_warning(assembler->diagnostics, WARNING_DIALECT, question->span,
                                 "this dialect's assembler takes its bytes from a second pass, in "
                                 "which this condition has the other answer");
        }
    }
}

static const StateKind questions_kind = {sizeof(Questions), warn_of_changed_answers};

void dialect_watch_condition(Assembler *assembler, const Command *command, Name *name) {
    if (command->failed || (name && symbols_is_defined(&assembler->resolver, name))) {
        return;
    }
    Questions *questions = assembler_state(assembler, &questions_kind);
    const Question question = {command->span, name, ARENA_NEW(assembler->arena, ConditionTrace)};
    question.trace->first = assembler->resolver.layout.tail;
    VECTOR_LAST(&assembler->reader.conditions).trace = question.trace;
    VECTOR_PUSH(assembler->arena, questions, question);
}
