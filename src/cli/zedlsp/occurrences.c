#include "cli/zedlsp/occurrences.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const ListedLine *listed_line(const Analysis *analysis, const Line *line) {
    const Program *program = &analysis->assembly->program;
    return line && line->sequence <= program->lines.count
               ? &program->lines.items[line->sequence - 1]
               : NULL;
}

static Span span_of_token(const ListedLine *listed, uint32_t index) {
    return (Span){listed->line, listed->tokens[index].offset, listed->tokens[index].length};
}

// Returns the first token of a line that is spelt so, or NOWHERE.
static Span find_token(const ListedLine *listed, Text spelling) {
    for (uint32_t i = 0; listed && i < listed->token_count; i++) {
        if (text_equals(span_text(span_of_token(listed, i)), spelling)) {
            return span_of_token(listed, i);
        }
    }
    return NOWHERE;
}

static const Name *name_at(const Analysis *analysis, Span span) {
    const Text text = span_text(span);
    return names_find(analysis->assembly->program.names, text.start, text.length);
}

static const Define *define_named(const Analysis *analysis, const Name *name) {
    const Define *define = name && name->word ? name->word->defines : NULL;
    while (define && define->name != name && !analysis->assembly->dialect->scope.ignores_case) {
        define = define->next;
    }
    return define;
}

// Follows a name back through the calls and the #define that brought it in. Returns NOWHERE for one
// that was pasted together.
static Span where_typed(const Analysis *analysis, Span span) {
    const Text spelling = span_text(span);
    const Line *line = span.line;
    for (; span.line; line = line->origin->site.line) {
        const Span typed = span_as_typed(span);
        if (text_equals(span_text(typed), spelling)) {
            return typed;
        }
        const Define *define = define_named(analysis, name_at(analysis, typed));
        const Span in_define =
            define ? find_token(listed_line(analysis, define->span.line), spelling) : NOWHERE;
        if (in_define.line) {
            return span_as_typed(in_define);
        }
        const Span in_arguments = find_token(listed_line(analysis, line), spelling);
        if (in_arguments.line && text_equals(span_text(span_as_typed(in_arguments)), spelling)) {
            return span_as_typed(in_arguments);
        }
        span = find_token(listed_line(analysis, line->origin->site.line), spelling);
    }
    return NOWHERE;
}

static void add(Analysis *analysis, Occurrence occurrence) {
    occurrence.path = analysis_path_of(analysis, occurrence.span.line);
    if (occurrence.path && occurrence.span.length) {
        VECTOR_PUSH(&analysis->arena, &analysis->occurrences->all, occurrence);
    }
}

// Returns the name as its definition writes it, less the signs that only say what it belongs to.
static Text own_name(const Symbol *symbol) {
    Text name = span_text((Span){symbol->line, symbol->offset, symbol->length});
    if (symbol->name && !text_is(name, symbol->name->text) && name.length > symbol->name->length) {
        name = text_of(symbol->name->text);
    }
    while (name.length > 1 && (*name.start == '.' || *name.start == '@')) {
        name = (Text){name.start + 1, name.length - 1};
    }
    return name;
}

static bool ends_with(Text text, Text end) {
    return text.length >= end.length &&
           strncasecmp(text_end(text) - end.length, end.start, end.length) == 0;
}

// `copy.loop` is an occurrence of `loop`, and one of `copy` too.
static void add_symbol(Analysis *analysis, Occurrence use) {
    const Symbol *symbol = use.entity.symbol;
    const Text written = span_text(use.span);
    Text own = own_name(symbol);
    if (symbol->name && !ends_with(text_of(symbol->name->text),
                                   own)) { // A record's members are defined at its label.
        const char *dot = strrchr(symbol->name->text, '.');
        own = text_of(dot ? dot + 1 : symbol->name->text);
    }
    if (!symbol->name || !ends_with(written, own)) {
        add(analysis, use);
        return;
    }
    const uint32_t before = use.span.length - (uint32_t)own.length;
    const Span prefix = {use.span.line, use.span.offset, before > 0 ? before - 1 : 0};
    use.span = (Span){use.span.line, use.span.offset + before, (uint32_t)own.length};
    add(analysis, use);

    const size_t owner_length =
        symbol->name->length > own.length ? symbol->name->length - own.length - 1 : 0;
    const Name *owner = prefix.length ? names_find(analysis->assembly->program.names,
                                                   symbol->name->text, owner_length)
                                      : NULL;
    if (owner && owner->symbol && owner->symbol->kind != SYMBOL_UNDEFINED) {
        add_symbol(analysis, (Occurrence){.entity.symbol = owner->symbol, .span = prefix});
    }
}

// A record's label defines its members too, but is an occurrence of none of them.
static bool is_implied(const Reference *reference) {
    const Symbol *symbol = reference->symbol;
    return reference->defines && symbol->name &&
           !ends_with(text_of(symbol->name->text), own_name(symbol));
}

static void add_references(Analysis *analysis) {
    const Program *program = &analysis->assembly->program;
    for (size_t i = 0; i < program->references.count; i++) {
        const Reference *reference = &program->references.items[i];
        if (!reference->span.line || reference->symbol->kind == SYMBOL_UNDEFINED ||
            !reference->symbol->line || is_implied(reference)) {
            continue;
        }
        const Span typed = where_typed(analysis, reference->span);
        if (typed.line) {
            add_symbol(analysis, (Occurrence){.entity.symbol = reference->symbol,
                                              .span = typed,
                                              .defines = reference->defines,
                                              .reference = reference});
        }
    }
}

