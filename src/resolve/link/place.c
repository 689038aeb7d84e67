#include "resolve/link/place.h"

#include "base/limits.h"
#include "resolve/eval/evaluate.h"
#include "resolve/layout/layout.h"

typedef struct Placer {
    Resolver *resolver;
    uint32_t load;
    int32_t output;
    uint32_t *file_offsets; // Each output has its own offset.
    bool fills_space;       // In this ORG section, DS without a fill value emits bytes.
    bool has_bad_address;   // This section's address is in error, or has overflowed.
    bool continues;         // The next statement may join the last extent.
} Placer;

static bool has_fill(const Statement *space) {
    return space->arguments->values[1] && space->arguments->variant != SPACE_KIND_VARIABLE;
}

static bool section_fills_space(const Resolver *resolver, const Statement *statement) {
    if (resolver->dialect->layout.space != SPACE_FILLED_AMONG_CODE) {
        return resolver->dialect->layout.space == SPACE_FILLED;
    }
    for (; statement && statement->kind != STATEMENT_ORIGIN; statement = statement->next) {
        const bool has_bytes =
            statement->kind == STATEMENT_SPACE ? has_fill(statement) : statement->size > 0;
        if (has_bytes) {
            return true;
        }
    }
    return false;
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
    const unsigned long long end = (unsigned long long)statement->address + statement->size;
    const bool pads_between_banks = statement->kind == STATEMENT_SPACE &&
                                    resolver->layout.has_phases && !resolver->layout.overflows &&
                                    statement->address == statement->load;
    if (end <= ADDRESS_SPACE || placer->has_bad_address || statement->anchor ||
        pads_between_banks) {
        return;
    }
    placer->has_bad_address = true;
    const Span span = span_of_line(statement->line);
    const char *text =
        statement->address > INT32_MAX
            ? "this is at a negative address"
            : arena_printf(resolver->arena,
                           "this goes past FFFFh, the top of memory: it ends at %llXh", end - 1);
    if (resolver->dialect->expression.truncates && resolver->dialect->layout.in_source_order) {
        (void)report_warning(resolver->diagnostics, WARNING_TRUNCATION, span, "%s", text);
    } else {
        (void)report_error(resolver->diagnostics, span, "%s", text);
    }
}

static void add_to_extent(Placer *placer, const Statement *statement) {
    Program *program = placer->resolver->program;
    uint32_t unused_offset = 0;
    uint32_t *offset =
        placer->output == NO_OUTPUT ? &unused_offset : &placer->file_offsets[placer->output];
    const bool reserved = !statement->bytes;
    if (!placer->continues || VECTOR_LAST(&program->extents).reserved != reserved) {
        const Extent extent = {statement, placer->load, 0, *offset, placer->output, reserved};
        VECTOR_PUSH(placer->resolver->arena, &program->extents, extent);
    }
    VECTOR_LAST(&program->extents).size += statement->size;
    placer->continues = true;
    placer->load += statement->size;
    if (!reserved) {
        *offset += statement->size;
    }
}

static void follow_directive(Placer *placer, const Statement *statement) {
    Resolver *resolver = placer->resolver;
    const int32_t variant = statement->arguments->variant;
    if (statement->kind == STATEMENT_ORIGIN) {
        placer->has_bad_address = !settle_position(resolver, statement, 0, &placer->load);
        placer->fills_space = section_fills_space(resolver, statement->next);
    } else if (statement->kind == STATEMENT_OUTPUT) {
        placer->output = variant;
    } else if (statement->kind == STATEMENT_SEEK && placer->output != NO_OUTPUT) {
        uint32_t *offset = &placer->file_offsets[placer->output];
        (void)settle_position(resolver, statement, variant ? *offset : 0, offset);
    } else {
        return;
    }
    placer->continues = false;
}

void place_program(Resolver *resolver) {
    Program *program = resolver->program;
    const bool waits_for_output =
        resolver->dialect->layout.in_source_order && program->outputs.items[0].path;
    Placer placer = {
        .resolver = resolver,
        .output = waits_for_output ? NO_OUTPUT : 0,
        .file_offsets = ARENA_ARRAY(resolver->arena, uint32_t, program->outputs.count),
        .fills_space = section_fills_space(resolver, program->statements),
    };
    for (Statement *statement = program->statements; statement; statement = statement->next) {
        if (statement->anchor) {
            settle_address(resolver, statement);
        }
        if (statement->kind == STATEMENT_SPACE) {
            settle_size(resolver, statement, placer.fills_space);
        } else if (statement->kind > STATEMENT_SPACE) {
            follow_directive(&placer, statement);
        }
        statement->load = placer.load;
        if (statement->size) {
            check_top_of_memory(&placer, statement);
            add_to_extent(&placer, statement);
        }
    }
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
