#include "dialect/sjasmplus/cspect.h"

// The variant is the two bytes of the opcode. Any operands are a kind and two addresses.
static void instruction(Assembler *assembler, Command *command) {
    if (command->failed) {
        return;
    }
    Resolver *resolver = &assembler->resolver;
    Expr **operands = command->operands.items;
    Expr high = expr_of_number(command->directive->variant >> 8);
    Expr low = expr_of_number(command->directive->variant & UINT8_MAX);
    (void)data_add_list(resolver, command->line, (ExprList){(Expr *[]){&high, &low}, 2, 0}, 1,
                        NULL);
    if (command->operands.count) {
        (void)data_add_list(resolver, command->line, (ExprList){operands, 1, 0}, 1, NULL);
        (void)data_add_list(resolver, command->line, (ExprList){operands + 1, 2, 0}, 2, NULL);
    }
}

// clang-format off
static const Directive instructions[] = {
    {"exit",   instruction, 0xDD00, NOTHING,      EMITS},
    {"break",  instruction, 0xFD00, NOTHING,      EMITS},
    {"setbrk", instruction, 0xED01, VALUES(3, 3), EMITS},
    {"clrbrk", instruction, 0xED02, VALUES(3, 3), EMITS},
};
// clang-format on

void cspect_find_instruction(Assembler *assembler, Command *command) {
    Name *name = command->operation;
    if (command->mnemonic || command->directive || command->macro || !name ||
        assembler->language.cpu != CPU_Z80N || structure_named(assembler, name)) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(instructions); i++) {
        if (text_is(text_of(name->text), instructions[i].spellings)) {
            command->word = language_word(&assembler->language, name);
            command->directive = &instructions[i];
        }
    }
}
