"""Times whole processes, and checks what omfield answers."""

import json
import math
import re
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from .systems import input_file
from .workloads import Json, Workload

REPEAT_SECONDS = 1.0
MOST_RUNS = 200


class RunError(Exception):
    """A process failed, ran out of time or gave a wrong answer."""


class CapError(RunError):
    """A process ran out of time."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    memory: float  # peak resident bytes


@dataclass(frozen=True)
class Runner:
    build: Path
    cap: float  # processor seconds for one run
    processor_time: bool  # whether to report it instead of wall-clock time
    pattern: str

    def selects(self, name: str) -> bool:
        return re.search(self.pattern, name) is not None

    def program(self, name: str) -> str:
        return str(self.build / "tools" / ("" if name == "omfield" else "bench") / name)

    def command(self, workload: Workload) -> list[str]:
        count = [str(workload.items)] if workload.items else []
        return [self.program(workload.program), *workload.args, *count]

    def time_once(self, command: list[str], stdin: str) -> Timing:
        with input_file(stdin) as source:
            measure = [self.program("measure"), str(math.ceil(self.cap)), *command]
            run = subprocess.run(measure, stdin=source, capture_output=True, text=True, check=True)
        status, wall, processor, memory = map(float, run.stdout.split())
        if status == -signal.SIGXCPU:
            raise CapError(f"over {self.cap:g} s")
        if status:
            raise RunError(f"exit {status:g}: {run.stderr.strip()[:120]}")
        return Timing(processor if self.processor_time else wall, memory)

    def time_command(self, command: list[str], stdin: str = "") -> Timing:
        """The best of as many runs as fit in a short while, and of two unless they are long."""
        runs = [self.time_once(command, stdin)]
        first = runs[0].seconds
        fitting = int(REPEAT_SECONDS / max(first, 1e-6))
        total = min(MOST_RUNS, max(fitting, 2 if first < 2 * REPEAT_SECONDS else 1))
        runs += [self.time_once(command, stdin) for _ in range(total - 1)]
        return Timing(min(run.seconds for run in runs), max(run.memory for run in runs))

    def time(self, workload: Workload) -> Timing:
        return self.time_command(self.command(workload), workload.equation)

    def start_up(self) -> Timing:
        return self.time_command([self.program("omfield"), "--version"])

    @contextmanager
    def output(self, workload: Workload, *more: str) -> Iterator[Path]:
        """A temporary file with what the workload prints, given more arguments."""
        with tempfile.NamedTemporaryFile() as file:
            run = subprocess.run(
                [*self.command(workload), *more],
                input=workload.equation,
                stdout=file,
                stderr=subprocess.PIPE,
                text=True,
                check=False,
            )
            if run.returncode:
                raise RunError(f"exit {run.returncode}: {run.stderr.strip()[:120]}")
            yield Path(file.name)

    def answer(self, workload: Workload) -> Json:
        with self.output(workload, "--json") as path:
            answer: Json = json.loads(path.read_bytes())
        return answer

    def checked_time(self, workload: Workload) -> Timing:
        """The time, if the expected values are in the JSON, which may be too big to parse."""
        timing = self.time(workload)
        if workload.expect:
            with self.output(workload, "--json") as path:
                text = path.read_bytes()
            for key, value in workload.expect.items():
                found = re.search(rf'"{key}": (-?\d+|true|false|"[^"]*"|\[[^]]*])'.encode(), text)
                if not found or json.loads(found[1]) != value:
                    raise RunError(f"{key} is {found and found[1][:60].decode()}, not {value}")
        return timing

    def listing(self, workload: Workload) -> tuple[list[str], list[int]]:
        """The inputs of a seeded program's sample, and its answers."""
        with self.output(replace(workload, items=workload.sample), "--list") as path:
            lines = [line.split("\t") for line in path.read_text().splitlines()]
        return [line[0] for line in lines], [int(line[1]) for line in lines]
