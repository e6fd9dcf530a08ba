"""Additions of divisor classes against Sage, and class groups against published times."""

import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from . import markdown, systems
from .markdown import duration, megabytes, number
from .peers import Peers, run_capped
from .runner import RunError, Runner
from .variants import section
from .workloads import SEED, Workload

ADDITION_FIELD, ADDITIONS, SAGE_FACTOR = "17", 5000, 500
ADDITION_CURVES = {
    3: "y^4 + x*y^2 + 3*x^3*y + x^4 + x + y",
    6: "y^5 + x*y^2 + 3*x^3*y + x^5 + x^2*y^3 + x + y",
    10: "y^6 + x*y^2 + 3*x^3*y + x^6 + x^2*y^3 + x + y",
}
DENSE_CURVES = [(3, 2**61 - 1), (4, 10007), (5, 251), (6, 13), (6, 31), (7, 5), (9, 2)]  # degree, p
PUBLISHED_FACTOR, MOST_MEMORY = 50, 2e9


def main() -> None:
    """Runs inside Sage. Of its models of the Jacobian, Hess's is the fastest on these curves."""
    from .sage_curve import Curve

    field = Curve(int(ADDITION_FIELD), sys.stdin.read()).field
    base, *places = field.places(1)[:3]
    group = field.jacobian(model="hess", base_div=field.genus() * base.divisor()).group()
    a, b = (group.point(place - base) for place in places)
    for _ in range(8):  # until the divisors have full size
        a, b = b, a + b
    start, count = time.process_time(), 20
    print("start", start, flush=True)
    for _ in range(count):
        a, b = b, a + b
    print("done", (time.process_time() - start) / count, "{}", flush=True)


def report_additions(runner: Runner, peers: Peers) -> bool:
    def cells(workload: Workload) -> list[str]:
        command = [runner.program("additions"), ADDITION_FIELD, workload.equation, str(ADDITIONS)]
        seconds = min(float(subprocess.check_output(command)) for _ in range(3))
        ours, sage = f"{number(seconds * 1e6)} µs", peers.found.get("Sage")
        if sage is None:
            return [ours]
        arguments = systems.sage_arguments("bench.classes")
        theirs = run_capped([sage.path, *arguments], workload.equation, peers.cap)
        if theirs.error or theirs.cap:
            return [ours, theirs.error or "stopped"]
        ratio = theirs.seconds / seconds
        verdict = "met" if ratio >= SAGE_FACTOR else "missed"
        return [ours, duration(theirs.seconds), f"{number(ratio)}×", verdict]

    curves = (Workload(f"addition-genus-{g}", [], f) for g, f in ADDITION_CURVES.items())
    columns = ["omfield", "Sage", "Ratio", f"Target {SAGE_FACTOR}×"]
    return section("Additions", columns, [w for w in curves if runner.selects(w.id)], cells)


def group_workloads(published: list[Path]) -> Iterator[Workload]:
    for d, p in DENSE_CURVES:
        draw = random.Random(f"{SEED} {d} {p}")
        terms = (f"{draw.randrange(p)}*x^{i}*y^{j}" for i in range(d + 1) for j in range(d + 1 - i))
        yield Workload(f"class-group-{d}-p{p}", ["class-group", "-q", str(p)], " + ".join(terms))
    lines = (line for file in published for line in file.read_text(encoding="utf-8").splitlines())
    for case in map(json.loads, lines):
        if case["args"][0] == "class-group" and case.get("published_seconds", 0) > 1:
            expect = {**case["expect"], "seconds": case["published_seconds"]}
            yield Workload(case["id"], case["args"], case["stdin"], expect)


def report(runner: Runner, peers: Peers, published: list[Path]) -> bool:
    def cells(workload: Workload) -> list[str]:
        timing, found = runner.time(workload), runner.answer(workload)["class_number"]
        if found != workload.expect.get("class_number", found):
            raise RunError(f"the class number is not {found}")
        ours = [str(len(found)), duration(timing.seconds), megabytes(timing.memory)]
        if not workload.expect:
            return ours
        ratio = workload.expect["seconds"] / timing.seconds
        verdict = "met" if ratio >= PUBLISHED_FACTOR and timing.memory < MOST_MEMORY else "missed"
        return [*ours, duration(workload.expect["seconds"]), f"{number(ratio)}×", verdict]

    sound = report_additions(runner, peers)
    chosen = [workload for workload in group_workloads(published) if runner.selects(workload.id)]
    columns = ["Digits of h", "omfield", "Memory", "Published", "Ratio"]
    sound &= section("Class groups", [*columns, f"Target {PUBLISHED_FACTOR}×"], chosen, cells)
    if any(workload.expect for workload in chosen):
        markdown.paragraph("The published times are from other hardware.")
    return sound
