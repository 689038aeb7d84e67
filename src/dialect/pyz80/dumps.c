#include "dialect/pyz80/dumps.h"

enum { PAGE_SIZE = 0x4000, LAST_PAGE = 31 };

typedef struct Dumps {
    const Line *first; // This is NULL in a source without DUMP.
    const Line *lowest_line;
    uint32_t lowest;
    uint32_t highest;
} Dumps;

// The output starts at the lowest DUMP, or else at the first address, even if no byte is there.
static void mark_start(Assembler *assembler, void *state) {
    const Dumps *dumps = state;
    Resolver *resolver = &assembler->resolver;
    if (!dumps->lowest_line || resolver->layout.total_size == 0) {
        return;
    }
    Expr start = expr_of_number(dumps->lowest);
    Expr zero = expr_of_number(0);
    Expr one = expr_of_number(1);
    layout_origin(resolver, dumps->lowest_line, &start);
    layout_phase(resolver, span_of_line(dumps->lowest_line), &zero);
    layout_space(resolver, dumps->lowest_line, SPACE_KIND_GAP, &one, &zero);
}

static const StateKind dumps_kind = {sizeof(Dumps), mark_start};

// It takes an address as BASIC counts them, or a page and an offset.
void pyz80_dump(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Dumps *dumps = assembler_state(assembler, &dumps_kind);
    int32_t page = -1;
    int32_t offset = 0;
    const bool has_page = command->operands.count == 2;
    if (command->failed || (has_page && !command_number_at(command, 0, 0, LAST_PAGE, &page)) ||
        !command_number(command, VECTOR_LAST(&command->operands), has_page ? 0 : PAGE_SIZE,
                        has_page ? UINT16_MAX : (LAST_PAGE + 2) * PAGE_SIZE - 1, &offset)) {
        return;
    }
    const uint32_t position = (uint32_t)((page + 1) * PAGE_SIZE + offset);
    Expr here = layout_here(resolver);
    Expr load = expr_of_number(position);
    layout_origin(resolver, command->line, &load);
    layout_phase(resolver, command->span, &here);
    if (!dumps->first || position < dumps->lowest) {
        dumps->lowest = position;
        dumps->lowest_line = command->line;
    }
    dumps->first = dumps->first ? dumps->first : command->line;
    dumps->highest = position > dumps->highest ? position : dumps->highest;
}

void pyz80_reserve(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    Dumps *dumps = assembler_state(assembler, &dumps_kind);
    const bool aligns = command->directive->variant || command_accept_word(command, "align");
    if (!command_operands(command, 1, 1)) {
        return;
    }
    if (!dumps->lowest_line) {
        dumps->lowest = PYZ80_FIRST_ADDRESS;
        dumps->lowest_line = command->line;
    }
    if (aligns) {
        layout_align(resolver, command->line, command_value(command, 0), NULL);
    } else {
        layout_space(resolver, command->line, SPACE_KIND_DATA, command_value(command, 0), NULL);
    }
}

static bool is_stored(const Extent *extent) {
    return !extent->reserved && !extent->is_gap;
}

static bool precedes_dumps(const Dumps *dumps, const Extent *extent) {
    return extent->first->line->sequence <= dumps->first->sequence;
}

// The output reaches to the highest DUMP even if no bytes follow that, but not past the last page
// that bytes have reached. Those before the first DUMP do not count towards its bounds.
void pyz80_complete_output(Assembler *assembler) {
    const Dumps *dumps = assembler_state(assembler, &dumps_kind);
    Program *program = assembler->program;
    if (!dumps->first || assembler->diagnostics->errors) {
        return;
    }
    const Extent *const extents_end = program->extents.items + program->extents.count;
    uint32_t end = dumps->highest;
    uint32_t pages_end = 0;
    for (const Extent *extent = program->extents.items; extent < extents_end; extent++) {
        const uint32_t after = is_stored(extent) ? extent->load + extent->size : 0;
        const uint32_t page_end = after ? (after / PAGE_SIZE + 1) * PAGE_SIZE : 0;
        pages_end = page_end > pages_end ? page_end : pages_end;
        end = after > end && !precedes_dumps(dumps, extent) ? after : end;
    }
    for (const Extent *extent = program->extents.items; extent < extents_end; extent++) {
        if (is_stored(extent) &&
            (extent->load < dumps->lowest || extent->load + extent->size > end)) {
            Diagnostic *error = report_error(
                assembler->diagnostics, span_of_line(extent->first->line),
                "pyz80 would leave these bytes out of its file; put a DUMP before them");
            report_note(assembler->diagnostics, error, span_of_line(dumps->first),
                        "the first DUMP is here");
            return;
        }
    }
    end = end < pages_end ? end : pages_end;
    program->outputs.items[0].least_size = end > dumps->lowest ? end - dumps->lowest : 0;
}
