#!/usr/bin/env python3
"""Time the ground level of a round dot to an error bar, against N.

Needs Linux, Go and 4 GiB. Prints Markdown. Exit status: 2 if a run failed.
"""

import json
import sys
import tempfile
from pathlib import Path

from processes import THREADS, BenchError, hardware, run

# Electrons and accuracy, at gamma = 1 and lambda = 1, over all sectors.
JOBS = (
    (3, 1e-5), (4, 1e-4), (5, 1e-4), (6, 1e-3), (6, 1e-4), (7, 3e-3),
    (8, 1e-2), (9, 2e-2), (10, 3e-2), (12, 2e-2),
)


def row(program: Path, electrons: int, accuracy: float) -> str:
    path = program.with_name("job.toml")
    path.write_text(
        f"[dot]\nelectrons = {electrons}\nlambda = 1\n"
        f"[basis]\naccuracy = {accuracy}\n[states]\nlevels = 1\n"
    )
    flags = ("--format", "json", "--threads", str(THREADS))
    done = run(program, "run", path, *flags)
    point = json.loads(done.output)["points"][0]
    level = point["levels"][0]
    return (
        f"| {electrons} | {accuracy:g} | {level['energy']:.6f}"
        f" | {level['basis_error']:.2g} | {level['spin']:g}"
        f" | {point['basis']['excitations']} | {done.seconds:.2g} s"
        f" | {done.peak_bytes / 2**20:.0f} MiB |"
    )


def main() -> int:
    print(hardware(), end="\n\n")
    print(
        "| N | `accuracy` | Energy | Its bar | S | Last cut | Time"
        " | Peak memory |\n" + "|--:" * 8 + "|"
    )
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "anisodot"
        try:
            run("go", "build", "-o", program, "./cmd/anisodot")
            for job in JOBS:
                print(row(program, *job), flush=True)
        except BenchError as error:
            print(error, file=sys.stderr)
            return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
