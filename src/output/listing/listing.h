// A listing shows the source beside its addresses, bytes and timing, then a memory map, the
// routines and a cross-reference.
//
// rows.c merges the program's lines and statements into rows. They are walked twice: model.c
// gathers the tables and the widths of the columns, and then source_walk.c hands each row to text.c
// or to html/. Both forms draw on the same model and columns, so they always agree.
#ifndef OUTPUT_LISTING_LISTING_H
#define OUTPUT_LISTING_LISTING_H

#include "diag/diagnostics.h"
#include "ir/program.h"
#include "output/profile.h"

// Both need a program that kept its lines and references; it may be incomplete after errors.
// `profile` is NULL when no tests were run. Working memory comes from the arena of `out`.
void listing_write_text(Buffer *out, const Program *program, const Diagnostics *diagnostics,
                        const Profile *profile);
void listing_write_html(Buffer *out, const Program *program, const Diagnostics *diagnostics,
                        const Profile *profile);

#endif
