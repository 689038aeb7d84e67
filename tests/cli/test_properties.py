"""What must hold for any program, tried on seeded random ones.

SEEDS=200 in the environment explores further than the usual run.
"""
import operator
import os
import random
import re
from typing import NamedTuple

import support

SEEDS = int(os.environ.get("SEEDS", 10))


def wrap(value):
    return (value + 2**31) % 2**32 - 2**31


def divide(left, right):
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


def truth(test):
    return lambda *operands: -1 if test(*operands) else 0


# C's levels, loosest first; each maps the spellings of an operator to its meaning.
LEVELS = [
    {"||": truth(lambda left, right: left or right)},
    {"&&": truth(lambda left, right: left and right)},
    {"| or": operator.or_},
    {"^ xor": operator.xor},
    {"& and": operator.and_},
    {"== = eq": truth(operator.eq), "!= <> ne": truth(operator.ne)},
    {"< lt": truth(operator.lt), "<= le": truth(operator.le),
     "> gt": truth(operator.gt), ">= ge": truth(operator.ge)},
    {"<< shl": operator.lshift, ">> shr": operator.rshift},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": divide,
     "% mod": lambda left, right: left - right * divide(left, right)},
]
PREFIXES = {"+": operator.pos, "-": operator.neg, "~ not": operator.invert,
            "!": truth(operator.not_), "high": lambda value: value >> 8 & 0xFF,
            "low": lambda value: value & 0xFF}
TIGHTEST = len(LEVELS)
NUMBERS = ("{} 0{} {}d ${:X} #{:x} &{:X} &h{:X} 0x{:x} 0{:X}h %{:b} 0b{:b} {:b}b "
           "{:o}o {:o}q 0o{:o}").split()


class Expression(NamedTuple):
    text: str
    value: int
    level: int = TIGHTEST

    def at_level(self, level):
        return self.text if self.level >= level else f"({self.text})"


class Expressions:
    """Makes expressions along with their values, and writes only the parentheses they need."""

    def __init__(self, chance):
        self.chance = chance
        self.atoms = [Expression("'A'", 0x41), Expression("'AB'", 0x4142), Expression(r'"\n"', 10)]

    def number(self, value):
        return Expression(self.chance.choice(NUMBERS).format(value), wrap(value))

    def choose(self, operators):
        spellings, meaning = self.chance.choice(list(operators.items()))
        spelling = self.chance.choice(spellings.split())
        blank = " " if spelling.isalpha() else self.chance.choice(["", " "])
        return blank + self.chance.choice([spelling, spelling.upper()]) + blank, meaning

    def infix(self, left, right):
        level = self.chance.randrange(TIGHTEST + 4)
        level = level if level < TIGHTEST else TIGHTEST - 1 - level % 2  # favour arithmetic
        spelling, meaning = self.choose(LEVELS[level])
        if meaning in (operator.lshift, operator.rshift) and not 0 <= right.value < 32:
            right = self.number(self.chance.randrange(32))
        if right.value == 0 and "*" in LEVELS[level]:
            right = self.number(3)
        second = right.at_level(level + 1)
        blank = " " if spelling[-1] == second[0] and second[0] in "&%" else ""
        return Expression(left.at_level(level) + spelling + blank + second,
                          wrap(meaning(left.value, right.value)), level)

    def make(self, depth):
        choice = self.chance.random()
        if depth == 0 and choice < 0.4:
            return self.chance.choice(self.atoms)
        if depth == 0:
            return self.number(self.chance.getrandbits(self.chance.choice([1, 3, 8, 16, 32])))
        first = self.make(depth - 1)
        if choice < 0.25:
            spelling, meaning = self.choose(PREFIXES)
            return Expression(spelling + first.at_level(TIGHTEST), wrap(meaning(first.value)))
        return self.infix(first, self.make(self.chance.randrange(depth)))

    def equates(self, count):
        """Each may use those before it."""
        lines = []
        for index in range(count):
            expression = self.make(self.chance.randrange(4))
            lines.append(f"name{index} equ {expression.text}\n")
            self.atoms.append(Expression(f"name{index}", expression.value))
        return lines


