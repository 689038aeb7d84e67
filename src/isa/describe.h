// The opcode table in words, for --explain, diagnostics and listings. As in Zilog's data sheet,
// capitals stand for themselves and small letters are placeholders: `LD A,R` against `LD A,r`.
#ifndef ISA_DESCRIBE_H
#define ISA_DESCRIBE_H

#include "base/buffer.h"
#include "isa/isa.h"

// Adds several lines on one instruction: encoding, size, timing, flags and operation.
// `bytes` is the finished instruction, or NULL to show its values as placeholders.
void isa_describe_encoding(Buffer *out, const IsaEncoding *encoding, const uint8_t *bytes);

// Adds a table of all forms of a mnemonic, and a legend of the placeholders in it.
void isa_describe_mnemonic(Buffer *out, IsaCpu cpu, IsaMnemonic mnemonic);

// Adds the forms of a mnemonic on one line, without a newline: `JR e; JR jj,e (jj = NZ Z NC C)`.
void isa_list_forms(Buffer *out, IsaCpu cpu, IsaMnemonic mnemonic);

#endif
