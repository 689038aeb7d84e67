"""zedrun finds a cartridge's machine, and traces with the names of the banks that are in view."""
import re

import support


def cartridge(machine, fixed, size, register, header=""):
    """The program sends 7 to port 3 if it can switch in its last bank."""
    regions = "".join(f" .region r{at},{at},{size}\n" for at in range(fixed, 0x8000, size))
    return (f" .machine {machine}\n{regions} .region pg,8000h,{size},banks=4\n"
            f" .section main\n{header}start: ld a,bank(right)\n ld ({register}),a\n jp right\n"
            f" .section one,pg\nwrong: halt\n ds {size - 1}\n"
            " .section two,pg\nright: ld a,7\n out (3),a\n halt\n")


SEGA = cartridge("sms", 0, 0x4000, 0xFFFF)
MSX_HEADER = ' db "AB"\n dw start\n ds 12\n'


class Cartridges(support.TestCase):
    def assert_runs(self, *arguments):
        self.zedrun("--exit-port", "3", "-l", "1000", *arguments, status=7)

    def labels(self, *arguments):
        trace = self.zedrun("-t", "-s", "a.sym", "-l", "1000", *arguments, status=0).stderr
        return re.findall(r"^(\w+):$", trace, re.M)

    def test_sega(self):
        rom = self.assemble(SEGA, output="a.sms")
        for name in "a.sms", "a.gg", "a.rom":
            self.write(name, rom)
            self.assert_runs(name)
            self.assert_runs("-m", "sms", name)
        self.assert_runs("-f", "bin", "a.sms")

    def test_each_msx_mapper(self):
        for machine, size, register in [("msx-ascii16", 0x4000, 0x7000),
                                        ("msx-konami", 0x2000, 0x8000)]:
            self.assemble(cartridge(machine, 0x4000, size, register, MSX_HEADER), output="a.rom")
            self.assert_runs("a.rom")
        self.assemble(cartridge("msx-ascii8", 0x4000, 0x2000, 0x7000,
                                MSX_HEADER + " ld (6800h),a\n"), output="a.mx1")
        self.assert_runs("a.mx1")

    def test_a_rom_without_a_header_is_a_raw_binary(self):
        self.assemble(" ld a,7\n ld (100h),a\n ld a,(100h)\n out (3),a\n", output="a.rom")
        self.assert_runs("a.rom")

    def test_the_trace_names_the_bank_in_view(self):
        self.assemble(SEGA, "-s", "a.sym", output="a.sms")
        self.assertEqual(self.labels("a.sms"), ["start", "right"])
        self.assemble(SEGA.replace("bank(right)", "bank(wrong)"), "-s", "a.sym", output="a.sms")
        self.assertEqual(self.labels("a.sms"), ["start", "wrong"])

    def test_the_trace_names_fixed_code_whose_bank_is_not_its_page(self):
        self.assemble(" .machine zx128\n .region pg,0C000h,4000h,banks=8\n .region lo,8000h,4000h\n"
                      " .section m,lo\nstart: di\n jp away\n .section a,pg,bank=0\nhome: halt\n"
                      " .section b,pg,bank=3\naway: halt\n end start\n", "-s", "a.sym",
                      output="a.sna")
        self.assertIn("start: EQU 08000h ; bank 8 in page 2\n", self.read_text("a.sym"))
        self.assertEqual(self.labels("a.sna"), ["start", "home"])
