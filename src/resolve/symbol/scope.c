#include "resolve/symbol/scope.h"

#include "base/limits.h"

#include <ctype.h>

// The spelling of a name decides where it is looked for.
typedef enum {
    REACH_BLOCK,     // An ordinary name is sought in the enclosing blocks, then globally.
    REACH_LOCAL,     // .name is sought in the enclosing expansions, then under the last label.
    REACH_LABEL,     // @.name and .@name are sought under the last label, even inside a macro.
    REACH_EXPANSION, // It is sought in the enclosing expansions, then as an ordinary name.
    REACH_GLOBAL,    // @name is sought only globally.
} Reach;

// Collects the symbols that a name may mean, until one of them is defined.
typedef struct Search {
    Resolver *resolver;
    Expr *last;
    bool found;
} Search;

static Name *join(Resolver *resolver, const Name *prefix, const char *text, size_t length) {
    Buffer *spelling = &resolver->scopes.spelling;
    spelling->size = 0;
    if (prefix) {
        buffer_add(spelling, prefix->text, prefix->length);
    }
    buffer_add(spelling, text, length);
    resolver->work += spelling->size / sizeof(uint64_t);
    return names_intern(resolver->names, buffer_string(spelling), spelling->size);
}

static const Name *numbered_prefix(Resolver *resolver, uint32_t number) {
    Buffer *spelling = &resolver->scopes.spelling;
    spelling->size = 0;
    buffer_printf(spelling, "%u>", (unsigned)number);
    return names_intern(resolver->names, spelling->data, spelling->size);
}

static const Name *prefix_of(Resolver *resolver, Scope *scope) {
    if (!scope->prefix) {
        scope->prefix = numbered_prefix(resolver, scope->number);
    }
    return scope->prefix;
}

static Scope *open_scope(Resolver *resolver, ScopeKind kind, Scope *outer) {
    Scopes *scopes = &resolver->scopes;
    Scope *scope = scopes->unused ? scopes->unused : ARENA_NEW(resolver->arena, Scope);
    scopes->unused = scope->outer;
    *scope = (Scope){.outer = outer,
                     .kind = kind,
                     .number = ++scopes->count,
                     .depth = outer ? outer->depth + 1 : 1,
                     .outer_label = scopes->label};
    return scope;
}

static Scope *close_scope(Scopes *scopes, Scope *scope) {
    Scope *outer = scope->outer;
    scope->outer = scopes->unused;
    scopes->unused = scope;
    return outer;
}

// Lines are counted only when they are kept, and only then are the marks needed.
static void mark_module(Resolver *resolver, const Scope *scope, bool ends) {
    Program *program = resolver->program;
    if (scope->kind == SCOPE_MODULE && program->lines.count) {
        const Text name = {scope->prefix->text, scope->prefix->length - 1};
        VECTOR_PUSH(resolver->arena, &program->module_marks,
                    ((ModuleMark){(uint32_t)program->lines.count, name, ends}));
    }
}

void scope_enter_block(Resolver *resolver, ScopeKind kind, Span span, const Name *name) {
    Scopes *scopes = &resolver->scopes;
    Scope *scope = open_scope(resolver, kind, scopes->block);
    scope->span = span;
    scope->name = name;
    if (name) {
        const bool is_nested = scope->outer && !resolver->dialect->scope.modules_stand_apart;
        const Name *outer = is_nested ? prefix_of(resolver, scope->outer) : NULL;
        scope->prefix = join(resolver, join(resolver, outer, name->text, name->length),
                             resolver->dialect->scope.modules_are_flat ? "_" : ".", 1);
    }
    if (kind != SCOPE_PROCEDURE || resolver->dialect->scope.blocks_restart_locals) {
        scopes->label = join(resolver, prefix_of(resolver, scope), "_", 1);
    }
    scopes->block = scope;
    mark_module(resolver, scope, false);
    if (scope->depth > LIMIT_NESTING_DEPTH) {
        (void)report_fatal(resolver->diagnostics, span,
                           "scopes are nested deeper than the limit of %d", LIMIT_NESTING_DEPTH);
    }
}

