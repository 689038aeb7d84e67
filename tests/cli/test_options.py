"""zedasm's command line, and the manual and completion that describe it."""
import json
import re
import shlex

import support

MANUAL = (support.ROOT / "man/zedasm.1").read_text()
COMPLETION = support.ROOT / "src/cli/completion.bash"


def options_in(text):
    return set(re.findall(r"(?<![\w-])(--[a-z][a-z-]+|-[A-Za-z]\b)", text))


class CommandLine(support.TestCase):
    def test_help_and_version_go_to_standard_output(self):
        for option, pattern in ("--help", "^Usage: zedasm"), ("--version", r"^zedasm \d+\.\d+"):
            result = self.zedasm(option, status=0)
            self.assertRegex(result.stdout, pattern)
            self.assertEqual(result.stderr, "")

    def test_a_wrong_command_line_has_status_2_and_writes_nothing(self):
        self.write("main.asm", " nop\n")
        for arguments, message in [
            ("--lisitng x", "did you mean '--listing'"),
            ("--d x", "ambiguous option '--d'"),
            ("-q", "unknown option '-q'"),
            ("-o", "'-o' needs a value"),
            ("--fill", "'--fill' needs a value"),
            ("--test=tap", "'--test' takes no value"),
            ("-o ''", "empty"),
            ("-f elf", "bin, hex, srec"),
            ("--dialect masm", "tasm, sjasmplus"),
            ("--cpu 6502", "r800, z80tube or z80lunter"),
            ("--fill 256", "from 0 to 255"),
            ("--fill -1", "from 0 to 255"),
            ("--max-size 0", "a size"),
            ("--max-size K", "a size"),
            ("--max-size 99999999999999999999", "a size"),
            ("--max-size 4194304K", "a size"),
            ("--pad", "needs a size"),
            ("--pad=2K --max-size 1K", "larger than --max-size"),
            ("--loader", "is for a tape"),
            ("-D 1x", "NAME=VALUE"),
            ("-D =1", "NAME=VALUE"),
            ("-D 'a b'", "NAME=VALUE"),
            ("-D 'a=1\n nop'", "NAME=VALUE"),
            ("-Wno-such", "overlap"),
            ("--diagnostics xml", "text or json"),
            ("--color red", "auto, always or never"),
            ("--test --test-limit 0", "from 1"),
            ("--test-limit 5", "needs --test"),
        ]:
            with self.subTest(arguments):
                result = self.zedasm("main.asm", *shlex.split(arguments), status=2)
                self.assert_in_order(["zedasm: error: ", message], result.stderr)
                self.assertEqual(result.stdout, "")
                self.assertFalse(self.exists("main.bin"))

    def test_a_source_is_needed(self):
        self.assertIn("--help", self.zedasm(status=2).stderr)

    def test_a_mistake_before_the_request_for_json_obeys_it(self):
        result = self.zedasm("--fill", "x", "--diagnostics", "json", "main.asm", status=2)
        self.assertIn("--fill", json.loads(result.stderr)["message"])

    def test_options_may_follow_files_and_two_dashes_end_them(self):
        self.write("a.asm", " db 1\n")
        self.write("-b.asm", " db 2\n")
        self.zedasm("a.asm", "-o", "out", "--", "-b.asm", env={"POSIXLY_CORRECT": "1"}, status=0)
        self.assertEqual(self.read("out"), b"\1\2")

    def test_definitions(self):
        self.assert_bytes(" db ON, SIZE\n", "01 12", "-DON", "-D", "SIZE=$10+2")

    def test_include_folders_are_searched_in_order(self):
        self.write("one/x.inc", " db 1\n")
        self.write("two/x.inc", " db 2\n")
        self.assert_bytes(' include "x.inc"\n', "02", "-I", "none", "-Itwo", "-Ione")

    def test_cpu(self):
        self.assert_bytes(" mos_quit\n", "ED FF", "--cpu", "z80tube")
        self.assert_error(" mos_quit\n", "error")

    def test_source_date_epoch_is_utc(self):
        self.try_assemble(" db __DATE__, __TIME__\n", status=0,
                          env={"SOURCE_DATE_EPOCH": "86399", "TZ": "JST-9"})
        self.assertEqual(self.read("main.bin"), b"1970-01-0123:59:59")

    def test_a_malformed_source_date_epoch_is_refused(self):
        for value in "today", "-1", " 1", "1.5", "0x10", "9" * 30:
            result = self.try_assemble(" nop\n", env={"SOURCE_DATE_EPOCH": value}, status=2)
            self.assertIn("SOURCE_DATE_EPOCH", result.stderr)


