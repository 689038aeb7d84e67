// WLA's directives for data, files and messages.
#include "base/number.h"
#include "base/real.h"
#include "dialect/wla/wla.h"
#include "front/parse/tokens.h"
#include "resolve/eval/bind.h"

enum { WORK_OF_SEARCH = 4096, DEGREES_IN_HALF_TURN = 180 };

typedef struct DataSettings {
    const char *folder; // .INCDIR gives this. It may be NULL.
    bool has_table;
    uint8_t codes[UINT8_MAX + 1];
} DataSettings;

static const StateKind settings_kind = {.size = sizeof(DataSettings)};

static DataSettings *settings(Assembler *assembler) {
    return assembler_state(assembler, &settings_kind);
}

static ExprList read_items(Command *command) {
    const ExprList items = wla_operands(command);
    if (items.count == 0) {
        command_reject(command, "needs an operand");
    }
    return items;
}

void wla_data(Assembler *assembler, Command *command) {
    const uint32_t width = (uint32_t)command->directive->variant;
    const ExprList items = read_items(command);
    for (size_t i = 0; width > 1 && i < items.count; i++) {
        if (expr_is_quoted(items.items[i], command->line, '"')) {
            (void)command_fail(command, expr_span(items.items[i], command->line),
                               "'%s' takes no string", command->operation->text);
        }
    }
    wla_store(assembler, command, items, width);
}

// .DSB count, value
void wla_repeated_data(Assembler *assembler, Command *command) {
    Resolver *resolver = &assembler->resolver;
    const uint32_t width = (uint32_t)command->directive->variant;
    const int32_t count = wla_integer(command, 0, ADDRESS_SPACE);
    Expr fill = expr_of_number(assembler->program->fill);
    Expr *value = wla_has_operand(command) ? wla_operand(command) : &fill;
    if (command->failed) {
        return;
    }
    (void)bind_expr(resolver, value, command->line);
    if (width == 1 && !wla_reads_members(assembler)) {
        Expr size = expr_of_number(count);
        layout_space(resolver, command->line, SPACE_KIND_DATA, &size, value);
    } else if (resolver_spend(resolver, (size_t)count, command->line)) {
        ExprList items = {0};
        for (int32_t i = 0; i < count; i++) {
            VECTOR_PUSH(assembler->arena, &items, value);
        }
        wla_store(assembler, command, items, width);
    }
}

void wla_add_number(Command *command, ExprList *items, Number number) {
    Expr *item =
        parser_node(command->parser, EXPR_VALUE, command->span.offset, command->span.length);
    item->value.number = number;
    VECTOR_PUSH(command_resolver(command)->arena, items, item);
}

// .HEX "0102" "ff"
void wla_hex(Assembler *assembler, Command *command) {
    ExprList items = {0};
    while (wla_has_operand(command)) {
        const Token *token = command->at++;
        const Text digits = snippet_unquoted(snippet_between(token, token + 1));
        if (digits.length % 2 || number_hex_length(digits.start) < digits.length) {
            (void)command_fail(command, token_span(token, command->line),
                               "expected pairs of hexadecimal digits");
        }
        for (size_t i = 0; !command->failed && i < digits.length; i += 2) {
            wla_add_number(command, &items,
                           number_digit(digits.start[i]) << 4 | number_digit(digits.start[i + 1]));
        }
    }
    wla_store(assembler, command, items, 1);
}

// .DBSIN angle, further items, step, amplitude, middle
void wla_wave(Assembler *assembler, Command *command) {
    const int32_t variant = command->directive->variant;
    Number angle = wla_real(command);
    const int32_t further = wla_integer(command, 0, ADDRESS_SPACE);
    const Number step = wla_real(command);
    const Number amplitude = wla_real(command);
    const Number middle = wla_real(command);
    ExprList items = {0};
    for (int32_t i = 0;
         i <= further && !command->failed &&
         resolver_spend(&assembler->resolver, 8 * (size_t)WORK_PER_LINE, command->line);
         i++) {
        const Number radians = REAL_PI * angle / DEGREES_IN_HALF_TURN;
        const Number height =
            (variant & WLA_WAVE_IS_COSINE) ? real_cos(radians) : real_sin(radians);
        wla_add_number(command, &items, height * amplitude + middle);
        angle = real_remainder(angle + step, 2 * DEGREES_IN_HALF_TURN);
    }
    wla_store(assembler, command, items, (uint32_t)variant & DATA_WIDTH);
}

