#include "cli/zedasm/pages.h"

#include "output/format/writers.h"
#include "resolve/emit/bank_checks.h"

static bool is_spectrum(MachineKind machine) {
    return machine == MACHINE_ZX128 || machine == MACHINE_NEXT;
}

static bool suits(MachineKind machine, MachineKind wanted) {
    if (machine_is_msx(wanted)) {
        return machine_is_msx(machine);
    }
    return is_spectrum(wanted) ? is_spectrum(machine) : machine == wanted;
}

static void refuse_banks(Arena *arena, Assembly *assembly, size_t output, const Format *format) {
    const Placement placement = placement_start(arena, &assembly->program, MACHINE_BARE);
    const Extent *extent = placement_find_clash(arena, &placement, output);
    // The text formats have room for the binary of the regions, at addresses past FFFFh.
    const bool is_text = format->write == intel_hex_write || format->write == srecord_write;
    if (extent && !(is_text && assembly->program.stored_banks)) {
        (void)report_error(&assembly->diagnostics, span_of_line(extent->first->line),
                           "the %s format cannot hold bank %d, which shares its addresses with "
                           "other banks",
                           format->name, extent->bank);
    }
}

const PagedImage *pages_for_format(Arena *arena, Assembly *assembly, size_t output,
                                   const Format *format) {
    const Program *program = &assembly->program;
    if (format->write == binary_write || !format->write) {
        return NULL;
    }
    const MachineKind own = placement_machine(program);
    const MachineKind machine = suits(own, format->machine) ? own : format->machine;
    const bool has_flat_form =
        format->write == spectrum_tap_write || format->write == spectrum_sna_write;
    if (machine == MACHINE_BARE || (has_flat_form && machine_is_paged(own) && machine != own)) {
        refuse_banks(arena, assembly, output, format);
        return NULL;
    }
    if (machine_is_paged(own) && machine != own) {
        (void)report_error(&assembly->diagnostics, program->machine_span,
                           "the %s format cannot hold a program for the machine %s", format->name,
                           MACHINE_MODELS[own].name);
        return NULL;
    }
    if (machine != own && output == 0) {
        bank_checks_run(arena, program, machine, &assembly->diagnostics);
    }
    const Placement placement = placement_start(arena, program, machine);
    // A program for the 128 may switch pages that it stores nothing in, and a snapshot must allow
    // it.
    const bool is_128k_snapshot = format->write == spectrum_sna_write && own == MACHINE_ZX128;
    if (has_flat_form && !is_128k_snapshot && !placement_needs_paging(&placement, output)) {
        return NULL;
    }
    return placement_image(arena, &placement, output, &assembly->diagnostics);
}

Span pages_span_at(const PagedImage *pages, uint32_t position) {
    const Extent *extent = pages->owners[position];
    uint32_t offset = 0;
    while (offset < position && pages->owners[position - offset - 1] == extent) {
        offset++;
    }
    return span_of_line(extent_statement_at(extent, offset)->line);
}
