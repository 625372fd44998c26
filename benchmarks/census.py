"""A loop over small encoders. Prints its CPU seconds for each, and the answers. Any release can run it."""

import random

from common import timed

from sage_zpr import ZprConvolutionalCode

from sage.all import Zmod, matrix  # isort: skip

COUNT = 500
RING, SOURCE = Zmod(4)["D"], random.Random(0)


def census(encoders):
    codes = map(ZprConvolutionalCode, encoders)
    return [(code.free_distance(), code.is_catastrophic(), code.is_free()) for code in codes]


def random_encoders():
    entries = ([RING([SOURCE.randrange(4) for _ in range(2)]) for _ in range(9)] for _ in range(COUNT))
    return [matrix(RING, 3, 3, listed) for listed in entries]


batches = [random_encoders() for _ in range(3)]  # each is used once, so that no cache can help
runs = [timed(lambda encoders=encoders: census(encoders), repeats=1) for encoders in batches]
print(min(seconds for seconds, _ in runs) / COUNT)
print([answers for _, answers in runs])
