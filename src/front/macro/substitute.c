#include "front/macro/substitute.h"

#include "base/limits.h"
#include "front/macro/bare.h"
#include "front/parse/tokens.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { COMPARISONS_PER_WORK = 4 };

typedef struct Substitution {
    Macros *macros;
    const Lexer *lexer;
    const Bindings *bindings;
    size_t binding_count;
    uint64_t bound_bits; // See bit_of.
    unsigned pasting;
    const Token *first;
    SpliceInput input;
    Splice *out;
    const Token *cut_sign; // The `&` that starts this number was the mark after a parameter.
    bool knows_pasting;    // `line_pastes` has been worked out.
    bool line_pastes;
} Substitution;

// A name that may be a parameter, and what stands on either side of it.
typedef struct Site {
    Text name;
    const Token *first; // This is the name's token, or the number whose tail it is, as in `x&a`.
    const Token *end;
    char before; // These are '\0' unless a sign touches the name.
    char after;
    bool in_string;
} Site;

// Which of the signs beside a parameter are marks, and so go with it.
typedef struct Marks {
    bool before;
    bool after;
} Marks;

static bool is_spelt(const Name *name, Text text, bool any_case) {
    if (name->length != text.length || (name->text[0] | ' ') != (text.start[0] | ' ')) {
        return false;
    }
    return (any_case ? strncasecmp(name->text, text.start, text.length)
                     : memcmp(name->text, text.start, text.length)) == 0;
}

static const Binding *find_in(const Substitution *job, const BindingList *list, Text name) {
    const bool any_case = job->macros->language->dialect.scope.ignores_case;
    for (size_t i = list ? list->count : 0; i-- > 0;) {
        if (is_spelt(list->items[i].name, name, any_case)) {
            return &list->items[i];
        }
    }
    return NULL;
}

static const Binding *binding_of(const Substitution *job, Text name) {
    job->macros->resolver->work += job->binding_count / COMPARISONS_PER_WORK;
    const Binding *binding = find_in(job, job->bindings->inner, name);
    return binding ? binding : find_in(job, job->bindings->outer, name);
}

// Returns a bit that all spellings of a name share, to tell at a glance that most are no parameter.
static uint64_t bit_of(const Name *name) {
    return (uint64_t)1 << (name->hash % 64);
}

static void add_bindings(Substitution *job, const BindingList *list) {
    for (size_t i = 0; list && i < list->count; i++) {
        job->bound_bits |= bit_of(list->items[i].name);
        job->binding_count++;
    }
}

static bool is_parameter(const Substitution *job, const Token *token) {
    return token->kind >= TOKEN_NAME && binding_of(job, token_text(token));
}

static bool is_hashes(const Substitution *job, const Token *token) {
    return token->kind == TOKEN_JOIN ||
           (token->kind == TOKEN_HASHES && (job->pasting & PASTE_HASHES));
}

static bool is_pasted(const Substitution *job, const Site *site) {
    if (!site->in_string && (is_hashes(job, site->end) ||
                             (site->first > job->first && is_hashes(job, site->first - 1)))) {
        return true;
    }
    return (site->before == '{' && site->after == '}' && (job->pasting & PASTE_BRACES)) ||
           ((site->before == '`' || site->after == '`') && (job->pasting & PASTE_BACKQUOTE));
}

// Returns the token that holds the sign before a name outside a string.
static const Token *sign_before(const Site *site) {
    return site->name.start == site->first->text ? site->first - 1 : site->first;
}

// `dw &name` pastes, but in `x &name` the ampersand is an operator.
static bool ampersand_leads(const Substitution *job, const Site *site) {
    const Token *ampersand = sign_before(site);
    if (ampersand == job->first) {
        return true;
    }
    const Token *last = ampersand - 1;
    return last->sign != '&' && !is_parameter(job, last) &&
           !token_ends_value(job->first, last, ampersand->blank_before);
}

// `name&n` is AND by default, but pasting was more likely meant than with a number or a parameter.
static bool ampersand_follows_name(const Substitution *job, const Site *site) {
    const Token *ampersand = sign_before(site);
    return ampersand > job->input.next && !ampersand->blank_before &&
           ampersand[-1].kind == TOKEN_NAME;
}

