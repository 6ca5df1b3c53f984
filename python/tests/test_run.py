import json
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas  # type: ignore
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import anisodot

CLONE = Path(__file__).resolve().parents[2]
ONE = {"electrons": 1, "lambda": 0}
PAIR: dict[str, Any] = {
    "dot": {"electrons": 2, "lambda": 1}, "basis": {"shells": 4}
}


def test_axes_follow_the_sweep() -> None:
    """One electron has the normal modes of an ellipse in a field."""
    gamma, field = np.array([1, 0.7, 0.7, 1.3]), np.linspace(0.1, 0.5, 3)
    result = anisodot.run({
        "dot": ONE, "basis": {"shells": np.int64(14)}, "states": {"levels": 2},
        "sweep": {"gamma": gamma, "omega_c": field},
    })
    x, y = gamma[:, None], 1 / gamma[:, None]
    total, split = np.hypot(x + y, field), np.hypot(x - y, field)
    assert result.energies.shape == result.gaps.shape == (4, 3, 2)
    assert_allclose(result.energies[..., 0], total / 2, atol=1e-7)
    assert_allclose(result.gaps[..., 1], (total - split) / 2, atol=1e-7)
    assert list(result.axes) == ["gamma", "omega_c"]
    assert_array_equal(result.axes["gamma"], gamma)
    assert_array_equal(result.axes["omega_c"], field)
    assert (result.spins == 0.5).all() and result.done.all()
    assert np.isnan(result.errors).all()


def test_error_bars_cover_an_exact_energy() -> None:
    result = anisodot.run({**PAIR, "basis": {"accuracy": np.float32(1e-3)}})
    assert result.energies.shape == (6,) and result.axes == {}
    assert abs(result.energies[0] - 3) <= result.errors[0] <= 1.001e-3
    assert result.gap_errors[0] == 0 < result.gap_errors[1]


def test_every_kind_of_value() -> None:
    plain = anisodot.run({
        **PAIR, "states": {"spin": [0, 1], "components": True},
        "sweep": {"gamma": [1.0, 0.5], "shells": [5, 6]},
    })
    fancy = anisodot.run({
        "dot": {
            "electrons": np.array(2), "lambda": Fraction(1),
            "hold": np.str_("mean"), "tilt": None,
        },
        "states": {"spin": (np.uint8(0), "1"), "components": np.True_},
        "sweep": {"gamma": pandas.Series([1, 0.5]), "shells": range(5, 7)},
    })
    assert_array_equal(plain.energies, fancy.energies)


def test_a_path_gives_what_the_command_prints() -> None:
    path = Path("-ä b.toml")
    path.write_text("dot = {electrons = 2, lambda = 1}\nbasis.shells = 4")
    printed = subprocess.check_output([
        sys.executable, "-m", "anisodot", "run", "--format=json", f"./{path}"
    ])
    jobs: list[Any] = [path, str(path), PAIR]
    for job in jobs:
        assert anisodot.run(job).document == json.loads(printed)


@pytest.mark.parametrize("job, words", [
    ({"dot": {"electrons": 2, "lamda": 1}}, "dot.lamda: .* mean lambda"),
    ({"dot": {**ONE, "gamma": np.nan}}, "dot.gamma: nan is not a finite"),
    ({"dot": {**ONE, "gamma": np.ones(2)}}, r"move it under \[sweep\]"),
    ({"dot": {**ONE, "gamma": 1j}}, "dot.gamma: a complex"),
    ({"dot": {**ONE, "hold": 'x"\n[basis]\nshells = "1'}}, "not a choice"),
    ({"dot": {**ONE, "a = 1\nb": 1}}, "unknown key"),
    ({"dot": ONE, "sweep": {"gamma": {1, 2}}}, "sweep.gamma: a set"),
    ({"dot": ONE, "sweep": {"gamma": np.ones((2, 2))}}, "not a number"),
    ({"dot": ONE, "electrons": 2}, r"move it under \[dot\]"),
    ({"dot": ONE, "grids": {"a": {"x": [[1], [1, 2]]}}}, "grids.a.x"),
    ({"dot": ONE, "grids": {"a": {"v": np.ones(4) * 1j}}}, "complex"),
    ({}, "electrons"),
    ("missing.toml", "cannot read missing.toml"),
    ("[dot]\nelectrons = 2", "a text, not a path"),
    (3, "a dict or a path"),
])
def test_refusals(job: Any, words: str) -> None:
    with pytest.raises(anisodot.InputError, match=words):
        anisodot.run(job)


