"""Every instruction form, assembled by zedasm and by GNU as."""
import re
from itertools import product

import support

REGISTERS = ["b", "c", "d", "e", "h", "l", "a"]
PAIRS = ["bc", "de", "hl", "sp"]
CONDITIONS = ["nz", "z", "nc", "c", "po", "pe", "p", "m"]
ARITHMETIC = ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "]
SHIFTS = ["rlc", "rrc", "rl", "rr", "sla", "sra", "sll", "srl"]
BARE = """nop halt di ei exx daa cpl neg ccf scf rlca rrca rla rra rld rrd ret reti retn
          ldi ldir ldd lddr cpi cpir cpd cpdr ini inir ind indr outi otir outd otdr""".split()

LACKING = """
    ld h,ixl; ld ixh,l; ld ixh,iyl; ld ixh,(hl); ld ixl,(ix+1); ld (iy+1),iyh; ld (hl),(hl)
    ld (ix+1),(hl); ld b,(bc); ld (de),b; ld (bc),1; ld (1234h),b; ld (1234h),1; ld b,i; ld r,b
    ld i,1; ld af,1; ld sp,bc; ld hl,sp; ld a,hl; ld a,(sp); ld a,(c); ld a; ld a,b,c; ld 1,a
    add ix,hl; add ix,iy; add hl,ix; add de,bc; add hl,1; add b,c; adc ix,bc; sbc iy,de; and hl
    inc af; inc (bc); dec i; dec 1; push sp; push a; pop (hl); ex de,ix; ex bc,hl; ex (sp),de
    jr pe,$; jr m,$; jp (bc); jp nz,(hl); djnz nz,$; call (hl); ret 1; rst 9; rst 40h; im 3
    bit 8,a; bit -1,a; set 0,ixh; res 0,hl; bit 0,(ix+1),b; rlc ixl; rlc (hl),b; rl (ix+1),ixh
    in b,(1); in (hl),(c); in ixh,(c); out (1),b; out (c),1; out (c),(hl); neg b; exx hl
    ld a,(ix+128); ld a,(iy-129); jr $+130; jr $-127
"""


def forms_with_byte_operand(operand):
    yield from (f"{operation}{operand}" for operation in ARITHMETIC)
    yield from (f"inc {operand}", f"dec {operand}", f"ld {operand},0A5h")


def bit_operations():
    yield from (f"{shift} " for shift in SHIFTS)
    yield from (f"{name} {bit}," for name, bit in product(["bit", "res", "set"], range(8)))


def forms_like_hl(pair, memory):
    """The forms that HL has in common with IX and IY."""
    yield from forms_with_byte_operand(memory)
    yield from (f"{operation}{memory}" for operation in bit_operations())
    for register in REGISTERS:
        yield from (f"ld {register},{memory}", f"ld {memory},{register}")
    yield from (f"add {pair},{other}" for other in ["bc", "de", pair, "sp"])
    yield from (f"ld sp,{pair}", f"ex (sp),{pair}", f"jp ({pair})")


def forms_of_index(index, memory):
    yield from forms_like_hl(index, memory)
    halves = [index + "h", index + "l"]
    for half in halves:
        yield from forms_with_byte_operand(half)
    for to, source in product(["b", "c", "d", "e", "a", *halves], repeat=2):
        if to in halves or source in halves:
            yield f"ld {to},{source}"
    for operation, register in product(bit_operations(), REGISTERS):
        if not operation.startswith("bit"):
            yield f"{operation}{memory},{register}"


def all_forms():
    yield from BARE
    yield from forms_like_hl("hl", "(hl)")
    yield from forms_of_index("ix", "(ix+127)")
    yield from forms_of_index("iy", "(iy-128)")
    for register in REGISTERS:
        yield from forms_with_byte_operand(register)
        yield from (f"{operation}{register}" for operation in bit_operations())
        yield from (f"ld {register},{source}" for source in REGISTERS)
        yield from (f"in {register},(c)", f"out (c),{register}")
    yield from (f"{operation}0A5h" for operation in ARITHMETIC)
    for pair in [*PAIRS, "ix", "iy"]:
        yield from (f"ld {pair},0BEEFh", f"ld {pair},(0BEEFh)", f"ld (0BEEFh),{pair}")
        yield from (f"inc {pair}", f"dec {pair}")
    yield from (f"{name} hl,{pair}" for name, pair in product(["adc", "sbc"], PAIRS))
    for pair in ["bc", "de", "hl", "af", "ix", "iy"]:
        yield from (f"push {pair}", f"pop {pair}")
    for other in ["(bc)", "(de)", "(0BEEFh)", "i", "r"]:
        yield from (f"ld a,{other}", f"ld {other},a")
    for condition in CONDITIONS:
        yield from (f"jp {condition},0BEEFh", f"call {condition},0BEEFh", f"ret {condition}")
    yield from (f"jr {condition},$+129" for condition in CONDITIONS[:4])
    yield from ("jr $-126", "djnz $", "jp 0BEEFh", "call 0BEEFh", "ex de,hl", "ex af,af'")
    yield from (f"rst {8 * number}" for number in range(8))
    yield from (f"im {mode}" for mode in range(3))
    yield from ("in a,(0A5h)", "out (0A5h),a", "in f,(c)", "out (c),0")


