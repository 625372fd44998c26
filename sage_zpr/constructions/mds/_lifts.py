"""The lifts of a reduced encoder over the residue field to a reduced `p`-encoder over a chain ring."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from sage_zpr._checks import as_choice, as_integer, as_list, shown
from sage_zpr._types import Row
from sage_zpr.algebra._products import folded, leading_coefficients, scaled, times
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra.parameters import optimal_parameters
from sage_zpr.constructions.mds._hensel import hensel_generators
from sage_zpr.constructions.mds._request import Request
from sage_zpr.rings._packed import PackedMatrix, Space, padded

_COMPACT = ("compact", "saturated", "two-sided")  # they differ only in how a row is raised


@dataclass(frozen=True)
class Block:
    """One block of a lifted encoder: `p^i` times some rows, perhaps raised in degree, for each power."""

    rows: range
    powers: range
    is_raised: bool = False


def as_parameters(parameters: object, request: Request) -> tuple[int, ...] | None:
    """Check that the user's ``parameters`` are `r`-optimal parameters of `ell`."""
    if parameters is None:
        return None
    r, ell = request.r, request.ell
    entries = as_list(parameters, "parameters", f"a tuple of r = {r} integers")
    checked = tuple(as_integer(x, f"parameters[{i}]", minimum=0) for i, x in enumerate(entries))
    dimension = sum((r - i) * x for i, x in enumerate(checked))
    if (len(checked), dimension, sum(checked)) != (r, ell, request.low_rows):
        raise ValueError(
            f"parameters must be {r}-optimal parameters of l = k*(floor(delta/k) + 1) - delta = {ell}, "
            f"such as {shown(default_parameters(request))}, got {shown(checked)}"
        )
    return checked


def default_parameters(request: Request) -> tuple[int, ...]:
    """Return the optimal parameters of `ell` that the paper's proof uses."""
    return tuple(map(int, optimal_parameters(request.ell, request.r)))


def as_lift(lift: str | None, request: Request) -> str | None:
    """Check the user's ``lift``."""
    lift = as_choice(lift, "lift", (None, "direct", "compact", "hensel", "saturated", "two-sided"))
    if lift == "hensel" and (request.k % request.r or request.delta % request.r):
        raise ValueError(
            f"lift 'hensel' gives free codes, so r = {request.r} must divide k and delta, "
            f"got k = {request.k} and delta = {request.delta}"
        )
    return lift


def _low_blocks(first_row: int, parameters: Sequence[int]) -> list[Block]:
    starts = list(accumulate(parameters, initial=first_row))
    r = len(parameters)
    return [Block(range(starts[i], starts[i + 1]), range(i, r)) for i in range(r) if parameters[i]]


def _direct_blocks(request: Request, parameters: Sequence[int]) -> list[Block]:
    """Lay out the paper's lift, in the paper's order."""
    r = request.r
    a, b = divmod(request.k - request.ell, r)
    high = [Block(range(a), range(r)), Block(range(a, a + 1), range(r - b, r))]
    return [block for block in high if block.rows and block.powers] + _low_blocks(a + (b > 0), parameters)


def _compact_blocks(request: Request, parameters: Sequence[int], degrees: Sequence[int]) -> list[Block]:
    """Lay out the compact lift of a field encoder with these row degrees."""
    r, high_rows = request.r, request.rank - request.low_rows
    blocks, stretch = [], 0
    if high_rows:
        copies = request.k - r * (request.rank - 1)
        stretch = copies * (degrees[0] - request.nu - 1)
        partial = int(copies < r)
        blocks = [Block(range(partial), range(r - copies, r)), Block(range(partial, high_rows), range(r))]
    # The multiples of the rows of degree nu that the parameters leave out, from the highest power down.
    low = _low_blocks(high_rows, parameters)
    spare = [(row, i) for block in low for row in block.rows for i in reversed(range(block.powers.start))]
    spare = spare[: request.k - request.ell]
    for is_raised, taken in ((True, spare[stretch:]), (False, spare[:stretch])):
        for row in sorted({row for row, _ in taken}):
            powers = [i for other, i in taken if other == row]
            blocks.append(Block(range(row, row + 1), range(min(powers), max(powers) + 1), is_raised))
    return [block for block in blocks + low if block.rows]


