#include "cli/zedasm/com_check.h"

#include "output/format/writers.h"

enum { CPM_ORIGIN = 0x100, OPCODE_JP = 0xC3, OPCODE_JR = 0x18 };

// Where code would start if no module had data before it, and where that data would then be clear.
typedef struct ModuleLayout {
    const Section *leading_data; // This is NULL unless data lies before all code.
    uint32_t code_start;
    uint32_t free_address;
} ModuleLayout;

static ModuleLayout module_layout(const Program *program) {
    ModuleLayout layout = {.code_start = UINT32_MAX};
    const Extent *data = NULL;
    uint32_t fixed_end = CPM_ORIGIN;
    uint32_t movable_size = 0;
    for (size_t i = 0; i < program->extents.count; i++) {
        const Extent *extent = &program->extents.items[i];
        if (extent->section->is_module_data) {
            data = data && data->load < extent->load ? data : extent;
            continue;
        }
        if (!extent->reserved) {
            layout.code_start = writer_min(layout.code_start, extent->load);
        }
        if (extent->section->index > 0) {
            movable_size += extent->size;
        } else if (!extent->reserved && extent->load + extent->size > fixed_end) {
            fixed_end = extent->load + extent->size;
        }
    }
    const bool has_code = layout.code_start != UINT32_MAX;
    layout.leading_data = data && has_code && data->load < layout.code_start ? data->section : NULL;
    layout.free_address = ((fixed_end + movable_size) | UINT8_MAX) + 1; // This leaves room to grow.
    return layout;
}

static void report_leading_data(Assembly *assembly, const OutputFile *file, ModuleLayout layout) {
    const Program *program = &assembly->program;
    Diagnostic *warning = report_warning(
        &assembly->diagnostics, WARNING_OUTPUT, layout.leading_data->span,
        "'%s' is run from 0100h, but this data comes first, and the code is at %04Xh", file->path,
        (unsigned)layout.code_start);
    report_note(&assembly->diagnostics, warning, NOWHERE,
                "pass --origin 100h --origin dseg=0%Xh to put the data after the code%s",
                (unsigned)layout.free_address,
                program->has_entry && program->entry != layout.code_start
                    ? ", and start the code with a jump to the entry point"
                    : "");
}

static bool starts_with_jump(const Buffer *contents) {
    const uint8_t opcode = contents->size ? (uint8_t)contents->data[0] : 0;
    return opcode == OPCODE_JP || opcode == OPCODE_JR;
}

void com_check_start(Assembly *assembly, const Extent *first, const OutputFile *file) {
    const Program *program = &assembly->program;
    Diagnostics *diagnostics = &assembly->diagnostics;
    const Span span = span_of_line(first->first->line);
    const bool is_at_origin = first->first->address == CPM_ORIGIN;
    const bool is_entered = program->entry == CPM_ORIGIN || program->has_jump_room;
    if (is_at_origin && program->has_entry && is_entered) {
        return;
    }
    const ModuleLayout layout = module_layout(program);
    if (is_at_origin && program->has_jump_room) {
        Diagnostic *warning = report_warning(
            diagnostics, WARNING_OUTPUT, NOWHERE,
            "no module has an entry point, so '%s' starts with three zeros in place of a jump",
            file->path);
        report_note(diagnostics, warning, NOWHERE,
                    "name it in the main module, as in 'end start'%s",
                    layout.leading_data ? "" : ", or pass --origin 100h");
    } else if (layout.leading_data) {
        report_leading_data(assembly, file, layout);
    } else if (!is_at_origin) {
        (void)report_warning(diagnostics, WARNING_OUTPUT, span,
                             "'%s' starts here, at %04Xh, but a .com file is loaded at 0100h; %s",
                             file->path, (unsigned)first->first->address,
                             first->section->is_packed ? "pass --origin 100h"
                                                       : "start the program with ORG 100h");
    } else if (program->has_entry && !starts_with_jump(&file->contents)) {
        (void)report_warning(diagnostics, WARNING_OUTPUT, span,
                             "'%s' is run from here, at 0100h, but its entry point is %04Xh; put "
                             "that code first, or start with a jump to it",
                             file->path, (unsigned)program->entry);
    }
}
