"""What the whole-program tests share: a scratch folder, the two programs, and assertions.

    class Example(support.TestCase):
        def test_load(self):
            self.assert_bytes(" ld a,1\\n", "3E 01")
            self.assert_error(" ld a,999\\n", "main.asm:1:7: error")
"""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("BUILD", ROOT / "build")).resolve()
ZEDASM = BUILD / "zedasm"
ZEDRUN = BUILD / "zedrun"
ZEDLSP = BUILD / "zedlsp"
EXAMPLES = ROOT / "examples"

# The sanitizers reserve terabytes of address space, so no test may limit it under them.
SANITIZED = "SANITIZED" in os.environ

# Only there to turn a hang into a failure, so far above what a sanitized build needs.
TIMEOUT_SECONDS = 300

# Quoted source lines are indented or follow a `|`, so they are never taken for a diagnostic.
DIAGNOSTIC = re.compile(r"^(?:[^\s|][^|\n]*?: )?(?:error|warning): ", re.MULTILINE)


def as_bytes(content):
    return content.encode() if isinstance(content, str) else bytes(content)


class Result:
    """A finished command: `status`, `stdout` and `stderr` as text, and `raw_stdout` as bytes."""

    def __init__(self, process):
        self.status = process.returncode
        self.raw_stdout = process.stdout or b""
        self.stdout = self.raw_stdout.decode(errors="replace")
        self.stderr = (process.stderr or b"").decode(errors="replace")


class TestCase(unittest.TestCase):
    """Gives each test an empty `self.folder`, in which its commands run."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="zedasm-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def write(self, name, content):
        """Write text or bytes to a file of the folder, and return its path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(content))
        return path

    def read(self, name):
        return (self.folder / name).read_bytes()

    def read_text(self, name):
        return self.read(name).decode()

    def exists(self, name):
        return (self.folder / name).exists()

    def command(self, *arguments, stdin=b"", env=None, status=None, **options):
        """Run a program to its end. A crash fails the test, as does a status other than `status`.

        `stdin` is an open file, or what to send through a pipe. `env` adds to the environment;
        further options go to subprocess.run.
        """
        if not shutil.which(arguments[0]) and os.sep not in str(arguments[0]):
            self.fail(f"{arguments[0]} is not installed; on Debian, 'make setup' installs it")
        options = {"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE,
                   "timeout": TIMEOUT_SECONDS, **options}
        options.update({"stdin": stdin} if hasattr(stdin, "fileno") else {"input": as_bytes(stdin)})
        result = Result(subprocess.run([str(argument) for argument in arguments],
                                       env={**os.environ, **(env or {})},
                                       check=False, **options))
        self.assertGreaterEqual(result.status, 0, f"{arguments[0]} crashed\n{result.stderr}")
        if status is not None:
            self.assertEqual(result.status, status, result.stdout[-2000:] + result.stderr)
        return result

    def zedasm(self, *arguments, **options):
        return self.command(ZEDASM, *arguments, **options)

    def zedrun(self, *arguments, **options):
        return self.command(ZEDRUN, *arguments, **options)

    def try_assemble(self, source, *arguments, output="main.bin", **options):
        """Save `source` as main.asm, assemble it to a fresh `output`, and return the Result."""
        self.write("main.asm", source)
        (self.folder / output).unlink(missing_ok=True)
        return self.zedasm(*arguments, "-o", output, "main.asm", **options)

    def assemble(self, source, *arguments, output="main.bin"):
        """Return the output for a source that must assemble in silence."""
        result = self.try_assemble(source, *arguments, output=output, status=0)
        self.assertEqual(result.stderr, "")
        return self.read(output)

    def assert_bytes(self, source, expected, *arguments):
        """`expected` is bytes, or a string of hexadecimal digits."""
        expected = bytes.fromhex(expected) if isinstance(expected, str) else bytes(expected)
        self.assertEqual(self.assemble(source, *arguments).hex(" "), expected.hex(" "))

    def assert_error(self, source, *fragments, arguments=()):
        """The source must fail with status 1, no output, and `fragments` on standard error."""
        result = self.try_assemble(source, *arguments, status=1)
        self.assert_in_order(fragments, result.stderr)
        self.assertFalse(self.exists("main.bin"), "an output was written despite an error")
        return result

    def assert_in_order(self, fragments, text):
        position = 0
        for fragment in fragments:
            found = text.find(fragment, position)
            self.assertNotEqual(found, -1, f"{fragment!r} is missing or out of order in:\n{text}")
            position = found + len(fragment)
