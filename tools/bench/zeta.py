"""Zeta functions: against PARI on hyperelliptic curves, Sage on cyclic covers, and published times.

Short work is timed on several curves in one batch, less the start of the process, as the peers
are timed inside their own.
"""

import json
import random
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from . import markdown, systems
from .peers import Peers, Result, run_capped
from .runner import RunError, Runner
from .workloads import SEED, Workload

HYPERELLIPTIC = [(g, p) for g in (2, 3, 5, 10, 30) for p in (3, 11, 101, 1009, 65521)]
HYPERELLIPTIC.remove((30, 65521))  # minutes for omfield, and far longer for PARI
CYCLIC = [(3, 4, 1009), (3, 7, 10007), (4, 5, 4001), (5, 3, 2003), (7, 8, 1009)]  # m, deg f, p
CYCLIC += [(3, 4, 1000003), (3, 7, 1000003), (3, 4, 100000007)]
PLANE = [(4, 100003), (5, 101), (6, 101), (6, 11), (7, 11), (8, 3)]  # degree and p
SHORT_SECONDS, BATCH = 0.05, 20
PUBLISHED_FACTOR, MOST_MEMORY = 10, 2e9

GP_SCRIPT = """
F = Mod(1, {p}) * Polrev({f});
printf("start %.3f\\n", getabstime() / 1000.);
{{
runs = 0; t = getabstime();
until(getabstime() - t >= 200, R = hyperellcharpoly(F); runs++);
t = (getabstime() - t) / 1000. / runs;
printf("done %.6f {{\\"l_polynomial\\": %s}}\\n", t, apply(c -> Str(c), Vec(R)));
}}
"""


def main() -> None:
    """Runs inside Sage, and reports as described in scripts.py."""
    from .sage_curve import sage

    job = json.load(sys.stdin)
    sage.CyclicCover(3, sage.GF(109)["x"]([1, 1, 0, 0, 1])).frobenius_polynomial()  # lazy imports
    ring = sage.GF(job["p"])["x"]
    start = time.process_time()
    print("start", start, flush=True)
    found = sage.CyclicCover(job["m"], ring(job["f"])).frobenius_polynomial()
    answer = {"l_polynomial": [str(c) for c in reversed(found.list())]}
    print("done", time.process_time() - start, json.dumps(answer), flush=True)


def is_squarefree(f: list[int], p: int) -> bool:
    a, b = f, [i * c % p for i, c in enumerate(f)][1:]
    while any(b):
        while b[-1] == 0:
            b = b[:-1]
        while len(a) >= len(b):
            factor, shifted = a[-1] * pow(b[-1], -1, p), [0] * (len(a) - len(b)) + b
            a = [(c - factor * d) % p for c, d in zip(a, shifted, strict=True)][:-1]
        a, b = b, a
    return len(a) == 1


def random_polynomials(degree: int, p: int) -> list[list[int]]:
    draw = random.Random(f"{SEED} {degree} {p}")
    found: list[list[int]] = []
    while len(found) < BATCH:
        f = [draw.randrange(p) for _ in range(degree)] + [1]
        if f not in found and is_squarefree(f, p):
            found.append(f)
    return found


def time_covers(runner: Runner, m: int, curves: list[list[int]], p: int) -> float:
    """The seconds for each curve."""
    jobs = [["zeta", "-q", str(p), cover_equation(m, f)] for f in curves]
    start = runner.start_up().seconds
    seconds = runner.time(Workload("", jobs[0])).seconds - start
    if seconds > SHORT_SECONDS:
        return seconds
    lines = "".join(json.dumps({"args": job}) + "\n" for job in jobs)
    return (runner.time(Workload("", ["batch"], lines)).seconds - start) / len(jobs)


def cover_equation(m: int, f: list[int]) -> str:
    return f"y^{m} = " + " + ".join(f"{c}*x^{i}" for i, c in enumerate(f))


