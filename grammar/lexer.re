// The lexer. See front/parse/lexer.h for what it promises.
//
// Which characters a name may hold, and whether a backslash escapes a quote, differ between
// dialects. So the rules find where a name or a string starts, and a loop over the dialect's
// character classes finds where it ends. In a line that `is_padded`, names and blanks are passed
// over a Chunk at a time.
#include "base/chunk.h"
#include "base/number.h"
#include "front/parse/lexer.h"

#include <string.h>

/*!re2c
    re2c:define:YYCTYPE = uint8_t;
    re2c:define:YYCURSOR = at;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;
    re2c:yych:conversion = 1;

    blank       = [ \t];
    // Form feeds and the wide or unbreakable spaces of UTF-8 and Latin-1 come from word processors.
    odd_blank   = [\f\v] | "\xC2"? "\xA0" | "\xE2\x80" [\x82\x83\x87\x89\xAF] | "\xE3\x80\x80";
    letter      = [a-zA-Z_];
    digit       = [0-9];
    mark        = [_$'];                     // It may stand between groups of digits.
    binary      = [01] (mark? [01])*;
    decimal     = digit (mark? digit)*;
    hexadecimal = [0-9a-fA-F] (mark? [0-9a-fA-F])*;
    tail        = (letter | digit)*;
    more        = [\x80-\xBF];
    unicode     = [\xC2-\xDF] more | [\xE0-\xEF] more more | [\xF0-\xF4] more more more;
*/

enum { LONE_QUOTE_LOOK_AHEAD = 256 };

static const Escapes usual_escapes = {"\"", "abefnrtvx", .octal = true, .keeps_other = true};

static void classify(Lexer *lexer, const char *characters, const char *usual, unsigned classes) {
    for (const char *at = characters ? characters : usual; *at; at++) {
        lexer->classes[(uint8_t)*at] |= (uint8_t)classes;
    }
}

void lexer_start(Lexer *lexer, Names *names, const LexicalOptions *options) {
    *lexer = (Lexer){names, options, options->escapes ? options->escapes : &usual_escapes, {0}};
    classify(lexer, NULL, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.",
             CLASS_NAME_START | CLASS_NAME);
    classify(lexer, NULL, "0123456789", CLASS_NAME);
    classify(lexer, NULL, " \t", CLASS_BLANK);
    classify(lexer, NULL, "'", CLASS_APOSTROPHE);
    classify(lexer, options->name_characters, "?@$", CLASS_NAME_START | CLASS_NAME);
    classify(lexer, options->inner_characters, "", CLASS_INNER);
    classify(lexer, options->separators, ":\\", CLASS_SEPARATOR);
    classify(lexer, lexer->escapes->quotes, "", CLASS_ESCAPING_QUOTE);
}

// Each function that finishes a token takes it with its `text` set, and returns where it ends.

static inline const char *finish(Token *token, TokenKind kind, const char *end) {
    token->kind = kind;
    token->length = (uint32_t)(end - token->text);
    return end;
}

// A name with a spacer is never interned, so one that is found needs no search for them.
static NEVER_INLINE Name *new_name(const Lexer *lexer, NameKey key, const char *text,
                                   size_t length) {
    if (!lexer->options->dollar_is_spacer || !memchr(text + 1, '$', length - 1)) {
        return names_add(lexer->names, key, text, length);
    }
    char *letters = arena_copy(lexer->names->arena, text, length);
    size_t count = 1;
    for (size_t i = 1; i < length; i++) {
        if (text[i] != '$') {
            letters[count++] = text[i];
        }
    }
    return names_intern(lexer->names, letters, count);
}

static ALWAYS_INLINE const char *intern(const Lexer *lexer, Token *token, const char *end,
                                        bool is_padded) {
    const size_t length = (size_t)(end - token->text);
    const NameKey key = names_key(token->text, length, is_padded);
    Name *known = names_look_up(lexer->names, key, token->text, length);
    token->name = known ? known : new_name(lexer, key, token->text, length);
    return finish(token, TOKEN_NAME, end);
}

static const char *named(const Lexer *lexer, Token *token, const char *end) {
    return intern(lexer, token, end, false);
}