void scope_leave_block(Resolver *resolver) {
    Scopes *scopes = &resolver->scopes;
    mark_module(resolver, scopes->block, true);
    scopes->label = scopes->block->outer_label;
    scopes->block = close_scope(scopes, scopes->block);
}

void scope_enter_expansion(Resolver *resolver, ScopeKind kind) {
    resolver->scopes.expansion = open_scope(resolver, kind, resolver->scopes.expansion);
    if (resolver->dialect->scope.blocks_restart_locals) {
        scope_restart_locals(resolver);
    }
}

void scope_leave_expansion(Resolver *resolver) {
    const ScopeOptions *options = &resolver->dialect->scope;
    if (options->blocks_restart_locals || options->expansions_restore_label) {
        resolver->scopes.label = resolver->scopes.expansion->outer_label;
    }
    resolver->scopes.expansion = close_scope(&resolver->scopes, resolver->scopes.expansion);
}

void scope_restart_locals(Resolver *resolver) {
    resolver->scopes.label = numbered_prefix(resolver, ++resolver->scopes.count);
}

Symbol *scope_symbol_named(Resolver *resolver, Name *name) {
    const ScopeOptions *options = &resolver->dialect->scope;
    if (!name->symbol && options->ignores_case && !options->prefers_exact_case) {
        const Name *other = NULL;
        while (!name->symbol && (other = names_next_spelling(resolver->names, name, other))) {
            name->symbol = other->symbol;
        }
    }
    if (!name->symbol) {
        name->symbol = ARENA_NEW(resolver->arena, Symbol);
        name->symbol->name = name;
    }
    return name->symbol;
}

static Symbol *symbol_under(Resolver *resolver, const Name *prefix, const Name *name) {
    return scope_symbol_named(resolver, join(resolver, prefix, name->text, name->length));
}

// Without a dot between, `11$` under `x` would be `1$` under `x1`.
static Symbol *symbol_under_label(Resolver *resolver, const Name *name) {
    const Name *label = resolver->scopes.label;
    const bool needs_dot = label && name->text[0] != '.' && name->text[0] != '@';
    return symbol_under(resolver, needs_dot ? join(resolver, label, ".", 1) : label, name);
}

static Symbol *symbol_in(Resolver *resolver, Scope *scope, const Name *name) {
    return symbol_under(resolver, prefix_of(resolver, scope), name);
}

static Name *without_at_sign(Resolver *resolver, const Name *name) {
    if (name->text[0] == '.') {
        return join(resolver, names_intern_string(resolver->names, "."), name->text + 2,
                    name->length - 2);
    }
    return names_intern(resolver->names, name->text + 1, name->length - 1);
}

static Reach reach_of(const Dialect *dialect, const Name *name) {
    const char first = name->text[0];
    const char local_prefix =
        (char)(dialect->scope.local_prefix ? dialect->scope.local_prefix : '.');
    if (first == '.' && name->text[1] == '@' && dialect->scope.at_sign == AT_GLOBAL) {
        return REACH_LABEL;
    }
    if ((first == local_prefix && dialect->scope.locals != LOCALS_NONE) ||
        isdigit((uint8_t)first)) {
        return REACH_LOCAL;
    }
    if (first == '@' && name->length > 1) {
        if (dialect->scope.at_sign == AT_LOCAL) {
            return REACH_EXPANSION;
        }
        if (dialect->scope.at_sign == AT_OPTIONAL || dialect->scope.at_sign == AT_GLOBAL) {
            return name->text[1] == '.' ? REACH_LABEL : REACH_GLOBAL;
        }
    }
    return dialect->scope.macro_labels_are_local ? REACH_EXPANSION : REACH_BLOCK;
}

static bool expansions_own_locals(const Dialect *dialect) {
    return dialect->scope.locals == LOCALS_AFTER_LABEL || dialect->scope.locals == LOCALS_IN_FILE;
}

// Lets `outer` mean `inner` for as long as nothing else has a claim to it.
static Symbol *export_as(Symbol *outer, Symbol *inner) {
    if (outer->kind == SYMBOL_UNDEFINED && outer != inner) {
        if (outer->alias && outer->alias != inner) {
            outer->ambiguous = true;
        }
        outer->alias = inner;
    }
    return inner;
}

