"""The CP/M host, against the calls as the CP/M 2.2 manual describes them."""
import resource

import support

OPEN, CLOSE, FIRST, NEXT, DELETE, READ, WRITE, MAKE, RENAME = range(15, 24)
SET_DMA, READ_RANDOM, WRITE_RANDOM, SIZE, SET_RANDOM = 26, 33, 34, 35, 36
FCB, RANDOM, DMA, LOG = 0x5C, 0x7D, 0x80, 0x8000
FAILED = 0xFF


def word(value):
    return value.to_bytes(2, "little")


def call(function, argument=FCB):
    """Code for a BDOS call that logs A: ld c,n : ld de,nn : call 5 : ld (ix),a : inc ix."""
    return (bytes([0x0E, function, 0x11]) + word(argument) +
            bytes.fromhex("CD 05 00 DD 77 00 DD 23"))


def poke(address, data):
    """Code that stores bytes: ld a,n : ld (nn),a."""
    return b"".join(bytes([0x3E, byte, 0x32]) + word(address + i) for i, byte in enumerate(data))


def records(*values):
    return b"".join(bytes([value]) * 128 for value in values)


class CpmCase(support.TestCase):
    def run_code(self, pieces, *arguments, status=0, **options):
        """Run the pieces as a program; keep its `log` of results and its final `memory`."""
        self.write("test-program.com", b"\xDD\x21" + word(LOG) + b"".join(pieces) + b"\xC9")
        result = self.zedrun("--dump", "0,0x8200", "test-program.com", *arguments, status=status,
                             **options)
        rows = [row for row in result.stderr.splitlines() if not row.startswith("zedrun")]
        self.memory = b"".join(bytes.fromhex(row[6:54]) for row in rows)
        self.log = list(self.memory[LOG:LOG + sum(piece[0] == 0x0E for piece in pieces)])
        return result


class System(CpmCase):
    def test_probes_for_a_later_system_return_zero(self):
        self.run_code([call(12), call(45), call(48), call(102)])
        self.assertEqual(self.log, [0x22, 0, 0, 0])

    def test_only_a_poll_that_comes_first_finds_piped_input_at_once(self):
        for pieces, log in ([call(11)], [0xFF]), ([call(12), call(11)], [0x22, 0]):
            self.run_code(pieces, stdin="x")
            self.assertEqual(self.log, log)

    def test_command_tail_and_default_fcbs(self):
        self.run_code([], "--", "b:one.txt", "t*.c", "-x")
        self.assertEqual(self.memory[0x5C:0x7D],
                         b"\2ONE     TXT\0\0\0\0" + b"\0T???????C  \0\0\0\0\0")
        self.assertEqual(self.memory[0x80:0x94], b"\x12 B:ONE.TXT T*.C -X\0")

    def test_state_calls(self):
        self.run_code([call(12), call(14, 2), call(25), call(24), call(13), call(25),
                       call(32, 5), call(32, 0xFF), call(8, 0x95), call(7)])
        self.assertEqual(self.log, [0x22, 0, 2, 0b101, 0, 0, 0, 5, 0, 0x95])

    def test_the_list_device(self):
        pieces = [call(5, ord("a")), call(5, ord("b"))]
        self.assertEqual(self.run_code(pieces).stderr.count("warning"), 1)
        self.write("paper", "old ")
        self.assertEqual(self.run_code(pieces, "--printer", "paper").stdout, "")
        self.assertEqual(self.read("paper"), b"old ab")

    def test_the_return_code_is_the_exit_status(self):
        for code, status in (0, 0), (7, 7), (0x1234, 0), (0xFF00, 1), (0xFF05, 5):
            self.run_code([call(108, code), call(108, 0xFFFF)], status=status)
            self.assertEqual(self.log[1], code & 0xFF)

    def test_system_reset_ends_the_run(self):
        self.assertEqual(self.run_code([call(0), call(2, ord("x"))]).stdout, "")

    def test_unsupported_calls_are_named(self):
        for function, name in [(38, "38"), (200, "200")]:
            self.assertIn(f"BDOS function {name}", self.run_code([call(function)], status=1).stderr)

    def test_bios_is_found_through_the_warm_boot_jump(self):
        self.assemble("""
                org 100h
                ld e,6          ; CONIN
                call bios
                ld c,a
                ld e,9          ; CONOUT
                call bios
                ld e,24         ; SELDSK
bios:           ld hl,(1)
                ld d,0
                add hl,de
                jp (hl)
""", output="a.com")
        result = self.zedrun("a.com", stdin="k", status=1)
        self.assertEqual(result.stdout, "k")
        self.assertIn("BIOS function 9 (SELDSK)", result.stderr)


