// An argument is text, so its operators compete with those around it. And some of C's precedence
// surprises: `a < b < c` and `a & b == c` are well formed, but hardly ever meant.
#include "front/check/check.h"
#include "front/parse/tokens.h"

static uint32_t end_of(const Expr *expr) {
    return expr->offset + expr->length;
}

// A function's node has the same kind as an operator's, but its brackets keep it together.
static bool is_infix(const Expr *expr) {
    return expr->kind == EXPR_BINARY && expr->offset == expr->left->offset;
}

static bool is_prefix(const Expr *expr) {
    return expr->kind == EXPR_UNARY && end_of(expr) == end_of(expr->left);
}

static bool is_comparison(const Expr *expr) {
    return is_infix(expr) && operator_compares(expr->op);
}

static bool is_equality(Operator op) {
    return op == OP_EQUAL || op == OP_NOT_EQUAL;
}

static bool is_bitwise(Operator op) {
    return op == OP_AND || op == OP_XOR || op == OP_OR;
}

// Whether the value is plainly true or false, so that a bitwise operator serves as a logical one.
static bool is_truth(const Expr *expr) {
    while (expr_is_group(expr) || (expr->kind == EXPR_UNARY && expr->op == OP_COMPLEMENT) ||
           (is_infix(expr) && is_bitwise(expr->op))) {
        expr = expr->kind == EXPR_BINARY ? expr->right : expr->left;
    }
    if (expr->kind == EXPR_UNARY) {
        return expr->op == OP_NOT || expr->op >= OP_DEFINED;
    }
    return is_comparison(expr) ||
           (is_infix(expr) && (expr->op == OP_LOGICAL_AND || expr->op == OP_LOGICAL_OR));
}

// `a < b == c < d` compares two truths on purpose.
static void check_chain(const Parser *parser, const Expr *outer, const Expr *inner) {
    if (is_comparison(inner) && is_equality(inner->op) == is_equality(outer->op)) {
        const Line *line = parser->request.line;
        (void)report_warning(parser->resolver->diagnostics, WARNING_PRECEDENCE,
                             expr_span(outer, line),
                             "comparisons do not chain: the truth of '%.*s' is compared in turn; "
                             "write two comparisons, and join them with &&",
                             (int)inner->length, line->text + inner->offset);
    }
}

// Where the operators are words, AND is also the logical one, as in `debug and size gt 4`. Only a
// number beside it then shows that a mask was meant.
static void check_mask(const Parser *parser, const Expr *outer, const Expr *comparison) {
    const bool is_right = comparison == outer->right;
    const Expr *other = is_right ? outer->left : outer->right;
    if (!is_comparison(comparison) || is_truth(other)) {
        return;
    }
    const Line *line = parser->request.line;
    const Token written =
        lexer_read_piece(&parser->language->lexer, line->text + end_of(outer->left));
    const bool is_sign = strchr("&|^", *written.text) != NULL;
    const bool has_mask = (is_right ? comparison->left : other)->kind == EXPR_VALUE;
    if (is_sign || has_mask) {
        (void)report_warning(parser->resolver->diagnostics, WARNING_PRECEDENCE,
                             expr_span(outer, line),
                             "'%.*s' is worked out first, and the bitwise operator gets only its "
                             "truth; add parentheses to say which comes first",
                             (int)comparison->length, line->text + comparison->offset);
    }
}

// Whether `(a first b) second c` always equals `a first (b second c)`.
static bool associates(Operator first, Operator second) {
    switch (first) {
    case OP_PLUS:
        return true;
    case OP_ADD:
        return second == OP_ADD || second == OP_SUBTRACT;
    case OP_NEGATE:
    case OP_MULTIPLY:
        return second == OP_MULTIPLY || second == OP_SHIFT_LEFT;
    default:
        return first == second &&
               (is_bitwise(first) || first == OP_LOGICAL_AND || first == OP_LOGICAL_OR);
    }
}

// Returns the place of an expression as it was before so many expansions.
static Span span_before(const Expr *expr, const Line *line, size_t steps) {
    Span span = expr_span(expr, line);
    for (; steps > 0; steps--) {
        span = span_before_expansion(span);
    }
    return span;
}

static bool lies_across(Span span, uint32_t edge) {
    return span.offset < edge && edge < span.offset + span.length;
}

// The operator is inside the part. Returns true if one outside it has taken one of its operands.
static bool is_torn(const Expr *operation, const Line *line, size_t steps, Replacement part) {
    const Expr *left = operation->left;
    while ((is_infix(left) || is_prefix(left)) &&
           lies_across(span_before(left, line, steps), part.offset)) {
        if (!associates(left->op, operation->op)) {
            return true;
        }
        left = left->kind == EXPR_BINARY ? left->right : left->left;
    }
    const Expr *right = operation->right;
    return is_infix(right) && !associates(operation->op, right->op) &&
           lies_across(span_before(right, line, steps), part.offset + part.length);
}

