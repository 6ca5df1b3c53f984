import re
import subprocess
import sys
from pathlib import Path
from typing import Any

CLONE = Path(__file__).resolve().parents[2]
EXAMPLE = CLONE / "examples" / "fit.py"


def test_the_fit_recovers_the_trap() -> None:
    done = subprocess.run(
        [sys.executable, "-X", "utf8", str(EXAMPLE), "fit.png"],
        check=True, capture_output=True, encoding="utf-8",
    )
    found = re.findall(r"= (\S+) ± (\S+) \(basis: (\S+)\)", done.stdout)
    for numbers, truth in zip(found, [3.0, 0.85], strict=True):
        value, error, shift = map(float, numbers)
        assert abs(value - truth) < 3 * error < 0.03 * truth
        assert abs(shift) < error / 3
    assert "AnisodotWarning" not in done.stderr
    assert Path("fit.png").read_bytes().startswith(b"\x89PNG")


def test_the_manuals_code_runs() -> None:
    page = (CLONE / "docs" / "python.md").read_text(encoding="utf-8")
    names: dict[str, Any] = {}
    for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(block, names)
    assert list(names["result"].spins[0, :2]) == [0, 1]
    assert names["double"].gaps[1] > 0
