// A Command is one statement of the source, from its label to the next separator, while it is being
// run. What it leaves for pass 2 is a Statement (ir/statement.h).
//
// Most directives get their operands parsed, in the form that their row names. One with a syntax of
// its own walks its tokens with the functions here. Any of them that can fail reports the error and
// sets `failed`, after which the others do nothing, so a directive need not check at every step.
#ifndef FRONT_PARSE_COMMAND_H
#define FRONT_PARSE_COMMAND_H

#include "base/compiler.h"
#include "diag/diagnostics.h"
#include "front/language.h"
#include "front/parse/parse.h"
#include "ir/token.h"

struct Command {
    Parser *parser;
    const Line *line;
    const Token *start;
    TokenList *storage; // The tokens go here if the line is rewritten.
    bool follows_colon; // The colon was a separator, not that of a label.

    // Reading the head sets the rest afresh.
    Name *label;
    Span label_span;
    bool label_has_colon;
    bool label_is_public; // It has two colons.
    bool label_keeps_locals;
    bool label_seeks_value; // `name+*:` points at the instruction's immediate value.
    uint8_t label_shift;    // `name+1:` points into the instruction.

    Name *operation; // It is as written, with any dot or `#`.
    Span span;
    Word *word; // This is the Word of the operation without its dot or `#`.
    const Directive *directive;
    const Macro *macro;
    IsaMnemonic mnemonic;

    const Token *first_operand;
    const Token *at;   // This is the first token that has not been dealt with.
    uint8_t overlap;   // As in ParseRequest.
    ExprList operands; // They are not bound yet. After a failure there are none.
    bool continues;    // Another Command follows, with no separator.
    bool failed;
};

enum { MANY = UINT32_MAX / 2 };

Diagnostic *command_fail(Command *command, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

// Reports an error whose sentence starts with the operation, as "'org' needs an address" does.
static inline void command_reject(Command *command, const char *complaint) {
    (void)command_fail(command, command->span, "'%s' %s", command->operation->text, complaint);
}

// Reports an ENDIF or the like whose block was never opened. That is no news after an error that
// may have cost the opener.
Diagnostic *command_fail_unmatched(Command *command, const char *opener);

static inline Resolver *command_resolver(const Command *command) {
    return command->parser->resolver;
}

static inline Span command_span_of(const Command *command, Text text) {
    return span_between(command->line, text.start, text_end(text));
}

static inline bool command_at_end(const Command *command) {
    return token_ends_statement(command->at);
}

// Parses the statement into `operands`, in the form that its operation takes. Returns false on
// failure, which includes too few or too many.
bool command_parse(Command *command);

// Returns an operand that is known to be a plain name or number, in parentheses or not.
Expr *command_lone_operand(Command *command, const Token *first);

// Binds one of `operands`. Returns NULL if there are not so many.
Expr *command_value(Command *command, size_t index);
void command_bind_all(Command *command);

// Gives the value of an unbound operand, which must be known at once and lie within the limits.
bool command_number(Command *command, Expr *operand, int32_t least, int32_t most, int32_t *value);

// Returns one of `operands`, unbound, or NULL if there are not so many.
static inline Expr *command_given(const Command *command, size_t index) {
    return index < command->operands.count ? command->operands.items[index] : NULL;
}

// Applies command_number to one of `operands`. Returns false, with no error, if it is not given.
static inline bool command_number_at(Command *command, size_t index, int32_t least, int32_t most,
                                     int32_t *value) {
    Expr *operand = command_given(command, index);
    return operand && command_number(command, operand, least, most, value);
}

// The rest is for directives that read their own tokens.

// Moves past a sign if that is next.
bool command_accept(Command *command, char sign);

// Moves past a word, in any case, if that is next and something follows it.
bool command_accept_word(Command *command, const char *word);

bool command_name_is_next(const Command *command);

// Returns NULL on failure. `span` may be NULL.
Name *command_name(Command *command, Span *span);

// Takes the rest of the statement, or of the line, unparsed.
Snippet command_rest(Command *command);
Snippet command_rest_of_line(Command *command);

// Takes a file name or a title. It is in quotes, in angle brackets or bare, and has no escapes.
// `start` is NULL on failure.
Text command_file_name(Command *command);

// Parses the rest of the statement into `operands`.
bool command_operands(Command *command, size_t least, size_t most);

// The same, where braces group the values of a structure.
bool command_braced_operands(Command *command);

// Parses up to the next comma, or up to `limit`. They return NULL on failure.
Expr *command_operand(Command *command);
Expr *command_operand_before(Command *command, const Token *limit);

// Applies command_number to the next operand.
bool command_read_number(Command *command, int32_t least, int32_t most, int32_t *value);

// Returns the value of the tokens up to `limit`, which must be known at once.
static inline int32_t command_integer_before(Command *command, const Token *limit) {
    int32_t value = 0;
    (void)command_number(command, command_operand_before(command, limit), INT32_MIN, INT32_MAX,
                         &value);
    return value;
}

#endif
