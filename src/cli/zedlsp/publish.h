// Sends the assembler's errors and warnings to the editor.
#ifndef CLI_ZEDLSP_PUBLISH_H
#define CLI_ZEDLSP_PUBLISH_H

#include "cli/zedlsp/project.h"

// Sends those of the project's analysis, and takes back those that no longer hold.
void publish_diagnostics(Project *project);

// Takes back all that the project has sent.
void publish_nothing(Project *project);

#endif
