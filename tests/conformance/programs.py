"""Seeded random programs: expressions, labels, macros, conditions and layout.

A Syntax says how an assembler spells things, and not what they mean. So the generator needs no
model of precedence or of arithmetic, and the real assembler decides which programs count.
"""
import random
from dataclasses import dataclass, replace

LABELS = 5
CONSTANTS = 4
STATEMENTS = 14


@dataclass(frozen=True)
class Syntax:
    infixes: str = "+ - * / % << >> & | ^"
    comparisons: str = "== != < > <= >="
    prefixes: str = "- ~"
    numbers: str = "{} 0{:x}h ${:X} 0x{:x} %{:b}"
    atoms: str = "$ 'A' 'z'"
    masked: str = "0+(({}) & {})"
    start: str = " org 256"
    end: str = ""
    label: str = "{}:"
    equate: str = "{} equ {}"
    variable: str = "{} defl {}"  # An assembler that lacks a construct has "" for it.
    byte: str = " db {}"
    word: str = " dw {}"
    text: str = ' db "{}"'
    space: str = " ds {},{}"
    align: str = " align {}"
    origin: str = " org $+{}"
    phase: str = " phase {}\n{}\n dephase"
    condition: str = " if {}\n{}\n else\n{}\n endif"
    repeat: str = " rept {}\n{}\n endm"
    macro: str = "{} macro one,two\n{}\n endm"
    parameters: str = "one two"
    layouts: tuple = ()  # These are further ways to move the address, by some number of bytes.
    call: str = " {} {},{}"
    bytes_in: tuple = (" ld a,{}", " cp {}", " ld (ix+5),{}")
    words_in: tuple = (" ld hl,{}", " jp {}", " ld ({}),a", " call nz,{}")
    plain: tuple = (" nop", " ex de,hl", " ld b,(iy-3)", " bit 3,(hl)", " ldir", " ret z")


USUAL = Syntax()
WORDS = replace(USUAL, infixes="+ - * / mod shl shr and or xor", comparisons="eq ne lt gt le ge",
                prefixes="- not high low", numbers="{} 0{:x}h {:b}b {:o}q", masked="0+(({}) and {})",
                text=" db '{}'", align="")
DOTTED = replace(USUAL, byte=" .db {}", word=" .dw {}", text=' .db "{}"', start=" .org 256",
                 origin=" .org $+{}", equate="{} .equ {}", variable="", align="", phase="")

