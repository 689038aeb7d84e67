"""Microsoft .REL files. The objects here are spelt out item by item from the format's definition."""
import support

ABSOLUTE, CODE, DATA, COMMON = range(4)
(INDEX, SELECT, NAME, REQUEST, EXTENSION, COMMON_SIZE, CHAIN, PUBLIC, MINUS, PLUS, DATA_SIZE,
 LOCATION, CHAIN_ADDRESS, CODE_SIZE, END, END_FILE) = range(16)
STORE_BYTE, STORE_WORD, HIGH, LOW, NOT, NEGATE, SUBTRACT, ADD, MULTIPLY, DIVIDE, MODULO = range(1, 12)


def address(kind, offset):
    return f"{kind:02b}{offset & 255:08b}{offset >> 8:08b}"


def load(*values):
    return "".join(f"0{value:08b}" for value in values)


def word(kind, offset):
    return "1" + address(kind, offset)


def item(code, place=None, name=None):
    bits = f"100{code:04b}" + (address(*place) if place else "")
    if name is not None:
        bits += f"{len(name):03b}" + "".join(f"{byte:08b}" for byte in support.as_bytes(name))
    return bits


def formula(*terms):
    def spell(term):
        if isinstance(term, str):
            return b"B" + term.encode()
        if isinstance(term, int):
            return bytes([ord("A"), term])
        return bytes([ord("C"), term[0], term[1] & 255, term[1] >> 8])
    return "".join(item(EXTENSION, name=spell(term)) for term in terms)


