#include "rel/read.h"

#include "base/buffer.h"
#include "base/limits.h"
#include "rel/items.h"
#include "rel/memory.h"

#include <ctype.h>
#include <limits.h>

enum { MOST_SEGMENTS = 256, LARGEST_FILE = 8 * MEGABYTE, MOST_MODULES = 10000 };

typedef struct RelReader {
    Arena *arena;
    const uint8_t *bytes;
    size_t size;
    size_t bit;
    const char *problem; // After the first one, reading gives only zeros.
    RelMemory memory;
    VECTOR(RelTerm) terms; // These are of the formula that is being read.
    size_t depth;          // It leaves this many values.

    RelModule module;
    bool has_size[REL_FIRST_COMMON];
    uint16_t common; // This segment is the selected common block, unless it is 0.
    uint16_t segment;
    uint32_t offset;
} RelReader;

// The place of a name holds any bytes in an extension.
typedef struct Field {
    RelName name;
    size_t length;
} Field;

static void fail(RelReader *reader, const char *problem) {
    if (!reader->problem) {
        reader->problem = problem;
    }
}

static unsigned read_bits(RelReader *reader, unsigned count) {
    if (reader->bit + count > reader->size * CHAR_BIT) {
        fail(reader, "it is cut short");
    }
    unsigned value = 0;
    for (; count > 0 && !reader->problem; count--, reader->bit++) {
        const unsigned byte = reader->bytes[reader->bit / CHAR_BIT];
        value = value << 1 | (byte >> (CHAR_BIT - 1 - reader->bit % CHAR_BIT) & 1);
    }
    return value;
}

static uint16_t read_word(RelReader *reader) {
    const unsigned low = read_bits(reader, CHAR_BIT);
    return (uint16_t)(low | read_bits(reader, CHAR_BIT) << CHAR_BIT);
}

static Field read_field(RelReader *reader) {
    Field field = {.length = read_bits(reader, LENGTH_BITS)};
    for (size_t i = 0; i < field.length; i++) {
        field.name.text[i] = (char)read_bits(reader, CHAR_BIT);
    }
    return field;
}

static RelName name_in(RelReader *reader, const Field *field, size_t from) {
    RelName name = {0};
    for (size_t i = from; i < field->length; i++) {
        if (!isprint((unsigned char)field->name.text[i])) {
            fail(reader, "a name holds a byte that is no character");
            return (RelName){0};
        }
        name.text[i - from] = field->name.text[i];
    }
    return name;
}

static RelName symbol_in(RelReader *reader, const Field *field, size_t from) {
    if (field->length <= from) {
        fail(reader, "a symbol has no name");
    }
    return name_in(reader, field, from);
}

static RelAddress address_of(RelReader *reader, unsigned type, uint16_t offset) {
    if (type < REL_FIRST_COMMON) {
        return (RelAddress){(uint16_t)type, offset};
    }
    if (type > REL_FIRST_COMMON || !reader->common) {
        fail(reader, "an address is in no segment");
    }
    return (RelAddress){reader->common, offset};
}

static RelAddress location(const RelReader *reader) {
    return (RelAddress){reader->segment, (uint16_t)reader->offset};
}

static void move_to(RelReader *reader, uint16_t segment, uint32_t offset) {
    RelSegment *absolute = &reader->module.segments.items[REL_ABSOLUTE];
    reader->segment = segment;
    reader->offset = offset;
    if (offset > ADDRESS_SPACE) {
        fail(reader, "it loads bytes past FFFFh");
    } else if (segment == REL_ABSOLUTE && offset > absolute->size) {
        absolute->size = offset;
    }
}

static void load(RelReader *reader, uint8_t byte, const Formula *formula) {
    const Cell cell = {location(reader), (uint32_t)reader->memory.cells.count, byte, false,
                       formula};
    VECTOR_PUSH(reader->arena, &reader->memory.cells, cell);
    move_to(reader, reader->segment, reader->offset + 1);
}

static void add_edit(RelReader *reader, EditKind kind, RelAddress address, const Formula *formula) {
    VECTOR_PUSH(reader->arena, &reader->memory.edits, ((Edit){kind, address, formula}));
}

static const Formula *word_of(const RelReader *reader, RelTerm term) {
    return rel_formula(reader->arena, &term, 1, 2);
}

static void add_term(RelReader *reader, RelTerm term) {
    const size_t operands = rel_operand_count(term.kind);
    if (reader->depth < operands) {
        fail(reader, "an operator lacks an operand");
    } else if (reader->terms.count == REL_MOST_TERMS) {
        fail(reader, "an expression has no end");
    } else {
        reader->depth = reader->depth - operands + 1;
        VECTOR_PUSH(reader->arena, &reader->terms, term);
    }
}

