// The character devices beside the console: the printer, the punch and the reader.
#include "emu/cpm/calls.h"

#include <errno.h>

uint16_t cpm_printer_write(Cpm *cpm, uint16_t argument) {
    if (!cpm->printer) {
        run_warn_once(cpm->run, &cpm->warned_of_printer,
                      "what goes to the list device is dropped; --printer FILE keeps it");
    } else if (putc((uint8_t)argument, cpm->printer) == EOF) {
        run_fail(cpm->run, "cannot write the printer's file: %s", strerror(errno));
    }
    return 0;
}

uint16_t cpm_punch_write(Cpm *cpm, uint16_t argument) {
    (void)argument;
    run_warn_once(cpm->run, &cpm->warned_of_punch, "what goes to the punch is dropped");
    return 0;
}
