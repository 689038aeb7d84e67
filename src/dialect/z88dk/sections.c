// z88dk's sections, which its linker joins by name.
#include "dialect/z88dk/z88dk.h"
#include "resolve/module/publics.h"
#include "resolve/module/segments.h"

void z88dk_section(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Span span = {0};
    const Name *name = command_name(command, &span);
    if (name) {
        segments_enter(resolver, segments_fragment(resolver, SEGMENT_NAMED, name->text, span),
                       command->line);
    }
}

// ORG gives the address of the whole section, wherever in it the directive stands. The address -1
// only asks for a binary file of its own.
void z88dk_origin(Assembler *assembler, Command *command) {
    const Fragment *fragment = segments_present(&assembler->resolver);
    int32_t address = 0;
    if (!fragment) {
        origin_move(assembler, command);
    } else if (command_number_at(command, 0, -1, UINT16_MAX, &address) && address >= 0) {
        Segment *segment = fragment->segment;
        if (segment->has_origin && segment->origin != (uint32_t)address) {
            report_note(assembler->diagnostics,
                        command_fail(command, command->span, "this section has another ORG"),
                        segment->origin_span, "the other is here");
        }
        segment->has_origin = true;
        segment->origin = (uint32_t)address;
        segment->origin_span = command->span;
    }
}

// Before a module's first byte of a section, ALIGN is for the start of that whole section.
void z88dk_align(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const Fragment *fragment = segments_present(resolver);
    const Value here = resolver->layout.here;
    int32_t boundary = 0;
    if (!fragment || command->operands.count == 0) {
        space_align(assembler, command);
    } else if (here.anchor != fragment->section->start.anchor || here.number != 0) {
        Expr *bound = command_value(command, 0);
        segments_pad(resolver, command->line, bound, command_value(command, 1));
    } else if (command_number_at(command, 0, 1, UINT16_MAX, &boundary) &&
               (uint32_t)boundary > fragment->segment->alignment) {
        fragment->segment->alignment = (uint32_t)boundary;
    }
}

static void offer_bounds(Resolver *resolver, const char *prefix, const Segment *first,
                         const Segment *last) {
    Arena *arena = resolver->arena;
    publics_offer(resolver, arena_printf(arena, "__%shead", prefix), first->span, first->start);
    publics_offer(resolver, arena_printf(arena, "__%stail", prefix), first->span, last->end);
    publics_offer(resolver, arena_printf(arena, "__%ssize", prefix), first->span,
                  last->end - first->start);
}

// Each section has __NAME_head, __NAME_tail and __NAME_size, and all together have __head and so
// on.
void z88dk_name_sections(Resolver *resolver) {
    const Linker *linker = resolver->linker;
    const Segment *first = NULL;
    const Segment *last = NULL;
    for (size_t i = 0; i < linker->segments.count; i++) {
        const Segment *segment = linker->segments.items[i];
        if (segment->kind != SEGMENT_NAMED) {
            continue;
        }
        first = first ? first : segment;
        last = segment;
        if (segment->name->length) {
            offer_bounds(resolver, arena_printf(resolver->arena, "%s_", segment->name->text),
                         segment, segment);
        }
    }
    if (first) {
        offer_bounds(resolver, "", first, last);
    }
}
