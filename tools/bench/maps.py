"""Automorphism groups, isomorphisms and quotients, against fixed targets."""

import json
import subprocess

from .markdown import duration
from .runner import RunError, Runner
from .variants import section
from .workloads import ROOT, Workload

CASE_SECONDS, QUARTIC_SECONDS = 2, 0.01
QUARTIC_PRIMES, QUARTICS = [2, 3, 7, 31, 101], 200
MERSENNE = str(2**61 - 1)
# The name, q, the equations, and the order: those of PGU(3, 11), of Giulietti and Korchmáros's
# curve, and of Fermat's.
LARGE_GROUPS = [
    ("hermitian-121", "121", "y^11 + y = x^12", 11**3 * (11**3 + 1) * (11**2 - 1)),
    ("gk-3", "729", "y^4 = x^3 + x, z^7 = y^9 - y", 27 * 28 * 8 * 7),
    ("fermat-13", "53", "x^13 + y^13 + 1", 6 * 13**2),
    ("fermat-5-p61", MERSENNE, "x^5 + y^5 + 1", 6 * 5**2),
]


def report_cases(runner: Runner) -> bool:
    def cells(workload: Workload) -> list[str]:
        seconds = runner.checked_time(workload).seconds
        if "/" not in workload.id:
            return [duration(seconds)]
        return [duration(seconds), "met" if seconds <= CASE_SECONDS else "missed"]

    lines = (ROOT / "data" / "cases" / "maps.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [Workload(c["id"], c["args"], c["stdin"], c["expect"]) for c in map(json.loads, lines)]
    cases += [
        Workload(f"automorphisms-{name}", ["automorphisms", "-q", q], f, {"order": str(order)})
        for name, q, f, order in LARGE_GROUPS
    ]
    chosen = [workload for workload in cases if runner.selects(workload.id)]
    return section("Maps", ["omfield", f"Target {CASE_SECONDS} s"], chosen, cells)


def report_quartics(runner: Runner) -> bool:
    def cells(workload: Workload) -> list[str]:
        command = [runner.program("isomorphisms"), *workload.args]
        done = subprocess.run(command, capture_output=True, check=False)
        if done.returncode != 0:
            raise RunError("an isomorphism was not found")
        seconds = list(map(float, done.stdout.split()))
        return [*map(duration, seconds), "met" if max(seconds) < QUARTIC_SECONDS else "missed"]

    fields = (Workload(f"quartics-p{p}", [str(p), str(QUARTICS)]) for p in QUARTIC_PRIMES)
    columns = ["Isomorphic", "Unrelated", "Slowest", f"Target {duration(QUARTIC_SECONDS)}"]
    chosen = [workload for workload in fields if runner.selects(workload.id)]
    return section("Pairs of plane quartics", columns, chosen, cells)


def report(runner: Runner) -> bool:
    return report_cases(runner) & report_quartics(runner)
