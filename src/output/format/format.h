// The file formats that an image can be saved in. A writer only fills a buffer and touches no file.
#ifndef OUTPUT_FORMAT_FORMAT_H
#define OUTPUT_FORMAT_FORMAT_H

#include "base/buffer.h"
#include "ir/image.h"

typedef struct FormatOptions {
    // For formats that hold a name; may be NULL. Of a path, only the file's own name is used.
    const char *name;
    bool loader; // start a tape with a BASIC program that loads and runs the code
} FormatOptions;

// Adds the file to `out` and returns NULL, or adds nothing and returns why the image does not fit.
typedef const char *FormatWriter(const Image *image, const FormatOptions *options, Buffer *out);

enum { FORMAT_MAX_EXTENSIONS = 5 };

typedef struct Format {
    const char *name;
    const char *extensions[FORMAT_MAX_EXTENSIONS]; // with the dot, the usual one first
    FormatWriter *write;
} Format;

// Starts with the raw binary, and ends with a row whose name is NULL.
extern const Format FORMATS[];

// Both ignore case, and return NULL when no format fits.
const Format *format_by_name(const char *name);
const Format *format_by_extension(const char *path);

#endif