// Returns the last part that starts before an offset, or NULL.
static const Replacement *part_before(const Expansion *expansion, uint32_t offset) {
    uint32_t low = 0;
    uint32_t high = expansion->count;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (expansion->replacements[middle].offset < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low ? &expansion->replacements[low - 1] : NULL;
}

static void report_torn(Diagnostics *diagnostics, Span span, Text name, Text value) {
    (void)report_warning(diagnostics, WARNING_PRECEDENCE, span,
                         "'%.*s' stands for the text '%.*s', and an operator beside it takes only "
                         "a part of that; put it in parentheses",
                         (int)name.length, name.start, (int)value.length, value.start);
}

static void check_replacements(const Parser *parser, const Expr *operation) {
    const Line *line = parser->request.line;
    size_t steps = 0;
    for (const Line *stage = line; stage->expansion; stage = stage->expansion->source, steps++) {
        // Each step back searches the replacements of a line.
        parser->resolver->work += (steps + 1) * (stage->expansion->count / 8);
        const Span left = span_before(operation->left, line, steps);
        const Span right = span_before(operation->right, line, steps);
        const Replacement *part = part_before(stage->expansion, left.offset + left.length);
        if (!part || right.offset >= part->offset + part->length ||
            !is_torn(operation, line, steps, *part)) {
            continue;
        }
        Text value = {stage->text + part->offset, part->length};
        for (; *value.start == ' ' || *value.start == '\t'; value.start++) {
            value.length--;
        }
        report_torn(
            parser->resolver->diagnostics, (Span){stage, part->offset, part->length},
            (Text){stage->expansion->source->text + part->source_offset, part->source_length},
            value);
        return;
    }
}

void check_grouping(Parser *parser, const Expr *operation) {
    Evidence *evidence = parser->evidence;
    if (is_infix(operation->left)) {
        evidence->nestings[operation->op][operation->left->op] |= NESTED_ON_LEFT;
    }
    if (is_infix(operation->right)) {
        evidence->nestings[operation->op][operation->right->op] |= NESTED_ON_RIGHT;
    }
    if (operator_compares(operation->op)) {
        check_chain(parser, operation, operation->left);
        check_chain(parser, operation, operation->right);
    } else if (is_bitwise(operation->op)) {
        check_mask(parser, operation, operation->left);
        check_mask(parser, operation, operation->right);
    }
    if (parser->request.line->expansion) {
        check_replacements(parser, operation);
    }
}

// Returns the operator of an argument that binds least, outside any brackets, or OP_NONE.
static Operator loosest_operator(const Language *language, Snippet argument) {
    Operator loosest = OP_NONE;
    int depth = 0;
    for (const Token *token = argument.first; token < argument.end; token++) {
        if (token->sign == '(' || token->sign == '[') {
            depth++;
        } else if (token->sign == ')' || token->sign == ']') {
            depth--;
        } else if (depth == 0 && token > argument.first &&
                   token_ends_value(argument.first, token - 1, token->blank_before)) {
            const Operator op = token_operator(&language->lexer, token).op;
            const Dialect *dialect = &language->dialect;
            if (op != OP_NONE &&
                (!loosest || operator_level(dialect, op) < operator_level(dialect, loosest))) {
                loosest = op;
            }
        }
    }
    return loosest;
}

// Returns the operator that ends just before a token, or OP_NONE. It may be two signs, as `<<` is.
static Operator operator_before(const Lexer *lexer, const Token *first, const Token *token) {
    if (token == first) {
        return OP_NONE;
    }
    const bool is_pair = token - first >= 2 && token[-2].sign && !token[-1].blank_before &&
                         token_operator(lexer, token - 2).length == 2;
    return token_operator(lexer, is_pair ? token - 2 : token - 1).op;
}

static bool is_torn_at(const Language *language, Snippet text, const Token *parameter,
                       Operator inner) {
    const Dialect *dialect = &language->dialect;
    const Operator before = operator_before(&language->lexer, text.first, parameter);
    const Operator after =
        parameter + 1 < text.end ? token_operator(&language->lexer, parameter + 1).op : OP_NONE;
    const Level level = operator_level(dialect, inner);
    return (before && operator_level(dialect, before) >= level && !associates(before, inner)) ||
           (after && operator_level(dialect, after) > level && !associates(inner, after));
}

// A line records only the outermost of the names that were replaced in it, so the arguments of a
// #define have to be judged by their tokens.
void check_define_arguments(const Command *command, Snippet text, const BindingList *arguments) {
    const Language *language = command->parser->language;
    for (size_t i = 0; i < arguments->count; i++) {
        const Binding *argument = &arguments->items[i];
        const Operator inner = loosest_operator(language, argument->value);
        for (const Token *token = text.first; inner && token < text.end; token++) {
            command_resolver(command)->work++;
            if (token->kind == TOKEN_NAME && token->name == argument->name &&
                is_torn_at(language, text, token, inner)) {
                report_torn(command_resolver(command)->diagnostics, span_of_line(command->line),
                            token_text(token), argument->value.text);
                return;
            }
        }
    }
}
