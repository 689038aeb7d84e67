#include "front/value/strings.h"

#include "resolve/eval/charmap.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

enum { MOST_DIGITS = 32, LARGEST_BASE = 36 };

static Symbol *symbol_of(Resolver *resolver, const Expr *expr) {
    return expr->kind == EXPR_NAME ? choose_named(resolver, expr->name) : NULL;
}

static void become_string(Resolver *resolver, Expr *name, Symbol *symbol, const Line *line) {
    // Committing notes that the name has been taken to mean this symbol and no later, inner one.
    Expr reference = *name;
    scope_look_up(resolver, &reference);
    (void)choose_and_commit(resolver, &reference, line);
    symbols_note_use(resolver, name->name, expr_span(name, line));
    symbol->used = true;
    name->kind = EXPR_STRING;
    name->string = symbol->expr->string;
    resolver->work += name->string.size;
}

static Expr *without_parentheses(Expr *expr) {
    while (expr->kind == EXPR_PARENTHESES) {
        expr = expr->left;
    }
    return expr;
}

bool strings_resolve(Resolver *resolver, Expr *expr, const Line *line) {
    Symbol *symbol = symbol_of(resolver, expr);
    if (symbol && symbol->is_string) {
        become_string(resolver, expr, symbol, line);
    }
    return expr->kind == EXPR_STRING;
}

bool strings_has_number(const Resolver *resolver, const Expr *string) {
    const Charmap *map = string->string.is_mapped ? NULL : resolver->charmap;
    const uint32_t most =
        resolver->dialect->expression.only_characters_count ? 1 : MOST_CHARACTERS_IN_VALUE;
    uint32_t size = 0;
    for (Text rest = expr_text(string); rest.length && size <= most;) {
        uint32_t codes = 0;
        rest = text_between(rest.start + charmap_unit(map, rest, &codes), text_end(rest));
        size += codes;
    }
    return size > 0 && size <= most && charmap_covers(map, expr_text(string));
}

static bool stays_text(const Resolver *resolver, const Symbol *symbol) {
    if (!symbol || !symbol->is_string) {
        return false;
    }
    return symbol->lacks_number ||
           (resolver->dialect->expression.equates_keep_text && symbol->expr->string.size > 1);
}

static void replace_in_comparisons(Resolver *resolver, Expr *expr, const Line *line) {
    expr = without_parentheses(expr);
    if (expr->kind == EXPR_UNARY) {
        replace_in_comparisons(resolver, expr->left, line);
    }
    if (expr->kind != EXPR_BINARY) {
        return;
    }
    if (expr->op == OP_EQUAL || expr->op == OP_NOT_EQUAL) {
        const Symbol *left = symbol_of(resolver, expr->left);
        const Symbol *right = symbol_of(resolver, expr->right);
        const bool left_is_string = expr->left->kind == EXPR_STRING || (left && left->is_string);
        const bool right_is_string =
            expr->right->kind == EXPR_STRING || (right && right->is_string);
        if (left_is_string && right_is_string) {
            (void)strings_resolve(resolver, expr->left, line);
            (void)strings_resolve(resolver, expr->right, line);
        }
    }
    replace_in_comparisons(resolver, expr->left, line);
    replace_in_comparisons(resolver, expr->right, line);
}

// The name of a register means the register, even if a string has it too.
static bool is_register(const Parser *parser, const Expr *operand) {
    const Word *operation = parser->request.operation ? parser->request.operation->word : NULL;
    return operation && operation->mnemonic && expr_shape(operand);
}

void strings_replace_names(Parser *parser, ExprList operands) {
    Resolver *resolver = parser->resolver;
    const Line *line = parser->request.line;
    for (size_t i = 0; i < operands.count; i++) {
        Expr *operand = operands.items[i];
        Symbol *symbol = symbol_of(resolver, operand);
        if (stays_text(resolver, symbol) && !is_register(parser, operand)) {
            become_string(resolver, operand, symbol, line);
        } else {
            replace_in_comparisons(resolver, operand, line);
        }
    }
}

bool strings_argument(const Call *call, size_t index, Text *text) {
    Resolver *resolver = call->parser->resolver;
    Expr *argument = without_parentheses(call->arguments[index]);
    const Symbol *symbol = symbol_of(resolver, argument);
    if (strings_resolve(resolver, argument, call->span.line)) {
        *text = expr_text(argument);
    } else if (symbol && symbol->state == STATE_FAILED) {
        call->parser->failed = true;
    } else if (argument->kind == EXPR_NAME && !symbol) {
        (void)call_fail(call, argument, "'%.*s' needs a string, and no '%s' is defined above",
                        (int)call->name.length, call->name.start, argument->name->text);
    } else {
        (void)call_fail(call, argument,
                        "'%.*s' needs a string here; digits() makes one of a number",
                        (int)call->name.length, call->name.start);
    }
    return !call->parser->failed;
}

