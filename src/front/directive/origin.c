// ORG and PHASE.
#include "front/directive/directive.h"
#include "front/parse/label.h"
#include "resolve/module/segments.h"

void origin_move(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const Span phase = resolver->layout.phase;
    segments_origin(resolver, command->line, command_value(command, 0));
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

void origin_run(Assembler *assembler, Command *command, MoveOrigin *move) {
    assembler->evidence->facts[FACT_LABEL_ON_ORIGIN] |= command->label != NULL;
    if (!assembler->language.dialect.layout.origin_label_is_new) {
        (void)label_define(command);
    }
    if (command->failed) { // What follows has no address, and so can neither overlap nor overflow.
        layout_origin(&assembler->resolver, command->line, &(Expr){.kind = EXPR_INVALID});
    } else {
        move(assembler, command);
    }
    (void)label_define(command);
}

void origin_set(Assembler *assembler, Command *command) {
    origin_run(assembler, command, origin_move);
}

// The second operand of DISP is a page, which only debuggers would see.
void origin_phase(Assembler *assembler, Command *command) {
    command_bind_all(command);
    layout_phase(&assembler->resolver, command->span,
                 command->failed ? &(Expr){.kind = EXPR_INVALID} : command->operands.items[0]);
}

void origin_dephase(Assembler *assembler, Command *command) {
    if (!assembler->resolver.layout.phase.line) {
        (void)command_fail_unmatched(command, "PHASE");
    }
    layout_dephase(&assembler->resolver, command->line);
}
