// Finds and loads the files of an assembly. Each is read once, however often it is included and
// however often the assembly is repeated.
#ifndef FRONT_SOURCE_SOURCES_H
#define FRONT_SOURCE_SOURCES_H

#include "base/names.h"
#include "base/source.h"
#include "base/text.h"
#include "host/files.h"

typedef enum { READ_AS_TEXT, READ_AS_BINARY, READ_AS_FOLDER } ReadMode;

typedef struct FileState {
    struct FileState *next;
    uint64_t device;
    uint64_t inode;
    bool is_once_only;
    const void *last_includer; // See Reader.module.
} FileState;

typedef struct LoadedFile {
    struct LoadedFile *next;
    const Name *path;
    ReadMode mode;
    FileContents contents; // As text, it has its line ends and its encoding made regular.
    Names entries;         // A folder has these.
    SourceFile source;
    const void *last_user; // This Reader was the last to read it by this path.
    FileState *state;      // All paths to the file share this.
} LoadedFile;

enum { SOURCE_BUCKETS = 2048 };

// Start one with `arena`, `files`, `folders` and `paths.arena` set.
typedef struct Sources {
    Arena *arena;
    const FileSystem *files;
    StringList folders; // These come from -I.
    Names paths;
    LoadedFile *buckets[SOURCE_BUCKETS];
    FileState *states[SOURCE_BUCKETS];
} Sources;

// For a file named on the command line. On failure the result's `contents` say why.
LoadedFile *sources_open(Sources *sources, const char *path);
LoadedFile *sources_open_binary(Sources *sources, const char *path);

// The order of the source's own folder, the -I folders and the working folder.
typedef enum {
    SEARCH_OWN_OPTIONS_WORKING,
    SEARCH_OPTIONS_WORKING_OWN,
    SEARCH_WORKING_OPTIONS_OWN,
} SearchOrder;

// The files beside which a name is looked for. They differ only inside a macro.
typedef struct SearchPlaces {
    const char *naming_file;  // The name was typed here, which for an argument is in the caller.
    const char *line_file;    // The directive was typed here.
    const char *main_file;    // The command line named this one.
    const char *calling_file; // This is the innermost file that is being read.
    StringList added_folders; // These come before those of -I, the last first.
    SearchOrder order;
    bool last_folder_first;
} SearchPlaces;

// For a file named in a source. Tries the folders in the order that `places` gives, and then those
// of the main and the calling file. Only if all fail is case ignored.
LoadedFile *sources_find(Sources *sources, Text name, ReadMode mode, const SearchPlaces *places);

// A file name as a source writes it, with its backslashes turned.
const char *sources_path_of(Arena *arena, Text name);

// For text that comes from no file.
LoadedFile *sources_invent(Sources *sources, const char *path, const char *text);

#endif
