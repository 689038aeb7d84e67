"""--link and --origin on sources. Placement is as L80, z88dk's z80asm and sdldz80 give it."""
import support


class LinkCase(support.TestCase):
    def run_link(self, sources, *options, status):
        for name, source in sources.items():
            self.write(name, source)
        names = [name for name in sources if not name.endswith(".inc")]
        return self.zedasm("--link", *options, *names, "-o", "out.bin", status=status)

    def assert_linked(self, sources, expected, *options):
        self.assertEqual(self.run_link(sources, *options, status=0).stderr, "")
        self.assertEqual(self.read("out.bin").hex(" "), bytes.fromhex(expected).hex(" "))

    def assert_refused(self, sources, *fragments, options=()):
        self.assert_in_order(fragments, self.run_link(sources, *options, status=1).stderr)
        self.assertFalse(self.exists("out.bin"))


class Names(LinkCase):
    def test_symbols_macros_defines_and_structures_are_each_modules_own(self):
        def module(number):
            return (f"#define TEXT {number}\nemit macro\n db {number}\n endm\n"
                    f" struct pair\n ds {number}\n ends\nsize equ {number}\n"
                    "here: emit\n db TEXT, pair, size, here\n")
        self.assert_linked({"a.asm": module(1), "b.asm": module(2)},
                           "01 01 01 01 10  02 02 02 02 15", "--origin", "16")

    def test_nothing_that_a_module_sets_reaches_the_next(self):
        self.assert_linked({"a.asm": '#define FLAG\n .charmap "a",1\n db "a"\n .8080\n mvi a,1\n',
                            "b.asm": ' ifdef FLAG\n halt\n endif\n db "a"\n ld a,2\n'},
                           "01 3E 01 61 3E 02")

    def test_each_module_gets_the_definitions_and_its_own_copy_of_a_header(self):
        source = ' include once "h.inc"\n db base\n'
        self.assert_linked({"h.inc": "base equ N+1\n", "a.asm": source, "b.asm": source},
                           "05 05", "-DN=4")

    def test_any_expression_over_externals(self):
        self.assert_linked({"a.asm": " extern x, n\n db (x*n)>>4 ^ 1, x>n ? 7 : 8\n bit n,a\n"
                                     " ds n,9\n jr x\n",
                            "b.asm": " public n\nn equ 3\nx:: ret\n"},
                           "06 07 CB 5F 09 09 09 18 00 C9", "--origin", "0x20")

    def test_a_header_of_externals_suits_the_module_that_defines_them(self):
        self.assert_linked({"h.inc": " extern fn\n global g\n",
                            "a.asm": ' include "h.inc"\n public fn\nfn: dw g\n',
                            "b.asm": ' include "h.inc"\ng: dw fn\n'}, "02 00 00 00")

    def test_an_undefined_external_shows_its_use_its_declaration_and_a_private_namesake(self):
        self.assert_refused({"a.asm": " extern fn\n call fn\n", "b.asm": "fn: ret\n"},
                            "a.asm:2:7: error: undefined symbol 'fn': no module makes it public",
                            "a.asm:1:9: note: declared", "b.asm:1:1: note:", "not declared PUBLIC")

    def test_a_public_is_not_seen_without_extern(self):
        self.assert_refused({"a.asm": " call fn\n", "b.asm": "fn:: ret\n"},
                            "a.asm:1:7: error: undefined symbol 'fn'", "declare it EXTERN")

    def test_a_doubled_public_shows_both_places(self):
        self.assert_refused({"a.asm": "fn:: ret\n", "b.asm": " nop\nfn:: ret\n"},
                            "b.asm:2:1: error: 'fn' is public in two modules", "a.asm:1:1: note")

    def test_a_public_must_be_defined(self):
        self.assert_refused({"a.asm": " public fn\n nop\n"}, "a.asm:1:9: error", "does not define")

    def test_a_circle_through_two_modules_is_an_error(self):
        self.assert_refused({"a.asm": " global p, q\np equ q\n db p\n",
                             "b.asm": " global p, q\nq equ p\n"}, "circular definition")

    def test_a_size_cannot_wait_for_a_later_address(self):
        self.assert_refused({"a.asm": " extern e\n ds e\n", "b.asm": "e:: nop\n"},
                            "a.asm:2:", "not placed yet")

    def test_the_symbol_file_prefixes_private_names_and_can_be_included(self):
        self.assert_linked({"1st.asm": "go:: nop\nx: nop\n", "sub/1st.asm": "x: nop\n"},
                           "00 00 00", "-s", "all.sym")
        self.assert_bytes(' include "all.sym"\n db go, _1st.x, _1st_2.x\n', "00 01 02")

    def test_a_test_can_call_another_module(self):
        self.run_link({"a.asm": ' extern fn\n.test "f"\n call fn\n .expect a==7\n.endtest\n',
                       "b.asm": "fn:: ld a,7\n ret\n"}, "--test", status=0)

    def test_two_thousand_modules(self):
        count = 2000
        sources = {f"m{i}.asm": f" extern f{(i + 1) % count}\nf{i}:: dw f{(i + 1) % count}\n"
                   for i in range(count)}
        words = b"".join(((i + 1) % count * 2).to_bytes(2, "little") for i in range(count))
        self.assert_linked(sources, words.hex())


