#include "resolve/symbol/symbols.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/layout/layout.h"
#include "resolve/layout/paging.h"
#include "resolve/layout/sizes.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/scope.h"

static void set_value(Resolver *resolver, Symbol *symbol, const Expr *value) {
    const bool is_address = symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_ANCHOR;
    symbol->movable = resolver->labels_may_move && (is_address || value->kind != EXPR_VALUE);
    symbol->positional = value->positional;
    symbol->is_fraction = value->is_fraction;
    symbol->is_string = false;
    symbol->lacks_number = false;
    if (value->kind == EXPR_VALUE) {
        symbol->expr = NULL;
        symbol->state = STATE_KNOWN;
        symbol->value = value->value;
        if (resolver->dialect->expression.arithmetic == ARITHMETIC_SIGNED_64 &&
            !value->is_fraction) { // A symbol is narrower than the operators.
            symbol->value.number = arithmetic_integer(value->value.number);
        }
    } else if (value->kind == EXPR_INVALID) {
        symbol->state = STATE_FAILED;
    } else {
        symbol->state = STATE_PENDING;
        symbol->expr = expr_copy(resolver->arena, value);
        symbol->blocker = NULL;
    }
    if (symbol->state == STATE_PENDING || (symbol->state == STATE_KNOWN && symbol->value.anchor)) {
        VECTOR_PUSH(resolver->arena, &resolver->pending, symbol);
    }
}

static void place(Resolver *resolver, Symbol *symbol, Span span, SymbolKind kind) {
    symbol->kind = kind;
    symbol->line = span.line;
    symbol->offset = span.offset;
    symbol->length = span.length;
    symbol->bank = NO_BANK;
    if (kind == SYMBOL_LABEL) {
        symbol->section = resolver->layout.in_test ? NULL : resolver->layout.section;
        symbol->bank = resolver->layout.phase_bank;
    }
}

static void record_definition(Resolver *resolver, const Symbol *symbol, Span span) {
    if (resolver->keep_references && !symbol->announced) {
        const bool known =
            symbol->state == STATE_KNOWN && !symbol->value.anchor && !symbol->is_fraction;
        const Reference definition = {span, symbol, true, known,
                                      known ? arithmetic_integer(symbol->value.number) : 0};
        VECTOR_PUSH(resolver->arena, &resolver->program->references, definition);
    }
}

// A value that is not known yet gets a symbol of its own, which later assignments leave alone.
static void assign(Resolver *resolver, Symbol *variable, Span span, const Expr *value) {
    if (value->kind == EXPR_VALUE || value->kind == EXPR_INVALID) {
        set_value(resolver, variable, value);
        return;
    }
    Symbol *version = ARENA_NEW(resolver->arena, Symbol);
    version->name = variable->name;
    place(resolver, version, span, SYMBOL_CONSTANT);
    set_value(resolver, version, value);
    set_value(resolver, variable,
              &(Expr){.kind = EXPR_SYMBOL, .positional = value->positional, .symbol = version});
}

// Values that cannot be compared yet are compared once the program is placed.
static bool may_repeat(Resolver *resolver, Symbol *symbol, Span span, const Expr *value) {
    if (!resolver->dialect->scope.equates_may_repeat || symbol->kind != SYMBOL_CONSTANT ||
        symbol->lacks_number) {
        return false;
    }
    if (symbol->state == STATE_KNOWN && value->kind == EXPR_VALUE &&
        symbol->value.anchor == value->value.anchor) {
        return symbol->value.number == value->value.number;
    }
    Expr first = {.kind = EXPR_SYMBOL, .symbol = symbol};
    Expr again = *value;
    Expr same = expr_of_operation(OP_EQUAL, &first, &again);
    same.positional = true;
    layout_assert(resolver, span.line, &same, "the name is already defined, with another value");
    return true;
}

static void report_duplicate(Resolver *resolver, const Symbol *symbol, Span span) {
    Diagnostic *error = report_error(resolver->diagnostics, span, "'%.*s' is already defined",
                                     (int)span.length, span.line->text + span.offset);
    report_note(resolver->diagnostics, error, symbol_span(symbol), "first defined here");
    if (span.line->origin->kind != ORIGIN_FILE && symbol->line->number == span.line->number) {
        report_note(resolver->diagnostics, error, NOWHERE,
                    "each expansion defines it again; declare it LOCAL, or start it with a dot");
    }
}

