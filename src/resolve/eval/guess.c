#include "resolve/eval/guess.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"

// A corrected guess can drop a stretch of the source, and with it the guesses made there.
enum { MOST_ANSWERS_SKIPPED = 256 };

static int32_t make_guess(Resolver *resolver, GuessKind kind, const Expr *expr, const Line *line) {
    Guess guess = {expr_copy(resolver->arena, expr), line, kind == GUESS_WANTED, kind};
    const size_t first = resolver->next_answer;
    for (size_t i = first; i < resolver->answers.count && i < first + MOST_ANSWERS_SKIPPED; i++) {
        const Guess *answer = &resolver->answers.items[i];
        if (answer->kind == kind && answer->line->number == line->number &&
            answer->expr->offset == expr->offset &&
            answer->line->origin->file == line->origin->file) {
            guess.value = answer->value;
            resolver->next_answer = i + 1;
            break;
        }
    }
    VECTOR_PUSH(resolver->arena, &resolver->guesses, guess);
    return guess.value;
}

bool guess_value(Resolver *resolver, Expr *expr, const Line *line, const char *directive,
                 int32_t *value) {
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = line};
    Value result = {0};
    const Outcome outcome = evaluate(&evaluation, expr, &result);
    *value = outcome == OUTCOME_KNOWN ? arithmetic_whole(resolver->dialect, result.number) : 0;
    if (outcome != OUTCOME_BLOCKED) {
        return outcome == OUTCOME_KNOWN && !(expr->positional && resolver->misplaced);
    }
    const bool asks_about_name = evaluation.missing && evaluation.missing->kind == EXPR_UNARY &&
                                 evaluation.missing->op == OP_EXISTS;
    if (!directive || asks_about_name || resolver->dialect->expression.conditions_look_ahead) {
        *value = make_guess(resolver, GUESS_VALUE, expr, line);
        return true;
    }
    const Shortfall shortfall = {expr_span(expr, line), directive,
                                 evaluation.missing ? expr_copy(resolver->arena, evaluation.missing)
                                                    : NULL,
                                 evaluation.line};
    VECTOR_PUSH(resolver->arena, &resolver->shortfalls, shortfall);
    return false;
}

bool guess_about_name(Resolver *resolver, Operator question, Name *name, Span span) {
    Expr operand = scope_reference(resolver, name);
    Expr query = {.kind = EXPR_UNARY,
                  .op = question,
                  .offset = span.offset,
                  .length = span.length,
                  .left = &operand};
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = span.line};
    Value result = {0};
    return evaluate(&evaluation, &query, &result) == OUTCOME_KNOWN ||
           make_guess(resolver, GUESS_VALUE, &query, span.line) != 0;
}

static bool guess_about_label(Resolver *resolver, GuessKind kind, Name *name, Span span) {
    Expr reference = scope_reference(resolver, name);
    reference.offset = span.offset;
    reference.length = span.length;
    return make_guess(resolver, kind, &reference, span.line) != 0;
}

bool guess_is_missing(Resolver *resolver, Name *name, Span span) {
    return guess_about_label(resolver, GUESS_MISSING, name, span);
}

bool guess_is_wanted(Resolver *resolver, Name *name, Span span) {
    return guess_about_label(resolver, GUESS_WANTED, name, span);
}

Expr *guess_freely(Resolver *resolver, Span span) {
    const Expr zero = {.kind = EXPR_VALUE, .offset = span.offset, .length = span.length};
    const int32_t value = make_guess(resolver, GUESS_VALUE, &zero, span.line);
    Expr *constant = VECTOR_LAST(&resolver->guesses).expr;
    constant->value.number = value;
    return constant;
}

static void report_shortfall(Resolver *resolver, const Shortfall *shortfall) {
    const Expr *missing = shortfall->missing;
    if (!missing || missing->kind != EXPR_SYMBOL) {
        (void)report_error(resolver->diagnostics, shortfall->span,
                           "'%s' needs this value at once, but it depends on later lines",
                           shortfall->directive);
        return;
    }
    const Symbol *symbol = choose_any(resolver, missing);
    if (!symbol) {
        choose_report_undefined(resolver, missing, shortfall->missing_line);
        return;
    }
    Diagnostic *error = report_error(
        resolver->diagnostics, shortfall->span,
        "'%s' needs the value of '%.*s' at once, but it is not defined until %s:%u",
        shortfall->directive, (int)missing->length, shortfall->missing_line->text + missing->offset,
        symbol->line->origin->file->path, (unsigned)symbol->line->number);
    report_note(resolver->diagnostics, error, symbol_span(symbol), "defined here");
}

void guess_report_shortfalls(Resolver *resolver) {
    for (size_t i = 0; i < resolver->shortfalls.count; i++) {
        report_shortfall(resolver, &resolver->shortfalls.items[i]);
    }
}

// After a fatal error most symbols are unknown, but the error may come from text that should never
// have been read.
static int32_t right_answer(Resolver *resolver, const Guess *guess) {
    if (guess->kind == GUESS_WANTED) {
        return guess->value && (guess->expr->symbol->used || guess->expr->symbol->used_early);
    }
    if (resolver->diagnostics->stopped) {
        return guess->value;
    }
    if (guess->kind == GUESS_MISSING) {
        return guess->value || (guess->expr->symbol->used_early && !choose_exact(guess->expr));
    }
    int32_t value = 0;
    return evaluate_finally(resolver, guess->expr, guess->line, &value) ? value : guess->value;
}

const Guess *guess_check(Resolver *resolver) {
    const Guess *wrong = NULL;
    for (size_t i = 0; i < resolver->guesses.count; i++) {
        Guess *guess = &resolver->guesses.items[i];
        const int32_t value = right_answer(resolver, guess);
        if (value != guess->value && !wrong) {
            wrong = guess;
        }
        guess->value = value;
    }
    return wrong;
}
