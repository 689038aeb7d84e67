"""The banked examples boot in Fuse and openMSX, and the code of every bank leaves its mark."""
import re

import support
from support import EXAMPLES

OPENSE = "/usr/share/spectrum-roms/opense.rom"
# Fuse takes a 128K snapshot for a Pentagon's.
ROMS = [f"--rom-{name}={OPENSE}" for name in "128-0 128-1 pentagon-0 pentagon-1 pentagon-2".split()]
LAST_KEY, FLAGS, NEW_KEY = 23560, 23611, 32


class Booted(support.TestCase):
    def build(self, name, output):
        """Return the example's symbols."""
        self.zedasm("-o", output, "-s", "a.sym", EXAMPLES / name, status=0)
        return {name: int(value, 16) for name, value in
                re.findall(r"^(\S+): EQU (\w+)h", self.read_text("a.sym"), re.MULTILINE)}

    def without_a_screen(self, *arguments):
        return self.command(*arguments, status=0, env={
            "SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy", "HOME": str(self.folder)})

    def boot_spectrum(self, name, *more_script):
        symbols = self.build("spectrum128.asm", name)
        addresses = [symbols["visitors"] + i for i in range(3)] + [0x5800, 0x5900, 0x5A00]
        # Fuse ignores SIGTERM, so it ends itself after 3,000 interrupts if the program fails.
        script = [f"break {symbols['start.rest']}", "commands 1",
                  *(f"print [{address}]" for address in addresses), "exit 0", "end",
                  "break 0x38", "ignore 2 3000", "commands 2", "exit 1", "end", *more_script]
        result = self.without_a_screen(
            "fuse-sdl", "--machine", "128", *ROMS, "--no-sound", "--speed", "10000",
            "--no-auto-load", "--debugger-command", "\n".join(script), name)
        values = [int(text, 16) for text in re.findall(r"^0x(\w+)$", result.stdout, re.MULTILINE)]
        self.assertEqual(values, [1, 3, 4, 0x08, 0x20, 0x30])

    def test_a_snapshot_in_fuse(self):
        self.boot_spectrum("a.sna")

    def test_a_tape_in_fuse(self):
        # The keys are handed to BASIC at every twentieth interrupt, as its keyboard routine would.
        script = []
        for number, key in enumerate(b'load""\r', start=3):
            script += ["tbreak 0x38", f"ignore {number} {100 + 20 * number}", f"commands {number}",
                       f"set {LAST_KEY} {key}", f"set {FLAGS} [{FLAGS}]|{NEW_KEY}", "continue", "end"]
        self.boot_spectrum("a.tap", *script)

    def test_a_cartridge_in_openmsx(self):
        visitors = self.build("cartridge.asm", "a.rom")["visitors"]
        self.write("boot.tcl", f"""
            set renderer none
            set throttle off
            after time 8 {{
                set file [open result w]
                puts $file "[peek {visitors}] [peek {visitors + 1}] [peek {visitors + 2}]"
                puts $file [get_screen]
                close $file
                exit
            }}""")
        self.without_a_screen("openmsx", "-machine", "C-BIOS_MSX1", "-cart", "a.rom",
                              "-romtype", "ASCII16", "-script", "boot.tcl")
        self.assertEqual(self.read_text("result").split(), "1 2 3 One Two Three".split())