static const Macro *macro_spelt(const Name *name) {
    const Macro *newest = name->word ? name->word->macros : NULL;
    for (const Macro *macro = newest; macro; macro = macro->next) {
        if (macro->name == name) {
            return macro;
        }
    }
    return newest && !name->symbol && !name->word->mnemonic && !name->word->directive ? newest
                                                                                      : NULL;
}

static bool is_at(Span span, Span other) {
    return other.line && span.line->sequence == other.line->sequence && span.offset == other.offset;
}

// Macros and #defines have no scope, so their names alone tell. So must a symbol's, in a line that
// was never assembled, unless the line that opened the body has it as a parameter.
static void add_name(Analysis *analysis, const ListedLine *listed, Span span,
                     const ListedLine *opener) {
    const Name *name = name_at(analysis, span);
    if (!name || !text_equals(span_text(span_as_typed(span)), span_text(span))) {
        return;
    }
    Occurrence found = {.entity.define = define_named(analysis, name), .span = span_as_typed(span)};
    if (found.entity.define) {
        found.defines =
            is_at(span, find_token(listed_line(analysis, found.entity.define->span.line),
                                   span_text(span)));
    } else if ((found.entity.macro = macro_spelt(name))) {
        found.defines = is_at(span, found.entity.macro->span);
    } else {
        const bool is_parameter =
            listed->role == LINE_RECORDED && find_token(opener, span_text(span)).line;
        if (listed->role == LINE_ASSEMBLED || is_parameter || !name->symbol ||
            name->symbol->kind == SYMBOL_UNDEFINED || name->word) {
            return;
        }
        found.entity.symbol = name->symbol;
    }
    add(analysis, found);
}

static void add_names(Analysis *analysis) {
    const Program *program = &analysis->assembly->program;
    const ListedLine *opener = NULL;
    for (size_t i = 0; i < program->lines.count; i++) {
        const ListedLine *listed = &program->lines.items[i];
        for (uint32_t token = 0; token < listed->token_count; token++) {
            if (listed->tokens[token].kind == TOKEN_NAME) {
                add_name(analysis, listed, span_of_token(listed, token), opener);
            }
        }
        opener = listed->role == LINE_RECORDED ? opener : listed;
    }
}

static int compare_places(const Occurrence *one, const Occurrence *other) {
    const int files = one->path == other->path ? 0 : strcmp(one->path, other->path);
    if (files != 0) {
        return files;
    }
    if (one->span.line->number != other->span.line->number) {
        return one->span.line->number < other->span.line->number ? -1 : 1;
    }
    return (int)one->span.offset - (int)other->span.offset;
}

// At one place, what the assembler resolved comes before what a name suggests, and an earlier
// expansion before a later one.
static int compare_occurrences(const void *left, const void *right) {
    const Occurrence *one = left;
    const Occurrence *other = right;
    const int places = compare_places(one, other);
    if (places != 0 || one->reference == other->reference) {
        return places;
    }
    return !other->reference || (one->reference && one->reference < other->reference) ? -1 : 1;
}

// A macro's own label is a new symbol in each expansion. The first stands for all.
static bool is_repeat(const Occurrence *kept, const Occurrence *next) {
    return compare_places(kept, next) == 0 && (entity_is_same(kept->entity, next->entity) ||
                                               !next->reference || next->entity.symbol->hidden);
}

// Each is counted on from the one before it, as a line may be very long and have very many.
static void find_positions(OccurrenceList *list) {
    for (size_t i = 0; i < list->all.count; i++) {
        Occurrence *each = &list->all.items[i];
        const Occurrence *last = i > 0 ? each - 1 : NULL;
        const Line *line = each->span.line;
        if (last && last->span.line->number == line->number &&
            strcmp(last->path, each->path) == 0) {
            each->start =
                protocol_position_after(last->start, text_between(line->text + last->span.offset,
                                                                  line->text + each->span.offset));
        } else {
            each->start = protocol_start_of(each->span);
        }
        each->end = protocol_position_after(each->start, occurrence_text(each));
    }
}

const OccurrenceList *occurrences_of(Analysis *analysis) {
    if (analysis->occurrences) {
        return analysis->occurrences;
    }
    OccurrenceList *list = ARENA_NEW(&analysis->arena, OccurrenceList);
    analysis->occurrences = list;
    if (!analysis->assembly) {
        return list;
    }
    add_references(analysis);
    add_names(analysis);
    if (list->all.count) {
        qsort(list->all.items, list->all.count, sizeof(Occurrence), compare_occurrences);
    }
    const size_t found = list->all.count;
    list->all.count = 0;
    for (size_t i = 0; i < found; i++) {
        if (list->all.count == 0 || !is_repeat(&VECTOR_LAST(&list->all), &list->all.items[i])) {
            list->all.items[list->all.count++] = list->all.items[i];
        }
    }
    find_positions(list);
    return list;
}

// The cursor may be on the dot of `.loop`, or just after a name. One that it is inside comes first.
const Occurrence *occurrence_at(Analysis *analysis, const char *path, Position position) {
    const OccurrenceList *list = occurrences_of(analysis);
    const Occurrence *nearby = NULL;
    for (size_t i = 0; i < list->all.count; i++) {
        const Occurrence *each = &list->all.items[i];
        if (each->span.line->number != position.line + 1 || strcmp(each->path, path) != 0) {
            continue;
        }
        const uint32_t start = each->start.character;
        const uint32_t end = each->end.character;
        if (position.character >= start && position.character < end) {
            return each;
        }
        const bool is_on_prefix =
            position.character + 1 == start && strchr(".@", occurrence_text(each).start[-1]);
        if (is_on_prefix || (position.character == end && !nearby)) {
            nearby = each;
        }
    }
    return nearby;
}
