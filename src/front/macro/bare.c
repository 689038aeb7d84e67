#include "front/macro/bare.h"

#include "base/limits.h"
#include "base/number.h"
#include "front/parse/tokens.h"

#include <string.h>

enum { MOST_BINDINGS = 16, MOST_USES = 8 };

// A parameter in the line.
typedef struct Use {
    const Token *token;
    const Snippet *value;
} Use;

typedef struct Plan {
    Use uses[MOST_USES];
    size_t use_count;
    const Token *end;
    size_t dropped_length; // The parameters have so many characters.
    size_t added_length;   // Their arguments have so many,
    size_t added_tokens;   // and so many tokens.
} Plan;

// Whether the token could hold a parameter or a mark other than by being one whole name.
static bool needs_closer_look(const Token *token, unsigned pasting) {
    const bool splits_names = pasting & PASTE_UNDERSCORE;
    switch (token->kind) {
    case TOKEN_NAME:
        if (*token->text == '@') {
            return true;
        }
        return splits_names && (*token->text == '.' || memchr(token->text, '_', token->length));
    case TOKEN_NUMBER:
        return number_digit(*token->text) >= 10 || (splits_names && token_after_digits(token));
    case TOKEN_PUNCTUATION:
        return token->sign == '`';
    default:
        return token->kind != TOKEN_SEPARATOR;
    }
}

static bool is_bare(const Token *first, const Token *token) {
    const bool is_clear_before =
        token == first || token->blank_before || token[-1].sign == ',' || token[-1].sign == '(';
    const Token *next = token + 1;
    return is_clear_before && (next->blank_before || next->kind == TOKEN_END || next->sign == ',' ||
                               next->sign == ')');
}

static bool is_whole_tokens(const Snippet *value) {
    if (value->first == value->end || value->text.start != value->first->text ||
        text_end(value->text) != token_end(value->end - 1)) {
        return false;
    }
    for (const Token *token = value->first; token < value->end; token++) {
        if (token->kind == TOKEN_OPEN_STRING) {
            return false;
        }
    }
    return true;
}

// Spellings share a hash, so this finds the last binding that the name could mean in any dialect.
static const Binding *last_candidate(const BindingList *bindings, const Name *name) {
    for (size_t i = bindings->count; i-- > 0;) {
        if (bindings->items[i].name->hash == name->hash) {
            return &bindings->items[i];
        }
    }
    return NULL;
}

static bool make_plan(Plan *plan, const BindingList *bindings, unsigned pasting,
                      const Token *first) {
    plan->use_count = 0;
    plan->dropped_length = 0;
    plan->added_length = 0;
    plan->added_tokens = 0;
    const Token *token = first;
    for (; token->kind != TOKEN_END; token++) {
        if (needs_closer_look(token, pasting)) {
            return false;
        }
        if (token->kind != TOKEN_NAME) {
            continue;
        }
        const Binding *binding = last_candidate(bindings, token->name);
        if (!binding) {
            continue;
        }
        const bool is_as_declared =
            binding->name == token->name && token->length == token->name->length;
        if (!is_as_declared || binding->kind == BINDING_COUNTER || !is_bare(first, token) ||
            !is_whole_tokens(&binding->value) || plan->use_count == MOST_USES) {
            return false;
        }
        plan->uses[plan->use_count++] = (Use){token, &binding->value};
        plan->dropped_length += token->length;
        plan->added_length += binding->value.text.length;
        plan->added_tokens += (size_t)(binding->value.end - binding->value.first);
    }
    plan->end = token;
    return true;
}

// Where the next characters and the next token of the new line go.
typedef struct Cursor {
    char *text;
    Token *token;
    const Origin *origin;
} Cursor;

static ALWAYS_INLINE void copy(Cursor *out, const Token *first, const Token *end, Text text) {
    memcpy(out->text, text.start, text.length);
    for (const Token *token = first; token < end; token++, out->token++) {
        *out->token = *token;
        out->token->text = out->text + (token->text - text.start);
        out->token->origin = token->origin ? token->origin : out->origin;
    }
    out->text += text.length;
}

static Line *build(Arena *arena, const Plan *plan, const Line *source, const Token *first,
                   size_t length, TokenList *tokens) {
    Line *line = ARENA_NEW(arena, Line);
    Expansion *expansion =
        arena_alloc(arena, sizeof *expansion + plan->use_count * sizeof(Replacement));
    expansion->source = source;
    expansion->count = (uint32_t)plan->use_count;
    char *text = arena_alloc(arena, length + sizeof "\n");
    Cursor out = {text, tokens->items, first->origin};
    const char *copied = source->text;
    for (size_t i = 0; i < plan->use_count; i++) {
        const Token *name = plan->uses[i].token;
        const Snippet *value = plan->uses[i].value;
        copy(&out, first, name, text_between(copied, name->text));
        expansion->replacements[i] =
            (Replacement){(uint32_t)(out.text - text), (uint32_t)value->text.length,
                          (uint32_t)(name->text - source->text), name->length};
        Token *argument = out.token;
        copy(&out, value->first, value->end, value->text);
        argument->blank_before = name->blank_before;
        first = name + 1;
        copied = token_end(name);
    }
    const size_t left = length - (size_t)(out.text - text);
    copy(&out, first, plan->end + 1, (Text){copied, left + strlen("\n")});
    tokens->count = (size_t)(out.token - tokens->items);
    *line = *source;
    line->text = text;
    line->expansion = expansion;
    line->start = (uint32_t)(tokens->items->text - text);
    line->end = (uint32_t)(token_end(out.token - 2) - text);
    return line;
}

bool bare_substitute(Macros *macros, const BindingList *bindings, unsigned pasting,
                     const Line *line, const Token *first, TokenList *tokens, Line **result) {
    Plan plan;
    if (bindings->count > MOST_BINDINGS || (pasting & (PASTE_IN_NAMES | PASTE_REQUIRED)) ||
        !make_plan(&plan, bindings, pasting, first)) {
        return false;
    }
    *result = NULL;
    if (plan.use_count == 0) {
        return true;
    }
    const char *newline = *plan.end->text == '\n' ? plan.end->text : strchr(plan.end->text, '\n');
    const size_t length = (size_t)(newline - line->text) - plan.dropped_length + plan.added_length;
    if (length > LIMIT_LINE_LENGTH) {
        return false;
    }
    Arena *arena = macros->resolver->arena;
    const size_t token_count = (size_t)(plan.end - first) - plan.use_count + plan.added_tokens;
    while (tokens->capacity <= token_count) {
        tokens->items = vector_grow(arena, tokens->items, &tokens->capacity, sizeof(Token));
    }
    (void)resolver_spend(macros->resolver, token_count / 2 + length / WORK_PER_LINE, line);
    *result = build(arena, &plan, line, first, length, tokens);
    return true;
}
