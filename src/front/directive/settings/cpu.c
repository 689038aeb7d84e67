// Directives that choose the CPU, and whose mnemonics the source is written in.
#include "front/directive/directive.h"
#include "front/instruction/mnemonics.h"

static void select_mnemonics(Assembler *assembler, IsaCpu cpu, Syntax syntax) {
    assembler->resolver.work += WORK_OF_SELECTING;
    mnemonics_select(&assembler->language, cpu, syntax);
}

// Only the 8080 has two syntaxes to choose from.
void cpu_change(Assembler *assembler, IsaCpu cpu) {
    select_mnemonics(assembler, cpu, cpu == CPU_8080 ? assembler->language.syntax : SYNTAX_ZILOG);
}

void cpu_named(Assembler *assembler, Command *command) {
    const Text name = command_file_name(command);
    if (!name.start) {
        return;
    }
    for (IsaCpu cpu = CPU_Z80; cpu < CPU_COUNT; cpu++) {
        if (text_is(name, ISA_CPU_NAMES[cpu])) {
            // An emulator's host traps are for a Z80, and stay.
            const IsaCpu given = assembler->options->cpu;
            const bool has_traps = given == CPU_Z80TUBE || given == CPU_Z80LUNTER;
            cpu_change(assembler, cpu == CPU_Z80 && has_traps ? given : cpu);
            return;
        }
    }
    setting_refuse(command, command_span_of(command, name), FEATURE_OTHER_CPU);
}

void cpu_select(Assembler *assembler, Command *command) {
    cpu_change(assembler, (IsaCpu)command->directive->variant);
}

void cpu_intel(Assembler *assembler, Command *command) {
    (void)command;
    select_mnemonics(assembler, CPU_8080, SYNTAX_INTEL);
}

void cpu_zilog(Assembler *assembler, Command *command) {
    (void)command;
    select_mnemonics(assembler, assembler->options->cpu, SYNTAX_ZILOG);
}
