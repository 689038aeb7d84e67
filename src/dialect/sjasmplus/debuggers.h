// The directives of sjasmplus that ask for files for a debugger.
#ifndef DIALECT_SJASMPLUS_DEBUGGERS_H
#define DIALECT_SJASMPLUS_DEBUGGERS_H

#include "front/directive/directive.h"

// The variant of the first is DEBUGGER_CSPECT, DEBUGGER_UNREAL or BREAKPOINTS_UNREAL.
DirectiveFunction debugger_file, debugger_breakpoint, debugger_keywords;

#endif
