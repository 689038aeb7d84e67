"""A source that fails by default is pointed to the dialect that it was written for."""
import support

SOURCES = {
    "wla": ".memorymap\ndefaultslot 0\nslot 0 0 4\n.endme\n.rombanksize 4\n.rombanks 1\n.org 0\n-: jr -\n",
    "spasm": "#macro twice(n)\n .db n, n\n#endmacro\n_ twice(1)\n_ jr -_\n",
    "pyz80": " dump 32768\n@wait: dec a\n jr nz,@-wait\n",
}


class Signs(support.TestCase):
    def test_the_advice_names_the_dialect(self):
        for dialect, source in SOURCES.items():
            with self.subTest(dialect):
                self.assertIn(f"try --dialect {dialect}", self.try_assemble(source).stderr)
