// Expressions. The parser builds them from names; binding replaces each name with its symbol or
// its value and folds what is already known.
#ifndef IR_EXPR_H
#define IR_EXPR_H

#include "base/compiler.h"
#include "base/names.h"
#include "base/source.h"

typedef struct Symbol Symbol;

// Holds every 32-bit integer exactly, and the fractions of the one dialect that has them.
typedef double Number;

// A number, or a distance from an anchor: an address that is not known yet.
typedef struct Value {
    Number number;
    Symbol *anchor;
} Value;

typedef enum SMALL {
    OP_NONE,
    // Two operands
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MODULO,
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
    OP_CHOOSE,       // `left ? a : b`, where `right` is an OP_ALTERNATIVES
    OP_ALTERNATIVES, // `a : b`
    OP_PAIR,
    OP_TSTATES,
    OP_ADVANCE, // an address plus a size; unlike OP_ADD it never wraps
    OP_PADDING, // from an address to the next multiple of a boundary
    // One operand
    OP_PLUS,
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
    // One operand, which is a name
    OP_DEFINED, // by this line
    OP_EXISTS,  // anywhere in the source
    OP_USED,    // anywhere in the source
    OP_PAGE_OF,
    OP_COUNT
} Operator;

// What `.expect` can ask of the running machine.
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
    // Before and after binding
    EXPR_VALUE,
    EXPR_STRING,
    EXPR_UNARY,
    EXPR_BINARY,
    // Before binding only
    EXPR_NAME,
    EXPR_HERE,      // $
    EXPR_PAGE,      // $$
    EXPR_LOAD_HERE, // $$$
    EXPR_BACKWARD,  // 1_b; `name` is the number
    EXPR_FORWARD,   // 1_f
    EXPR_PARENTHESES,
    EXPR_BRACKETS,
    EXPR_EMPTY, // nothing between two commas
    EXPR_OPEN_BRACE,
    EXPR_CLOSE_BRACE,
    // After binding only
    EXPR_SYMBOL,
    EXPR_LIVE,
    EXPR_INVALID, // its error has been reported
} ExprKind;

// The line is not stored: whatever owns an expression knows it.
typedef struct Expr {
    ExprKind kind;
    Operator op;
    uint16_t depth;
    bool positional;   // It may change if code before it changes size.
    bool may_be_label; // It is a number written like `1b`.
    uint32_t offset;
    uint32_t length;
    union {
        Value value;
        Name *name;
        LiveValue live;
        struct {
            const uint8_t *bytes;
            uint32_t size;
        } string;
        struct {
            struct Expr *left; // the only operand of a unary operator or of brackets
            struct Expr *right;
        };
        struct {
            Symbol *symbol;
            struct Expr *outer; // the same name one scope further out, if `symbol` stays undefined
        };
    };
} Expr;

static inline bool operator_compares(Operator op) {
    return op >= OP_LESS && op <= OP_NOT_EQUAL;
}

static inline bool expr_is_group(const Expr *expr) {
    return expr->kind == EXPR_PARENTHESES || expr->kind == EXPR_BRACKETS;
}

static inline bool expr_is_constant(const Expr *expr) {
    return expr->kind == EXPR_VALUE && !expr->value.anchor;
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

// Stands where `right` does in the line.
Expr expr_of_operation(Operator op, Expr *left, Expr *right);

// A deep copy, for an expression that must outlive its statement's parse.
Expr *expr_copy(Arena *arena, const Expr *expr);

#endif
