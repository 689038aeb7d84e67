// Pass 1 moves between the segments of a module. What one module has of one segment is a section.
#ifndef RESOLVE_MODULE_SEGMENTS_H
#define RESOLVE_MODULE_SEGMENTS_H

#include "resolve/layout/sections.h"
#include "resolve/module/linker.h"

// Returns what the present module has of a segment. Both are made when they are first asked for.
Fragment *segments_fragment(Resolver *resolver, SegmentKind kind, const char *name, Span span);

// Goes on where the fragment was left. NULL stands for absolute code.
void segments_enter(Resolver *resolver, Fragment *fragment, const Line *line);

// Returns the fragment that statements go to, or NULL.
Fragment *segments_present(const Resolver *resolver);

// Does an ORG to a bound address, which in a fragment counts from the start of that.
void segments_origin(Resolver *resolver, const Line *line, Expr *address);

// Pads to a multiple of a bound boundary, counting from the start of the present fragment.
void segments_pad(Resolver *resolver, const Line *line, Expr *boundary, Expr *fill);

#endif
