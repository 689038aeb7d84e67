// Tells a symbol's value, or what the line under the cursor assembles to.
#include "cli/zedlsp/occurrences.h"
#include "cli/zedlsp/requests.h"
#include "isa/describe.h"
#include "output/listing/rows.h"

#include <string.h>

enum { MOST_BYTES_SHOWN = 32, MOST_INSTRUCTIONS_DESCRIBED = 3 };

// What one reading of a line gives, with the macros that it calls.
typedef struct Code {
    const Line *line;
    VECTOR(const Statement *) statements;
} Code;

static void describe_symbol(Buffer *out, const Occurrence *use) {
    const Symbol *symbol = use->entity.symbol;
    const Text name =
        symbol->name && !symbol->hidden ? text_of(symbol->name->text) : occurrence_text(use);
    const bool is_assignment = use->reference && use->reference->has_value;
    int32_t value = is_assignment ? use->reference->value : 0;
    buffer_add(out, name.start, name.length);
    if (!is_assignment && !rows_symbol_value(symbol, &value)) {
        buffer_add_string(out, " has no value, because of an error\n");
        return;
    }
    buffer_printf(out, " = %04Xh = %d", (unsigned)value, value);
    if (symbol->kind == SYMBOL_VARIABLE && !is_assignment) {
        buffer_add_string(out, " after its last assignment");
    }
    buffer_add_char(out, '\n');
}

// The line of a definition often has the comment that explains it.
static void describe_entity(Buffer *out, const Occurrence *use) {
    const Entity entity = use->entity;
    const Line *definition = NULL;
    if (entity.symbol) {
        describe_symbol(out, use);
        definition = entity.symbol->line;
    } else {
        definition = entity.macro ? entity.macro->span.line : entity.define->span.line;
    }
    definition = span_as_typed((Span){.line = definition}).line;
    buffer_printf(out, "%.*s\n", (int)(line_length(definition) - definition->start),
                  definition->text + definition->start);
}

// Returns the line, or the call that led to it, that is the one under the cursor, or NULL.
static const Line *line_at_cursor(const Request *request, const Line *line) {
    for (; line; line = line->origin->kind == ORIGIN_MACRO ? line->origin->site.line : NULL) {
        const char *path = line->number == request->position.line + 1
                               ? analysis_path_of(request->analysis, line)
                               : NULL;
        if (path && strcmp(path, request->document->path) == 0) {
            return line;
        }
    }
    return NULL;
}

// A line in a macro or a loop is described as it is first assembled.
static void collect(const Request *request, const Statement *statement, Code *code) {
    for (; statement; statement = statement->next) {
        const Line *line =
            statement->size && statement->bytes ? line_at_cursor(request, statement->line) : NULL;
        if (line && (!code->line || code->line->sequence == line->sequence)) {
            code->line = line;
            VECTOR_PUSH(request->arena, &code->statements, statement);
        }
    }
}

static void describe_total(Buffer *out, const Code *code) {
    size_t size = 0;
    unsigned longest = 0;
    unsigned shortest = 0;
    buffer_printf(out, "%04Xh:", (unsigned)code->statements.items[0]->address);
    for (size_t i = 0; i < code->statements.count; i++) {
        const Statement *statement = code->statements.items[i];
        for (uint32_t at = 0; at < statement->size && size + at < MOST_BYTES_SHOWN; at++) {
            buffer_printf(out, " %02X", statement->bytes[at]);
        }
        size += statement->size;
        if (statement->kind == STATEMENT_INSTRUCTION) {
            longest += statement->encoding->t_states;
            shortest += statement->encoding->t_states_short;
        }
    }
    buffer_printf(out, "%s (%zu byte%s", size > MOST_BYTES_SHOWN ? " ..." : "", size,
                  size == 1 ? "" : "s");
    if (longest != shortest) {
        buffer_printf(out, ", %u/%u T-states", longest, shortest);
    } else if (longest) {
        buffer_printf(out, ", %u T-states", longest);
    }
    buffer_add_string(out, ")\n");
}

static void describe_code(Buffer *out, const Request *request) {
    const Program *program = &request->analysis->assembly->program;
    Code code = {0};
    collect(request, program->statements, &code);
    for (size_t i = 0; i < program->tests.count; i++) {
        collect(request, program->tests.items[i].statements, &code);
    }
    if (!code.line) {
        return;
    }
    describe_total(out, &code);
    for (size_t i = 0;
         code.statements.count <= MOST_INSTRUCTIONS_DESCRIBED && i < code.statements.count; i++) {
        const Statement *statement = code.statements.items[i];
        if (statement->kind == STATEMENT_INSTRUCTION &&
            statement->line->sequence == code.line->sequence) {
            buffer_add_char(out, '\n');
            isa_describe_encoding(out, statement->encoding, statement->bytes);
        }
    }
}

json_t *hover_describe(Request *request) {
    const Occurrence *use =
        occurrence_at(request->analysis, request->document->path, request->position);
    Buffer text = {.arena = request->arena};
    if (use) {
        describe_entity(&text, use);
    }
    if (request->analysis->assembly && (!use || (use->entity.macro && !use->defines))) {
        describe_code(&text, request);
    }
    if (text.size == 0) {
        return NULL;
    }
    const char *block = arena_printf(request->arena, "```\n%s```", buffer_string(&text));
    return json_pack("{s{ss so} so*}", "contents", "kind", "markdown", "value",
                     protocol_text(request->arena, text_of(block)), "range",
                     use ? protocol_range_of(use->span) : NULL);
}
