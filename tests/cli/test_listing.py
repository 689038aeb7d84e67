"""The text listing. Bytes and T-states are those of Zilog's Z80 CPU User Manual."""
import random
import re

import support

# As zedasm(1) describes a row: line, two marks, address, then bytes that are one space apart.
ROW = re.compile(r"^[ \d]{5,}[ >+][ :T-] ([0-9A-F]{4})  ((?:[0-9A-F]{2} ?)+?)(?:  |$)", re.M)


class ListingCase(support.TestCase):
    def listing(self, source, *arguments, status=0):
        self.try_assemble(source, "-l", "main.lst", *arguments, status=status)
        return self.read_text("main.lst")

    def assert_rows(self, listing, *expected):
        """The rows must be there in this order, with any spacing."""
        rows = iter(" ".join(row.split()) for row in listing.splitlines())
        for row in expected:
            self.assertTrue(row in rows, f"{row!r} is missing or out of order in:\n{listing}")


class Source(ListingCase):
    def test_whole_layout(self):
        listing = self.listing("COUNT   equ  3\n"
                               "        org  8000h\n"
                               "start:  ld   b,COUNT  ; how often\n"
                               ".loop:  rlc  (ix+1)\n"
                               "        djnz .loop\n"
                               "        ret\n"
                               "\n"
                               "text:   db   'Hello, Z80'\n")
        self.assertEqual(listing, """\
 line   addr  bytes   T-states   total  source
=== main.asm
    1         =0003                     COUNT   equ  3
    2   8000                                    org  8000h
    3   8000  06 03          7       7  start:  ld   b,COUNT  ; how often
    4   8002  DD CB 01 06   23      23  .loop:  rlc  (ix+1)
    5   8006  10 FA       13/8   36/31          djnz .loop
    6   8008  C9            10      41          ret
    7
    8   8009  48 65 6C 6C 6F 2C 20 5A   text:   db   'Hello, Z80'
        8011  38 30

Memory map: 19 bytes used, 65517 free
range        bytes  state     from
0000-7FFF    32768  free
8000-8012       19  used      main.asm:3
8013-FFFF    32749  free

Routines
name                    kind  addr   bytes
start                   code  8000       9
text                    data  8009      10

Symbols
name                    kind  value    defined, then used
COUNT                   equ   0003     main.asm:1  3
start                   label 8000     main.asm:3  unused
start.loop              label 8002     main.asm:4  5
text                    label 8009     main.asm:8  unused
""")

    def test_every_byte_agrees_with_the_binary(self):
        rng = random.Random(5)
        statements = [lambda: "db " + ",".join(map(str, rng.randbytes(rng.randint(1, 30)))),
                      lambda: f"dw {rng.randrange(65536)},last",
                      lambda: f"ld (iy+{rng.randrange(128)}),{rng.randrange(256)}",
                      lambda: f"ds {rng.randint(1, 8)},{rng.randrange(256)}",
                      lambda: "call nz,last", lambda: "ldir", lambda: "nop"]
        lines = [" : ".join(rng.choice(statements)() for _ in range(rng.randint(1, 3)))
                 for _ in range(400)]
        listing = self.listing("".join(f" {line}\n" for line in lines) + "last: ret\n")
        listed = bytearray()
        for address, digits in ROW.findall(listing):
            self.assertEqual(int(address, 16), len(listed))
            listed += bytes.fromhex(digits)
        self.assertEqual(listed, self.read("main.bin"))

    def test_each_statement_of_a_line_has_a_row(self):
        self.assert_rows(self.listing(" nop : inc hl : db 5\n"),
                         "1 0000 00 4 4 nop : inc hl : db 5", "0001 23 6 10", "0002 05")

    def test_a_made_up_instruction_shows_the_real_ones(self):
        self.assert_rows(self.listing(" ld de,hl\n", "--dialect", "sjasmplus"),
                         "1 0000 54 4 4 ld de,hl", "0001 5D 4 8")

    def test_blocks_are_summarised(self):
        self.write("font.bin", bytes(768))
        self.assert_rows(self.listing(' incbin "font.bin"\n ds 300,0AAh\n org 8000h\n ds 2\n'),
                         '1 0000 (768 bytes) incbin "font.bin"', "2 0300 (300 x AA) ds 300,0AAh",
                         "4 8000 (2 reserved) ds 2")

    def test_values_of_equates_and_variables(self):
        self.assert_rows(self.listing("n defl 1\nn defl n+1\nx equ y\ny equ -2\n"),
                         "1 =0001 n defl 1", "2 =0002 n defl n+1", "3 =FFFFFFFE x equ y")

    def test_marks(self):
        self.write("part.inc", " halt\n")
        listing = self.listing("load macro n\n ld a,n\n endm\n load 7\n"
                               ' include "part.inc"\n if 0\n di\n endif\n')
        self.assert_rows(listing, "=== main.asm", "2 : ld a,n", "4 load 7",
                         "2+ 0000 3E 07 7 7 ld a,7", "=== part.inc", "1> 0002 76 4 11 halt",
                         "=== main.asm", "7 - di")

    def test_unlisted_lines_are_shown_only_with_a_diagnostic(self):
        listing = self.listing(" nolist\n halt\n jp lost\n list\n ret\n", status=1)
        self.assertNotIn("halt", listing)
        self.assert_in_order(["jp lost\n*** main.asm:3:5: error:", " ret\n"], listing)

    def test_control_characters_are_spelt_out(self):
        self.assertIn("nop ; <U+001B>[2J <E9>\n", self.listing(b" nop ; \x1b[2J \xe9\n"))

    def test_it_is_the_same_from_any_folder(self):
        listing = self.listing("start: jp start\n")
        self.write("other/main.asm", "start: jp start\n")
        self.zedasm("-l", "main.lst", "main.asm", cwd=self.folder / "other", status=0)
        self.assertEqual(self.read_text("other/main.lst"), listing)


