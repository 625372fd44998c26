"""Awkward generators for property tests: not free, not reduced, dependent, catastrophic, zero."""

import random
from dataclasses import dataclass

from hypothesis import strategies as st
from oracle import modules
from sage.all import Zmod, matrix

from sage_zpr import ZprBlockCode, ZprConvolutionalCode

SMALL_RINGS = [(2, 2), (2, 3), (3, 2), (2, 1), (3, 1), (5, 2), (2, 4)]


def words_of(G):
    """The rows of a Sage matrix, in the oracle's form."""
    return [word_of(row) for row in G.rows()]


def word_of(v):
    return [[int(c) for c in entry.list()] if hasattr(entry, "list") else [int(entry)] for entry in v]


@dataclass
class Generators:
    p: int
    r: int
    n: int
    words: list

    @property
    def q(self):
        return self.p**self.r

    @property
    def constants(self):
        return [modules.flat(word, 1) for word in self.words]

    def matrix(self):
        ring = Zmod(self.q)["D"]
        return matrix(ring, len(self.words), self.n, [ring(entry) for word in self.words for entry in word])

    def constant_matrix(self):
        return matrix(Zmod(self.q), len(self.words), self.n, sum(self.constants, []))

    def code(self):
        return ZprConvolutionalCode(self.matrix())

    def block_code(self):
        return ZprBlockCode(self.constant_matrix())

    def oracle(self, blocks=6, words=None):
        return modules.Module(self.words if words is None else words, self.p, self.r, self.n, blocks)


@st.composite
def generators(draw, rings=SMALL_RINGS, lengths=(1, 3), rows=3, degree=2, like=None):
    p, r = (like.p, like.r) if like else draw(st.sampled_from(rings))
    n, q = like.n if like else draw(st.integers(*lengths)), p**r
    source = random.Random(draw(st.integers(0, 2**32)))
    words = []
    for _ in range(source.randint(1, rows)):
        kind = source.choice(["plain"] * 3 + ["divisible", "top divisible", "factor", "dependent", "sparse"])
        top = source.randint(0, degree)
        word = [[source.randrange(q) for _ in range(top + 1)] for _ in range(n)]
        if kind == "divisible":
            power = p ** source.randint(1, r)
            word = [[c * power for c in entry] for entry in word]
        elif kind == "top divisible":
            word = [[*entry[:-1], entry[-1] * p] for entry in word]
        elif kind == "factor" and top:
            root = source.randrange(q)
            word = [[root * a + b for a, b in zip([*e[1:], 0], [0, *e[1:]], strict=True)] for e in word]
        elif kind == "dependent" and words:
            a, b, c = source.choice(words), source.choice(words), source.randrange(q)
            pairs = zip(modules.flat(a, degree + 1), modules.flat(b, degree + 1), strict=True)
            word = modules.unflat([x + c * y for x, y in pairs], n)
        elif kind == "sparse":
            word = [[c * (source.random() < 0.3) for c in entry] for entry in word]
        words.append([[c % q for c in entry] for entry in word])
    return Generators(p, r, n, words)


@st.composite
def pairs_of_generators(draw, **options):
    first = draw(generators(**options))
    return first, draw(generators(like=first, **options))


def block_generators(rings=SMALL_RINGS[:5], lengths=(1, 4), rows=3):
    return generators(rings, lengths, rows, degree=0)


def as_set(code):
    return {tuple(map(int, word)) for word in code}
