"""Compiles and runs exported programs, just as they stand."""

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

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
