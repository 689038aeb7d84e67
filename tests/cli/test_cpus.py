"""The Z80's relatives as users meet them. The expected values are from their makers' manuals."""
from itertools import product

import support

REGISTERS = "b c d e h l m a".split()
CONDITIONS = "nz z nc c po pe p m".split()


def intel_instructions():
    """Every instruction of the 8080, with its bytes by the bit patterns of Intel's manual."""
    word, byte = [0x34, 0x12], [0x56]
    for (i, to), (j, source) in product(enumerate(REGISTERS), repeat=2):
        yield "hlt" if i == j == 6 else f"mov {to},{source}", [0x40 | i << 3 | j]
    for i, register in enumerate(REGISTERS):
        yield f"inr {register}", [i << 3 | 4]
        yield f"dcr {register}", [i << 3 | 5]
        yield f"mvi {register},56h", [i << 3 | 6, *byte]
        for j, name in enumerate("add adc sub sbb ana xra ora cmp".split()):
            yield f"{name} {register}", [0x80 | j << 3 | i]
    for i, condition in enumerate(CONDITIONS):
        yield f"r{condition}", [0xC0 | i << 3]
        yield f"j{condition} 1234h", [0xC2 | i << 3, *word]
        yield f"c{condition} 1234h", [0xC4 | i << 3, *word]
        yield "adi aci sui sbi ani xri ori cpi".split()[i] + " 56h", [0xC6 | i << 3, *byte]
        yield "rlc rrc ral rar daa cma stc cmc".split()[i], [i << 3 | 7]
        yield f"rst {i}", [0xC7 | i << 3]
    for i, pair in enumerate("b d h sp".split()):
        yield f"lxi {pair},1234h", [i << 4 | 1, *word]
        yield from ((f"{name} {pair}", [i << 4 | code])
                    for name, code in [("inx", 3), ("dad", 9), ("dcx", 11)])
        yield from ((f"{name} {pair.replace('sp', 'psw')}", [i << 4 | code])
                    for name, code in [("pop", 0xC1), ("push", 0xC5)])
    for name, code in dict(shld=0x22, lhld=0x2A, sta=0x32, lda=0x3A, jmp=0xC3, call=0xCD).items():
        yield f"{name} 1234h", [code, *word]
    yield from [("out 56h", [0xD3, *byte]), ("in 56h", [0xDB, *byte]), ("stax b", [0x02]),
                ("ldax b", [0x0A]), ("stax d", [0x12]), ("ldax d", [0x1A])]
    for name, code in dict(nop=0, ret=0xC9, xthl=0xE3, pchl=0xE9, xchg=0xEB, di=0xF3, sphl=0xF9,
                           ei=0xFB).items():
        yield name, [code]


