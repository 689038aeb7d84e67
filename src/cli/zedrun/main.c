// zedrun reads its options and symbol files, builds a machine with the program in its memory, runs
// it, and turns the way that the run ended into an exit status. Standard output belongs to the
// emulated program, so traces, dumps and errors all go to standard error.
#include "cli/version.h"
#include "cli/zedrun/load.h"
#include "cli/zedrun/peripherals.h"
#include "cli/zedrun/report.h"
#include "emu/machine/scheduler.h"
#include "emu/model.h"
#include "host/signals.h"
#include "host/terminal.h"
#include "host/write.h"

#include <errno.h>
#include <inttypes.h>

typedef struct Emulation {
    Arena arena;
    RunOptions options;
    SymbolFile symbols;
    Trace trace;
    Machine machine;
    Cpm cpm;
    Peripherals peripherals;
} Emulation;

static bool load_symbols(Emulation *emulation) {
    for (size_t i = 0; i < emulation->options.symbol_files.count; i++) {
        const char *path = emulation->options.symbol_files.items[i];
        FileContents file;
        LoadError error;
        if (!zedrun_read_file(&emulation->arena, path, &file, &error) ||
            !symbol_file_read(&emulation->symbols, &emulation->arena, file, &error)) {
            return zedrun_file_error(path, &error);
        }
    }
    return true;
}

static bool fits_under_cpm(const LoadedProgram *program) {
    return program->first >= CPM_PROGRAM_START && program->last < CPM_PROGRAM_END;
}

static bool boot_cpm(Emulation *emulation, const LoadedProgram *program) {
    const RunOptions *options = &emulation->options;
    Machine *machine = &emulation->machine;
    if (!fits_under_cpm(program)) {
        return zedrun_error("%s lies at %04Xh-%04Xh, but CP/M leaves a program %04Xh-%04Xh",
                            options->program, program->first, program->last, CPM_PROGRAM_START,
                            CPM_PROGRAM_END - 1);
    }
    Cpm *cpm = &emulation->cpm;
    *cpm = (Cpm){.cpu = &machine->cpu, .console = &machine->console, .run = &machine->run};
    if (!peripherals_open(&emulation->peripherals, &emulation->arena, options, cpm)) {
        peripherals_close(&emulation->peripherals, cpm);
        return false;
    }
    cpm_boot(cpm, options->tail);
    machine->cpm = cpm;
    return true;
}

static RunStatus build_machine(Emulation *emulation) {
    RunOptions *options = &emulation->options;
    Machine *machine = &emulation->machine;
    machine_init(machine, &options->machine);
    LoadedProgram program = {0};
    if (!zedrun_load(&emulation->arena, options, machine, &program)) {
        return RUN_FAILED;
    }
    if (options->start.text) {
        machine->cpu.pc = options->start.value;
    }
    machine->cpu.model = model_of(options->cpu);
    emulation->trace = (Trace){.stream = stderr,
                               .cpu = options->cpu,
                               .symbols = &emulation->symbols,
                               .paging = &machine->paging};
    machine->trace = options->trace ? &emulation->trace : NULL;

    const bool looks_like_cpm = program.first == CPM_PROGRAM_START && fits_under_cpm(&program);
    if (options->system == MACHINE_CPM || (!options->has_system && looks_like_cpm)) {
        return boot_cpm(emulation, &program) ? RUN_OK : RUN_FAILED;
    }
    if (*options->tail || options->has_drive || options->printer) {
        zedrun_error("arguments, --directory, --drive and --printer are for CP/M programs; see "
                     "--machine");
        return RUN_BAD_USAGE;
    }
    return RUN_OK;
}

static void run_machine(Emulation *emulation) {
    const RunOptions *options = &emulation->options;
    Machine *machine = &emulation->machine;
    const bool has_keyboard =
        machine->cpm || options->machine.console_port.used || options->machine.acia_port.used;
    machine->run.signal = signals_catch_stop();
    machine->run.warn = zedrun_warning;
    machine->console.output = stdout;
    machine->console.raw = options->raw_input;
    machine->console.interactive = has_keyboard && terminal_enter_raw_mode(options->raw_input);
    scheduler_run(machine);
    terminal_restore();
    if (machine->cpm) {
        peripherals_close(&emulation->peripherals, machine->cpm);
    }
}

static void show_final_state(const Emulation *emulation) {
    const RunOptions *options = &emulation->options;
    if (options->registers) {
        trace_registers(&emulation->trace, &emulation->machine.cpu);
    }
    for (size_t i = 0; i < options->dumps.count; i++) {
        const RunDump *dump = &options->dumps.items[i];
        trace_memory(&emulation->trace, &emulation->machine.cpu, dump->address.value, dump->count);
    }
}

static int report_ending(const Machine *machine) {
    // Under CP/M a trap leads to a warm boot, which would look like the program's own end.
    if (machine->cpm && z80_has_trapped(&machine->cpu)) {
        zedrun_error("the Z180 trapped on an undefined opcode at %04Xh",
                     machine->cpu.z180.trap_address);
        return RUN_FAILED;
    }
    switch (machine->run.ending) {
    case ENDING_DONE:
    case ENDING_EXIT:
        return machine->run.exit_status;
    case ENDING_LIMIT:
        zedrun_error("stopped at %04Xh by the limit of %" PRIu64 " T-states", machine->cpu.pc,
                     machine->config.limit);
        return RUN_OUT_OF_TIME;
    case ENDING_FAILURE:
        zedrun_error("%s", machine->run.message);
        return RUN_FAILED;
    default:
        return RUN_OK;
    }
}

static int run_program(Emulation *emulation) {
    if (!load_symbols(emulation)) {
        return RUN_FAILED;
    }
    if (!run_options_resolve(&emulation->options, &emulation->symbols)) {
        return RUN_BAD_USAGE;
    }
    const RunStatus status = build_machine(emulation);
    if (status != RUN_OK) {
        return (int)status;
    }
    run_machine(emulation);
    show_final_state(emulation);
    return report_ending(&emulation->machine);
}

static RunStatus print_help_or_version(RunAction action) {
    if (action == RUN_HELP) {
        run_options_print_help();
    } else {
        (void)puts("zedrun " ZEDASM_VERSION);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        zedrun_error("cannot write standard output: %s", strerror(errno));
        return RUN_FAILED;
    }
    return RUN_OK;
}

int main(int argc, char **argv) {
    terminal_prepare_streams();
    // Standard error is unbuffered by default, which would make a long trace very slow.
    (void)setvbuf(stderr, NULL, standard_error_is_terminal() ? _IOLBF : _IOFBF, BUFSIZ);
    signals_ignore_write_errors();
    Emulation emulation = {0};
    int status = RUN_BAD_USAGE;
    if (run_options_parse(&emulation.options, &emulation.arena, argc, argv)) {
        const RunAction action = emulation.options.action;
        status =
            action == RUN_PROGRAM ? run_program(&emulation) : (int)print_help_or_version(action);
    }
    arena_release(&emulation.arena);
    if ((fflush(stderr) != 0 || ferror(stderr)) && status != RUN_BAD_USAGE) {
        status = RUN_FAILED;
    }
    signals_pass_on_stop();
    return status;
}