class Failures(ListingCase):
    def test_diagnostics_follow_their_lines(self):
        listing = self.listing(" jp lost\n ld b,(5)\n ret\n", status=1)
        self.assert_in_order(["jp lost\n*** main.asm:1:5: error:", "ld b,(5)\n*** main.asm:2:",
                              "warning:", " ret\n", "*** 1 error, 1 warning\n"], listing)

    def test_symbols_without_a_value(self):
        self.assert_rows(self.listing("one equ two\ntwo equ one\n", status=1),
                         "1 one equ two", "one equ ? main.asm:1 2")

    def test_after_a_fatal_error(self):
        listing = self.listing(' nop\n org later\nhere: ret\n include "main.asm"\n', status=1)
        self.assert_rows(listing, "1 0000 00 4 4 nop", "3 C9 10 10 here: ret")
        self.assertIn("error:", listing)
        self.assertNotIn("Memory map", listing)


class Tables(ListingCase):
    def test_used_reserved_and_free_ranges(self):
        self.assert_rows(self.listing(" org 8000h\nram: ds 16\n org 100h\n nop\n org 0\n di\n"),
                         "Memory map: 2 bytes used, 16 reserved, 65518 free",
                         "0000-0000 1 used main.asm:6",
                         "0001-00FF 255 free", "0100-0100 1 used main.asm:4",
                         "0101-7FFF 32511 free", "8000-800F 16 reserved main.asm:2",
                         "8010-FFFF 32752 free", "ram space 8000 16")

    def test_bytes_that_overlap_count_once(self):
        self.assert_rows(self.listing("one: dw 1\ntwo: dw 2\n org 1\n db 9\n"),
                         "Memory map: 4 bytes used, 65532 free", "0000-0003 4 used main.asm:1",
                         "0001-0001 1 used main.asm:4", "0004-FFFF 65532 free")

    def test_a_routine_ends_at_a_label_or_an_origin(self):
        listing = self.listing("first:\nalias: nop\n.local: nop\nend_of_first:\n\n"
                               "second: ret\n org 100h\n nop\n")
        self.assertEqual(re.findall(r"^(\w+) +code +(\w+) +(\d+)$", listing, re.M),
                         [("first", "0000", "2"), ("second", "0002", "1")])

    def test_padding_is_no_part_of_a_routine(self):
        listing = self.listing("one: nop\n align 4\n.on: ret\n ds 16-$\ntwo: ret\n ds 3\n")
        self.assert_rows(listing, "one code 0000 2", "two code 0010 4")

    def test_phase_shows_both_addresses(self):
        listing = self.listing(" org 100h\n nop\n phase 0C000h\nfar: jp far\n dephase\n ret\n")
        self.assert_rows(listing, "line load addr bytes T-states total source",
                         "4 0101 C000 C3 00 C0 10 10 far: jp far", "6 0104 0104 C9 10 20 ret",
                         "0101-0103 3 used main.asm:4, runs at C000", "far code C000 3")

    def test_a_banked_image_goes_past_64_kb(self):
        listing = self.listing(" org 10000h\n phase 8000h\nbank4: ret\n dephase\n")
        self.assert_rows(listing, "3 10000 8000 C9 10 10 bank4: ret", "00000-0FFFF 65536 free",
                         "10000-10000 1 used main.asm:3, runs at 8000")

    def test_each_page_has_a_map(self):
        listing = self.listing(" device zxspectrum128\n page 1\n org 0C000h\none: ret\n"
                               " page 3\n org 0C000h\nthree: dw 0\n", "--dialect", "sjasmplus")
        self.assert_rows(listing, "4 1 C000 C9 10 10 one: ret",
                         "Memory map, page 1: 1 byte used, 16383 free",
                         "Memory map, page 3: 2 bytes used, 16382 free",
                         "C002-FFFF 16382 free", "one code C000 1 1", "three data C000 3 2")

    def test_a_cartridge_in_source_order_has_a_map_for_each_part(self):
        listing = self.listing(" org 4000h\n nop\n org 8000h\n dw 0\n org 8000h\n jp 0\n",
                               "--dialect", "sjasm")
        self.assert_rows(listing, "Memory map, main output, part 1: 3 bytes used, 65533 free",
                         "Memory map, main output, part 2: 3 bytes used, 65533 free",
                         "8000-8002 3 used main.asm:6")

    def test_each_output_has_a_map(self):
        self.write("two.asm", ' output "a.bin"\n org 0\n nop\n output "b.bin"\n org 0\n dw 0\n')
        self.zedasm("-l", "two.lst", "two.asm", status=0)
        self.assert_rows(self.read_text("two.lst"),
                         "Memory map, output a.bin: 1 byte used, 65535 free",
                         "Memory map, output b.bin: 2 bytes used, 65534 free")

    def test_uses_are_given_by_file_and_by_macro_call(self):
        self.write("part.inc", " db PORT,PORT\n")
        listing = self.listing("PORT equ 0FEh\nbeep macro\n out (PORT),a\n endm\n beep\n"
                               ' include "part.inc"\n beep\n db SIZE\n', "-DSIZE=2", "-DOTHER")
        self.assert_rows(listing, "PORT equ 00FE main.asm:1 5 part.inc:1 main.asm:7")
        self.assertRegex(listing, r"SIZE +\w+ +0002 .* main.asm:8\n")

    def test_a_line_of_a_loop_is_one_use(self):
        listing = self.listing("n equ 1\n rept 3\n db n\n dw n\n endr\n")
        self.assert_rows(listing, "n equ 0001 main.asm:1 3 4")

    def test_conditions_and_records_are_uses(self):
        listing = self.listing(" struct pt\nx byte\ny word\n ends\nF equ 1\n ifdef F\n pt\n endif\n")
        self.assert_rows(listing, "1 =0003 struct pt", "3 =0001 y word",
                         "F equ 0001 main.asm:5 6", "pt equ 0003 main.asm:1 7")

    def test_a_label_on_an_origin_names_no_routine_there(self):
        listing = self.listing("old: org 9000h\nnew: db 1,2\n")
        self.assert_rows(listing, "new data 9000 2")

    def test_a_long_list_of_uses_is_wrapped(self):
        listing = self.listing("K equ 1\n" + " db K\n" * 200)
        uses = listing.split("main.asm:1 ")[-1]
        self.assertEqual(uses.split(), [str(line) for line in range(2, 202)])
        self.assertLessEqual(max(map(len, listing.splitlines())), 100)


class Counts(ListingCase):
    SOURCE = ("wait: djnz wait\n ret\nnever: halt\n"
              ' .test "three turns"\n ld b,3\n call wait\n .expect b == 0\n .endtest\n')

    def test_runs_and_time_of_each_line_and_routine(self):
        self.assert_rows(self.listing(self.SOURCE, "--test"),
                         "1 0000 10 FE 13/8 13/8 3 34 wait: djnz wait", "2 0002 C9 10 18 1 10 ret",
                         "3 0003 76 4 4 ##### never: halt",
                         "The tests reached 2 of 3 instructions and spent 44 T-states there.",
                         "wait code 0000 3 3 44 2 of 2", "never code 0003 1 0 0 0 of 1")

    def test_the_code_of_a_test_is_marked_and_has_no_bytes(self):
        listing = self.listing(self.SOURCE)
        self.assert_rows(listing, "5 T 7 7 ld b,3", "6 T 17 24 call wait")
        self.assertNotIn("#####", listing)

    def test_a_failed_test_is_shown_in_place(self):
        listing = self.listing(self.SOURCE.replace("b == 0", "b == 1"), "--test", status=1)
        self.assert_in_order([".expect b == 1\n*** main.asm:7:", "error:"], listing)
