// Replaces the #defined names of a statement, and then those in their text. As in C, arguments are
// expanded before they are put in, and a definition does not apply to its own text.
#include "base/limits.h"
#include "front/check/check.h"
#include "front/directive/directive.h"
#include "front/macro/defines.h"
#include "front/macro/macro.h"
#include "front/macro/substitute.h"
#include "front/parse/tokens.h"

typedef struct Expander {
    Macros *macros;
    Command *command;
    unsigned pasting;
    uint32_t depth;
} Expander;

// One run of tokens on its way into a splice.
typedef struct Scan {
    Expander *expander;
    Splice *out;
    SpliceInput input;
    const Token *first;
    const Token *end;
    const Token *after_replaced; // This token follows the last name that was replaced.
} Scan;

static void expand_tokens(Scan *scan);

static void expand_snippet(Expander *expander, Splice *out, Snippet snippet) {
    Scan scan = {expander, out, splice_input_of_snippet(snippet), snippet.first, snippet.end, NULL};
    expand_tokens(&scan);
    splice_keep_snippet(out, &scan.input, snippet);
}

static bool has_stopped(const Scan *scan) {
    return scan->expander->command->failed || scan->out->overflows ||
           scan->expander->macros->resolver->diagnostics->stopped;
}

static void fail(const Expander *expander, const Define *define, const char *problem) {
    (void)command_fail(expander->command, span_of_line(expander->command->line), "'%s' %s",
                       define->name->text, problem);
}

static Snippet close_splice(const Expander *expander, Splice *splice) {
    Resolver *resolver = expander->macros->resolver;
    if (splice->overflows) {
        macros_report_long_line(expander->macros, expander->command->line);
    }
    resolver->work += splice->work + splice->text.size;
    return splice_close(splice);
}

// `*at` is the opening parenthesis, and moves past the closing one.
static Snippet with_arguments(const Scan *scan, const Define *define, const Token **at,
                              Splice *text) {
    Expander *expander = scan->expander;
    Arena *arena = expander->macros->resolver->arena;
    const DialectExtension *extension = expander->macros->language->dialect.extension;
    BindingList list = {ARENA_ARRAY(arena, Binding, define->parameters.count), 0,
                        define->parameters.count};
    const Token *end = *at + 1;
    size_t count = 0;
    for (const Token *first = end; count > 0 ? end->sign == ',' : first->sign != ')';
         first = end + 1, count++) {
        end = tokens_operand_end(first);
        if (count < define->parameters.count) {
            Splice *argument = macros_take_splice(expander->macros);
            expand_snippet(expander, argument, snippet_between(first, end));
            Snippet value = close_splice(expander, argument);
            if (extension->adjust_define_argument) {
                value =
                    extension->adjust_define_argument(expander->command->parser->assembler, value);
            }
            list.items[list.count++] =
                (Binding){define->parameters.items[count].name, value, BINDING_PARAMETER};
        }
    }
    if (end->sign != ')' || end >= scan->end || count != define->parameters.count) {
        fail(expander, define,
             arena_printf(arena, "takes %zu argument(s) in parentheses", define->parameters.count));
    } else {
        *at = end + 1;
        check_define_arguments(expander->command, define->texts.items[0], &list);
        substitute_snippet(expander->macros, &(Bindings){.inner = &list}, define->texts.items[0],
                           text);
    }
    return close_splice(expander, text);
}

// `*at` is the opening bracket of `name[index]` or `name[#]`, and moves past the closing one.
static Snippet element_of(const Scan *scan, const Define *define, const Token **at, Splice *text) {
    Expander *expander = scan->expander;
    Macros *macros = expander->macros;
    const Token *first = *at + 1;
    const Token *end = tokens_operand_end(first);
    if (end->sign != ']' || end >= scan->end) {
        fail(expander, define, "needs one index in square brackets");
        return close_splice(expander, text);
    }
    *at = end + 1;
    if (first->sign == '#' && end == first + 1) {
        splice_add_text(
            text, text_of(arena_printf(macros->resolver->arena, "%zu", define->texts.count)), NULL);
        return close_splice(expander, text);
    }
    const Line *line = expander->command->line;
    Splice *expanded = macros_take_splice(macros);
    splice_replace_span(expanded, span_of_line(line));
    expand_snippet(expander, expanded, snippet_between(first, end));
    Command index = {.parser = expander->command->parser,
                     .operation =
                         names_intern_string(&macros->language->names, define->name->text)};
    index.line = macros_finish_line(macros, expanded, line, &macros->index_tokens);
    index.at = macros->index_tokens.items;
    int32_t value = 0;
    if (!command_read_number(&index, 0, (int32_t)define->texts.count - 1, &value)) {
        expander->command->failed = true;
        return close_splice(expander, text);
    }
    return define->texts.items[value];
}

