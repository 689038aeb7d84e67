#include "opcodes.h"

#include <check.h>
#include <string.h>

static const struct {
    uint8_t prefix[2];
    uint8_t prefix_size;
    uint8_t opcode_at;
} PAGES[] = {
    {{0}, 0, 0},    {{0xCB}, 1, 1},       {{0xED}, 1, 1},       {{0xDD}, 1, 1},
    {{0xFD}, 1, 1}, {{0xDD, 0xCB}, 2, 3}, {{0xFD, 0xCB}, 2, 3},
};

void opcodes_get(size_t index, uint8_t operand, uint8_t bytes[ISA_MAX_SIZE]) {
    const size_t page = index / 256;
    memset(bytes, operand, ISA_MAX_SIZE);
    memcpy(bytes, PAGES[page].prefix, PAGES[page].prefix_size);
    bytes[PAGES[page].opcode_at] = (uint8_t)index;
}

IsaEncoding opcodes_encode(const IsaDecoded *decoded, uint8_t bytes[ISA_MAX_SIZE]) {
    IsaEncoding encoding;
    ck_assert_msg(isa_match(decoded->encoding.cpu, decoded->mnemonic, decoded->shapes, &encoding),
                  "%s", decoded->text);
    memcpy(bytes, encoding.bytes, ISA_MAX_SIZE);
    for (size_t i = 0; i < ISA_MAX_OPERANDS; i++) {
        ck_assert_msg(isa_encode_field(&encoding, i, decoded->values[i], bytes), "%s",
                      decoded->text);
    }
    return encoding;
}
