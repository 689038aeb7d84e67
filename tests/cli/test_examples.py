"""Every example is assembled, passes its own tests, and is run against results worked out here."""
import math
import os
import pty
import random
import re
import select
import shutil
import subprocess

import support
from support import EXAMPLES


class Example(support.TestCase):
    def build(self, name, output):
        source = EXAMPLES / name
        result = self.zedasm("--test", "-o", output, source, status=0)
        self.assertEqual(result.stderr, "")
        passed = re.search(r"(\d+) passed, 0 failed", result.stdout)
        self.assertGreaterEqual(int(passed[1]), source.read_text().count("  .test "))


class Banked(Example):
    """peers/test_emulators.py also boots these two."""

    def test_they_pass_their_tests(self):
        self.build("spectrum128.asm", "a.tap")
        self.build("cartridge.asm", "a.rom")


def hex_record(address, data, kind=0):
    body = bytes([len(data), address >> 8, address & 0xFF, kind]) + data
    return ":" + (body + bytes([-sum(body) & 0xFF])).hex().upper()


def dump_of(address, data):
    rows = []
    for start in range(0, len(data), 16):
        row = data[start:start + 16]
        text = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)
        rows.append(f"{address + start:04X}  {row.hex(' ').upper():47}  {text}\r\n")
    return "".join(rows)


class Monitor(Example):
    def setUp(self):
        super().setUp()
        self.build("monitor.asm", "monitor.bin")

    def type(self, keys):
        return self.zedrun("--rom", 8192, "--acia", "0x80", "monitor.bin", stdin=keys,
                           status=0).stdout

    def answers(self, *lines):
        """What the monitor prints after each line, without the echo and the prompt."""
        rest = self.type("".join(line + "\n" for line in lines))
        answers = []
        for line in reversed(lines):
            rest, found, answer = rest.rpartition(f"> {line}\r\n")
            self.assertTrue(found, f"{line} was not echoed")
            answers.insert(0, answer if answers else answer.removesuffix("> "))
        self.assertEqual(rest, "Z80 monitor. H for help.\r\n")
        return answers

    def test_help_names_every_command(self):
        (text,) = self.answers("?")
        self.assertEqual([line[0] for line in text.splitlines()[:5]], list("DEFG:"))

    def test_dump_shows_the_rom(self):
        rom = self.read("monitor.bin")
        self.assertEqual(self.answers("d 0", "D 13 123", "d 0 0"),
                         [dump_of(0, rom[:0x40]), dump_of(0x13, rom[0x13:0x136]), ""])

    def test_edit_and_fill(self):
        self.assertEqual(self.answers("f 9000 5 2a", "  e 9001  41 ff ", "d 9000 6"),
                         ["", "", dump_of(0x9000, b"*A\xFF**\0")])

    def test_hex_records_of_every_size_load(self):
        data = random.Random(1).randbytes(255 + 16 + 1)
        records = [hex_record(0x8000, data[:255]), hex_record(0x80FF, data[255:271]).lower(),
                   hex_record(0x810F, data[271:]), hex_record(0x8000, b""), hex_record(0, b"", 1)]
        self.assertEqual(self.answers(*records, "d 8000 110"),
                         ["", "", "", "", "Loaded.\r\n", dump_of(0x8000, data)])

    def test_a_program_from_zedasm_loads_and_runs(self):
        program = self.assemble(" org $9000\n rst $10\n inc a\n rst 8\n ret\n", output="main.hex")
        self.assertTrue(self.type(program + b"g 9000\nA").endswith("> g 9000\r\nB> "))

    def test_bad_commands_are_refused(self):
        refusals = {
            "x": "unknown command",
            "d": "expected a hex number",
            "d 12g": "expected a hex number",
            "d 10000": "number too large",
            "d 0 1 2": "too much on the line",
            "e 8000 100": "number too large",
            "e 0 0": "no free RAM there",
            "f fff0 8 0": "no free RAM there",
            ":0180000041FF": "bad checksum",
            ":0280000041": "expected a hex number",
            hex_record(0, b"\0\1", 4): "unknown kind of record",
        }
        self.assertEqual(self.answers(*refusals, "d 8000 1"),
                         [f"Error: {reason}\r\n" for reason in refusals.values()] +
                         [dump_of(0x8000, b"\0")])

    def test_a_line_too_long_rings_the_bell(self):
        self.assertTrue(self.type("x" * 523 + "\n").endswith(
            "x" * 521 + "\a\a\r\nError: unknown command\r\n> "))

    def test_from_a_terminal_with_rubout(self):
        if "UNDER_WINE" in os.environ:
            self.skipTest("Wine's console draws the screen anew, in codes of its own")
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        process = subprocess.Popen([support.ZEDRUN, "--acia", "0x80", "monitor.bin"],
                                   cwd=self.folder, stdin=terminal, stdout=terminal)
        os.close(terminal)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)

        def up_to_the_prompt():
            shown = b""
            while not shown.endswith(b"\n> "):
                self.assertTrue(select.select([keyboard], [], [], support.TIMEOUT_SECONDS)[0])
                shown += os.read(keyboard, 1024)
            return shown.decode().replace("\r", "")

        up_to_the_prompt()
        os.write(keyboard, b"d 7\x7F8000 1\r")
        self.assertEqual(up_to_the_prompt(),
                         "d 7\b \b8000 1\n" + dump_of(0x8000, b"\0").replace("\r", "") + "> ")


