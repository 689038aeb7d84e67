// Diagnostics for people: `file:line:column: error: text`, the line with a caret, and the notes.
#ifndef DIAG_TEXT_H
#define DIAG_TEXT_H

#include "base/buffer.h"
#include "diag/diagnostics.h"

// Adds whole lines, in which the only control characters are those of `color`.
void diagnostic_write_text(Buffer *out, const Diagnostic *diagnostic, bool color);

// Adds them all, and a last line if some were left out.
void diagnostics_write_text(Buffer *out, const Diagnostics *diagnostics, bool color);

#endif