static void read_operator(RelReader *reader, unsigned code) {
    if (code == 0 || code > REL_TERM_MODULO) {
        fail(reader, "an expression has an unknown operator");
    } else if (code >= REL_TERM_HIGH) {
        add_term(reader, (RelTerm){.kind = (RelTermKind)code});
    } else if (reader->depth != 1) {
        fail(reader, "an expression does not come to one value");
    } else {
        add_edit(reader, EDIT_STORE, location(reader),
                 rel_formula(reader->arena, reader->terms.items, reader->terms.count, code));
        reader->terms.count = 0;
        reader->depth = 0;
    }
}

static void read_extension(RelReader *reader, const Field *field) {
    const uint8_t *bytes = (const uint8_t *)field->name.text;
    if (bytes[0] == EXTENSION_OPERATOR && field->length == 2) {
        read_operator(reader, bytes[1]);
    } else if (bytes[0] == EXTENSION_EXTERNAL) {
        const RelName name = symbol_in(reader, field, 1);
        VECTOR_PUSH(reader->arena, &reader->module.externals, name);
        add_term(reader, (RelTerm){REL_TERM_EXTERNAL, .external = name});
    } else if (bytes[0] == EXTENSION_ADDRESS && field->length == 4) {
        const uint16_t offset = (uint16_t)(bytes[2] | bytes[3] << CHAR_BIT);
        add_term(reader,
                 (RelTerm){REL_TERM_ADDRESS, .address = address_of(reader, bytes[1], offset)});
    } else {
        fail(reader, "it has an extension item of an unknown kind");
    }
}

// Returns 0 for a block that has not been declared.
static uint16_t find_common(const RelReader *reader, RelName name) {
    for (size_t i = REL_FIRST_COMMON; i < reader->module.segments.count; i++) {
        if (memcmp(reader->module.segments.items[i].name.text, name.text, sizeof name.text) == 0) {
            return (uint16_t)i;
        }
    }
    return 0;
}

static void declare_common(RelReader *reader, RelName name, uint16_t size) {
    if (find_common(reader, name)) {
        fail(reader, "a common block is declared twice");
    } else if (reader->module.segments.count == MOST_SEGMENTS) {
        fail(reader, "a module has too many common blocks");
    } else {
        VECTOR_PUSH(reader->arena, &reader->module.segments, ((RelSegment){name, size}));
    }
}

static void set_size(RelReader *reader, uint16_t segment, uint16_t size) {
    reader->module.segments.items[segment].size = size;
    reader->has_size[segment] = true;
}

static void add_offset(RelReader *reader, RelAddress offset, RelTermKind sign) {
    const RelTerm terms[] = {{REL_TERM_ADDRESS, .address = offset}, {.kind = sign}};
    add_edit(reader, EDIT_OFFSET, location(reader), rel_formula(reader->arena, terms, 2, 2));
}

static void apply_named_item(RelReader *reader, RelItem item, RelAddress address) {
    RelModule *module = &reader->module;
    const Field field = read_field(reader);
    switch (item) {
    case ITEM_SELECT_COMMON:
        reader->common = find_common(reader, name_in(reader, &field, 0));
        if (!reader->common) {
            fail(reader, "a common block is selected, but not declared");
        }
        break;
    case ITEM_MODULE_NAME:
        module->name = name_in(reader, &field, 0);
        break;
    case ITEM_REQUEST:
        VECTOR_PUSH(reader->arena, &module->requests, symbol_in(reader, &field, 0));
        break;
    case ITEM_EXTENSION:
        read_extension(reader, &field);
        break;
    case ITEM_COMMON_SIZE:
        declare_common(reader, name_in(reader, &field, 0), address.offset);
        break;
    case ITEM_CHAIN_EXTERNAL: {
        const RelTerm term = {REL_TERM_EXTERNAL, .external = symbol_in(reader, &field, 0)};
        VECTOR_PUSH(reader->arena, &module->externals, term.external);
        add_edit(reader, EDIT_CHAIN, address, word_of(reader, term));
        break;
    }
    case ITEM_PUBLIC:
        VECTOR_PUSH(reader->arena, &module->publics,
                    ((RelPublic){symbol_in(reader, &field, 0), address}));
        break;
    default:
        (void)symbol_in(reader, &field, 0); // The publics themselves tell what the index would.
        break;
    }
}