// `next` follows the name, or is NULL if more of the same token does.
static bool applies(const Scan *scan, const Define *define, const Token *next) {
    if (!define || define->is_expanding) {
        return false;
    }
    if (!define->takes_arguments && !define->is_array) {
        return true;
    }
    return next && next < scan->end && next->sign == (define->is_array ? '[' : '(');
}

static Snippet with_inherited_parameters(const Expander *expander, Snippet text) {
    const BindingList *parameters =
        macro_inherited_parameters(&expander->command->parser->assembler->reader);
    if (!parameters) {
        return text;
    }
    Splice *replaced = macros_take_splice(expander->macros);
    substitute_snippet(expander->macros, &(Bindings){.inner = parameters}, text, replaced);
    return close_splice(expander, replaced);
}

// Adds the text of a definition whose name has been cut. Returns the token after its arguments.
static const Token *expand_define(Scan *scan, Define *define, const Token *next) {
    Expander *expander = scan->expander;
    Resolver *resolver = expander->macros->resolver;
    if (expander->depth == LIMIT_DEFINITION_DEPTH) {
        fail(expander, define,
             arena_printf(resolver->arena, "is nested in more definitions than the limit of %d",
                          LIMIT_DEFINITION_DEPTH));
        return next;
    }
    expander->depth++;
    Splice *room = macros_take_splice(expander->macros);
    Snippet text;
    if (define->is_array) {
        text = element_of(scan, define, &next, room);
    } else {
        text = define->takes_arguments
                   ? with_arguments(scan, define, &next, room)
                   : with_inherited_parameters(expander, define->texts.items[0]);
    }
    // TASM allows an empty list after a name that has no parameters.
    if (!define->takes_arguments && next && next + 1 < scan->end && token_is_attached(next, '(') &&
        token_is_attached(next + 1, ')')) {
        next += 2;
    }
    if (next) {
        splice_extend_cut(scan->out, &scan->input, next);
    }
    define->is_expanding = true;
    if (resolver_spend(resolver, text.text.length + WORK_PER_LINE, expander->command->line)) {
        expand_snippet(expander, scan->out, text);
    }
    define->is_expanding = false;
    macros_release(expander->macros, room);
    expander->depth--;
    scan->after_replaced = next;
    return next;
}

static Define *define_spelt(const Scan *scan, Text text) {
    const Language *language = scan->expander->macros->language;
    return defines_named(language, names_find(&language->names, text.start, text.length));
}

// A name that starts with an underscore matches only at the start of another, so no later part
// starts with one.
static const char *next_part(unsigned pasting, const char *at, const char *name_end) {
    do {
        at++;
    } while (at < name_end && (*at == '_' || !macros_may_split(pasting, at)));
    return at;
}

// Finds the longest defined part that starts at `start`, and sets where it ends. If there is none,
// `*end` is where the search goes on.
static Define *longest_part(const Scan *scan, const char *start, const char **end,
                            const Token *next) {
    const char *name_end = *end;
    const unsigned pasting = scan->expander->pasting;
    const bool may_be_defined = scan->expander->macros->starts_define[(uint8_t)*start];
    for (const char *at = name_end; may_be_defined && at > start; at--) {
        if (at == name_end || macros_may_split(pasting, at)) {
            Define *define = define_spelt(scan, text_between(start, at));
            if (applies(scan, define, at == name_end ? next : NULL)) {
                *end = at;
                return define;
            }
        }
    }
    *end = next_part(pasting, start, name_end);
    return NULL;
}

// Cuts the tokens that hold a name, unless that has been done, and keeps their text up to `part`.
static void cut_up_to(Scan *scan, const Token *token, const Token *next, const char *copied,
                      const char *part) {
    if (copied == token->text) {
        splice_cut(scan->out, &scan->input, token, next);
    }
    if (token->origin) {
        scan->out->origin = token->origin;
    }
    splice_add_text(scan->out, (Text){copied, (size_t)(part - copied)}, scan->out->origin);
}