def z180_additions():
    yield from "slp otim otimr otdm otdmr".split()
    yield from (f"mlt {pair}" for pair in PAIRS)
    for register in REGISTERS:
        yield from (f"in0 {register},(0A5h)", f"out0 (0A5h),{register}", f"tst {register}")
    yield from ("tst (hl)", "tst 0A5h", "tstio 0A5h")


def z80n_additions():
    yield from "swapnib outinb pixeldn pixelad setae ldix ldirx lddx lddrx ldpirx ldws".split()
    yield from (f"{name} de,b" for name in "bsla bsra bsrl bsrf brlc".split())
    yield from (f"add {pair},{other}" for pair, other in product(PAIRS[:3], ["a", "0BEEFh"]))
    yield from ("mirror", "test 0A5h", "mul d,e", "push 0BEEFh", "jp (c)")
    yield from ("nextreg 12h,0A5h", "nextreg 12h,a")


def r800_additions():
    yield from (f"mulub a,{register}" for register in "bcde")
    yield from ("muluw hl,bc", "muluw hl,sp")


ADDITIONS = {"z180": z180_additions, "z80n": z80n_additions, "r800": r800_additions}


class GnuAs(support.TestCase):
    def run_gnu_as(self, source, status, march="z80+full"):
        self.write("gnu.s", source)
        return self.command("z80-unknown-coff-as", f"-march={march}", "--fatal-warnings", "-o",
                            "gnu.o", "gnu.s", status=status)

    def test_every_form_has_the_same_bytes(self):
        forms = list(all_forms())
        self.assertEqual(len(set(forms)), 1136)
        self.compare(forms, "z80+full")

    def test_each_relative_has_the_same_bytes_for_its_additions(self):
        for cpu, additions in ADDITIONS.items():
            with self.subTest(cpu):
                forms = [form for form in additions() if not form.startswith("mulub")]
                self.compare(forms, cpu, "--cpu", cpu)

    def test_mulub_is_as_in_the_manual_of_the_r800(self):
        """That gives the bits 11 rrr 001, where GNU as 2.40 makes 11 rrr 101."""
        self.assert_bytes("".join(f" mulub a,{register}\n" for register in "bcde"),
                          "ED C1 ED C9 ED D1 ED D9", "--cpu", "r800")

    def test_each_relative_refuses_the_same_forms(self):
        forms = [*all_forms(), *(form for each in ADDITIONS.values() for form in each())]
        # GNU as takes IXH for a symbol on the Z180, and lets the Z80N borrow two of its names.
        for cpu, march, left_out in [("z180", "z180+infc", "i[xy][hl]"), ("r800", "r800", "^$"),
                                     ("z80n", "z80n", "^(tst|mlt)")]:
            tried = [form for form in forms if not re.search(left_out, form)]
            # A run stops after some tens of errors.
            for part in (tried[i:i + 20] for i in range(0, len(tried), 20)):
                source = "".join(f" {form}\n" for form in part)
                theirs = self.run_gnu_as(source, None, march).stderr
                ours = self.try_assemble(source, "--cpu", cpu).stderr
                with self.subTest(cpu=cpu, first=part[0]):
                    self.assertEqual(
                        {part[int(n) - 1] for n in re.findall(r"main.asm:(\d+):\d+: error", ours)},
                        {part[int(n) - 1] for n in re.findall(r"gnu.s:(\d+): Error", theirs)})

    def compare(self, forms, march, *arguments):
        # Each form gets a slot of its own, so that a wrong size does not disturb the next.
        slot = 8
        source = "".join(f" org {slot * i}\n {form}\n db 0FFh\n" for i, form in enumerate(forms))
        self.run_gnu_as(source, 0, march)
        self.command("z80-unknown-coff-objcopy", "-O", "binary", "gnu.o", "gnu.bin", status=0)

        def by_form(image):
            return [f"{form}: {image[slot * i:slot * (i + 1)].hex(' ')}"
                    for i, form in enumerate(forms)]

        self.assertEqual(by_form(self.assemble(source, *arguments)), by_form(self.read("gnu.bin")))

    def test_both_reject_what_the_cpu_lacks(self):
        for form in LACKING.strip().replace("\n", ";").split(";"):
            with self.subTest(form.strip()):
                self.run_gnu_as(f" {form}\n", status=1)
                self.assert_error(f" {form}\n", "main.asm:1:", "error")
