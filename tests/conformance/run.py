"""Compares each dialect with its real assembler, for those that are on PATH, and prints a table.

The drop-in cases of a dialect go through its assembler. A NAME.bytes starts with
`; Confirmed by ASSEMBLER.` if that gave these bytes, and the run fails if it no longer does. Any
other case is model-labelled: its assembler refuses it, is not at hand, or lacks one of its options.
The run also fails if an assembler gives other bytes for it, unless a line `; Differs from
ASSEMBLER: reason` says why.

Random programs go through both assemblers. zedasm must give the same bytes, a located error, or a
located warning that the real assembler differs. The run fails if it gives other bytes in silence,
and the smallest such program is shown.
"""
import argparse
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import programs
import support
from peers import PEERS

CASES = support.ROOT / "tests" / "cases"
COLUMNS = ["confirmed", "unconfirmed", "programs", "identical", "refused", "warned", "different"]


def cases_of(dialect):
    for expected in sorted(CASES.rglob("*.bytes")):
        source = expected.with_suffix(".asm")
        match = re.match(rb"; options:([^\r\n]*)", source.read_bytes())
        options = shlex.split(match[1].decode()) if match else []
        if ("--dialect", dialect) in zip(options, options[1:]):
            yield source, options, expected


def run_case(peer, source, options):
    translated = peer.translate(options)
    if translated is None:
        return None
    with tempfile.TemporaryDirectory(prefix="zedasm-conformance-") as folder:
        shutil.copytree(source.parent, folder, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("*.asm", "*.bytes", "*.messages"))
        text = source.read_bytes()
        if text.startswith(b"; options:"):  # Its place may be that of a line such as zasm's `#!`.
            text = text.partition(b"\n")[2]
        return peer.assemble(Path(folder), text, translated)


def check_cases(peer, tally, arguments):
    claim = f"; Confirmed by {peer.name}.\n"
    for source, options, expected in cases_of(peer.dialect):
        text = expected.read_text(encoding="utf-8")
        found = run_case(peer, source, options)
        agrees = found == bytes.fromhex(re.sub(r";.*", "", text))
        tally["confirmed" if agrees else "unconfirmed"] += 1
        name = source.relative_to(support.ROOT)
        if agrees and claim not in text and arguments.record:
            expected.write_text(claim + text, encoding="utf-8")
        elif found is None and claim in text:
            yield f"{name}: {peer.name} refuses a case that it is said to confirm"
        elif found is None and arguments.verbose:
            print(f"{name}: {peer.name} does not take this case")
        elif found is not None and not agrees and f"; Differs from {peer.name}:" not in text:
            yield f"{name}: {peer.name} gives {found[:64].hex(' ')}"


def run_zedasm(dialect, folder, source):
    (folder / "ours.asm").write_bytes(source)
    return subprocess.run([support.ZEDASM, "--dialect", dialect, "-o", "-", "ours.asm"], cwd=folder,
                          capture_output=True, check=False, timeout=support.TIMEOUT_SECONDS)


def has_dialect(name):
    return subprocess.run([support.ZEDASM, "--dialect", name, "-o", "-", "-"], input=b"", check=False,
                          capture_output=True, timeout=support.TIMEOUT_SECONDS).returncode != 2


def compare(peer, folder, parts):
    """Returns a column of the table, or None if the real assembler refuses the program."""
    source = programs.text_of(parts)
    wanted = peer.assemble(folder, source)
    if wanted is None:
        return None
    ours = run_zedasm(peer.dialect, folder, source)
    if ours.returncode == 1 and re.search(rb":\d+:\d+: error", ours.stderr):
        return "refused"
    if ours.returncode == 0 and ours.stdout == wanted:
        return "identical"
    is_warned = re.search(rb":\d+:\d+: warning: .*\[-Wdialect\]", ours.stderr)
    return "warned" if ours.returncode == 0 and is_warned else "different"


def describe(peer, folder, parts, outcome):
    """Drops every part of the program that the outcome does not need, but for its start."""
    for index in reversed(range(2, len(parts))):
        smaller = parts[:index] + parts[index + 1:]
        if compare(peer, folder, smaller) == outcome:
            parts = smaller
    source = programs.text_of(parts)
    ours = run_zedasm(peer.dialect, folder, source)
    return (f"{source.decode()}{peer.name}: {peer.assemble(folder, source)[:64].hex(' ')}\n"
            f"zedasm: {ours.stdout[:64].hex(' ')}\n{ours.stderr.decode(errors='replace')[:400]}")


def check_programs(peer, tally, arguments):
    syntax = programs.SYNTAXES.get(peer.dialect)
    with tempfile.TemporaryDirectory(prefix="zedasm-conformance-") as name:
        folder = Path(name)
        for seed in range(arguments.seeds if syntax else 0):
            parts = programs.Generator(syntax, seed).program()
            outcome = compare(peer, folder, parts)
            tally.update(["programs", outcome] if outcome else [])
            if outcome == "different" and tally[outcome] == 1:
                yield f"{peer.name} differs for seed {seed}:\n{describe(peer, folder, parts, outcome)}"
            elif outcome == "refused" and tally[outcome] == 1 and arguments.verbose:
                print(f"zedasm refuses seed {seed}:\n{describe(peer, folder, parts, outcome)}")
    if syntax and tally["programs"] < arguments.seeds // 4:
        yield f"{peer.name} takes only {tally['programs']} of {arguments.seeds} programs"


def print_row(name, dialect, cells):
    print(f"{name:<14}{dialect:<12}" + "".join(f"{cell:>12}" for cell in cells), flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("dialects", nargs="*", help="check only these")
    parser.add_argument("--seeds", type=int, default=40, help="random programs for each assembler")
    parser.add_argument("--record", action="store_true", help="mark the cases that are confirmed")
    parser.add_argument("--verbose", action="store_true", help="show what either side refuses")
    arguments = parser.parse_args()
    unknown = set(arguments.dialects) - {peer.dialect for peer in PEERS}
    if unknown:
        parser.error(f"no assembler is known for {', '.join(sorted(unknown))}")

    failures = []
    print(f"{'':<26}{'drop-in cases':>24}{'random programs':>24}")
    print_row("assembler", "dialect", COLUMNS)
    for peer in PEERS:
        if arguments.dialects and peer.dialect not in arguments.dialects:
            continue
        if not peer.is_installed():
            print_row(peer.name, peer.dialect, ["not on PATH"])
            continue
        if not has_dialect(peer.dialect):
            print_row(peer.name, peer.dialect, ["no dialect"])
            continue
        tally = Counter()
        failures += check_cases(peer, tally, arguments)
        failures += check_programs(peer, tally, arguments)
        print_row(peer.name, peer.dialect, [tally[column] for column in COLUMNS])
    for failure in failures:
        print(f"\n{failure}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
