"""Files of a whole machine. Each digest is of the file that sjasmplus 1.23.1 made of the source."""
import hashlib
import struct

import support

DIALECT = ("--dialect", "sjasmplus")
OWN_GRAPHICS = " org 0FF58h\n ds 168,1\n"
NEXT = ' device zxspectrumnext\n org 8000h\n db 1,2,3,4\n savenex open "out",8000h\n'


def bitmap(width, height):
    """Makes a BMP file. A negative height puts the top row first."""
    header = struct.pack("<2s4I2i2H6I", b"BM", 0, 0, 1078, 40, width, height, 1, 8, *[0] * 6)
    colours = b"".join(bytes([i, i * 5 % 256, i * 11 % 256, 0]) for i in range(256))
    return header + colours + bytes((x * 3 + y * 7) % 256
                                    for y in range(abs(height)) for x in range(width))


def crc32c(data):
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x82F63B78 if crc & 1 else 0)
    return crc ^ 0xFFFFFFFF


class Machine(support.TestCase):
    def build(self, source):
        return self.try_assemble(source, *DIALECT, status=0).stderr

    def assert_saves(self, source, digest):
        with self.subTest(source):
            self.assertNotIn("builtin-data", self.build(source))
            self.assertEqual(hashlib.sha1(self.read("out")).hexdigest()[:12], digest)


class Spectrum(Machine):
    def assert_snapshot(self, device, code, digest):
        self.assert_saves(f' device zxspectrum{device}\n{OWN_GRAPHICS}{code} savesna "out",8000h\n',
                          digest)

    def test_registers_and_system_variables(self):
        self.assert_snapshot("48", "", "e22932e278cf")
        self.assert_snapshot("128", "", "3d2ddbfa9e69")
        self.assert_snapshot("48,-1", "", "816b85a37c0b")

    def test_the_stack_moves_if_code_is_in_its_way(self):
        self.assert_snapshot("48", " org 5D56h\n db 1\n", "ba0a73bb6b06")
        self.assert_snapshot("128", " org 5D58h\n db 1\n", "549c16efe36a")

    def test_pages_go_by_their_numbers(self):
        self.assert_snapshot("128", " mmu 1,7,4000h\n db 1\n page 5\n", "cf6ed6812aab")
        self.assert_snapshot("128,0D000h", " page 3\n", "0007472abbcb")

    def test_unset_graphics_are_warned_of_once(self):
        for line in ('savesna "a",8000h', 'savebin "a",0FF00h', 'savedev "a",0,3FF0h,4',
                     "db {b 0FF59h}"):
            with self.subTest(line):
                messages = self.build(f" device zxspectrum128\n {line}\n {line}\n")
                self.assertIn("main.asm:2:", messages)
                self.assertEqual(messages.count("[-Wbuiltin-data]"), 1)

    def test_other_memory_is_not_warned_of(self):
        self.assertEqual(self.build(' device zxspectrum128\n savebin "a",0FF00h,58h\n'
                                    ' page 1\n savebin "b",0FF00h\n'), "")
        source = ' device zxspectrum48\n nop\n savesna "a",8000h'
        self.assertEqual(self.build(source + " ; -Wno-builtin-data\n"), "")
        self.assertEqual(self.try_assemble(".dialect zedasm\n" + source, status=0).stderr, "")

    def test_the_loader_of_a_tape_is_warned_of(self):
        self.assert_in_order(["main.asm:4:", "loader"], self.build(
            ' device zxspectrum48\n org 8000h\n ret\n savetap "a",8000h\n'))

    def test_a_block_ends_at_the_top_of_memory(self):
        start = " device zxspectrum48,-1\n org 0FFFEh\n db 1,2\n"
        self.assertIn("cut to 2", self.build(start + ' savebin "a",0FFFEh,9\n'))
        self.assertEqual(self.read("a"), b"\1\2")
        self.build(start + ' savetap "t",headless,0FFFEh,0\n')
        self.assertEqual(self.read("t").hex(" "), "04 00 ff 01 02 fc")


class Cpc(Machine):
    def test_snapshots(self):
        self.assert_saves(' device amstradcpc464\n org 1200h\n ret\n savecpcsna "out",1200h\n',
                          "dc2751f6c892")
        self.assert_saves(' device amstradcpc6128\n org 0C000h,6\n ret\n savecpcsna "out"\n'
                          ' end 5\n', "497220f27047")

    def test_cartridges(self):
        start = " device amstradcpcplus\n org 0C000h,11\n ret\n"
        self.assert_saves(start + ' savecpr "out",12\n', "9f62985a8ecf")
        self.assert_saves(start + ' savecpr "out"\n', "f490f12a4b10")

    def test_mistakes(self):
        for source, text in [(' savecpr "a"\n', "AMSTRADCPCPLUS"),
                             (' device zxspectrum48\n savecpcsna "a",0\n', "AMSTRADCPC464"),
                             (' device amstradcpc464\n savecpcsna "a"\n', "start address"),
                             (' device amstradcpcplus\n savecpr "a",33\n', "1 to 32")]:
            self.assert_error(source, text, arguments=DIALECT)


