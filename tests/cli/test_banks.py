"""Banks as the listings, the symbols and the debug data show them, and sections in great numbers."""
import random

import support

CARTRIDGE = """\
        .region boot, 4000h, 4000h
        .region game, 8000h, 4000h, banks=3
        .region work, 0C000h, 100h, ram
        .section start, boot
start:  ld a,bank(tune)
        .section music, game, bank=2
tune:   ret
        .section variables, work
lives:  ds 3
"""


class Reports(support.TestCase):
    def report(self, option, name, source=CARTRIDGE):
        self.write("main.asm", source)
        self.zedasm("main.asm", option, name, status=0)
        return self.read_text(name)

    def test_the_listing_has_each_bank_with_its_free_space(self):
        text = self.report("-l", "main.lst")
        self.assertRegex(text, r"line +bank +addr")
        self.assertRegex(text, r"\n +7 +2 +8000 +C9 ")
        self.assert_in_order(["bank 0 of boot: 2 bytes used, 16382 free", "section start",
                              "bank 1 of game: 0 bytes used, 16384 free",
                              "bank 2 of game: 1 byte used, 16383 free", "section music",
                              "bank 3 of game: 0 bytes used, 16384 free",
                              "RAM work: 0 bytes used, 3 reserved, 253 free"], text)

    def test_the_picture_has_each_bank(self):
        self.assert_in_order(["bank 1 of game", "16384 free", "bank 2 of game", "by music"],
                             self.report("-l", "main.html"))

    def test_data_that_runs_into_the_next_page_is_shown_in_both(self):
        text = self.report("-l", "main.lst", " .dialect zedasm\n device zxspectrum128\n"
                                             " mmu 3 n,3,0FFFFh\n db 1,2,3\n")
        self.assert_in_order(["page 3: 1 byte used", "page 4: 2 bytes used", "C000-C001"], text)

    def test_symbols_have_their_banks_and_assemble_again(self):
        self.assertEqual(self.report("-s", "main.sym"), "lives: EQU 0C000h\n"
                         "start: EQU 04000h ; bank 0\ntune: EQU 08000h ; bank 2\n")
        self.assert_bytes(' include "main.sym"\n dw tune\n', "00 80")

    def test_debug_data_has_banks_as_pages(self):
        self.assert_in_order(["pages.size:16384,pages.count:8,", "|0|16384|T|", "|2|32768|F|tune",
                              "|2|32768|T|"], self.report("--sld", "main.sld"))


class HexAddresses(support.TestCase):
    def addresses(self, source, *options):
        self.write("main.asm", source)
        self.zedasm(*options, "main.asm", "-o", "main.hex", status=0)
        return [line[3:7] for line in self.read_text("main.hex").split()[:-1]]

    def test_regions_that_share_no_address_keep_their_own(self):
        source = " .region a,100h,8\n .region b,300h,8\n .section x,a\n nop\n .section y,b\n nop\n"
        self.assertEqual(self.addresses(source), ["0100", "0300"])

    def test_zasm_goes_by_its_target(self):
        segments = "#code ONE,$100,8\n nop\n#code TWO,$300\n nop\n"
        for target, expected in ("rom", ["0000", "0008"]), ("bin", ["0100", "0300"]):
            self.assertEqual(self.addresses(f"#target {target}\n{segments}", "--dialect", "zasm"),
                             expected)


class Placement(support.TestCase):
    def test_many_sections_go_where_a_plain_search_puts_them(self):
        start, size, banks = 0x4006, 200, 40
        chance = random.Random(12)
        memory = bytearray(size * banks)
        lines = [f" .region rom,{start},{size},banks={banks}"]
        for number in range(600):
            length, boundary = chance.randint(1, 16), chance.choice([1, 1, 2, 8, 32])
            mark = number % 255 + 1
            lines += [f" .section s{number},align={boundary}", f" ds {length},{mark}"]
            place = next(at for at in range(len(memory))
                         if (start + at % size) % boundary == 0 and at % size + length <= size
                         and not any(memory[at:at + length]))
            memory[place:place + length] = bytes([mark]) * length
        self.assert_bytes("\n".join(lines) + "\n", memory.hex(" "))