class Placement(LinkCase):
    def test_a_module_follows_the_origin_of_the_one_before(self):
        self.assert_linked({"a.asm": " org 8000h\n dw $\n", "b.asm": " dw $\n"}, "00 80 02 80")

    def test_origin_without_link_starts_the_one_program(self):
        self.assert_bytes(" dw $\n", "34 12", "--origin", "0x1234")
        self.assert_bytes(" org 5\n dw $\n", "05 00", "--origin", "0x1234")

    def test_align_pads_from_the_final_address(self):
        self.assert_linked({"a.asm": " db 1\n", "b.asm": " db 2\n align 4\n db $\n"},
                           "01 02 00 04", "--origin", "1")

    def test_modules_share_regions_and_continue_sections(self):
        header = " .region rom, 100h, 6\n"
        self.assert_linked({"a.asm": header + " .section one\n dw $\n .section two\n db 2\n",
                            "b.asm": header + " .section one\n dw $\n"}, "00 01 02 01 02 00")

    def test_origin_moves_a_section_or_a_module_by_name(self):
        self.assert_linked({"a.asm": " db $\n .section s\n db $\n", "b.asm": " db $\n"},
                           "00 00 02 00 00 05", "--origin", "b=2", "--origin", "s=5")

    def test_origin_of_an_unknown_name_is_an_error(self):
        self.assert_refused({"a.asm": " nop\n"}, "--origin names 'b'", options=["--origin", "b=2"])

    def test_a_wrong_origin_is_a_wrong_command_line(self):
        for origin in ["65536", "=1", "a=", "x"]:
            self.try_assemble(" nop\n", "--origin", origin, status=2)


class Microsoft(LinkCase):
    FIRST = " cseg\n dw v, c1, w##\n dseg\nv: db 1\n common /blk/\nc1: db 2\n ds 1\n"
    SECOND = " dw c2\n common /BLK/\n ds 1\nc2: db 3\n dseg\nw:: db 4\n"

    def test_commons_then_data_then_code_of_each_module(self):
        self.assert_linked({"a.mac": self.FIRST, "b.mac": self.SECOND},
                           "02 03 01 0202 0002 0902 04 0102", "--dialect", "m80", "--origin", "200h")

    def test_data_can_go_apart(self):
        self.assert_linked({"a.mac": self.FIRST, "b.mac": self.SECOND},
                           "0C02 0A02 0D02 0B02 0000 02 03 01 04", "--dialect", "m80",
                           "--origin", "200h", "--origin", "dseg=20Ah")

    def test_the_default_is_a_cpm_program(self):
        self.assert_linked({"a.mac": " dseg\n ds 2\n cseg\ngo: ret\n ds 1\n end go\n"},
                           "C3 05 01 00 00 C9 00", "--dialect", "m80")

    def test_org_counts_from_the_segment_and_code_keeps_above_aseg(self):
        self.assert_linked({"a.mac": " aseg\n org 100h\n db 1,2,3,4\n",
                            "b.mac": " org 2\n dw $\n org $+1\n db 5\n"},
                           "01 02 03 04 00 00 06 01 00 05", "--dialect", "m80")

    def test_the_modules_of_rmac_are_placed_alike(self):
        self.assert_linked({"a.asm": " extrn far\n org 1\n jmp far\n",
                            "b.asm": " public far\nfar: ret\n"},
                           "00 C3 04 02 C9", "--dialect", "dri", "--origin", "200h")

    def test_names_that_agree_in_six_characters_link_with_a_warning(self):
        result = self.run_link({"a.mac": " dw printstring##\n", "b.mac": "printstr:: ret\n"},
                               "--dialect", "m80", "--origin", "0", status=0)
        self.assertIn("only six characters", result.stderr)
        self.assertEqual(self.read("out.bin"), b"\x02\x00\xC9")


