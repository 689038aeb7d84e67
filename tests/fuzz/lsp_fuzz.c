// Runs a whole session of zedlsp. Whatever it is sent, it must write well-formed messages, and
// answer each request exactly once.
//
// The input holds the files of a project, as fuzz.h describes. Two names are special:
//   stream    is all that the server is sent, headers included;
//   messages  has the body of a message on each line, which is sent once main.asm is open.
// Without them the session is an editor's: it opens the files, asks all that it can about several
// places, edits, saves and closes. So a mutation of the source need not also hit on a place in it.
#include "cli/zedlsp/protocol.h"
#include "cli/zedlsp/server.h"
#include "fuzz/fuzz.h"

#include <stdio.h>

#define ROOT "/zedlsp-fuzz/project"

enum { MOST_FILES_OPENED = 3, PLACES_VISITED = 6 };

typedef struct Session {
    Buffer sent;
    size_t requests;
    uint32_t random;
} Session;

static void send_body(Session *session, Text body) {
    buffer_printf(&session->sent, "Content-Length: %zu\r\n\r\n", body.length);
    buffer_add(&session->sent, body.start, body.length);
}

static void send(Session *session, const char *method, json_t *id, json_t *parameters) {
    json_t *message = json_pack("{ss so* so*}", "method", method, "id", id, "params", parameters);
    char *body = json_dumps(message, JSON_COMPACT);
    require(body != NULL);
    send_body(session, text_of(body));
    free(body);
    json_decref(message);
}

static void ask(Session *session, const char *method, json_t *parameters) {
    send(session, method, json_integer((json_int_t)++session->requests), parameters);
}

static json_t *identifier_of(Session *session, InputFile file) {
    return json_pack("{ss}", "uri", protocol_uri_of_path(session->sent.arena, file.name));
}

// JSON cannot carry a text that is not UTF-8. Such a one loses the top bit of each byte.
static json_t *string_of(Session *session, Text text) {
    json_t *string = json_stringn(text.start, text.length);
    if (string) {
        return string;
    }
    char *plain = arena_copy(session->sent.arena, text.start, text.length);
    for (size_t i = 0; i < text.length; i++) {
        plain[i] &= INT8_MAX;
    }
    return json_stringn(plain, text.length);
}

static void open_file(Session *session, InputFile file) {
    json_t *item = identifier_of(session, file);
    (void)json_object_set_new(item, "text", string_of(session, file.text));
    send(session, "textDocument/didOpen", NULL, json_pack("{so}", "textDocument", item));
}

static size_t pick(Session *session, size_t count) {
    session->random = session->random * 1664525 + 1013904223;
    return (session->random >> 8) % count;
}

static Position pick_place(Session *session, Text text) {
    Position place = {0};
    const size_t offset = pick(session, text.length + 1);
    for (size_t i = 0; i < offset; i++) {
        place.character++;
        if (text.start[i] == '\n') {
            place = (Position){place.line + 1, 0};
        }
    }
    return place;
}

static void ask_at(Session *session, const char *method, InputFile file, Position place) {
    static const char *const new_names[] = {"renamed", ".x", "hl", "@1", ""};
    ask(session, arena_printf(session->sent.arena, "textDocument/%s", method),
        json_pack("{so s{sI sI} ss}", "textDocument", identifier_of(session, file), "position",
                  "line", (json_int_t)place.line, "character", (json_int_t)place.character,
                  "newName", new_names[pick(session, COUNT_OF(new_names))]));
}

// A rename assembles again and a completion is long, so each is asked for at one place only.
static void visit(Session *session, InputFile file) {
    ask_at(session, "documentSymbol", file, (Position){0});
    for (size_t i = 0; i < PLACES_VISITED; i++) {
        const Position place = pick_place(session, file.text);
        ask_at(session, "hover", file, place);
        ask_at(session, i % 2 ? "definition" : "references", file, place);
    }
    ask_at(session, "completion", file, pick_place(session, file.text));
    const Position line_start = {pick_place(session, file.text).line, 1};
    ask_at(session, "prepareRename", file, line_start);
    ask_at(session, "rename", file, line_start);
}

