// Saves are sorted by path, so that those for one file are together and in source order. Most
// replace the file; those for a tape or a disk add to it.
#include "output/format/saves.h"

#include "base/limits.h"
#include "output/format/copies.h"
#include "output/format/cpc/amsdos.h"
#include "output/format/cpc/cdt.h"
#include "output/format/cpc/dsk.h"
#include "output/format/cpc/machine.h"
#include "output/format/nex/nex.h"
#include "output/format/spectrum/plus3dos.h"
#include "output/format/spectrum/sna.h"
#include "output/format/spectrum/tap.h"
#include "output/format/spectrum/trdos.h"
#include "output/format/writers.h"

#include <stdlib.h>

enum { NOT_GIVEN = -1 }; // This lets a source skip one optional operand and give the next.

static const char TOO_LONG[] = "the header has room for a length of at most 65,535 bytes";
static const char NO_ENTRY[] = "it needs a start address, here or after END";

static int32_t number_or(const Save *save, size_t index, int32_t otherwise) {
    const bool is_given = index < save->number_count && save->numbers[index] != NOT_GIVEN;
    return is_given ? save->numbers[index] : otherwise;
}

static uint16_t word_or(const Save *save, size_t index, uint32_t otherwise) {
    return (uint16_t)number_or(save, index, (int32_t)otherwise);
}

static const char *check_numbers(const Save *save) {
    for (size_t i = 0; i < save->number_count; i++) {
        const int32_t number = number_or(save, i, 0);
        const bool is_amsdos_type = save->kind == SAVE_AMSDOS && i > 0;
        const bool is_byte =
            save->kind == SAVE_TAPE_HEADLESS || save->kind == SAVE_CDT_HEADLESS || is_amsdos_type;
        if (is_byte && (number < 0 || number > UINT8_MAX)) {
            return "a flag or a type is from 0 to 255";
        }
        if (number < INT16_MIN || number > UINT16_MAX) {
            return "an operand does not fit in 16 bits";
        }
    }
    return NULL;
}

static const char *add_hex(Buffer *out, const Save *save) {
    const int32_t entry = number_or(save, 0, NOT_GIVEN);
    const Image image = {.runs = &(Run){save->address, save->size, save->bytes},
                         .run_count = save->size ? 1 : 0,
                         .has_entry = entry != NOT_GIVEN,
                         .entry = (uint16_t)entry};
    return intel_hex_write(&image, &(FormatOptions){0}, out);
}

static const char *add_amsdos(Buffer *out, const Save *save) {
    amsdos_add_header(out, &(AmsdosHeader){.name = save->title,
                                           .repeats_size = save->title != NULL,
                                           .type = (uint8_t)number_or(save, 1, AMSDOS_BINARY),
                                           .load = (uint16_t)save->address,
                                           .size = (uint16_t)save->size,
                                           .entry = word_or(save, 0, 0)});
    buffer_add(out, save->bytes, save->size);
    return save->size > UINT16_MAX ? TOO_LONG : NULL;
}

static const char *add_to_cpc_disc(Buffer *out, const Save *save) {
    Buffer file = {.arena = out->arena};
    const char *problem = add_amsdos(&file, save);
    return problem ? problem : dsk_add_file(out, &file);
}

static const char *add_plus3dos(Buffer *out, const Save *save) {
    const int32_t type = number_or(save, 0, TAP_CODE);
    if (type < TAP_BASIC || type > TAP_CODE) {
        return "a +3DOS file's type is from 0 to 3";
    }
    const uint32_t usual_first[] = {[TAP_BASIC] = TAP_NO_PARAMETER,
                                    [TAP_NUMBERS] = UINT16_MAX,
                                    [TAP_CHARS] = UINT16_MAX,
                                    [TAP_CODE] = save->address};
    plus3dos_add_header(out, &(Plus3dosHeader){.type = (uint8_t)type,
                                               .size = (uint16_t)save->size,
                                               .parameter1 = word_or(save, 1, usual_first[type]),
                                               .parameter2 = word_or(save, 2, save->size)});
    buffer_add(out, save->bytes, save->size);
    return save->size > UINT16_MAX ? TOO_LONG : NULL;
}

