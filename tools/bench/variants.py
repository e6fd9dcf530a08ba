"""The same workload run in several ways: on more threads, and by each local method."""

import filecmp
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction

from . import markdown
from .markdown import duration, megabytes, number
from .runner import CapError, RunError, Runner
from .series import dense_curve
from .workloads import GONALITY_CURVE, Workload, all_workloads

METHODS = ["quotients", "multipliers", "maxmin"]
THREADED = ["genus-x0-101", "tower-4-5/code"]
THREAD_ROUNDS = 7  # the three kinds of run take turns, so that they meet the same load
CENSUS = Workload("places-sextic", ["places", "-q", "3000017", "--count"], GONALITY_CURVE)


def with_options(workload: Workload, *options: str) -> Workload:
    return replace(workload, args=[*workload.args, *options])


def section(
    title: str, columns: list[str], chosen: list[Workload], cells: Callable[[Workload], list[str]]
) -> bool:
    """Prints a table, and says whether every row was free of errors."""
    errors = []

    def row(workload: Workload) -> list[str]:
        try:
            return [workload.id, *cells(workload)]
        except RunError as error:
            errors.append(error)
            return [workload.id, f"**{error}**"]

    if chosen:
        markdown.heading(title)
        markdown.table(["Workload", *columns], map(row, chosen))
    return all(isinstance(error, CapError) for error in errors)


def thread_round(runner: Runner, single: Workload, parallel: Workload, threads: int) -> list[float]:
    """The times of one thread, of several, and of as many processes of one thread side by side."""

    def once(workload: Workload) -> float:
        return runner.time_once(runner.command(workload), workload.equation).seconds

    alone = [once(single), once(parallel)]
    with ThreadPoolExecutor(threads) as pool:
        return [*alone, max(pool.map(once, [single] * threads))]


def thread_cells(runner: Runner, workload: Workload, threads: int) -> list[str]:
    parallel = with_options(workload, "--threads", str(threads))
    with runner.output(workload) as first, runner.output(parallel) as second:
        if not filecmp.cmp(first, second, shallow=False):
            raise RunError("the outputs differ")
    rounds = [thread_round(runner, workload, parallel, threads) for _ in range(THREAD_ROUNDS)]
    one, many, together = map(min, zip(*rounds, strict=True))
    return [duration(one), duration(many), number(one / many), number(threads * one / together)]


def large_spaces(runner: Runner) -> Iterator[Workload]:
    """L(D) of degree 2g on a dense curve, for distinct places and for a multiple of one."""
    q, degree = 10007, 100
    equation, genus = dense_curve(degree, q)
    names = [
        name
        for name in (f"rr-dense-{degree}", f"rr-dense-{degree}-one-place")
        if runner.selects(name)
    ]
    places = (
        runner.answer(Workload("places", ["places", "-q", str(q)], equation))["places"]
        if names
        else []
    )
    for name in names:
        divisor = (
            f"{2 * genus}*{places[0]}" if name.endswith("place") else "+".join(places[: 2 * genus])
        )
        yield Workload(name, ["rr", "-q", str(q), "--compact", "-D", divisor], equation)


def dense_workloads() -> Iterator[Workload]:
    """Other work of over a second on dense curves."""
    for command, degree, options in (
        ("genus", 240, []),
        ("divisor", 70, ["-D", "K"]),
        ("weierstrass", 7, []),
    ):
        equation, _ = dense_curve(degree, 65521)
        yield Workload(f"{command}-dense-{degree}", [command, "-q", "65521", *options], equation)


def report_threads(runner: Runner, threads: int) -> bool:
    on_the_wall = replace(runner, processor_time=False)
    stored = [w for w in all_workloads() if w.id in THREADED]
    workloads = [*large_spaces(runner), *dense_workloads(), CENSUS, *stored]
    return section(
        "Threads",
        ["1 thread, wall clock", f"{threads} threads", "Speed-up", "Of separate processes"],
        [w for w in workloads if runner.selects(w.id)],
        lambda workload: thread_cells(on_the_wall, workload, threads),
    )


def method_cells(runner: Runner, workload: Workload) -> list[str]:
    """Each method's own reduced family. All reduced bases have the same values w."""
    reduced = replace(workload, args=["reduced" if a == "hermite" else a for a in workload.args])
    cells, values = [], set()
    for method in METHODS:
        variant = with_options(reduced, "--method", method)
        try:
            timing = runner.checked_time(variant)
        except CapError as error:
            cells.append(str(error))
            continue
        cells.append(f"{duration(timing.seconds)}, {megabytes(timing.memory)}")
        values.add(tuple(sorted(map(Fraction, runner.answer(variant)["values"]))))
    if len(values) > 1:
        raise RunError("the values of the bases differ")
    return [*cells, duration(runner.time(workload).seconds)]


def report_methods(runner: Runner) -> bool:
    return section(
        "The three local methods",
        [*METHODS, "Hermite form"],
        [
            w
            for w in all_workloads()
            if w.args[0] == "basis" and w.option("--at") and runner.selects(w.id)
        ],
        lambda workload: method_cells(runner, workload),
    )
