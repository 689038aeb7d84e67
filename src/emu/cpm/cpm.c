// CP/M is imitated on the host, so that no copy of the real system is needed. cpm_boot fills in the
// memory that programs look at: the zero page, the BIOS jump table and the disk parameters. Each
// entry point holds an unassigned ED opcode and a RET. When the CPU executes that opcode, cpm_trap
// finds the call in one of the two tables below and runs its C function.
//
// The console calls are in console_calls.c. The file calls are in file_calls.c, which keeps the
// program's file control blocks and leaves the files themselves to drives.c.
#include "emu/cpm/cpm.h"

#include "base/vector.h"
#include "emu/cpm/calls.h"

#include <ctype.h>

enum {
    WARM_BOOT_JUMP = 0x0000,
    IO_BYTE = 0x0003,
    BDOS_JUMP = 0x0005,
    FIRST_FCB = 0x005C,
    SECOND_FCB = 0x006C,
    COMMAND_TAIL = 0x0080, // This is also the default DMA buffer.
    BDOS_ENTRY = CPM_PROGRAM_END + 6,
    STACK_TOP = 0xFD00,
    ALLOCATION_MAP = 0xFD00,
    BIOS_JUMPS = 0xFF00,
    BIOS_ENTRIES = 0xFF80, // These lie apart from the jumps, which programs read and patch.
    DISK_PARAMETERS = 0xFFF0,
};

enum { OPCODE_JP = 0xC3, OPCODE_RET = 0xC9, PREFIX_ED = 0xED, OPCODE_TRAP = Z80_HOST_CALL };
enum { ENTRY_SIZE = 3, BIOS_WARM_BOOT = 1, VERSION_2_2 = 0x22, GET_USER = 0xFF };
enum { FIRST_FAILURE_CODE = 0xFF00, GET_RETURN_CODE = 0xFFFF, PRINTER_READY = 0xFF };

static uint16_t warm_boot(Cpm *cpm, uint16_t argument) {
    (void)argument;
    run_end(cpm->run, ENDING_DONE);
    return 0;
}

static uint16_t get_io_byte(Cpm *cpm, uint16_t argument) {
    (void)argument;
    return cpm->cpu->memory[IO_BYTE];
}

static uint16_t set_io_byte(Cpm *cpm, uint16_t argument) {
    cpm->cpu->memory[IO_BYTE] = (uint8_t)argument;
    return 0;
}

static uint16_t reset_disks(Cpm *cpm, uint16_t argument) {
    (void)argument;
    cpm->dma = COMMAND_TAIL;
    cpm->drive = 0;
    cpm->drives.read_only = 0;
    return 0;
}

static uint16_t reset_drives(Cpm *cpm, uint16_t argument) {
    cpm->drives.read_only &= (uint16_t)~argument;
    return 0;
}

static uint16_t protect_drive(Cpm *cpm, uint16_t argument) {
    (void)argument;
    cpm->drives.read_only |= (uint16_t)(1U << cpm->drive);
    return 0;
}

static uint16_t protected_drives(Cpm *cpm, uint16_t argument) {
    (void)argument;
    return cpm->drives.read_only;
}

static uint16_t select_drive(Cpm *cpm, uint16_t argument) {
    cpm->drive = argument & 0x0F;
    return 0;
}

static uint16_t current_drive(Cpm *cpm, uint16_t argument) {
    (void)argument;
    return cpm->drive;
}

static uint16_t drives_in_use(Cpm *cpm, uint16_t argument) {
    (void)argument;
    return (uint16_t)(1U | 1U << cpm->drive);
}

// The user is remembered, but all users see the same files.
static uint16_t get_or_set_user(Cpm *cpm, uint16_t argument) {
    if ((uint8_t)argument == GET_USER) {
        return cpm->user;
    }
    cpm->user = argument & 0x1F;
    return 0;
}

static uint16_t set_dma(Cpm *cpm, uint16_t argument) {
    cpm->dma = argument;
    return 0;
}

// CP/M 3 takes the codes from FF00h up for failures. Programs written for other hosts pass a plain
// exit status instead, below 256.
static uint16_t get_or_set_return_code(Cpm *cpm, uint16_t argument) {
    if (argument == GET_RETURN_CODE) {
        return cpm->return_code;
    }
    cpm->return_code = argument;
    if (argument == FIRST_FAILURE_CODE) {
        cpm->run->exit_status = 1;
    } else {
        const bool is_status = argument > FIRST_FAILURE_CODE || argument <= UINT8_MAX;
        cpm->run->exit_status = is_status ? (uint8_t)argument : 0;
    }
    return 0;
}

