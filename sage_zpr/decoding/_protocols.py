"""What a decoder asks of an encoder and of its code."""

from typing import Protocol, cast, runtime_checkable

from sage_zpr._sage import AbstractCode, Encoder, FreeModule_generic, Integer, Real
from sage_zpr._types import Row, WeightLike
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.systems._realization import Realization


@runtime_checkable
class DecodedCode(Protocol):
    """A code over a chain ring."""

    @property
    def _module(self) -> RowModule: ...

    def _proved_distance(self) -> Real | None: ...

    def ambient_space(self) -> FreeModule_generic: ...

    def p_encoder(self) -> "DecodedEncoder": ...

    def free_distance(self, weight: WeightLike = ...) -> Real: ...


class DecodedEncoder(Protocol):
    """An encoder whose messages a decoder can return."""

    @property
    def _realization(self) -> Realization: ...

    @property
    def _counted_system(self) -> Realization: ...

    def _unencode(self, codeword: Row) -> Row: ...

    def _image(self, message: Row) -> Row: ...

    def _entered(self, codeword: Row) -> Row | None: ...

    def _warn_of_other_rows(self) -> None: ...

    def code(self) -> DecodedCode: ...

    def is_catastrophic(self) -> bool: ...

    def is_reduced(self) -> bool: ...

    def distance_spectrum(self, terms: int, weight: WeightLike = ...) -> dict[Real, Integer]: ...

    def input_spectrum(self, terms: int, weight: WeightLike = ...) -> dict[Real, Integer]: ...


def code_in(value: object) -> DecodedCode | None:
    """Return ``value``, if it is a code over a chain ring."""
    return value if isinstance(value, AbstractCode) and isinstance(value, DecodedCode) else None


def encoder_in(value: object) -> DecodedEncoder | None:
    """Return ``value`` if it is an encoder that can be decoded, or its p-encoder if it is a code."""
    if (code := code_in(value)) is not None:
        return code.p_encoder()
    # Asking the object itself would work out all that it has put off.
    is_ours = isinstance(value, Encoder) and hasattr(type(value), "_entered")
    return cast(DecodedEncoder, value) if is_ours else None


def code_if_encoder(value: object) -> object:
    """Return the code of one of the package's encoders, and anything else as it is."""
    encoder = encoder_in(value) if isinstance(value, Encoder) else None
    return value if encoder is None else encoder.code()
