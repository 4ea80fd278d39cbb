"""The cycle model: each instruction's worst case at zero wait states, with aligned data.

The figures follow Arm's technical reference manuals (DDI 0432C, 100165, DDI 0439D), with a pipeline
refill of 3 on M3 and M4 and the 32-cycle multiplier on M0.
"""

from .decode import LOAD_LISTS, PC, STORE_LISTS, Instruction

CPUS = ("cortex-m0", "cortex-m3", "cortex-m4")

_TRANSFERS = ("ldr", "ldrb", "ldrh", "ldrsb", "ldrsh", "str", "strb", "strh")
_ALU_V6M = """adc add adr and asr bic cmn cmp eor lsl lsr mov mvn nop orr rev rev16 revsh ror rsb sbc
              sub sxtb sxth tst uxtb uxth""".split()
_ALU_V7M = "addw bfc bfi clz it movt movw orn rbit rrx sbfx ssat subw teq ubfx usat".split()
_ALU_DSP = """pkhbt pkhtb sel smlabb smlabt smlatb smlatt smulbb smulbt smultb smultt sxtab sxtah
              uadd16 uadd8 usub16 usub8 uxtab uxtah sxtb16 uxtb16""".split()

_M0 = {
    **dict.fromkeys(_ALU_V6M, 1),
    **dict.fromkeys(_TRANSFERS, 2),
    "mul": 32,
    "b": 3,
    "bl": 4,
    "bx": 3,
}
_M3 = {
    **_M0,
    **dict.fromkeys(_ALU_V7M, 1),
    "mul": 1,
    "b": 4,
    "cbz": 4,
    "cbnz": 4,
    "bx": 4,
    "ldrd": 3,
    "strd": 3,
    "mla": 2,
    "mls": 2,
    "umull": 5,
    "smull": 5,
    "umlal": 7,
    "smlal": 7,
    "sdiv": 12,
    "udiv": 12,
    "tbb": 6,
    "tbh": 6,
}
_M4 = {**_M3, **dict.fromkeys(_ALU_DSP + ["mla", "mls", "umull", "smull", "umlal", "smlal"], 1)}
_TABLES = dict(zip(CPUS, (_M0, _M3, _M4)))


def cost(cpu: str, instruction: Instruction, jumps: bool) -> int | None:
    """The cycles of one instruction, or None if the core has no such instruction or no figure for it.

    `jumps` says whether it changes the flow. Any other instruction in an IT block costs in full.
    """
    name = instruction.name
    if cpu == "cortex-m0" and instruction.size == 4 and name != "bl":
        return None
    loads_pc = PC in instruction.written
    if name in LOAD_LISTS | STORE_LISTS:
        cycles = (4 if loads_pc else 1) + len(instruction.listed)
    elif name in _TABLES[cpu]:
        cycles = 5 if loads_pc else _TABLES[cpu][name]
    else:
        return None
    if not jumps and (loads_pc or name in ("b", "cbz", "cbnz", "bx")):
        return 1
    literal = cpu != "cortex-m0" and name.startswith("ldr") and PC in instruction.address_registers
    return cycles + literal


def stall(cpu: str, before: Instruction, instruction: Instruction) -> int:
    """One more cycle for a load or store whose address the instruction before it may have written.

    If that one is a call, the callee's return comes between, and may have written any register.
    """
    if cpu == "cortex-m0" or instruction.name not in _TRANSFERS:
        return 0
    return int(
        before.name == "bl" or not (before.written - {PC}).isdisjoint(instruction.address_registers)
    )
