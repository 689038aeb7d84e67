#include "output/format/nex/file.h"

enum { MEMORY_SIZE = 2 * NEX_BANK_COUNT * NEX_PAGE_SIZE };

uint32_t nex_operand(NexFile *file, size_t index, uint32_t most, uint32_t otherwise) {
    if (index >= nex_operand_count(file)) {
        return otherwise;
    }
    const Number value = file->save->arguments->values[index]->value.number;
    if (value < 0 || value > most) {
        file->problem = arena_printf(file->out->arena, "operand %zu must be from 0 to %u",
                                     index + 1, (unsigned)most);
        return 0;
    }
    return (uint32_t)value;
}

void nex_set_byte(NexFile *file, size_t offset, size_t index, uint8_t most) {
    nex_header(file)[offset] = (uint8_t)nex_operand(file, index, most, 0);
}

const uint8_t *nex_memory_at(NexFile *file, size_t index, uint32_t size) {
    const uint32_t page = nex_operand(file, index, MEMORY_SIZE / NEX_PAGE_SIZE - 1, 0);
    const uint32_t start = page * NEX_PAGE_SIZE + nex_operand(file, index + 1, MEMORY_SIZE, 0);
    if (index + 1 >= nex_operand_count(file) || start + size > MEMORY_SIZE) {
        file->problem = "this takes a page and an offset, and the data must end within memory";
        return file->save->pages;
    }
    return file->save->pages + start;
}

void nex_require_version_1_3(NexFile *file) {
    if (file->version == 2) {
        file->problem = "this needs version 1.3, and SAVENEX OPEN has asked for 1.2";
    }
    file->version = 3;
}
