"""The formats that hold banks. The expected bytes follow from each format's specification."""
import support

BANK = 0x4000

SPECTRUM = """
        .region paged, 0C000h, 4000h, banks=8
        .region fixed, 8000h, 4000h
        .section main, fixed
start:  db "main"
        .section three, paged, bank=3
far:    db "three"
"""


def word(data, offset):
    return int.from_bytes(data[offset:offset + 2], "little")


class Spectrum(support.TestCase):
    def test_a_snapshot_has_every_page(self):
        data = self.assemble(SPECTRUM, output="a.sna")
        self.assertEqual(len(data), 131103)
        self.assertEqual(data[27 + BANK:][:4], b"main")
        self.assertEqual((word(data, 49179), data[49181]), (0x8000, 0x10))
        self.assertEqual(data[49183 + BANK:][:5], b"three")

    def test_the_page_of_the_entry_point_is_in_place(self):
        source = SPECTRUM + ' .section zero, paged, bank=0\n db "zero"\n end far\n'
        data = self.assemble(source, output="a.sna")
        self.assertEqual((data[27 + 2 * BANK:][:5], data[49181]), (b"three", 0x13))

    def test_both_copies_of_page_5_are_equal(self):
        source = ' device zxspectrum128\n org 0E000h,5\ngo: db 1\n savesna "b.sna",go\n end go\n'
        for data in self.assemble(source, output="a.sna"), self.read("b.sna"):
            self.assertEqual(len(data), 147487)
            self.assertEqual(data[27:27 + BANK], data[27 + 2 * BANK:27 + 3 * BANK])

    def test_a_nex_file_lists_its_banks_and_stores_them_in_order(self):
        data = self.assemble(SPECTRUM, output="a.nex")
        self.assertEqual((data[:10], word(data, 14)), (b"NextV1.2\0\2", 0x8000))
        self.assertEqual(data[18:26], bytes([0, 0, 1, 1, 0, 0, 0, 0]))
        self.assertEqual(data[512:], b"main".ljust(BANK, b"\0") + b"three".ljust(BANK, b"\0"))

    def test_zedrun_runs_snapshots_and_nex_files(self):
        for name in "a.sna", "a.nex":
            self.zedasm("-o", name, support.EXAMPLES / "spectrum128.asm", status=0)
            result = self.zedrun("-l", 30000, "--dump", "0x7001,3", name, status=3)
            self.assertIn("7001  01 03 04", result.stderr)

    def test_savenex_takes_memory_as_it_is_at_each_step(self):
        self.write("more", "tail")
        self.assemble("""
            device zxspectrumnext
            org 4000h
            db 1
            savenex open "a.nex", 8000h, 7000h, 3
            savenex core 3,1,5
            savenex cfg 4
            savenex screen scr
            org 4000h
            db 0
            org 8000h
            db 2
            savenex auto
            savenex close "more"
""", "--dialect", "sjasmplus", "-Wno-overlap")
        data = self.read("a.nex")
        self.assertEqual(data[9:16], bytes([1, 2, 4, 0x00, 0x70, 0x00, 0x80]))
        self.assertEqual(data[135:140], bytes([3, 1, 5, 0, 3]))
        self.assertEqual(data[512:], b"\1".ljust(6912, b"\0") + b"\2".ljust(BANK, b"\0") + b"tail")

    def test_mistakes_in_savenex(self):
        start = ' device zxspectrumnext\n savenex open "a.nex"\n'
        for source, text in [(' savenex open "a.nex"\n', "ZXSPECTRUMNEXT"),
                             (" device zxspectrumnext\n savenex auto\n", "no file is open"),
                             (start + " savenex bank 0,5\n", "too late for bank 5"),
                             (start + " savenex bank 112\n", "from 0 to 111"),
                             (start + " savenex bank 48\n", "2 MB"),
                             (start + " savenex screen l2 223,0\n", "within memory"),
                             (start + " savenex silver 1,0\n", "unknown form")]:
            self.assert_error(source, text, arguments=["--dialect", "sjasmplus"])
            self.assertFalse(self.exists("a.nex"))

    def test_what_a_format_cannot_hold_is_an_error(self):
        for source, name, text in [
                (SPECTRUM, "bload", "cannot hold bank 3"),
                (SPECTRUM + " .machine sms\n", "nex", "for the machine sms"),
                (SPECTRUM + " .machine sms\n", "sna", "cannot hold bank 3"),
                (SPECTRUM + " .section two, paged, bank=2\n nop\n", "sna", "both page 2"),
                (SPECTRUM.replace("0C000h", "4000h"), "tap", "only at C000h"),
                (" device zxspectrum256\n org 0C000h,9\n nop\n", "sna", "no place for bank 9"),
                (" device zxspectrum128\n org 0C000h,1\n nop\n org 0C000h,3\n nop\n", "hex", "bank 3"),
                (" org 0\n nop\n", "nex", "RAM"), (" org 0C000h\n nop\n", "msxrom", "cartridge"),
                (" org 4000h\n nop\n", "msxrom", "header"), (" org 100h\n nop\n", "sms", "address 0"),
                (" ds 8000h,1\n", "sms", "7FF0h")]:
            with self.subTest(name, text=text):
                self.assert_error(source, text, arguments=["-f", name])


class Cartridges(support.TestCase):
    HEADER = ' org 4000h\n db "AB"\n dw go\n ds 12,0\ngo: ret\n'

    def test_an_msx_cartridge_is_padded_and_gets_a_header_if_it_has_none(self):
        rom = (b"AB\x10\x40" + bytes(12) + b"\xC9").ljust(BANK, b"\xFF")
        for source in self.HEADER, " org 4010h\n ret\n":
            self.assert_bytes(source, rom, "-f", "msxrom", "--fill", "255")
        self.assertEqual(self.assemble(" .machine msx-ascii8\n" + self.HEADER, "--fill", "255",
                                       output="a.rom"), rom)
        self.assertEqual(self.assemble(" org 8010h\n ret\n", output="a.mx1")[:4], b"AB\x10\x80")

    def test_a_rom_file_stays_raw_without_a_machine(self):
        result = self.try_assemble(self.HEADER, output="a.rom", status=0)
        self.assertIn("-f msxrom", result.stderr)
        self.assertEqual(len(self.read("a.rom")), 17)

    def test_a_master_system_cartridge_gets_a_header_and_a_checksum(self):
        rom = self.assemble(" db 200,100\n", output="a.sms")
        self.assertEqual((len(rom), rom[0x7FF0:]), (0x8000, b"TMR SEGA\0\0\x2C\x01\0\0\0\x4C"))

    def test_its_own_header_says_how_much_the_checksum_covers(self):
        source = """
            .region rom, 0, 8000h
            .region paged, 8000h, 4000h, banks=2 ; -Wno-bank
            .section start, rom
            db 1
            .section header, rom, at=7FF0h
            db "TMR SEGA",0,0,0,0,26h,70h,0,4Eh
            .section far, paged, bank=2
            db 2
"""
        rom = self.assemble(source, output="a.sms")
        self.assertEqual((len(rom), rom[0x7FFA:0x8000]), (0x10000, b"\3\0\x26\x70\0\x4E"))
