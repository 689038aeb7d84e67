// The parts of the sjasm dialect that version 0.42 added.
#ifndef DIALECT_SJASM_SJASM_H
#define DIALECT_SJASM_SJASM_H

#include "dialect/dialects.h"

// pages.c
DirectiveFunction sjasm_define_pages, sjasm_select_pages, sjasm_begin_part;
bool sjasm_has_pages(Assembler *assembler);
// Takes the place of ORG once there are pages. Returns false if there are none.
bool sjasm_move_in_part(Assembler *assembler, Command *command);
// Fails a directive that cannot be used once there are pages.
void sjasm_check_beside_pages(Assembler *assembler, Command *command);
// Returns how much of a page is used, as a bound expression.
Expr sjasm_page_use(Assembler *assembler, const Line *line, uint8_t number);

// statements.c
DirectiveFunction sjasm_add_folder;
void sjasm_expand(Assembler *assembler, Command *command);
bool sjasm_rewrite(Assembler *assembler, Command *command);
Expr *sjasm_read_value(Assembler *assembler, const Token *first);

#endif