// A call with neither code nor a fixed result is not supported.
typedef struct Service {
    const char *name;
    CpmCall *call;
    bool is_fixed;
    bool uses_host; // It reaches files or the printer, which cannot be undone.
    uint16_t result;
} Service;

// clang-format off
#define CALL(function) .call = (function)
#define HOST(function) .call = (function), .uses_host = true
#define FIXED(value)   .is_fixed = true, .result = (value)
#define UNSUPPORTED    .call = NULL

static const Service BDOS_SERVICES[] = {
    [0]  = {"system reset",                CALL(warm_boot)},
    [1]  = {"console input",               CALL(cpm_console_read_and_echo)},
    [2]  = {"console output",              CALL(cpm_console_write)},
    [3]  = {"reader input",                FIXED(CPM_END_OF_TEXT)},
    [4]  = {"punch output",                HOST(cpm_punch_write)},
    [5]  = {"list output",                 HOST(cpm_printer_write)},
    [6]  = {"direct console I/O",          CALL(cpm_console_direct)},
    [7]  = {"get I/O byte",                CALL(get_io_byte)},
    [8]  = {"set I/O byte",                CALL(set_io_byte)},
    [9]  = {"print string",                CALL(cpm_console_write_string)},
    [10] = {"read console buffer",         CALL(cpm_console_read_line)},
    [11] = {"get console status",          CALL(cpm_console_status)},
    [12] = {"return version number",       FIXED(VERSION_2_2)},
    [13] = {"reset disk system",           CALL(reset_disks)},
    [14] = {"select disk",                 CALL(select_drive)},
    [15] = {"open file",                   HOST(cpm_file_open)},
    [16] = {"close file",                  HOST(cpm_file_exists)}, // Writes are not buffered.
    [17] = {"search for first",            HOST(cpm_file_search_first)},
    [18] = {"search for next",             HOST(cpm_file_search_next)},
    [19] = {"delete file",                 HOST(cpm_file_delete)},
    [20] = {"read sequential",             HOST(cpm_file_read)},
    [21] = {"write sequential",            HOST(cpm_file_write)},
    [22] = {"make file",                   HOST(cpm_file_make)},
    [23] = {"rename file",                 HOST(cpm_file_rename)},
    [24] = {"return login vector",         CALL(drives_in_use)},
    [25] = {"return current disk",         CALL(current_drive)},
    [26] = {"set DMA address",             CALL(set_dma)},
    [27] = {"get allocation address",      FIXED(ALLOCATION_MAP)},
    [28] = {"write protect disk",          CALL(protect_drive)},
    [29] = {"get read-only vector",        CALL(protected_drives)},
    [30] = {"set file attributes",         HOST(cpm_file_exists)}, // Attributes are not kept.
    [31] = {"get disk parameters",         FIXED(DISK_PARAMETERS)},
    [32] = {"get or set user code",        CALL(get_or_set_user)},
    [33] = {"read random",                 HOST(cpm_file_read_random)},
    [34] = {"write random",                HOST(cpm_file_write_random)},
    [35] = {"compute file size",           HOST(cpm_file_size)},
    [36] = {"set random record",           HOST(cpm_file_set_random)},
    [37] = {"reset drive",                 CALL(reset_drives)},
    [40] = {"write random with zero fill", HOST(cpm_file_write_random)},
    // Programs make these CP/M 3 and ZSDOS calls without a version check, as CP/M 2.2 returns 0.
    [45]  = {"set error mode",             FIXED(0)},
    [48]  = {"flush, or get DOS version",  FIXED(0)},
    [102] = {"read file date stamps",      FIXED(0)},
    [108] = {"get or set return code",     CALL(get_or_set_return_code)},
    [109] = {"set console mode",           FIXED(0)},
};

static const Service BIOS_SERVICES[] = {
    {"BOOT",    CALL(warm_boot)},
    {"WBOOT",   CALL(warm_boot)},
    {"CONST",   CALL(cpm_console_status)},
    {"CONIN",   CALL(cpm_console_read)},
    {"CONOUT",  CALL(cpm_console_write)},
    {"LIST",    HOST(cpm_printer_write)},
    {"PUNCH",   HOST(cpm_punch_write)},
    {"READER",  FIXED(CPM_END_OF_TEXT)},
    {"HOME",    UNSUPPORTED},
    {"SELDSK",  UNSUPPORTED},
    {"SETTRK",  UNSUPPORTED},
    {"SETSEC",  UNSUPPORTED},
    {"SETDMA",  UNSUPPORTED},
    {"READ",    UNSUPPORTED},
    {"WRITE",   UNSUPPORTED},
    {"LISTST",  FIXED(PRINTER_READY)},
    {"SECTRAN", UNSUPPORTED},
};