class Layout:
    """A random program, and the byte that it must put at each address."""

    MACRO = "pair macro first,second\n db first\n dw second\n endm\n"

    def __init__(self, chance):
        self.chance = chance
        self.lines = [self.MACRO]
        self.equates = []
        self.memory = {}
        for origin in chance.sample(range(0, 0x10000, 0x1000), chance.randint(1, 5)):
            self.address = origin + chance.randrange(0x100)
            self.lines.append(f" org {self.later(self.address)}\n")
            self.add(" nop", [0])
            for _ in range(chance.randint(1, 40)):
                self.add_statement()

    def later(self, value):
        """The value, or a name for it that is defined at the end."""
        if self.chance.random() < 0.4:
            return value
        self.equates.append(f"later{len(self.equates)} equ {value}\n")
        return f"later{len(self.equates) - 1}"

    def add(self, line, data):
        self.lines.append(line + "\n")
        self.memory.update(enumerate(data, self.address))
        self.address += len(data)

    def add_statement(self):
        byte, count = self.chance.randrange(256), self.chance.randrange(40)
        data = self.chance.randbytes(count + 1)
        step = 2 ** self.chance.randrange(6)
        here = self.address.to_bytes(2, "little")
        label = f"label{len(self.lines)}"
        self.add(*self.chance.choice([
            (f" ld (iy-2),{self.later(byte)}", [0xFD, 0x36, 0xFE, byte]),
            (f"{label}: call {label}", [0xCD, *here]),
            (f"{label}: djnz {label}", [0x10, 0xFE]),
            (" db " + ",".join(map(str, data)), data),
            (f" ds {self.later(count)}", [0] * count),
            (f" ds {self.later(count)},{self.later(byte)}", [byte] * count),
            (f" align {self.later(step)}", [0] * (-self.address % step)),
            (f" pair {self.later(byte)},$-1", [byte, *here]),
            (f" rept {count}\n xor a\n endr", [0xAF] * count),
            (" if 0\n halt\n endif", []),
        ]))

    def source(self):
        return "".join(self.lines + self.equates)


def memory_of_hex(text):
    memory = {}
    for record in (bytes.fromhex(line[1:]) for line in text.split()):
        assert sum(record) % 256 == 0 and record[0] == len(record) - 5, record.hex()
        if record[3] == 0:
            memory.update(enumerate(record[4:-1], int.from_bytes(record[1:3], "big")))
    return memory


def memory_of_listing(text):
    row = r"^[ \d]{5}[ +]  ([0-9A-F]{4})  (?:\((\d+) x (\w\w)\)|((?:[0-9A-F]{2}(?: |$))+))"
    memory = {}
    for address, count, fill, data in re.findall(row, text, re.MULTILINE):
        memory.update(enumerate(bytes.fromhex(data or fill * int(count)), int(address, 16)))
    return memory


class Properties(support.TestCase):
    def assert_values(self, source, expressions):
        output = self.assemble(source, "-Wno-precedence")
        self.assertEqual(len(output), 4 * len(expressions))
        for index, expression in enumerate(expressions):
            value = int.from_bytes(output[4 * index:4 * index + 4], "little", signed=True)
            self.assertEqual(value, expression.value, expression.text)

    def test_expressions_have_their_values_with_names_defined_before_or_after(self):
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                maker = Expressions(random.Random(seed))
                equates = "".join(maker.equates(20))
                expressions = [maker.make(index % 7) for index in range(500)]
                data = "".join(f" dd 0+({expression.text})\n" for expression in expressions)
                self.assert_values(equates + data, expressions)
                self.assert_values(data + equates, expressions)

    def test_the_order_of_equates_changes_nothing(self):
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                chance = random.Random(seed)
                maker = Expressions(chance)
                equates = maker.equates(200)
                names = maker.atoms[-200:]
                for _ in range(3):
                    lines = [f" dd {name.text}\n" for name in names]
                    for equate in equates:
                        lines.insert(chance.randint(0, len(lines)), equate)
                    self.assert_values("".join(lines), names)

    def test_binary_hex_and_listing_hold_the_same_bytes(self):
        for seed in range(3 * SEEDS):
            with self.subTest(seed=seed):
                layout = Layout(random.Random(seed))
                memory = layout.memory
                whole = bytes(memory.get(at, 0) for at in range(min(memory), max(memory) + 1))
                self.assertEqual(self.assemble(layout.source()), whole)
                records = self.assemble(layout.source(), "-l", "main.lst", output="main.hex")
                self.assertEqual(memory_of_hex(records.decode()), memory)
                self.assertEqual(memory_of_listing(self.read_text("main.lst")), memory)
