#include "cli/zedrun/options.h"

#include "base/limits.h"
#include "base/number.h"
#include "cli/zedrun/report.h"
#include "emu/load/cartridge.h"
#include "output/format/format.h"

#include <ctype.h>
#include <getopt.h>
#include <inttypes.h>
#include <strings.h>

enum { DEFAULT_DUMP_COUNT = 16 };

// Options that have no letter get codes above those of all characters.
enum {
    OPTION_LOAD = UINT8_MAX + 1,
    OPTION_START,
    OPTION_CPU,
    OPTION_DRIVE,
    OPTION_PRINTER,
    OPTION_ROM,
    OPTION_CONSOLE,
    OPTION_ACIA,
    OPTION_EXIT_PORT,
    OPTION_TIMER,
    OPTION_VECTOR,
    OPTION_CLOCK,
    OPTION_RAW_INPUT,
    OPTION_DUMP,
    OPTION_VERSION,
};

static const struct option LONG_OPTIONS[] = {
    {"format", required_argument, NULL, 'f'},
    {"machine", required_argument, NULL, 'm'},
    {"cpu", required_argument, NULL, OPTION_CPU},
    {"load", required_argument, NULL, OPTION_LOAD},
    {"start", required_argument, NULL, OPTION_START},
    {"directory", required_argument, NULL, 'd'},
    {"drive", required_argument, NULL, OPTION_DRIVE},
    {"printer", required_argument, NULL, OPTION_PRINTER},
    {"rom", required_argument, NULL, OPTION_ROM},
    {"console", required_argument, NULL, OPTION_CONSOLE},
    {"acia", required_argument, NULL, OPTION_ACIA},
    {"exit-port", required_argument, NULL, OPTION_EXIT_PORT},
    {"timer", required_argument, NULL, OPTION_TIMER},
    {"vector", required_argument, NULL, OPTION_VECTOR},
    {"clock", required_argument, NULL, OPTION_CLOCK},
    {"raw-input", no_argument, NULL, OPTION_RAW_INPUT},
    {"limit", required_argument, NULL, 'l'},
    {"trace", no_argument, NULL, 't'},
    {"symbols", required_argument, NULL, 's'},
    {"registers", no_argument, NULL, 'r'},
    {"dump", required_argument, NULL, OPTION_DUMP},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, OPTION_VERSION},
    {0},
};

void run_options_print_help(void) {
    (void)fputs("Usage: zedrun [options] PROGRAM [ARGUMENT...]\n"
                "Run a Z80 program: a CP/M .com file, Intel HEX, a raw binary, a snapshot or a\n"
                "cartridge.\n"
                "\n"
                "Loading\n"
                "  -f, --format NAME         com, hex, bin, sna or nex; default: from the\n"
                "                            extension, else bin\n"
                "  -m, --machine NAME        cpm, bare, or with pages: zx128, next, cpc6128,\n"
                "                            sms, msx-ascii8, msx-ascii16, msx-konami,\n"
                "                            rc2014-512 or z180; default: cpm at 0100h, unless\n"
                "                            there is a ROM, a console, an ACIA or a timer\n"
                "      --cpu NAME            z80, 8080, z180, z80n or r800; default: as the\n"
                "                            machine has, else z80\n"
                "      --load ADDRESS        where a raw binary goes; default 0, or 0100h\n"
                "      --start ADDRESS       default: as the file says, else its first byte\n"
                "  -d, --directory DIR       the files that a CP/M program sees; default .\n"
                "      --drive LETTER=DIR    give one CP/M drive a directory of its own\n"
                "      --printer FILE        add what a CP/M program lists to FILE\n"
                "\n"
                "Devices\n"
                "      --rom SIZE            make the first SIZE bytes of memory read-only\n"
                "      --console PORT        OUT prints a byte, IN waits for one\n"
                "      --acia PORT           a 6850 at PORT and PORT+1; 0x80 on an RC2014\n"
                "      --exit-port PORT      OUT ends the run, with the byte as exit status\n"
                "      --timer T-STATES      interrupt with this period\n"
                "      --vector BYTE         on the bus in an interrupt; default 0xFF\n"
                "      --clock HZ            run in real time, not at full speed\n"
                "      --raw-input           keep LF as LF, pass Ctrl-C on; Ctrl-] ends the run\n"
                "\n"
                "Watching, on standard error\n"
                "  -l, --limit T-STATES      stop after this many, with exit status 3\n"
                "  -t, --trace               show each instruction and the registers before it\n"
                "  -s, --symbols FILE        names for the trace and for any ADDRESS\n"
                "  -r, --registers           show the registers and T-states at the end\n"
                "      --dump ADDRESS[,SIZE] show memory at the end; default 16 bytes\n"
                "\n"
                "  -h, --help                show this text\n"
                "      --version             show the version\n"
                "\n"
                "Numbers are decimal, or hexadecimal as in 0x80 or 80h. A SIZE may end in K.\n"
                "Exit status: 0 the program ended, 1 an error, 2 wrong usage, 3 the limit.\n",
                stdout);
}

