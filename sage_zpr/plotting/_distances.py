"""Charts of distances and spectra."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import TypedDict

from sage_zpr._sage import Graphics, Integer, Real
from sage_zpr.distance.weights import Weight
from sage_zpr.plotting._canvas import (
    BLUE,
    INK,
    MARKER,
    PALE,
    RED,
    SMALL_FONT,
    Canvas,
    number_label,
    text_size,
)

MOST_J, MOST_TERMS = 40, 24
_HEIGHT = 2.8


class Style(TypedDict, total=False):
    color: str
    thickness: float
    marker: str
    markersize: int
    linestyle: str
    zorder: int


def _round_step(span: float, least: float) -> float:
    """Return 1, 2 or 5 times a power of 10, no less than ``least``, that cuts ``span`` into a few parts."""
    power = 10.0 ** math.floor(math.log10(span / 10))
    return max(least, next(power * factor for factor in (1, 2, 5, 10) if power * factor >= span / 10))


def _axes(
    canvas: Canvas, width: float, xs: dict[float, str], ys: dict[float, str], x_name: str, y_name: str
) -> None:
    """Draw axes from the origin, with the labels ``xs`` and ``ys`` at their places."""
    canvas.line([complex(0, _HEIGHT + 0.2), 0, complex(width)], thickness=0.8)
    for x, label in xs.items():
        canvas.label(label, complex(x, -0.16), font=SMALL_FONT)
    for y, label in ys.items():
        canvas.line([complex(0, y), complex(width, y)], PALE, 0.4, zorder=0)
        canvas.label(label, complex(-0.08, y), font=SMALL_FONT, align="right")
    canvas.label(x_name, complex(width / 2, -0.42))
    canvas.label(y_name, complex(0, _HEIGHT + 0.38), align="left")


def plot_distances(
    columns: list[Real],
    rows: list[Real],
    free: Real,
    bound: Real | None,
    weight: Weight,
    options: dict[str, object],
) -> Graphics:
    """Return the column and row distances, with the free distance and any Singleton bound."""
    j = len(columns) - 1
    pitch = min(0.7, max(0.24, 4.6 / (j + 1)))
    xs, width = [pitch * (t + 0.5) for t in range(j + 1)], pitch * (j + 1)
    curves: list[tuple[str, list[float], list[Real], Style]] = [
        ("row distances", xs, rows, {"color": RED, "marker": "v", "markersize": 8}),
        ("column distances", xs, columns, {"color": BLUE, "marker": "o", "markersize": 5}),
        (f"free distance {number_label(free)}", [0, width], [free] * 2, {"color": MARKER, "thickness": 6}),
    ]
    if bound is not None:
        curves.append((f"Singleton bound {bound}", [0, width], [bound] * 2, {"linestyle": "--"}))
    top = max(float(values[0]) for _, _, values, _ in curves)
    canvas, step = Canvas(), _round_step(top, 1 if all(d == int(d) for d in columns + rows) else 0)
    for i, (name, places, values, style) in enumerate(curves):
        style = style | {"zorder": 2 + i if i < 2 else i - 2}
        points = [complex(x, _HEIGHT * float(d) / top) for x, d in zip(places, values, strict=True)]
        canvas.line(points, **style)
        key = complex(width + 0.3, _HEIGHT - 0.28 * i)
        canvas.line([key, key + 0.35], **style)
        canvas.label(name, key + 0.5, font=SMALL_FONT, align="left")
    ticks = {_HEIGHT * step * i / top: f"{step * i:g}" for i in range(int(top / step + 1e-9) + 1)}
    _axes(canvas, width, {x: str(t) for t, x in enumerate(xs)}, ticks, "j", f"{weight.title} weight")
    return canvas.picture(options)


def _power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def _count_label(count: Integer) -> str:
    if count < 10**7:
        return str(count)
    mantissa, exponent = f"{Decimal(int(count)):.1e}".split("e+")
    return f"≈{mantissa}·{_power_of_ten(int(exponent))}"


def plot_spectrum(spectrum: Mapping[Real, Integer], weight: Weight, options: dict[str, object]) -> Graphics:
    """Return a bar for each `A_d`, on a logarithmic scale, with its count above it."""
    names, counts = [number_label(d) for d in spectrum], [_count_label(A) for A in spectrum.values()]
    pitch = max(0.45, max(text_size(label, SMALL_FONT).real for label in names + counts) + 0.1)
    decades = max(1, math.ceil(math.log10(int(max(spectrum.values())))))

    def height(exponent: float) -> float:
        return 0.25 + (_HEIGHT - 0.25) * exponent / decades  # so that a count of 1 has a bar

    canvas, xs = Canvas(), [pitch * (i + 0.6) for i in range(len(spectrum))]
    for x, count, label in zip(xs, spectrum.values(), counts, strict=True):
        y = height(math.log10(int(count))) if count else 0
        if count:
            canvas.polygon([x - 0.14, complex(x - 0.14, y), complex(x + 0.14, y), x + 0.14], BLUE, BLUE)
        canvas.label(label, complex(x, y + 0.12), INK, SMALL_FONT)
    exponents = range(0, decades + 1, int(_round_step(decades, 1)))
    ticks = {height(e): _power_of_ten(e) for e in exponents}
    x_name = f"{weight.title} weight d"
    _axes(canvas, xs[-1] + 0.6 * pitch, dict(zip(xs, names, strict=True)), ticks, x_name, "paths $A_d$")
    return canvas.picture(options)
