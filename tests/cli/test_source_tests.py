"""Tests inside a source: `.test`, `.expect`, `.feed` and `.expectout` under `zedasm --test`."""
import json

import support

PROGRAM = """\
        org $8000
double: add a,a
.done:  ret
cell:   dw $1234
"""


def source_of(*bodies, limit=""):
    """PROGRAM and a test for each body. In a body ` / ` parts lines; the first is line 6."""
    tests = "".join(f' .test "t{number}"{limit}\n {body}\n .endtest\n'
                    for number, body in enumerate(bodies, 1))
    return PROGRAM + tests.replace(" / ", "\n ")


class SourceTests(support.TestCase):
    def passes(self, *bodies, arguments=(), limit=""):
        result = self.try_assemble(source_of(*bodies, limit=limit), "--test", *arguments, status=0)
        self.assertIn(f"{len(bodies)} passed, 0 failed", result.stdout)

    def fails(self, body, *fragments, arguments=(), limit=""):
        return self.assert_error(source_of(body, limit=limit), *fragments,
                                 arguments=["--test", *arguments])


class Running(SourceTests):
    def test_a_test_is_no_part_of_the_output_and_runs_only_when_asked(self):
        self.assert_bytes(source_of("ld a,1 / .expect a == 2"), "87 C9 34 12")
        self.assert_bytes(source_of("ld a,1 / .expect a == 1"), "87 C9 34 12", "--test")

    def test_each_test_has_a_fresh_machine(self):
        body = (".expect dpeek(cell) == $1234 && hl == 0 && af == 0 && cycles == 0 && !iff1 / "
                "ld hl,7 / ld (cell),hl / scf / ei / .expect dpeek(cell) == 7")
        self.passes(body, body)

    def test_every_register(self):
        self.passes("ld bc,$0102 / ld de,$0304 / ld hl,$0506 / ld ix,$0708 / ld iy,$090A / "
                    "ld a,$0B / ld i,a / ld sp,$0C0D / im 2 / ei / "
                    ".expect b == 1 && c == 2 && d == 3 && e == 4 && h == 5 && l == 6 / "
                    ".expect ixh == 7 && ixl == 8 && iyh == 9 && iyl == 10 && a == 11 && i == 11 / "
                    ".expect bc == $0102 && de == $0304 && hl == $0506 && af == $0B00 / "
                    ".expect ix == $0708 && iy == $090A && sp == $0C0D && pc == $ / "
                    ".expect im == 2 && iff1 && iff2 && r == 14 / exx / ex af,af' / "
                    ".expect bc' == $0102 && de' == $0304 && hl' == $0506 && af' == $0B00")

    def test_every_flag(self):
        bits = {"sf": 128, "zf": 64, "hf": 16, "pf": 4, "nf": 2, "cf": 1}
        self.passes(*(f"ld bc,{bit} / push bc / pop af / "
                      f".expect {name} == 1 && {'+'.join(bits)} == 1 && f == {bit}"
                      for name, bit in bits.items()))

    def test_a_call_to_where_there_is_no_code(self):
        self.fails("call 5", "main.asm:6", "execution reached $0005, where the program has no code")
        self.passes("ld a,$C9 / ld (7),a / call 5")

    def test_directives_take_no_time(self):
        self.passes("ld a,2 / .expect cycles == 7 / .feed 1,1 / call double / "
                    ".expect cycles == 7+17+4+10")

    def test_thousands_of_tests(self):
        self.passes(*(f"ld hl,{n} / add hl,hl / done: .expect hl == {2 * n}" for n in range(5000)))

    def test_a_failure_leaves_the_old_output(self):
        self.write("main.asm", source_of(".expect 0"))
        self.write("old.bin", "old")
        self.zedasm("--test", "-o", "old.bin", "main.asm", status=1)
        self.assertEqual(self.read("old.bin"), b"old")

    def test_a_full_address_space_leaves_no_room(self):
        self.assert_error(' ds 65536,1\n .test "t"\n nop\n .endtest\n', "main.asm:2:", "no room",
                          arguments=["--test"])

    def test_a_call_into_the_program_never_passes_for_the_end_of_the_test(self):
        for origin in (0, 0x100, 0x8000, 0xFFFE):
            self.assert_error(f' org {origin}\nspin: jr spin\n .test "t",1000\n call spin\n'
                              ' .endtest\n', "limit", arguments=["--test"])


