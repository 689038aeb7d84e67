"""A statement gives the same bytes however it reaches the assembler.

Each generated statement comes with its bytes, which are worked out here.
"""
import operator
import random

import support

SEEDS = range(8)
STATEMENTS_PER_SEED = 150

SYMBOLS = {"mask": 0x5A, "ab": 0x3C, "cd": 7}

# The defines are spelt like the tails of numbers, and none of them may ever be replaced.
PRELUDE = "".join(f"#define {name} 3\n" for name in ("FF", "FFh", "xFF", "C0", "C0h", "A5"))
PRELUDE += "".join(f"{name} equ {value}\n" for name, value in SYMBOLS.items())

SPELLINGS = ["{}", "&{:02X}", "#{:02X}", "${:02X}", "0{:02X}h", "0x{:02X}", "%{:b}", "0b{:b}",
             "{:08b}b", "{:o}q"]
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "|": operator.or_,
             "^": operator.xor, " & ": operator.and_, " and ": operator.and_, " or ": operator.or_,
             " xor ": operator.xor, " <? ": min, " >? ": max}
DOUBTFUL = [("mask&ab", 0x5A & 0x3C), ("ab&cd", 0x3C & 7), ("mask&15", 0x5A & 15), ("7%101", 7),
            ("205%101", 3), ("%111%11", 7), ("(12)&10", 8), ("&FF&cd", 7), ("1<?2", 1),
            ("17 mod 5", 2), ("1 shl 4", 16), ("high &C0FF", 0xC0), ("low #C0FF", 0xFF),
            ("';'", 0x3B), ("':'", 0x3A), ("','", 0x2C)]
PLAIN = [("ex af,af'", "08"), ("nop", "00"), ("ld a,[hl]", "7E"), ("ld (ix+&7F),b", "DD 70 7F"),
         ("ld a,[&FF]", "3A FF 00"), ("ld a,(#FF)", "3A FF 00"), ("and %101", "E6 05")]
STRING_PARTS = [";", ":", ",", "'", '"', " ", "(", "]", "<", ">", "?", "//", "/*", "FF", "&FF", "x"]
COMMENTS = ["", "", " ; it's, a : b", ' ; "open', " // FF : nop", " /* ; ' */", ";db 1"]


def expression(rng, depth=2):
    """Return the text and the value of an expression, whose value fits a byte."""
    kind = rng.randrange(7 if depth else 4)
    if kind < 2:
        value = rng.choice([0xFF, 0xC0, 0xA5, 0, rng.randrange(256)])
        return rng.choice(SPELLINGS).format(value), value
    if kind == 2:
        return rng.choice(list(SYMBOLS.items()))
    if kind == 3:
        text, value = rng.choice(DOUBTFUL)
        return f"({text})" if depth < 2 else text, value
    (left, first), (right, second) = expression(rng, depth - 1), expression(rng, depth - 1)
    if kind == 4:
        condition, truth = expression(rng, 0)
        text, value = f"{condition} ? {left} : {right}", first if truth else second
    else:
        sign, apply = rng.choice(list(OPERATORS.items()))
        text, value = f"{left}{sign}{right}", apply(first, second)
        if not 0 <= value <= 0xFF:
            text, value = f"({text})&255", value & 0xFF
    return rng.choice(["({})", "[{}]"]).format(text) if depth < 2 else text, value


def string(rng):
    content = "".join(rng.choices(STRING_PARTS, k=rng.randint(1, 5)))
    quote, escaped = rng.choice([("'", "''"), ('"', '\\"')])
    return quote + content.replace(quote, escaped) + quote, content.encode()


def statement(rng):
    """Return an operation, its operands and its bytes."""
    kind = rng.randrange(6)
    if kind == 0:
        text, digits = rng.choice(PLAIN)
        operation, _, operands = text.partition(" ")
        return operation, operands.split(",") if operands else [], bytes.fromhex(digits)
    text, value = expression(rng)
    if kind == 1:
        return "dw", [text], bytes([value, 0])
    if kind == 2:
        return "ld", ["hl", rng.choice(["({})", "[{}]"]).format(text)], bytes([0x2A, value, 0])
    if kind == 3:
        return "ld", ["b", f"0+({text})"], bytes([0x06, value])
    items = [(text, bytes([value]))] + [string(rng) for _ in range(rng.randrange(3))]
    rng.shuffle(items)
    return "db", [item for item, _ in items], b"".join(data for _, data in items)


class Routes(support.TestCase):
    def check(self, template, is_assembled=True):
        """Write each statement through `template`, and put a marker byte after it."""
        for seed in SEEDS:
            rng = random.Random(seed)
            pieces = []
            for number in range(STATEMENTS_PER_SEED):
                operation, operands, data = statement(rng)
                arguments = ",".join(operands)
                text, comment = f"{operation} {arguments}", rng.choice(COMMENTS)
                if "include" in template:
                    self.write(f"part{number}.inc", f" {text}{comment}\n")
                source = template.format(
                    n=number, text=text, comment=comment, operation=operation, arguments=arguments,
                    parameters=",".join(f"arg{index}" for index in range(len(operands))))
                pieces.append((f"{source}\n db 238\n", (data if is_assembled else b"") + b"\xEE"))
            with self.subTest(seed=seed):
                self.compare(pieces)

    def compare(self, pieces):
        source = PRELUDE + "".join(text for text, _ in pieces)
        output = self.assemble(source, "--dialect", "zedasm")
        for text, data in pieces:
            self.assertEqual(output[:len(data)].hex(" "), data.hex(" "), text)
            output = output[len(data):]
        self.assertEqual(output, b"")

    def test_written_directly(self):
        self.check(" {text}{comment}")

    def test_in_a_macro(self):
        self.check(" macro put{n} unused\n {text}{comment}\n endm\n put{n} 1")

    def test_operands_passed_as_arguments(self):
        self.check(" macro put{n} {parameters}\n {operation} {parameters}\n endm\n"
                   " put{n} {arguments}{comment}")

    def test_through_a_define(self):
        self.check("#define PUT{n} {text}{comment}\n PUT{n}")

    def test_operands_through_a_define(self):
        self.check("#define REST{n} {arguments}\n {operation} REST{n}{comment}")

    def test_in_an_include(self):
        self.check(' include "part{n}.inc"')

    def test_after_a_separator(self):
        self.check(" assert 1 : {text}{comment}")

    def test_between_separators(self):
        self.check(" if 1 : {text} : endif{comment}")

    def test_in_a_false_branch(self):
        self.check(" if 0\n {text}{comment}\n endif", is_assembled=False)

    def test_in_a_false_branch_on_one_line(self):
        self.check(" if 0 : {text} : endif{comment}", is_assembled=False)