static void edit(Session *session, InputFile file) {
    const Position start = pick_place(session, file.text);
    const Position end = pick_place(session, file.text);
    const Text typed = {file.text.start, pick(session, file.text.length + 1) / 4};
    send(session, "textDocument/didChange", NULL,
         json_pack("{so s[{so so}]}", "textDocument", identifier_of(session, file),
                   "contentChanges", "range", protocol_range(start, end), "text",
                   string_of(session, typed)));
    ask_at(session, "hover", file, start);
}

static void act_as_editor(Session *session, InputFiles files) {
    const size_t count = files.count < MOST_FILES_OPENED ? files.count : MOST_FILES_OPENED;
    for (size_t i = count; i-- > 0;) {
        open_file(session, files.items[i]);
        visit(session, files.items[i]);
    }
    const InputFile file = files.items[pick(session, count)];
    // Each of these assembles again, so most sessions do without.
    if (pick(session, 4) == 0) {
        edit(session, file);
    }
    if (pick(session, 8) == 0) {
        send(session, "textDocument/didSave", NULL, NULL);
    }
    send(session, "textDocument/didClose", NULL,
         json_pack("{so}", "textDocument", identifier_of(session, file)));
    ask(session, "shutdown", NULL);
    send(session, "exit", NULL, NULL);
}

static const InputFile *file_named(InputFiles files, const char *name) {
    for (size_t i = 0; i < files.count; i++) {
        if (strcmp(files.items[i].name, name) == 0) {
            return &files.items[i];
        }
    }
    return NULL;
}

// Returns false if the input has messages of its own, whose requests are not counted.
static bool write_session(Session *session, InputFiles files) {
    const InputFile *stream = file_named(files, ROOT "/stream");
    if (stream) {
        buffer_add(&session->sent, stream->text.start, stream->text.length);
        buffer_add_char(&session->sent, '\n'); // fmemopen may refuse an empty buffer.
        return false;
    }
    ask(session, "initialize", json_pack("{ss}", "rootUri", "file://" ROOT));
    const InputFile *messages = file_named(files, ROOT "/messages");
    if (!messages) {
        act_as_editor(session, files);
        return true;
    }
    open_file(session, files.items[0]);
    for (Text rest = messages->text; rest.length;) {
        send_body(session, take_until(&rest, '\n'));
    }
    return false;
}

static size_t count_responses(const char *output, size_t size) {
    static const char header[] = "Content-Length: ";
    static const char gap[] = "\r\n\r\n";
    size_t count = 0;
    for (Text rest = {output, size}; rest.length;) {
        require(text_starts_with(rest, header));
        char *after = NULL;
        const size_t length = strtoul(rest.start + strlen(header), &after, 10);
        rest = text_between(after, text_end(rest));
        require(text_starts_with(rest, gap) && length <= rest.length - strlen(gap));
        const Text body = {rest.start + strlen(gap), length};
        require(text_starts_with(body, "{\"jsonrpc\":\"2.0\",") && text_end(body)[-1] == '}');
        count += text_starts_with(body, "{\"jsonrpc\":\"2.0\",\"id\":");
        rest = text_between(text_end(body), text_end(rest));
    }
    return count;
}

// The server knows only the standard streams, which the C libraries that have libFuzzer let a
// program replace.
static size_t serve(const Buffer *sent) {
    FILE *const real_input = stdin;
    FILE *const real_output = stdout;
    char *output = NULL;
    size_t size = 0;
    stdin = fmemopen(sent->data, sent->size, "r");
    stdout = open_memstream(&output, &size);
    require(stdin && stdout);
    (void)server_run();
    require(fclose(stdin) == 0 && fclose(stdout) == 0);
    stdin = real_input;
    stdout = real_output;
    const size_t responses = count_responses(output, size);
    free(output);
    return responses;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    const InputFiles files = input_split(&arena, ROOT "/", (Text){(const char *)data, size});
    disk_insert(files);
    Session session = {.sent.arena = &arena, .random = (uint32_t)size};
    const bool is_counted = write_session(&session, files);
    const size_t responses = serve(&session.sent);
    require(!is_counted || responses == session.requests);
    arena_release(&arena);
    return 0;
}
