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

typedef enum LinePart {
    IN_CODE,
    IN_SINGLE_QUOTES,
    IN_DOUBLE_QUOTES,
    IN_ESCAPE,
    IN_COMMENT
} LinePart;

// The quote in af' opens no string.
static bool follows_af(const char *text, const char *at) {
    return at - text >= 2 && (at[-2] | ' ') == 'a' && (at[-1] | ' ') == 'f';
}

// Returns the part of a line that the byte after `at` is in. This only has to place a Ctrl-Z, so it
// knows the common ground of the dialects and no more.
static LinePart next_part(LinePart part, const char *text, const char *at) {
    if (is_line_end(*at)) {
        return IN_CODE;
    }
    switch (part) {
    case IN_CODE:
        if (*at == '\'') {
            return follows_af(text, at) ? IN_CODE : IN_SINGLE_QUOTES;
        }
        if (*at == '"') {
            return IN_DOUBLE_QUOTES;
        }
        return *at == ';' ? IN_COMMENT : IN_CODE;
    case IN_SINGLE_QUOTES:
        return *at == '\'' ? IN_CODE : part;
    case IN_DOUBLE_QUOTES:
        if (*at == '\\') {
            return IN_ESCAPE;
        }
        return *at == '"' ? IN_CODE : part;
    case IN_ESCAPE:
        return IN_DOUBLE_QUOTES;
    case IN_COMMENT:
        break;
    }
    return part;
}

// CP/M and DOS end a text with Ctrl-Z, and leave anything at all after it. One that may be part of
// the text stays, because cutting there would lose code without a word.
static char *cut_at_ctrl_z(char *text, char *end) {
    char *first = find(text, end, CTRL_Z);
    if (!first) {
        return end;
    }
    char *padding = padding_start(text, end);
    const char *last_line = line_start(text, padding);
    const bool whole_records = (end - text) % CPM_RECORD_SIZE == 0;
    LinePart part = IN_CODE;
    for (char *at = line_start(text, first); at < end; part = next_part(part, text, at), at++) {
        if (*at != CTRL_Z) {
            continue;
        }
        const bool starts_line = at == text || is_line_end(at[-1]);
        const bool in_last_record = whole_records && end - at <= CPM_RECORD_SIZE;
        const bool is_outside_string = part == IN_CODE || part == IN_COMMENT;
        if (starts_line || at >= padding ||
            (is_outside_string && (at >= last_line || in_last_record))) {
            return at;
        }
    }
    return end;
}

// CP/M's editors and transfer programs leave NULs between lines, and its assemblers pass over them.
// Returns NULL, and leaves the text in no useful state, unless it is such a file: it has CR LF and
// no other control characters, and no NUL is in a string, where it may be meant.
static char *drop_stray_nuls(char *text, const char *end) {
    char *out = text;
    bool has_cr_lf = false;
    LinePart part = IN_CODE;
    for (const char *at = text; at < end; at++) {
        if (*at == '\0' && (part == IN_CODE || part == IN_COMMENT)) {
            continue;
        }
        if ((unsigned char)*at < '\t' || (*at > '\r' && *at < CTRL_Z)) {
            return NULL;
        }
        has_cr_lf = has_cr_lf || (*at == '\n' && out > text && out[-1] == '\r');
        *out = *at;
        part = next_part(part, text, out++);
    }
    return has_cr_lf ? out : NULL;
}

// Returns NULL when a NUL is neither padding nor stray.
static char *cut_at_nul(char *text, char *end) {
    char *nul = find(text, end, '\0');
    if (!nul) {
        return end;
    }
    return nul > text && nul >= padding_start(text, end) ? nul : drop_stray_nuls(text, end);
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

char *encoding_normalise(Arena *arena, char *data, size_t *size, const char **problem) {
    char *text = data;
    const Utf16Order order = utf16_detect(data, *size);
    if (order != UTF16_NONE) {
        text = utf16_to_utf8(arena, data, size, order);
        if (!text) {
            *problem = "it starts as UTF-16 but is not valid UTF-16";
            return NULL;
        }
    }
    char *end = cut_at_nul(text, cut_at_ctrl_z(text, text + *size));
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
