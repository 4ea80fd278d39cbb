"""Proves the axioms of arithmetic.h from their text, with Z3 on bit vectors."""

import ast
import re
import subprocess

AXIOM = re.compile(r"axiom (\w+): \\forall uint32_t ([\w, ]+);([^;]+);")
# ACSL's integers have no limit. With these bits, no term of two 32-bit factors wraps.
BITS = 72
CASTS = {"uint16_t": 2**16 - 1, "uint32_t": 2**32 - 1}
OPERATORS: dict[type, str] = {
    ast.Add: "bvadd",
    ast.Sub: "bvsub",
    ast.Mult: "bvmul",
    ast.Div: "bvsdiv",
    ast.Mod: "bvsrem",
    ast.LShift: "bvshl",
    ast.RShift: "bvashr",
    ast.BitAnd: "bvand",
    ast.BitOr: "bvor",
    ast.BitXor: "bvxor",
    ast.Eq: "=",
    ast.NotEq: "distinct",
    ast.Lt: "bvslt",
    ast.LtE: "bvsle",
    ast.And: "and",
}


def _term(node: ast.expr) -> str:
    match node:
        case ast.Name(name):
            return f"((_ zero_extend {BITS - 32}) {name})"
        case ast.Constant(int(value)):
            return f"(_ bv{value} {BITS})"
        case ast.Call(ast.Name(cast), [value]):
            return f"(bvand {_term(value)} (_ bv{CASTS[cast]} {BITS}))"
        case ast.IfExp(condition, then, otherwise):
            return f"(ite {_term(condition)} {_term(then)} {_term(otherwise)})"
        case ast.BoolOp(junction, parts):
            return f"({OPERATORS[type(junction)]} {' '.join(map(_term, parts))})"
        case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
            return f"({OPERATORS[type(operator)]} {_term(left)} {_term(right)})"
    raise ValueError(f"cannot translate {ast.unparse(node)}")


def _holds(variables: str, formula: str) -> bool:
    """Python parses each side of ==>. Brackets must keep &, | and ^ apart from comparisons."""
    python = re.sub(r"\((uint\d+_t)\)", r"\1", formula).replace("&&", "and")
    sides = re.sub(r"([^?:()]+)\?([^?:()]+):", r"\2 if \1 else ", python).split("==>")
    terms = " ".join(_term(ast.parse(side.strip(), mode="eval").body) for side in sides)
    query = "".join(f"(declare-const {name} (_ BitVec 32))" for name in variables.split(","))
    query += f"(assert (not (=> true {terms}))) (check-sat)"
    return subprocess.check_output(["z3", "-in"], input=query, text=True).strip() == "unsat"


def check(header: str) -> dict[str, bool]:
    """Whether each axiom holds, by its name. One of another form counts as false."""
    proved = {name for name, variables, text in AXIOM.findall(header) if _holds(variables, text)}
    return {name: name in proved for name in re.findall(r"\baxiom (\w+)", header)}
