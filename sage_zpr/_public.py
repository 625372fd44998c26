"""Prepare all that users call: threads take turns in it, and Sage's ``?`` shows its true arguments."""

import inspect
import sys
from collections.abc import Callable
from types import FunctionType, ModuleType

from sage.misc.cachefunc import CachedMethod

from sage_zpr import _storage
from sage_zpr._pari import share_pari_with_new_threads
from sage_zpr._sage import cached_method
from sage_zpr._signatures import show_arguments, show_constructor
from sage_zpr._turns import in_turn


def publish(package_name: str) -> None:
    """Prepare what the package and its catalogs export, and the methods of every stored class."""
    package = sys.modules[package_name]
    stored = set(_storage._CLASSES.values())
    for cls in stored:  # in a base, a copy of Sage's method could hide one of ours
        _adopt_methods_of_sage(cls)
    ours = {base for cls in stored for base in cls.__mro__ if base.__module__.startswith(package_name)}
    for cls in ours:
        _publish_methods(cls)
    for cls in stored | {value for value in vars(package).values() if inspect.isclass(value)}:
        show_constructor(cls)
    _publish_functions(package, package.__all__)
    _publish_functions(_storage, ["restore"])
    share_pari_with_new_threads()


def _published(function: Callable[..., object]) -> Callable[..., object]:
    return show_arguments(in_turn(function))


def _publish_functions(module: ModuleType, names: list[str]) -> None:
    for name in names:
        value = getattr(module, name)
        if inspect.ismodule(value):
            _publish_functions(value, value.__all__)
        elif inspect.isroutine(value):
            function = _published(value)
            setattr(module, name, function)
            setattr(sys.modules[value.__module__], value.__name__, function)  # where pickle looks


def _adopt_methods_of_sage(cls: type) -> None:
    for name in dir(cls):
        member = inspect.getattr_static(cls, name)
        if isinstance(member, FunctionType) and member.__module__.startswith("sage.coding."):
            setattr(cls, name, member)


def _publish_methods(cls: type) -> None:
    for name, member in list(vars(cls).items()):
        if name.startswith("_") and not name.endswith("_"):  # Python calls ``__eq__``, and Sage ``_repr_``
            continue
        if isinstance(member, CachedMethod):
            setattr(cls, name, cached_method(_published(getattr(cls, name).f)))
        elif isinstance(member, classmethod | staticmethod):
            setattr(cls, name, type(member)(_published(member.__func__)))
        elif inspect.isroutine(member) and callable(member):
            setattr(cls, name, _published(member))