class Explain(support.TestCase):
    def explain(self, *words):
        result = self.zedasm("--explain", *words, status=0)
        self.assertEqual(result.stderr, "")
        self.assertEqual(list(self.folder.iterdir()), [])
        return result.stdout

    def test_an_instruction(self):
        text = self.explain("adc hl,bc")
        self.assert_in_order(["ED 4A", "2 bytes", "15", "overflow", "operation"], text)
        self.assertEqual(self.explain("ADC", "HL,", "BC"), text)

    def test_a_mnemonic_or_a_form_gives_the_table(self):
        text = self.explain("adc")
        self.assert_in_order(["ADC A,n", "ADC HL,"], text)
        self.assertEqual(self.explain(" ADC "), text)
        self.assertEqual(self.explain("adc hl,ss"), text)
        self.assertEqual(self.explain("ld r,r'"), self.explain("ld"))

    def test_values_and_placeholders(self):
        for instruction, encoding in [
            ("ld hl,$1234", "21 34 12"), ("ld a,r", "ED 5F"), ("ld a,e", "7B"), ("ex af,af'", "08"),
            ("ld a,n", "3E n"), ("jp nn", "C3 n"), ("jp c,nn", "DA n"), ("ld (nn),hl", "22 n"),
            ("ld d,(ix+d)", "DD 56 d"), ("ld (iy-d),n", "FD 36 d n"), ("jr e", "18 e"),
            ("jr nz,e", "20 e"), ("djnz loop", "10 e"), ("jr 8000h", "18 e"),
            ("bit b,b", "CB 01bbb000"), ("rst p", "11"), ("im m", "ED 01"), ("out (n),a", "D3 n"),
        ]:
            with self.subTest(instruction):
                self.assertRegex(self.explain(instruction), rf"encoding +{encoding}")

    def test_what_is_no_instruction_is_an_error(self):
        for text in "ld hl,b", "add ix,hl", "ld a,999", "frob", "", "db 1", 'include "x"':
            with self.subTest(text):
                result = self.zedasm("--explain", text, status=1)
                self.assertIn("error: ", result.stderr)
                self.assertEqual(result.stdout, "")


class Documentation(support.TestCase):
    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); "_$1"; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        result = self.command("bash", "-c", script, "bash", COMPLETION, *words, status=0)
        return set(result.stdout.splitlines()) - {""}

    def accepted(self, *arguments):
        """The names that zedasm lists when it is given a wrong one."""
        message = self.zedasm(*arguments, status=2).stderr
        return set(re.split(", | or ", re.search("(?:takes|is) (.* or [^,\n]+)", message)[1]))

    def test_the_manual_has_the_options_of_help(self):
        items = " ".join(re.findall(r"^\.It (Fl .*)", MANUAL, re.MULTILINE))
        self.assertEqual(options_in(items.replace(", -", ", --").replace("Fl ", "-")),
                         options_in(self.zedasm("--help").stdout))

    def test_completion_has_the_long_options_of_help(self):
        for program in support.ZEDASM, support.ZEDRUN:
            listed = options_in(self.command(program, "--help").stdout)
            self.assertEqual(self.complete(program.name, "--"),
                             {option for option in listed if option.startswith("--")})

    def test_every_name_is_documented_and_completed(self):
        summary = self.zedasm("--help").stdout
        for option in "--dialect", "--cpu", "--format", "--color", "--diagnostics":
            names = self.accepted(option, "?")
            self.assertEqual(self.complete("zedasm", option, ""), names)
            self.assertEqual(self.complete("zedasm", option, "="), names)
            for name in names:
                self.assertRegex(MANUAL, rf"Cm (.* )?{name}\b")
                self.assertIn(name, summary)

    def test_every_warning_is_documented_and_completed(self):
        names = self.accepted("-W?")
        section = MANUAL.split(".Sh WARNINGS")[1].split(".Sh ")[0]
        self.assertEqual({"all", *re.findall(r"\.It Cm (\S+)", section)}, names)
        self.assertEqual(self.complete("zedasm", "-Wno-"),
                         {f"-Wno-{name}" for name in (*names, "error")})
        self.assertEqual(self.complete("zedasm", "-Werror", "=", "ov"), {"overlap"})

    def test_completion_of_paths(self):
        self.write("my game.asm", "")
        self.write("my lib/x.inc", "")
        self.assertEqual(self.complete("zedasm", "my"), {"my game.asm", "my lib"})
        self.assertEqual(self.complete("zedasm", "-I", "my"), {"my lib"})

    def test_the_examples_of_the_manual_run(self):
        self.write("game.asm", ' org 8000h\nstart: ld a,1\n ret\n'
                               ' .test "one"\n call start\n .expect a == 1\n .endtest\n')
        examples = re.findall(r'^\.Dl "?\$ (.*?)"?$', MANUAL, re.MULTILINE)
        self.assertGreater(len(examples), 5)
        for example in examples:
            script = example.replace(r"\(aq", "'").replace("zedasm", '"$0"')
            result = self.command("sh", "-c", script, support.ZEDASM, status=0)
            self.assertEqual(result.stderr, "")

    def test_the_diagnostic_of_the_manual_is_the_real_one(self):
        self.write("game.asm", "score: dw 0\n    ld hl,(scroe)\n")
        self.assertIn(self.zedasm("game.asm", status=1).stderr, MANUAL.replace(r"\(aq", "'"))
