// Tries the rows of the opcode table in order, so the usual encoding wins over its duplicates.
#include "isa/decode.h"

#include "base/buffer.h"
#include "isa/pattern.h"

#include <ctype.h>
#include <stdio.h>

// This leaves room for the rest of any instruction. A longer name is replaced by its number.
enum { MAX_NAME = ISA_MAX_TEXT - 16 };

static bool is_index_prefix(uint8_t byte) {
    return byte == PREFIX_IX || byte == PREFIX_IY;
}

static bool fixed_bits_agree(const BitPattern *pattern, const uint8_t *bytes) {
    for (size_t i = 0; i < pattern->size; i++) {
        uint8_t byte = bytes[i];
        if (i == 0 && byte == PREFIX_IY) {
            byte = PREFIX_IX; // The table's rows for IX also stand for IY.
        }
        if ((byte & pattern->fixed[i]) != pattern->bytes[i]) {
            return false;
        }
    }
    return true;
}

static int32_t field_value(IsaField field, int32_t code, const uint8_t *bytes) {
    switch (field) {
    case FIELD_WORD:
        return bytes[0] | bytes[1] << 8;
    case FIELD_WORD_HIGH_FIRST:
        return bytes[0] << 8 | bytes[1];
    case FIELD_OFFSET:
    case FIELD_RELATIVE:
        return code < 128 ? code : code - 256;
    case FIELD_RESTART:
        return code * 8;
    case FIELD_MODE:
        return code ? code - 1 : 0;
    default:
        return code;
    }
}

// Returns the operand's shape as the table has it, or SHAPE_NONE if its bits name nothing.
static IsaShape read_placeholder(IsaDecoded *decoded, size_t operand,
                                 const Placeholder *placeholder, PatternSlot slot) {
    IsaEncoding *encoding = &decoded->encoding;
    uint8_t *bytes = encoding->bytes + slot.at;
    const int32_t code = (*bytes & slot.mask) >> slot.shift;
    if (placeholder->field == FIELD_NONE) {
        return placeholder->shapes[code];
    }
    if (placeholder->field == FIELD_MODE && code == 1 && !(encoding->form->traits & TWIN)) {
        return SHAPE_NONE; // This acts as mode 0, but is not the documented code for it.
    }
    decoded->values[operand] = field_value(placeholder->field, code, bytes);
    encoding->fields[operand] = placeholder->field;
    encoding->field_at[operand] = slot.at;
    bytes[0] &= (uint8_t)~slot.mask;
    if (isa_field_is_word(placeholder->field)) {
        bytes[1] = 0;
    }
    return placeholder->shapes[0];
}

static bool read_form(IsaDecoded *decoded, IsaCpu cpu, const IsaForm *form, const uint8_t *bytes) {
    const BitPattern pattern = pattern_bits(form);
    if (!fixed_bits_agree(&pattern, bytes)) {
        return false;
    }
    *decoded =
        (IsaDecoded){.size = pattern.size, .encoding = pattern_encoding(cpu, form, &pattern)};
    memcpy(decoded->encoding.bytes, bytes, pattern.size);
    bool uses_index = false;
    const char *operands = form->operands;
    for (size_t i = 0; *operands; i++) {
        const PatternWord word = pattern_next_word(&operands);
        const Placeholder *placeholder = pattern_placeholder(word);
        IsaShape shape = SHAPE_NONE;
        if (placeholder) {
            const PatternSlot slot = pattern_slot(&pattern, placeholder->letter);
            shape = read_placeholder(decoded, i, placeholder, slot);
        } else {
            shape = pattern_word_shape(word);
        }
        if (shape == SHAPE_NONE) {
            return false;
        }
        if (pattern_prefix(shape)) {
            uses_index = true;
        }
        decoded->shapes[i] = pattern_with_prefix(shape, bytes[0]);
    }
    // DD 41 has the bits of `ld x,x'`, but is an ignored prefix before `ld b,c`.
    return uses_index == is_index_prefix(bytes[0]);
}

static void add_text(IsaDecoded *decoded, const char *format, ...) PRINTF_LIKE(2, 3);