class Assembling(support.TestCase):
    def test_every_instruction_in_intels_syntax(self):
        lines, codes = zip(*intel_instructions())
        self.assertEqual(len({code[0] for code in codes}), 244)
        self.assert_bytes(" .8080\n" + "".join(f" {line}\n" for line in lines), sum(codes, []))

    def test_mistakes_in_intels_syntax(self):
        for line, message in [("mov m,m", "HLT"), ("inx c", "B, D, H or SP"), ("ldax h", "B or D"),
                              ("inr hl", "takes the register"), ("mov a", "two operands"),
                              ("rlc a", "no operands"), ("rst 8", "a restart number"),
                              ("mvi 8,1", "takes the register"), ("ldir", ".z80")]:
            with self.subTest(line):
                self.assert_error(f" .8080\n {line}\n", "main.asm:2:", message)

    def test_an_error_names_what_would_have_the_instruction(self):
        for cpu, line, advice in [
            ("z80", " mlt bc", "--cpu z180"), ("z80", "mulub a,b", "--cpu r800"),
            ("z80", " push 5", "--cpu z80n"), ("z80", " mvi a,1", ".8080"),
            ("z180", " inc ixl", "--cpu z80 "), ("r800", " sll a", "--cpu z80 "),
            ("8080", " jr", "--cpu z80 "),
            ("8080", " ld bc,(5)", "--cpu z80 "), ("8080", " exa", "--cpu z80 "),
        ]:
            with self.subTest(line):
                self.assert_error(line + "\n", "main.asm:1:", advice, arguments=["--cpu", cpu])

    def test_a_source_for_asm_is_recognised_in_capitals(self):
        self.assert_error(" MVI A,1! RET\n", "--dialect dri")

    def test_mac_gets_the_z80_from_a_library(self):
        self.write("Z80.LIB", "bc equ 0\r\nbit macro ?n,?r\r\n db 0cbh,?n*8+?r+40h\r\n endm\r\n\x1a")
        self.assert_bytes(" maclib z80\n bit 1,m\n push bc\n", "CB 4E C5", "--dialect", "dri")

    def test_a_fake_instruction_needs_all_its_steps(self):
        self.assert_error(" ld bc,ix\n", "the z180 has no 'ld bc,ix'",
                          arguments=["--cpu", "z180", "--dialect", "sjasmplus"])

    def test_new_mnemonics_give_way_to_a_users_names(self):
        names = {"z180": "slp tst mlt", "z80n": "test mul mirror swapnib", "r800": "mulub"}
        settings = [(["--cpu", cpu], name) for cpu in names for name in names[cpu].split()]
        settings += [(["--dialect", dialect], name)
                     for dialect, name in product(["zmac", "z88dk"], ["rm", "cmp", "lda"])]
        for (arguments, name), (source, expected) in product(settings, [
            (" nop\n@\n db @", "00 01"), (" nop\n@: ret\n db @", "00 C9 01"),
            (" db @\n@ ret", "01 C9"), ("@ ld a,1", "3E 01"), ("@ equ 5\n ld a,@+1", "3E 06"),
            (" db @\n  @: ret", "01 C9"), ("@ macro x\n db x\n endm\n @ 7", "07"),
        ]):
            with self.subTest(arguments=arguments, source=source, name=name):
                self.try_assemble(source.replace("@", name) + "\n", *arguments, status=0)
                self.assertEqual(self.read("main.bin"), bytes.fromhex(expected))

    def test_each_dialects_own_switch(self):
        for dialect, source, expected in [
            ("sjasmplus", " device zxspectrumnext\n mul", "ED 30"),
            ("sjasmplus", " opt push --zxnext\n test 1\n opt pop\ntest\n db test", "ED 27 01 03"),
            ("zasm", " .asm8080\n jp 5", "F2 05 00"),
            ("zmac", " mvi a,1\n jp 5\n push psw\n cmp 5\n .8080\n jp 5",
             "3E 01 C3 05 00 F5 FE 05 F2 05 00"),
            ("z88dk", " add m\n in 5\n cpi 5\n cpi\n rlc\n cmp m", "86 DB 05 FE 05 ED A1 07 BE"),
            ("z88dk", " .z180\n db __CPU_Z80__, __CPU_Z180__", "00 01"),
        ]:
            with self.subTest(dialect=dialect, source=source):
                self.assert_bytes(source + "\n", expected, "--dialect", dialect)
        self.assert_bytes(" cp 5\n", "F4 05 00", "--dialect", "m80", "--cpu", "8080")

    def test_times_follow_the_cpu(self):
        source = "from: inc hl\n ex (sp),hl\n db tstates(from, $)\n"
        for cpu, t_states in {"z80": 25, "z80n": 25, "8080": 23, "z180": 20, "r800": 6}.items():
            with self.subTest(cpu):
                self.assert_bytes(source, [0x23, 0xE3, t_states], "--cpu", cpu)

    def test_explain_follows_the_cpu(self):
        for arguments, fragments in [
            (["--cpu", "z180", "--explain", "jp z,0"], ["9/6 (taken/not taken)"]),
            (["--cpu", "z80n", "--explain", "push"], ["PUSH mm", "high byte first"]),
            (["--explain", "adi n"], ["ADD A,n", "C6 n", "P/V parity, N unchanged"]),
            (["--explain", "dad"], ["Zilog's add HL,ss", "ADD HL,ss", " 10 "]),
        ]:
            with self.subTest(arguments):
                self.assert_in_order(fragments, self.zedasm(*arguments, status=0).stdout)


