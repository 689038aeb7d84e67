// Each step looks for its byte with memchr and does nothing when there is none, so a clean file is
// neither copied nor read a byte at a time.
#include "base/encoding.h"

#include "base/utf16.h"

#include <stdbool.h>
#include <string.h>

enum { CPM_RECORD_SIZE = 128, UTF8_BOM_SIZE = 3 };

static const char UTF8_BOM[] = "\xEF\xBB\xBF";

static char *find(char *from, const char *end, char byte) {
    return memchr(from, byte, (size_t)(end - from));
}

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

static char *line_start(const char *text, char *at) {
    while (at > text && !is_line_end(at[-1])) {
        at--;
    }
    return at;
}

// Returns where the blanks, line ends, NULs and Ctrl-Zs that close the file begin.
static char *padding_start(const char *text, char *end) {
    while (end > text && (end[-1] == '\0' || strchr("\x1A\r\n\f\t ", end[-1]))) {
        end--;
    }
    return end;
}

// Few files need their strings found, so that waits for the first question, and starts at its line.
typedef struct Strings {
    Arena *arena;
    MarkStrings *mark;
    const char *start;
    const bool *marks;
} Strings;

static bool is_in_string(Strings *strings, char *text, char *at, const char *end) {
    if (strings->mark && !strings->marks) {
        strings->start = line_start(text, at);
        strings->marks = strings->mark(strings->arena, text_between(strings->start, end));
    }
    return strings->marks && strings->marks[at - strings->start];
}

// CP/M and DOS end a text with Ctrl-Z, and leave anything at all after it. One that may be part of
// the text stays, because cutting there would lose code without a word.
static char *cut_at_ctrl_z(Strings strings, char *text, char *end) {
    char *first = find(text, end, CTRL_Z);
    if (!first) {
        return end;
    }
    char *padding = padding_start(text, end);
    const char *last_line = line_start(text, padding);
    const bool whole_records = (end - text) % CPM_RECORD_SIZE == 0;
    for (char *at = first; at; at = find(at + 1, end, CTRL_Z)) {
        const bool starts_line = at == text || is_line_end(at[-1]);
        const bool in_last_record = whole_records && end - at <= CPM_RECORD_SIZE;
        const bool is_near_end = at >= last_line || in_last_record;
        if (starts_line || at >= padding ||
            (is_near_end && !is_in_string(&strings, text, at, end))) {
            return at;
        }
    }
    return end;
}

// CP/M's editors and transfer programs leave NULs between lines, and its assemblers pass over them.
// Such a file has CR LF, and no other control characters.
static bool is_from_cpm(const char *text, const char *end) {
    bool has_cr_lf = false;
    char last = '\0';
    for (const char *at = text; at < end; at++) {
        if (*at == '\0') {
            continue;
        }
        if ((unsigned char)*at < '\t' || (*at > '\r' && *at < CTRL_Z)) {
            return false;
        }
        has_cr_lf = has_cr_lf || (*at == '\n' && last == '\r');
        last = *at;
    }
    return has_cr_lf;
}

// Returns NULL if a NUL is in a string, where it may be meant.
static char *drop_stray_nuls(Strings strings, char *text, const char *end) {
    for (char *nul = find(text, end, '\0'); nul; nul = find(nul + 1, end, '\0')) {
        if (is_in_string(&strings, text, nul, end)) {
            return NULL;
        }
    }
    char *out = text;
    for (const char *at = text; at < end; at++) {
        if (*at != '\0') {
            *out++ = *at;
        }
    }
    return out;
}

// Returns NULL when a NUL is neither padding nor stray.
static char *cut_at_nul(Strings strings, char *text, char *end) {
    char *nul = find(text, end, '\0');
    if (!nul) {
        return end;
    }
    if (nul > text && nul >= padding_start(text, end)) {
        return nul;
    }
    return is_from_cpm(text, end) ? drop_stray_nuls(strings, text, end) : NULL;
}

// Moves the bytes from `from` up to `end` down to `out`, and returns their new end.
static char *move_down(char *out, const char *from, const char *end) {
    const size_t size = (size_t)(end - from);
    memmove(out, from, size);
    return out + size;
}

// CR CR LF is what a second conversion to DOS form makes of a line end.
static size_t line_end_size(const char *cr, const char *end) {
    if (end - cr >= 2 && cr[1] == '\n') {
        return 2;
    }
    return end - cr >= 3 && cr[1] == '\r' && cr[2] == '\n' ? 3 : 1;
}

static char *unify_line_ends(char *text, char *end) {
    char *cr = find(text, end, '\r');
    char *out = cr ? cr : end;
    while (cr) {
        char *line = cr + line_end_size(cr, end);
        cr = find(line, end, '\r');
        *out++ = '\n';
        out = move_down(out, line, cr ? cr : end);
    }
    return out;
}

static bool is_bom(const char *at, const char *end) {
    return end - at >= UTF8_BOM_SIZE && memcmp(at, UTF8_BOM, UTF8_BOM_SIZE) == 0;
}

static char *skip_boms(char *at, const char *end) {
    while (is_bom(at, end)) {
        at += UTF8_BOM_SIZE;
    }
    return at;
}

// Returns the first byte order mark after `from` that starts a line, or `end`.
static char *next_bom(char *from, char *end) {
    for (char *at = find(from, end, UTF8_BOM[0]); at; at = find(at + 1, end, UTF8_BOM[0])) {
        if (at > from && at[-1] == '\n' && is_bom(at, end)) {
            return at;
        }
    }
    return end;
}

// Files that were joined with cat keep a byte order mark each.
static char *drop_inner_boms(char *text, char *end) {
    char *out = next_bom(text, end);
    for (char *bom = out; bom < end;) {
        char *rest = skip_boms(bom, end);
        bom = next_bom(rest, end);
        out = move_down(out, rest, bom);
    }
    return out;
}

char *encoding_normalise(Arena *arena, char *data, size_t *size, MarkStrings *mark_strings,
                         const char **problem) {
    char *text = data;
    const Utf16Order order = utf16_detect(data, *size);
    if (order != UTF16_NONE) {
        text = utf16_to_utf8(arena, data, size, order);
        if (!text) {
            *problem = "it starts as UTF-16 but is not valid UTF-16";
            return NULL;
        }
    }
    const Strings strings = {.arena = arena, .mark = mark_strings};
    char *end = cut_at_nul(strings, text, cut_at_ctrl_z(strings, text, text + *size));
    if (!end) {
        *problem = "it holds NUL bytes, so it is a binary file and not text";
        return NULL;
    }
    text = skip_boms(text, end);
    end = drop_inner_boms(text, unify_line_ends(text, end));
    if (end > text && end[-1] != '\n') {
        *end++ = '\n';
    }
    *end = '\0';
    *size = (size_t)(end - text);
    return text;
}