// MAP first [TO last] = code
static void read_mapping(Command *command, uint8_t *codes) {
    const Token *equals = command->at;
    while (equals->kind != TOKEN_END && equals->sign != '=' && !token_is_word(equals, "to")) {
        equals++;
    }
    int32_t first = 0;
    (void)command_number(command, command_operand_before(command, equals), 0, UINT8_MAX, &first);
    int32_t last = first;
    if (wla_keyword(command, "to")) {
        while (equals->kind != TOKEN_END && equals->sign != '=') {
            equals++;
        }
        (void)command_number(command, command_operand_before(command, equals), first, UINT8_MAX,
                             &last);
    }
    if (!command_accept(command, '=')) {
        wla_refuse_next(command);
    }
    const int32_t code = wla_integer(command, 0, UINT8_MAX);
    for (int32_t character = first; !command->failed && character <= last; character++) {
        codes[character] = (uint8_t)(code + character - first);
    }
}

void wla_ascii_table(Assembler *assembler, Command *command) {
    DataSettings *table = settings(assembler);
    table->has_table = true;
    for (size_t i = 0; i < sizeof table->codes; i++) {
        table->codes[i] = (uint8_t)i;
    }
    while (wla_block_goes_on(assembler, command, ".enda")) {
        if (wla_keyword(command, "map")) {
            read_mapping(command, table->codes);
        } else {
            wla_refuse_next(command);
        }
    }
}

uint8_t wla_character_code(Assembler *assembler, uint8_t character) {
    const DataSettings *table = settings(assembler);
    return table->has_table ? table->codes[character] : character;
}

void wla_ascii(Assembler *assembler, Command *command) {
    const bool maps_numbers = command->directive->variant != WLA_NUMBERS_UNMAPPED;
    const ExprList items = read_items(command);
    ExprList codes = {0};
    for (size_t i = 0; i < items.count; i++) {
        Expr *item = items.items[i];
        int32_t number = 0;
        if (expr_is_quoted(item, command->line, '"')) {
            for (uint32_t at = 0; at < item->string.size; at++) {
                wla_add_number(command, &codes,
                               wla_character_code(assembler, item->string.bytes[at]));
            }
        } else if (command_number(command, item, 0, UINT8_MAX, &number)) {
            wla_add_number(command, &codes,
                           maps_numbers ? wla_character_code(assembler, (uint8_t)number) : number);
        }
    }
    wla_store(assembler, command, codes, 1);
}

void wla_include_folder(Assembler *assembler, Command *command) {
    settings(assembler)->folder = wla_string(command);
}

// WLA runs in the folder of the main file, and looks beside the including one only after that.
LoadedFile *wla_find_file(Assembler *assembler, Command *command, ReadMode mode) {
    Reader *reader = &assembler->reader;
    const char *folder = settings(assembler)->folder;
    const char *name = wla_string(command);
    if (!name) {
        return NULL;
    }
    const SearchPlaces places = {.naming_file = reader->main_path,
                                 .line_file = reader->main_path,
                                 .main_file = reader->main_path,
                                 .calling_file = command->line->origin->file->path};
    assembler->resolver.work += WORK_OF_SEARCH;
    if (folder && *folder) {
        const char *path = arena_printf(assembler->arena, "%s/%s", folder, name);
        LoadedFile *file = sources_find(reader->sources, text_of(path), mode, &places);
        if (!file->contents.missing) {
            return file;
        }
    }
    return sources_find(reader->sources, text_of(name), mode, &places);
}

static LoadedFile *find_readable(Assembler *assembler, Command *command, ReadMode mode) {
    const Token *name = command->at;
    LoadedFile *file = wla_find_file(assembler, command, mode);
    if (file && !file->contents.data) {
        if (!file->contents.missing) { // As an input, it is safe from being replaced by an output.
            (void)reader_note_input(&assembler->reader, file);
        }
        (void)command_fail(command, token_span(name, command->line), "cannot read %.*s: %s",
                           (int)name->length, name->text, file->contents.problem);
    }
    return command->failed ? NULL : file;
}

