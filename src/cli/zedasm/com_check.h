// CP/M loads a .com file at 100h and runs it from there, whatever ORG and END say.
#ifndef CLI_ZEDASM_COM_CHECK_H
#define CLI_ZEDASM_COM_CHECK_H

#include "cli/zedasm/output_checks.h"

// Warns if that would not start the program. `first` is the extent that starts the file.
void com_check_start(Assembly *assembly, const Extent *first, const OutputFile *file);

#endif
