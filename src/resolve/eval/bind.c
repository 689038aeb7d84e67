#include "resolve/eval/bind.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/charmap.h"
#include "resolve/eval/fraction.h"
#include "resolve/eval/live.h"
#include "resolve/layout/layout.h"
#include "resolve/layout/paging.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

typedef struct Binder {
    Resolver *resolver;
    const Line *line;
    uint32_t ahead;
    bool live;
} Binder;

static void bind_node(const Binder *binder, Expr *expr);

static void become_value(Expr *expr, Value value, bool positional) {
    expr->kind = EXPR_VALUE;
    expr->value = value;
    expr->positional = positional;
}

static void become_number(Expr *expr, Number number) {
    become_value(expr, (Value){.number = number}, expr->positional);
}

static void reject(const Binder *binder, Expr *expr, const char *problem) {
    (void)report_error(binder->resolver->diagnostics, expr_span(expr, binder->line), "%s", problem);
    expr->kind = EXPR_INVALID;
}

static void bind_string(const Binder *binder, Expr *expr) {
    if (!charmap_apply(binder->resolver, expr, binder->line)) {
        expr->kind = EXPR_INVALID;
        return;
    }
    const uint32_t size = expr->string.size;
    if (size > 1 && binder->resolver->dialect->expression.only_characters_count) {
        reject(binder, expr, "in this dialect, only one character can be used as a value");
        return;
    }
    if (size == 0 || size > MOST_CHARACTERS_IN_VALUE) {
        reject(binder, expr, "only a string of one to four characters can be used as a value");
        return;
    }
    const bool reversed = binder->resolver->dialect->expression.first_character_is_low;
    uint32_t value = 0;
    for (uint32_t i = 0; i < size; i++) {
        value = value << 8 | expr->string.bytes[reversed ? size - 1 - i : i];
    }
    const bool is_signed = size == 1 && binder->resolver->dialect->expression.characters_are_signed;
    become_number(expr, is_signed ? (int8_t)value : (int32_t)value);
}

static void record_reference(const Binder *binder, const Expr *expr) {
    Resolver *resolver = binder->resolver;
    if (!resolver->keep_references) {
        return;
    }
    if (expr->symbol->kind == SYMBOL_UNDEFINED) {
        const OpenReference open = {resolver->program->references.count,
                                    expr_copy(resolver->arena, expr)};
        VECTOR_PUSH(resolver->arena, &resolver->open_references, open);
    }
    const Reference reference = {.span = expr_span(expr, binder->line), .symbol = expr->symbol};
    VECTOR_PUSH(resolver->arena, &resolver->program->references, reference);
}

static void bind_symbol(const Binder *binder, Expr *expr) {
    // An inner scope may yet define the name, but a variable must be read now or never.
    Symbol *visible =
        expr->symbol->kind == SYMBOL_UNDEFINED ? choose_any(binder->resolver, expr) : expr->symbol;
    if (visible && visible->kind == SYMBOL_VARIABLE && visible != expr->symbol) {
        expr->symbol =
            choose_exact(expr) ? visible : choose_and_commit(binder->resolver, expr, binder->line);
    }
    record_reference(binder, expr);

    Symbol *symbol = expr->symbol;
    expr->positional = true;
    if (symbol->kind == SYMBOL_UNDEFINED) {
        symbol->used_early = true;
        return;
    }
    symbol->used = true;
    expr->outer = NULL;
    if (symbol->lacks_number) {
        reject(binder, expr,
               arena_printf(binder->resolver->arena,
                            "'%s' is a string that cannot be used as a value", symbol->name->text));
    } else if (symbol->state == STATE_KNOWN &&
               !(symbol->movable && binder->resolver->labels_may_move)) {
        expr->is_fraction = symbol->is_fraction;
        become_value(expr, symbol->value, symbol->positional);
    } else if (symbol->state == STATE_FAILED) {
        expr->kind = EXPR_INVALID;
    } else if (symbol->kind == SYMBOL_VARIABLE) {
        expr->symbol = symbol->expr->symbol;
    }
}

static void bind_name(const Binder *binder, Expr *expr) {
    LiveValue live = LIVE_A;
    if (binder->live && live_value_named(expr->name->text, &live)) {
        expr->kind = EXPR_LIVE;
        expr->live = live;
        return;
    }
    // Under a long label each lookup is much work, and one line may have very many.
    if (!resolver_spend(binder->resolver, 0, binder->line)) {
        expr->kind = EXPR_INVALID;
        return;
    }
    scope_look_up(binder->resolver, expr);
    bind_symbol(binder, expr);
}

