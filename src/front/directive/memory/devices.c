// DEVICE, and the directives that map its pages.
#include "base/limits.h"
#include "front/directive/directive.h"
#include "front/instruction/mnemonics.h"
#include "front/parse/tokens.h"
#include "ir/spectrum_map.h"
#include "resolve/layout/paging.h"
#include "resolve/layout/sections.h"

#include <strings.h>

enum { SMALLEST_PAGE = 256 };

typedef VECTOR(Device) DeviceList;

// Holds the devices that the source has defined.
static const StateKind custom_devices = {sizeof(DeviceList), NULL};

static const uint16_t in_order[] = {0, 1, 2, 3};
static const uint16_t spectrum_128[] = {7, 5, 2, 0};
static const uint16_t spectrum_next[] = {14, 15, 10, 11, 4, 5, 0, 1};

static const Device machines[] = {
    {"ZXSPECTRUM48", 16 * KILOBYTE, 4, in_order, 0, false, NULL},
    {"ZXSPECTRUM128", 16 * KILOBYTE, 8, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUM256", 16 * KILOBYTE, 16, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUM512", 16 * KILOBYTE, 32, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUM1024", 16 * KILOBYTE, 64, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUM2048", 16 * KILOBYTE, 128, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUM4096", 16 * KILOBYTE, 256, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUM8192", 16 * KILOBYTE, 512, spectrum_128, 0, false, NULL},
    {"ZXSPECTRUMNEXT", 8 * KILOBYTE, 224, spectrum_next, 0, false, NULL},
    {"NOSLOT64K", 64 * KILOBYTE, 32, in_order, 0, false, NULL},
    {"AMSTRADCPC464", 16 * KILOBYTE, 4, in_order, 0, false, NULL},
    {"AMSTRADCPC6128", 16 * KILOBYTE, 8, in_order, 0, false, NULL},
    {"AMSTRADCPCPLUS", 16 * KILOBYTE, 32, in_order, 0, false, NULL},
};

// Holds, for each device of the program, its Paging when another was selected.
static const StateKind left_pagings = {(1 + COUNT_OF(machines) + LIMIT_DEVICES) * sizeof(Paging *),
                                       NULL};

static const Device *find_in(const Device *devices, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(devices[i].name, name) == 0) {
            return &devices[i];
        }
    }
    return NULL;
}

static void map_page(Resolver *resolver, const Line *line, size_t slot, uint16_t page,
                     SlotGuard guard) {
    Expr values[] = {expr_of_number((Number)slot), expr_of_number(page)};
    const Arguments arguments = {(Expr *[]){values, values + 1}, 2, NULL, guard};
    Statement *statement = layout_add(resolver, line, STATEMENT_MAP, 0);
    statement->arguments = layout_keep_arguments(resolver->arena, arguments);
    resolver->program->maps_pages = true;
    paging_follow(resolver->program, &resolver->paging, statement);
}

// A device that is selected again has its pages as they were left.
static void switch_device(Assembler *assembler, const Line *line, size_t index) {
    Resolver *resolver = &assembler->resolver;
    Paging *paging = &resolver->paging;
    Paging **left = assembler_state(assembler, &left_pagings);
    if (!left[paging->device]) {
        left[paging->device] = ARENA_NEW(assembler->arena, Paging);
    }
    *left[paging->device] = *paging;
    paging_select(assembler->program, paging, index);
    layout_add_directive(resolver, line, STATEMENT_DEVICE, (Arguments){.variant = (int32_t)index});
    const Paging *before = left[index];
    if (!before) {
        return;
    }
    paging->slot = before->slot;
    for (size_t slot = 0; slot < paging_slot_count(paging_device(assembler->program, paging));
         slot++) {
        if (before->pages[slot] != paging->pages[slot] || before->guards[slot] != GUARD_NONE) {
            map_page(resolver, line, slot, before->pages[slot], before->guards[slot]);
        }
    }
}