class Z88dk(LinkCase):
    def test_sections_are_joined_and_have_their_bounds(self):
        self.assert_linked({"a.asm": " EXTERN __data_head, __data_size, __code_tail, __tail\n"
                                     " SECTION code\n db __data_head, __data_size\n"
                                     " SECTION data\n ALIGN 8\n db __code_tail\n",
                            "b.asm": " EXTERN __size\n SECTION data\n db __size\n"
                                     " SECTION code\n db 9\n"},
                           "18 02 09 00 00 00 00 00 18 0A", "--dialect", "z88dk", "--origin", "16")

    ROM = " org 0\n SECTION code\n ld hl,count\n"

    def test_variables_with_an_origin_get_a_file_of_their_own(self):
        for name, first, contents in [("ram", " defs 2", "00 00 00"), ("SYS_BSS", " dw 1", "01 00 00")]:
            with self.subTest(name):
                variables = f" SECTION {name}\n org $C000\n{first}\n SECTION more\ncount: defs 1\n"
                self.assert_linked({"a.asm": self.ROM + variables}, "21 02 C0", "--dialect", "z88dk")
                self.assertEqual(self.read(f"out_{name}.bin"), bytes.fromhex(contents))

    def test_hex_leaves_the_variables_out(self):
        self.write("a.asm", self.ROM + " SECTION bss\n org $C000\ncount: defs 1\n")
        self.zedasm("--dialect", "z88dk", "--link", "a.asm", "-o", "out.hex")
        self.assertEqual(self.read("out.hex").split(), [b":030000002100C01C", b":00000001FF"])
        self.assertFalse(self.exists("out_bss.hex"))

    def test_data_with_an_origin_stay_in_the_output_with_a_warning(self):
        run = self.run_link({"a.asm": self.ROM + " SECTION table\n org 5\ncount: db 7\n"},
                            "--dialect", "z88dk", status=0)
        self.assertIn("a.asm:5:2: warning: z88dk would start another file", run.stderr)
        self.assertEqual(self.read("out.bin").hex(" "), "21 05 00 00 00 07")

    def test_a_counter_of_defl_may_count_far(self):
        self.assert_linked({"a.asm": "one equ 1\nn defl 0\nm defl (0)\n rept 20000\nn defl n+one\n"
                                     "m defl (m+1)\n endr\n dw n, m\n"}, "20 4E 20 4E", "--dialect", "z88dk")

    def test_a_section_has_one_origin(self):
        self.assert_refused({"a.asm": " SECTION s\n org 1\n", "b.asm": " SECTION s\n org 2\n"},
                            "b.asm:2:2: error", "a.asm:2:2: note", options=["--dialect", "z88dk"])

    def test_extern_exports_what_the_module_defines(self):
        self.assert_linked({"a.asm": " EXTERN fn\n dw fn\n", "b.asm": " EXTERN fn\nfn: ret\n"},
                           "02 00 C9", "--dialect", "z88dk")


class FreeMemory(LinkCase):
    SOURCE = " public $memry\n cseg\n db 1,2,3\n dseg\n db 9\n$memry: {}\n ds 1\n"

    def test_memry_gets_the_end_of_the_program(self):
        for word in ["dw 0", "ds 2"]:
            with self.subTest(word):
                self.assert_linked({"a.mac": self.SOURCE.format(word)}, "09 07 02 00 01 02 03",
                                   "--dialect", "m80", "--origin", "200h")

    def test_memry_gets_the_end_of_data_that_are_apart(self):
        self.assert_linked({"a.mac": self.SOURCE.format("dw 0")}, "09 04 02 00 00 01 02 03",
                           "--dialect", "m80", "--origin", "205h", "--origin", "dseg=200h")


class Sdas(LinkCase):
    def test_areas_are_joined_and_undefined_names_are_external(self):
        self.assert_linked({"a.s": " .area _DATA\n .db 1\n .area _CODE\n"
                                   " .db <v, s__DATA, l__DATA, k\n",
                            "b.s": "k == 7\n .area _DATA\nv:: .db 2\n .area _CODE\n ret\n"},
                           "17 16 02 07 C9 00 01 02", "--dialect", "sdas", "--origin", "16",
                           "--origin", "_DATA=0x16")

    def test_an_absolute_area_moves_nothing_and_overlaid_parts_share_a_start(self):
        self.assert_linked({"a.s": " .area H (ABS)\n .org 4\n .db x, y, l_V\n"
                                   " .area V (OVR)\nx: .ds 1\n",
                            "b.s": " nop\n .area V (OVR)\ny:: .ds 2\n"},
                           "00 00 00 00 01 01 02", "--dialect", "sdas")
