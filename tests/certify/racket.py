"""Runs ALGOL 60 programs under Racket. Only their spelling is changed, and ↑ becomes a call."""

import re
import subprocess
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

SPELLINGS = {"×": "*", "÷": " div ", "≤": "<=", "≥": ">=", "≠": "!=", "∧": "&", "∨": "|", "¬": "!",
             "go to": "goto", "lambda": "lambdax", "switch_": "switchx", "end_": "finish",
             "arctan": "acrtan"}  # Racket's own name for it.

# Racket's ↑ calls the C library. This one squares, as the compiler of the reference runs does.
POWER = """real procedure raised(x, k); value x, k; real x; integer k;
begin real product; integer left;
  product := 1; left := if k < 0 then -k else k;
  more: if left != 2 * (left div 2) then product := product * x;
  left := left div 2;
  if left > 0 then begin x := x * x; goto more end;
  raised := if k < 0 then 1 / product else product
end;
"""
PRIMARY = r"(\w+\[[^]]*\]|[\w.]+|\([^()]*\))"


def in_full(number: re.Match[str]) -> str:
    digits = format(Decimal(number[0].replace("⏨", "e")), "f")
    return digits if "." in digits else digits + ".0"


def in_rackets_dialect(program: str) -> str:
    program = re.sub(r"comment [^;]*;", "", program)
    program = re.sub(rf"{PRIMARY} ↑ {PRIMARY}", r"raised(\1, \2)", program)
    program = re.sub(r"[\d.]+⏨[-+]?\d+|\d*\.\d+", in_full, program)
    program = re.sub(r"(?<!integer )\barray\b", "real array", program)
    for ours, theirs in SPELLINGS.items():
        program = program.replace(ours, theirs)
    return "#lang algol60\n" + program.replace("begin\n", "begin\n" + POWER, 1)


@dataclass
class Printed:
    """What one program printed, under the driver's JSON keys."""
    results: dict[str, list[float | str]] = field(default_factory=dict)
    error: str = "Racket ended early"  # Empty if the program printed all.


def read_output(text: str) -> Printed:
    printed = Printed()
    values: list[float | str] = []
    for line in text.splitlines():
        if line == "done" or line.startswith("error: "):
            printed.error = line[len("error: "):]
            break
        if line[:1].isalpha():
            key, _, word = line.partition("=")
            values = printed.results[key] = [word] if word else []
        else:
            values.append(float(re.sub(r"(inf|nan)\.0", r"\1", line)))
    return printed


def run(programs: list[str], folder: Path) -> list[Printed]:
    """One process runs them all, since Racket takes a second to start."""
    folder.mkdir()
    paths = [folder / f"{index}.rkt" for index in range(len(programs))]
    for path, program in zip(paths, programs):
        path.write_text(in_rackets_dialect(program), encoding="utf-8")
    runner = Path(__file__).with_name("run_each.rkt")
    output = subprocess.run(["racket", runner, *paths], stdout=subprocess.PIPE, text=True).stdout
    parts = output.split("\f")[1:]
    return [read_output(part) for part in parts] + [Printed()] * (len(programs) - len(parts))
