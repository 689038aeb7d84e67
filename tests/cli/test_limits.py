"""Endless and enormous sources end in one error that names the limit, and large ones just work.

Nothing is timed, but each run has only 1 GB of address space.
"""
import os
import random
import resource

import support

MEGABYTE = 1024 * 1024
MANY = 200_000


def limit_memory():
    if not support.SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (1024 * MEGABYTE, 1024 * MEGABYTE))


def numbered(template, count):
    return "".join(template.format(this=index, next=index + 1) for index in range(count))


def in_huge_loops(body):
    return " rept 65535\n" * 3 + body + " endr\n" * 3


class LimitTest(support.TestCase):
    def assert_one_error(self, source, *fragments, arguments=()):
        result = self.try_assemble(source, *arguments, status=1, preexec_fn=limit_memory)
        self.assert_in_order(["main.asm:", "error: ", *fragments], result.stderr)
        self.assertEqual(len(support.DIAGNOSTIC.findall(result.stderr)), 1, result.stderr)
        self.assertLess(len(result.stderr), 4000)
        self.assertFalse(self.exists("main.bin"))

    def assert_stops(self, source, *fragments):
        """With a listing too, which keeps every line."""
        self.assert_one_error(source, *fragments)
        self.assert_one_error(source, *fragments, arguments=["-l", os.devnull])


class Depth(LimitTest):
    def test_a_file_that_includes_itself(self):
        self.assert_stops(' include "main.asm"\n' * 2, "includes are nested deeper", "limit")

    def test_a_macro_that_calls_itself(self):
        self.assert_stops("again macro\n again\n again\n endm\n again\n", "nested deeper", "limit")

    def test_expressions(self):
        for expression in ["(" * MANY, "(" * MANY + "1" + ")" * MANY, "-" * MANY + "1",
                           "not " * MANY + "1", "later+" * 100_000 + "1"]:
            with self.subTest(expression=expression[:12]):
                self.assert_stops(f" ld a,{expression}\nlater equ 0\n", "nested deeper", "limit")

    def test_the_values_of_a_structure(self):
        self.assert_stops(" struct one\nx byte\n ends\n one " + "{" * MANY, "nested", "limit")

    def test_scopes(self):
        self.assert_stops(" module inner\n" * MANY, "scopes are nested deeper", "limit")

    def test_definitions(self):
        self.assert_stops(numbered("#define d{this} d{next}\n", 5000) + " db d0\n", "limit")


class Work(LimitTest):
    def test_a_macro_whose_argument_doubles(self):
        self.assert_stops("grow macro x\n grow x+x\n endm\n grow 1\n", "line", "limit")

    def test_definitions_that_double(self):
        chain = numbered("#define d{this} d{next}+d{next}\n", 60)
        self.assert_stops(chain + " db d0\n", "limit")
        self.assert_one_error("#define two(x) x+x\n db " + "two(" * 60 + "1" + ")" * 60, "limit")

    def test_nested_huge_loops(self):
        self.assert_stops(in_huge_loops(" nop\n"), "limit")
        self.assert_one_error(in_huge_loops(""), "limit")

    def test_the_dialect_check_shares_the_limit_of_work(self):
        source = "#define N 1\n .db N+1*2\n .rept 40000\nx" + "y" * 1000 + " = 1\n .endr\n"
        result = self.try_assemble(source, status=0)
        self.assertIn("looks written for tasm, and is too large to be compared", result.stderr)

    def test_a_huge_comment_in_a_listed_loop(self):
        self.assert_one_error(f" rept 60000\n nop ; {'x' * MANY}\n endr\n", "limit",
                              arguments=["-l", os.devnull])

    def test_searches_of_a_huge_character_map(self):
        entries = numbered(' .charmap "101{this}",1\n', 20000)
        self.assert_one_error(entries + f' dd strlen("{"10" * MANY}")\n', "limit")

    def test_an_endless_while(self):
        self.assert_one_error(" while 1\n endw\n", "limit")

    def test_macros_that_each_call_the_next_twice(self):
        tree = numbered("m{this} macro\n m{next}\n m{next}\n endm\n", 60)
        self.assert_one_error(tree + "m60 macro\n endm\n m0\n", "limit")

    def test_structures_that_each_hold_the_last_twice(self):
        tree = numbered(" struct s{next}\nleft s{this}\nright s{this}\n ends\n", 60)
        self.assert_one_error(" struct s0\n ends\n" + tree, "limit")


