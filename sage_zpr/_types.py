"""Names for Sage's types in annotations. Sage ships no type information, so most are ``Any``."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Element: TypeAlias = Any
Graphics: TypeAlias = Any
Int: TypeAlias = Any  # Sage's ``Integer`` in a result; any integer in an argument
Matrix: TypeAlias = Any
Polynomial: TypeAlias = Any
Ring: TypeAlias = Any
Vector: TypeAlias = Any
WeightLike: TypeAlias = Any  # the name of a weight, or a list with one weight for each ring element
