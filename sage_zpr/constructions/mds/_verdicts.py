"""Which field codes to look for, in which order, and what to say when none is found."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from sage_zpr._sage import Integer
from sage_zpr.constructions.mds._existence import formula_prime, obstacle
from sage_zpr.constructions.mds._field import CONSTRUCTIONS, Found, Missed, field_encoder
from sage_zpr.constructions.mds._formulas import FORMULAS
from sage_zpr.constructions.mds._request import Request
from sage_zpr.constructions.mds._small_primes import searched_prime
from sage_zpr.constructions.mds._tasks import Settings
from sage_zpr.errors import CodeNotFoundError, NoSuchCodeError
from sage_zpr.rings._packed import Space

Degrees = tuple[int, ...]


@dataclass
class Attempt:
    """An attempt at the field code of an MDS code. ``misses`` keeps what each shape came to."""

    request: Request
    settings: Settings
    lift: str | None = None
    constructions: tuple[str, ...] = CONSTRUCTIONS
    catastrophic: bool = False
    misses: dict[Degrees, Missed] = field(default_factory=dict)

    def _direct_obstacle(self) -> str | None:
        """Return why the direct lift fails for every `p`, though the compact one may not."""
        request = self.request
        rows = len(request.direct_degrees)
        if rows == request.rank or rows < request.n:
            return None
        needs = f"the direct lift needs a field code with {rows} rows of length {request.n}"
        if rows > request.n or request.bound > 2:
            return f"{needs} and distance {request.bound}, which does not exist for any p"
        return None if self.catastrophic and self.lift else f"{needs}, which would be catastrophic"

    def _shapes(self) -> Iterator[Degrees]:
        if self.lift in (None, "direct") and not self._direct_obstacle():
            yield self.request.direct_degrees
        if self.lift != "direct":
            yield self.request.compact_degrees
            yield from self.request.stretched_degrees

    def find(self, words: Space | None = None) -> Found | None:
        """Return a field encoder, if one is found. Its names are those of ``words``, the code's space."""
        if obstacle(self.request):
            return None
        space = words.over(words.ring.residue_field()) if words else self.request.default_field_space()
        for degrees in self._shapes():
            if degrees not in self.misses:
                result = field_encoder(space, self.request, degrees, self.constructions, self.settings)
                if isinstance(result, Found):
                    return result
                self.misses[degrees] = result
        others = (miss.catastrophic for miss in self.misses.values() if miss.catastrophic)
        return next(others, None) if self.catastrophic else None

    def _deciding_misses(self) -> list[Missed]:
        """The socle of any MDS code holds a field code of one of these shapes; see the manual."""
        shapes = [self.request.compact_degrees, *self.request.stretched_degrees]
        return [self.misses.get(degrees, Missed("not tried")) for degrees in shapes]

    def proof(self) -> str | None:
        """After a failure, return why no MDS code exists, catastrophic or not, if that is proved."""
        request, misses = self.request, self._deciding_misses()
        if reason := obstacle(request):
            return reason
        if not all(miss.is_proof for miss in misses):
            return None
        reasons = "; ".join(miss.reason for miss in misses)
        if request.r == 1:
            return reasons
        shapes = " or ".join(str(list(d)) for d in (request.compact_degrees, *request.stretched_degrees))
        held = f"a code of distance {request.bound} with row degrees {shapes}"
        return f"its socle would hold {held}, but {reasons}"

    def excludes_noncatastrophic(self) -> bool:
        """After a failure, return whether it is proved that any MDS code is catastrophic."""
        return all(miss.is_proof or miss.is_exhausted for miss in self._deciding_misses())

    def _formula_prime(self) -> int | None:
        """Return the size of a field where a formula gives the code: this one, or else the least prime."""
        names = [name for name in self.constructions if name in FORMULAS]
        proved = tuple(name for name in names if FORMULAS[name].is_proved)
        shapes = [self.request.over_field(d) for d in self._shapes() if d[0] <= self.request.nu + 1]
        if any(FORMULAS[name].applies(shape) for name in proved for shape in shapes):
            return self.request.q
        prime = min(filter(None, (formula_prime(shape, proved or names) for shape in shapes)), default=None)
        if prime and not proved:
            other = replace(self, request=self.request.over_prime(prime), misses={})
            return prime if prime != self.request.q and other.find() else None
        return prime

    def _searched_prime(self, below: int, has_failed: bool) -> int | None:
        shapes = list(self._shapes()) if "search" in self.constructions else []
        return searched_prime(self.request, shapes, self.settings, self.catastrophic, below, has_failed)

    def _working_prime(self) -> tuple[int, bool]:
        """Return a small prime that works, and whether it does so with the lift or construction asked for."""
        if prime := self._formula_prime():
            return self._searched_prime(prime, has_failed=True) or prime, True
        unbound = replace(self, lift=None, constructions=CONSTRUCTIONS)
        prime = unbound._formula_prime()
        assert prime is not None  # what no formula gives at any prime, a theorem has excluded
        if prime == self.request.q:  # that a code exists here is worth more than a smaller prime
            return prime, False
        if "search" in self.constructions and any(len(d) < self.request.n for d in self._shapes()):
            searched = self._searched_prime(prime, has_failed=True)
            return searched or prime, searched is not None
        return unbound._searched_prime(prime, has_failed=False) or prime, False

    def _what_is_known(self, exists: bool) -> str:
        code = f"MDS {self.request} code over {self.request.ring.name}"
        reasons = [miss.reason for miss in self.misses.values()]
        if self.lift == "direct" and (direct := self._direct_obstacle()):
            reasons.append(direct)
        has_other = any(miss.catastrophic for miss in self.misses.values())
        if self.excludes_noncatastrophic():
            verdict = f"no noncatastrophic {code} exists"
        else:
            how = f" with lift={self.lift!r}" if self.lift else ""
            status = "though one exists" if exists else "so its existence is undecided"
            verdict = f"no {'noncatastrophic ' * has_other}{code} was found{how}, {status}"
        other = ". A catastrophic one exists: catastrophic=True returns it" * has_other
        return f"{verdict}: {'; '.join(reasons)}{other}"

    def error(self) -> Exception:
        """After a failure, return the error that says exactly what is known."""
        if proof := self.proof():
            return NoSuchCodeError(
                f"no MDS {self.request} code over {self.request.ring.name} exists: {proof}"
            )
        prime, as_asked = self._working_prime()
        advice = "The" if as_asked else f"With {'lift' if self.lift else 'construction'}=None, the"
        known = self._what_is_known(exists=prime == self.request.q)
        works = f"prime p = {prime} works"
        if self.request.ring.modulus:
            others = f"{works}, and zpr_codes.smallest_mds_field tries the prime powers too"
            works = "ring itself works" if prime == self.request.q else others
        return CodeNotFoundError(f"{known}. {advice} {works}", Integer(prime))
