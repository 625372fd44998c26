"""
Uses of the package from threads. ``python threaded.py name ...`` runs them, and prints their exit codes.

Each has a process of its own, which it would crash, hang or spoil if it failed.
"""

import os
import signal
import sys
import threading
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from sage.all import GF, ZZ, Zmod, dumps, load, loads, pari, polygen

import sage_zpr as z
from sage_zpr import ZprBlockCode, ZprConvolutionalCode, zpr_codes
from sage_zpr._pari import share_pari_with_new_threads

M61, M89 = 2**61 - 1, 2**89 - 1
ROWS = [["1 + D + D^2", "1 + D^2"]]


def corrected(ring):
    code = ZprConvolutionalCode(ROWS, ring)
    word = code.random_element(5, seed=0)
    return code.decode_to_code(z.zpr_channels.FixedErrorChannel(code, 2, seed=0)(word)) == word


def calls(ring=Zmod):
    """Calls that reach PARI, with their values from the literature or from the Singleton bound."""
    return [
        (lambda: ZprConvolutionalCode(ROWS, ring(4)).free_distance(), 5),
        (lambda: ZprConvolutionalCode(ROWS, ring(2**80)).dual_code().dual_code().p_dimension(), 80),
        (lambda: zpr_codes.MDSCode(ring(M89**2), 3, 2, 2).free_distance(algorithm="supports"), 6),
        (lambda: zpr_codes.MDSBlockCode(ring(M61), 6, 3).minimum_distance(), 4),
        (lambda: zpr_codes.MDSCode(ring(169), 3, 3, 3).free_distance(algorithm="trellis"), 5),
        (lambda: zpr_codes.best_code(ring(2), 2, 1, 4).free_distance(), 7),
        (lambda: zpr_codes.GolayCode().minimum_distance("lee"), 12),
        (lambda: zpr_codes.KerdockCode(3).weight_distribution("lee")[6], 112),
        (lambda: zpr_codes.CRTCode([[1, 1, 1]], ring(6 * M61 * (2**31 - 1))).free_distance(), 3),
        (lambda: zpr_codes.smallest_mds_prime(2, 1, 0, 1), 2),
        (lambda: z.zpr_bounds.griesmer(2, 1, 2, M89, 1), 6),
        (lambda: corrected(ring(4)), True),
    ]


def in_a_new_thread(function, *arguments):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def each_call_in_a_new_thread():
    for call, expected in calls():
        assert in_a_new_thread(call) == expected
    lifted = in_a_new_thread(lambda: z.hensel_lift_divisor((x := polygen(GF(2))) ** 3 + x + 1, 7, 2))
    assert lifted.list() == [3, 1, 2, 1]


def a_thread_older_than_the_import():
    threading.setprofile(None)  # such a thread did not meet the package when it started
    for call, expected in calls()[:4]:
        assert in_a_new_thread(call) == expected


def several_threads_at_once():
    rings = {q: Zmod(q) for q in (2, 4, 169, 2**80, M61, M89**2, 6 * M61 * (2**31 - 1))}
    cases = [case for case in calls(rings.get) for _ in range(3)]
    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda case: case[0](), cases)) == [expected for _, expected in cases]


def saving_and_loading():
    saved = sorted(Path(__file__).with_name("saved").rglob("*.sobj"))
    assert saved and [in_a_new_thread(load, str(path)) for path in saved] == [
        load(str(path)) for path in saved
    ]
    code = ZprBlockCode([[1, 2]], Zmod(M89**2))
    assert in_a_new_thread(lambda: loads(dumps(code))) == code


def the_users_own_pari_objects():
    kept = []
    with ThreadPoolExecutor(1) as pool:
        for i in range(1, 6):
            kept.append(pari(10) ** (30 + i))
            assert pool.submit(ZprBlockCode, [[1, 1]], Zmod(M89**i)).result().p_dimension() == i
    assert kept == [10 ** (30 + i) for i in range(1, 6)]


def an_argument_that_waits_for_other_threads():
    ring = Zmod(4)
    with ThreadPoolExecutor(1) as pool:

        def rows():
            yield pool.submit(lambda: ZprBlockCode([[1, 1]], ring).generator_matrix()[0]).result()

        assert ZprBlockCode(rows(), ring).cardinality() == 4


def a_search_lets_other_threads_in():
    code = zpr_codes.RandomCode(Zmod(2), 2, 1, 60, seed=0)
    started = threading.Event()
    search = threading.Thread(target=lambda: (started.set(), code.free_distance()), daemon=True)
    z.zpr_options.threads = 1
    search.start()
    started.wait()
    for _ in range(5):
        time.sleep(0.02)
        assert zpr_codes.Octacode().length() == 8
    assert search.is_alive()


def interrupts_go_to_the_main_thread():
    inside, stop, ring = threading.Event(), threading.Event(), Zmod(4)

    class SlowRows:
        """They keep the worker in a compiled routine, which Sage would leave by a jump."""

        def __iter__(self):
            inside.set()
            while not stop.is_set():
                ZZ(3) ** 10**5
            return iter([[1, 1]])

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(ZprBlockCode, SlowRows(), ring)
        inside.wait()
        for wait in (future.result, lambda: time.sleep(60), zpr_codes.Octacode):
            for number, exception in ((signal.SIGINT, KeyboardInterrupt), (signal.SIGALRM, AlarmInterrupt)):
                with pytest.raises(exception):
                    if number == signal.SIGINT:
                        threading.Timer(0.05, os.kill, [os.getpid(), number]).start()
                    else:
                        alarm(0.05)
                    wait()
        stop.set()
        assert future.result().cardinality() == 4


def a_fork_while_another_thread_has_the_turn():
    inside, stop = threading.Event(), threading.Event()

    class WaitingRows:
        def __iter__(self):
            inside.set()
            stop.wait()
            return iter([[1, 1]])

    with ThreadPoolExecutor(1) as pool:
        pool.submit(ZprBlockCode, WaitingRows(), Zmod(4))
        inside.wait()
        code = run_in_a_fork("a_profiler_of_threads_goes_on")
        stop.set()
    assert code == 0


def a_profiler_of_threads_goes_on():
    names = []
    threading.setprofile(lambda frame, event, argument: names.append(frame.f_code.co_name))
    share_pari_with_new_threads()
    assert in_a_new_thread(lambda: ZZ(M89).is_prime())
    assert z.zpr_bounds.singleton(2, 1, 2, 1) == 6
    assert names[0] == "run" and "<lambda>" in names


def run_in_a_fork(name):
    """Return the exit code. A fork spares the import of Sage, and keeps the caches empty for the next."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    threading.Timer(30, os._exit, [2]).start()
    try:
        globals()[name]()
        os._exit(0)
    finally:
        traceback.print_exc()
        os._exit(1)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(name, run_in_a_fork(name), flush=True)
