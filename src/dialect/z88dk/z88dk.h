// What the files of the z88dk dialect share.
#ifndef DIALECT_Z88DK_Z88DK_H
#define DIALECT_Z88DK_Z88DK_H

#include "dialect/dialects.h"

// sections.c
DirectiveFunction z88dk_section, z88dk_origin, z88dk_align;
// In a value that is needed before linking, an address counts from the start of its section.
void z88dk_count_from_section(Command *command, const ExprList *operands);
void z88dk_finish_sections(Resolver *resolver);

// texts.c: the variant of z88dk_if_defined is a ConditionForm.
DirectiveFunction z88dk_assign_text, z88dk_if_defined;

#endif
