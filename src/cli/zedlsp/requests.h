// The requests about a document. Each returns its result, which may be NULL for none.
#ifndef CLI_ZEDLSP_REQUESTS_H
#define CLI_ZEDLSP_REQUESTS_H

#include "cli/zedlsp/project.h"
#include "cli/zedlsp/protocol.h"

typedef struct Request {
    Project *project;
    Analysis *analysis;
    Arena *arena; // It lasts as long as the request does.
    const Document *document;
    Position position;
    const json_t *parameters;
    const char *failure; // A request that is refused sets this to the reason.
} Request;

typedef json_t *RequestFunction(Request *request);

RequestFunction navigate_to_definition, navigate_to_references; // navigate.c
RequestFunction rename_prepare, rename_everywhere;              // rename.c
RequestFunction outline_document;                               // outline.c
RequestFunction complete_name;                                  // complete.c
RequestFunction hover_describe;                                 // hover.c

#endif
