// Renames a symbol, a macro or a #define. A name can be pasted together, or be hidden by the new
// one in some scope. So the edits are tried first, and refused unless the program stays the same.
#include "base/encoding.h"
#include "cli/zedlsp/occurrences.h"
#include "cli/zedlsp/requests.h"
#include "front/parse/lexer.h"

#include <string.h>

static const Occurrence *renamable_at(Request *request) {
    const Occurrence *use =
        occurrence_at(request->analysis, request->document->path, request->position);
    if (!use || (use->entity.symbol && !use->entity.symbol->name)) {
        request->failure = "there is no symbol, macro or #define here to rename";
        return NULL;
    }
    return use;
}

json_t *rename_prepare(Request *request) {
    const Occurrence *use = renamable_at(request);
    return use ? protocol_range_of(use->span) : NULL;
}

static bool is_one_name(const Request *request, const char *text) {
    Names names = {.arena = request->arena};
    Lexer lexer;
    lexer_start(&lexer, &names, &request->analysis->assembly->dialect->lexical);
    const Snippet read = lexer_read_text(&lexer, text_of(text), NULL);
    return read.first->kind == TOKEN_NAME && read.first->length == strlen(text);
}

// Returns a document that has the edits of one file, which are those from `first` on with its path.
static Document edited_file(const Request *request, const Occurrence *first, const Occurrence *end,
                            const char *name) {
    const SourceFile *file = first->span.line->origin->file;
    const Text text = {file->text, file->size};
    Buffer edited = {.arena = request->arena};
    const char *copied = text.start;
    const char *line = text.start;
    uint32_t number = 1;
    for (const Occurrence *each = first; each < end && strcmp(each->path, first->path) == 0;
         each++) {
        if (!entity_is_same(each->entity, first->entity)) {
            continue;
        }
        for (; number < each->span.line->number; number++) {
            line = strchr(line, '\n') + 1;
        }
        const char *start = line + strspn(line, "\f") + each->span.offset;
        if (start >= copied) {
            buffer_add(&edited, copied, (size_t)(start - copied));
            buffer_add_string(&edited, name);
            copied = start + each->span.length;
        }
    }
    buffer_add(&edited, copied, (size_t)(text_end(text) - copied));
    return (Document){.path = first->path, .text = edited.data, .size = edited.size};
}

static bool has_same_bytes(const Statement *one, const Statement *other) {
    for (; one && other; one = one->next, other = other->next) {
        if (one->size != other->size ||
            (one->bytes && other->bytes && memcmp(one->bytes, other->bytes, one->size) != 0)) {
            return false;
        }
    }
    return one == other;
}

// Returns why the program would not be the same, or NULL if it would.
static const char *find_damage(const Request *request, const Document *edited) {
    const Assembly *before = request->analysis->assembly;
    Analysis trial = {0};
    analysis_run(&trial, edited, request->project->command, request->project->main_path);
    const Assembly *after = trial.assembly;
    const char *damage = NULL;
    if (!after || after->diagnostics.errors > before->diagnostics.errors) {
        damage = "the new name would cause an error; it may be taken, or the old one be pasted "
                 "together somewhere";
    } else if (!has_same_bytes(before->program.statements, after->program.statements)) {
        damage = "the new name would change the program's bytes";
    }
    arena_release(&trial.arena);
    return damage;
}

json_t *rename_everywhere(Request *request) {
    const Occurrence *use = renamable_at(request);
    const char *name = protocol_string(request->parameters, "newName");
    if (!use) {
        return NULL;
    }
    // The edits leave the dot of a local label where it is, so the user may type it or not.
    if (name && use->span.offset > 0 && *name == occurrence_text(use).start[-1] &&
        strchr(".@", *name)) {
        name++;
    }
    if (!name || !is_one_name(request, name)) {
        request->failure = "that is not a name";
        return NULL;
    }
    const OccurrenceList *list = occurrences_of(request->analysis);
    const Occurrence *end = list->all.items + list->all.count;
    Document *documents = (Document *)request->analysis->documents;
    json_t *changes = json_object();
    for (const Occurrence *each = list->all.items; each < end; each++) {
        if (!entity_is_same(each->entity, use->entity)) {
            continue;
        }
        const char *uri = analysis_uri_of(request->analysis, each->path);
        if (!json_object_get(changes, uri)) {
            Document *edited = ARENA_NEW(request->arena, Document);
            *edited = edited_file(request, each, end, name);
            edited->next = documents;
            documents = edited;
            (void)json_object_set_new(changes, uri, json_array());
        }
        (void)json_array_append_new(
            json_object_get(changes, uri),
            json_pack("{so ss}", "range", occurrence_range(each), "newText", name));
    }
    request->failure = find_damage(request, documents);
    return json_pack("{so}", "changes", changes);
}
