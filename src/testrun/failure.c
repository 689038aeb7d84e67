#include "testrun/failure.h"

#include <inttypes.h>

enum { MOST_PARTS = 12, LONGEST_QUOTE = 200, BYTES_SHOWN = 24, BYTES_BEFORE_DIFFERENCE = 12 };

typedef struct Explainer {
    Arena *arena;
    const Trial *trial;
    Failure failure;
} Explainer;

static void add_note(Explainer *explainer, const char *text) {
    VECTOR_PUSH(explainer->arena, &explainer->failure.notes, text);
}

static const char *quote(Arena *arena, Span span) {
    const bool cut = span.length > LONGEST_QUOTE;
    return arena_printf(arena, "%.*s%s", cut ? LONGEST_QUOTE : (int)span.length,
                        line_shown_text(span.line) + span.offset, cut ? "..." : "");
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
    const bool is_marked = rest > text + (*text == '-');
    return digits && !rest[digits] && (is_marked || (*rest >= '0' && *rest <= '9'));
}

static void note_value(Explainer *explainer, const Expr *expr, const Live *live) {
    const StringList *notes = &explainer->failure.notes;
    const char *text = quote(explainer->arena, expr_span(expr, explainer->failure.span.line));
    int32_t value = 0;
    if (notes->count >= MOST_PARTS || !*text || is_literal(text) ||
        live_evaluate(explainer->trial->bench->dialect, expr, live, &value)) {
        return;
    }
    Buffer note = {.arena = explainer->arena};
    buffer_printf(&note, "%s is %" PRId32, text, value);
    if (value > 9 && !(expr->kind == EXPR_LIVE && expr->live == LIVE_CYCLES)) {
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
    const Trial *trial = explainer->trial;
    const Expr *condition = trial->cue->statement->arguments->values[0];
    const Live live = trial_live(trial);
    explainer->failure.span = expr_span(condition, trial->cue->statement->line);
    note_parts(explainer, condition, &live, false);

    const char *text = quote(explainer->arena, explainer->failure.span);
    int32_t value = 0;
    const char *problem = live_evaluate(trial->bench->dialect, condition, &live, &value);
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
    buffer_add_string(&text, start ? "..." : "");
    for (size_t i = start; i < end;) {
        buffer_add_string(&text, text.size ? ", " : "");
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
    buffer_add_string(&text, end < bytes->size ? ", ..." : "");
    return text.size ? buffer_string(&text) : "nothing";
}

static const char *explain_output(Explainer *explainer) {
    Arena *arena = explainer->arena;
    const Trial *trial = explainer->trial;
    const Channel *channel = trial->ports.channels.items;
    while (channel->port != trial->port) {
        channel++;
    }
    const Buffer *expected = &trial->bytes;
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
        arena, "the output to port $%02X differs at byte %zu (%zu expected, %" PRIu64 " written)",
        trial->port, same + 1, expected->size, channel->output_count);
}

static const char *explain_fault(Explainer *explainer) {
    Arena *arena = explainer->arena;
    const Trial *trial = explainer->trial;
    switch (trial->fault) {
    case FAULT_OUTPUT:
        return explain_output(explainer);
    case FAULT_OVERFED:
        return arena_printf(arena, "more than %d bytes wait to be read from port $%02X",
                            PORTS_MOST_BYTES, trial->port);
    case FAULT_UNREACHED:
        return trial->cue->statement->kind == STATEMENT_EXPECT
                   ? "this .expect was never reached"
                   : "this .expectout was never reached";
    case FAULT_UNFED:
        add_note(explainer, arena_printf(arena, "give it input first, as in '.feed $%02X, 0'",
                                         (uint8_t)trial->port));
        return arena_printf(arena, "port $%02X (address $%04X) was read, but nothing was fed to it",
                            (uint8_t)trial->port, trial->port);
    case FAULT_HALT:
        return "HALT would wait for ever, as no interrupt comes in a test";
    case FAULT_RETURN:
        add_note(explainer, "a test needs no RET: it ends when execution reaches .endtest");
        return "RET has nowhere to return to";
    case FAULT_STRAY:
        add_note(explainer, "a test has no ROM and no operating system; it can store a RET there");
        return arena_printf(arena, "execution reached $%04X, where the program has no code",
                            trial->cpu.pc);
    case FAULT_LIMIT:
        add_note(explainer, trial->script.test->limit
                                ? "the limit is the one on its .test line"
                                : "set another with --test-limit N, or with '.test \"name\", N'");
        return arena_printf(arena, "still running at the limit of %" PRIu64 " T-states",
                            trial->limit);
    case FAULT_NO_ROOM:
        return arena_printf(
            arena, "the program leaves no room for its stack and its %" PRIu32 " bytes of code",
            trial->script.test->size);
    default:
        return explain_condition(explainer);
    }
}

// A program that takes all free memory for its own would otherwise fail for no visible reason.
static void note_damage(Explainer *explainer) {
    const Trial *trial = explainer->trial;
    const Test *test = trial->script.test;
    for (uint32_t i = 0; i < test->size; i++) {
        const Statement *own = trial->script.spots[i].instruction;
        if (own && memcmp(own->bytes, &trial->cpu.memory[own->address], own->size) != 0) {
            add_note(explainer, arena_printf(explainer->arena,
                                             "the test's own code at $%04" PRIX32
                                             " was overwritten; reserve that memory with DS",
                                             own->address));
            return;
        }
    }
}

static void note_machine(Explainer *explainer) {
    const Trial *trial = explainer->trial;
    const Z80 *cpu = &trial->cpu;
    if (trial->cue && trial->cue->times > 1) {
        add_note(explainer,
                 arena_printf(explainer->arena, "this line had passed %" PRIu64 " time%s before",
                              trial->cue->times - 1, trial->cue->times == 2 ? "" : "s"));
    }
    note_damage(explainer);
    add_note(explainer,
             arena_printf(explainer->arena,
                          "AF=%04X BC=%04X DE=%04X HL=%04X IX=%04X IY=%04X SP=%04X after %" PRIu64
                          " T-states",
                          z80_pair(cpu, Z80_AF), z80_pair(cpu, Z80_BC), z80_pair(cpu, Z80_DE),
                          z80_pair(cpu, Z80_HL), z80_pair(cpu, Z80_IX), z80_pair(cpu, Z80_IY),
                          cpu->sp, cpu->t_states));
}

static Span place_of_fault(const Trial *trial) {
    if (trial->cue) {
        return span_of_line(trial->cue->statement->line);
    }
    return trial->last_own && trial->fault != FAULT_LIMIT ? span_of_line(trial->last_own->line)
                                                          : trial->script.test->span;
}

Failure failure_explain(Arena *arena, const Trial *trial) {
    Explainer explainer = {.arena = arena, .trial = trial, .failure.span = place_of_fault(trial)};
    explainer.failure.text = explain_fault(&explainer);
    if (trial->fault != FAULT_NO_ROOM) {
        note_machine(&explainer);
    }
    return explainer.failure;
}
