"""The files that sjasmplus's own directives read and write. sjasmplus 1.23.1 gave these bytes."""
import hashlib

import support

DIALECT = ("--dialect", "sjasmplus")


class Files(support.TestCase):
    def build(self, source):
        return self.assemble(source, *DIALECT)

    def test_export_writes_the_final_values_afresh(self):
        self.write("main.exp", "from an earlier run\n")
        self.build(" org 8000h\n export later\n nop\nlater: nop\nminus equ -2\n export minus\n")
        self.assertEqual(self.read_text("main.exp"),
                         "later: EQU 0x00008001\nminus: EQU 0xFFFFFFFE\n")

    def test_export_of_an_undefined_name_is_an_error(self):
        self.assert_error(" export nothing\n", "main.asm:1:9: error", arguments=DIALECT)
        self.assertFalse(self.exists("main.exp"))

    def test_output_without_a_name(self):
        self.write("game.asm", " output\n db 7\n")
        self.zedasm(*DIALECT, "game.asm", status=0)
        self.assertEqual(self.read("game.out"), b"\x07")

    def test_tapout_copies_bytes_in_source_order(self):
        self.build(' emptytap "t.tap"\n tapout "t.tap",0\n org 9\n db 1\n org 2\n db 6\n tapend\n'
                   ' nop\n tapout "t.tap"\n db 3\n')
        self.assertEqual(self.read("t.tap").hex(" "), "04 00 00 01 06 07 03 00 ff 03 fc")

    def test_hexout(self):
        self.build(' hexout "h.hex"\n org 200h\n db 1\n org 100h\n db 2\n hexend 100h\n nop\n')
        self.assertEqual(self.read_text("h.hex").split(),
                         [":0102000001FC", ":0101000002FC", ":0400000300000100F8", ":00000001FF"])

    def test_an_end_without_its_start(self):
        self.assert_error(" tapend\n hexend\n", "no matching TAPOUT", "no matching HEXOUT",
                          arguments=DIALECT)

    def test_trdos_files_are_saved_and_read_back(self):
        self.build(' device zxspectrum48\n org 8000h\n db 1,2,3,4\n savehob "a.hob","part.C",8000h,3\n'
                   ' emptytrd "a.trd"\n savetrd "a.trd","one.C",8000h,2\n'
                   ' savetrd "a.trd","two.C",8001h,3\n')
        self.assertEqual(self.read("a.hob")[:21].hex(), "706172742020202043008003000001670101020304")
        self.assertEqual(len(self.read("a.hob")), 17 + 256)
        self.assert_bytes(' inchob "a.hob"\n inchob "a.hob",1,1\n inctrd "a.trd","two.C",1\n',
                          "01 02 03 02 03 04", *DIALECT)
        self.assert_error(' inctrd "a.trd","three.C"\n', "has no file 'three.C'", arguments=DIALECT)

    def test_a_replaced_file_leaves_its_bytes_in_the_last_sector(self):
        self.build(' device zxspectrum48\n org 8000h\n db 1,2,3,4\n emptytrd "a.trd"\n'
                   ' savetrd "a.trd","one.C",8000h,4\n savetrd "a.trd",|"one.C",8003h,1\n')
        self.assertEqual(self.read("a.trd")[4096:4101].hex(" "), "04 02 03 04 00")

    def test_the_names_of_the_files_are_strings(self):
        self.write("part.inc", " db __FILE__, 0, __BASE_FILE__\n")
        self.assert_bytes(' include "part.inc"\n', b"part.inc\0main.asm".hex(" "), *DIALECT)

    def test_a_short_file_is_no_hobeta_file_or_disk(self):
        self.write("short", b"\xFF" * 20)
        self.assert_error(' inchob "short"\n inctrd "short","a.C"\n', "is no Hobeta file",
                          "has no file", arguments=DIALECT)

    def test_cpc_tape(self):
        self.build(' device amstradcpc464\n org 4000h\n ds 2100,7\n savecdt empty "a.cdt"\n'
                   ' savecdt code "a.cdt","game",4000h,2100,4001h\n'
                   ' savecdt basic "a.cdt","b",4000h,3\n savecdt headless "a.cdt",4000h,3,9,1\n')
        self.assertEqual(hashlib.sha1(self.read("a.cdt")).hexdigest(),
                         "cc5fb3868dc49a77d9c6c04ea8d8d7f85946feae")


class StrayNuls(support.TestCase):
    def test_they_are_passed_over_in_a_cpm_source(self):
        self.assert_bytes(b" db 1 ; a line as CP/M left it\r\n\0\0 db 2 ;\0\r\n db\0 3\r\n",
                          "01 02 03", "--dialect", "m80")

    def test_one_in_a_string_may_be_meant(self):
        self.assert_error(b" db 'a\0'\r\n nop\r\n", "NUL bytes", arguments=("--dialect", "m80"))
