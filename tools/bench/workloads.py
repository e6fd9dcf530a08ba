"""What is timed: the lines of three files in data/, and the seeded programs on the C API."""

import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ROOT = Path(__file__).resolve().parents[2]
SEED = "1"
UNIT_CURVE = "genus-dense-40"
WHOLE_RING = "ring-"  # before the names of the number fields

# A smooth plane sextic over F_11, so of genus 10.
GONALITY_FIELD = "11"
GONALITY_CURVE = (
    "y^6 + (3*x + 7)*y^5 + (x^2 + 4*x + 9)*y^4 + (5*x^3 + 2*x^2 + 8*x + 1)*y^3"
    " + (6*x^4 + x^3 + 10*x^2 + 3*x + 4)*y^2 + (2*x^5 + 9*x^4 + 7*x^3 + x^2 + 5*x + 6)*y"
    " + 4*x^6 + 8*x^5 + 3*x^4 + 10*x^3 + 2*x^2 + x + 5"
)


@dataclass(frozen=True)
class Workload:
    """One process to time, and the JSON keys that its answer must have."""

    id: str
    args: list[str]
    equation: str = ""
    expect: Json = field(default_factory=dict)
    program: str = "omfield"
    items: int = 0  # for a seeded program, how many inputs it draws: its last argument
    sample: int = 0  # and how many of the first of them a peer gets
    discs: float = 0  # the time allowed, in discriminants of the unit curve

    def option(self, name: str) -> str:
        """The value of a command-line option, or the empty string."""
        return self.args[self.args.index(name) + 1] if name in self.args else ""

    @property
    def family(self) -> str:
        """The workloads of a family are listed in order of difficulty."""
        if self.id.startswith(WHOLE_RING):
            return self.id
        if self.args[0] == "code":
            return "code"
        return re.sub(r"-\d+", "", self.id).replace("dimension-", "rr-")


def seeded_workloads() -> list[Workload]:
    fields = [
        Workload(
            f"small-fields-{kind}", [kind, SEED], program="small_fields", items=2000, sample=2000
        )
        for kind in ("global", "local")
    ]
    divisors = [
        Workload(
            f"gonality-{kind}",
            [GONALITY_FIELD, GONALITY_CURVE, kind, SEED],
            program="gonality",
            items=items,
            sample=20,
        )
        for kind, items in (("effective", 50000), ("mixed", 50000))
    ]
    return fields + divisors


def stored_workloads(file: str, prefix: str = "") -> list[Workload]:
    lines = (ROOT / "data" / file).read_text(encoding="utf-8").splitlines()
    return [
        Workload(prefix + w["id"], w["args"], w["stdin"], w["expect"], discs=w.get("discs", 0))
        for w in map(json.loads, lines)
    ]


def all_workloads() -> list[Workload]:
    return [
        *stored_workloads("workloads.jsonl"),
        *seeded_workloads(),
        *stored_workloads("cliffs.jsonl"),
        *stored_workloads("cases/number-fields.jsonl", WHOLE_RING),
    ]
