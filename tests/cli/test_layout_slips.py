"""Layouts that assemble, but that the machine would not run as they read."""
import support

HELLO = 'start: ld de,msg\n ld c,9\n jp 5\n dseg\nmsg: db 76h,"hi$"\n end start\n'


class Slips(support.TestCase):
    def messages(self, source, *arguments, output="main.bin", status=0):
        return self.try_assemble(source, *arguments, output=output, status=status).stderr


class ComFiles(Slips):
    def test_data_before_the_code_gets_advice_that_works(self):
        for source in HELLO, HELLO.replace(" end start\n", ""):
            for options in ("--origin", "100h"), ():
                self.assert_in_order(["main.asm:4:", "data comes first",
                                      "--origin 100h --origin dseg=0200h"],
                                     self.messages(source, "--link", *options, output="a.com"))
        self.assemble(HELLO, "--link", "--origin", "100h", "--origin", "dseg=0200h", output="a.com")
        self.assertEqual(self.zedrun("a.com", status=0).stdout, "vhi")

    def test_variables_before_the_code(self):
        text = self.messages(" ret\n dseg\n ds 9\n", "--link", "--origin", "100h", output="a.com")
        self.assertIn("dseg=", text)
        self.assertNotIn("ORG", text)

    def test_a_module_is_moved_by_an_option_and_not_by_org(self):
        self.assertIn("pass --origin 100h", self.messages(" ret\n", "--link", output="a.com"))

    def test_an_entry_point_needs_a_jump(self):
        self.assertIn("entry point is 0101h",
                      self.messages(" org 100h\n db 1\ngo: ret\n end go\n", output="a.com"))
        self.assemble(" org 100h\n jr go\n db 1\ngo: ret\n end go\n", output="a.com")

    def test_objects_need_an_entry_point(self):
        self.assemble(" ret\n", output="a.rel")
        self.assertIn("no module has an entry point",
                      self.zedasm("--link", "-o", "a.com", "a.rel", status=0).stderr)
        self.assemble(HELLO, output="a.rel")
        self.assertEqual(self.zedasm("--link", "-o", "a.com", "a.rel", status=0).stderr, "")
        self.assertEqual(self.zedrun("a.com", status=0).stdout, "vhi")


class Cartridges(Slips):
    CODE = " .region pg,8000h,4000h,banks=2\n .section m,fix\n jp f\n .section s,pg\nf: ret\n"

    def test_a_bank_that_is_not_its_page(self):
        source = " .region fix,0,8000h\n" + self.CODE
        for text in (self.messages(" .machine sms\n" + source),
                     self.messages(" .machine sms\n" + source, output="a.sms"),
                     self.messages(source, output="a.sms")):
            self.assertEqual(text.count("bank 1 of region 'pg' lands in page 2"), 1)
        self.assemble(source)
        self.assemble(" .machine sms\n .region fix,0,4000h\n .region two,4000h,4000h\n" + self.CODE)

    def test_a_bank_that_starts_inside_a_page(self):
        self.assertIn("lands 0100h bytes into page 0",
                      self.messages(" .machine msx-ascii16\n .region fix,4000h,100h\n" + self.CODE))

    def test_an_msx_without_a_name_may_have_either_size_of_page(self):
        self.assemble(' .region fix,4000h,2000h\n .region pg,6000h,2000h,banks=2\n .section m,fix\n'
                      ' db "AB"\n .section s,pg\n ret\n', output="a.mx1")

    def test_bytes_in_the_place_of_the_header_are_located(self):
        source = " .machine sms\n .region f,0,8000h\n .section s,f\n nop\n ds 7FF8h,1\n"
        self.assert_in_order(["main.asm:5:", "7FF0h", "section 's'"],
                             self.messages(source, output="a.sms", status=1))
        self.assemble(source.replace("7FF8h", "7F00h") +
                      ' .section h,f,at=7FF0h\n db "TMR SEGA"\n ds 8,0\n', output="a.sms")


class Spectrum128(Slips):
    PAGES = " .machine zx128\n .region pg,0C000h,4000h,banks=8\n"
    VARIABLE = " .region v,8000h,100h,ram\n .section vv,v\nvar: ds 1\n"

    def test_a_section_keeps_clear_of_variables_in_its_page(self):
        self.assemble(self.PAGES + self.VARIABLE + " .section x,pg,bank=2\nf: db 7\n"
                      " assert f == 0C001h\n")

    def test_one_that_is_pinned_on_them_gets_a_warning(self):
        source = self.PAGES + self.VARIABLE + " .section x,pg,bank=2,at=0C000h\n db 7\n"
        self.assert_in_order(["main.asm:7:", "same memory as 8000h", "page 2", "main.asm:5:"],
                             self.messages(source))

    def test_a_section_passes_over_the_page_of_the_fixed_code(self):
        self.assemble(" .machine zx128\n .region lo,8000h,4000h\n .region pg,0C000h,4000h,banks=7\n"
                      " .section x,pg\n ds 4000h,1\n .section y,pg\nf: ds 4000h,2\n"
                      " .section m,lo\n halt\n assert bank(f) == 3\n", output="a.sna")

    def test_a_misfit_names_what_else_is_in_the_page(self):
        self.assert_error(self.PAGES + self.VARIABLE + " .section x,pg,bank=2\n ds 4000h,1\n",
                          "1 byte too large", "section 'vv'")


class Advice(Slips):
    def test_origin_with_regions(self):
        source = " .region f,0,4\n .section s,f\nx: jp x\n"
        self.assertIn("--origin moves nothing", self.messages(source, "--origin", "1"))
        self.assert_bytes(source, "00 C3 01 00", "--origin", "s=1")

    def test_console_without_cpm(self):
        self.assert_error(' .test "t"\n .expectout console,"ab"\n .endtest\n', ".machine cpm")
        self.assertNotIn("cpm", self.assert_error(" call console\n").stderr)

    def test_a_macro_in_an_open_enumeration_is_no_early_call(self):
        result = self.assert_error(" .enum\none\nfar macro\n endm\n", ".endenum missing")
        self.assertNotIn("note", result.stderr)
