"""zedlsp, driven through the protocol."""
import re
from pathlib import Path

import support
from lsp_client import Client

PROGRAM = """\
        org 8000h
COUNT   equ 12          ; bytes in a row
clear   macro value
        ld a,value
        ld (hl),a
        endm
        module gfx
draw:   ld b,COUNT
.loop:  clear COUNT
        djnz .loop
        ret
        endmodule
draw:   call gfx.draw
.loop:  jr .loop        ; draw is only a word here
        db "draw"
"""


class ServerTest(support.TestCase):
    def start(self, files=None, opened="main.asm"):
        for name, text in (files or {"main.asm": PROGRAM}).items():
            self.write(name, text)
        self.client = Client(support.ZEDLSP, self.folder)
        self.addCleanup(self.stop, self.files())
        self.client.open(opened)

    def files(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def stop(self, files_before):
        self.assertEqual(self.client.stop(), 0)
        self.assertEqual(self.files(), files_before, "the server has written a file")

    def ask(self, method, *position, name="main.asm", **parameters):
        return self.client.ask(method, name, *position, **parameters)["result"]

    def places(self, locations):
        return [(Path(each["uri"]).name, *each["range"]["start"].values()) for each in locations]

    def problems(self, name="main.asm"):
        return [(*each["range"]["start"].values(), each["severity"])
                for each in self.client.diagnostics_of(name)]


class Diagnostics(ServerTest):
    def test_unsaved_text_is_checked_at_each_change(self):
        self.start()
        self.assertEqual(self.problems(), [])
        self.client.change("main.asm", "CONUT", (7, 13), (7, 18))
        self.assertEqual(self.problems(), [(7, 13, 1)])
        self.assertIn("CONUT", self.client.diagnostics_of("main.asm")[0]["message"])
        self.client.change("main.asm", PROGRAM)
        self.assertEqual(self.problems(), [])

    def test_a_file_need_not_exist(self):
        self.start()
        self.client.open("new file.asm", " jp nowhere\n")
        self.assertEqual(self.problems("new file.asm"), [(0, 4, 1)])

    def test_columns_count_utf_16_units_whatever_ends_the_lines(self):
        self.start()
        self.client.change("main.asm", ' nop\r\n db "é\U0001F600",missing\r\n')
        self.assertIn((1, 10, 1), self.problems())

    def test_a_fault_in_a_macro_is_shown_at_the_call(self):
        self.start()
        self.client.change("main.asm", "999", (8, 14), (8, 19))
        problem, = self.client.diagnostics_of("main.asm")
        self.assertEqual(problem["range"]["start"]["line"], 8)
        self.assertEqual(problem["relatedInformation"][0]["location"]["range"]["start"]["line"], 3)

    def test_output_directives_write_nothing(self):
        self.start({".zedlsp": "--dialect sjasmplus -o a.bin -l a.lst main.asm\n",
                    "main.asm": ' device zxspectrum48\n org 8000h\n nop\n savebin "b.bin",8000h,1\n'
                                ' display "text"\n'})
        self.assertEqual(self.problems(), [])


class Projects(ServerTest):
    FILES = {"main.asm": 'SIZE equ 4\n include "lib/part.inc"\n call part\n',
             "lib/part.inc": "part: ld b,SIZE\n ret\n"}

    def test_an_include_is_read_as_part_of_its_main_source(self):
        self.start(self.FILES, "lib/part.inc")
        self.assertEqual(self.problems("lib/part.inc"), [])
        self.assertEqual(self.places(self.ask("definition", 0, 12, name="lib/part.inc")),
                         [("main.asm", 0, 0)])

    def test_a_change_to_an_include_shows_in_the_main_source_until_it_is_closed(self):
        self.start(self.FILES)
        self.client.open("lib/part.inc", "other: ret\n")
        self.assertEqual(self.problems(), [(2, 6, 1)])
        self.client.notify("textDocument/didClose",
                           textDocument={"uri": self.client.uri("lib/part.inc")})
        self.assertEqual(self.problems(), [])

    def test_options_come_from_the_makefile(self):
        self.start({"Makefile": "AS = zedasm\nFLAGS = -I inc \\\n  -DSIZE=4\n"
                                "rom.bin: src/main.asm\n\t$(AS) $(FLAGS) -o $@ $<\n",
                    "src/main.asm": ' include "part.inc"\n', "inc/part.inc": " ld b,SIZE\n"},
                   "inc/part.inc")
        self.assertEqual(self.problems("inc/part.inc"), [])
        self.assertIn("06 04", self.ask("hover", 0, 1, name="inc/part.inc")["contents"]["value"])

    def test_a_settings_file_comes_before_the_makefile(self):
        self.start({"Makefile": "all:\n\tzedasm -DSIZE=4 main.asm\n", ".zedlsp": "-DSIZE=5\n",
                    "main.asm": " ld b,SIZE\n"})
        self.assertIn("06 05", self.ask("hover", 0, 1)["contents"]["value"])

    def test_a_wrong_option_is_reported(self):
        self.start({".zedlsp": "--no-such-option main.asm\n", "main.asm": " nop\n"})
        self.assertIn("no-such-option", self.client.diagnostics_of("main.asm")[0]["message"])

    def test_without_options_the_dialect_that_fits_is_taken(self):
        self.start({"main.asm": "#target bin\n#code MAIN,0,16\n nop\n#end\n"})
        self.assertEqual(self.problems(), [])


class Navigation(ServerTest):
    def test_definitions_follow_modules_and_local_labels(self):
        self.start()
        for use, definition in [((12, 18), (7, 0)), ((9, 15), (8, 1)), ((13, 12), (13, 1)),
                                ((8, 9), (2, 0)), ((8, 15), (1, 0))]:
            with self.subTest(use):
                self.assertEqual(self.places(self.ask("definition", *use)),
                                 [("main.asm", *definition)])

    def test_the_definition_of_an_include_is_its_file(self):
        self.start(Projects.FILES)
        self.assertEqual(self.places(self.ask("definition", 1, 12)), [("part.inc", 0, 0)])

    def test_references_include_a_macros_arguments(self):
        self.start()
        found = self.ask("references", 1, 0, context={"includeDeclaration": False})
        self.assertEqual(self.places(found), [("main.asm", 7, 13), ("main.asm", 8, 14)])

    def test_the_outline_nests_local_labels(self):
        self.start()
        outline = [(entry["name"], [child["name"] for child in entry["children"]])
                   for entry in self.ask("documentSymbol")]
        self.assertEqual(outline, [("COUNT", []), ("clear", []), ("gfx.draw", [".loop"]),
                                   ("draw", [".loop"])])

    def test_completion_offers_symbols_macros_and_keywords(self):
        self.start()
        self.client.change("main.asm", " c\n", (14, 0))
        labels = {item["label"] for item in self.ask("completion", 14, 2)["items"]}
        self.assertLessEqual({"COUNT", "clear", "call", "cpir"}, labels)
        self.assertNotIn("draw", labels)

    def test_hover_gives_a_symbols_value_and_its_comment(self):
        self.start()
        self.assert_in_order(["000Ch = 12", "bytes in a row"],
                             self.ask("hover", 7, 14)["contents"]["value"])

    def test_hover_gives_an_instructions_bytes_time_and_flags(self):
        self.start({"main.asm": " add a,7\nback: djnz back\n"})
        self.assert_in_order(["C6 07", "7 T-states", "Z"], self.ask("hover", 0, 2)["contents"]["value"])
        self.assertRegex(self.ask("hover", 1, 7)["contents"]["value"], r"(?s)10 FE.*(13.*8|8.*13)")


class Rename(ServerTest):
    def renamed(self, position, new_name, text=PROGRAM):
        lines = text.splitlines(keepends=True)
        edits = self.ask("rename", *position, newName=new_name)["changes"][self.client.uri("main.asm")]
        for edit in reversed(edits):
            (line, start), (_, end) = (edit["range"][side].values() for side in ("start", "end"))
            lines[line] = lines[line][:start] + edit["newText"] + lines[line][end:]
        return "".join(lines)

    def test_only_the_symbol_changes_and_not_its_namesakes(self):
        self.start()
        self.assertEqual(self.renamed((7, 0), "plot"),
                         PROGRAM.replace("draw:   ld", "plot:   ld").replace("gfx.draw", "gfx.plot"))
        self.assertEqual(self.renamed((9, 15), "next"), PROGRAM.replace(".loop", ".next", 2))
        self.assertEqual(self.renamed((1, 0), "WIDTH"), PROGRAM.replace("COUNT", "WIDTH"))
        self.assertEqual(self.renamed((8, 8), "wipe"), PROGRAM.replace("clear", "wipe"))

    def test_a_use_in_a_branch_that_is_not_assembled_changes_too(self):
        source = "port equ 1\n if 0\n out (port),a\n endif\n"
        self.start({"main.asm": source})
        self.assertEqual(self.renamed((0, 0), "uart", source), source.replace("port", "uart"))

    def test_a_name_that_would_break_the_program_is_refused(self):
        self.start()
        for name in ["draw", "c", "two words", "1st", ""]:
            with self.subTest(name):
                self.assertIn("error", self.client.ask("rename", "main.asm", 1, 0, newName=name))


class Protocol(ServerTest):
    def test_bad_messages_are_answered_and_the_server_goes_on(self):
        self.start()
        self.client.send_raw(b"{not json")
        self.assertEqual(self.client.response()["error"]["code"], -32700)
        self.assertEqual(self.client.request("no/such")["error"]["code"], -32601)
        self.client.notify("textDocument/didChange", textDocument=7)
        self.client.notify("textDocument/didOpen", textDocument={"uri": "untitled:1"})
        self.client.change("main.asm", "", (900, 900), (2, -5))
        self.assertIsNone(self.client.request("textDocument/hover")["result"])

    def test_every_request_is_answered_at_every_place_of_a_broken_source(self):
        source = re.sub(r"endm\n|12", "(\n", PROGRAM)
        self.start({"main.asm": source})
        for method in ["hover", "definition", "references", "completion", "documentSymbol"]:
            for line in range(source.count("\n") + 2):
                for character in (0, 9, 15, 500):
                    self.assertIn("result", self.client.ask(method, "main.asm", line, character))

    def test_memory_does_not_grow_with_the_edits(self):
        def resident_kilobytes_after(edits):
            for number in range(edits):
                self.client.change("main.asm", f"{PROGRAM}name{number}: jp missing{number}\n")
                self.ask("documentSymbol")
            status = Path(f"/proc/{self.client.process.pid}/status").read_text()
            return int(re.search(r"VmRSS:\s*(\d+)", status)[1])

        if support.SANITIZED or not Path("/proc/self/status").exists():
            self.skipTest("the size of the process is not known, or is the sanitizer's")
        self.start()
        settled = resident_kilobytes_after(50)
        self.assertLess(resident_kilobytes_after(1000) - settled, 256)


class Extremes(ServerTest):
    def test_a_document_without_names(self):
        self.start({"main.asm": ""})
        self.assertIsNone(self.ask("hover", 0, 0))

    def test_a_document_that_is_a_folder(self):
        self.start()
        for uri in "file:///", "file:///..", self.client.uri("missing") + "/":
            self.client.notify("textDocument/didOpen",
                               textDocument={"uri": uri, "text": ' include "a.inc"\n'})
        self.assertEqual(self.problems(), [])
        self.assertEqual(list(self.client.diagnostics), [self.client.uri("main.asm")])

    def test_a_line_with_very_many_names(self):
        self.start({"main.asm": "x:\n dw '\u00e9'," + "x," * 30000 + "0\n"})
        self.assertEqual(self.places(self.ask("references", 0, 0)),
                         [("main.asm", 0, 0)] + [("main.asm", 1, 8 + 2 * i) for i in range(30000)])

    def test_a_huge_makefile(self):
        variables = "".join(f"V{index} = 1\n" for index in range(200_000))
        self.start({"main.asm": " ld a,256\n", "Makefile": variables})
        self.assertEqual(self.problems(), [(0, 6, 1)])
