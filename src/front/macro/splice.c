#include "front/macro/splice.h"

#include "base/limits.h"
#include "front/parse/tokens.h"

#include <string.h>

void splice_clear(Splice *splice) {
    splice->text.size = 0;
    splice->tokens.count = 0;
    splice->replacements.count = 0;
    splice->origin = NULL;
    splice->work = 0;
    splice->is_replacing = false;
    splice->is_excerpt = false;
    splice->opens_string = false;
    splice->overflows = false;
    splice->has_comment = false;
}

static void move_tokens(TokenList *tokens, const char *from, const char *to) {
    for (size_t i = 0; i < tokens->count; i++) {
        tokens->items[i].text = to + (tokens->items[i].text - from);
    }
}

// Returns where the text has gone, or NULL if the line is full. A '\n' is put after it.
static inline char *append_text(Splice *splice, Text text) {
    Buffer *buffer = &splice->text;
    splice->overflows |= buffer->size + text.length > LIMIT_LINE_LENGTH;
    if (splice->overflows) {
        return NULL;
    }
    const char *old_data = buffer->data;
    char *copy = buffer_reserve(buffer, text.length + 1);
    if (buffer->data != old_data) {
        move_tokens(&splice->tokens, old_data, buffer->data);
    }
    if (text.length) {
        memcpy(copy, text.start, text.length);
    }
    buffer->size += text.length;
    copy[text.length] = '\n';
    return copy;
}

static void begin_comment(Splice *splice, const char *start) {
    if (!splice->has_comment) {
        splice->has_comment = true;
        splice->comment_offset = (size_t)(start - splice->text.data);
    }
}

static bool follows_blank(const Splice *splice, const char *text) {
    if (splice->tokens.count == 0) {
        return text > splice->text.data && (text[-1] == ' ' || text[-1] == '\t');
    }
    return text > token_end(&VECTOR_LAST(&splice->tokens));
}

// Adds the tokens of the splice's own text from `start` to `end`.
static void read_tokens(Splice *splice, const char *start, const char *end, const Origin *origin) {
    char *stop = splice->text.data + (end - splice->text.data);
    const char saved = *stop;
    const bool blank_before = follows_blank(splice, start);
    const size_t first = splice->tokens.count;
    *stop = '\n';
    lexer_read_part(splice->lexer, start, splice->text.data, origin, &splice->tokens);
    *stop = saved;
    splice->work += (size_t)(end - start);
    splice->tokens.items[first].blank_before |= blank_before;
    const Token *last = &splice->tokens.items[--splice->tokens.count];
    if (last->text < end) {
        begin_comment(splice, last->text);
    }
}

// Most signs are never part of a longer token, so the usual seams, as in `(x)` or `a,x`, need no
// second look.
static inline bool can_be_part(const Token *token) {
    const char sign = token->sign;
    return !sign || sign == '#' || sign == '&' || sign == '%' || sign == '!' || sign == '~';
}

// Reads the last token again together with the text after it, if the two touch. Returns false if
// they do not.
static inline bool paste(Splice *splice, const char *start, const char *end, const Origin *origin) {
    if (splice->tokens.count == 0) {
        return false;
    }
    const Token *last = &VECTOR_LAST(&splice->tokens);
    if (token_end(last) != start || !can_be_part(last) || last->kind == TOKEN_JOIN) {
        return false;
    }
    splice->tokens.count--;
    read_tokens(splice, last->text, end, origin);
    return true;
}

// Adds a token whose spelling has been copied to `text`.
static inline Token *add_token(Splice *splice, const Token *token, const char *text) {
    VECTOR_PUSH(splice->text.arena, &splice->tokens, *token);
    Token *copy = &VECTOR_LAST(&splice->tokens);
    copy->text = text;
    if (!token->origin) {
        copy->origin = splice->origin;
    }
    if (token->kind == TOKEN_OPEN_STRING && splice->is_replacing) {
        splice->opens_string = true;
    }
    return copy;
}

void splice_add(Splice *splice, Snippet snippet) {
    const char *copy = append_text(splice, snippet.text);
    if (!copy || snippet.text.length == 0) {
        return;
    }
    const Token *token = snippet.first;
    if (token < snippet.end && !splice->has_comment) {
        const char *start = copy + (token->text - snippet.text.start);
        const Origin *origin = token->origin ? token->origin : splice->origin;
        if (!can_be_part(token) || token->kind == TOKEN_JOIN ||
            !paste(splice, start, start + token->length, origin)) {
            const bool blank_before = follows_blank(splice, start);
            add_token(splice, token, start)->blank_before = blank_before;
        }
        for (token++; token < snippet.end && !splice->has_comment; token++) {
            (void)add_token(splice, token, copy + (token->text - snippet.text.start));
        }
    }
    if (snippet.end->kind == TOKEN_END && snippet.end->text < text_end(snippet.text)) {
        begin_comment(splice, copy + (snippet.end->text - snippet.text.start));
    }
}

void splice_add_text(Splice *splice, Text text, const Origin *origin) {
    const char *copy = text.length ? append_text(splice, text) : NULL;
    if (copy && !splice->has_comment && !paste(splice, copy, copy + text.length, origin)) {
        read_tokens(splice, copy, copy + text.length, origin);
    }
}

