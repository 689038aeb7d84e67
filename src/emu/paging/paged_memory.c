#include "emu/paging/mapper.h"

#include <string.h>

enum { FIRMWARE_SIZE = SIZE_16K, ERASED = 0xFF, RC2014_ROM_SIZE = 0x80000 };

static const Mapper *const MAPPERS[MACHINE_COUNT] = {
    [MACHINE_ZX128] = &ZX128_MAPPER,
    [MACHINE_NEXT] = &NEXT_MAPPER,
    [MACHINE_CPC6128] = &CPC6128_MAPPER,
    [MACHINE_SMS] = &SMS_MAPPER,
    [MACHINE_MSX_ASCII8] = &MSX_ASCII8_MAPPER,
    [MACHINE_MSX_ASCII16] = &MSX_ASCII16_MAPPER,
    [MACHINE_MSX_KONAMI] = &MSX_KONAMI_MAPPER,
    [MACHINE_RC2014_512] = &RC2014_512_MAPPER,
    [MACHINE_Z180] = &Z180_MAPPER,
};

static void store(void *context, uint16_t address, uint8_t value) {
    PagedMemory *paging = context;
    const Mapper *mapper = MAPPERS[paging->machine];
    if (paging->firmware_is_writable && paged_offset_of(paging, address) >= paging->firmware) {
        paging->bytes[paged_offset_of(paging, address)] = value;
    } else if (mapper->store) {
        mapper->store(paging, address, value);
    }
}

// A ROM chip has a power of two of pages.
static uint32_t cartridge_pages(const MachineModel *model, uint32_t image_size) {
    uint32_t count = 1;
    while (count < model->page_count && count * model->page_size < image_size) {
        count *= 2;
    }
    return count;
}

void paged_init(PagedMemory *paging, Arena *arena, MachineKind machine, uint32_t image_size) {
    const MachineModel *model = &MACHINE_MODELS[machine];
    *paging = (PagedMemory){.machine = machine,
                            .map = {.context = paging, .store = store},
                            .work_ram = machine_paged_size(model),
                            .page_mask = UINT8_MAX};
    if (machine == MACHINE_SMS || machine_is_msx(machine)) {
        const uint32_t count = cartridge_pages(model, image_size);
        paging->page_mask = count - 1;
        paging->work_ram = count * model->page_size;
        paging->rom_size = paging->work_ram;
    } else if (machine == MACHINE_RC2014_512) {
        paging->page_mask = model->page_count - 1;
        paging->rom_size = RC2014_ROM_SIZE;
    }
    paging->firmware = paging->work_ram + MAPPERS[machine]->work_ram_size;
    paging->size = paging->firmware + FIRMWARE_SIZE;
    paging->bytes = arena_alloc(arena, paging->size);
    memset(paging->bytes, ERASED, paging->rom_size);
}

void paged_copy(PagedMemory *copy, const PagedMemory *original, uint8_t *bytes) {
    *copy = *original;
    copy->map = (Z80Map){.context = copy, .store = store};
    copy->bytes = memcpy(bytes, original->bytes, original->size);
}

void paged_reset(PagedMemory *paging, Z80 *cpu) {
    memset(paging->registers, 0, sizeof paging->registers);
    MAPPERS[paging->machine]->reset(paging);
    cpu->map = &paging->map;
}

void paged_write_port(PagedMemory *paging, uint16_t port, uint8_t value) {
    const Mapper *mapper = MAPPERS[paging->machine];
    if (mapper && mapper->write_port) {
        mapper->write_port(paging, port, value);
    }
}

bool paged_read_port(const PagedMemory *paging, uint16_t port, uint8_t *value) {
    const Mapper *mapper = MAPPERS[paging->machine];
    return mapper && mapper->read_port && mapper->read_port(paging, port, value);
}

uint32_t paged_home_of(const PagedMemory *paging, uint16_t address) {
    const MachineModel *model = &MACHINE_MODELS[paging->machine];
    const int32_t position = machine_home_of(model, address);
    if (position != MACHINE_FIRMWARE) {
        return (uint32_t)position % paging->work_ram;
    }
    if (address < FIRMWARE_SIZE) {
        return paging->firmware + address;
    }
    if (paging->machine == MACHINE_RC2014_512) {
        return paging->rom_size + (address - model->image_end);
    }
    const uint32_t ram_size = paging->machine == MACHINE_SMS ? SIZE_8K : SIZE_16K;
    return paging->work_ram + address % ram_size;
}
