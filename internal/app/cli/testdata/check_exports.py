"""Check the exports in the current folder, as docs/exports.md describes them.

They are of one sector. The argument, if any, is the table of elements.
"""

import json
import sys
from pathlib import Path

import numpy as np
import scipy.io  # type: ignore[import]
from numpy.testing import assert_allclose, assert_array_equal
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int32]


def spin_squared(determinants: Integers, spin: float) -> Floats:
    """Return S² = S₋S₊ + S_z (S_z + 1), where S₊ turns 2p + 1 into 2p."""
    raised: dict[frozenset[int], list[int]] = {}
    for column, row in enumerate(determinants.tolist()):
        for i in row:
            if i % 2 == 1 and i - 1 not in row:
                key = frozenset(row) ^ {i, i - 1}
                raised.setdefault(key, []).append(column)
    matrix = spin * (spin + 1) * np.eye(len(determinants))
    for columns in raised.values():
        matrix[np.ix_(columns, columns)] += 1
    return matrix


def one_body(determinants: Integers, vector: Floats, size: int) -> Floats:
    """Return the density matrix between spin orbitals."""
    removed: dict[tuple[int, ...], Floats] = {}
    for row, amplitude in zip(determinants.tolist(), vector):
        for position, i in enumerate(row):
            rest = tuple(row[:position] + row[position + 1:])
            amplitudes = removed.setdefault(rest, np.zeros(2 * size))
            amplitudes[i] = (-1) ** position * amplitude
    stacked = np.array(list(removed.values()))
    return np.asarray(stacked.T @ stacked)


def integrals(path: str, orbitals: Integers, phased: bool) -> Floats:
    """Return (pq|rs), with the signs that phased orbitals give it."""
    table = np.loadtxt(path, skiprows=1)
    index = np.zeros(orbitals.max(axis=0) + 1, dtype=int)
    index[orbitals[:, 0], orbitals[:, 1]] = np.arange(len(orbitals))
    quanta = table[:, :8].astype(int)
    p, r, s, q = index[quanta[:, 0::2], quanta[:, 1::2]].T
    values = np.zeros((len(orbitals),) * 4)
    for left in (p, q), (q, p):
        for right in (r, s), (s, r):
            values[left + right] = values[right + left] = table[:, 8]
    if phased:
        gain = orbitals[None, :, 1] - orbitals[:, None, 1]
        values *= (1j ** np.add.outer(gain, gain)).real
    return values


def main(elements: list[str]) -> None:
    point = json.loads(Path("results.json").read_text())["points"][0]
    energies = [level["energy"] for level in point["levels"]]
    spin = point["levels"][0]["spin"]
    states = np.load("eigenvectors.npz")
    orbitals, determinants = states["orbitals"], states["determinants_0"]
    size, electrons = len(orbitals), determinants.shape[1]
    assert_allclose(states["energies"], energies, rtol=1e-10)

    listed = np.loadtxt("determinants.tsv", skiprows=1, dtype=int)[:, 1:]
    listed = listed.reshape(-1, electrons, 3)
    assert_array_equal(listed[:, :, :2], orbitals[determinants // 2])
    assert_array_equal(listed[:, :, 2], 1 - 2 * (determinants % 2))

    matrix = scipy.io.mmread("hamiltonian.mtx").toarray()
    excess = spin_squared(determinants, spin)
    excess -= spin * (spin + 1) * np.eye(len(matrix))
    lowest = np.linalg.eigvalsh(matrix + 100 * excess)[:len(energies)]
    assert_allclose(lowest, energies, rtol=1e-10)

    first, second = np.load("rdm1.npz"), np.load("rdm2.npz")
    for i, energy in enumerate(energies):
        vector = states["vectors_0"][states["rows"][i]]
        assert_allclose(matrix @ vector, energy * vector, atol=1e-6)
        density = one_body(determinants, vector, size)
        up, down = density[0::2, 0::2], density[1::2, 1::2]
        assert_allclose(first[f"one_body_{i}"], up + down, atol=1e-12)
        assert_allclose(first[f"spin_{i}"], up - down, atol=1e-12)
        pairs = second[f"two_body_{i}"].reshape((size,) * 4)
        traced = pairs.trace(axis1=2, axis2=3)
        assert_allclose(traced, (electrons - 1) * (up + down), atol=1e-12)
        for path in elements:
            total = np.vdot(second["h"], second[f"one_body_{i}"])
            repulsion = integrals(path, orbitals, bool(second["phased"]))
            total += np.vdot(repulsion, pairs) / 2
            total -= abs(point["parameters"].get("zeeman", 0)) * spin
            assert_allclose(total, energy, rtol=1e-10)


if __name__ == "__main__":
    main(sys.argv[1:])
