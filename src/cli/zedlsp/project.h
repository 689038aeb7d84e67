// A project is one way to run the assembler: a main source and its options. Every open document
// belongs to one, and is understood as that assembly reads it.
#ifndef CLI_ZEDLSP_PROJECT_H
#define CLI_ZEDLSP_PROJECT_H

#include "cli/zedlsp/commands.h"
#include "cli/zedlsp/documents.h"
#include "dialect/assemble.h"

typedef struct Analysis {
    Arena arena; // It is released as a whole when a document changes.
    const Document *documents;
    const char *folder;
    const char *main_path;
    Assembly *assembly; // This is NULL if memory ran out.
    Diagnostics usage;  // These are the faults of the options.
    VECTOR(struct KnownFile) files;
    struct OccurrenceList *occurrences; // They are found when a request first needs them.
} Analysis;

typedef struct Project {
    struct Project *next;
    Arena arena; // It holds the project itself.
    BuildCommand command;
    const char *main_path; // This takes the place of the command's sources, unless it is NULL.
    Analysis analysis;
    json_t *published; // The editor shows diagnostics for the URIs that are this object's keys.
} Project;

// Assembles from the documents as they are now. Whatever the analysis held before is released.
void analysis_run(Analysis *analysis, const Document *documents, BuildCommand command,
                  const char *main_path);

// Whether the assembly has read a file, which is given by its canonical path.
bool analysis_reads(Analysis *analysis, const char *path);

// Returns the canonical path of the file in which a line is written, or NULL for a -D option.
const char *analysis_path_of(Analysis *analysis, const Line *line);

// Returns the URI by which the editor knows a canonical path.
const char *analysis_uri_of(Analysis *analysis, const char *path);

// Returns a Location for a span as it was typed, or NULL if it has no file.
json_t *analysis_location(Analysis *analysis, Span span);

// Returns the project in the list that has this command and main source, and adds one if none has.
Project *projects_get(Project **list, BuildCommand command, const char *main_path);
void projects_remove(Project **list, Project *project);

#endif