def kind_of_lift(request: Request, degrees: tuple[int, ...], lift: str | None) -> str:
    """Return the lift that takes a field encoder with these row degrees."""
    shapes = {
        "direct": [request.direct_degrees],
        "compact": [request.compact_degrees, *request.stretched_degrees],
    }
    if lift:
        shapes = {lift: shapes["compact" if lift in _COMPACT else "direct"]}
    for name, allowed in shapes.items():
        if degrees in allowed:
            return name
    needs = ", or ".join(
        f"{' or '.join(shown(list(shape)) for shape in allowed)} for the {name} lift"
        for name, allowed in shapes.items()
    )
    raise ValueError(
        f"for k = {request.k} and delta = {request.delta} with r = {request.r}, field_code must have the "
        f"row degrees {needs}, got {shown(list(degrees))}"
    )


class Lift:
    """The lift of a reduced ``field_encoder`` with falling row degrees."""

    def __init__(
        self,
        field_encoder: PackedMatrix,
        space: Space,
        request: Request,
        lift: str | None,
        parameters: tuple[int, ...] | None,
    ) -> None:
        degrees = tuple(field_encoder.degrees())
        self.request, self.field_encoder = request, field_encoder
        self.name = kind_of_lift(request, degrees, lift)
        self.title = f"{'Hensel' if self.name == 'hensel' else self.name} lift"
        self.parameters = parameters or default_parameters(request)
        if self.name == "hensel":
            self.generators = hensel_generators(field_encoder, space)
        else:
            self.generators = field_encoder.over(space.ring).with_variable(space.variable)
        if self.name in _COMPACT:
            self.blocks = _compact_blocks(request, self.parameters, degrees)
        else:
            self.blocks = _direct_blocks(request, self.parameters)
        # For each row that is raised, the power of p that undoes it.
        self.raised_rows = {block.rows[0]: block.powers.stop for block in self.blocks if block.is_raised}
        self.adds_terms = bool(self.raised_rows) and self.name != "compact"  # which only delays a row
        self.raised = self._raised()

    def _spare_columns(self) -> list[int]:
        """Return a column for each raised row, whose unit vectors are outside the span that matters."""
        G, count = self.field_encoder, len(self.raised_rows)
        if count > G.n - G.k:
            raise ValueError(
                f"lift {self.name!r} raises the degree of {count} of the field code's rows, and so "
                f"needs n of at least {G.k + count}, got {G.n}"
                + "; the default parameters raise one"
                * (count > 1)
            )
        if self.name == "saturated":
            span = RowModule(leading_coefficients(G))
        else:  # the rows at D = 1
            span = RowModule(G.with_rows(folded(row, G.ring, G.n) for row in G.rows))
        taken = {len(row) - 1 for row in span.basis.rows}
        return [j for j in reversed(range(G.n)) if j not in taken][:count]

    def _raised(self) -> PackedMatrix:
        """Return the generators, with one degree more for each raised row."""
        G, ring, rows = self.generators, self.generators.ring, list(self.generators.rows)
        columns = self._spare_columns() if self.adds_terms else []
        for place, (i, power) in enumerate(self.raised_rows.items()):
            delayed = (0,) * G.n + G.rows[i]
            if self.name == "compact":
                rows[i] = delayed
                continue
            term = (0,) * columns[place] + (ring.power(ring.r - power),)
            if self.name == "saturated":
                rows[i] = padded(G.rows[i], (self.request.nu + 1) * G.n) + term
            else:
                rows[i] = times((1, ring.subtract(0, 1), 1), G.with_rows((delayed, G.rows[i], term)))
        return G.with_rows(rows)

    def encoder(self, count: int | None = None) -> PackedMatrix:
        """Return the `p`-encoder, or its first ``count`` blocks, with a line between each two blocks."""
        G, rows, ends = self.generators, list[Row](), []
        for block in self.blocks[:count]:
            taken = G.with_rows((self.raised if block.is_raised else G).rows[i] for i in block.rows)
            rows += (row for power in block.powers for row in scaled(taken, power).rows)
            ends.append(len(rows))
        return PackedMatrix(G.space, rows, (ends[:-1], []))
