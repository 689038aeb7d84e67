#include "resolve/module/object_make.h"

#include "rel/write.h"
#include "resolve/emit/emit.h"
#include "resolve/link/sections.h"
#include "resolve/module/formula.h"
#include "resolve/module/publics.h"

#include <stdlib.h>

// The bytes of a chunk are not complete until pass 2 is over.
typedef struct OpenChunk {
    size_t module;
    size_t chunk;
    const Statement *statement;
} OpenChunk;

typedef struct ObjectMaker {
    Resolver *resolver;
    RelModules objects;
    VECTOR(Base *) bases;
    VECTOR(OpenChunk) open_chunks;

    const Module *module;
    RelModule *object;
    Names names; // The module's publics and externals are here as the file spells them.
    RelAddress location;
    RelAddress *locations; // Each section has come so far.
    uint16_t *segments;    // Each section is this segment of its object.
    size_t section;
} ObjectMaker;

static void refuse(const ObjectMaker *maker, Span span, const char *what) {
    (void)report_error(maker->resolver->diagnostics, span, "a .REL file cannot hold %s", what);
}

static RelName name_of(const ObjectMaker *maker, const char *text, size_t length) {
    RelName name = {0};
    const char *capitals = publics_shorten(maker->resolver->arena, text, length);
    memcpy(name.text, capitals, strlen(capitals));
    return name;
}

// M80 cuts a name to six characters, and its sources count on that.
static RelName spell(const ObjectMaker *maker, const char *text, Span span) {
    if (maker->resolver->dialect->link.is_microsoft && !maker->module->is_object) {
        return name_of(maker, text, REL_LONGEST_NAME_IN_FORMULA);
    }
    if (strlen(text) > REL_LONGEST_NAME) {
        refuse(maker, span,
               arena_printf(maker->resolver->arena, "the name '%s': the limit is %d characters",
                            text, REL_LONGEST_NAME));
    }
    return name_of(maker, text, REL_LONGEST_NAME);
}

static RelName spell_symbol(ObjectMaker *maker, const Declaration *declaration) {
    Diagnostics *diagnostics = maker->resolver->diagnostics;
    const RelName name = spell(maker, declaration->name->text, declaration->span);
    Name *known = names_intern_string(&maker->names, name.text);
    if (known->symbol) {
        Diagnostic *error = report_error(diagnostics, declaration->span,
                                         "in a .REL file '%s' is '%s', as another name is",
                                         declaration->name->text, name.text);
        report_note(diagnostics, error, symbol_span(known->symbol), "this is the other");
    }
    known->symbol = declaration->symbol;
    return name;
}

static void count_from_base(ObjectMaker *maker, Symbol *symbol, RelTerm term) {
    Base *base = ARENA_NEW(maker->resolver->arena, Base);
    *base = (Base){{.line = symbol->line, .kind = SYMBOL_ANCHOR, .external = true}, term};
    VECTOR_PUSH(maker->resolver->arena, &maker->bases, base);
    symbol->state = STATE_KNOWN;
    symbol->value = (Value){0, &base->anchor};
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const RelName *)left)->text, ((const RelName *)right)->text);
}

static void declare_externals(ObjectMaker *maker) {
    RelNames *externals = &maker->object->externals;
    for (size_t i = 0; i < maker->module->externals.count; i++) {
        const Declaration *external = &maker->module->externals.items[i];
        Symbol *symbol = external->symbol;
        if (symbol->kind == SYMBOL_UNDEFINED) {
            const RelName name = spell_symbol(maker, external);
            VECTOR_PUSH(maker->resolver->arena, externals, name);
            count_from_base(maker, symbol, (RelTerm){REL_TERM_EXTERNAL, .external = name});
            symbol->kind = SYMBOL_CONSTANT;
            symbol->bank = NO_BANK;
            symbol->hidden = true;
            VECTOR_PUSH(maker->resolver->arena, &maker->resolver->pending, symbol);
        }
    }
    if (externals->count) {
        qsort(externals->items, externals->count, sizeof(RelName), compare_names);
    }
}

