"""Which files zedasm writes, under which names, and what happens when it cannot."""
import json
import os
import signal
import subprocess

import support

HEX_OF_ONE = ":0100000001FE\n:00000001FF\n"


class OutputTest(support.TestCase):
    def files(self):
        return {str(path.relative_to(self.folder))
                for path in self.folder.rglob("*") if path.is_file()}

    def build(self, source, *arguments, name="main.asm", status=0):
        """Return the names of the files that the run adds."""
        self.write(name, source)
        before = self.files()
        self.stderr = self.zedasm(*arguments, name, status=status).stderr
        return self.files() - before


class Names(OutputTest):
    def test_the_default_follows_the_first_source(self):
        for name, arguments, output in [("a.asm", [], "a.bin"), ("v1.0/b", [], "v1.0/b.bin"),
                                        ("c.d.z80", ["-f", "hex"], "c.d.hex"),
                                        (".e", [], ".e.bin")]:
            self.assertEqual(self.build(" db 1\n", *arguments, name=name), {output})

    def test_standard_input_and_output(self):
        self.zedasm("-", stdin=" db 1\n", status=0)
        self.assertEqual(self.read("a.bin"), b"\1")
        self.assertEqual(self.zedasm("-o-", "-", stdin=" db 10,0\n").raw_stdout, b"\n\0")

    def test_the_format_follows_the_extension_unless_it_is_given(self):
        self.assertEqual(self.assemble(" db 1\n", output="x.HEX").decode(), HEX_OF_ONE)
        self.assertEqual(self.assemble(" db 1\n", "-f", "bin", output="x.hex"), b"\1")
        self.assertEqual(self.assemble(" db 1\n", output="x.unknown"), b"\1")

    def test_the_source_names_its_outputs_and_the_option_renames_the_first(self):
        source = ' output "one.rom"\n db 1\n output "two.rom"\n db 2\n'
        self.assertEqual(self.build(source, "-o", "mine.rom"), {"mine.rom", "two.rom"})
        self.assertEqual(self.build(source), {"one.rom"})
        self.assertEqual([self.read(name) for name in ("mine.rom", "one.rom", "two.rom")],
                         [b"\1", b"\1", b"\2"])

    def test_a_machine_file_that_the_source_names_is_raw(self):
        source = ' output "x.tap"\n db 1\n'
        self.build(source)
        self.assertEqual(self.read("x.tap"), b"\1")
        self.assertEqual(self.assemble(source, output="y.tap"), b"\1")
        self.build(source, "-f", "hex")
        self.assertEqual(self.read_text("x.tap"), HEX_OF_ONE)
        self.build(' output "x.hex"\n db 1\n')
        self.assertEqual(self.read_text("x.hex"), HEX_OF_ONE)

    def test_a_saved_file_takes_the_place_of_the_default(self):
        source = ' device zxspectrum48\n org 8000h\n db 1,2,3\n savebin "./main.bin",8001h,1\n'
        self.assertEqual(self.build(source), {"main.bin"})
        self.assertEqual(self.read("main.bin"), b"\2")

    def test_display_keeps_out_of_an_output(self):
        self.write("main.asm", ' display "a\033[2J"\n db 1\n')
        self.assertEqual(self.zedasm("main.asm", status=0).stdout, "a<U+001B>[2J\n")
        result = self.zedasm("-o", "-", "main.asm", status=0)
        self.assertEqual((result.raw_stdout, result.stderr), (b"\1", "a<U+001B>[2J\n"))
        result = self.zedasm("-o", "-", "--diagnostics=json", "main.asm", status=0)
        self.assertEqual(json.loads(result.stderr)["message"], "a\033[2J\n")


class Sizes(OutputTest):
    def test_every_spelling_of_a_size(self):
        for size in "16384", "0x4000", "4000h", "$4000", "16K", "16k":
            self.assertEqual(len(self.assemble(" nop\n", "--pad", "--max-size", size)), 16384)

    def test_max_size_says_by_how_much(self):
        source = " org 100h\n db 1\n org 10Ah\n db 2\n"
        self.assertEqual(len(self.assemble(source, "--max-size", "11")), 11)
        self.assert_error(source, "3 bytes too large", "0100h to 010Ah",
                          arguments=["--max-size", "8"])
        self.assert_error(source, "1 byte too large", arguments=["--pad=10", "-f", "hex"])

    def test_padding_and_gaps_take_the_fill(self):
        source = " org 10h\n db 1\n org 12h\n db 2\n"
        self.assert_bytes(source, "01 FF 02 FF FF", "--pad=5", "--fill", "0xFF")
        self.assertEqual(self.assemble(source, "--pad=4", output="x.hex").split()[0],
                         b":0400100001000200E9")
        self.assert_bytes("", "00 00", "--pad=2")

    def test_the_size_directive_pads_but_never_cuts(self):
        self.assert_bytes(' output "x"\n size 3\n db 1\n', "01 00 00")
        self.assert_bytes(' output "x"\n size 1\n db 1,2\n', "01 02")


