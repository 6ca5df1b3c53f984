"""Writes a job that is a dict as TOML, and its arrays as files."""

from __future__ import annotations

import json
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Set
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError


def to_toml(job: Mapping[str, Any]) -> str:
    """A key whose value is None is left out."""
    loose, tables = [], []
    for name, table in job.items():
        if isinstance(table, Mapping):
            tables += [f"\n[{key(name)}]", *assignments(table, f"{name}.")]
        else:  # the program says where such a key belongs
            loose += assignments({name: table}, "")
    return "\n".join(loose + tables).lstrip() + "\n"


def assignments(table: Mapping[str, Any], path: str) -> list[str]:
    return [
        f"{key(name)} = {literal(value, f'{path}{name}')}"
        for name, value in table.items()
        if value is not None
    ]


def key(name: object) -> str:
    text = str(name)
    return text if re.fullmatch(r"[\w-]+", text, re.ASCII) else quoted(text)


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def literal(value: object, path: str) -> str:
    if hasattr(value, "unit") or hasattr(value, "units"):
        raise InputError(
            f"{path}: a quantity with a unit is not a number; "
            "give its value in the unit that the key names"
        )
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, (str, os.PathLike)):
        return quoted(os.fsdecode(value))
    if isinstance(value, Mapping):
        return "{ " + ", ".join(assignments(value, path + ".")) + " }"
    if isinstance(value, np.ndarray):
        return literal(value.tolist(), path)
    if isinstance(value, Iterable) and not isinstance(value, (bytes, Set)):
        return "[" + ", ".join(literal(item, path) for item in value) + "]"
    raise InputError(
        f"{path}: a {type(value).__name__} is no value of an input; "
        "give a real number, a text, a list or an array"
    )


def holds_arrays(grid: object) -> bool:
    return isinstance(grid, Mapping) and any(map(is_array, grid.values()))


def is_array(value: Any) -> bool:
    return isinstance(value, (list, tuple, range)) or np.ndim(value) > 0


def with_grid_files(
    job: Mapping[str, Any], folder: Path
) -> Mapping[str, Any] | None:
    """Move the arrays of the grids to files, or return None if none has any.

    The new job is to be read in the folder. So its text does not name
    that, and is the same on every call.
    """
    grids = job.get("grids")
    if not isinstance(grids, Mapping):
        return None
    if not any(map(holds_arrays, grids.values())):
        return None
    tables = {}
    for number, (name, grid) in enumerate(grids.items()):
        if holds_arrays(grid):
            grid = saved(grid, folder / f"array-{number}.npz", f"grids.{name}")
        elif isinstance(grid, Mapping) and "file" in grid:
            grid = {**grid, "file": os.path.abspath(str(grid["file"]))}
        tables[name] = grid
    return {**job, "grids": tables}


def saved(grid: Mapping[str, Any], file: Path, path: str) -> dict[str, Any]:
    if grid.get("file") is not None:
        raise InputError(f"{path}: it has both arrays and a file; keep one")
    arrays = {
        str(name): real_array(value, f"{path}.{name}")
        for name, value in grid.items()
        if is_array(value)
    }
    np.savez(file, **arrays)
    rest = {name: grid[name] for name in grid if str(name) not in arrays}
    return {**rest, "file": file.name}


def real_array(value: Any, path: str) -> Any:
    """A masked value becomes a hole."""
    try:
        if np.iscomplexobj(value):
            raise TypeError("it is complex")
        return np.ma.filled(np.ma.array(value, float), np.nan)  # type: ignore
    except (TypeError, ValueError) as error:
        raise InputError(
            f"{path}: {error}; give an array of real numbers"
        ) from None
