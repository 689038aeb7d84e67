// The parser builds expressions from names. Binding then replaces each name with its symbol or
// its value, and folds what is already known.
#ifndef IR_EXPR_H
#define IR_EXPR_H

#include "base/compiler.h"
#include "base/names.h"
#include "base/source.h"
#include "base/text.h"

typedef struct Charmap Charmap;
typedef struct Symbol Symbol;

// A Number holds every 32-bit integer exactly, and fractions.
typedef double Number;

// Fractions are kept below this, so that every Number converts to a 64-bit integer.
#define LARGEST_NUMBER 1e18

enum { MOST_CHARACTERS_IN_VALUE = 4 };

// A value is a number, or a distance from an anchor, which is an address that is not known yet.
typedef struct Value {
    Number number;
    Symbol *anchor;
} Value;

typedef enum SMALL {
    OP_NONE,
    // These take two operands.
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
    OP_FLOORED_DIVIDE, // These two round the quotient down, and not towards zero.
    OP_FLOORED_MODULO,
    OP_POWER,
    OP_ADD,
    OP_SUBTRACT,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_SHIFT_RIGHT_UNSIGNED,
    OP_MINIMUM,
    OP_MAXIMUM,
    OP_LESS,
    OP_LESS_OR_EQUAL,
    OP_GREATER,
    OP_GREATER_OR_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_AND,
    OP_XOR,
    OP_OR,
    OP_LOGICAL_AND,
    OP_LOGICAL_OR,
    OP_CHOOSE,       // This is `left ? a : b`, where `right` is an OP_ALTERNATIVES.
    OP_ALTERNATIVES, // This is the `a : b` of a choice.
    OP_PAIR,
    OP_JOIN, // The parser joins the strings, so no expression has this.
    OP_TSTATES,
    OP_ADVANCE, // This adds a size to an address. Unlike OP_ADD, it never wraps.
    OP_PADDING, // This is the distance from an address to the next multiple of a boundary.
    // These give a fraction even of whole numbers. The first three take two operands.
    OP_REMAINDER,
    OP_REAL_POWER,
    OP_ANGLE, // This is atan2.
    OP_SQUARE_ROOT,
    OP_SINE,
    OP_COSINE,
    OP_TANGENT,
    OP_ARCSINE,
    OP_ARCCOSINE,
    OP_ARCTANGENT,
    OP_EXPONENTIAL,
    OP_LOGARITHM,
    OP_LOGARITHM_2,
    OP_LOGARITHM_10,
    // These take one operand.
    OP_PLUS,
    OP_UNMOVED, // This is its operand as it is where the code is assembled, however that is moved.
    OP_NEGATE,
    OP_COMPLEMENT,
    OP_NOT,
    OP_HIGH,
    OP_LOW,
    OP_ABSOLUTE,
    OP_FLOOR,
    OP_CEILING,
    OP_ROUND,
    OP_PEEK,
    OP_DPEEK,
    // These take one operand, which is a name.
    OP_DEFINED, // It is defined by the time that this line is read.
    OP_EXISTS,  // It is defined anywhere in the source.
    OP_USED,    // It is used anywhere in the source.
    OP_LENGTH,  // It is a string, whose size under `charmap` is wanted.
    OP_PAGE_OF,
    OP_SIZE_OF,
    OP_LOAD_OF,      // The label is stored at this address, which differs inside PHASE.
    OP_LOAD_PAGE_OF, // It is stored in this page.
    OP_COUNT
} Operator;

// These are the values that `.expect` can ask of the running machine.
// clang-format off
typedef enum {
    LIVE_A, LIVE_F, LIVE_B, LIVE_C, LIVE_D, LIVE_E, LIVE_H, LIVE_L, LIVE_I, LIVE_R,
    LIVE_IXH, LIVE_IXL, LIVE_IYH, LIVE_IYL,
    LIVE_AF, LIVE_BC, LIVE_DE, LIVE_HL, LIVE_IX, LIVE_IY, LIVE_SP, LIVE_PC,
    LIVE_AF_ALT, LIVE_BC_ALT, LIVE_DE_ALT, LIVE_HL_ALT,
    LIVE_SF, LIVE_ZF, LIVE_HF, LIVE_PF, LIVE_NF, LIVE_CF, LIVE_IFF1, LIVE_IFF2, LIVE_IM,
    LIVE_CYCLES,
    LIVE_COUNT
} LiveValue;
// clang-format on