static void apply_item(RelReader *reader, RelItem item) {
    RelAddress address = {0};
    if (item >= ITEM_COMMON_SIZE) {
        const unsigned type = read_bits(reader, TYPE_BITS);
        const bool is_size =
            item == ITEM_COMMON_SIZE || item == ITEM_DATA_SIZE || item == ITEM_CODE_SIZE;
        address = address_of(reader, is_size ? REL_ABSOLUTE : type, read_word(reader));
    }
    switch (item) {
    case ITEM_SUBTRACT_OFFSET:
        add_offset(reader, address, REL_TERM_SUBTRACT);
        break;
    case ITEM_ADD_OFFSET:
        add_offset(reader, address, REL_TERM_ADD);
        break;
    case ITEM_DATA_SIZE:
        set_size(reader, REL_DATA, address.offset);
        break;
    case ITEM_CODE_SIZE:
        set_size(reader, REL_CODE, address.offset);
        break;
    case ITEM_LOCATION:
        move_to(reader, address.segment, address.offset);
        break;
    case ITEM_CHAIN_ADDRESS:
        add_edit(reader, EDIT_CHAIN, address,
                 word_of(reader, (RelTerm){REL_TERM_ADDRESS, .address = location(reader)}));
        break;
    case ITEM_END_MODULE:
        reader->module.entry = address;
        reader->module.has_entry = address.segment != REL_ABSOLUTE || address.offset != 0;
        break;
    default:
        apply_named_item(reader, item, address);
        break;
    }
}

// Returns ITEM_LOCATION for a byte or a word, which move the location too.
static RelItem read_item(RelReader *reader) {
    if (!read_bits(reader, 1)) {
        load(reader, (uint8_t)read_bits(reader, CHAR_BIT), NULL);
        return ITEM_LOCATION;
    }
    const unsigned type = read_bits(reader, TYPE_BITS);
    if (type != REL_ABSOLUTE) {
        const RelAddress address = address_of(reader, type, read_word(reader));
        load(reader, 0, word_of(reader, (RelTerm){REL_TERM_ADDRESS, .address = address}));
        load(reader, 0, NULL);
        return ITEM_LOCATION;
    }
    const RelItem item = (RelItem)read_bits(reader, ITEM_BITS);
    if (item != ITEM_END_FILE) {
        apply_item(reader, item);
    }
    return item;
}

// A segment whose size is not given ends with its last byte.
static void check_sizes(RelReader *reader) {
    const RelModule *module = &reader->module;
    for (size_t i = 0; i < module->chunks.count; i++) {
        const RelAddress start = module->chunks.items[i].start;
        const uint32_t end = start.offset + module->chunks.items[i].size;
        RelSegment *segment = &module->segments.items[start.segment];
        if (end <= segment->size) {
            continue;
        }
        if (start.segment >= REL_FIRST_COMMON || reader->has_size[start.segment]) {
            fail(reader, "it loads bytes past the size that it gives their segment");
        }
        segment->size = end;
    }
}

static void begin_module(RelReader *reader) {
    reader->module = (RelModule){0};
    for (size_t i = 0; i < REL_FIRST_COMMON; i++) {
        VECTOR_PUSH(reader->arena, &reader->module.segments, (RelSegment){0});
        reader->has_size[i] = false;
    }
    reader->common = 0;
    move_to(reader, REL_CODE, 0);
}

// Returns false at the end of the file, or after a problem.
static bool read_module(RelReader *reader) {
    begin_module(reader);
    RelItem item = read_item(reader);
    if (item == ITEM_END_FILE) {
        return false;
    }
    while (item != ITEM_END_MODULE && !reader->problem) {
        item = read_item(reader);
        if (item == ITEM_END_FILE) {
            fail(reader, "the file ends inside a module");
        } else if (reader->arena->total > LIMIT_MEMORY) {
            fail(reader, "it needs more memory than the limit");
        }
    }
    if (reader->terms.count) {
        fail(reader, "an expression has no end");
    }
    if (!reader->problem) {
        fail(reader, rel_memory_finish(&reader->memory, &reader->module));
        check_sizes(reader);
    }
    reader->bit = (reader->bit + CHAR_BIT - 1) / CHAR_BIT * CHAR_BIT;
    return !reader->problem;
}

// The bits 100 start an item, and a module starts with its name or with its index.
bool rel_is_object(const uint8_t *bytes, size_t size) {
    return size > 0 && bytes[0] >> (CHAR_BIT - 1 - TYPE_BITS) == 1 << TYPE_BITS;
}

const char *rel_read(Arena *arena, const uint8_t *bytes, size_t size, RelModules *modules) {
    if (!rel_is_object(bytes, size)) {
        return size ? "it does not start as a Microsoft .REL file does" : "it is empty";
    }
    if (size > LARGEST_FILE) {
        return arena_printf(arena, "it is larger than the limit of %d MB", LARGEST_FILE / MEGABYTE);
    }
    RelReader reader = {.arena = arena, .bytes = bytes, .size = size, .memory.arena = arena};
    while (read_module(&reader)) {
        if (modules->count == MOST_MODULES) {
            return arena_printf(arena, "it has more modules than the limit of %d", MOST_MODULES);
        }
        VECTOR_PUSH(arena, modules, reader.module);
    }
    if (!reader.problem) {
        return NULL;
    }
    const char *name = reader.module.name.text;
    return arena_printf(arena, "%s (at byte %zu%s%s)", reader.problem, reader.bit / CHAR_BIT,
                        *name ? ", in module " : "", name);
}
