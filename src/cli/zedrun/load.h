// Reads the program that the command line names into a machine.
#ifndef CLI_ZEDRUN_LOAD_H
#define CLI_ZEDRUN_LOAD_H

#include "cli/zedrun/options.h"
#include "emu/load/program.h"

bool zedrun_read_file(Arena *arena, const char *path, FileContents *file, LoadError *error);

// Also sets PC as the file says. `program` is filled in only for a machine without pages.
// Reports what is wrong before it returns false.
bool zedrun_load(Arena *arena, RunOptions *options, Machine *machine, LoadedProgram *program);

#endif
