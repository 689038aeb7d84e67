#include "resolve/eval/timing.h"

#include "resolve/eval/evaluate.h"

enum { WORK_PER_STEP = 4 };

static bool is_at(const Statement *statement, Value address) {
    Value start = {(int32_t)statement->address, statement->anchor};
    evaluate_settle(&start);
    return statement->size && start.anchor == address.anchor && start.number == address.number;
}

static void extend_index(Resolver *resolver) {
    const Statement *next =
        resolver->timed.count ? VECTOR_LAST(&resolver->timed)->next : resolver->program->statements;
    for (; next; next = next->next) {
        VECTOR_PUSH(resolver->arena, &resolver->timed, next);
    }
}

// Searches outwards from the line.
static const Statement *code_in_program(Resolver *resolver, Value address, const Line *line) {
    extend_index(resolver);
    const Statement *const *all = resolver->timed.items;
    const size_t count = resolver->timed.count;
    size_t middle = 0;
    for (size_t end = count; middle < end;) {
        const size_t probe = middle + (end - middle) / 2;
        if (all[probe]->line->sequence < line->sequence) {
            middle = probe + 1;
        } else {
            end = probe;
        }
    }
    for (size_t away = 0; away < middle || middle + away < count; away++) {
        resolver->work += WORK_PER_STEP;
        if (middle + away < count && is_at(all[middle + away], address)) {
            return all[middle + away];
        }
        if (away < middle && is_at(all[middle - 1 - away], address)) {
            return all[middle - 1 - away];
        }
    }
    return NULL;
}

// All tests have much the same address, so only the last one that starts before the line counts.
static const Statement *code_in_test(Resolver *resolver, Value address, const Line *line) {
    const Program *program = resolver->program;
    size_t count = program->tests.count;
    while (count > 0 && program->tests.items[count - 1].span.line->sequence > line->sequence) {
        count--;
        resolver->work++;
    }
    const Statement *statement = count ? program->tests.items[count - 1].statements : NULL;
    if (resolver->layout.in_test) {
        statement = resolver->layout.test_statements;
    }
    for (; statement && !is_at(statement, address); statement = statement->next) {
        resolver->work += WORK_PER_STEP;
    }
    return statement;
}

static const char *obstacle(const Statement *statement, bool is_last) {
    if (statement->kind != STATEMENT_INSTRUCTION) {
        return "tstates() covers data";
    }
    const IsaEncoding *encoding = statement->encoding;
    if (encoding->t_states != encoding->t_states_short) {
        return "tstates() covers an instruction whose time varies";
    }
    if (encoding->branches && !is_last) {
        return "tstates() covers a branch; only its last instruction may be one";
    }
    return NULL;
}

Timing timing_between(Resolver *resolver, Value from, Value to, const Line *near) {
    if (to.number < from.number) {
        return (Timing){.problem = "tstates() ends before it starts"};
    }
    if (!resolver_spend(resolver, 0, near)) {
        return (Timing){0};
    }
    Timing timing = {0};
    const Statement *statement = code_in_test(resolver, from, near);
    if (!statement) {
        statement = code_in_program(resolver, from, near);
    }
    for (Value at = from; at.number < to.number; statement = statement->next) {
        if (!statement || (statement->size && !is_at(statement, at))) {
            return (Timing){.problem = "tstates() covers an address where no instruction starts"};
        }
        resolver->work += WORK_PER_STEP;
        if (statement->size) {
            at.number += statement->size;
            timing.problem = at.number > to.number ? "tstates() ends inside a statement"
                                                   : obstacle(statement, at.number == to.number);
            if (timing.problem) {
                return (Timing){.problem = timing.problem, .culprit = statement};
            }
            timing.t_states += statement->encoding->t_states;
        }
    }
    return timing;
}

void timing_report(Resolver *resolver, const Timing *timing, Span span) {
    if (resolver->misplaced) {
        return;
    }
    Diagnostic *error = report_error(resolver->diagnostics, span, "%s", timing->problem);
    if (timing->culprit) {
        report_note(resolver->diagnostics, error, span_of_line(timing->culprit->line), "here");
    }
}
