// Completes the name before the cursor from what the assembly knows: symbols as they are written
// from this place, macros, #defines, and the keywords of the dialect and the CPU.
#include "base/limits.h"
#include "cli/zedlsp/occurrences.h"
#include "cli/zedlsp/requests.h"
#include "front/parse/lexer.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MOST_ITEMS = SMALLER_IF_FUZZING(500, 20) };

// These are the protocol's numbers.
typedef enum {
    ITEM_METHOD = 2,
    ITEM_FUNCTION = 3,
    ITEM_VARIABLE = 6,
    ITEM_KEYWORD = 14,
    ITEM_CONSTANT = 21
} ItemKind;

typedef struct Completion {
    const Request *request;
    Text typed;
    Text routine; // This is the full name of the last label above the cursor.
    json_t *items;
    bool is_incomplete;
} Completion;

static Text typed_part(const Request *request) {
    Names names = {.arena = request->arena};
    Lexer lexer;
    lexer_start(&lexer, &names, &request->analysis->assembly->dialect->lexical);
    const Text text = document_text(request->document);
    const char *end = text.start + protocol_offset(text, request->position);
    const char *start = end;
    while (start > text.start && lexer_is(&lexer, start[-1], CLASS_NAME)) {
        start--;
    }
    return text_between(start, end);
}

static Text routine_above(const Request *request) {
    const OccurrenceList *list = occurrences_of(request->analysis);
    Text name = text_of("");
    for (size_t i = 0; i < list->all.count; i++) {
        const Occurrence *each = &list->all.items[i];
        const Symbol *symbol = each->entity.symbol;
        const bool is_routine = each->defines && symbol && symbol->kind == SYMBOL_LABEL &&
                                symbol->name && !symbol->local;
        if (is_routine && each->span.line->number <= request->position.line + 1 &&
            strcmp(each->path, request->document->path) == 0) {
            name = text_of(symbol->name->text);
        }
    }
    return name;
}

static void offer(Completion *completion, const char *label, ItemKind kind, const char *detail) {
    if (strncasecmp(label, completion->typed.start, completion->typed.length) != 0) {
        return;
    }
    if (json_array_size(completion->items) == MOST_ITEMS) {
        completion->is_incomplete = true;
        return;
    }
    const Position end = completion->request->position;
    const Position start = {end.line, end.character - (uint32_t)completion->typed.length};
    (void)json_array_append_new(completion->items,
                                json_pack("{ss si ss s{so ss}}", "label", label, "kind", (int)kind,
                                          "detail", detail, "textEdit", "range",
                                          protocol_range(start, end), "newText", label));
}

// A name of the same routine or module is offered without their prefix too.
static void offer_symbol(Completion *completion, const Symbol *symbol) {
    const char *name = symbol->name->text;
    const ItemKind kind = symbol->kind == SYMBOL_LABEL ? ITEM_FUNCTION : ITEM_CONSTANT;
    const char *detail = symbol->kind == SYMBOL_LABEL ? "label" : "symbol";
    const Text routine = completion->routine;
    offer(completion, name, symbol->kind == SYMBOL_VARIABLE ? ITEM_VARIABLE : kind, detail);
    if (symbol->local && routine.length && strncmp(name, routine.start, routine.length) == 0 &&
        name[routine.length] == '.') {
        offer(completion, name + routine.length, kind, detail);
        return;
    }
    const char *dot = strrchr(routine.start, '.');
    if (dot && strncmp(name, routine.start, (size_t)(dot + 1 - routine.start)) == 0) {
        offer(completion, name + (dot + 1 - routine.start), kind, detail);
    }
}

static void offer_word(Completion *completion, const Name *name) {
    const Word *word = name->word;
    const bool is_usual_spelling = (islower((uint8_t)name->text[0]) || name->text[0] == '.') &&
                                   !strpbrk(name->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (word->macros && word->macros->name == name) {
        offer(completion, name->text, ITEM_METHOD, "macro");
    } else if (word->defines && word->defines->name == name) {
        offer(completion, name->text, ITEM_CONSTANT, "#define");
    } else if (is_usual_spelling && word->mnemonic) {
        offer(completion, name->text, ITEM_KEYWORD, "instruction");
    } else if (is_usual_spelling && word->directive) {
        offer(completion, name->text, ITEM_KEYWORD, "directive");
    } else if (is_usual_spelling && (word->shape || word->expression)) {
        offer(completion, name->text, ITEM_KEYWORD,
              word->shape ? "register or condition" : "operator or function");
    }
}

json_t *complete_name(Request *request) {
    if (!request->analysis->assembly) {
        return NULL;
    }
    const Names *names = request->analysis->assembly->program.names;
    Completion completion = {request, typed_part(request), routine_above(request), json_array(),
                             false};
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        const Symbol *symbol = name->symbol;
        if (symbol && symbol->name == name && symbol->kind != SYMBOL_UNDEFINED && !symbol->hidden) {
            offer_symbol(&completion, symbol);
        }
    }
    for (const Name *name = names_next(names, NULL); name; name = names_next(names, name)) {
        if (name->word) {
            offer_word(&completion, name);
        }
    }
    return json_pack("{sb so}", "isIncomplete", completion.is_incomplete, "items",
                     completion.items);
}