static bool is_declared(const Scope *scope, const Name *name) {
    for (size_t i = 0; i < scope->declared.count; i++) {
        if (scope->declared.items[i] == name) {
            return true;
        }
    }
    return false;
}

static Symbol *target_in_block(Resolver *resolver, Scope *block, Name *name, SymbolKind kind) {
    if (!block) {
        return scope_symbol_named(resolver, name);
    }
    if (block->kind == SCOPE_MODULE || is_declared(block, name)) {
        return symbol_in(resolver, block, name);
    }
    Symbol *outer = target_in_block(resolver, block->outer, name, kind);
    if (kind == SYMBOL_VARIABLE) {
        return outer;
    }
    Symbol *inner = symbol_in(resolver, block, name);
    if (block->kind == SCOPE_TEST) {
        return inner;
    }
    VECTOR_PUSH(resolver->arena, &resolver->scopes.exported, outer);
    return export_as(outer, inner);
}

static Symbol *local_target(Resolver *resolver, Scope *expansion, Name *name, SymbolKind kind) {
    if (expansion && expansion->kind == SCOPE_LOOP) {
        // A variable outlives the turn that sets it, and so does a label that only one turn has.
        Symbol *outer = local_target(resolver, expansion->outer, name, kind);
        return kind == SYMBOL_VARIABLE ? outer
                                       : export_as(outer, symbol_in(resolver, expansion, name));
    }
    if (expansion) {
        return symbol_in(resolver, expansion, name);
    }
    if (resolver->dialect->scope.locals != LOCALS_OPTIONAL) {
        return symbol_under_label(resolver, name);
    }
    const Scope *block = resolver->scopes.block;
    if (kind == SYMBOL_VARIABLE || (block && is_declared(block, name))) {
        return target_in_block(resolver, resolver->scopes.block, name, kind);
    }
    return export_as(scope_symbol_named(resolver, name), symbol_under_label(resolver, name));
}

static Symbol *global_target(Resolver *resolver, Name *name, SymbolKind kind) {
    Symbol *plain = scope_symbol_named(resolver, without_at_sign(resolver, name));
    const bool reassigns = kind == SYMBOL_VARIABLE && plain->kind == SYMBOL_VARIABLE;
    if (resolver->dialect->scope.at_sign == AT_GLOBAL || reassigns) {
        return plain;
    }
    return export_as(plain, scope_symbol_named(resolver, name));
}

static Symbol *find_target(Resolver *resolver, Reach reach, Name *name, SymbolKind kind) {
    Scopes *scopes = &resolver->scopes;
    switch (reach) {
    case REACH_LOCAL:
        return local_target(resolver,
                            expansions_own_locals(resolver->dialect) ? scopes->expansion : NULL,
                            name, kind);
    case REACH_LABEL:
        return symbol_under_label(resolver, without_at_sign(resolver, name));
    case REACH_GLOBAL:
        return global_target(resolver, name, kind);
    default:
        if (reach == REACH_EXPANSION && scopes->expansion) {
            return symbol_in(resolver, scopes->expansion, name);
        }
        return target_in_block(resolver, scopes->block, name, kind);
    }
}

// LOCAL in a macro renames a label to ??NUMBER_name.
static bool is_generated(const Name *name) {
    return name->text[0] == '?' && name->text[1] == '?' && isdigit((uint8_t)name->text[2]);
}

// The prefix of a nameless scope ends in '>', which no source can spell.
static bool is_in_nameless_scope(const Name *name) {
    return strchr(name->text, '>') != NULL;
}

void scope_drop_at_sign(Resolver *resolver, Symbol *symbol) {
    if (symbol->name->text[0] == '@' && resolver->dialect->scope.at_sign == AT_OPTIONAL) {
        (void)export_as(scope_symbol_named(resolver, without_at_sign(resolver, symbol->name)),
                        symbol);
    }
}

