// Finds the project of a document. An include file cannot be assembled alone, so this looks for the
// main source that reads it, and for the options that it is built with.
//
// Guesses are cheap, and none is believed until the real assembler has been seen to read the
// document that way.
#ifndef CLI_ZEDLSP_DISCOVER_H
#define CLI_ZEDLSP_DISCOVER_H

#include "cli/zedlsp/project.h"

// `root` is the folder that the editor has open, or NULL.
Project *discover_project(Project **projects, const Document *documents, const Document *document,
                          const char *root);

#endif
