"""The program's commands as functions."""

from __future__ import annotations

import os
import tempfile
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Union

from . import _densities
from ._errors import AnisodotWarning, InputError, SolveError
from ._job import to_toml, with_grid_files
from ._program import Outcome, call
from ._progress import Display, Progress, display
from ._result import Result

PathName = Union[str, "os.PathLike[str]"]
Job = Union[Mapping[str, Any], PathName]


def run(
    job: Job,
    out: PathName | None = None,
    *,
    transitions: bool = True,
    threads: int | None = None,
    memory: int | str | None = None,
    force: bool = False,
    progress: bool | Callable[[Progress], None] | None = None,
) -> Result:
    """Find the levels of one dot, or of a sweep.

    Args:
        job: A dict shaped like the TOML input, or the path of one.
        out: A result folder. It gets the plots, and a later call solves
            only the points that it lacks.
        transitions: Whether to solve between the points, to locate
            transitions and anticrossings. A fit is faster without.
        threads: The most threads to use.
        memory: The most memory to use, in bytes or as in "8GiB".
        force: Use the folder even if it holds another job's results.
        progress: Whether to show it; by default in a notebook and on a
            terminal. A function gets each Progress instead.

    Raises:
        InputError: The job or the folder was refused.
        SolveError: No point has any level. If some have, the others are
            NaN, and there is a warning.
    """
    flags = resources(threads, memory)
    flags += ["--no-transitions"] * (not transitions) + ["--force"] * force
    shown = Display()
    if progress is None or progress is True:
        shown = display(anywhere=bool(progress))
    with tempfile.TemporaryDirectory(prefix="anisodot-") as scratch:
        maps = Path(scratch if out is None else out, "maps").absolute()
        if out is None:
            flags.append(f"--maps={maps}")
        else:
            flags.append(f"--out={os.fspath(out) and maps.parent}")
        watch = progress if callable(progress) else shown.show
        try:
            outcome = call_on(job, Path(scratch), "run", flags, watch)
        finally:
            shown.clear()
        if not transitions:  # whoever asked for that need not hear of it
            outcome.warnings = [
                text for text in outcome.warnings
                if "(not located)" not in text
            ]
        return result_of(outcome, maps)


def load(folder: PathName) -> Result:
    """Open a result folder as far as it has come. Nothing is solved."""
    outcome = call("show", [], os.fspath(folder))
    points = outcome.document["points"]
    if unfinished := sum("error" in point for point in points):
        outcome.errors.append(
            f"{unfinished} of the {len(points)} points in {folder} are "
            "missing, or have failed or fallen short"
        )
    return result_of(outcome, Path(folder, "maps"))


def plan(
    job: Job, *, threads: int | None = None, memory: int | str | None = None
) -> dict[str, Any]:
    """Tell a job's sectors, memory_bytes and seconds, and whether it fits."""
    with tempfile.TemporaryDirectory(prefix="anisodot-") as scratch:
        flags = resources(threads, memory)
        return call_on(job, Path(scratch), "plan", flags).document


def resources(threads: int | None, memory: int | str | None) -> list[str]:
    given = {"threads": threads, "memory": memory}
    return [f"--{k}={v}" for k, v in given.items() if v is not None]


def call_on(
    job: Job,
    scratch: Path,
    command: str,
    flags: list[str],
    watch: Callable[[Progress], None] = lambda _: None,
) -> Outcome:
    if isinstance(job, (str, os.PathLike)):
        path = os.fspath(job)
        if "\n" in path or "\0" in path:
            raise InputError(
                "the job is a text, not a path; give a dict, such as "
                "tomllib.loads(text), or save the text as a file"
            )
        return call(command, flags, path, watch=watch)
    if not isinstance(job, Mapping):
        raise InputError(
            f"the job is a {type(job).__name__}; give a dict or a path"
        )
    moved = with_grid_files(job, scratch)
    return call(
        command, flags, "-", text=to_toml(moved or job),
        cwd=scratch if moved else None, watch=watch,
    )


def result_of(outcome: Outcome, maps: Path) -> Result:
    document = outcome.document
    if not any(point["levels"] for point in document["points"]):
        raise SolveError("\n".join(outcome.errors))
    messages = outcome.warnings + outcome.errors
    for message in messages:  # at the line that called run or load
        warnings.warn(message, AnisodotWarning, stacklevel=3)
    return Result(document, _densities.read(document, maps), messages)
