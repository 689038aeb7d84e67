// Definitions that replace others, and names that are asked about in the wrong case.
#include "front/check/check.h"
#include "front/macro/defines.h"
#include "front/macro/macro.h"
#include "resolve/symbol/symbols.h"

static bool has_same_tokens(const Token *one, const Token *other) {
    for (; one->kind != TOKEN_END && other->kind != TOKEN_END; one++, other++) {
        const bool is_keyword = token_word(one) && token_word(one) == token_word(other);
        if (!is_keyword && !text_equals(token_text(one), token_text(other))) {
            return false;
        }
    }
    return one->kind == other->kind;
}

static bool has_same_parameters(const BindingList *one, const BindingList *other) {
    for (size_t i = 0; i < one->count && i < other->count; i++) {
        const Text left = one->items[i].value.text;
        const Text right = other->items[i].value.text;
        if (one->items[i].name != other->items[i].name || left.length != right.length ||
            (left.length && memcmp(left.start, right.start, left.length) != 0)) {
            return false;
        }
    }
    return one->count == other->count;
}

// Moves past comments, and returns the tokens of the line at `*index`, or NULL after the last.
static const Token *next_statement(const Body *body, size_t *index) {
    while (*index < body->lines.count) {
        const Token *tokens = body->lines.items[(*index)++].tokens;
        if (tokens->kind != TOKEN_END) {
            return tokens;
        }
    }
    return NULL;
}

static bool has_same_body(const Body *one, const Body *other) {
    for (size_t left_index = 0, right_index = 0;;) {
        const Token *left = next_statement(one, &left_index);
        const Token *right = next_statement(other, &right_index);
        if (!left || !right) {
            return left == right;
        }
        if (!has_same_tokens(left, right)) {
            return false;
        }
    }
}

// A macro or a loop that defines a name anew does so on purpose, to keep some state in it. A file
// that is read twice only repeats itself.
static bool are_both_typed(Span older, Span newer) {
    const Origin *one = older.line->origin;
    const Origin *other = newer.line->origin;
    const bool is_same_line = one->file == other->file && older.line->number == newer.line->number;
    return one->kind == ORIGIN_FILE && other->kind == ORIGIN_FILE && !is_same_line;
}

void check_macro_again(Diagnostics *diagnostics, const Macro *older, const Macro *newer) {
    if (!are_both_typed(older->span, newer->span) ||
        (has_same_parameters(&older->parameters, &newer->parameters) &&
         has_same_body(&older->body, &newer->body))) {
        return;
    }
    Diagnostic *warning =
        report_warning(diagnostics, WARNING_REDEFINED, newer->span,
                       "this replaces another macro '%s'; rename one of them", newer->name->text);
    report_note(diagnostics, warning, older->span, "the other is defined here");
}

void check_define_again(Diagnostics *diagnostics, const Define *older, const Define *newer) {
    if (!are_both_typed(older->span, newer->span) ||
        (!older->is_array && has_same_parameters(&older->parameters, &newer->parameters) &&
         has_same_tokens(older->texts.items[0].first, newer->texts.items[0].first))) {
        return;
    }
    Diagnostic *warning = report_warning(
        diagnostics, WARNING_REDEFINED, newer->span,
        "this gives '%s' another text; UNDEFINE it first if that is meant", newer->name->text);
    report_note(diagnostics, warning, older->span, "it was defined here");
}

static bool mentions(Snippet text, const Name *name) {
    for (const Token *token = text.first; token < text.end; token++) {
        if (token->kind == TOKEN_NAME && token->name == name) {
            return true;
        }
    }
    return false;
}

// One that hides a symbol of -D has a warning of its own, one without text is only a flag, and one
// that uses the equate knows of it.
void check_new_define(const Resolver *resolver, const Define *define) {
    const Symbol *symbol = define->name->symbol;
    const Snippet text = define->texts.items[0];
    if (!symbol || symbol->kind != SYMBOL_CONSTANT || define->takes_arguments ||
        text.first == text.end || mentions(text, define->name) || !symbol->line ||
        symbol->line->sequence <= resolver->program->definition_lines ||
        !are_both_typed(symbol_span(symbol), define->span)) {
        return;
    }
    Diagnostic *warning = report_warning(
        resolver->diagnostics, WARNING_REDEFINED, define->span,
        "from here on this text replaces the equate '%s'; rename one of them", define->name->text);
    report_note(resolver->diagnostics, warning, symbol_span(symbol), "the equate is defined here");
}

// A label or a macro does not count, as a guard such as PRINT is often named after one.
static Span definition_of(const Language *language, const Name *name) {
    const Define *define = defines_named(language, name);
    const Symbol *symbol = name->symbol;
    if (define) {
        return define->span;
    }
    const bool is_equate =
        symbol && (symbol->kind == SYMBOL_CONSTANT || symbol->kind == SYMBOL_VARIABLE);
    return is_equate && !language->dialect.macro.ifdef_ignores_symbols ? symbol_span(symbol)
                                                                       : NOWHERE;
}

void check_undefined_name(Parser *parser, const Name *name, Span span) {
    const Language *language = parser->language;
    Diagnostics *diagnostics = parser->resolver->diagnostics;
    for (const Name *other = NULL; (other = names_next_spelling(&language->names, name, other));) {
        parser->resolver->work++;
        const Span definition = other == name ? NOWHERE : definition_of(language, other);
        if (definition.line) {
            Diagnostic *warning =
                report_warning(diagnostics, WARNING_CASE, span,
                               "'%s' is not defined, as case matters; did you mean '%s'?",
                               name->text, other->text);
            report_note(diagnostics, warning, definition, "that is defined here");
            return;
        }
    }
}

void check_defined_operator(Parser *parser, const Expr *operand) {
    while (operand->kind == EXPR_PARENTHESES) {
        operand = operand->left;
    }
    if (operand->kind == EXPR_NAME && !symbols_is_defined(parser->resolver, operand->name)) {
        check_undefined_name(parser, operand->name, expr_span(operand, parser->request.line));
    }
}
