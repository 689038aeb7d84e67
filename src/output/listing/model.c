// The walk that finds routines and column widths, and feeds the memory map and the symbol index.
#include "output/listing/model.h"

typedef struct Gatherer {
    Listing *listing;
    RowReader reader;
    Routine routine;  // This routine may still grow, if it has a label.
    uint32_t padding; // So many bytes have come since its start, and do not count as its own.
} Gatherer;

RowProfile listing_row_profile(const Listing *listing, const Row *row) {
    RowProfile profiled = {.measured = listing->profile && row->encoding && row->has_address};
    const ProfileEntry *entry =
        profiled.measured ? profile_find(listing->profile, row->statement) : NULL;
    if (entry) {
        profiled.executions = entry->executions;
        profiled.spent = entry->t_states;
    }
    return profiled;
}

const char *listing_routine_kind(const Routine *routine) {
    if (routine->coverage.instructions) {
        return "code";
    }
    return routine->reserved ? "space" : "data";
}

static void raise_32(uint32_t *maximum, uint32_t value) {
    *maximum = value > *maximum ? value : *maximum;
}

static void raise_64(uint64_t *maximum, uint64_t value) {
    *maximum = value > *maximum ? value : *maximum;
}

static void measure(Listing *listing, const Row *row, RowProfile profiled) {
    Maxima *maxima = &listing->maxima;
    const Statement *statement = row->statement;
    listing->row_count++;
    listing->text_size += row->first ? line_length(row->listed->line) : 0;
    raise_32(&maxima->line, row->listed->line->number);
    raise_64(&maxima->executions, profiled.executions);
    raise_64(&maxima->spent, profiled.spent);
    if (row->encoding && row->encoding->t_states != row->encoding->t_states_short) {
        raise_32(&maxima->elapsed, row->elapsed + row->encoding->t_states);
    }
    if (row->has_address) {
        raise_32(&maxima->address, row->address); // After a faulty ORG, the end may wrap around.
        raise_32(&maxima->address, row->address + (statement ? statement->size - 1 : 0));
    }
    if (statement && row->has_address) {
        listing->data_size += statement->kind == STATEMENT_DATA ? statement->size : 0;
        if (rows_are_laid_out(listing->program) && statement->load != statement->address) {
            listing->phased = true;
            raise_32(&maxima->load, statement->load + statement->size - 1);
        }
    }
}

static void count(Coverage *coverage, RowProfile profiled) {
    coverage->instructions++;
    if (profiled.executions > 0) {
        coverage->reached++;
    }
    coverage->spent += profiled.spent;
}

static void end_routine(Gatherer *gatherer) {
    if (gatherer->routine.size > 0) {
        VECTOR_PUSH(gatherer->listing->arena, &gatherer->listing->routines, gatherer->routine);
    }
    gatherer->routine = (Routine){0};
    gatherer->padding = 0;
}

// Of labels on adjacent lines the first names the routine; one set apart ends what came before.
static void start_routine(Gatherer *gatherer, const Row *row) {
    const Routine *last = &gatherer->routine;
    const bool is_empty_here = last->label && last->size == 0 && last->address == row->address;
    if (is_empty_here && last->label->line->sequence + 1 >= row->label->line->sequence) {
        return;
    }
    end_routine(gatherer);
    gatherer->routine = (Routine){.label = row->label, .address = row->address, .reserved = true};
}

// After other bytes, space whose size depends on an address only fills up, as in `ds 38h-$`.
static bool is_padding(const Statement *statement, const Routine *routine) {
    if (statement->kind != STATEMENT_SPACE) {
        return false;
    }
    const Arguments *arguments = statement->arguments;
    return arguments->variant == SPACE_KIND_PADDING || arguments->variant == SPACE_KIND_GAP ||
           (routine->size > 0 && arguments->values[0]->positional);
}

// Returns the label of the routine that the row's statement is part of, or NULL.
static const Symbol *extend_routine(Gatherer *gatherer, const Row *row, RowProfile profiled) {
    Routine *routine = &gatherer->routine;
    const bool changes_bank = routine->size > 0 && routine->page != row->statement->bank &&
                              gatherer->listing->program->has_banked_region;
    const uint32_t end = routine->address + routine->size + gatherer->padding;
    if (!routine->label || end != row->address || changes_bank) {
        end_routine(gatherer);
        return NULL;
    }
    if (is_padding(row->statement, routine)) {
        gatherer->padding += row->statement->size;
        return NULL;
    }
    if (routine->size == 0) {
        routine->page = row->statement->bank;
    }
    routine->size += row->statement->size;
    if (row->statement->kind != STATEMENT_SPACE || row->statement->bytes) {
        routine->reserved = false;
    }
    if (row->encoding) {
        if (routine->coverage.instructions == 0) {
            routine->entries = profiled.executions;
        }
        count(&routine->coverage, profiled);
    }
    return routine->label;
}

static void gather_row(Gatherer *gatherer, const Row *row) {
    Listing *listing = gatherer->listing;
    const RowProfile profiled = listing_row_profile(listing, row);
    measure(listing, row, profiled);
    if (row->first) {
        symbol_index_add_uses(&listing->symbols, row);
    }
    if (!row->has_address || !rows_are_laid_out(listing->program)) {
        return;
    }
    if (row->label && row->label->name && !row->label->local && !row->label->hidden) {
        start_routine(gatherer, row);
    }
    if (row->encoding) {
        count(&listing->coverage, profiled);
    }
    if (row->statement) {
        memory_map_add(&listing->memory, &gatherer->reader,
                       extend_routine(gatherer, row, profiled));
    }
}

Listing listing_gather(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                       const Profile *profile) {
    Listing listing = {
        .arena = arena,
        .program = program,
        .diagnostics = diagnostics,
        .profile = profile,
        .paged = program_is_banked(program) && rows_are_laid_out(program),
        .symbols = symbol_index_start(arena, program),
    };
    listing.memory = (MemoryMap){.arena = arena, .paged = program->maps_pages};
    Gatherer gatherer = {.listing = &listing, .reader = rows_start(arena, program)};
    for (const Row *row = rows_next(&gatherer.reader); row; row = rows_next(&gatherer.reader)) {
        gather_row(&gatherer, row);
    }
    end_routine(&gatherer);
    memory_map_finish(&listing.memory, program);
    return listing;
}
