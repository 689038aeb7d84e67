// DS, ALIGN and their relatives.
#include "front/command.h"
#include "front/data.h"
#include "front/directives.h"
#include "front/segments.h"
#include "resolve/eval/bind.h"
#include "resolve/layout/layout.h"

static Expr *bound(Assembler *assembler, const Command *command, ExprList operands, size_t index) {
    return index < operands.count
               ? bind_expr(&assembler->resolver, operands.items[index], command->line)
               : NULL;
}

// The values come first, and the last byte of them fills the rest.
static void add_listed(Assembler *assembler, const Command *command, ExprList operands) {
    Expr *size = bound(assembler, command, operands, 0);
    const ExprList values = {operands.items + 1, operands.count - 1, 0};
    const Statement *start = data_add_list(assembler, command->line, values, 1);
    Expr taken = expr_of_number(-(Number)start->size);
    Expr rest = expr_of_operation(OP_ADD, &taken, size);
    Expr last_byte = expr_of_number(start->size ? start->bytes[start->size - 1] : 0);
    Expr *last = VECTOR_LAST(&values);
    layout_space(&assembler->resolver, command->line, SPACE_KIND_DATA, &rest,
                 last->kind == EXPR_STRING ? &last_byte : last);
}

void space_block(Assembler *assembler, Command *command) {
    const FillForm form = (FillForm)command->directive->variant;
    const bool is_virtual = command_accept_word(assembler, command, "virtual");
    const SpaceKind kind =
        is_virtual || segments_in_data(assembler) ? SPACE_KIND_VARIABLE : SPACE_KIND_DATA;
    const ExprList operands =
        command_operands(assembler, command, 1, form >= FILL_LIST ? ANY_NUMBER : 2);
    assembler->marks.seen |= is_virtual ? IN(GLASS) : 0;
    if (operands.count == 1 &&
        text_is((Text){command->operation->text, command->operation->length}, ".fill")) {
        assembler->marks.seen |= MARK_DOTTED_FILL;
    }
    if (form == FILL_LIST &&
        (operands.count > 2 || (operands.count == 2 && operands.items[1]->kind == EXPR_STRING &&
                                operands.items[1]->string.size > 1))) {
        add_listed(assembler, command, operands);
        return;
    }
    Expr ones = expr_of_number(UINT8_MAX);
    for (size_t i = 0; i < operands.count; i += 2) {
        Expr *size = bound(assembler, command, operands, i);
        Expr *fill = bound(assembler, command, operands, i + 1);
        layout_space(&assembler->resolver, command->line, kind, size,
                     !fill && form == FILL_ONE_OR_ONES ? &ones : fill);
    }
}

void space_variables(Assembler *assembler, Command *command) {
    const ExprList count = command_values(assembler, command, 1, 1);
    if (count.items) {
        Expr width = expr_of_number(command->directive->variant);
        Expr size = expr_of_operation(OP_MULTIPLY, &width, count.items[0]);
        layout_space(&assembler->resolver, command->line, SPACE_KIND_VARIABLE, &size, NULL);
    }
}

void space_align(Assembler *assembler, Command *command) {
    const ExprList operands = command_values(assembler, command, 0, 2);
    Expr usual = expr_of_number(USUAL_ALIGNMENT);
    if (operands.items) {
        layout_align(&assembler->resolver, command->line,
                     operands.count ? operands.items[0] : &usual,
                     operands.count > 1 ? operands.items[1] : NULL);
    }
}
