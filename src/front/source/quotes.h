// Asks the lexer where the strings are in a file that is still being decoded. That is done once for
// all dialects, so it goes by their common ground.
#ifndef FRONT_SOURCE_QUOTES_H
#define FRONT_SOURCE_QUOTES_H

#include "base/encoding.h"

MarkStrings quotes_mark_strings;

#endif
