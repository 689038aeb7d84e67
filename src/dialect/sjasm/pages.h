// The output of sjasm 0.42 is a row of pages, and the source a row of parts that it packs into
// them.
//
// A part's size may depend on its address, as with ALIGN, and the packing depends on the sizes. So
// each part is assembled at a guessed address, and the source is read again until the packing
// agrees with the guesses (resolve/eval/guess.h). sjasm's own passes take the same steps.
#ifndef DIALECT_SJASM_PAGES_H
#define DIALECT_SJASM_PAGES_H

#include "resolve/resolver.h"

enum { PAGE_COUNT = 256 };

// Parts are placed in this order.
typedef enum { PART_AT_ADDRESS, PART_IN_RANGE, PART_ANYWHERE } PartKind;

typedef VECTOR(uint8_t) PageList;

typedef struct Part {
    Section *section;
    PartKind kind;
    PageList pages;  // It goes into the first of these that has room.
    uint32_t lowest; // Its first byte lies from here to `highest`.
    uint32_t highest;
    uint32_t alignment;
    bool keeps_high_byte; // It may not reach the next multiple of 256.
    bool has_origin;      // An ORG has set the address at which it runs.
    uint32_t guess;       // It was assembled at this address.
    Symbol *anchor;       // This gets the address that the packing gives it.
    uint32_t address;
    struct Part *next; // This is the next one up in its page.
} Part;

typedef struct Page {
    bool is_defined;
    Region region; // A size of 0 means that the page is as large as its parts need.
    Part *parts;
    uint32_t used;
    Symbol *used_anchor; // This is NULL unless the source has asked for `used`.
} Page;

typedef struct Pages {
    Page all[PAGE_COUNT];
    VECTOR(Part *) parts;
    PageList selected;
    // DEFPAGE repeats what the last one gave.
    bool follows_previous;
    uint32_t origin;
    uint32_t size;
} Pages;

// Places all parts. `context` is the Pages.
void sjasm_pack(Resolver *resolver, void *context);

#endif