static void reassign(Resolver *resolver, Symbol *variable, Span span, const Expr *value) {
    // An equate that turns into a variable has been used by reference while its value was unknown.
    const bool was_shared =
        variable->kind == SYMBOL_CONSTANT && variable->state == STATE_PENDING && variable->used;
    if (resolver->layout.in_test && !variable->saved) {
        VECTOR_PUSH(resolver->arena, &resolver->saved_variables,
                    ((SavedVariable){variable, *variable}));
        variable->saved = true;
    }
    variable->kind = SYMBOL_VARIABLE;
    if (variable->used_early || was_shared) {
        variable->used_early = false;
        (void)report_warning(resolver->diagnostics, WARNING_EARLY_USE, span,
                             "'%s' changes here, but was used before its first assignment; that "
                             "use gets its last value",
                             variable->name->text);
    }
    assign(resolver, variable, span, value);
}

static const Expr *use_of(const Symbol *symbol, const Expr *expr) {
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY) {
        const Expr *use = use_of(symbol, expr->left);
        if (!use && expr->kind == EXPR_BINARY) {
            use = use_of(symbol, expr->right);
        }
        return use;
    }
    return expr->kind == EXPR_SYMBOL && expr->symbol == symbol ? expr : NULL;
}

static void assign_first(Resolver *resolver, Symbol *variable, Span span, const Expr *value) {
    const Expr *own_use = use_of(variable, value);
    if (own_use) {
        (void)report_error(resolver->diagnostics, expr_span(own_use, span.line),
                           "undefined symbol '%s': this is its first assignment",
                           variable->name->text);
        variable->used_early = false;
    }
    assign(resolver, variable, span, own_use ? &(Expr){.kind = EXPR_INVALID} : value);
}

static void define_first(Resolver *resolver, Symbol *symbol, Span span, SymbolKind kind,
                         const Expr *value) {
    if (symbol->passed_over) {
        (void)report_error(resolver->diagnostics, span,
                           "'%s' is defined too late: a condition or a count above has "
                           "already taken that name to mean another symbol",
                           symbol->name->text);
    }
    place(resolver, symbol, span, kind);
    sizes_mark_symbol(resolver, symbol);
    if (kind == SYMBOL_VARIABLE) {
        assign_first(resolver, symbol, span, value);
        return;
    }
    set_value(resolver, symbol, value);
}

static bool can_change(const Resolver *resolver, const Symbol *symbol) {
    return symbol->kind == SYMBOL_VARIABLE ||
           (symbol->kind == SYMBOL_CONSTANT && resolver->dialect->scope.equates_may_change);
}

static Symbol *define(Resolver *resolver, Symbol *symbol, Span span, SymbolKind kind,
                      const Expr *value) {
    resolver->definitions++;
    if (symbol->kind == SYMBOL_UNDEFINED) {
        define_first(resolver, symbol, span, kind, value);
    } else if (kind == SYMBOL_VARIABLE && can_change(resolver, symbol)) {
        reassign(resolver, symbol, span, value);
    } else {
        if (kind != SYMBOL_CONSTANT || !may_repeat(resolver, symbol, span, value)) {
            report_duplicate(resolver, symbol, span);
        }
        return NULL;
    }
    paging_find_page(resolver, symbol);
    record_definition(resolver, symbol, span);
    return symbol;
}

Symbol *symbols_define(Resolver *resolver, Name *name, Span span, SymbolKind kind,
                       const Expr *value) {
    return define(resolver, scope_target(resolver, name, kind), span, kind, value);
}

void symbols_announce(Resolver *resolver, Symbol *symbol, Span span) {
    if (symbol->kind == SYMBOL_UNDEFINED) {
        record_definition(resolver, symbol, span);
        symbol->announced = true;
    }
}

void symbols_note_use(Resolver *resolver, Name *name, Span span) {
    if (!resolver->keep_references) {
        return;
    }
    const Expr reference = scope_reference(resolver, name);
    const Reference use = {.span = span, .symbol = choose_exact(&reference)};
    if (use.symbol) {
        VECTOR_PUSH(resolver->arena, &resolver->program->references, use);
    }
}