// Some programs work out sizes from the disk parameters. These describe a disk of 8 MB.
static const uint8_t DISK_PARAMETER_BLOCK[] = {
    64, 0,      // records a track
    4, 15, 0,   // blocks of 2 KB, and one extent a directory entry
    0xFF, 0x0F, // the last block
    0xFF, 0x03, // the last directory entry
    0xFF, 0xFF, // the blocks that the directory takes
    0, 0,       // directory entries to check for a changed disk
    0, 0,       // reserved tracks
};
// clang-format on

static void put_jump(Z80 *cpu, size_t address, size_t target) {
    cpu->memory[address] = OPCODE_JP;
    z80_write_word(cpu, (uint16_t)(address + 1), (uint16_t)target);
}

static void put_entry(Z80 *cpu, size_t jump, size_t entry) {
    static const uint8_t code[ENTRY_SIZE] = {PREFIX_ED, OPCODE_TRAP, OPCODE_RET};
    memcpy(cpu->memory + entry, code, sizeof code);
    put_jump(cpu, jump, entry);
}

// Parses the first word of `text` into an FCB, and returns the text that follows that word.
static const char *put_fcb(Z80 *cpu, size_t address, const char *text) {
    CpmName name;
    text = cpm_name_parse(text, &cpu->memory[address], &name);
    memcpy(cpu->memory + address + 1, name.text, CPM_NAME_SIZE);
    return text + strcspn(text, " ");
}

static void put_command_tail(Z80 *cpu, const char *tail) {
    const char *rest = put_fcb(cpu, FIRST_FCB, tail);
    put_fcb(cpu, SECOND_FCB, rest);
    size_t length = strlen(tail);
    if (length > CPM_MAX_TAIL) {
        length = CPM_MAX_TAIL;
    }
    cpu->memory[COMMAND_TAIL] = (uint8_t)length;
    for (size_t i = 0; i < length; i++) {
        cpu->memory[COMMAND_TAIL + 1 + i] = (uint8_t)toupper((unsigned char)tail[i]);
    }
}

void cpm_boot(Cpm *cpm, const char *tail) {
    Z80 *cpu = cpm->cpu;
    put_jump(cpu, WARM_BOOT_JUMP, BIOS_JUMPS + BIOS_WARM_BOOT * ENTRY_SIZE);
    put_entry(cpu, BDOS_JUMP, BDOS_ENTRY);
    for (size_t i = 0; i < COUNT_OF(BIOS_SERVICES); i++) {
        put_entry(cpu, BIOS_JUMPS + i * ENTRY_SIZE, BIOS_ENTRIES + i * ENTRY_SIZE);
    }
    memcpy(cpu->memory + DISK_PARAMETERS, DISK_PARAMETER_BLOCK, sizeof DISK_PARAMETER_BLOCK);
    put_command_tail(cpu, tail);
    reset_disks(cpm, 0);
    cpu->sp = STACK_TOP;
    z80_push(cpu, WARM_BOOT_JUMP);
}

// A result comes back in HL, and again in B and A. A call that ends the run does not return.
static void serve(Cpm *cpm, const char *system, unsigned number, const Service *service,
                  Z80Pair argument) {
    Z80 *cpu = cpm->cpu;
    uint16_t result = service->result;
    if (service->uses_host && cpm->only_console) {
        run_end(cpm->run, ENDING_DONE);
    } else if (service->call) {
        result = service->call(cpm, z80_pair(cpu, argument));
    } else if (!service->is_fixed) {
        run_fail(cpm->run, "%s function %u (%s) is not supported; it would return to %04Xh", system,
                 number, service->name ? service->name : "not in CP/M 2.2",
                 z80_read_word(cpu, cpu->sp));
    }
    cpm->has_been_called = true;
    if (run_continues(cpm->run)) {
        z80_set_pair(cpu, Z80_HL, result);
        cpu->a = cpu->l;
        cpu->b = cpu->h;
    }
}

void cpm_trap(Cpm *cpm, uint8_t opcode) {
    const unsigned address = (uint16_t)(cpm->cpu->pc - 2);
    if (opcode != OPCODE_TRAP) {
        return;
    }
    if (address == BDOS_ENTRY) {
        const uint8_t number = cpm->cpu->c;
        const Service service =
            number < COUNT_OF(BDOS_SERVICES) ? BDOS_SERVICES[number] : (Service){0};
        serve(cpm, "BDOS", number, &service, Z80_DE);
    } else if (address >= BIOS_ENTRIES &&
               address < BIOS_ENTRIES + COUNT_OF(BIOS_SERVICES) * ENTRY_SIZE) {
        const unsigned number = (address - BIOS_ENTRIES) / ENTRY_SIZE;
        serve(cpm, "BIOS", number, &BIOS_SERVICES[number], Z80_BC);
    }
}
