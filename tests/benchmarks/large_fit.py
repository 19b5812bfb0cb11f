"""The peer of the large fit: what a SciPy user would write. Prints the parameters as JSON."""

import json
import sys

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import curve_fit


def model(x: NDArray[np.float64], a: float, b: float, c: float, m: float, s: float,
          d: float) -> NDArray[np.float64]:
    return a * np.exp(-b * x) + c * np.exp(-((x - m) / s) ** 2) + d


x, y = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
parameters, _ = curve_fit(model, x, y, json.loads(f"[{sys.argv[2]}]"))
print(json.dumps(list(parameters)))
