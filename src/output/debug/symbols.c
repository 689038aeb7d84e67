#include "output/debug/symbols.h"

#include "resolve/emit/placement.h"

// A fraction is rounded, as it is when it goes into code.
static int64_t whole_value(const Symbol *symbol) {
    const Number number = symbol->value.number;
    const bool is_in_range = number >= INT32_MIN && number <= UINT32_MAX;
    if (!is_in_range) {
        return 0;
    }
    return (int64_t)(number < 0 ? number - 0.5 : number + 0.5);
}

// Returns the page of the machine that has a label of a stored region, or else the label's bank.
static int32_t page_of(const Placement *placement, const Symbol *label) {
    const MachineModel *model = &MACHINE_MODELS[placement->machine];
    if (model->memory == MEMORY_FLAT || label->section->region->kind != REGION_STORED) {
        return symbol_bank(label);
    }
    int32_t position = placement_of_label(placement, label);
    if (position == POSITION_BY_ADDRESS) {
        position = machine_home_of(model, (uint16_t)whole_value(label));
    }
    return position < 0 ? symbol_bank(label) : position / (int32_t)model->page_size;
}

// The bank is in a comment, so that the file can still be included, and read by any tool.
static void add_bank(Buffer *out, const Placement *placement, const Symbol *symbol) {
    if (!program_is_banked(placement->program) || !symbol_is_in_bank(symbol)) {
        return;
    }
    const Region *region = symbol->section ? symbol->section->region : NULL;
    buffer_printf(out, " ; %s %d", region ? "bank" : "page", symbol_bank(symbol));
    if (region && page_of(placement, symbol) != symbol_bank(symbol)) {
        buffer_printf(out, " in page %d", page_of(placement, symbol));
    }
}

static void add_symbol(Buffer *out, const Placement *placement, const Symbol *symbol) {
    const int64_t value = whole_value(symbol);
    const uint32_t magnitude = (uint32_t)(value < 0 ? -value : value);
    buffer_add(out, symbol->name->text, symbol->name->length);
    buffer_add_string(out, value < 0 ? ": EQU -0" : ": EQU 0");
    buffer_add_hex(out, magnitude, magnitude > UINT16_MAX ? 8 : 4);
    buffer_add_char(out, 'h');
    add_bank(out, placement, symbol);
    buffer_add_char(out, '\n');
}

void symbols_write(Buffer *out, const Program *program) {
    const Placement placement = placement_start(out->arena, program, placement_machine(program));
    const SymbolList symbols = symbols_sorted(out->arena, program->names);
    for (size_t i = 0; i < symbols.count; i++) {
        const Symbol *symbol = symbols.items[i];
        if (!symbol->hidden && symbol->state == STATE_KNOWN && symbol_is_whole(symbol)) {
            add_symbol(out, &placement, symbol);
        }
    }
}
