"""Number fields."""

from collections.abc import Mapping

from ._errors import RefusedError
from ._field import Field, equation_bytes
from ._latex import inline
from ._sage_input import is_sage, read_number_field


class NumberField(Field):
    """Q[x]/(f), from text, the path of a file, or a Sage polynomial or absolute number field."""

    def __init__(
        self, equation: object, *, limits: Mapping[str, int] | None = None, threads: int = 1
    ) -> None:
        super().__init__(limits, threads)
        if is_sage(equation):
            self._import(read_number_field(equation))
        else:
            self._parse(equation_bytes(equation), {})
        if self._definition.q:
            raise RefusedError("the text sets q, so it defines a Curve")

    def __repr__(self) -> str:
        return f"NumberField({self._definition.equation!r})"

    def _latex_(self) -> str:
        return rf"\mathbb{{Q}}[{inline(self._definition.generator)}]/({self.equation._latex_()})"
