"""The matrix product beside OpenBLAS's dgemm."""

import json
import re
import sys
from pathlib import Path

from processes import BENCH, THREADS, blas_environment, run

ROUNDS = 3
BENCHMARK_LINE = re.compile(
    r"^BenchmarkMul/(\w+)/(\d+x\d+x\d+)\s.*\s(\S+) GFLOP/s", re.MULTILINE
)


def dgemm(shapes: list[str], threads: int) -> tuple[str, dict[str, float]]:
    """Return OpenBLAS's description and its GFLOP/s on each shape."""
    script, env = BENCH / "time_dgemm.py", blas_environment(threads)
    answer = json.loads(run(sys.executable, script, *shapes, env=env).output)
    return answer["library"], answer["rates"]


def machine_rate() -> float:
    """Return dgemm's GFLOP/s on a large product, with the cases' threads."""
    shape = "2000x2000x2000"
    return dgemm([shape], THREADS)[1][shape]


def product_table(scratch: Path) -> list[str]:
    """Alternate the two programs, and keep each one's best on each shape."""
    tests = scratch / "simd.test"
    run("go", "test", "-c", "-o", tests, "./internal/system/simd")

    def benchmark(cpu: str, *flags: str) -> list[tuple[str, str, str]]:
        select = ("-test.run=^$", f"-test.bench=^BenchmarkMul$/{cpu}")
        output = run(tests, *select, "-test.cpu=1", *flags).output
        return BENCHMARK_LINE.findall(output)

    best_cpu = benchmark(".", "-test.benchtime=1x")[-1][0]
    ours: dict[str, float] = {}
    theirs: dict[str, float] = {}
    for _ in range(ROUNDS):
        flags = ("-test.benchtime=50ms", "-test.count=3")
        for _, shape, rate in benchmark(best_cpu, *flags):
            ours[shape] = max(ours.get(shape, 0), float(rate))
        library, rates = dgemm(list(ours), 1)
        theirs = {s: max(theirs.get(s, 0), rates[s]) for s in ours}
    return [
        f"One thread, in GFLOP/s, beside {library}.",
        "",
        f"| rows × columns × width | {best_cpu} | dgemm | ratio |",
        "|---|--:|--:|--:|",
    ] + [
        f"| {shape.replace('x', ' × ')} | {rate:.1f} | {theirs[shape]:.1f} "
        f"| {rate / theirs[shape]:.0%} |"
        for shape, rate in ours.items()
    ]