// A later assignment may change the page.
static void bind_page_of_variable(const Binder *binder, Expr *expr, const Symbol *variable) {
    if (variable->bank == NO_BANK) {
        reject(binder, expr, "a variable's page needs a DEVICE, and a value that is known here");
    } else {
        become_number(expr, variable->bank);
    }
}

// These operators ask about a symbol instead of for its value.
static void bind_query(const Binder *binder, Expr *expr) {
    Resolver *resolver = binder->resolver;
    Expr *operand = expr->left;
    while (operand->kind == EXPR_PARENTHESES) {
        operand = operand->left;
    }
    if (operand->kind == EXPR_VALUE && expr->op < OP_PAGE_OF) {
        // The operand was a #define, and its value has replaced it.
        become_number(expr, arithmetic_truth(resolver->dialect, true));
    } else if (operand->kind != EXPR_NAME) {
        reject(binder, expr, "this operator takes the name of a symbol");
    } else if (expr->op == OP_DEFINED) {
        const bool defined = symbols_is_defined(resolver, operand->name);
        symbols_note_use(resolver, operand->name, expr_span(operand, binder->line));
        become_number(expr, arithmetic_truth(resolver->dialect, defined));
    } else {
        scope_look_up(resolver, operand);
        expr->left = operand;
        if (expr->op >= OP_PAGE_OF) {
            expr->positional = true;
            record_reference(binder, operand);
        }
        if (expr->op == OP_LENGTH) {
            record_reference(binder, operand);
            expr->charmap = charmap_keep(resolver);
        }
        if (expr->op == OP_PAGE_OF && operand->symbol->kind == SYMBOL_VARIABLE) {
            bind_page_of_variable(binder, expr, operand->symbol);
        }
    }
}

// A fault such as a division by zero is left unfolded, to be reported only if it is needed.
static bool compute(const Binder *binder, Expr *expr, const Expr *left, const Expr *right,
                    Number *result) {
    if (left->kind != EXPR_VALUE || right->kind != EXPR_VALUE || left->value.anchor ||
        right->value.anchor || !arithmetic_covers(expr->op)) {
        return false;
    }
    if (fraction_takes_part(expr)) {
        return !fraction_apply(binder->resolver, expr, left->value.number, right->value.number,
                               result);
    }
    return !arithmetic_apply(binder->resolver->dialect, expr->op, left->value.number,
                             right->value.number, result);
}

static void fold(const Binder *binder, Expr *expr, const Expr *left, const Expr *right) {
    expr->positional = left->positional || right->positional || expr->op == OP_TSTATES;
    Number result = 0;
    if (compute(binder, expr, left, right, &result)) {
        become_number(expr, result);
    } else if (left->kind == EXPR_INVALID || right->kind == EXPR_INVALID) {
        expr->kind = EXPR_INVALID;
    }
}

// What the program has stored by this line is known only when pass 2 gets here.
static void bind_read(const Binder *binder, Expr *expr) {
    Resolver *resolver = binder->resolver;
    if (resolver->layout.in_test) {
        reject(binder, expr, "in a test, memory can be read only by an .expect");
        return;
    }
    bind_node(binder, expr->left);
    Expr result = expr_of_value((Value){0, symbols_new_anchor(resolver, binder->line, NULL)});
    layout_add_directive(resolver, binder->line, STATEMENT_READ,
                         (Arguments){.values = (Expr *[]){expr->left, &result},
                                     .count = 2,
                                     .variant = expr->op == OP_PEEK ? 1 : 2});
    resolver->reads_memory = true;
    become_value(expr, result.value, true);
}

static void bind_unary(const Binder *binder, Expr *expr) {
    if (expr->op >= OP_DEFINED) {
        bind_query(binder, expr);
    } else if ((expr->op == OP_PEEK || expr->op == OP_DPEEK) && !binder->live) {
        bind_read(binder, expr);
    } else {
        bind_node(binder, expr->left);
        fold(binder, expr, expr->left, expr->left);
    }
}

