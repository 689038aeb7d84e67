#include "output/debug/deps.h"

#include <ctype.h>

enum { LINE_WIDTH = 76 };

// The characters that a backslash makes ordinary. A '%' is special only in a target.
static const char SPECIAL_IN_INPUT[] = " #:*?[";
static const char SPECIAL_IN_TARGET[] = " #:*?[%";

// Make takes these for the start of a recipe, an assignment or a list, however they are quoted.
static bool can_be_spelt(const char *path) {
    for (const char *at = path; *at; at++) {
        if (iscntrl((unsigned char)*at) || strchr(";=|", *at) || (*at == '\\' && !at[1])) {
            return false;
        }
    }
    return true;
}

static const char *first_unspellable(const StringList *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        if (!can_be_spelt(paths->items[i])) {
            return paths->items[i];
        }
    }
    return NULL;
}

static void add_path(Buffer *out, const char *path, const char *special) {
    size_t backslashes = 0; // Backslashes just before a quoted character must be doubled.
    for (const char *at = path; *at; at++) {
        if (strchr(special, *at)) {
            buffer_add_repeated(out, '\\', backslashes + 1);
        }
        buffer_add_repeated(out, (uint8_t)*at, *at == '$' ? 2 : 1);
        backslashes = *at == '\\' ? backslashes + 1 : 0;
    }
}

static void add_rule(Buffer *out, const StringList *targets, const StringList *inputs) {
    size_t line_start = out->size;
    for (size_t i = 0; i < targets->count; i++) {
        add_path(out, targets->items[i], SPECIAL_IN_TARGET);
        buffer_add_char(out, i + 1 < targets->count ? ' ' : ':');
    }
    for (size_t i = 0; i < inputs->count; i++) {
        if (out->size - line_start + strlen(inputs->items[i]) >= LINE_WIDTH) {
            buffer_add_string(out, " \\\n");
            line_start = out->size;
        }
        buffer_add_char(out, ' ');
        add_path(out, inputs->items[i], SPECIAL_IN_INPUT);
    }
    buffer_add_char(out, '\n');
}

const char *deps_write(Buffer *out, const StringList *targets, const StringList *inputs) {
    StringList files = {0};
    for (size_t i = 0; i < inputs->count; i++) {
        if (strcmp(inputs->items[i], "-") != 0) {
            VECTOR_PUSH(out->arena, &files, inputs->items[i]);
        }
    }
    const bool starts_with_source = files.count && files.items[0] == inputs->items[0];
    add_rule(out, targets, &files);
    for (size_t i = starts_with_source ? 1 : 0; i < files.count; i++) {
        add_path(out, files.items[i], SPECIAL_IN_TARGET);
        buffer_add_string(out, ":\n");
    }
    const char *unspellable = first_unspellable(targets);
    return unspellable ? unspellable : first_unspellable(&files);
}
