// WLA's memory: slots are the windows of the address space, and banks the parts of the ROM.
#ifndef DIALECT_WLA_MEMORY_H
#define DIALECT_WLA_MEMORY_H

#include "dialect/wla/wla.h"

enum { WLA_SLOTS = 256 };
enum { TAKEN_BY_BACKGROUND = 1, TAKEN_BY_CODE };

typedef struct Slot {
    const char *name; // This may be NULL.
    uint32_t address;
    uint32_t size; // This is 0 if the memory map has no such slot.
} Slot;

// A bank of the ROM, or the memory that one slot has for variables.
typedef struct Bank {
    const Region *region;
    int32_t number;
    uint32_t position; // It starts here in the ROM. Alignments count from this.
    uint8_t *taken;    // Each byte has a flag. This is NULL until one is set.
} Bank;

// The linker places the kinds in this order.
typedef enum {
    PLACING_LOOSE, // The code is outside any section.
    PLACING_BACKGROUND,
    PLACING_HEADER,
    PLACING_FORCE,
    PLACING_SEMISUBFREE, // It goes anywhere before its offset.
    PLACING_SEMIFREE,    // It goes anywhere from its offset on.
    PLACING_FREE,
    PLACING_SUPERFREE, // It goes to any bank.
    PLACING_OVERWRITE,
    PLACING_APPENDED,
} Placing;

// A section, or a stretch of code outside them, with what the linker needs to place it.
typedef struct Block {
    Section *section;
    Placing placing;
    Bank *bank;
    const Slot *slot;
    const char *name_space; // This may be NULL.
    int32_t priority;
    uint32_t offset; // This is its place in the bank, which the linker may change.
    uint32_t size;
    uint32_t alignment;
    uint32_t skew;       // It starts this far past an aligned place.
    uint8_t window_bits; // Unless it is 0, only this many low bits differ among its addresses.
    bool has_size;
    bool returns_origin;
    const Name *host;       // It is appended to the section of this name.
    struct Block *appended; // This one follows it.
    struct Block *last;     // This one was appended last.
    uint32_t total_size;    // This includes what is appended.
} Block;

// A label that has a size, which reaches to the next.
typedef struct SizedLabel {
    const Symbol *symbol;
    const Block *block;
    uint32_t offset; // It counts from the start of the block.
} SizedLabel;

typedef struct WlaMemory {
    Assembler *assembler;
    Slot slots[WLA_SLOTS];
    int32_t default_slot;
    uint32_t bank_size;
    VECTOR(Bank *) banks;
    VECTOR(Bank *) ram_banks;
    VECTOR(Block *) blocks;
    VECTOR(SizedLabel) labels;
    uint8_t *background; // This is a copy of the file, or NULL.
    uint32_t background_size;

    // Code outside the sections goes here.
    Bank *bank;
    const Slot *slot;
    uint32_t offset;
    Block *open; // This is NULL before the first .BANK or .ORG.
} WlaMemory;

WlaMemory *wla_memory(Assembler *assembler);

// Returns the open section, or NULL outside them.
static inline const Block *wla_open_section(const WlaMemory *memory) {
    return memory->open && memory->open->placing != PLACING_LOOSE ? memory->open : NULL;
}

// Returns how many bytes the open block has so far.
uint32_t wla_block_size(const WlaMemory *memory);

// Ends the open block, and starts one that has its placing, bank, slot and offset.
Block *wla_begin_block(WlaMemory *memory, const Name *name, Span span, Block block);
void wla_end_block(WlaMemory *memory, const Line *line);

// The banks follow one another from position 0. A .region may add more to the output after them.
uint32_t wla_rom_size(const WlaMemory *memory);

// Returns the bank that has this position of the ROM, or NULL.
Bank *wla_bank_at(const WlaMemory *memory, uint32_t position);

// Returns the flags of a bank's bytes.
uint8_t *wla_taken(Arena *arena, Bank *bank);

// header.c: adds the blocks of the cartridge's header, after the last line.
void wla_add_header(WlaMemory *memory);

// link.c: this is the resolver's hook, and its context is the WlaMemory.
void wla_link(Resolver *resolver, void *context);

#endif
