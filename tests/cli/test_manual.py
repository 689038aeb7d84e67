"""Holds README.md and the man pages to what the programs do.

The commands in zedasm.1 and zedrun.1 are run by test_options.py and test_zedrun.py.
"""
import itertools
import os
import re
import shutil

import support


def read(path):
    return (support.ROOT / path).read_text()


def plain(roff):
    for escape, text in [(r"\&", ""), (r"\(aq", "'"), (r"\(dq", '"'), (r"\(ga", "`"),
                         (r"\(ha", "^"), (r"\(ti", "~"), (r"\e", "\\")]:
        roff = roff.replace(escape, text)
    return roff


def displays(page):
    return [plain(text) for text in re.findall(r"^\.Bd -literal.*?\n(.*?)^\.Ed", page, re.M | re.S)]


def section(page, title):
    return page.split(f"\n.Sh {title}\n")[1].split("\n.Sh ")[0]


def keywords(roff):
    """The words that are marked up as language, and not those of the prose around them."""
    return set(plain(" ".join(re.findall(r"^\.(?:It )?(?:Ar name )?(?:Ic|Li) (.*)", roff, re.M)))
               .replace('"', " ").split())


def sources(*patterns):
    return "".join(read(path) for pattern in patterns for path in support.ROOT.glob(pattern))


def spellings(code):
    """The words in the first column of the tables in some C code."""
    return set(" ".join(re.findall(r'\{"([^"]+)",\s', code)).split())


def words_of(row_type):
    """The spellings in every table of one type, whether it is common or a dialect's own."""
    tables = re.findall(rf"\bconst {row_type} \w+\[\] = \{{(.*?)\}};", FRONT_END, re.S)
    assert tables, f"there is no table of {row_type}"
    return spellings("".join(tables))


FRONT_END = sources("src/front/**/*.[ch]", "src/dialect/**/*.[ch]")
LANGUAGE = read("man/zedasm.5")


class Examples(support.TestCase):
    def test_each_source_gives_the_bytes_and_the_text_in_its_comments(self):
        sources = displays(LANGUAGE)
        self.assertGreater(len(sources), 15)
        for source in sources:
            with self.subTest(source):
                shown = "".join(re.findall(r";((?: [0-9A-F]{2}\b)+)", source))
                printed = "".join(re.findall(r"; prints: (.*\n)", source))
                self.assertTrue(shown or printed, "the example shows no result")
                result = self.try_assemble(source, status=0)
                self.assertEqual((result.stdout, result.stderr), (printed, ""))
                self.assertEqual(self.read("main.bin"), bytes.fromhex(shown))

    def test_the_test_passes(self):
        source, = displays(section(LANGUAGE, "TESTS"))
        self.assertRegex(self.try_assemble(source, "--tap", status=0).stdout, r"(?m)^ok 1 ")

    def test_the_listing_is_that_of_the_source_in_it(self):
        listing, = displays(section(read("man/zedasm.1"), "LISTINGS"))
        heading, _, *rows = listing.splitlines()
        source = "".join(row[heading.index("source"):] + "\n" for row in rows if row[:5].strip())
        self.assemble(source, "-l", "main.lst")
        self.assertIn(listing, self.read_text("main.lst"))


class Readme(support.TestCase):
    def blocks(self, language):
        return re.findall(rf"^```{language}\n(.*?)^```", read("README.md"), re.M | re.S)

    def test_commands_print_what_they_show(self):
        shutil.copytree(support.EXAMPLES, self.folder / "examples")
        (self.folder / "build").symlink_to(support.BUILD)
        sessions = "".join(self.blocks("console"))
        for source in self.blocks("asm"):
            name = re.match(r"; (\S+\.asm)\b", source)[1]
            self.write(name, source)
            self.assertIn(name, sessions, "no command uses this source")
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.M)
        self.assertTrue(steps)
        for command, shown in steps:
            with self.subTest(command):
                result = self.command("sh", "-c", f"exec 2>&1; {command}",
                                      env={"PATH": f"{support.BUILD}:{os.environ['PATH']}"})
                self.assertEqual(result.stdout.splitlines(), shown.splitlines())
                if not shown:
                    self.assertEqual(result.status, 0)

    def test_make_has_the_targets(self):
        listed = self.command("make", "-s", "help", cwd=support.ROOT, status=0).stdout
        commands = re.findall(r"\bmake\b([^#&|;\n]*)", "".join(self.blocks("sh")))
        targets = {word for word in " ".join(commands).split() if re.fullmatch(r"\w[\w-]*", word)}
        self.assertTrue(targets)
        self.assertEqual(targets - set(re.findall(r"^  (\S+)", listed, re.M)), set())


