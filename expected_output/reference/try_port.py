#!/usr/bin/env python3
"""Runs your own translation of an algorithm over its reference runs, and reports the first call of
the user's function that differs. docs/own-translation.md says how your program must answer."""
import argparse
import ast
import json
import math
import operator
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

Run = dict[str, Any]
FOLDER = Path(__file__).resolve().parent
CALLS_OF_AN_ENDLESS_RUN = 1000  # A run that never ends is followed this far.


def divide(a: float, b: float) -> float:
    """As IEEE arithmetic does, where Python would stop."""
    return a / b if b != 0 else a * math.copysign(math.inf, b)


OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: divide}


def value_of(node: ast.expr, x: list[float]) -> float:
    if isinstance(node, ast.BinOp):
        return OPERATORS[type(node.op)](value_of(node.left, x), value_of(node.right, x))
    if isinstance(node, ast.UnaryOp):
        return value_of(node.operand, x) * (-1 if isinstance(node.op, ast.USub) else 1)
    if isinstance(node, ast.Name):
        return float(x[int(node.id[1:]) - 1])
    return float(ast.literal_eval(node))


def runs_of(entry: str, folder: Path = FOLDER) -> list[Run]:
    lines = [line for path in sorted(folder.glob("*.jsonl"))
             for line in path.read_text(encoding="utf-8").splitlines() if line.strip()]
    return [run for run in map(json.loads, lines) if run["driver"] == entry]


def is_portable(run: Run) -> bool:
    """Whether it uses only + - * / and brackets, and so gives the same bits in any language."""
    return "appendix" not in run["options"] and all(
        re.fullmatch(r"(x\d+|[\d.]+(e[-+]?\d+)?|[-+*/() ])+", text) and "**" not in text
        for text in run.get("f", []))


def agree(expected: Any, found: Any, tolerance: float) -> bool:
    """The files have null for NaN and infinity."""
    if isinstance(expected, list):
        return (isinstance(found, list) and len(found) == len(expected) and
                all(agree(one, other, tolerance) for one, other in zip(expected, found)))
    if isinstance(found, float) and not math.isfinite(found):
        return expected is None
    if isinstance(expected, (int, float)) and isinstance(found, (int, float)):
        is_count = isinstance(expected, int) and isinstance(found, int)
        return abs(found - expected) <= (0 if is_count else tolerance * max(1, abs(expected)))
    return bool(expected == found)


def first_difference(run: Run, port: "subprocess.Popen[str]", tolerance: float) -> str | None:
    def send(message: Any) -> None:
        print(json.dumps(message), file=port.stdin, flush=True)

    formulas = [ast.parse(text.strip(), mode="eval").body for text in run.get("f", [])]
    trace, expected = run.get("trace", []), run["result"]
    never_ends = expected.get("exit") == "never"
    send({key: value for key, value in run.items() if key not in ("result", "trace")})
    calls = 0
    for line in port.stdout or []:
        message = json.loads(line)
        if "result" in message:
            if calls < len(trace):
                return f"call {calls + 1} is missing: the ALGOL makes it at {trace[calls]}"
            result = {"calls": calls} | message["result"]
            return next((f"{key} is {result.get(key)}, and the ALGOL gives {value}"
                         for key, value in expected.items()
                         if not agree(value, result.get(key), tolerance)), None)
        calls += 1
        if calls <= len(trace) and not agree(trace[calls - 1], message["x"], tolerance):
            return (f"call {calls} differs: it is at {message['x']}, "
                    f"and the ALGOL's is at {trace[calls - 1]}")
        if never_ends and calls >= min(expected["calls"], CALLS_OF_AN_ENDLESS_RUN):
            return None
        if calls > expected.get("calls", 0):
            return f"call {calls} is one more than the ALGOL makes"
        send([value_of(formula, message["x"]) for formula in formulas])
    return f"your program ended after {calls} calls, with no result"


def try_run(run: Run, command: list[str], tolerance: float) -> str | None:
    port = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    try:
        return first_difference(run, port, tolerance)
    except (ValueError, LookupError, TypeError, BrokenPipeError) as error:
        return f"your program does not answer as it must: {error!r}"
    finally:
        port.kill()
        port.wait()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tolerance", type=float, default=0,
                        help="relative, or absolute below 1; by default, bit for bit")
    parser.add_argument("--corrected", action="store_true", help="the runs of a Remark's text")
    parser.add_argument("--runs", type=Path, default=FOLDER, metavar="DIR")
    parser.add_argument("entry", help="such as alg316")
    parser.add_argument("command", nargs=argparse.REMAINDER, help="that starts your program")
    given = parser.parse_args()
    runs = [run for run in runs_of(given.entry, given.runs)
            if is_portable(run) and run["options"].get("corrected", False) == given.corrected]
    if not runs or not given.command:
        parser.error("give a command" if runs else f"{given.entry} has no such reference runs")
    try:
        faults = {run["id"]: try_run(run, given.command, given.tolerance) for run in runs}
    except OSError as error:
        parser.error(f"cannot start your program: {error}")
    for name, fault in faults.items():
        if fault:
            print(f"{name}: {fault}")
    print(f"{list(faults.values()).count(None)} of {len(runs)} runs agree.")
    return int(any(faults.values()))


if __name__ == "__main__":
    sys.exit(main())
