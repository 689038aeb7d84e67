// Reads the zedasm commands of a project from its .zedlsp file or its Makefile. Nothing is run.
#ifndef CLI_ZEDLSP_COMMANDS_H
#define CLI_ZEDLSP_COMMANDS_H

#include "base/arena.h"
#include "host/files.h"

// The arguments of one run of zedasm, and the folder that it runs in.
typedef struct BuildCommand {
    const char *folder;
    StringList arguments;
} BuildCommand;

typedef VECTOR(BuildCommand) CommandList;

// Takes the nearest such file that has any, from `folder` upwards.
CommandList commands_find(Arena *arena, const char *folder);

#endif
