"""A noisy channel on a code from the tower of Garcia and Stichtenoth: channel.py PICTURE.svg"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from omfield import Curve

tower = Curve("y^4 + y = x^4/(x^3 + 1), z^4 + z = y^4/(y^3 + 1)", q=16)
code = tower.code("6*poles(x)")
decoder = code.decoder()
random = np.random.default_rng(1)


def transmit(count: int, errors: int) -> tuple[np.ndarray, np.ndarray]:
    """Random codewords, and the same with so many entries of each changed."""
    sent = code.encode(random.integers(16, size=(count, code.dimension)))
    hit = random.random(sent.shape).argsort(axis=1) < errors
    return sent, sent ^ hit * random.integers(1, 16, size=sent.shape)  # ^ is the sum in F_16


def failures(errors: int, noticed: float) -> float:
    """The receiver notices each error with some chance, and erases it."""
    sent, received = transmit(100, errors)
    received[(sent != received) & (random.random(sent.shape) < noticed)] = -1
    return float((decoder.decode(received).codewords != sent).any(axis=1).mean())


def list_failures(errors: int) -> float:
    """The receiver takes the nearest codeword of a list."""
    sent, received = transmit(5, errors)
    lists = (decoder.list_decode(word, decoder.radius() + 4) for word in received)
    right = [bool(f) and (f[0].codeword == c).all() for f, c in zip(lists, sent, strict=True)]
    return 1 - float(np.mean(right))


def plot(path: str) -> None:
    counts = range(decoder.radius() - 4, decoder.radius() + 27, 2)
    plt.plot(counts, [failures(t, 0) for t in counts], "o-", label="unique decoding")
    plt.plot(counts, [list_failures(t) for t in counts], "s-", label="nearest of a list")
    plt.plot(counts, [failures(t, 0.4) for t in counts], "^-", label="40% of the errors erased")
    plt.gca().set(title=str(code), xlabel="errors", ylabel="rate of failure")
    plt.legend()
    plt.rcParams["svg.fonttype"] = "none"
    plt.savefig(path, metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))


if __name__ == "__main__":
    plot(sys.argv[1])
