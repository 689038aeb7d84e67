// The first or the second word of a statement, and what it would be as an operation.
#ifndef FRONT_PARSE_HEAD_WORD_H
#define FRONT_PARSE_HEAD_WORD_H

#include "front/language.h"

typedef struct HeadWord {
    const Token *first;
    const Token *end; // A word can be several tokens, as `#define` and `+=` are.
    Name *name;       // This is NULL if no word stands here.
    Word *word;       // If it is a directive, this is its Word without the dot or the `#`.
    const Directive *directive;
    const Macro *macro;
    IsaMnemonic mnemonic;
    bool ends_inside; // The word is the `#` of the number `#2`, and `end` is that token.
} HeadWord;

// Completes any word that is not simply a label, a mnemonic or a directive.
void head_word_read_rare(Language *language, HeadWord *head);

static ALWAYS_INLINE void head_word_read(Language *language, const Token *token, HeadWord *head) {
    Name *name = token->kind == TOKEN_NAME ? token->name : NULL;
    Word *word = name ? name->word : NULL;
    *head = (HeadWord){.first = token, .end = token + 1, .name = name, .word = word};
    if (!name || *token->text == '.' || (word && (word->macros || word->structures))) {
        head_word_read_rare(language, head);
    } else if (word) {
        head->directive = word->directive;
        head->mnemonic = word->mnemonic;
    }
}

static inline bool head_word_is_operation(const HeadWord *head) {
    return head->mnemonic || head->directive || head->macro;
}

#endif
