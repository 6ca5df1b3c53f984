#!/usr/bin/env python3
"""Time anisodot beside PySCF and OpenFCI, and its products beside OpenBLAS.

Needs Linux, Go, Python 3.11 and a NumPy that uses OpenBLAS. PySCF is used if
this Python can import it, and OpenFCI if --qdot is given. For an absent peer
the recorded time is scaled by dgemm's rate, and marked as an estimate.

Prints Markdown. Exit status: 1 if energies disagree, 2 if a program failed.
"""

import argparse
import importlib.util
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from processes import BENCH, THREADS, BenchError, hardware, run
from product import machine_rate, product_table
from programs import Solution, solve_anisodot, solve_openfci, solve_pyscf

# A residual of 1e-5 leaves an error of about 1e-10 / gap in the energy.
ENERGY_TOLERANCE = 1e-8
# dgemm's GFLOP/s on the two-core machine where the peers were recorded.
RECORDED_RATE = 150.0


@dataclass(frozen=True)
class Case:
    name: str
    recorded: Solution

    @property
    def path(self) -> Path:
        return BENCH / "cases" / f"{self.name}.toml"


CASES = (
    Case("a", Solution("PySCF", 13.4017466547, 174, 1.1e9)),
    Case("b", Solution("PySCF", 20.3434671738, 105, 0.86e9)),
    Case("c", Solution("OpenFCI", 20.2264331159, 42, None)),
    Case("d", Solution("OpenFCI", 13.6172371793, 9.3, None)),
)


def parse_options() -> argparse.Namespace:
    def absolute(path: str) -> Path:
        return Path(path).resolve()

    parser = argparse.ArgumentParser(
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parts = [case.name for case in CASES] + ["product"]
    add = parser.add_argument
    add("--only", nargs="+", type=str.lower, choices=parts, default=parts,
        help="what to measure (default: everything)")
    add("--qdot", type=absolute, metavar="PATH", help="OpenFCI's program")
    add("--anisodot", type=absolute, metavar="PATH",
        help="the binary to time (default: build this checkout)")
    add("--repeats", type=int, default=5, metavar="N",
        help="runs of anisodot on each case (default: 5); a peer runs once")
    add("--no-peers", action="store_true",
        help="estimate every peer's time, which takes seconds")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    if options.qdot and not options.qdot.is_file():
        parser.error(f"--qdot: {options.qdot} is not a file")
    return options


def solve_peer(
    case: Case, options: argparse.Namespace, scratch: Path
) -> Solution | None:
    if options.no_peers:
        return None
    if case.recorded.program == "PySCF" and importlib.util.find_spec("pyscf"):
        return solve_pyscf(options.anisodot, case.path, scratch)
    if case.recorded.program == "OpenFCI" and options.qdot:
        return solve_openfci(options.qdot, case.path, scratch)
    return None


def table_row(case: Case, ours: Solution, peer: Solution) -> str:
    def memory(peak: float | None) -> str:
        return f"{peak / 2**20:.0f} MiB" if peak else "–"

    share = "–"
    if ours.peak_bytes and peer.peak_bytes:
        share = f"{ours.peak_bytes / peer.peak_bytes:.2f}"
    cells = [
        case.name.upper(), f"{ours.energy:.10f}",
        f"{ours.seconds:.3g} s", memory(ours.peak_bytes),
        peer.program, f"{peer.seconds:.3g} s", memory(peer.peak_bytes),
        f"{peer.seconds / ours.seconds:.1f}×",
        share, f"{abs(ours.energy - peer.energy):.0e}",
    ]
    return f"| {' | '.join(cells)} |"


def compare_cases(
    cases: list[Case], options: argparse.Namespace, scratch: Path
) -> list[str]:
    """Print the table, each row when it is known; return the disagreements."""
    if not options.anisodot:
        options.anisodot = scratch / "anisodot"
        run("go", "build", "-o", options.anisodot, "./cmd/anisodot")
    rate = machine_rate()
    print(f"With {THREADS} threads, dgemm makes {rate:.0f} GFLOP/s.\n")
    print("| case | energy | time | memory | peer | its time | its memory "
          "| speed-up | memory ratio | energy difference |")
    print("|---|--:|--:|--:|---|--:|--:|--:|--:|--:|", flush=True)
    disagreements, estimated = [], False
    for case in cases:
        ours = solve_anisodot(options.anisodot, case.path, options.repeats)
        peer = solve_peer(case, options, scratch)
        if peer is None:
            estimated = True
            peer = replace(
                case.recorded,
                program=f"{case.recorded.program} (estimate)",
                seconds=case.recorded.seconds * RECORDED_RATE / rate,
            )
        print(table_row(case, ours, peer), flush=True)
        others = {peer.program: peer, "the record": case.recorded}
        disagreements += [
            f"case {case.name.upper()}: anisodot gives {ours.energy:.10f}, "
            f"{source} {other.energy:.10f}"
            for source, other in others.items()
            if not abs(ours.energy - other.energy) <= ENERGY_TOLERANCE
        ]
    if estimated:
        print("\nAn estimate is a peer that did not run here. Its energy and "
              "memory are as recorded, and its recorded time is scaled by "
              f"dgemm's rate, {RECORDED_RATE:.0f} / {rate:.0f}.")
    print()
    return disagreements


def main() -> int:
    options = parse_options()
    cases = [case for case in CASES if case.name in options.only]
    disagreements = []
    print(f"{hardware()}.\n")
    with tempfile.TemporaryDirectory() as directory:
        try:
            if cases:
                disagreements = compare_cases(cases, options, Path(directory))
            if "product" in options.only:
                print("\n".join(product_table(Path(directory))))
        except BenchError as error:
            print(f"compare.py: {error}", file=sys.stderr)
            return 2
    for disagreement in disagreements:
        print(f"compare.py: {disagreement}", file=sys.stderr)
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
