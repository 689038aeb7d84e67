#include "resolve/module/arrange.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/link/sections.h"
#include "resolve/module/publics.h"
#include "resolve/symbol/symbols.h"

#include <strings.h>

// CP/M runs a program from 100h, where L80 leaves room for a jump to its entry point.
enum { TRANSIENT_AREA = 0x100, JUMP_SIZE = 3, JUMP_OPCODE = 0xC3 };

enum { EXTENTS_PER_WORK = 4 };

// A cursor is where the next fragment goes.
typedef struct Cursor {
    uint32_t address;
    size_t stretch; // This is one more than the index of the stretch that it extends, or 0.
} Cursor;

typedef struct Arranger {
    Resolver *resolver;
    Linker *linker;
    Cursor code;
    Cursor data;
    bool has_data_apart;
    bool is_absolute; // The statements that have been passed end in section 0,
    uint32_t load;    // and have come so far in it.
} Arranger;

static bool is_microsoft(const Resolver *resolver, const Module *module) {
    return module->is_object || resolver->dialect->link.is_microsoft;
}

// The last option of a name counts.
static bool take_origin(const Arranger *arranger, const char *name, Cursor *cursor) {
    const LinkOptions *options = arranger->linker->options;
    bool is_found = false;
    for (size_t i = 0; name && i < options->origins.count; i++) {
        if (strcasecmp(options->origins.items[i].name, name) == 0) {
            *cursor = (Cursor){.address = options->origins.items[i].address};
            arranger->linker->used_origins[i] = true;
            is_found = true;
        }
    }
    return is_found;
}

// Returns the address after it.
static uint32_t place_section(Resolver *resolver, Section *section, uint32_t start) {
    link_place_at(resolver, section, start);
    return start + section->size;
}

static void place_segment(Resolver *resolver, Segment *segment, uint32_t start) {
    segment->is_placed = true;
    segment->start = start;
    segment->end = start;
    for (size_t i = 0; i < segment->fragments.count; i++) {
        const uint32_t end = place_section(resolver, segment->fragments.items[i]->section,
                                           segment->overlays ? start : segment->end);
        segment->end = end > segment->end ? end : segment->end;
    }
}

static void advance(const Arranger *arranger, Cursor *cursor, const Fragment *fragment,
                    uint32_t end) {
    Linker *linker = arranger->linker;
    if (end > cursor->address && is_microsoft(arranger->resolver, fragment->module)) {
        if (!cursor->stretch) {
            const Stretch stretch = {cursor->address, end, fragment->section};
            VECTOR_PUSH(arranger->resolver->arena, &linker->stretches, stretch);
            cursor->stretch = linker->stretches.count;
        }
        linker->stretches.items[cursor->stretch - 1].end = end;
    }
    cursor->address = end;
}

static void place_common(const Arranger *arranger, Cursor *cursor, const Fragment *fragment) {
    Segment *segment = fragment->segment;
    if (segment->is_placed) {
        return;
    }
    Cursor own = {0};
    if (take_origin(arranger, segment->name->text, &own)) {
        cursor = &own;
    }
    place_segment(arranger->resolver, segment, cursor->address);
    advance(arranger, cursor, fragment, segment->end);
}

// What cannot be known yet counts as 0. If it is in error, pass 2 will say so.
static uint32_t number_now(Resolver *resolver, Expr *expr, const Line *line) {
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = line};
    Value value = {0};
    const Outcome outcome = evaluate(&evaluation, expr, &value);
    if (outcome == OUTCOME_FAILED) {
        expr->kind = EXPR_INVALID;
    }
    const int32_t number = outcome == OUTCOME_KNOWN ? arithmetic_integer(value.number) : 0;
    return number > 0 && number <= LIMIT_IMAGE_SIZE ? (uint32_t)number : 0;
}

