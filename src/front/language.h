// The language in force: a dialect, a CPU, and the keywords that they bring.
//
// A keyword is a Word that hangs on its interned Name, in every case, so telling what a token means
// takes no search. One word can be several things: `and` is a mnemonic and an operator, `set` is a
// mnemonic and a directive, and any of them may be a symbol besides.
#ifndef FRONT_LANGUAGE_H
#define FRONT_LANGUAGE_H

#include "base/names.h"
#include "front/evidence.h"
#include "front/parse/lexer.h"
#include "ir/dialect.h"
#include "ir/expr.h"
#include "isa/intel.h"
#include "isa/isa.h"

typedef struct Assembler Assembler;
typedef struct Call Call;
typedef struct Command Command;
typedef struct Directive Directive;
typedef struct Macro Macro;
struct Resolver;
struct Macros;

typedef VECTOR(Expr *) ExprList;

typedef enum {
    USAGE_BINARY,    // a and b
    USAGE_PREFIX,    // high a
    USAGE_FUNCTION,  // peek(a), or any that has `build`
    USAGE_FUNCTION2, // tstates(a, b)
    // The rest are values.
    USAGE_NOTHING_FOLLOWS, // NUL
    USAGE_HERE,
    USAGE_TURN, // The turn of the innermost loop.
    USAGE_DATE,
    USAGE_TIME,
    USAGE_LINE,
    USAGE_INCLUDE_LEVEL, // It is 0 in the main file.
    USAGE_FILE,          // It is the path of this file, or of the main one if `number` is 1.
    USAGE_STRING,
    USAGE_COUNTER, // It is one more each time.
    USAGE_NUMBER,
    USAGE_CPU,      // It is 1, and defined, if the CPU is in the set that `number` holds.
    USAGE_REGISTER, // In Intel's syntax a register stands for its code,
    USAGE_OPCODE,   // and a mnemonic for its opcode.
    USAGE_PI,
} Usage;

// Returns what a call stands for, or NULL after an error. See front/value/call.h.
typedef Expr *CallBuilder(const Call *call);

// An operator, a function or a built-in value. A table of these ends in a row without spellings.
typedef struct ExpressionWord {
    const char *spellings;
    Usage usage;
    Operator op;
    int32_t number;
    const char *text;
    bool is_borrowed; // The default language has it too.
    // A function that is more than `op` has this, and takes from `least` to `most` arguments.
    CallBuilder *build;
    uint8_t least;
    uint8_t most;
} ExpressionWord;

typedef struct Word {
    IsaMnemonic mnemonic;
    const IntelForm *intel; // One of Intel's mnemonics has this, and Zilog's for it in `mnemonic`.
    const IntelForm *intel_twin; // This is tried if Zilog's mnemonic of the same name does not fit.
    bool gives_way;              // The Z80 has no such mnemonic, so a source may well use the name.
    const Directive *directive;
    const ExpressionWord *expression;
    // These are lists, since spellings that differ in case may be different things.
    Macro *macros;
    struct Define *defines;
    struct Structure *structures;
    IsaShape shape;   // A register or a condition has one.
    bool is_nickname; // It names half of an index register, as hx does, unless a symbol has that
                      // name.
    uint8_t uses;     // This is a set of WordUse.
} Word;

enum { MOST_DIALECT_TABLES = 3 };

