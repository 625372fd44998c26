"""
Letting every thread call PARI, as Sage does to make a ring or to test a prime.

PARI keeps its stack in thread-local variables, which Sage sets only in the main thread: any other reads a null
pointer. A second stack would not help, for cypari2 keeps one list of the objects on the stack, and resets the
stack pointer from it. So a thread is given the main thread's variables. That is how a PARI built without threads
works, and it is safe for the same reason: cypari2 holds the GIL during each call.
"""

import os
import sys
import threading
from contextlib import suppress

cdef extern from "_pari.hpp" namespace "zpr::pari":
    void find_pari(const char *extension)
    bint give_pari_stack(unsigned long main_thread)

with suppress(ImportError):  # a modular Sage may lack PARI
    import sage.libs.pari  # which sets PARI up, in this thread and not in the first that needs it
    from cypari2 import pari_instance

    find_pari(os.fsencode(pari_instance.__file__))

# Not asked again later: the child of a fork calls another thread its main one.
cdef unsigned long owner = threading.main_thread().ident


def share_pari():
    """Make PARI usable in this thread, if the system allows."""
    give_pari_stack(owner)


def require_pari():
    """Refuse number theory that would end the process. Work without any goes on in every thread."""
    if not give_pari_stack(owner):
        raise RuntimeError(
            "on this system, Sage's PARI library works only in the main thread: make codes there, "
            "or use a ProcessPoolExecutor"
        )


def share_pari_with_new_threads():
    """Do so as each thread starts, since ``GF(p)`` and ``load`` call PARI before the package has a say."""
    profiler = threading.getprofile()

    def at_start(frame, event, argument):
        give_pari_stack(owner)
        sys.setprofile(profiler)
        if profiler is not None:
            profiler(frame, event, argument)

    threading.setprofile(at_start)
