// The pages of a DEVICE. Pass 1 follows them for `$$` and for labels; pass 2 replays the
// statements that it left, to store each byte in the right page.
#ifndef RESOLVE_LAYOUT_PAGING_H
#define RESOLVE_LAYOUT_PAGING_H

#include "resolve/resolver.h"

static inline const Device *paging_device(const Program *program, const Paging *paging) {
    return &program->devices.items[paging->device];
}

static inline size_t paging_slot_count(const Device *device) {
    return (UINT16_MAX + 1U) / device->page_size;
}

// Makes a device current, with its pages as they are at power-on.
void paging_select(const Program *program, Paging *paging, size_t device);

// These two replay the paging of pass 1 from its statements.
void paging_start(const Program *program, Paging *paging);
void paging_follow(const Program *program, Paging *paging, const Statement *statement);

// Returns NO_BANK without a DEVICE.
int16_t paging_page_of(const Program *program, const Paging *paging, uint32_t address);

// This is for pass 1. It also returns NO_BANK when the address is not known yet.
int16_t paging_page_at(Resolver *resolver, Value address, const Line *line);

// Gives a symbol that has just been defined or assigned the page that is now mapped at its value.
// If that is not known yet, paging_find_late_pages does so once all symbols are.
void paging_give_page(Resolver *resolver, Symbol *symbol);
void paging_find_late_pages(Resolver *resolver);

static inline void paging_find_page(Resolver *resolver, Symbol *symbol) {
    if (resolver->paging.device > 0) {
        paging_give_page(resolver, symbol);
    }
}

// Returns the address after `size` bytes from `address`, which must not leave its slot. If they
// fill a slot that has GUARD_NEXT_PAGE, this maps that page and returns the start of the slot.
uint32_t paging_step(const Program *program, Paging *paging, uint32_t address, uint32_t size);

// The same for any number of bytes.
uint32_t paging_advance(const Program *program, Paging *paging, uint32_t address, uint32_t size);

#endif
