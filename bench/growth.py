#!/usr/bin/env python3
"""Show how time and memory grow, and hold `plan` against the measured peak.

Needs Linux, Go and 12 GiB. Prints Markdown. Exit status: 1 if a plan is below
its peak, or more than 30% above a peak of 500 MiB or more; 2 if a run failed.
"""

import json
import sys
import tempfile
from pathlib import Path

from processes import THREADS, BenchError, hardware, run

MIB = 2**20
LARGE = 500 * MIB
SINGLET = "levels = 1\nspin = 0\nparity_x = 1\nparity_y = 1"
DOUBLET = "levels = 1\nspin = 0.5\nparity_x = -1\nparity_y = 1"

# Electrons, cut and selection, all at gamma = 1 and lambda = 1.
JOBS = (
    (2, "excitations = 40", "levels = 6"),
    (3, "excitations = 30", "levels = 6"),
    (3, "excitations = 40", DOUBLET),
    (4, "excitations = 16", "levels = 6"),
    (4, "excitations = 28", SINGLET),
    (6, "excitations = 12", SINGLET),
    (6, "excitations = 16", "levels = 3"),
    (6, "excitations = 20", SINGLET),
    (6, "shells = 8", SINGLET),
    (6, "shells = 9", SINGLET),
    (12, "excitations = 12", SINGLET),
)


def measure(program: Path, electrons: int, cut: str, states: str) -> bool:
    """Print one row, and return whether the plan holds."""
    path = program.with_name("job.toml")
    path.write_text(
        f"[dot]\nelectrons = {electrons}\nlambda = 1\n[basis]\n{cut}\n"
        f"[states]\n{states}\n[solver]\ntolerance = 1e-5\n"
    )
    flags = ("--format", "json", "--threads", str(THREADS))
    plan = json.loads(run(program, "plan", path, *flags).output)
    done = run(program, "run", path, *flags)
    point = json.loads(done.output)["points"][0]
    sectors: list[dict[str, float]] = point["sectors"]
    largest = max(sectors, key=lambda sector: sector["dimension"])
    planned: float = plan["memory_bytes"]
    print(
        f"| {electrons} | {cut} | {len(point['levels'])}"
        f" | {len(point['sectors'])} | {largest['dimension']:,.0f}"
        f" | {largest['determinants']:,.0f}"
        f" | {point['levels'][0]['energy']:.6f} | {done.seconds:.2f} s"
        f" | {done.peak_bytes / MIB:.0f} MiB | {planned / MIB:.0f} MiB |",
        flush=True,
    )
    peak = done.peak_bytes
    return peak <= planned and (peak < LARGE or planned <= 1.3 * peak)


def main() -> int:
    print(hardware(), end="\n\n")
    print(
        "| N | cut | levels | sectors | largest sector | its determinants"
        " | lowest energy of those sectors"
        " | time | peak memory | planned |\n"
        + "|---" * 10 + "|"
    )
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "anisodot"
        try:
            run("go", "build", "-o", program, "./cmd/anisodot")
            held = [measure(program, *job) for job in JOBS]
        except BenchError as error:
            print(error, file=sys.stderr)
            return 2
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
