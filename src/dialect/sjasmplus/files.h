// The directives of sjasmplus that read or write a machine's own kinds of file, beside those that
// several dialects share.
#ifndef DIALECT_SJASMPLUS_FILES_H
#define DIALECT_SJASMPLUS_FILES_H

#include "front/directive/directive.h"

extern const Directive sjasmplus_file_directives[];

// Warns where a file would hold bytes that sjasmplus carries within itself, and zedasm does not.
void sjasmplus_warn_of_builtin_data(Assembler *assembler);

#endif
