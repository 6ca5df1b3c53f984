"""The program's JSON, arranged as arrays."""

from __future__ import annotations

import importlib
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._densities import Array, Densities

Record = Mapping[str, Any]
LABELS = ("spin", "parity_x", "parity_y", "parity", "angular_momentum")


class Result:
    """The levels of one dot, or of a sweep.

    An array of levels has one axis for each swept key, in the job's order,
    and a last one for the level. What is not known is NaN.
    """

    __module__ = "anisodot"

    def __init__(
        self,
        document: dict[str, Any],
        densities: Densities | None = None,
        warnings: Sequence[str] = (),
    ) -> None:
        #: The whole of the program's JSON.
        self.document = document
        #: "meV" or "hbar_omega0".
        self.energy_unit: str = document["energy_unit"]
        #: "nm" or "l0".
        self.length_unit: str = document["length_unit"]
        #: The number of values of each swept key.
        self.shape: tuple[int, ...] = tuple(document.get("shape", ()))
        #: What has been raised as an AnisodotWarning.
        self.warnings = list(warnings)
        self._densities = densities
        self._points: list[Record] = document["points"]
        self._depth = max(len(point["levels"]) for point in self._points)

    def __repr__(self) -> str:
        sweep = " × ".join(f"{len(v)} {k}" for k, v in self.axes.items())
        return (
            f"<anisodot.Result: {self._depth} levels in {self.energy_unit}"
            f" at {sweep or 'one point'}>"
        )

    @cached_property
    def energies(self) -> Array:
        """The total energies, ascending at each point."""
        return self.levels("energy")

    @cached_property
    def gaps(self) -> Array:
        """The energies above level 0."""
        return self.levels("gap")

    @cached_property
    def errors(self) -> Array:
        """The basis errors of the energies. A named cut has none."""
        return self.levels("basis_error")

    @cached_property
    def gap_errors(self) -> Array:
        """The basis errors of the gaps. A named cut has none."""
        return self.levels("gap_error")

    @cached_property
    def spins(self) -> Array:
        """The total spins S, where that is conserved."""
        return self.levels("spin")

    def levels(self, name: str) -> Array:
        """Any number of the levels or their observables, by its JSON name.

        The error of an observable such as "x2" is "x2_error".
        """
        values = np.full((len(self._points), self._depth), np.nan)
        known = name in self._level_names
        if not known and name not in (*LABELS, *USUAL):
            have = ", ".join(self._level_names)
            raise KeyError(f"the levels have no {name}; they have {have}")
        for row, levels in zip(values, self._levels):
            row[: len(levels)] = [level.get(name, np.nan) for level in levels]
        return values.reshape(*self.shape, self._depth)

    @cached_property
    def _levels(self) -> list[list[dict[str, float]]]:
        return [list(map(flat, point["levels"])) for point in self._points]

    @cached_property
    def _level_names(self) -> list[str]:
        return list({
            name: None
            for levels in self._levels for level in levels for name in level
        })

    @cached_property
    def parameters(self) -> dict[str, Array]:
        """The numbers of each point's dot, the derived ones too."""
        return self._by_point([p["parameters"] for p in self._points])

    @cached_property
    def axes(self) -> dict[str, Array]:
        """The values of each swept key."""
        return {
            name: np.moveaxis(self.parameters[name], axis, 0)
            .reshape(self.shape[axis], -1)[:, 0]
            for axis, name in enumerate(self.document["swept"])
        }

    @cached_property
    def done(self) -> NDArray[np.bool_]:
        """Whether each point has been solved as it was asked for."""
        done = ["error" not in point for point in self._points]
        return np.reshape(done, self.shape)

    @cached_property
    def additions(self) -> dict[str, Array]:
        """The chemical_potential and addition_energy along electrons."""
        records: list[Record] = [{}] * len(self._points)
        for record in self.document.get("additions", ()):
            records[record["point"]] = {**record, "point": None}
        return self._by_point(records)

    def _by_point(self, records: list[Record]) -> dict[str, Array]:
        names = {name: None for record in records for name in numbers(record)}
        return {
            name: np.array(
                [record.get(name, np.nan) for record in records], float
            ).reshape(self.shape)
            for name in names
        }

    @cached_property
    def transitions(self) -> NDArray[Any]:
        """A structured array of the changes of the ground state."""
        sides = [f"{s}_{label}" for s in ("from", "to") for label in LABELS]
        rows = [
            {**t, **{
                f"{side}_{label}": value
                for side in ("from", "to") for label, value in t[side].items()
            }}
            for t in self.document.get("transitions", ())
        ]
        return self._events(rows, ["energy", *sides], [])

    @cached_property
    def anticrossings(self) -> NDArray[Any]:
        """A structured array of the smallest gaps within a sector."""
        rows = [
            {**a, **a.get("sector", {}), "level": a["levels"][0]}
            for a in self.document.get("anticrossings", ())
        ]
        names = ["energy", "gap", "gap_error", "gap_below", "level", *LABELS]
        return self._events(rows, names, ["resolved"])

    def _events(
        self, rows: Sequence[Record], names: list[str], flags: list[str]
    ) -> NDArray[Any]:
        swept = self.document["swept"]
        names, flags = ["value", "uncertainty", *names], ["confirmed", *flags]
        kinds = [
            ("key", f"U{max(map(len, swept), default=1)}"),
            *((name, float) for name in names),
            *((name, bool) for name in flags),
        ]
        taken = {name for name, _ in kinds}
        kinds += [(apart(name, taken), float) for name in swept]
        events = []
        for row in rows:
            place = {**row["parameters"], row["key"]: row.get("value", np.nan)}
            events.append((
                row["key"], *(row.get(name, np.nan) for name in names),
                *(row[name] for name in flags), *map(place.get, swept),
            ))
        return np.array(events, kinds)

    @property
    def densities(self) -> Densities:
        """The maps of the levels that the job observes."""
        if self._densities is None:
            raise AttributeError(
                "this result has no densities; they need "
                '"observe": {"levels": 1, "maps": True} in the job'
            )
        return self._densities

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each level, and its point's numbers."""
        try:
            pandas = importlib.import_module("pandas")
        except ImportError as error:
            raise ImportError("a table needs pandas; install it") from error
        taken = {"level", *self._level_names}
        rows: list[Record] = []
        for point, levels in zip(self._points, self._levels):
            names = [*self.document["swept"], *point["parameters"]]
            place = {apart(n, taken): point["parameters"][n] for n in names}
            for rank, level in enumerate(levels):
                row: dict[str, Any] = {**place, "level": rank}
                rows.append(row | level)
        return pandas.DataFrame(rows)


# A job may leave these out, and its script should still find them.
USUAL = ("energy", "gap", "basis_error", "gap_error")


def numbers(record: Record) -> dict[str, float]:
    return {k: v for k, v in record.items() if isinstance(v, (int, float))}


def flat(level: Record) -> dict[str, float]:
    observed = level.get("observables", {})
    errors = observed.get("errors", {})
    return {
        **numbers(level),
        **{k: v for k, v in numbers(observed).items() if k not in level},
        **{f"{name}_error": value for name, value in errors.items()},
    }


def apart(parameter: str, taken: set[str]) -> str:
    """Name a parameter's column as the CSV does."""
    return f"parameters.{parameter}" if parameter in taken else parameter
