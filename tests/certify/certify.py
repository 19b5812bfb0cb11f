"""Runs the exported ALGOL under Racket, and compares its results with the drivers', bit for bit."""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import racket
from cases import MAKERS, Case, random_cases, reference_cases
from programs import program

CHECKOUT = Path(__file__).resolve().parents[2]
EQUAL, STOPPED, NOT_RUN, DIFFERS = OUTCOMES = ("equal", "both stop", "not run", "differ")


def exported(case: Case, folder: Path) -> str:
    ending = "-remark.a60" if case.corrected else ".a60"
    text = (folder / (case.driver + ending)).read_text(encoding="utf-8")
    if "appendix" in case.options:
        appendix = (folder / f"{case.driver}-appendix{ending}").read_text(encoding="utf-8")
        text += ";\n" + appendix.replace("evaluatekthfunction", "appendix")
    return text


def bits(value: Any) -> Any:
    """JSON has null for both NaN and infinity."""
    if value is None or isinstance(value, str):
        return value
    return float(value).hex() if math.isfinite(value) else None


def judge(case: Case, theirs: racket.Printed, programs: Path) -> tuple[str, str]:
    """The outcome, and its cause."""
    words, rows = case.command()
    ours = json.loads(subprocess.run([programs / case.driver, *words, "--json"], input=rows,
                                     capture_output=True, text=True).stdout)
    if "undefined" in theirs.error:
        return NOT_RUN, "the print reads a value that it never assigned"
    if theirs.error:
        we_stop = any(sign in ours.get("message", "") for sign in ("left an array", "reads S[0]"))
        return (STOPPED if we_stop and "out of range" in theirs.error else DIFFERS), theirs.error
    for key, values in theirs.results.items():
        mine = ours.get(key, "nothing")
        if list(map(bits, mine if isinstance(mine, list) else [mine])) != list(map(bits, values)):
            return DIFFERS, f"{key} is {values} in ALGOL, and {mine} in C++"
    return EQUAL, ""


def certify(cases: list[Case], programs: Path, sources: list[str]) -> list[tuple[str, str]]:
    workers = os.cpu_count() or 1
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(workers) as pool:
        folder = Path(name)
        for edition in (list[str](), ["--corrected"]):
            export = [str(programs / "cacm"), "study", "--export", name, *edition, *sources]
            if subprocess.run(export, stdout=subprocess.DEVNULL).returncode != 0:
                sys.exit(2)
        if missing := {path.stem.split("-")[0] for path in folder.glob("*.a60")} - set(MAKERS):
            sys.exit(f"{min(missing)} cannot be certified: cases.py has no problems for it")
        texts = [program(case, exported(case, folder)) for case in cases]
        shares = list(pool.map(lambda k: racket.run(texts[k::workers], folder / str(k)),
                               range(workers)))
    return [judge(case, shares[index % workers][index // workers], programs)
            for index, case in enumerate(cases)]


def edition_of(case: Case) -> str:
    return "corrected" if case.corrected else "printed"


def print_table(cases: list[Case], outcomes: list[tuple[str, str]]) -> None:
    rows: dict[str, Counter[str]] = {}
    for case, (outcome, cause) in zip(cases, outcomes):
        rows.setdefault(f"{case.driver}  {edition_of(case)}", Counter())[outcome] += 1
        if outcome in (NOT_RUN, DIFFERS):
            print(f"{'DIFFERS' if outcome == DIFFERS else 'Not run'}: "
                  f"{case.name}, {edition_of(case)}: {cause}")
    print(f"\n{'entry   edition':17}" + "".join(f"{name:>11}" for name in ("runs", *OUTCOMES)))
    for name, counts in [*sorted(rows.items()), ("all", sum(rows.values(), Counter[str]()))]:
        print(f"{name:17}{counts.total():11}" + "".join(f"{counts[each]:11}" for each in OUTCOMES))
    print("\nBoth stop: the print leaves an array, and both sides say so. Not run is no pass.")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run certify", description=__doc__)
    parser.add_argument("entries", nargs="*", metavar="ENTRY", help="default: all in ALGOL")
    parser.add_argument("--seed", type=int, default=1, help="of the random problems")
    parser.add_argument("--count", type=int, default=10, help="random problems for each entry")
    parser.add_argument("--sources", metavar="DIR", help="export another copy of algorithms/")
    parser.add_argument("--programs", type=Path, default=CHECKOUT / "build" / "bin", metavar="DIR",
                        help="the folder of the drivers")
    given = parser.parse_args()
    if given.count < 0:
        parser.error("--count must not be negative")
    if unknown := set(given.entries) - set(MAKERS):
        parser.error(f"{min(unknown)} is not one of {', '.join(MAKERS)}")
    cases = [case for case in (*reference_cases(CHECKOUT / "expected_output" / "reference"),
                               *random_cases(given.seed, given.count))
             if case.driver in (given.entries or MAKERS)]
    print(f"Compiling and running {len(cases)} ALGOL programs.", file=sys.stderr)
    outcomes = certify(cases, given.programs, ["--sources", given.sources] if given.sources else [])
    print_table(cases, outcomes)
    words = [outcome for outcome, _ in outcomes]
    return 1 if DIFFERS in words or EQUAL not in words else 0


if __name__ == "__main__":
    sys.exit(main())
