// The parts of the rasm dialect. rasm.c has its options and tables.
#ifndef DIALECT_RASM_RASM_H
#define DIALECT_RASM_RASM_H

#include "dialect/dialects.h"

// rewrite.c
bool rasm_rewrite_statement(Assembler *assembler, Command *command);
DirectiveFunction rasm_structure;

// memory.c: the variant of rasm_code tells whether bytes are kept.
DirectiveFunction rasm_origin, rasm_bank, rasm_code, rasm_limit, rasm_protect, rasm_confine,
    rasm_run, rasm_save;

// control.c
typedef enum { SWITCH_CASE, SWITCH_DEFAULT, SWITCH_BREAK } SwitchPart;
DirectiveFunction rasm_switch, rasm_switch_part, rasm_repeat, rasm_while, rasm_starting_index,
    rasm_enumeration, rasm_end_block, rasm_undefine, rasm_print;

// data.c: DEFR and DEFF emit the five-byte floating point of Locomotive and of Microsoft BASIC.
enum { REAL_AMSTRAD, REAL_MICROSOFT };
DirectiveFunction rasm_reals, rasm_character_set;

// instructions.c
typedef enum { ALIAS_OTD, ALIAS_OTI, ALIAS_SHL, ALIAS_SHR } Alias;
extern const Fake rasm_fakes[];
bool rasm_assemble_instruction(Assembler *assembler, Command *command);
DirectiveFunction rasm_alias, rasm_shift_by_eight, rasm_break, rasm_redefine_break;

// timing.c: the `number` of a word that has rasm_measure is a Measure.
typedef enum { MEASURE_NOPS, MEASURE_T_STATES, MEASURE_SIZE } Measure;
CallBuilder rasm_measure;
DirectiveFunction rasm_ticker;

// functions.c
extern const ExpressionWord rasm_words[];
void rasm_adjust_operands(Command *command, ExprList *operands);

#endif
