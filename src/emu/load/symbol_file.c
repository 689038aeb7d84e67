#include "emu/load/symbol_file.h"

#include "base/number.h"
#include "base/printable.h"
#include "base/text.h"
#include "emu/cpu/z80.h"
#include "emu/load/lines.h"

#include <ctype.h>
#include <strings.h>

typedef struct TextWord {
    const char *text;
    size_t length; // The length is 0 at the end of the line or at a comment.
} TextWord;

static bool is_in_word(char character) {
    return !isspace((unsigned char)character) && character != ':' && character != '=' &&
           character != ';';
}

// A colon separates words as a space does, and an equals sign is a word by itself.
static TextWord next_word(const TextLine *line, TextWord previous) {
    const char *end = line->text + line->length;
    const char *start = previous.text + previous.length;
    while (start < end && (isspace((unsigned char)*start) || *start == ':')) {
        start++;
    }
    if (start < end && *start == '=') {
        return (TextWord){start, 1};
    }
    const char *stop = start;
    while (stop < end && is_in_word(*stop)) {
        stop++;
    }
    return (TextWord){start, (size_t)(stop - start)};
}

static bool is_assignment(TextWord word) {
    static const char *const spellings[] = {"equ", ".equ", "defl", "set", "="};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (strlen(spellings[i]) == word.length &&
            strncasecmp(spellings[i], word.text, word.length) == 0) {
            return true;
        }
    }
    return false;
}

// The name will be shown in a trace, where a control character would reach the terminal.
static void add_symbol(SymbolFile *file, Arena *arena, TextWord word, uint16_t address,
                       int32_t page) {
    Buffer shown = {.arena = arena};
    printable_add(&shown, word.text, word.length);
    const char *name = buffer_string(&shown);
    if (!file->last_at) {
        file->last_at = ARENA_ARRAY(arena, size_t, Z80_MEMORY_SIZE);
    }
    VECTOR_PUSH(arena, &file->symbols,
                ((NamedAddress){name, address, page, file->last_at[address]}));
    file->last_at[address] = file->symbols.count;
}

// The comment is `; bank 3`, `; page 3`, or `; bank 8 in page 2` where the two differ.
static int32_t page_in_comment(const TextLine *line, TextWord comment) {
    int32_t page = SYMBOL_IN_ANY_PAGE;
    if (comment.text == line->text + line->length) {
        return page;
    }
    for (TextWord word = next_word(line, (TextWord){comment.text, 1}); word.length;
         word = next_word(line, word)) {
        const Text text = {word.text, word.length};
        if (text_is(text, "in")) {
            continue;
        }
        word = next_word(line, word);
        uint64_t number = 0;
        if (!(text_is(text, "bank") || text_is(text, "page")) ||
            !number_read(word.text, word.length, &number) || number > INT32_MAX) {
            break;
        }
        page = (int32_t)number;
    }
    return page;
}

static bool expected(LoadError *error, const TextLine *line, TextWord found, const char *wanted) {
    return load_error(error, line->number, (size_t)(found.text - line->text) + 1,
                      "expected %s, as in 'name: EQU 1234h'", wanted);
}

static bool read_line(SymbolFile *file, Arena *arena, const TextLine *line, LoadError *error) {
    const TextWord name = next_word(line, (TextWord){line->text, 0});
    if (name.length == 0) {
        return true;
    }
    const TextWord keyword = next_word(line, name);
    if (!is_assignment(keyword)) {
        return expected(error, line, keyword, "EQU");
    }
    const TextWord number = next_word(line, keyword);
    const bool is_negative = number.length > 0 && number.text[0] == '-';
    const size_t sign_length = is_negative ? 1 : 0;
    uint64_t value = 0;
    if (!number_read(number.text + sign_length, number.length - sign_length, &value)) {
        return expected(error, line, number, "a number");
    }
    const TextWord rest = next_word(line, number);
    if (rest.length > 0) {
        return expected(error, line, rest, "the end of the line");
    }
    if (!is_negative && value < Z80_MEMORY_SIZE) {
        add_symbol(file, arena, name, (uint16_t)value, page_in_comment(line, rest));
    }
    return true;
}

bool symbol_file_read(SymbolFile *file, Arena *arena, FileContents contents, LoadError *error) {
    Lines lines;
    if (!lines_start(&lines, arena, contents, error)) {
        return false;
    }
    TextLine line;
    while (lines_next(&lines, &line)) {
        if (!read_line(file, arena, &line, error)) {
            return false;
        }
    }
    return true;
}

const char *symbol_file_name(const SymbolFile *file, uint16_t address) {
    const char *name = NULL;
    for (size_t at = file->last_at ? file->last_at[address] : 0; at;
         at = file->symbols.items[at - 1].previous) {
        name = file->symbols.items[at - 1].name;
    }
    return name;
}

const char *symbol_file_name_in_page(const SymbolFile *file, uint16_t address, int32_t page) {
    const char *own = NULL;
    const char *common = NULL;
    for (size_t at = file->last_at ? file->last_at[address] : 0; at;) {
        const NamedAddress *symbol = &file->symbols.items[at - 1];
        own = symbol->page == page ? symbol->name : own;
        common = symbol->page == SYMBOL_IN_ANY_PAGE ? symbol->name : common;
        at = symbol->previous;
    }
    return own ? own : common;
}

bool symbol_file_find(const SymbolFile *file, const char *name, uint16_t *address) {
    for (size_t i = 0; i < file->symbols.count; i++) {
        if (strcmp(file->symbols.items[i].name, name) == 0) {
            *address = file->symbols.items[i].address;
            return true;
        }
    }
    return false;
}
