// Reads the notation of the opcode table's operand and encoding columns.
// This header is private to src/isa.
#ifndef ISA_PATTERN_H
#define ISA_PATTERN_H

#include "isa/table.h"

enum { PREFIX_IX = 0xDD, PREFIX_IY = 0xFD, PREFIX_EXTENDED = 0xED };
enum { PATTERN_WORD_ROOM = 8, PATTERN_MAX_CODES = 8 };

// One operand of a row, padded with NULs so that comparing two is a single machine operation.
typedef struct PatternWord {
    char text[PATTERN_WORD_ROOM];
} PatternWord;

// An operand that stands for a choice of registers or conditions, or for a value.
typedef struct Placeholder {
    PatternWord word;
    char letter;                        // This marks its place in the encoding column.
    IsaField field;                     // This is FIELD_NONE for a choice.
    IsaShape shapes[PATTERN_MAX_CODES]; // These shapes fit. For a choice, the index is the code.
    char meaning[48];                   // The legend explains a value with this text.
} Placeholder;

// Where a letter of the encoding column lies.
typedef struct PatternSlot {
    char letter;
    uint8_t at;
    uint8_t shift;
    uint8_t mask; // The mask is already shifted into place.
} PatternSlot;

// An encoding column, parsed.
typedef struct BitPattern {
    uint8_t size;
    uint8_t bytes[ISA_MAX_SIZE];
    uint8_t fixed[ISA_MAX_SIZE]; // These masks select the bits that identify the row.
    uint8_t slot_count;
    PatternSlot slots[ISA_MAX_OPERANDS];
} BitPattern;

// The list ends with an empty word.
extern const Placeholder PATTERN_PLACEHOLDERS[];

// Takes the next operand off `*operands`. After the last, the word is empty.
PatternWord pattern_next_word(const char **operands);

// Returns NULL for a word that stands for itself.
const Placeholder *pattern_placeholder(PatternWord word);

// Returns the word for a shape, such as "(HL)". It is empty for SHAPE_NONE and for values.
const PatternWord *pattern_shape_word(IsaShape shape);

// Returns the shape of a word that stands for itself.
IsaShape pattern_word_shape(PatternWord word);

// Returns the prefix byte that a shape calls for, or 0.
uint8_t pattern_prefix(IsaShape shape);

// Changes IX to IY in a shape or back, as `prefix` says. Other shapes stay as they are.
IsaShape pattern_with_prefix(IsaShape shape, uint8_t prefix);

BitPattern pattern_bits(const IsaForm *form);

// Returns the slot of a letter, which is all zero if the pattern lacks it.
PatternSlot pattern_slot(const BitPattern *pattern, char letter);

// Returns an encoding with the facts of the row filled in, but no operands.
IsaEncoding pattern_encoding(IsaCpu cpu, const IsaForm *form, const BitPattern *pattern);

static inline bool pattern_same_word(const PatternWord *left, const PatternWord *right) {
    return memcmp(left->text, right->text, PATTERN_WORD_ROOM) == 0;
}

#endif