class Coverage(support.TestCase):
    def test_every_directive_operator_and_register_is_there(self):
        words = words_of("Directive") | words_of("ExpressionWord") | words_of("ShapeWord")
        self.assertGreater(len(words), 300)
        self.assertEqual(words - keywords(LANGUAGE), set())

    def test_every_device_is_there(self):
        devices = spellings(read("src/front/directive/devices.c"))
        self.assertTrue(devices)
        self.assertEqual(devices - set(re.findall(r"\w+", LANGUAGE)), set())

    def test_a_directive_is_known_in_the_dialects_that_it_lists(self):
        directives = words_of("Directive")
        items = re.findall(r"^\.It Ic (\w+).*\n\.Bq (.*)", LANGUAGE, re.M)
        items = [(word, listed.split(" , ")) for word, listed in items if word in directives]
        self.assertGreater(len(items), 40)
        for (word, listed), dialect in itertools.product(items, set(TABLE) - {"rasm-pasmo"}):
            with self.subTest(word=word, dialect=dialect):
                errors = self.try_assemble(f"label: .{word} 0\n", "--dialect", dialect).stderr
                self.assertEqual(f"or macro '.{word}'" not in errors, dialect in listed, errors)

    def test_every_limit_is_there_with_its_value(self):
        labels = {
            "LIMIT_FILE_SIZE": "read or saved", "LIMIT_LINE_LENGTH": "Length of a line",
            "LIMIT_IMAGE_SIZE": "Bytes in a program", "LIMIT_MEMORY": "Memory",
            "LIMIT_WORK": "Text expanded", "LIMIT_INCLUDE_DEPTH": "Depth of includes Ta",
            "LIMIT_NESTING_DEPTH": "of scopes", "LIMIT_EXPRESSION_DEPTH": "an expression",
            "LIMIT_ATTEMPTS": "Readings", "LIMIT_REPORTS": "errors and",
            "LIMIT_DEFINITION_DEPTH": "text definitions", "LIMIT_OUTPUT_FILES": "a source writes",
            "LIMIT_DEVICES": "Devices", "LIMIT_PAGES": "Pages", "MOST_SLOTS": "Slots",
            "LONGEST_SPLIT_NAME": "characters", "MOST_DIALECTS_TRIED": "dialects",
            "LIMIT_LINES_LISTED_IF_STOPPED": "a listing", "WORK_PER_LINE": "expanded line",
        }
        code = sources("src/base/limits.h", "src/ir/program.h") + FRONT_END
        self.assertEqual(set(re.findall(r"\b(LIMIT_\w+) =", code)) - set(labels), set())
        lines = section(LANGUAGE, "LIMITS").splitlines()
        for name, label in labels.items():
            value = re.search(rf"\b{name} = (?:SMALLER_IF_FUZZING\()?([^,}}]+)", code)[1].strip()
            value = re.sub(r"^MEGABYTE", "1 MB", value).replace("* MEGABYTE", "MB")
            with self.subTest(name):
                self.assertRegex(next(line for line in lines if label in line), rf"\b{value}\b")


def dialect_table():
    heading, *rows = [plain(line).split("\t") for line in LANGUAGE.splitlines() if "\t" in line]
    return {row[0]: dict(zip(heading, row)) for row in rows}


TABLE = dialect_table()


class DialectTable(support.TestCase):
    """Each test probes one column. What a code should give follows from the table's key."""

    def probe(self, dialect, source):
        """The bytes in hexadecimal, or None after an error."""
        result = self.try_assemble(source + "\n", "--dialect", dialect)
        return None if result.status else self.read("main.bin").hex(" ").upper()

    def check(self, column, source, expected):
        """`expected` maps the column's code to the result of the probe."""
        for dialect, row in TABLE.items():
            with self.subTest(dialect=dialect, source=source):
                self.assertEqual(self.probe(dialect, source), expected(row[column]))

    def test_every_dialect_has_a_row_and_an_entry(self):
        listed = re.findall(r"^ +X\((\w+)\)", read("src/dialect/dialects.c"), re.M)
        self.assertCountEqual(re.findall(r"^const Dialect (\w+)_dialect\b", FRONT_END, re.M), listed)
        names = {name.replace("_", "-") for name in listed}
        entries = LANGUAGE.split(".Ss Other differences")[1].split(".Ss ")[0]
        self.assertEqual(set(TABLE), names)
        self.assertEqual({"zedasm", *re.findall(r"^\.It Cm (\S+)", entries, re.M)}, names)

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
