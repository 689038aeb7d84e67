#include "resolve/link/place.h"

#include "base/limits.h"
#include "resolve/eval/evaluate.h"
#include "resolve/layout/layout.h"
#include "resolve/layout/paging.h"

// How far the walk has got in one section.
typedef struct Cursor {
    uint32_t load;
    uint32_t file_offset; // A binary in source order has the section here.
    bool has_bytes;
    bool fills_space;     // Here DS without a fill value emits bytes.
    bool has_bad_address; // The address is in error, or has overflowed.
} Cursor;

typedef struct Placer {
    Resolver *resolver;
    Cursor *cursors; // Each section has its own.
    const Section *section;
    Cursor *cursor;
    Paging paging;
    int32_t output;
    uint32_t *file_offsets; // Each output has its own offset.
    bool ends_slot; // The last byte filled a slot to its end, and nothing has moved `$` since.
    bool continues; // The next statement may join the last extent.
    uint32_t room;  // If so, this many bytes of code or data can do that without being checked.
} Placer;

static bool has_fill(const Statement *space) {
    return space->arguments->values[1] && space->arguments->variant != SPACE_KIND_VARIABLE;
}

static bool has_bytes(const Statement *statement) {
    return statement->kind == STATEMENT_SPACE ? has_fill(statement) : statement->size > 0;
}

static bool fills_space(const Resolver *resolver, bool is_among_code) {
    const SpacePolicy policy = resolver->dialect->layout.space;
    return policy == SPACE_FILLED_AMONG_CODE ? is_among_code : policy == SPACE_FILLED;
}

// In section 0, the policy for DS looks only as far as the next ORG.
static bool fills_space_from(const Resolver *resolver, const Statement *statement) {
    for (; statement && statement->kind != STATEMENT_ORIGIN && statement->kind != STATEMENT_SECTION;
         statement = statement->next) {
        if (has_bytes(statement)) {
            return fills_space(resolver, true);
        }
    }
    return fills_space(resolver, false);
}

static void settle_address(Resolver *resolver, Statement *statement) {
    Expr address = expr_of_value((Value){(int32_t)statement->address, statement->anchor});
    int32_t value = 0;
    if (statement->anchor && evaluate_finally(resolver, &address, statement->line, &value)) {
        statement->address = (uint32_t)value;
        statement->anchor = NULL;
    }
}

static void settle_size(Resolver *resolver, Statement *space, bool filled) {
    Expr *size = space->arguments->values[0];
    int32_t count = 0;
    if (!evaluate_finally(resolver, size, space->line, &count)) {
        size->kind = EXPR_INVALID;
    } else if (count < 0 && !(size->positional && resolver->misplaced)) {
        (void)report_error(resolver->diagnostics, expr_span(size, space->line),
                           "the size is negative (%d)", count);
    } else if (count > 0 && space->size == 0 &&
               layout_claim(resolver, space->line, (uint32_t)count)) {
        space->size = (uint32_t)count;
    }
    if (resolver->diagnostics->stopped) {
        space->size = 0; // This space may be what passed the limit.
    }
    if (has_fill(space) || (filled && space->arguments->variant != SPACE_KIND_VARIABLE)) {
        space->bytes = arena_alloc(resolver->arena, space->size);
    }
}

// Evaluates a position in memory or in a file.
static bool settle_position(Resolver *resolver, const Statement *statement, uint32_t base,
                            uint32_t *position) {
    Expr *expr = statement->arguments->values[0];
    int32_t value = 0;
    if (!evaluate_finally(resolver, expr, statement->line, &value)) {
        return false;
    }
    const long long sum = (long long)base + value;
    if (sum < 0 || sum > LIMIT_IMAGE_SIZE) {
        (void)report_error(resolver->diagnostics, expr_span(expr, statement->line),
                           "%lld is not an address: the limits are 0 and %d MB", sum,
                           LIMIT_IMAGE_SIZE / MEGABYTE);
        return false;
    }
    *position = (uint32_t)sum;
    return true;
}

