// CP/M file names, and how they relate to a command line and to the host's names.
#ifndef EMU_CPM_NAME_H
#define EMU_CPM_NAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CPM_STEM_SIZE = 8, CPM_NAME_SIZE = 11, CPM_HOST_NAME_SIZE = sizeof "filename.typ" };

// A name has a stem of eight characters and a type of three, in upper case and padded with spaces.
// In a pattern, '?' matches any character.
typedef struct CpmName {
    char text[CPM_NAME_SIZE];
} CpmName;

// Reads `d:name.typ` as the command processor does: long parts are cut, and '*' fills its part
// with '?'. `*drive` is 1 for A:, or 0 for none. Returns what follows the name.
const char *cpm_name_parse(const char *text, uint8_t *drive, CpmName *name);

// Fails for a host name that CP/M cannot spell.
bool cpm_name_from_host(const char *host_name, CpmName *name);

// Gives the name in lower case. Fails for a pattern, and for anything that is not a plain name,
// so the result never leads to another directory.
bool cpm_name_to_host(const CpmName *name, char host_name[CPM_HOST_NAME_SIZE]);

// Returns whether the name holds a wildcard.
bool cpm_name_is_pattern(const CpmName *name);

bool cpm_name_matches(const CpmName *pattern, const CpmName *name);

#endif
