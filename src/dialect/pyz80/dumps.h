// pyz80's DUMP, which says where bytes are stored, and so where the output starts and ends.
#ifndef DIALECT_PYZ80_DUMPS_H
#define DIALECT_PYZ80_DUMPS_H

#include "front/directive/directive.h"

enum { PYZ80_FIRST_ADDRESS = 0x8000 };

// The variant of pyz80_reserve tells whether it aligns.
DirectiveFunction pyz80_dump, pyz80_reserve;

// Gives the output the size of pyz80's, once the bytes are placed.
void pyz80_complete_output(Assembler *assembler);

#endif
