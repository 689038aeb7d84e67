// Statements are what pass 1 leaves for pass 2. Conditions, macros and definitions are gone by now.
#ifndef IR_STATEMENT_H
#define IR_STATEMENT_H

#include "ir/expr.h"
#include "isa/isa.h"

typedef enum SMALL {
    // These take room.
    STATEMENT_INSTRUCTION,
    STATEMENT_DATA,
    STATEMENT_BINARY, // INCBIN makes this.
    STATEMENT_SPACE,  // It has a size, then a fill or NULL. The variant is a SpaceKind.
    // These have `arguments` and no size.
    STATEMENT_ORIGIN,  // It has the load address.
    STATEMENT_SECTION, // The variant is the index of the section that the next statements are in.
    STATEMENT_SEEK,    // It has a file offset. Variant 1 counts from the current one.
    STATEMENT_OUTPUT,  // The variant is the index of the output file, or NO_OUTPUT.
    STATEMENT_ASSERT,  // It has a condition. The text is the message, or NULL.
    STATEMENT_DISPLAY, // It has strings and values. The text has a format letter for each.
    STATEMENT_DEVICE,  // The variant is the index of the device.
    STATEMENT_MAP,     // It has a slot and a page. The variant is the SlotGuard that it gets.
    STATEMENT_SAVE,    // The variant is the index of the Save.
    STATEMENT_BREAKPOINT, // It has an address. The text is a condition, or is empty.
    // It has an address, then the anchor that gets what memory holds there. The variant is the
    // width.
    STATEMENT_READ,
    // These occur only in tests.
    STATEMENT_EXPECT, // It has a condition.
    STATEMENT_FEED,   // It has a port, then bytes. Variant 1 puts the console in the port's place.
    STATEMENT_EXPECT_OUT, // It has the same.
} StatementKind;

// What happens when code runs off the end of a slot.
typedef enum SMALL {
    GUARD_NONE,
    GUARD_ERROR,
    GUARD_WARNING,
    GUARD_NEXT_PAGE, // It goes on at the start of the slot, which gets the next page.
} SlotGuard;

typedef enum {
    SPACE_KIND_DATA,     // DS makes this.
    SPACE_KIND_PADDING,  // ALIGN makes this.
    SPACE_KIND_GAP,      // An ORG makes this if it emits bytes up to its address.
    SPACE_KIND_VARIABLE, // This never has bytes.
} SpaceKind;

// A fixup is a value that goes into a statement's bytes once it is known.
typedef struct Fixup {
    struct Fixup *next;
    Expr *expr;
    // This is the line of `expr`. A structure's default is not in the line that uses it.
    const Line *line;
    // In data this is the index of the first byte, and in an instruction that of the operand.
    uint32_t position;
    uint32_t width; // In data, the value takes this many bytes.
} Fixup;

// Pass 2 turns each value into a constant, except for strings and the condition of an `.expect`.
typedef struct Arguments {
    Expr **values;
    size_t count;
    const char *text;
    int32_t variant;
} Arguments;

typedef struct Statement {
    struct Statement *next;
    const Line *line;
    // After pass 2 there are `size` of these, in room for ISA_MAX_SIZE if it is an instruction.
    // Space that is only reserved has NULL.
    uint8_t *bytes;
    Fixup *fixups;
    union {
        const IsaEncoding *encoding; // An instruction has this.
        const Arguments *arguments;
        const char *path; // An INCBIN has this.
    };
    Symbol *anchor;   // Until pass 2, `address` counts from this.
    uint32_t address; // The statement runs here.
    uint32_t load;    // It is stored here, which differs inside PHASE. Pass 2 sets this.
    uint32_t size;
    int16_t bank; // Linking sets this to the bank in which the first byte runs, or to NO_BANK.
    StatementKind kind;
} Statement;

#endif