static void end_replacement(Splice *splice) {
    if (splice->is_replacing) {
        Replacement *last = &VECTOR_LAST(&splice->replacements);
        last->length = (uint32_t)splice->text.size - last->offset;
        splice->is_replacing = false;
    }
}

static inline void copy_input(Splice *splice, SpliceInput *input, const Token *end,
                              const char *text_end) {
    if (input->line) {
        end_replacement(splice);
    }
    if (text_end > input->copied) {
        splice_add(splice, (Snippet){input->next, end, text_between(input->copied, text_end)});
        input->copied = text_end;
    }
    input->next = end;
}

void splice_keep(Splice *splice, SpliceInput *input, const Token *until) {
    copy_input(splice, input, until, until->text);
}

Token *splice_keep_through(Splice *splice, SpliceInput *input, const Token *last) {
    copy_input(splice, input, last + 1, token_end(last));
    return splice->has_comment || splice->overflows ? NULL : &VECTOR_LAST(&splice->tokens);
}

void splice_keep_rest(Splice *splice, SpliceInput *input) {
    const Token *end = tokens_line_end(input->next);
    copy_input(splice, input, end, *end->text == '\n' ? end->text : strchr(end->text, '\n'));
}

void splice_keep_snippet(Splice *splice, SpliceInput *input, Snippet whole) {
    copy_input(splice, input, whole.end, text_end(whole.text));
}

void splice_replace_span(Splice *splice, Span span) {
    end_replacement(splice);
    const Replacement replacement = {(uint32_t)splice->text.size, 0, span.offset, span.length};
    VECTOR_PUSH(splice->text.arena, &splice->replacements, replacement);
    splice->is_replacing = true;
}

static void drop(Splice *splice, SpliceInput *input, const Token *end, const char *text_end) {
    if (input->line) {
        splice_replace_span(splice, span_between(input->line, input->copied, text_end));
    }
    input->next = end;
    input->copied = text_end;
}

void splice_cut(Splice *splice, SpliceInput *input, const Token *first, const Token *end) {
    if (first >= input->next) { // Otherwise the last cut took a mark that the two share.
        splice_keep(splice, input, first);
    }
    drop(splice, input, end, token_end(end - 1));
}

void splice_extend_cut(Splice *splice, SpliceInput *input, const Token *end) {
    if (input->line) {
        VECTOR_LAST(&splice->replacements).source_length +=
            (uint32_t)(token_end(end - 1) - input->copied);
    }
    input->next = end;
    input->copied = token_end(end - 1);
}

void splice_cut_with_blanks(Splice *splice, SpliceInput *input, const Token *token) {
    if (token > input->next) {
        (void)splice_keep_through(splice, input, token - 1);
    } else if (splice->text.size == 0) {
        splice_keep(splice, input,
                    token); // Without its indentation, the line would start with a label.
    }
    drop(splice, input, token + 1, token[1].text);
}

// A lone quote, as after `define QUOTE "`, pastes all that follows it into one string.
static void close_string(Splice *splice) {
    size_t count = 0;
    while (count < splice->tokens.count && splice->tokens.items[count].kind != TOKEN_OPEN_STRING) {
        count++;
    }
    if (count < splice->tokens.count) {
        const Token quote = splice->tokens.items[count];
        splice->tokens.count = count;
        splice->has_comment = false;
        read_tokens(splice, quote.text, splice->text.data + splice->text.size, quote.origin);
    }
}

Snippet splice_close(Splice *splice) {
    end_replacement(splice);
    if (splice->text.size == 0) { // Otherwise append_text has put the '\n' there.
        *buffer_reserve(&splice->text, 1) = '\n';
    }
    if (splice->opens_string) {
        close_string(splice);
    }
    const Text text = {splice->text.data, splice->text.size};
    Token end = {.text =
                     splice->has_comment ? text.start + splice->comment_offset : text_end(text)};
    end.blank_before = follows_blank(splice, end.text);
    VECTOR_PUSH(splice->text.arena, &splice->tokens, end);
    return (Snippet){splice->tokens.items, &VECTOR_LAST(&splice->tokens), text};
}

static const Expansion *keep_expansion(const Splice *splice, const Line *source) {
    const size_t size = splice->replacements.count * sizeof(Replacement);
    Expansion *expansion = arena_alloc(splice->text.arena, sizeof *expansion + size);
    expansion->source = source;
    expansion->count = (uint32_t)splice->replacements.count;
    expansion->is_excerpt = splice->is_excerpt;
    if (size) {
        memcpy(expansion->replacements, splice->replacements.items, size);
    }
    return expansion;
}

Line *splice_finish(Splice *splice, const Line *source, TokenList *tokens) {
    Arena *arena = splice->text.arena;
    const Snippet all = splice_close(splice);
    const Text code = snippet_between(all.first, all.end).text;
    Line *line = ARENA_NEW(arena, Line);
    *line = *source;
    line->text = arena_copy(arena, all.text.start, all.text.length + 1);
    line->expansion = keep_expansion(splice, source);
    line->start = (uint32_t)(code.start - all.text.start);
    line->end = (uint32_t)(text_end(code) - all.text.start);
    move_tokens(&splice->tokens, all.text.start, line->text);

    const TokenList spare = *tokens;
    *tokens = splice->tokens;
    splice->tokens = spare;
    return line;
}
