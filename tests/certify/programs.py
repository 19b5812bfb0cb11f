"""For each case, an ALGOL 60 program that calls the exported procedure and prints its results."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from cases import Case

# The same steps as algorithms/support/linear_solver.cpp.
LINEAR_SOLVER = """
procedure eqnsolve(A, b, n, singular); value n; array A, b; integer n; label singular;
begin integer i, j, k, top; real held;
  for k := 1 step 1 until n do begin
    top := k;
    for i := k + 1 step 1 until n do if abs(A[i, k]) > abs(A[top, k]) then top := i;
    if A[top, k] = 0 then go to singular;
    for j := k step 1 until n do begin held := A[k, j]; A[k, j] := A[top, j]; A[top, j] := held end;
    held := b[k]; b[k] := b[top]; b[top] := held;
    for i := k + 1 step 1 until n do begin
      held := A[i, k] / A[k, k];
      for j := k + 1 step 1 until n do A[i, j] := A[i, j] - held × A[k, j];
      b[i] := b[i] - held × b[k] end end;
  for i := n step -1 until 1 do begin
    for j := i + 1 step 1 until n do b[i] := b[i] - A[i, j] × b[j];
    b[i] := b[i] / A[i, i] end
end;
procedure GAUSS(n, A, b, x, singular); value n; integer n; array A, b, x; label singular;
begin integer i; for i := 1 step 1 until n do x[i] := b[i]; eqnsolve(A, x, n, singular) end;
"""


def real(x: float) -> str:
    return f"{float(x)!r}".replace("e", "⏨")


def expression(formula: str) -> str:
    formula = re.sub(r"(?<![\w.])[\d.]+(e-?\d+)?", lambda match: real(float(match[0])), formula)
    return re.sub(r"\bx(\d+)", r"x[\1]", formula)


def say(key: str, *values: str) -> str:
    return f"printsln(`{key}'); " + "".join(f"printnln({value}); " for value in values)


def cells(name: str, n: int) -> list[str]:
    return [f"{name}[{j}]" for j in range(1, n + 1)]


@dataclass
class Program:
    """Its parts. The exported procedures are declared after `declarations`."""
    case: Case
    declarations: str = ""
    statements: str = ""
    n: int = field(init=False)

    def __post_init__(self) -> None:
        self.n = len(self.case.start or self.case.options.get("b1", []))

    def variables(self, kind: str, **values: Any) -> None:
        self.declarations += f"{kind} {', '.join(values)};\n"
        for name, value in values.items():
            self.statements += f"{name} := {real(value) if kind == 'real' else value};\n"

    def array(self, name: str, values: Any = 0) -> None:
        values = values if isinstance(values, list) else [values] * self.n
        self.declarations += f"array {name}[1:{len(values)}];\n"
        for cell, value in zip(cells(name, len(values)), values):
            self.statements += f"{cell} := {real(value)};\n"

    def arguments(self, names: str) -> str:
        return ", ".join(real(self.case.options[name]) for name in names.split())

    def counted(self, heading: str, body: str) -> None:
        """The user's procedure. Racket cannot jump out of one, so past the limit it is made to
        stop at a bad subscript, once it has printed all."""
        self.variables("integer", calls=0)
        self.array("point", self.case.start or 0)
        self.declarations += (
            f"{heading} begin if calls = {self.case.max_calls} then begin {say('exit=never')}"
            f"{self.point_and_calls()}{say('done')}point[0] := 0 end;\n"
            f"calls := calls + 1; {body} end;\n")

    def functions(self) -> str:
        return "; ".join(f"f[{k}] := {expression(each)}" for k, each in enumerate(self.case.f, 1))

    def minimand(self) -> None:
        self.variables("real", least=0)
        self.counted("real procedure given(x); array x;", f"given := {expression(self.case.f[0])}")

    def point_and_calls(self) -> str:
        return say("x", *cells("point", self.n)) + say("calls", "calls")

    def call(self, call: str, results: str, label: str = "", otherwise: str = "") -> None:
        """`otherwise` is printed if the procedure leaves by `label`."""
        self.statements += f"{call};\n{results}"
        if label:
            self.statements += f"go to over;\n{label}: {say('exit=' + label)}{otherwise}over: "


def alg041(p: Program, options: dict[str, Any]) -> None:
    n = len(options["matrix"])
    p.declarations += f"array given[1:{n}, 1:{n}];\n"
    for i, row in enumerate(options["matrix"], 1):
        p.statements += "".join(f"given[{i}, {j}] := {real(x)}; " for j, x in enumerate(row, 1))
    p.statements += say("determinant", f"determinant(given, {n})")


def alg045(p: Program, options: dict[str, Any]) -> None:
    p.array("factors", [1 + rate for rate in options["rates"]])
    p.array("bands", [0, *options.get("bands", []), 0])
    p.variables("real", payment=0)
    p.call(f"monpay(factors, bands, {p.arguments('loan')}, {options['periods']}, "
           f"{len(options['rates'])}, payment, {p.arguments('tol')}, goof)",
           say("exit=exit") + say("m", "payment"), "goof", say("m", "payment"))


def alg129(p: Program, options: dict[str, Any]) -> None:
    p.minimand()
    p.variables("integer", flag=0)
    for name in ("t1", "b1", "eps"):
        p.array(name, options[name])
    p.call(f"MINIFUN(t1, b1, eps, {p.n}, {options['ncnt']}, least, point, flag, given)",
           say("k1", "flag") + say("fmin", "least") + p.point_and_calls())


def alg202(p: Program, options: dict[str, Any]) -> None:
    n = options["n"]
    p.declarations += f"integer array order[1:{n}];\n"
    p.variables("Boolean", first="true")
    p.statements += (f"{say('S')}again: PERLE(order, {n}, first, last); "
                     + "".join(f"printnln({cell}); " for cell in cells("order", n))
                     + "go to again; last: ")


def steep(p: Program, options: dict[str, Any]) -> None:
    p.minimand()
    for name in ("lb", "ub", "dx"):
        p.array(name, options[name])
    p.array("xs", p.case.start)
    is_first = "eta" in options
    p.call(f"{'STEEP1' if is_first else 'STEEP2'}(lb, xs, ub, {'dx' if is_first else 'dx[1]'}, "
           f"point, least, {p.n}, "
           + p.arguments(f"eps relax dxmax {'eta psi' if is_first else ''} pmax zeta") + ", given)",
           say("fmin", "least") + p.point_and_calls())


def alg206(p: Program, _: dict[str, Any]) -> None:
    p.variables("real", cosine=0, sine=0)
    p.call(f"ARCCOSSIN({p.arguments('x')}, cosine, sine)",
           say("arccos", "cosine") + say("arcsin", "sine"), "Alarm")


def alg314(p: Program, options: dict[str, Any]) -> None:
    p.declarations += LINEAR_SOLVER
    p.array("rest")
    p.array("last")
    p.counted("procedure given(f, x); array f, x;", p.functions())
    results = p.point_and_calls() + say("accest", *cells("last", p.n))
    p.call(f"ndinv(given, {p.arguments('initstep error')}, {options['cycles']}, point, rest, "
           f"last, {p.n})", say("exit=exit") + results, "fails", results)


def alg315(p: Program, options: dict[str, Any]) -> None:
    m = len(p.case.f)
    p.array("rest", [0] * m)
    p.array("steps", options["h"])
    p.variables("integer", limit=options["itmax"], flag=0)
    p.variables("real", squares=1.7976931348623157e308)
    p.counted("procedure FUNCTION(x, f); array x, f;", p.functions())
    p.declarations += LINEAR_SOLVER + f"""
        procedure DERIVE(x, dfdx); array x, dfdx;
        begin integer j, k; real kept; array moved[1:{m}];
          for j := 1 step 1 until {p.n} do begin
            kept := x[j]; x[j] := kept + steps[j]; FUNCTION(x, moved); x[j] := kept;
            for k := 1 step 1 until {m} do dfdx[k, j] := (moved[k] - rest[k]) / steps[j] end
        end;"""
    der = "true" if options.get("differences") == "one-sided" else "false"
    p.call(f"TAYLOR({p.n}, {m}, point, steps, rest, limit, {p.arguments('eps1 eps2')}, {der}, "
           "squares, flag, EXIT)",
           say("exit=ENDE") + say("KENN", "flag") + say("itmax", "limit") + say("S", "squares")
           + p.point_and_calls(), "EXIT", p.point_and_calls())


def alg316(p: Program, options: dict[str, Any]) -> None:
    p.variables("integer", limit=options["maxit"], flag=1)
    body = "; ".join(f"if k = {k} then y := {expression(formula)}"
                     for k, formula in enumerate(p.case.f, 1))
    p.counted("procedure evaluatekthfunction(x, y, k); array x; real y; integer k;",
              body or "appendix(x, y, k)")
    p.call(f"nonlinearsystem({p.n}, limit, {options['numsig']}, flag, point)",
           say("singular", "flag") + say("maxit", "limit") + p.point_and_calls())


def alg317(p: Program, options: dict[str, Any]) -> None:
    n = options["n"]
    p.declarations += f"integer array order[1:{n}];\n"
    p.call(f"permute({n}, {options['k']}, order)", say("v", *cells("order", n)))


CALLERS: dict[str, Callable[[Program, dict[str, Any]], None]] = {
    "alg041": alg041, "alg045": alg045, "alg129": alg129, "alg202": alg202, "alg203": steep,
    "alg204": steep, "alg205": steep, "alg206": alg206, "alg314": alg314, "alg315": alg315,
    "alg316": alg316, "alg317": alg317}


def program(case: Case, procedures: str) -> str:
    parts = Program(case)
    CALLERS[case.driver](parts, case.options)
    return f"begin\n{parts.declarations}\n{procedures};\n{parts.statements}printsln(`done')\nend\n"
