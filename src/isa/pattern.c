#include "isa/pattern.h"

#include "base/vector.h"

// clang-format off
const Placeholder PATTERN_PLACEHOLDERS[] = {
    {{"r"},  'r', FIELD_NONE, {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E, SHAPE_H,   SHAPE_L,   SHAPE_NONE, SHAPE_A}, ""},
    {{"r'"}, 'R', FIELD_NONE, {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E, SHAPE_H,   SHAPE_L,   SHAPE_NONE, SHAPE_A}, ""},
    {{"x"},  'x', FIELD_NONE, {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E, SHAPE_IXH, SHAPE_IXL, SHAPE_NONE, SHAPE_A}, ""},
    {{"x'"}, 'X', FIELD_NONE, {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E, SHAPE_IXH, SHAPE_IXL, SHAPE_NONE, SHAPE_A}, ""},
    {{"ss"}, 's', FIELD_NONE, {SHAPE_BC, SHAPE_DE, SHAPE_HL, SHAPE_SP}, ""},
    {{"pp"}, 'p', FIELD_NONE, {SHAPE_BC, SHAPE_DE, SHAPE_IX, SHAPE_SP}, ""},
    {{"qq"}, 'q', FIELD_NONE, {SHAPE_BC, SHAPE_DE, SHAPE_HL}, ""},
    {{"cc"}, 'c', FIELD_NONE, {SHAPE_NZ, SHAPE_Z, SHAPE_NC, SHAPE_C, SHAPE_PO, SHAPE_PE, SHAPE_P, SHAPE_M}, ""},
    {{"jj"}, 'j', FIELD_NONE, {SHAPE_NZ, SHAPE_Z, SHAPE_NC, SHAPE_C}, ""},
    {{"u"},  'u', FIELD_NONE, {SHAPE_B, SHAPE_C, SHAPE_D, SHAPE_E}, ""},

    {{"n"},      'n',  FIELD_BYTE,     {SHAPE_VALUE},    "a byte"},
    {{"nn"},     'n',  FIELD_WORD,     {SHAPE_VALUE},    "a word, low byte first"},
    {{"(n)"},    'n',  FIELD_BYTE,     {SHAPE_AT_VALUE}, "a port; A is the high byte of its address"},
    {{"v"},      'v',  FIELD_BYTE,     {SHAPE_VALUE},    "a byte"},
    {{"mm"},     'm',  FIELD_WORD_HIGH_FIRST, {SHAPE_VALUE}, "a word, high byte first"},
    {{"p"},      'p',  FIELD_BYTE,     {SHAPE_VALUE},    "a port; the high byte of its address is 0"},
    {{"(p)"},    'p',  FIELD_BYTE,     {SHAPE_AT_VALUE}, "a port; the high byte of its address is 0"},
    {{"(nn)"},   'n',  FIELD_WORD,     {SHAPE_AT_VALUE}, "memory at an address, low byte first"},
    {{"(IX+d)"}, 'd',  FIELD_OFFSET,   {SHAPE_AT_IX_OFFSET, SHAPE_AT_IX}, "memory at IX plus d, -128..127"},
    {{"e"},      'e',  FIELD_RELATIVE, {SHAPE_VALUE},    "a target -128..127 from the next instruction"},
    {{"b"},      'b',  FIELD_BIT,      {SHAPE_VALUE},    "a bit number, 0..7"},
    {{"t"},      't',  FIELD_RESTART,  {SHAPE_VALUE},    "00h, 08h .. 38h, encoded as 0..7"},
    {{"m"},      'm',  FIELD_MODE,     {SHAPE_VALUE},    "0, 1 or 2, encoded as 00, 10 or 11"},
    {{"0"},      '\0', FIELD_ZERO,     {SHAPE_VALUE},    ""},

    {{""}, '\0', FIELD_NONE, {SHAPE_NONE}, ""},
};

static const PatternWord SHAPE_WORDS[SHAPE_COUNT] = {
    [SHAPE_A] = {"A"},        [SHAPE_B] = {"B"},        [SHAPE_C] = {"C"},
    [SHAPE_D] = {"D"},        [SHAPE_E] = {"E"},        [SHAPE_F] = {"F"},
    [SHAPE_H] = {"H"},        [SHAPE_L] = {"L"},
    [SHAPE_I] = {"I"},        [SHAPE_R] = {"R"},
    [SHAPE_IX] = {"IX"},      [SHAPE_IXH] = {"IXH"},    [SHAPE_IXL] = {"IXL"},
    [SHAPE_IY] = {"IY"},      [SHAPE_IYH] = {"IYH"},    [SHAPE_IYL] = {"IYL"},
    [SHAPE_BC] = {"BC"},      [SHAPE_DE] = {"DE"},      [SHAPE_HL] = {"HL"},
    [SHAPE_SP] = {"SP"},      [SHAPE_AF] = {"AF"},      [SHAPE_AF_ALT] = {"AF'"},
    [SHAPE_NZ] = {"NZ"},      [SHAPE_Z] = {"Z"},        [SHAPE_NC] = {"NC"},
    [SHAPE_PO] = {"PO"},      [SHAPE_PE] = {"PE"},
    [SHAPE_P] = {"P"},        [SHAPE_M] = {"M"},
    [SHAPE_AT_BC] = {"(BC)"}, [SHAPE_AT_DE] = {"(DE)"}, [SHAPE_AT_HL] = {"(HL)"},
    [SHAPE_AT_SP] = {"(SP)"}, [SHAPE_AT_IX] = {"(IX)"}, [SHAPE_AT_IY] = {"(IY)"},
    [SHAPE_AT_C] = {"(C)"},
};
// clang-format on

