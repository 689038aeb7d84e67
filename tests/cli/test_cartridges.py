"""The headers that a console or a calculator checks: Sega's, the SDSC tag and TI's .8xp."""
import struct

import support

ROM = """.memorymap
defaultslot 0
slot 0 0 $4000
.endme
.rombanksize $4000
.rombanks {banks}
.bank 0 slot 0
.org 0
 .db 1, 2, 250
{header}
"""


class Cartridges(support.TestCase):
    def build(self, source, dialect, output):
        self.write("main.asm", source)
        result = self.zedasm("--dialect", dialect, "main.asm", "-o", output)
        self.assertEqual(result.status, 0, result.stderr)
        return (self.folder / output).read_bytes()

    def test_the_header_ends_the_first_16_or_32_kb_and_sums_what_is_before_it(self):
        for banks, end, size_code in (1, 0x4000, 0x4B), (2, 0x8000, 0x4C), (4, 0x8000, 0x4C):
            with self.subTest(banks=banks):
                rom = self.build(ROM.format(banks=banks, header=".smstag"), "wla", "a.sms")
                self.assertEqual(len(rom), banks * 0x4000)
                self.assertEqual(rom[end - 16:end], b"TMR SEGA\0\0\xFD\0\0\0\0" + bytes([size_code]))

    def test_a_source_without_a_header_gets_none(self):
        rom = self.build(ROM.format(banks=1, header=""), "wla", "a.sms")
        self.assertEqual(rom, bytes([1, 2, 250]).ljust(0x4000, b"\0"))

    def test_the_fields_of_the_header(self):
        header = ".smsheader\nproductcode $12, $34, 5\nversion 1\nregioncode 6\n.endsms"
        rom = self.build(ROM.format(banks=1, header=header), "wla", "a.sms")
        self.assertEqual(rom[-4:], bytes([0x12, 0x34, 0x51, 0x6B]))

    def test_the_sdsc_tag_points_at_its_texts_and_is_in_the_sum(self):
        rom = self.build(ROM.format(banks=2, header='.sdsctag 1.25, "Name", "", "Me"'), "wla", "a.sms")
        self.assertEqual(rom[0x7FE0:0x7FE6], b"SDSC\x01\x25")
        author, name, notes = struct.unpack_from("<3H", rom, 0x7FEA)
        self.assertEqual((rom[author:author + 3], rom[name:name + 5], notes), (b"Me\0", b"Name\0", 0xFFFF))
        self.assertEqual(struct.unpack_from("<H", rom, 0x7FFA)[0], sum(rom[:0x7FF0]) & 0xFFFF)

    def test_a_calculator_program(self):
        file = self.build(" .org $9D93\n .db $BB,$6D\n ret\n", "spasm", "demo2.8xp")
        entry = b"\x0D\0\x05\0\x06DEMO2\0\0\0\0\0\x05\0\x03\0\xBB\x6D\xC9"
        self.assertEqual(file[:11], b"**TI83F*\x1A\x0A\0")
        self.assertEqual(file[53:], struct.pack("<H", len(entry)) + entry + struct.pack("<H", sum(entry)))