// What the source has not set is as BASIC would have left it, so that the ROM can be called.
static const uint8_t *booted_ram(Arena *arena, const Save *save) {
    uint8_t *ram = arena_alloc(arena, SPECTRUM_RAM_SIZE);
    spectrum_boot(ram, spectrum_ramtop(save->device));
    for (size_t address = SPECTRUM_RAM; address < ADDRESS_SPACE; address++) {
        if (save->written[address]) {
            ram[address - SPECTRUM_RAM] = save->bytes[address];
        }
    }
    return ram;
}

static SpectrumMemory spectrum_memory(Arena *arena, const Save *save) {
    SpectrumMemory memory = {.ram = booted_ram(arena, save),
                             .is_128k = save->device->page_count >= SPECTRUM_PAGE_COUNT,
                             .top_page = (uint8_t)save->top_page};
    for (size_t page = 0; memory.is_128k && page < SPECTRUM_PAGE_COUNT; page++) {
        memory.pages[page] = save->pages + page * SPECTRUM_PAGE_SIZE;
    }
    return memory;
}

static bool lacks_entry(const Save *save, const Program *program) {
    return number_or(save, 0, NOT_GIVEN) == NOT_GIVEN && !program->has_entry;
}

static const char *add_whole_machine(Buffer *out, const Save *save, const Program *program) {
    if (!device_is_spectrum(save->device)) {
        return "this needs a DEVICE such as ZXSPECTRUM48 or ZXSPECTRUM128";
    }
    if (save->top_page >= SPECTRUM_PAGE_COUNT) {
        return "only pages 0 to 7 can be saved, and another is at C000h";
    }
    if (lacks_entry(save, program)) {
        return NO_ENTRY;
    }
    const uint16_t entry = word_or(save, 0, program->entry);
    if (save->kind == SAVE_SNAPSHOT) {
        spectrum_sna_add(out, save, entry);
        return NULL;
    }
    if (memchr(save->written + SPECTRUM_SCREEN_END, true,
               TAP_PROGRAM_START - SPECTRUM_SCREEN_END)) {
        return "the program has bytes from 5B00h to 5DFFh, where the tape's BASIC loader runs";
    }
    const SpectrumMemory memory = spectrum_memory(out->arena, save);
    return spectrum_tap_add_snapshot(out, save->path, &memory, entry);
}

static const char *add_tape_file(Buffer *out, const Save *save, TapType type, uint32_t usual_first,
                                 uint32_t usual_second) {
    const TapHeader header = {type, save->title ? save->title : "", word_or(save, 0, usual_first),
                              word_or(save, 1, usual_second)};
    return spectrum_tap_add_file(out, &header, save->bytes, save->size);
}

static const char *add_disk_file(Buffer *out, const Save *save) {
    TrdosFile file = {.name = save->title ? save->title : "",
                      .bytes = save->bytes,
                      .size = save->size,
                      .address = (uint16_t)save->address,
                      .autorun_line = number_or(save, 0, TRDOS_NONE),
                      .size_without_variables = number_or(save, 1, TRDOS_NONE)};
    if (*file.name == '|' || *file.name == '&') {
        file.mode = *file.name == '|' ? TRDOS_REPLACE : TRDOS_EXTEND;
        file.name++;
    }
    return trdos_add_file(out, &file);
}

