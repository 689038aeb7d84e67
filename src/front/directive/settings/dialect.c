// .dialect, with which a source names the assembler that it is written for. The dialect decides how
// even the first line is split into tokens, so naming another one starts the assembly again.
#include "front/directive/directive.h"

static const Dialect *find_dialect(const Assembler *assembler, Command *command, Text name) {
    Buffer names = {.arena = assembler->arena};
    for (const Dialect *const *dialect = assembler->dialects; *dialect; dialect++) {
        if (text_is(name, (*dialect)->name)) {
            return *dialect;
        }
        buffer_printf(&names, "%s%s", names.size ? ", " : "", (*dialect)->name);
    }
    if (text_is(name, "default")) {
        return assembler->dialects[0];
    }
    Diagnostic *error = command_fail(command, command_span_of(command, name),
                                     "unknown dialect '%.*s'", (int)name.length, name.start);
    report_note(assembler->diagnostics, error, NOWHERE, "the dialects are %s",
                buffer_string(&names));
    return NULL;
}

void setting_dialect(Assembler *assembler, Command *command) {
    const Text name = command_file_name(command);
    const Dialect *dialect = name.start ? find_dialect(assembler, command, name) : NULL;
    if (!dialect || assembler->options->dialect || dialect == assembler->named_dialect) {
        return;
    }
    if (assembler->named_dialect) {
        (void)command_fail(command, command_span_of(command, name),
                           "the source has already named the dialect %s, and can have only one",
                           assembler->named_dialect->name);
    } else if (*assembler->resolver.layout.first_of_source) {
        command_reject(command, "applies to the whole source, so it must come before any ORG, "
                                "instruction or data");
    } else {
        assembler->named_dialect = dialect;
        assembler->diagnostics->stopped = dialect != assembler->language.selected;
    }
}
