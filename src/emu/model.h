// Joins the names that the assembler has for CPUs to the emulator's.
#ifndef EMU_MODEL_H
#define EMU_MODEL_H

#include "emu/cpu/z80.h"
#include "isa/isa.h"

static inline Z80Model model_of(IsaCpu cpu) {
    static const Z80Model models[CPU_COUNT] = {
        [CPU_8080] = MODEL_8080,
        [CPU_Z180] = MODEL_Z180,
        [CPU_Z80N] = MODEL_Z80N,
        [CPU_R800] = MODEL_R800,
    };
    return models[cpu];
}

#endif