def pack(bits):
    bits += "0" * (-len(bits) % 8)
    return int(bits, 2).to_bytes(len(bits) // 8, "big")


def module(name, *items, entry=(ABSOLUTE, 0)):
    return pack(item(NAME, name=name) + "".join(items) + item(END, entry))


def rel_file(*modules):
    return b"".join(modules) + pack(item(END_FILE))


def routine(name, *needs):
    """A module that has the first letter of its name, and then the address of each need."""
    items = [load(ord(name[0]), *[0, 0] * len(needs)), item(PUBLIC, (CODE, 0), name)]
    return module(name, *items, *(item(CHAIN, (CODE, 1 + 2 * i), need)
                                  for i, need in enumerate(needs)))


class RelCase(support.TestCase):
    def link(self, *files, status=0):
        return self.zedasm("--link", "--origin", "0x1200", *files, "-o", "out.bin", status=status)

    def assert_linked(self, files, expected):
        self.assertEqual(self.link(*files).stderr, "")
        self.assertEqual(self.read("out.bin").hex(" "), bytes.fromhex(expected).hex(" "))


class Reading(RelCase):
    def test_segments_chains_and_offsets(self):
        self.write("a.rel", rel_file(module(
            "A", item(COMMON_SIZE, (ABSOLUTE, 1), "C"), item(DATA_SIZE, (ABSOLUTE, 2)),
            item(CODE_SIZE, (CODE, 10)), item(SELECT, name="C"), word(DATA, 1), word(COMMON, 0),
            load(0, 0), item(PLUS, (ABSOLUTE, 2)), word(CODE, 4), item(MINUS, (ABSOLUTE, 1)),
            word(CODE, 6), item(LOCATION, (DATA, 1)), load(7), item(CHAIN, (CODE, 8), "LONGNA"))))
        self.write("b.asm", "LongName:: ret\n")
        self.assert_linked(["a.rel", "b.asm"], "00 00 07 0212 0012 0D12 0F12 0C12 C9")

    def test_a_chain_to_the_present_location(self):
        self.write("a.rel", rel_file(module("A", load(0, 0), word(CODE, 0),
                                            item(CHAIN_ADDRESS, (CODE, 2)), load(9))))
        self.assert_linked(["a.rel"], "0412 0412 09")

    def test_formulas_are_of_unsigned_words(self):
        self.write("a.rel", rel_file(module(
            "A", formula("X", HIGH, STORE_BYTE), load(0),
            formula("X", NEGATE, (ABSOLUTE, 2), DIVIDE, STORE_WORD), load(0, 0),
            formula((CODE, 0), "X", SUBTRACT, STORE_BYTE), load(0))))
        self.write("b.asm", "x:: ret\n")
        self.assert_linked(["a.rel", "b.asm"], "12 FE76 FC C9")

    def test_a_library_gives_only_what_is_needed_even_backwards(self):
        self.write("lib.rel", rel_file(routine("A"), routine("B"), routine("C", "A")))
        self.write("m.asm", " extern C\n dw C+0\n")
        self.assert_linked(["m.asm", "lib.rel"], "0212 43 0512 41")

    def test_a_requested_library_is_searched(self):
        self.write("io.rel", rel_file(routine("PUT"), routine("GET")))
        self.write("m.asm", " .request IO\n extern get\n dw get\n")
        self.assert_linked(["m.asm"], "0212 47")

    def test_a_missing_or_doubled_name_of_an_object_is_named(self):
        self.write("a.rel", rel_file(routine("F", "G")))
        self.write("b.asm", "f:: ret\n")
        self.assert_in_order(["a.rel:", "undefined symbol 'G'", "b.asm:1:1: error", "two modules",
                              "a.rel:"], self.link("a.rel", "b.asm", status=1).stderr)

    def test_an_object_needs_link(self):
        self.write("a.rel", rel_file(routine("F")))
        self.assertIn("pass --link", self.zedasm("a.rel", status=1).stderr)

    def test_every_truncation_is_an_error(self):
        whole = rel_file(routine("F", "F"))
        for size in range(len(whole)):
            self.write("a.rel", whole[:size])
            self.assertIn("cannot link 'a.rel'", self.link("a.rel", status=1).stderr)
            self.assertFalse(self.exists("out.bin"))

    def test_damage_is_named(self):
        for items, message in [
            ([word(CODE, 0), item(CHAIN, (CODE, 0), "X")], "runs into itself"),
            ([load(0), item(CHAIN, (CODE, 5), "X")], "not loaded"),
            ([word(COMMON, 0)], "in no segment"),
            ([item(SELECT, name="C")], "not declared"),
            ([formula(ADD)], "lacks an operand"),
            ([formula("X")], "has no end"),
            ([formula("X", 99)], "unknown operator"),
            ([item(CODE_SIZE, (CODE, 1)), load(1, 2)], "past the size"),
            ([item(LOCATION, (ABSOLUTE, 0xFFFF)), load(1, 2)], "past FFFFh"),
            ([item(PUBLIC, (CODE, 0), b"\x1B")], "no character"),
        ]:
            with self.subTest(message):
                self.write("a.rel", rel_file(module("A", *items)))
                self.assert_in_order(["cannot link 'a.rel'", message, "in module A"],
                                     self.link("a.rel", status=1).stderr)


class Writing(RelCase):
    def test_the_items_of_a_module(self):
        written = self.assemble(" name ('t')\nstart:: dw v, outside##, outside+2\n db high v\n"
                                " dseg\n ds 1\nv: db 7\n end start\n", "--dialect", "m80",
                                output="t.rel")
        self.assertEqual(written, rel_file(module(
            "T", item(INDEX, name="START"), item(DATA_SIZE, (ABSOLUTE, 2)),
            item(CODE_SIZE, (CODE, 7)), word(DATA, 1), load(0, 0), item(PLUS, (ABSOLUTE, 2)),
            word(CODE, 2), formula((DATA, 1), HIGH, STORE_BYTE), load(0),
            item(LOCATION, (DATA, 1)), load(7), item(PUBLIC, (CODE, 0), "START"),
            item(CHAIN, (CODE, 4), "OUTSID"), entry=(CODE, 0))))

    def test_objects_link_to_what_their_sources_do(self):
        self.write("a.asm", " extern x, n\nthird equ x+3\ntop: ld a,(ix+n)\n ds later,1\n jr top\n"
                            " db x>>8, x&255, top&15, (x-top)/2\n dw third<<1, x&0FF00h, -x, ~top\n"
                            " common /c/\nc1: dw x, c2\n common /d/\nc2: dw c1\nlater equ 2\n")
        self.write("b.asm", " public n\nn equ 5\nx:: ret\n phase 9000h\n dw $\n dephase\n dw $\n")
        self.link("a.asm", "b.asm")
        expected = self.read("out.bin").hex()
        self.zedasm("-f", "rel", "a.asm", status=0)
        self.zedasm("-f", "rel", "b.asm", status=0)
        self.assert_linked(["a.rel", "b.rel"], expected)
        self.zedasm("--link", "a.rel", "b.asm", "-o", "both.rel", status=0)
        self.assert_linked(["both.rel"], expected)

    def test_segments_do_not_overlap_for_all_being_at_zero(self):
        self.assemble(" nop\n ds 2\n dseg\n org 1\n ds 3\n aseg\n org 2\n ds 4\n", "-f", "rel")

    def test_what_the_format_cannot_hold(self):
        for source, message in [
            ("eightchr:: nop", "the limit is 7"),
            (" extern seven77\n db seven77", "more than six"),
            (" extern x\n dw x|1", "this expression"),
            (" extern x\n jr x", "a relative jump"),
            (" extern x\n bit x,a", "neither a byte nor a word"),
            (" extern x\n dd x", "neither a byte nor a word"),
            (" extern x\n ds x", "only the linker"),
            (" nop\n align 4", "only the linker"),
            (" assert $<100", "only the linker"),
            (" extern x\n public y\ny equ x+1", "a public"),
            (" .section s\n nop", "a section with a name"),
            (" device zxspectrum128", "banks"),
        ]:
            with self.subTest(source):
                self.assert_error(source + "\n", "main.asm:", "a .REL file cannot hold", message,
                                  arguments=["-f", "rel"])

    def test_names_that_become_one_are_an_error(self):
        self.assert_error("print1a:: nop\nprint1b:: nop\n", "main.asm:2:1: error", "'PRINT1'",
                          "main.asm:1:1: note", arguments=["-f", "rel", "--dialect", "m80"])

    def test_an_object_has_no_origin(self):
        self.try_assemble(" nop\n", "-f", "rel", "--origin", "1", status=2)


class Limits(RelCase):
    def assert_refused(self, contents, reason, *before):
        self.write("a.rel", contents)
        self.assertIn(reason, self.link(*before, "a.rel", status=1).stderr)

    def test_the_size_of_a_file(self):
        self.assert_refused(rel_file(module("A")).ljust(8 * 1024 * 1024 + 1), "the limit of 8 MB")

    def test_the_number_of_modules(self):
        self.assert_refused(rel_file(module("A") * 10001), "more modules than the limit of 10000")

    def test_the_memory_of_common_blocks(self):
        blocks = [item(COMMON_SIZE, (ABSOLUTE, 1), f"C{index}") for index in range(250)]
        self.assert_refused(rel_file(module("A", *blocks) * 4000), "more memory than the limit")

    def test_a_library_that_must_be_searched_again_for_each_module(self):
        self.write("main.asm", " extern A0\n dw A0\n")
        chain = [routine(f"A{index}", f"A{index + 1}") for index in range(9000, -1, -1)]
        self.assert_refused(rel_file(*chain), "more names than the limit", "main.asm")
