"""Worst-case instructions, cycles and stack of Cortex-M code, from a linked ELF file."""


class Refusal(Exception):
    """No bound can be proved. The analyser never falls back on a guess."""
