#!/usr/bin/env python3
"""Time anisodot.run on a job with nothing to solve, which bounds its cost."""

import statistics
import timeit

import anisodot

JOB = {"dot": {"electrons": 1, "lambda": 0}, "basis": {"shells": 2}}

if __name__ == "__main__":
    times = timeit.repeat(
        lambda: anisodot.run(JOB).energies, number=1, repeat=200
    )
    print(
        f"median {1e3 * statistics.median(times):.1f} ms, "
        f"least {1e3 * min(times):.1f} ms, of {len(times)} calls"
    )