static inline const char *name_end(const Lexer *lexer, const char *at) {
    for (;; at++) {
        while (lexer_is(lexer, *at, CLASS_NAME)) {
            at++;
        }
        if (!lexer_is(lexer, *at, CLASS_INNER) || at[1] == '=') {
            return at;
        }
    }
}

static const char *name(const Lexer *lexer, Token *token) {
    return named(lexer, token, name_end(lexer, token->text + 1));
}

static inline const char *sign(const Lexer *lexer, Token *token) {
    token->sign = *token->text;
    const bool separates = lexer_is(lexer, token->sign, CLASS_SEPARATOR);
    return finish(token, separates ? TOKEN_SEPARATOR : TOKEN_PUNCTUATION, token->text + 1);
}

static const char *name_or_sign(const Lexer *lexer, Token *token) {
    return lexer_is(lexer, *token->text, CLASS_NAME_START) ? name(lexer, token) : sign(lexer, token);
}

static const char *bad_number(Token *token, NumberFault fault, const char *end) {
    token->value = fault;
    return finish(token, TOKEN_BAD_NUMBER, end);
}

// The digits are the token less `prefix` characters at its start and `suffix` at its end.
static const char *number(Token *token, const char *end, unsigned radix, size_t prefix,
                          size_t suffix) {
    uint64_t value = 0;
    for (const char *at = token->text + prefix; at < end - suffix; at++) {
        const unsigned digit = number_digit(*at);
        if (digit < radix) {
            value = value * radix + digit;
        } else if (digit != NOT_A_DIGIT) { // Any other is a mark between groups of digits.
            return bad_number(token, NUMBER_WRONG_DIGIT, end);
        }
        if (value > UINT32_MAX) {
            return bad_number(token, NUMBER_TOO_LARGE, end);
        }
    }
    token->value = (uint32_t)value;
    return finish(token, TOKEN_NUMBER, end);
}

static const char *decimal(const Lexer *lexer, Token *token, const char *end) {
    if (*token->text == '0' && lexer->options->zero_starts_octal) {
        return number(token, end, 8, 0, 0);
    }
    return number(token, end, 10, 0, 0);
}

static const char *digits_end(const Token *token) {
    return token->text + strspn(token->text, "0123456789");
}

static const char *temporary_label(const Lexer *lexer, Token *token, TokenKind kind,
                                   const char *end) {
    (void)named(lexer, token, digits_end(token));
    return finish(token, kind, end);
}

static const char *at_sign(const Lexer *lexer, Token *token, const char *end) {
    const unsigned radix = lexer->options->at_radix;
    const unsigned first = number_digit(token->text[1]);
    if (radix == AT_RADIX_FOLLOWS) {
        return number(token, end, first + 1, 2, 0);
    }
    return radix && first < 10 ? number(token, end, radix, 1, 0) : name(lexer, token);
}

static const char *closing_quote(const char *at, bool has_escapes, size_t reach) {
    const char quote = *at;
    for (at++; *at != '\n' && reach > 0; at++, reach--) {
        if ((*at == '\\' && has_escapes && at[1] != '\n') || (*at == quote && at[1] == quote)) {
            at++;
        } else if (*at == quote) {
            return at;
        }
    }
    return NULL;
}

// "\" is a backslash and ''' a quote, unless they read better as the start of a longer string.
static bool is_lone_character(const Lexer *lexer, const char *at, bool has_escapes) {
    const bool is_special = at[1] == at[0] || (at[1] == '\\' && has_escapes);
    if (!is_special || at[2] != at[0]) {
        return false;
    }
    const size_t blanks = strspn(at + 3, " \t");
    const bool comment_follows = blanks > 0 && at[3 + blanks] == ';';
    const char *close = closing_quote(at, has_escapes, LONE_QUOTE_LOOK_AHEAD);
    return !close || comment_follows || close[1] == '\\' || lexer_is(lexer, close[1], CLASS_NAME);
}

