"""Small chain rings as tables, and their modules by listing words. A word is flat, block after block."""

import itertools


class Ring:
    """Z_s[x]/(f), for a monic f with these lower coefficients. An element's number is its value at s."""

    def __init__(self, s, lower, pi, digit_bound, digit_places):
        self.size, self.pi = s ** len(lower), pi
        elements = [c[::-1] for c in itertools.product(range(s), repeat=len(lower))]
        number = {c: i for i, c in enumerate(elements)}

        def combined(a, b, factor):
            return tuple((x + factor * y) % s for x, y in zip(a, b, strict=True))

        def product(a, b):
            total = elements[0]
            for c in reversed(b):
                total = combined(combined((0, *total[:-1]), lower, -total[-1]), a, c)
            return total

        self.sums = [[number[combined(a, b, 1)] for b in elements] for a in elements]
        self.products = [[number[product(a, b)] for b in elements] for a in elements]
        self.digits = [number[c] for c in elements if max(c) < digit_bound and not any(c[digit_places:])]
        self.negatives = [row.index(0) for row in self.sums]
        self.r = next(r for r in itertools.count() if len(self.digits) ** r == self.size)

    def times(self, u, rows, n, size):
        """The first ``size`` symbols of uG."""
        word = [0] * size
        for place, c in enumerate(u):
            time, i = divmod(place, len(rows))
            for j, x in enumerate(rows[i][: max(size - time * n, 0)], time * n):
                word[j] = self.sums[word[j]][self.products[c][x]]
        return tuple(word)

    def span(self, rows, n, scalars=None):
        """The list, with repeats, of the combinations of constant rows."""
        choices = itertools.product(scalars or range(self.size), repeat=len(rows))
        return [self.times(u, rows, n, n) for u in choices]


RINGS = {
    "Z_4": Ring(4, [0], 2, 2, 1),
    "Z_9": Ring(9, [0], 3, 3, 1),
    "F_4": Ring(2, [1, 1], 0, 2, 2),
    "F_9": Ring(3, [1, 0], 0, 3, 2),
    "GR(4,2)": Ring(4, [1, 1], 2, 2, 2),
    "F_2[u]/(u^2)": Ring(2, [0, 0], 2, 2, 1),
    "F_2[u]/(u^3)": Ring(2, [0, 0, 0], 2, 2, 1),
}
