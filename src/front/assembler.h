// The state of pass 1. Each part has an owner, and a function that needs only one part takes only
// that. Directives take the whole, since they are where the parts meet.
#ifndef FRONT_ASSEMBLER_H
#define FRONT_ASSEMBLER_H

#include "front/assembly.h"
#include "front/directive/data/structure.h"
#include "front/evidence.h"
#include "front/language.h"
#include "front/macro/macros.h"
#include "front/parse/command.h"
#include "front/parse/parse.h"
#include "front/source/reader.h"
#include "resolve/resolver.h"

// State that only the directives of one file need, such as a dialect's. That file has a constant
// of this type, whose address is the key.
typedef struct StateKind {
    size_t size;
    void (*finish)(Assembler *assembler,
                   void *state); // It runs after the last line. It may be NULL.
} StateKind;

typedef struct PrivateState {
    const StateKind *kind;
    void *state;
    bool lasts; // Otherwise each module of --link starts with a new one.
} PrivateState;

struct Assembler {
    Arena *arena;
    const AssembleOptions *options;
    Diagnostics *diagnostics;
    Program *program;
    const Dialect *const *dialects; // These are all that there are, and NULL follows them.
    const Dialect *named_dialect;   // .dialect has chosen this one, unless it is NULL.

    Language language;
    Reader reader;
    Macros macros;
    Parser parser;
    Structures structures;
    struct Enumeration *enumeration; // This is NULL unless one is open.
    Resolver resolver;               // It owns the symbols and the layout.
    Evidence *evidence;
    VECTOR(PrivateState) private_states;
};

// Returns the state of this kind, which is zeroed when it is first asked for.
void *assembler_state(Assembler *assembler, const StateKind *kind);

// The same, for a state that all the modules of --link share.
void *assembler_lasting_state(Assembler *assembler, const StateKind *kind);

#endif
