// Runs pass 1 over one module, which is either sources or an object. Without --link, all the files
// of the command line are one module.
#ifndef FRONT_LINK_MODULE_H
#define FRONT_LINK_MODULE_H

#include "front/assembler.h"

void module_read_sources(Assembler *assembler, const char *const *paths, size_t count);
void module_load_object(Assembler *assembler, const char *path, const RelModule *object);

// Goes by the file's contents, not by its name.
bool module_file_is_object(Assembler *assembler, const char *path);

#endif
