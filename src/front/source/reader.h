// The reader is a stack of frames: files, macro calls and loops. It hands out the lines of the
// innermost one as tokens, with the parameters replaced. It sits above the grammar, and owns what
// spans lines: includes, conditions, and the bodies that are being recorded.
#ifndef FRONT_SOURCE_READER_H
#define FRONT_SOURCE_READER_H

#include "front/language.h"
#include "front/macro/macros.h"
#include "front/source/sources.h"
#include "ir/token.h"
#include "resolve/resolver.h"

typedef struct BodyLine {
    const Line *line;
    const Token *tokens;
} BodyLine;

// The lines of a macro or a loop.
typedef struct Body {
    const SourceFile *file;
    VECTOR(BodyLine) lines;
    unsigned pasting;      // This set of Pasting is added to the dialect's.
    bool shifts;           // It uses SHIFT, and so can take more arguments than it has parameters.
    bool has_marks;        // Something in it could paste a loop's counter.
    bool has_joins;        // An expansion around it has left a TOKEN_JOIN for this one to remove.
    bool is_one_statement; // A count before a statement has made it.
} Body;

typedef struct Frame Frame;

struct Frame {
    Frame *outer;
    const Origin *origin;
    uint32_t depth;
    uint32_t include_depth;
    size_t outer_conditions; // So many conditions were open when it began.
    bool has_scope;
    bool is_abandoned; // EXITM or END has ended it early.

    // A file
    LoadedFile *file;
    const char *next;
    uint32_t number;
    OpenComment comment;
    bool is_repeat; // It has been read before, so its lines count as work.

    // A macro or a loop
    const Body *body;
    size_t index;
    BindingList bindings;
    SnippetList spare_arguments; // Those beyond the macro's parameters are kept here, last first.
    size_t parameter_count;
    size_t argument_count;
    bool is_variadic; // The last parameter is `...`.
    // The enclosing macro, if it uses SHIFT: a REPT inside it must see the shifted arguments.
    const Frame *shifter;
    struct MacroCall
        *call; // This is the innermost call with late arguments (macro/calls.h), or NULL.
    struct Loop *loop;
    bool (*next_turn)(Frame *frame); // A loop has this, which returns false after its last turn.
    uint32_t turn;                   // This is the turn of the innermost loop, from 0.

    // The line in hand
    const Line *line;
    TokenList tokens;
    const Token *rest; // Its statements that are still to come start here. NULL means none.
    bool rest_follows_colon;
};

typedef enum {
    BRANCH_TAKEN,
    BRANCH_WAITING,  // No branch has been taken yet.
    BRANCH_DONE,     // An earlier branch was taken.
    BRANCH_DOUBTFUL, // The condition is in error, so no branch is taken.
} Branch;

// What the branches of a condition have held, for a dialect that asks.
typedef struct ConditionTrace {
    struct Statement **first; // The statements of the branch that was taken lie between these.
    struct Statement **end;
    size_t definitions; // Those of the resolver until the ENDIF, and then those of the branch.
    uint32_t last_line; // This is the sequence of the ENDIF.
    bool skips_bytes;   // Another branch would have stored some, or changed a variable.
} ConditionTrace;

typedef struct Condition {
    Span span;
    Branch branch;
    bool has_else;
    uint32_t skipped_depth; // This counts the IFs that are open inside a branch that is skipped.
    void *state; // A directive that is more than an IF, such as SWITCH, keeps its own here.
    ConditionTrace *trace; // This is usually NULL.
} Condition;

typedef void FinishRecording(Assembler *assembler, Command *closer, void *state);

typedef struct Recording {
    Body *body; // This is NULL when nothing is being recorded.
    Span span;  // The directive that began it.
    bool is_loop;
    uint32_t depth;
    uint32_t inner_macro_depth; // The body is inside a definition of this depth, unless this is 0.
    uint32_t sequence;          // The last line that was recorded.
    const Token *line_start;    // The recorded part of that line starts here.
    FinishRecording *finish;
    void *state;
} Recording;

typedef struct Reader {
    Language *language;
    Resolver *resolver;
    Macros *macros;
    Sources *sources;
    const char *main_path;
    StringList folders; // The source has added these to the search for files.
    const void *module; // This tells one module, in one reading of the source, from all others.
    bool keeps_lines;
    bool unlisted; // The lines are between NOLIST and LIST.
    uint32_t sequence;
    uint32_t macro_calls;
    Frame *frame;
    Frame *unused_frames;
    VECTOR(Condition) conditions;
    Recording recording;
    TokenList look_ahead;
} Reader;

static inline bool reader_is_skipping(const Reader *reader) {
    return reader->conditions.count && VECTOR_LAST(&reader->conditions).branch != BRANCH_TAKEN;
}

// Returns the frame of the innermost macro call, or NULL.
static inline const Frame *reader_macro_frame(const Reader *reader) {
    const Frame *frame = reader->frame;
    while (frame && frame->origin->kind != ORIGIN_MACRO) {
        frame = frame->outer;
    }
    return frame;
}

// Each returns NULL, and stops the assembly, if nesting passes its limit.
Frame *reader_push_file(Reader *reader, LoadedFile *file, Span site);
Frame *reader_push_body(Reader *reader, const Body *body, OriginKind kind, Span site,
                        const char *name);

// Notes that the assembly depends on a file. Returns false if it had been noted before.
bool reader_note_input(Reader *reader, LoadedFile *file);

// Returns the frame whose `rest` is the next statement, or NULL when the stack is empty.
Frame *reader_next(Reader *reader);

// Takes the next whole line of the innermost frame, for a construct that spans lines. Returns NULL
// at the frame's end. With a NULL `tokens` the line is a comment, and is not given to the lexer.
const Line *reader_take_line(Reader *reader, const Token **tokens);

// Returns the statement that comes after the line in hand, in any frame or only up to the innermost
// file, or NULL. Nothing is replaced in it, and it lasts until the next call.
const Token *reader_next_statement(Reader *reader, bool only_this_file);

// Reports a block that lacks its end.
void reader_report_open(const Reader *reader, Span opener, const char *closer);

#endif
