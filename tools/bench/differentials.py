"""Residues, Cartier matrices and Weierstrass points."""

from .markdown import duration, megabytes
from .runner import Runner
from .variants import section
from .workloads import Workload, stored_workloads

ALLOWED_SECONDS = 2
QUARTIC = "x^4 + y^4 + x^2*y + x*y + 3*x + 1"

# Beyond the reference cases.
LARGER = [
    Workload("cartier-quartic-10007", ["cartier", "-q", "10007"], QUARTIC, {"p_rank": 3}),
    Workload(
        "weierstrass-hermitian-49", ["weierstrass", "-q", "49"], "y^7 + y = x^8", {"degree": 12040}
    ),
    Workload(
        "weierstrass-sextic", ["weierstrass", "-q", "101"], "x^6 + y^6 + x^2*y + 1", {"degree": 990}
    ),
]


def report(runner: Runner) -> bool:
    def cells(workload: Workload) -> list[str]:
        timing = runner.checked_time(workload)
        verdict = "met" if timing.seconds <= ALLOWED_SECONDS else "missed"
        return [duration(timing.seconds), megabytes(timing.memory), verdict]

    workloads = stored_workloads("cases/differentials.jsonl", "differentials/") + LARGER
    chosen = [workload for workload in workloads if runner.selects(workload.id)]
    return section(
        "Differentials", ["Time", "Memory", f"Target {ALLOWED_SECONDS} s"], chosen, cells
    )
