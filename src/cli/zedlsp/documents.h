// The files that the editor has open. The assembler reads these in place of what is on the disk.
#ifndef CLI_ZEDLSP_DOCUMENTS_H
#define CLI_ZEDLSP_DOCUMENTS_H

#include "base/arena.h"
#include "base/text.h"
#include "host/files.h"

#include <jansson.h>

typedef struct Document {
    struct Document *next;
    Arena arena; // It holds the document itself, but not its text, which changes all the time.
    const char *uri;
    const char *path; // It is absolute, and has no links.
    char *text;
    size_t size;
    struct Project *project;
} Document;

// A FileSystem for one working folder, in which documents hide the files of their names.
typedef struct Overlay {
    FileSystem files;
    const Document *documents;
    const char *folder;
} Overlay;

// Returns NULL for a URI that names no file.
Document *documents_open(Document **list, const char *uri);
void documents_close(Document **list, Document *document);

// Each returns NULL if no such document is open.
Document *documents_find_uri(Document *list, const char *uri);
const Document *documents_find_path(const Document *list, const char *path);

// Applies a change, which has the new text of a range or of the whole document.
void document_change(Document *document, const json_t *change);

static inline Text document_text(const Document *document) {
    return (Text){document->text ? document->text : "", document->size};
}

void overlay_start(Overlay *overlay, const Document *documents, const char *folder);

// Returns the one spelling of a path by which files are compared. The file need not exist.
const char *path_canonical(Arena *arena, const char *folder, const char *path);

// Returns the folder of an absolute path, or NULL for the root.
const char *path_parent(Arena *arena, const char *path);

#endif
