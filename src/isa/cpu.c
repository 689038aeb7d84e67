// Reads the columns of the opcode table that belong to one CPU.
#include "isa/table.h"

const char *const ISA_CPU_NAMES[] = {
    [CPU_Z80] = "z80",
    [CPU_8080] = "8080",
    [CPU_Z180] = "z180",
    [CPU_Z80N] = "z80n",
    [CPU_R800] = "r800",
    [CPU_Z80TUBE] = "z80tube",
    [CPU_Z80LUNTER] = "z80lunter",
    [CPU_COUNT] = NULL,
};

const uint8_t *isa_form_t_states(IsaCpu cpu, const IsaForm *form) {
    switch (cpu) {
    case CPU_8080:
        return form->t_states_8080;
    case CPU_Z180:
        return form->t_states_z180;
    case CPU_R800:
        return form->t_states_r800;
    default:
        return form->t_states;
    }
}

bool isa_cpu_has(IsaCpu cpu, const IsaForm *form) {
    if (form->traits & TUBE) {
        return cpu == CPU_Z80TUBE;
    }
    if (form->traits & LUNTER) {
        return cpu == CPU_Z80LUNTER;
    }
    if (form->traits & NEXT) {
        return cpu == CPU_Z80N;
    }
    return isa_form_t_states(cpu, form)[0] != 0;
}

const char *isa_form_flags(IsaCpu cpu, const IsaForm *form) {
    for (const IsaFlagChange *each = ISA_8080_FLAGS; cpu == CPU_8080 && each->of_z80[0]; each++) {
        if (strcmp(each->of_z80, form->flags) == 0) {
            return each->of_8080;
        }
    }
    return form->flags;
}

// The makers of the Z180 and the R800 document every form that those have.
bool isa_form_is_undocumented(IsaCpu cpu, const IsaForm *form) {
    return (form->traits & (UNDOC | TWIN)) && cpu != CPU_Z180 && cpu != CPU_R800;
}
