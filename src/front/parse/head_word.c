#include "front/parse/head_word.h"

#include "front/macro/macro.h"

#include <string.h>

static Name *spelling_of(Language *language, const Token *first, const Token *end) {
    const Text text = snippet_between(first, end).text;
    return names_intern(&language->names, text.start, text.length);
}

// `#db` has been read as a number, and so has `#2`, which after a label is a field of two bytes.
static void read_hash_number(Language *language, HeadWord *head) {
    const Token *token = head->first;
    head->ends_inside = !lexer_is(&language->lexer, token->text[1], CLASS_NAME_START);
    head->end = head->ends_inside ? token : token + 1;
    head->name = names_intern(&language->names, token->text, head->ends_inside ? 1 : token->length);
}

// Returns how many tokens make the word, for one that starts with a sign.
static size_t count_signs(const Token *token) {
    const bool equals_follows = token->sign && token_is_attached(token + 1, '=');
    switch (token->sign) {
    case '#':
        return token[1].kind == TOKEN_NAME && !token[1].blank_before ? 2 : 1;
    case '=':
        return equals_follows ? 0 : 1;
    case ':':
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
    case '&':
    case '|':
    case '^':
        return equals_follows ? 2 : 0;
    case '<':
    case '>':
        return token_is_attached(token + 1, token->sign) && token_is_attached(token + 2, '=') ? 3
                                                                                              : 0;
    default:
        return token->kind == TOKEN_HASHES ? 1 : 0;
    }
}

// A word that is no name is a temporary label, a `$`, or the signs of a directive such as `+=`.
static void read_other_word(Language *language, HeadWord *head) {
    const Token *token = head->first;
    if (token->kind == TOKEN_NUMBER && *token->text == '#') {
        read_hash_number(language, head);
        return;
    }
    if (token->kind > TOKEN_NAME) {
        const bool is_word = lexer_is(&language->lexer, *token->text, CLASS_NAME_START) ||
                             strspn(token->text, "0123456789") == token->length;
        head->end = is_word ? token + 1 : token;
    } else {
        head->end = token + count_signs(token);
    }
    head->name = head->end > token ? spelling_of(language, token, head->end) : NULL;
}

void head_word_read_rare(Language *language, HeadWord *head) {
    const Token *token = head->first;
    if (!head->name) {
        read_other_word(language, head);
        if (!head->name) {
            return;
        }
    }
    head->word = head->name->word;
    if (word_is_operation(head->word)) {
        head->macro = head->word->macros ? macro_named(language, head->name) : NULL;
        head->directive = head->macro || head->word->structures ? NULL : head->word->directive;
        const bool is_hidden = head->macro || (head->word->structures && head->word->gives_way);
        head->mnemonic = is_hidden ? NULL : head->word->mnemonic;
    } else if (head->name->length > 1 && (*token->text == '.' || *token->text == '#')) {
        Word *bare =
            names_intern(&language->names, head->name->text + 1, head->name->length - 1)->word;
        if (bare && bare->directive) {
            head->word = bare;
            head->directive = bare->directive;
        }
    }
}
