"""Our decoder in the form of Sage's. Importing this module needs Sage to be loaded."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.coding.decoder import Decoder, DecodingError

if TYPE_CHECKING:
    from ._code import Code


class SageDecoder(Decoder):  # type: ignore[misc]
    """Decodes up to half the designed distance."""

    _decoder_type = frozenset({"hard-decision", "always-succeed"})

    def __init__(self, theirs: Any, ours: Code) -> None:
        super().__init__(theirs, theirs.ambient_space(), "GeneratorMatrix")
        self._ours = ours

    def __reduce__(self) -> tuple[Any, ...]:
        return self._ours._sage_decoder, (self.code(),)

    def _repr_(self) -> str:
        return repr(self._ours.decoder())

    def _decoded(self, word: Any, part: str, space: Any) -> Any:
        found = self._ours.decode(self.input_space()(word))
        if found is None:
            raise DecodingError(f"no codeword is within {self.decoding_radius()} of the word")
        return space([value.sage() for value in getattr(found, part)])

    def decode_to_code(self, word: Any) -> Any:
        return self._decoded(word, "codeword", self.input_space())

    def decode_to_message(self, word: Any) -> Any:
        return self._decoded(word, "message", self.message_space())

    def decoding_radius(self) -> int:
        return self._ours.decoder().radius()
