#!/usr/bin/env python3
"""Recover ħω0 and γ of a dot from its excited levels against the field.

    pip install ./python scipy matplotlib
    python3 examples/fit.py fit.png
"""

import sys
from typing import Any

import matplotlib.pyplot as plt  # type: ignore
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares  # type: ignore

import anisodot

Array = NDArray[np.float64]

FIELDS = np.linspace(0, 3, 13)  # T
NOISE = 0.04  # meV
# A fixed cut makes the levels smooth in the parameters, which a fit needs.
FIXED = {"excitations": 8, "interaction": "effective"}
CONVERGED = {"accuracy": 1e-3}  # meV


def solve(trap: Array, fields: Any, basis: dict[str, Any]) -> anisodot.Result:
    """Two electrons in GaAs, whose small Zeeman energy is left out."""
    return anisodot.run({
        "dot": {
            "electrons": 2, "material": "GaAs", "g_factor": 0,
            "hbar_omega_meV": trap[0], "gamma": trap[1],
        },
        "basis": basis,
        "states": {"levels": 4},
        "sweep": {"field_T": fields},
    }, transitions=False)


def simulated_measurement() -> Array:
    """The three lowest excitations at each field. Put your data here."""
    gaps = solve(np.array([3.0, 0.85]), FIELDS, CONVERGED).gaps[:, 1:]
    return gaps + np.random.default_rng(1).normal(0, NOISE, gaps.shape)


def misfit(trap: Array, measured: Array, basis: dict[str, Any]) -> Array:
    gaps = solve(trap, FIELDS, basis).gaps[:, 1:]
    return np.ravel((gaps - measured) / NOISE)


def draw(trap: Array, title: str, measured: Array, picture: str) -> None:
    fields = np.linspace(0, FIELDS[-1], 121)
    result = solve(trap, fields, FIXED)
    plt.rcParams.update({"font.size": 8, "pdf.fonttype": 42})
    figure, axes = plt.subplots(figsize=(3.4, 2.9), layout="constrained")
    curves = axes.plot(fields, result.gaps[:, 1:], color="#0072b2", lw=1)
    points = axes.errorbar(
        np.repeat(FIELDS, measured.shape[1]), measured.ravel(), NOISE,
        fmt="o", color="black", markersize=2, elinewidth=0.7,
    )
    axes.legend([points, curves[0]], ["simulated data", "fit"], frameon=False)
    axes.set(xlabel="$B$ (T)", ylabel="$E - E_0$ (meV)")
    axes.set_ylim(bottom=min(0, measured.min() - NOISE))
    axes.set_title(title, fontsize=8)
    figure.savefig(picture, dpi=300)


def main(picture: str) -> None:
    measured = simulated_measurement()
    # γ and 1/γ are one dot, turned by 90°.
    fit = least_squares(
        misfit, [2.5, 0.7], bounds=([1, 0.4], [10, 1]), diff_step=1e-4,
        args=(measured, FIXED),
    )
    covariance = np.linalg.inv(fit.jac.T @ fit.jac)
    errors = np.sqrt(np.diag(covariance))
    # To first order, this is how far a converged basis would move the fit.
    moved = misfit(fit.x, measured, CONVERGED) - fit.fun
    shifts = -covariance @ fit.jac.T @ moved

    names = "hbar_omega_meV", "gamma"
    for name, value, error, shift in zip(names, fit.x, errors, shifts):
        print(f"{name} = {value:.4f} ± {error:.4f} (basis: {shift:+.4f})")
    freedom = measured.size - len(fit.x)
    print(f"chi² = {2 * fit.cost:.1f} for {freedom} degrees of freedom")
    title = (
        rf"$\hbar\omega_0$ = {fit.x[0]:.3f} ± {errors[0]:.3f} meV,  "
        rf"$\gamma$ = {fit.x[1]:.3f} ± {errors[1]:.3f}"
    )
    draw(fit.x, title, measured, picture)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
