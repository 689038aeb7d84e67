#include "cli/zedlsp/documents.h"

#include "base/buffer.h"
#include "cli/zedlsp/protocol.h"
#include "host/destination.h"
#include "host/path.h"

#include <stdlib.h>
#include <string.h>

const char *path_parent(Arena *arena, const char *path) {
    const char *name = path_name(path);
    if (name == path || !*name) {
        return NULL;
    }
    // Only the root keeps its separator.
    const size_t length = (size_t)(name - path);
    return arena_copy(arena, path, length > 1 ? length - 1 : length);
}

static const char *joined(Arena *arena, const char *folder, const char *path) {
    if (path_is_absolute(path)) {
        return path;
    }
    return arena_printf(arena, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder, path);
}

const char *path_canonical(Arena *arena, const char *folder, const char *path) {
    const char *full = joined(arena, folder, path);
    const char *resolved = path_resolve(arena, full);
    if (resolved) {
        return resolved;
    }
    // A file that has never been saved is known by its folder.
    const char *parent = path_parent(arena, full);
    resolved = parent ? path_resolve(arena, parent) : NULL;
    return resolved ? joined(arena, resolved, path_name(full)) : full;
}

Document *documents_open(Document **list, const char *uri) {
    Arena arena = {0};
    const char *path = protocol_path_of_uri(&arena, uri);
    path = path ? path_canonical(&arena, "/", path) : NULL;
    if (!path || !path_parent(&arena, path)) { // A path that ends in a slash is a folder's.
        arena_release(&arena);
        return NULL;
    }
    Document *document = ARENA_NEW(&arena, Document);
    document->uri = arena_copy(&arena, uri, strlen(uri));
    document->path = path;
    document->arena = arena;
    document->next = *list;
    *list = document;
    return document;
}

void documents_close(Document **list, Document *document) {
    while (*list != document) {
        list = &(*list)->next;
    }
    *list = document->next;
    free(document->text);
    Arena arena = document->arena;
    arena_release(&arena);
}

Document *documents_find_uri(Document *list, const char *uri) {
    while (list && (!uri || strcmp(list->uri, uri) != 0)) {
        list = list->next;
    }
    return list;
}

const Document *documents_find_path(const Document *list, const char *path) {
    while (list && strcmp(list->path, path) != 0) {
        list = list->next;
    }
    return list;
}

void document_change(Document *document, const json_t *change) {
    const json_t *text = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    const Text old = document_text(document);
    const size_t start =
        range ? protocol_offset(old, protocol_position(json_object_get(range, "start"))) : 0;
    const size_t end =
        range ? protocol_offset(old, protocol_position(json_object_get(range, "end"))) : old.length;
    if (!json_is_string(text) || end < start) {
        return;
    }
    const size_t added = json_string_length(text);
    const size_t size = start + added + (old.length - end);
    char *changed = malloc(size + 1);
    if (!changed) {
        arena_fail(&document->arena);
    }
    memcpy(changed, old.start, start);
    memcpy(changed + start, json_string_value(text), added);
    memcpy(changed + start + added, old.start + end, old.length - end);
    free(document->text);
    document->text = changed;
    document->size = size;
}

// Nothing is trusted, since a read of a pipe, or of "-", would take the editor's messages or block.
static FileContents read_through(const FileSystem *files, Arena *arena, const char *path,
                                 bool trusted) {
    (void)trusted;
    const Overlay *overlay = files->context;
    const char *full = path_canonical(arena, overlay->folder, path);
    const Document *document = documents_find_path(overlay->documents, full);
    if (!document) {
        return disk_files.read(&disk_files, arena, full, false);
    }
    FileIdentity identity = {0};
    (void)file_identity_of_input(full, &identity);
    char *data = arena_alloc(arena, document->size + FILE_SPARE_BYTES);
    memcpy(data, document_text(document).start, document->size);
    return (FileContents){
        .data = data, .size = document->size, .device = identity.device, .inode = identity.inode};
}

static StringList list_through(const FileSystem *files, Arena *arena, const char *folder) {
    const Overlay *overlay = files->context;
    return disk_files.list(&disk_files, arena, joined(arena, overlay->folder, folder));
}

void overlay_start(Overlay *overlay, const Document *documents, const char *folder) {
    *overlay = (Overlay){{read_through, list_through, overlay}, documents, folder};
}
