// Finds and loads the files of an assembly. Each is read once, however often it is included and
// however often the assembly is repeated.
#ifndef FRONT_SOURCES_H
#define FRONT_SOURCES_H

#include "front/scan.h"
#include "host/files.h"

typedef enum { READ_AS_TEXT, READ_AS_BINARY, READ_AS_FOLDER } ReadMode;

typedef struct FileState {
    struct FileState *next;
    uint64_t device;
    uint64_t inode;
    bool is_once_only;
    const void *last_includer; // an attempt
} FileState;

typedef struct LoadedFile {
    struct LoadedFile *next;
    const Name *path;
    ReadMode mode;
    FileContents contents; // as text, with line ends and encoding made regular
    Names entries;         // of a folder
    DialectId cleaned_for;
    const SourceFile *source;
    const char *open_comment; // see clean_file
    const void *last_user;    // the attempt that last read it by this path
    FileState *state;         // shared by all paths to it
} LoadedFile;

enum { SOURCE_BUCKETS = 2048 };

// Start one with `arena`, `files`, `folders` and `paths.arena` set.
typedef struct Sources {
    Arena *arena;
    const FileSystem *files;
    StringList folders; // from -I
    Names paths;
    LoadedFile *buckets[SOURCE_BUCKETS];
    FileState *states[SOURCE_BUCKETS];
} Sources;

// For a file named on the command line. On failure the result's `contents` say why.
LoadedFile *sources_open(Sources *sources, const char *path);

// For a file named in a source. Tries the folder of `neighbour`, the -I folders, the working
// folder and the folder of `main`; first as spelt, then in any case.
LoadedFile *sources_find(Sources *sources, Text name, ReadMode mode, const char *neighbour,
                         const char *main);

// A file name as a source writes it, with its backslashes turned.
const char *sources_path_of(Arena *arena, Text name);

// For text that comes from no file.
LoadedFile *sources_invent(Sources *sources, const char *path, const char *text);

const SourceFile *sources_prepare(Sources *sources, LoadedFile *file, const Syntax *syntax);

#endif
