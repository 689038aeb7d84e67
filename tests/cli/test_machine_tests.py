"""Tests in a source that names its machine: paged memory, and CP/M."""
import support

TWO_BANKS = """
        .machine msx-ascii16
        .region home, 4000h, 4000h
        .region paged, 8000h, 4000h, banks=2
        .section fixed, home
relay:  jp two
        .section first, paged, bank=1
one:    ld a,1
        ret
        .section second, paged, bank=2
two:    ld a,2
        ret
"""

ECHO = """
        .machine cpm
        org 100h
main:   ld c,1
        call 5
        cp '.'
        jp z,0
        jr main
"""


def test(*lines):
    return ' .test "t"\n' + "".join(f" {line}\n" for line in lines) + " .endtest\n"


class MachineTests(support.TestCase):
    def passes(self, source, *arguments):
        result = self.try_assemble(source, "--test", *arguments, status=0)
        self.assertIn("passed, 0 failed", result.stdout)

    def fails(self, source, *fragments):
        self.assert_error(source, *fragments, arguments=["--test"])

    def test_each_test_starts_with_the_banks_of_a_reset(self):
        self.passes(TWO_BANKS + test("ld a,2", "ld (7000h),a", "call relay", ".expect a == 2") +
                    test(".expect peek(8000h) == 0C3h", "xor a", "ld (4000h),a",
                         ".expect peek(4000h) == 0C3h"))

    def test_a_jump_into_another_bank_than_its_labels_fails(self):
        for call in "call two", "call relay":
            self.fails(TWO_BANKS + test("ld a,1", "ld (7000h),a", call),
                       "'two' is in bank 2, but execution ran into bank 1 at $8000")
        self.fails(TWO_BANKS + test("call one"), "'one' is in bank 1")
        self.fails(TWO_BANKS.replace(".machine msx-ascii16", "") + test("call one"), ".machine")

    def test_an_equate_reaches_whichever_bank_is_there(self):
        self.passes(TWO_BANKS + "entry equ 8000h\n" +
                    test("ld a,1", "ld (7000h),a", "call entry", ".expect a == 1"))

    def test_only_the_bank_that_ran_is_covered(self):
        self.passes(TWO_BANKS + test("ld a,1", "ld (7000h),a", "call one"), "-l", "main.lst")
        self.assertIn("2 of 5", self.read_text("main.lst"))

    def test_a_device_implies_its_machine(self):
        for device, origin, port, value, page in [("zxspectrum128", "0C000h", "7FFDh", 3, 3),
                                                  ("amstradcpc6128", "4000h", "7F00h", "0C5h", 5),
                                                  ("zxspectrumnext", "0C000h", "7FFDh", 3, 6)]:
            with self.subTest(device):
                self.passes(f" device {device}\n mmu {origin},{page},{origin}\nfar: ld a,9\n ret\n"
                            f" mmu {origin},7,{origin}\n ld a,8\n ret\n" +
                            test(f"ld bc,{port}", f"ld a,{value}", "out (c),a", "call far",
                                 ".expect a == 9"), "--dialect", "sjasmplus")

    def test_a_test_survives_the_switching_of_its_own_page(self):
        source = " .machine rc2014-512\nswitch: out (7Bh),a\n ret\n"
        self.passes(source + test("ld a,40", "call switch", ".expect a == 40"))
        self.fails(source + test("ld a,4", "call switch"), "ROM was switched in")

    def test_the_z180_and_the_next_bring_their_cpus(self):
        self.passes(" .machine z180\n nop\n" + test(
            "ld a,7", "ld (8000h),a", "ld a,0F8h", "out0 (3Ah),a", "ld a,10h", "out0 (39h),a",
            ".expect peek(8000h) == 0", "xor a", "out0 (39h),a", ".expect peek(8000h) == 7"))
        self.passes(" .machine next\n .region pages, 0E000h, 2000h, banks=40\n"
                    " .section far, pages, bank=33\nfar: ld a,9\n ret\n" +
                    test("nextreg 57h,bank(far)", "call far", ".expect a == 9"))

    def test_a_bank_that_the_machine_lacks_is_an_error(self):
        self.fails(" .machine zx128\n .region pages, 0C000h, 4000h, banks=9\n"
                   " .section far, pages, bank=8\n nop\n" + test("nop"),
                   "main.asm:4:", "no place for bank 8")

    def test_the_machine_is_named_once_and_must_be_known(self):
        self.assert_error(" .machine zx81\n", "main.asm:1:11", "msx-konami")
        self.assert_error(" .machine sms\n .machine cpm\n", "main.asm:2:", "already")

    def test_display_stays_out_of_a_tap_stream(self):
        result = self.try_assemble(' nop\n display "ok 7"\n' + test("nop"), "--tap", status=0)
        self.assertEqual((result.stdout, result.stderr), ("TAP version 13\n1..1\nok 1 - t\n", "ok 7\n"))

    def test_the_console_is_fed_and_checked_and_a_warm_boot_returns(self):
        self.passes(ECHO + test('.feed console, "hi."', "call main", '.expectout console, "hi."',
                                ".expectout 0"))
        self.fails(ECHO + test('.feed console, "hi"', "call main"), "waits for a key")
        self.fails(ECHO + test('.feed console, "."', "call main", '.expectout console, "!"'),
                   "the output to the console differs")
        self.fails(ECHO + test("ld c,99", "call 5"), "BDOS function 99")

    def test_files_are_in_memory_and_last_for_one_test(self):
        self.write("keep.txt", "mine")
        def call(function):
            return f"ld c,{function}\n ld de,fcb\n call 5"
        source = ECHO + 'fcb: db 0,"KEEP    TXT"\n ds 24,0\n'
        self.passes(source + test(call(15), ".expect a == 0FFh", call(22), "ld a,42", "ld (80h),a",
                                  call(34), "xor a", "ld (80h),a", call(33),
                                  ".expect a == 0 && peek(80h) == 42") +
                    test(call(19), ".expect a == 0FFh"))
        self.assertEqual(self.read_text("keep.txt"), "mine")