class Symbols(OutputTest):
    def test_the_file_assembles_to_the_same_values(self):
        source = (" org 0C000h\nstart: nop\n.loop: nop\nminus equ -2\nbig equ 12345678h\n"
                  "least equ 80000000h\ncount = 1\ncount = 2\n"
                  "twice macro\n local hidden\nhidden: nop\n endm\n twice\n twice\n1: nop\n")
        self.build(source, "-s", "main.sym")
        self.assertEqual(self.read_text("main.sym").splitlines(), [
            "big: EQU 012345678h", "count: EQU 00002h", "least: EQU -080000000h",
            "minus: EQU -00002h", "start: EQU 0C000h", "start.loop: EQU 0C001h"])
        self.assert_bytes(' include "main.sym"\n dw start.loop, minus, big >> 16, least >> 16\n',
                          "01 C0 FE FF 34 12 00 80")


class Deps(OutputTest):
    NAMES = ["plain.inc", "a space.inc", "$dollar.inc", "#hash.inc", "50%.inc", "c:olon.inc"]

    def is_up_to_date(self):
        result = self.command("make", "-q", "my out.bin", env={"MAKEFLAGS": ""})
        self.assertEqual(result.stderr, "")
        return result.status == 0

    def test_make_sees_a_change_to_any_file_and_survives_its_removal(self):
        self.write("Makefile", "my\\ out.bin: ; false\ninclude main.d\n")
        inputs = [self.write(name, " nop\n") for name in [*self.NAMES, "data.bin"]]
        source = "".join(f' include "{name}"\n' for name in self.NAMES) + ' incbin "data.bin"\n'
        self.build(source, "--deps", "main.d", "-o", "my out.bin")
        built = 1_000_000_000
        for path in [*inputs, self.folder / "main.asm", self.folder / "my out.bin"]:
            os.utime(path, (built, built))
        for path in inputs:
            with self.subTest(path.name):
                self.assertTrue(self.is_up_to_date())
                os.utime(path, (built + 10, built + 10))
                self.assertFalse(self.is_up_to_date())
                os.utime(path, (built - 10, built - 10))
        for path in inputs:
            path.unlink()
        self.assertFalse(self.is_up_to_date())

    def test_the_targets_are_the_files_of_the_program(self):
        self.build(' output "a"\n nop\n output "b"\n nop\n', "--deps", "d", "-s", "s", "-l", "l")
        self.assertEqual(self.read_text("d"), "a b: main.asm\n")

    def test_a_binary_that_nobody_asked_for_is_no_target(self):
        self.build(' device zxspectrum48\n nop\n savebin "game",0,1\n', "--deps", "d")
        self.assertEqual(self.read_text("d"), "game: main.asm\n")

    def test_missing_files_can_be_named_in_the_rule(self):
        source = ' include "made.inc"\n call inside\n incbin "art/made.bin"\n'
        self.assertEqual(self.build(source, "--deps", "d", "--deps-missing"), {"d"})
        self.assertEqual(self.read_text("d"),
                         "main.bin: main.asm made.inc art/made.bin\nmade.inc:\nart/made.bin:\n")
        self.build(" call inside\n", "--deps", "d", "--deps-missing", status=1)

    def test_a_name_that_would_start_a_recipe_is_refused(self):
        self.assertEqual(self.build(' output "a;b"\n nop\n', "--deps", "d", status=1), set())
        self.assertIn("'a;b'", self.stderr)


