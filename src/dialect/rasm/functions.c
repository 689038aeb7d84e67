// rasm's functions, and how it reads fractions. Its angles are in degrees, except for the result of
// atan2.
#include "base/number.h"
#include "base/real.h"
#include "dialect/dialects.h"
#include "dialect/rasm/rasm.h"
#include "front/value/strings.h"
#include "resolve/symbol/choose.h"
#include "resolve/symbol/symbols.h"

// rasm's value of pi is wrong in the ninth place, which shows in tables that are rounded down.
#define RASM_PI 3.1415926545

enum { HALF_TURN = 180, BRIGHTEST = 15, INK_COMMAND = 0x40, INK_BITS = 0x1F };

// The Gate Array's number for each of BASIC's colours, and then the five numbers that are left.
static const uint8_t hardware_inks[] = {20, 4,  21, 28, 24, 29, 12, 5,  13, 22, 6,  23, 30, 0,
                                        31, 14, 7,  15, 18, 2,  19, 26, 25, 27, 10, 3,  11};
static const uint8_t spare_inks[][2] = {{1, 13}, {8, 7}, {9, 25}, {16, 1}, {17, 19}};

static Expr *with(const Call *call, Expr *left, Operator op, Number right) {
    return call_binary(call, left, op, call_number(call, right));
}

static Expr *of_degrees(const Call *call) {
    Expr *scaled = with(call, call->arguments[0], OP_MULTIPLY, RASM_PI);
    return call_unary(call, call->word->op, with(call, scaled, OP_DIVIDE, HALF_TURN));
}

static Expr *in_degrees(const Call *call) {
    Expr *radians = call_unary(call, call->word->op, call->arguments[0]);
    return with(call, with(call, radians, OP_MULTIPLY, HALF_TURN), OP_DIVIDE, RASM_PI);
}

static Expr *fractional_part(const Call *call) {
    return with(call, call->arguments[0], OP_REMAINDER, 1);
}

static Expr *power_of_two(const Call *call) {
    return call_binary(call, call_number(call, 2), OP_REAL_POWER, call->arguments[0]);
}

static Expr *times_power_of_two(const Call *call) {
    Expr *exponent = call_unary(call, OP_FLOOR, call->arguments[1]);
    return call_binary(call, call->arguments[0], OP_MULTIPLY,
                       call_binary(call, call_number(call, 2), OP_REAL_POWER, exponent));
}

static Expr *hypotenuse(const Call *call) {
    return call_unary(call, OP_SQUARE_ROOT,
                      call_binary(call, with(call, call->arguments[0], OP_REAL_POWER, 2), OP_ADD,
                                  with(call, call->arguments[1], OP_REAL_POWER, 2)));
}

static Expr *excess(const Call *call) {
    return with(call, call_binary(call, call->arguments[0], OP_SUBTRACT, call->arguments[1]),
                OP_MAXIMUM, 0);
}

static Expr *clamp(const Call *call) {
    return call_binary(call, call_binary(call, call->arguments[0], OP_MINIMUM, call->arguments[2]),
                       OP_MAXIMUM, call->arguments[1]);
}

// The first argument is needed twice, so nested calls double in size until the limit stops them.
static Expr *interpolate(const Call *call) {
    Resolver *resolver = call->parser->resolver;
    if (!resolver_spend(resolver, WORK_PER_LINE, call->span.line)) {
        return call_fail(call, NULL, "the expression is too large");
    }
    Expr *distance = call_binary(call, call->arguments[1], OP_SUBTRACT,
                                 expr_copy(resolver->arena, call->arguments[0]));
    return call_binary(call, call->arguments[0], OP_ADD,
                       call_binary(call, call->arguments[2], OP_MULTIPLY, distance));
}

// A colour of the CPC Plus has four bits each of green, red and blue. `number` is their place.
static Expr *get_component(const Call *call) {
    Expr *colour = call_unary(call, OP_FLOOR, call->arguments[0]);
    return with(call, with(call, colour, OP_SHIFT_RIGHT, call->word->number), OP_AND, BRIGHTEST);
}

static Expr *set_component(const Call *call) {
    Expr *level = with(call, call_unary(call, OP_FLOOR, call->arguments[0]), OP_MAXIMUM, 0);
    return with(call, with(call, level, OP_MINIMUM, BRIGHTEST), OP_SHIFT_LEFT, call->word->number);
}

static Expr *hardware_ink(const Call *call) {
    int32_t ink = 0;
    if (!call_integer(call, 0, 0, COUNT_OF(hardware_inks) - 1, &ink)) {
        return NULL;
    }
    return call_number(call, INK_COMMAND | hardware_inks[ink]);
}

static Expr *software_ink(const Call *call) {
    int32_t ink = 0;
    if (!call_integer(call, 0, 0, UINT8_MAX, &ink)) {
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(spare_inks); i++) {
        if (spare_inks[i][0] == (ink & INK_BITS)) {
            return call_number(call, spare_inks[i][1]);
        }
    }
    const uint8_t *found = memchr(hardware_inks, ink & INK_BITS, sizeof hardware_inks);
    return call_number(call, (Number)(found - hardware_inks));
}

static Expr *is_register(const Call *call) {
    Text text = {0};
    if (!strings_argument(call, 0, &text)) {
        return NULL;
    }
    const Word *word = names_intern(&call->parser->language->names, text.start, text.length)->word;
    return call_number(call, word && word->shape && word->shape < SHAPE_NZ);
}

