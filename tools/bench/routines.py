"""Our routines for finite fields beside FLINT's, in one or more builds."""

import subprocess
from pathlib import Path

from . import markdown
from .runner import RunError, Runner

FIELDS = {
    "2": (2, 1),
    "65521": (65521, 1),
    "62 bits": (2**62 - 57, 1),
    "255 bits": (2**255 - 19, 1),
    "2^8": (2, 8),
    "2^127": (2, 127),
    "3^5": (3, 5),
    "3^13": (3, 13),
    "(61 bits)^2": (2**61 - 1, 2),
}


def measure(build: Path, prime: int, degree: int) -> tuple[str, dict[str, float]]:
    """FLINT's version, and its time over ours for each routine and size."""
    command = [str(build / "tools" / "bench" / "routines"), str(prime), str(degree)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode:
        raise RunError(f"q = {prime}^{degree}: exit {run.returncode}: {run.stderr.strip()[:120]}")
    version, *lines = run.stdout.splitlines()
    rows = (line.split("\t") for line in lines)
    return version, {f"{name}, {n}": float(flint) / float(ours) for name, n, ours, flint in rows}


def ratio(value: float) -> str:
    return f"{value:.1f}" if value < 10 else f"{value:.0f}"


def cell(row: str, column: list[tuple[str, dict[str, float]]]) -> str:
    return " / ".join(ratio(found[row]) for _, found in column if row in found)


def report(runner: Runner, other_builds: list[Path]) -> bool:
    """Prints the section, and says whether FLINT agreed."""
    fields = [name for name in FIELDS if runner.selects(name)]
    if not fields:
        return True
    markdown.heading("Finite fields beside FLINT")
    builds = [runner.build, *other_builds]
    try:
        columns = [[measure(build, *FIELDS[name]) for build in builds] for name in fields]
    except RunError as error:
        markdown.paragraph(f"**{error}**")
        return False
    markdown.table(
        ["Routine, size", *fields],
        ([row, *(cell(row, column) for column in columns)] for row in columns[0][0][1]),
    )
    versions = " / ".join(version for version, _ in columns[0])
    markdown.paragraph(
        f"Each cell is the time of FLINT {versions} over ours in the field of that order, with "
        "the conversion of polynomials and matrices included. A size counts terms or rows."
    )
    return True
