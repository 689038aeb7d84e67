// The memory of a paged machine, and the registers that say what the CPU sees of it.
//
// All memory is one array: first the pages that the machine can switch, then the RAM that a
// cartridge machine has beside them, then room for its firmware. No firmware is supplied, so that
// room holds only what a program puts there. An *offset* is an index into this array.
#ifndef EMU_PAGING_PAGED_MEMORY_H
#define EMU_PAGING_PAGED_MEMORY_H

#include "base/arena.h"
#include "emu/cpu/z80.h"
#include "ir/machine.h"

enum { PAGING_REGISTER_COUNT = 16 };

// This holds pointers to itself, so it must not be moved after paged_init.
typedef struct PagedMemory {
    MachineKind machine;
    Z80Map map;
    uint8_t *bytes;
    uint32_t size;
    uint32_t work_ram; // This and the next are offsets.
    uint32_t firmware;
    uint32_t rom_size;  // The pages below this offset cannot be written.
    uint32_t page_mask; // A cartridge ignores the bits of a page number that it has no use for.
    bool firmware_is_writable;
    uint8_t registers[PAGING_REGISTER_COUNT]; // Each mapper gives these its own meaning.
} PagedMemory;

// Makes the empty memory of a paged machine. A cartridge is as large as `image_size` needs.
void paged_init(PagedMemory *paging, Arena *arena, MachineKind machine, uint32_t image_size);

// Makes `copy` hold what `original` does, in the `original->size` bytes given. It needs a reset.
void paged_copy(PagedMemory *copy, const PagedMemory *original, uint8_t *bytes);

// Sets the registers as power-on leaves them, and connects the memory to the CPU.
void paged_reset(PagedMemory *paging, Z80 *cpu);

// Shows a port access to the mapper. A read returns false unless the mapper answers it.
void paged_write_port(PagedMemory *paging, uint16_t port, uint8_t value);
bool paged_read_port(const PagedMemory *paging, uint16_t port, uint8_t *value);

// Returns where a loader puts the byte for an address, in a program that is not banked.
uint32_t paged_home_of(const PagedMemory *paging, uint16_t address);

// Returns the offset of what the CPU now sees at an address.
static inline uint32_t paged_offset_of(const PagedMemory *paging, uint16_t address) {
    const uint8_t *block = paging->map.read[address / Z80_BLOCK_SIZE];
    return (uint32_t)(block - paging->bytes) + address % Z80_BLOCK_SIZE;
}

#endif
