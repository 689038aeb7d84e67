#include "front/parse/tokens.h"

#include <string.h>

const Token end_of_tokens = {.text = "\n"};

SettledOperator token_operator(const Lexer *lexer, const Token *token) {
    if (*token->text == '?') {
        return (SettledOperator){OP_CHOOSE, 1};
    }
    const size_t length = lexer_operator_length(lexer, token);
    const Word *word = names_intern(lexer->names, token->text, length)->word;
    return (SettledOperator){word_has_usage(word, USAGE_BINARY) ? word->expression->op : OP_NONE,
                             length};
}

static bool is_closing_bracket(const Token *token) {
    return token->sign == ')' || token->sign == ']' || token->sign == '}';
}

static bool is_opening_bracket(const Token *token) {
    return token->sign == '(' || token->sign == '[' || token->sign == '{';
}

static bool could_be_operation(const Token *token) {
    if (token->kind != TOKEN_NAME) {
        return false;
    }
    const Word *word = token->name->word;
    return word_is_operation(word) || (word && word->structures) || *token->text == '.';
}

// An operation comes first in its statement, or after a label, or after the `#` of a directive.
static bool is_operation(const Token *first, const Token *token) {
    if (token > first && token[-1].sign == '#') {
        return !token->blank_before && token - 1 == first;
    }
    if (!could_be_operation(token)) {
        return false;
    }
    if (token == first || token[-1].sign == ':' || token[-1].kind == TOKEN_SEPARATOR) {
        return true;
    }
    const Token *label = token - 1;
    return label == first && label->kind == TOKEN_NAME && !word_is_operation(label->name->word);
}

static bool looks_like_value(const Token *token) {
    return (token->kind >= TOKEN_NAME && !token_is_word(token, "?")) || is_closing_bracket(token);
}

bool token_ends_value(const Token *first, const Token *last, bool blank_follows) {
    const bool follows_value =
        last > first && looks_like_value(last - 1) && !is_operation(first, last - 1);
    if (last->sign == '*') { // Where a value is due, it is the address.
        return !follows_value && !(last > first && last[-1].sign == '*');
    }
    if (last->kind != TOKEN_NAME || !looks_like_value(last)) {
        return looks_like_value(last);
    }
    const Word *word = last->name->word;
    if (word_has_usage(word, USAGE_BINARY) && follows_value) {
        return false;
    }
    return !blank_follows || !(word_has_usage(word, USAGE_PREFIX) || is_operation(first, last));
}

Token token_name_after_sign(const Lexer *lexer, const Token *token) {
    const bool is_number = token->kind == TOKEN_NUMBER || token->kind == TOKEN_BAD_NUMBER;
    if (is_number && (*token->text == '&' || *token->text == '#') &&
        lexer_is(lexer, token->text[1], CLASS_NAME_START)) {
        return lexer_read_piece(lexer, token->text + 1);
    }
    return (Token){0};
}

const char *token_after_digits(const Token *token) {
    const char *at = token->text + (*token->text == '$' || *token->text == '#');
    while (*at >= '0' && *at <= '9') {
        at++;
    }
    const bool is_number = token->kind > TOKEN_NAME && token->kind < TOKEN_STRING;
    return is_number && at > token->text && at < token_end(token) ? at : NULL;
}

bool token_may_be_label(const Token *token) {
    return (token_end(token)[-1] | ' ') == 'b' && strspn(token->text, "01") == token->length - 1;
}

const Token *tokens_from(const Token *token, const char *text) {
    while (token->kind != TOKEN_END && token->text < text) {
        token++;
    }
    return token;
}

const Token *tokens_line_end(const Token *token) {
    while (token->kind != TOKEN_END) {
        token++;
    }
    return token;
}

// The `?` of `a <? b` is part of another operator, and that of `dw ?next` is part of a name.
static bool opens_choice(const Token *first, const Token *token) {
    if (*token->text != '?' || token == first) {
        return false;
    }
    if (token->length == 1) {
        return token->blank_before || (token[-1].sign != '<' && token[-1].sign != '>');
    }
    return token_ends_value(first, token - 1, token->blank_before);
}

typedef enum { STOP_AT_STATEMENT, STOP_AT_COMMA, STOP_AT_BLANK } Stop;

// The colon of `a ? b : c` separates no statements.
static const Token *find_end(const Token *first, Stop stop) {
    size_t open_choices = 0;
    size_t depth = 0;
    const Token *token = first;
    for (; token->kind != TOKEN_END; token++) {
        if (token->kind >= TOKEN_NAME && *token->text != '?' && stop != STOP_AT_BLANK) {
            continue;
        }
        const bool ends_operand = token->sign == ',' || is_closing_bracket(token);
        const bool ends_word = stop == STOP_AT_BLANK && token > first && token->blank_before;
        if (stop != STOP_AT_STATEMENT && depth == 0 && (ends_operand || ends_word)) {
            break;
        }
        if (token->sign == ':' && open_choices > 0) {
            open_choices--;
        } else if (token->kind == TOKEN_SEPARATOR) {
            break;
        } else if (opens_choice(first, token)) {
            open_choices++;
        } else if (is_opening_bracket(token)) {
            depth++;
        } else if (is_closing_bracket(token) && depth > 0) {
            depth--;
        }
    }
    return token;
}

const Token *tokens_statement_end(const Token *token) {
    const Token *end = token;
    while (!token_ends_statement(end)) {
        end++;
    }
    return end->sign == ':' ? find_end(token, STOP_AT_STATEMENT) : end;
}

const Token *tokens_operand_end(const Token *token) {
    const bool is_one_value =
        token->kind >= TOKEN_NAME && (token[1].sign == ',' || token[1].kind == TOKEN_END);
    return is_one_value ? token + 1 : find_end(token, STOP_AT_COMMA);
}

const Token *tokens_word_end(const Token *token) {
    return find_end(token, STOP_AT_BLANK);
}

const Token *tokens_field_end(const Token *first) {
    const Token *end = first;
    while (!token_ends_statement(end) && (end == first || !end->blank_before)) {
        end++;
    }
    return end;
}

Snippet snippet_keep(Arena *arena, Snippet snippet) {
    const size_t count = (size_t)(snippet.end - snippet.first);
    Token *tokens = ARENA_ARRAY(arena, Token, count + 1);
    memcpy(tokens, snippet.first, count * sizeof *tokens);
    tokens[count] = *snippet.end;
    if (snippet.end->kind != TOKEN_END) {
        tokens[count] = (Token){.text = text_end(snippet.text), .origin = snippet.end->origin};
    }
    return (Snippet){tokens, tokens + count, snippet.text};
}

Text snippet_unquoted(Snippet snippet) {
    if (snippet.first && snippet.end == snippet.first + 1 && snippet.first->kind == TOKEN_STRING) {
        return (Text){snippet.first->text + 1, snippet.first->length - 2};
    }
    return snippet.text;
}