// DEVICE name [, top of a Spectrum's RAM]
void device_select(Assembler *assembler, Command *command) {
    Program *program = assembler->program;
    Span span = {0};
    const Name *name = command_name(command, &span);
    int32_t ramtop = 0;
    if (!name ||
        (command_accept(command, ',') && !command_read_number(command, -1, UINT16_MAX, &ramtop))) {
        return;
    }
    if (ramtop > 0 && ramtop < SPECTRUM_LOWEST_RAMTOP) {
        (void)command_fail(command, span, "RAMTOP must be %Xh or more", SPECTRUM_LOWEST_RAMTOP);
        return;
    }
    program->device_directives++;
    const Device *used = find_in(program->devices.items, program->devices.count, name->text);
    if (!used) {
        const DeviceList *custom = assembler_lasting_state(assembler, &custom_devices);
        const Device *known = find_in(custom->items, custom->count, name->text);
        known = known ? known : find_in(machines, COUNT_OF(machines), name->text);
        if (!known) {
            (void)command_fail(command, span, "unknown device '%s'", name->text);
            assembler->parser.may_lack_opener = true;
            return;
        }
        if (strcmp(known->name, "ZXSPECTRUMNEXT") == 0) {
            mnemonics_select(&assembler->language, CPU_Z80N, SYNTAX_ZILOG);
        }
        VECTOR_PUSH(assembler->arena, &program->devices, *known);
        VECTOR_LAST(&program->devices).ramtop = (uint16_t)(ramtop > 0 ? ramtop : 0);
        VECTOR_LAST(&program->devices).starts_blank = ramtop < 0;
        VECTOR_LAST(&program->devices).region =
            sections_add_region(&assembler->resolver, (Region){.name = known->name,
                                                               .span = span,
                                                               .kind = REGION_PAGES,
                                                               .size = known->page_size,
                                                               .bank_count = known->page_count});
        used = &VECTOR_LAST(&program->devices);
    }
    const size_t index = (size_t)(used - program->devices.items);
    if (index != assembler->resolver.paging.device) {
        switch_device(assembler, command->line, index);
    }
}

// DEFDEVICE name, page size, page count [, first page of each slot...]
void device_define(Assembler *assembler, Command *command) {
    DeviceList *custom = assembler_lasting_state(assembler, &custom_devices);
    const Name *name = command_name(command, NULL);
    (void)command_accept(command, ',');
    int32_t size = 0;
    int32_t count = 0;
    if (!command_operands(command, 2, 2 + MOST_SLOTS) ||
        !command_number_at(command, 0, SMALLEST_PAGE, ADDRESS_SPACE, &size) ||
        !command_number_at(command, 1, 1, LIMIT_PAGES, &count)) {
        return;
    }
    if (ADDRESS_SPACE % size != 0 || custom->count == LIMIT_DEVICES) {
        (void)command_fail(command, command->span,
                           "the page size must divide 64 KB, and at most %d devices be defined",
                           LIMIT_DEVICES);
        return;
    }
    // A slot that is given no page gets the one after the last slot's, while there is one.
    uint16_t *pages = ARENA_ARRAY(assembler->arena, uint16_t, MOST_SLOTS);
    int32_t page = -1;
    for (size_t slot = 0; slot < MOST_SLOTS && !command->failed; slot++) {
        if (slot + 2 < command->operands.count) {
            (void)command_number_at(command, slot + 2, 0, count - 1, &page);
        } else if (page + 1 < count) {
            page++;
        }
        pages[slot] = (uint16_t)page;
    }
    if (!command->failed) {
        VECTOR_PUSH(assembler->arena, custom,
                    ((Device){name->text, (uint32_t)size, (uint32_t)count, pages, 0, false, NULL}));
    }
}

static const Device *current_device(Assembler *assembler, Command *command) {
    if (assembler->resolver.paging.device == 0) {
        command->failed |= assembler->parser.may_lack_opener;
        (void)command_fail(command, command->span, "pages need a DEVICE before them");
        return NULL;
    }
    return paging_device(assembler->program, &assembler->resolver.paging);
}

