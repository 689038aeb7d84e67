"""Seeded benchmark sources. Those that peers run too keep to syntax that most assemblers accept."""
import random
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

Workload = Callable[[random.Random, int], Iterator[str]]

REMARKS = "read one key store its code then move along unless we reach a limit or error".split()
BYTES = "a b c d e h l (hl)".split()
PAIRS = "bc de hl sp".split()
ARITHMETIC = ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "]
SIMPLE = "nop rlca rrca rla rra daa cpl scf ccf exx di ei neg ldir lddr cpir rld rrd".split()


def remark(rng: random.Random) -> str:
    return "; " + " ".join(rng.choices(REMARKS, k=rng.randint(3, 9)))


def plain_instruction(rng: random.Random) -> str:
    byte, register, pair = rng.choice(BYTES), rng.choice(BYTES[:-1]), rng.choice(PAIRS)
    indexed = f"({rng.choice(['ix', 'iy'])}+{rng.randrange(100)})"
    return rng.choice([
        f"ld {byte},{register}", f"ld {register},{byte}", f"ld {byte},{rng.randrange(256)}",
        f"ld {pair},0x{rng.randrange(65536):04X}", f"ld {register},{indexed}",
        rng.choice(ARITHMETIC) + byte, rng.choice(ARITHMETIC) + register, f"inc {byte}",
        f"dec {pair}", f"add hl,{pair}", f"push {rng.choice(PAIRS[:-1])}", rng.choice(SIMPLE),
    ])


def rom(rng: random.Random, _scale: int) -> Iterator[str]:
    """About 50 KB of commented code, with references in both directions."""
    routines, variables = 1100, 400
    yield "\torg 100h"
    for number in range(variables):
        yield f"cell_{number}\tequ {0xF000 + 2 * number}\t{remark(rng)}"
    for number in range(routines):
        yield from (";", remark(rng), remark(rng), ";", f"service_{number}:")
        for position in range(22):
            if position == 8:
                yield f"again_{number}:"
            cell = f"cell_{rng.randrange(variables)}"
            symbolic = [f"call service_{rng.randrange(routines)}", f"ld de,{cell}+1",
                        f"ld a,({cell})", f"djnz again_{number}", f"db {rng.randrange(256)},13,10"]
            text = rng.choice(symbolic) if rng.random() < 0.25 else plain_instruction(rng)
            yield f"\t{text}\t\t{remark(rng)}" if rng.random() < 0.6 else f"\t{text}"
        yield "\tret"


def routine(rng: random.Random, name: str, callees: list[str], cells: list[str]) -> Iterator[str]:
    """A heading in comments, then a few loops whose labels are local."""
    yield from ("", ";" + "-" * 70, f"; {name}")
    yield from (remark(rng) for _ in range(rng.randint(1, 6)))
    yield f"{name}:"
    for local in rng.sample(REMARKS, rng.randint(1, 4)):
        yield f".{local}_on:"
        for _ in range(rng.randint(2, 8)):
            cell = rng.choice(cells)
            symbolic = [f"call {rng.choice(callees)}", f"jp nc,{rng.choice(callees)}",
                        f"ld hl,{cell}+{rng.randint(1, 9)}*2", f"ld ({cell}),a", f"ld de,({cell})",
                        f"cp '{rng.choice('ABCDEFGHKMNPQRSTXYZ')}'", f"jr nz,.{local}_on"]
            text = rng.choice(symbolic) if rng.random() < 0.45 else plain_instruction(rng)
            yield f"        {text:<32}{remark(rng)}" if rng.random() < 0.7 else f"        {text}"
    yield "        ret"


def data(rng: random.Random, name: str, targets: list[str]) -> Iterator[str]:
    """A table of addresses, messages and a picture."""
    yield from ("", remark(rng), f"{name}:")
    for target in rng.sample(targets, 8):
        yield f"        dw {target:<29}{remark(rng)}"
    for _ in range(6):
        yield f'        db "{" ".join(rng.sample(REMARKS, 4))}",13,10,0'
    for _ in range(24):
        yield "        db " + ",".join(f"0x{rng.randrange(256):02X}" for _ in range(8))


def write_lines(path: str, lines: Iterable[str]) -> None:
    Path(path).write_text("\n".join(lines) + "\n")


def program(rng: random.Random, _scale: int) -> Iterator[str]:
    """Shaped like a real program: a header and 24 files of code and data, which this writes."""
    def names(count: int) -> list[str]:
        return ["_".join(rng.sample(REMARKS, 2)) + str(number) for number in range(count)]

    cells = [name.upper() + "_AT" for name in names(300)]
    routines, each = names(600), 25
    write_lines("cells.inc", (f"{cell:<24}equ 0x{0xE000 + 2 * number:04X}      {remark(rng)}"
                              for number, cell in enumerate(cells)))
    yield from ('        include "cells.inc"', "        org 100h")
    for first in range(0, len(routines), each):
        lines = [line for name in routines[first:first + each]
                 for line in routine(rng, name, routines, cells)]
        write_lines(f"code{first}.inc", [*lines, *data(rng, f"table{first}", routines)])
        yield f'        include "code{first}.inc"'


