"""Runs inside Sage: the time of its unique decoder for one word, after the set-up."""

import json
import sys
import time

from .sage_curve import Curve, sage

WORDS = 10


def main() -> None:
    job = json.load(sys.stdin)
    curve = Curve(int(job["q"]), job["equation"])
    divisor = curve.divisor(job["divisor"])
    points = [place for place in curve.field.places(1) if place not in divisor.support()]
    print("start", time.process_time(), flush=True)
    code = sage.codes.EvaluationAGCode(points, divisor)
    decoder = code.decoder("K")
    radius = int(decoder.decoding_radius())
    channel = sage.channels.StaticErrorRateChannel(code.ambient_space(), radius)
    sent = [code.random_element() for _ in range(WORDS)]
    received = [channel(word) for word in sent]
    start = time.process_time()
    found = [decoder.decode_to_code(word) for word in received]
    seconds = (time.process_time() - start) / WORDS
    print("done", seconds, json.dumps({"radius": radius, "right": found == sent}), flush=True)