LoadedFile *wla_read_binary(Assembler *assembler, Command *command) {
    LoadedFile *file = find_readable(assembler, command, READ_AS_BINARY);
    if (file) {
        (void)reader_note_input(&assembler->reader, file);
    }
    return file;
}

// .INCLUDE "file" [ONCE]. WLA copies the file into the text of a macro, and ONCE only keeps it from
// adding another copy at each call. So every call assembles the file once, as it does here anyway.
void wla_include(Assembler *assembler, Command *command) {
    LoadedFile *file = find_readable(assembler, command, READ_AS_TEXT);
    (void)wla_keyword(command, "once");
    if (wla_has_operand(command)) {
        wla_refuse_next(command);
    }
    if (!file || command->failed) {
        assembler->resolver.incomplete = true;
    } else {
        (void)reader_push_file(&assembler->reader, file, command->span);
    }
}

static void define_size(Command *command, int32_t size) {
    Span span = {0};
    Name *name = command_name(command, &span);
    Expr value = expr_of_number(size);
    if (name) {
        equate_name(command, name, span, SYMBOL_CONSTANT, &value);
    }
}

// .INCBIN "file" [SKIP count] [READ count] [SWAP] [FSIZE name]. A negative READ leaves out the end.
void wla_incbin(Assembler *assembler, Command *command) {
    const LoadedFile *file = wla_read_binary(assembler, command);
    const int32_t size = file ? (int32_t)file->contents.size : 0;
    int32_t skip = 0;
    int32_t count = 0;
    bool swaps = false;
    while (wla_has_operand(command)) {
        if (wla_keyword(command, "skip")) {
            skip = wla_integer(command, 0, size);
        } else if (wla_keyword(command, "read")) {
            count = wla_integer(command, -size, size);
        } else if (wla_keyword(command, "swap")) {
            swaps = true;
        } else if (wla_keyword(command, "fsize")) {
            define_size(command, size);
        } else {
            wla_refuse_next(command);
        }
    }
    count = count > 0 ? count : size - skip + count;
    if (count < 0 || count > size - skip || (swaps && count % 2)) {
        (void)command_fail(command, command->span,
                           "cannot %s %d bytes from offset %d of a file of %d",
                           swaps ? "swap" : "read", count, skip, size);
    }
    if (!file || command->failed) {
        return;
    }
    Statement *statement =
        layout_add(&assembler->resolver, command->line, STATEMENT_BINARY, (uint32_t)count);
    const uint8_t *bytes = (const uint8_t *)file->contents.data + skip;
    statement->path = file->path->text;
    statement->bytes = swaps ? arena_alloc(assembler->arena, (size_t)count) : (uint8_t *)bytes;
    for (int32_t i = 0; swaps && i < count; i++) {
        statement->bytes[i] = bytes[i ^ 1];
    }
}

// .PRINT "text", HEX value, DEC value. A value that only the linker would know is shown as `?`.
void wla_print(Assembler *assembler, Command *command) {
    Buffer *out = &assembler->program->displayed;
    while (wla_has_operand(command)) {
        const bool is_hexadecimal = wla_keyword(command, "hex");
        (void)wla_keyword(command, "dec");
        Expr *item = wla_operand(command);
        if (item && expr_is_quoted(item, command->line, '"')) {
            buffer_add(out, item->string.bytes, item->string.size);
        } else if (item && expr_is_constant(bind_expr(&assembler->resolver, item, command->line))) {
            const int32_t number = (int32_t)(uint32_t)(int64_t)item->value.number;
            buffer_printf(out, is_hexadecimal ? "%x" : "%d", number);
        } else {
            buffer_add_char(out, '?');
        }
    }
}

// What lies between .ENDASM and .ASM is no source.
void wla_skip_text(Assembler *assembler, Command *command) {
    const Token *tokens = NULL;
    command->at = &end_of_tokens;
    for (size_t depth = 1; depth > 0 && reader_take_line(&assembler->reader, &tokens);) {
        depth += token_is_word(tokens, ".endasm");
        depth -= token_is_word(tokens, ".asm");
    }
}
