// The coding of a .REL file, which is a stream of bits, the highest of each byte first.
//
//     0 byte                        a byte to load
//     1 type word                   a word to load, plus the start of code (1), data (2) or
//                                   the selected common block (3)
//     1 00 item [type word] [name]  an item for the linker
//
// A type has two bits, an item four, and a word its low byte first. A name is three bits of length
// and then its characters.
#ifndef REL_ITEMS_H
#define REL_ITEMS_H

enum { TYPE_BITS = 2, ITEM_BITS = 4, LENGTH_BITS = 3 };

typedef enum {
    // These have a name.
    ITEM_INDEX_ENTRY, // It lists a public at the start, for the search of a library.
    ITEM_SELECT_COMMON,
    ITEM_MODULE_NAME,
    ITEM_REQUEST,
    ITEM_EXTENSION,
    // These have an address and a name.
    ITEM_COMMON_SIZE,
    // The word at the address is to be the external. Until then it holds the address of the next
    // such word, or absolute 0.
    ITEM_CHAIN_EXTERNAL,
    ITEM_PUBLIC,
    // These have an address.
    ITEM_SUBTRACT_OFFSET, // The two offsets apply to the next word, once it is linked.
    ITEM_ADD_OFFSET,
    ITEM_DATA_SIZE,
    ITEM_LOCATION,
    ITEM_CHAIN_ADDRESS, // The words of the chain are to be the present location.
    ITEM_CODE_SIZE,
    ITEM_END_MODULE, // The address is the entry point. The next module starts at a whole byte.
    // This has neither.
    ITEM_END_FILE,
} RelItem;

// In place of a name, an extension has one of these letters and then a term of a formula.
enum {
    // A RelTermKind follows. The numbers 1 and 2 store the result in so many bytes.
    EXTENSION_OPERATOR = 'A',
    EXTENSION_EXTERNAL = 'B', // A name follows.
    EXTENSION_ADDRESS = 'C',  // A type follows in a byte, and then a word.
};

#endif
