// The header of a Master System or Game Gear cartridge, and the SDSC tag before it.
//
//     0  "TMR SEGA"     8  reserved     10  checksum     12  product and version
//     15  the region, and in the low half the size that the checksum covers
#include "dialect/wla/memory.h"
#include "host/clock.h"
#include "resolve/emit/fixup.h"
#include "resolve/emit/image.h"
#include "resolve/eval/bind.h"

#include <string.h>

enum {
    HEADER_SIZE = 16,
    RESERVED_AT = 8,
    CHECKSUM_AT = 10,
    PRODUCT_AT = 12,
    VERSION_AT = 14,
    REGION_AT = 15,
    EXPORT_REGION = 4,
    SDSC_POINTERS_AT = 10,
    SDSC_TEXTS = 3,
};

typedef struct Header {
    Span span; // The first directive that asks for any of it is here.
    bool has_tag;
    bool has_fields;
    uint8_t fields[HEADER_SIZE];
    bool has_size_code;
    bool has_fixed_checksum;
    int32_t summed_size; // This is 0 unless the source gives it.
    int32_t position;    // So is this.
    Statement *checksum;

    Span sdsc_span;
    int version;             // This is 100 times the major number, and the minor.
    Expr *texts[SDSC_TEXTS]; // These are the author, the name and the notes.
} Header;

static const StateKind header_kind = {.size = sizeof(Header)};

// The header itself is left out of the sum.
void wla_compute_checksum(Assembler *assembler) {
    static const uint16_t kilobytes[16] = {
        [0xA] = 8,   [0xB] = 16,  [0xC] = 32,  [0xD] = 48,  [0xE] = 64,
        [0xF] = 128, [0x0] = 256, [0x1] = 512, [0x2] = 1024};
    const Header *header = assembler_state(assembler, &header_kind);
    if (!header->checksum || header->has_fixed_checksum || assembler->diagnostics->errors) {
        return;
    }
    const Image image =
        image_of_output(assembler->arena, assembler->program, 0, PURPOSE_BINARY, NULL);
    const Run *rom = image.runs;
    const uint32_t start = (uint32_t)header->position;
    const unsigned code = rom->bytes[start + REGION_AT] & 0xF;
    const uint32_t size =
        header->summed_size ? (uint32_t)header->summed_size : kilobytes[code] * (uint32_t)KILOBYTE;
    if (size == 0 || size > rom->size) {
        (void)report_error(assembler->diagnostics, header->span,
                           "the header's size code, %X, does not suit a ROM of %u bytes", code,
                           rom->size);
        return;
    }
    uint32_t sum = 0;
    for (uint32_t at = 0; at < size; at++) {
        sum += at - start < HEADER_SIZE ? 0 : rom->bytes[at];
    }
    header->checksum->bytes[0] = (uint8_t)sum;
    header->checksum->bytes[1] = (uint8_t)(sum >> 8);
}

static Header *ask_for_header(Assembler *assembler, const Command *command) {
    Header *header = assembler_state(assembler, &header_kind);
    (void)wla_memory(assembler); // Its last step adds the header.
    if (!header->span.line) {
        header->span = command->span;
    }
    return header;
}

void wla_header_part(Assembler *assembler, Command *command) {
    ask_for_header(assembler, command)->has_tag |= command->directive->variant == WLA_HEADER_TAG;
}

static void set_half(uint8_t *byte, int32_t value, unsigned shift) {
    *byte = (uint8_t)((*byte & ~(0xFU << shift)) | (unsigned)value << shift);
}