class Next(Machine):
    def assert_steps(self, steps, digest):
        lines = "".join(f" savenex {step}\n" for step in [*steps, "auto", "close"])
        self.assert_saves(NEXT + lines, digest)

    def test_pictures_of_each_size(self):
        self.write("a.bmp", bitmap(256, 192))
        self.assert_steps(['screen bmp "a.bmp"'], "0771936ff90d")
        self.assert_steps(["palette default", 'screen bmp "a.bmp"'], "d78a4881a220")
        self.write("a.bmp", bitmap(128, -96))
        self.assert_steps(['screen bmp "a.bmp",0'], "8677e0c4bd1a")
        self.write("a.bmp", bitmap(320, 256))
        self.assert_steps(['screen bmp "a.bmp",1,3'], "882103905337")
        self.write("a.bmp", bitmap(640, -256))
        self.assert_steps(['screen bmp "a.bmp"'], "4a61d4acfd51")

    def test_the_steps_of_version_1_3(self):
        self.write("a.bmp", bitmap(4, 4))
        self.assert_steps(['palette bmp "a.bmp"', "screen tile 1,2,3,4"], "4daf7084c614")
        self.assert_steps(["copper 4,1", "screen l2_320", "bar 1,2"], "c65be660123e")
        self.assert_steps(["screen l2_640 4,0,4,2", "bar 1,2,3,4,5"], "d91366974cbf")
        self.assert_steps(["cfg3 0,1,9000h,20"], "43e437480361")

    def test_the_checksum_is_of_the_finished_file(self):
        self.assertEqual(crc32c(b"123456789"), 0xE3069283)
        self.assertIn("checksum", self.build(NEXT + " savenex cfg3 1\n savenex auto\n"))
        file = self.read("out")
        self.assertEqual(file[508:512], struct.pack("<I", crc32c(file[512:] + file[:508])))

    def test_bad_pictures(self):
        for picture, text in [(bitmap(256, 192)[:-1], "ends before"), (b"BM", "256 colours"),
                              (bitmap(8, 8), "256x192")]:
            self.write("a.bmp", picture)
            self.assert_error(NEXT + ' savenex screen bmp "a.bmp"\n', "main.asm:5:", text,
                              arguments=DIALECT)

    def test_steps_out_of_place(self):
        for source, text in [(NEXT[:-1] + ",0,0,2\n savenex copper 4,0\n", "version 1.3"),
                             (NEXT + " savenex bank 5\n savenex copper 4,0\n", "before the banks"),
                             (NEXT + " savenex cfg3 0,0,9000h\n", "needs a size")]:
            self.assert_error(source, text, arguments=DIALECT)


class Symbols(Machine):
    SOURCE = """\
EARLY   equ 4005h
        device zxspectrum128
        struct pair
one     db 0
        ends
WIDE    equ 123456h
        page 3
AHEAD   equ main+4000h
        page 4
        macro inner
.deep   nop
        endm
        macro outer
        inner
.skip   nop
        endm
        org 8000h
main    outer
        dup 1
.turn   inner
        edup
"""

    def test_cspectmap(self):
        self.assert_saves(self.SOURCE + ' cspectmap "out"\n', "5edbe37fcc07")
        self.assert_in_order(["00 0>SKIP", "00 1.0>DEEP", "00 2>DEEP", "01 WIDE", "00 MAIN@TURN",
                              "04 PAIR@ONE"], self.read_text("out"))

    def test_labelslist(self):
        self.assert_saves(self.SOURCE + ' labelslist "out"\n', "667c10c666df")
        self.assert_in_order(["03:0000 AHEAD", "05:0005 EARLY", "\n:3456 WIDE"],
                             self.read_text("out"))


class Relocation(Machine):
    def test_a_table_before_its_code_is_right_and_warned_of(self):
        source = " relocate_start\n relocate_table\n jp last\nlast: relocate_end\n"
        self.assert_in_order(["main.asm:2:", "warning"], self.build(source))
        self.assertEqual(self.read("main.bin").hex(" "), "03 00 c3 05 00")
