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


def bytes_shown(source):
    return "".join(re.findall(r";((?: [0-9A-F]{2}\b)+)", source))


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


def run_sessions(test, sessions):
    """Each line that starts with `$` is a command, which must print the lines below it."""
    steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", sessions, re.M)
    test.assertTrue(steps)
    for command, shown in steps:
        with test.subTest(command):
            result = test.command("sh", "-c", f"exec 2>&1; {command}",
                                  env={"PATH": f"{support.BUILD}:{os.environ['PATH']}"})
            test.assertEqual(result.stdout.splitlines(), shown.splitlines())
            if not shown:
                test.assertEqual(result.status, 0)


FRONT_END = sources("src/front/**/*.[ch]", "src/dialect/**/*.[ch]")
LANGUAGE = read("man/zedasm.5")
DIALECTS = read("man/zedasm-dialects.7")
DIALECT_NAMES = [name.replace("_", "-")
                 for name in re.findall(r"^ +X\((\w+)\)", read("src/dialect/dialects.c"), re.M)]


class Examples(support.TestCase):
    def test_each_source_gives_the_bytes_and_the_text_in_its_comments(self):
        sources = displays(LANGUAGE.replace(section(LANGUAGE, "RECIPES"), ""))
        self.assertGreater(len(sources), 15)
        for source in sources:
            with self.subTest(source):
                shown = bytes_shown(source)
                printed = "".join(re.findall(r"; prints: (.*\n)", source))
                self.assertTrue(shown or printed, "the example shows no result")
                result = self.try_assemble(source, status=0)
                self.assertEqual((result.stdout, result.stderr), (printed, ""))
                self.assertEqual(self.read("main.bin"), bytes.fromhex(shown))

    def test_the_tests_pass(self):
        sources = displays(section(LANGUAGE, "TESTS"))
        self.assertTrue(sources)
        for source in sources:
            self.assertRegex(self.try_assemble(source, "--tap", status=0).stdout, r"(?m)^ok 1 ")

    def test_the_recipes_print_what_they_show(self):
        shown = displays(section(LANGUAGE, "RECIPES"))
        for source in shown:
            if source.startswith(";"):
                self.write(source.split()[1], source)
        sessions = "".join(text for text in shown if text.startswith("$")).replace("\\\n", "")
        run_sessions(self, sessions)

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
        run_sessions(self, sessions)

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
        self.assertEqual(words - keywords(LANGUAGE + DIALECTS), set())

    def test_every_device_is_there(self):
        devices = spellings(read("src/front/directive/memory/devices.c"))
        self.assertTrue(devices)
        self.assertEqual(devices - set(re.findall(r"\w+", DIALECTS)), set())

    def test_a_directive_is_known_in_the_dialects_that_it_lists(self):
        directives = words_of("Directive")
        items = re.findall(r"^\.It Ic (\w+).*\n\.Bq (.*)", DIALECTS, re.M)
        items = [(word, listed.split(" , ")) for word, listed in items if word in directives]
        self.assertGreater(len(items), 35)
        for (word, listed), dialect in itertools.product(items, [name for name in DIALECT_NAMES if "-" not in name]):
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
            "LIMIT_BANKS": "Banks",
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


def title_of(dialect):
    """A variant, such as rasm-pasmo, shares the section of its assembler."""
    return f"THE {dialect.split('-')[0].upper()} DIALECT"


class Dialects(support.TestCase):
    def test_the_list_has_every_dialect(self):
        defined = re.findall(r"^const Dialect (\w+)_dialect\b", FRONT_END, re.M)
        self.assertCountEqual([name.replace("_", "-") for name in defined], DIALECT_NAMES)

    def test_each_has_a_section_with_the_same_headings(self):
        for name in DIALECT_NAMES[1:]:
            with self.subTest(name):
                text = section(DIALECTS, title_of(name))
                self.assertIn(f".Cm {name}\n", text)
                self.assertEqual(re.findall(r"^\.Ss (.*)", text, re.M),
                                 ["What differs", "What is refused", "How it is recognised",
                                  "How it was checked"])

    def test_each_example_gives_its_bytes_in_its_dialect(self):
        for name in DIALECT_NAMES:
            title = "BORROWED SPELLINGS" if name == "zedasm" else title_of(name)
            examples = displays(section(DIALECTS, title))
            self.assertTrue(examples, f"{name} has no example")
            for source in examples:
                with self.subTest(dialect=name, source=source):
                    self.assert_bytes(source, bytes_shown(source), "--dialect", name)
