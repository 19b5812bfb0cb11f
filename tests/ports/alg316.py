"""Algorithm 316 in Python: an example of a program that try_port.py can test."""
import json
import math
from collections.abc import Callable

Equation = Callable[[list[float], int], float]


def over(a: float, b: float) -> float:
    """As IEEE arithmetic divides, where Python would stop."""
    return a / b if b != 0 else a * math.copysign(math.inf, b)


def nonlinearsystem(maxit: int, numsig: int, x: list[float], equation: Equation) -> tuple[int, int]:
    """Changes x, and returns singular and maxit. Subscripts begin at 0."""
    n = len(x)
    pointer = [list(range(n)) for _ in x]
    coe = [[0.0] * (n + 1) for _ in x]
    isub, part, temp = [0] * n, [0.0] * n, x[:]

    def backsubstitution(k: int) -> None:
        for km in range(k, 0, -1):
            total = 0.0
            for jsub in pointer[km][km:]:
                total += coe[km - 1][jsub] * x[jsub]
            x[isub[km - 1]] = total + coe[km - 1][n]

    def find_derivatives(k: int, f: float) -> bool:
        factor = 0.001
        while factor <= 0.5:
            tally = 0
            for itemp in pointer[k][k:]:
                hold = x[itemp]
                h = factor * hold or 0.001
                x[itemp] = hold + h
                backsubstitution(k)
                part[itemp] = (equation(x, k) - f) / h
                x[itemp] = hold
                tally += part[itemp] == 0 or abs(f / part[itemp]) > 1e20
            if tally < n - k:
                return True
            factor *= 10
        return False

    def choose_pivot(k: int) -> int:
        kmax = pointer[k][k]
        dermax = abs(part[kmax])
        for i in range(k + 1, n):
            jsub = pointer[k][i]
            test = abs(part[jsub])
            if test < dermax:
                pointer[k + 1][i] = jsub
            else:
                dermax = test
                pointer[k + 1][i], kmax = kmax, jsub
        return kmax

    converge = 1
    relconvg = 1 / math.prod([10.0] * numsig)
    for m in range(1, maxit + 1):
        for k in range(n):
            backsubstitution(k)
            f = equation(x, k)
            if not find_derivatives(k, f):
                return 0, maxit
            kmax = isub[k] = choose_pivot(k)
            if part[kmax] == 0:
                return 0, maxit
            coe[k][n] = 0
            for j in range(k + 1, n):
                jsub = pointer[k + 1][j]
                coe[k][jsub] = -part[jsub] / part[kmax]
                coe[k][n] += part[jsub] * x[jsub]
            coe[k][n] = (coe[k][n] - f) / part[kmax] + x[kmax]
        x[kmax] = coe[n - 1][n]
        backsubstitution(n - 1)
        if m > 1:
            moves = any(abs(over(old - new, new)) > relconvg for old, new in zip(temp, x))
            converge = 1 if moves else converge + 1
            if converge >= 3:
                return 1, m
        temp = x[:]
    return 1, maxit


def ask(x: list[float], k: int) -> float:
    print(json.dumps({"x": x}), flush=True)
    return float(json.loads(input())[k])


if __name__ == "__main__":
    run = json.loads(input())
    point = [float(each) for each in run["start"]]
    singular, steps = nonlinearsystem(run["options"]["maxit"], run["options"]["numsig"], point, ask)
    print(json.dumps({"result": {"singular": singular, "maxit": steps, "x": point}}))
