#include "dialect/pyz80/locals.h"

#include "base/name_table.h"
#include "resolve/symbol/scope.h"

#include <ctype.h>
#include <stdlib.h>

typedef struct Definition {
    Name *name;
    const Line *line;
    const Origin *owner;
    uint32_t turn; // This is the number of the scope of a loop's turn, or 0 outside loops.
} Definition;

typedef VECTOR(Definition) DefinitionList;

// Until the last line has been read, a reference has a symbol of its own. That stands for the best
// definition so far.
typedef struct LocalReference {
    const DefinitionList *definitions;
    Symbol *symbol;
    Span span;
    char direction;
    VECTOR(uint32_t) turns;
} LocalReference;

typedef struct LocalLabels {
    NameTable by_name;
    VECTOR(LocalReference) references;
} LocalLabels;

static const Origin *owner_of(const Line *line) {
    while (line->origin->kind == ORIGIN_LOOP) {
        line = line->origin->site.line;
    }
    return line->origin;
}

static bool is_in_sight(const LocalReference *reference, const Definition *definition) {
    for (size_t i = 0; i < reference->turns.count; i++) {
        if (reference->turns.items[i] == definition->turn) {
            return true;
        }
    }
    return definition->turn == 0;
}

static Symbol *nearest(Resolver *resolver, const LocalReference *reference, const Line *line) {
    const DefinitionList *list = reference->definitions;
    const Origin *owner = owner_of(line);
    Name *best = NULL;
    long long least = 0;
    if (!resolver_spend(resolver, list->count * (1 + reference->turns.count) / 4, line)) {
        return NULL;
    }
    for (size_t i = 0; i < list->count; i++) {
        const Definition *definition = &list->items[i];
        const long long ahead = (long long)definition->line->number - line->number;
        const bool is_on_side =
            reference->direction == '\0' || (reference->direction == '+' ? ahead > 0 : ahead < 0);
        if (is_on_side && (!best || llabs(ahead) < least) && definition->owner == owner &&
            is_in_sight(reference, definition)) {
            best = definition->name;
            least = llabs(ahead);
        }
    }
    if (!best && reference->direction == '-' && owner->kind == ORIGIN_FILE && owner->site.line) {
        return nearest(resolver, reference, owner->site.line); // It may be above the INCLUDE.
    }
    return best ? scope_symbol_named(resolver, best) : NULL;
}

static void settle_references(Assembler *assembler, void *state) {
    const LocalLabels *locals = state;
    for (size_t i = 0; i < locals->references.count; i++) {
        const LocalReference *reference = &locals->references.items[i];
        Symbol *best = nearest(&assembler->resolver, reference, reference->span.line);
        if (best != reference->symbol->alias && reference->symbol->passed_over) {
            (void)report_error(assembler->diagnostics, reference->span,
                               "the nearest label of this name is below, but its value is needed "
                               "here; write @- for the one above");
        }
        reference->symbol->alias = best;
    }
}

static const StateKind locals_kind = {.size = sizeof(LocalLabels), .finish = settle_references};

static DefinitionList *definitions_of(Assembler *assembler, Text written) {
    LocalLabels *locals = assembler_state(assembler, &locals_kind);
    char *lower =
        (char *)arena_printf(assembler->arena, "@%.*s", (int)written.length, written.start);
    for (char *at = lower; *at; at++) {
        *at = (char)tolower((uint8_t)*at);
    }
    const Name *key = names_intern_string(&assembler->language.names, lower);
    DefinitionList *list = name_table_find(&locals->by_name, key);
    if (!list) {
        list = ARENA_NEW(assembler->arena, DefinitionList);
        name_table_put(assembler->arena, &locals->by_name, key, list);
    }
    return list;
}

Name *pyz80_define_local(Assembler *assembler, const Command *command) {
    const Scope *scope = assembler->resolver.scopes.expansion;
    const Definition definition = {
        macros_invent_name(&assembler->macros, command->label).first->name, command->line,
        owner_of(command->line), scope && scope->kind == SCOPE_LOOP ? scope->number : 0};
    DefinitionList *list = definitions_of(assembler, text_of(command->label->text + 1));
    VECTOR_PUSH(assembler->arena, list, definition);
    return definition.name;
}

Expr *pyz80_read_local(Assembler *assembler, const Token *first) {
    Parser *parser = &assembler->parser;
    LocalReference reference = {0};
    const char *start = first->text + 1;
    const Token *sign = parser->at;
    if (first->length == 1 && (token_is_attached(sign, '-') || token_is_attached(sign, '+'))) {
        const bool has_name = sign[1].kind >= TOKEN_NAME && !sign[1].blank_before;
        const Token *last = has_name ? sign + 1 : sign;
        while (has_name && last[1].kind >= TOKEN_NAME && !last[1].blank_before) {
            last++; // A name such as `1.a` is several tokens.
        }
        reference.direction = sign->sign;
        start = token_end(sign);
        parser_take_through(parser, last);
    }
    Expr *expr = parser_leaf(parser, EXPR_NAME);
    expr->name = macros_invent_name(&assembler->macros, first->name).first->name;
    reference.definitions = definitions_of(assembler, text_between(start, text_end(parser->last)));
    reference.span = parser_last_span(parser);
    reference.symbol = scope_symbol_named(&assembler->resolver, expr->name);
    for (const Scope *scope = assembler->resolver.scopes.expansion;
         scope && scope->kind == SCOPE_LOOP; scope = scope->outer) {
        VECTOR_PUSH(assembler->arena, &reference.turns, scope->number);
    }
    reference.symbol->alias = nearest(&assembler->resolver, &reference, reference.span.line);
    LocalLabels *locals = assembler_state(assembler, &locals_kind);
    VECTOR_PUSH(assembler->arena, &locals->references, reference);
    return expr;
}
