"""
Brute force for the constructions: spans, distances, and all codes with tiny parameters.

A word is a flat tuple: its coefficient of D^t in column j is at t*n + j. It has no trailing zero block.
"""

import heapq
import math
from collections import Counter, defaultdict
from itertools import combinations_with_replacement, product, zip_longest


def trimmed(word, n):
    word = tuple(word)
    while word and not any(word[-n:]):
        word = word[:-n]
    return word


def flat(row):
    """Flatten a list of coefficient lists."""
    return trimmed((c for block in zip_longest(*row, fillvalue=0) for c in block), len(row))


def degree(word, n):
    return len(word) // n - 1


def scaled(c, word, n, q):
    return trimmed((c * x % q for x in word), n)


def span(rows, n, q, top, scalars):
    """The sums of the shifts of degree at most ``top``, with coefficients below ``scalars``."""
    words = {(0,) * (n * (top + 1))}
    for row in rows:
        for shift in range(top - degree(row, n) + 1):
            moved = (0,) * (n * shift) + row + (0,) * (n * (top - shift) + n - len(row))
            multiples = {tuple(c * x % q for x in moved) for c in range(scalars)}
            words = {tuple((a + b) % q for a, b in zip(u, v, strict=True)) for u in words for v in multiples}
    return {trimmed(word, n) for word in words}


def order(word, p, q):
    return next(j for j in range(q) if not any(p**j * x % q for x in word))


def is_reduced_p_basis(rows, n, p, q):
    for i, row in enumerate(rows):
        if not row or scaled(p, row, n, q) not in span(rows[i + 1 :], n, q, degree(row, n), p):
            return False
    return len(span([row[-n:] for row in rows], n, q, 0, p)) == p ** len(rows)


def _edges(rows, n, p, q, state):
    """Yield (digits, next state, output block). A state holds each row's last inputs, newest first."""
    past = [0] * n
    for row, inputs in zip(rows, state, strict=True):
        for t, u in enumerate(inputs, 1):
            for j in range(n):
                past[j] += u * row[t * n + j]
    for digits in product(range(p), repeat=len(rows)):
        block = [
            (past[j] + sum(u * row[j] for u, row in zip(digits, rows, strict=True))) % q for j in range(n)
        ]
        yield digits, tuple(((u, *old))[: len(old)] for u, old in zip(digits, state, strict=True)), block


def free_distance(rows, n, p, q, weights=None):
    """Dijkstra's algorithm on the shift register of a p-basis."""
    weights = weights or [0] + [1] * (q - 1)
    zero = tuple((0,) * degree(row, n) for row in rows)
    heap = [(sum(weights[x] for x in v), s) for u, s, v in _edges(rows, n, p, q, zero) if any(u)]
    heapq.heapify(heap)
    seen = set()
    while True:
        weight, state = heapq.heappop(heap)
        if state == zero:
            return weight
        if state not in seen:
            seen.add(state)
            for _, after, block in _edges(rows, n, p, q, state):
                heapq.heappush(heap, (weight + sum(weights[x] for x in block), after))


def is_catastrophic(rows, n, p, q):
    """Whether the shift register has a loop of zero output off the zero state."""
    states = product(*(product(range(p), repeat=degree(row, n)) for row in rows))
    silent = {
        state: {after for _, after, block in _edges(rows, n, p, q, state) if not any(block)}
        for state in states
        if any(map(any, state))
    }
    while dead := [state for state, successors in silent.items() if not successors & silent.keys()]:
        for state in dead:
            del silent[state]
    return bool(silent)


def reduced_p_bases(n, k, delta, p, q, is_wanted):
    """Yield a reduced p-basis of every code whose words, as far as they are listed, are all wanted."""

    def extended(rows, degrees):
        if not degrees:
            yield rows
            return
        top = degrees[0]
        later = span(rows, n, q, top, p)
        leading = span([row[-n:] for row in rows], n, q, 0, p)
        seen = set()
        for row in product(range(q), repeat=n * (top + 1)):
            if row in seen or trimmed(row[-n:], n) in leading or scaled(p, row, n, q) not in later:
                continue
            new = span([row, *rows], n, q, top, p) - later
            seen |= new
            if all(map(is_wanted, new)):
                yield from extended([row, *rows], degrees[1:])

    for degrees in combinations_with_replacement(range(delta + 1), k):
        if sum(degrees) == delta:
            yield from extended([], degrees)


def mds_kinds(n, k, delta, p, r):
    """Return which of "catastrophic" and "noncatastrophic" MDS codes exist."""
    q, nu = p**r, delta // k
    bound = n * (nu + 1) - -(-(k * (nu + 1) - delta) // r) + 1
    kinds = set()
    for rows in reduced_p_bases(n, k, delta, p, q, lambda word: len(word) - word.count(0) >= bound):
        if free_distance(rows, n, p, q) >= bound:
            kinds.add("catastrophic" if is_catastrophic(rows, n, p, q) else "noncatastrophic")
            if "noncatastrophic" in kinds:
                break
    return kinds


def leading_terms(rows, n, p, q, weights, terms):
    """The first pairs (weight, paths) of a noncatastrophic p-basis, by following paths in order of weight."""
    zero = tuple((0,) * degree(row, n) for row in rows)
    edges, found = {}, []
    waiting = defaultdict(Counter)  # by weight, then by state
    for digits, after, block in _edges(rows, n, p, q, zero):
        if any(digits):
            waiting[sum(weights[x] for x in block)][after] += 1
    while waiting and len(found) < terms:
        weight = min(waiting)
        layer, closed = waiting[weight], 0
        while layer:
            state, count = layer.popitem()
            if state == zero:
                closed += count
                continue
            if state not in edges:
                edges[state] = [(s, sum(weights[x] for x in v)) for _, s, v in _edges(rows, n, p, q, state)]
            for after, step in edges[state]:
                waiting[weight + step][after] += count
        del waiting[weight]
        found += [(weight, closed)] * bool(closed)
    return found


def best_terms(n, k, delta, p, r, weights, terms):
    """Return the best first terms of a noncatastrophic code. The weights must be exact."""
    q, best = p**r, [(0, 0)]

    def merit(pairs):
        return [(weight, -paths) for weight, paths in pairs] + [(math.inf, 0)]

    def is_heavy(word):
        return sum(weights[x] for x in word) >= best[0][0]

    for rows in reduced_p_bases(n, k, delta, p, q, is_heavy):
        if not is_catastrophic(rows, n, p, q):
            best = max(best, leading_terms(rows, n, p, q, weights, terms), key=merit)
    return best


def best_distance(n, k, delta, p, r, weights):
    """Return the largest distance of a noncatastrophic code."""
    q, best = p**r, 0

    def is_heavier(word):
        return sum(weights[x] for x in word) > best

    for rows in reduced_p_bases(n, k, delta, p, q, is_heavier):
        distance = free_distance(rows, n, p, q, weights)
        if distance > best and not is_catastrophic(rows, n, p, q):
            best = distance
    return best
