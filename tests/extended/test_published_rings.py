"""Published codes over extension fields and Galois rings."""

import json
from collections import Counter

from other_rings import matrix_of
from sage.all import GF

from sage_zpr import ZprBlockCode, ZprConvolutionalCode, zpr_rings


def is_mdp(code):
    """Over a field, by the definition: the column distance d_L meets its bound."""
    n, k, delta = code.length(), code.p_dimension(), code.p_degree()
    last = delta // k + delta // (n - k)
    return code.column_distances(last)[last] == (n - k) * (last + 1) + 1


FIGURES = {
    "free_distance": lambda code, _: code.free_distance(),
    "minimum_distance": lambda code, _: code.minimum_distance(),
    "column_distances": lambda code, known: code.column_distances(len(known) - 1),
    "mdp": lambda code, _: code.is_mdp() if code.is_mdp() == is_mdp(code) else None,
    "size": lambda code, _: code.cardinality(),
    "weight_distribution": lambda code, _: {str(w): count for w, count in code.weight_distribution().items()},
}


def ring_of(p, r, modulus):
    if r > 1:
        return zpr_rings.GaloisRing(p, r, len(modulus) - 1, modulus)
    return GF(p ** (len(modulus) - 1), "a", modulus=modulus) if len(modulus) > 2 else GF(p)


def test_every_figure(reference_data):
    checked = Counter()
    for entry in json.loads((reference_data / "other_rings.json").read_text()):
        ring = ring_of(**entry["ring"])
        code = (ZprBlockCode if entry["block"] else ZprConvolutionalCode)(matrix_of(ring, entry["rows"]))
        if len(entry["ring"]["modulus"]) > 2:
            assert ZprConvolutionalCode.from_digits(entry["rows"], ring) == ZprConvolutionalCode(code)
        for fact, known in (entry["facts"] | entry["computed"]).items():
            assert FIGURES[fact](code, known) == known, (entry["name"], fact)
            checked[fact] += 1
    assert checked.keys() == FIGURES.keys()
