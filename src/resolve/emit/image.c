#include "resolve/emit/image.h"

#include "base/limits.h"

#include <stdlib.h>

// An extent at its position in the image.
typedef struct Piece {
    uint32_t start;
    uint32_t end;
    const Extent *extent;
} Piece;

typedef VECTOR(Piece) PieceList;

static void copy_extent(const Extent *extent, uint8_t *to, uint32_t room) {
    uint32_t left = extent->size < room ? extent->size : room;
    uint32_t skip = extent->skip;
    for (const Statement *statement = extent->first; left; statement = statement->next) {
        const uint32_t size = statement->size - skip < left ? statement->size - skip : left;
        if (statement->kind == STATEMENT_INSTRUCTION && skip == 0 && left >= ISA_MAX_SIZE) {
            // A copy of fixed size is one step, and the next statements cover what is too much.
            memcpy(to, statement->bytes, ISA_MAX_SIZE);
        } else if (size > 0) {
            memcpy(to, statement->bytes + skip, size);
        }
        to += size;
        left -= size;
        skip = 0;
    }
}

void image_copy_extent(const Extent *extent, uint8_t *to) {
    copy_extent(extent, to, extent->size);
}

uint8_t *image_of_region(Arena *arena, const Program *program, const Region *region) {
    const size_t size = (size_t)region->size * region->bank_count;
    uint8_t *bytes = memset(arena_alloc(arena, size), program->fill, size);
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (extent->region == region && !extent->reserved) {
            image_copy_extent(extent, bytes + region_bank_position(region, extent->bank) +
                                          extent->bank_offset);
        }
    }
    return bytes;
}

static bool stored_banks_share_addresses(Arena *arena, const Program *program) {
    bool *taken = ARENA_ARRAY(arena, bool, ADDRESS_SPACE);
    for (size_t i = 0; i < program->regions.count; i++) {
        const Region *region = program->regions.items[i];
        for (uint32_t offset = 0; region->kind == REGION_STORED && offset < region->size;
             offset++) {
            const uint16_t address = (uint16_t)(region->address + offset);
            if (taken[address] || region->bank_count > 1) {
                return true;
            }
            taken[address] = true;
        }
    }
    return false;
}

static bool goes_by_address(Arena *arena, const Program *program, ImagePurpose purpose) {
    if (program->stored_banks) {
        return purpose != PURPOSE_BINARY && !stored_banks_share_addresses(arena, program);
    }
    return purpose != PURPOSE_BINARY || !program->in_source_order;
}

static uint32_t lowest_load(const Program *program) {
    uint32_t lowest = UINT32_MAX;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (!extent->reserved && extent->load < lowest) {
            lowest = extent->load;
        }
    }
    return lowest;
}

static PieceList pieces_of(Arena *arena, const Program *program, size_t output, bool by_address,
                           ImagePurpose purpose) {
    const bool is_hex = purpose == PURPOSE_HEX;
    const HexAddresses addresses = is_hex ? program->hex_addresses : HEX_WHERE_STORED;
    const uint32_t base = addresses == HEX_FROM_ZERO ? lowest_load(program) : 0;
    PieceList pieces = {0};
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (extent->output != (int32_t)output || extent->reserved || (is_hex && extent->is_gap)) {
            continue;
        }
        uint32_t start = by_address ? extent->load - base : extent->file_offset;
        if (addresses == HEX_WHERE_RUN) {
            start += extent->section->address - extent->section->load;
        }
        VECTOR_PUSH(arena, &pieces, ((Piece){start, start + extent->size, extent}));
    }
    return pieces;
}

// Gaps go first, so that other bytes cover them.
static void copy_pieces(PieceList pieces, uint8_t *bytes, uint32_t lowest) {
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < pieces.count; i++) {
            const Piece *piece = &pieces.items[i];
            if (piece->extent->is_gap == (round == 0)) {
                image_copy_extent(piece->extent, bytes + (piece->start - lowest));
            }
        }
    }
}

static int compare_pieces(const void *left, const void *right) {
    const Piece *first = left;
    const Piece *second = right;
    if (first->start != second->start) {
        return first->start < second->start ? -1 : 1;
    }
    return first->extent < second->extent ? -1 : 1;
}

static const Line *line_at(const Piece *piece, uint32_t position) {
    return extent_statement_at(piece->extent, position - piece->start)->line;
}

