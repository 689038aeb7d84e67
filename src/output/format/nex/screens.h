// The steps of SAVENEX that give a file its palette and its loading screen.
#ifndef OUTPUT_FORMAT_NEX_SCREENS_H
#define OUTPUT_FORMAT_NEX_SCREENS_H

#include "output/format/nex/file.h"

// Takes any step of SAVENEX PALETTE or SAVENEX SCREEN.
void nex_take_screen_step(NexFile *file);

#endif
