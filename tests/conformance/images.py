"""Reads the files of other assemblers into the flat image that zedasm writes as a binary."""


def flatten(memory):
    """Takes a map from address to byte. Gaps are zeros."""
    if not memory:
        return b""
    return bytes(memory.get(address, 0) for address in range(min(memory), max(memory) + 1))


def from_intel_hex(data):
    memory = {}
    for line in data.partition(b"\x1A")[0].split():
        record = bytes.fromhex(line[1:].decode())
        if record[3] == 0:
            address = record[1] << 8 | record[2]
            memory.update(enumerate(record[4:-1], address))
    return flatten(memory)


def from_microsoft_rel(data):
    """Returns None unless the module is all absolute. L80 would pad it with whatever it found."""
    bits = iter("".join(f"{byte:08b}" for byte in data))

    def read(count):
        return int("".join(next(bits) for _ in range(count)), 2)

    external, set_location, end_of_module = 6, 11, 14
    memory, location = {}, None
    while True:
        if not read(1):
            if location is None:
                return None
            memory[location] = read(8)
            location += 1
            continue
        if read(2):
            return None  # A word that a linker must adjust.
        item = read(4)
        if item == external:
            return None
        if item >= end_of_module:
            return flatten(memory)
        if item >= 5:
            is_relative, value = read(2), read(8) | read(8) << 8
            if item == set_location:
                location = None if is_relative else value
        if item <= 7:
            for _ in range(read(3)):
                read(8)
