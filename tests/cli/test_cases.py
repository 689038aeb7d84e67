"""Runs the drop-in cases: every tests/cases/**/NAME.asm, beside what is expected of it.

NAME.bytes     The output in hexadecimal, with `;` comments. Without this file the run must exit
               with status 1 and write nothing. A first line may name the real assembler that
               confirmed it; see conformance/run.py.
NAME.messages  Each line must occur on standard error, in order, and the file must hold as many
               errors and warnings as the run gives. Without it, standard error must be empty.

A first source line `; options: ...` adds to the command line. Included files are named *.inc.
"""
import re
import shlex
import shutil
import unittest

import support

CASES = support.ROOT / "tests" / "cases"


def options_of(source):
    match = re.match(rb"; options:([^\r\n]*)", source.read_bytes())
    return shlex.split(match[1].decode()) if match else []


class DropInCase(support.TestCase):
    def __init__(self, source):
        super().__init__("check")
        self.source = source

    def __str__(self):
        return str(self.source.relative_to(support.ROOT))

    def expected(self, suffix):
        path = self.source.with_suffix(suffix)
        return path.read_text(encoding="utf-8") if path.exists() else None

    def check(self):
        data, messages = self.expected(".bytes"), self.expected(".messages")
        self.assertTrue(data is not None or messages, "a case needs a .bytes or a .messages file")

        # The case runs on a copy, as a source may write files beside itself.
        shutil.copy(self.source, self.folder)
        shutil.copytree(self.source.parent, self.folder, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("*.asm", "*.bytes", "*.messages"))
        result = self.zedasm(*options_of(self.source), "-o", "case.out", self.source.name,
                             status=1 if data is None else 0)

        if data is None:
            self.assertFalse(self.exists("case.out"), "an output was written despite an error")
        else:
            wanted = bytes.fromhex(re.sub(r";.*", "", data))
            self.assertEqual(self.read("case.out").hex(" "), wanted.hex(" "))
        if messages is None:
            self.assertEqual(result.stderr, "")
        else:
            self.assert_in_order(messages.splitlines(), result.stderr)
            self.assertEqual(len(support.DIAGNOSTIC.findall(result.stderr)),
                             len(support.DIAGNOSTIC.findall(messages)),
                             f"the number of errors and warnings differs:\n{result.stderr}")


class Folder(unittest.TestCase):
    def test_every_expectation_has_a_source(self):
        expectations = [*CASES.rglob("*.bytes"), *CASES.rglob("*.messages")]
        self.assertEqual([path for path in expectations if not path.with_suffix(".asm").exists()],
                         [])


def load_tests(_loader, tests, _pattern):
    tests.addTests(DropInCase(source) for source in sorted(CASES.rglob("*.asm")))
    return tests
