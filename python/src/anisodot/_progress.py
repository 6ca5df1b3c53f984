"""Shows how far a run is, in a notebook or on a terminal."""

from __future__ import annotations

import html
import shutil
import sys
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Progress:
    """How far one phase of a run has come."""

    phase: str  # "points", "transitions" or "plots"
    stage: str  # such as "excitations = 8" or "observables"; may be empty
    fraction: float
    seconds: float
    seconds_left: float | None
    text: str  # all of this in words


class Display:
    """Shows nothing."""

    def show(self, progress: Progress) -> None:
        pass

    def clear(self) -> None:
        pass


class Line(Display):
    """One line of standard error, written over and over."""

    def __init__(self) -> None:
        self._drawn = 0

    def show(self, progress: Progress) -> None:
        self._draw(progress.text[: shutil.get_terminal_size().columns - 1])

    def clear(self) -> None:
        if self._drawn:
            self._draw("")

    def _draw(self, text: str) -> None:
        print(text.ljust(self._drawn), end="\r", file=sys.stderr, flush=True)
        self._drawn = len(text)


class Bar(Display):
    """A bar in a notebook's cell, which needs no widgets."""

    def __init__(self, display: Any) -> None:
        self._display = display
        self._handle: Any = None

    def show(self, progress: Progress) -> None:
        bar = f'<progress value="{progress.fraction:.4f}"></progress> '
        forms = {
            "text/plain": progress.text,
            "text/html": bar + html.escape(progress.text),
        }
        if self._handle is None:
            self._handle = self._display(forms, raw=True, display_id=True)
        else:
            self._handle.update(forms, raw=True)

    def clear(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": "", "text/html": ""}, raw=True)


def display(anywhere: bool) -> Display:
    """Choose the display for where Python runs. A log file gets none."""
    ipython = sys.modules.get("IPython")  # a notebook has imported it
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        return Bar(ipython.display.display)
    if sys.stderr is not None and (anywhere or sys.stderr.isatty()):
        return Line()
    return Display()
