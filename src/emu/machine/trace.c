#include "emu/machine/trace.h"

#include "isa/decode.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>

enum { BYTES_PER_ROW = 16, ZX128_WINDOW = 0xC000, SMS_WINDOW = 0x8000 };

// A source that names no machine gives only banks, and that of its fixed code is not its page.
static bool is_fixed_memory(const PagedMemory *paging, uint16_t address) {
    if (paging->machine == MACHINE_ZX128) {
        return address < ZX128_WINDOW;
    }
    return paging->machine == MACHINE_SMS && address < SMS_WINDOW &&
           paged_offset_of(paging, address) == address;
}

static const char *name_in_view(const Trace *trace, uint16_t address) {
    const PagedMemory *paging = trace->paging;
    if (!paging->bytes || paged_offset_of(paging, address) >= paging->work_ram) {
        return symbol_file_name(trace->symbols, address);
    }
    const uint32_t page =
        paged_offset_of(paging, address) / MACHINE_MODELS[paging->machine].page_size;
    const char *name = symbol_file_name_in_page(trace->symbols, address, (int32_t)page);
    if (!name && is_fixed_memory(paging, address)) {
        return symbol_file_name(trace->symbols, address);
    }
    return name;
}

static const char *name_of(void *trace, uint16_t address) {
    return name_in_view(trace, address);
}

static void print_main_registers(FILE *stream, const Z80 *cpu) {
    char flags[] = "SZYHXPNC";
    for (unsigned i = 0; i < 8; i++) {
        if (!(cpu->f & (Z80_SF >> i))) {
            flags[i] = '-';
        }
    }
    (void)fprintf(stream, "AF=%04X BC=%04X DE=%04X HL=%04X IX=%04X IY=%04X SP=%04X %s\n",
                  z80_pair(cpu, Z80_AF), z80_pair(cpu, Z80_BC), z80_pair(cpu, Z80_DE),
                  z80_pair(cpu, Z80_HL), z80_pair(cpu, Z80_IX), z80_pair(cpu, Z80_IY), cpu->sp,
                  flags);
}

static void print_step(FILE *stream, const Z80 *cpu, const char *bytes, const char *text) {
    (void)fprintf(stream, "%10" PRIu64 "  %04X  %-8s  %-20s  ", cpu->t_states, cpu->pc, bytes,
                  text);
    print_main_registers(stream, cpu);
}

static void print_instruction(const Trace *trace, const Z80 *cpu) {
    uint8_t bytes[ISA_MAX_SIZE];
    for (size_t i = 0; i < ISA_MAX_SIZE; i++) {
        bytes[i] = z80_read(cpu, (uint16_t)(cpu->pc + i));
    }
    const IsaNamer namer = {.name = name_of, .context = (void *)trace};
    const IsaDecoded decoded = isa_decode(trace->cpu, bytes, cpu->pc, &namer);
    char digits[2 * ISA_MAX_SIZE + 1] = "";
    for (size_t i = 0; i < decoded.size; i++) {
        (void)snprintf(digits + 2 * i, 3, "%02X", bytes[i]);
    }
    const char *label = name_in_view(trace, cpu->pc);
    if (label) {
        (void)fprintf(trace->stream, "%s:\n", label);
    }
    print_step(trace->stream, cpu, digits, decoded.text);
}

void trace_step(const Trace *trace, const Z80 *cpu, RunState *run) {
    if (z80_interrupt_due(cpu)) {
        print_step(trace->stream, cpu, "", "(interrupt)");
    } else if (!cpu->halted) {
        print_instruction(trace, cpu);
    }
    if (ferror(trace->stream)) {
        run_fail(run, "cannot write the trace: %s", strerror(errno));
    }
}

void trace_registers(const Trace *trace, const Z80 *cpu) {
    print_main_registers(trace->stream, cpu);
    (void)fprintf(trace->stream,
                  "AF'=%04X BC'=%04X DE'=%04X HL'=%04X I=%02X R=%02X IM=%u IFF1=%d IFF2=%d\n"
                  "PC=%04X T-states=%" PRIu64 "\n",
                  cpu->af_alt, cpu->bc_alt, cpu->de_alt, cpu->hl_alt, cpu->i, z80_r(cpu),
                  cpu->interrupt_mode, cpu->iff1, cpu->iff2, cpu->pc, cpu->t_states);
}

static void print_row(FILE *stream, const Z80 *cpu, uint16_t address, uint32_t count) {
    char digits[3 * BYTES_PER_ROW + 1] = "";
    char text[BYTES_PER_ROW + 1] = "";
    for (size_t i = 0; i < count && i < BYTES_PER_ROW; i++) {
        const uint8_t byte = z80_read(cpu, (uint16_t)(address + i));
        (void)snprintf(digits + 3 * i, 4, "%02X ", byte);
        text[i] = (char)(isprint(byte) ? byte : '.');
    }
    (void)fprintf(stream, "%04X  %-*s %s\n", address, 3 * BYTES_PER_ROW, digits, text);
}

void trace_memory(const Trace *trace, const Z80 *cpu, uint16_t address, uint32_t count) {
    for (uint32_t done = 0; done < count; done += BYTES_PER_ROW) {
        print_row(trace->stream, cpu, (uint16_t)(address + done), count - done);
    }
}