// A slot is given by its number, or by the address at which it starts.
static bool read_slot(Assembler *assembler, Command *command, Expr *operand, size_t *slot) {
    const Device *device = current_device(assembler, command);
    int32_t value = 0;
    if (!device || !command_number(command, operand, 0, UINT16_MAX, &value)) {
        return false;
    }
    *slot = (size_t)value;
    if (*slot >= paging_slot_count(device) && *slot % device->page_size != 0) {
        (void)command_fail(command, expr_span(operand, command->line), "%s has no slot %d",
                           device->name, value);
    }
    if (*slot >= paging_slot_count(device)) {
        *slot /= device->page_size;
    }
    return !command->failed;
}

static void map_pages(Assembler *assembler, Command *command, size_t first, size_t last,
                      Expr *operand, SlotGuard guard) {
    const Device *device = current_device(assembler, command);
    int32_t page = 0;
    if (!device ||
        !command_number(command, operand, 0,
                        (int32_t)device->page_count - 1 - (int32_t)(last - first), &page)) {
        return;
    }
    for (size_t slot = first; slot <= last; slot++, page++) {
        map_page(&assembler->resolver, command->line, slot, (uint16_t)page, guard);
    }
    // Pages share addresses, so a binary can hold them only one after another.
    assembler->program->in_source_order = true;
}

void devices_set_page(Assembler *assembler, Command *command, Expr *page) {
    const size_t slot = assembler->resolver.paging.slot;
    map_pages(assembler, command, slot, slot, page, assembler->resolver.paging.guards[slot]);
}

bool devices_read_page(Assembler *assembler, Command *command, Expr *operand, int32_t *page) {
    const Device *device = current_device(assembler, command);
    return device && command_number(command, operand, 0, (int32_t)device->page_count - 1, page);
}

void device_slot(Assembler *assembler, Command *command) {
    size_t slot = 0;
    if (!command->failed && read_slot(assembler, command, command->operands.items[0], &slot)) {
        assembler->resolver.paging.slot = slot;
    }
}

// Where binaries are laid out by address, PAGE without a DEVICE is the listing control of old.
void device_page(Assembler *assembler, Command *command) {
    if (assembler->resolver.paging.device == 0 &&
        !assembler->language.dialect.layout.in_source_order) {
        setting_ignored(assembler, command);
    } else {
        devices_set_page(assembler, command, command_operand(command));
    }
}

static SlotGuard guard_named(Text letter) {
    if (text_is(letter, "e")) {
        return GUARD_ERROR;
    }
    if (text_is(letter, "w")) {
        return GUARD_WARNING;
    }
    return text_is(letter, "n") ? GUARD_NEXT_PAGE : GUARD_NONE;
}

// After code that has filled memory to its top, MMU goes on from address 0.
static void wrap_address(Resolver *resolver, const Line *line) {
    const Layout *layout = &resolver->layout;
    if (!layout->phase.line && !layout->here.anchor && layout->here.number == ADDRESS_SPACE) {
        Expr bottom = expr_of_number(0);
        layout_origin(resolver, line, &bottom);
    }
}

// MMU first slot [last slot | e | w | n], page [, address]
void device_map(Assembler *assembler, Command *command) {
    size_t first = 0;
    if (!read_slot(assembler, command,
                   command_operand_before(command, tokens_word_end(command->at)), &first)) {
        return;
    }
    const Snippet second = snippet_between(command->at, tokens_operand_end(command->at));
    size_t last = first;
    const SlotGuard guard = guard_named(second.text);
    if (second.text.length && guard == GUARD_NONE) {
        (void)read_slot(assembler, command, command_operand(command), &last);
    }
    command->at = second.end;
    (void)command_accept(command, ',');
    if (!command_operands(command, 1, 2)) {
        return;
    }
    if (last < first) {
        (void)command_fail(command, command_span_of(command, second.text),
                           "the last slot comes before the first");
    } else {
        map_pages(assembler, command, first, last, command->operands.items[0], guard);
    }
    if (command->operands.count == 2) {
        layout_origin(&assembler->resolver, command->line, command_value(command, 1));
    } else {
        wrap_address(&assembler->resolver, command->line);
    }
}
