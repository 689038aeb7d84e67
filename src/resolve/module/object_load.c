#include "resolve/module/object_load.h"

#include "resolve/emit/fixup.h"
#include "resolve/layout/layout.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"
#include "resolve/symbol/scope.h"
#include "resolve/symbol/symbols.h"

enum { SIGN_OF_WORD = 0x8000 };

typedef struct Loader {
    Resolver *resolver;
    const RelModule *object;
    const Line *line;
    Fragment **fragments; // Each segment of the object has one, which is NULL for the absolute one.
} Loader;

void object_describe(Buffer *out, const RelModule *object) {
    buffer_printf(out, "; module %s\n", object->name.text);
    for (size_t i = 0; i < object->publics.count; i++) {
        buffer_printf(out, "; public %s\n", object->publics.items[i].name.text);
    }
    for (size_t i = 0; i < object->externals.count; i++) {
        buffer_printf(out, "; extern %s\n", object->externals.items[i].text);
    }
}

// Each line of the summary ends in a name.
static Span span_of_name(const Line *line, const RelName *name) {
    const uint32_t length = (uint32_t)strlen(name->text);
    return (Span){line, (uint32_t)line_length(line) - length, length};
}

static Symbol *symbol_named(Resolver *resolver, const RelName *name) {
    return scope_symbol_named(resolver, names_intern_string(resolver->names, name->text));
}

static Expr *keep(const Loader *loader, Expr expr) {
    Expr *kept = ARENA_NEW(loader->resolver->arena, Expr);
    *kept = expr;
    return kept;
}

static Expr *address_of(const Loader *loader, RelAddress address) {
    const Fragment *fragment = loader->fragments[address.segment];
    Expr *expr = keep(loader, fragment ? sections_start(fragment->section) : expr_of_number(0));
    expr->value.number = address.offset;
    return expr;
}

static Expr *with_number(const Loader *loader, Operator op, Expr *left, Number number) {
    return keep(loader, expr_of_operation(op, left, keep(loader, expr_of_number(number))));
}

// The formula is of unsigned words, whatever the arithmetic of the dialect.
static Expr *as_word(const Loader *loader, Expr *expr) {
    return with_number(loader, OP_AND, expr, UINT16_MAX);
}

static Expr *operate(const Loader *loader, RelTermKind kind, Expr *const *operands) {
    static const Operator operators[] = {
        [REL_TERM_HIGH] = OP_HIGH,         [REL_TERM_LOW] = OP_LOW,
        [REL_TERM_NOT] = OP_COMPLEMENT,    [REL_TERM_NEGATE] = OP_NEGATE,
        [REL_TERM_SUBTRACT] = OP_SUBTRACT, [REL_TERM_ADD] = OP_ADD,
        [REL_TERM_MULTIPLY] = OP_MULTIPLY, [REL_TERM_DIVIDE] = OP_DIVIDE,
        [REL_TERM_MODULO] = OP_MODULO,
    };
    const Expr result = {.kind = rel_operand_count(kind) == 1 ? EXPR_UNARY : EXPR_BINARY,
                         .op = operators[kind],
                         .left = operands[0],
                         .right = rel_operand_count(kind) == 1 ? NULL : operands[1]};
    return as_word(loader, keep(loader, result));
}

// If the name stays undefined, the error shows its line of the summary.
static Expr *external_of(const Loader *loader, const RelName *name, const Line **line) {
    Symbol *symbol = symbol_named(loader->resolver, name);
    symbol->used_early = true;
    if (*line == loader->line) {
        *line = symbol->line;
    }
    const Expr use = {.kind = EXPR_SYMBOL,
                      .positional = true,
                      .offset = symbol->offset,
                      .length = symbol->length,
                      .symbol = symbol};
    if (*line == symbol->line) {
        return keep(loader, use);
    }
    // An expression has only one line, so a second external is reached through an equate.
    Symbol *equate = ARENA_NEW(loader->resolver->arena, Symbol);
    *equate = (Symbol){.line = symbol->line, .expr = keep(loader, use), .kind = SYMBOL_CONSTANT};
    VECTOR_PUSH(loader->resolver->arena, &loader->resolver->pending, equate);
    return keep(loader, (Expr){.kind = EXPR_SYMBOL, .positional = true, .symbol = equate});
}

static Fixup fixup_of(const Loader *loader, const RelPatch *patch) {
    Fixup fixup = {.line = loader->line, .position = patch->position, .width = patch->width};
    Expr *stack[REL_MOST_TERMS] = {0};
    size_t depth = 0;
    for (const RelTerm *term = patch->terms; term < patch->terms + patch->term_count; term++) {
        depth -= rel_operand_count(term->kind);
        if (term->kind == REL_TERM_ADDRESS) {
            stack[depth] = address_of(loader, term->address);
        } else if (term->kind == REL_TERM_EXTERNAL) {
            stack[depth] = external_of(loader, &term->external, &fixup.line);
        } else {
            stack[depth] = operate(loader, term->kind, &stack[depth]);
        }
        depth++;
    }
    fixup.expr = stack[0];
    if (patch->width == 1) { // FFFFh is -1, and so fits.
        Expr *raised = as_word(loader, with_number(loader, OP_ADD, fixup.expr, SIGN_OF_WORD));
        fixup.expr = with_number(loader, OP_SUBTRACT, raised, SIGN_OF_WORD);
    } else if (patch->terms->kind == REL_TERM_ADDRESS) { // An offset below the segment wraps.
        fixup.expr = as_word(loader, fixup.expr);
    }
    return fixup;
}

