from collections.abc import Callable
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])

def in_turn(function: _Function) -> _Function: ...
def aside(function: _Function) -> _Function: ...
