// DS and ALIGN.
#include "front/check/check.h"
#include "front/directive/directive.h"

SpaceKind space_parse(Command *command) {
    const bool is_virtual = command_accept_word(command, "virtual");
    command->parser->evidence->facts[FACT_VIRTUAL_SPACE] |= is_virtual;
    if (command_parse(command) && command->operands.count) {
        check_count(command, command->operands.items[0]);
    }
    return is_virtual || command_resolver(command)->layout.only_reserves ? SPACE_KIND_VARIABLE
                                                                         : SPACE_KIND_DATA;
}

// The operands are a count and a byte, or in some dialects any number of such pairs.
void space_block(Assembler *assembler, Command *command) {
    const SpaceKind kind = space_parse(command);
    if (command->operands.count == 1 && text_is(text_of(command->operation->text), ".fill")) {
        assembler->evidence->facts[FACT_FILL_WITHOUT_BYTE] = true;
    }
    Expr ones = expr_of_number(UINT8_MAX);
    Expr *usual_fill = command->directive->variant == FILL_WITH_ONES ? &ones : NULL;
    for (size_t i = 0; i < command->operands.count; i += 2) {
        Expr *size = command_value(command, i);
        Expr *fill = command_value(command, i + 1);
        layout_space(&assembler->resolver, command->line, kind, size, fill ? fill : usual_fill);
    }
}

void space_items(Assembler *assembler, Command *command) {
    const int32_t form = command->directive->variant;
    const SpaceKind kind = (form & SPACE_IS_VIRTUAL) ? SPACE_KIND_VARIABLE : SPACE_KIND_DATA;
    Expr width = expr_of_number(form & DATA_WIDTH);
    Expr *count = command_value(command, 0);
    if (count) {
        Expr size = expr_of_operation(OP_MULTIPLY, &width, count);
        layout_space(&assembler->resolver, command->line, kind, &size, NULL);
    }
}

void space_align(Assembler *assembler, Command *command) {
    Expr usual = expr_of_number(USUAL_ALIGNMENT);
    if (command->operands.count) {
        check_count(command, command->operands.items[0]);
    }
    Expr *boundary = command_value(command, 0);
    if (!command->failed) {
        layout_align(&assembler->resolver, command->line, boundary ? boundary : &usual,
                     command_value(command, 1));
    }
}
