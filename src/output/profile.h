// Where the tests spent their time. The test runner fills it in and the listings show it.
#ifndef OUTPUT_PROFILE_H
#define OUTPUT_PROFILE_H

#include "ir/program.h"

// These are sums over all tests.
typedef struct ProfileEntry {
    const Statement *statement;
    uint64_t executions;
    uint64_t t_states;
} ProfileEntry;

// It counts by instruction and not by address, since banks share their addresses.
typedef struct Profile {
    ProfileEntry *entries;
    size_t count;
} Profile;

// Makes an entry for each instruction of the program. Those of its tests are not counted.
Profile profile_start(Arena *arena, const Program *program);

// Returns NULL for a statement that has no entry.
const ProfileEntry *profile_find(const Profile *profile, const Statement *statement);

#endif