class Console(CpmCase):
    def test_output(self):
        result = self.run_code([poke(DMA, b"bc$d"), call(2, ord("a")), call(9, DMA), call(6, 0xE9)])
        self.assertEqual(result.raw_stdout, b"abc\xE9")

    def test_string_without_an_end(self):
        self.assertIn("no '$'", self.run_code([call(9, DMA)], status=1).stderr)

    def test_input_ends_with_one_ctrl_z_and_then_the_run_does(self):
        result = self.run_code([call(1)] * 5 + [call(2, ord("x"))], stdin="a\r\n\n")
        self.assertEqual(self.log[:5], [ord("a"), 13, 13, 0x1A, 0])
        self.assertEqual(result.stdout, "a\r\r")

    def test_a_filter_finds_input_ready(self):
        result = self.run_code([call(11), call(6, 0xFF), call(6, 0xFF), call(6, 0xFE)], stdin="ab")
        self.assertEqual(self.log, [0xFF, ord("a"), ord("b"), 0])
        self.assertEqual(result.stdout, "")

    def test_a_break_check_takes_no_input(self):
        self.run_code([call(2, ord("*")), call(11), call(6, 0xFF), call(1)], stdin="a")
        self.assertEqual(self.log[1:], [0, 0, ord("a")])

    def test_line_input(self):
        for typed, line in [("abc\nrest", b"abc"), ("\babx\x7f\x01\bc", b"abc"), ("\n", b""),
                            ("xy\x15z\n", b"z"), ("1234567\n", b"12345")]:
            with self.subTest(typed):
                self.run_code([poke(DMA, [5, 0xEE]), call(10, DMA)], stdin=typed)
                self.assertEqual(self.memory[DMA + 1:DMA + 8],
                                 bytes([len(line)]) + line.ljust(6, b"\0"))

    def test_line_input_ends_the_run_at_ctrl_c_or_the_end_of_input(self):
        for typed in ["", "\x03more\n"]:
            result = self.run_code([poke(DMA, [5]), call(10, DMA), call(2, ord("x"))], stdin=typed)
            self.assertEqual(result.stdout, "")

    # Each turn stirs a number, and takes too long to look like a plain wait.
    SLOW_POLL = """
poll:   ld b,200
        djnz $
        ld hl,(seed)
        inc hl
        ld (seed),hl
        ld c,6
        ld e,0FFh
        jp 5
print:  ld e,a
        ld c,2
        jp 5
seed:   dw 0
"""

    def type_into(self, source, keys, limit):
        self.assemble(f" org 100h\n ld a,'>'\n call print\n{source}{self.SLOW_POLL}",
                      output="a.com")
        with self.write("keys", keys).open("rb") as file:
            return self.zedrun("-l", limit, "a.com", stdin=file, status=0).stdout

    def test_a_slow_poller_gets_its_keys_soon(self):
        source = "next: call poll\n or a\n jr z,next\n cp 'q'\n ret z\n call print\n jr next\n"
        self.assertEqual(self.type_into(source, "go north\nq", 5000000), ">go north\r")

    def test_a_long_task_that_checks_for_a_break_gets_none(self):
        source = """
work:   call poll
        or a
        ret nz
        ld a,(seed+1)
        cp 16
        jr nz,work
        ld c,1
        jp 5
"""
        self.assertEqual(self.type_into(source, "k", 50000000), ">k")


