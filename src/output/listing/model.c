// The walk that finds routines and column widths, and feeds the memory map and the symbol index.
#include "output/listing/model.h"

typedef struct Walk {
    Listing *listing;
    RowReader reader;
    Routine routine; // the one that may still grow, if it has a label
} Walk;

static bool maps_pages(const Program *program) {
    const Statement *statement = program->devices.count > 1 ? program->statements : NULL;
    while (statement && statement->kind != STATEMENT_MAP) {
        statement = statement->next;
    }
    return statement != NULL;
}

// A profile knows only addresses. Where instructions share one, the tests met the one that was
// loaded there last, or else one that the program copied there.
static const Statement **loaded_instructions(Arena *arena, const Program *program) {
    const Statement **loaded = ARENA_ARRAY(arena, const Statement *, ADDRESS_SPACE);
    for (const Statement *each = program->statements; each; each = each->next) {
        if (each->kind == STATEMENT_INSTRUCTION && each->address < ADDRESS_SPACE &&
            (each->load == each->address || !loaded[each->address])) {
            loaded[each->address] = each;
        }
    }
    return loaded;
}

Heat listing_heat(const Listing *listing, const Row *row) {
    Heat heat = {.measured = listing->profile && row->encoding && row->has_address};
    if (heat.measured && row->address < ADDRESS_SPACE &&
        listing->loaded[row->address] == row->statement) {
        heat.executions = listing->profile->executions[row->address];
        heat.spent = listing->profile->t_states[row->address];
    }
    return heat;
}

const char *listing_routine_kind(const Routine *routine) {
    if (routine->tally.instructions) {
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

static void measure(Listing *listing, const Row *row, Heat heat) {
    Maxima *maxima = &listing->maxima;
    const Statement *statement = row->statement;
    listing->row_count++;
    listing->text_size += row->first ? line_length(row->listed->line) : 0;
    raise_32(&maxima->line, row->listed->line->number);
    raise_64(&maxima->executions, heat.executions);
    raise_64(&maxima->spent, heat.spent);
    if (row->encoding && row->encoding->t_states != row->encoding->t_states_short) {
        raise_32(&maxima->elapsed, row->elapsed + row->encoding->t_states);
    }
    if (row->has_address) {
        raise_32(&maxima->address, row->address); // after a faulty ORG, the end may wrap around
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

static void count(Tally *tally, Heat heat) {
    tally->instructions++;
    tally->reached += heat.executions > 0;
    tally->spent += heat.spent;
}

static void end_routine(Walk *walk) {
    if (walk->routine.size > 0) {
        VECTOR_PUSH(walk->listing->arena, &walk->listing->routines, walk->routine);
    }
    walk->routine = (Routine){0};
}

// Of labels on adjacent lines the first names the routine; one set apart ends what came before.
static void start_routine(Walk *walk, const Row *row) {
    const Routine *last = &walk->routine;
    if (last->label && last->size == 0 && last->address == row->address &&
        last->label->line->sequence + 1 >= row->label->line->sequence) {
        return;
    }
    end_routine(walk);
    walk->routine = (Routine){.label = row->label, .address = row->address, .reserved = true};
}

// Returns the label of the routine that the row's statement is part of, or NULL.
static const Symbol *extend_routine(Walk *walk, const Row *row, Heat heat) {
    Routine *routine = &walk->routine;
    if (!routine->label || routine->address + routine->size != row->address) {
        end_routine(walk);
        return NULL;
    }
    if (routine->size == 0) {
        routine->page = row->statement->page;
    }
    routine->size += row->statement->size;
    routine->reserved &= row->statement->kind == STATEMENT_SPACE && !row->statement->bytes;
    if (row->encoding) {
        routine->entries = routine->tally.instructions ? routine->entries : heat.executions;
        count(&routine->tally, heat);
    }
    return routine->label;
}

static void gather_row(Walk *walk, const Row *row) {
    Listing *listing = walk->listing;
    const Heat heat = listing_heat(listing, row);
    measure(listing, row, heat);
    if (row->first) {
        symbol_index_add_uses(&listing->symbols, row);
    }
    if (!row->has_address || !rows_are_laid_out(listing->program)) {
        return;
    }
    if (row->label && row->label->name && !row->label->local && !row->label->hidden) {
        start_routine(walk, row);
    }
    if (row->encoding) {
        count(&listing->tally, heat);
    }
    if (row->statement) {
        memory_map_add(&listing->memory, &walk->reader, extend_routine(walk, row, heat));
    }
}

Listing listing_gather(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                       const Profile *profile) {
    Listing listing = {
        .arena = arena,
        .program = program,
        .diagnostics = diagnostics,
        .profile = profile,
        .loaded = profile ? loaded_instructions(arena, program) : NULL,
        .paged = maps_pages(program) && rows_are_laid_out(program),
        .symbols = symbol_index_start(arena, program),
    };
    listing.memory = (MemoryMap){.arena = arena, .paged = listing.paged};
    Walk walk = {.listing = &listing, .reader = rows_start(arena, program)};
    for (const Row *row = rows_next(&walk.reader); row; row = rows_next(&walk.reader)) {
        gather_row(&walk, row);
    }
    end_routine(&walk);
    memory_map_finish(&listing.memory);
    return listing;
}