class WordCount(Example):
    def setUp(self):
        super().setUp()
        self.build("wc.asm", "wc.com")

    def count(self, *names):
        return self.zedrun("wc.com", *names, status=0).stdout.splitlines()

    @staticmethod
    def row(text, name):
        lines = text.count(b"\n")
        return f"{lines:8}{len(text.split()):8}{len(text):8} {name}"

    def test_files_of_every_length_round_a_record(self):
        text = (EXAMPLES / "monitor.asm").read_bytes() * 9
        for size in (0, 1, 127, 128, 129, len(text)):
            with self.subTest(size=size):
                self.write("text.txt", text[:size])
                self.assertEqual(self.count("text.txt"), [self.row(text[:size], "TEXT.TXT")])

    def test_several_files_get_a_total(self):
        first, second = b"one two\nthree", b"four\r\n" * 50
        self.write("first", first)
        self.write("eightchr.abc", second)
        self.assertEqual(self.count("a:first", "eightchr.abc"),
                         [self.row(first, "A:FIRST"), self.row(second, "EIGHTCHR.ABC"),
                          f"{51:8}{53:8}{313:8} total"])

    def test_mistakes_are_named(self):
        self.assertEqual(self.count(), ["Usage: WC FILE..."])
        self.assertEqual(self.count("absent.txt"), ["No such file: ABSENT.TXT"])
        self.assertEqual(self.count("*.com"), ["Not a file name: *.COM"])


