"""The number theory of a modulus."""

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._pari import require_pari
from sage_zpr._sage import GF, Integer, Ring, Zmod

MAX_MODULUS_BITS = 4096
_PROVED_PRIME_BITS = 512
_SMALL_PRIMES = 10**6
_MAX_FACTORED_BITS = 160


@held
def as_prime_power(modulus: int) -> tuple[int, int] | None:
    """Return `(p, r)`, if ``modulus`` is a power of a prime."""
    require_pari()
    p, r = Integer(modulus).perfect_power()
    # A proof takes minutes for the largest primes; no composite is known to pass the Baillie-PSW test.
    return (int(p), int(r)) if p.is_prime(proof=p.nbits() <= _PROVED_PRIME_BITS) else None


@held
def prime_powers(modulus: int) -> list[int]:
    """Return the powers of distinct primes whose product is ``modulus``, by rising prime."""
    require_pari()
    factors = []
    for base, exponent in Integer(modulus).factor(limit=_SMALL_PRIMES):
        root, power = base.perfect_power()
        if root.is_prime(proof=False):
            factors.append((root, power * exponent))
        elif root.nbits() <= _MAX_FACTORED_BITS:
            factors += [(p, e * power * exponent) for p, e in root.factor()]
        else:
            raise ValueError(
                f"the modulus, without its primes below {_SMALL_PRIMES}, must be a prime power or have at "
                f"most {_MAX_FACTORED_BITS} bits, got {shown(modulus)}"
            )
    return [int(p**e) for p, e in sorted(factors)]


@held
def integers_modulo(modulus: int) -> Ring:
    """Return ``Zmod(modulus)``, made while interrupts wait."""
    return Zmod(modulus)


@held
def prime_field(p: int) -> Ring:
    """Return ``GF(p)``, made while interrupts wait."""
    # With proof=False, Sage makes a field that is not the user's own GF(p).
    return GF(p) if p.bit_length() <= _PROVED_PRIME_BITS else GF(p, proof=False)