// The section that a module starts in, as all before it, can be the code segment.
static uint16_t segment_for(ObjectMaker *maker, const Fragment *fragment) {
    const Segment *segment = fragment->segment;
    const char *name = segment->name->text;
    if (segment->kind == SEGMENT_COMMON) {
        const RelSegment common = {.name =
                                       spell(maker, *name ? name : " ", fragment->section->span)};
        VECTOR_PUSH(maker->resolver->arena, &maker->object->segments, common);
        return (uint16_t)(maker->object->segments.count - 1);
    }
    if (segment->has_origin || segment->alignment > 1) {
        refuse(maker, segment->has_origin ? segment->origin_span : fragment->section->span,
               "the origin or the alignment of a section");
    } else if (segment->kind == SEGMENT_NAMED && fragment != maker->module->fragments.items[0]) {
        refuse(maker, fragment->section->span, "a section with a name");
    }
    return segment->kind == SEGMENT_DATA ? REL_DATA : REL_CODE;
}

static void declare_segments(ObjectMaker *maker) {
    for (size_t i = 0; i < REL_FIRST_COMMON; i++) {
        VECTOR_PUSH(maker->resolver->arena, &maker->object->segments, (RelSegment){0});
    }
    for (size_t i = 0; i < maker->module->fragments.count; i++) {
        const Fragment *fragment = maker->module->fragments.items[i];
        const RelAddress start = {segment_for(maker, fragment), 0};
        count_from_base(maker, fragment->section->start.anchor,
                        (RelTerm){REL_TERM_ADDRESS, .address = start});
        maker->locations[fragment->section->index] = start;
        maker->segments[fragment->section->index] = start.segment;
    }
}

// Gives a number, or an address in one of the module's segments.
static bool find_address(const ObjectMaker *maker, Expr *expr, Span span, const char *what,
                         RelAddress *address) {
    Relative value = {0};
    const FormulaOutcome outcome = formula_relative(maker->resolver, expr, span.line, &value);
    const bool is_address = outcome == FORMULA_MADE && value.offset / ADDRESS_SPACE == 0 &&
                            (!value.base || value.base->term.kind == REL_TERM_ADDRESS);
    if (is_address) {
        *address = (RelAddress){value.base ? value.base->term.address.segment : REL_ABSOLUTE,
                                (uint16_t)value.offset};
    } else if (outcome != FORMULA_IN_ERROR) {
        refuse(maker, span,
               arena_printf(maker->resolver->arena,
                            "%s that is neither a word nor an address in this module", what));
    }
    return is_address;
}

static void declare_publics(ObjectMaker *maker) {
    const Module *module = maker->module;
    Arena *arena = maker->resolver->arena;
    for (size_t i = 0; i < module->publics.count; i++) {
        const Declaration *declaration = &module->publics.items[i];
        RelPublic public = {.name = spell_symbol(maker, declaration)};
        Expr value = {.kind = EXPR_SYMBOL, .symbol = declaration->symbol};
        (void)find_address(maker, &value, symbol_span(declaration->symbol), "a public",
                           &public.value);
        VECTOR_PUSH(arena, &maker->object->publics, public);
    }
    for (size_t i = 0; i < module->requests.count; i++) {
        const LibraryRequest *request = &module->requests.items[i];
        if (strlen(request->name) > REL_LONGEST_NAME) {
            refuse(maker, request->span, "the name of a library of more than seven characters");
        }
        VECTOR_PUSH(arena, &maker->object->requests,
                    name_of(maker, request->name, REL_LONGEST_NAME));
    }
    if (module->entry) {
        maker->object->has_entry =
            find_address(maker, module->entry, expr_span(module->entry, module->entry_line),
                         "an entry point", &maker->object->entry);
    }
}

// Returns the number, or 0 after an error.
static int32_t require_number(const ObjectMaker *maker, Expr *expr, const Line *line) {
    Relative value = {0};
    const FormulaOutcome outcome = formula_relative(maker->resolver, expr, line, &value);
    if (outcome == FORMULA_IMPOSSIBLE || (outcome == FORMULA_MADE && value.base)) {
        refuse(maker, span_of_line(line), "this, as it depends on what only the linker will know");
        expr->kind = EXPR_INVALID;
        return 0;
    }
    return outcome == FORMULA_MADE ? value.offset : 0;
}

static void check_relative_jump(const ObjectMaker *maker, const Statement *statement,
                                Fixup *fixup) {
    Expr here = expr_of_value((Value){0, statement->anchor});
    Relative from = {0};
    Relative to = {0};
    (void)formula_relative(maker->resolver, &here, statement->line, &from);
    const FormulaOutcome outcome = formula_relative(maker->resolver, fixup->expr, fixup->line, &to);
    if (outcome == FORMULA_IMPOSSIBLE || (outcome == FORMULA_MADE && from.base != to.base)) {
        refuse(maker, expr_span(fixup->expr, fixup->line),
               "a relative jump to an external or to another segment");
        fixup->expr->kind = EXPR_INVALID;
    }
}