static void check_top_of_memory(Placer *placer, const Statement *statement) {
    Resolver *resolver = placer->resolver;
    const bool may_have_wrapped = placer->paging.may_wrap && statement->address == statement->load;
    const unsigned long long end = may_have_wrapped
                                       ? placer->cursor->load
                                       : (unsigned long long)statement->address + statement->size;
    const bool pads_between_banks = statement->kind == STATEMENT_SPACE &&
                                    resolver->layout.has_phases && !resolver->layout.overflows &&
                                    statement->address == statement->load;
    if (end <= ADDRESS_SPACE || placer->cursor->has_bad_address || statement->anchor ||
        resolver->dialect->expression.addresses_carry_page || pads_between_banks) {
        return;
    }
    placer->cursor->has_bad_address = true;
    const Span span = span_of_line(statement->line);
    const char *text =
        statement->address > INT32_MAX
            ? "this is at a negative address"
            : arena_printf(resolver->arena,
                           "this goes past FFFFh, the top of memory: it ends at %llXh", end - 1);
    const bool has_own_place =
        resolver->dialect->layout.in_source_order || statement->address != statement->load;
    if (resolver->dialect->expression.truncates && has_own_place) {
        (void)report_warning(resolver->diagnostics, WARNING_TRUNCATION, span, "%s", text);
    } else {
        (void)report_error(resolver->diagnostics, span, "%s", text);
    }
}

// Returns the extent that starts at the cursor, with as much of `size` as lies in one bank.
static Extent extent_here(const Placer *placer, uint32_t size) {
    const Section *section = placer->section;
    const uint32_t load = placer->cursor->load;
    Extent extent = {.load = load,
                     .size = size,
                     .output = section->output ? section->output : placer->output,
                     .section = section,
                     .bank = NO_BANK,
                     .bank_offset = load};
    if (section->region) {
        extent.region = section->region;
        extent.bank = section->bank;
        extent.bank_offset = load - section->window;
    } else if (placer->paging.device > 0 && load < ADDRESS_SPACE) {
        const Program *program = placer->resolver->program;
        extent.region = paging_device(program, &placer->paging)->region;
        extent.bank = paging_page_of(program, &placer->paging, load);
        extent.bank_offset = load % extent.region->size;
        const uint32_t room = extent.region->size - extent.bank_offset;
        extent.size = size < room ? size : room;
    }
    return extent;
}

static bool follows(const Extent *last, const Extent *next) {
    return last->reserved == next->reserved && last->is_gap == next->is_gap &&
           last->bank == next->bank && last->bank_offset + last->size == next->bank_offset;
}

static void add_extent(Placer *placer, Extent extent) {
    Program *program = placer->resolver->program;
    if (placer->section->index == 0 && placer->output != NO_OUTPUT) {
        extent.file_offset = placer->file_offsets[placer->output];
        placer->file_offsets[placer->output] += extent.reserved ? 0 : extent.size;
    }
    if (placer->continues && follows(&VECTOR_LAST(&program->extents), &extent)) {
        VECTOR_LAST(&program->extents).size += extent.size;
    } else {
        VECTOR_PUSH(placer->resolver->arena, &program->extents, extent);
    }
    placer->continues = true;
}

// Takes a statement that has a byte just past the end of a slot.
static void check_guard(Placer *placer, const Statement *statement) {
    Resolver *resolver = placer->resolver;
    const Device *device = paging_device(resolver->program, &placer->paging);
    const uint32_t slot = placer->cursor->load / device->page_size - 1;
    const SlotGuard guard = placer->paging.guards[slot];
    if (guard == GUARD_NONE) {
        return;
    }
    const Span span = span_of_line(statement->line);
    const char *text = arena_printf(
        resolver->arena, "this goes past %04Xh, the end of slot %u, %s", placer->cursor->load - 1,
        slot, guard == GUARD_NEXT_PAGE ? "and there is no next page" : "which MMU guards");
    if (guard == GUARD_WARNING) {
        (void)report_warning(resolver->diagnostics, WARNING_BANK, span, "%s", text);
    } else {
        (void)report_error(resolver->diagnostics, span, "%s", text);
        placer->cursor->has_bad_address = true;
    }
}

static void move_past(Placer *placer, const Extent *extent) {
    Cursor *cursor = placer->cursor;
    const bool is_paged = extent->region && extent->region->kind == REGION_PAGES;
    if (!is_paged || placer->section->index > 0) {
        cursor->load += extent->size;
        return;
    }
    const uint32_t end = cursor->load + extent->size;
    cursor->load =
        paging_step(placer->resolver->program, &placer->paging, cursor->load, extent->size);
    placer->ends_slot = cursor->load == end && end % extent->region->size == 0;
}