def test_refused_options() -> None:
    with pytest.raises(anisodot.InputError, match="^invalid .*--threads"):
        anisodot.run(PAIR, threads=-1)
    with pytest.raises(anisodot.InputError, match="--out"):
        anisodot.run(PAIR, out="")
    with pytest.raises(anisodot.InputError):
        anisodot.load("nowhere")


def test_warnings_point_at_the_caller() -> None:
    silicon = {"electrons": 1, "material": "Si", "hbar_omega_meV": 2}
    with pytest.warns(anisodot.AnisodotWarning, match="valleys") as heard:
        result = anisodot.run({"dot": silicon, "basis": {"shells": 4}})
    assert [w.filename for w in heard] == [__file__]
    assert result.warnings == [str(heard[0].message)]
    assert result.energy_unit == "meV"


def test_a_point_that_falls_short_keeps_its_levels() -> None:
    basis = {"accuracy": 1e-8, "max_excitations": 8}
    with pytest.warns(anisodot.AnisodotWarning, match="not reached"):
        result = anisodot.run({
            "dot": {"electrons": 3, "lambda": 1}, "basis": basis
        })
    assert not result.done and (result.errors > 1e-8).any()


def test_missing_levels_are_nan() -> None:
    result = anisodot.run({"dot": ONE, "sweep": {"shells": [1, 2]}})
    assert_allclose(result.energies, [[1, np.nan, np.nan], [1.0, 2.0, 2.0]])


@pytest.mark.filterwarnings("ignore::anisodot.AnisodotWarning")
def test_transitions_and_additions() -> None:
    """Without repulsion the triplet wins when zeeman reaches ħω0."""
    result = anisodot.run({
        "dot": {"lambda": 0, "gamma": 0.8}, "basis": {"shells": 4},
        "sweep": {"electrons": [1, 2], "zeeman": [0.1, 1]},
    })
    (found,) = result.transitions
    assert (found["key"], found["electrons"]) == ("zeeman", 2)
    assert (found["from_spin"], found["to_spin"]) == (0, 1)
    assert_allclose([found["value"], found["zeeman"]], 0.8, atol=1e-5)
    assert_allclose(result.additions["addition_energy"][:, 0], [0.1, np.nan])
    assert len(result.anticrossings["gap"]) == 0


@pytest.mark.filterwarnings("ignore::anisodot.AnisodotWarning")
def test_an_anticrossing() -> None:
    """The spin's two levels are hypot(zeeman, zeeman_x) apart."""
    result = anisodot.run({
        "dot": {**ONE, "zeeman_x": "0.01 + 1e-6 * x"}, "basis": {"shells": 4},
        "states": {"levels": 2}, "sweep": {"zeeman": [-0.2, -0.05, 0.1, 0.2]},
    })
    (found,) = result.anticrossings
    assert_allclose([found["zeeman"], found["gap"]], [0, 0.01], atol=1e-4)
    assert np.isnan(result.spins).all()


@pytest.mark.parametrize("out", [None, "results"])
def test_densities_are_the_oscillators(out: str | None) -> None:
    gamma = [0.8, 1e-1 + 0.4, 1.25]
    result = anisodot.run({
        "dot": ONE, "basis": {"shells": 3}, "states": {"levels": 2},
        "observe": {"levels": 2, "points": 21},
        "sweep": {"zeeman_x": [0], "gamma": gamma},
    }, out)
    maps = result.densities
    assert maps.charge.shape == (1, 3, 2, 21, 21)
    for i, g in enumerate(gamma):
        x, y = np.meshgrid(maps.x[0, i, 0], maps.y[0, i, 0])
        exact = np.exp(-g * x**2 - y**2 / g) / np.pi
        assert_allclose(maps.charge[0, i, 0], exact, atol=1e-9)
        assert_allclose(result.levels("x2")[0, i, 0], 1 / (2 * g))
    if out:
        assert_array_equal(anisodot.load(out).densities.charge, maps.charge)
    else:
        assert list(Path().iterdir()) == []


