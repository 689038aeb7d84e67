// ORG and PHASE.
#include "front/directive/directive.h"
#include "front/parse/label.h"
#include "resolve/eval/arithmetic.h"
#include "resolve/layout/sections.h"
#include "resolve/module/segments.h"

// An ORG to an address outside the region ends a section, and any other moves within it.
static bool leaves_region(const Section *section, const Expr *address) {
    return section->region && expr_is_constant(address) &&
           (address->value.number < section->window ||
            address->value.number > section->window + section->region->size);
}

// An address above FFFFh is left alone without a DEVICE, as a binary may be longer than memory.
Expr *origin_address(Command *command) {
    Resolver *resolver = command_resolver(command);
    Expr *address = command_value(command, 0);
    if (!resolver->dialect->layout.cuts_to_memory || !expr_is_constant(address)) {
        return address;
    }
    const int32_t value = arithmetic_integer(address->value.number);
    if (value < 0 || (value > UINT16_MAX && resolver->paging.device > 0)) {
        address->value.number = (uint16_t)value;
        (void)report_warning(resolver->diagnostics, WARNING_TRUNCATION,
                             expr_span(address, command->line),
                             "%d is no address, and is cut to %04Xh", value, (uint16_t)value);
    }
    return address;
}

void origin_move(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const Span phase = resolver->layout.phase;
    Expr *address = origin_address(command);
    if (leaves_region(resolver->layout.section, address)) {
        sections_enter(resolver, command->line, sections_plain(resolver));
    }
    segments_origin(resolver, command->line, address);
    if (phase.line) {
        Diagnostic *error = command_fail(
            command, command->span, "'%s' inside PHASE could mean either address; end that first",
            command->operation->text);
        report_note(assembler->diagnostics, error, phase, "the PHASE is here");
        assembler->parser.may_lack_opener = true;
    }
    if (command->operands.count == 2) {
        Expr *second = command->operands.items[1];
        const bool ends_page =
            expr_is_constant(second) && (int64_t)second->value.number % 256 == 255;
        assembler->evidence
            ->facts[ends_page ? FACT_ORIGIN_WITH_LAST_ADDRESS : FACT_ORIGIN_WITH_TWO_OPERANDS] =
            true;
        devices_set_page(assembler, command, second);
    }
}

void origin_set(Assembler *assembler, Command *command) {
    const DialectExtension *extension = assembler->language.dialect.extension;
    assembler->evidence->facts[FACT_LABEL_ON_ORIGIN] |= command->label != NULL;
    if (!assembler->language.dialect.layout.origin_label_is_new) {
        (void)label_define(command);
    }
    if (command->failed) { // What follows has no address, and so can neither overlap nor overflow.
        layout_origin(&assembler->resolver, command->line, &(Expr){.kind = EXPR_INVALID});
    } else if (extension->move_origin) {
        extension->move_origin(assembler, command);
    } else {
        origin_move(assembler, command);
    }
    (void)label_define(command);
}

// The second operand of DISP is the page in which the code runs.
void origin_phase(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    int32_t page = NO_BANK;
    if (command->operands.count == 2 && resolver->paging.device > 0) {
        (void)devices_read_page(assembler, command, command->operands.items[1], &page);
    }
    layout_phase(resolver, command->span,
                 command->failed ? &(Expr){.kind = EXPR_INVALID} : origin_address(command));
    resolver->layout.phase_bank = (int16_t)(command->failed ? NO_BANK : page);
}

void origin_dephase(Assembler *assembler, Command *command) {
    if (!assembler->resolver.layout.phase.line) {
        (void)command_fail_unmatched(command, "PHASE");
    }
    layout_dephase(&assembler->resolver, command->line);
}
