// How long the instructions of the Z80 take on the 8080, the Z180 and the R800, without wait
// states. The Z180 traps on whatever has no time here.
#include "emu/cpu/relatives.h"

static Times either(bool is_first, Times first, Times second) {
    return is_first ? first : second;
}

// NOLINTBEGIN(bugprone-branch-clone): different instructions may well take the same time.
// clang-format off
#define T(i8080, z180, r800) ((Times){i8080, z180, r800})
#define ANY_ALU_REGISTER REG_Z(0x80): case REG_Z(0x88): case REG_Z(0x90): case REG_Z(0x98): \
                    case REG_Z(0xA0): case REG_Z(0xA8): case REG_Z(0xB0): case REG_Z(0xB8)

Times times_of_unprefixed(const Z80 *cpu, uint8_t opcode) {
    const unsigned y = field_y(opcode);
    switch (opcode) {
    case REG_Z(0x40): case REG_Z(0x48): case REG_Z(0x50): case REG_Z(0x58):
    case REG_Z(0x60): case REG_Z(0x68):
    case REG_Z(0x78):                     return T(5,  4,  1); // ld r,r'
    case REG_Y(0x06): case ANY_Y(0xC6):   return T(7,  6,  2); // ld r,n; add a,n ...
    case REG_Y(0x46): case ANY_Y(0x86):   return T(7,  6,  2); // ld r,(hl); add a,(hl) ...
    case 0x0A: case 0x1A:                 return T(7,  6,  2); // ld a,(rr)
    case REG_Z(0x70):                     return T(7,  7,  2); // ld (hl),r
    case 0x02: case 0x12:                 return T(7,  7,  2); // ld (rr),a
    case 0x36: case ANY_PAIR(0x01):       return T(10, 9,  3); // ld (hl),n; ld rr,nn
    case 0x3A:                            return T(13, 12, 4); // ld a,(nn)
    case 0x32:                            return T(13, 13, 4); // ld (nn),a
    case 0x2A:                            return T(16, 15, 5); // ld hl,(nn)
    case 0x22:                            return T(16, 16, 5); // ld (nn),hl
    case 0xF9:                            return T(5,  4,  1); // ld sp,hl
    case ANY_PAIR(0xC5):                  return T(11, 11, 4); // push
    case ANY_PAIR(0xC1):                  return T(10, 9,  3); // pop
    case 0x08:                            return T(0,  4,  1); // ex af,af'
    case 0xD9:                            return T(0,  3,  1); // exx
    case 0xE3:                            return T(18, 16, 5); // ex (sp),hl
    case ANY_ALU_REGISTER: case 0x27:     return T(4,  4,  1); // add a,r ...; daa
    case REG_Y(0x04): case REG_Y(0x05):   return T(5,  4,  1); // inc r; dec r
    case ANY_PAIR(0x03):
    case ANY_PAIR(0x0B):                  return T(5,  4,  1); // inc rr; dec rr
    case 0x34: case 0x35:                 return T(10, 10, 4); // inc (hl); dec (hl)
    case ANY_PAIR(0x09):                  return T(10, 7,  1); // add hl,rr
    case 0xC3: case 0xC9:                 return T(10, 9,  3); // jp nn; ret
    case 0xE9:                            return T(5,  3,  1); // jp (hl)
    case 0x18:                            return T(0,  8,  3); // jr e
    case 0xCD:                            return T(17, 16, 5); // call nn
    case ANY_Y(0xC7):                     return T(11, 11, 4); // rst
    case 0xDB:                            return T(10, 9,  3); // in a,(n)
    case 0xD3:                            return T(10, 10, 3); // out (n),a
    case 0x76:                            return T(7,  3,  2); // halt
    case 0xF3:                            return T(4,  3,  2); // di
    default:                              return T(4,  3,  1); // nop, ei, rlca, cpl, ex de,hl ...

    case ANY_Y(0xC2): return either(condition(cpu, y),     T(10, 9,  3), T(10, 6, 3)); // jp cc,nn
    case ANY_Y(0xC4): return either(condition(cpu, y),     T(17, 16, 5), T(11, 6, 3)); // call cc,nn
    case ANY_Y(0xC0): return either(condition(cpu, y),     T(11, 10, 3), T(5,  5, 1)); // ret cc
    case LOW_Y(0x20): return either(condition(cpu, y - 4), T(0,  8,  3), T(0,  6, 2)); // jr cc,e
    case 0x10:        return either(cpu->b != 1,           T(0,  9,  3), T(0,  7, 2)); // djnz e
    }
}

