#include "testrun/failure.h"

#include <inttypes.h>

enum {
    MAX_VALUE_NOTES = 12,
    MAX_QUOTE_LENGTH = 200,
    BYTES_SHOWN = 24,
    BYTES_BEFORE_DIFFERENCE = 12
};

typedef struct Explainer {
    Arena *arena;
    const TestRun *run;
    Failure failure;
} Explainer;

static void add_note(Explainer *explainer, const char *text) {
    VECTOR_PUSH(explainer->arena, &explainer->failure.notes, text);
}

static const char *quote(Arena *arena, Span span) {
    const bool cut = span.length > MAX_QUOTE_LENGTH;
    return arena_printf(arena, "%.*s%s", cut ? MAX_QUOTE_LENGTH : (int)span.length,
                        span.line->text + span.offset, cut ? "..." : "");
}

static bool reads_machine(const Expr *expr) {
    return expr->kind == EXPR_LIVE ||
           (expr->kind == EXPR_UNARY && (expr->op == OP_PEEK || expr->op == OP_DPEEK));
}

static bool is_comparison(const Expr *expr) {
    return expr->kind == EXPR_BINARY && operator_compares(expr->op);
}

// A number that is written out needs no note, but a symbol or a sum does.
static bool is_literal(const char *text) {
    const char *rest = text + strspn(text, "-$#&%");
    const size_t digits = strspn(rest, "0123456789abcdefABCDEFhHoOqQxX_");
    if (digits == 0 || rest[digits] != '\0') {
        return false;
    }
    const char *after_sign = *text == '-' ? text + 1 : text;
    const bool has_radix_prefix = rest > after_sign;
    return has_radix_prefix || (*rest >= '0' && *rest <= '9');
}

static void note_value(Explainer *explainer, const Expr *expr, const Live *live) {
    const StringList *notes = &explainer->failure.notes;
    const char *text = quote(explainer->arena, expr_span(expr, explainer->failure.span.line));
    if (notes->count >= MAX_VALUE_NOTES || !*text || is_literal(text)) {
        return;
    }
    int32_t value = 0;
    const char *problem = live_evaluate(explainer->run->suite->dialect, expr, live, &value);
    if (problem) {
        return;
    }
    Buffer note = {.arena = explainer->arena};
    buffer_printf(&note, "%s is %" PRId32, text, value);
    const bool is_time = expr->kind == EXPR_LIVE && expr->live == LIVE_CYCLES;
    if (value > 9 && !is_time) {
        buffer_printf(&note, " ($%0*" PRIX32 ")", value > UINT8_MAX ? 4 : 2, (uint32_t)value);
    }
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i], buffer_string(&note)) == 0) {
            return;
        }
    }
    add_note(explainer, buffer_string(&note));
}

// Shows both sides of each comparison, and whatever comes from the machine.
static void note_parts(Explainer *explainer, const Expr *expr, const Live *live, bool compared) {
    if (compared || reads_machine(expr)) {
        note_value(explainer, expr, live);
    }
    if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY) {
        note_parts(explainer, expr->left, live, is_comparison(expr));
    }
    if (expr->kind == EXPR_BINARY) {
        note_parts(explainer, expr->right, live, is_comparison(expr));
    }
}

static const char *explain_condition(Explainer *explainer) {
    const TestRun *run = explainer->run;
    const Expr *condition = run->directive->statement->arguments->values[0];
    const Live live = test_run_live(run);
    explainer->failure.span = expr_span(condition, run->directive->statement->line);
    note_parts(explainer, condition, &live, false);

    const char *text = quote(explainer->arena, explainer->failure.span);
    int32_t value = 0;
    const char *problem = live_evaluate(run->suite->dialect, condition, &live, &value);
    return problem ? arena_printf(explainer->arena, "%s in %s", problem, text)
                   : arena_printf(explainer->arena, "expected %s", text);
}

