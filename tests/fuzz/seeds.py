"""Writes the first inputs of each fuzz target into FOLDER/NAME. The targets describe their forms.

They are made of the drop-in cases, the examples, and the sources that the other tests spell out.
"""
import ast
import hashlib
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import support
from cli.test_rel import (ABSOLUTE, CHAIN, CHAIN_ADDRESS, CODE, MINUS, PLUS, PUBLIC, REQUEST, item,
                          load, module, rel_file, routine, word)

LONGEST = 4096
HEX, REL, SYMBOLS, SNA, NEX, SMS, MX1, ROM, BIN, COM, DSK = range(11)
MACHINES = 11
LINK_ALL = b"\x80\x87"
PROJECT = "file:///zedlsp-fuzz/project"

MODULES = [
    "  public start\n  extern print, count\nstart: ld hl,text\n  call print\n  ld a,low count\n"
    "  ld bc,count-2\n  jp start\n  dseg\ntext: db 'Hi'\n  ds 3\n  dw text+1\n  end start\n",
    "  public print, count\n  extern start\nprint: ld de,shared\n  ld a,high (start+count)\n  ret\n"
    "  dseg\ncount: dw start*2\n  common /block/\nshared: ds 4\n  aseg\n  org 38h\n  jp print\n",
]
BANKED = """  .machine {machine}
  org {origin}
start: ld a,3
  ld bc,7FFDh
  out (c),a
  ld (7000h),a
  ld (0FFFFh),a
  ld a,(8000h)
  jr start
  end start
"""


def with_files(main, files):
    return main + b"".join(b"\x1c%s\n%s" % (name.encode(), support.as_bytes(content))
                           for name, content in files.items())


def drop_in_cases():
    for source in sorted([*(support.ROOT / "tests/cases").rglob("*.asm"),
                          *support.EXAMPLES.rglob("*.asm")]):
        text = source.read_bytes()
        yield with_files(text, {path.name: path.read_bytes() for path in source.parent.glob("*.inc")
                                if path.name.encode() in text})


