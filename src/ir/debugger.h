// What a program has to tell a debugger, beside its symbols and lines.
#ifndef IR_DEBUGGER_H
#define IR_DEBUGGER_H

#include "base/source.h"
#include "base/text.h"

#include <stdbool.h>

typedef enum {
    DEBUGGER_NONE,
    // These are files of symbols.
    DEBUGGER_CSPECT,
    DEBUGGER_ZESARUX,
    DEBUGGER_OPENMSX,
    DEBUGGER_MAME,
    DEBUGGER_WINAPE,
    DEBUGGER_WLA,
    DEBUGGER_UNREAL,
    DEBUGGER_UNREAL_UNPAGED, // It has 16-bit addresses in place of pages and offsets.
    // These are files of breakpoints.
    BREAKPOINTS_UNREAL,
    BREAKPOINTS_ZESARUX,
    BREAKPOINTS_MAME,
    BREAKPOINTS_FUSE,
} DebuggerFormat;

// A source can ask for one file of each of these kinds.
enum { DEBUGGER_FILE_MAP, DEBUGGER_FILE_LABELS, DEBUGGER_FILE_BREAKPOINTS, DEBUGGER_FILE_COUNT };

typedef struct DebuggerFile {
    DebuggerFormat format;
    const char *path;
    Span span;
    uint32_t page_size; // The DEVICE at the directive has this, and without one it is 0.
} DebuggerFile;

// A MODULE starts or ends while this line is read.
typedef struct ModuleMark {
    uint32_t sequence;
    Text name; // This is the full name, with those of the modules around it.
    bool ends;
} ModuleMark;

#endif
