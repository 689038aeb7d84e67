// A Program is everything that an assembly produces. After errors it is incomplete, but usable.
#ifndef IR_PROGRAM_H
#define IR_PROGRAM_H

#include "base/buffer.h"
#include "host/files.h"
#include "ir/debugger.h"
#include "ir/dialect.h"
#include "ir/machine.h"
#include "ir/section.h"
#include "ir/statement.h"
#include "ir/symbol.h"
#include "ir/token.h"

enum { MOST_SLOTS = 256, MOST_SAVE_NUMBERS = 4 };

// The first output is the main one, and exists even when the source does not name it.
typedef struct Output {
    const char *path; // This is the name that OUTPUT gave, or NULL.
    Span span;
    uint32_t least_size; // SIZE sets this.
    // The linker may add one for a section. Beside `game.bin`, it is `game_SECTION.bin`.
    const char *section;
} Output;

// A device divides a machine's memory into pages, and maps them into equal slots of the address
// space.
typedef struct Device {
    const char *name;
    uint32_t page_size;
    uint32_t page_count;
    const uint16_t *first_pages; // Each slot has this page before any PAGE or MMU.
    uint16_t ramtop;             // Only a Spectrum has this, and 0 means the usual one.
    bool starts_blank;           // A Spectrum starts without what BASIC would leave in memory.
    const Region *region;        // Its banks are the pages. Plain memory has none.
} Device;

typedef enum {
    SAVE_BINARY,
    SAVE_PAGES,         // SAVEDEV makes this.
    SAVE_HEX,           // It takes [entry].
    SAVE_AMSDOS,        // It takes [entry [, type]].
    SAVE_CPC_DISC,      // It takes [entry], and `title` names the file on the disc.
    SAVE_PLUS3DOS,      // It takes [type [, word 2 [, word 3]]].
    SAVE_SNAPSHOT,      // It takes [entry].
    SAVE_CPC_SNAPSHOT,  // It takes [entry].
    SAVE_CPC_CARTRIDGE, // It takes [pages].
    SAVE_TAPE_EMPTY,
    SAVE_TAPE_PROGRAM,  // It takes [entry].
    SAVE_TAPE_BASIC,    // It takes [autorun line [, length without variables]].
    SAVE_TAPE_CODE,     // It takes [load address [, third parameter]].
    SAVE_TAPE_NUMBERS,  // It takes [letter].
    SAVE_TAPE_CHARS,    // It takes [letter].
    SAVE_TAPE_HEADLESS, // It takes [flag].
    SAVE_DISK_EMPTY,    // EMPTYTRD makes this, and `title` is the disk's label.
    SAVE_DISK_FILE,     // SAVETRD takes [autorun line [, length without variables]].
    SAVE_NEX,           // It is one step of SAVENEX.
    SAVE_HOBETA,        // The block is whole sectors, and it takes the length.
    SAVE_CDT_EMPTY,
    SAVE_CDT_BASIC,
    SAVE_CDT_CODE,     // It takes [entry].
    SAVE_CDT_HEADLESS, // It takes [sync byte [, 1 for the Spectrum's format]].
    // These do not read memory.
    SAVE_TAPE_COPY, // TAPOUT takes [flag].
    SAVE_HEX_COPY,  // HEXOUT takes [entry], where -1 means none.
    SAVE_EXPORT,    // `title` is the name of `symbol`.
} SaveKind;

typedef enum {
    NEX_STEP_OPEN,
    NEX_STEP_CORE,
    NEX_STEP_CONFIGURE,
    NEX_STEP_CONFIGURE_1_3,
    NEX_STEP_BAR,
    NEX_STEP_NO_PALETTE,
    NEX_STEP_DEFAULT_PALETTE,
    // These three have the contents of a file in `bytes`.
    NEX_STEP_APPEND,
    NEX_STEP_BITMAP_PALETTE,
    NEX_STEP_BITMAP,
    // The steps from here on read memory.
    NEX_STEP_PALETTE,
    NEX_STEP_LAYER_2,
    NEX_STEP_LAYER_2_320,
    NEX_STEP_LAYER_2_640,
    NEX_STEP_LOW_RES,
    NEX_STEP_ULA,
    NEX_STEP_HIGH_COLOUR,
    NEX_STEP_HIGH_RES,
    NEX_STEP_TILES,
    NEX_STEP_COPPER,
    NEX_STEP_BANKS,
    NEX_STEP_USED_BANKS,
} NexStep;

// A Save asks for part of memory to be written to a file, as it was at the line of the directive.
typedef struct Save {
    SaveKind kind;
    Span span;
    const char *path;
    const char *title; // This is the name inside a tape or a disk, or NULL.
    // This is the block that was asked for. A snapshot or a tape program has all 64 KB as mapped.
    const uint8_t *bytes;
    uint32_t address;
    uint32_t size;
    int32_t numbers[MOST_SAVE_NUMBERS]; // These are the optional operands that SaveKind lists.
    size_t number_count;
    // A copy has the bytes of the statements from `first` up to `end`, which may be NULL.
    const Statement *first;
    const Statement *end;
    const Symbol *symbol;
    // A step of SAVENEX has these two, and `pages` if it reads memory.
    NexStep nex_step;
    const Arguments *arguments;
    // Only a snapshot, a cartridge or a tape program has the rest.
    const Device *device;
    const uint8_t *pages;         // This is all of the device's memory.
    const uint8_t *written;       // This tells, for each of `bytes`, whether the source set it.
    const uint8_t *written_pages; // This tells the same for each of `pages`.
    uint16_t top_page;            // This page is mapped at FFFFh.
} Save;

