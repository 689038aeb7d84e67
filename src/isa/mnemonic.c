// Finds the rows of the opcode table by name.
#include "isa/table.h"

static bool starts_mnemonic(const IsaForm *form) {
    return form == ISA_FORMS || !isa_form_is(form - 1, form->mnemonic);
}

static bool has_some_form(IsaCpu cpu, IsaMnemonic mnemonic) {
    for (const IsaForm *form = mnemonic; form; form = isa_next_form(form)) {
        if (isa_cpu_has(cpu, form)) {
            return true;
        }
    }
    return false;
}

bool isa_is_addition(IsaMnemonic mnemonic) {
    return !has_some_form(CPU_Z80, mnemonic);
}

static IsaMnemonic find_usual_name(IsaCpu cpu, const char *name) {
    for (const IsaForm *form = ISA_FORMS; form->mnemonic[0]; form++) {
        if (form->mnemonic[0] == name[0] && strcmp(form->mnemonic, name) == 0) {
            return has_some_form(cpu, form) ? form : NULL;
        }
    }
    return NULL;
}

void isa_each_mnemonic(IsaCpu cpu, void (*visit)(void *context, const char *name, IsaMnemonic),
                       void *context) {
    for (const IsaForm *form = ISA_FORMS; form->mnemonic[0]; form++) {
        if (!starts_mnemonic(form) || !has_some_form(cpu, form)) {
            continue;
        }
        visit(context, form->mnemonic, form);
        for (const IsaAlias *alias = ISA_ALIASES; alias->written[0]; alias++) {
            if (isa_form_is(form, alias->meant)) {
                visit(context, alias->written, form);
            }
        }
    }
}

IsaMnemonic isa_mnemonic(IsaCpu cpu, const char *name) {
    for (const IsaAlias *alias = ISA_ALIASES; alias->written[0]; alias++) {
        if (strcmp(alias->written, name) == 0) {
            return find_usual_name(cpu, alias->meant);
        }
    }
    return find_usual_name(cpu, name);
}

const char *isa_mnemonic_name(IsaMnemonic mnemonic) {
    return mnemonic->mnemonic;
}
