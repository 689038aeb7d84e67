#include "resolve/layout/paging.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"

void paging_select(const Program *program, Paging *paging, size_t device) {
    paging->device = device;
    const Device *selected = paging_device(program, paging);
    paging->slot = paging_slot_count(selected) - 1;
    paging->may_wrap = false;
    memset(paging->guards, GUARD_NONE, sizeof paging->guards);
    memcpy(paging->pages, selected->first_pages, paging_slot_count(selected) * sizeof(uint16_t));
}

void paging_start(const Program *program, Paging *paging) {
    paging_select(program, paging, program_has_one_device(program) ? 1 : 0);
}

void paging_follow(const Program *program, Paging *paging, const Statement *statement) {
    if (statement->kind == STATEMENT_DEVICE) {
        paging_select(program, paging, (size_t)statement->arguments->variant);
    } else if (statement->kind == STATEMENT_MAP) {
        Expr *const *values = statement->arguments->values;
        const size_t slot = (size_t)values[0]->value.number;
        paging->pages[slot] = (uint16_t)values[1]->value.number;
        paging->guards[slot] = (SlotGuard)statement->arguments->variant;
        paging->may_wrap |= paging->guards[slot] == GUARD_NEXT_PAGE;
    }
}

uint32_t paging_step(const Program *program, Paging *paging, uint32_t address, uint32_t size) {
    const uint32_t end = address + size;
    if (!paging->may_wrap || address >= ADDRESS_SPACE) {
        return end;
    }
    const Device *device = paging_device(program, paging);
    const size_t slot = address / device->page_size;
    if (end % device->page_size != 0 || paging->guards[slot] != GUARD_NEXT_PAGE ||
        paging->pages[slot] + 1U == device->page_count) {
        return end;
    }
    paging->pages[slot]++;
    return end - device->page_size;
}

uint32_t paging_advance(const Program *program, Paging *paging, uint32_t address, uint32_t size) {
    const uint32_t page_size = paging_device(program, paging)->page_size;
    while (size > 0 && address < ADDRESS_SPACE) {
        const uint32_t room = page_size - address % page_size;
        const uint32_t step = size < room ? size : room;
        address = paging_step(program, paging, address, step);
        size -= step;
    }
    return address + size;
}

int16_t paging_page_of(const Program *program, const Paging *paging, uint32_t address) {
    if (paging->device == 0) {
        return NO_BANK;
    }
    return (int16_t)paging->pages[(uint16_t)address / paging_device(program, paging)->page_size];
}

int16_t paging_page_at(Resolver *resolver, Value address, const Line *line) {
    if (resolver->paging.device == 0) {
        return NO_BANK;
    }
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = line};
    Expr expr = expr_of_value(address);
    if (evaluate(&evaluation, &expr, &address) != OUTCOME_KNOWN) {
        return NO_BANK;
    }
    return paging_page_of(resolver->program, &resolver->paging,
                          (uint32_t)arithmetic_integer(address.number));
}

static int16_t page_of_value(const uint16_t *pages, uint32_t page_size, Number value) {
    if (value < 0 || value > UINT16_MAX) {
        return PAGE_OUTSIDE_MEMORY;
    }
    return (int16_t)pages[(uint32_t)value / page_size];
}

// A label is tried at once, since `$$` may ask for its page before pass 2 has ended.
static bool find_value(Resolver *resolver, const Symbol *symbol, Value *value) {
    *value = symbol->value;
    if (symbol->state != STATE_KNOWN || !value->anchor) {
        return symbol->state == STATE_KNOWN;
    }
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = symbol->line};
    Expr expr = expr_of_value(*value);
    return symbol->kind == SYMBOL_LABEL && evaluate(&evaluation, &expr, value) == OUTCOME_KNOWN;
}

void paging_give_page(Resolver *resolver, Symbol *symbol) {
    const Device *device = paging_device(resolver->program, &resolver->paging);
    Value value = {0};
    symbol->bank = resolver->layout.phase_bank;
    if (symbol->bank != NO_BANK) {
        return;
    }
    if (find_value(resolver, symbol, &value)) {
        symbol->bank = page_of_value(resolver->paging.pages, device->page_size, value.number);
    } else if (!resolver->layout.in_test) {
        const size_t count = paging_slot_count(device);
        uint16_t *pages = ARENA_ARRAY(resolver->arena, uint16_t, count);
        memcpy(pages, resolver->paging.pages, count * sizeof *pages);
        VECTOR_PUSH(resolver->arena, &resolver->late_pages,
                    ((LatePage){symbol, pages, device->page_size}));
    }
}

// The list is taken backwards, so that a variable gets the page of its last assignment.
void paging_find_late_pages(Resolver *resolver) {
    for (size_t i = resolver->late_pages.count; i-- > 0;) {
        const LatePage *late = &resolver->late_pages.items[i];
        Symbol *symbol = late->symbol;
        if (symbol->bank == NO_BANK && symbol->state == STATE_KNOWN && !symbol->value.anchor) {
            symbol->bank = page_of_value(late->pages, late->page_size, symbol->value.number);
        }
    }
}