class Running(support.TestCase):
    def check(self, directive, cases):
        """Each case is some statements between colons, and what must hold after them."""
        source = f" {directive}\n"
        for number, (code, condition) in enumerate(cases):
            lines = "".join(f" {line}\n" for line in code.split(":"))
            source += f' .test "{number}"\n{lines} .expect {condition}\n .endtest\n'
        result = self.try_assemble(source + " org 100h\ndata: db 1,2,3,4,5,6,7,8\n", "--test",
                                   status=0)
        self.assertIn(f"{len(cases)} passed", result.stdout)

    def test_8080(self):
        self.check(".8080", [
            ("mvi a,7Fh:adi 1", "f == 92h"),  # An overflow does not show in P.
            ("mvi a,3Eh:sub a", "f == 56h"),  # The half carry is not inverted.
            ("mvi a,8:ani 0", "hf"), ("mvi a,7:ani 7", "!hf"),
            ("mvi a,9Bh:daa", "a == 1 && cf && hf"),
            ("lxi b,0FFFFh:push b:pop psw:push psw:pop d", "e == 0D7h"),
            ("db 8,10h,38h:mov a,b", "cycles == 17"),
            ("db 0CBh:dw $+3:hlt", "cycles == 10"),
            (".feed 7,42:in 7:out 9:.expectout 9,42", "cycles == 20"),
        ])

    def test_z180(self):
        self.check(".z180", [
            ("ld de,0FFFFh:mlt de", "de == 0FE01h && cycles == 26"),
            ("ld a,0F0h:tst 0Fh", "zf && a == 0F0h"),
            ("ld a,0FFh:.feed 10h,80h:in0 b,(10h):out0 (11h),b:.expectout 11h,80h", "sf"),
            ("ld c,5:.feed 5,3:tstio 1", "!zf"),
            ("ld hl,data:ld bc,0220h:otimr:.expectout 20h,1:.expectout 21h,2",
             "bc == 22h && hl == data+2 && zf"),
            ("ld hl,data+1:ld bc,0220h:otdm:.expectout 20h,2", "bc == 11Fh && hl == data"),
        ])

    def test_z80n(self):
        self.check(".z80n", [
            ("ld a,12h:swapnib", "a == 21h"), ("ld a,0C2h:mirror a", "a == 43h"),
            ("ld de,0C8FAh:mul d,e", "de == 50000"),
            *((f"ld de,8421h:ld b,{count}:{name} de,b", f"de == {result}")
              for name, count, result in [("bsla", 4, 0x4210), ("bsra", 4, 0xF842),
                                          ("bsrl", 36, 0x0842), ("bsrf", 20, 0xFFFF),
                                          ("bsla", 16, 0), ("brlc", 20, 0x4218)]),
            ("ld a,0FFh:ld bc,2:add bc,a:add de,-2", "bc == 101h && de == 0FFFEh"),
            ("push 1234h:pop hl", "hl == 1234h"),
            ("ld a,9:nextreg 7,3:nextreg 8,a:.expectout 243Bh,7,8:.expectout 253Bh,3,9", "a == 9"),
            ("ld de,0BFFFh:pixelad:setae", "hl == 57FFh && a == 1"),
            *((f"ld hl,{above}:pixeldn", f"hl == {below}")
              for above, below in [(0x4001, 0x4101), (0x4701, 0x4021), (0x47E1, 0x4801)]),
            ("ld hl,data:ld de,data+4:ld bc,2:ld a,2:ldirx", "dpeek(data+4) == 601h && bc == 0"),
            ("ld hl,data+1:ld de,data+4:ld bc,2:lddrx", "dpeek(data+4) == 102h && hl == data-1"),
            ("ld hl,data+3:ld de,207h:ld bc,2:ldpirx", "dpeek(207h) == 108h && hl == data+3"),
            ("ld hl,data:ld de,200h:ldws", "peek(200h) == 1 && de == 300h && hl == data+1"),
            ("ld hl,data:ld bc,105h:outinb:.expectout 5,1", "b == 1 && hl == data+1"),
        ])

    def test_r800(self):
        self.check(".r800", [
            ("ld a,200:ld e,100:mulub a,e", "hl == 20000 && cf && cycles == 18"),
            ("ld hl,1234h:ld bc,5678h:muluw hl,bc", "de == 626h && hl == 60h && cf"),
            ("ld b,41h:db 0CBh,30h", "b == 82h"),
            ("ld ix,data:db 0DDh,0CBh,2,36h", "peek(data+2) == 6"),
        ])

    def test_jp_c_goes_to_an_entry_of_64_bytes_in_its_own_16_kb(self):
        self.assemble(" .z80n\n org 4000h\n jp (c)\n org 7FC0h\n halt\n")
        result = self.zedrun("--cpu", "z80n", "--load", "0x4000", "-r", "main.bin")
        self.assertIn("PC=7FC1 T-states=17", result.stderr)

    def test_the_z180_tells_a_handler_where_it_trapped(self):
        for opcode, itc, pushed in [("0DDh,7Ch", 0xB9, 0x101), ("0FDh,0CBh,0,0", 0xF9, 0x102)]:
            self.assemble(" .z180\n pop hl\n in0 b,(34h)\n xor a\n out0 (34h),a\n in0 c,(34h)\n"
                          f" halt\n org 100h\n db {opcode}\n")
            result = self.zedrun("--cpu", "z180", "--start", "0x100", "-r", "main.bin")
            self.assertIn(f"BC={itc:02X}{itc & 0x78:02X} DE=0000 HL={pushed:04X}", result.stderr)

    def test_cpm_serves_each_cpu_and_reports_a_trap(self):
        self.assemble(" org 100h\n ld c,2\n ld e,'x'\n call 5\n ret\n", output="main.com")
        for cpu in ["8080", "z180", "z80n", "r800"]:
            self.assertEqual(self.zedrun("--cpu", cpu, "main.com", status=0).stdout, "x")
        self.assemble(" org 100h\n nop\n inc ixh\n ret\n", output="main.com")
        result = self.zedrun("--cpu", "z180", "main.com", status=1)
        self.assertIn("undefined opcode at 0101h", result.stderr)

    def test_traces_follow_the_cpu(self):
        self.assemble(" .z180\n mlt hl\n slp\n")
        self.assertIn("mlt hl", self.zedrun("--cpu", "z180", "-t", "main.bin").stderr)
        self.assert_error(' .z80n\n .test "t"\n push 1234h\n .expect 0\n .endtest\n', "push 1234h",
                          arguments=["--test"])