static bool parse_number(const char *option, const char *text, uint64_t least, uint64_t most,
                         uint64_t *value) {
    if (!number_read(text, strlen(text), value) || *value < least || *value > most) {
        return zedrun_error("%s takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'", option,
                            least, most, text);
    }
    return true;
}

static bool parse_t_states(const char *option, const char *text, uint64_t *t_states) {
    return parse_number(option, text, 1, INT64_MAX, t_states);
}

static bool parse_byte(const char *option, const char *text, uint8_t *byte) {
    uint64_t value = 0;
    const bool valid = parse_number(option, text, 0, UINT8_MAX, &value);
    *byte = (uint8_t)value;
    return valid;
}

static bool parse_size(const char *option, const char *text, uint32_t most, uint32_t *size) {
    if (!number_read_size(text, most, size)) {
        return zedrun_error("%s takes a size from 1 to %" PRIu32 "K, not '%s'", option,
                            most / KILOBYTE, text);
    }
    return true;
}

static bool parse_port(const char *option, const char *text, Port *port) {
    port->used = true;
    return parse_byte(option, text, &port->number);
}

static bool parse_dump(RunOptions *options, Arena *arena, const char *text) {
    const size_t length = strcspn(text, ",");
    RunDump dump = {.address.text = arena_copy(arena, text, length), .count = DEFAULT_DUMP_COUNT};
    if (text[length] && !parse_size("--dump", text + length + 1, Z80_MEMORY_SIZE, &dump.count)) {
        return false;
    }
    VECTOR_PUSH(arena, &options->dumps, dump);
    return true;
}

static ProgramFormat format_named(const char *name) {
    static const struct {
        const char *name;
        ProgramFormat format;
    } formats[] = {{"com", PROGRAM_COM},  {"hex", PROGRAM_HEX},    {"ihx", PROGRAM_HEX},
                   {"ihex", PROGRAM_HEX}, {"bin", PROGRAM_BINARY}, {"sna", PROGRAM_SNA},
                   {"nex", PROGRAM_NEX}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcasecmp(name, formats[i].name) == 0) {
            return formats[i].format;
        }
    }
    return PROGRAM_BY_NAME;
}

static bool parse_format(const char *text, ProgramFormat *format) {
    *format = format_named(text);
    if (*format == PROGRAM_BY_NAME) {
        return zedrun_error("--format takes com, hex, bin, sna or nex, not '%s'", text);
    }
    return true;
}

static bool parse_system(RunOptions *options, const char *text) {
    options->has_system = machine_named(text, &options->system);
    return options->has_system ||
           zedrun_error("--machine takes %s, not '%s'", machine_names(), text);
}

// B=DIR or B:=DIR
static bool parse_drive(RunOptions *options, const char *text) {
    const unsigned drive = (unsigned)toupper((unsigned char)*text) - 'A';
    const size_t length = drive < CPM_DRIVE_COUNT && text[1] == ':' ? 2 : 1;
    if (drive >= CPM_DRIVE_COUNT || text[length] != '=' || !text[length + 1]) {
        return zedrun_error("--drive takes a letter from A to P and a directory, as in B=work, "
                            "not '%s'",
                            text);
    }
    options->drives[drive] = text + length + 1;
    options->has_drive = true;
    return true;
}

static bool parse_cpu(const char *text, IsaCpu *cpu) {
    for (*cpu = CPU_Z80; *cpu < CPU_COUNT; (*cpu)++) {
        if (strcasecmp(text, ISA_CPU_NAMES[*cpu]) == 0) {
            return true;
        }
    }
    return zedrun_error("--cpu takes z80, 8080, z180, z80n or r800, not '%s'", text);
}

