#include "front/repeats.h"

#include "base/number.h"
#include "resolve/layout/layout.h"

// A short source is done before the cache would have paid for its memory.
enum { CACHE_SIZE = 2048, LINES_BEFORE_CACHING = 64 };

static bool is_plain_reading(const Assembler *assembler) {
    return !assembler->recording.body && !assembler->structure && !assembler->has_defines &&
           !assembler_is_skipping(assembler);
}

RepeatPlace repeats_find(Assembler *assembler, const Command *command) {
    const char *start = command->start;
    if (start != command->line->text || !scan_is_blank(*start) || !is_plain_reading(assembler) ||
        assembler->sequence < LINES_BEFORE_CACHING) {
        return (RepeatPlace){0};
    }
    start = scan_blanks(start);
    const Text text = text_between(start, start + strcspn(start, ";\n"));
    if (text.length == 0 || text.length > LONGEST_REPEAT) {
        return (RepeatPlace){0};
    }
    if (!assembler->repeats) {
        assembler->repeats = ARENA_ARRAY(assembler->arena, Repeat, CACHE_SIZE);
    }
    return (RepeatPlace){&assembler->repeats[names_hash(text.start, text.length) % CACHE_SIZE],
                         text};
}

bool repeats_replay(Assembler *assembler, const Command *command, RepeatPlace place) {
    const Repeat *entry = place.entry;
    if (!entry || entry->length != place.text.length ||
        memcmp(entry->text, place.text.start, entry->length) != 0) {
        return false;
    }
    Statement *statement = layout_add(&assembler->resolver, command->line, STATEMENT_INSTRUCTION,
                                      entry->statement->size);
    statement->encoding = entry->statement->encoding;
    statement->bytes = entry->statement->bytes;
    return true;
}

// 1b, 1f and 1$ can be labels, and `$` alone is the address.
static bool is_plain_number(const Syntax *syntax, const char *start, const char *end) {
    if (*start == '$') {
        return end > start + 1 && start + 1 + number_hex_length(start + 1) == end;
    }
    return scan_is(syntax, *start, CLASS_DIGIT) && !strchr("bBfF$", end[-1]);
}

static bool is_register(const Assembler *assembler, const char *start, const char *end) {
    const Name *name = names_find(&assembler->names, start, (size_t)(end - start));
    return name && name->word && name->word->shape;
}

static bool has_plain_operands(const Assembler *assembler, const char *at, const char *end) {
    for (at = scan_blanks(at); at < end;) {
        const char *next = scan_token(&assembler->syntax, at);
        const bool is_punctuation =
            *at == ',' || *at == '(' || *at == ')' || *at == '+' || *at == '-';
        if (!is_punctuation && !is_plain_number(&assembler->syntax, at, next) &&
            !is_register(assembler, at, next)) {
            return false;
        }
        at = scan_blanks(next);
    }
    return true;
}

void repeats_remember(Assembler *assembler, const Command *command, RepeatPlace place,
                      const Statement *statement) {
    const char *start = command->line->text + command->span.offset;
    const IsaField *fields = statement->encoding->fields;
    if (start == place.text.start && !statement->fixups && fields[0] != FIELD_RELATIVE &&
        fields[1] != FIELD_RELATIVE &&
        has_plain_operands(assembler, start + command->span.length, start + place.text.length)) {
        place.entry->statement = statement;
        place.entry->length = (uint8_t)place.text.length;
        memcpy(place.entry->text, start, place.text.length);
    }
}

void repeats_forget(Assembler *assembler) {
    for (size_t i = 0; assembler->repeats && i < CACHE_SIZE; i++) {
        assembler->repeats[i].length = 0;
    }
    assembler->resolver.work += assembler->repeats ? CACHE_SIZE / WORK_PER_LINE : 0;
}