SYNTAXES = {
    "zedasm": replace(USUAL, infixes="+ - * /", comparisons="==", numbers="{} 0{:x}h 0x{:x}",
                      atoms="'A'", start="", variable="", align="", origin="", phase="",
                      masked="0+(({}) & {})", words_in=(" ld hl,{}", " jp {}"), repeat=" rept {}\n{}\n endr",
                      macro=""),
    "pasmo": replace(WORDS, infixes=WORDS.infixes + " % << >> & |", comparisons="= != < > <= >=",
                     numbers=USUAL.numbers, phase=""),
    "z80asm": replace(USUAL, equate="{}: equ {}", variable="", align="", phase="", repeat="",
                      macro="", infixes="+ - * / << >> & | ^", words_in=(" ld hl,{}", " jp {}")),
    "sjasmplus": replace(USUAL, infixes=USUAL.infixes + " mod shl shr >>> and or xor <? >? && ||",
                         prefixes="- ~ ! high low", repeat=" dup {}\n{}\n edup"),
    "rasm": replace(USUAL, infixes="+ - * % << >> & | ^", prefixes="-", numbers="{} #{:X} 0x{:x} %{:b}",
                    variable="{}={}", phase="", repeat=" repeat {}\n{}\n rend",
                    macro=" macro {} one,two\n{}\n mend", parameters="{one} {two}"),
    "zasm": replace(USUAL, prefixes="- ~ !", phase=" .phase {}\n{}\n .dephase"),
    "zmac": replace(USUAL, infixes=USUAL.infixes + " mod shl shr and or xor", prefixes="- ~ ! high low",
                    numbers="{} 0{:x}h ${:X} 0x{:x} {:b}b", space=" dc {},{}", align=""),
    "z88dk": replace(USUAL, infixes=USUAL.infixes + " && ||", prefixes="- ~ !", atoms="ASMPC 'A'",
                     equate=" defc {} = {}", origin="", space=" defs {},{}", repeat=" rept {}\n{}\n endr"),
    "tasm": replace(DOTTED, numbers="{} 0{:x}h ${:X} %{:b}", space=" .fill {},{}", end=" .end",
                    origin="",  # uz80as leaves the gap out of a binary.
                    condition="#if {}\n{}\n#else\n{}\n#endif", repeat="", macro=""),
    "m80": replace(WORDS, phase=" .phase {}\n{}\n .dephase"),
    "dri": replace(WORDS, variable="{} set {}", space="", phase="", end=" end",
                   bytes_in=(" mvi a,{}", " cpi {}"), words_in=(" lxi h,{}", " jmp {}", " sta {}"),
                   plain=(" nop", " xchg", " mov b,m", " dad sp", " rz")),
    "sdas": replace(DOTTED, comparisons="- &", prefixes="- ~ < >", numbers="{} 0x{:x} 0b{:b}", atoms=".",
                    start=" .area main (ABS)\n .org 256", equate="{} = {}", variable="{} = {}",
                    text=' .ascii "{}"', space="", origin="", condition=" .if {}\n{}\n .else\n{}\n .endif",
                    repeat=" .rept {}\n{}\n .endm", macro=" .macro {} one,two\n{}\n .endm",
                    bytes_in=(" ld a,#{}", " cp #{}", " ld 5(ix),#{}"),
                    words_in=(" ld hl,#{}", " jp {}", " call nz,{}"),
                    plain=(" nop", " ex de,hl", " ld b,-3(iy)", " bit 3,(hl)", " ret z")),
    "wla": replace(DOTTED, infixes="+ - * / # << >> & | ~", prefixes="- < >", numbers="{} ${:X} %{:b}",
                   atoms="'A'", equate=".define {} {}", variable=".redefine {} {}", origin="",
                   start=".memorymap\ndefaultslot 0\nslot 0 $100 $400\n.endme\n.rombanksize $400\n"
                         ".rombanks 1\n.emptyfill $E5\n.bank 0 slot 0\n.org 0",
                   space=" .dsb {},{}", align=" .align {}", condition=".if {}\n{}\n.else\n{}\n.endif",
                   repeat=".rept {}\n{}\n.endr", macro=".macro {} args one,two\n{}\n.endm",
                   layouts=(".org $200+{}", ".orga $300+{}", " jr {}", "- .dsb {},0\n djnz -\n jr +\n+")),
    "spasm": replace(DOTTED, numbers="{} 0{:x}h ${:X} %{:b}", space=" .fill {},{}",
                     variable="#define {} eval({})", condition="#if {}\n{}\n#else\n{}\n#endif", repeat="",
                     macro="#macro {}(one,two)\n{}\n#endmacro", call=" {}({},{})",
                     layouts=(" .block {}", "_ .fill {},0\n djnz -_\n jr +_\n_",
                              ' clr()\n wr(" .db ",{}*3)\n run()')),
    "pyz80": replace(USUAL, infixes="+ - * \\ << >> & | ^", numbers="{} &{:X} 0x{:x} %{:b}", atoms='$ "A"',
                     start=" org 256\n dump 32768", equate="{}: equ {}", variable="", text=' defm "{}"',
                     space="", align=" ds align {}", phase="", repeat="turn: equ for {}\n{}\n next turn",
                     macro="{}: macro\n dw \\1\n{}\n endm",  # It counts the parameters by their uses.
                     parameters="\\0 \\1",
                     layouts=(" ds {}", " dump 33800+{}", " dump 1,2000+{}", " for {}, db for")),
}
SYNTAXES["rasm-pasmo"] = SYNTAXES["rasm"]
SYNTAXES["zmac-compat"] = SYNTAXES["zmac"]


