"""Lower bounds on the gonality of modular curves, against their published times."""

import json

from . import markdown
from .markdown import duration, megabytes, number
from .runner import RunError, Runner
from .variants import section
from .workloads import ROOT, Workload, stored_workloads

FILE = "gonality.jsonl"
FACTOR = 50


def report(runner: Runner) -> bool:
    lines = map(json.loads, (ROOT / "data" / FILE).read_text(encoding="utf-8").splitlines())
    published = {line["id"]: line["published_seconds"] for line in lines}

    def cells(workload: Workload) -> list[str]:
        if runner.answer(workload)["exists"] != workload.expect["exists"]:
            raise RunError("the answer is wrong")
        timing, theirs = runner.time(workload), published[workload.id]
        return [
            workload.option("-q"),
            workload.option("--at-most"),
            duration(timing.seconds),
            megabytes(timing.memory),
            duration(theirs),
            f"{number(theirs / timing.seconds)}×",
            "met" if FACTOR * timing.seconds <= theirs else "missed",
        ]

    chosen = [workload for workload in stored_workloads(FILE) if runner.selects(workload.id)]
    columns = ["q", "At most", "omfield", "Memory", "Published", "Ratio", f"Target {FACTOR}×"]
    sound = section("Gonality", columns, chosen, cells)
    if chosen:
        markdown.paragraph(
            "Each line reads a canonical model of X_0(N) and proves one of Najman and Orlić's lower"
            " bounds. The published time is the better of Magma and Derickx and Terao's CurveArith,"
            " on other hardware: a Xeon W-2133."
        )
    return sound
