// Writes to a Destination. A stream is written directly. A regular file is written as a temporary
// beside it, which then takes its place in one step, so that nobody ever sees half of it.
//
// A function that returns an int returns 0 or an errno value.
#ifndef HOST_WRITE_H
#define HOST_WRITE_H

#include "host/destination.h"

typedef struct Temporary Temporary;

// Takes any destination but a regular file.
int write_stream(const Destination *destination, const void *data, size_t size);

// Touches no file yet. Only this step needs memory, so running out cannot leave a temporary behind.
// `number` tells apart the temporaries that exist together.
Temporary *temporary_prepare(Arena *arena, const Destination *destination, size_t number);

int temporary_write(Temporary *temporary, const void *data, size_t size);

// Puts the temporary in the place of its destination.
int temporary_commit(Temporary *temporary);

// Removes the temporary, if it was created and has not been committed.
void temporary_discard(Temporary *temporary);

// Ignores failure, which has nowhere to be reported and must not replace the exit status.
void write_standard_error(const void *data, size_t size);

#endif
