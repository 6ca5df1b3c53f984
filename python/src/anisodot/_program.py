"""Runs the program, and hears its messages."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._errors import InputError, SolveError
from ._progress import Progress

REFUSED = 2
# Seconds for an interrupted program to write what it has finished. It may
# spend ten on reaching a checkpoint.
GRACE = 15.0


@dataclass
class Outcome:
    """What the program has said."""

    document: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def program() -> str:
    """The path of the program: the package's, unless ANISODOT names one."""
    name = "anisodot.exe" if os.name == "nt" else "anisodot"
    path = os.environ.get("ANISODOT") or Path(__file__).parent / "bin" / name
    if not os.path.isfile(path):
        raise FileNotFoundError(
            f"the program is not at {path}; install the package with pip, "
            "or set ANISODOT to the program's path"
        )
    return os.path.abspath(path)


def call(
    command: str,
    flags: Iterable[str],
    target: str,
    *,
    text: str = "",
    cwd: Path | None = None,
    watch: Callable[[Progress], None] = lambda _: None,
) -> Outcome:
    """Run a command on a file or folder, or with "-" on the text.

    Any exception on the way, a KeyboardInterrupt too, ends the program.
    """
    line = [program(), command, "--format=json", "--messages=json"]
    # With files for the other two streams, no pipe can fill up and block.
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as out:
        given.write(text.encode("utf-8", "replace"))
        given.seek(0)
        with subprocess.Popen(
            [*line, *flags, "--", target],
            stdin=given, stdout=out, stderr=subprocess.PIPE, cwd=cwd,
        ) as process:
            try:
                outcome = listen(process.stderr or (), watch)
                status = process.wait()
            except BaseException:
                stop(process)
                raise
        out.seek(0)
        printed = out.read()
    why = "\n".join(outcome.errors)
    # Go's own crashes have this status too, but say more than a message.
    if status == REFUSED and "goroutine " not in why:
        raise InputError(why)
    if status not in (0, 1) or not printed:
        raise SolveError(why or f"the program ended with status {status}")
    try:
        outcome.document = json.loads(printed)
    except ValueError:
        raise SolveError(why or "the program's output is cut short") from None
    return outcome


def listen(
    lines: Iterable[bytes], watch: Callable[[Progress], None]
) -> Outcome:
    outcome = Outcome()
    for raw in lines:
        line = raw.decode("utf-8", "replace").rstrip()
        if not line.startswith('{"level":'):  # about the command line
            outcome.errors.append(line.removeprefix("error: "))
            continue
        event = json.loads(line)
        if event["level"] == "progress":
            watch(Progress(
                event["phase"], event["stage"], event["fraction"],
                event["seconds"], event.get("seconds_left"), event["message"],
            ))
        elif event["level"] == "warn":
            outcome.warnings.append(event["message"])
        elif event["level"] == "error":
            outcome.errors.append(event["message"])
    return outcome


def stop(process: subprocess.Popen[bytes]) -> None:
    """Let the program finish its folder, but not for long."""
    try:
        process.terminate()
        process.communicate(timeout=GRACE)
    except subprocess.TimeoutExpired:
        pass
    finally:  # also on a second interrupt
        process.kill()
        process.wait()
