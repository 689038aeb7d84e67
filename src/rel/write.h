// Writes a .REL file that Microsoft's L80 can link.
#ifndef REL_WRITE_H
#define REL_WRITE_H

#include "base/buffer.h"
#include "rel/module.h"

// Several modules make a library. Every external of a patch must be among its module's externals,
// which are sorted by strcmp, each once. Unless rel_can_chain holds for the patch, the name must
// not be longer than REL_LONGEST_NAME_IN_FORMULA.
void rel_write(Buffer *out, const RelModules *modules);

// Tells whether a patch is an external, perhaps with an offset, at a place that a chain can link.
bool rel_can_chain(const RelPatch *patch, RelAddress place);

#endif
