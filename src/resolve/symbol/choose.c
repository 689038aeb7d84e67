#include "resolve/symbol/choose.h"

#include "base/number.h"
#include "diag/suggest.h"
#include "resolve/eval/live.h"
#include "resolve/module/publics.h"
#include "resolve/symbol/scope.h"

// A whole run compares at most this many symbols, so that many errors in a huge program stay quick.
enum { MOST_SUGGESTION_WORK = 2000000 };

static bool is_defined(const Symbol *symbol) {
    return symbol && symbol->kind != SYMBOL_UNDEFINED;
}

static Symbol *alias_of(const Symbol *symbol) {
    while (symbol->alias && !symbol->ambiguous) {
        if (is_defined(symbol->alias)) {
            return symbol->alias;
        }
        symbol = symbol->alias;
    }
    return NULL;
}

Symbol *choose_exact(const Expr *expr) {
    if (is_defined(expr->symbol)) {
        return expr->symbol;
    }
    for (const Expr *candidate = expr->outer; candidate; candidate = candidate->outer) {
        if (is_defined(candidate->symbol)) {
            return candidate->symbol;
        }
    }
    Symbol *alias = NULL;
    for (const Expr *candidate = expr; candidate && !alias; candidate = candidate->outer) {
        alias = alias_of(candidate->symbol);
    }
    return alias;
}

Symbol *choose_named(Resolver *resolver, Name *name) {
    const Expr reference = scope_reference(resolver, name);
    return choose_exact(&reference);
}

static Symbol *only_other_spelling(const Names *names, const Name *name) {
    Symbol *match = NULL;
    const Name *other = NULL;
    while (name && (other = names_next_spelling(names, name, other))) {
        if (is_defined(other->symbol) && other->symbol != match) {
            if (match) {
                return NULL;
            }
            match = other->symbol;
        }
    }
    return match;
}

Symbol *choose_any(const Resolver *resolver, const Expr *expr) {
    Symbol *symbol = choose_exact(expr);
    for (; expr && !symbol; expr = expr->outer) {
        symbol = only_other_spelling(resolver->names, expr->symbol->name);
    }
    return symbol;
}

Symbol *choose_and_commit(Resolver *resolver, Expr *expr, const Line *line) {
    const bool is_exact = choose_exact(expr) != NULL;
    Symbol *symbol = choose_any(resolver, expr);
    if (!symbol) {
        return NULL;
    }
    if (!is_exact && !resolver->dialect->scope.prefers_exact_case) {
        Diagnostic *warning =
            report_warning(resolver->diagnostics, WARNING_CASE, expr_span(expr, line),
                           "'%.*s' is taken to mean '%s', which differs in case", (int)expr->length,
                           line->text + expr->offset, symbol->name->text);
        report_note(resolver->diagnostics, warning, symbol_span(symbol), "defined here");
    }
    const Expr candidates = *expr;
    expr->symbol = symbol;
    expr->outer = NULL;
    symbol->used = true;
    for (const Expr *inner = &candidates; inner && inner->symbol != symbol; inner = inner->outer) {
        inner->symbol->passed_over = inner->symbol->kind == SYMBOL_UNDEFINED;
    }
    return symbol;
}

// The names are copied side by side, so that a search does not miss the cache at each. Pass 1 is
// over by now, so the list cannot go stale.
static void gather_defined_names(Resolver *resolver) {
    const Names *names = resolver->names;
    resolver->suggestible = (Buffer){.arena = resolver->arena};

    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        if (is_defined(name->symbol) && !name->symbol->hidden) {
            buffer_add(&resolver->suggestible, name->text, name->length + 1);
        }
    }
}

bool choose_may_suggest(Resolver *resolver) {
    if (resolver->suggestion_work > MOST_SUGGESTION_WORK) {
        return false;
    }
    resolver->suggestion_work += resolver->names->count;
    return true;
}

static const char *nearest_symbol(Resolver *resolver, const Name *name) {
    if (!name || !choose_may_suggest(resolver)) {
        return NULL;
    }
    if (!resolver->suggestible.arena) {
        gather_defined_names(resolver);
    }
    Suggestion suggestion = suggestion_for(name->text);
    for (size_t at = 0, length = 0; at < resolver->suggestible.size; at += length + 1) {
        length = strlen(resolver->suggestible.data + at);
        suggestion_offer(&suggestion, resolver->suggestible.data + at, length);
    }
    return suggestion.best;
}

static bool is_port_traffic(const Program *program, const Line *line) {
    for (size_t i = 0; i < program->tests.count; i++) {
        for (const Statement *at = program->tests.items[i].statements; at; at = at->next) {
            if (at->line == line) {
                return at->kind == STATEMENT_FEED || at->kind == STATEMENT_EXPECT_OUT;
            }
        }
    }
    return false;
}

void choose_report_undefined(Resolver *resolver, const Expr *expr, const Line *line) {
    const Span span = expr_span(expr, line);
    const char *written = line->text + span.offset;
    const Symbol *ambiguous = NULL;
    bool is_excused = resolver->incomplete;
    for (const Expr *candidate = expr; candidate; candidate = candidate->outer) {
        candidate->symbol->used = true;
        is_excused = is_excused || candidate->symbol->excused;
        if (candidate->symbol->ambiguous) {
            ambiguous = candidate->symbol;
        }
    }
    if (is_excused && resolver->diagnostics->errors > 0) {
        return;
    }
    Diagnostic *error = report_error(resolver->diagnostics, span, "undefined symbol '%.*s'",
                                     (int)span.length, written);
    if (!error || publics_explain(resolver, error, expr, span)) {
        return;
    }
    if (text_is((Text){written, span.length}, "console") &&
        is_port_traffic(resolver->program, line)) {
        report_note(resolver->diagnostics, error, NOWHERE,
                    "the console is CP/M's; put '.machine cpm' before the test, or give a port");
        return;
    }
    LiveValue live = LIVE_A;
    if (live_value_named(arena_copy(resolver->arena, written, span.length), &live) &&
        live < LIVE_PC) {
        report_note(resolver->diagnostics, error, NOWHERE,
                    "that is a register, and has no value in an expression; an index register "
                    "comes first, as in (ix+5)");
        return;
    }
    const bool has_hex_suffix = span.length > 1 && (written[span.length - 1] | ' ') == 'h';
    if (has_hex_suffix && number_hex_length(written) == span.length - 1) {
        report_note(resolver->diagnostics, error, NOWHERE,
                    "a number starts with a digit, as in 0%.*s", (int)span.length, written);
    }
    if (ambiguous && is_defined(ambiguous->alias)) {
        report_note(resolver->diagnostics, error, symbol_span(ambiguous->alias),
                    "several other scopes have one, such as this");
        return;
    }
    for (; expr; expr = expr->outer) {
        const char *nearest = nearest_symbol(resolver, expr->symbol->name);
        if (nearest) {
            error->text =
                arena_printf(resolver->arena, "%s; did you mean '%s'?", error->text, nearest);
            return;
        }
    }
}
