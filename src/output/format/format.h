// These are the file formats that an image can be saved in. Each has a file of its own in this
// folder, its writer declared in writers.h, and a row in the table of format.c. A writer only fills
// a buffer and touches no file, so that the caller can save all outputs or none. saves.c uses the
// same code for the SAVE directives.
#ifndef OUTPUT_FORMAT_FORMAT_H
#define OUTPUT_FORMAT_FORMAT_H

#include "base/buffer.h"
#include "ir/image.h"
#include "ir/machine.h"

typedef struct FormatOptions {
    // Some formats hold a name. This may be NULL, and of a path only the last part is used.
    const char *name;
    bool loader; // A tape starts with a BASIC program that loads and runs the code.
    // A format with a `machine` gets the program in that machine's pages too. A tape or a snapshot
    // gets NULL if the program needs no pages.
    const PagedImage *pages;
    // If this is not NULL, a writer that fails because of some bytes of `pages` puts them here.
    struct AddressRange *culprit;
    // HEX has its entry point in a record of its own, as sjasmplus writes it.
    bool has_entry_record;
} FormatOptions;

// Adds the file to `out` and returns NULL, or adds nothing and returns why the image does not fit.
typedef const char *FormatWriter(const Image *image, const FormatOptions *options, Buffer *out);

enum { FORMAT_MAX_EXTENSIONS = 5 };

typedef struct Format {
    const char *name;
    // Each has its dot, and the usual one comes first.
    const char *extensions[FORMAT_MAX_EXTENSIONS];
    FormatWriter *write; // An object has none, as it is made from modules and not from an image.
    MachineKind machine; // The format holds the pages of this machine, or of one like it.
} Format;

// Starts with the raw binary, and ends with a row whose name is NULL.
extern const Format FORMATS[];

// Both ignore case, and return NULL when no format fits.
const Format *format_by_name(const char *name);
const Format *format_by_extension(const char *path);

#endif
