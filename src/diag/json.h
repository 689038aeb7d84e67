// Diagnostics for tools: one JSON object a line, with the members that zedasm(1) lists.
#ifndef DIAG_JSON_H
#define DIAG_JSON_H

#include "base/buffer.h"
#include "diag/diagnostics.h"

// Adds them all, and a remark if some were left out.
void diagnostics_write_json(Buffer *out, const Diagnostics *diagnostics);

// Adds an object of severity "note", for text that has to share a stream with diagnostics.
void diagnostics_write_json_remark(Buffer *out, const char *text, size_t size);

#endif