class Maths(Example):
    def results(self, code):
        """The bytes that `code` sends to port 1 as BC counts from 0 to FFFFh."""
        self.assemble(f'again: {code}\n inc bc\n ld a,b\n or c\n jr nz,again\n halt\n'
                      ' include "maths.asm"\n', "-I", EXAMPLES)
        return self.zedrun("--console", 1, "main.bin", status=0).raw_stdout

    def check(self, code, function):
        expected = bytes(byte for b in range(256) for c in range(256) for byte in function(b, c))
        self.assertTrue(self.results(code.replace(" / ", "\n ")) == expected)

    def test_its_own_tests_pass(self):
        self.build("maths.asm", "maths.bin")

    def test_its_own_tests_notice_a_fault_and_a_delay(self):
        source = (EXAMPLES / "maths.asm").read_text()
        for old, new, complaint in (("add     hl,de", "adc     hl,de", "hl == b * c"),
                                    ("div8:   xor     a", "div8:   ld a,0", "DIV8_TIME")):
            self.assertIn(old, source)
            self.assert_error(source.replace(old, new), complaint, arguments=["--test"])

    def test_mul8(self):
        self.check("ld h,b / ld e,c / call mul8 / ld a,h / out (1),a / ld a,l / out (1),a",
                   lambda b, c: divmod(b * c, 256))

    def test_div8(self):
        self.check("ld d,b / ld e,c / call div8 / out (1),a / ld a,d / out (1),a",
                   lambda b, c: (b % c, b // c) if c else (b, 255))

    def test_sqrt8_and_count_bits(self):
        self.check("ld a,b / call sqrt8 / ld a,d / out (1),a / "
                   "ld e,c / call count_bits / out (1),a",
                   lambda b, c: (math.isqrt(b), bin(c).count("1")))

    def test_to_bcd(self):
        self.check("ld e,c / call to_bcd / ld a,h / out (1),a / ld a,l / out (1),a",
                   lambda b, c: bytes.fromhex(f"{c:04}"))


class Countdown(Example):
    TICK = 20000
    SECOND = 50 * TICK

    def setUp(self):
        super().setUp()
        self.build("countdown.asm", "countdown.bin")

    def type(self, keys, *options, status):
        # From a file, unlike a pipe, the keys come at the same T-state in every run.
        self.write("keys", keys)
        return self.command("sh", "-c", 'exec "$@" <keys', "sh", support.ZEDRUN, "--rom", 8192,
                            "--acia", "0x80", "--timer", self.TICK, *options, "countdown.bin",
                            status=status).stdout

    def lines_after(self, seconds):
        return self.type("99\n", "--limit", seconds * self.SECOND, status=3).count("\n")

    def test_it_counts_down_in_decimal_and_keeps_keys_typed_ahead(self):
        counts = "".join(f"{left:02}\r\n" for left in range(12, 0, -1))
        self.assertEqual(self.type("12\n1\n", status=0),
                         f"Seconds? 12\r\n{counts}Time is up!\a\r\n"
                         "Seconds? 1\r\n01\r\nTime is up!\a\r\nSeconds? ")

    def test_a_second_is_fifty_ticks(self):
        self.assertEqual(self.lines_after(80) - self.lines_after(10), 70)


class MakeProject(Example):
    def setUp(self):
        super().setUp()
        shutil.copytree(EXAMPLES / "project", self.folder, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("build"))

    def make(self, *arguments, status=0):
        return self.command("make", f"ZEDASM={support.ZEDASM}", f"ZEDRUN={support.ZEDRUN}",
                            *arguments, env={"MAKEFLAGS": "", "MAKELEVEL": ""}, status=status)

    def age_all_files(self):
        for path in self.folder.rglob("*"):
            os.utime(path, (1e9, 1e9))

    def test_the_rom_fills_its_chip_and_prints_its_banner(self):
        self.assertTrue(self.make("run").stdout.endswith(self.read_text("banner.txt")))
        rom = self.read("build/greeter.rom")
        self.assertEqual((len(rom), rom[-1]), (2048, 0xFF))

    def test_touching_an_include_or_an_incbin_rebuilds(self):
        self.make()
        for name in ("board.inc", "banner.txt"):
            with self.subTest(name):
                self.age_all_files()
                self.make("--question", status=0)
                (self.folder / name).touch()
                self.assertIn("greeter.asm", self.make().stdout)
                self.make("--question", status=0)

    def test_a_new_banner_is_printed(self):
        self.make()
        self.age_all_files()
        self.write("banner.txt", "Changed\n")
        self.assertTrue(self.make("run").stdout.endswith("Changed\n"))


class Demo(Example):
    def test_the_demo_runs_and_writes_only_in_its_folder(self):
        (self.folder / "tools").mkdir()
        for program in (support.ZEDASM, support.ZEDRUN):
            (self.folder / "tools" / program.name).symlink_to(program)
        before = sorted(EXAMPLES.rglob("*"))
        result = self.command("sh", EXAMPLES / "demo.sh", "tools", status=0)
        self.assert_in_order([" 0 failed", "> G 8000\r\nHello, Z80!\r\n> "], result.stdout)
        self.assertNotIn("Error", result.stdout)
        self.assertEqual(os.listdir(self.folder), ["tools"])
        self.assertEqual(sorted(EXAMPLES.rglob("*")), before)
