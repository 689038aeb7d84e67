// Everything that an assembly produces. It is usable, if incomplete, after errors too.
#ifndef IR_PROGRAM_H
#define IR_PROGRAM_H

#include "base/buffer.h"
#include "host/files.h"
#include "ir/statement.h"
#include "ir/symbol.h"
#include "ir/token.h"

enum { NO_OUTPUT = -1, MOST_SLOTS = 256, MOST_SAVE_NUMBERS = 4 };

// Statements that follow one another in the source, in memory and in an output file.
typedef struct Extent {
    const Statement *first;
    uint32_t load;
    uint32_t size;
    uint32_t file_offset; // in an output that keeps source order
    int32_t output;       // an index into Program.outputs, or NO_OUTPUT
    bool reserved;        // it has no bytes
} Extent;

// The first is the main one, and exists even when the source does not name it.
typedef struct Output {
    const char *path; // as OUTPUT gave it, or NULL
    Span span;
    uint32_t least_size; // from SIZE
} Output;

// A machine's memory as pages, which are mapped into equal slots of the address space.
typedef struct Device {
    const char *name;
    uint32_t page_size;
    uint32_t page_count;
    const uint16_t *first_pages; // of each slot, before any PAGE or MMU
    uint16_t ramtop;             // of a Spectrum, or 0 for the usual one
} Device;

typedef enum {
    SAVE_BINARY,
    SAVE_PAGES,    // SAVEDEV
    SAVE_HEX,      // [entry]
    SAVE_AMSDOS,   // [entry [, type]]
    SAVE_PLUS3DOS, // [type [, word 2 [, word 3]]]
    SAVE_SNAPSHOT, // [entry]
    SAVE_TAPE_EMPTY,
    SAVE_TAPE_PROGRAM,  // [entry]
    SAVE_TAPE_BASIC,    // [autorun line [, length without variables]]
    SAVE_TAPE_CODE,     // [load address [, third parameter]]
    SAVE_TAPE_NUMBERS,  // [letter]
    SAVE_TAPE_CHARS,    // [letter]
    SAVE_TAPE_HEADLESS, // [flag]
    SAVE_DISK_EMPTY,    // EMPTYTRD; `title` is the label
    SAVE_DISK_FILE,     // SAVETRD: [autorun line [, length without variables]]
} SaveKind;

// A directive that writes part of memory to a file, with memory as it was at that line.
typedef struct Save {
    SaveKind kind;
    Span span;
    const char *path;
    const char *title; // the name inside a tape or a disk, or NULL
    // The block that was asked for; for a snapshot or a tape program, all 64 KB as mapped.
    const uint8_t *bytes;
    uint32_t address;
    uint32_t size;
    int32_t numbers[MOST_SAVE_NUMBERS]; // the optional operands listed at SaveKind
    size_t number_count;
    // Only for a snapshot or a tape program:
    const Device *device;
    const uint8_t *pages;   // all of the device's memory
    const uint8_t *written; // for each byte of `bytes`, whether the source set it
    uint16_t top_page;      // mapped at FFFFh
} Save;

typedef struct Test {
    const char *name;
    Span span;
    Statement *statements;
    Symbol *anchor;
    uint32_t size;
    uint32_t limit;   // T-states, or 0 when the test sets none
    uint16_t address; // of its code; the stack grows down from here
    bool placed;      // false when the program leaves it no room
} Test;

typedef enum {
    LINE_ASSEMBLED, // comments and blank lines too
    LINE_SKIPPED,   // by a condition
    LINE_RECORDED,  // into the body of a macro or a loop
} LineRole;

// What a listing keeps of a token, to colour it.
typedef struct ListedToken {
    uint32_t offset;
    uint32_t length;
    TokenKind kind;
} ListedToken;

typedef struct ListedLine {
    const Line *line; // before #defines; match it with others by `sequence`
    const ListedToken *tokens;
    uint32_t token_count;
    LineRole role;
    bool in_test;
    bool unlisted; // between NOLIST and LIST
} ListedLine;

// One mention of a symbol in an expression, or its definition.
typedef struct Reference {
    Span span;
    const Symbol *symbol;
    bool defines;
    bool has_value; // for an assignment to a variable: whether `value` is what it got there
    int32_t value;
} Reference;

typedef struct Program {
    Statement *statements; // in source order, without those of tests
    VECTOR(Extent) extents;
    VECTOR(Output) outputs;
    VECTOR(Device) devices;
    VECTOR(Save) saves;
    VECTOR(Test) tests;
    const Names *names;
    StringList inputs;    // every file read, once, in the order of first use
    Buffer displayed;     // what DISPLAY printed
    bool in_source_order; // the dialect writes a binary without regard to addresses
    uint8_t fill;
    bool has_entry;
    uint16_t entry;
    uint32_t definition_lines; // the first that were read stand for -D options
    StringList debug_keywords; // from SLDOPT COMMENT

    // Kept only when a listing or debug information is wanted:
    VECTOR(ListedLine) lines;     // lines.items[i].line->sequence is i + 1
    VECTOR(Reference) references; // in source order
} Program;

// Of the first source file, or NULL if no line has been kept.
static inline const Line *program_first_line(const Program *program) {
    return program->definition_lines < program->lines.count
               ? program->lines.items[program->definition_lines].line
               : NULL;
}

#endif