class Paths(SourceTests):
    """Which of the directives at one address act."""

    def test_a_check_in_a_loop_acts_every_time(self):
        self.fails("ld b,5 / again: .expect b != 2 / djnz again", "passed 3 times")

    def test_a_check_before_a_loop_acts_once(self):
        self.passes("ld b,3 / .expect b == 3 / again: djnz again",
                    "ld b,3 / call double / .expect b == 3 / .again: nop / djnz .again",
                    "ld b,3 / .expect b == 3 / 1: djnz 1b",
                    "ld b,3 / .expect b == 3 / djnz $",
                    "ld bc,3 / .expect bc == 3 / ldir")

    def test_a_check_between_two_loop_labels_belongs_to_the_outer(self):
        loops = "ld bc,$0203 / outer: .expect {} / inner: djnz inner / ld b,2 / dec c / jr nz,outer"
        self.passes(loops.format("b == 2"))
        self.fails(loops.format("c != 1"), "passed 2 times")

    def test_a_jump_finds_its_label_whatever_follows_it_on_the_line(self):
        self.fails("ld b,3 / outer: .expect b != 1 / inner: djnz outer : nop", "passed 2 times")

    def test_a_jump_over_nothing_but_a_check_skips_it(self):
        for jump in ("jr nz,skip", "jp nz,skip", "djnz skip"):
            with self.subTest(jump):
                loop = (f"ld c,3 / again: ld b,c / ld a,c / dec a / {jump} / .expect {{}} / "
                        "skip: dec c / jr nz,again")
                self.passes(loop.format("c == 1"))
                self.fails(loop.format("c != 1"), "c is 1")

    def test_a_check_that_is_never_reached_fails(self):
        for body in ("jr done / .expect 1 / nop / done:", "jr done / .expect 1 / done:",
                     "ld hl,done : jp (hl) / .expect 1 / done: .expect 1",
                     "jr done / .expectout 1,1 / done:"):
            with self.subTest(body):
                self.fails(body, "main.asm:7:", "never reached")

    def test_a_subroutine_of_the_test(self):
        self.passes("call inner / .expect a == 1 / jr done / inner: .expect a == 0 / inc a / ret / "
                    "done:")


class Ports(SourceTests):
    def test_input_comes_in_order_and_its_last_byte_repeats(self):
        read = "in a,(9) / .expect a == "
        self.passes(f'.feed 9,"ab" / .feed 9,-1 / {read}97 / {read}98 / {read}255 / {read}255 / '
                    f".feed 9,4 / {read}4")

    def test_a_full_address_goes_before_a_low_byte(self):
        self.passes(".feed $FE,1 / .feed $7FFE,2 / ld bc,$7FFE / in d,(c) / dec b / in e,(c) / "
                    ".expect d == 2 && e == 1")

    def test_reading_a_port_that_was_not_fed_fails(self):
        self.fails(".feed 1,0 / in a,(2)", "main.asm:7:", "port $02", ".feed $02")

    def test_output_is_what_was_written_since_the_last_check(self):
        self.passes("ld a,'x' / out (1),a / out (2),a / out (1),a / .expectout 1,\"xx\" / "
                    ".expectout 1 / inc a / out (1),a / .expectout 1,'y' / .expectout 2,'x'")

    def test_wrong_missing_and_surplus_output_fail(self):
        for expected, byte in (("'y',10", 1), ("'x',10,0", 3), ("'x'", 2)):
            self.fails(f"ld a,'x' / out (1),a / ld a,10 / out (1),a / .expectout 1,{expected}",
                       "main.asm:10:", f"differs at byte {byte}", 'but got  "x", $0A')

    def test_values_out_of_range_are_errors(self):
        self.fails(".feed 65536,0", "main.asm:6:", "error")
        self.fails(".feed 1,256", "main.asm:6:", "error")