static void add_text(IsaDecoded *decoded, const char *format, ...) {
    const size_t used = strlen(decoded->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(decoded->text + used, sizeof decoded->text - used, format, arguments);
    va_end(arguments);
}

static void add_hex(IsaDecoded *decoded, int32_t value, int digits) {
    const bool starts_with_letter = value >> (4 * (digits - 1)) > 9;
    add_text(decoded, "%0*Xh", starts_with_letter ? digits + 1 : digits, (unsigned)value);
}

static void add_address(IsaDecoded *decoded, int32_t address, const IsaNamer *namer) {
    const char *name = namer ? namer->name(namer->context, (uint16_t)address) : NULL;
    if (name && strlen(name) <= MAX_NAME) {
        add_text(decoded, "%s", name);
    } else {
        add_hex(decoded, address, 4);
    }
}

static void add_target(IsaDecoded *decoded, int32_t distance, uint16_t address,
                       const IsaNamer *namer) {
    const int32_t target = address + decoded->size + distance;
    if (target >= 0 && target <= UINT16_MAX) {
        add_address(decoded, target, namer);
    } else {
        // The assembler would take an address that has wrapped round to be out of range.
        add_text(decoded, "$%+d", (int)(target - address));
    }
}

static void add_operand(IsaDecoded *decoded, size_t operand, uint16_t address,
                        const IsaNamer *namer) {
    const IsaShape shape = decoded->shapes[operand];
    const int32_t value = decoded->values[operand];
    switch (decoded->encoding.fields[operand]) {
    case FIELD_NONE:
        for (const char *letter = pattern_shape_word(shape)->text; *letter; letter++) {
            add_text(decoded, "%c", tolower((unsigned char)*letter));
        }
        break;
    case FIELD_BYTE:
    case FIELD_RESTART:
        add_hex(decoded, value, 2);
        break;
    case FIELD_WORD:
    case FIELD_WORD_HIGH_FIRST:
        add_address(decoded, value, namer);
        break;
    case FIELD_OFFSET:
        add_text(decoded, "(%s%+d)", shape == SHAPE_AT_IX_OFFSET ? "ix" : "iy", (int)value);
        break;
    case FIELD_RELATIVE:
        add_target(decoded, value, address, namer);
        break;
    case FIELD_BIT:
    case FIELD_MODE:
    case FIELD_ZERO:
    case FIELD_RESTART_NUMBER:
        add_text(decoded, "%d", (int)value);
        break;
    }
}

static void write_instruction(IsaDecoded *decoded, uint16_t address, const IsaNamer *namer) {
    add_text(decoded, "%s", decoded->mnemonic->mnemonic);
    for (size_t i = 0; i < ISA_MAX_OPERANDS && decoded->shapes[i] != SHAPE_NONE; i++) {
        const bool wrapped = decoded->shapes[i] == SHAPE_AT_VALUE;
        add_text(decoded, "%c%s", i ? ',' : ' ', wrapped ? "(" : "");
        add_operand(decoded, i, address, namer);
        if (wrapped) {
            add_text(decoded, ")");
        }
    }
}

// The CPU skips a prefix that has no effect, and both bytes of an unassigned ED opcode.
static IsaDecoded decode_as_data(IsaCpu cpu, const uint8_t *bytes) {
    const bool is_extended = bytes[0] == PREFIX_EXTENDED && cpu != CPU_8080;
    IsaDecoded decoded = {.size = is_extended ? 2 : 1};
    for (size_t i = 0; i < decoded.size; i++) {
        add_text(&decoded, "%s", i ? "," : "db ");
        add_hex(&decoded, bytes[i], 2);
    }
    return decoded;
}

IsaDecoded isa_decode(IsaCpu cpu, const uint8_t bytes[ISA_MAX_SIZE], uint16_t address,
                      const IsaNamer *namer) {
    IsaDecoded decoded;
    for (const IsaForm *form = ISA_FORMS; form->mnemonic[0]; form++) {
        if (isa_cpu_has(cpu, form) && read_form(&decoded, cpu, form, bytes)) {
            decoded.mnemonic = isa_mnemonic(cpu, form->mnemonic);
            write_instruction(&decoded, address, namer);
            return decoded;
        }
    }
    return decode_as_data(cpu, bytes);
}