static const char *add_to_cpc_tape(Buffer *out, const Save *save) {
    if (save->size == 0 || save->size > UINT16_MAX) {
        return "a length is from 1 to 65,535 bytes";
    }
    if (out->size == 0) {
        cdt_start(out);
    }
    if (save->kind != SAVE_CDT_HEADLESS) {
        const bool is_code = save->kind == SAVE_CDT_CODE;
        cdt_add_file(out, &(CdtFile){.name = save->title,
                                     .type = is_code ? CDT_BINARY : CDT_BASIC,
                                     .bytes = save->bytes,
                                     .size = (uint16_t)save->size,
                                     .address = (uint16_t)save->address,
                                     .entry = is_code ? word_or(save, 0, save->address) : 0});
        return NULL;
    }
    const uint8_t sync = (uint8_t)number_or(save, 0, CDT_SYNC_DATA);
    switch (number_or(save, 1, 0)) {
    case 0:
        cdt_add_record(out, sync, save->bytes, save->size);
        return NULL;
    case 1:
        return cdt_add_spectrum_block(out, sync, save->bytes, save->size);
    default:
        return "the format is 0 for the CPC's, or 1 for the Spectrum's";
    }
}

// Returns NULL, or what is wrong with the save.
static const char *add_save(Buffer *out, const Save *save, const Program *program) {
    switch (save->kind) {
    case SAVE_BINARY:
    case SAVE_PAGES:
        buffer_add(out, save->bytes, save->size);
        break;
    case SAVE_HEX:
        return add_hex(out, save);
    case SAVE_AMSDOS:
        return add_amsdos(out, save);
    case SAVE_CPC_DISC:
        return add_to_cpc_disc(out, save);
    case SAVE_PLUS3DOS:
        return add_plus3dos(out, save);
    case SAVE_SNAPSHOT:
    case SAVE_TAPE_PROGRAM:
        return add_whole_machine(out, save, program);
    case SAVE_CPC_SNAPSHOT:
        return lacks_entry(save, program)
                   ? NO_ENTRY
                   : cpc_add_snapshot(out, save, word_or(save, 0, program->entry));
    case SAVE_CPC_CARTRIDGE:
        return cpc_add_cartridge(out, save, number_or(save, 0, CPC_CARTRIDGE_PAGES));
    case SAVE_NEX:
        return "another directive saves to this file while SAVENEX has it open";
    case SAVE_TAPE_EMPTY:
        break;
    case SAVE_TAPE_BASIC:
        return add_tape_file(out, save, TAP_BASIC, TAP_NO_PARAMETER, save->size);
    case SAVE_TAPE_CODE:
        return add_tape_file(out, save, TAP_CODE, save->address, TAP_NO_PARAMETER);
    case SAVE_TAPE_NUMBERS:
        return add_tape_file(out, save, TAP_NUMBERS, 'A', TAP_NO_PARAMETER);
    case SAVE_TAPE_CHARS:
        return add_tape_file(out, save, TAP_CHARS, 'A', TAP_NO_PARAMETER);
    case SAVE_TAPE_HEADLESS:
        return spectrum_tap_add_block(out, (uint8_t)number_or(save, 0, TAP_FLAG_DATA), save->bytes,
                                      save->size);
    case SAVE_DISK_EMPTY:
        trdos_format(out, save->title);
        break;
    case SAVE_DISK_FILE:
        return add_disk_file(out, save);
    case SAVE_HOBETA:
        return trdos_add_hobeta(out,
                                &(TrdosFile){.name = save->title,
                                             .bytes = save->bytes,
                                             .size = (uint32_t)save->numbers[0],
                                             .address = (uint16_t)save->address,
                                             .size_without_variables = TRDOS_NONE},
                                save->size);
    case SAVE_CDT_EMPTY:
        cdt_start(out);
        break;
    case SAVE_CDT_BASIC:
    case SAVE_CDT_CODE:
    case SAVE_CDT_HEADLESS:
        return add_to_cpc_tape(out, save);
    case SAVE_TAPE_COPY:
        return copies_add_tape_block(out, save, program);
    case SAVE_HEX_COPY:
        return copies_add_hex(out, save, program);
    case SAVE_EXPORT:
        buffer_printf(out, "%s: EQU 0x%08X\n", save->title,
                      (unsigned)(int32_t)save->symbol->value.number);
        break;
    }
    return NULL;
}

