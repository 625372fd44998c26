"""Union bounds: sums, over the distances of rival words, of the chance that a channel favours one."""

from collections.abc import Mapping
from typing import TypeAlias

from sage_zpr._sage import Integer, Real
from sage_zpr.decoding._channel import CoefficientChannel
from sage_zpr.decoding._protocols import DecodedEncoder

# For each distance, the factor of its pairwise error probability.
Terms: TypeAlias = dict[Real, float]


def scaled_terms(counts: Mapping[Real, Integer], factor: float) -> Terms:
    """Return the counts that are not zero, times ``factor``."""
    return {d: factor * float(min(int(count), 10**300)) for d, count in counts.items() if count}


def symbol_terms(encoder: DecodedEncoder, weight: str, terms: int) -> Terms:
    """Return the first terms of the bound on the rate of wrong message symbols, for a linear encoder."""
    return scaled_terms(encoder.input_spectrum(terms, weight), 1 / encoder._realization.k)


def union_bound(terms: Terms, channel: CoefficientChannel) -> float:
    """Return the sum, or 1 if that is less."""
    return min(1, sum(factor * channel._confusion(d) for d, factor in terms.items()))