static bool is_mapped(const Call *call, size_t index) {
    return without_parentheses(call->arguments[index])->string.is_mapped;
}

static const Charmap *map_of(const Call *call, size_t index) {
    return is_mapped(call, index) ? NULL : call->parser->resolver->charmap;
}

Expr *strings_join(Parser *parser, Expr *left, Expr *right) {
    Resolver *resolver = parser->resolver;
    const Line *line = parser->request.line;
    const Span span = {line, left->offset, right->offset + right->length - left->offset};
    const Call call = {parser, NULL, text_of(".."), span, (Expr *[]){left, right}, 2};
    Text parts[] = {text_of(""), text_of("")};
    if (!strings_argument(&call, 0, &parts[0]) || !strings_argument(&call, 1, &parts[1])) {
        return NULL;
    }
    // A suffix has made codes of its string already, and so the other has to follow.
    const bool has_codes = is_mapped(&call, 0) || is_mapped(&call, 1);
    for (size_t i = 0; i < 2 && has_codes; i++) {
        Expr *part = without_parentheses(call.arguments[i]);
        (void)charmap_apply(resolver, part, line);
        parts[i] = expr_text(part);
    }
    const size_t size = parts[0].length + parts[1].length;
    if (size > LIMIT_LINE_LENGTH) {
        return call_fail(&call, NULL, "the string is longer than the limit of %d bytes",
                         LIMIT_LINE_LENGTH);
    }
    if (!resolver_spend(resolver, size, line)) {
        parser->failed = true;
        return NULL;
    }
    char *joined = arena_alloc(resolver->arena, size + 1);
    memcpy(joined, parts[0].start, parts[0].length);
    memcpy(joined + parts[0].length, parts[1].start, parts[1].length);
    Expr *result = call_string(&call, (Text){joined, size});
    result->string.is_mapped = has_codes;
    return result;
}

// The length of a named string is only a number, so the name may be defined further down.
Expr *strings_length(const Call *call) {
    Expr *argument = without_parentheses(call->arguments[0]);
    if (argument->kind == EXPR_NAME && !symbol_of(call->parser->resolver, argument)) {
        return call_unary(call, OP_LENGTH, argument);
    }
    Text text = {0};
    if (!strings_argument(call, 0, &text)) {
        return NULL;
    }
    return call_number(call, charmap_size(map_of(call, 0), text, call->span.line));
}

// Takes the text that becomes so many bytes. Returns false if they end inside an entry of the map.
static bool take_bytes(const Charmap *map, Text *text, int64_t count) {
    while (count > 0) {
        uint32_t size = 0;
        *text = text_between(text->start + charmap_unit(map, *text, &size), text_end(*text));
        count -= size;
    }
    return count == 0;
}

Expr *strings_part(const Call *call) {
    Text text = {0};
    if (!strings_argument(call, 0, &text)) {
        return NULL;
    }
    const Charmap *map = map_of(call, 0);
    const int32_t size = (int32_t)charmap_size(map, text, call->span.line);
    int32_t from = 0;
    if (call->parser->resolver->diagnostics->stopped || !call_integer(call, 1, 0, size, &from)) {
        return NULL;
    }
    int32_t length = size - from;
    if (call->count > 2 && !call_integer(call, 2, 0, size - from, &length)) {
        return NULL;
    }
    const bool starts_well = take_bytes(map, &text, from);
    const char *start = text.start;
    if (!starts_well || !take_bytes(map, &text, length)) {
        return call_fail(call, NULL, "this would part the codes of one character");
    }
    Expr *result = call_string(call, text_between(start, text.start));
    result->string.is_mapped = is_mapped(call, 0);
    return result;
}

// digits(value [, base [, width]])
Expr *strings_digits(const Call *call) {
    int32_t value = 0;
    int32_t base = 10;
    int32_t width = 1;
    if (!call_integer(call, 0, INT32_MIN, INT32_MAX, &value) ||
        (call->count > 1 && !call_integer(call, 1, 2, LARGEST_BASE, &base)) ||
        (call->count > 2 && !call_integer(call, 2, 1, MOST_DIGITS, &width))) {
        return NULL;
    }
    char *end =
        (char *)arena_alloc(call->parser->resolver->arena, MOST_DIGITS + 2) + MOST_DIGITS + 1;
    char *start = end;
    for (int64_t rest = value < 0 ? -(int64_t)value : value; rest > 0 || end - start < width;
         rest /= base) {
        *--start = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[rest % base];
    }
    if (value < 0) {
        *--start = '-';
    }
    return call_string(call, text_between(start, end));
}
