#!/usr/bin/env python3
"""Time zedasm and zedrun beside whichever peers are on PATH, and check that the results agree.

usage: bench.py [SOURCE...]     further sources to time, beside the generated ones

With CLOCK=cpu in the environment it counts processor time, which suffers less on a busy machine.
"""
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import workloads

BUILD = Path(os.environ.get("BUILD", "build")).resolve()
ZEDASM = str(BUILD / "zedasm")
COUNTS_CPU_TIME = os.environ.get("CLOCK") == "cpu"
SECONDS_EACH = 2.5
FEWEST_RUNS = 3
GROWTH_RUNS = 11

# Each reads in.asm and writes out.cim, a name from which zmac knows to write a raw binary.
ASSEMBLERS = {
    "zedasm": [ZEDASM, "-o", "out.cim", "in.asm"],
    "sjasmplus": ["sjasmplus", "--nologo", "--msg=none", "--raw=out.cim", "in.asm"],
    "zmac": ["zmac", "-z", "-o", "out.cim", "in.asm"],
    "rasm": ["rasm", "in.asm", "-ob", "out.cim"],
    "pasmo": ["pasmo", "in.asm", "out.cim"],
    "z80asm": ["z80asm", "-o", "out.cim", "in.asm"],
}
WITH_LISTING = {
    "zedasm": [*ASSEMBLERS["zedasm"], "-l", "out.lst"],
    "sjasmplus": [*ASSEMBLERS["sjasmplus"], "--lst=out.lst"],
}
EMULATORS = {
    "zedrun": [str(BUILD / "zedrun"), "loop.com"],
    "libz80ex": [str(BUILD / "tests/bench/z80ex_cpm"), "loop.com"],
}
# libz80ex leaves paging to its caller, and keeps its flat memory here, which is its fastest.
PAGED_EMULATORS = EMULATORS | {
    "zedrun": [str(BUILD / "zedrun"), "--machine", "zx128", "--load", "0x8000", "--console", "3",
               "--exit-port", "7", "paged.bin"],
}


@dataclass
class Contender:
    name: str
    command: list[str]
    result: bytes
    kilobytes: int
    seconds: list[float]


def measured_run(command: list[str]) -> tuple[subprocess.CompletedProcess[bytes], int]:
    """Also gives the peak memory in KB. A child of this script would inherit the script's."""
    process = subprocess.run(["time", "-q", "-f", "%M", "-o", "memory", *command], check=False,
                             stdin=subprocess.DEVNULL, capture_output=True)
    return process, int(Path("memory").read_text())


def first_run(name: str, command: list[str]) -> Contender | None:
    """None if the program is missing or rejects the input."""
    if not shutil.which(command[0]):
        return None
    output = Path("out.cim")
    output.unlink(missing_ok=True)
    process, kilobytes = measured_run(command)
    if process.returncode != 0:
        return None
    result = output.read_bytes() if output.exists() else process.stdout
    return Contender(name, command, result, kilobytes, [])


def timed_run(command: list[str]) -> float:
    silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_RDWR, 0) for stream in range(3)]
    start = time.perf_counter()
    _, _, used = os.wait4(os.posix_spawnp(command[0], command, os.environ, file_actions=silence), 0)
    return used.ru_utime + used.ru_stime if COUNTS_CPU_TIME else time.perf_counter() - start


def race(title: str, commands: dict[str, list[str]]) -> bool:
    """Print one table, whose first row is ours. Return whether all results are equal."""
    entries = [first_run(name, command) for name, command in commands.items()]
    ours = entries[0]
    if not ours:
        sys.exit(f"{title}: {next(iter(commands))} failed")
    contenders = [entry for entry in entries if entry]
    # The one that has had the least time goes next. So the runs of a fast program are spread among
    # those of a slow one, and any change in the machine's load falls on all of them.
    while waiting := [each for each in contenders
                      if len(each.seconds) < FEWEST_RUNS or sum(each.seconds) < SECONDS_EACH]:
        behind = min(waiting, key=lambda each: sum(each.seconds))
        behind.seconds.append(timed_run(behind.command))
    print(f"\n{title}")
    for each in contenders:
        median = statistics.median(each.seconds)
        print(f"  {each.name:<10}{median * 1000:10.2f} ms"
              f"{median / statistics.median(ours.seconds):8.2f}x{each.kilobytes / 1024:8.1f} MB"
              f"{'' if each.result == ours.result else '  DIFFERENT RESULT'}")
    return all(each.result == ours.result for each in contenders)


def race_on(title: str, source: str, commands: dict[str, list[str]]) -> bool:
    Path("in.asm").write_text(source)
    included = re.findall(r'include "(\w+\.inc)"', source)
    texts = [source, *(Path(name).read_text() for name in included if Path(name).exists())]
    return race(f"{title} ({sum(text.count(chr(10)) for text in texts):,} lines)", commands)


def growth(title: str, plain: list[str], tenfold: list[str]) -> None:
    """Print what zedasm takes with each list of arguments, and the ratios of the two."""
    commands = [[ZEDASM, "-Wno-overlap", "-o", "out.cim", *each] for each in (plain, tenfold)]
    turns = [[timed_run(command) for command in commands] for _ in range(GROWTH_RUNS)]
    small, large = (statistics.median(seconds) * 1000 for seconds in zip(*turns))
    (first, less), (second, more) = (measured_run(command) for command in commands)
    if title != "errors" and (first.returncode or second.returncode):
        sys.exit(f"{title}: zedasm failed")
    print(f"  {title:<10}{small:8.2f} ms{large:8.2f} ms{large / small:6.1f}x"
          f"{less / 1024:8.1f} MB{more / 1024:8.1f} MB{more / less:6.1f}x")


def print_growth() -> None:
    print("\nzedasm on an input and on ten times as much")
    for workload in (workloads.symbols, workloads.macros, workloads.includes, workloads.errors,
                     workloads.sections, workloads.banks):
        for scale in (1, 10):
            Path(f"x{scale}.asm").write_text(workloads.text_of(workload, scale))
        growth(workload.__name__, ["x1.asm"], ["x10.asm"])
    growth("modules", *(["--link", *workloads.linked_modules(scale)] for scale in (1, 10)))


def main() -> int:
    if not shutil.which("time"):
        sys.exit("time is not installed; on Debian, 'make setup' installs it")
    given = {path: Path(path).read_text() for path in sys.argv[1:]}
    loop = str(Path(__file__).resolve().with_name("loop.asm"))
    print("Median time of the whole process, its ratio to ours, and peak memory.")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        generated = (workloads.program, workloads.rom, workloads.symbols, workloads.macros,
                     workloads.tiny)
        sources = {each.__name__: workloads.text_of(each) for each in generated} | given
        agree = [race_on(name, source, ASSEMBLERS) for name, source in sources.items()]
        agree.append(race_on("rom with a listing", sources["rom"], WITH_LISTING))
        print_growth()
        subprocess.run([ZEDASM, "-o", "loop.com", loop], check=True)
        agree.append(race("emulation of loop.asm", EMULATORS))
        subprocess.run([ZEDASM, "-DPAGED", "-o", "paged.bin", loop], check=True)
        agree.append(race("emulation of loop.asm, with zedrun paged", PAGED_EMULATORS))
    return 0 if all(agree) else 1


if __name__ == "__main__":
    sys.exit(main())
