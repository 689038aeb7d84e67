"""Symbol and breakpoint files for debuggers. zedasm(1) names the source of each format."""
import support

CARTRIDGE = """\
LIVES   equ 3
BIG     equ 123456h
        .region rom, 4000h, 4000h, banks=3
        .region work, 0C000h, 2000h, ram
        .section boot, rom, bank=0
start:  nop
        .section music, rom, bank=2
        ds 10h
tune:   nop
.next:  ret
        .section vars, work
score:  ds 2
"""
SPECTRUM = """\
        device zxspectrum128
WIDTH   equ 32
        org 8000h
main:   nop
.loop:  jr .loop
        page 3
        org 0C010h
far:    ret
"""


class Symbols(support.TestCase):
    def lines(self, debugger, source=CARTRIDGE):
        self.assemble(source, "-s", "main.sym", "--debugger", debugger)
        return self.read_text("main.sym").splitlines()

    def test_cspect_has_capitals_and_places_in_all_memory(self):
        self.assertEqual(self.lines("cspect", SPECTRUM), [
            "00000020 00000020 01 WIDTH", "0000C010 0000C010 00 FAR", "00008000 00008000 00 MAIN",
            "00008001 00008001 00 MAIN@LOOP"])
        self.assertIn("00004010 00008010 00 TUNE", self.lines("cspect"))

    def test_openmsx_has_the_bank_above_the_address(self):
        self.assertEqual(self.lines("openmsx"), [
            "DEF LIVES 00003H", "DEF score 0C000H", "DEF start 04000H", "DEF tune 024010H",
            "DEF tune.next 024011H"])

    def test_emulicious_has_labels_apart_from_constants(self):
        self.assertEqual(self.lines("emulicious"), [
            "[labels]", "00:c000 score", "00:4000 start", "02:4010 tune", "02:4011 tune.next", "",
            "[definitions]", "00123456 BIG", "00000003 LIVES"])

    def test_mame_gets_only_labels(self):
        self.assertEqual(self.lines("mame")[:3], [
            'comadd 0xC000,"score"', 'comadd 0x4000,"start (bank 0)"',
            'comadd 0x4010,"tune (bank 2)"'])

    def test_formats_without_banks(self):
        self.assertEqual(self.lines("zesarux")[:2], ["LIVES: 00003H", "score: 0C000H"])
        self.assertEqual(self.lines("winape")[:2], ["LIVES #0003", "score #C000"])

    def test_the_format_needs_a_file_and_a_known_name(self):
        self.assertIn("-s", self.try_assemble(" nop\n", "--debugger", "mame", status=2).stderr)
        self.assertIn("cspect", self.try_assemble(" nop\n", "-s", "x", "--debugger", "gdb",
                                                  status=2).stderr)


class Directives(support.TestCase):
    def written(self, directive, name, source=SPECTRUM):
        self.assemble(f"{source} {directive}\n", "--dialect", "sjasmplus")
        return self.read_text(name)

    def test_cspectmap_is_named_for_its_source(self):
        self.assertIn("0000C010 0000C010 00 FAR\n", self.written("cspectmap", "main.asm.map"))

    def test_labelslist_has_pages_or_whole_addresses(self):
        self.assertIn("03:0010 far\n02:0000 main\n", self.written('labelslist "user.l"', "user.l"))
        self.assertIn(":C010 far\n:8000 main\n", self.written('labelslist "user.l",1', "user.l"))

    def test_breakpoints_for_each_emulator(self):
        source = " org 8000h\n setbp\n nop\n setbp later\nlater: ret\n"
        for kind, expected in [
                ("", "x0=0x8000\nx0=0x8001\n"), ("mame", "bp 0x8000\nbp 0x8001\ng\n"),
                ("fuse", "del\nbr 0x8000\nbr 0x8001\n"),
                ("zesarux", ' --enable-breakpoints --set-breakpoint 1 "PC=32768" '
                            '--set-breakpoint 2 "PC=32769" ')]:
            with self.subTest(kind):
                self.assertEqual(self.written(f'bplist "b.txt" {kind}', "b.txt", source), expected)

    def test_a_condition_goes_only_to_an_emulator_that_takes_it(self):
        source = ' nop\n setbp 5,"z80:a==1"\n'
        self.assertIn("br 0x0005 if z80:a==1\n", self.written('bplist "b.txt" fuse', "b.txt", source))
        result = self.try_assemble(source + ' bplist "b.txt"\n', status=0)
        self.assertIn("main.asm:2:", result.stderr)
        self.assertEqual(self.read_text("b.txt"), "")

    def test_a_file_that_may_not_be_written_does_not_stop_the_build(self):
        result = self.try_assemble(' nop\n cspectmap "../out.map"\n', status=0)
        self.assert_in_order(["main.asm:2:", "warning", "--allow-write"], result.stderr)
        self.assertFalse((self.folder.parent / "out.map").exists())
