"""The algebra and the systems ask a ring only what ``ChainRing`` offers: here it is one of the oracle's."""

import itertools
import random

import numpy
import pytest
from oracle.chain_rings import RINGS, Ring

from sage_zpr._kernel.elimination import Arithmetic
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Coordinates
from sage_zpr.algebra.standard_forms import StandardForm
from sage_zpr.distance.gray import gray_images, gray_preimages
from sage_zpr.distance.weights import as_weight
from sage_zpr.rings._chain_ring import AlgebraBudget, ChainRing
from sage_zpr.rings._packed import PackedMatrix, Space, padded, trimmed
from sage_zpr.systems._block_trellis import MinimalTrellis
from sage_zpr.systems._realization import Realization
from sage_zpr.systems._trellis import TrellisSection

PRIME_FIELDS = {p: Ring(p, [0], 0, p, 1) for p in (2, 3)}


def looked_up(table, *indices):
    found = numpy.array(table)[indices]
    return found if found.ndim else int(found)


class Tabulated(ChainRing):
    """A family of rings with no Sage behind it."""

    def __init__(self, tables):
        super().__init__(None, tables.size, None, id(tables))
        self.tables, self.q, self.r = tables, len(tables.digits), tables.r
        self.arithmetic = Arithmetic.of_tables(
            tables.sums, tables.products, tables.pi, tables.digits, AlgebraBudget()
        )
        choices = itertools.product(range(self.q), repeat=self.r)
        self.residues = [residues for _, residues in sorted((self.from_residues(c), c) for c in choices)]

    latex = numbers = elements = matrix_numbers = polynomials = are_digits = modulo_power = None

    def from_residues(self, residues):
        return self.tables.times(
            list(map(self.lift, residues)), [[self.power(i)] for i in range(self.r)], 1, 1
        )[0]

    def add(self, a, b):
        return looked_up(self.tables.sums, a, b)

    def subtract(self, a, b):
        return self.add(a, looked_up(self.tables.negatives, b))

    def images(self, numbers, source):
        return [self.lift(source.residues[x][0]) if source != self else x for x in numbers]

    def power(self, i):
        return self.tables.products[self.power(i - 1)][self.tables.pi] if i else 1

    def residue_field(self):
        return self if self.r == 1 else Tabulated(PRIME_FIELDS.get(self.q, RINGS["F_4"]))

    def lift(self, residues):
        return looked_up(self.tables.digits, residues)

    def quotient(self, x, i):
        return self.from_residues(self.residues[x][i:])

    def digit_residues(self, symbols, i):
        return looked_up(self.residues, symbols, i)

    def inverse(self, unit):
        return self.tables.products[unit].index(1)


@pytest.fixture(params=RINGS)
def ring(request):
    return Tabulated(RINGS[request.param])


def matrices(ring, k, n, blocks=1, count=8):
    source = random.Random(ring.size)
    for _ in range(count):
        factors = [source.choice([1, 1, ring.power(1)]) for _ in range(k)]
        rows = (
            [ring.tables.products[f][source.randrange(ring.size)] for _ in range(n * blocks)] for f in factors
        )
        yield PackedMatrix(Space(ring, n, "D" if blocks > 1 else None), map(trimmed, rows))


def words(G):
    return set(G.ring.tables.span(G.rows, G.n))


def test_the_structure_of_block_codes(ring):
    tables, space = ring.tables, list(itertools.product(range(ring.size), repeat=2))
    for G in matrices(ring, 2, 2):
        module, code = RowModule(G), words(G)
        columns = list(zip(*(padded(row, 2) for row in G.rows), strict=True))
        assert words(module.dual.groebner_basis) == {
            w for w in space if not any(tables.times(w, columns, 2, 2))
        }
        torsion = []
        for i in range(ring.r):
            divided = (w for w in space if tables.times([ring.power(i)], [w], 2, 2) in code)
            torsion.append({tuple(ring.residues[x][0] for x in w) for w in divided})
            assert words(module.torsion(i).basis) == torsion[i]
        assert module.is_free() == (torsion[0] == torsion[-1])
        form = StandardForm(G)
        permuted = sorted(tuple(w[j] for j in form.columns) for w in code)
        assert sorted(tables.span(form.p_standard().rows, 2, tables.digits)) == permuted
        trellis = MinimalTrellis(module)
        paths = {(a, b) for _, s, a in trellis.branches(0) for t, _, b in trellis.branches(1) if s == t}
        assert paths == code


def test_messages_and_common_factors(ring):
    source = random.Random(0)
    for G in matrices(ring, 2, 3, blocks=2):
        basis = RowModule(G).basis
        u = trimmed([source.choice(ring.tables.digits) for _ in range(3 * basis.k)])
        assert Coordinates(basis).of(trimmed(ring.tables.times(u, basis.rows, 3, 15))) == u
    row = [1, ring.size - 1, 0, 1]  # (1, c + D) is basic
    for factor, is_catastrophic in (([1, 1], True), ([0, 1], False), ([1, ring.power(1)], False)):
        module = RowModule(
            PackedMatrix(Space(ring, 2, "D"), [trimmed(ring.tables.times(factor, [row], 2, 6))])
        )
        assert module.is_catastrophic() == is_catastrophic and tuple(row) in module.saturation


@pytest.mark.parametrize("whole_ring", [False, True])
def test_the_trellis_and_the_frames_of_a_realization(ring, whole_ring):
    alphabet, source = range(ring.size) if whole_ring else ring.tables.digits, random.Random(0)
    for G in matrices(ring, 1, 2, blocks=3, count=3):
        system = Realization(G, len(alphabet))
        steps = {(b.source, b.inputs): b for b in TrellisSection(system, ring).branches()}
        u, state, sent = [source.choice(alphabet) for _ in range(6)], 0, []
        for x in u:
            _, state, _, outputs = steps[state, (x,)]
            sent += outputs
        assert tuple(sent) == ring.tables.times(u, G.rows, 2, 12)
        assert system.encode(numpy.array(u)[:, None], "truncated").ravel().tolist() == sent
        twice = ring.tables.times(u + u, G.rows, 2, 24)
        assert tuple(system.encode(numpy.array(u)[:, None], "tail-biting").ravel()) == twice[12:]


def test_the_gray_map_is_an_isometry(ring):
    symbols, weight = numpy.arange(ring.size), as_weight("homogeneous", ring)
    images = gray_images(symbols, ring)
    assert gray_preimages(images, ring).tolist() == symbols.tolist()
    for x, y in itertools.product(range(ring.size), repeat=2):
        assert (images[x] != images[y]).sum() == weight.of(ring.subtract(x, y))
