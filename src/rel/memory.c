#include "rel/memory.h"

#include <stdlib.h>
#include <string.h>

static uint32_t key_of(RelAddress address) {
    return (uint32_t)address.segment << 16 | address.offset;
}

static int compare_addresses(const void *left, const void *right) {
    const uint32_t first = key_of(((const Cell *)left)->address);
    const uint32_t second = key_of(((const Cell *)right)->address);
    return (first > second) - (first < second);
}

static int compare_cells(const void *left, const void *right) {
    const int order = compare_addresses(left, right);
    if (order != 0) {
        return order;
    }
    return ((const Cell *)left)->order < ((const Cell *)right)->order ? -1 : 1;
}

// Of the cells of one address, the last one stays.
static void sort_cells(RelMemory *memory) {
    Cell *cells = memory->cells.items;
    if (memory->cells.count) {
        qsort(cells, memory->cells.count, sizeof *cells, compare_cells);
    }
    size_t kept = 0;
    for (size_t i = 0; i < memory->cells.count; i++) {
        if (i + 1 == memory->cells.count || compare_addresses(&cells[i], &cells[i + 1]) != 0) {
            cells[kept++] = cells[i];
        }
    }
    memory->cells.count = kept;
}

static bool is_continued(const RelMemory *memory, const Cell *cell) {
    return cell + 1 < memory->cells.items + memory->cells.count &&
           cell[1].address.segment == cell->address.segment &&
           cell[1].address.offset == cell->address.offset + 1;
}

// Returns NULL unless a byte or a word is loaded there.
static Cell *find_cell(const RelMemory *memory, RelAddress address, uint32_t width) {
    if (!memory->cells.count) {
        return NULL;
    }
    const Cell wanted = {.address = address};
    Cell *cell = bsearch(&wanted, memory->cells.items, memory->cells.count, sizeof wanted,
                         compare_addresses);
    return cell && (width == 1 || is_continued(memory, cell)) ? cell : NULL;
}

// Until the edits that store are made, a word has a formula of one term at most, or an offset.
static RelTerm word_at(const Cell *cell) {
    if (cell->formula) {
        return cell->formula->terms[0];
    }
    const uint16_t number = (uint16_t)(cell[0].byte | cell[1].byte << 8);
    return (RelTerm){REL_TERM_ADDRESS, .address = {REL_ABSOLUTE, number}};
}

const Formula *rel_formula(Arena *arena, const RelTerm *terms, size_t count, uint32_t width) {
    Formula *formula = ARENA_NEW(arena, Formula);
    RelTerm *kept = ARENA_ARRAY(arena, RelTerm, count);
    memcpy(kept, terms, count * sizeof *terms);
    *formula = (Formula){kept, count, width};
    return formula;
}

static const char *follow_chain(const RelMemory *memory, const Edit *edit) {
    for (RelAddress link = edit->address; key_of(link) != 0;) {
        Cell *cell = find_cell(memory, link, 2);
        if (!cell) {
            return "a chain of references leads to an address that is not loaded";
        }
        if (cell->is_chained) {
            return "a chain of references runs into itself or into another";
        }
        link = word_at(cell).address;
        cell->formula = edit->formula;
        cell->is_chained = true;
    }
    return NULL;
}

static const char *apply_edit(const RelMemory *memory, const Edit *edit) {
    if (edit->kind == EDIT_CHAIN) {
        return follow_chain(memory, edit);
    }
    Cell *cell = find_cell(memory, edit->address, edit->formula->width);
    if (!cell) {
        return "a value is to be stored at an address that is not loaded";
    }
    if (edit->kind == EDIT_STORE) {
        cell->formula = edit->formula;
    } else if (cell->formula && cell->formula->count > 1) {
        return "a word has two offsets";
    } else {
        const RelTerm sum[] = {word_at(cell), edit->formula->terms[0], edit->formula->terms[1]};
        cell->formula = rel_formula(memory->arena, sum, COUNT_OF(sum), 2);
    }
    return NULL;
}

static const char *add_chunk(Arena *arena, RelModule *module, const Cell *cells, uint32_t size) {
    uint8_t *bytes = arena_alloc(arena, size);
    RelChunk chunk = {.start = cells->address, .bytes = bytes, .size = size};
    uint32_t patched = 0;
    for (uint32_t i = 0; i < size; i++) {
        const Formula *formula = cells[i].formula;
        bytes[i] = cells[i].byte;
        if (!formula) {
            continue;
        }
        if (i < patched || i + formula->width > size) {
            return "two values that the linker is to work out overlap";
        }
        const RelPatch patch = {i, formula->width, formula->terms, formula->count};
        VECTOR_PUSH(arena, &chunk.patches, patch);
        patched = i + formula->width;
    }
    VECTOR_PUSH(arena, &module->chunks, chunk);
    return NULL;
}

const char *rel_memory_finish(RelMemory *memory, RelModule *module) {
    sort_cells(memory);
    const char *problem = NULL;
    for (EditKind kind = EDIT_CHAIN; kind <= EDIT_STORE; kind++) {
        for (size_t i = 0; i < memory->edits.count && !problem; i++) {
            if (memory->edits.items[i].kind == kind) {
                problem = apply_edit(memory, &memory->edits.items[i]);
            }
        }
    }
    const Cell *cells = memory->cells.items;
    size_t first = 0;
    for (size_t i = 0; i < memory->cells.count && !problem; i++) {
        if (!is_continued(memory, &cells[i])) {
            problem = add_chunk(memory->arena, module, &cells[first], (uint32_t)(i + 1 - first));
            first = i + 1;
        }
    }
    memory->cells.count = 0;
    memory->edits.count = 0;
    return problem;
}
