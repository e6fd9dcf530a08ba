"""The exceptions, each with the library's message."""

import re


def in_python_terms(message: str) -> str:
    """A message of the library, with arguments and methods in place of the command's options."""
    cause, newline, excerpt = message.partition("\n")  # the excerpt is the user's own text
    cause = re.sub(r"--vars (\w+(?:,\w+)+)", r'vars="\1"', cause)
    cause = re.sub(r"(?<![^ (])(?:-(?=q)|--)(q|modulus|gen|vars)\b(?: (?=\d))?", r"\1=", cause)
    cause = cause.replace("--primes", "order_maximal_at")
    cause = cause.replace("--factors", "factors=")
    return cause + newline + excerpt


class Error(Exception):
    """Any failure that omfield reports."""


class RefusedError(Error, ValueError):
    """The input is malformed or has no answer."""


class LimitError(Error):
    """A stated limit was reached; the message names it."""
