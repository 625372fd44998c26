"""Every method gives in other threads what it gives in the main one, for moduli of each size."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import sage_zpr


@pytest.mark.parametrize("manner", ["one by one", "at once"])
def test_every_method(manner):
    done = subprocess.run(
        [sys.executable, Path(__file__).with_name("every_method_in_threads.py"), manner],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONPATH": str(Path(sage_zpr.__file__).parent.parent)},
        timeout=200,
    )
    assert done.returncode == 0, done.stderr
    assert int(done.stdout) > 1000
