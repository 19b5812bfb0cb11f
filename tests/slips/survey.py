"""Plants slips in the ALGOL translations, one at a time, and asks whether the reference runs
notice each. Only the runs that any language can repeat bit for bit are used. It fails unless the
slips that go unnoticed are just those that expected_output/reference/ENTRY.harmless lists."""
import argparse
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from plant import planted

CHECKOUT = Path(__file__).resolve().parents[2]
REFERENCE = CHECKOUT / "expected_output" / "reference"
sys.path[:0] = [str(CHECKOUT / "tests" / "certify"), str(REFERENCE)]
from cases import Case, case_of  # noqa: E402
from try_port import agree, is_portable, runs_of  # noqa: E402

Run = dict[str, Any]
# A slip may make a loop that calls nothing go on for ever. The longest run takes a tenth of this.
SECONDS = 2
APPENDIX_TOLERANCE = 1e-9  # It calls exp and sin, and maths libraries differ.


def result_of(program: Path, case: Case, slip: int, more: list[str]) -> Run:
    words, typed = case.command()
    try:
        done = subprocess.run([program, *words, *more, "--json"], input=typed, text=True,
                              capture_output=True, env=os.environ | {"SLIP": str(slip)},
                              timeout=SECONDS if slip else None)
        result: Run = json.loads(done.stdout)
        return result
    except (subprocess.TimeoutExpired, json.JSONDecodeError):
        return {}


def notices(program: Path, run: Run, slip: int) -> bool:
    """Whether the driver, with this slip, gives another trace or result than the run has."""
    tolerance = APPENDIX_TOLERANCE if run["options"].get("appendix") else 0
    trace = run.get("trace", [])
    result = result_of(program, case_of(run), slip, ["--trace"] if trace else [])
    points = [call["x"] for call in result.get("trace", [])[:len(trace)]]
    return not (agree(trace, points, tolerance) and
                all(agree(value, result.get(key, "nothing"), tolerance)
                    for key, value in run["result"].items()))


def harmless_slips(entry: str) -> set[str]:
    """A file has paragraphs: a reason, in lines that begin with #, and then its slips."""
    path = REFERENCE / f"{entry}.harmless"
    paragraphs = path.read_text().strip().split("\n\n") if path.exists() else []
    if not all(each.startswith("# ") for each in paragraphs):
        sys.exit(f"{path}: each paragraph must begin with its reason")
    return {line for each in paragraphs for line in each.splitlines() if not line.startswith("#")}


def survey(entry: str, program: Path) -> tuple[int, int, list[str]]:
    """The number of slips, the number that are noticed, and what is wrong."""
    names = planted(CHECKOUT / "algorithms" / f"{entry}.cpp")[1]
    # A run of 200,000 calls would take too long, and the others notice as much.
    runs = [run for run in runs_of(entry) if run["result"].get("calls", 0) < 20_000 and
            (is_portable(run) or run["options"].get("appendix"))]
    runs.sort(key=lambda run: int(run["result"].get("calls", 0)))
    if wrong := [run["id"] for run in runs if notices(program, run, 0)]:
        return len(names), 0, [f"with no slip, it differs from {', '.join(wrong)}"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        noticed = list(pool.map(lambda slip: any(notices(program, run, slip) for run in runs),
                                range(1, len(names) + 1)))
    unnoticed = [name for name, is_noticed in zip(names, noticed) if not is_noticed]
    listed = harmless_slips(entry)
    faults = [f"unnoticed: {name}" for name in unnoticed if name not in listed]
    faults += [f"listed as harmless, but noticed or gone: {name}"
               for name in sorted(listed - set(unnoticed))]
    page = " ".join((CHECKOUT / "certifications" / f"{entry}.md").read_text().split())
    if not re.search(rf"\bnotice {sum(noticed)} of {len(names)}\b", page):
        faults.append(f'its page must say that the runs "notice {sum(noticed)} of {len(names)}"')
    return len(names), sum(noticed), faults


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run slips", description=__doc__)
    parser.add_argument("entries", nargs="+", metavar="ENTRY")
    parser.add_argument("--programs", type=Path, default=CHECKOUT / "build" / "slips")
    given = parser.parse_args()
    planted_in_all = noticed_in_all = 0
    has_failed = False
    for entry in given.entries:
        count, noticed, faults = survey(entry, given.programs / entry)
        print(f"{entry}: the runs notice {noticed} of {count} slips", *faults, sep="\n    ",
              flush=True)
        planted_in_all += count
        noticed_in_all += noticed
        has_failed = has_failed or bool(faults)
    print(f"In all they notice {noticed_in_all} of {planted_in_all}." +
          ("" if has_failed else " Each of the others is listed as harmless, with its reason."))
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
