// Pass 2: walks the statements, never the text, and completes the Program.
#ifndef RESOLVE_EMIT_EMIT_H
#define RESOLVE_EMIT_EMIT_H

#include "resolve/resolver.h"

void emit_program(Resolver *resolver);

#endif