class Size(LimitTest):
    def test_a_line(self):
        self.assert_stops(" db " + "1," * MEGABYTE + "1\n", "line", "limit")

    def test_a_file(self):
        os.truncate(self.write("huge", ""), 1024 * MEGABYTE)
        for directive in ["include", "incbin"]:
            self.assert_stops(f' {directive} "huge"\n', "larger than the limit")

    def test_files_without_an_end(self):
        os.mkfifo(self.folder / "pipe")
        for line in [' incbin "/dev/zero"', ' include "/dev/zero"', ' incbin "pipe"']:
            with self.subTest(line=line):
                self.assert_stops(line, "not a regular file")
        result = self.zedasm("-o", "main.bin", "/dev/zero", status=1, preexec_fn=limit_memory)
        self.assertIn("larger than the limit", result.stderr)

    def test_an_image(self):
        self.write("data.bin", bytes(60000))
        for source in [" ds 7FFFFFFFh,1\n", " nop\n align 40000000h\n",
                       in_huge_loops(" org 0\n ds 65535,1\n"),
                       in_huge_loops(' org 0\n incbin "data.bin"\n')]:
            with self.subTest(source=source):
                self.assert_stops(source, "larger than the limit")

    def test_outputs_that_are_padded(self):
        self.assert_stops(numbered(' output "{this}.bin"\n size 30000000\n nop\n', 60), "limit")

    def test_outputs_with_huge_gaps(self):
        outputs = numbered(' output "{this}.bin"\n fpos 30000000\n nop\n', 60)
        self.assert_one_error(outputs, "limit", arguments=["--dialect", "sjasmplus"])

    def test_the_number_of_saved_files(self):
        self.assert_stops(" device zxspectrum48\n" + in_huge_loops(' savebin "x",0,1\n'), "limit")

    def test_a_binary_given_as_source(self):
        noise = random.Random(1).randbytes(50000)
        for content in [support.ZEDRUN.read_bytes(), noise, noise.replace(b"\0", b"")]:
            self.assert_stops(content, "binary file")

    def test_a_source_cannot_run_a_command(self):
        self.assert_error(' shellexec "touch ran"\n', "main.asm:1:2: error")
        self.assertFalse(self.exists("ran"))


class DebugData(LimitTest):
    SLD = ["--dialect", "sjasmplus", "--sld", "main.sld"]

    def test_a_huge_name_in_every_record(self):
        source = f" module {'m' * MANY}\n" + numbered("@g{this}: nop\n", 1000) + " endmodule\n"
        self.assert_one_error(source, "SLD file", "limit", arguments=self.SLD)
        self.assertFalse(self.exists("main.sld"))

    def test_a_huge_keyword_that_nearly_matches_everywhere(self):
        source = f" sldopt comment {'k' * MANY}x\n nop ; {'k' * 2 * MANY}\n"
        self.assert_one_error(source, "keywords", "limit", arguments=self.SLD)


class SourceTests(LimitTest):
    EMPTY = ' .test "t{this}"\n .endtest\n'
    # The work of the long branch is counted, but the test need not wait for it.
    ENDLESS = ' .test "t{this}"\nagain: .expect a==0 || ' + "a+" * 1000 + "a\n jr again\n .endtest\n"

    def test_directives_in_an_endless_loop(self):
        self.assert_one_error(" nop\n" + numbered(self.ENDLESS, 1), "directives reached the limit",
                              arguments=["--test"])

    def test_many_that_never_end(self):
        source = " nop\n" + numbered(self.ENDLESS, 10)
        result = self.try_assemble(source, "--test", status=1)
        self.assertIn("10 tests: 0 passed, 4 failed, 6 not run", result.stdout)
        self.assert_in_order(["main.asm:18:", "not run"], result.stderr)
        self.assertIn("\nBail out!", self.try_assemble(source, "--tap", status=1).stdout)

    def test_too_many_for_the_memory_of_the_machine(self):
        source = " .machine next\n org 8000h\n ret\n" + numbered(self.EMPTY, 5000)
        self.assert_one_error(source, "more tests than the limit", arguments=["--test"])

    def test_many_on_a_plain_machine(self):
        result = self.try_assemble(" ret\n" + numbered(self.EMPTY, 50000), "--test", status=0)
        self.assertIn("50000 passed", result.stdout)