// Replaces the parts of a name between its underscores.
static const Token *expand_parts(Scan *scan, const Token *token, Text name, const Token *next) {
    const char *copied = token->text;
    for (const char *start = name.start; start < text_end(name) && !has_stopped(scan);) {
        const char *end = text_end(name);
        Define *define = longest_part(scan, start, &end, next);
        if (define) {
            cut_up_to(scan, token, next, copied, start);
            if (end == text_end(name)) {
                return expand_define(scan, define, next);
            }
            (void)expand_define(scan, define, NULL);
            copied = end;
        }
        start = end;
    }
    if (copied != token->text) {
        splice_add_text(scan->out, text_between(copied, text_end(name)), scan->out->origin);
    }
    return next;
}

// `@name` is the name with a prefix, where the dialect takes either spelling.
static Define *after_at_sign(const Scan *scan, Text name) {
    if (*name.start != '@' ||
        scan->expander->macros->language->dialect.scope.at_sign != AT_OPTIONAL) {
        return NULL;
    }
    Define *define = define_spelt(scan, (Text){name.start + 1, name.length - 1});
    const Snippet *text = define && !define->is_array ? define->texts.items : NULL;
    return text && text->end == text->first + 1 && text->first->kind == TOKEN_NAME ? define : NULL;
}

// The name lies in the tokens from `token` to `next`. Returns where the scan goes on.
static const Token *expand_name(Scan *scan, const Token *token, Text name, Define *define,
                                const Token *next) {
    if (!define && (define = after_at_sign(scan, name))) {
        name = (Text){name.start + 1, name.length - 1};
    }
    if (applies(scan, define, next)) {
        cut_up_to(scan, token, next, token->text, name.start);
        return expand_define(scan, define, next);
    }
    if (define && define->is_expanding) {
        Token *copy = splice_keep_through(scan->out, &scan->input, token);
        if (copy) {
            copy->is_final = true;
        }
        return token + 1;
    }
    const bool splits = (scan->expander->pasting & PASTE_UNDERSCORE) &&
                        name.length <= LONGEST_SPLIT_NAME && memchr(name.start, '_', name.length);
    return splits ? expand_parts(scan, token, name, next) : next;
}

// `&FF` is a number where a value is due, and an AND with the name FF after one.
static const Token *expand_in_number(Scan *scan, const Token *token) {
    const Language *language = scan->expander->macros->language;
    if (lexer_is(&language->lexer, *token->text, CLASS_NAME_START)) {
        return expand_name(scan, token, token_text(token), define_spelt(scan, token_text(token)),
                           token + 1);
    }
    const Token tail =
        *token->text == '&' ? token_name_after_sign(&language->lexer, token) : (Token){0};
    Define *define = tail.kind == TOKEN_NAME ? defines_named(language, tail.name) : NULL;
    if (!define) {
        return token + 1;
    }
    // What comes before it may have been replaced, as an operation that is a #define is.
    splice_keep(scan->out, &scan->input, token);
    const TokenList *before = &scan->out->tokens;
    if (before->count == 0) {
        return token + 1;
    }
    const Token *last = &VECTOR_LAST(before);
    const bool blank_follows = token_end(last) < scan->out->text.data + scan->out->text.size;
    if (!token_ends_value(before->items, last, blank_follows)) {
        return token + 1;
    }
    return expand_name(scan, token, token_text(&tail), define,
                       tokens_from(token, token_end(&tail)));
}

// The operand of `defined` is asked about, not replaced. A number in its place means yes.
static const Token *answer_query(Scan *scan, const Token *token) {
    do {
        token++;
    } while (token < scan->end && token->sign == '(');
    if (token == scan->end || token->kind != TOKEN_NAME) {
        return token;
    }
    if (defines_named(scan->expander->macros->language, token->name)) {
        splice_cut(scan->out, &scan->input, token, token + 1);
        splice_add_text(scan->out, text_of("1"), token->origin);
    }
    return token + 1;
}

// After a replaced name, sjasmplus takes ` _ ` for glue even if `_` is defined.
static bool is_glue(const Scan *scan, const Token *token, const Define *define) {
    if (!(scan->expander->pasting & PASTE_UNDERSCORE) || token != scan->after_replaced ||
        !token_is_word(token, "_") || !token->blank_before || !token[1].blank_before) {
        return false;
    }
    if (define) {
        (void)report_warning(
            scan->expander->macros->resolver->diagnostics, WARNING_DIALECT, define->span,
            "since sjasmplus 1.22, '_' after a replaced name joins text instead of being replaced");
    }
    return true;
}