void symbols_give_text(Resolver *resolver, Symbol *symbol, const Expr *string, bool has_number) {
    symbol->expr = expr_copy(resolver->arena, string);
    symbol->is_string = true;
    symbol->lacks_number = !has_number;
    resolver->has_strings |= !has_number || string->string.size != 1;
    if (resolver->keep_references && !has_number) {
        VECTOR_LAST(&resolver->program->references).has_value = false;
    }
}

Symbol *symbols_update(Resolver *resolver, Name *name, Span span, const Expr *value) {
    if (!resolver->scopes.block || resolver->dialect->scope.modules_hide_outer) {
        return NULL;
    }
    const Expr reference = scope_reference(resolver, name);
    Symbol *read = choose_exact(&reference);
    if (!read || read == reference.symbol || read->kind != SYMBOL_VARIABLE) {
        return NULL;
    }
    return define(resolver, read, span, SYMBOL_VARIABLE, value);
}

void symbols_restore_variables(Resolver *resolver) {
    for (; resolver->saved_variables.count; resolver->saved_variables.count--) {
        SavedVariable *saved = &VECTOR_LAST(&resolver->saved_variables);
        saved->before.used = saved->variable->used;
        *saved->variable = saved->before;
    }
}

void symbols_define_member(Resolver *resolver, const Symbol *owner, const Name *member, Span span,
                           const Expr *value) {
    const char *full_name = arena_printf(resolver->arena, "%s.%s", owner->name->text, member->text);
    Symbol *symbol = scope_symbol_named(resolver, names_intern_string(resolver->names, full_name));
    symbol->local = true;
    symbol->hidden = owner->hidden;
    symbol->of_structure = owner->kind != SYMBOL_LABEL;
    scope_drop_at_sign(resolver, symbol);
    (void)define(resolver, symbol, span,
                 owner->kind == SYMBOL_LABEL ? SYMBOL_LABEL : SYMBOL_CONSTANT, value);
}

// The next definition of `1` waits under `1>`, and the last is under `1<`. No source can spell
// either, so an ordinary look-up never finds these nameless symbols.
static Name *holder_of(Resolver *resolver, const Name *number, bool forward) {
    Buffer *spelling = &resolver->scopes.spelling;
    spelling->size = 0;
    buffer_add(spelling, number->text, number->length);
    buffer_add_char(spelling, forward ? '>' : '<');
    return names_intern(resolver->names, spelling->data, spelling->size);
}

Symbol *symbols_temporary(Resolver *resolver, Name *number, bool forward) {
    Name *holder = holder_of(resolver, number, forward);
    if (!holder->symbol) {
        holder->symbol = ARENA_NEW(resolver->arena, Symbol);
        holder->symbol->hidden = true;
        holder->symbol->local = true;
    }
    return holder->symbol;
}

void symbols_define_temporary(Resolver *resolver, Name *number, Span span, const Expr *value) {
    Symbol *symbol = symbols_temporary(resolver, number, true);
    holder_of(resolver, number, false)->symbol = symbol;
    holder_of(resolver, number, true)->symbol = NULL;
    if (resolver->layout.in_test) { // The test runner finds labels by their names.
        Name *name = names_intern_string(
            resolver->names,
            arena_printf(resolver->arena, "%u>%s", ++resolver->scopes.count, number->text));
        name->symbol = symbol;
        name->symbol->name = name;
    }
    place(resolver, symbol, span, SYMBOL_LABEL);
    set_value(resolver, symbol, value);
    paging_find_page(resolver, symbol);
    record_definition(resolver, symbol, span);
}

bool symbols_is_defined(Resolver *resolver, Name *name) {
    const Expr reference = scope_reference(resolver, name);
    return choose_exact(&reference) != NULL || reference.symbol->external;
}

bool symbols_is_used(Resolver *resolver, Name *name) {
    const Expr reference = scope_reference(resolver, name);
    const Symbol *defined = choose_exact(&reference);
    return reference.symbol->used_early || (defined && defined->used);
}

Symbol *symbols_new_anchor(Resolver *resolver, const Line *line, const Expr *address) {
    Symbol *anchor = ARENA_NEW(resolver->arena, Symbol);
    place(resolver, anchor, (Span){.line = line}, SYMBOL_ANCHOR);
    if (address) {
        set_value(resolver, anchor, address);
    }
    return anchor;
}

void symbols_settle_anchor(Symbol *anchor, SymbolState state, uint32_t value) {
    if (anchor && anchor->state == STATE_PENDING) {
        anchor->state = state;
        anchor->value = (Value){.number = value};
    }
}