static void read_field(Command *command, Header *header) {
    uint8_t *fields = header->fields;
    if (wla_keyword(command, "productcode")) {
        fields[PRODUCT_AT] = (uint8_t)wla_integer(command, 0, UINT8_MAX);
        fields[PRODUCT_AT + 1] = (uint8_t)wla_integer(command, 0, UINT8_MAX);
        set_half(&fields[VERSION_AT], wla_integer(command, 0, 0xF), 4);
    } else if (wla_keyword(command, "version")) {
        set_half(&fields[VERSION_AT], wla_integer(command, 0, 0xF), 0);
    } else if (wla_keyword(command, "regioncode")) {
        set_half(&fields[REGION_AT], wla_integer(command, 0, 0xF), 4);
    } else if (wla_keyword(command, "romsize")) {
        set_half(&fields[REGION_AT], wla_integer(command, 0, 0xF), 0);
        header->has_size_code = true;
    } else if (wla_keyword(command, "reservedspace")) {
        fields[RESERVED_AT] = (uint8_t)wla_integer(command, 0, UINT8_MAX);
        fields[RESERVED_AT + 1] = (uint8_t)wla_integer(command, 0, UINT8_MAX);
    } else if (wla_keyword(command, "forcechecksum")) {
        const int32_t sum = wla_integer(command, 0, UINT16_MAX);
        fields[CHECKSUM_AT] = (uint8_t)sum;
        fields[CHECKSUM_AT + 1] = (uint8_t)(sum >> 8);
        header->has_fixed_checksum = true;
    } else if (wla_keyword(command, "checksumsize")) {
        header->summed_size = wla_integer(command, 1, LIMIT_IMAGE_SIZE);
    } else if (wla_keyword(command, "baseaddress")) {
        header->position = wla_integer(command, HEADER_SIZE, LIMIT_IMAGE_SIZE);
    } else {
        wla_refuse_next(command);
    }
}

void wla_header(Assembler *assembler, Command *command) {
    Header *header = ask_for_header(assembler, command);
    header->has_tag = true;
    header->has_fields = true;
    header->fields[REGION_AT] = EXPORT_REGION << 4;
    while (wla_block_goes_on(assembler, command, ".endsms")) {
        read_field(command, header);
    }
}

// .SDSCTAG version, name, notes, author. Each text may be the address of one instead.
void wla_sdsc_tag(Assembler *assembler, Command *command) {
    Header *header = ask_for_header(assembler, command);
    header->has_tag = true;
    const Token *written = command->at;
    const Number version = wla_real(command);
    // The digits after the point are a number of their own, so 1.2 is 1.02.
    const bool has_one_digit = written->kind == TOKEN_FRACTION && token_end(written)[-2] == '.';
    if (version >= 0 && version < 100 && !header->sdsc_span.line) {
        header->version = has_one_digit ? (int)version * 100 + token_end(written)[-1] - '0'
                                        : (int)(version * 100 + 0.001);
    } else {
        (void)command_fail(command, command->span,
                           "there can be one '%s', with a version from 0.00 to 99.99",
                           command->operation->text);
    }
    for (size_t i = 1; i <= SDSC_TEXTS; i++) {
        Expr *text = wla_operand(command);
        if (!text) {
            return;
        }
        if (text->kind != EXPR_STRING) {
            (void)bind_expr(&assembler->resolver, text, command->line);
        }
        header->texts[i % SDSC_TEXTS] = expr_copy(assembler->arena, text);
    }
    header->sdsc_span = command->span;
}

static Statement *add_bytes(WlaMemory *memory, Span span, uint32_t position, const void *bytes,
                            uint32_t size) {
    Bank *bank = wla_bank_at(memory, position);
    const Block block = {.placing = PLACING_HEADER,
                         .bank = bank,
                         .slot = &memory->slots[0],
                         .offset = position - bank->position};
    (void)wla_begin_block(memory, NULL, span, block);
    Statement *statement = data_add(&memory->assembler->resolver, span.line, size);
    memcpy(statement->bytes, bytes, size);
    wla_end_block(memory, span.line);
    return statement;
}

// A text goes anywhere in bank 0 but at its very start, since a pointer of 0 would mean none.
static Expr address_of_text(WlaMemory *memory, Span span, const Expr *text) {
    Assembler *assembler = memory->assembler;
    if (text->kind != EXPR_STRING) {
        return *text;
    }
    if (text->string.size == 0) {
        return expr_of_number(UINT16_MAX);
    }
    (void)wla_begin_block(memory, names_intern_string(&assembler->language.names, "SDSC text"),
                          span,
                          (Block){.placing = PLACING_SEMIFREE,
                                  .bank = memory->banks.items[0],
                                  .slot = &memory->slots[0],
                                  .offset = 1,
                                  .alignment = 1});
    const Expr address = layout_here(&assembler->resolver);
    memcpy(data_add(&assembler->resolver, span.line, text->string.size + 1)->bytes,
           text->string.bytes, text->string.size);
    wla_end_block(memory, span.line);
    return address;
}