// The byte that fills a page is left out, since paging may act on it.
static uint32_t room_after(const Placer *placer, const Extent *extent) {
    if (extent->reserved || extent->is_gap) {
        return 0;
    }
    if (!extent->region || extent->region->kind != REGION_PAGES) {
        return UINT32_MAX;
    }
    const uint32_t used = placer->cursor->load % extent->region->size;
    return used ? extent->region->size - used - 1 : 0;
}

static void add_to_extents(Placer *placer, const Statement *statement) {
    for (uint32_t done = 0; done < statement->size;) {
        if (placer->ends_slot) {
            check_guard(placer, statement);
            placer->ends_slot = false;
        }
        Extent extent = extent_here(placer, statement->size - done);
        extent.first = statement;
        extent.skip = done;
        extent.reserved = !statement->bytes;
        extent.is_gap =
            statement->kind == STATEMENT_SPACE && statement->arguments->variant == SPACE_KIND_GAP;
        add_extent(placer, extent);
        move_past(placer, &extent);
        placer->room = room_after(placer, &extent);
        done += extent.size;
    }
}

// Returns false for a statement that has no place in a bank or in the output.
static bool check_section(Placer *placer, const Statement *statement) {
    const Section *section = placer->section;
    Diagnostics *diagnostics = placer->resolver->diagnostics;
    Cursor *cursor = placer->cursor;
    const Span span = span_of_line(statement->line);
    if (cursor->has_bad_address) {
        return section->index == 0;
    }
    if (!section->region && statement->bytes && placer->resolver->program->stored_banks) {
        (void)report_error(diagnostics, span,
                           "these bytes are in no region, and the output is the regions' banks; "
                           "put a .section before them");
    } else if (section->region && section->region->kind == REGION_RAM && statement->bytes) {
        (void)report_error(diagnostics, span,
                           "region '%s' is RAM, and takes no bytes; reserve space with ds",
                           section->region->name);
    } else if (section->index > 0 && cursor->load < section->load) {
        (void)report_error(diagnostics, span,
                           "this is at %04Xh, before the start of its section at %04Xh",
                           (unsigned)cursor->load, (unsigned)section->load);
    } else {
        return true;
    }
    cursor->has_bad_address = true;
    return false;
}

static void follow_origin(Placer *placer, const Statement *statement) {
    const Section *section = placer->section;
    Cursor *cursor = placer->cursor;
    if (section->state == SECTION_FAILED) {
        return;
    }
    cursor->has_bad_address = !settle_position(placer->resolver, statement, 0, &cursor->load);
    cursor->load += section->load - section->address;
    if (section->index == 0) {
        cursor->fills_space = fills_space_from(placer->resolver, statement->next);
    }
}

static void follow_directive(Placer *placer, const Statement *statement) {
    Resolver *resolver = placer->resolver;
    const int32_t variant = statement->arguments->variant;
    if (statement->kind == STATEMENT_ORIGIN) {
        follow_origin(placer, statement);
    } else if (statement->kind == STATEMENT_SECTION) {
        placer->section = resolver->program->sections.items[variant];
        placer->cursor = &placer->cursors[variant];
    } else if (statement->kind == STATEMENT_OUTPUT) {
        placer->output = variant;
    } else if (statement->kind == STATEMENT_SEEK && placer->output != NO_OUTPUT) {
        uint32_t *offset = &placer->file_offsets[placer->output];
        (void)settle_position(resolver, statement, variant ? *offset : 0, offset);
    } else if (statement->kind == STATEMENT_DEVICE || statement->kind == STATEMENT_MAP) {
        paging_follow(resolver->program, &placer->paging, statement);
    } else if (statement->kind != STATEMENT_SAVE) {
        return;
    }
    if (statement->kind != STATEMENT_SAVE && statement->kind != STATEMENT_OUTPUT) {
        placer->ends_slot = false;
    }
    placer->continues = false;
}

static Cursor *start_cursors(const Resolver *resolver) {
    const Program *program = resolver->program;
    Cursor *cursors = ARENA_ARRAY(resolver->arena, Cursor, program->sections.count);
    Cursor *cursor = cursors;
    const Statement *statement = program->sections.count > 1 ? program->statements : NULL;
    for (; statement; statement = statement->next) {
        if (statement->kind == STATEMENT_SECTION) {
            cursor = &cursors[statement->arguments->variant];
        }
        cursor->has_bytes |= has_bytes(statement);
    }
    cursors[0].fills_space = fills_space_from(resolver, program->statements);
    for (size_t i = 1; i < program->sections.count; i++) {
        const Section *section = program->sections.items[i];
        cursors[i].load = section->load;
        cursors[i].has_bytes |= section->is_code;
        cursors[i].has_bad_address = section->state == SECTION_FAILED;
        cursors[i].fills_space = !section->only_reserves && !section->overlays &&
                                 fills_space(resolver, cursors[i].has_bytes);
    }
    return cursors;
}