class LargeButFinite(LimitTest):
    def test_a_forward_chain_of_equates(self):
        chain = numbered("e{this} equ e{next}+1\n", MANY) + f"e{MANY} equ 0\n"
        self.assert_bytes(" dd e0\n" + chain, MANY.to_bytes(4, "little"))
        self.assert_bytes(f" org e0-{MANY}+256\n dw $\n" + chain, "00 01")

    def test_a_chain_that_is_a_circle_or_has_no_end(self):
        chain = numbered("e{this} equ e{next}+1\n", MANY)
        self.assert_one_error(chain + f"e{MANY} equ e0\n", "circular definition: e0 -> e1")
        self.assert_one_error(chain, f"undefined symbol 'e{MANY}'")

    def test_equates_that_each_use_the_next_twice(self):
        chain = numbered("e{this} equ e{next}|e{next}\n", 100)
        self.assert_bytes(" db e0\n" + chain + "e100 equ 5\n", "05")

    def test_a_variable_that_waits_for_a_later_symbol(self):
        self.assert_bytes("v = later\n" + "v = v|v\n" * 50000 + " db v\nlater equ 5\n", "05")

    def test_many_sizes_that_refer_forward(self):
        self.assert_bytes(" ds later,7\n" * 50000 + " dw $\nlater equ 1\n", "07" * 50000 + "50C3")

    def test_deep_conditions(self):
        self.assert_bytes(" if 1\n" * MANY + " halt\n" + " endif\n" * MANY, "76")

    def test_a_long_name(self):
        name = "n" * MANY
        self.assert_bytes(f" db {name}\n{name} equ 5\n", "05")
        self.assert_one_error(f" db {name}x\n{name} equ 5\n", "undefined symbol")


class WorkInOneStep(LimitTest):
    """A limit must also stop a single line, or the linker, that would take minutes."""

    LONG = "n" * 400_000
    ROM = (".memorymap\ndefaultslot 0\nslot 0 0 $4000\n.endme\n.rombanksize $4000\n.rombanks 2\n"
           ".bank 0\n")

    def assert_limited(self, dialect, source):
        with self.subTest(dialect=dialect, source=source[-40:]):
            self.assert_one_error(source, "limit", arguments=["--dialect", dialect])

    def test_names_under_a_long_name(self):
        self.assert_limited("zedasm", f"{self.LONG}:\n db " + ".a," * 100_000 + "0\n")
        self.assert_limited("zedasm", " struct s\n" + numbered("m{this} db 0\n", 60000) +
                            f" ends\n{self.LONG} s\n")
        self.assert_limited("wla", f"{self.ROM}{self.LONG}:\n.db " + "@a," * 100_000 + "0\n")
        self.assert_limited("wla", self.ROM + ".struct s\n" + numbered("m{this} db\n", 10000) +
                            f".endst\n.dstruct {self.LONG} s 1\n")

    def test_many_statements_in_a_line(self):
        self.assert_limited("rasm", " nop 65535:" * 10000 + "\n")
        for dialect in "zasm", "wla", "pyz80":
            self.assert_limited(dialect, numbered("a{this}:", 100_000) + "\n")

    def test_a_line_that_is_rewritten_again_and_again(self):
        self.assert_limited("zasm", " db " + "{1}," * 100_000 + "0\n")
        self.assert_limited("rasm", " db 1\\\n" + ",1\\\n" * MANY + "\n")

    def test_a_search_for_each_token(self):
        self.assert_limited("spasm", "#macro m(a)\n .db " + "a," * MANY + "0\n#endmacro\n m(1)\n")
        self.assert_limited("spasm", " .db " + "+" * 900_000 + "1\n")
        self.assert_limited("pyz80", " db " + "{" * 400_000 + "\n")
        self.assert_limited("rasm", " struct s\n" + numbered("m{this} db 0\n", 60000) +
                            " endstruct\n dw " + "{sizeof}s.m59999," * 50000 + "0\n")

    def test_tables_of_relocations(self):
        self.assert_limited("sjasmplus", " relocate_start\na: dup 20000\n dw a\n edup\n"
                            " relocate_end\n dup 800\n org 0\n relocate_table\n edup\n")

    def test_a_statement_that_takes_far_more_memory_than_the_limit(self):
        # The ORG checks each of the ranges.
        self.assert_stops(" .dialect rasm\n repeat 14\n repeat 50000\n protect 1,2\n rend\n rend\n"
                          " org 0\n", "more memory than the limit", "org 0")

    def test_sections_that_all_overlap(self):
        source = self.ROM + ".rept 60000\n.org 0\n.db 1\n.endr\n" * 2
        self.assert_one_error(source, "limit", arguments=["--dialect", "wla", "-Wno-overlap"])

    def test_many_appended_sections(self):
        parts = numbered('.section "b{this}" appendto "a"\n.ends\n', 50000)
        source = (f'{self.ROM}.section "a"\n.db 1\n.ends\n{parts}'
                  '.section "c" appendto "a"\n.db 2\n.ends\n')
        self.assertEqual(self.assemble(source, "--dialect", "wla")[:3], b"\1\2\0")

    def test_a_long_comment(self):
        self.assert_bytes("#comment\n" + "#\n" * 1_000_000 + "#endcomment\n .db 1\n", "01",
                          "--dialect", "spasm")