// L80 keeps above all absolute code. Otherwise a module goes on where the one before it stopped.
static void pass_absolute_code(Arranger *arranger, const Module *module, const Statement *end) {
    Resolver *resolver = arranger->resolver;
    const bool keeps_above = is_microsoft(resolver, module) || !linker_has_names(resolver);
    uint32_t *next = &arranger->code.address;
    *next = module->absolute_end > *next ? module->absolute_end : *next;
    for (const Statement *at = *module->statements; at != end; at = at->next) {
        uint32_t size = at->size;
        if (at->kind == STATEMENT_SECTION) {
            arranger->is_absolute = at->arguments->variant == 0;
        } else if (arranger->is_absolute && at->kind == STATEMENT_ORIGIN) {
            arranger->load = number_now(resolver, at->arguments->values[0], at->line);
        } else if (arranger->is_absolute && at->kind == STATEMENT_SPACE) {
            size = number_now(resolver, at->arguments->values[0], at->line);
        }
        if (arranger->is_absolute && size > 0) {
            arranger->load += size;
            *next = keeps_above && *next > arranger->load ? *next : arranger->load;
        }
    }
}

static void place_part(Arranger *arranger, const Fragment *fragment) {
    const SegmentKind kind = fragment->segment->kind;
    Cursor *cursor =
        arranger->has_data_apart && kind != SEGMENT_CODE ? &arranger->data : &arranger->code;
    if (kind == SEGMENT_COMMON) {
        place_common(arranger, cursor, fragment);
    } else {
        advance(arranger, cursor, fragment,
                place_section(arranger->resolver, fragment->section, cursor->address));
    }
}

// Where a section and a module have the same name, --origin means the section.
static bool names_section(const Arranger *arranger, const char *name) {
    Resolver *resolver = arranger->resolver;
    return sections_find(resolver, names_intern_string(&resolver->sections.keys, name)) != NULL;
}

static void place_module(Arranger *arranger, const Module *module) {
    static const SegmentKind order[] = {SEGMENT_COMMON, SEGMENT_DATA, SEGMENT_CODE};
    const bool can_move = module->is_object || !arranger->resolver->dialect->link.first_section;
    if (can_move && arranger->linker->options->has_modules &&
        !names_section(arranger, module->name)) {
        (void)take_origin(arranger, module->name, &arranger->code);
    }
    for (size_t step = 0; step < COUNT_OF(order); step++) {
        for (size_t i = 0; i < module->fragments.count; i++) {
            if (module->fragments.items[i]->segment->kind == order[step]) {
                place_part(arranger, module->fragments.items[i]);
            }
        }
    }
}

static bool is_empty(Resolver *resolver, const Segment *segment) {
    for (size_t i = 0; i < segment->fragments.count; i++) {
        Section *section = segment->fragments.items[i]->section;
        if (!link_measure(resolver, section) || section->size > 0) {
            return false;
        }
    }
    return true;
}

// The padding before an aligned segment counts as the end of the one before it.
static void place_named(Arranger *arranger, Segment *segment, Segment *previous) {
    Cursor *cursor = &arranger->code;
    const uint32_t alignment = segment->alignment ? segment->alignment : 1;
    if (segment->has_origin) {
        cursor->address = segment->origin;
    }
    if (take_origin(arranger, segment->name->text, cursor) || segment->has_origin) {
        if (cursor->address % alignment != 0) {
            (void)report_error(arranger->resolver->diagnostics, segment->span,
                               "this starts at %04Xh, but is to be aligned to %u",
                               (unsigned)cursor->address, (unsigned)alignment);
        }
    } else if (!is_empty(arranger->resolver, segment)) {
        cursor->address += (alignment - cursor->address % alignment) % alignment;
        if (previous) {
            previous->end = cursor->address;
        }
    }
    place_segment(arranger->resolver, segment, cursor->address);
    cursor->address = segment->end;
}

static bool has_usual_origin(const Resolver *resolver) {
    const Linker *linker = resolver->linker;
    return !linker->options->has_origin && linker->options->has_modules &&
           is_microsoft(resolver, linker->modules.items[0]);
}

