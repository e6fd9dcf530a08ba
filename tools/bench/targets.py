"""The speed targets, and whether a measurement meets them."""

import re
from dataclasses import dataclass

from .markdown import number
from .peers import Result
from .workloads import WHOLE_RING, Workload

START_UP_SECONDS = 0.005
MOST_MEMORY = 1e9
RATE = "a second"
FASTER_PEER = "peer"
UNIT = "disc40"


@dataclass(frozen=True)
class Target:
    """To be factor times as fast as the reference, or else within factor times its time."""

    reference: str
    factor: float
    faster: bool = False

    def describe(self, factor: float) -> str:
        if self.reference == RATE:
            return f"{number(factor)} {RATE}"
        return f"{number(factor)}{'×' if self.faster else ''} {self.reference}"

    def reached(self, seconds: float, reference: Result) -> str:
        if self.faster:
            return ("> " if reference.cap else "") + self.describe(reference.seconds / seconds)
        return ("< " if reference.cap else "") + self.describe(seconds / reference.seconds)

    def verdict(self, seconds: float, reference: Result) -> str:
        allowed = reference.seconds * (1 / self.factor if self.faster else self.factor)
        if seconds <= allowed:
            return "met"
        if seconds <= allowed + START_UP_SECONDS:
            return "met with start-up"
        return "undecided" if reference.cap else "missed"


TARGETS = [
    ("z-depth-[56]|z-b-6|z-c-36", Target("PARI", 100, faster=True)),
    ("z-depth-4|z-a-100|z-am-50", Target("PARI", 10, faster=True)),
    ("z-easy-100|small-fields-.*", Target("PARI", 1, faster=True)),
    ("local-depth-6", Target("z-depth-6", 5)),
    ("genus-dense-20", Target("disc", 0.5)),
    ("genus-dense-40", Target("disc", 0.25)),
    ("genus-x[01]-.*|dimension-dense-40", Target("disc", 1)),
    ("rr-dense-[24]0", Target("disc", 5)),
    ("rr-x0-59|rr-x1-37", Target("disc", 2)),
    ("code-suzuki-32|code-hermitian-256", Target("md5sum", 3)),
    (WHOLE_RING + ".*", Target("PARI", 2)),
    ("gonality-.*", Target(RATE, 50000, faster=True)),
    ("gonality-.*", Target("Sage", 1000, faster=True)),
]

# For every workload on which the faster of Sage and Singular needs over a second.
GENERAL_TARGET = Target(FASTER_PEER, 100, faster=True)


def targets_of(workload: Workload) -> list[Target]:
    if workload.discs:
        return [Target(UNIT, workload.discs)]
    return [target for pattern, target in TARGETS if re.fullmatch(pattern, workload.id)]