static bool apply_option(RunOptions *options, Arena *arena, int option, const char *value) {
    MachineConfig *machine = &options->machine;
    switch (option) {
    case 'f':
        return parse_format(value, &options->format);
    case 'm':
        return parse_system(options, value);
    case OPTION_DRIVE:
        return parse_drive(options, value);
    case OPTION_CPU:
        options->has_cpu = true;
        return parse_cpu(value, &options->cpu);
    case OPTION_ROM:
        return parse_size("--rom", value, MEGABYTE, &options->rom_size);
    case OPTION_CONSOLE:
        return parse_port("--console", value, &machine->console_port);
    case OPTION_ACIA:
        return parse_port("--acia", value, &machine->acia_port);
    case OPTION_EXIT_PORT:
        return parse_port("--exit-port", value, &machine->exit_port);
    case OPTION_TIMER:
        return parse_t_states("--timer", value, &machine->timer_period);
    case OPTION_VECTOR:
        return parse_byte("--vector", value, &machine->vector);
    case OPTION_CLOCK:
        return parse_t_states("--clock", value, &machine->clock_hz);
    case 'l':
        return parse_t_states("--limit", value, &machine->limit);
    case OPTION_DUMP:
        return parse_dump(options, arena, value);
    case OPTION_LOAD:
        options->load.text = value;
        break;
    case OPTION_START:
        options->start.text = value;
        break;
    case 'd':
        options->drives[0] = value;
        options->has_drive = true;
        break;
    case OPTION_PRINTER:
        options->printer = value;
        break;
    case 's':
        VECTOR_PUSH(arena, &options->symbol_files, value);
        break;
    case OPTION_RAW_INPUT:
        options->raw_input = true;
        break;
    case 't':
        options->trace = true;
        break;
    case 'r':
        options->registers = true;
        break;
    case 'h':
        options->action = RUN_HELP;
        break;
    case OPTION_VERSION:
        options->action = RUN_VERSION;
        break;
    default: // getopt_long has already printed what is wrong.
        (void)fputs("Try 'zedrun --help'.\n", stderr);
        return false;
    }
    return true;
}

static bool take_operands(RunOptions *options, Arena *arena, int count, char **operands) {
    if (count < 1) {
        return zedrun_error("no program to run; try 'zedrun --help'");
    }
    options->program = operands[0];
    Buffer tail = {.arena = arena};
    for (int i = 1; i < count; i++) {
        buffer_printf(&tail, " %s", operands[i]);
    }
    options->tail = buffer_string(&tail);
    if (tail.size > CPM_MAX_TAIL) {
        return zedrun_error("the arguments take %zu characters, but CP/M has room for %d",
                            tail.size, CPM_MAX_TAIL);
    }
    return true;
}

static bool ports_are_apart(const MachineConfig *machine) {
    const Port acia_data = {machine->acia_port.used, (uint8_t)(machine->acia_port.number + 1)};
    const Port ports[] = {machine->console_port, machine->exit_port, machine->acia_port, acia_data};
    for (size_t i = 0; i < COUNT_OF(ports); i++) {
        for (size_t j = 0; j < i; j++) {
            if (ports[i].used && ports[j].used && ports[i].number == ports[j].number) {
                return zedrun_error("two devices are at port %02Xh", ports[i].number);
            }
        }
    }
    return true;
}

// What zedasm writes for other machines has headers, which must not be run as code.
static bool is_other_format(const char *path) {
    const Format *format = format_by_extension(path);
    return format && format != format_by_name("bin");
}

static bool choose_format_by_extension(RunOptions *options) {
    const char *dot = strrchr(options->program, '.');
    options->format = format_named(dot ? dot + 1 : "");
    if (options->format != PROGRAM_BY_NAME) {
        return true;
    }
    if (is_other_format(options->program) &&
        cartridge_of_path(options->program) == CARTRIDGE_NONE) {
        return zedrun_error("a %s file cannot be run; -f bin takes it as raw bytes", dot);
    }
    options->format = PROGRAM_BINARY;
    options->may_be_hex = !options->load.text;
    return true;
}

