// Go to definition, and find references.
#include "cli/zedlsp/occurrences.h"
#include "cli/zedlsp/requests.h"

#include <string.h>

static void add_occurrences(const Request *request, json_t *locations, Entity entity,
                            bool definitions, bool uses) {
    const OccurrenceList *list = occurrences_of(request->analysis);
    for (size_t i = 0; i < list->all.count; i++) {
        const Occurrence *each = &list->all.items[i];
        if (entity_is_same(each->entity, entity) && (each->defines ? definitions : uses)) {
            (void)json_array_append_new(locations,
                                        json_pack("{ss so}", "uri",
                                                  analysis_uri_of(request->analysis, each->path),
                                                  "range", occurrence_range(each)));
        }
    }
}

// Returns the start of the file that the line under the cursor includes, or NULL.
static json_t *included_file(const Request *request) {
    const Assembly *assembly = request->analysis->assembly;
    for (size_t i = 0; assembly && i < assembly->program.lines.count; i++) {
        const Line *line = assembly->program.lines.items[i].line;
        const Line *site = line->origin->site.line;
        if (line->origin->kind != ORIGIN_FILE || !site ||
            site->number != request->position.line + 1) {
            continue;
        }
        const char *path = analysis_path_of(request->analysis, site);
        if (path && strcmp(path, request->document->path) == 0) {
            return analysis_location(request->analysis, (Span){.line = line});
        }
    }
    return NULL;
}

json_t *navigate_to_definition(Request *request) {
    const Occurrence *use =
        occurrence_at(request->analysis, request->document->path, request->position);
    json_t *locations = json_array();
    if (!use) {
        (void)json_array_append_new(locations, included_file(request));
        return locations;
    }
    add_occurrences(request, locations, use->entity, true, false);
    if (json_array_size(locations) == 0 && use->entity.symbol) { // Its name was pasted together.
        (void)json_array_append_new(
            locations,
            analysis_location(request->analysis, span_as_typed(symbol_span(use->entity.symbol))));
    }
    return locations;
}

json_t *navigate_to_references(Request *request) {
    const Occurrence *use =
        occurrence_at(request->analysis, request->document->path, request->position);
    const json_t *context = json_object_get(request->parameters, "context");
    json_t *locations = json_array();
    if (use) {
        add_occurrences(request, locations, use->entity,
                        !json_is_false(json_object_get(context, "includeDeclaration")), true);
    }
    return locations;
}