class Generator:
    """Makes a program as a list of parts, any of which can be dropped to find a smaller one."""

    def __init__(self, syntax, seed):
        self.syntax = syntax
        self.random = random.Random(seed)
        self.known = []  # These names have a value where they are used.
        self.later = []  # These may be defined further down.
        self.macros = []

    def pick(self, spellings):
        return self.random.choice(spellings.split() if isinstance(spellings, str) else spellings)

    def number(self, bits):
        return self.pick(self.syntax.numbers).format(self.random.getrandbits(bits))

    def expression(self, names, depth=3):
        choice = self.random.random()
        if depth == 0 or choice < 0.2:
            if names and self.random.random() < 0.45:
                return self.pick(names)
            return self.number(self.pick([2, 4, 8, 12]))
        left = self.expression(names, depth - 1)
        if choice < 0.35:
            return f"({left})"
        if choice < 0.45:
            return f"({self.pick(self.syntax.prefixes)} {left})"
        infix = self.pick(self.syntax.infixes)
        if infix in "/ % # \\ mod << >> >>> shl shr".split():
            return f"{left} {infix} {self.random.randint(1, 7)}"
        return f"{left} {infix} {self.expression(names, depth - 1)}"

    def value(self, mask, extra=()):
        """An address is only added, since a linker can do no more with it."""
        text = self.syntax.masked.format(self.expression([*self.known, *extra]), mask)
        if mask > 255 and self.random.random() < 0.6:
            return f"{self.pick(self.later + self.syntax.atoms.split())}+{text}"
        return text

    def simple(self, extra=()):
        syntax = self.syntax
        choice = self.random.random()
        if choice < 0.3:
            return self.pick([syntax.byte, *syntax.bytes_in]).format(self.value(255, extra))
        if choice < 0.6:
            return self.pick([syntax.word, *syntax.words_in]).format(self.value(32767, extra))
        if choice < 0.7:
            return syntax.word.format(f"{self.value(32767, extra)},{self.value(32767, extra)}")
        if choice < 0.8:
            return syntax.text.format(self.pick(["abc", "a;b", "x, y", "two words"]))
        return self.pick(syntax.plain)

    def block(self, depth, extra=()):
        return "\n".join(self.statement(depth - 1, extra) for _ in range(self.random.randint(1, 2)))

    def statement(self, depth=2, extra=()):
        syntax, count = self.syntax, self.random.randint(1, 4)
        kind = self.pick("simple simple simple condition repeat call space align variable")
        if depth > 0 and kind == "condition":
            left, right = (self.expression(self.known, 1) for _ in range(2))
            return syntax.condition.format(f"{left} {self.pick(syntax.comparisons)} {right}",
                                           self.block(depth, extra), self.block(depth, extra))
        if depth > 0 and kind == "repeat" and syntax.repeat:
            return syntax.repeat.format(count, self.block(depth, extra))
        if kind == "call" and self.macros:
            return syntax.call.format(self.pick(self.macros), f"{count}+{self.number(4)}",
                                      self.pick([*self.known, *extra]))
        if kind == "space" and syntax.space:
            return syntax.space.format(count, self.number(8))
        if kind == "align" and syntax.align:
            return syntax.align.format(1 << count)
        if kind == "variable" and syntax.variable:
            return syntax.variable.format("counter", f"counter+{count}")
        return self.simple(extra)

    def layout(self):
        if self.syntax.phase and self.random.random() < 0.5:
            return self.syntax.phase.format(self.random.randrange(0x4000, 0x5000), self.block(1))
        move = self.pick([self.syntax.origin, *self.syntax.layouts])
        return move.format(self.random.randint(1, 9)) + "\n nop"

    def program(self):
        syntax = self.syntax
        self.later = [f"place{index}" for index in range(LABELS)]
        labels = [syntax.label.format(name) for name in self.later]
        parts = [syntax.start, syntax.word.format(self.later[0])]
        if self.random.random() < 0.2:  # An assembler may then do without a second pass.
            parts[1:1] = labels
            labels = []
        for index in range(CONSTANTS):
            parts.append(syntax.equate.format(f"value{index}", self.value(255)))
            self.known.append(f"value{index}")
        if syntax.variable:
            parts.append(syntax.variable.format("counter", 1))
            self.known.append("counter")
        for name in ["first", "second"] if syntax.macro else []:
            parts.append(syntax.macro.format(name, self.block(2, syntax.parameters.split())))
            self.macros.append(name)
        body = [self.statement() for _ in range(STATEMENTS)] + [self.layout()]
        body += labels
        self.random.shuffle(body)
        return [*parts, *body, " nop", syntax.end]


def text_of(parts):
    return "".join(part + "\n" for part in parts).encode()
