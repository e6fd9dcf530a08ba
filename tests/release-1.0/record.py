"""usage: record.py COMMAND. Run it here, in Sage, with the command and package of release 1.0."""

import json
import pickle
import shlex
import subprocess
import sys
from pathlib import Path

import omfield

FILES = sorted(Path("fields").iterdir())
CURVES = [path for path in FILES if "q =" in path.read_text()]
NUMBER_FIELDS = [path for path in FILES if path not in CURVES]
SHOWN = {"node", "named", "quartic"}  # whose text output is kept
questions, transcript = [], []


def run(*args):
    return subprocess.run([sys.argv[1], *args], capture_output=True, text=True, check=True).stdout


def ask(path, command, *options):
    args = [command, "-f", str(path), *options]
    questions.append({"id": len(questions), "args": args})
    if path.stem in SHOWN:
        transcript.append(f"$ {shlex.join(args)}\n{run(*args)}")
    return json.loads(run(*args, "--json"))


def ask_about_prime(path, prime, element):
    primes = ask(path, "decompose", "--at", prime, "--generators", "--precision", "3")["primes"]
    basis = ask(path, "basis", "--at", prime)["basis"]
    ask(path, "verify", "--at", prime, "--family", ", ".join(basis))
    ask(path, "value", "--at", primes[-1]["place"], "--element", element)
    return [entry["place"] for entry in primes]


def ask_about_curve(path):
    x, y = map(str, omfield.Curve(path).variables)
    ask(path, "genus")
    ask(path, "basis")
    ask(path, "basis", "--form", "reduced")
    ask(path, "differentials")
    places = ask_about_prime(path, x, y) + ask_about_prime(path, "inf", f"{x}/{y}")
    if path.stem != "large":
        places += ask(path, "places")["places"] + ask(path, "places", "--degree", "2")["places"][:2]
        ask(path, "zeta")
    divisor = ask(path, "divisor", "-D", f"2*{places[0]} + {places[-1]} + K")["divisor"]
    g = ask(path, "rr", "-D", divisor)["basis"][-1]
    ask(path, "rr", "-D", divisor, "--compact")
    ask(path, "divisor", "-D", " + ".join(places))
    ask(path, "expand", "--at", places[-1], "--element", g, "--terms", "4")
    ask(path, "gaps", "--at", places[0])
    ask(path, "equivalent", "-D", ask(path, "divisor", "-D", f"div({y})")["divisor"])
    if path.stem not in ("large", "constants"):
        points = ask(path, "code", "-G", f"2*{places[-1]}")["points"]
        ask(path, "code", "-G", places[-1], "--points", ", ".join(points[::-1]), "--systematic")


def ask_about_number_field(path):
    g = ask(path, "basis")["basis"][-1]
    ask(path, "basis", "--primes", "3,5")
    for prime in "2", "3":
        ask_about_prime(path, prime, g)


def objects_of(field):
    is_curve = isinstance(field, omfield.Curve)
    y, order = field.variables[-1], field.maximal_order()
    yield from (field, field.equation, order, order.discriminant, 1 / (y + 1), field(3))
    for prime in (field.variables[0], "inf") if is_curve else (2, 3):
        d = field.decompose(prime)
        P = d.places[-1]
        yield from (d, d.representations[-1], d.factors(3)[-1], d.basis(), d.verify([1]), P)
        yield P.value(y / P.uniformizer ** P.valuation(y))
    if is_curve and field.q < 10:
        P = field.places(2)[-1]
        yield from (P, P.expand(y, 3), P.value(1), 2 * P - field.canonical_divisor())
        yield from (field.riemann_roch(2 * P), field.l_polynomial())
        if field.count_places() > 0:
            code = field.code(P, dual=True)
            yield from (code, code.generator_matrix)


def store(name, fields):
    """Each object with its text, its formula and the text of its image in Sage."""
    records = []
    for thing in (thing for field in fields for thing in objects_of(field)):
        formula = thing._latex_() if hasattr(thing, "_latex_") else None
        image = str(thing.sage()) if hasattr(thing, "sage") else None
        records.append((thing, repr(thing), formula, image))
    Path(name).write_bytes(pickle.dumps(records, protocol=4))


def sage_fields():
    from sage.all import GF, QQ, FunctionField, NumberField

    X, Y, Z = GF(4, "w")["X, Y, Z"].gens()
    t = FunctionField(GF(5), "t").gen()
    s, r = t.parent()["s"].gen(), QQ["r"].gen()
    yield omfield.Curve(X**3 * Y + Y**3 * Z + Z**3 * X, vars=(Z, X))
    yield omfield.Curve(s**2 - t**3 - 1 / (t + 1))
    yield omfield.NumberField(NumberField(r**3 - r / 4 + 2, "theta"))


for path in FILES:
    (ask_about_curve if path in CURVES else ask_about_number_field)(path)
Path("batch.jsonl").write_text("".join(json.dumps(line) + "\n" for line in questions))
Path("answers.jsonl").write_text(run("batch", "-f", "batch.jsonl"))
Path("printed.txt").write_text("".join(transcript))
store("objects.pickle", [*map(omfield.Curve, CURVES), *map(omfield.NumberField, NUMBER_FIELDS)])
store("sage.pickle", sage_fields())
