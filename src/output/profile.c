#include "output/profile.h"

#include <stdlib.h>

static int compare_entries(const void *left, const void *right) {
    const uintptr_t first = (uintptr_t)((const ProfileEntry *)left)->statement;
    const uintptr_t second = (uintptr_t)((const ProfileEntry *)right)->statement;
    return (first > second) - (first < second);
}

Profile profile_start(Arena *arena, const Program *program) {
    VECTOR(ProfileEntry) entries = {0};
    for (const Statement *each = program->statements; each; each = each->next) {
        if (each->kind == STATEMENT_INSTRUCTION) {
            VECTOR_PUSH(arena, &entries, (ProfileEntry){.statement = each});
        }
    }
    if (entries.count) {
        qsort(entries.items, entries.count, sizeof(ProfileEntry), compare_entries);
    }
    return (Profile){entries.items, entries.count};
}

const ProfileEntry *profile_find(const Profile *profile, const Statement *statement) {
    const ProfileEntry key = {.statement = statement};
    if (!profile->count) {
        return NULL;
    }
    return bsearch(&key, profile->entries, profile->count, sizeof key, compare_entries);
}
