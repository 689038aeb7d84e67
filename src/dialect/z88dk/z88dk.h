// What the files of the z88dk dialect share.
#ifndef DIALECT_Z88DK_Z88DK_H
#define DIALECT_Z88DK_Z88DK_H

#include "dialect/dialects.h"

// sections.c
DirectiveFunction z88dk_section, z88dk_origin, z88dk_align;
void z88dk_name_sections(Resolver *resolver);

#endif
