"""The problems to certify: the exports' own, the reference runs, and seeded random ones."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random
from typing import Any

Options = dict[str, Any]
MOST_CALLS = 20_000  # A new problem that takes more is recorded as one that never ends.
IN_PASCAL = ("halley", "halsys", "systest")


@dataclass(frozen=True)
class Case:
    name: str
    driver: str
    options: Options
    f: list[str] = field(default_factory=list)
    start: list[float] = field(default_factory=list)
    corrected: bool = False
    max_calls: int = 2000
    # If not None, the export gets no words and chooses its own case. These are the driver's words
    # for that case, and its input.
    default: tuple[list[str], str] | None = None

    def command(self) -> tuple[list[str], str]:
        """The driver's words, and its standard input."""
        if self.default:
            return self.default
        words = ["--corrected"] if self.corrected else []
        for formula in self.f:
            words += ["-f", formula]
        if self.driver in IN_PASCAL:
            words += ["--interactive", "--arithmetic=double",
                      f"--power={'printout' if self.corrected else 'listing'}"]
            return words, f"{' '.join(map(str, self.start))} {self.options['answers']}\n"
        options = dict(self.options)
        if self.start:
            options["start"] = self.start
        if self.f or self.start:
            options["max-calls"] = self.max_calls
        matrix = options.pop("matrix", [])
        for name, value in options.items():
            text = ",".join(map(str, value)) if isinstance(value, list) else value
            words.append(f"--{name}" if value is True else f"--{name}={text}")
        rows = "".join(" ".join(map(str, row)) + "\n" for row in matrix)
        return words + (["--matrix=-"] if matrix else []), rows


def in_both_editions(case: Case) -> list[Case]:
    return [replace(case, corrected=corrected) for corrected in (False, True)]


def default_cases(checks: Path) -> Iterator[Case]:
    """The case of each entry that `cacm study --export --for` writes when it is given none."""
    for path in sorted(checks.glob("*.json")):
        driver, program = path.stem, json.loads(path.read_text()).get("program")
        if not program:
            continue
        if driver in IN_PASCAL:
            default = (["--interactive", "--arithmetic=double"],
                       f"{program['start']} {program['answers']}\n")
        else:
            default = (program["arguments"], program.get("input", ""))
        yield Case(f"{driver}-default", driver, {}, default=default,
                   corrected=driver in IN_PASCAL or "--corrected" in default[0])


def case_of(run: dict[str, Any]) -> Case:
    """The problem of a reference run. It may go one call past the run's end, but no further."""
    options, result = dict(run["options"]), run.get("result", {})
    corrected = options.pop("corrected", False)
    limit = result.get("calls", MOST_CALLS - 1) + (result.get("exit") != "never")
    return Case(run["id"], run["driver"], options, run.get("f", []), run.get("start", []),
                corrected, limit)


def runs_in(paths: list[Path]) -> list[dict[str, Any]]:
    return [json.loads(line) for path in paths
            for line in path.read_text().splitlines() if line.strip()]


def reference_cases(folder: Path) -> Iterator[Case]:
    for case in map(case_of, runs_in(sorted(folder.glob("*.jsonl")))):
        yield case
        if not case.name.endswith("-corrected"):  # That one has a printed twin.
            yield replace(case, corrected=not case.corrected, max_calls=min(case.max_calls, 2000))


def number(random: Random, low: float, high: float) -> float:
    return round(random.uniform(low, high), 3)


def point(random: Random, n: int, low: float, high: float) -> list[float]:
    return [number(random, low, high) for _ in range(n)]


def equations(random: Random, m: int, n: int) -> list[str]:
    def term() -> str:
        x, y = (f"x{random.randint(1, n)}" for _ in range(2))
        shape = random.choice([x, f"{x}*{y}", f"sin({x})", f"exp({x}/4)", f"{x}/(2+cos({y}))",
                               f"{x}^3/9", f"ln(1+{x}^2)", f"arctan(-{x})/(2+{y}^2)^1.5",
                               f"sqrt(abs({x})+1)",
                               f"1.5^{x}-(1+{x}^2)^({y}/9)", f"pi/3/(4-sin({x}))"])
        return f"{random.choice('+-')}{number(random, 0.1, 1)}*{shape}"
    return [f"{number(random, 1, 4)}*x{k % n + 1}{term()}{term()}-{number(random, 0, 3)}"
            for k in range(m)]


