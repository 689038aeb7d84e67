"""Outputs that can be made, but can hardly be what was meant."""
import support


class OutputWarnings(support.TestCase):
    def warning(self, source, output, *arguments):
        result = self.try_assemble(source, *arguments, output=output, status=0)
        self.assertIn("[-Woutput]", result.stderr)
        return result.stderr

    def test_a_com_file_runs_at_100h(self):
        self.assertIn("main.asm:2:2: warning: 'a.COM' starts here, at 8000h",
                      self.warning(" org 8000h\n ret\n", "a.COM"))
        self.assertEqual(self.read("a.COM"), b"\xC9")
        for source in " org 100h\n ret\n", " phase 100h\n ret\n dephase\n":
            self.assertEqual(self.assemble(source, output="a.com"), b"\xC9")

    def test_raw_bytes_under_the_name_of_another_format(self):
        self.assertIn("'a.wav' gets raw bytes", self.warning(" ret\n", "a.wav"))
        self.assertEqual(self.assemble(" ret\n", "-f", "bin", output="a.wav"), b"\xC9")
        self.assertEqual(self.assemble(' db "RIFF"\n', output="a.wav"), b"RIFF")
        self.assertEqual(self.assemble(" ret\n", output="a.dat"), b"\xC9")

    def test_a_file_of_equates_may_be_assembled_for_its_symbols(self):
        self.assertIn("the output is empty", self.warning("n equ 1\n", "a.bin"))
        self.assertIn("only reserves space", self.warning(" ds 4\n", "a.bin"))
        self.assertEqual(self.assemble("n equ 1\n", "--symbols", "a.sym"), b"")

    def test_a_full_bank_and_variables_need_no_gap(self):
        source = " org 4000h\n ds 2000h,1\n org 8000h\n ret\n org 9000h\n ds 1\n"
        self.assertEqual(len(self.assemble(source, "--dialect", "sjasmplus")), 0x2002)