def sources_in_tests():
    for test in sorted((support.ROOT / "tests/cli").glob("test_*.py")):
        for node in ast.walk(ast.parse(test.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                if re.search(r"\n[ \t]+\S.*\n", node.value):
                    yield node.value.encode(errors="replace")


def assembled(source, *arguments):
    """Return what zedasm writes to a file whose name follows the arguments."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "main.asm").write_bytes(support.as_bytes(source))
        subprocess.run([support.ZEDASM, *arguments, "out", "main.asm"], cwd=folder, check=True)
        return Path(folder, "out").read_bytes()


def objects():
    return [assembled(source, "-frel", "-o") for source in MODULES]


def assembler_seeds():
    yield from drop_in_cases()
    yield from sources_in_tests()
    # A TR-DOS disk may be cut short after its catalogue. This one is empty.
    disk = (bytes(0x8E1) + b"\x00\x01\x16\x00\x40\x00\x10").ljust(0x900, b"\0")
    yield with_files(b'; options: --dialect sjasmplus\n device zxspectrum48\n' + b"".join(
        b' savetrd "a.trd","%sa.C",0,300\n' % mode for mode in (b"", b"&", b"|")), {"a.trd": disk})
    yield LINK_ALL + with_files(MODULES[0].encode(), {"b.asm": MODULES[1]})
    yield LINK_ALL + with_files(MODULES[0].encode(), {"b.rel": objects()[1]})


def with_holes(data):
    """Shorten each long run of one byte, which becomes zeros."""
    return re.sub(rb"(?s)(.)\1{15,}", lambda run: b"HOLE" + len(run[0]).to_bytes(3, "little"), data)


def cpc_disc(extended):
    """A disc in the DATA format with four free entries. Only what zedasm reads is not zero."""
    # The sizes alternate, and the entries are mostly zeros, as a run of one byte becomes a hole.
    sizes = [0x13 + (track % 2 if extended else 0) for track in range(40)]
    header = (b"EXTENDED" if extended else b"MV - CPC").ljust(0x30, b"\0") + b"\x28\x01\x00\x13"
    disc = (header + bytes(sizes if extended else [])).ljust(0x100, b"\0")
    sectors = b"".join(bytes([0, 0, 0xC1 + number, 2, 0, 0, 0, 2]) for number in range(9))
    for track, size in enumerate(sizes):
        entries = b"\xE5".ljust(32, b"\0") * (4 if track == 0 else 0)
        info = (bytes(0x15) + b"\x09\0\0" + sectors).ljust(0x100, b"\0")
        disc += (info + entries).ljust(size * 0x100, b"\0")
    return disc


def loader_seeds():
    def seed(reader, data, machine=0):
        return bytes([reader, machine]) + (with_holes(data) if reader >= SNA else data)

    first, second = objects()
    # A library is several modules before one end of file, which is the last byte.
    for data in first, second, first[:-1] + second, second[:-1] + first:
        yield seed(REL, data)
    for name in "maths.asm", "wc.asm":
        source = (support.EXAMPLES / name).read_bytes()
        yield seed(REL, assembled(source, "-frel", "-o"))
        yield seed(HEX, assembled(source, "-fhex", "-o"))
    yield seed(SYMBOLS, assembled((support.EXAMPLES / "cartridge.asm").read_bytes(), "-s"))
    # These have items that zedasm reads but never writes.
    yield seed(REL, rel_file(routine("A", "B", "C"), routine("B", "C"), routine("C")))
    yield seed(REL, rel_file(module(
        "M", item(REQUEST, name="INPUT"), item(PLUS, (ABSOLUTE, 2)), load(0, 0), word(CODE, 0),
        item(CHAIN_ADDRESS, (CODE, 2)), item(MINUS, (ABSOLUTE, 1)), load(0, 0),
        item(CHAIN, (CODE, 0), "X"), item(CHAIN, (CODE, 4), "X"), item(PUBLIC, (CODE, 1), "X"))))
    yield seed(SYMBOLS, b"a = $10 ; bank 8 in page 2\r\nb .equ -1\nc defl %101 ; page 3\n")
    for reader, name, machine, origin in [
            (SNA, "sna", "bare", "8000h"), (SNA, "sna", "zx128", "8000h"),
            (NEX, "nex", "next", "8000h"), (SMS, "sms", "sms", "0"), (ROM, "sms", "sms", "0"),
            (MX1, "msxrom", "msx-ascii16", "4010h"), (ROM, "msxrom", "msx-ascii8", "4010h"),
            (COM, "bin", "cpm", "100h")]:
        source = BANKED.format(machine=machine, origin=origin)
        yield seed(reader, assembled(source, "-f", name, "-o"))
    yield seed(SNA, bytes(27 + 3 * 0x4000) + b"\x00\x80\x03\x00" + bytes(5 * 0x4000))
    for extended in False, True:
        yield seed(DSK, cpc_disc(extended), 20)
    plain = BANKED.format(machine="bare", origin="0")
    for machine in range(MACHINES, 2 * MACHINES):
        yield seed(HEX, assembled(plain, "-fhex", "-o"), machine)
        yield seed(BIN, assembled(plain, "-o") + bytes(0x10000), machine)


def messages():
    document = {"uri": f"{PROJECT}/main.asm"}
    place = {"line": 2, "character": 1}
    for method in "hover definition references completion prepareRename rename".split():
        yield {"id": 1, "method": f"textDocument/{method}",
               "params": {"textDocument": document, "position": place, "newName": "go",
                          "context": {"includeDeclaration": False}}}
    yield {"id": "a", "method": "textDocument/documentSymbol", "params": {"textDocument": document}}
    yield {"method": "textDocument/didOpen",
           "params": {"textDocument": {"uri": f"{PROJECT}/a%20b.inc",
                                       "text": "x: nop ; \U0001F600\n"}}}
    yield {"method": "textDocument/didChange",
           "params": {"textDocument": document, "contentChanges": [
               {"range": {"start": place, "end": place}, "text": "\u00e9\r\n"}, {"text": " ret"}]}}
    yield {"method": "textDocument/didSave"}
    yield {"method": "workspace/didChangeWatchedFiles"}
    yield {"method": "textDocument/didClose", "params": {"textDocument": document}}
    yield {"id": 2, "method": "shutdown"}
    yield {"method": "exit"}


def server_seeds():
    for case in drop_in_cases():
        options = re.match(rb"; options:(.*)", case)
        yield with_files(case, {".zedlsp": options[1] + b" main.asm\n"} if options else {})
    main = MODULES[0].encode()
    bodies = [json.dumps(message, separators=(",", ":")) for message in messages()]
    start = json.dumps({"id": 0, "method": "initialize", "params": {"rootUri": PROJECT}})
    yield with_files(main, {"messages": "\n".join(bodies)})
    for body in bodies:
        yield with_files(main, {"messages": body})
        yield with_files(b"", {"stream": "".join(f"Content-Length: {len(each)}\r\n\r\n{each}"
                                                 for each in (start, bodies[7], body))})
    yield with_files(main, {"b.asm": MODULES[1], ".zedlsp": "zedasm --link main.asm 'b.asm'\n"})
    yield with_files(b' include "lib/a.inc"\n call a1\n', {"lib/a.inc": "a1: ret\n"})
    yield with_files(b" db X\n", {"Makefile": "AS ?= zedasm\nF = -DX=1\nF += \\\n -I lib\n"
                                              "a.bin: main.asm\n\t@$(AS) ${F} -o $@ $< # $^\n"})


def main():
    for name, seeds in ("assemble", assembler_seeds), ("load", loader_seeds), ("lsp", server_seeds):
        folder = Path(sys.argv[1], name)
        folder.mkdir(parents=True, exist_ok=True)
        for seed in seeds():
            if len(seed) <= LONGEST:
                (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)


if __name__ == "__main__":
    main()