// Several labels may share an address, so a test needs to know which one a jump names.
typedef struct TestJump {
    const Statement *statement;
    Span target;
} TestJump;

typedef struct Test {
    const char *name;
    Span span;
    Statement *statements;
    VECTOR(TestJump) jumps;
    Symbol *anchor;
    uint32_t size;
    IsaCpu cpu;       // This was in force where the test starts.
    uint32_t limit;   // This is in T-states, and is 0 if the test sets no limit.
    uint16_t address; // The code starts here, and the stack grows down from here.
    bool placed;      // This is false if the program leaves the test no room.
} Test;

typedef enum {
    LINE_ASSEMBLED, // Comments and blank lines count as assembled.
    LINE_SKIPPED,   // A condition left it out.
    LINE_RECORDED,  // It went into the body of a macro or a loop.
} LineRole;

// A listing keeps this much of a token, to colour it.
typedef struct ListedToken {
    uint32_t offset;
    uint32_t length;
    TokenKind kind;
} ListedToken;

typedef struct ListedLine {
    const Line *line; // No #define is replaced in it. Match it with others by `sequence`.
    const ListedToken *tokens;
    uint32_t token_count;
    LineRole role;
    bool in_test;
    bool unlisted; // The line is between NOLIST and LIST.
} ListedLine;

// A reference is one use of a symbol in an expression, or its definition.
typedef struct Reference {
    Span span;
    const Symbol *symbol;
    bool defines;
    bool has_value; // The line assigns to a variable, and `value` is what it got there.
    int32_t value;
} Reference;

// A call or a jump to a label that lies in a bank.
typedef struct BankedJump {
    const Statement *statement;
    const Symbol *label;
} BankedJump;

typedef struct Program {
    Statement *statements; // These are in source order, without those of tests.
    VECTOR(const Region *) regions;
    VECTOR(Section *) sections; // These are in order of first mention, after section 0.
    VECTOR(Extent) extents;     // These are in source order.
    uint32_t stored_banks;      // The stored regions have this many banks, and bytes, in all.
    uint32_t stored_size;
    bool has_banked_region; // More than one bank is stored, or some RAM region has several.
    VECTOR(Output) outputs;
    VECTOR(Device) devices;
    VECTOR(Save) saves;
    VECTOR(Test) tests;
    VECTOR(BankedJump) banked_jumps; // These include those of tests.
    MachineKind machine;             // See placement_machine for the one that a DEVICE implies.
    Span machine_span;               // This has no line unless there is a `.machine`.
    const Names *names;
    StringList inputs;          // Each file that was read is here once, in the order of first use.
    StringList missing_inputs;  // These were looked for in vain, and are spelt as in the source.
    Buffer displayed;           // This is what DISPLAY printed.
    bool in_source_order;       // The dialect writes a binary without regard to addresses.
    bool maps_pages;            // The source has changed which page a slot of a DEVICE holds.
    uint32_t device_directives; // DEVICE has been given this many times.
    HexAddresses hex_addresses;
    bool is_whole_rom;  // The source lays out a cartridge itself, with whatever header it wants.
    bool is_whole_tape; // Its bytes are the blocks of a Spectrum tape already.
    uint8_t fill;
    bool has_jump_room; // The linker has kept 100h to 102h for a jump to the entry point.
    bool has_entry;
    uint16_t entry;
    const Symbol *entry_label; // This is NULL unless the entry point is a label in a bank.
    uint32_t definition_lines; // This many lines at the start stand for -D options.
    Span unset_graphics; // This is the first to take a Spectrum's UDGs that the source has not set.
    StringList debug_keywords; // SLDOPT COMMENT gives these.
    DebuggerFile debugger_files[DEBUGGER_FILE_COUNT];

    // These are kept only when a listing or debug information is wanted.
    VECTOR(ListedLine) lines;     // The line at index i has the `sequence` i + 1.
    VECTOR(Reference) references; // These are in source order.
    VECTOR(ModuleMark) module_marks;
} Program;

// Tells whether an address alone may fail to say which byte is meant.
static inline bool program_is_banked(const Program *program) {
    return program->maps_pages || program->has_banked_region;
}

// A source's only DEVICE holds for the lines before it too.
static inline bool program_has_one_device(const Program *program) {
    return program->devices.count == 2 && program->device_directives <= 1;
}

// Returns the statement that has the byte at this offset in an extent.
static inline const Statement *extent_statement_at(const Extent *extent, uint32_t offset) {
    const Statement *statement = extent->first;
    for (offset += extent->skip; offset >= statement->size; statement = statement->next) {
        offset -= statement->size;
    }
    return statement;
}

// Returns the first line of the first source file, or NULL if no line has been kept.
static inline const Line *program_first_line(const Program *program) {
    return program->definition_lines < program->lines.count
               ? program->lines.items[program->definition_lines].line
               : NULL;
}

#endif
