#include "dialect/zasm/tape.h"

#include "resolve/emit/fixup.h"
#include "resolve/emit/image.h"
#include "resolve/link/sections.h"

enum { LENGTH_SIZE = 2, FLAG_SIZE = 1, CHECKSUM_SIZE = 1 };

typedef struct TapeFrame {
    Section *section;
    Statement *statement;
} TapeFrame;

struct TapeBlock {
    TapeFrame start;
    TapeFrame checksum;
};

typedef struct Tape {
    Span target;
    VECTOR(TapeBlock *) blocks;
} Tape;

static const StateKind tape_state = {.size = sizeof(Tape)};

void tape_begin(Assembler *assembler, Span span) {
    Tape *tape = assembler_state(assembler, &tape_state);
    tape->target = span;
    assembler->program->is_whole_tape = true;
}

static TapeFrame add_frame(Resolver *resolver, Span span, size_t size) {
    Expr zero = expr_of_number(0);
    Section *section = sections_add(resolver, NULL, span, NULL);
    sections_fix(resolver, section, &zero);
    sections_enter(resolver, span.line, section);
    return (TapeFrame){section, data_add(resolver, span.line, size)};
}

TapeBlock *tape_add_block(Assembler *assembler, Span span, Expr *flag) {
    Resolver *resolver = &assembler->resolver;
    Tape *tape = assembler_state(assembler, &tape_state);
    TapeBlock *block = ARENA_NEW(assembler->arena, TapeBlock);
    block->start = add_frame(resolver, span, LENGTH_SIZE + FLAG_SIZE);
    fixup_add(resolver, block->start.statement,
              (Fixup){.expr = flag, .position = LENGTH_SIZE, .width = FLAG_SIZE});
    block->checksum = add_frame(resolver, span, CHECKSUM_SIZE);
    VECTOR_PUSH(assembler->arena, &tape->blocks, block);
    return block;
}

static uint32_t place_frame(Resolver *resolver, TapeFrame frame, uint32_t position) {
    link_place_at(resolver, frame.section, 0);
    frame.section->load = position;
    return position + frame.section->size;
}

uint32_t tape_place_between(Resolver *resolver, TapeBlock *last, TapeBlock *next,
                            uint32_t position) {
    if (last) {
        position = place_frame(resolver, last->checksum, position);
    }
    return next ? place_frame(resolver, next->start, position) : position;
}

static uint8_t checksum_of(const Image *image, uint32_t start, uint32_t end) {
    uint8_t checksum = 0;
    for (const Run *run = image->runs; run < image->runs + image->run_count; run++) {
        for (uint32_t at = start > run->address ? start : run->address;
             at < end && at - run->address < run->size; at++) {
            checksum ^= run->bytes[at - run->address];
        }
    }
    return checksum;
}

static bool has_bytes_outside_segments(const Assembler *assembler) {
    const Program *program = assembler->program;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (!extent->reserved && extent->section == sections_plain(&assembler->resolver)) {
            return true;
        }
    }
    return false;
}

void tape_complete(Assembler *assembler) {
    const Tape *tape = assembler_state(assembler, &tape_state);
    if (!tape->target.line || assembler->diagnostics->errors) {
        return;
    }
    if (tape->blocks.count == 0 || has_bytes_outside_segments(assembler)) {
        (void)report_error(assembler->diagnostics, tape->target,
                           "all the code of a tape must be in segments, which '#code' starts");
        return;
    }
    const Image image =
        image_of_output(assembler->arena, assembler->program, 0, PURPOSE_BINARY, NULL);
    for (size_t i = 0; i < tape->blocks.count; i++) {
        const TapeBlock *block = tape->blocks.items[i];
        const uint32_t start = block->start.section->load + LENGTH_SIZE;
        const uint32_t end = block->checksum.section->load;
        const uint32_t length = end - start + CHECKSUM_SIZE;
        if (length > UINT16_MAX) {
            (void)report_error(assembler->diagnostics, block->start.section->span,
                               "a tape block holds at most 65,533 bytes");
        }
        block->start.statement->bytes[0] = (uint8_t)length;
        block->start.statement->bytes[1] = (uint8_t)(length >> 8);
        block->checksum.statement->bytes[0] = checksum_of(&image, start, end);
    }
}
