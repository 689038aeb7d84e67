// STRUCT gives names to the offsets in a record, and makes records with initial values. A nested
// structure is copied into the outer one, between two markers, so every structure is a flat list.
#ifndef FRONT_DIRECTIVE_DATA_STRUCTURE_H
#define FRONT_DIRECTIVE_DATA_STRUCTURE_H

#include "front/language.h"
#include "ir/expr.h"
#include "ir/symbol.h"

typedef enum {
    MEMBER_VALUE, // BYTE, WORD and the like
    MEMBER_TEXT,
    MEMBER_BLOCK, // It takes no initial value.
    MEMBER_OPEN,  // A nested structure starts here.
    MEMBER_CLOSE,
} MemberKind;

typedef struct Member {
    MemberKind kind;
    const Name *name; // It includes the names of the structures around it, and may be NULL.
    uint32_t offset;
    uint32_t size;
    Expr *value;      // This is bound, and NULL means zero. A block is filled with it.
    const Line *line; // The value was written here.
    const uint8_t *text;
    bool continues_list; // It is a further value in the line of the member before it.
} Member;

typedef VECTOR(Member) MemberList;

typedef struct Structure {
    struct Structure *next; // This is another spelling of the same Word.
    const Symbol *symbol;
    Span span;
    Span name_span;
    Name *name;
    const Name *outer_label; // It owns the local labels again after ENDS.
    uint32_t size;
    MemberList members;
} Structure;

typedef struct Structures {
    Structure *open; // This one is being defined.
    bool has_any;
} Structures;

// Returns NULL if `name` is no structure here.
const Structure *structure_named(Assembler *assembler, Name *name);

// Takes each statement of a definition. Returns false for one that is run as anywhere else, such as
// IF.
bool structure_add_member(Assembler *assembler, Command *command);

// Returns false if the operation is not the name of a structure.
bool structure_instantiate(Assembler *assembler, Command *command);

#endif
