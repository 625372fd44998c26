"""The package works in any thread, and in several at once. The cases are in ``threaded.py``."""

import os
import subprocess
import sys
from pathlib import Path

import sage_zpr

CASES = [
    "each_call_in_a_new_thread",
    "a_thread_older_than_the_import",
    "several_threads_at_once",
    "saving_and_loading",
    "the_users_own_pari_objects",
    "an_argument_that_waits_for_other_threads",
    "a_search_lets_other_threads_in",
    "interrupts_go_to_the_main_thread",
    "a_fork_while_another_thread_has_the_turn",
    "a_profiler_of_threads_goes_on",
]


def test_threads():
    done = subprocess.run(
        [sys.executable, Path(__file__).with_name("threaded.py"), *CASES],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": str(Path(sage_zpr.__file__).parent.parent)},
    )
    assert done.stdout.splitlines() == [f"{case} 0" for case in CASES], done.stderr