def ask_peer(peers: Peers, m: int, f: list[int], p: int) -> Result | None:
    system = peers.found.get("PARI" if m == 2 else "Sage")
    if system is None:
        return None
    if m == 2:
        options, script = systems.GP_OPTIONS, GP_SCRIPT.format(p=p, f=f)
    else:
        options = systems.sage_arguments("bench.zeta")
        script = json.dumps({"p": p, "m": m, "f": f})
    return run_capped([system.path, *options], script, peers.cap)


def cover_cells(runner: Runner, peers: Peers, m: int, degree: int, p: int) -> list[str]:
    curves = random_polynomials(degree, p)
    seconds = time_covers(runner, m, curves, p)
    peer = ask_peer(peers, m, curves[0], p)
    if peer is None or peer.error:
        return [markdown.duration(seconds), peer.error if peer else ""]
    answer = runner.answer(Workload("", ["zeta", "-q", str(p), cover_equation(m, curves[0])]))
    if not peer.cap and peer.answer["l_polynomial"] != answer["l_polynomial"]:
        raise RunError("the peer's answer differs")
    over = "over " if peer.cap else ""
    verdict = "met" if seconds <= peer.seconds else "undecided" if peer.cap else "missed"
    ratio = over + markdown.number(peer.seconds / seconds)
    return [markdown.duration(seconds), over + markdown.duration(peer.seconds), ratio, verdict]


def plane_workloads(published: list[Path]) -> Iterator[tuple[Workload, float]]:
    """Dense curves, and the lines of the files with their published seconds."""
    for d, p in PLANE:
        draw = random.Random(f"{SEED} {d} {p}")
        terms = (f"{draw.randrange(p)}*x^{i}*y^{j}" for i in range(d + 1) for j in range(d + 1 - i))
        yield Workload(f"zeta-plane-{d}-p{p}", ["zeta", "-q", str(p)], " + ".join(terms)), 0
    lines = (line for file in published for line in file.read_text(encoding="utf-8").splitlines())
    for line in map(json.loads, lines):
        if line["args"][0] == "zeta":
            workload = Workload(line["id"], line["args"], line.get("stdin", ""), line["expect"])
            yield workload, line.get("published_seconds", 0)


def plane_cells(runner: Runner, workload: Workload, published: float) -> list[str]:
    timing = runner.time(workload)
    found = runner.answer(workload)["l_polynomial"]
    expected = workload.expect.get("l_polynomial") or workload.expect.get("l_start") or []
    if found[: len(expected)] != expected:
        raise RunError("the L-polynomial is wrong")
    genus = str(len(found) // 2)
    cells = [genus, markdown.duration(timing.seconds), markdown.megabytes(timing.memory)]
    if not published:
        return cells
    ratio = published / timing.seconds
    verdict = "met" if ratio >= PUBLISHED_FACTOR and timing.memory < MOST_MEMORY else "missed"
    return [*cells, markdown.duration(published), markdown.number(ratio), verdict]


def report(runner: Runner, peers: Peers, published: list[Path]) -> bool:
    failures: list[str] = []

    def covers() -> Iterator[list[str]]:
        named = [(f"zeta-hyperelliptic-g{g}-p{p}", 2, 2 * g + 1, p) for g, p in HYPERELLIPTIC]
        named += [(f"zeta-cyclic-{m}-{d}-p{p}", m, d, p) for m, d, p in CYCLIC]
        for name, m, degree, p in named:
            try:
                if runner.selects(name):
                    yield [name, *cover_cells(runner, peers, m, degree, p)]
            except RunError as error:
                failures.append(f"{name}: {error}")

    def planes() -> Iterator[list[str]]:
        for workload, seconds in plane_workloads(published):
            try:
                if runner.selects(workload.id):
                    yield [workload.id, *plane_cells(runner, workload, seconds)]
            except RunError as error:
                failures.append(f"{workload.id}: {error}")

    markdown.heading("Zeta functions")
    markdown.table(["Curve", "omfield", "PARI or Sage", "Ratio", "No slower"], covers())
    columns = ["Curve", "Genus", "omfield", "Memory", "Published, on other hardware", "Ratio"]
    markdown.table([*columns, f"{PUBLISHED_FACTOR} times faster"], planes())
    markdown.bullets(failures)
    return not failures