static void load_chunk(const Loader *loader, const RelChunk *chunk) {
    Resolver *resolver = loader->resolver;
    segments_enter(resolver, loader->fragments[chunk->start.segment], loader->line);
    layout_origin(resolver, loader->line, address_of(loader, chunk->start));
    Statement *statement = layout_add(resolver, loader->line, STATEMENT_DATA, chunk->size);
    statement->bytes = memcpy(arena_alloc(resolver->arena, chunk->size), chunk->bytes, chunk->size);
    for (size_t i = 0; i < chunk->patches.count && resolver_spend(resolver, 1, loader->line); i++) {
        Fixup *fixup = ARENA_NEW(resolver->arena, Fixup);
        *fixup = fixup_of(loader, &chunk->patches.items[i]);
        fixup->next = statement->fixups;
        statement->fixups = fixup;
    }
}

static Fragment *declare_segment(const Loader *loader, size_t index) {
    Resolver *resolver = loader->resolver;
    const RelSegment *segment = &loader->object->segments.items[index];
    const Span span = span_of_name(loader->line, &loader->object->name);
    if (index >= REL_FIRST_COMMON) {
        const char *name = segment->name.text + strspn(segment->name.text, " ");
        return segments_fragment(
            resolver, SEGMENT_COMMON,
            publics_shorten(resolver->arena, name, REL_LONGEST_NAME_IN_FORMULA), span);
    }
    return index == REL_CODE ? segments_fragment(resolver, SEGMENT_CODE, "cseg", span)
                             : segments_fragment(resolver, SEGMENT_DATA, "dseg", span);
}

// A segment has its size, however few of its bytes are loaded.
static void declare_segments(Loader *loader) {
    Resolver *resolver = loader->resolver;
    const RelModule *object = loader->object;
    loader->fragments = ARENA_ARRAY(resolver->arena, Fragment *, object->segments.count);
    resolver->linker->module->absolute_end = object->segments.items[REL_ABSOLUTE].size;
    for (size_t i = REL_CODE; i < object->segments.count; i++) {
        loader->fragments[i] = declare_segment(loader, i);
        const Section *section = loader->fragments[i]->section;
        const Value end = {object->segments.items[i].size, section->start.anchor};
        VECTOR_PUSH(resolver->arena, &sections_progress(resolver, section)->ends, end);
    }
}

static void define_public(const Loader *loader, const RelPublic *public, const Line *line) {
    Resolver *resolver = loader->resolver;
    const Span span = span_of_name(line, &public->name);
    Symbol *symbol = symbol_named(resolver, &public->name);
    if (symbol->kind != SYMBOL_UNDEFINED) {
        (void)report_error(resolver->diagnostics, span, "this object defines '%s' twice",
                           public->name.text);
        return;
    }
    symbols_announce(resolver, symbol, span);
    const Expr *value = address_of(loader, public->value);
    *symbol = (Symbol){.name = symbol->name,
                       .line = line,
                       .value = value->value,
                       .offset = span.offset,
                       .length = span.length,
                       .bank = NO_BANK,
                       .kind = value->positional ? SYMBOL_LABEL : SYMBOL_CONSTANT,
                       .state = STATE_KNOWN,
                       .positional = value->positional};
    VECTOR_PUSH(resolver->arena, &resolver->pending, symbol);
    publics_declare_symbol(resolver, symbol, span, LINKAGE_PUBLIC);
}

void object_load(Resolver *resolver, const RelModule *object, NextLine *next_line, void *context) {
    Loader loader = {resolver, object, next_line(context), NULL};
    const Line *line = loader.line;
    if (!line || !resolver_spend(resolver, object->segments.count, line)) {
        return;
    }
    declare_segments(&loader);
    for (size_t i = 0; i < object->publics.count && (line = next_line(context)); i++) {
        define_public(&loader, &object->publics.items[i], line);
    }
    for (size_t i = 0; i < object->externals.count && (line = next_line(context)); i++) {
        const RelName *name = &object->externals.items[i];
        publics_declare_symbol(resolver, symbol_named(resolver, name), span_of_name(line, name),
                               LINKAGE_EXTERNAL);
    }
    for (size_t i = 0; i < object->chunks.count && resolver_spend(resolver, 1, loader.line); i++) {
        load_chunk(&loader, &object->chunks.items[i]);
    }
    for (size_t i = 0; i < object->requests.count; i++) {
        const LibraryRequest request = {object->requests.items[i].text,
                                        span_of_name(loader.line, &object->name)};
        VECTOR_PUSH(resolver->arena, &resolver->linker->module->requests, request);
    }
    if (object->has_entry) {
        resolver->entry = address_of(&loader, object->entry);
        resolver->entry_line = loader.line;
    }
}
