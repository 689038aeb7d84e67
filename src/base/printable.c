#include "base/printable.h"

#include "base/vector.h"

typedef struct CodeRange {
    uint32_t first;
    uint32_t last;
} CodeRange;

// C0 without the tab, DEL and C1, then the invisible and the bidirectional controls.
static const CodeRange CONTROLS[] = {
    {0x0000, 0x0008}, {0x000A, 0x001F}, {0x007F, 0x009F},   {0x00AD, 0x00AD},
    {0x061C, 0x061C}, {0x200B, 0x200F}, {0x2028, 0x202E},   {0x2060, 0x206F},
    {0xFEFF, 0xFEFF}, {0xFFF9, 0xFFFB}, {0xE0000, 0xE007F},
};

// The accents of European scripts, Hebrew, Arabic, Thai and kana, and the variation selectors.
static const CodeRange COMBINING[] = {
    {0x0300, 0x036F}, {0x0483, 0x0489}, {0x0591, 0x05BD}, {0x064B, 0x065F}, {0x0E31, 0x0E31},
    {0x0E34, 0x0E3A}, {0x0E47, 0x0E4E}, {0x1160, 0x11FF}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF},
    {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F},
};

// Unicode's East Asian Wide and Fullwidth classes. wcwidth() would need a UTF-8 locale.
static const CodeRange WIDE[] = {
    {0x1100, 0x115F},   {0x231A, 0x231B},   {0x2329, 0x232A},   {0x23E9, 0x23EC},
    {0x23F0, 0x23F0},   {0x23F3, 0x23F3},   {0x25FD, 0x25FE},   {0x2614, 0x2615},
    {0x2648, 0x2653},   {0x267F, 0x267F},   {0x2693, 0x2693},   {0x26A1, 0x26A1},
    {0x26AA, 0x26AB},   {0x26BD, 0x26BE},   {0x26C4, 0x26C5},   {0x26CE, 0x26CE},
    {0x26D4, 0x26D4},   {0x26EA, 0x26EA},   {0x26F2, 0x26F3},   {0x26F5, 0x26F5},
    {0x26FA, 0x26FA},   {0x26FD, 0x26FD},   {0x2705, 0x2705},   {0x270A, 0x270B},
    {0x2728, 0x2728},   {0x274C, 0x274C},   {0x274E, 0x274E},   {0x2753, 0x2755},
    {0x2757, 0x2757},   {0x2795, 0x2797},   {0x27B0, 0x27B0},   {0x27BF, 0x27BF},
    {0x2B1B, 0x2B1C},   {0x2B50, 0x2B50},   {0x2B55, 0x2B55},   {0x2E80, 0x303E},
    {0x3041, 0x3247},   {0x3250, 0x4DBF},   {0x4E00, 0xA4C6},   {0xA960, 0xA97C},
    {0xAC00, 0xD7A3},   {0xF900, 0xFAD9},   {0xFE10, 0xFE19},   {0xFE30, 0xFE6B},
    {0xFF01, 0xFF60},   {0xFFE0, 0xFFE6},   {0x16FE0, 0x1B2FB}, {0x1F004, 0x1F004},
    {0x1F0CF, 0x1F0CF}, {0x1F18E, 0x1F18E}, {0x1F191, 0x1F19A}, {0x1F200, 0x1F320},
    {0x1F32D, 0x1F335}, {0x1F337, 0x1F37C}, {0x1F37E, 0x1F393}, {0x1F3A0, 0x1F3CA},
    {0x1F3CF, 0x1F3D3}, {0x1F3E0, 0x1F3F0}, {0x1F3F4, 0x1F3F4}, {0x1F3F8, 0x1F43E},
    {0x1F440, 0x1F440}, {0x1F442, 0x1F4FC}, {0x1F4FF, 0x1F53D}, {0x1F54B, 0x1F54E},
    {0x1F550, 0x1F567}, {0x1F57A, 0x1F57A}, {0x1F595, 0x1F596}, {0x1F5A4, 0x1F5A4},
    {0x1F5FB, 0x1F64F}, {0x1F680, 0x1F6C5}, {0x1F6CC, 0x1F6CC}, {0x1F6D0, 0x1F6D2},
    {0x1F6D5, 0x1F6DF}, {0x1F6EB, 0x1F6EC}, {0x1F6F4, 0x1F6FC}, {0x1F7E0, 0x1F7F0},
    {0x1F90C, 0x1F93A}, {0x1F93C, 0x1F945}, {0x1F947, 0x1F9FF}, {0x1FA70, 0x1FAF6},
    {0x20000, 0x3FFFD},
};

static bool is_among(uint32_t code, const CodeRange *ranges, size_t count) {
    for (size_t i = 0; i < count && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

static uint8_t size_from_lead_byte(uint8_t lead) {
    if (lead >= 0xF0) {
        return 4;
    }
    return lead >= 0xE0 ? 3 : 2;
}

// Returns the size of the character, or 0 if it is cut short, overlong or not in Unicode.
static uint8_t decode(const uint8_t *bytes, size_t available, uint32_t *code) {
    static const uint32_t least_code[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    *code = bytes[0];
    if (*code < 0x80) {
        return 1;
    }
    const uint8_t size = size_from_lead_byte(bytes[0]);
    if (*code < 0xC0 || *code >= 0xF8 || size > available) {
        return 0;
    }
    *code &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    const bool is_surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    const bool is_overlong = *code < least_code[size];
    if (is_overlong || is_surrogate || *code > 0x10FFFF) {
        return 0;
    }
    return size;
}

Glyph printable_glyph(const char *text, size_t size) {
    Glyph glyph = {.kind = GLYPH_PLAIN, .width = 1};
    glyph.size = decode((const uint8_t *)text, size, &glyph.code);
    if (!glyph.size) {
        return (Glyph){GLYPH_INVALID, (uint8_t)text[0], 1, sizeof "<E9>" - 1};
    }
    if (is_among(glyph.code, CONTROLS, COUNT_OF(CONTROLS))) {
        glyph.kind = GLYPH_CONTROL;
        glyph.width = glyph.code > 0xFFFF ? sizeof "<U+E0001>" - 1 : sizeof "<U+001B>" - 1;
    } else if (is_among(glyph.code, COMBINING, COUNT_OF(COMBINING))) {
        glyph.width = 0;
    } else if (is_among(glyph.code, WIDE, COUNT_OF(WIDE))) {
        glyph.width = 2;
    }
    return glyph;
}

void printable_add(Buffer *out, const char *text, size_t size) {
    size_t added = 0;
    for (size_t at = 0; at < size;) {
        if ((text[at] >= ' ' && text[at] <= '~') || text[at] == '\t') {
            at++;
            continue;
        }
        const Glyph glyph = printable_glyph(text + at, size - at);
        if (glyph.kind != GLYPH_PLAIN) {
            buffer_add(out, text + added, at - added);
            buffer_printf(out, glyph.kind == GLYPH_CONTROL ? "<U+%04X>" : "<%02X>",
                          (unsigned)glyph.code);
            added = at + glyph.size;
        }
        at += glyph.size;
    }
    if (added < size) {
        buffer_add(out, text + added, size - added);
    }
}

void printable_add_string(Buffer *out, const char *text) {
    printable_add(out, text, strlen(text));
}

void printable_add_lines(Buffer *out, const char *text, size_t size) {
    for (size_t at = 0; at < size;) {
        const char *end = memchr(text + at, '\n', size - at);
        const size_t length = end ? (size_t)(end - text) - at : size - at;
        printable_add(out, text + at, length);
        if (end) {
            buffer_add_char(out, '\n');
        }
        at += length + 1;
    }
}
