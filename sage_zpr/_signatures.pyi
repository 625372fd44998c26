from collections.abc import Callable
from typing import TypeVar

_Function = TypeVar("_Function", bound=Callable[..., object])

def show_arguments(function: _Function) -> _Function: ...
def show_constructor(cls: type) -> None: ...
