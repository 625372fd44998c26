"""Encoders with feedback as plain machines, one symbol at a time, and sums over all their messages."""

import itertools
import math
from collections import Counter
from fractions import Fraction


class Machine:
    """A register for each row: a denominator that starts with 1, and numerators, all lists of one length."""

    def __init__(self, ring, denominators, numerators):
        self.ring, self.denominators, self.numerators = ring, denominators, numerators
        self.k, self.n = len(numerators), len(numerators[0])
        self.zero = tuple((0,) * (len(q) - 1) for q in denominators)
        self.memory = max(map(len, self.zero))

    def dot(self, taps, cells):
        total = 0
        for tap, cell in zip(taps, cells, strict=True):
            total = self.ring.sums[total][self.ring.products[tap][cell]]
        return total

    def emptying(self, state):
        return tuple(self.dot(q[1:], cells) for q, cells in zip(self.denominators, state, strict=True))

    def step(self, state, inputs):
        windows = [
            (self.ring.subtract(u, back), *cells)
            for u, back, cells in zip(inputs, self.emptying(state), state, strict=True)
        ]
        sums = [
            [self.dot(f, cells) for f in row] for row, cells in zip(self.numerators, windows, strict=True)
        ]
        outputs = tuple(self.dot([1] * self.k, column) for column in zip(*sums, strict=True))
        return tuple(cells[:-1] for cells in windows), outputs

    def run(self, state, message):
        word = []
        for start in range(0, len(message), self.k):
            state, outputs = self.step(state, message[start : start + self.k])
            word += outputs
        return state, word

    def states(self):
        registers = (itertools.product(range(self.ring.size), repeat=len(cells)) for cells in self.zero)
        return list(itertools.product(*registers))

    def frame(self, message, mode):
        """The frame, or None if there is not exactly one."""
        if mode == "tail-biting":
            runs = ((state, *self.run(state, message)) for state in self.states())
            words = [word for start, end, word in runs if start == end]
            return words[0] if len(words) == 1 else None
        state, word = self.run(self.zero, message)
        for _ in range(self.memory if mode == "zero-tail" else 0):
            state, outputs = self.step(state, self.emptying(state))
            word += outputs
        return word

    def inputs(self):
        return list(itertools.product(range(self.ring.size), repeat=self.k))

    def silent_states(self):
        """The states that send only zeros, for ever, while the inputs are zero."""
        zeros = [0] * self.k * (len(self.states()) + 1)
        return {state for state in self.states() if not any(self.run(state, zeros)[1])}

    def is_catastrophic(self):
        """Whether a branch with a nonzero input lies on a loop that sends only zeros."""
        quiet = {state: [] for state in self.states()}
        for state, inputs in itertools.product(quiet, self.inputs()):
            target, outputs = self.step(state, inputs)
            if not any(outputs):
                quiet[state].append((target, any(inputs)))
        for state, branches in quiet.items():
            reached = [target for target, is_nonzero in branches if is_nonzero]
            for source in reached:
                reached += {target for target, _ in quiet[source]} - set(reached)
            if state in reached:
                return True
        return False

    def paths(self, weights, longest, ends):
        """The first returns to ``ends`` of at most so many branches, by (weight, input weight, length)."""
        found, walks = Counter(), Counter({(self.zero, 0, 0): 1})
        steps = {(state, u): self.step(state, u) for state in self.states() for u in self.inputs()}
        for length in range(1, longest + 1):
            later = Counter()
            for ((state, w, i), count), inputs in itertools.product(walks.items(), self.inputs()):
                if length > 1 or any(inputs):
                    target, outputs = steps[state, inputs]
                    sums = w + sum(weights[x] for x in outputs), i + sum(map(bool, inputs))
                    if target in ends:
                        found[*sums, length] += count
                    else:
                        later[target, *sums] += count
            walks = later
        return found, min((w for _, w, _ in walks), default=math.inf)


def log_posteriors(frames, alphabet, costs, priors=None, max_log=False):
    """
    Minus the log probability of each value of each symbol, or None if no frame is possible.

    ``frames`` maps each message to its frame. The costs and ``priors``, which are costs too, are added
    exactly.
    """
    totals = {}
    for message, frame in frames.items():
        terms = [row[x] for row, x in zip(costs, frame, strict=True)]
        terms += [] if priors is None else [row[x] for row, x in zip(priors, message, strict=True)]
        if math.inf not in terms:
            totals[message] = sum(map(Fraction, terms))
    if not totals:
        return None

    def combined(some):
        """The least cost, and what the others take off it."""
        least = min(some)
        return least, 0 if max_log else math.log(sum(math.exp(-min(cost - least, 800)) for cost in some))

    rows = []
    for place in range(len(next(iter(frames)))):
        groups = [[cost for message, cost in totals.items() if message[place] == x] for x in range(alphabet)]
        best = min(totals.values())
        pairs = [combined(group) if group else None for group in groups]
        row = [math.inf if pair is None else float(pair[0] - best) - pair[1] for pair in pairs]
        total = math.log(sum(math.exp(-x) for x in row))
        rows.append([x + total for x in row])
    return rows
