"""
Making Sage's ``?`` show the arguments that Python takes.

Left to itself, Sage reads keyword-only arguments as positional ones, which shifts the defaults; it does not look
behind a decorator; and for a class it shows ``__call__``. But first it asks for ``_sage_argspec_()``.
"""

import inspect
from functools import partial, wraps

from cpython.object cimport PyTypeObject


def _arguments(function):
    spec = inspect.getfullargspec(inspect.unwrap(function))
    return spec._replace(annotations={})


def _constructor_arguments(cls):
    spec = _arguments(cls.__init__)
    return spec._replace(args=spec.args[1:])


def show_arguments(function):
    """Make ``?`` right for ``function``, and return it."""
    function._sage_argspec_ = partial(_arguments, function)
    return function


class _Call:
    """A ``__call__`` that does what it did, but shows the constructor's arguments when taken from the class."""

    def __init__(self, method):
        self._method = method

    def __get__(self, instance, owner):
        if instance is not None:
            if self._method is None:
                raise AttributeError(f"{owner.__name__!r} object has no attribute '__call__'")
            return self._method.__get__(instance, owner)
        call = partial(type.__call__, owner) if self._method is None else wraps(self._method)(partial(self._method))
        call._sage_argspec_ = partial(_constructor_arguments, owner)
        return call


def show_constructor(cls):
    """Make ``?`` right for ``cls`` and for its instances."""
    method = next((vars(base)["__call__"] for base in cls.__mro__ if "__call__" in vars(base)), None)
    cls.__call__ = _Call(method)
    if method is None:
        (<PyTypeObject *>cls).tp_call = NULL  # or ``callable`` would be true of a decoder; this is why it is compiled
    else:
        cls._sage_argspec_ = staticmethod(partial(_arguments, method))
