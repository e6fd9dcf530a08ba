"""The input that makes each peer run a workload; None where it has no such function.

A script prints "start T" with the processor seconds used so far, computes, and prints
"done SECONDS ANSWER" with the processor seconds of the computation and a JSON object.
The inputs are those listed by a seeded program.
"""

import json
import math
import re

from .workloads import Workload

# GP's clock ticks in milliseconds, so a short computation is repeated.
GP_TEMPLATE = """
index_valuation(B, p) = -vecsum([valuation(pollead(b), p) | b <- B]);
with_discriminant(f) = my(d); nfbasis(f, &d); d;
F = {data};
printf("start %.3f\\n", getabstime() / 1000.);
{{
runs = 0; t = getabstime();
until(getabstime() - t >= 300, R = {computation}; runs++);
t = (getabstime() - t) / 1000. / runs;
printf("done %.6f {{\\"{key}\\": %s}}\\n", t, {answer});
}}
"""

SINGULAR_TEMPLATE = """
LIB "{library}";
ring r = {p}, (x, y), dp;
poly f = {equation};
proc seconds(int t) {{ return(string(t) + "e-3"); }}
proc run() {{
  int t = timer;
  print("start " + seconds(t));
  {computation}
  print("done " + seconds(timer - t) + " {{\\"{key}\\": " + string(answer) + "}}");
}}
run();
quit;
"""

# The numerators are triangular over one denominator.
SINGULAR_BASIS = """
  list B = integralBasis(f, 2, "normal", "global", "isIrred"); int answer; int i; matrix C;
  for (i = 1; i <= ncols(B[1]); i++) {
    C = coeffs(B[1][i], y); answer = answer + mindeg1(B[2]) - mindeg1(C[nrows(C), 1]);
  }
"""

SINGULAR_RIEMANN_ROCH = """
  list L = RiemannRochHess(f, list(list({places}), list()), "free");
  int answer = size(L[1]);
"""


def is_prime(q: str) -> bool:
    return q.isdigit() and all(int(q) % d for d in range(2, math.isqrt(int(q)) + 1))


def pari_script(workload: Workload, inputs: list[str]) -> str | None:
    if workload.program == "small_fields":
        is_global = workload.args[0] == "global"
        return GP_TEMPLATE.format(
            data=f"[{', '.join(inputs)}]",
            computation=f"apply({'with_discriminant' if is_global else 'nfbasis'}, F)",
            key="answers",
            answer="R" if is_global else "vector(#F, i, index_valuation(R[i], F[i][2][1]))",
        )
    if workload.args[0] != "basis" or workload.option("-q"):
        return None
    if not workload.option("--at"):
        return GP_TEMPLATE.format(
            data=workload.equation,
            computation="if(polisirreducible(F), nfdisc(F))",
            key="discriminant",
            answer="Str(Strchr(34), R, Strchr(34))",
        )
    return GP_TEMPLATE.format(
        data=f"[{workload.equation}, [{workload.option('--at')}]]",
        computation="nfbasis(F)",
        key="index_valuation",
        answer="index_valuation(R, F[2][1])",
    )


def sage_script(workload: Workload, inputs: list[str]) -> str | None:
    """A job for sage_peer. Over Z, Sage calls PARI and is not timed again."""
    if workload.program == "gonality":
        q, equation = workload.args[:2]
        return json.dumps({"task": "gonality", "q": q, "equation": equation, "divisors": inputs})
    if not workload.option("-q"):
        return None
    job = {
        "task": "dimension" if "--dimension" in workload.args else workload.args[0],
        "q": workload.option("-q"),
        "equation": workload.equation,
        "divisor": workload.option("-D") or workload.option("-G"),
        "prime": workload.option("--at"),
    }
    return json.dumps(job)


def singular_call(workload: Workload) -> tuple[str, str, str] | None:
    """The library, the statements that set answer, and the key that this stands for."""
    if workload.args[0] == "genus":
        return "normal.lib", "int answer = genus(ideal(f));", "genus"
    if workload.args[0] == "basis" and workload.option("--at") == "x":
        return "integralbasis.lib", SINGULAR_BASIS, "index_valuation"
    if points := re.findall(r"\((\d+),(\d+)\)", workload.option("-D")):
        places = ", ".join(f"list(list(ideal(x - {a}, y - {b}), 1), 1)" for a, b in points)
        return "hess.lib", SINGULAR_RIEMANN_ROCH.format(places=places), "dimension"
    return None


def singular_script(workload: Workload, inputs: list[str]) -> str | None:
    """Over prime fields: the genus, local bases, and L(D) for a sum of distinct affine points."""
    p, call = workload.option("-q"), singular_call(workload)
    if not is_prime(p) or not call:
        return None
    library, computation, key = call
    return SINGULAR_TEMPLATE.format(
        library=library, p=p, equation=workload.equation, computation=computation, key=key
    )
