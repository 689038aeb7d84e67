// A mapper is the hardware that switches a machine's pages. This header is private to emu/paging.
#ifndef EMU_PAGING_MAPPER_H
#define EMU_PAGING_MAPPER_H

#include "emu/paging/paged_memory.h"

enum { SIZE_4K = 0x1000, SIZE_8K = 0x2000, SIZE_16K = 0x4000, SIZE_32K = 0x8000 };

// Every function but `reset` may be NULL.
typedef struct Mapper {
    void (*reset)(PagedMemory *paging); // It finds the registers zeroed, and maps every address.
    void (*write_port)(PagedMemory *paging, uint16_t port, uint8_t value);
    bool (*read_port)(const PagedMemory *paging, uint16_t port, uint8_t *value);
    // This sees each write to a block that is not mapped for writing.
    void (*store)(PagedMemory *paging, uint16_t address, uint8_t value);
    uint32_t work_ram_size; // The machine has this much RAM outside its pages.
} Mapper;

extern const Mapper ZX128_MAPPER;
extern const Mapper NEXT_MAPPER;
extern const Mapper CPC6128_MAPPER;
extern const Mapper SMS_MAPPER;
extern const Mapper MSX_ASCII8_MAPPER;
extern const Mapper MSX_ASCII16_MAPPER;
extern const Mapper MSX_KONAMI_MAPPER;
extern const Mapper RC2014_512_MAPPER;
extern const Mapper Z180_MAPPER;

// Shows the CPU `size` bytes from `offset` at `address`. All three are whole blocks. This is inline
// because a program may switch pages every few instructions.
static inline void paged_map(PagedMemory *paging, uint32_t address, uint32_t size,
                             uint32_t offset) {
    uint8_t **const read = &paging->map.read[address / Z80_BLOCK_SIZE];
    uint8_t **const write = &paging->map.write[address / Z80_BLOCK_SIZE];
    uint8_t *const bytes = paging->bytes + offset;
    const size_t count = size / Z80_BLOCK_SIZE;
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++) {
        read[i] = bytes + i * Z80_BLOCK_SIZE;
    }
    if (offset >= paging->rom_size && offset < paging->firmware) {
#pragma GCC unroll 16
        for (size_t i = 0; i < count; i++) {
            write[i] = bytes + i * Z80_BLOCK_SIZE;
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            write[i] = NULL;
        }
    }
}

// Puts a page into one of the equal slots that the address space is divided into.
static inline void paged_map_page(PagedMemory *paging, uint32_t size, unsigned slot,
                                  unsigned page) {
    paged_map(paging, slot * size, size, (page & paging->page_mask) * size);
}

#endif
