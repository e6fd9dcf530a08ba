"""Runs the peers under a cap, and keeps their results."""

import hashlib
import json
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path

from . import scripts, systems
from .workloads import Json, Workload

SETUP_SECONDS = 120

PEERS: dict[str, tuple[list[str], Callable[[Workload, list[str]], str | None]]] = {
    "PARI": (systems.GP_OPTIONS, scripts.pari_script),
    "Sage": (systems.sage_arguments("bench.sage_peer"), scripts.sage_script),
    "Singular": (systems.SINGULAR_OPTIONS, scripts.singular_script),
}


@dataclass(frozen=True)
class Result:
    seconds: float = 0
    cap: float = 0  # if it was stopped; seconds is then a lower bound
    answer: Json = field(default_factory=dict)
    error: str = ""
    skipped_after: str = ""  # the smaller workload on which it was stopped


def read_report(lines: Iterable[str], on_start: Callable[[float], None]) -> Result:
    last = "no output"
    for line in lines:
        word, _, rest = line.strip().partition(" ")
        if word == "start":
            on_start(float(rest))
        elif word == "done":
            seconds, answer = rest.split(" ", 1)
            return Result(float(seconds), answer=json.loads(answer))
        elif word:
            last = line.strip()
    return Result(error=last[:120])


def run_capped(command: list[str], script: str, cap: float) -> Result:
    """The cap is wall-clock time from "start"; the bound is the processor time had by then."""
    starts: list[float] = []
    with systems.Process(command, script) as process:

        def on_start(seconds: float) -> None:
            starts.append(seconds)
            process.allow(cap)

        process.allow(SETUP_SECONDS)
        result = read_report(process.lines, on_start)
    if result.error and process.expired:
        return Result(process.seconds - starts[0], cap) if starts else Result(error="slow set-up")
    return result


class Peers:
    """Results by peer and workload: saved ones where the input is unchanged, else new ones."""

    def __init__(self, found: list[systems.System], cap: float, file: Path | None) -> None:
        self.found = {system.name: system for system in found}
        self.cap = cap
        self.file = file
        self.saved: Json = json.loads(file.read_text()) if file and file.exists() else {}
        self.stopped: dict[tuple[str, str], Result] = {}
        self.reused: set[str] = set()
        for system in found:
            if self.version(system.name) != system.version:
                self.saved[system.name] = {"version": system.version, "results": {}}

    def version(self, name: str) -> str:
        return str(self.saved[name]["version"]) if name in self.saved else ""

    def result(self, name: str, workload: Workload, inputs: list[str]) -> Result | None:
        script = PEERS[name][1](workload, inputs)
        if script is None or name not in self.saved:
            return None
        key = f"{workload.id} {hashlib.sha256(script.encode()).hexdigest()[:12]}"
        result = (
            self.recall(name, key) or self.skipped(name, workload) or self.run(name, key, script)
        )
        if result and result.cap:
            self.stopped[name, workload.family] = Result(skipped_after=workload.id)
        return result

    def skipped(self, name: str, workload: Workload) -> Result | None:
        """If the peer was stopped on a smaller curve, or on the genus, which L(D) needs."""
        genus = self.stopped.get((name, workload.family.replace("rr-", "genus-")))
        return self.stopped.get((name, workload.family), genus)

    def recall(self, name: str, key: str) -> Result | None:
        """A saved result, unless the peer is here and may now run for longer."""
        entry = self.saved[name]["results"].get(key)
        if not entry or (name in self.found and 0 < entry["cap"] < self.cap):
            return None
        self.reused.add(name)
        return Result(**entry)

    def run(self, name: str, key: str, script: str) -> Result | None:
        if name not in self.found:
            return None
        result = run_capped([self.found[name].path, *PEERS[name][0]], script, self.cap)
        if self.file and not result.error:
            self.saved[name]["results"][key] = asdict(result)
            self.file.write_text(json.dumps(self.saved) + "\n")
        return result
