#include "front/value/call.h"

#include "diag/suggest.h"
#include "resolve/eval/bind.h"
#include "resolve/eval/guess.h"
#include "resolve/symbol/choose.h"

#include <stdarg.h>

Expr *call_fail(const Call *call, const Expr *part, const char *format, ...) {
    Resolver *resolver = call->parser->resolver;
    Buffer text = {.arena = resolver->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    if (!call->parser->failed) {
        (void)report_error(resolver->diagnostics,
                           part ? expr_span(part, call->span.line) : call->span, "%s",
                           buffer_string(&text));
    }
    call->parser->failed = true;
    return NULL;
}

static Expr *placed(const Call *call, Expr *node) {
    if (node) {
        node->offset = call->span.offset;
        node->length = call->span.length;
    }
    return node;
}

Expr *call_number(const Call *call, Number number) {
    Expr *node = placed(call, parser_node(call->parser, EXPR_VALUE, 0, 0));
    node->value.number = number;
    node->is_fraction = number != (Number)(int64_t)number &&
                        call->parser->language->dialect.expression.arithmetic != ARITHMETIC_REAL;
    return node;
}

Expr *call_string(const Call *call, Text text) {
    Expr *node = placed(call, parser_node(call->parser, EXPR_STRING, 0, 0));
    node->string.bytes = (const uint8_t *)text.start;
    node->string.size = (uint32_t)text.length;
    return node;
}

Expr *call_unary(const Call *call, Operator op, Expr *operand) {
    return operand ? placed(call, parser_unary(call->parser, (OperatorToken){0, op}, operand))
                   : NULL;
}

Expr *call_binary(const Call *call, Expr *left, Operator op, Expr *right) {
    return left && right ? placed(call, parser_binary(call->parser, left, op, right)) : NULL;
}

bool call_integer(const Call *call, size_t index, int32_t least, int32_t most, int32_t *value) {
    Resolver *resolver = call->parser->resolver;
    const Line *line = call->span.line;
    Expr *argument = bind_expr(resolver, call->arguments[index], line);
    const char *name = names_intern(resolver->names, call->name.start, call->name.length)->text;
    if (!guess_value(resolver, argument, line, name, value)) {
        call->parser->failed = true;
    } else if (*value < least || *value > most) {
        (void)call_fail(call, argument, "%d is out of range for '%s' (%d..%d)", *value, name, least,
                        most);
    }
    return !call->parser->failed;
}

static Expr *report_count(const Call *call, size_t least, size_t most) {
    const int length = (int)call->name.length;
    if (least == most) {
        return call_fail(call, NULL, "'%.*s' takes %zu argument%s", length, call->name.start, least,
                         least == 1 ? "" : "s");
    }
    return call_fail(call, NULL, "'%.*s' takes %zu to %zu arguments", length, call->name.start,
                     least, most);
}

Expr *call_finish(Parser *parser, CallToken function, size_t count, OperatorToken close) {
    const Line *line = parser->request.line;
    const ExpressionWord *word = function.word;
    parser->arguments.count -= count;
    const Call call = {parser,
                       word,
                       {line->text + function.offset, function.length},
                       {line, function.offset, close.offset + 1 - function.offset},
                       parser->arguments.items + parser->arguments.count,
                       count};
    if (word->build) {
        const bool fits = count >= word->least && count <= word->most;
        return fits ? word->build(&call) : report_count(&call, word->least, word->most);
    }
    const size_t wanted = word->usage == USAGE_FUNCTION2 ? 2 : 1;
    if (count != wanted) {
        return report_count(&call, wanted, wanted);
    }
    return count == 1 ? call_unary(&call, word->op, call.arguments[0])
                      : call_binary(&call, call.arguments[0], word->op, call.arguments[1]);
}

static const char *nearest_function(const Names *names, const Name *name) {
    Suggestion suggestion = suggestion_for(name->text);
    for (const Name *other = names_next(names, NULL); other; other = names_next(names, other)) {
        const bool is_function = word_has_usage(other->word, USAGE_FUNCTION) ||
                                 word_has_usage(other->word, USAGE_FUNCTION2);
        if (is_function && !strpbrk(other->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")) {
            suggestion_offer(&suggestion, other->text, other->length);
        }
    }
    return suggestion.best;
}

// `offset(ix)` is an index in another assembler's spelling, and `a (hl)` lacks a comma.
bool call_report_unknown(Parser *parser, const Token *name) {
    const Token *first = name + 2;
    const bool has_register = token_shape(first) >= SHAPE_AF && first[1].sign == ')';
    if (has_register || name[1].blank_before || token_shape(name)) {
        return false;
    }
    const char *nearest = choose_may_suggest(parser->resolver)
                              ? nearest_function(&parser->language->names, name->name)
                              : NULL;
    parser->last = token_text(name);
    if (nearest) {
        parser_fail(parser, "unknown function '%s'; did you mean '%s'?", name->name->text, nearest);
    } else {
        parser_fail(parser, "unknown function '%s'", name->name->text);
    }
    return true;
}