def symbols(rng: random.Random, scale: int) -> Iterator[str]:
    """20,000 equates for each unit of scale, and 10,000 more that are used."""
    yield "\torg 100h"
    for number in range(20000 * scale):
        yield f"field_{rng.choice(REMARKS)}{number}\tequ {number % 50000}\t{remark(rng)}"
        if number % (2 * scale) == 0:
            yield from (f"slot_{number}\tequ {number % 20000}*3+2", f"\tdw slot_{number}")


def macros(rng: random.Random, scale: int) -> Iterator[str]:
    """8,000 calls of a macro with two arguments, for each unit of scale."""
    yield from ("poke\tmacro where,what", "\tld a,what", "\tld (where),a", "\tinc de", "\tendm")
    for _ in range(scale):
        yield "\torg 100h"
        for _ in range(8000):
            yield f"\tpoke {rng.randrange(65536)},{rng.randrange(256)}"


def includes(_rng: random.Random, scale: int) -> Iterator[str]:
    """2,000 includes for each unit of scale, each of a file of its own, which this writes."""
    for number in range(2000 * scale):
        write_lines(f"part{number}.inc",
                    [f"part_{number}\tequ {number}", f"\tdb part_{number}&255"])
        yield f'\tinclude "part{number}.inc"'


def errors(rng: random.Random, scale: int) -> Iterator[str]:
    """2,000 symbols for each unit of scale, and as many misspelt uses."""
    for number in range(2000 * scale):
        yield from (f"entry_{number}:", f"\tdw entyr_{rng.randrange(2000 * scale)}")


def sections(rng: random.Random, scale: int) -> Iterator[str]:
    """2,000 sections for each unit of scale, of mixed sizes and alignments, in 64 banks."""
    count = 2000 * scale
    yield "\t.region game, 8000h, 4000h, banks=64"
    for number in range(count):
        yield f"\t.section part{number}, game, align={rng.choice([1, 1, 2, 16])}"
        yield f"item{number}:\tdb bank(item{rng.randrange(count)})"
        yield f"\tds {rng.randrange(40)},0"


def banks(rng: random.Random, scale: int) -> Iterator[str]:
    """100 banks for each unit of scale, each with a section that fills most of it."""
    count = 100 * scale
    yield f"\t.region game, 8000h, 2000h, banks={count}"
    for number in range(count):
        yield f"\t.section part{number}, game"
        yield f"item{number}:\tdw bank(item{rng.randrange(count)})"
        yield from (f"\t{plain_instruction(rng)}" for _ in range(50))
        yield "\tds 1800h,0"


def linked_modules(scale: int) -> list[str]:
    """Write 200 modules for each unit of scale, to be linked in 64 banks, and return their names.

    Each calls routines of its own, and reaches those of others through a routine in the fixed bank.
    """
    rng = random.Random(1)
    count = 200 * scale
    cells = [f"cell{number}" for number in range(20)]
    write_lines("shared.inc", ["\textern far_call", *(f"\textern {cell}" for cell in cells)])
    write_lines(f"start{scale}.asm", [
        "\t.region home, 0, 4000h", f"\t.region game, 4000h, 4000h, banks={64 * scale - 1}",
        "\t.region work, 0C000h, 2000h, ram", "\t.section variables, work",
        *(f"{cell}::\tds 20" for cell in cells),
        "\t.section start, home", "far_call::\tld (0FFFEh),a", "\tjp (hl)"])
    paths = [f"start{scale}.asm"]
    for number in range(1, count):
        own = [f"step{step}" for step in range(5)]
        other = f"entry{rng.randrange(1, count)}"
        paths.append(f"module{scale}_{number}.asm")
        write_lines(paths[-1], [
            '\tinclude "shared.inc"', f"\textern {other}", f"\t.section code{number}, game",
            f"entry{number}::\tld a,low bank({other})", f"\tld hl,{other}", "\tcall far_call",
            *(line for name in own for line in routine(rng, name, own, cells)),
            *data(rng, "table", own * 2), f"\tds {rng.randrange(3000, 4500)},0"])
    return paths


def tiny(_rng: random.Random, _scale: int) -> Iterator[str]:
    """Measures nothing but start-up."""
    yield from ("\torg 100h", "\tld a,1", "\tret")


def text_of(workload: Workload, scale: int = 1) -> str:
    return "\n".join(workload(random.Random(1), scale)) + "\n"