// A binary in source order has section 0, and then each other section whole.
static void give_sections_file_offsets(const Placer *placer) {
    const Program *program = placer->resolver->program;
    uint32_t offset = placer->file_offsets[0];
    for (size_t i = 1; i < program->sections.count; i++) {
        placer->cursors[i].file_offset = offset;
        offset += placer->cursors[i].has_bytes ? program->sections.items[i]->size : 0;
    }
    for (size_t i = 0; i < program->extents.count; i++) {
        Extent *extent = &program->extents.items[i];
        const Section *section = extent->section;
        if (section->region) {
            extent->file_offset = section->region->file_offset + extent->bank_offset +
                                  region_bank_position(section->region, extent->bank);
        } else if (section->index > 0) {
            extent->file_offset =
                placer->cursors[section->index].file_offset + extent->load - section->load;
        }
    }
}

static inline void give_bank(const Placer *placer, Statement *statement) {
    if (placer->section->region) {
        statement->bank = (int16_t)section_bank(placer->section);
    } else if (placer->paging.device > 0 && statement->bank == NO_BANK) {
        statement->bank =
            paging_page_of(placer->resolver->program, &placer->paging, statement->address);
    }
}

// Whether the statement is code or data at a good address, and has at most `room` bytes.
static bool is_ordinary(const Statement *statement, uint32_t room) {
    return statement->kind < STATEMENT_SPACE && !statement->anchor && statement->bytes &&
           statement->size <= room &&
           (uint64_t)statement->address + statement->size <= ADDRESS_SPACE;
}

// Most statements only make the last extent longer. Returns the first one that does more.
static Statement *lengthen_extent(Placer *placer, Statement *statement) {
    Cursor *cursor = placer->cursor;
    if (!placer->continues || cursor->has_bad_address) {
        return statement;
    }
    uint32_t size = 0;
    for (; statement && is_ordinary(statement, placer->room - size); statement = statement->next) {
        statement->load = cursor->load + size;
        give_bank(placer, statement);
        size += statement->size;
    }
    VECTOR_LAST(&placer->resolver->program->extents).size += size;
    if (placer->section->index == 0 && placer->output != NO_OUTPUT) {
        placer->file_offsets[placer->output] += size;
    }
    cursor->load += size;
    placer->room -= size;
    return statement;
}

static void place_statement(Placer *placer, Statement *statement) {
    Resolver *resolver = placer->resolver;
    if (statement->anchor) {
        settle_address(resolver, statement);
    }
    if (statement->kind == STATEMENT_SPACE) {
        settle_size(resolver, statement, placer->cursor->fills_space);
    } else if (statement->kind > STATEMENT_SPACE) {
        follow_directive(placer, statement);
    }
    statement->load = placer->cursor->load;
    give_bank(placer, statement);
    if (statement->size == 0) {
        return;
    }
    if (check_section(placer, statement)) {
        add_to_extents(placer, statement);
        check_top_of_memory(placer, statement);
    } else {
        placer->continues = false;
    }
}

void place_program(Resolver *resolver) {
    Program *program = resolver->program;
    const bool waits_for_output =
        resolver->dialect->layout.in_source_order && program->outputs.items[0].path;
    Placer placer = {
        .resolver = resolver,
        .cursors = start_cursors(resolver),
        .section = program->sections.items[0],
        .output = waits_for_output ? NO_OUTPUT : 0,
        .file_offsets = ARENA_ARRAY(resolver->arena, uint32_t, program->outputs.count),
    };
    placer.cursor = placer.cursors;
    paging_start(program, &placer.paging);
    for (Statement *statement = program->statements; statement;) {
        place_statement(&placer, statement);
        statement = lengthen_extent(&placer, statement->next);
    }
    give_sections_file_offsets(&placer);
}

void place_test(Resolver *resolver, Test *test) {
    for (Statement *statement = test->statements; statement; statement = statement->next) {
        settle_address(resolver, statement);
        if (statement->kind == STATEMENT_SPACE) {
            settle_size(resolver, statement, true);
        }
        statement->load = statement->address;
    }
}