def bowl(random: Random, n: int) -> list[str]:
    centres = [f"(x{j}-{number(random, 0, 3)})" for j in range(1, n + 1)]
    squares = "+".join(f"{number(random, 0.5, 3)}*{each}*{each}" for each in centres)
    return [f"{squares}+{number(random, 0, 1)}*cos(x1*x{n})"]


Made = tuple[Options, list[str], list[float]]


def determinant(random: Random, n: int) -> Made:
    return {"matrix": [[random.choice([0, number(random, -9, 9), number(random, -9, 9)])
                        for _ in range(n + 1)] for _ in range(n + 1)]}, [], []


def loan(random: Random, n: int) -> Made:
    amount = random.randint(500, 20000)
    options: Options = {"loan": amount, "periods": random.randint(4, 24),
                        "rates": sorted(point(random, n, 0.01, 0.09), reverse=True),
                        "tol": random.choice([0.001, amount / 400])}
    if n > 1:
        options["bands"] = [amount * (p + random.uniform(-0.4, 0.4)) // n for p in range(1, n)]
    return options, [], []


def minifun(random: Random, n: int) -> Made:
    return {"b1": point(random, n, -2, 1), "t1": point(random, n, 2, 5),
            "eps": random.choice([0.0001, 0.3]), "ncnt": 40}, bowl(random, n), []


def steep2(random: Random, n: int) -> Made:
    return {"lb": point(random, n, -3, 0.5), "ub": point(random, n, 2, 6), "dx": 0.001,
            "eps": 1e-6, "relax": number(random, 0, 0.8), "dxmax": 0.1,
            "pmax": number(random, 0.3, 2), "zeta": 1}, bowl(random, n), point(random, n, 1, 2)


def steep1(random: Random, n: int) -> Made:
    options, f, start = steep2(random, n)
    return options | {"eta": random.choice([1e-7, 1e-3]), "psi": 1}, f, start


def ndinv(random: Random, n: int) -> Made:
    return ({"initstep": 0.001, "error": random.choice([1e-9, -1e-6]), "cycles": 30},
            equations(random, n, n), point(random, n, -2, 2))


def taylor(random: Random, n: int) -> Made:
    return ({"h": 1e-6, "itmax": random.choice([3, 40]), "eps1": 1e-24, "eps2": 1e-10,
             "differences": random.choice(["central", "one-sided"])},
            equations(random, n + random.choice([0, 2]), n), point(random, n, -4, 4))


def brown(random: Random, n: int) -> Made:
    options: Options = {"maxit": 25, "numsig": random.randint(4, 10)}
    if random.random() < 0.2:
        start = [number(random, 0.4, 0.7), number(random, 2.8, 3.3)]
        return options | {"appendix": True}, [], start
    return options, equations(random, n, n), [random.choice([x, x, 0, 1e-20])
                                              for x in point(random, n, -2, 2)]


def dialogue(random: Random, n: int) -> Made:
    """The report's own system, or another."""
    if random.random() < 0.4:
        return {"answers": "Y Y Y Y N"}, [], point(random, 3, 0.5, 1.5)
    return {"answers": "Y Y Y N"}, equations(random, n, n), point(random, n, -2, 2)


MAKERS: dict[str, Callable[[Random, int], Made]] = {
    "halley": lambda random, _: ({"answers": "Y Y Y Y N"}, [],
                                 [number(random, 1, 4), number(random, -1, 2)]),
    "halsys": dialogue, "systest": lambda random, n: ({"answers": "N"}, *dialogue(random, n)[1:]),
    "alg041": determinant, "alg045": loan, "alg129": minifun,
    "alg202": lambda random, _: ({"n": random.randint(1, 5)}, [], []),
    "alg203": steep1, "alg204": steep2, "alg205": steep1,
    "alg206": lambda random, _: ({"x": random.uniform(-1.05, 1.05)}, [], []),
    "alg314": ndinv, "alg315": taylor, "alg316": brown,
    "alg317": lambda random, n: ({"n": 4 * n, "k": random.randrange(10 ** (3 * n))}, [], [])}


def random_cases(seed: int, count: int) -> Iterator[Case]:
    for driver, make in MAKERS.items():
        for index in range(1, count + 1):
            name = f"{driver}-seed-{seed}-{index}"
            random = Random(name)
            yield from in_both_editions(Case(name, driver, *make(random, random.randint(1, 3))))
