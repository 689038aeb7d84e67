// What the files of the spasm dialect share.
#ifndef DIALECT_SPASM_SPASM_H
#define DIALECT_SPASM_SPASM_H

#include "dialect/dialects.h"

// preprocessor.c: the variant of spasm_if_defined is 0 or IF_NOT.
DirectiveFunction spasm_define, spasm_if_defined, spasm_macro, spasm_call, spasm_expand;
Snippet spasm_group_argument(Assembler *assembler, Snippet argument);

// buffers.c: the variant of spasm_buffer is a BufferAction.
typedef enum { BUFFER_SELECT, BUFFER_CLEAR, BUFFER_WRITE, BUFFER_RUN } BufferAction;
DirectiveFunction spasm_buffer;
// Reads the parentheses after `concat`, and returns the text.
Text spasm_concatenate(Assembler *assembler, Command *command);
// Makes a command of a text, with its definitions replaced, so that it can be parsed.
Command spasm_command_of(Assembler *assembler, const Command *command, Text text,
                         TokenList *storage);
// Spells a value as SPASM does when it puts one in place of an expression.
Text spasm_spell_number(Arena *arena, int32_t value);

#endif
