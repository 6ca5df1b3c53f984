"""Check the maps of one point in the current folder against its results."""

import json
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose


def main() -> None:
    results = json.loads(Path("results.json").read_text())
    point = results["points"][0]
    electrons = point["parameters"]["electrons"]
    for i, level in enumerate(point["levels"]):
        maps = np.load(f"maps/level={i}.npz")
        scalars = level["observables"]
        assert maps["length_unit"] == results["length_unit"]
        assert maps["degeneracy"] == scalars["degeneracy"]
        x, y = np.meshgrid(maps["x"], maps["y"])
        cell = (x[0, 1] - x[0, 0]) * (y[1, 0] - y[0, 0])
        up = maps["up_up"] + maps["up_down"]
        down = maps["down_up"] + maps["down_down"]
        for density, integral in [
            (maps["charge"], electrons),
            (maps["charge"] * x**2, scalars["x2"]),
            (maps["charge"] * y**2, scalars["y2"]),
            (maps["spin"], 2 * level["spin"]),
            (maps["conditional"], electrons - 1),
            (up, maps["pinned_up"] * (electrons - 1)),
        ]:
            assert_allclose(density.sum() * cell, integral, rtol=1e-4)
        assert_allclose(up + down, maps["conditional"], atol=1e-12)
        assert_allclose(maps["pin"], [20, 5])


if __name__ == "__main__":
    main()