// `upper` starts inside `lower`.
static void report_overlap(Diagnostics *diagnostics, const Piece *lower, const Piece *upper) {
    const bool upper_is_later = upper->extent > lower->extent;
    const Line *earlier = line_at(upper_is_later ? lower : upper, upper->start);
    const Line *later = line_at(upper_is_later ? upper : lower, upper->start);
    const uint32_t end = lower->end < upper->end ? lower->end : upper->end;
    Diagnostic *warning =
        report_warning(diagnostics, WARNING_OVERLAP, span_of_line(later),
                       "this overwrites %04Xh..%04Xh, which %s:%u and what follows it had filled",
                       (unsigned)upper->start, (unsigned)end - 1, earlier->origin->file->path,
                       (unsigned)earlier->number);
    report_note(diagnostics, warning, span_of_line(earlier), "the earlier bytes");
}

static bool is_reported_by_linker(const Program *program, const Extent *one, const Extent *other) {
    return one->region && one->region == other->region && one->bank == other->bank &&
           (program->in_source_order || one->region->kind == REGION_STORED);
}

static void report_overlaps(Diagnostics *diagnostics, const Program *program, PieceList sorted) {
    const Piece *furthest = NULL;
    size_t overlaps = 0;
    for (size_t i = 0; i < sorted.count && overlaps <= LIMIT_REPORTS; i++) {
        const Piece *piece = &sorted.items[i];
        if (piece->extent->is_gap) {
            continue;
        }
        if (furthest && piece->start < furthest->end &&
            !is_reported_by_linker(program, furthest->extent, piece->extent)) {
            report_overlap(diagnostics, furthest, piece);
            overlaps++;
        }
        if (!furthest || piece->end > furthest->end) {
            furthest = piece;
        }
    }
}

static void find_runs(Arena *arena, PieceList pieces, const uint8_t *bytes, Image *image) {
    Run *runs = ARENA_ARRAY(arena, Run, pieces.count);
    const Piece *furthest = NULL;
    for (const Piece *piece = pieces.items; piece < pieces.items + pieces.count; piece++) {
        if (!furthest || piece->start > furthest->end) {
            runs[image->run_count++] =
                (Run){piece->start, 0, bytes + (piece->start - pieces.items[0].start)};
        }
        if (!furthest || piece->end > furthest->end) {
            furthest = piece;
        }
        runs[image->run_count - 1].size = furthest->end - runs[image->run_count - 1].address;
    }
    image->runs = runs;
}

Image image_of_output(Arena *arena, const Program *program, size_t output, ImagePurpose purpose,
                      Diagnostics *diagnostics) {
    const bool by_address = goes_by_address(arena, program, purpose);
    Image image = {.fill = program->fill, .has_entry = program->has_entry, .entry = program->entry};
    PieceList pieces = pieces_of(arena, program, output, by_address, purpose);
    const uint32_t least_size = by_address || output > 0 ? 0 : program->stored_size;
    if (!pieces.count && !least_size) {
        return image;
    }
    uint32_t lowest = by_address ? UINT32_MAX : 0;
    uint32_t highest = least_size;
    for (size_t i = 0; i < pieces.count; i++) {
        if (pieces.items[i].start < lowest) {
            lowest = pieces.items[i].start;
        }
        if (pieces.items[i].end > highest) {
            highest = pieces.items[i].end;
        }
    }
    uint8_t *bytes = arena_alloc(arena, highest - lowest);
    memset(bytes, program->fill, highest - lowest);
    copy_pieces(pieces, bytes, lowest);
    if (by_address) {
        qsort(pieces.items, pieces.count, sizeof(Piece), compare_pieces);
        find_runs(arena, pieces, bytes, &image);
        if (diagnostics) {
            report_overlaps(diagnostics, program, pieces);
        }
    } else {
        Run *whole_file = ARENA_NEW(arena, Run);
        *whole_file = (Run){0, highest, bytes};
        image.runs = whole_file;
        image.run_count = 1;
    }
    return image;
}

void image_load(const Program *program, uint8_t *memory) {
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (!extent->reserved && !extent->is_gap && extent->load < ADDRESS_SPACE) {
            copy_extent(extent, memory + extent->load, ADDRESS_SPACE - extent->load);
        }
    }
}
