"""Probes the traits in which dialects differ, as zedasm-dialects(7) gives them in words."""
import support

HEADING, *ROWS = [line.split() for line in """
    Dialect     Prec  Math   Esc  Case  Local  $  Paste  Range  Gaps  Fake
    zedasm      C     32/-1  C    yes   .L     S  hbql   error  Ac    -
    tasm        L     32/1   C    yes   _M     S  hbqls  warn   Ar    -
    sjasmplus   C     32/-1  S    yes   .L     S  u      warn   Sf    LA
    pasmo       P     16/-1  P    yes   _U     S  h      warn   Af    -
    m80         M     16/-1  -    no    -      I  a      error  Ac    -
    zmac        C     32/1   -    no    .U     I  aq#    error  Ar    -
    rasm        R     fp/1   R    no    .L     I  B      warn   Af    R
    z80asm      A     32/1   A    yes   .F     S  ns     warn   Sf    -
    sjasm       C     32/-1  S    yes   .L     S  -      warn   Sf    LA
    zasm        Z     32/1   -    yes   .U     S  a#bs   error  Ac    L
    glass       C     32/-1  B    yes   -      S  h      warn   Sf    -
    z88dk       K     32/1   B    yes   @L     S  h      warn   Af    L
    tniasm      T     32/-1  -    no    .L     S  -      warn   Sf    -
    compass     M     16/-1  -    no    -      S  -      warn   Sf    -
    trs80asm    C     32/1   -    no    .U     S  ls     warn   Ar    -
    rasm-pasmo  R     fp/1   R    no    .L     S  B      warn   Af    R
""".strip().splitlines()]
TABLE = {row[0]: dict(zip(HEADING, row)) for row in ROWS}


class DialectTable(support.TestCase):
    """Each test probes one column, and says what its codes should give."""

    def probe(self, dialect, source):
        """The bytes in hexadecimal, or None after an error."""
        result = self.try_assemble(source + "\n", "--dialect", dialect)
        return None if result.status else self.read("main.bin").hex(" ").upper()

    def check(self, column, source, expected):
        """`expected` maps the column's code to the result of the probe."""
        for dialect, row in TABLE.items():
            with self.subTest(dialect=dialect, source=source):
                self.assertEqual(self.probe(dialect, source), expected(row[column]))

    def test_precedence(self):
        for expression, usual, other, codes in [
            ("1+2*3", "07", "09", "L"),
            ("1+2 shl 3", "18", "11", "MPZT"),
            ("8+7 and 3", "03", "0B", "TZ"),
            ("2*3 and 1", "00", "02", "Z"),
            ("1 or 2 xor 3", "01", "00", "LKMPZT"),
            ("(-1+2) and 255", "01", "FD", "P"),
            ("(1==2<1) and 1", "00", "01", "LKMPRZT"),
            ("(0==1==2) and 1", "00", "01", "A"),
        ]:
            self.check("Prec", f" db {expression}", lambda code: other if code in codes else usual)

    def test_arithmetic(self):
        widths = {"32": "06 01", "16": "06 00", "fp": "07 01"}
        self.check("Math", " db 7/2*2, (256*256)/256/256", lambda code: widths[code[:2]])
        self.check("Math", " dw 1==1", lambda code: "FF FF" if code.endswith("-1") else "01 00")

    def test_escapes(self):
        for string, usual, other, codes in [
            (r'"\n"', "5C 6E", "0A", "CBSPAR"),
            (r"'\n'", "5C 6E", "0A", "BAR"),
        ]:
            self.check("Esc", f" db {string}", lambda code: other if code in codes else usual)
        self.check("Esc", r' db "\e\x41\7"',
                   {"C": "1B 41 07", "B": "1B 41 07",
                    "S": "1B 5C 78 34 31 5C 37", "P": "65 41 07", "R": "1B 41 37",
                    "A": "65 78 34 31 07", "-": "5C 65 5C 78 34 31 5C 37"}.get)

    def test_case(self):
        self.check("Case", "one: nop\nONE: nop", {"yes": "00 00", "no": None}.get)

    def test_local_labels(self):
        for prefix in "._@":
            self.check("Local", f"one: nop\n{prefix}x: nop\ntwo: nop\n{prefix}x: db {prefix}x",
                       lambda code: "00 00 00 03" if code in (prefix + "L", prefix + "U") else None)

    def test_only_a_local_of_kind_l_is_hidden_under_the_next_label(self):
        for dialect, row in TABLE.items():
            prefix = row["Local"][0].replace("-", ".")
            source = f"one: nop\n{prefix}x: nop\ntwo: db {prefix}x"
            with self.subTest(dialect):
                self.assertEqual(self.probe(dialect, source),
                                 None if row["Local"].endswith("L") else "00 00 01")

    def test_dollar(self):
        self.check("$", " db $,$", {"S": "00 00", "I": "00 01"}.get)

    def test_pasting(self):
        for operand, pasted, codes in [
            ("v##x", "07", "h"), ("v{x}", "07", "bB"), ("v`x", "07", "q"), ("v&x", "07", "a"),
            ("&x", "0A", "la"), ("#x", "0A", "#"),
            ("w_x", "07", "un"), ("vx", "07", "n"), ('"x"', "31 30", "s"),
        ]:
            source = f"v10: equ 7\nw_10: equ 7\n macro put x\n db {operand}\n endm\n put 10"
            for dialect, row in TABLE.items():
                with self.subTest(dialect=dialect, operand=operand):
                    self.assertEqual(self.probe(dialect, source) == pasted,
                                     any(code in row["Paste"] for code in codes))

    def test_range(self):
        self.check("Range", " db 257", {"error": None, "warn": "01"}.get)

    def test_gaps(self):
        self.check("Gaps", " org 1\n db 1\n org 0\n db 2",
                   lambda code: {"A": "02 01", "S": "01 02"}[code[0]])
        for source, sizes in [(" db 1\n ds 1", {"f": 2, "c": 2, "r": 1}),
                              (" db 1\n org 1\n ds 1", {"f": 2, "c": 1, "r": 1})]:
            for dialect, row in TABLE.items():
                with self.subTest(dialect=dialect, source=source):
                    self.assertEqual(len(self.probe(dialect, source).split()),
                                     sizes[row["Gaps"][1]])

    def test_fake_instructions(self):
        for instruction, real, kind in [("ldi a,(hl)", "7E 23", "L"), ("nop 2", "00 00", "R"),
                                        ("sub hl,bc", "B7 ED 42", "A")]:
            self.check("Fake", f" {instruction}", lambda code: real if kind in code else None)