class Files(CpmCase):
    def test_copy_across_extents_and_modules(self):
        data = b"".join(word(i) * 64 for i in range(4200)) + b"end"
        self.write("disk/Source.Bin", data)
        self.write("disk/COPY.BIN", data + data)
        self.assemble(f"""
                org 100h
                ld hl,6Ch
                ld de,target
                ld bc,16
                ldir
                ld c,{OPEN}
                call on_source
                ld c,{MAKE}
next:           ld de,target
                call 5
                ld c,{READ}
                call on_source
                or a
                ld c,{WRITE}
                jr z,next
                ret
on_source:      ld de,5Ch
                jp 5
target:         ds 36,0
""", output="a.com")
        self.zedrun("-d", "disk", "a.com", "source.bin", "copy.bin", status=0)
        self.assertEqual(self.read("disk/COPY.BIN"), data + b"\x1a" * 125)

    def test_missing_file(self):
        self.run_code([call(f) for f in (OPEN, CLOSE, FIRST, NEXT, DELETE, RENAME, SIZE, READ,
                                         WRITE)], "none", "other")
        self.assertEqual(self.log, [FAILED] * 7 + [1, 2])

    def test_open_takes_the_first_match_and_counts_its_records(self):
        self.write("b.txt", records(1))
        self.write("a.txt", records(1, 2, 3))
        self.run_code([call(OPEN)], "*.txt")
        self.assertEqual(self.memory[FCB + 1:FCB + 16], b"A       TXT\0\0\0\3")

    def test_random_read(self):
        self.write("a", records(*range(130)))
        self.run_code([call(OPEN), poke(RANDOM, [130]), call(READ_RANDOM),
                       poke(RANDOM, [0, 1]), call(READ_RANDOM),
                       poke(RANDOM, [0, 0, 1]), call(READ_RANDOM), call(WRITE_RANDOM),
                       poke(RANDOM, [127, 0, 0]), call(READ_RANDOM),
                       call(READ), call(READ), call(SET_RANDOM)], "a")
        self.assertEqual(self.log, [0, 1, 4, 6, 6, 0, 0, 0, 0])
        self.assertEqual(self.memory[DMA:DMA + 128], records(128))
        self.assertEqual(self.memory[RANDOM:RANDOM + 3], bytes([129, 0, 0]))

    def test_random_write_and_append(self):
        self.write("a", records(1))
        self.run_code([call(OPEN), call(READ), poke(RANDOM, [2]), call(WRITE_RANDOM),
                       call(SIZE), call(READ_RANDOM), call(WRITE), call(CLOSE)], "a")
        self.assertEqual(self.log, [0, 0, 0, 0, 1, 0, 0])
        self.assertEqual(self.read("a"), records(1, 0, 1, 1))

    def test_appending_keeps_the_padding_that_was_read(self):
        self.write("a", b"text")
        self.run_code([call(OPEN), call(READ), call(WRITE), call(CLOSE)], "a")
        self.assertEqual(self.read("a"), b"text".ljust(128, b"\x1A") * 2)

    def test_another_drive_does_not_cost_the_original(self):
        self.write("a", records(1))
        for pieces, name in (([call(OPEN), poke(FCB, [2]), call(DELETE)], "a"),
                             ([call(OPEN), poke(FCB, [2]), call(MAKE)], "a"),
                             ([call(DELETE)], "b:*")):
            self.assertIn("one directory", self.run_code(pieces, name, status=1).stderr)
            self.assertEqual(self.read("a"), records(1))

    def test_drives_that_share_a_directory_change_only_their_own_files(self):
        self.write("a", records(1))
        rename = [poke(FCB + 17, b"C          "), call(RENAME)]
        for pieces in [call(DELETE)], [call(OPEN), call(WRITE)], rename:
            for options in [], ["--drive", "B=./"]:
                result = self.run_code(pieces, "b:a", *options, status=1)
                self.assertIn("--drive B=DIR", result.stderr)
                self.assertEqual(self.read("a"), records(1))
        self.run_code([call(MAKE), call(WRITE), *rename], "b:new")
        self.assertEqual(len(self.read("c")), 128)
        result = self.run_code([call(MAKE), poke(FCB, [1]), call(DELETE)], "b:new", status=1)
        self.assertIn("a file of B:", result.stderr)

    def test_a_drive_with_a_directory_of_its_own(self):
        self.write("a", records(1, 2))
        self.write("other/a", records(3))
        self.run_code([call(OPEN), call(READ), call(14, 1), call(DELETE), call(FIRST), call(MAKE),
                       call(WRITE_RANDOM)], "a", "--drive", "b=other")
        self.assertEqual(self.log, [0, 0, 0, 0, FAILED, 0, 0])
        self.assertEqual((self.read("a"), self.read("other/a")), (records(1, 2), records(1)))

    def test_a_protected_drive_is_not_written_until_it_is_reset(self):
        self.assertIn("read-only", self.run_code([call(28), call(MAKE)], "a", status=1).stderr)
        self.assertFalse(self.exists("a"))
        self.run_code([call(28), call(29), call(37, 1), call(29), call(MAKE)], "a")
        self.assertEqual(self.log, [0, 1, 0, 0, 0])

    def test_a_search_goes_on_with_the_name_as_it_then_is(self):
        for name in "abc":
            self.write(name + ".dat", "")
        self.run_code([call(FIRST), poke(FCB + 1, b"?"), call(NEXT)], "b.dat")
        self.assertEqual(self.log, [0, 0])
        self.assertEqual(self.memory[DMA + 1:DMA + 12], b"C       DAT")

    def test_many_files_at_once(self):
        pieces = []
        for function in (MAKE, WRITE):
            for letter in b"ABCDEFGHIJKL":
                pieces += [poke(FCB + 1, [letter]), poke(FCB + 32, [0]), call(function)]
        self.run_code(pieces, "x")
        self.assertEqual([len(self.read(name)) for name in "abcdefghijkl"], [128] * 12)

    def search(self, pattern, *setup):
        """Return the name, extent and record count of each entry found, in the folder `disk`."""
        pieces = list(setup)
        for i in range(5):
            pieces += [call(SET_DMA, 0x4000 + 128 * i), call(NEXT if i else FIRST)]
        self.run_code(pieces, "-d", "disk", pattern)
        entries = [self.memory[0x4000 + 128 * i + 32 * place:][:32]
                   for i, place in enumerate(self.log[1::2]) if place != FAILED]
        return [(entry[1:12].decode(), entry[12], entry[15]) for entry in entries]

    def test_search(self):
        self.write("disk/b.txt", bytes(130 * 128))
        for name in ["A.TXT", "c.bin", "too-long-name.txt", "dir.txt/file"]:
            self.write("disk/" + name, b"")
        first, second = ("A       TXT", 0, 0), ("B       TXT", 0, 128)
        self.assertEqual(self.search("*.txt"), [first, second])
        self.assertEqual(self.search("b.*", poke(FCB + 12, b"?")), [second, ("B       TXT", 1, 2)])
        self.assertEqual(len(self.search("none", poke(FCB, b"?"))), 4)

    def test_delete_by_pattern(self):
        for name in ["a.bak", "B.BAK", "a.txt"]:
            self.write(name, "text")
        self.run_code([call(DELETE)], "*.bak")
        self.assertEqual([self.exists(name) for name in ["a.bak", "B.BAK", "a.txt"]],
                         [False, False, True])

    def test_rename_never_replaces(self):
        self.write("a", "first")
        self.write("B", "second")
        self.run_code([call(RENAME), poke(FCB + 17, b"C"), call(RENAME)], "a", "b")
        self.assertEqual(self.log, [FAILED, 0])
        self.assertEqual((self.read("c"), self.read("B")), (b"first", b"second"))

    def test_links_and_paths_lead_nowhere(self):
        outside = self.write("outside", "kept")
        self.write("disk/inside", "text")
        (self.folder / "disk/link").symlink_to(outside)
        (self.folder / "disk/dangling").symlink_to(self.folder / "new")
        for name in [b"LINK", b"DANGLING", b"../OUTSIDE", b"../NEW"]:
            with self.subTest(name):
                self.run_code([poke(FCB + 17, name), call(RENAME), poke(FCB + 1, name.ljust(11)),
                               call(OPEN), call(MAKE), call(DELETE), call(READ), call(WRITE)],
                              "-d", "disk", "inside")
                self.assertEqual(self.log, [FAILED] * 4 + [1, 2])
        self.assertEqual(self.read("outside"), b"kept")
        self.assertFalse(self.exists("new"))

    def test_names_that_differ_only_in_case_are_an_error(self):
        self.write("a.txt", "lower")
        self.write("A.TXT", "upper")
        for function in (OPEN, MAKE, DELETE):
            self.assertIn("only in case", self.run_code([call(function)], "a.txt", status=1).stderr)
        self.assertEqual((self.read("a.txt"), self.read("A.TXT")), (b"lower", b"upper"))

    def test_a_failed_write_is_an_error(self):
        self.write("a.com", call(MAKE) + poke(RANDOM, [0xFF, 0xFF]) + call(WRITE_RANDOM) + b"\xC9")
        result = self.zedrun("a.com", "big", status=1, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)))
        self.assertIn("cannot write big", result.stderr)

    def test_a_file_is_never_cut_short_in_silence(self):
        self.write("big", bytes(65536 * 128 + 1))
        result = self.run_code([poke(RANDOM, [0xFF, 0xFF]), call(READ_RANDOM), call(READ),
                                call(READ)], "big", status=1)
        self.assertIn("larger than the 8 MB", result.stderr)

    def test_missing_directory(self):
        self.write("a.com", b"\xC9")
        self.assertIn("nowhere", self.zedrun("-d", "nowhere", "a.com", status=1).stderr)