class Failures(SourceTests):
    def test_a_failure_shows_the_place_the_values_and_the_way_there(self):
        result = self.fails("ld a,20 / call double / .expect a == peek(cell) - 10 && !cf",
                            'main.asm:8:10: error: test "t1" failed: ',
                            "expected a == peek(cell) - 10 && !cf", "a is 40 ($28)",
                            "peek(cell) - 10 is 42", "peek(cell) is 52", "cf is 0", "AF=2828",
                            "line 6", "ld a,", "line 7", "call double", "8000  double", "add a,a",
                            "8001  double.done", "ret")
        self.assertEqual(result.stdout, "FAILED t1\n1 test: 0 passed, 1 failed, in 38 T-states\n")

    def test_later_tests_still_run(self):
        result = self.assert_error(source_of(".expect 0", "nop", ".expect 0"), '"t1"', '"t3"',
                                   arguments=["--test"])
        self.assertIn("1 passed, 2 failed", result.stdout)

    def test_a_condition_without_a_value_fails(self):
        self.fails(".expect 1/a", "main.asm:6:", "by zero", "a is 0")

    def test_feeding_for_ever_is_stopped(self):
        self.fails(f'again: .feed 1,"{"x" * 100}" / jr again', "wait to be read from port $01")

    def test_a_runaway_stops_at_the_default_limit(self):
        self.fails("jr $", "main.asm:5:", "limit of 100000000 T-states", "--test-limit")

    def test_the_limit_is_exact_and_a_test_s_own_comes_first(self):
        self.passes("nop / nop", arguments=["--test-limit", 8])
        self.fails("nop / nop", "limit of 7 ", arguments=["--test-limit", 7])
        self.passes("nop / nop", limit=",8", arguments=["--test-limit", 7])
        self.fails("nop / nop", "limit of 7 ", limit=",7", arguments=["--test-limit", 8])

    def test_halt_and_a_stray_ret_are_named(self):
        self.fails("ei / halt", "main.asm:7:", "HALT")
        for ending in ("ret", "ret z", "jp double"):
            self.fails(f"xor a / {ending}", "main.asm:7:", "needs no RET")

    def test_a_slide_through_empty_memory_does_not_hide_its_cause(self):
        self.fails("call double-20 / .expect a == 1", "line 6", "nop  (20 times)", "add a,a")

    def test_overwritten_test_code_is_pointed_out(self):
        self.fails("ld (victim),a / victim: inc a / .expect a == 1", "was overwritten")

    def test_failures_are_diagnostics_like_any_other(self):
        result = self.fails(".expect a", arguments=["--diagnostics", "json", "-l", "main.lst"])
        self.assertEqual(json.loads(result.stderr)["line"], 6)
        self.assertIn('test "t1" failed', self.read_text("main.lst"))


class Reports(SourceTests):
    def test_tap(self):
        result = self.try_assemble(source_of("nop", ".expect a == '\"'"), "--test", "--tap",
                                   status=1)
        self.assertEqual(result.stdout.splitlines()[:10], [
            "TAP version 13", "1..2", "ok 1 - t1", "not ok 2 - t2", "  ---",
            "  message: \"expected a == '\\\"'\"", '  file: "main.asm"', "  line: 9", "  notes:",
            '    - "a is 0"'])
        self.assertTrue(result.stdout.endswith("\n  ...\n"))

    def test_a_name_can_steer_neither_a_harness_nor_a_terminal(self):
        source = ' .test "a # TODO\\nok\\x1B"\n .expect 0\n .endtest\n'
        self.assertIn("not ok 1 - a \\# TODO\\x0Aok\\x1B\n",
                      self.try_assemble(source, "--test", "--tap", status=1).stdout)
        self.assertIn("FAILED a # TODO\\x0Aok\\x1B\n",
                      self.try_assemble(source, "--test", status=1).stdout)

    def test_a_source_without_tests_says_so(self):
        self.assertIn("no tests", self.try_assemble(PROGRAM, "--test", status=0).stdout)
        self.assertIn("1..0 # SKIP", self.try_assemble(PROGRAM, "--test", "--tap", status=0).stdout)
