// Pass 2 completes the Program. It has link/ place the statements, then walks them in order to fill
// in fixups, check assertions and take the copies of memory that SAVE directives ask for. It never
// reads the text, so it cannot disagree with pass 1 about what a line means.
#ifndef RESOLVE_EMIT_EMIT_H
#define RESOLVE_EMIT_EMIT_H

#include "resolve/resolver.h"

void emit_program(Resolver *resolver);

#endif