static bool is_plain(uint8_t byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

// Writes the bytes from `start` as the operands of a DB would give them.
static const char *show_bytes(Arena *arena, const Buffer *bytes, size_t start) {
    const size_t end = bytes->size - start > BYTES_SHOWN ? start + BYTES_SHOWN : bytes->size;
    Buffer text = {.arena = arena};
    if (start > 0) {
        buffer_add_string(&text, "...");
    }
    for (size_t i = start; i < end;) {
        if (text.size) {
            buffer_add_string(&text, ", ");
        }
        const size_t first = i;
        while (i < end && is_plain((uint8_t)bytes->data[i])) {
            i++;
        }
        if (i > first) {
            buffer_printf(&text, "\"%.*s\"", (int)(i - first), bytes->data + first);
        } else {
            buffer_printf(&text, "$%02X", (uint8_t)bytes->data[i++]);
        }
    }
    if (end < bytes->size) {
        buffer_add_string(&text, ", ...");
    }
    return text.size ? buffer_string(&text) : "nothing";
}

static const char *name_port(Arena *arena, uint32_t port) {
    return port == PORT_CONSOLE ? "the console" : arena_printf(arena, "port $%02" PRIX32, port);
}

static const char *explain_bank(Explainer *explainer) {
    Arena *arena = explainer->arena;
    const TestRun *run = explainer->run;
    const Span name = symbol_span(run->label);
    const uint16_t pc = run->cpu.pc;
    const ProfileEntry *found = test_image_instruction(&run->suite->image, &run->memory, pc);
    const MachineModel *model = &MACHINE_MODELS[run->suite->image.placement.machine];
    const char *there = "another bank";
    if (found && found->statement->bank != NO_BANK) {
        there = arena_printf(arena, "bank %d", found->statement->bank);
    } else if (run->cpu.map && paged_offset_of(&run->memory, pc) < run->memory.work_ram) {
        there = arena_printf(arena, "the machine's page %" PRIu32,
                             paged_offset_of(&run->memory, pc) / model->page_size);
    }
    add_note(explainer, run->cpu.map
                            ? "switch its bank in first; to call whichever bank is there, "
                              "give the address a name with EQU"
                            : "this machine cannot switch banks; choose one with .machine");
    return arena_printf(arena, "'%s' is in bank %d, but execution ran into %s at $%04X",
                        quote(arena, name), symbol_bank(run->label), there, pc);
}

static const char *explain_output(Explainer *explainer) {
    Arena *arena = explainer->arena;
    const TestRun *run = explainer->run;
    const Channel *channel = run->ports.channels.items;
    while (channel->port != run->port) {
        channel++;
    }
    const Buffer *expected = &run->bytes;
    const Buffer *written = &channel->output;
    size_t same = 0;
    while (same < expected->size && same < written->size &&
           expected->data[same] == written->data[same]) {
        same++;
    }
    const size_t start = same > BYTES_BEFORE_DIFFERENCE ? same - BYTES_BEFORE_DIFFERENCE : 0;
    add_note(explainer, arena_printf(arena, "expected %s", show_bytes(arena, expected, start)));
    add_note(explainer, arena_printf(arena, "but got  %s", show_bytes(arena, written, start)));
    return arena_printf(
        arena, "the output to %s differs at byte %zu (%zu expected, %" PRIu64 " written)",
        name_port(arena, run->port), same + 1, expected->size, channel->output_count);
}

static const char *explain_fault(Explainer *explainer) {
    Arena *arena = explainer->arena;
    const TestRun *run = explainer->run;
    switch (run->fault) {
    case FAULT_OUTPUT:
        return explain_output(explainer);
    case FAULT_INPUT_FULL:
        return arena_printf(arena, "more than %d bytes wait to be read from %s", PORTS_MAX_BYTES,
                            name_port(arena, run->port));
    case FAULT_UNREACHED:
        return run->directive->statement->kind == STATEMENT_EXPECT
                   ? "this .expect was never reached"
                   : "this .expectout was never reached";
    case FAULT_WRONG_BANK:
        return explain_bank(explainer);
    case FAULT_PAGED_OUT:
        return arena_printf(arena, "ROM was switched in over the test's own code at $%04X",
                            run->script.test->address);
    case FAULT_SYSTEM:
        return arena_printf(arena, "%s", run->system.state.message);
    case FAULT_NO_INPUT:
        if (run->port == PORT_CONSOLE) {
            add_note(explainer, "give it input first, as in '.feed console, \"y\", 13'");
            return "the program waits for a key, but none is left of what was fed to the console";
        }
        add_note(explainer, arena_printf(arena, "give it input first, as in '.feed $%02X, 0'",
                                         (uint8_t)run->port));
        return arena_printf(arena, "port $%02X (address $%04X) was read, but nothing was fed to it",
                            (uint8_t)run->port, run->port);
    case FAULT_HALT:
        return "HALT would wait for ever, as no interrupt comes in a test";
    case FAULT_RETURN:
        add_note(explainer, "a test needs no RET: it ends when execution reaches .endtest");
        return "RET has nowhere to return to";
    case FAULT_NO_CODE:
        add_note(explainer,
                 "a test has no ROM, and CP/M only with '.machine cpm'; it can store a RET there");
        return arena_printf(arena, "execution reached $%04X, where the program has no code",
                            run->cpu.pc);
    case FAULT_LIMIT:
        add_note(explainer, run->script.test->limit
                                ? "the limit is the one on its .test line"
                                : "set another with --test-limit N, or with '.test \"name\", N'");
        return arena_printf(arena, "still running at the limit of %" PRIu64 " T-states",
                            run->limit);
    case FAULT_WORK:
        add_note(explainer,
                 arena_printf(arena, "a limit of more than %" PRIu64 " T-states allows them more",
                              2 * run->work_limit));
        return arena_printf(
            arena, "still running when its directives reached the limit of %" PRIu64 " steps",
            run->work_limit);
    case FAULT_NO_ROOM:
        return arena_printf(
            arena, "the program leaves no room for its stack and its %" PRIu32 " bytes of code",
            run->script.test->size);
    default:
        return explain_condition(explainer);
    }
}

static bool is_in_memory(const Z80 *cpu, const Statement *instruction) {
    for (uint32_t i = 0; i < instruction->size; i++) {
        if (z80_read(cpu, (uint16_t)(instruction->address + i)) != instruction->bytes[i]) {
            return false;
        }
    }
    return true;
}

// A program that takes all free memory for its own would otherwise fail for no visible reason.
static void note_overwritten_code(Explainer *explainer) {
    const TestRun *run = explainer->run;
    const Test *test = run->script.test;
    for (uint32_t i = 0; i < test->size; i++) {
        const Statement *own = run->script.entries[i].instruction;
        if (own && !is_in_memory(&run->cpu, own)) {
            add_note(explainer, arena_printf(explainer->arena,
                                             "the test's own code at $%04" PRIX32
                                             " was overwritten; reserve that memory with DS",
                                             own->address));
            return;
        }
    }
}

static void note_machine(Explainer *explainer) {
    const TestRun *run = explainer->run;
    const Z80 *cpu = &run->cpu;
    if (run->directive && run->directive->times > 1) {
        add_note(explainer,
                 arena_printf(explainer->arena, "this line had passed %" PRIu64 " time%s before",
                              run->directive->times - 1, run->directive->times == 2 ? "" : "s"));
    }
    if (run->fault != FAULT_PAGED_OUT) {
        note_overwritten_code(explainer);
    }
    add_note(explainer,
             arena_printf(explainer->arena,
                          "AF=%04X BC=%04X DE=%04X HL=%04X IX=%04X IY=%04X SP=%04X after %" PRIu64
                          " T-states",
                          z80_pair(cpu, Z80_AF), z80_pair(cpu, Z80_BC), z80_pair(cpu, Z80_DE),
                          z80_pair(cpu, Z80_HL), z80_pair(cpu, Z80_IX), z80_pair(cpu, Z80_IY),
                          cpu->sp, cpu->t_states));
}

static Span place_of_fault(const TestRun *run) {
    if (run->directive) {
        return span_of_line(run->directive->statement->line);
    }
    if (run->last_test_instruction && run->fault != FAULT_LIMIT && run->fault != FAULT_WORK) {
        return span_of_line(run->last_test_instruction->line);
    }
    return run->script.test->span;
}

Failure failure_explain(Arena *arena, const TestRun *run) {
    Explainer explainer = {.arena = arena, .run = run, .failure.span = place_of_fault(run)};
    explainer.failure.text = explain_fault(&explainer);
    if (run->fault != FAULT_NO_ROOM) {
        note_machine(&explainer);
    }
    return explainer.failure;
}