// The sections of .section come last, unless they are in a region, which then places them.
static void place_other_section(Arranger *arranger, Section *section) {
    Resolver *resolver = arranger->resolver;
    Cursor own = {0};
    if (section->name && !section->is_fixed && take_origin(arranger, section->name->text, &own)) {
        symbols_settle_anchor(section->start.anchor, STATE_KNOWN, own.address);
        section->is_fixed = true;
    }
    uint32_t address = link_align(arranger->code.address, section->alignment);
    if (section->region ||
        (section->is_fixed && !link_fixed_address(resolver, section, &address))) {
        return;
    }
    const uint32_t end = place_section(resolver, section, address);
    if (section->size > 0 && end > arranger->code.address) {
        arranger->code.address = end;
    }
}

void arrange_segments(Resolver *resolver) {
    Linker *linker = resolver->linker;
    const Program *program = resolver->program;
    Arranger arranger = {
        .resolver = resolver,
        .linker = linker,
        .code.address =
            has_usual_origin(resolver) ? TRANSIENT_AREA + JUMP_SIZE : linker->options->origin,
        .is_absolute = true,
    };
    linker->used_origins = ARENA_ARRAY(resolver->arena, bool, linker->options->origins.count);
    if (linker->segment_names[SEGMENT_CODE].count) {
        (void)take_origin(&arranger, "cseg", &arranger.code);
        arranger.has_data_apart = take_origin(&arranger, "dseg", &arranger.data);
    }
    for (size_t i = 0; i < linker->modules.count; i++) {
        const bool is_last = i + 1 == linker->modules.count;
        place_module(&arranger, linker->modules.items[i]);
        if (!resolver->dialect->link.is_always_relocatable) {
            pass_absolute_code(&arranger, linker->modules.items[i],
                               is_last ? NULL : *linker->modules.items[i + 1]->statements);
        }
    }
    linker->first_free = arranger.has_data_apart ? arranger.data.address : arranger.code.address;
    Segment *previous = NULL;
    for (size_t i = 0; i < linker->segments.count; i++) {
        Segment *segment = linker->segments.items[i];
        if (segment->kind == SEGMENT_NAMED) {
            place_named(&arranger, segment, previous);
            previous = segment;
        }
    }
    for (size_t i = 1; i < program->sections.count; i++) {
        if (program->sections.items[i]->state == SECTION_OPEN) {
            place_other_section(&arranger, program->sections.items[i]);
        }
    }
}

static bool is_all_in_regions(const Program *program) {
    for (size_t i = 0; i < program->extents.count; i++) {
        const Region *region = program->extents.items[i].region;
        if (!region || region->kind == REGION_PAGES) {
            return false;
        }
    }
    return program->extents.count > 0;
}

void arrange_report_unused_origins(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    if (linker->options->has_origin && !resolver->diagnostics->errors &&
        is_all_in_regions(resolver->program)) {
        (void)report_warning(resolver->diagnostics, WARNING_OUTPUT,
                             resolver->program->extents.items[0].region->span,
                             "--origin moves nothing, as regions give all the addresses; change "
                             "the region, or name a section, as in --origin NAME=0%Xh",
                             (unsigned)linker->options->origin);
    }
    for (size_t i = 0; i < linker->options->origins.count && !resolver->incomplete; i++) {
        if (!linker->used_origins || !linker->used_origins[i]) {
            (void)report_error(resolver->diagnostics, NOWHERE,
                               "--origin names '%s', but no section or module that can be moved "
                               "has that name",
                               linker->options->origins.items[i].name);
        }
    }
}

// Returns the part of a stretch from its first byte to its last, which is empty if it has none.
static Stretch loaded_part(const Program *program, Stretch stretch) {
    Stretch loaded = {stretch.end, stretch.start, stretch.section};
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        const uint32_t end = extent->load + extent->size;
        if (!extent->reserved && extent->load < stretch.end && end > stretch.start) {
            loaded.start = extent->load < loaded.start ? extent->load : loaded.start;
            loaded.end = end > loaded.end ? end : loaded.end;
        }
    }
    return loaded;
}

