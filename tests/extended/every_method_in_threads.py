"""Call each method without arguments in other threads, and compare with the main thread."""

import inspect
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

from sage.all import Zmod, dumps, latex

import sage_zpr as z

MODULI = [2, 4, 169, 2**31 - 1, 2**40, (2**61 - 1) ** 2, 2**89 - 1, (2**89 - 1) ** 2]
REFUSALS = (ValueError, TypeError, NotImplementedError, OverflowError, z.SearchLimitError)


def subjects(ring):
    p = ring.order().factor()[0][0]
    code = z.ZprConvolutionalCode([["1 + D", "1 + 2D", 1], [0, p, f"{p}*D"]], ring)
    block = z.ZprBlockCode([[1, 1, 1], [0, p, 2 * p]], ring)
    channel = z.zpr_channels.FixedErrorChannel(code, 1, seed=0)
    return [
        code,
        block,
        code.p_encoder(),
        block.p_encoder(),
        code.trellis(),
        code.decoder("Erasure"),
        channel,
    ]


def calls():
    """Return calls on objects that have cached nothing yet."""
    found = []
    for ring in map(Zmod, MODULI):
        for value in subjects(ring):
            found += [
                lambda f=f, value=value: f(value) for f in (repr, hash, latex, lambda x: bool(dumps(x)))
            ]
            for name in dir(type(value)):
                member = getattr(type(value), name, None)
                member = getattr(member, "f", member)
                is_ours = inspect.isfunction(member) and member.__module__.startswith("sage_zpr")
                if is_ours and not name.startswith(("_", "plot", "random")):
                    found.append(getattr(value, name))
    return found


def outcome(call):
    try:
        return call()
    except REFUSALS as error:
        return type(error)


def in_a_new_thread(call):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(outcome, call).result()


if __name__ == "__main__":
    z.zpr_options.threads = 1
    threading.setprofile(None)  # as for threads that began before the import
    if sys.argv[1] == "at once":
        sys.setswitchinterval(1e-5)
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(outcome, [call for call in calls() for _ in range(2)]))[::2]
    else:
        found = list(map(in_a_new_thread, calls()))
    for call, value in zip(calls(), found, strict=True):
        assert repr(outcome(call)) == repr(value), call
    print(len(found))
