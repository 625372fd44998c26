"""A sheet measured in inches, so that a picture knows how much room its labels take."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from sage_zpr._checks import shown
from sage_zpr._sage import Graphics, Real

try:
    from sage.plot.circle import circle
    from sage.plot.graphics import Graphics as Picture
    from sage.plot.line import line2d
    from sage.plot.point import point2d
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text
except ImportError as error:
    raise ImportError("pictures need Sage's plotting: pip install passagemath-plot") from error
from sage_zpr.rings._chain_ring import FiniteRing

FONT, SMALL_FONT = 10, 9
INK, PALE, BLUE, RED, MARKER = "#222222", "#c4c4c4", "#0072b2", "#c8321e", "#ffd23f"
GREY = "#767676"  # for the text on a pale line
# One for each input, and all dark enough for text.
COLORS = (
    *(BLUE, RED, "#00875a", "#9a4fb5", "#b87400", "#1197a8", "#d1477f", "#6b6b6b"),
    *("#1b2a80", "#7a3b12", "#6b8e00", "#55217a", "#e0620d", "#0b5a5a", "#8c1040", "#000000"),
)
_ARROWHEAD = 0.11


def written(symbols: Iterable[int | None], bound: int) -> str:
    """Return a block of symbols below ``bound`` as a label. An erased symbol is a question mark."""
    return ("" if bound <= 10 else ",").join("?" if x is None else str(x) for x in symbols) or "-"


def symbol_key(ring: FiniteRing) -> str:
    """Return a line that says how the elements are numbered, unless they are the integers."""
    c = ring.characteristic
    examples = sorted({c, c + 1, 2 * c, c**2, c**3})
    named = (f"{x} is {ring.printed(x)}" for x in examples if x < ring.size)
    return "" if ring.are_integers else f"Symbols are numbered: {', '.join(named)}."


def number_label(value: Real) -> str:
    """Return a weight as a label: exactly if it is rational, and else to four digits."""
    return str(value) if value.parent().is_exact() else f"{float(value):.4g}"


def text_size(label: str, font: float = FONT) -> complex:
    """Return the width and height of a label, a little too large. Digits are the usual characters."""
    lines = re.sub(r"[$_^{}]", "", label).split("\n")
    width = max(sum(0.36 if c in " ,./|fijlrt" else 0.66 for c in line) for line in lines)
    return complex(width, 1.25 * len(lines)) * font / 72


def check_at_most(count: int, most: int, what: str, advice: str = "") -> None:
    """Refuse a picture that nobody could read."""
    if count > most:
        raise ValueError(f"a legible picture can have at most {most} {what}, got {shown(count)}{advice}")


def with_options(picture: Graphics, layout: Mapping[str, object], options: dict[str, object]) -> Graphics:
    """Return ``picture``, to be shown with this layout unless the user's ``options`` say otherwise."""
    for name in options:
        if name not in Picture.SHOW_OPTIONS:
            raise TypeError(f"an option must be an argument of this picture or of show(), got {name!r}")
    picture._extra_kwds.update(layout, **options)
    return picture


def beyond(place: complex, direction: complex, label: str, font: float = FONT) -> complex:
    """Return the centre for a label that stands clear of ``place`` in this unit direction."""
    half = text_size(label, font) / 2 + 0.07 * (1 + 1j)
    reaches = (side / abs(part) for side, part in zip(_xy(half), _xy(direction), strict=True) if part)
    return place + direction * min(reaches)


class Box(NamedTuple):
    """A rectangle."""

    centre: complex
    size: complex

    def meets(self, other: "Box") -> bool:
        gap, reach = self.centre - other.centre, (self.size + other.size) / 2
        return abs(gap.real) < reach.real and abs(gap.imag) < reach.imag


def _xy(place: complex) -> tuple[float, float]:
    return place.real, place.imag


class Canvas:
    """Shapes and labels, which :meth:`picture` shows at their true size. A place is a complex number."""

    def __init__(self) -> None:
        self._picture = Picture()
        self._corners: list[complex] = []

    def _add(self, shape: Graphics, corners: Iterable[complex]) -> None:
        for primitive in shape:
            self._picture.add_primitive(primitive)
        self._corners += corners

    def line(
        self, points: Sequence[complex], color: str = INK, thickness: float = 1, **style: object
    ) -> None:
        self._add(line2d(list(map(_xy, points)), color=color, thickness=thickness, **style), points)

    def polygon(self, points: Sequence[complex], color: str, edge: str = INK, zorder: int = 4) -> None:
        shape = polygon2d(list(map(_xy, points)), color=color, edgecolor=edge, thickness=1, zorder=zorder)
        self._add(shape, points)

    def arrow(self, points: Sequence[complex], color: str = INK, thickness: float = 1) -> None:
        self.line(points, color, thickness)
        tip = points[-1]
        behind = next((point for point in reversed(points) if abs(point - tip) >= _ARROWHEAD), points[0])
        back = (behind - tip) / abs(behind - tip) * _ARROWHEAD
        self.polygon([tip, tip + back * (1 + 0.28j), tip + back * (1 - 0.28j)], color, color)

    def disc(self, centre: complex, radius: float, color: str = "white", edge: str = INK) -> None:
        shape = circle(_xy(centre), radius, fill=True, facecolor=color, edgecolor=edge, zorder=5, clip=False)
        self._add(shape, (centre - radius * (1 + 1j), centre + radius * (1 + 1j)))

    def dots(self, points: Sequence[complex], color: str = INK, size: int = 22, **style: object) -> None:
        self._add(point2d(list(map(_xy, points)), color=color, size=size, **({"zorder": 5} | style)), points)

    def label(
        self,
        label: str,
        place: complex,
        color: str = INK,
        font: float = FONT,
        align: str = "center",
        framed: bool = False,
    ) -> None:
        """Write ``label`` on a white ground, with its left end, centre or right end at ``place``."""
        size = text_size(label, font)
        centre = place + {"left": 1, "center": 0, "right": -1}[align] * size.real / 2
        ground = {"boxstyle": "square,pad=0.05", "fc": "white", "ec": "none"}
        if framed:
            ground |= {"boxstyle": "round,pad=0.25", "ec": color}
        style = {"fontsize": font, "horizontal_alignment": align, "bounding_box": ground, "zorder": 6}
        self._add(text(label, _xy(place), color=color, **style), (centre - size / 2, centre + size / 2))

    def bounds(self) -> tuple[complex, complex]:
        """Return the lower left and upper right corners of what is drawn so far."""
        xs, ys = zip(*map(_xy, self._corners), strict=True)
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    def caption(self, line: str) -> None:
        """Write a line, if there is one, below all that is drawn so far."""
        if line:
            self.label(line, self.bounds()[0] - 0.2j, font=SMALL_FONT, align="left")

    def picture(self, options: dict[str, object]) -> Graphics:
        low, high = self.bounds()
        low, high = low - 0.08 * (1 + 1j), high + 0.08 * (1 + 1j)
        self._picture.set_aspect_ratio(1)
        # Matplotlib keeps a margin of 0.15 inches on each side.
        size = [math.ceil(100 * (side + 0.3)) / 100 for side in _xy(high - low)]
        limits = {"xmin": low.real, "xmax": high.real, "ymin": low.imag, "ymax": high.imag}
        return with_options(self._picture, limits | {"axes": False, "axes_pad": 0, "figsize": size}, options)