static Number to_six_places(Number number) {
    const Number whole = (Number)(int64_t)number;
    const Number millionths = (number - whole) * 1e6;
    const Number rounded = (Number)(int64_t)(millionths + (millionths < 0 ? -0.5 : 0.5));
    return (whole * 1e6 + rounded) / 1e6;
}

static void shorten_variable(const Command *command, Expr *expr) {
    Resolver *resolver = command_resolver(command);
    if (command->mnemonic && expr_shape(expr)) {
        return;
    }
    Symbol *symbol = choose_named(resolver, expr->name);
    if (!symbol || symbol->kind != SYMBOL_VARIABLE || symbol->state != STATE_KNOWN ||
        symbol->value.anchor || symbol->value.number == (Number)(int64_t)symbol->value.number) {
        return;
    }
    symbols_note_use(resolver, expr->name, expr_span(expr, command->line));
    symbol->used = true;
    expr->kind = EXPR_VALUE;
    expr->value = (Value){.number = to_six_places(symbol->value.number)};
}

static bool reads_exactly(const Command *command) {
    const Directive *directive = command->directive;
    if (!directive) {
        return !command->mnemonic; // This is a value in braces.
    }
    return directive->run == equate_update || directive->run == space_block ||
           (directive->run == equate_define && directive->variant == SYMBOL_VARIABLE);
}

static void adjust_fraction(const Command *command, Expr *expr) {
    if (expr->kind == EXPR_VALUE && expr->value.number == REAL_PI) {
        expr->value.number = reads_exactly(command) ? RASM_PI : to_six_places(RASM_PI);
    } else if (expr->kind == EXPR_NAME && !reads_exactly(command)) {
        shorten_variable(command, expr);
    }
}

// In most statements, rasm puts a variable into the text of an expression, with six decimals.
static void warn_of_hexadecimal_name(const Command *command, Expr *expr) {
    const Name *name = expr->kind == EXPR_NAME ? expr->name : NULL;
    if (name && name->length > 1 && number_hex_length(name->text) == name->length - 1 &&
        (name->text[name->length - 1] | ' ') == 'h' && !expr_shape(expr)) {
        (void)report_warning(
            command_resolver(command)->diagnostics, WARNING_DIALECT, expr_span(expr, command->line),
            "rasm reads '%s' as a hexadecimal number, and zedasm as a symbol", name->text);
    }
}

void rasm_adjust_operands(Command *command, ExprList *operands) {
    dialect_visit_operands(command, operands, warn_of_hexadecimal_name);
    dialect_visit_operands(command, operands, adjust_fraction);
}

// clang-format off
#define ONE(operator) USAGE_FUNCTION, .op = OP_##operator
#define TWO(operator) USAGE_FUNCTION2, .op = OP_##operator
#define BUILT(function, count) USAGE_FUNCTION, .build = (function), .least = (count), .most = (count)

const ExpressionWord rasm_words[] = {
    {"int",       ONE(ROUND)},
    {"ln",        ONE(LOGARITHM)},
    {"fmod",      TWO(REMAINDER)},
    {"fmin",      TWO(MINIMUM)},
    {"fmax",      TWO(MAXIMUM)},
    {"fstep",     TWO(LESS_OR_EQUAL)},
    {"isless",    TWO(LESS)},
    {"isgreater", TWO(GREATER)},
    {"sin",       BUILT(of_degrees, 1), .op = OP_SINE},
    {"cos",       BUILT(of_degrees, 1), .op = OP_COSINE},
    {"tan",       BUILT(of_degrees, 1), .op = OP_TANGENT},
    {"asin",      BUILT(in_degrees, 1), .op = OP_ARCSINE},
    {"acos",      BUILT(in_degrees, 1), .op = OP_ARCCOSINE},
    {"atan",      BUILT(in_degrees, 1), .op = OP_ARCTANGENT},
    {"frac",      BUILT(fractional_part, 1)},
    {"pow2",      BUILT(power_of_two, 1)},
    {"ldexp",     BUILT(times_power_of_two, 2)},
    {"hypot",     BUILT(hypotenuse, 2)},
    {"fdim",      BUILT(excess, 2)},
    {"clamp",     BUILT(clamp, 3)},
    {"lerp",      BUILT(interpolate, 3)},
    {"getg getv", BUILT(get_component, 1), .number = 8},
    {"getr",      BUILT(get_component, 1), .number = 4},
    {"getb",      BUILT(get_component, 1), .number = 0},
    {"setg setv", BUILT(set_component, 1), .number = 8},
    {"setr",      BUILT(set_component, 1), .number = 4},
    {"setb",      BUILT(set_component, 1), .number = 0},
    {"soft2hard_ink s2h_ink", BUILT(hardware_ink, 1)},
    {"hard2soft_ink h2s_ink", BUILT(software_ink, 1)},
    {"is_register", BUILT(is_register, 1)},
    {"getnop",    BUILT(rasm_measure, 1), .number = MEASURE_NOPS},
    {"gettick",   BUILT(rasm_measure, 1), .number = MEASURE_T_STATES},
    {"getsize",   BUILT(rasm_measure, 1), .number = MEASURE_SIZE},
    {0},
};
// clang-format on
