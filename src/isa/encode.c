// Encodes in two steps. The shapes of the operands pick a row and give its register bits, which
// fixes the size in pass 1; the values go in later, when pass 2 knows them.
#include "isa/pattern.h"

// The operands as written, but with IX for IY as in the table, and what they were found to fit.
typedef struct Match {
    IsaCpu cpu;
    IsaShape shapes[ISA_MAX_OPERANDS];
    uint8_t prefix;
    const Placeholder *placeholders[ISA_MAX_OPERANDS]; // A word that stands for itself has NULL.
    uint8_t codes[ISA_MAX_OPERANDS];
    bool is_respelt;
} Match;

// Fails for a mix of IX and IY, since one prefix serves the whole instruction.
static bool start_match(Match *match, const IsaShape shapes[ISA_MAX_OPERANDS]) {
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        const uint8_t prefix = pattern_prefix(shapes[i]);
        if (prefix && match->prefix && prefix != match->prefix) {
            return false;
        }
        if (prefix) {
            match->prefix = prefix;
        }
        match->shapes[i] = pattern_with_prefix(shapes[i], PREFIX_IX);
    }
    return true;
}

static bool operand_fits(Match *match, size_t operand, PatternWord word) {
    const IsaShape shape = match->shapes[operand];
    match->placeholders[operand] = NULL;
    if (shape == SHAPE_NONE || !word.text[0]) {
        return shape == SHAPE_NONE && !word.text[0];
    }
    if (pattern_same_word(&word, pattern_shape_word(shape))) {
        return true;
    }
    const Placeholder *placeholder = pattern_placeholder(word);
    for (size_t code = 0; placeholder && code < PATTERN_MAX_CODES; code++) {
        if (placeholder->shapes[code] == shape) {
            match->placeholders[operand] = placeholder;
            match->codes[operand] = (uint8_t)code;
            return true;
        }
    }
    return false;
}

// Compares the operands from `first` on with an operand column.
static bool operands_fit(Match *match, size_t first, const char *operands) {
    for (size_t i = first; i < ISA_MAX_OPERANDS; i++) {
        if (!operand_fits(match, i, pattern_next_word(&operands))) {
            return false;
        }
    }
    return true;
}

// Zilog writes `add a,b` but `sub b`; programs write both either way.
static bool fits_with_other_accumulator(Match *match, const char *operands) {
    if (operands[0] == 'A') {
        return operands_fit(match, 0, operands + strlen("A,"));
    }
    return operand_fits(match, 0, *pattern_shape_word(SHAPE_A)) && operands_fit(match, 1, operands);
}

static const IsaForm *find_form(Match *match, IsaMnemonic mnemonic) {
    for (const IsaForm *form = mnemonic; form; form = isa_next_form(form)) {
        if (!isa_cpu_has(match->cpu, form)) {
            continue;
        }
        if (operands_fit(match, 0, form->operands)) {
            return form;
        }
        if ((form->traits & ALU) && fits_with_other_accumulator(match, form->operands)) {
            match->is_respelt = true;
            return form;
        }
    }
    return NULL;
}

static const IsaForm *find_other_spelling(Match *match, IsaMnemonic mnemonic) {
    for (const IsaForm *form = mnemonic; form; form = isa_next_form(form)) {
        for (const IsaSpelling *spelling = ISA_SPELLINGS; spelling->mnemonic[0]; spelling++) {
            if (isa_form_is(form, spelling->mnemonic) && isa_cpu_has(match->cpu, form) &&
                strcmp(form->operands, spelling->meant) == 0 &&
                operands_fit(match, 0, spelling->written)) {
                match->is_respelt = true;
                return form;
            }
        }
    }
    return NULL;
}

static IsaEncoding encode_match(const Match *match, const IsaForm *form) {
    const BitPattern pattern = pattern_bits(form);
    IsaEncoding encoding = pattern_encoding(match->cpu, form, &pattern);
    encoding.is_respelt = match->is_respelt;
    if (match->prefix) {
        encoding.bytes[0] = match->prefix;
    }
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        const Placeholder *placeholder = match->placeholders[i];
        if (!placeholder || match->shapes[i] == SHAPE_AT_IX) { // A bare (ix) has no value to add.
            continue;
        }
        const PatternSlot slot = pattern_slot(&pattern, placeholder->letter);
        if (placeholder->field == FIELD_NONE) {
            encoding.bytes[slot.at] |= (uint8_t)(match->codes[i] << slot.shift);
        } else {
            encoding.fields[i] = placeholder->field;
            encoding.field_at[i] = slot.at;
        }
    }
    return encoding;
}

bool isa_match(IsaCpu cpu, IsaMnemonic mnemonic, const IsaShape shapes[ISA_MAX_OPERANDS],
               IsaEncoding *encoding) {
    Match match = {.cpu = cpu};
    if (!start_match(&match, shapes)) {
        return false;
    }
    const IsaForm *form = find_form(&match, mnemonic);
    if (!form) {
        form = find_other_spelling(&match, mnemonic);
    }
    if (form) {
        *encoding = encode_match(&match, form);
    }
    return form != NULL;
}

// Bit numbers, restarts and interrupt modes all start at bit 3 of the opcode.
static void put_in_opcode(uint8_t *opcode, int32_t code) {
    *opcode |= (uint8_t)(code << 3);
}

bool isa_encode_field(const IsaEncoding *encoding, size_t operand, int32_t value, uint8_t *bytes) {
    uint8_t *field = bytes + encoding->field_at[operand];
    switch (encoding->fields[operand]) {
    case FIELD_BYTE:
        *field = (uint8_t)value;
        return value >= -256 && value <= 255;
    case FIELD_WORD:
        field[0] = (uint8_t)value;
        field[1] = (uint8_t)((uint32_t)value >> 8);
        return value >= -65536 && value <= 65535;
    case FIELD_WORD_HIGH_FIRST:
        field[0] = (uint8_t)((uint32_t)value >> 8);
        field[1] = (uint8_t)value;
        return value >= -65536 && value <= 65535;
    case FIELD_OFFSET:
    case FIELD_RELATIVE:
        *field = (uint8_t)value;
        return value >= -128 && value <= 127;
    case FIELD_BIT:
    case FIELD_RESTART_NUMBER:
        if (value < 0 || value > 7) {
            return false;
        }
        put_in_opcode(field, value);
        return true;
    case FIELD_RESTART:
        if ((value & ~0x38) != 0) {
            return false;
        }
        put_in_opcode(field, value / 8);
        return true;
    case FIELD_MODE:
        if (value < 0 || value > 2) {
            return false;
        }
        put_in_opcode(field, value == 0 ? 0 : value + 1); // The three modes have codes 0, 2 and 3.
        return true;
    case FIELD_ZERO:
        return value == 0;
    case FIELD_NONE:
        break;
    }
    return true;
}