// Returns a patch of width 0 for a field that is no whole byte or word.
static RelPatch place_of(const Statement *statement, const Fixup *fixup) {
    if (statement->kind != STATEMENT_INSTRUCTION) {
        return (RelPatch){.position = fixup->position,
                          .width = fixup->width <= 2 ? fixup->width : 0};
    }
    const IsaField field = statement->encoding->fields[fixup->position];
    RelPatch patch = {.position = statement->encoding->field_at[fixup->position]};
    if (field == FIELD_WORD) {
        patch.width = 2;
    } else if (field == FIELD_BYTE || field == FIELD_OFFSET) {
        patch.width = 1;
    }
    return patch;
}

static const char *check_patch(const ObjectMaker *maker, const RelPatch *patch) {
    const RelAddress place = {maker->location.segment,
                              (uint16_t)(maker->location.offset + patch->position)};
    if (patch->width == 0) {
        return "a value for the linker in a field that is neither a byte nor a word";
    }
    for (size_t i = 0; i < patch->term_count && !rel_can_chain(patch, place); i++) {
        if (patch->terms[i].kind == REL_TERM_EXTERNAL &&
            strlen(patch->terms[i].external.text) > REL_LONGEST_NAME_IN_FORMULA) {
            return "an external of more than six characters in such an expression";
        }
    }
    return NULL;
}

// Returns false if pass 2 is to settle the fixup.
static bool take_fixup(const ObjectMaker *maker, const Statement *statement, Fixup *fixup,
                       RelChunk *chunk) {
    if (statement->kind == STATEMENT_INSTRUCTION &&
        statement->encoding->fields[fixup->position] == FIELD_RELATIVE) {
        check_relative_jump(maker, statement, fixup);
        return false;
    }
    Relative value = {0};
    FormulaOutcome outcome = formula_relative(maker->resolver, fixup->expr, fixup->line, &value);
    if (outcome == FORMULA_IN_ERROR || (outcome == FORMULA_MADE && !value.base)) {
        return false;
    }
    TermList terms = {0};
    outcome = formula_make(maker->resolver, fixup->expr, fixup->line, &terms);
    RelPatch patch = place_of(statement, fixup);
    patch.terms = terms.items;
    patch.term_count = terms.count;
    if (outcome == FORMULA_IN_ERROR) {
        return false;
    }
    const char *problem = outcome == FORMULA_MADE
                              ? check_patch(maker, &patch)
                              : "this expression: its linker has only + - * / MOD HIGH LOW and "
                                "NOT, of 16 bits";
    if (problem) {
        refuse(maker, expr_span(fixup->expr, fixup->line), problem);
    } else {
        VECTOR_PUSH(maker->resolver->arena, &chunk->patches, patch);
    }
    return true;
}

static int compare_patches(const void *left, const void *right) {
    return ((const RelPatch *)left)->position < ((const RelPatch *)right)->position ? -1 : 1;
}

static void add_chunk(ObjectMaker *maker, Statement *statement, uint32_t size) {
    Arena *arena = maker->resolver->arena;
    RelChunk chunk = {.start = maker->location, .size = size};
    for (Fixup **link = &statement->fixups; *link;) {
        if (take_fixup(maker, statement, *link, &chunk)) {
            *link = (*link)->next;
        } else {
            link = &(*link)->next;
        }
    }
    if (chunk.patches.count > 1) {
        qsort(chunk.patches.items, chunk.patches.count, sizeof(RelPatch), compare_patches);
    }
    const OpenChunk open = {maker->objects.count - 1, maker->object->chunks.count, statement};
    VECTOR_PUSH(arena, &maker->open_chunks, open);
    VECTOR_PUSH(arena, &maker->object->chunks, chunk);
}

static void change_section(ObjectMaker *maker, size_t index) {
    const Section *section = maker->resolver->program->sections.items[index];
    if (index > 0 && !section->is_packed) {
        refuse(maker, section->span, "a section with a name");
    }
    maker->locations[maker->section] = maker->location;
    maker->section = index;
    maker->location = maker->locations[index];
}

