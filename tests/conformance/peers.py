"""The real assemblers: how each is run, and the dialect that answers for it.

Each is looked for on PATH under its usual name. M80 and MAC are CP/M programs, so `m80` and `mac`
are scripts that run them on the working folder, as `zedrun M80.COM "$@"` does.
"""
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass, field
from typing import Callable, Optional

import images

TIMEOUT_SECONDS = 10  # Some of them loop for ever on a source that they do not understand.


def for_cpm(source):
    return re.sub(rb"\r?\n", b"\r\n", source) + b"\x1A"


def for_m80(source):
    """zedasm starts where M80 needs to be told to: with Zilog's mnemonics, at absolute addresses."""
    return for_cpm(b" .z80\n aseg\n" + source + b" end\n")


@dataclass
class Peer:
    name: str
    dialect: str
    commands: list  # They are run in turn, in a folder that holds `source`.
    source: str = "case.asm"
    result: str = "peer.bin"
    read: Callable = bytes
    prepare: Callable = bytes
    include: Optional[str] = "-I{}"  # This stands for {options} in a command, and so does `cpus`.
    cpus: dict = field(default_factory=dict)
    success: str = ""  # An assembler whose exit status means nothing prints this,
    failure: str = "(?!)"  # or nothing like this.
    files: dict = field(default_factory=dict)

    def is_installed(self):
        return all(shutil.which(command.split()[0]) for command in self.commands)

    def translate(self, options):
        """Returns this assembler's spelling of zedasm's options, or None if it has none."""
        options = [option for option in options if not option.startswith("-W")]
        translated = []
        for option, value in zip(options[::2], options[1::2]):
            if option == "-I" and self.include:
                translated += self.include.format(value).split()
            elif option == "--cpu" and value in self.cpus:
                translated += self.cpus[value].split()
            elif option != "--dialect":
                return None
        return None if len(options) % 2 else translated

    def assemble(self, folder, source, options=()):
        """Returns the bytes, or None if the assembler refuses the source."""
        for name, text in self.files.items():
            (folder / name).write_text(text)
        (folder / self.source).write_bytes(self.prepare(source))
        result = folder / self.result
        result.unlink(missing_ok=True)
        for command in self.commands:
            arguments = shlex.split(command.format(options=shlex.join(options)))
            try:
                run = subprocess.run(arguments, cwd=folder, stdin=subprocess.DEVNULL, check=False,
                                     stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                     timeout=TIMEOUT_SECONDS)
            except subprocess.TimeoutExpired:
                return None
            said = run.stdout.decode("latin-1")
            if run.returncode or self.success not in said or re.search(self.failure, said):
                return None
        return self.read(result.read_bytes()) if result.exists() else None


PEERS = [
    Peer("GNU as", "zedasm", ["z80-unknown-coff-as {options} -o peer.o case.asm",
                              "z80-unknown-coff-ld --oformat binary -Ttext 0 -o peer.bin peer.o"]),
    Peer("pasmo", "pasmo", ["pasmo {options} case.asm peer.bin"], include="-I {}"),
    Peer("z80asm", "z80asm", ["z80asm {options} -o peer.bin case.asm"], include="-I {}"),
    Peer("sdasz80", "sdas", ["sdasz80 {options} -o peer.rel case.asm", "sdldz80 -i peer.ihx peer.rel"],
         result="peer.ihx", read=images.from_intel_hex),
    Peer("sjasmplus", "sjasmplus", ["sjasmplus {options} --raw=peer.bin case.asm"],
         cpus={"z80n": "--zxnext", "8080": "--i8080"}),
    Peer("rasm", "rasm", ["rasm case.asm {options} -ob peer.bin"]),
    Peer("rasm -pasmo", "rasm-pasmo", ["rasm case.asm -pasmo {options} -ob peer.bin"]),
    Peer("zasm", "zasm", ["zasm {options} -l0 case.asm -o peer.bin"], include=None,
         cpus={"z80n": "--z80n", "z180": "--z180", "8080": "--8080"}),
    Peer("zmac", "zmac", ["zmac {options} -o peer.cim case.asm"], result="peer.cim", include="-I {}",
         cpus={"8080": "-8", "z180": "--z180"}),
    Peer("zmac --mras", "zmac-mras", ["zmac --mras {options} -o peer.cim case.asm"], result="peer.cim",
         include="-I {}", cpus={"8080": "-8", "z180": "--z180"}),
    Peer("zmac --zmac", "zmac-compat", ["zmac --zmac {options} -o peer.cim case.asm"], result="peer.cim",
         include="-I {}", cpus={"8080": "-8", "z180": "--z180"}),
    Peer("z88dk-z80asm", "z88dk", ["z88dk-z80asm {options} -b -opeer.bin case.asm"],
         cpus={"z80n": "-mz80n", "z180": "-mz180", "8080": "-m8080"}),
    Peer("uz80as", "tasm", ["uz80as -t z80 -f00 case.asm peer.bin"], include=None),
    Peer("M80", "m80", ["m80 =CASE"], source="case.mac", result="case.rel", include=None,
         prepare=for_m80, read=images.from_microsoft_rel, success="No Fatal error"),
    Peer("MAC", "dri", ["mac CASE"], result="case.hex", include=None, prepare=for_cpm,
         read=images.from_intel_hex, failure=r"(?m)^[A-Z][ 0-9A-F]{4}[ +]"),
    Peer("WLA-DX", "wla", ["wla-z80 {options} -o peer.o case.asm", "wlalink peer.link peer.bin"],
         include="-I {}", files={"peer.link": "[objects]\npeer.o\n"}),
    Peer("spasm-ng", "spasm", ["spasm {options} case.asm peer.bin"], include="-I {}",
         failure=r"error SE"),
    Peer("pyz80", "pyz80", ["pyz80 {options} --obj=peer.bin case.asm"], include="-I {}"),
]