// In ASxxxx 'A is a number, and a quote may follow it.
static const char *character(Token *token) {
    static const char letters[] = "bfnrt";
    static const char controls[] = "\b\f\n\r\t";
    const char *at = token->text + 1;
    const char *letter = *at == '\\' ? memchr(letters, at[1], sizeof letters - 1) : NULL;
    token->value = (uint8_t)*at++;
    if (letter) {
        token->value = (uint8_t)controls[letter - letters];
        at++;
    } else if (token->value == '\\' && number_digit(*at) < 8) {
        for (token->value = 0; number_digit(*at) < 8 && at < token->text + 5; at++) {
            token->value = token->value * 8 + number_digit(*at);
        }
    }
    return finish(token, TOKEN_NUMBER, *at == '\'' ? at + 1 : at);
}

static const char *string(const Lexer *lexer, Token *token) {
    const char *at = token->text;
    const bool has_escapes = lexer_is(lexer, *at, CLASS_ESCAPING_QUOTE);
    const char *close = is_lone_character(lexer, at, has_escapes)
                            ? at + 2
                            : closing_quote(at, has_escapes, SIZE_MAX);
    if (close) {
        return finish(token, TOKEN_STRING, close + 1);
    }
    // Escaped quotes are taken along, or each would start another search to the end of the line.
    return finish(token, TOKEN_OPEN_STRING, has_escapes ? at + strcspn(at, ";\n") : at + 1);
}

// Straight after a name, ASxxxx's quote pastes, as a backquote does elsewhere.
static const char *apostrophe(const Lexer *lexer, Token *token, const char *line) {
    if (!lexer->options->is_asxxxx || token->text[1] == '\n') {
        return string(lexer, token);
    }
    if (token->text > line && lexer_is(lexer, token->text[-1], CLASS_NAME)) {
        token->sign = '`';
        return finish(token, TOKEN_PUNCTUATION, token->text + 1);
    }
    return character(token);
}

// Reads `% 1110 0100` or `1110 0100 b`. Returns NULL if neither is next.
static const char *spaced_binary(const Lexer *lexer, Token *token) {
    const char *at = token->text;
    const char *marker = NULL;
    /*!re2c
        "%" (" "* [01])+   { return number(token, at, 2, 1, 0); }
        [01] [01 ]* 'b'    { return lexer_is(lexer, *at, CLASS_NAME) ? NULL
                                                                     : number(token, at, 2, 0, 1); }
        *                  { return NULL; }
    */
}

// Reads what only ASxxxx has. Returns NULL if none of that is next.
static const char *asxxxx_numeral(const Lexer *lexer, Token *token) {
    const char *at = token->text;
    const char *marker = NULL;
    /*!re2c
        '0h' [0-9a-fA-F]+  { return number(token, at, 16, 2, 0); }
        '0d' digit+        { return number(token, at, 10, 2, 0); }
        digit+ "$"         { const char *first = token->text + strspn(token->text, "0");
                             first -= *first == '$';
                             token->name = names_intern(lexer->names, first, (size_t)(at - first));
                             return finish(token, TOKEN_NAME, at); }
        *                  { return NULL; }
    */
}

static const char *numeral(const Lexer *lexer, Token *token) {
    const char *at = lexer->options->blanks_group_digits ? spaced_binary(lexer, token) : NULL;
    if (lexer->options->is_asxxxx) {
        at = asxxxx_numeral(lexer, token);
    }
    if (at) {
        return at;
    }
    at = token->text;
    const char *marker = NULL;
    /*!re2c
        decimal                        { return decimal(lexer, token, at); }
        digit+ ('or' | 'and' | 'xor' | 'mod') digit tail
                                       { return number(token, digits_end(token), 10, 0, 0); }
        decimal 'd'                    { return number(token, at, 10, 0, 1); }
        decimal "." digit+             { return finish(token, TOKEN_FRACTION, at); }
        "%" binary                     { return number(token, at, 2, 1, 0); }
        ('0b' | '&x') binary           { return number(token, at, 2, 2, 0); }
        binary 'b'                     { return number(token, at, 2, 0, 1); }
        '&b' binary                    { return lexer->options->ampersand_needs_letter
                                                    ? number(token, at, 2, 2, 0)
                                                    : number(token, at, 16, 1, 0); }
        ('0o' | '0q' | '&o') decimal   { return number(token, at, 8, 2, 0); }
        decimal [oOqQ]                 { return number(token, at, 8, 0, 1); }
        [$#&] hexadecimal              { return number(token, at, 16, 1, 0); }
        ('0x' | '&h') hexadecimal      { return number(token, at, 16, 2, 0); }
        digit (mark? hexadecimal)? 'h' { return number(token, at, 16, 0, 1); }

        digit+ "_"? 'b'                { return temporary_label(lexer, token, TOKEN_BACKWARD, at); }
        digit+ "_"? 'f'                { return temporary_label(lexer, token, TOKEN_FORWARD, at); }
        digit+ "$"                     { return named(lexer, token, at); }
        "$" letter tail                { return name(lexer, token); }
        "$"{1,4}                       { return finish(token, TOKEN_DOLLARS, at); }
        [$0-9] (letter | digit) tail   { return bad_number(token, NUMBER_MALFORMED, at); }
        [#&%] (letter | digit) tail    { return sign(lexer, token); }
        *                              { return sign(lexer, token); }
    */
}

