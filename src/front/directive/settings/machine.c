// .machine NAME
#include "front/directive/directive.h"

void machine_select(Assembler *assembler, Command *command) {
    Program *program = assembler->program;
    const Text text = command_file_name(command);
    if (!text.start) {
        return;
    }
    const Span span = command_span_of(command, text);
    const char *name = arena_copy(assembler->arena, text.start, text.length);
    MachineKind machine = MACHINE_BARE;
    if (!machine_named(name, &machine)) {
        (void)command_fail(command, span, "unknown machine '%s'; it can be %s", name,
                           machine_names());
        return;
    }
    if (program->machine_span.line && machine != program->machine) {
        report_note(assembler->diagnostics,
                    command_fail(command, span, "the program is already for the machine %s",
                                 MACHINE_MODELS[program->machine].name),
                    program->machine_span, "chosen here");
        return;
    }
    program->machine = machine;
    program->machine_span = span;
    if (machine_cpu(machine) != CPU_Z80 && assembler->language.cpu == CPU_Z80) {
        cpu_change(assembler, machine_cpu(machine));
    }
}
