"""The tarball, install, uninstall and the Debian package.

All start from one unpacked tarball, built where neither re2c nor Bison can be found.
"""
import os
import re
import subprocess
import tarfile
import tempfile
from pathlib import Path

import support

GENERATORS = {"re2c", "bison", "yacc"}
INSTALLED = {
    "bin/zedasm",
    "bin/zedlsp",
    "bin/zedrun",
    "share/bash-completion/completions/zedasm",
    "share/bash-completion/completions/zedrun",
    "share/man/man1/zedasm.1",
    "share/man/man1/zedlsp.1",
    "share/man/man1/zedrun.1",
    "share/man/man5/zedasm.5",
    "share/man/man7/zedasm-dialects.7",
}
# Prints "!" through the CP/M console call.
PROGRAM = " org 100h\n ld c,2\n ld e,'!'\n call 5\n jp 0\n"


def make(tree, *arguments, path=os.environ["PATH"]):
    """Run make with none of the variables of the make that runs the tests."""
    return subprocess.run(["make", "-j2", "CFLAGS=-O0", *map(str, arguments)], cwd=tree,
                          env={"PATH": str(path)}, check=False, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def link_tools_except(names, folder):
    folder.mkdir()
    for tools in map(Path, os.get_exec_path()):
        for tool in tools.resolve().glob("*"):
            if tool.name not in names and not (folder / tool.name).is_symlink():
                (folder / tool.name).symlink_to(tool)
    return folder


def files_below(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class Packaging(support.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="zedasm-dist-")
        cls.addClassCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        cls.bare_path = link_tools_except(GENERATORS, folder / "bin")

        cls.must_make(support.ROOT, f"BUILD={folder / 'build'}", "dist", path=os.environ["PATH"])
        (cls.tarball,) = folder.glob("build/zedasm-*.tar.gz")
        subprocess.run(["tar", "-xf", cls.tarball], cwd=folder, check=True)
        cls.tree = folder / cls.tarball.name.removesuffix(".tar.gz")
        cls.version = cls.tree.name.removeprefix("zedasm-")
        cls.must_make(cls.tree)

    @classmethod
    def must_make(cls, tree, *arguments, path=None):
        result = make(tree, *arguments, path=path or cls.bare_path)
        if result.returncode:
            raise AssertionError(result.stdout)
        return result.stdout

    def assert_programs_work(self, folder):
        self.write("bang.asm", PROGRAM)
        self.command(folder / "zedasm", "-o", "bang.com", "bang.asm", status=0)
        self.assertEqual(self.read("bang.com"), bytes.fromhex("0E02 1E21 CD0500 C30000"))
        self.assertEqual(self.command(folder / "zedrun", "bang.com", status=0).stdout, "!")

    def test_the_tarball_is_named_for_the_version_that_it_builds(self):
        self.assertIn(self.version, self.command(self.tree / "build/zedasm", "--version").stdout)

    def test_the_tarball_holds_one_folder_and_no_build_products(self):
        with tarfile.open(self.tarball) as tarball:
            names = tarball.getnames()
        self.assertEqual({name.split("/")[0] for name in names}, {self.tree.name})
        self.assertEqual([name for name in names if re.search(r"\.(o|a|pyc)$|/\.git/", name)], [])

    def test_a_second_make_does_nothing(self):
        self.assertEqual(self.must_make(self.tree), "")

    def test_build_lines_are_short_unless_asked_for(self):
        target = "build/src/base/arena.o"
        self.assertEqual(self.must_make(self.tree, "-W", "src/base/arena.c", target).split(),
                         ["CC", target])
        self.assertIn("-std=c11", self.must_make(self.tree, "-W", "src/base/arena.c", "V=1", target))
        self.must_make(self.tree)

    def test_setup_installs_only_what_the_other_goals_need(self):
        def packages(*goals):
            plan = self.must_make(self.tree, "-n", "setup", *goals)
            return set(re.search(r"setup\.sh (.*)", plan)[1].split())

        self.assertEqual(packages("demo"), {"gcc", "libc6-dev", "re2c", "bison"})
        self.assertIn("libjansson-dev", packages("all"))
        self.assertLess(packages("demo"), packages("test"))
        self.assertLess(packages("test"), packages())

    def test_a_missing_tool_is_named(self):
        result = make(self.tree, "-k", f"BUILD={self.folder}", f"GEN={self.folder}", "generated",
                      path=self.bare_path)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("re2c is not installed", result.stdout)
        self.assertIn("bison is not installed", result.stdout)

    def test_install_and_uninstall(self):
        root = self.folder / "a root"
        place = [f"DESTDIR={root}", "PREFIX=/opt/z80"]
        self.write("a root/opt/z80/bin/other", "")
        self.must_make(self.tree, "install", *place)
        self.assertEqual(files_below(root / "opt/z80"), INSTALLED | {"bin/other"})
        self.assert_programs_work(root / "opt/z80/bin")
        self.must_make(self.tree, "uninstall", *place)
        self.assertEqual(files_below(root), {"opt/z80/bin/other"})

    def test_the_debian_package(self):
        self.must_make(self.tree, "deb")
        (package,) = self.tree.glob(f"build/zedasm_{self.version}_*.deb")
        depends = self.command("dpkg-deb", "--field", package, "Depends", status=0).stdout
        self.assertRegex(depends, r"^libc6[^,]*$")
        listing = self.command("dpkg-deb", "--contents", package, status=0).stdout
        self.assertEqual({line.split()[1] for line in listing.splitlines()}, {"root/root"})

        self.command("dpkg-deb", "--extract", package, "root", status=0)
        expected = {name + ".gz" if "/man/" in name else name for name in INSTALLED}
        self.assertLessEqual(expected | {"share/doc/zedasm/README.md"},
                             files_below(self.folder / "root/usr"))
        self.assert_programs_work(self.folder / "root/usr/bin")