// Whether `$abc` is a number is left to the parser in a dialect where a symbol can be named so.
static const char *dollar(const Lexer *lexer, Token *token) {
    const bool is_name =
        lexer->options->dollar_may_start_name && lexer_is(lexer, token->text[1], CLASS_NAME);
    return is_name ? name(lexer, token) : numeral(lexer, token);
}

// Both signs of `a&&b` are the operator's, so the second starts no number.
static const char *ampersand(const Lexer *lexer, Token *token, const char *line) {
    const char *run = token->text;
    while (token->text[1] != '&' && run > line && run[-1] == '&') {
        run--;
    }
    const bool is_second = (token->text - run) % 2 == 1 && !lexer->options->ampersand_needs_letter;
    return is_second ? sign(lexer, token) : numeral(lexer, token);
}

// Returns where the comment ends, or the '\n' if it goes on.
static const char *skip_comment(const Lexer *lexer, const char *at, OpenComment *comment) {
    const bool has_braces = *comment->start == '{';
    const char *open = has_braces ? "{" : "/*";
    const char *close = has_braces ? "}" : "*/";
    const size_t length = strlen(open);
    const bool nests = has_braces || lexer->options->comments_nest;
    while (*at != '\n' && comment->depth > 0) {
        if (nests && *at == *open && strncmp(at, open, length) == 0) {
            comment->depth++;
            at += length;
        } else if (*at == *close && strncmp(at, close, length) == 0) {
            comment->depth--;
            at += length;
        } else {
            at++;
        }
    }
    if (comment->depth == 0) {
        comment->start = NULL;
    }
    return at;
}

// Returns the separator that ends a comment, or NULL if it runs to the end of the line.
static const char *separator_in_comment(const Lexer *lexer, const char *at) {
    for (; lexer->options->separator_ends_comment && *at != '\n'; at++) {
        if (lexer_is(lexer, *at, CLASS_SEPARATOR)) {
            return at;
        }
    }
    return NULL;
}

// `title files in src/*.asm` opens no comment.
static bool is_wildcard(const Lexer *lexer, const char *at, const char *line) {
    return at > line && lexer_is(lexer, at[-1], CLASS_NAME) && at[2] == '.' && at[3] != '.';
}

// Reads a token that starts with letters and goes on with a quote. Returns NULL if there is none.
static const char *letters_and_quote(const Lexer *lexer, Token *token) {
    const char *at = token->text;
    const char *marker = NULL;
    /*!re2c
        ('af' | 'bc' | 'de' | 'hl') "'" { return named(lexer, token, at); }
        [xXhH] "'" [0-9a-fA-F]+ "'"     { return number(token, at, 16, 2, 1); }
        *                               { return NULL; }
    */
}

static NEVER_INLINE const char *unusual_word(const Lexer *lexer, Token *token, const char *at) {
    const char *end = name_end(lexer, at);
    const char *quoted_end = *end == '\'' ? letters_and_quote(lexer, token) : NULL;
    return quoted_end ? quoted_end : named(lexer, token, end);
}

// Most words have only letters, digits, `_` and `.`, which are part of a name in any dialect.
static inline size_t count_word_characters(Chunk chunk) {
    const ChunkTruths is_letter = (chunk | ' ') - 'a' <= 'z' - 'a';
    return chunk_count_leading(is_letter | (chunk - '0' <= 9) | (chunk == '_') | (chunk == '.'));
}