class ManyNames(LimitTest):
    def test_suggestions_end_when_they_have_taken_much_work(self):
        uses = numbered(" dw nmae{this}\n", 90)
        few = self.try_assemble(numbered("name{this} equ 1\n", 90) + uses, status=1)
        self.assertEqual(few.stderr.count("did you mean"), 90)
        many = self.try_assemble(numbered("name{this} equ 1\n", MANY) + uses, status=1)
        self.assertEqual(many.stderr.count("undefined symbol"), 90)
        self.assertIn("did you mean 'name0'", many.stderr)
        self.assertLess(many.stderr.count("did you mean"), 20)

    def test_the_order_of_names_that_start_alike(self):
        names = ["n" * length + end for length in range(1, 42) for end in ("", "_", "0", "Z", "z")]
        random.Random(1).shuffle(names)
        self.assemble("".join(f"{name} equ 1\n" for name in names) + " ret\n", "-s", "main.sym")
        self.assertEqual([line.split(":")[0] for line in self.read_text("main.sym").splitlines()],
                         sorted(names))


class FuzzerFindings(LimitTest):
    """Those that a drop-in case cannot show."""

    def test_a_listing_of_a_label_below_zero(self):
        self.assert_stops(" org -1\nlabel: db 1,2\n", "not an address")

    def test_values_for_a_structure_whose_union_is_left_open(self):
        source = ".struct s\n.union\na dsd 65536\n.nextu\nb db\n.endst\n.dstruct x s 1\n"
        self.assert_error(WorkInOneStep.ROM + source, "still open", "does not fit in the member",
                          arguments=["--dialect", "wla"])

    def test_a_huge_segment(self):
        self.assert_one_error("#target bin\n#code main,*,7FFFFFFFh\n db 1\n",
                              "larger than the limit", arguments=["--dialect", "zasm"])

    def test_an_output_that_is_empty_in_the_suspected_dialect(self):
        result = self.try_assemble(" abyte 1 2\n output other\n", status=0)
        self.assertIn("--dialect sjasmplus", result.stderr)
        self.assertEqual(self.read("main.bin"), b"\x03")

    def test_a_symbol_file_without_symbols(self):
        self.try_assemble(" ret\n", "--debugger", "wla", "-s", "main.sym", status=0)
        self.assertEqual(self.read("main.sym"), b"[labels]\n\n[definitions]\n")
