// The instructions that rasm makes up.
#include "dialect/rasm/rasm.h"
#include "front/instruction/instruction.h"

enum { LAST_RESTART = 0x38 };

// clang-format off
const Fake rasm_fakes[] = {
    {"ld", PAIR,     PAIR,     "ld h1 h2:ld l1 l2"},
    {"ld", BC_DE,    INDEX,    "ld h1 h2:ld l1 l2"},
    {"ld", INDEX,    BC_DE,    "ld h1 h2:ld l1 l2"},
    {"ld", PAIR,     AT_INDEX, "ld h1 n2:ld l1 2"},
    {"ld", AT_INDEX, PAIR,     "ld n1 h2:ld 1 l2"},
    {"rlc", PAIR,    IS(NONE), "sla h1:rl l1:rr h1:rlc h1"},
    {"rrc", PAIR,    IS(NONE), "srl h1:rr l1:rl h1:rrc h1"},
    {0},
};
// clang-format on

static void add(Command *command, const char *mnemonic, Operand first, Operand second) {
    Instruction instruction = {isa_mnemonic(CPU_Z80, mnemonic), {first, second}};
    command->mnemonic = instruction.mnemonic;
    instruction_add(command, &instruction);
}

static Operand register_operand(IsaShape shape) {
    return (Operand){.shape = shape};
}

static Operand value_operand(Expr *value) {
    return (Operand){SHAPE_VALUE, value, value};
}

static bool is_register(const Command *command, size_t index, IsaShape shape) {
    return expr_shape(command->operands.items[index]) == shape;
}

// `nop 4` is four of them.
static bool repeat_by_count(Command *command) {
    if (command->operands.count != 1 ||
        !instruction_is_one_of(command->mnemonic, "nop ldi ldd rlca rrca ini ind outi outd halt") ||
        operand_classify(command, command->operands.items[0]).shape != SHAPE_VALUE) {
        return false;
    }
    Instruction bare = {.mnemonic = command->mnemonic};
    int32_t count = 0;
    (void)command_number_at(command, 0, 0, UINT16_MAX, &count);
    for (int32_t i = 0; i < count && !command->failed; i++) {
        instruction_add(command, &bare);
    }
    return true;
}

// `rst z,#38` jumps into its own offset, which is the opcode of `rst #38`.
static void restart_if(Command *command) {
    Expr here = layout_here(command_resolver(command));
    Expr one = expr_of_number(1);
    Expr target = expr_of_operation(OP_ADD, &here, &one);
    int32_t address = 0;
    if (command_number_at(command, 1, LAST_RESTART, LAST_RESTART, &address)) {
        add(command, "jr", operand_classify(command, command->operands.items[0]),
            value_operand(&target));
    }
}

static bool is_port_read_to_flags(const Command *command) {
    const Expr *target = command->operands.items[0];
    return instruction_is_one_of(command->mnemonic, "in") && expr_is_constant(target) &&
           target->value.number == 0;
}

bool rasm_assemble_instruction(Assembler *assembler, Command *command) {
    (void)assembler;
    if (command->operands.count != 2) {
        return repeat_by_count(command);
    }
    if (is_register(command, 0, SHAPE_HL) && is_register(command, 1, SHAPE_SP) &&
        instruction_is_one_of(command->mnemonic, "ld")) {
        add(command, "ld", register_operand(SHAPE_HL), value_operand(&(Expr){.kind = EXPR_VALUE}));
        add(command, "add", register_operand(SHAPE_HL), register_operand(SHAPE_SP));
    } else if (instruction_is_one_of(command->mnemonic, "rst")) {
        restart_if(command);
    } else if (is_port_read_to_flags(command)) {
        add(command, "in", register_operand(SHAPE_F),
            operand_classify(command, command->operands.items[1]));
    } else {
        return false;
    }
    return true;
}

void rasm_alias(Assembler *assembler, Command *command) {
    static const char *const meanings[] = {
        [ALIAS_OTD] = "outd", [ALIAS_OTI] = "outi", [ALIAS_SHL] = "sla", [ALIAS_SHR] = "srl"};
    Operand operands[2] = {0};
    (void)assembler;
    for (size_t i = 0; i < command->operands.count; i++) {
        operands[i] = operand_classify(command, command->operands.items[i]);
    }
    if (!command->failed) {
        add(command, meanings[command->directive->variant], operands[0], operands[1]);
    }
}

void rasm_shift_by_eight(Assembler *assembler, Command *command) {
    static const IsaShape pairs[][3] = {
        {SHAPE_BC, SHAPE_B, SHAPE_C},     {SHAPE_DE, SHAPE_D, SHAPE_E},
        {SHAPE_HL, SHAPE_H, SHAPE_L},     {SHAPE_IX, SHAPE_IXH, SHAPE_IXL},
        {SHAPE_IY, SHAPE_IYH, SHAPE_IYL},
    };
    (void)assembler;
    for (size_t i = 0; i < COUNT_OF(pairs) && !command->failed; i++) {
        if (is_register(command, 0, pairs[i][0])) {
            const Operand high = register_operand(pairs[i][1]);
            add(command, "ld", register_operand(pairs[i][2]), high);
            add(command, "ld", high, value_operand(&(Expr){.kind = EXPR_VALUE}));
            return;
        }
    }
    command_reject(command, "needs bc, de, hl, ix or iy");
}

// Holds the bytes of BRK, if the source has given any.
static const StateKind break_bytes = {sizeof(Buffer), NULL};

// BRK is the breakpoint of the WinAPE emulator.
void rasm_break(Assembler *assembler, Command *command) {
    const Buffer *given = assembler_state(assembler, &break_bytes);
    const Text bytes = given->size ? (Text){given->data, given->size} : text_of("\xED\xFF");
    memcpy(data_add(&assembler->resolver, command->line, bytes.length)->bytes, bytes.start,
           bytes.length);
}

void rasm_redefine_break(Assembler *assembler, Command *command) {
    Buffer *bytes = assembler_state(assembler, &break_bytes);
    *bytes = (Buffer){.arena = assembler->arena};
    for (size_t i = 0; i < command->operands.count; i++) {
        int32_t byte = 0;
        (void)command_number_at(command, i, INT8_MIN, UINT8_MAX, &byte);
        buffer_add_byte(bytes, (uint8_t)byte);
    }
}