// Notes how the parameter is marked, whether or not this dialect takes that for pasting.
static void note_marks(const Substitution *job, const Site *site, bool leads) {
    bool *facts = job->macros->evidence->facts;
    if (site->before == '{' && site->after == '}') {
        facts[FACT_PARAMETER_IN_BRACES] = true;
    } else if (site->before == '`' || site->after == '`') {
        facts[FACT_PARAMETER_BESIDE_BACKQUOTE] = true;
    } else if (site->before == '&' &&
               (leads || site->in_string || ampersand_follows_name(job, site))) {
        facts[FACT_PARAMETER_PASTED_BY_AMPERSAND] = true;
    } else if (site->before == '&' || site->after == '&') {
        facts[FACT_PARAMETER_BESIDE_AMPERSAND] = true;
    } else if (site->in_string) {
        facts[FACT_PARAMETER_IN_STRING] = true;
    }
}

// A backquote outside a string is a token, and is removed as `##` is.
static bool is_mark(const Substitution *job, const Site *site, char sign) {
    return (sign == '&' && (job->pasting & PASTE_AMPERSAND)) ||
           (sign == '`' && site->in_string && (job->pasting & PASTE_BACKQUOTE));
}

// Returns false if the parameter stays as it is, for want of a mark.
static bool find_marks(const Substitution *job, const Site *site, const Binding *binding,
                       Marks *marks) {
    const unsigned pasting = job->pasting;
    if (binding->kind == BINDING_COUNTER && !is_pasted(job, site)) {
        return false;
    }
    const bool leads = site->before == '&' && (pasting & PASTE_LEADING_AMPERSAND) &&
                       !site->in_string && ampersand_leads(job, site);
    const bool is_braced = site->before == '{' && site->after == '}' && (pasting & PASTE_BRACES) &&
                           (!site->in_string || (pasting & PASTE_REQUIRED));
    note_marks(job, site, leads);
    marks->before = is_braced || leads || is_mark(job, site, site->before) ||
                    (site->before == '#' && (pasting & PASTE_LEADING_HASH));
    marks->after = is_braced || is_mark(job, site, site->after);
    const bool needs_mark =
        (pasting & PASTE_REQUIRED) || (site->in_string && !(pasting & PASTE_IN_STRINGS));
    return marks->before || marks->after || !needs_mark;
}

// Finds the next parameter that is part of a name, the longest first, and moves `rest` past it.
static const Binding *next_part(const Substitution *job, Text *rest, Text *part) {
    const char *name_end = text_end(*rest);
    for (const char *start = rest->start; start < name_end;) {
        const char *shortest = name_end;
        for (const char *end = name_end; end > start; end--) {
            if (end != name_end && !macros_may_split(job->pasting, end)) {
                continue;
            }
            *part = text_between(start, end);
            const Binding *binding = binding_of(job, *part);
            job->macros->resolver->work++;
            if (binding && binding->kind != BINDING_COUNTER) {
                *rest = (Text){end, (size_t)(name_end - end)};
                return binding;
            }
            shortest = end;
        }
        start = shortest;
    }
    return NULL;
}

// Returns the part of a name in which parameters are looked for when the whole is none.
static Text inner_part(const Substitution *job, Text name) {
    const bool splits =
        (job->pasting & (PASTE_UNDERSCORE | PASTE_IN_NAMES)) && name.length <= LONGEST_SPLIT_NAME;
    while (name.length > 0 && (*name.start == '.' || *name.start == '@')) {
        name = (Text){name.start + 1, name.length - 1};
    }
    return splits ? name : (Text){name.start, 0};
}

// `@name` is the name with a prefix, unless the dialect takes `@` for a letter. A name that is
// LOCAL is left alone there, as the prefix is the way to reach the outer one.
static const Binding *after_at_sign(const Substitution *job, Text name) {
    const AtSign at_sign = job->macros->language->dialect.scope.at_sign;
    if (*name.start != '@' || name.length == 1 ||
        (at_sign != AT_OPTIONAL && at_sign != AT_GLOBAL)) {
        return NULL;
    }
    const Binding *binding = binding_of(job, (Text){name.start + 1, name.length - 1});
    return binding && binding->kind == BINDING_PARAMETER ? binding : NULL;
}

