// rasm's SWITCH, loops, ENUM and UNDEF.
#include "dialect/rasm/rasm.h"
#include "front/directive/names/enumeration.h"
#include "front/macro/loops.h"
#include "resolve/symbol/choose.h"

typedef struct Switch {
    int32_t value;
    bool has_matched;
} Switch;

void rasm_switch(Assembler *assembler, Command *command) {
    Switch *choice = ARENA_NEW(assembler->arena, Switch);
    (void)command_read_number(command, INT32_MIN, INT32_MAX, &choice->value);
    condition_begin(assembler, command, false);
    VECTOR_LAST(&assembler->reader.conditions).state = choice;
}

// This is as in C, but after a BREAK a later CASE may match too.
void rasm_switch_part(Assembler *assembler, Command *command) {
    const SwitchPart part = (SwitchPart)command->directive->variant;
    Condition *condition = condition_open(&assembler->reader, command);
    Switch *choice = condition ? condition->state : NULL;
    if (!choice) {
        (void)command_fail_unmatched(command, "SWITCH");
        return;
    }
    int32_t value = 0;
    if ((part == SWITCH_CASE && !command_read_number(command, INT32_MIN, INT32_MAX, &value)) ||
        condition->branch == BRANCH_DOUBTFUL) {
        return;
    }
    if (part == SWITCH_BREAK) {
        condition->branch = BRANCH_WAITING;
    } else if (part == SWITCH_CASE ? value == choice->value : !choice->has_matched) {
        condition->branch = BRANCH_TAKEN;
        choice->has_matched = true;
    }
}

// Holds how far the first value and the step of a loop's counter are from 1.
static const StateKind counting_offsets = {sizeof(Counting), NULL};

static Counting usual_counting(Assembler *assembler) {
    const Counting *offsets = assembler_state(assembler, &counting_offsets);
    return (Counting){offsets->first + 1, offsets->step + 1};
}

// STARTINGINDEX [first [, step]]
void rasm_starting_index(Assembler *assembler, Command *command) {
    Counting *offsets = assembler_state(assembler, &counting_offsets);
    int32_t value = 0;
    if (command->operands.count == 0) {
        *offsets = (Counting){0};
    }
    if (command_number_at(command, 0, -INT32_MAX, INT32_MAX, &value)) {
        offsets->first = value - 1;
    }
    if (command_number_at(command, 1, -INT32_MAX, INT32_MAX, &value)) {
        offsets->step = value - 1;
    }
}

void rasm_repeat(Assembler *assembler, Command *command) {
    loop_counted_from(assembler, command, usual_counting(assembler));
}

void rasm_while(Assembler *assembler, Command *command) {
    loop_while_counting(assembler, command, (Counting){usual_counting(assembler).first, 1});
}

// ENUM [prefix [, first [, step]]]
void rasm_enumeration(Assembler *assembler, Command *command) {
    const Name *name = command_at_end(command) ? NULL : command_name(command, NULL);
    if (name && command_accept(command, ',')) {
        (void)command_operands(command, 1, 2);
    }
    enumeration_open(assembler, command, command_given(command, 0), command_given(command, 1),
                     name ? arena_printf(assembler->arena, "%s_", name->text) : NULL, "MEND");
}

void rasm_end_block(Assembler *assembler, Command *command) {
    (assembler->enumeration ? enumeration_end : macro_stray_end)(assembler, command);
}

// The symbol stays for the lines above that refer to it, and only loses its name.
void rasm_undefine(Assembler *assembler, Command *command) {
    defines_undefine(assembler, command);
    if (command->failed) {
        return;
    }
    const Symbol *variable = choose_named(&assembler->resolver, command->operands.items[0]->name);
    if (!variable || variable->kind != SYMBOL_VARIABLE) {
        return;
    }
    Names *names = &assembler->language.names;
    const Name *name = variable->name;
    for (Name *other = NULL; (other = names_next_spelling(names, name, other));) {
        other->symbol = NULL;
    }
}

void rasm_print(Assembler *assembler, Command *command) {
    if (command_at_end(command)) {
        layout_add_directive(&assembler->resolver, command->line, STATEMENT_DISPLAY,
                             (Arguments){.text = ""});
    } else {
        message_display(assembler, command);
    }
}
