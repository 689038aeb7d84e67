"""The HTML listing, read back with the standard library's parser."""
from html.parser import HTMLParser

import support


class Element:
    def __init__(self, tag, attributes, parent):
        self.tag = tag
        self.attributes = dict(attributes)
        self.parent = parent
        self.children = []

    def text(self):
        return "".join(child if isinstance(child, str) else child.text()
                       for child in self.children)

    def find(self, tag=None):
        """All elements within this one, or those with `tag`."""
        found = []
        for child in self.children:
            if isinstance(child, Element):
                found += [child] * (tag in (None, child.tag)) + child.find(tag)
        return found


class Page(HTMLParser):
    """Builds a tree, and fails on an element that is not closed in order."""

    def __init__(self, markup):
        super().__init__()
        self.root = self.current = Element(None, [], None)
        self.ids = {}
        self.feed(markup)
        assert self.current is self.root, f"<{self.current.tag}> is left open"

    def handle_starttag(self, tag, attrs):
        element = Element(tag, attrs, self.current)
        self.current.children.append(element)
        if "id" in element.attributes:
            assert self.ids.setdefault(element.attributes["id"], element) is element, attrs
        if tag not in ("meta", "input"):
            self.current = element

    def handle_endtag(self, tag):
        assert tag == self.current.tag, f"</{tag}> closes <{self.current.tag}>"
        self.current = self.current.parent

    def handle_data(self, data):
        self.current.children.append(data)

    def row(self, source):
        return next(code.parent for code in self.root.find("code") if code.text() == source)

    def target(self, link):
        return self.ids[link.attributes["href"].removeprefix("#")]


class Html(support.TestCase):
    def page(self, source, *arguments, status=0):
        self.try_assemble(source, "-l", "main.html", *arguments, status=status)
        return Page(self.read_text("main.html"))

    def test_source_text_stays_text(self):
        lines = [' db "<b>&amp;</code>" ; </p><script>alert(1)</script>', " db 1<2, '\"' ; <!--",
                 ' error "<img src=x>"', " nop /* <i> */ // é"]
        page = self.page("\n".join(lines), status=1)
        self.assertEqual([code.text() for code in page.root.find("code")][1:], lines)
        self.assertIn("<img src=x>", page.ids["d0"].text())
        self.assertEqual((len(page.root.find("script")), page.root.find("img")), (1, []))

    def test_a_file_name_stays_text(self):
        self.write('<a>"&.asm', "start: nop\n")
        self.zedasm("-l", "main.html", '<a>"&.asm', status=0)
        self.assertEqual(Page(self.read_text("main.html")).root.find("h1")[0].text(), '<a>"&.asm')

    def test_examples_link_only_within_the_page(self):
        for name in ("maths.asm", "monitor.asm"):
            with self.subTest(name):
                example = support.EXAMPLES / name
                self.zedasm("--test", "-o", "main.bin", "-l", "main.html", example, status=0)
                markup = self.read_text("main.html")
                page = Page(markup)
                links = [each for each in page.root.find() if "href" in each.attributes]
                self.assertTrue(links and all(page.target(link) for link in links))
                self.assertNotRegex(markup, r"\bsrc=|url\(|@import")

    def test_a_symbol_links_to_its_definition(self):
        page = self.page("#define LONGER_NAME 1\n"
                         "one: jr .x\n.x: nop\ntwo: jr .x\n.x: db LONGER_NAME,two\n")
        for use, definition in [("one: jr .x", ".x: nop"), ("two: jr .x", ".x: db LONGER_NAME,two"),
                                (".x: db LONGER_NAME,two", "two: jr .x")]:
            self.assertIs(page.target(page.row(use).find("a")[0]), page.row(definition))

    def test_an_unlisted_definition_gets_no_link(self):
        page = self.page(" nolist\nK equ 5\n list\n db K\n")
        self.assertEqual(page.row(" db K").find("a")[0].attributes, {"title": "0005h = 5"})

    def test_expansions_fold_under_their_calls(self):
        page = self.page("inner macro\n halt\n endm\nouter macro\n inner\n di\n endm\n"
                         " outer\n ret\n")
        outer, inner = page.root.find("details")
        self.assertEqual([code.text() for code in outer.find("code")],
                         [" outer", " inner", " halt", " di"])
        self.assertEqual([code.text() for code in inner.find("code")], [" inner", " halt"])
        self.assertIs(page.row(" outer"), outer.find("summary")[0])

    def test_deep_expansions_and_long_sources_keep_every_line(self):
        page = self.page("down macro n\n if n\n down n-1\n endif\n db 7\n endm\n down 50\n"
                         + " nop\n" * 500)
        lines = [code.text() for code in page.root.find("code")]
        self.assertEqual((lines.count(" db 7"), lines.count(" nop")), (52, 500))

    def test_an_instruction_has_its_flags_and_operation(self):
        page = self.page(" adc hl,bc\n adc hl,de\n")
        for source, operation in [(" adc hl,bc", "HL += BC + CY"), (" adc hl,de", "HL += DE + CY")]:
            card = page.ids["c" + page.row(source).attributes["data-card"]]
            self.assert_in_order(["P/V overflow", "N reset", operation], card.text())

    def test_the_memory_map_is_drawn_to_scale(self):
        page = self.page(" org 4000h\nscreen: ds 2000h,0\n")
        blocks = {block.attributes.get("title"): block for block in page.ids["memory"].find("a")}
        self.assertEqual(blocks["used: 4000–5FFF, 8192 bytes"].attributes["style"],
                         "left:25.000%;width:12.500%;")
        self.assertIs(page.target(blocks["screen: 4000–5FFF, 8192 bytes"]),
                      page.row("screen: ds 2000h,0"))

    def test_a_line_with_an_error_looks_other_than_one_with_a_warning(self):
        self.try_assemble(" warning hm\n error no\n", "-l", "main.html", status=1)
        self.assert_in_order(['id="L1" class="noted"', 'id="L2" class="failed"'],
                             self.read_text("main.html"))

    def test_tables(self):
        page = self.page("start: call work\nwork: ret\n")
        rows = [[cell.text().strip() for cell in row.find("td")] for row in page.root.find("tr")]
        self.assertIn(["start", "code", "0000", "3", ""], rows)
        self.assertIn(["start", "label", "0000", "main.asm:1", "unused"], rows)
        self.assertIn(["work", "label", "0003", "main.asm:2", "1"], rows)

    def test_heat_and_unreached_code(self):
        page = self.page('wait: djnz wait\n ret\n halt\n .test "t"\n ld b,100\n call wait\n'
                         " .expect b == 0\n .endtest\n", "--test")
        rows = [page.row(source) for source in ("wait: djnz wait", " ret", " halt", " ld b,100")]
        self.assertEqual([row.attributes["class"] for row in rows], ["h5", "h1", "cold", "test"])
        self.assertEqual(rows[0].find("u")[0].text().split(), ["100", str(99 * 13 + 8)])