// `#name` is a directive, or else a number that is malformed, unless `#` only marks a value.
static bool follows_hash(const Scan *scan, const Token *token) {
    if (token == scan->first || token->blank_before || token[-1].sign != '#') {
        return false;
    }
    return token - 1 == scan->first ||
           !scan->expander->macros->language->dialect.lexical.hash_marks_value;
}

// The text of a definition may hold a #define or the like, which takes names as they are written.
static bool starts_naming_directive(const Scan *scan, const Token *token) {
    if (token->sign != '#' || token == scan->first || !token_ends_statement(token - 1)) {
        return false;
    }
    const Word *word = token_word(token + 1);
    return word && word->directive && (word->directive->traits & NAME_FOLLOWS);
}

// Where parts of names are replaced, so are the letters of a number.
static const char *letters_to_expand(const Macros *macros, const Token *token) {
    const char *letters =
        macros_pasting(macros) & PASTE_UNDERSCORE ? token_after_digits(token) : NULL;
    return letters && macros->starts_define[(uint8_t)*letters] ? letters : NULL;
}

static const Token *expand_token(Scan *scan, const Token *token) {
    const char *letters = letters_to_expand(scan->expander->macros, token);
    if (letters) {
        const Token name = lexer_read_piece(&scan->expander->macros->language->lexer, letters);
        const Token *next = tokens_from(token, token_end(&name));
        return expand_name(scan, token, token_text(&name), define_spelt(scan, token_text(&name)),
                           next);
    }
    if (starts_naming_directive(scan, token)) {
        return scan->end; // The rest is expanded when its statements are run.
    }
    if (token->kind == TOKEN_NUMBER) {
        return expand_in_number(scan, token);
    }
    if (token->kind != TOKEN_NAME || token->is_final || follows_hash(scan, token)) {
        return token + 1;
    }
    const Word *word = token->name->word;
    if (word_has_usage(word, USAGE_PREFIX) && word->expression->op == OP_DEFINED) {
        return answer_query(scan, token);
    }
    Define *define = defines_named(scan->expander->macros->language, token->name);
    return is_glue(scan, token, define)
               ? token + 1
               : expand_name(scan, token, token_text(token), define, token + 1);
}

static void expand_tokens(Scan *scan) {
    for (const Token *token = scan->first; token < scan->end && !has_stopped(scan);) {
        token = expand_token(scan, token);
    }
}

static bool may_have_defined_part(const Macros *macros, const Token *name) {
    const char *end = token_end(name);
    if (!memchr(name->text, '_', name->length)) {
        return false;
    }
    for (const char *at = name->text; at < end; at = next_part(macros_pasting(macros), at, end)) {
        if (macros->starts_define[(uint8_t)*at]) {
            return true;
        }
    }
    return false;
}

// Most statements hold no token that expand_token could act on, and need no splice.
static bool may_expand(const Macros *macros, const Token *token, const Token *end) {
    const bool splits_names = macros_pasting(macros) & PASTE_UNDERSCORE;
    for (; token < end; token++) {
        if (token->kind == TOKEN_NAME) {
            const Word *word = token->name->word;
            if ((word && word->defines) || *token->text == '@' ||
                (splits_names && may_have_defined_part(macros, token))) {
                return true;
            }
        } else if (token->kind > TOKEN_NAME &&
                   (*token->text == '&' || letters_to_expand(macros, token) ||
                    lexer_is(&macros->language->lexer, *token->text, CLASS_NAME_START))) {
            return true;
        }
    }
    return false;
}

bool defines_expand(Macros *macros, Command *command, const Token *end) {
    if (!may_expand(macros, command->start, end)) {
        return false;
    }
    Expander expander = {macros, command, macros_pasting(macros), 0};
    Splice *out = macros_take_splice(macros);
    Scan scan = {&expander,      out, splice_input(command->line, command->start),
                 command->start, end, NULL};
    expand_tokens(&scan);
    if (out->replacements.count > 0 && end > scan.input.next) {
        splice_keep(out, &scan.input, end);
    }
    const size_t expanded_size = out->text.size;
    if (!macros_rewrite_statement(macros, command, out, &scan.input)) {
        return false;
    }
    const Line *glued = macros_glue(macros, command->line, expanded_size, command->storage);
    if (glued) {
        command->line = glued;
        command->start = command->storage->items;
    }
    return true;
}
