"""The progress bar, under tqdm's own settings."""

import sys
import time
from types import SimpleNamespace

import pytest
from sage.all import Zmod

from sage_zpr import _progress, simulate_error_rates, zpr_channels, zpr_codes


@pytest.fixture
def disabled_tqdm(monkeypatch):
    """Set ``TQDM_DISABLE``, which tqdm reads when it is imported."""

    def forget_tqdm():
        return {name: sys.modules.pop(name) for name in list(sys.modules) if name.split(".")[0] == "tqdm"}

    monkeypatch.setenv("TQDM_DISABLE", "1")
    usual = forget_tqdm()
    yield
    forget_tqdm()
    sys.modules.update(usual)


def test_a_disabled_bar_is_silent_and_changes_no_answer(disabled_tqdm, monkeypatch, capsys):
    monkeypatch.setattr(_progress, "DELAY", 0)
    monkeypatch.setattr(_progress, "_at_terminal", lambda: True)
    code = zpr_codes.best_code(Zmod(2), 2, 1, 2, progress=True)
    assert code.free_distance(algorithm="trellis") == 5
    assert zpr_codes.Octacode().minimum_distance("lee") == 6
    rates = simulate_error_rates(code, [zpr_channels.SymmetricChannel(code, 0)], 10, 5, progress=True)
    assert rates.frame_error_rates()[0][0] == 0
    assert "tqdm" in sys.modules and capsys.readouterr() == ("", "")


def test_the_time_shown_includes_the_time_before_the_bar(monkeypatch, capsys):
    now = [0]
    monkeypatch.setattr(_progress, "time", SimpleNamespace(monotonic=lambda: now[0]))
    with _progress.Progress("search", 4, enabled=True) as progress:
        now[0] = 75
        progress.update(0)
        time.sleep(0.11)  # tqdm draws ten times a second at most
        progress.update(1, "a note")
    shown = capsys.readouterr().err
    assert "search:  25%" in shown and "[01:15, a note]" in shown