static void substitute_parts(Substitution *job, const Site *site) {
    const char *copied = site->first->text;
    const Origin *origin = site->first->origin;
    Text rest = inner_part(job, site->name);
    Text part = {0};
    for (const Binding *binding = NULL; (binding = next_part(job, &rest, &part));) {
        if (copied == site->first->text) {
            splice_cut(job->out, &job->input, site->first, site->end);
        }
        splice_add_text(job->out, text_between(copied, part.start), origin);
        splice_add(job->out, binding->value);
        copied = text_end(part);
    }
    if (copied != site->first->text) {
        splice_add_text(job->out, text_between(copied, text_end(site->name)), origin);
    }
}

static void substitute_name(Substitution *job, Site site) {
    const Binding *binding = binding_of(job, site.name);
    if (!binding && (binding = after_at_sign(job, site.name))) {
        splice_cut(job->out, &job->input, site.first, site.end);
        splice_add_text(job->out, text_between(site.first->text, site.name.start + 1),
                        site.first->origin);
        splice_add(job->out, binding->value);
        return;
    }
    if (!binding) {
        if (job->pasting & (PASTE_UNDERSCORE | PASTE_IN_NAMES)) {
            substitute_parts(job, &site);
        }
        return;
    }
    const bool is_tail = site.name.start != site.first->text;
    if (is_tail) {
        site.before = site.name.start[-1];
    } else if (site.first > job->first && !site.first->blank_before) {
        site.before = site.first[-1].sign;
    }
    // The `&` of `x&a` has been taken for the start of a number.
    const bool number_follows = site.end->kind == TOKEN_NUMBER && *site.end->text == '&';
    if (!site.end->blank_before) {
        site.after = (char)(number_follows ? '&' : site.end->sign);
    }
    Marks marks = {0};
    if (!find_marks(job, &site, binding, &marks)) {
        return;
    }
    const bool shares_token = marks.after && number_follows;
    splice_cut(job->out, &job->input, marks.before ? sign_before(&site) : site.first,
               marks.after && !shares_token ? site.end + 1 : site.end);
    if (is_tail && !marks.before) {
        splice_add_text(job->out, text_between(site.first->text, site.name.start),
                        site.first->origin);
    }
    splice_add(job->out, binding->value);
    job->cut_sign = shares_token ? site.end : NULL;
}

// Where parts of names are replaced, so are the letters of a number: `$n` is `$1F` if n is 1F.
static Token pasted_tail(const Substitution *job, const Token *token) {
    const char sign = *token->text;
    const char *letters = job->pasting & PASTE_UNDERSCORE ? token_after_digits(token) : NULL;
    if (letters) {
        return lexer_read_piece(job->lexer, letters);
    }
    const bool may_paste = sign == '&' || (job->pasting & PASTE_LEADING_HASH);
    return may_paste ? token_name_after_sign(job->lexer, token) : (Token){0};
}

// A number such as `&a` or `#a` may be a sign and a parameter. Returns the token after it.
static const Token *substitute_in_number(Substitution *job, const Token *token) {
    const Token tail = pasted_tail(job, token);
    const bool loses_sign = token == job->cut_sign;
    const Token *end = token + 1;
    if (tail.kind == TOKEN_NAME) {
        end = tokens_from(token, token_end(&tail));
        substitute_name(job, (Site){.name = token_text(&tail), .first = token, .end = end});
    } else if (lexer_is(job->lexer, *token->text, CLASS_NAME_START)) {
        substitute_name(job, (Site){.name = token_text(token), .first = token, .end = end});
    }
    if (job->input.next > token) {
        return end;
    }
    if (loses_sign) {
        splice_cut(job->out, &job->input, token, token + 1);
        splice_add_text(job->out, text_between(token->text + 1, token_end(token)), token->origin);
    }
    return token + 1;
}

static void replace_in_string(Buffer *spelling, const char **copied, Text replaced, Text value) {
    if (replaced.start > *copied) {
        buffer_add(spelling, *copied, (size_t)(replaced.start - *copied));
    }
    if (spelling->size <= LIMIT_LINE_LENGTH) {
        buffer_add(spelling, value.start, value.length);
    }
    *copied = text_end(replaced);
}

static bool has_small_letter(Text word) {
    for (size_t i = 0; i < word.length; i++) {
        if (word.start[i] >= 'a' && word.start[i] <= 'z') {
            return true;
        }
    }
    return false;
}

