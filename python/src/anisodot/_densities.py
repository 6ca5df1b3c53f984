"""Reads the maps of the observed levels."""

from __future__ import annotations

import re
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True, repr=False, eq=False)
class Densities:
    """Maps in electrons per length_unit², indexed [*point, level, y, x].

    Each level has its own x and y. What was not computed is NaN.
    """

    x: Array
    y: Array
    charge: Array
    spin: Array
    conditional: Array
    up_up: Array
    up_down: Array
    down_up: Array
    down_down: Array
    pin: Array
    pinned_up: Array


def read(document: dict[str, Any], folder: Path) -> Densities | None:
    """Return None if no observed level has a file in the folder."""
    names = sorted(document["swept"])
    pattern = "".join(f"{re.escape(name)}=([^_]+)_" for name in names)
    files = {}
    for file in folder.glob("*.npz"):
        if match := re.fullmatch(pattern + r"level=(\d+)", file.stem):
            files[tuple(map(float, match.groups()))] = file
    found = {}
    for index, point in enumerate(document["points"]):
        place = [point["parameters"][name] for name in names]
        for rank, level in enumerate(point["levels"]):
            if "observables" in level and (*place, rank) in files:
                found[index, rank] = files[(*place, rank)]
    if not found:
        return None
    size = (len(document["points"]), 1 + max(rank for _, rank in found))
    stacks: dict[str, Array] = {}
    for where, file in found.items():
        with np.load(file) as arrays:
            stacks = stacks or blank(size, len(arrays["x"]))
            for name in stacks.keys() & arrays.files:
                stacks[name][where] = arrays[name]
    shape = document.get("shape", [])
    return Densities(**{
        name: stack.reshape(*shape, *stack.shape[1:])
        for name, stack in stacks.items()
    })


def blank(size: tuple[int, int], points: int) -> dict[str, Array]:
    own: dict[str, list[int]] = {
        "x": [points], "y": [points], "pin": [2], "pinned_up": []
    }
    return {
        part.name: np.full([*size, *own.get(part.name, [points] * 2)], np.nan)
        for part in fields(Densities)
    }