static void bind_binary(const Binder *binder, Expr *expr) {
    Expr *left = expr->left;
    Expr *right = expr->right;
    if (left->kind == EXPR_STRING && right->kind == EXPR_STRING &&
        (expr->op == OP_EQUAL || expr->op == OP_NOT_EQUAL)) {
        const bool equal = left->string.size == right->string.size &&
                           memcmp(left->string.bytes, right->string.bytes, left->string.size) == 0;
        const bool truth = expr->op == OP_EQUAL ? equal : !equal;
        become_number(expr, arithmetic_truth(binder->resolver->dialect, truth));
        return;
    }
    Binder inner = *binder;
    inner.live = binder->live && expr->op != OP_TSTATES;
    Expr start = *left;
    bind_node(&inner, left);
    bind_node(&inner, right);
    if (expr->op == OP_TSTATES && start.kind == EXPR_NAME && left->kind == EXPR_VALUE) {
        scope_look_up(binder->resolver, &start);
        if (start.symbol->kind == SYMBOL_LABEL) {
            // The label tells which bank is meant, and its value does not.
            *left = start;
        }
    }
    fold(binder, expr, left, right);
}

static void bind_group(const Binder *binder, Expr *expr) {
    const Expr group = *expr;
    bind_node(binder, group.left);
    *expr = *group.left;
    if (expr->kind != EXPR_SYMBOL) {
        // A symbol keeps its own span, because messages quote the name from it.
        expr->offset = group.offset;
        expr->length = group.length;
    }
}

static void bind_page(const Binder *binder, Expr *expr) {
    Resolver *resolver = binder->resolver;
    const Line *line = binder->line;
    const int16_t given = resolver->layout.phase_bank;
    become_number(expr, expr->kind == EXPR_PAGE && given != NO_BANK
                            ? given
                            : paging_page_at(resolver, layout_load_address(resolver, line), line));
    if (expr->value.number == NO_BANK) {
        reject(binder, expr, "$$ needs a DEVICE, and an address that is known here");
    }
}

static void bind_node(const Binder *binder, Expr *expr) {
    Resolver *resolver = binder->resolver;
    const Value here = resolver->layout.here;
    switch (expr->kind) {
    case EXPR_STRING:
        bind_string(binder, expr);
        break;
    case EXPR_NAME:
        bind_name(binder, expr);
        break;
    case EXPR_HERE:
        become_value(expr, (Value){here.number + binder->ahead, here.anchor}, true);
        if (resolver->labels_may_move) {
            expr->symbol = symbols_new_anchor(resolver, binder->line, expr);
            expr->outer = NULL;
            expr->kind = EXPR_SYMBOL;
        }
        break;
    case EXPR_LOAD_HERE:
        become_value(expr, layout_load_address(resolver, binder->line), true);
        break;
    case EXPR_PAGE:
    case EXPR_LOAD_PAGE:
        bind_page(binder, expr);
        break;
    case EXPR_BACKWARD:
    case EXPR_FORWARD:
        expr->symbol = symbols_temporary(resolver, expr->name, expr->kind == EXPR_FORWARD);
        expr->outer = NULL;
        expr->kind = EXPR_SYMBOL;
        bind_symbol(binder, expr);
        break;
    case EXPR_UNARY:
        bind_unary(binder, expr);
        break;
    case EXPR_BINARY:
        bind_binary(binder, expr);
        break;
    case EXPR_PARENTHESES:
    case EXPR_BRACKETS:
        bind_group(binder, expr);
        break;
    case EXPR_EMPTY:
        reject(binder, expr, "expected a value");
        break;
    case EXPR_CLOSE_BRACE:
        expr->kind = EXPR_INVALID; // The opening brace has the error.
        break;
    case EXPR_OPEN_BRACE:
        reject(binder, expr, "only the values of a structure go in braces");
        break;
    default:
        break;
    }
}

Expr *bind_ahead(Resolver *resolver, Expr *expr, const Line *line, uint32_t ahead) {
    if (expr->kind != EXPR_VALUE) {
        bind_node(&(Binder){resolver, line, ahead, false}, expr);
    }
    return expr;
}

Expr *bind_expr(Resolver *resolver, Expr *expr, const Line *line) {
    return bind_ahead(resolver, expr, line, 0);
}

Expr *bind_live(Resolver *resolver, Expr *expr, const Line *line) {
    bind_node(&(Binder){resolver, line, 0, true}, expr);
    return expr;
}

void bind_finish(Resolver *resolver) {
    for (size_t i = 0; i < resolver->open_references.count; i++) {
        const OpenReference *open = &resolver->open_references.items[i];
        const Symbol *symbol = choose_any(resolver, open->expr);
        if (symbol) {
            resolver->program->references.items[open->index].symbol = symbol;
        }
    }
}
