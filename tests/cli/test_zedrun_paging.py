"""The paged machines of zedrun, against what their hardware manuals say."""
import support


def out(port, value):
    return f" ld bc,{port}\n ld a,{value}\n out (c),a\n"


def poke(address, value):
    return f" ld a,{value}\n ld ({address}),a\n"


def show(*addresses):
    return "".join(f" ld a,({address})\n out (3),a\n" for address in addresses)


class Paging(support.TestCase):
    def run_rom(self, machine, code, page_size, pages, *arguments, origin=0, header=""):
        """Run `code` from the start of an image, each of whose pages is filled with its number."""
        start = self.assemble(f" org {origin}\n{header}{code} halt\n")
        image = b"".join(bytes([page]) * page_size for page in range(pages))
        self.write("image.bin", start + image[len(start):])
        return list(self.zedrun("-m", machine, "--console", "3", "-l", "100000", *arguments,
                                "image.bin", status=0).raw_stdout)

    def run_msx(self, machine, code, page_size):
        return self.run_rom(machine, code, page_size, 8, origin=0x4000,
                            header=' db "AB"\n dw 4010h\n ds 12\n')

    def run_ram(self, machine, code):
        self.assemble(f" org 8000h\n{code} halt\n")
        return list(self.zedrun("-m", machine, "--load", "0x8000", "--console", "3", "main.bin",
                                status=0).raw_stdout)

    def test_zx128_keeps_pages_apart_and_shows_page_5_twice(self):
        code = (poke(0xC000, 10) + out(0x7FFD, 1) + poke(0xC000, 11) + out(0x7FFD, 5) +
                poke(0xC000, 15) + show(0x4000) + out(0x7FFD, 0) + show(0xC000) +
                out(0x3FFD, 1) + show(0xC000) + out(0xFFFD, 0) + show(0xC000) +
                poke(0, 9) + show(0))
        self.assertEqual(self.run_ram("zx128", code), [15, 10, 11, 11, 0])

    def test_zx128_locks(self):
        code = out(0x7FFD, 0x23) + poke(0xC000, 3) + out(0x7FFD, 4) + show(0xC000)
        self.assertEqual(self.run_ram("zx128", code), [3])

    def test_next(self):
        code = (out(0x243B, 0x50) + out(0x253B, 7) + poke(0, 77) + " in a,(c)\n out (3),a\n" +
                out(0x7FFD, 3) + show(0xE000, 0) +
                out(0x243B, 0x53) + out(0x253B, 22) + poke(0x6000, 5) + out(0xDFFD, 1) +
                show(0xC000))
        self.assertEqual(self.run_ram("next", code), [7, 77, 0, 5])

    def test_cpc6128(self):
        code = (poke(0xC000, 3) + out(0x7F00, 0xC7) + poke(0x4000, 7) + out(0x7F00, 0xC3) +
                show(0x4000, 0xC000) + out(0x7F00, 0x80) + show(0xC000) + out(0x7F00, 0xC0) +
                show(0x4000, 0xC000))
        self.assertEqual(self.run_ram("cpc6128", code), [3, 7, 7, 0, 3])

    def test_sms(self):
        code = (show(0x4000, 0x8000) + poke(0xFFFF, 5) + poke(0xFFFD, 11) +
                show(0x8000, 0x3FF, 0x400, 0xDFFF) + poke(0x8000, 99) + show(0x8000) +
                poke(0xFFFC, 8) + poke(0x8000, 99) + show(0x8000) + poke(0xFFFC, 0) + show(0x8000))
        self.assertEqual(self.run_rom("sms", code, 0x4000, 8), [1, 2, 5, 0, 3, 5, 5, 99, 5])

    def test_msx_ascii8(self):
        code = (show(0xBFFF) + poke(0x6800, 3) + poke(0x77FF, 4) + poke(0x7800, 13) +
                show(0x7000, 0x8000, 0xA000) + poke(0xC000, 9) + show(0xC000))
        self.assertEqual(self.run_msx("msx-ascii8", code, 0x2000), [0, 3, 4, 5, 9])

    def test_msx_ascii16(self):
        code = show(0xBFFF) + poke(0x7000, 6) + poke(0x7800, 2) + show(0x8000, 0xBFFF, 0x7000)
        self.assertEqual(self.run_msx("msx-ascii16", code, 0x4000), [0, 6, 6, 0])

    def test_msx_konami(self):
        code = (show(0x6000, 0x8000, 0xA000) + poke(0x4000, 7) + poke(0x9FFF, 6) +
                show(0x5FFF, 0x8000))
        self.assertEqual(self.run_msx("msx-konami", code, 0x2000), [1, 2, 3, 0, 6])

    def test_rc2014_512(self):
        code = (out(0x79, 2) + out(0x7A, 32) + out(0x7B, 32) + show(0x7FFF) + out(0x7C, 1) +
                poke(0x4000, 9) + poke(0x8000, 8) + show(0x4000, 0xC000))
        self.assertEqual(self.run_rom("rc2014-512", code, 0x4000, 4), [0, 2, 8])

    def test_z180(self):
        code = (out(0x3A, 0xC4) + out(0x39, 0x10) + out(0x38, 0x08) + show(0x3FFF, 0x4000, 0xC000) +
                out(0x0139, 1) + show(0x4000) + poke(0x4000, 99) + poke(0x3000, 99) +
                show(0xC000, 0x3000) + " ld bc,3Ah\n in a,(c)\n out (3),a\n")
        self.assertEqual(self.run_rom("z180", code, 0x1000, 32, "--rom", "16K"),
                         [3, 0x14, 0x14, 0x14, 99, 3, 0xC4])

    def test_what_a_machine_cannot_take_is_refused(self):
        self.write("big.bin", bytes(0x40001))
        self.write("cut.sna", bytes(49180))
        self.write("cut.nex", b"NextV1.2".ljust(18, b"\0") + b"\1" * 600)
        for arguments, status, text in [("-m msx-konami big.bin", 1, "room for 262144"),
                                        ("cut.sna", 1, "not the size"), ("cut.nex", 1, "bank 5"),
                                        ("-m sms cut.sna", 2, "zx128"),
                                        ("-m sms --rom 8K big.bin", 2, "--rom"),
                                        ("-m zx81 big.bin", 2, "rc2014-512")]:
            self.assertIn(text, self.zedrun(*arguments.split(), status=status).stderr)
