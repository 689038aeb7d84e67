"""--sld, against the definition of format version 1 in the sjasmplus manual."""
import support


class Sld(support.TestCase):
    def records(self, source, types, *arguments):
        self.assemble(source, "--sld", "main.sld", *arguments)
        lines = self.read_text("main.sld").splitlines()
        self.assertEqual(lines[0], "|SLD.data.version|1")
        return [line for line in lines if not line.startswith("|") and line.split("|")[6] in types]

    def test_without_a_device_memory_is_one_page(self):
        self.assertEqual(self.records(" org 100h\nstart: nop : ret\n db 0\n", "ZLT"), [
            "main.asm|1||0|-1|-1|Z|pages.size:65536,pages.count:32,slots.count:1,slots.adr:0",
            "main.asm|2||0|0|256|L|,start,",
            "main.asm|2||0|0|256|T|",
            "main.asm|2||0|0|257|T|"])

    def test_a_control_character_in_a_comment_is_spelt_out(self):
        self.assertIn("; ASSERTION <U+001B>[2J", self.records(" nop ; ASSERTION \x1b[2J\n", "K")[0])

    def test_pages_of_a_device(self):
        source = (" device zxspectrum128\n org $8000\n nop\n page 3\n org $C000\npaged: ret\n"
                  " disp $4000\nmoved: ret\n ent\n")
        self.assertEqual(self.records(source, "ZLT", "--dialect", "sjasmplus"), [
            "main.asm|1||0|-1|-1|Z|pages.size:16384,pages.count:8,slots.count:4,"
            "slots.adr:0,16384,32768,49152",
            "main.asm|3||0|2|32768|T|",
            "main.asm|6||0|3|49152|L|,paged,", "main.asm|6||0|3|49152|T|",
            "main.asm|8||0|5|16384|L|,moved,", "main.asm|8||0|5|16384|T|"])

    def test_names_and_traits(self):
        source = "K equ -2\nv = 1\n module gfx\nplot: db K\n.next: jr .next\n endmodule\n"
        self.assertEqual(self.records(source, "LFD"), [
            "main.asm|1||0|-1|-2|D|K", "main.asm|1||0|-1|-2|L|,K,,+equ,+used",
            "main.asm|3||0|-1|-1|L|gfx,,,+module",
            "main.asm|4||0|0|0|F|gfx.plot", "main.asm|4||0|0|0|L|gfx,plot,",
            "main.asm|5||0|0|1|F|gfx.plot.next", "main.asm|5||0|0|1|L|gfx,plot,next,+local,+used",
            "main.asm|6||0|-1|-1|L|gfx,,,+endmod"])

    def test_the_module_stays_in_force_around_global_and_dotted_labels(self):
        source = " module a\n module b\n@top: nop\nx.y: nop\n endmodule\nz: nop\n endmodule\nu.v: nop\n"
        records = self.records(source, "L", "--dialect", "sjasmplus")
        self.assertEqual([record.split("|")[7] for record in records], [
            "a,,,+module", "a.b,,,+module", ",top,", "a.b,,,+module", "a.b,x.y,", "a.b,,,+endmod",
            "a,z,", "a,,,+endmod", ",u.v,"])

    def test_a_comment_belongs_to_the_last_statement_of_its_line(self):
        self.assertEqual(self.records(" ld a,1 : ld b,2 : ret ; ASSERTION A == 1\n", "K"),
                         ["main.asm|1||0|0|4|K|; ASSERTION A == 1"])

    def test_an_instruction_of_a_macro_has_two_places(self):
        self.write("macros.inc", " macro inner\n halt\n endm\n di\n")
        source = (' include "macros.inc"\n macro outer\n inner\n ei\n endm\n outer\n'
                  " rept 2\n nop\n endr\n")
        self.assertEqual(self.records(source, "T"), [
            "macros.inc|4||0|0|0|T|", "main.asm|6|macros.inc|2|0|1|T|", "main.asm|6||4|0|2|T|",
            "main.asm|8||0|0|3|T|", "main.asm|8||0|0|4|T|"])

    def test_comments_with_the_keywords_of_sldopt(self):
        source = (" sldopt comment WATCH, Log\n db '; Log' ; log\n nop ; Log it\n ; WATCH\n"
                  " ret ; WPMEM\n if 0\n ; Log\n endif\n")
        self.assertEqual(self.records(source, "K", "--dialect", "sjasmplus"),
                         ["main.asm|3||0|0|5|K|; Log it", "main.asm|4||0|0|6|K|; WATCH"])
        self.assertIn("\n||K|KEYWORDS|WATCH,Log\n", self.read_text("main.sld"))

    def test_without_sldopt_the_keywords_are_those_of_dezog(self):
        self.assertEqual(self.records(" nop\nflag: db 0 ; WPMEM\n", "K"),
                         ["main.asm|2||0|0|1|K|; WPMEM"])
        self.assertIn("\n||K|KEYWORDS|WPMEM,LOGPOINT,ASSERTION\n", self.read_text("main.sld"))

    def test_tests_are_left_out(self):
        source = ' ret\n .test "t"\nhere: nop ; WPMEM\n .expect 1\n .endtest\n'
        self.assertEqual(self.records(source, "LTK"), ["main.asm|1||0|0|0|T|"])

    def test_it_is_not_written_after_an_error(self):
        self.assert_error(" jp lost\n", "error", arguments=("--sld", "main.sld"))
        self.assertFalse(self.exists("main.sld"))