class Failures(OutputTest):
    ALL = ["-l", "main.lst", "-s", "main.sym", "--deps", "main.d", "--sld", "main.sld"]

    def test_after_any_error_only_the_listing_is_written(self):
        for source, arguments, message in [
            (" jp nowhere\n", [], "nowhere"),
            (" ld b,(5)\n", ["-Werror"], "-Wparentheses"),
            (" dw 1\n", ["--max-size", "1"], "too large"),
            (" nop\n", ["-f", "sna", "-o", "main.bin"], "ROM"),
            (' nop\n .test "t"\n .expect 0\n .endtest\n', ["--test"], "error"),
            (' output "main.bin"\n nop\n output "missing/x"\n nop\n', [], "missing/x"),
        ]:
            with self.subTest(source):
                self.write("main.bin", "old")
                (self.folder / "main.lst").unlink(missing_ok=True)
                self.assertEqual(self.build(source, *self.ALL, *arguments, status=1), {"main.lst"})
                self.assertEqual(self.read("main.bin"), b"old")
                self.assertIn(message, self.stderr)
                self.assertIn(message, self.read_text("main.lst"))

    def test_no_output_replaces_an_input(self):
        self.write("x.inc", " nop\n")
        for option in "-o", "-l", "-s", "--deps", "--sld":
            for name in "./main.asm", "x.inc":
                self.assertEqual(self.build(' include "x.inc"\n', option, name, status=1), set())
                self.assertEqual(self.stderr.count("error:"), 1)
                self.assertEqual(self.read("main.asm"), b' include "x.inc"\n')
                self.assertEqual(self.read("x.inc"), b" nop\n")

    def test_a_source_that_the_run_does_not_read_is_not_replaced(self):
        other = self.write("other.asm", "ret;возврат\n").read_bytes()
        self.write("main.asm", " nop\n")
        self.write("names.asm", ' output "other.asm"\n nop\n')
        for arguments in (["-l", "other.asm", "missing.lst"], ["-o", "other.asm", "main.asm"],
                          ["names.asm"]):
            self.assertIn("it is a source", self.zedasm(*arguments, status=1).stderr)
            self.assertEqual(self.read("other.asm"), other)
        for value in 10, 32, 9:
            self.write("main.asm", f" ld a,{value}\n ret\n")
            self.zedasm("-s", "main.inc", "-o", "main.z80", "main.asm", status=0)

    def test_a_file_that_cannot_be_included_is_not_replaced(self):
        self.write("data", b"\0\1text")
        self.assert_error(' include "data"', "binary file", arguments=["-l", "data"])
        self.assertEqual(self.read("data"), b"\0\1text")

    def test_a_source_that_was_not_reached_is_not_replaced(self):
        self.write("later.asm", " nop\n")
        self.zedasm("-l", "later.asm", "missing.asm", "later.asm", status=1)
        self.assertEqual(self.read("later.asm"), b" nop\n")

    def test_a_source_writes_outside_only_where_allowed(self):
        work = self.write("work/main.asm", ' nop\n output "../out.bin"\n nop\n').parent
        result = self.zedasm("main.asm", cwd=work, status=1)
        self.assert_in_order(["main.asm:2:", "../out.bin", "--allow-write"], result.stderr)
        self.assertEqual(self.files(), {"work/main.asm"})
        self.zedasm("--allow-write", "..", "main.asm", cwd=work, status=0)
        self.assertTrue(self.exists("out.bin"))

    def test_the_null_device(self):
        self.assertEqual(self.build(" nop\n", "-o", "/dev/null", "-l", "/dev/null"), set())

    def test_a_full_disk(self):
        self.assertEqual(self.build(" nop\n", "-s", "s", "-o", "/dev/full", status=1), set())
        self.assertIn("No space left", self.stderr)

    def test_a_closed_pipe(self):
        self.write("main.asm", " nop\n")
        self.write("shows.asm", ' display "x"\n nop\n')
        for arguments in ["-o", "-", "main.asm"], ["shows.asm"], ["--help"], ["--explain", "ld"]:
            reader, writer = os.pipe()
            os.close(reader)
            result = self.zedasm(*arguments, stdout=writer, status=1)
            os.close(writer)
            self.assertIn("cannot write to standard output", result.stderr)
        self.assertEqual(self.files(), {"main.asm", "shows.asm"})

    def test_an_interrupt_leaves_the_old_files(self):
        self.write("main.asm", " nop\n")
        self.write("main.sym", "old")
        command = [support.ZEDASM, "--pad=8M", "-o", "-", "-s", "main.sym", "main.asm"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE) as process:
            process.stdout.read(1)  # it has begun to save, and will block on the full pipe
            process.terminate()
            self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assertEqual(self.files(), {"main.asm", "main.sym"})
        self.assertEqual(self.read("main.sym"), b"old")


class Reproducible(OutputTest):
    def test_folder_locale_and_time_zone_change_nothing(self):
        results = []
        for folder, locale, zone in ("a", "C", "UTC0"), ("deep/b", "C.UTF-8", "JST-9"):
            self.write(f"{folder}/lib/x.inc", "Zed: nop\nalpha: db 'é'\n_x: ret\n")
            work = self.write(f"{folder}/main.asm", ' org 8000h\n include "lib/x.inc"\n').parent
            for arguments in Failures.ALL, ["-l", "main.html", "-o", "main.tap", "--loader"]:
                self.zedasm(*arguments, "main.asm", cwd=work, status=0,
                            env={"LC_ALL": locale, "TZ": zone})
            results.append({path.name: path.read_bytes() for path in work.glob("main.*")})
        self.assertEqual(len(results[0]), 8)
        self.assertEqual(results[0], results[1])
