"""The names of weights, modes, conventions, encoders and decoders."""

from collections.abc import Sequence

from sage_zpr._checks import as_choice


def _key(text: str) -> list[str]:
    return text.lower().replace("-", " ").replace("_", " ").split()


def as_name(value: object, name: str, choices: Sequence[str]) -> str:
    """Return the one of ``choices`` that ``value`` is, in any case, and with ``-``, ``_`` or a space."""
    if isinstance(value, str) and value not in choices:
        value = next((choice for choice in choices if _key(choice) == _key(value)), value)
    return as_choice(value, name, choices)