static bool appends(const Save *save) {
    return (save->kind >= SAVE_TAPE_BASIC && save->kind <= SAVE_TAPE_HEADLESS) ||
           (save->kind >= SAVE_CDT_BASIC && save->kind <= SAVE_TAPE_COPY) ||
           save->kind == SAVE_DISK_FILE || save->kind == SAVE_CPC_DISC ||
           save->kind == SAVE_EXPORT || (save->kind == SAVE_NEX && save->nex_step != NEX_STEP_OPEN);
}

static const char *start_from_old_file(Buffer *out, const Save *save, const FileSystem *files) {
    const FileContents old = files->read(files, out->arena, save->path, false);
    if (old.data) {
        buffer_add(out, old.data, old.size);
        return NULL;
    }
    if (!old.missing) {
        return old.problem;
    }
    return save->kind == SAVE_DISK_FILE ? "there is no such disk; EMPTYTRD makes one" : NULL;
}

// A 48K snapshot keeps its entry point on the stack, which moves to the screen if code covers it.
static void check_screen(const Buffer *snapshot, const Save *save, Diagnostics *diagnostics) {
    const uint8_t *ram = (const uint8_t *)snapshot->data + SNA_HEADER_SIZE;
    for (size_t i = 0; i < sizeof(uint16_t); i++) {
        if (save->written[SPECTRUM_RAM + i] && ram[i] != save->bytes[SPECTRUM_RAM + i]) {
            (void)report_warning(diagnostics, WARNING_OVERLAP, save->span,
                                 "code covers the stack, so the entry point replaces two bytes at "
                                 "4000h; give the DEVICE a RAMTOP");
            return;
        }
    }
}

static OutputFile build_file(const Save *const *saves, size_t count, const Program *program,
                             const FileSystem *files, Diagnostics *diagnostics) {
    size_t first = count - 1;
    while (first > 0 && appends(saves[first])) {
        first--;
    }
    const Save *save = saves[first];
    OutputFile file = {save->path, {.arena = diagnostics->arena}, true, save->span};
    const bool continues_old_file = appends(save) && save->kind != SAVE_EXPORT;
    const char *problem =
        continues_old_file ? start_from_old_file(&file.contents, save, files) : NULL;
    if (save->kind == SAVE_NEX && !problem) {
        problem = nex_add_saves(&file.contents, saves + first, count - first, program, &save);
        first = count;
    }
    for (size_t i = first; i < count && !problem; i++) {
        save = saves[i];
        problem = check_numbers(save);
        if (!problem) {
            problem = add_save(&file.contents, save, program);
        }
        if (file.contents.size > LIMIT_FILE_SIZE || diagnostics->arena->total > LIMIT_MEMORY) {
            report_fatal(diagnostics, save->span, "the saved files are larger than the limit");
            break;
        }
    }
    if (problem) {
        report_error(diagnostics, save->span, "cannot save to '%s': %s", save->path, problem);
    } else if (save->kind == SAVE_SNAPSHOT) {
        check_screen(&file.contents, save, diagnostics);
    }
    return file;
}

static int compare_saves(const void *left, const void *right) {
    const Save *first = *(const Save *const *)left;
    const Save *second = *(const Save *const *)right;
    const int order = strcmp(first->path, second->path);
    if (order != 0 || first == second) {
        return order;
    }
    return first < second ? -1 : 1;
}

void saves_build(const Program *program, const FileSystem *files, Diagnostics *diagnostics,
                 OutputFiles *out) {
    const size_t count = program->saves.count;
    const Save **sorted = ARENA_ARRAY(diagnostics->arena, const Save *, count);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = &program->saves.items[i];
    }
    qsort(sorted, count, sizeof *sorted, compare_saves);
    for (size_t first = 0, end = 0; first < count && !diagnostics->stopped; first = end) {
        while (end < count && strcmp(sorted[first]->path, sorted[end]->path) == 0) {
            end++;
        }
        VECTOR_PUSH(diagnostics->arena, out,
                    build_file(sorted + first, end - first, program, files, diagnostics));
    }
}