static uint8_t in_bcd(int number) {
    return (uint8_t)(number / 10 % 10 << 4 | number % 10);
}

static void add_sdsc_tag(WlaMemory *memory, const Header *header) {
    Assembler *assembler = memory->assembler;
    const struct tm now = host_calendar_time(assembler->parser.time, assembler->parser.time_is_utc);
    const int year = now.tm_year + 1900;
    const uint8_t bytes[HEADER_SIZE] = {'S',
                                        'D',
                                        'S',
                                        'C',
                                        in_bcd(header->version / 100),
                                        in_bcd(header->version),
                                        in_bcd(now.tm_mday),
                                        in_bcd(now.tm_mon + 1),
                                        in_bcd(year),
                                        in_bcd(year / 100)};
    Statement *tag = add_bytes(memory, header->sdsc_span, (uint32_t)header->position - HEADER_SIZE,
                               bytes, sizeof bytes);
    for (uint32_t i = 0; i < SDSC_TEXTS; i++) {
        Expr address = address_of_text(memory, header->sdsc_span, header->texts[i]);
        fixup_add(&assembler->resolver, tag,
                  (Fixup){.expr = &address, .position = SDSC_POINTERS_AT + 2 * i, .width = 2});
    }
}

static bool has_own_byte(const WlaMemory *memory, uint32_t position) {
    const Bank *bank = wla_bank_at(memory, position);
    const uint32_t offset = position - bank->position;
    for (size_t i = 0; i < memory->blocks.count; i++) {
        const Block *block = memory->blocks.items[i];
        const bool is_fixed = block->section->is_fixed && block->placing != PLACING_BACKGROUND;
        if (is_fixed && block->bank == bank && offset - block->offset < block->size) {
            return true;
        }
    }
    return bank->taken && bank->taken[offset];
}

void wla_add_header(WlaMemory *memory) {
    Assembler *assembler = memory->assembler;
    Header *header = assembler_state(assembler, &header_kind);
    const uint32_t rom_size = wla_rom_size(memory);
    if (!header->span.line) {
        return;
    }
    // The header ends the first 32 KB, or else the first 16 or 8.
    uint32_t end = 32 * KILOBYTE;
    int32_t size_code = 0xC;
    for (; end > rom_size && size_code > 0xA; size_code--) {
        end /= 2;
    }
    if (header->position == 0) {
        header->position = (int32_t)end - HEADER_SIZE;
    }
    const uint32_t start = (uint32_t)header->position;
    if (start + HEADER_SIZE > rom_size) {
        (void)report_error(assembler->diagnostics, header->span,
                           "the header is at %04Xh, but the ROM has only %u bytes", start,
                           rom_size);
        return;
    }
    uint8_t *fields = header->fields;
    if (!header->has_size_code) {
        set_half(&fields[REGION_AT], size_code, 0);
    }
    if (header->has_fields) {
        (void)add_bytes(memory, header->span, start + RESERVED_AT, fields + RESERVED_AT,
                        HEADER_SIZE - RESERVED_AT);
    } else if (!has_own_byte(memory, start + REGION_AT)) {
        set_half(&fields[REGION_AT], EXPORT_REGION, 4);
        (void)add_bytes(memory, header->span, start + REGION_AT, fields + REGION_AT, 1);
    }
    if (header->has_tag) {
        (void)add_bytes(memory, header->span, start, "TMR SEGA", RESERVED_AT);
    }
    header->checksum =
        add_bytes(memory, header->span, start + CHECKSUM_AT, fields + CHECKSUM_AT, 2);
    if (header->sdsc_span.line) {
        add_sdsc_tag(memory, header);
    }
}