static void make_capitals(Buffer *text, size_t last) {
    for (size_t i = text->size > last ? text->size - last : 0; i < text->size; i++) {
        text->data[i] = (char)toupper((uint8_t)text->data[i]);
    }
}

// An argument loses quotes that would end the string. Most assemblers keep any others.
static Text value_in_string(const Substitution *job, Snippet value, char quote) {
    const bool keeps_quotes = job->pasting & (PASTE_AMPERSAND | PASTE_REQUIRED | PASTE_IN_NAMES);
    return keeps_quotes && value.text.length && *value.text.start != quote
               ? value.text
               : snippet_unquoted(value);
}

static void substitute_word_of_string(const Substitution *job, char quote, Text word,
                                      Buffer *spelling, const char **copied) {
    if ((job->pasting & PASTE_CAPITALS_IN_STRINGS) && has_small_letter(word)) {
        return;
    }
    const Site site = {word, NULL, NULL, word.start[-1], *text_end(word), true};
    const Binding *binding = binding_of(job, word);
    Marks marks = {0};
    if (binding && find_marks(job, &site, binding, &marks)) {
        const Text replaced = text_between(word.start - marks.before, text_end(word) + marks.after);
        const Text value = value_in_string(job, binding->value, quote);
        replace_in_string(spelling, copied, replaced, value);
        if ((job->pasting & PASTE_CAPITALS) &&
            snippet_unquoted(binding->value).start == binding->value.text.start) {
            make_capitals(spelling, value.length);
        }
    } else if (!binding && (job->pasting & PASTE_IN_STRINGS)) {
        Text rest = inner_part(job, word);
        for (Text part = {0}; (binding = next_part(job, &rest, &part));) {
            replace_in_string(spelling, copied, part, binding->value.text);
        }
    }
}

// Nothing in a source need tell which mode it was written for, and `db 'name'` suits both.
static void warn_of_quoted_parameter(const Substitution *job, const Token *string) {
    const Dialect *dialect = &job->macros->language->dialect;
    const Text inner = {string->text + 1, string->length - 2};
    const Binding *binding = inner.length > 0 ? binding_of(job, inner) : NULL;
    if (binding && binding->kind == BINDING_PARAMETER && job->input.line) {
        (void)report_warning(job->macros->resolver->diagnostics, WARNING_DIALECT,
                             token_span(string, job->input.line),
                             "this string keeps the name of the parameter '%s'; for its argument, "
                             "write '&%s' or pass --dialect %s",
                             binding->name->text, binding->name->text,
                             dialect->macro.sibling_pasting_in_strings);
    }
}

// The string gets a new spelling, which is then read alone.
static void substitute_in_string(Substitution *job, const Token *token) {
    Buffer *spelling = &job->macros->spelling;
    *spelling = (Buffer){job->macros->resolver->arena, spelling->data, 0, spelling->capacity};
    const char *copied = token->text;
    const char *end = token_end(token) - 1;
    for (Text word = lexer_word_in_string(job->lexer, token->text + 1, end); word.length;
         word = lexer_word_in_string(job->lexer, text_end(word), end)) {
        substitute_word_of_string(job, *token->text, word, spelling, &copied);
    }
    if (copied != token->text) {
        buffer_add(spelling, copied, (size_t)(token_end(token) - copied));
        splice_cut(job->out, &job->input, token, token + 1);
        splice_add_text(job->out, (Text){spelling->data, spelling->size}, token->origin);
    } else if (job->macros->language->dialect.macro.sibling_pasting_in_strings) {
        warn_of_quoted_parameter(job, token);
    }
}

static bool is_beside_parameter(const Substitution *job, const Token *hashes) {
    return (hashes > job->first && is_parameter(job, hashes - 1)) || is_parameter(job, hashes + 1);
}

static bool is_word(const Token *token) {
    return (token->kind == TOKEN_NAME && *token->text != '.') ||
           (token->kind > TOKEN_NAME && token->kind < TOKEN_STRING);
}

