"""Progress and interrupts, which need a job that lasts."""

import importlib
import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import pytest

import anisodot

ENDLESS = {
    "dot": {"electrons": 4, "lambda": 2}, "basis": {"excitations": 14},
    "sweep": {"gamma": {"from": 0.9, "to": 0.5, "points": 2000}},
}


def children(pid: int) -> list[int]:
    return [
        int(child)
        for task in Path(f"/proc/{pid}/task").iterdir()
        for child in (task / "children").read_text().split()
    ]


def test_an_interrupt_ends_the_program_and_keeps_the_points() -> None:
    heard = []

    def interrupt(progress: anisodot.Progress) -> None:
        heard.append(progress)
        if any(Path("results/points").glob("*.json")):
            assert len(children(os.getpid())) == 1
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        anisodot.run(ENDLESS, "results", threads=1, progress=interrupt)
    assert children(os.getpid()) == []
    assert heard[-1].phase == "points" and 0 < heard[-1].fraction < 1
    with pytest.warns(anisodot.AnisodotWarning):
        assert anisodot.load("results").done[0]


def test_a_killed_program_is_an_error() -> None:
    def kill(_: anisodot.Progress) -> None:
        (program,) = children(os.getpid())
        os.kill(program, signal.SIGKILL)

    with pytest.raises(anisodot.SolveError, match="-9"):
        anisodot.run(ENDLESS, threads=1, progress=kill)


def test_the_program_ends_with_a_killed_python() -> None:
    script = f"""
        import anisodot
        anisodot.run({ENDLESS}, threads=1, progress=True)
    """
    with subprocess.Popen(
        [sys.executable, "-c", textwrap.dedent(script)],
        stderr=subprocess.PIPE, env={**os.environ, "TMPDIR": os.getcwd()},
    ) as python:
        assert python.stderr and b"%" in python.stderr.read(8)
        (program,) = children(python.pid)
        python.kill()
    for _ in range(600):
        try:
            if ") Z " in Path(f"/proc/{program}/stat").read_text():
                return
        except (FileNotFoundError, ProcessLookupError):
            return
        time.sleep(0.1)
    os.kill(program, signal.SIGKILL)
    pytest.fail("the program goes on")


def test_a_notebook_shows_a_bar_and_can_interrupt(tmp_path: Path) -> None:
    manager = importlib.import_module("jupyter_client").KernelManager(
        transport="ipc", ip=str(tmp_path / "k"), kernel_name="python3"
    )
    manager.kernel_spec.argv[0] = sys.executable
    manager.start_kernel()
    client, shown = manager.client(), []
    try:
        client.start_channels()
        client.wait_for_ready(120)
        client.execute(f"import anisodot; anisodot.run({ENDLESS}, threads=1)")
        while (message := client.get_iopub_msg(timeout=120))[
            "msg_type"
        ] != "error":
            if "display_data" in message["msg_type"]:
                shown.append(message["content"]["data"]["text/html"])
                if len(shown) == 2:
                    manager.interrupt_kernel()
        assert message["content"]["ename"] == "KeyboardInterrupt"
        assert "<progress" in shown[1] and "% after" in shown[1]
        assert shown[-1] == ""
        assert children(manager.provisioner.pid) == []
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