def test_what_a_result_lacks() -> None:
    result = anisodot.run(PAIR)
    with pytest.raises(AttributeError, match="observe"):
        result.densities
    with pytest.raises(KeyError, match="they have energy"):
        result.levels("x2")


def parabola(force: float) -> dict[str, Any]:
    """Stiffer along y, on a square lattice, so that a transpose shows."""
    x, y = np.linspace(-7, 7, 29), np.linspace(-4, 4, 29)
    return {
        "dot": {**ONE, "potential": "v"}, "states": {"levels": 2},
        "basis": {"accuracy": 1e-6},
        "grids": {"v": {
            "x": x, "y": list(y), "unit": "1", "length_unit": "1",
            "values": x**2 / 2 + 2 * y[:, None] ** 2 - force * x,
        }},
    }


def test_arrays_as_grids() -> None:
    result = anisodot.run(parabola(0.5), out="results")
    assert_allclose(result.energies, [1.375, 2.375], atol=1e-5)
    again = anisodot.run("results/input.toml", out="results")
    assert_array_equal(again.energies, result.energies)
    with pytest.raises(anisodot.InputError, match="grid"):
        anisodot.run(parabola(0), out="results")
    changed = anisodot.run(parabola(0), out="results", force=True)
    assert_allclose(changed.energies, [1.5, 2.5], atol=1e-5)


def test_an_array_beside_a_file() -> None:
    job = parabola(0)
    grid = job["grids"]["v"]
    np.savez("own.npz", x=grid["x"], y=grid["y"], v=np.ones((29, 29)))
    job["dot"]["potential"] = "v + offset"
    job["grids"]["offset"] = {
        "file": Path("own.npz"), "unit": "1", "length_unit": "1"
    }
    assert_allclose(anisodot.run(job).energies, [2.5, 3.5], atol=1e-5)


def test_load_opens_an_unfinished_folder() -> None:
    Path("job.toml").write_text(
        "dot = {electrons = 1, lambda = 0}\nbasis.shells = 3\n"
        "sweep.gamma = [1, 0.5]"
    )
    subprocess.check_call([
        sys.executable, "-m", "anisodot", "run", "job.toml", "--out=part",
        "--shard=2/2",
    ])
    with pytest.warns(anisodot.AnisodotWarning, match="1 of the 2 points"):
        result = anisodot.load("part")
    assert_allclose(result.energies[:, 0], [np.nan, 1.25])
    assert list(result.done) == [False, True]


@pytest.mark.filterwarnings("ignore::anisodot.AnisodotWarning")
def test_load_opens_a_folder_of_the_first_release() -> None:
    shutil.copytree(CLONE / "internal/app/cli/testdata/folder-format-1", "old")
    stored = [
        level["energy"] for file in Path("old/points").iterdir()
        for level in json.loads(file.read_text())["content"]["data"]["levels"]
    ]
    result = anisodot.load("old")
    assert sorted(result.energies.flat) == sorted(stored)
    assert_allclose(result.gaps, result.energies - result.energies[..., :1])


def test_a_table(monkeypatch: pytest.MonkeyPatch) -> None:
    result = anisodot.run({
        **PAIR, "dot": {**PAIR["dot"], "zeeman": "0 * gap"},
        "sweep": {"gap": [7, 8]},
    })
    table = result.to_pandas()
    assert list(table["parameters.gap"]) == [7] * 6 + [8] * 6
    assert_array_equal(table["gap"], result.gaps.ravel())
    assert_array_equal(table["level"], [*range(6)] * 2)
    monkeypatch.setitem(sys.modules, "pandas", cast(Any, None))
    with pytest.raises(ImportError, match="needs pandas"):
        result.to_pandas()


def test_plan() -> None:
    plan = anisodot.plan(PAIR, memory="1GiB")
    assert sum(sector["dimension"] for sector in plan["sectors"]) == 100
    assert plan["fits"] and plan["seconds"] > 0
