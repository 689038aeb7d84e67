// The end of the text listing: the memory map, the routines and the cross-reference.
#ifndef OUTPUT_LISTING_TEXT_TABLES_H
#define OUTPUT_LISTING_TEXT_TABLES_H

#include "output/listing/model.h"

void listing_write_text_tables(Buffer *out, const Listing *listing);

#endif