// `##` may be no mark at all, as in the picture `dg ##..##..`. It is one beside a parameter, and
// between two words of a line that pastes a parameter elsewhere.
static bool hashes_join(Substitution *job, const Token *hashes) {
    if (is_beside_parameter(job, hashes)) {
        return true;
    }
    if (hashes == job->first || !is_word(hashes - 1) || !is_word(hashes + 1)) {
        return false;
    }
    for (const Token *token = job->first; !job->knows_pasting && token->kind != TOKEN_END;
         token++) {
        job->line_pastes |= token->kind == TOKEN_JOIN ||
                            (token->kind == TOKEN_HASHES && is_beside_parameter(job, token));
    }
    job->knows_pasting = true;
    return job->line_pastes;
}

static void join(Substitution *job, const Token *mark) {
    if (!job->bindings->defers_joins && mark->length == 1) {
        splice_cut(job->out, &job->input, mark, mark + 1);
    } else if (!job->bindings->defers_joins) {
        splice_cut_with_blanks(job->out, &job->input, mark);
    } else if (mark->kind != TOKEN_JOIN) {
        Token joined[] = {*mark, *mark};
        joined[0].kind = TOKEN_JOIN;
        splice_cut(job->out, &job->input, mark, mark + 1);
        splice_add(job->out, snippet_between(joined, joined + 1));
    }
}

static void substitute(Substitution *job) {
    const bool splits_names = job->pasting & (PASTE_UNDERSCORE | PASTE_IN_NAMES);
    add_bindings(job, job->bindings->inner);
    add_bindings(job, job->bindings->outer);
    job->macros->resolver->work += job->binding_count / COMPARISONS_PER_WORK;
    for (const Token *token = job->first; token->kind != TOKEN_END;) {
        const Token *next = token + 1;
        switch (token->kind) {
        case TOKEN_NAME:
            if ((job->bound_bits & bit_of(token->name)) || splits_names || *token->text == '@') {
                substitute_name(job,
                                (Site){.name = token_text(token), .first = token, .end = next});
            }
            break;
        case TOKEN_NUMBER:
        case TOKEN_BAD_NUMBER:
        case TOKEN_BACKWARD:
        case TOKEN_FORWARD:
            next = substitute_in_number(job, token);
            break;
        case TOKEN_STRING:
            substitute_in_string(job, token);
            break;
        case TOKEN_HASHES:
            if ((job->pasting & PASTE_HASHES) && hashes_join(job, token)) {
                join(job, token);
            }
            break;
        default:
            if (token->kind == TOKEN_JOIN ||
                (token->sign == '`' && (job->pasting & PASTE_BACKQUOTE))) {
                join(job, token);
            }
            break;
        }
        token = next;
    }
}

static Substitution new_substitution(Macros *macros, const Bindings *bindings, SpliceInput input,
                                     Splice *out) {
    return (Substitution){.macros = macros,
                          .lexer = &macros->language->lexer,
                          .bindings = bindings,
                          .pasting = macros_pasting(macros) | bindings->pasting,
                          .first = input.next,
                          .input = input,
                          .out = out};
}

static NEVER_INLINE Line *splice_line(Macros *macros, const Bindings *bindings, const Line *line,
                                      const Token *first, TokenList *tokens) {
    Splice *out = macros_take_splice(macros);
    out->origin = first->origin;
    Substitution job = new_substitution(macros, bindings, splice_input(line, first), out);
    substitute(&job);
    if (out->replacements.count == 0) {
        macros_release(macros, out);
        return NULL;
    }
    splice_keep_rest(out, &job.input);
    return macros_finish_line(macros, out, line, tokens);
}

Line *substitute_line(Macros *macros, const Bindings *bindings, const Line *line,
                      const Token *first, TokenList *tokens) {
    const unsigned pasting = macros_pasting(macros) | bindings->pasting;
    Line *result = NULL;
    if (!bindings->inner || bindings->outer ||
        !bare_substitute(macros, bindings->inner, pasting, line, first, tokens, &result)) {
        result = splice_line(macros, bindings, line, first, tokens);
    }
    Line *glued = result ? macros_glue(macros, result, SIZE_MAX, tokens) : NULL;
    return glued ? glued : result;
}

void substitute_snippet(Macros *macros, const Bindings *bindings, Snippet snippet, Splice *out) {
    Substitution job = new_substitution(macros, bindings, splice_input_of_snippet(snippet), out);
    substitute(&job);
    splice_keep_snippet(out, &job.input, snippet);
}