static Times times_of_ed(const Z80 *cpu, uint8_t opcode) {
    const bool is_last = z80_pair(cpu, Z80_BC) == 1;
    const bool is_found = z80_read(cpu, z80_pair(cpu, Z80_HL)) == cpu->a;
    switch (opcode) {
    case ANY_Y(0x40):                         return T(0, 9,  3); // in r,(c)
    case REG_Y(0x41):                         return T(0, 10, 3); // out (c),r
    case 0x71:                                return T(0, 0,  3); // out (c),0
    case ANY_Y(0x42):                         return T(0, 10, 2); // sbc hl,rr; adc hl,rr
    case ANY_PAIR(0x43):                      return T(0, 19, 6); // ld (nn),rr
    case ANY_PAIR(0x4B):                      return T(0, 18, 6); // ld rr,(nn)
    case 0x44: case LOW_Y(0x47):              return T(0, 6,  2); // neg; ld i,a ...
    case 0x45:                                return T(0, 12, 5); // retn
    case 0x4D:                                return T(0, 22, 5); // reti
    case 0x46: case 0x56: case 0x5E:          return T(0, 6,  3); // im n
    case 0x67: case 0x6F:                     return T(0, 16, 5); // rrd; rld
    case 0xA0: case 0xA1: case 0xA2: case 0xA3:
    case 0xA8: case 0xA9: case 0xAA: case 0xAB: return T(0, 12, 4); // ldi, cpi, ini, outi ...
    default:                                  return T(0, 0,  2);

    case 0xB0: case 0xB8: return either(is_last,             T(0, 12, 4), T(0, 14, 4)); // ldir
    case 0xB1: case 0xB9: return either(is_last || is_found, T(0, 12, 5), T(0, 14, 5)); // cpir
    case 0xB2: case 0xBA:
    case 0xB3: case 0xBB: return either(cpu->b == 1,         T(0, 12, 3), T(0, 14, 4)); // inir, otir
    }
}

static Times times_of_indexed(const Z80 *cpu, uint8_t opcode) {
    switch (opcode) {
    case REG_Y(0x46): case ANY_Y(0x86): return T(0, 14, 5); // ld r,(ix+d); add a,(ix+d) ...
    case REG_Z(0x70): case 0x36:        return T(0, 15, 5); // ld (ix+d),r; ld (ix+d),n
    case 0x34: case 0x35:               return T(0, 18, 7); // inc (ix+d); dec (ix+d)
    case 0x21: case 0xE1:               return T(0, 12, 4); // ld ix,nn; pop ix
    case 0x2A:                          return T(0, 18, 6); // ld ix,(nn)
    case 0x22: case 0xE3:               return T(0, 19, 6); // ld (nn),ix; ex (sp),ix
    case 0x23: case 0x2B: case 0xF9:    return T(0, 7,  2); // inc ix; dec ix; ld sp,ix
    case ANY_PAIR(0x09):                return T(0, 10, 2); // add ix,rr
    case 0xE5:                          return T(0, 14, 5); // push ix
    case 0xE9:                          return T(0, 6,  2); // jp (ix)
    case PREFIX_IX: case PREFIX_IY:
    case PREFIX_ED:                     return T(0, 0,  1); // The prefix is a step of its own.
    default: return T(0, 0, (uint8_t)(1 + times_of_unprefixed(cpu, opcode).r800));
    }
}

static Times times_of_cb(uint8_t opcode, bool is_indexed) {
    const bool is_bit = (opcode & 0xC0) == 0x40;
    const bool is_sll = (opcode & 0xF8) == 0x30;
    const bool is_in_memory = field_z(opcode) == CODE_AT_HL;
    Times times =                  either(is_bit, T(0, 6,  2), T(0, 7,  2));
    if (is_indexed) {
        times =                    either(is_bit, T(0, 15, 5), T(0, 19, 7));
    } else if (is_in_memory) {
        times =                    either(is_bit, T(0, 9,  3), T(0, 13, 5));
    }
    if (is_sll || (is_indexed && !is_in_memory)) {
        times.z180 = 0;
    }
    return times;
}
// clang-format on
// NOLINTEND(bugprone-branch-clone)

Times times_of_next(const Z80 *cpu) {
    const uint8_t first = peek_ahead(cpu, 0);
    const uint8_t second = peek_ahead(cpu, 1);
    if (first == PREFIX_CB) {
        return times_of_cb(second, false);
    }
    if (first == PREFIX_ED) {
        return times_of_ed(cpu, second);
    }
    if (!is_index_prefix(first)) {
        return times_of_unprefixed(cpu, first);
    }
    return second == PREFIX_CB ? times_of_cb(peek_ahead(cpu, 3), true)
                               : times_of_indexed(cpu, second);
}