static ALWAYS_INLINE const char *word(const Lexer *lexer, Token *token, bool is_padded) {
    const char *end = token->text + 1;
    if (is_padded) {
        for (size_t count = CHUNK_LENGTH; count == CHUNK_LENGTH; end += count) {
            count = count_word_characters(chunk_at(end));
        }
    } else {
        while (lexer_is(lexer, *end, CLASS_NAME)) {
            end++;
        }
    }
    if (lexer_is(lexer, *end, CLASS_NAME | CLASS_INNER | CLASS_APOSTROPHE)) {
        return unusual_word(lexer, token, end);
    }
    return intern(lexer, token, end, is_padded);
}

static ALWAYS_INLINE const char *blanks_end(const Lexer *lexer, const char *at, bool is_padded) {
    while (lexer_is(lexer, *at, CLASS_BLANK)) {
        at++;
        if (is_padded && lexer_is(lexer, *at, CLASS_BLANK)) {
            const Chunk chunk = chunk_at(at);
            at += chunk_count_leading((chunk == ' ') | (chunk == '\t'));
        }
    }
    return at;
}

// Reads the next token, past blanks and block comments, and returns where it ends.
static ALWAYS_INLINE const char *read_token(const Lexer *lexer, const char *at, const char *line,
                                            bool is_padded, OpenComment *comment, Token *token) {
    const char *const first = at;
    for (;;) {
        const char *marker = NULL;
        at = blanks_end(lexer, at, is_padded);
        token->text = at;
        token->blank_before = at != first;
        /*!re2c
            odd_blank                  { continue; }
            "\n"                       { return finish(token, TOKEN_END, token->text); }
            "//"                       { return lexer->options->slashes_divide
                                                    ? sign(lexer, token)
                                                    : finish(token, TOKEN_END, token->text); }
            ";"                        { at = separator_in_comment(lexer, at);
                                         if (!at) {
                                             return finish(token, TOKEN_END, token->text);
                                         }
                                         continue; }
            "/" "*"                    { if (is_wildcard(lexer, token->text, line)) {
                                             return sign(lexer, token);
                                         }
                                         *comment = (OpenComment){token->text, 1};
                                         at = skip_comment(lexer, at, comment);
                                         continue; }
            "{"                        { if (!lexer->options->braces_comment) {
                                             return sign(lexer, token);
                                         }
                                         *comment = (OpenComment){token->text, 1};
                                         at = skip_comment(lexer, at, comment);
                                         continue; }

            letter | "."               { return word(lexer, token, is_padded); }
            [?!@]                      { return name_or_sign(lexer, token); }
            "@" (letter | digit) tail  { return at_sign(lexer, token, at); }

            digit | "%"                { return numeral(lexer, token); }
            "$"                        { return dollar(lexer, token); }
            "&"                        { return ampersand(lexer, token, line); }
            "#"                        { return lexer->options->hash_marks_value
                                                    ? sign(lexer, token)
                                                    : numeral(lexer, token); }
            "##"                       { return lexer->options->hash_marks_value
                                                    ? sign(lexer, token)
                                                    : finish(token, TOKEN_HASHES, at); }

            "'"                        { return apostrophe(lexer, token, line); }
            ["]                        { return string(lexer, token); }
            [!-~]                      { return sign(lexer, token); }
            unicode                    { return finish(token, TOKEN_PROSE, at); }
            *                          { return finish(token, TOKEN_PROSE, at); }
        */
    }
}

static ALWAYS_INLINE void read_tokens(const Lexer *lexer, const char *at, const char *line,
                                      bool is_padded, const Origin *origin, OpenComment *comment,
                                      TokenList *tokens) {
    // The tokens are written straight into the vector's spare room, and counted afterwards.
    for (;;) {
        VECTOR_RESERVE(lexer->names->arena, tokens);
        const Token *const limit = tokens->items + tokens->capacity;
        for (Token *token = tokens->items + tokens->count; token < limit; token++) {
            *token = (Token){.origin = origin};
            at = read_token(lexer, at, line, is_padded, comment, token);
            if (token->kind == TOKEN_END) {
                tokens->count = (size_t)(token - tokens->items) + 1;
                return;
            }
        }
        tokens->count = tokens->capacity;
    }
}

