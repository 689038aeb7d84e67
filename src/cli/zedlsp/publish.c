#include "cli/zedlsp/publish.h"

#include "cli/zedlsp/protocol.h"
#include "diag/parts.h"

enum { LSP_ERROR = 1, LSP_WARNING = 2 };

// A note with a place becomes a link, and any other a further line of the message.
static void add_notes(Analysis *analysis, const Note *note, Buffer *message, json_t *related) {
    for (; note; note = note->next) {
        json_t *location = analysis_location(analysis, span_as_typed(note->span));
        if (location) {
            (void)json_array_append_new(
                related, json_pack("{so so}", "location", location, "message",
                                   protocol_text(&analysis->arena, text_of(note->text))));
        } else {
            buffer_printf(message, "\n%s", note->text);
        }
    }
}

// A fault in a macro is usually in an argument, and the body may be in a file that is not open. So
// it is shown at the outermost call, and links to the line of the body.
static Span place_to_show(Span span) {
    Span shown = span;
    for (const Line *line = span.line; line && line->origin->kind != ORIGIN_FILE;
         line = line->origin->site.line) {
        if (line->origin->kind == ORIGIN_MACRO) {
            shown = line->origin->site;
        }
    }
    return shown;
}

static void add_diagnostic(Analysis *analysis, json_t *by_uri, const Diagnostic *diagnostic) {
    Arena *arena = &analysis->arena;
    const Span shown = place_to_show(diagnostic->span);
    Buffer message = {.arena = arena};
    json_t *related = json_array();
    buffer_add_string(&message, diagnostic->text);
    if (shown.line != diagnostic->span.line) {
        add_notes(analysis, &(Note){.span = diagnostic->span, .text = "in this line of the macro"},
                  &message, related);
    }
    add_notes(analysis, note_on_expansion(arena, diagnostic->span.line), &message, related);
    add_notes(analysis, diagnostic->notes, &message, related);

    const char *path = analysis_path_of(analysis, shown.line);
    json_t *range = path ? protocol_range_of(span_as_typed(shown))
                         : protocol_range((Position){0}, (Position){0});
    const char *uri = analysis_uri_of(analysis, path ? path : analysis->main_path);
    if (!json_object_get(by_uri, uri)) {
        (void)json_object_set_new(by_uri, uri, json_array());
    }
    (void)json_array_append_new(
        json_object_get(by_uri, uri),
        json_pack("{so si ss ss* so so}", "range", range, "severity",
                  diagnostic->severity == SEVERITY_ERROR ? LSP_ERROR : LSP_WARNING, "source",
                  "zedasm", "code",
                  diagnostic->warning == WARNING_NONE ? NULL : warning_name(diagnostic->warning),
                  "message", protocol_text(arena, (Text){message.data, message.size}),
                  "relatedInformation", related));
}

static void add_all(Analysis *analysis, json_t *by_uri, const Diagnostics *diagnostics) {
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        add_diagnostic(analysis, by_uri, diagnostics->list.items[i]);
    }
}

static void replace_published(Project *project, json_t *by_uri) {
    const char *uri = NULL;
    json_t *list = NULL;
    json_object_foreach(project->published, uri, list) {
        if (json_array_size(list) > 0 && !json_object_get(by_uri, uri)) {
            (void)json_object_set_new(by_uri, uri, json_array());
        }
    }
    json_object_foreach(by_uri, uri, list) {
        protocol_notify("textDocument/publishDiagnostics",
                        json_pack("{ss sO}", "uri", uri, "diagnostics", list));
    }
    json_decref(project->published);
    project->published = by_uri;
}

void publish_diagnostics(Project *project) {
    Analysis *analysis = &project->analysis;
    json_t *by_uri = json_object();
    // An open document is always answered for, so that the editor knows that it is sound.
    for (const Document *document = analysis->documents; document; document = document->next) {
        if (document->project == project) {
            (void)json_object_set_new(by_uri, document->uri, json_array());
        }
    }
    if (analysis->assembly) {
        add_all(analysis, by_uri, &analysis->usage);
        add_all(analysis, by_uri, &analysis->assembly->diagnostics);
    }
    replace_published(project, by_uri);
}

void publish_nothing(Project *project) {
    replace_published(project, json_object());
}
