"""The main table: omfield, the peers and the yardsticks on each workload, against the targets."""

import shutil
from collections import Counter
from dataclasses import replace

from . import markdown, targets
from .markdown import duration, megabytes, number
from .peers import PEERS, Peers, Result, run_capped
from .runner import CapError, RunError, Runner, Timing
from .targets import Target
from .workloads import UNIT_CURVE, Json, Workload, all_workloads

COLUMNS = ["Workload", "omfield", "Memory", *PEERS, "Yardstick", "Target", "Reached", "Verdict"]
LEGEND = (
    "A peer's cell has the processor time of its computation alone, and its ratio to omfield's "
    "whole process. `>` marks a peer that was stopped at its cap; it is then skipped on the larger "
    "members of the family, which get no ratio. `N× peer` means N times "
    "as fast as the faster of Sage and Singular, where that needs over a second; `N disc` means N "
    "times the time of FLINT's `nmod_mpoly_discriminant` in y, `disc40` is that time for "
    "genus-dense-40, and `md5sum` reads the output. "
    "`met with start-up` needs the 5 ms allowed for starting the process, and `undecided` a higher "
    "cap. Every workload must stay under 1 GB."
)


def time_cell(result: Result) -> str:
    return ("> " if result.cap else "") + duration(result.seconds)


def peer_cell(result: Result | None, timing: Timing) -> str:
    if not result:
        return ""
    if result.error:
        return "failed"
    if result.skipped_after:
        return f"skipped after {result.skipped_after}"
    ratio = number(result.seconds / timing.seconds)
    return f"{time_cell(result)} ({'> ' if result.cap else ''}{ratio}×)"


class Comparison:
    def __init__(self, runner: Runner, peers: Peers) -> None:
        self.runner = runner
        self.peers = peers
        self.workloads = {workload.id: workload for workload in all_workloads()}
        self.timings: dict[str, Timing] = {}
        self.discriminants: dict[tuple[str, str], Result] = {}
        self.verdicts: Counter[str] = Counter()
        self.notes: list[str] = []
        self.sound = True

    def timing(self, name: str) -> Timing:
        if name not in self.timings:
            self.timings[name] = self.runner.checked_time(self.workloads[name])
        return self.timings[name]

    def discriminant(self, workload: Workload) -> Result:
        """A short one is timed anew beside each workload, as a shared machine's speed drifts."""
        q, equation = curve = workload.option("-q"), workload.equation
        if curve not in self.discriminants or self.discriminants[curve].seconds < 1:
            command = [self.runner.program("discriminant"), q]
            self.discriminants[curve] = run_capped(command, equation, self.runner.cap)
        return self.discriminants[curve]

    def yardstick(self, name: str, workload: Workload) -> Result | None:
        if name == "disc":
            return self.discriminant(workload)
        if name == targets.UNIT:
            return self.discriminant(self.workloads[UNIT_CURVE])
        if name == "md5sum" and shutil.which(name):
            with self.runner.output(workload) as path:
                return Result(self.runner.time_command([name, str(path)]).seconds)
        return Result(self.timing(name).seconds) if name in self.workloads else None

    def checked(self, name: str, workload: Workload, result: Result, expect: Json) -> Result:
        """A peer's result for the whole workload; a wrong answer counts as a failure."""
        if not result.error and not result.cap and not result.answer.items() <= expect.items():
            result = Result(error=f"answered {str(result.answer)[:80]}, unlike omfield")
            self.sound = self.sound and bool(workload.expect)
        if result.error:
            self.notes.append(f"{workload.id}: {name} failed: `{result.error}`")
        elif workload.items:
            return replace(result, seconds=result.seconds * workload.items / workload.sample)
        return result

    def peer_results(self, workload: Workload) -> dict[str, Result]:
        inputs, answers = self.runner.listing(workload) if workload.items else ([], [])
        expect = workload.expect or {"answers": answers}
        results = {
            name: self.checked(name, workload, result, expect)
            for name in PEERS
            if (result := self.peers.result(name, workload, inputs))
        }
        if workload.items:
            judges = " and ".join(name for name, result in results.items() if result.answer)
            check = f"{judges} agrees on the first {workload.sample:,}" if judges else "unchecked"
            scaled = ", and its time is scaled up" * bool(
                judges and workload.sample < workload.items
            )
            self.notes.append(
                f"{workload.id}: {workload.items:,} inputs through the C API; {check}{scaled}."
            )
        return results

    def judge(self, goals: list[Target], timing: Timing, known: dict[str, Result]) -> list[str]:
        """The cells Target, Reached and Verdict."""
        cells = []
        for goal in goals:
            reference = known.get(goal.reference)
            reached, verdict = "?", "not measured"
            if reference and not reference.error:
                reached = goal.reached(timing.seconds, reference)
                verdict = goal.verdict(timing.seconds, reference)
            cells.append((goal.describe(goal.factor), reached, verdict))
        if timing.memory > targets.MOST_MEMORY:
            cells.append(("1 GB", megabytes(timing.memory), "missed"))
        self.verdicts.update(verdict for _, _, verdict in cells)
        return [
            "; ".join(column).replace("missed", "**missed**") for column in zip(*cells, strict=True)
        ]

    def measure(self, workload: Workload) -> list[str]:
        timing = self.timing(workload.id)
        goals = targets.targets_of(workload)
        results = {} if workload.discs else self.peer_results(workload)
        yardsticks = {
            goal.reference: result
            for goal in goals
            if (result := self.yardstick(goal.reference, workload))
        }
        ran = {name: r for name, r in results.items() if not r.skipped_after}
        known = {**ran, **yardsticks, targets.RATE: Result(workload.items)}
        rivals = [r for name, r in ran.items() if name != "PARI" and not r.error]
        if rivals and not workload.items:
            known[targets.FASTER_PEER] = min(rivals, key=lambda result: result.seconds)
            if known[targets.FASTER_PEER].seconds > 1:
                goals.append(targets.GENERAL_TARGET)
        return [
            duration(timing.seconds),
            megabytes(timing.memory),
            *(peer_cell(results.get(name), timing) for name in PEERS),
            "; ".join("failed" if r.error else time_cell(r) for r in yardsticks.values()),
            *self.judge(goals, timing, known),
        ]

    def row(self, workload: Workload) -> list[str]:
        try:
            return [workload.id, *self.measure(workload)]
        except RunError as error:
            self.sound = self.sound and isinstance(error, CapError)
            self.verdicts["without an answer"] += 1
            return [workload.id, f"**{error}**"]


def report(runner: Runner, peers: Peers) -> bool:
    """Prints the section, and says whether omfield's answers were right."""
    comparison = Comparison(runner, peers)
    chosen = [w for w in comparison.workloads.values() if runner.selects(w.id)]
    if chosen:
        markdown.heading("Workloads")
        markdown.table(COLUMNS, map(comparison.row, chosen))
        counts = ", ".join(f"{n} {verdict}" for verdict, n in comparison.verdicts.most_common())
        markdown.paragraph(f"Targets: {counts or 'none'}. {LEGEND}")
        reused = [f"{name}: saved results were reused." for name in sorted(peers.reused)]
        markdown.bullets(comparison.notes + reused)
    return comparison.sound
