// Parses zedrun's command line. That takes two steps, because an address may be the name of a
// symbol, and the symbol files are themselves named by options.
#ifndef CLI_ZEDRUN_OPTIONS_H
#define CLI_ZEDRUN_OPTIONS_H

#include "emu/load/cartridge.h"
#include "emu/machine/machine.h"

typedef enum { RUN_PROGRAM, RUN_HELP, RUN_VERSION } RunAction;
typedef enum {
    PROGRAM_BY_NAME,
    PROGRAM_COM,
    PROGRAM_HEX,
    PROGRAM_BINARY,
    PROGRAM_SNA,
    PROGRAM_NEX
} ProgramFormat;

// A number or a symbol, whose value is filled in once the symbol files are read.
typedef struct RunAddress {
    const char *text; // This is NULL if the option was not given.
    uint16_t value;
} RunAddress;

typedef struct RunDump {
    RunAddress address;
    uint32_t count;
} RunDump;

typedef struct RunOptions {
    RunAction action;
    const char *program;
    const char *tail; // These are the program's arguments, joined into a CP/M command tail.
    ProgramFormat format;
    bool may_be_hex; // Neither an option nor the extension gave the format, so the contents decide.
    MachineKind system;
    bool has_system; // If this is false, the address of the program decides between CP/M and bare.
    CartridgeKind cartridge; // The file may be one, and then chooses the machine when it is loaded.
    IsaCpu cpu;
    bool has_cpu;
    RunAddress load;
    RunAddress start;
    const char *drives[CPM_DRIVE_COUNT]; // Each is a directory, or NULL.
    bool has_drive;
    const char *printer;
    uint32_t rom_size;
    MachineConfig machine;
    bool raw_input;
    bool trace;
    bool registers;
    VECTOR(const char *) symbol_files;
    VECTOR(RunDump) dumps;
} RunOptions;

// Both report what is wrong before they return false. The format is never left PROGRAM_BY_NAME.
bool run_options_parse(RunOptions *options, Arena *arena, int argc, char **argv);
bool run_options_resolve(RunOptions *options, const SymbolFile *symbols);

void run_options_print_help(void);

#endif