// If the options do not decide, the choice waits until the program's load address is known.
static void choose_system(RunOptions *options) {
    static const MachineKind by_format[] = {
        [PROGRAM_COM] = MACHINE_CPM, [PROGRAM_SNA] = MACHINE_ZX128, [PROGRAM_NEX] = MACHINE_NEXT};
    const MachineConfig *machine = &options->machine;
    const bool has_own_hardware = machine->console_port.used || machine->acia_port.used ||
                                  machine->timer_period || options->rom_size;
    options->system = by_format[options->format];
    options->has_system = options->system != MACHINE_BARE || has_own_hardware;
}

// --load and --rom describe a machine of the user's own, and -f bin says that a ROM is just bytes.
static void choose_cartridge(RunOptions *options, bool has_format) {
    const CartridgeKind kind = cartridge_of_path(options->program);
    const bool is_plain =
        options->load.text || options->rom_size || (has_format && kind == CARTRIDGE_UNKNOWN);
    if (options->format == PROGRAM_BINARY && !is_plain) {
        options->cartridge = kind;
    }
}

static bool format_suits_system(const RunOptions *options) {
    const bool is_next = options->system == MACHINE_NEXT;
    if (options->format == PROGRAM_SNA && !is_next && options->system != MACHINE_ZX128) {
        return zedrun_error("a .sna file runs on the machines zx128 and next");
    }
    if (options->format == PROGRAM_NEX && !is_next) {
        return zedrun_error("a .nex file runs on the machine next");
    }
    return true;
}

static bool rom_suits_system(const RunOptions *options) {
    if (options->system == MACHINE_CPM) {
        return zedrun_error("--rom cannot be used with CP/M, which needs RAM at address 0");
    }
    if (options->system == MACHINE_Z180) {
        return options->rom_size % MACHINE_MODELS[MACHINE_Z180].page_size == 0 ||
               zedrun_error("--rom takes a multiple of 4K on the machine z180");
    }
    if (options->system != MACHINE_BARE) {
        return zedrun_error("--rom cannot be used with %s, whose hardware says what is ROM",
                            MACHINE_MODELS[options->system].name);
    }
    return options->rom_size <= Z80_MEMORY_SIZE ||
           zedrun_error("--rom takes a size from 1 to 64K, except on the machine z180");
}

static bool apply_defaults(RunOptions *options) {
    const bool has_format = options->format != PROGRAM_BY_NAME;
    if (!has_format && !choose_format_by_extension(options)) {
        return false;
    }
    if (!options->has_system) {
        choose_cartridge(options, has_format);
        choose_system(options);
    }
    if (!options->has_cpu) {
        options->cpu = machine_cpu(options->system);
    }
    if (options->format == PROGRAM_COM || options->system == MACHINE_CPM) {
        options->load.value = CPM_PROGRAM_START;
    }
    if (options->load.text && options->format != PROGRAM_BINARY) {
        return zedrun_error("--load is for a raw binary; this file has its own address");
    }
    if (options->rom_size && !rom_suits_system(options)) {
        return false;
    }
    return format_suits_system(options) && ports_are_apart(&options->machine);
}

bool run_options_parse(RunOptions *options, Arena *arena, int argc, char **argv) {
    *options = (RunOptions){.machine = {.vector = Z80_FLOATING_BUS, .limit = UINT64_MAX}};
    for (int option;
         (option = getopt_long(argc, argv, "f:m:d:l:ts:rh", LONG_OPTIONS, NULL)) >= 0;) {
        if (!apply_option(options, arena, option, optarg)) {
            return false;
        }
    }
    if (options->action != RUN_PROGRAM) {
        return true;
    }
    return take_operands(options, arena, argc - optind, argv + optind) && apply_defaults(options);
}

// Symbols are tried first, because a name such as `each` is also a hexadecimal number.
static bool resolve(const char *option, RunAddress *address, const SymbolFile *symbols) {
    if (!address->text || symbol_file_find(symbols, address->text, &address->value)) {
        return true;
    }
    uint64_t value = 0;
    if (!number_read(address->text, strlen(address->text), &value) || value >= Z80_MEMORY_SIZE) {
        return zedrun_error("%s takes an address up to FFFFh or a name from --symbols, not '%s'",
                            option, address->text);
    }
    address->value = (uint16_t)value;
    return true;
}

bool run_options_resolve(RunOptions *options, const SymbolFile *symbols) {
    for (size_t i = 0; i < options->dumps.count; i++) {
        if (!resolve("--dump", &options->dumps.items[i].address, symbols)) {
            return false;
        }
    }
    return resolve("--load", &options->load, symbols) &&
           resolve("--start", &options->start, symbols);
}
