#include "resolve/layout/paging.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"

void paging_select(const Program *program, Paging *paging, size_t device) {
    paging->device = device;
    const Device *selected = paging_device(program, paging);
    paging->slot = paging_slot_count(selected) - 1;
    memcpy(paging->pages, selected->first_pages, paging_slot_count(selected) * sizeof(uint16_t));
}

int16_t paging_page_of(const Program *program, const Paging *paging, uint32_t address) {
    if (paging->device == 0) {
        return NO_PAGE;
    }
    return (int16_t)paging->pages[(uint16_t)address / paging_device(program, paging)->page_size];
}

int16_t paging_page_at(Resolver *resolver, Value address, const Line *line) {
    if (resolver->paging.device == 0) {
        return NO_PAGE;
    }
    Evaluation evaluation = {.resolver = resolver, .urgency = URGENCY_NOW, .line = line};
    Expr expr = expr_of_value(address);
    if (evaluate(&evaluation, &expr, &address) != OUTCOME_KNOWN) {
        return NO_PAGE;
    }
    return paging_page_of(resolver->program, &resolver->paging,
                          (uint32_t)arithmetic_integer(address.number));
}
