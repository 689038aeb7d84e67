#include "resolve/layout/paging.h"

#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"

void paging_select(const Program *program, Paging *paging, size_t device) {
    paging->device = device;
    const Device *selected = paging_device(program, paging);
    paging->slot = paging_slot_count(selected) - 1;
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
        paging->pages[(size_t)values[0]->value.number] = (uint16_t)values[1]->value.number;
    }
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