Symbol *scope_target(Resolver *resolver, Name *name, SymbolKind kind) {
    const Dialect *dialect = resolver->dialect;
    const Reach reach = reach_of(dialect, name);
    Symbol *symbol = find_target(resolver, reach, name, kind);
    symbol->local = reach == REACH_LOCAL || reach == REACH_LABEL;
    if (symbol->local) {
        scope_drop_at_sign(resolver, symbol);
    }
    symbol->hidden =
        is_generated(name) || (symbol->name != name && is_in_nameless_scope(symbol->name));

    const bool labels_own_locals =
        dialect->scope.locals != LOCALS_IN_MODULE && dialect->scope.locals != LOCALS_IN_FILE;
    const bool starts_scope = kind == SYMBOL_LABEL || dialect->scope.equate_starts_scope;
    if (labels_own_locals && starts_scope && !symbol->local && !is_generated(name)) {
        resolver->scopes.label = symbol->name;
    }
    return symbol;
}

static void consider(Search *search, Symbol *symbol) {
    if (search->found) {
        return;
    }
    if (search->last->symbol) {
        search->last->outer = ARENA_NEW(search->resolver->arena, Expr);
        search->last = search->last->outer;
    }
    search->last->symbol = symbol;
    search->found = symbol->kind != SYMBOL_UNDEFINED;
}

static void consider_scopes(Search *search, Scope *scope, const Name *name) {
    for (; scope && !search->found; scope = scope->outer) {
        consider(search, symbol_in(search->resolver, scope, name));
        search->found = search->found || is_declared(scope, name);
        search->resolver->work += WORK_PER_LINE;
        if (scope->kind == SCOPE_MODULE && search->resolver->dialect->scope.modules_hide_outer) {
            break;
        }
    }
}

static void consider_ordinary(Search *search, Name *name) {
    consider_scopes(search, search->resolver->scopes.block, name);
    consider(search, scope_symbol_named(search->resolver, name));
}

void scope_look_up(Resolver *resolver, Expr *expr) {
    const Dialect *dialect = resolver->dialect;
    const Scopes *scopes = &resolver->scopes;
    Name *name = expr->name;
    Search search = {resolver, expr, false};
    expr->kind = EXPR_SYMBOL;
    expr->symbol = NULL;
    expr->outer = NULL;
    switch (reach_of(dialect, name)) {
    case REACH_LOCAL:
        consider_scopes(&search, expansions_own_locals(dialect) ? scopes->expansion : NULL, name);
        consider(&search, symbol_under_label(resolver, name));
        if (dialect->scope.locals == LOCALS_OPTIONAL) {
            consider_ordinary(&search, name);
        }
        break;
    case REACH_LABEL:
        consider(&search, symbol_under_label(resolver, without_at_sign(resolver, name)));
        break;
    case REACH_GLOBAL:
        if (dialect->scope.at_sign == AT_OPTIONAL) {
            consider(&search, scope_symbol_named(resolver, name));
        }
        consider(&search, scope_symbol_named(resolver, without_at_sign(resolver, name)));
        break;
    case REACH_EXPANSION:
        consider_scopes(&search, scopes->expansion, name);
        consider_ordinary(&search, name);
        break;
    case REACH_BLOCK:
        consider_ordinary(&search, name);
        break;
    }
}

Expr scope_reference(Resolver *resolver, Name *name) {
    Expr reference = {.kind = EXPR_NAME, .name = name};
    scope_look_up(resolver, &reference);
    return reference;
}

void scope_finish(Resolver *resolver) {
    const SymbolList *exported = &resolver->scopes.exported;
    for (size_t i = 0; i < exported->count; i++) {
        const Symbol *outer = exported->items[i];
        const bool is_unique = outer->kind == SYMBOL_UNDEFINED && !outer->ambiguous;
        if (is_unique && outer->alias->hidden && !is_in_nameless_scope(outer->name) &&
            !is_generated(outer->name)) {
            Name *name = names_intern(resolver->names, outer->name->text, outer->name->length);
            name->symbol = outer->alias;
            name->symbol->name = name;
            name->symbol->hidden = false;
        }
    }
}
