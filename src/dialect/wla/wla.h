// What the files of the wla dialect share. WLA-DX is an assembler and a linker, and a source here
// is assembled and linked as the only object of its ROM.
//
//     wla.c       the directives and options       names.c        labels, and values of its own
//     operands.c  operands and keywords            expand.c       what is replaced in a line
//     macros.c    macros and loops                 definitions.c  definitions and conditions
//     data.c      bytes, files and messages        members.c      enums, structures and variables
//     map.c       the slots and the banks          memory.c       the code and sections in them
//     link.c      where the sections go            header.c       the header of a Sega cartridge
//     random.c    random data                      jumps.c        the operand of JR and DJNZ
#ifndef DIALECT_WLA_WLA_H
#define DIALECT_WLA_WLA_H

#include "dialect/dialects.h"

// operands.c. A blank parts operands as well as a comma does.

// Passes a comma, and tells whether the statement has another operand.
bool wla_has_operand(Command *command);
const Token *wla_operand_end(const Token *first);
// These take the next operand. They return NULL, or 0, on failure.
Expr *wla_operand(Command *command);
int32_t wla_integer(Command *command, int32_t least, int32_t most);
Number wla_real(Command *command);
const char *wla_string(Command *command);
// Takes all that are left.
ExprList wla_operands(Command *command);
// Takes a word, in any case, if that is next.
bool wla_keyword(Command *command, const char *word);
// Reports the next token as one that the directive does not take.
void wla_refuse_next(Command *command);
// Moves to the next token of a block that spans lines. Returns false once it has passed the word
// that closes the block, or after an error.
bool wla_block_goes_on(Assembler *assembler, Command *command, const char *closer);

// names.c
const Token *wla_find_label(Assembler *assembler, const Command *command, const Token *first);
Expr *wla_read_value(Assembler *assembler, const Token *first);
// Returns the name that a label, as it is written, has in the present section.
Name *wla_label_name(Assembler *assembler, const char *written);
// Defines the command's label, and takes it off.
void wla_define_label(Assembler *assembler, Command *command);
// Defines `_sizeof_name`, unless that is defined already.
void wla_define_size(Assembler *assembler, const Name *name, Span span, uint32_t size);

// expand.c
DirectiveFunction wla_expand;

// definitions.c: the variant of wla_define is a SymbolKind, and that of wla_if_compared an
// Operator.
DirectiveFunction wla_define, wla_assign, wla_function, wla_undefine, wla_enum_id;
DirectiveFunction wla_if_defined, wla_if_compared, wla_if_exists;
// Returns the text of a parameter or of a string definition. Its start is NULL for other names.
Text wla_text_named(Assembler *assembler, const Name *name);

// macros.c
DirectiveFunction wla_macro, wla_call, wla_shift, wla_repeat, wla_if_macro;
Snippet wla_read_argument(Assembler *assembler, Command *command);
bool wla_is_label_alone(Snippet argument);
// Returns what tells the anonymous labels of the innermost ISOLATED macro from all others, or 0.
uint32_t wla_isolation(Assembler *assembler);

// data.c: the variant of those that store data is the width of an item.
enum { WLA_WAVE_IS_COSINE = 1 << 3, WLA_NUMBERS_UNMAPPED = 1 };
DirectiveFunction wla_data, wla_repeated_data, wla_hex, wla_wave, wla_ascii_table, wla_ascii;
DirectiveFunction wla_include, wla_incbin, wla_include_folder, wla_print, wla_skip_text;
// Adds an item that stands where the directive does.
void wla_add_number(Command *command, ExprList *items, Number number);
uint8_t wla_character_code(Assembler *assembler, uint8_t character);
// Finds a file as .INCLUDE does. The result's contents say why, if it cannot be read.
LoadedFile *wla_find_file(Assembler *assembler, Command *command, ReadMode mode);
// The same for a file that must be there, which becomes an input. Returns NULL on failure.
LoadedFile *wla_read_binary(Assembler *assembler, Command *command);

// jumps.c
bool wla_aim_relative_jump(Assembler *assembler, Command *command);

// random.c
DirectiveFunction wla_seed, wla_random_data;

// members.c
DirectiveFunction wla_enum, wla_structure, wla_end_members, wla_union, wla_data_structure;
enum { WLA_UNION_BEGIN, WLA_UNION_NEXT, WLA_UNION_END };
// Starts or ends the variables of a RAM section.
void wla_begin_variables(Assembler *assembler, Command *command);
void wla_end_variables(Assembler *assembler, Command *command);
// Whether the statements are members, or the fields of a .DSTRUCT, whose names may be indented.
bool wla_reads_members(Assembler *assembler);
bool wla_is_member_type(const Token *token);
// Deals with what the statement has of a member or a field, and takes that off the command.
void wla_take_member(Assembler *assembler, Command *command);
// Stores unbound items at the present address, or in the field of an open .DSTRUCT.
void wla_store(Assembler *assembler, Command *command, ExprList items, uint32_t width);

// map.c
DirectiveFunction wla_memory_map, wla_bank_map, wla_bank_size, wla_bank_count, wla_empty_fill;

// memory.c: the variant of wla_origin tells whether it takes an address, rather than an offset.
DirectiveFunction wla_bank, wla_slot, wla_origin, wla_align, wla_background, wla_unbackground;
DirectiveFunction wla_section, wla_ram_section, wla_end_section;

// header.c
enum { WLA_HEADER_CHECKSUM, WLA_HEADER_TAG };
DirectiveFunction wla_header_part, wla_header, wla_sdsc_tag;
void wla_compute_checksum(Assembler *assembler);

#endif
