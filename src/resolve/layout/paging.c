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

// A source's only DEVICE holds for the lines before it too.
void paging_start(const Program *program, Paging *paging) {
    paging_select(program, paging, program->devices.count == 2 ? 1 : 0);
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

int16_t paging_page_here(Resolver *resolver, const Line *line) {
    const Layout *layout = &resolver->layout;
    if (layout->phase_bank != NO_BANK) {
        return layout->phase_bank;
    }
    return paging_page_at(resolver, layout->here, line);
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
