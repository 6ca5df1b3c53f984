"""Stands in for a device simulator: writes the grids of gated-dots.toml.

    python3 configs/gates/make.py [--nodes NX NY] [--out DIR]

A grid is the electrostatic potential at the electrons' depth, with 1 V on
one gate and the rest of the surface at 0 V. That is the gate's solid angle
over 2π.
"""
import argparse
import math
from pathlib import Path

DEPTH = 50.0  # nm, like all lengths
HALF_X, HALF_Y = 150.0, 100.0
GATES = {  # x0, x1, y0, y1
    "left": [-85.0, -25.0, -30.0, 30.0],
    "middle": [-15.0, 15.0, -30.0, 30.0],
    "right": [25.0, 85.0, -30.0, 30.0],
}


def potential(gate: list[float], x: float, y: float) -> float:
    x0, x1, y0, y1 = gate
    return sum(
        math.atan2(u * v, DEPTH * math.hypot(u, v, DEPTH))
        for u in (x - x0, x1 - x)
        for v in (y - y0, y1 - y)
    ) / (2 * math.pi)


def axis(half: float, nodes: int) -> list[float]:
    return [half * (2 * i - (nodes - 1)) / (nodes - 1) for i in range(nodes)]


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes a grid per gate.")
    parser.add_argument("--nodes", type=int, nargs=2, default=[61, 41])
    parser.add_argument("--out", type=Path, default=Path(__file__).parent)
    args = parser.parse_args()
    xs, ys = axis(HALF_X, args.nodes[0]), axis(HALF_Y, args.nodes[1])
    args.out.mkdir(parents=True, exist_ok=True)
    for name, gate in GATES.items():
        rows = [[0.0, *xs]]
        rows += [[y, *(potential(gate, x, y) for x in xs)] for y in ys]
        lines = [
            f"# Written by make.py: the {name} gate's potential in V for 1 V."
            " x runs across and y down, in nm."
        ]
        lines += [" ".join(f"{value:.7g}" for value in row) for row in rows]
        (args.out / f"{name}.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
