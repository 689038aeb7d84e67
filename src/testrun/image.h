// The memory that every test starts with, and which instruction of the program lies where in it.
#ifndef TESTRUN_IMAGE_H
#define TESTRUN_IMAGE_H

#include "emu/paging/paged_memory.h"
#include "output/profile.h"
#include "resolve/emit/placement.h"

typedef struct TestImage {
    Placement placement;
    PagedMemory paged; // A machine without pages has only the next member.
    uint8_t flat[Z80_MEMORY_SIZE];
    uint8_t *working_pages; // One test after another has its copy of the pages here.
    // An address counts as programmed if a statement is stored there or is meant to run there.
    bool is_programmed[Z80_MEMORY_SIZE];
    Profile profile;
    // Each item is 0, or 1 more than an index into the profile. The first table goes by where an
    // instruction is stored, and the second by where one inside PHASE runs.
    uint32_t *stored;
    uint32_t copied[Z80_MEMORY_SIZE];
} TestImage;

// Fills in a zeroed image. Returns false after an error, if the machine cannot hold the program.
bool test_image_load(TestImage *image, Arena *arena, const Program *program,
                     Diagnostics *diagnostics);

// Gives a CPU a fresh copy of the memory. A machine with pages keeps it in `memory`.
void test_image_copy(const TestImage *image, PagedMemory *memory, Z80 *cpu);

// Returns the entry of the program's instruction that a run now has at an address, or NULL.
ProfileEntry *test_image_instruction(const TestImage *image, const PagedMemory *memory,
                                     uint16_t address);

// Returns whether a label's code is stored in a bank that a run does not now have at its address.
bool test_image_hides(const TestImage *image, const PagedMemory *memory, const Symbol *label);

#endif