static const struct {
    IsaShape with_ix;
    IsaShape with_iy;
} INDEX_SHAPES[] = {
    {SHAPE_IX, SHAPE_IY},
    {SHAPE_IXH, SHAPE_IYH},
    {SHAPE_IXL, SHAPE_IYL},
    {SHAPE_AT_IX, SHAPE_AT_IY},
    {SHAPE_AT_IX_OFFSET, SHAPE_AT_IY_OFFSET},
};

PatternWord pattern_next_word(const char **operands) {
    PatternWord word = {{0}};
    const char *next = *operands;
    for (size_t i = 0; *next && *next != ','; i++) {
        word.text[i] = *next++;
    }
    *operands = *next ? next + 1 : next;
    return word;
}

const Placeholder *pattern_placeholder(PatternWord word) {
    for (const Placeholder *each = PATTERN_PLACEHOLDERS; each->word.text[0]; each++) {
        if (pattern_same_word(&each->word, &word)) {
            return each;
        }
    }
    return NULL;
}

const PatternWord *pattern_shape_word(IsaShape shape) {
    return &SHAPE_WORDS[shape];
}

IsaShape pattern_word_shape(PatternWord word) {
    for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
        if (pattern_same_word(&SHAPE_WORDS[shape], &word)) {
            return (IsaShape)shape;
        }
    }
    return SHAPE_NONE;
}

uint8_t pattern_prefix(IsaShape shape) {
    for (size_t i = 0; i < COUNT_OF(INDEX_SHAPES); i++) {
        if (shape == INDEX_SHAPES[i].with_ix) {
            return PREFIX_IX;
        }
        if (shape == INDEX_SHAPES[i].with_iy) {
            return PREFIX_IY;
        }
    }
    return 0;
}

IsaShape pattern_with_prefix(IsaShape shape, uint8_t prefix) {
    for (size_t i = 0; i < COUNT_OF(INDEX_SHAPES); i++) {
        if (shape == INDEX_SHAPES[i].with_ix || shape == INDEX_SHAPES[i].with_iy) {
            return prefix == PREFIX_IY ? INDEX_SHAPES[i].with_iy : INDEX_SHAPES[i].with_ix;
        }
    }
    return shape;
}

static int hex_digit(char digit) {
    return digit <= '9' ? digit - '0' : digit - 'A' + 10;
}

static void add_to_slot(BitPattern *pattern, char letter, uint8_t shift, uint8_t mask) {
    if (!pattern->slot_count || pattern->slots[pattern->slot_count - 1].letter != letter) {
        pattern->slots[pattern->slot_count++] =
            (PatternSlot){.letter = letter, .at = pattern->size};
    }
    PatternSlot *slot = &pattern->slots[pattern->slot_count - 1];
    slot->shift = shift;
    slot->mask |= mask;
}

// Adds a byte that is written in bits, such as `01rrr110`.
static void add_bits(BitPattern *pattern, const char *bits) {
    for (uint8_t shift = 8; shift-- > 0; bits++) {
        const uint8_t bit = (uint8_t)(1U << shift);
        if (*bits == '0') {
            pattern->fixed[pattern->size] |= bit;
        } else if (*bits == '1') {
            pattern->fixed[pattern->size] |= bit;
            pattern->bytes[pattern->size] |= bit;
        } else if (*bits != '.') {
            add_to_slot(pattern, *bits, shift, bit);
        }
    }
    pattern->size++;
}

BitPattern pattern_bits(const IsaForm *form) {
    BitPattern pattern = {0};
    for (const char *part = form->encoding; *part;) {
        size_t length = 1;
        while (part[length] && part[length] != ' ') {
            length++;
        }
        if (length == 8) {
            add_bits(&pattern, part);
        } else if (*part >= 'a') { // A value has a small letter for each of its bytes.
            add_to_slot(&pattern, *part, 0, 0xFF);
            pattern.size = (uint8_t)(pattern.size + length);
        } else {
            pattern.bytes[pattern.size] = (uint8_t)(hex_digit(part[0]) << 4 | hex_digit(part[1]));
            pattern.fixed[pattern.size++] = 0xFF;
        }
        part += part[length] ? length + 1 : length;
    }
    return pattern;
}

PatternSlot pattern_slot(const BitPattern *pattern, char letter) {
    for (size_t i = 0; i < pattern->slot_count; i++) {
        if (pattern->slots[i].letter == letter) {
            return pattern->slots[i];
        }
    }
    return (PatternSlot){0};
}

IsaEncoding pattern_encoding(IsaCpu cpu, const IsaForm *form, const BitPattern *pattern) {
    const uint8_t *t_states = isa_form_t_states(cpu, form);
    IsaEncoding encoding = {
        .form = form,
        .cpu = cpu,
        .size = pattern->size,
        .t_states = t_states[0],
        .t_states_short = t_states[1] ? t_states[1] : t_states[0],
        .undocumented = isa_form_is_undocumented(cpu, form),
        .branches = (form->traits & JUMP) != 0,
    };
    memcpy(encoding.bytes, pattern->bytes, sizeof encoding.bytes);
    return encoding;
}
