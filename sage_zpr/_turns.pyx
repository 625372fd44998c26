"""
Letting one thread at a time run the package's Sage code.

Sage makes rings, categories and coercions on first use, in tables without locks. Two threads that do so at once
leave them broken for the rest of the session. The GIL lets only one of them run anyway, so taking turns costs
little. This is compiled because no interrupt may come between taking the lock and noting who has it.
"""

import os
import signal
import threading
from functools import update_wrapper
from types import FunctionType, GeneratorType, MethodType

from cpython.exc cimport PyErr_CheckSignals

from sage_zpr._pari import share_pari

cdef extern from "pythread.h":
    unsigned long PyThread_get_thread_ident()

cdef extern from "_turns.hpp" namespace "zpr::turns":
    const int kRelay
    void raise_deferred()
    void route_interrupts(unsigned long main)
    void add_workers(int count)
    void forget_other_threads()

cdef object lock = threading.Lock()
cdef unsigned long holder = 0
cdef unsigned long main = threading.main_thread().ident


def _relay(number, frame):
    raise_deferred()
    PyErr_CheckSignals()


def _after_fork():
    global lock, holder, main
    lock, holder, main = threading.Lock(), 0, PyThread_get_thread_ident()
    forget_other_threads()


os.register_at_fork(after_in_child=_after_fork)
if PyThread_get_thread_ident() == main and signal.getsignal(kRelay) == signal.SIG_DFL:
    signal.signal(kRelay, _relay)


cdef int take() except -1:
    global holder
    lock.acquire()
    holder = PyThread_get_thread_ident()
    return 0


cdef int leave() except -1:
    global holder
    if holder == PyThread_get_thread_ident():  # not so after a fork, or an interrupted wait
        holder = 0
        lock.release()
    return 0


cdef object call_in_turn(function, tuple args, dict kwargs):
    cdef unsigned long me = PyThread_get_thread_ident()
    if holder == me:
        return function(*args, **kwargs)
    if me != main:
        share_pari()
        add_workers(1)
    try:
        take()
        if me != main and signal.getsignal(kRelay) is _relay:
            route_interrupts(main)
        # A generator, such as that of ``pool.map``, may wait for threads that need the turn.
        args = tuple([stepped(aside, value) for value in args])
        kwargs = {name: stepped(aside, value) for name, value in kwargs.items()}
        return stepped(in_turn, function(*args, **kwargs))
    finally:
        leave()
        if me != main:
            add_workers(-1)


cdef object stepped(manner, value):
    return _steps(manner(next), value) if type(value) is GeneratorType else value


def _steps(step, generator):
    end = object()
    while (item := step(generator, end)) is not end:
        yield item


cdef class zpr_function:
    """It passes for the function itself, so that ``?``, ``??``, Sphinx and pickle find the source and the name."""

    cdef object function
    cdef dict __dict__
    cdef object __weakref__

    def __init__(self, function):
        self.function = function
        update_wrapper(self, function)

    def __call__(self, *args, **kwargs):
        return call_in_turn(self.function, args, kwargs)

    def __get__(self, instance, owner):
        return self if instance is None else MethodType(self, instance)

    def __getattr__(self, name):
        return getattr(self.function, name)

    @property
    def __class__(self):
        return FunctionType

    def __repr__(self):
        return repr(self.function)

    def __reduce__(self):
        return self.__qualname__


def in_turn(function):
    """Make ``function`` wait until no other thread is in such a function."""
    return zpr_function(function)


def aside(function):
    """Let other threads have the turn during ``function``, which waits or runs the kernel, and uses no Sage."""

    def standing_aside(*args, **kwargs):
        if holder != PyThread_get_thread_ident():
            return function(*args, **kwargs)
        leave()
        try:
            return function(*args, **kwargs)
        finally:
            take()

    return standing_aside
