"""rasm's SAVE with AMSDOS and DSK, read back by the rules of the two formats."""
import struct

import support


def files_on(image):
    """Reads an extended DSK image with one side, in the DATA format."""
    disc, offset = b"", 256
    for size in image[0x34:0x34 + image[0x30]]:
        track = image[offset:offset + size * 256]
        ids = [track[0x1A + 8 * i] for i in range(track[0x15])]
        disc += b"".join(track[256 + 512 * ids.index(id):][:512] for id in range(0xC1, 0xCA))
        offset += size * 256
    entries = [disc[at:at + 32] for at in range(0, 2048, 32) if disc[at] != 0xE5]
    files = {}
    for entry in sorted(entries, key=lambda entry: entry[12]):
        data = b"".join(disc[block * 1024:][:1024] for block in entry[16:] if block)
        name = entry[1:12].decode()
        files[name] = files.get(name, b"") + data[:entry[15] * 128]
    return files


class Saves(support.TestCase):
    def save(self, source, status=0):
        return self.try_assemble(source, "--dialect", "rasm", status=status)

    def assert_file(self, file, load, entry, data):
        self.assertEqual(struct.unpack_from("<BHHxHH", file, 18),
                         (2, len(data), load, len(data), entry))
        self.assertEqual(struct.unpack_from("<H", file, 67)[0], sum(file[:67]))
        self.assertEqual(file[128:128 + len(data)], data)

    def test_amsdos_has_the_name_and_the_last_entry_point(self):
        self.save(" org #4000 : db 1,2,3\n save 'a.bin',#4000,3,AMSDOS\n"
                  " run #4001\n save 'b.bin',#4000,2,AMSDOS\n")
        self.assertEqual(self.read("a.bin")[:12], b"\0A       BIN")
        self.assert_file(self.read("a.bin"), 0x4000, 0x4000, b"\1\2\3")
        self.assert_file(self.read("b.bin"), 0x4000, 0x4001, b"\1\2")

    def test_each_bank_is_saved_as_it_ends(self):
        self.save(" save 'a',0,2 : db 1\n bank\n save 'b',0,2 : org 1 : db 2\n")
        self.assertEqual((self.read("a"), self.read("b")), (b"\1\0", b"\0\2"))

    def test_a_disc_keeps_its_other_files_and_replaces_one_of_the_same_name(self):
        self.save(" repeat 20000,n : db n % 251 : rend\n"
                  " save 'big.bin',0,20000,DSK,'game.dsk'\n save 'small',0,3000,DSK\n")
        self.save(" org 9 : db 7\n save 'small',9,1,DSK,'game.dsk'\n")
        files = files_on(self.read("game.dsk"))
        self.assertCountEqual(files, ["BIG     BIN", "SMALL      "])
        self.assert_file(files["BIG     BIN"], 0, 0, bytes(n % 251 for n in range(1, 20001)))
        self.assert_file(files["SMALL      "], 9, 9, b"\7")
        self.assertEqual(len(files["SMALL      "]), 256)

    def test_a_full_disc_is_not_written(self):
        saves = "".join(f" save 'f{n}',0,60000,DSK,'full.dsk'\n" for n in range(4))
        self.assertIn("the disc is full", self.save(" nop\n" + saves, status=1).stderr)
        self.assertFalse(self.exists("full.dsk"))

    def test_a_file_that_is_no_disc_is_left_alone(self):
        self.write("notes.dsk", "some text")
        result = self.save(" nop\n save 'a',0,1,DSK,'notes.dsk'\n", status=1)
        self.assertIn("not the image of a disc", result.stderr)
        self.assertEqual(self.read("notes.dsk"), b"some text")