// What a dialect adds to the common language. Any member may be NULL.
typedef struct DialectExtension {
    // Of the common directives it has only these, and those that are spelt with a dot.
    const char *common_directives;
    // A row overrides the common one of its spelling, and those of earlier tables.
    const Directive *directives[MOST_DIALECT_TABLES];
    const ExpressionWord *words;
    const struct Fake *fakes[MOST_DIALECT_TABLES];
    // The dialect also has every row of the other dialects that is marked as borrowed.
    bool borrows;

    // Changes the tokens of a statement whose head is still to be read. It sees the statements that
    // are skipped, but not those that are recorded.
    void (*expand_statement)(Assembler *assembler, Command *command);
    // Takes the place of the label rule. Returns the token after a label that starts at `first`,
    // before any colon, or `first` if none does.
    const Token *(*find_label)(Assembler *assembler, const Command *command, const Token *first);
    // Goes with find_label, and may choose another directive once the head has been read.
    void (*settle_head)(Assembler *assembler, Command *command);
    // Reads a value in a spelling of the dialect's own. `first` has been taken already, and
    // parser_take_through takes more. Returns NULL to leave the token to the grammar. It need not
    // be asked about an operand that is only a number or a register.
    Expr *(*read_value)(Assembler *assembler, const Token *first);
    // Runs after pass 2, to fill in what depends on all the bytes, such as a checksum.
    void (*complete_bytes)(Assembler *assembler);
    // Takes the place of macro_call.
    void (*call_macro)(Assembler *assembler, Command *command);
    // Changes the tokens of a statement before it is run. It may be called again if it returns
    // true.
    bool (*rewrite_statement)(Assembler *assembler, Command *command);
    // Changes operands that have been parsed, and are not yet bound. Of a simple instruction
    // (front/instruction/simple.h) it gets only the value, and must not make that a register.
    void (*adjust_operands)(Command *command, ExprList *operands);
    // Takes the place of arguments_read_plain.
    Snippet (*read_argument)(Command *command);
    // Returns what a #define gets in the place of an argument.
    Snippet (*adjust_define_argument)(Assembler *assembler, Snippet argument);
    // Reads all the arguments of a macro call into `macros`. Returns false if the call is not in a
    // form of the dialect's own.
    bool (*read_call)(struct Macros *macros, Command *command);
    // Sees the arguments of a macro call before they are passed.
    void (*check_arguments)(Command *command, size_t count);
    // Returns true if it has assembled the instruction, whose operands are parsed. It is not asked
    // about a simple instruction that has no value.
    bool (*assemble_instruction)(Assembler *assembler, Command *command);

    // Returns true if a label at `here` stands for a symbol that exists, and so defines none.
    bool (*label_repeats)(const Command *command, Name *label, Expr *here);
    // Takes the place of origin_move, once ORG has dealt with its label and with any error.
    void (*move_origin)(Assembler *assembler, Command *command);
    // Runs once the segments are placed, to define the symbols that its linker has for them.
    void (*name_segments)(struct Resolver *resolver);

    // A source that uses one of these directives was probably written for this assembler.
    const char *signs;
    // So was one that has any of the first facts, and the second might explain an error.
    FactSet sign_facts;
    FactSet hint_facts;
    // Judges evidence that takes more than one fact. The closest resemblance counts.
    Resemblance (*resemblance)(const Evidence *evidence);
} DialectExtension;

enum { ENCODING_BUCKET_BITS = 11 };

typedef enum { SYNTAX_ZILOG, SYNTAX_INTEL } Syntax;

typedef struct Language {
    const Dialect *selected;
    Dialect dialect; // This is a copy, since a source may change its options.
    IsaCpu cpu;
    Syntax syntax;
    Names names;
    Lexer lexer;
    struct KnownEncoding *encodings[1 << ENCODING_BUCKET_BITS];
} Language;

// `all` ends in NULL, and has the dialects that this one may borrow from.
void language_start(Language *language, Arena *arena, const Dialect *dialect,
                    const Dialect *const *all, IsaCpu cpu);

// Starts it again for another module. Every name but the keywords is forgotten.
void language_restart(Language *language, const Dialect *const *all, IsaCpu cpu);

// Returns the Word of a name, and makes one if it has none.
Word *language_word(Language *language, Name *name);

// Returns the name that is spelt as printf would spell it.
Name *language_name(Language *language, const char *format, ...) PRINTF_LIKE(2, 3);

// Returns the Word that is spelt so, or NULL.
const Word *language_find(Language *language, const char *spelling);

// Steps through spellings that are separated by spaces. The result is empty after the last.
Text language_next_spelling(const char **spellings);

// Returns NULL for a token that is no name, or is one without a Word.
static inline const Word *token_word(const Token *token) {
    return token->kind == TOKEN_NAME ? token->name->word : NULL;
}

// These return the register or the condition that is named, or SHAPE_NONE.
static inline IsaShape token_shape(const Token *token) {
    const Word *word = token_word(token);
    return word ? word->shape : SHAPE_NONE;
}

static inline IsaShape expr_shape(const Expr *expr) {
    return expr->kind == EXPR_NAME && expr->name->word ? expr->name->word->shape : SHAPE_NONE;
}

static inline bool word_is_operation(const Word *word) {
    return word && (word->mnemonic || word->directive || word->macros);
}

static inline bool language_has_cpu_of(const Language *language, const ExpressionWord *word) {
    return ((uint32_t)word->number >> language->cpu & 1) != 0;
}

// Whether IFDEF takes the word for a symbol that is built in.
static inline bool language_defines(const Language *language, const Word *word) {
    const ExpressionWord *builtin = word ? word->expression : NULL;
    if (!builtin || builtin->usage == USAGE_REGISTER || builtin->usage == USAGE_OPCODE) {
        return false;
    }
    return builtin->usage == USAGE_CPU ? language_has_cpu_of(language, builtin)
                                       : builtin->usage >= USAGE_DATE;
}

static inline bool word_has_usage(const Word *word, Usage usage) {
    return word && word->expression && word->expression->usage == usage;
}

#endif
