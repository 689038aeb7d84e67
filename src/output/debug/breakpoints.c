#include "output/debug/breakpoints.h"

#include "resolve/eval/arithmetic.h"

enum { MOST_IN_ZESARUX = 100 };

// Returns NULL, or why the emulator cannot take it. `number` counts from 1.
static const char *add_breakpoint(Buffer *out, DebuggerFormat format, const Arguments *arguments,
                                  unsigned number) {
    const unsigned address = (uint16_t)arithmetic_integer(arguments->values[0]->value.number);
    const char *condition = arguments->text;
    if (format == BREAKPOINTS_MAME) {
        buffer_printf(out, "bp 0x%04X%s%s\n", address, *condition ? "," : "", condition);
    } else if (format == BREAKPOINTS_FUSE) {
        buffer_printf(out, "br 0x%04X%s%s\n", address, *condition ? " if " : "", condition);
    } else if (*condition) {
        return "only the lists for mame and fuse take a condition";
    } else if (format == BREAKPOINTS_UNREAL) {
        buffer_printf(out, "x0=0x%04X\n", address);
    } else if (number > MOST_IN_ZESARUX) {
        return "ZEsarUX takes only 100";
    } else {
        buffer_printf(out, "%s--set-breakpoint %u \"PC=%u\" ",
                      out->size ? "" : " --enable-breakpoints ", number, address);
    }
    return NULL;
}

void breakpoints_write(Buffer *out, const Program *program, DebuggerFormat format,
                       Diagnostics *diagnostics) {
    buffer_add_string(out, format == BREAKPOINTS_FUSE ? "del\n" : "");
    unsigned count = 0;
    for (const Statement *each = program->statements; each; each = each->next) {
        const char *problem = each->kind == STATEMENT_BREAKPOINT
                                  ? add_breakpoint(out, format, each->arguments, ++count)
                                  : NULL;
        if (problem) {
            (void)report_warning(diagnostics, WARNING_SKIPPED_FILE, span_of_line(each->line),
                                 "this breakpoint is left out, as %s", problem);
        }
    }
    buffer_add_string(out, format == BREAKPOINTS_MAME ? "g\n" : "");
}