static void read_unpadded(const Lexer *lexer, const char *at, const char *line,
                          const Origin *origin, OpenComment *comment, TokenList *tokens) {
    read_tokens(lexer, at, line, false, origin, comment, tokens);
}

// A line that starts with a star is a comment, unless it sets the address or includes a file. So is
// the `#!` that makes a source a script.
static bool is_comment_line(const Lexer *lexer, const char *at) {
    const char *marker = NULL;
    /*!re2c
        "*=" [^=]                            { return false; }
        "*" blank+ "=" blank* [0-9$#&*]      { return false; }
        "*" ('include' | 'get')              { return lexer_is(lexer, *at, CLASS_NAME); }
        "*" | "#!"                           { return true; }
        *                                    { return false; }
    */
}

void lexer_read_line(const Lexer *lexer, const char *text, bool is_padded, const Origin *origin,
                     OpenComment *comment, TokenList *tokens) {
    tokens->count = 0;
    if (comment->start) {
        text = skip_comment(lexer, text, comment);
    } else if (is_comment_line(lexer, text)) {
        const char *separator = separator_in_comment(lexer, text);
        if (separator) {
            read_unpadded(lexer, separator, text, origin, comment, tokens);
        } else {
            VECTOR_PUSH(lexer->names->arena, tokens, ((Token){.text = text, .origin = origin}));
        }
        return;
    }
    if (is_padded) {
        read_tokens(lexer, text, text, true, origin, comment, tokens);
    } else {
        read_unpadded(lexer, text, text, origin, comment, tokens);
    }
}

void lexer_read_part(const Lexer *lexer, const char *text, const char *line, const Origin *origin,
                     TokenList *tokens) {
    OpenComment comment = {0};
    read_unpadded(lexer, text, line, origin, &comment, tokens);
}

Snippet lexer_read_text(const Lexer *lexer, Text text, const Origin *origin) {
    char *copy = arena_alloc(lexer->names->arena, text.length + sizeof "\n");
    if (text.length) {
        memcpy(copy, text.start, text.length);
    }
    copy[text.length] = '\n';

    // Most such texts are one token, and a vector would start with room for many.
    TokenList tokens = {ARENA_ARRAY(lexer->names->arena, Token, 2), 0, 2};
    lexer_read_part(lexer, copy, copy, origin, &tokens);
    return (Snippet){tokens.items, &VECTOR_LAST(&tokens), {copy, text.length}};
}

Token lexer_read_piece(const Lexer *lexer, const char *text) {
    Token token = {.text = text};
    OpenComment comment = {0};
    if (*text == '$') {
        (void)numeral(lexer, &token);
    } else {
        (void)read_token(lexer, text, text, false, &comment, &token);
    }
    return token;
}

// The second operand may follow a word without a blank, as in `14or128` and `x and$80`.
size_t lexer_operator_length(const Lexer *lexer, const Token *token) {
    const char *at = token->text;
    const char *marker = NULL;
    /*!re2c
        "**" | "<<" | ">>" | ">>>" | "<?" | ">?" | "<=" | "=<" | ">=" | "=>" | "==" | "!=" | "<>"
            | "><" | "||"          { return (size_t)(at - token->text); }
        "//"                       { return lexer->options->slashes_divide ? 2 : 1; }
        "%%" blank                 { return 2; }
        "&&"                       { return lexer->options->ampersand_needs_letter ? 1 : 2; }
        ".." (letter | ".")*       { return 2; }
        (letter | ".")+            { const bool is_whole = at >= token_end(token);
                                     return is_whole || *at == '$' || number_digit(*at) < 10
                                                ? (size_t)(at - token->text)
                                                : token->length; }
        *                          { return 1; }
    */
}

// A full stop after a word is the sentence's, not the word's.
Text lexer_word_in_string(const Lexer *lexer, const char *at, const char *end) {
    while (at < end && (!lexer_is(lexer, *at, CLASS_NAME) || *at == '.' || *at == '$')) {
        at++;
    }
    const char *word_end = at < end ? name_end(lexer, at) : at;
    while (word_end > at && word_end[-1] == '.') {
        word_end--;
    }
    return text_between(at, word_end);
}
