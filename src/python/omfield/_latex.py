"""Formulas for notebooks: the printed text, typeset."""

import re

_LONGEST = 20_000  # characters; a browser stalls on more, so the notebook gets plain text
_TOKEN = re.compile(r"[A-Za-z]\w*|\^-?\d+|\*")
_INDEXED = re.compile(r"([A-Za-z]+)_?(\d+)")
_WORDS = {"*": " ", "inf": r"\infty"} | {
    name: f"\\{name} "
    for name in ["alpha", "beta", "gamma", "delta", "theta", "xi", "pi", "omega", "zeta"]
}


class Formula:
    """Shown as a formula by Jupyter, and by Sage's `latex`."""

    __slots__ = ()

    def _latex_(self) -> str:
        return inline(str(self))

    def _repr_latex_(self) -> str | None:
        formula = self._latex_()
        return rf"$\displaystyle {formula}$" if len(formula) <= _LONGEST else None


def inline(text: str) -> str:
    return _TOKEN.sub(lambda match: _token(match[0]), text)


def fraction(text: str) -> str:
    parts = [inline(part[1:-1] if part.endswith(")") else part) for part in text.split("/")]
    return r"\frac{{{}}}{{{}}}".format(*parts) if "/" in text else parts[0]


def _token(token: str) -> str:
    if token in _WORDS:
        return _WORDS[token]
    if token.startswith("^"):
        return f"^{{{token[1:]}}}"
    if indexed := _INDEXED.fullmatch(token):
        return f"{_token(indexed[1])}_{{{indexed[2]}}}"
    return token if len(token) == 1 else r"\mathrm{" + token.replace("_", r"\_") + "}"
