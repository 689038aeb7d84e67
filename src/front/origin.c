// ORG and PHASE.
#include "front/command.h"
#include "front/devices.h"
#include "front/directives.h"
#include "front/segments.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/layout.h"

enum { BLOAD_MARK = 0xFE, BLOAD_HEADER_SIZE = 7 };

static bool pads_to(const Assembler *assembler, const Expr *address) {
    const Layout *layout = &assembler->resolver.layout;
    return assembler->dialect.origin_pads && assembler->has_origin && expr_is_constant(address) &&
           !layout->here.anchor && address->value.number >= layout->here.number;
}

// The header of an MSX file, written before the first ORG, relies on there being no gap after it.
static void note_header(Assembler *assembler) {
    const Statement *first = assembler->program->statements;
    if (!assembler->has_origin && assembler->resolver.layout.total_size == BLOAD_HEADER_SIZE &&
        first->kind == STATEMENT_DATA && first->bytes[0] == BLOAD_MARK) {
        assembler->marks.seen |= MARK_HEADER_BEFORE_ORIGIN;
    }
}

static void move(Assembler *assembler, Command *command, ExprList operands) {
    Resolver *resolver = &assembler->resolver;
    const OriginForm form = (OriginForm)command->directive->variant;
    const Span phase = resolver->layout.phase;
    if (form == ORIGIN_AND_LOAD) {
        layout_dephase(resolver, command->line); // so that `$` is where the code is stored
    }
    Expr *address = bind_expr(resolver, operands.items[0], command->line);
    Expr *second = operands.count > 1 ? operands.items[1] : NULL;
    if (assembler->segment || pads_to(assembler, address)) {
        segments_advance(assembler, command->line, address);
    } else if (form == ORIGIN_AND_LOAD && second) {
        layout_origin(resolver, command->line, bind_expr(resolver, second, command->line));
        layout_phase(resolver, command->span, address);
    } else if (phase.line && form == ORIGIN_MOVES_PHASE) {
        layout_phase(resolver, phase, address);
    } else {
        layout_origin(resolver, command->line, address);
    }
    if (phase.line && form == ORIGIN_AND_PAGE && !assembler->segment) {
        Diagnostic *error =
            command_fail(assembler, command, command->span,
                         "'%s' inside PHASE could mean either address; end that first",
                         command->operation->text);
        report_note(assembler->diagnostics, error, phase, "the PHASE is here");
        assembler->may_lack_opener = true;
    }
    if (second && (form == ORIGIN_AND_PAGE || form == ORIGIN_MOVES_PHASE)) {
        const bool is_last_address =
            expr_is_constant(second) && (int64_t)second->value.number % 256 == 255;
        assembler->marks.suspected |= (is_last_address ? 0 : IN(RASM)) | IN(TNIASM);
        devices_set_page(assembler, command, second);
    }
}

void origin_set(Assembler *assembler, Command *command) {
    if (!assembler->dialect.origin_label_is_new) {
        (void)command_define_label(assembler, command);
    }
    const ExprList operands = command_operands(assembler, command, 1, 2);
    if (operands.items) {
        note_header(assembler);
        move(assembler, command, operands);
        assembler->has_origin = true;
    } else { // what follows has no address, and so can neither overlap nor overflow
        layout_origin(&assembler->resolver, command->line, &(Expr){.kind = EXPR_INVALID});
    }
    (void)command_define_label(assembler, command);
}

// The second operand of DISP is a page, which only debuggers would see.
void origin_phase(Assembler *assembler, Command *command) {
    const ExprList operands = command_values(assembler, command, 1, 2);
    layout_phase(&assembler->resolver, command->span,
                 operands.items ? operands.items[0] : &(Expr){.kind = EXPR_INVALID});
}

void origin_dephase(Assembler *assembler, Command *command) {
    if (!assembler->resolver.layout.phase.line) {
        (void)command_fail_unmatched(assembler, command, "PHASE");
    }
    layout_dephase(&assembler->resolver, command->line);
}
