// With --link, each file is a module that has its own names, and its code has no address until all
// have been read. There is no object format of our own: modules are assembled one after another
// into one Program, and what they leave open is left open as any forward reference is.
//
// A module's code is in sections whose addresses are open, which arrange.c places. An external is
// an undefined symbol, which publics.c makes an alias of another module's. So any expression can be
// linked. object_load.c and object_make.c convert between this and the modules of a .REL file.
//
// This file holds the state that those share.
#ifndef RESOLVE_MODULE_LINKER_H
#define RESOLVE_MODULE_LINKER_H

#include "resolve/resolver.h"

typedef enum {
    LINKAGE_PUBLIC,
    LINKAGE_EXTERNAL,
    LINKAGE_EITHER, // It is public if the module defines it, and else external.
} Linkage;

typedef struct Declaration {
    const Name *name;
    Span span;
    Linkage linkage;
    Expr reference; // These are the symbols that the name may mean where it is declared.
    Symbol *symbol; // This is chosen when the module ends.
} Declaration;

typedef VECTOR(Declaration) DeclarationList;

// A module asks for a library to be searched.
typedef struct LibraryRequest {
    const char *name;
    Span span;
} LibraryRequest;

typedef struct Fragment Fragment;
typedef VECTOR(Fragment *) FragmentList;

typedef struct Module {
    const char *name;  // This is the name of its file, without folders or an extension.
    const char *title; // The source or the object names it so, unless this is NULL.
    bool is_object;
    DeclarationList declarations; // When the module ends, they move to the next two.
    DeclarationList publics;
    DeclarationList externals;
    VECTOR(LibraryRequest) requests;
    FragmentList fragments;
    Statement **statements; // They start where this points, and end where the next module's start.
    uint32_t absolute_end;  // An object takes absolute addresses up to this, with or without bytes.
    Expr *entry;
    const Line *entry_line;
} Module;

typedef enum {
    // These are placed module by module, as Microsoft's linker does.
    SEGMENT_CODE,
    SEGMENT_DATA,
    SEGMENT_COMMON,
    // The fragments of one name are placed together, and the names in order of first mention.
    SEGMENT_NAMED,
} SegmentKind;

typedef struct Segment {
    const Name *name;
    SegmentKind kind;
    Span span;
    bool overlays; // All its fragments have the same start.
    bool has_origin;
    uint32_t origin;
    Span origin_span;
    uint32_t alignment;
    FragmentList fragments;

    bool is_placed;
    uint32_t start;
    uint32_t end;
} Segment;

// A fragment is what one module has of a segment.
struct Fragment {
    Segment *segment;
    Module *module;
    Section *section;
};

// Microsoft's linker has filled these addresses from one origin.
typedef struct Stretch {
    uint32_t start;
    uint32_t end;
    const Section *section;
} Stretch;

// --origin NAME=ADDRESS gives one.
typedef struct NamedOrigin {
    const char *name;
    uint16_t address;
} NamedOrigin;

typedef struct LinkOptions {
    bool has_modules;  // Each file is a module. Otherwise all are one.
    bool makes_object; // The modules are not placed, and become those of a .REL file.
    bool has_origin;
    uint16_t origin;
    VECTOR(NamedOrigin) origins;
} LinkOptions;

typedef struct Linker {
    const LinkOptions *options;
    VECTOR(Module *) modules;
    Module *module;             // This one is being read.
    const Expr *entry;          // The modules before it have given this entry point.
    size_t satisfied;           // So many modules are known to lack no external.
    size_t satisfied_externals; // So have this many of the next module.

    Names names;    // These are the program's: a public's own, and `module.name` for the others.
    Names prefixes; // The modules' names are here, so that each is given once.
    Names publics;
    Names stems;      // These are the first six and seven letters of publics, in capitals.
    Names wanted;     // These are the externals, as an object would spell them.
    Symbol ambiguous; // A stem leads here if several publics have it.

    NameTable segment_names[SEGMENT_NAMED + 1];
    VECTOR(Segment *) segments;
    Fragment *fragment; // This one was entered last.
    bool *used_origins; // This tells it of each origin that has a name.
    VECTOR(Stretch) stretches;
    uint32_t first_free; // This follows the data, or all of the program if they are not apart.
} Linker;

// Tells whether PUBLIC and EXTERN have their meaning. Without modules all names are shared anyway.
static inline bool linker_has_names(const Resolver *resolver) {
    const Linker *linker = resolver->linker;
    return linker && (linker->options->has_modules || linker->options->makes_object);
}

#endif
