// Memory that the program neither fills nor reserves may still be its RAM, known only by an EQU or
// a number in an instruction. So a test goes as far from every such address as it can.
#include "resolve/link/test_space.h"

#include "base/limits.h"
#include "ir/spectrum_map.h"
#include "resolve/emit/placement.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/eval/evaluate.h"
#include "resolve/link/place.h"

enum { STACK_SIZE = 256, SMALLEST_STACK = 16 };

typedef enum { OCCUPANCY_FREE, OCCUPANCY_REFERENCED, OCCUPANCY_TAKEN } Occupancy;

typedef struct Gap {
    uint32_t start;
    uint32_t size;
} Gap;

static void note_reference(uint8_t *occupancy, int32_t address) {
    if (address >= 0 && address < ADDRESS_SPACE && occupancy[address] == OCCUPANCY_FREE) {
        occupancy[address] = OCCUPANCY_REFERENCED;
    }
}

static void note_operand_references(uint8_t *occupancy, const Statement *statement) {
    for (; statement; statement = statement->next) {
        for (size_t i = 0; statement->kind == STATEMENT_INSTRUCTION && i < ISA_MAX_OPERANDS; i++) {
            if (statement->encoding->fields[i] == FIELD_WORD) {
                const uint8_t *word = statement->bytes + statement->encoding->field_at[i];
                note_reference(occupancy, word[0] | word[1] << 8);
            }
        }
    }
}

static const uint8_t *map_occupancy(const Resolver *resolver) {
    const Program *program = resolver->program;
    uint8_t *occupancy = arena_alloc(resolver->arena, ADDRESS_SPACE);
    for (const Statement *statement = program->statements; statement; statement = statement->next) {
        for (uint32_t i = 0; i < statement->size && i < ADDRESS_SPACE; i++) {
            occupancy[(uint16_t)(statement->load + i)] = OCCUPANCY_TAKEN;
            occupancy[(uint16_t)(statement->address + i)] = OCCUPANCY_TAKEN;
        }
    }
    note_operand_references(occupancy, program->statements);
    for (size_t i = 0; i < program->tests.count; i++) {
        note_operand_references(occupancy, program->tests.items[i].statements);
    }
    const Names *names = resolver->names;
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        if (name->symbol && name->symbol->state == STATE_KNOWN && !name->symbol->value.anchor) {
            note_reference(occupancy, arithmetic_integer(name->symbol->value.number));
        }
    }
    return occupancy;
}

static Gap largest_gap(const uint8_t *occupancy, Gap within, Occupancy worst_allowed) {
    Gap largest = {0};
    Gap gap = {within.start, 0};
    for (uint32_t address = within.start; address < within.start + within.size; address++) {
        if (occupancy[address] > worst_allowed) {
            gap = (Gap){address + 1, 0};
        } else {
            gap.size++;
        }
        if (gap.size >= largest.size) {
            largest = gap;
        }
    }
    return largest;
}

// Buffers grow up from their address further than stacks grow down, so the test sits high.
static bool fit(Test *test, Gap gap, uint32_t stack_size) {
    const uint32_t needed = stack_size + test->size + 1;
    if (gap.size < needed) {
        return false;
    }
    test->address = (uint16_t)(gap.start + stack_size + (gap.size - needed) / 3 * 2);
    return true;
}

static uint32_t size_of(Resolver *resolver, const Test *test) {
    uint32_t size = 0;
    for (const Statement *statement = test->statements; statement; statement = statement->next) {
        int32_t count = (int32_t)statement->size;
        if (statement->kind == STATEMENT_SPACE) {
            (void)evaluate_finally(resolver, statement->arguments->values[0], statement->line,
                                   &count);
        }
        // Once the test is too large for memory the sum stops, so that it cannot wrap around.
        if (count > 0 && size <= ADDRESS_SPACE) {
            size += (uint32_t)count;
        }
    }
    return size;
}

// A machine that loads its programs has more RAM than tests prefer.
static Gap ram_of(const MachineModel *model) {
    if (model->memory != MEMORY_RAM) {
        return (Gap){model->test_start, model->test_end - model->test_start};
    }
    const uint32_t start = model->first_pages[0] == MACHINE_FIRMWARE ? SPECTRUM_RAM : 0;
    return (Gap){start, ADDRESS_SPACE - start};
}

void test_space_assign(Resolver *resolver) {
    Program *program = resolver->program;
    if (!program->tests.count) {
        return;
    }
    const uint8_t *occupancy = map_occupancy(resolver);
    const MachineModel *model = &MACHINE_MODELS[placement_machine(program)];
    const Gap preferred = {model->test_start, model->test_end - model->test_start};
    const Gap unreferenced = largest_gap(occupancy, preferred, OCCUPANCY_FREE);
    const Gap untaken = largest_gap(occupancy, preferred, OCCUPANCY_REFERENCED);
    const Gap anywhere = largest_gap(occupancy, ram_of(model), OCCUPANCY_REFERENCED);
    for (size_t i = 0; i < program->tests.count; i++) {
        Test *test = &program->tests.items[i];
        test->size = size_of(resolver, test);
        test->placed = fit(test, unreferenced, STACK_SIZE) || fit(test, untaken, STACK_SIZE) ||
                       fit(test, anywhere, STACK_SIZE) || fit(test, anywhere, SMALLEST_STACK);
        test->anchor->state = STATE_KNOWN;
        test->anchor->value = (Value){.number = test->address};
        place_test(resolver, test);
    }
}
