"""Runs the programs of `cacm study --export --for` under Racket, Free Pascal and, if it is on the
path, MARST. It compares their results with the drivers', bit for bit. With --record it
makes reference runs instead, from your own listings."""

import argparse
import json
import math
import re
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from cases import IN_PASCAL, Case, default_cases, random_cases, reference_cases, runs_in
from compilers import WORKERS, Ran, answers_in, export_and_run
from record import record

CHECKOUT = Path(__file__).resolve().parents[2]
EQUAL, STOPPED, NOT_RUN, DIFFERS = OUTCOMES = ("equal", "both stop", "not run", "differ")
PASCAL_REAL = re.compile(r"-?\d\.\d+E[-+]\d+")

Outcome = tuple[str, str]  # With its cause.


def bits(value: Any) -> Any:
    """JSON has null for both NaN and infinity."""
    try:
        number = float(re.sub(r"(inf|nan)\.0", r"\1", str(value)))
    except ValueError:
        return value
    return number.hex() if math.isfinite(number) else None


def judge_algol(theirs: Ran, ours: dict[str, Any]) -> Outcome:
    answers = answers_in(theirs.output)
    if "undefined" in theirs.error:
        return NOT_RUN, "the print reads a value that it never assigned"
    if theirs.error and answers.get("exit") != ["never"]:
        we_stop = any(sign in ours.get("message", "") for sign in ("left an array", "reads S[0]"))
        they_stop = re.search("out of range|not within declared bounds", theirs.error)
        return (STOPPED if we_stop and they_stop else DIFFERS), theirs.error
    for key, values in answers.items():
        mine = ours.get(key, "nothing")
        if list(map(bits, mine if isinstance(mine, list) else [mine])) != list(map(bits, values)):
            return DIFFERS, f"{key} is {values} in ALGOL, and {mine} in C++"
    return (EQUAL, "") if answers else (DIFFERS, "the program printed no answer")


def judge_pascal(theirs: Ran, ours: dict[str, Any]) -> Outcome:
    def words(text: str) -> list[str]:
        return PASCAL_REAL.sub(lambda real: f" {float(real[0]) + 0.0!r} ", text).split()

    mine = words(ours.get("output", ""))
    stopped = ours["status"] == "no-answer"
    for index, word in enumerate(mine):
        if words(theirs.output)[index:index + 1] != [word]:
            return DIFFERS, f"word {index + 1} of the dialogue is not {word}. {theirs.error}"
    if stopped and (theirs.error or re.search("Nan|Inf", theirs.output)):
        return STOPPED, ours["message"]
    if stopped or theirs.error or not mine or words(theirs.output) != mine:
        return DIFFERS, f"the dialogues end differently. {theirs.error}"
    return EQUAL, ""


def certify(cases: list[Case], compiler: str, programs: Path, sources: list[str]) -> list[Outcome]:
    def judge(case: Case, theirs: Ran) -> Outcome:
        words, typed = case.command()
        ours = json.loads(subprocess.run([programs / case.driver, *words, "--json"], input=typed,
                                         capture_output=True, text=True).stdout)
        return (judge_pascal if compiler == "fpc" else judge_algol)(theirs, ours)

    with ThreadPoolExecutor(WORKERS) as pool:
        return list(pool.map(judge, cases, export_and_run(cases, compiler, programs, sources)))


def edition_of(case: Case) -> str:
    return "corrected" if case.corrected else "printed"


def print_table(cases: list[Case], outcomes: list[Outcome]) -> None:
    rows: dict[str, Counter[str]] = {}
    for case, (outcome, cause) in zip(cases, outcomes):
        rows.setdefault(f"{case.driver:8}{edition_of(case)}", Counter())[outcome] += 1
        if outcome in (NOT_RUN, DIFFERS):
            print(f"{'DIFFERS' if outcome == DIFFERS else 'Not run'}: "
                  f"{case.name}, {edition_of(case)}: {cause}")
    print(f"\n{'entry   edition':17}" + "".join(f"{name:>11}" for name in ("runs", *OUTCOMES)))
    for name, counts in [*sorted(rows.items()), ("all", sum(rows.values(), Counter[str]()))]:
        print(f"{name:17}{counts.total():11}" + "".join(f"{counts[each]:11}" for each in OUTCOMES))


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run certify", description=__doc__)
    parser.add_argument("entries", nargs="*", metavar="ENTRY", help="default: every translation")
    parser.add_argument("--seed", type=int, default=1, help="of the random problems")
    parser.add_argument("--count", type=int, default=10, help="random problems for each entry")
    parser.add_argument("--sources", metavar="DIR", help="export another copy of algorithms/")
    parser.add_argument("--programs", type=Path, default=CHECKOUT / "build" / "bin", metavar="DIR",
                        help="the folder of the drivers")
    parser.add_argument("--listings", metavar="DIR", help="run your own ALGOL listings instead")
    parser.add_argument("--record", type=Path, metavar="FILE",
                        help="write reference runs of those listings there")
    parser.add_argument("--problems", type=Path, metavar="FILE",
                        help="for --record; default: those of the archive's reference runs")
    given = parser.parse_args()
    if given.count < 0:
        parser.error("--count must not be negative")
    expected = CHECKOUT / "expected_output"
    defaults = list(default_cases(expected / "checks"))
    entries = [case.driver for case in defaults]
    if unknown := set(given.entries) - set(entries):
        parser.error(f"{min(unknown)} is not one of {', '.join(entries)}")
    if (given.record and not given.listings) or (given.problems and not given.record):
        parser.error("--record needs --listings, and --problems needs --record")
    entries = given.entries or entries
    options = ["--sources", given.sources] if given.sources else []
    if given.listings:
        options += ["--listings", given.listings]
        typed = {path.name.lower() for path in Path(given.listings).glob("*")}
        entries = [entry for entry in entries if f"{entry}.a60" in typed]
        if not entries or set(given.entries) - set(entries):
            parser.error(f"{given.listings} lacks the listing of an entry, such as alg316.a60")

    def can_run(driver: str, corrected: bool, appendix: bool) -> bool:
        ending = "-appendix" if appendix else "-remark" if corrected else ""
        return driver in entries and (not given.listings or (
            f"{driver}{ending}.a60" in typed and not (corrected and appendix)))

    if given.record:
        paths = [given.problems] if given.problems else sorted(expected.glob("reference/*.jsonl"))
        try:
            problems = [run for run in runs_in(paths) if given.problems or
                        can_run(run["driver"], "corrected" in run["options"],
                                "appendix" in run["options"])]
            return record(problems, given.record, given.programs, options)
        except (OSError, ValueError, KeyError) as error:
            parser.error(f"--problems or --record: {error!r}")

    cases = [case for case in (*defaults, *reference_cases(expected / "reference"),
                               *random_cases(given.seed, given.count))
             if can_run(case.driver, case.corrected, "--appendix" in case.command()[0])]
    words: list[str] = []
    for compiler in ("racket", "marst", "fpc"):
        own = [case for case in cases if (case.driver in IN_PASCAL) == (compiler == "fpc")]
        if own and compiler == "marst" and not shutil.which(compiler):
            print("\nMARST is skipped: it is not on the path.")
        elif own:
            print(f"\nUnder {compiler}, {len(own)} programs:", flush=True)
            outcomes = certify(own, compiler, given.programs, options)
            print_table(own, outcomes)
            words += [outcome for outcome, _ in outcomes]
    print("\nBoth stop: the run cannot go on, and both sides say so. Not run is no pass.")
    return 1 if DIFFERS in words or EQUAL not in words else 0


if __name__ == "__main__":
    sys.exit(main())
