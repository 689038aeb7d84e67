#include "cli/zedlsp/server.h"

#include "cli/version.h"
#include "cli/zedlsp/discover.h"
#include "cli/zedlsp/publish.h"
#include "cli/zedlsp/requests.h"

#include <stdlib.h>
#include <string.h>

enum { SYNC_INCREMENTAL = 2 };

typedef struct Server {
    Arena arena;
    const char *root;
    Document *documents;
    Project *projects;
    bool is_initialized;
    bool is_shut_down;
} Server;

typedef struct Method {
    const char *name;
    RequestFunction *answer;
} Method;

static const Method methods[] = {
    {"textDocument/definition", navigate_to_definition},
    {"textDocument/references", navigate_to_references},
    {"textDocument/prepareRename", rename_prepare},
    {"textDocument/rename", rename_everywhere},
    {"textDocument/documentSymbol", outline_document},
    {"textDocument/completion", complete_name},
    {"textDocument/hover", hover_describe},
};

static json_t *initialize(Server *server, const json_t *parameters) {
    const char *root = protocol_path_of_uri(&server->arena, protocol_string(parameters, "rootUri"));
    server->root = root ? path_canonical(&server->arena, "/", root) : NULL;
    server->is_initialized = true;
    json_t *capabilities = json_pack(
        "{s{sb si sb} sb sb s{sb} sb s{s[s]} sb}", "textDocumentSync", "openClose", true, "change",
        SYNC_INCREMENTAL, "save", true, "definitionProvider", true, "referencesProvider", true,
        "renameProvider", "prepareProvider", true, "documentSymbolProvider", true,
        "completionProvider", "triggerCharacters", ".", "hoverProvider", true);
    return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name", "zedlsp",
                     "version", ZEDASM_VERSION);
}

static bool has_documents(const Server *server, const Project *project) {
    for (const Document *document = server->documents; document; document = document->next) {
        if (document->project == project) {
            return true;
        }
    }
    return false;
}

// Assembles again each project that has read the changed document, or all if that is NULL.
static void refresh(Server *server, const Document *changed) {
    for (Project *project = server->projects, *next = NULL; project; project = next) {
        next = project->next;
        if (!has_documents(server, project)) {
            publish_nothing(project);
            projects_remove(&server->projects, project);
        }
    }
    for (Project *project = server->projects; project; project = project->next) {
        if (!changed || changed->project == project ||
            analysis_reads(&project->analysis, changed->path)) {
            analysis_run(&project->analysis, server->documents, project->command,
                         project->main_path);
            publish_diagnostics(project);
        }
    }
}

// A saved file may have gained an include, or be the Makefile, so every document is placed anew.
static void discover_all(Server *server) {
    for (Document *document = server->documents; document; document = document->next) {
        document->project =
            discover_project(&server->projects, server->documents, document, server->root);
    }
    refresh(server, NULL);
}

static void open_document(Server *server, Document *document, const json_t *item) {
    document =
        document ? document : documents_open(&server->documents, protocol_string(item, "uri"));
    if (document) {
        document_change(document, item);
        document->project =
            discover_project(&server->projects, server->documents, document, server->root);
        refresh(server, NULL);
    }
}

static void take_notification(Server *server, const char *method, const json_t *parameters) {
    const json_t *item = json_object_get(parameters, "textDocument");
    Document *document = documents_find_uri(server->documents, protocol_string(item, "uri"));
    if (strcmp(method, "textDocument/didOpen") == 0) {
        open_document(server, document, item);
    } else if (strcmp(method, "textDocument/didSave") == 0 ||
               strcmp(method, "workspace/didChangeWatchedFiles") == 0) {
        discover_all(server);
    } else if (document && strcmp(method, "textDocument/didChange") == 0) {
        const json_t *changes = json_object_get(parameters, "contentChanges");
        for (size_t i = 0; i < json_array_size(changes); i++) {
            document_change(document, json_array_get(changes, i));
        }
        refresh(server, document);
    } else if (document && strcmp(method, "textDocument/didClose") == 0) {
        documents_close(&server->documents, document);
        refresh(server, NULL);
    }
}

static void answer(Server *server, json_t *id, const Method *method, const json_t *parameters) {
    const Document *document = documents_find_uri(
        server->documents, protocol_string(json_object_get(parameters, "textDocument"), "uri"));
    if (!document) {
        protocol_respond(id, NULL);
        return;
    }
    Arena arena = {0};
    Request request = {.project = document->project,
                       .analysis = &document->project->analysis,
                       .arena = &arena,
                       .document = document,
                       .position = protocol_position(json_object_get(parameters, "position")),
                       .parameters = parameters};
    json_t *result = method->answer(&request);
    if (request.failure) {
        json_decref(result);
        protocol_fail(id, ERROR_REQUEST_FAILED, request.failure);
    } else {
        protocol_respond(id, result);
    }
    arena_release(&arena);
}

static void take_request(Server *server, json_t *id, const char *name, const json_t *parameters) {
    if (strcmp(name, "initialize") == 0 && !server->is_initialized) {
        protocol_respond(id, initialize(server, parameters));
        return;
    }
    if (!server->is_initialized || server->is_shut_down) {
        protocol_fail(id, server->is_shut_down ? ERROR_INVALID_REQUEST : ERROR_NOT_INITIALIZED,
                      "the server is not running");
        return;
    }
    if (strcmp(name, "shutdown") == 0) {
        server->is_shut_down = true;
        protocol_respond(id, NULL);
        return;
    }
    for (const Method *method = methods; method < methods + COUNT_OF(methods); method++) {
        if (strcmp(name, method->name) == 0) {
            answer(server, id, method, parameters);
            return;
        }
    }
    protocol_fail(id, ERROR_UNKNOWN_METHOD, "zedlsp does not have this method");
}

// Returns false once the editor has said to exit.
static bool take_message(Server *server, const json_t *message) {
    const char *method = protocol_string(message, "method");
    json_t *id = json_object_get(message, "id");
    const json_t *parameters = json_object_get(message, "params");
    if (!json_is_object(message)) {
        protocol_fail(NULL, message ? ERROR_INVALID_REQUEST : ERROR_PARSE,
                      "the message is not a JSON object");
    } else if (method && id) {
        take_request(server, id, method, parameters);
    } else if (method && server->is_initialized) {
        take_notification(server, method, parameters);
    }
    return !method || strcmp(method, "exit") != 0;
}

int server_run(void) {
    Server server = {0};
    json_t *message = NULL;
    for (bool goes_on = true; goes_on && protocol_read(&message); json_decref(message)) {
        goes_on = take_message(&server, message);
    }
    while (server.documents) {
        documents_close(&server.documents, server.documents);
    }
    while (server.projects) {
        projects_remove(&server.projects, server.projects);
    }
    arena_release(&server.arena);
    return server.is_shut_down ? EXIT_SUCCESS : EXIT_FAILURE;
}
