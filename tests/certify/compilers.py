"""Compiles and runs exported programs, just as they stand."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from cases import Case

WORKERS = os.cpu_count() or 1
SECONDS = 120  # For one program. The longest takes a few.


@dataclass
class Ran:
    output: str
    error: str  # Empty if the program came to its end.


def by_racket(programs: list[Path]) -> list[Ran]:
    """One process runs many, since Racket takes a second to start."""
    def run_share(share: list[Path]) -> list[Ran]:
        runner = Path(__file__).with_name("run_each.rkt")
        output = subprocess.run(["racket", runner, *share],
                                stdout=subprocess.PIPE, text=True).stdout
        runs = [Ran(*part.partition("error: ")[::2]) for part in output.split("\f")[1:]]
        return runs + [Ran("", "Racket ended early")] * (len(share) - len(runs))

    with ThreadPoolExecutor(WORKERS) as pool:
        shares = list(pool.map(run_share, [programs[k::WORKERS] for k in range(WORKERS)]))
    return [shares[index % WORKERS][index // WORKERS] for index in range(len(programs))]


def compile_and_run(program: Path, steps: list[list[str]], typed: str) -> Ran:
    for step in [*steps, [f"./{program.stem}"]]:
        try:
            done = subprocess.run(step, cwd=program.parent, input=typed,
                                  capture_output=True, text=True,
                                  timeout=SECONDS)
        except subprocess.TimeoutExpired:
            return Ran("", f"{step[0]} did not end")
        if done.returncode != 0:
            return Ran(done.stdout, f"{step[0]}: {' '.join((done.stderr or done.stdout).split())}")
    return Ran(done.stdout, "")


def by_marst(program: Path) -> Ran:
    prefix = Path(shutil.which("marst") or "").resolve().parents[1]
    name = program.stem
    return compile_and_run(program, [
        ["marst", program.name, "-o", f"{name}.c"],
        ["cc", "-w", "-ffp-contract=off", f"-I{prefix}/include", f"{name}.c", f"-L{prefix}/lib",
         f"-Wl,-rpath,{prefix}/lib", "-lalgol", "-lm", "-o", name]], "")


def by_fpc(program: Path, typed: str) -> Ran:
    return compile_and_run(program, [["fpc", program.name]], typed)


def export_and_run(cases: list[Case], compiler: str, programs: Path,
                   options: list[str]) -> list[Ran]:
    """`options` are for `cacm study`."""
    def export(case: Case, folder: Path) -> Path:
        words, typed = case.command()
        problem = [] if case.default else ["--", *words]
        done = subprocess.run([programs / "cacm", "study", case.driver, "--export", folder,
                               "--for", compiler, *options, *problem],
                              input=typed, stdout=subprocess.DEVNULL, text=True)
        if done.returncode != 0:
            print(f"That was for the problem {case.name}.", file=sys.stderr)
            sys.exit(2)
        return next(folder.iterdir())

    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(WORKERS) as pool:
        files = list(pool.map(export, cases,
                              [Path(name, str(index)) for index in range(len(cases))]))
        return list(by_racket(files) if compiler == "racket"
                    else pool.map(by_marst, files) if compiler == "marst"
                    else pool.map(by_fpc, files, [case.command()[1] for case in cases]))


def answers_in(output: str) -> dict[str, list[str]]:
    """Lines of the form `name = value value`, under the driver's JSON keys."""
    answers: dict[str, list[str]] = {}
    for line in output.splitlines():
        name, _, values = line.partition(" = ")
        if values:
            answers.setdefault(re.sub(r"^x\d+$", "x", name), []).extend(values.split())
    return answers
