"""What differs on Windows. `make test-windows` runs this, with both programs under Wine."""
import re
import zipfile

import support

WINDOWS = support.BUILD.parent
# These are line ends and Ctrl-Z, which a text stream would change or stop at.
AWKWARD = bytes([10, 13, 10, 26, 65])


def on_drive(path):
    """Wine shows the root of the file system as drive Z."""
    return "Z:" + str(path).replace("/", "\\")


class Paths(support.TestCase):
    def test_drive_letters_and_backslashes(self):
        self.write("src/main.asm", f' include "near.inc"\n include "far.inc"\n'
                                   f' incbin "{on_drive(self.folder)}/data.bin"\n'.replace("\\", "/"))
        self.write("src/near.inc", " db 1\n")
        self.write("lib/far.inc", " db 2\n")
        self.write("data.bin", AWKWARD)
        self.zedasm("-I", on_drive(self.folder / "lib"), on_drive(self.folder / "src/main.asm"),
                    status=0)
        self.assertEqual(self.read("src/main.bin"), b"\1\2" + AWKWARD)

    def test_a_tapes_name_has_no_folder_in_it(self):
        self.write("out/main.asm", " org 8000h\n ret\n")
        self.zedasm("-o", "out\\game.tap", "out\\main.asm", status=0)
        self.assertEqual(self.read("out/game.tap")[4:14], b"game      ")

    def test_names_outside_ascii(self):
        self.write("игра/ゲーム.asm", ' org 100h\n include "größe.inc"\n')
        self.write("игра/größe.inc", " ld c,2\n ld e,'!'\n call 5\n jp 0\n warning \"here\"\n")
        result = self.zedasm("-o", "игра\\ゲーム.com", "игра\\ゲーム.asm", status=0)
        self.assertIn("größe.inc:5:", result.stderr)
        self.assertEqual(self.zedrun("игра\\ゲーム.com", status=0).stdout, "!")

    def test_an_input_is_known_in_any_spelling(self):
        self.write("main.asm", " nop\n")
        for spelling in ["MAIN.ASM", "main.asm.", on_drive(self.folder / "main.asm")]:
            with self.subTest(spelling):
                self.assertIn("input", self.zedasm("-o", spelling, "main.asm", status=1).stderr)
        self.assertEqual(self.read_text("main.asm"), " nop\n")

    def test_two_new_outputs_that_differ_in_case_are_one_file(self):
        self.write("main.asm", " nop\n")
        self.assertIn("same file", self.zedasm("-o", "Ä.bin", "-l", "ä.BIN", "main.asm",
                                               status=1).stderr)

    def test_a_source_writes_only_below_the_working_directory(self):
        for name, status in [("inside.bin", 0), ("../outside.bin", 1), ("NUL", 1),
                             (f"Z:{self.folder}/outside.bin", 1)]:
            with self.subTest(name):
                self.write("work/main.asm", f' output "{name}"\n nop\n')
                self.zedasm("main.asm", cwd=self.folder / "work", status=status)
        self.assertTrue(self.exists("work/inside.bin"))
        self.assertFalse(self.exists("outside.bin"))


class Outputs(support.TestCase):
    def test_an_output_is_replaced_whole_or_not_at_all(self):
        self.write("main.bin", "an older and longer output")
        self.write("main.asm", " db 1\n")
        self.zedasm("main.asm", status=0)
        self.write("main.asm", " db missing\n")
        self.zedasm("main.asm", status=1)
        self.assertEqual(self.read("main.bin"), b"\1")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"main.asm", "main.bin"})

    def test_nul_takes_any_number_of_outputs(self):
        self.write("main.asm", " db 1\n")
        self.zedasm("-o", "NUL", "-l", "nul", "main.asm", status=0)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["main.asm"])

    def test_the_standard_streams_are_binary(self):
        result = self.zedasm("-o", "-", "-", stdin=" db 10,13,10,26,65\r\n", status=0)
        self.assertEqual(result.raw_stdout, AWKWARD)
        # A raw image comes through standard input, and prints those bytes.
        source = " org 100h\n ld de,text\n ld c,9\n call 5\n jp 0\ntext: db 10,13,10,26,65,'$'\n"
        printed = self.zedrun("-f", "com", "-", stdin=self.assemble(source), status=0)
        self.assertEqual(printed.raw_stdout, AWKWARD)

    def test_colour_is_off_in_a_pipe_unless_asked_for(self):
        self.assertNotIn("\x1b[", self.try_assemble(" bad a\n", status=1).stderr)
        self.assertIn("\x1b[", self.try_assemble(" bad a\n", "--color=always", status=1).stderr)

    def test_a_cpm_program_makes_files_but_reaches_no_device(self):
        # It makes the file of its first argument, and prints Y if that worked.
        self.assemble(" org 100h\n ld de,5Ch\n ld c,22\n call 5\n inc a\n ld e,'N'\n jr z,show\n"
                      " ld e,'Y'\nshow: ld c,2\n call 5\n jp 0\n", output="make.com")
        self.assertEqual(self.zedrun("make.com", "new.txt", status=0).stdout, "Y")
        self.assertEqual([path.name.lower() for path in self.folder.glob("*.[tT]??")], ["new.txt"])
        self.assertNotIn("Y", self.zedrun("make.com", "con").stdout)


class Package(support.TestCase):
    def test_the_programs_need_only_the_systems_libraries(self):
        for name in ["zedasm.exe", "zedrun.exe"]:
            headers = self.command("x86_64-w64-mingw32-objdump", "-p", WINDOWS / name).stdout
            self.assertEqual(set(re.findall(r"DLL Name: (\S+)", headers)),
                             {"KERNEL32.dll", "msvcrt.dll"})

    def test_the_zip_holds_the_programs_and_the_manual(self):
        package, = WINDOWS.glob("zedasm-*-windows.zip")
        with zipfile.ZipFile(package) as archive:
            names = {name.split("/", 1)[1] for name in archive.namelist()}
        self.assertLessEqual({"zedasm.exe", "zedrun.exe", "manual/zedasm.1.html",
                              "manual/zedasm.5.html", "manual/zedrun.1.html"}, names)
