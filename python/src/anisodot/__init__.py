"""Energy levels of electrons in a quantum dot, by exact diagonalization.

>>> import anisodot
>>> result = anisodot.run({
...     "dot": {"electrons": 2, "lambda": 1.0},
...     "basis": {"excitations": 8},
...     "sweep": {"gamma": [1.0, 0.9, 0.8]},
... })
>>> result.energies.shape
(3, 6)

The package drives the program anisodot, which it carries along.
"""

from ._commands import load, plan, run
from ._densities import Densities
from ._errors import AnisodotWarning, InputError, SolveError
from ._progress import Progress
from ._result import Result

__all__ = [
    "AnisodotWarning", "Densities", "InputError", "Progress", "Result",
    "SolveError", "load", "plan", "run",
]