typedef enum SMALL {
    // These occur both before and after binding.
    EXPR_VALUE,
    EXPR_STRING,
    EXPR_UNARY,
    EXPR_BINARY,
    // These occur only before binding.
    EXPR_NAME,
    EXPR_HERE,      // This is `$`.
    EXPR_PAGE,      // This is `$$`.
    EXPR_LOAD_HERE, // This is `$$$`.
    EXPR_LOAD_PAGE, // This is `$$$$`.
    EXPR_BACKWARD,  // This is a reference such as `1_b`, and `name` is its number.
    EXPR_FORWARD,   // This is a reference such as `1_f`.
    EXPR_PARENTHESES,
    EXPR_BRACKETS,
    EXPR_EMPTY, // Nothing stands between two commas.
    EXPR_OPEN_BRACE,
    EXPR_CLOSE_BRACE,
    // These occur only after binding.
    EXPR_SYMBOL,
    EXPR_LIVE,
    EXPR_INVALID, // Its error has been reported.
} ExprKind;

// The line is not stored: whatever owns an expression knows it.
typedef struct Expr {
    ExprKind kind;
    Operator op;
    uint16_t depth;
    bool positional;   // It may change if code before it changes size.
    bool may_be_label; // It is a number written like `1b`.
    bool is_fraction;  // Evaluating a node sets this. See resolve/eval/fraction.h.
    uint32_t offset;
    uint32_t length;
    union {
        Value value;
        Name *name;
        LiveValue live;
        struct {
            const uint8_t *bytes;
            uint32_t size;
            bool is_mapped; // The bytes are codes already. See resolve/eval/charmap.h.
        } string;
        struct {
            struct Expr *left; // A unary operator or a pair of brackets has only this operand.
            union {
                struct Expr *right;
                const Charmap *charmap;
            };
        };
        struct {
            Symbol *symbol;
            // This is the same name one scope further out. It is used if `symbol` stays undefined.
            struct Expr *outer;
        };
    };
} Expr;

static inline bool operator_compares(Operator op) {
    return op >= OP_LESS && op <= OP_NOT_EQUAL;
}

static inline bool operator_rounds(Operator op) {
    return op >= OP_FLOOR && op <= OP_ROUND;
}

static inline bool operator_is_real(Operator op) {
    return op >= OP_REMAINDER && op <= OP_LOGARITHM_10;
}

static inline bool expr_is_group(const Expr *expr) {
    return expr->kind == EXPR_PARENTHESES || expr->kind == EXPR_BRACKETS;
}

// A fraction does not count, so that it meets the check in evaluate() wherever it goes.
static inline bool expr_is_constant(const Expr *expr) {
    return expr->kind == EXPR_VALUE && !expr->value.anchor && !expr->is_fraction;
}

static inline Text expr_text(const Expr *string) {
    return (Text){(const char *)string->string.bytes, string->string.size};
}

static inline Span expr_span(const Expr *expr, const Line *line) {
    return (Span){line, expr->offset, expr->length};
}

static inline Expr expr_of_value(Value value) {
    return (Expr){.kind = EXPR_VALUE, .value = value};
}

static inline Expr expr_of_number(Number number) {
    return expr_of_value((Value){.number = number});
}

static inline Expr expr_of_string(Text text) {
    return (Expr){.kind = EXPR_STRING,
                  .string = {(const uint8_t *)text.start, (uint32_t)text.length, false}};
}

static inline Expr expr_of_name(Name *name, Span span) {
    return (Expr){.kind = EXPR_NAME, .offset = span.offset, .length = span.length, .name = name};
}

// Some assemblers tell a text from characters by the kind of quote.
static inline bool expr_is_quoted(const Expr *expr, const Line *line, char quote) {
    return expr->kind == EXPR_STRING && line->text[expr->offset] == quote;
}

// The result has the same place in the line as `right`.
Expr expr_of_operation(Operator op, Expr *left, Expr *right);

// Makes a deep copy, for an expression that must outlive the parse of its statement.
Expr *expr_copy(Arena *arena, const Expr *expr);

// Returns a deep copy of expr_of_operation.
Expr *expr_new_operation(Arena *arena, Operator op, Expr *left, Expr *right);

#endif
