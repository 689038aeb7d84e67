#include "resolve/layout/sizes.h"

#include "resolve/layout/layout.h"
#include "resolve/layout/paging.h"
#include "resolve/layout/sections.h"
#include "resolve/symbol/symbols.h"

typedef struct SymbolSize {
    size_t mark; // This is an index into the marks of the label's section.
    bool is_known;
    Value size;
} SymbolSize;

static void add_mark(Resolver *resolver, const Symbol *symbol, SizeMarkKind kind) {
    const Layout *layout = &resolver->layout;
    if (!layout->in_test) {
        const SizeMark mark = {symbol, layout->tail, kind};
        VECTOR_PUSH(resolver->arena, &sections_progress(resolver, layout->section)->marks, mark);
    }
}

static void keep_stored_address(Resolver *resolver, const Symbol *label) {
    const Expr load = expr_of_value(layout_load_address(resolver, label->line));
    Symbol *stored = symbols_new_anchor(resolver, label->line, &load);
    stored->section = label->section;
    stored->bank = paging_page_at(resolver, load.value, label->line);
    name_table_put(resolver->arena, &resolver->stored_labels, label, stored);
}

void sizes_mark_symbol(Resolver *resolver, const Symbol *symbol) {
    const bool is_label = symbol->kind == SYMBOL_LABEL;
    if (is_label || resolver->dialect->scope.sizes_follow_nesting) {
        add_mark(resolver, symbol, symbol->local || symbol->hidden ? MARK_LOCAL : MARK_MAIN);
    }
    if (is_label && resolver->layout.phase.line) {
        keep_stored_address(resolver, symbol);
    }
}

void sizes_mark(Resolver *resolver, const Line *line, SizeMarkKind kind) {
    const bool needs_depth = kind == MARK_LOCAL || kind == MARK_MAIN;
    add_mark(resolver, needs_depth ? symbols_new_anchor(resolver, line, NULL) : NULL, kind);
}

void sizes_set(Resolver *resolver, const Symbol *symbol, uint32_t size) {
    SymbolSize *entry = ARENA_NEW(resolver->arena, SymbolSize);
    *entry = (SymbolSize){.is_known = true, .size.number = size};
    name_table_put(resolver->arena, &resolver->symbol_sizes, symbol, entry);
}

Symbol *sizes_stored_label(const Resolver *resolver, Symbol *label) {
    Symbol *stored = name_table_find(&resolver->stored_labels, label);
    return stored ? stored : label;
}

static void index_labels(Resolver *resolver, SectionProgress *progress) {
    for (; progress->marks_indexed < progress->marks.count; progress->marks_indexed++) {
        const Symbol *label = progress->marks.items[progress->marks_indexed].symbol;
        if (label && label->kind == SYMBOL_LABEL &&
            !name_table_find(&resolver->symbol_sizes, label)) {
            SymbolSize *entry = ARENA_NEW(resolver->arena, SymbolSize);
            entry->mark = progress->marks_indexed;
            name_table_put(resolver->arena, &resolver->symbol_sizes, label, entry);
        }
    }
}

// Returns the file or the macro expansion that a line is in, whatever loops lie between.
static const Origin *body_of(const Line *line) {
    const Origin *origin = line->origin;
    while (origin->kind != ORIGIN_FILE && origin->kind != ORIGIN_MACRO) {
        origin = origin->site.line->origin;
    }
    return origin;
}

static bool is_within(const Line *line, const Origin *body) {
    while (line && line->origin != body) {
        line = line->origin->site.line;
    }
    return line != NULL;
}

static bool mark_ends(const Resolver *resolver, const SizeMark *start, const SizeMark *mark) {
    if (!resolver->dialect->scope.sizes_follow_nesting) {
        return mark->kind == MARK_MAIN || mark->kind == MARK_HARD;
    }
    if (mark->kind != MARK_LOCAL && mark->kind != MARK_MAIN) {
        return mark->kind == MARK_HARD;
    }
    const Origin *body = body_of(start->symbol->line);
    return body_of(mark->symbol->line) == body &&
           (mark->kind == MARK_MAIN || start->kind == MARK_LOCAL);
}

static void add_statement(Resolver *resolver, const Statement *statement, Value *size) {
    size->number += statement->size;
    if (statement->kind == STATEMENT_SPACE && statement->size == 0) { // It may refer forward.
        Expr before = expr_of_value(*size);
        const Expr after = expr_of_operation(OP_ADVANCE, &before, statement->arguments->values[0]);
        *size = (Value){0, symbols_new_anchor(resolver, statement->line, &after)};
    }
}

// Adds the statements between two marks. Returns true if the label ends among them.
static bool add_statements(Resolver *resolver, const Symbol *label, Statement *const *from,
                           Statement *const *to, Value *size) {
    const Origin *body =
        resolver->dialect->scope.sizes_follow_nesting ? body_of(label->line) : NULL;
    for (; from != to; from = &(*from)->next) {
        if ((*from)->kind == STATEMENT_ORIGIN || (body && !is_within((*from)->line, body)) ||
            !resolver_spend(resolver, 1, label->line)) {
            return true;
        }
        add_statement(resolver, *from, size);
    }
    return false;
}

// Returns false if the label's end has not been read yet.
static bool add_up(Resolver *resolver, const SectionProgress *progress, SymbolSize *entry) {
    const SizeMark *start = &progress->marks.items[entry->mark];
    const SizeMark *last = &VECTOR_LAST(&progress->marks);
    entry->size = (Value){0};
    for (const SizeMark *mark = start; mark < last; mark++) {
        if (mark->kind != MARK_LEFT &&
            add_statements(resolver, start->symbol, mark->next, mark[1].next, &entry->size)) {
            return true;
        }
        if (mark_ends(resolver, start, mark + 1) ||
            !resolver_spend(resolver, 1, start->symbol->line)) {
            return true;
        }
    }
    return resolver->source_has_ended;
}

SizeResult sizes_of(Resolver *resolver, const Symbol *symbol, Value *size) {
    SectionProgress *progress =
        symbol->section ? sections_progress(resolver, symbol->section) : NULL;
    if (progress) {
        index_labels(resolver, progress);
    }
    SymbolSize *entry = name_table_find(&resolver->symbol_sizes, symbol);
    if (!entry) {
        return SIZE_NONE;
    }
    if (!entry->is_known && progress) {
        entry->is_known = add_up(resolver, progress, entry);
    }
    *size = entry->size;
    return entry->is_known ? SIZE_FOUND : SIZE_NOT_YET;
}