static uint8_t *add_filler(Resolver *resolver, Stretch stretch) {
    if (stretch.start >= stretch.end) {
        return NULL;
    }
    const uint32_t size = stretch.end - stretch.start;
    Statement *filler = ARENA_NEW(resolver->arena, Statement);
    *filler = (Statement){.line = stretch.section->span.line,
                          .bytes = arena_alloc(resolver->arena, size),
                          .address = stretch.start,
                          .load = stretch.start,
                          .size = size,
                          .bank = NO_BANK,
                          .kind = STATEMENT_DATA};
    memset(filler->bytes, resolver->program->fill, size);
    const Extent extent = {.first = filler,
                           .load = stretch.start,
                           .size = size,
                           .section = stretch.section,
                           .bank = NO_BANK,
                           .bank_offset = stretch.start};
    VECTOR_PUSH(resolver->arena, &resolver->program->extents, extent);
    return filler->bytes;
}

static void add_jump(Resolver *resolver, const Section *section) {
    Program *program = resolver->program;
    const Stretch room = {TRANSIENT_AREA, TRANSIENT_AREA + JUMP_SIZE, section};
    const Stretch taken = loaded_part(program, room);
    if (taken.start < taken.end) {
        return;
    }
    program->has_jump_room = true;
    const uint8_t jump[JUMP_SIZE] = {program->has_entry ? JUMP_OPCODE : 0, (uint8_t)program->entry,
                                     (uint8_t)(program->entry >> 8)};
    memcpy(add_filler(resolver, room), jump, sizeof jump);
}

// Changes the byte at an address of a section, or adds one where that has only reserved space.
static void store_byte(Resolver *resolver, const Section *section, uint32_t address, uint8_t byte) {
    const Program *program = resolver->program;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (!extent->reserved && address >= extent->load && address - extent->load < extent->size) {
            const Statement *statement = extent_statement_at(extent, address - extent->load);
            statement->bytes[address - statement->load] = byte;
            return;
        }
    }
    *add_filler(resolver, (Stretch){address, address + 1, section}) = byte;
}

// CP/M's linkers tell a program where free memory starts, in the word of this name.
static void store_first_free(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    const Symbol *word = linker->stretches.count ? publics_find(resolver, "$MEMRY") : NULL;
    if (!word || word->state != STATE_KNOWN || resolver->diagnostics->errors) {
        return;
    }
    const uint32_t address = (uint32_t)arithmetic_integer(word->value.number);
    for (size_t i = 0; i < linker->stretches.count; i++) {
        const Stretch stretch = linker->stretches.items[i];
        if (address >= stretch.start && address < stretch.end - 1) {
            store_byte(resolver, stretch.section, address, (uint8_t)linker->first_free);
            store_byte(resolver, stretch.section, address + 1, (uint8_t)(linker->first_free >> 8));
            return;
        }
    }
}

void arrange_fill_ends(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    for (size_t i = 0; i < linker->stretches.count && !resolver->diagnostics->errors; i++) {
        const Stretch stretch = linker->stretches.items[i];
        if (!resolver_spend(resolver, resolver->program->extents.count / EXTENTS_PER_WORK,
                            stretch.section->span.line)) {
            return;
        }
        const Stretch loaded = loaded_part(resolver->program, stretch);
        if (loaded.start < loaded.end) {
            (void)add_filler(resolver, (Stretch){stretch.start, loaded.start, stretch.section});
            (void)add_filler(resolver, (Stretch){loaded.end, stretch.end, stretch.section});
        }
        if (has_usual_origin(resolver) && stretch.start == TRANSIENT_AREA + JUMP_SIZE) {
            add_jump(resolver, stretch.section);
        }
    }
    store_first_free(resolver);
}
