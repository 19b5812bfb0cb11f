"""Makes reference runs: runs of a user's own listings under an ALGOL compiler."""
import json
import math
import re
import shutil
from dataclasses import replace
from pathlib import Path
from typing import Any

from cases import case_of
from compilers import Ran, answers_in, export_and_run

Run = dict[str, Any]
TRACED_CALLS = 60  # Several steps of each procedure, in a line of a few thousand characters.
LISTS = ("x", "v", "accest")  # Lists even if they have one item.


def value_of(word: str) -> Any:
    """As the drivers' JSON has it: null for NaN and infinity. A label stays a word."""
    try:
        number = float(re.sub(r"(inf|nan)\.0", r"\1", word))
    except ValueError:
        return word
    if not math.isfinite(number):
        return None
    return int(number) if number.is_integer() and abs(number) < 2 ** 53 else number


def recorded(problem: Run, ran: Ran) -> Run | None:
    answers = answers_in(ran.output)
    answers.pop("call", None)
    if not answers or (ran.error and answers.get("exit") != ["never"]):
        return None
    result: Run = {}
    for key, words in answers.items():
        is_list = len(words) > 1 or key in LISTS or (key == "S" and "f" not in problem)
        result[key] = list(map(value_of, words)) if is_list else value_of(words[0])
    run = {key: value for key, value in problem.items() if key not in ("result", "trace")}
    calls = [line.split()[2:] for line in ran.output.splitlines() if line.startswith("call = ")]
    trace = [list(map(value_of, point)) for point in calls[:TRACED_CALLS]]
    return run | {"result": result} | ({"trace": trace} if trace else {})


def record(problems: list[Run], path: Path, programs: Path, options: list[str]) -> int:
    """Writes the runs to a new file, and returns the exit status."""
    if path.exists():
        raise FileExistsError(f"{path} exists, and is not replaced")
    compiler = "marst" if shutil.which("marst") else "racket"
    cases = [replace(case, options=case.options | {"trace": True}) if case.f or case.start else case
             for case in map(case_of, problems)]
    lines = []
    for problem, ran in zip(problems, export_and_run(cases, compiler, programs, options)):
        if run := recorded(problem, ran):
            lines.append(json.dumps(run) + "\n")
        else:
            print(f"Not recorded: {problem['id']}: {ran.error.strip()}")
    if lines:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(lines))
    print(f"Recorded {len(lines)} of {len(problems)} runs under {compiler}, in {path}.")
    return int(len(lines) < len(problems))
