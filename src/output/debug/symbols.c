#include "output/debug/symbols.h"

// A fraction is rounded, as it is when it goes into code.
static int64_t whole_value(const Symbol *symbol) {
    const Number number = symbol->value.number;
    const bool is_in_range = number >= INT32_MIN && number <= UINT32_MAX;
    if (!is_in_range) {
        return 0;
    }
    return (int64_t)(number < 0 ? number - 0.5 : number + 0.5);
}

// The bank is in a comment, so that the file can still be included, and read by any tool.
static void add_bank(Buffer *out, const Program *program, const Symbol *symbol) {
    const Region *region = symbol->section ? symbol->section->region : NULL;
    if (program_is_banked(program) && symbol_is_in_bank(symbol)) {
        buffer_printf(out, " ; %s %d", region ? "bank" : "page", symbol_bank(symbol));
    }
}

static void add_symbol(Buffer *out, const Program *program, const Symbol *symbol) {
    const int64_t value = whole_value(symbol);
    const uint32_t magnitude = (uint32_t)(value < 0 ? -value : value);
    buffer_add(out, symbol->name->text, symbol->name->length);
    buffer_add_string(out, value < 0 ? ": EQU -0" : ": EQU 0");
    buffer_add_hex(out, magnitude, magnitude > UINT16_MAX ? 8 : 4);
    buffer_add_char(out, 'h');
    add_bank(out, program, symbol);
    buffer_add_char(out, '\n');
}

void symbols_write(Buffer *out, const Program *program) {
    const SymbolList symbols = symbols_sorted(out->arena, program->names);
    for (size_t i = 0; i < symbols.count; i++) {
        const Symbol *symbol = symbols.items[i];
        if (!symbol->hidden && symbol->state == STATE_KNOWN && symbol_is_whole(symbol)) {
            add_symbol(out, program, symbol);
        }
    }
}
