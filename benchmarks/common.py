"""What the benchmarks share."""

import ctypes
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any


def print_table(title: str, rows: list[list[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rule = "  ".join("=" * width for width in widths)
    head, *body = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    print("\n".join([title, "", rule, head, rule, *body, rule, ""]), flush=True)


def timed(work: Callable[[], Any], repeats: int = 5) -> tuple[float, Any]:
    """Return the least CPU seconds of several runs, and the result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def require(agree: Any, what: str) -> None:
    if not agree:
        sys.exit(f"the answers differ: {what}")


def rate(count: int, seconds: float) -> str:
    """Return millions a second, to three digits."""
    return f"{float(f'{count / seconds / 1e6:.3g}'):g}"


def load_itpp(source: str, timer: str) -> Any:
    """Compile a wrapper of IT++ in this folder, whose function ``timer`` returns seconds."""
    with tempfile.TemporaryDirectory() as folder:
        path, wrapper = Path(folder, "peer.so"), Path(__file__).with_name(source)
        if subprocess.run(["g++", "-O3", "-shared", "-fPIC", wrapper, "-o", path, "-litpp"]).returncode:
            sys.exit("this benchmark needs g++ and IT++: apt-get install libitpp-dev")
        library = ctypes.CDLL(str(path))
    getattr(library, timer).restype = ctypes.c_double
    return library
