"""Awkward encoders with feedback, each with its twin among the oracle's machines."""

import itertools
import random
from dataclasses import dataclass

from hypothesis import strategies as st
from oracle.chain_rings import RINGS, integers
from oracle.encoders import Machine
from other_rings import SAGE_RINGS, element, number
from sage.all import GF, Zmod

from sage_zpr import RingEncoder

TABLES = RINGS | {"F_2": integers(2), "F_3": integers(3), "Z_8": integers(2, 3)}
SAGE = SAGE_RINGS | {"F_2": GF(2), "F_3": GF(3), "Z_8": Zmod(8)}
SMALL = ["F_2", "F_3", "Z_4", "F_4", "F_2[u]/(u^2)"]
ALL = [*SMALL, "Z_8", "Z_9", "F_8'", "F_9", "GR(4,2)", "F_3[u]/(u^2)"]
MODES = ["zero-tail", "truncated", "tail-biting"]


@dataclass
class Case:
    name: str
    denominators: list
    numerators: list

    def text(self, coefficients):
        return " + ".join(f"({element(SAGE[self.name], c)})*D^{e}" for e, c in enumerate(coefficients))

    def encoder(self):
        rows = [
            [f"({self.text(f)})/({self.text(q)})" if any(q[1:]) else self.text(f) for f in row]
            for q, row in zip(self.denominators, self.numerators, strict=True)
        ]
        return RingEncoder(rows, SAGE[self.name]["D"])

    def typed_machine(self):
        """It has the same matrix as the encoder, but cancels nothing."""
        return Machine(TABLES[self.name], self.denominators, self.numerators)


def machine_of(encoder, name):
    """The machine with the registers that an encoder shows in its state space. They must not be coupled."""
    ring, denominators, numerators, start = TABLES[name], [], [], 0
    A, _, C, E = ([list(map(number, row)) for row in M] for M in encoder.state_space())
    for i, degree in enumerate(encoder.row_degrees()):
        q = [1, *(ring.negatives[A[start + age][start]] for age in range(degree))]
        later = zip(q[1:], C[start : start + degree], strict=True)
        taps = [
            E[i],
            *(
                [ring.sums[c][ring.products[a][e]] for c, e in zip(row, E[i], strict=True)]
                for a, row in later
            ),
        ]
        denominators.append(q)
        numerators.append(list(map(list, zip(*taps, strict=True))))
        start += degree
    return Machine(ring, denominators, numerators)


@st.composite
def cases(draw, name, branches=256):
    """Rows that may be without feedback, not reduced, not free, dependent, catastrophic or zero."""
    ring, source = TABLES[name], random.Random(draw(st.integers(0, 2**32)))
    cells = max(c for c in range(1, 8) if ring.size**c <= branches)
    k = source.randint(1, min(3, (cells + 1) // 2))
    n, cells, denominators, numerators = source.randint(max(k - 1, 1), k + 2), cells - k, [], []

    def random_list(size):
        return [source.randrange(ring.size) for _ in range(size)]

    for i in range(k):
        degree = source.randint(min(cells, 1) * (i == 0), min(cells, 4 if k == 1 else 2))
        kind = source.choice(
            ["plain"] * 3 + ["systematic"] * 3 + ["polynomial", "divisible", "copy", "short"]
        )
        q, row = [1, *random_list(degree)], [random_list(degree + 1) for _ in range(n)]
        if i and kind in ("systematic", "copy") and len(denominators[0]) <= cells + 1:
            q = denominators[0]
            row = numerators[0] if kind == "copy" else [random_list(len(q)) for _ in range(n)]
        if kind == "systematic" and i < n:
            row = [*(q if j == i else [0] * len(q) for j in range(min(k, n))), *row[k:]]
        elif kind == "polynomial":
            q = [1] + [0] * degree
        elif kind == "divisible":
            row = [[ring.products[ring.pi][x] for x in f] for f in row]
        elif kind == "short":
            row = [[*f[:-1], 0] for f in row]
        denominators.append(q)
        numerators.append(row)
        cells -= len(q) - 1
    return Case(name, denominators, numerators)


def all_frames(machine, blocks, mode):
    """Each message with its frame; None if some message has not exactly one."""
    messages = itertools.product(range(machine.ring.size), repeat=machine.k * blocks)
    frames = {message: machine.frame(message, mode) for message in messages}
    return None if None in frames.values() else frames


def blocks_within(machine, messages):
    return max(1, *(b for b in range(12) if machine.ring.size ** (machine.k * b) <= messages))