static void take_statement(ObjectMaker *maker, Statement *statement) {
    const Arguments *arguments = statement->arguments;
    const Span span = span_of_line(statement->line);
    uint32_t size = statement->size;
    bool has_bytes = size > 0;
    if (statement->kind == STATEMENT_SPACE) {
        const int32_t count = require_number(maker, arguments->values[0], statement->line);
        size = count > 0 ? (uint32_t)count : 0;
        has_bytes =
            size > 0 && arguments->variant != SPACE_KIND_VARIABLE &&
            (arguments->values[1] || maker->resolver->dialect->layout.space == SPACE_FILLED);
        if (arguments->values[1]) {
            (void)require_number(maker, arguments->values[1], statement->line);
        }
    } else if (statement->kind == STATEMENT_ORIGIN) {
        (void)find_address(maker, arguments->values[0], span, "an origin", &maker->location);
    } else if (statement->kind == STATEMENT_SECTION) {
        change_section(maker, (size_t)arguments->variant);
    } else if (statement->kind == STATEMENT_ASSERT) {
        (void)require_number(maker, arguments->values[0], statement->line);
    } else if (statement->kind > STATEMENT_SPACE && statement->kind != STATEMENT_DISPLAY &&
               statement->kind != STATEMENT_BREAKPOINT) {
        refuse(maker, span, "banks, devices or other files");
    }
    if (has_bytes) {
        add_chunk(maker, statement, size);
    }
    const uint32_t end = maker->location.offset + size;
    RelSegment *absolute = &maker->object->segments.items[REL_ABSOLUTE];
    if (size > 0 && maker->location.segment == REL_ABSOLUTE && end > absolute->size) {
        absolute->size = end;
    }
    maker->location.offset = (uint16_t)end;
}

static void make_module(ObjectMaker *maker, const Module *module, const Statement *end) {
    VECTOR_PUSH(maker->resolver->arena, &maker->objects, (RelModule){0});
    maker->module = module;
    maker->object = &VECTOR_LAST(&maker->objects);
    maker->object->name =
        name_of(maker, module->title ? module->title : module->name, REL_LONGEST_NAME_IN_FORMULA);
    maker->names = (Names){.arena = maker->resolver->arena};
    declare_segments(maker);
    declare_externals(maker);
    declare_publics(maker);
    maker->object->segments.items[REL_ABSOLUTE].size = module->absolute_end;
    for (Statement *statement = *module->statements; statement != end;
         statement = statement->next) {
        take_statement(maker, statement);
    }
}

static void place_at_zero(Resolver *resolver, void *context) {
    const ObjectMaker *maker = context;
    for (size_t m = 0; m < resolver->linker->modules.count; m++) {
        const FragmentList *fragments = &resolver->linker->modules.items[m]->fragments;
        for (size_t i = 0; i < fragments->count; i++) {
            Section *section = fragments->items[i]->section;
            link_place_at(resolver, section, 0);
            if (section->size > UINT16_MAX) {
                refuse(maker, section->span, "a segment of 64 KB");
            }
            const uint16_t segment = maker->segments[section->index];
            maker->objects.items[m].segments.items[segment].size = section->size;
        }
    }
}

RelModules object_make(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    const size_t sections = resolver->program->sections.count;
    ObjectMaker maker = {.resolver = resolver,
                         .locations = ARENA_ARRAY(resolver->arena, RelAddress, sections),
                         .segments = ARENA_ARRAY(resolver->arena, uint16_t, sections)};
    for (size_t i = 0; i < linker->modules.count; i++) {
        const bool is_last = i + 1 == linker->modules.count;
        make_module(&maker, linker->modules.items[i],
                    is_last ? NULL : *linker->modules.items[i + 1]->statements);
    }
    for (size_t i = 0; i < maker.bases.count; i++) {
        maker.bases.items[i]->anchor.state = STATE_KNOWN;
    }
    resolver->sections.place = place_at_zero;
    resolver->sections.place_context = &maker;
    emit_program(resolver);
    resolver->sections.place_context = NULL;
    for (size_t i = 0; i < maker.open_chunks.count; i++) {
        const OpenChunk *open = &maker.open_chunks.items[i];
        RelChunk *chunk = &maker.objects.items[open->module].chunks.items[open->chunk];
        const uint8_t *bytes = open->statement->bytes;
        chunk->bytes = bytes ? bytes : arena_alloc(resolver->arena, chunk->size);
    }
    return maker.objects;
}
