// The outline of a document: what it defines, with local labels and members under their owners.
#include "cli/zedlsp/occurrences.h"
#include "cli/zedlsp/requests.h"

#include <string.h>

// These are the protocol's numbers.
typedef enum {
    KIND_METHOD = 6,
    KIND_FIELD = 8,
    KIND_FUNCTION = 12,
    KIND_VARIABLE = 13,
    KIND_CONSTANT = 14,
    KIND_STRUCT = 23
} OutlineKind;

static OutlineKind kind_of(Entity entity) {
    const Symbol *symbol = entity.symbol;
    if (!symbol) {
        return entity.macro ? KIND_METHOD : KIND_CONSTANT;
    }
    if (symbol->name->word && symbol->name->word->structures) {
        return KIND_STRUCT;
    }
    if (symbol->local) {
        return KIND_FIELD;
    }
    if (symbol->kind == SYMBOL_LABEL) {
        return KIND_FUNCTION;
    }
    return symbol->kind == SYMBOL_VARIABLE ? KIND_VARIABLE : KIND_CONSTANT;
}

// A variable is listed at its first assignment only.
static bool is_listed(const Occurrence *occurrence) {
    const Symbol *symbol = occurrence->entity.symbol;
    return occurrence->defines &&
           (!symbol || (symbol->name && !symbol->hidden &&
                        symbol->line->number == occurrence->span.line->number));
}

static json_t *entry_of(const Request *request, const Occurrence *definition, Position line_end) {
    const Symbol *symbol = definition->entity.symbol;
    const Line *line = definition->span.line;
    Text name = occurrence_text(definition);
    if (symbol && !symbol->local) {
        name = text_of(symbol->name->text);
    } else if (definition->span.offset > 0 && name.start[-1] == '.') {
        name = (Text){name.start - 1, name.length + 1};
    }
    return json_pack("{so si so so s[]}", "name", protocol_text(request->arena, name), "kind",
                     (int)kind_of(definition->entity), "range",
                     protocol_range(protocol_start_of((Span){.line = line}), line_end),
                     "selectionRange", occurrence_range(definition), "children");
}

static void end_at(json_t *entry, json_t *position) {
    (void)json_object_set(json_object_get(entry, "range"), "end", position);
}

// A routine reaches to the line before the next entry, so that the editor can tell which one the
// cursor is in.
static void end_before(json_t *entry, uint32_t line) {
    json_t *range = json_object_get(entry, "range");
    if (entry && protocol_position(json_object_get(range, "end")).line + 1 < line) {
        json_t *last = protocol_range((Position){0}, (Position){line - 1, 0});
        end_at(entry, json_object_get(last, "end"));
        json_decref(last);
    }
}

json_t *outline_document(Request *request) {
    const OccurrenceList *list = occurrences_of(request->analysis);
    json_t *entries = json_array();
    json_t *owner = NULL;
    Position line_end = {0};
    for (size_t i = 0; i < list->all.count; i++) {
        const Occurrence *each = &list->all.items[i];
        if (!is_listed(each) || strcmp(each->path, request->document->path) != 0) {
            continue;
        }
        const OutlineKind kind = kind_of(each->entity);
        if (json_array_size(entries) == 0 || line_end.line != each->start.line) {
            const Line *line = each->span.line;
            line_end = protocol_end_of((Span){line, 0, (uint32_t)line_length(line)});
        }
        json_t *entry = entry_of(request, each, line_end);
        if (kind == KIND_FIELD && owner) {
            end_at(owner, json_object_get(json_object_get(entry, "range"), "end"));
            (void)json_array_append_new(json_object_get(owner, "children"), entry);
            continue;
        }
        if (kind == KIND_FUNCTION || kind == KIND_STRUCT || kind == KIND_METHOD) {
            end_before(owner, each->span.line->number - 1);
            owner = entry;
        }
        (void)json_array_append_new(entries, entry);
    }
    return entries;
}
