"""The devices for ROMs, and how piped input is typed into them."""
import support

TEXT = "".join(f"{number}," for number in range(300))

PUT = """
put:    push af
busy:   in a,(80h)
        and 2
        jr z,busy
        pop af
        out (81h),a
        ret
"""

# Its handler keeps only the latest key, and it is slow to come back for the next.
INTERRUPT_ECHO = """
key     equ 8000h
        ld a,3
        out (80h),a
        ld a,96h
        out (80h),a
        im 1
        ei
wait:   {idle}
        ld a,(key)
        or a
        jr z,wait
        call put
        ld bc,8000
work:   dec bc
        ld a,b
        or c
        jr nz,work
        ld (key),a
        jr wait
        org 38h
        push af
        in a,(80h)
        rla
        jr nc,tick
        in a,(81h)
        ld (key),a
tick:   pop af
        ei
        reti
""" + PUT

# It empties the receiver when it starts and after each key, as a check for a break would.
POLLED_ECHO = """
flush:  in a,(81h)
wait:   {idle}
        in a,(80h)
        rra
        jr nc,wait
        in a,(81h)
        call put
        jr flush
""" + PUT


class Devices(support.TestCase):
    def run_rom(self, source, arguments, stdin="", status=0):
        self.assemble(source)
        return self.zedrun(*arguments.split(), "main.bin", stdin=stdin, status=status)

    def test_console_port(self):
        echo = "again: in a,(1)\n out (1),a\n jr again\n"
        self.assertEqual(self.run_rom(echo, "--console 1", "a\nb\r\nc\r").stdout, "a\rb\rc\r")
        every_byte = bytes(range(256)) * 40
        self.assertEqual(self.run_rom(echo, "--console 1 --raw-input", every_byte).raw_stdout,
                         every_byte)

    def test_no_key_is_lost_and_the_run_ends_with_the_input(self):
        for source, idle, timer in [(INTERRUPT_ECHO, "nop", ""), (INTERRUPT_ECHO, "halt", ""),
                                    (INTERRUPT_ECHO, "halt", "--timer 5000"),
                                    (POLLED_ECHO, "nop", ""), (POLLED_ECHO, "inc de", "")]:
            with self.subTest(idle=idle, timer=timer, polled=source is POLLED_ECHO):
                result = self.run_rom(source.format(idle=idle), "--acia 0x80 " + timer, TEXT)
                self.assertEqual(result.stdout, TEXT)

    def test_a_rom_that_never_rests_still_gets_its_keys(self):
        source = INTERRUPT_ECHO.format(idle="inc de").replace("8000\n", "1\n")
        # Through a pipe, the keys could arrive after the limit is reached.
        with self.write("keys", "abc").open("rb") as keys:
            self.assertEqual(self.run_rom(source, "--acia 0x80 -l 5000000", keys, 3).stdout, "abc")

    def test_no_key_comes_while_rts_is_high(self):
        source = INTERRUPT_ECHO.format(idle="inc de").replace("96h", "0D6h")
        self.assertEqual(self.run_rom(source, "--acia 0x80 -l 5000000", "abc", 3).stdout, "")

    def test_transmit_interrupt(self):
        source = """
        im 1
        ld a,3
        out (10h),a
        ld a,36h
        out (10h),a
        ei
        halt
        org 38h
        in a,(10h)
        out (11h),a
        halt
"""
        self.assertEqual(self.run_rom(source, "--acia 0x10").raw_stdout, b"\x82")

    def test_an_acia_that_is_not_set_up_works_with_a_warning(self):
        reset, setting = " ld a,3\n out (80h),a\n", " ld a,16h\n out (80h),a\n"
        for start, warning in [("", "before it is set up"), (setting, "before it is set up"),
                               (reset, "during a master reset"), (reset + setting, "")]:
            result = self.run_rom(start + POLLED_ECHO.format(idle="nop"), "--acia 0x80", "abc")
            self.assertEqual(result.stdout, "abc")
            self.assertEqual(result.stderr.count("warning"), 1 if warning else 0)
            self.assertIn(warning, result.stderr)

    def test_a_probe_finds_the_acia_silent_in_reset(self):
        source = """
        ld a,3
        out (80h),a
        in a,(80h)
        out (1),a
        ld a,2
        out (80h),a
        in a,(80h)
        out (1),a
        halt
"""
        result = self.run_rom(source, "--acia 0x80 --console 1")
        self.assertEqual((result.raw_stdout, result.stderr), (b"\0\2", ""))

    def test_an_acia_at_80h_answers_up_to_bfh(self):
        source = " in a,(0BEh)\n out (0BFh),a\n in a,(0C0h)\n out (83h),a\n out (0C1h),a\n halt\n"
        self.assertEqual(self.run_rom(source, "--acia 0x80").raw_stdout, b"\x02\xFF")

    def test_timer_in_mode_2(self):
        source = """
        im 2
        ld b,5
again:  ei
        halt
        djnz again
        halt
tick:   reti
        org 20h
        dw tick
"""
        result = self.run_rom(source, "--timer 1000 --vector 0x20 --trace --clock 1000000")
        times = [int(line.split()[0]) for line in result.stderr.splitlines()
                 if "(interrupt)" in line]
        self.assertEqual([time // 4 for time in times], [250, 500, 750, 1000, 1250])

    def test_rom_is_read_only(self):
        source = " ld hl,1234h\n ld (3FFh),hl\n halt\n"
        self.assertIn("03FF  00 12", self.run_rom(source, "--rom 1K --dump 1023,2").stderr)
