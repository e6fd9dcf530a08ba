"""Decoding Hermitian codes of rate one half, with as many errors as can be corrected."""

import json
import math
import random
import subprocess
from dataclasses import dataclass

from . import markdown, systems
from .comparison import Comparison
from .markdown import duration, megabytes, number
from .peers import Peers, Result, run_capped
from .runner import CapError, RunError, Runner, Timing
from .targets import MOST_MEMORY, UNIT, Target
from .workloads import UNIT_CURVE, Workload

WHOLE_PROCESS = Target(UNIT, 3)  # for q = 256
ONE_WORD = Target("Sage", 1000, faster=True)
SAGE_ORDERS = (9, 16)
SAGE_SET_UP_SECONDS = 600
WORD_WORK = 2e7  # a run has so many words, over the square of their length
LEGEND = (
    "The whole process is `omfield decode` on one word, with its set-up. One word is the processor "
    "time through the C API, averaged over many; Sage's is that of `decode_to_code` with its "
    "decoder K, over ten. The exponent is that of the whole process in the length, from the row "
    "before."
)


@dataclass(frozen=True)
class Hermitian:
    root: int  # of q

    @property
    def name(self) -> str:
        return f"hermitian-{self.root**2}/half"

    @property
    def length(self) -> int:
        return self.root**3

    @property
    def dimension(self) -> int:
        return self.length // 2

    @property
    def degree(self) -> int:
        return self.dimension + self.root * (self.root - 1) // 2 - 1

    @property
    def radius(self) -> int:
        return (self.length - self.degree - 1) // 2

    def texts(self) -> tuple[str, str, str]:
        """The field, the equation and G."""
        r = self.root
        return str(r * r), f"y^{r} + y - x^{r + 1}", f"{self.degree}*inf"


def whole_process(runner: Runner, code: Hermitian) -> Timing:
    q, equation, divisor = code.texts()
    options, source = ["-q", q, equation, "-G", divisor], random.Random(1)
    message = ", ".join(f"a^{source.randrange(int(q))}" for _ in range(code.dimension))
    word = runner.answer(Workload("", ["encode", *options, "--message", "@-"], message))["codeword"]
    errors = sorted(source.sample(range(code.length), code.radius))
    entries = sorted(set(word))
    for j in errors:
        word[j] = entries[entries.index(word[j]) - source.randrange(1, len(entries))]
    arguments = ["decode", *options, "--word", "@-"]
    return runner.checked_time(
        Workload(code.name, arguments, ", ".join(word), {"error_positions": errors})
    )


def one_word(runner: Runner, code: Hermitian) -> float:
    words = math.ceil(WORD_WORK / code.length**2)
    command = [runner.program("decoding"), *code.texts(), str(words)]
    runs = [
        subprocess.run(command, capture_output=True, text=True, check=False)
        for _ in range(3 if words > 1 else 1)
    ]
    if runs[0].returncode:
        raise RunError(runs[0].stderr.strip()[:120])
    return min(float(run.stdout.split()[-1]) for run in runs)


def sage_word(peers: Peers, code: Hermitian) -> Result | None:
    if "Sage" not in peers.found or code.root**2 not in SAGE_ORDERS:
        return None
    job = json.dumps(dict(zip(("q", "equation", "divisor"), code.texts(), strict=True)))
    command = [peers.found["Sage"].path, *systems.sage_arguments("bench.sage_decoder")]
    result = run_capped(command, job, SAGE_SET_UP_SECONDS)
    return result if result.answer == {"radius": code.radius, "right": True} else None


def judged(target: Target, seconds: float, reference: Result) -> str:
    """Start-up excuses nothing here."""
    verdict = "met" if target.verdict(seconds, reference) == "met" else "missed"
    return f"{target.reached(seconds, reference)} of {number(target.factor)}: {verdict}"


class Table:
    def __init__(self, runner: Runner, peers: Peers) -> None:
        self.runner, self.peers = runner, peers
        self.last: tuple[int, float] | None = None  # a length and its time
        self.sound = True

    def verdicts(self, code: Hermitian, whole: Timing, exponent: float | None) -> list[str]:
        found = []
        if code.root**2 == 256:
            comparison = Comparison(self.runner, self.peers)
            unit = comparison.discriminant(comparison.workloads[UNIT_CURVE])
            found.append(judged(WHOLE_PROCESS, whole.seconds, unit))
        if exponent is not None:
            met = exponent < 3 and whole.memory < MOST_MEMORY
            found.append(f"exponent {exponent:.2f} of 3: {'met' if met else 'missed'}")
        return found

    def row(self, code: Hermitian) -> list[str]:
        start = [code.name, f"[{code.length}, {code.dimension}]", str(code.radius)]
        try:
            whole, each = whole_process(self.runner, code), one_word(self.runner, code)
        except RunError as error:
            self.sound &= isinstance(error, CapError)
            return [*start, f"**{error}**"]
        sage, last = sage_word(self.peers, code), self.last
        exponent = None
        if last and code.root**2 > max(SAGE_ORDERS):
            exponent = math.log(whole.seconds / last[1], code.length / last[0])
        self.last = code.length, whole.seconds
        verdicts = self.verdicts(code, whole, exponent)
        verdicts += [judged(ONE_WORD, each, sage)] if sage else []
        times = duration(whole.seconds), megabytes(whole.memory), duration(each)
        return [*start, *times, duration(sage.seconds) if sage else "", "; ".join(verdicts)]


def report(runner: Runner, peers: Peers) -> bool:
    """Prints the section, and says whether omfield's answers were right."""
    codes = [code for code in map(Hermitian, (3, 4, 8, 16, 32)) if runner.selects(code.name)]
    table = Table(runner, peers)
    if codes:
        markdown.heading("Decoding")
        columns = ["Workload", "Code", "Errors", "Whole process", "Memory", "One word", "Sage"]
        markdown.table([*columns, "Targets"], map(table.row, codes))
        markdown.paragraph(LEGEND)
    return table.sound
