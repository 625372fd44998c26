from collections.abc import Callable
from typing import TypeVar

_Function = TypeVar("_Function", bound=Callable[..., object])

def in_turn(function: _Function) -> _Function: ...
def aside(function: _Function) -> _Function: ...
