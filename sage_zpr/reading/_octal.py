"""Binary generators written in octal or another base, in the three conventions in use."""

from collections.abc import Iterable
from typing import NamedTuple

from sage_zpr._checks import as_integer, as_list, check_size, shown
from sage_zpr._sage import Integer
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._digits import read_entries
from sage_zpr.reading._foreign import native, whole_value
from sage_zpr.reading._names import as_name
from sage_zpr.reading._spelling import plain_text
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.rings._families import chain_ring
from sage_zpr.rings._moduli import prime_field
from sage_zpr.rings._packed import PackedMatrix, Space, interleaved

CONVENTIONS = ("matlab", "lsb", "left-justified")
_BASES = {2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal"}
_PREFIXES = {"0b": 2, "0o": 8, "0x": 16}


class _Numeral(NamedTuple):
    """The bits of one generator, with the zeros that were written at its start."""

    bits: str
    base: int
    has_prefix: bool


def _integer(entry: object, name: str, base: int | None) -> str:
    number = whole_value(entry)
    if number is None:
        raise TypeError(f"{name} must be a string of {_BASES[base or 8]} digits, got {shown(entry)}")
    if base != 10:
        raise TypeError(
            f"{name} must be a string of {_BASES[base or 8]} digits, got the integer {shown(entry)}, which "
            "is ambiguous: 171 may stand for the digits '171', or for the number one hundred and "
            "seventy-one. Write the digits in quotes for the first, and give base=10 for the second, as "
            "for 0o171"
        )
    if number < 0:
        raise ValueError(f"{name} must not be negative, got {shown(number)}")
    return format(number, "b")


def _numeral(entry: object, name: str, base: int | None) -> _Numeral:
    if not isinstance(entry, str):
        return _Numeral(_integer(entry, name, base), 10, False)
    digits = plain_text(entry).strip().lower()
    prefixed = _PREFIXES.get(digits[:2])
    if prefixed is not None:
        if base == 16 and prefixed == 2:
            raise AmbiguousInputError(
                f"{name} is ambiguous: {shown(entry)} may be binary or hexadecimal. Leave out base for the "
                "first, and put 0x before it for the second"
            )
        digits = digits[2:]
    own = prefixed or base or 8
    alphabet = "0123456789abcdef"[:own]
    if not digits or not set(digits) <= set(alphabet):
        hint = "; for another base give base=10 or base=16" * (
            base is None and prefixed is None and digits.isalnum()
        )
        raise ValueError(
            f"{name} must have only the {_BASES[own]} digits 0 to {alphabet[-1]}, got {shown(entry)}{hint}"
        )
    width = 0 if own == 10 else len(digits) * (own.bit_length() - 1)
    return _Numeral(Integer(digits, base=own).binary().zfill(width), own, prefixed is not None)


def _numerals(typed: object, argument: str, base: int | None) -> list[list[_Numeral]]:
    if whole_value(typed) is not None:
        typed = [typed]
    what = "a list of rows of strings of octal digits"
    rows = read_entries(typed, argument, what, lambda x, name: _numeral(native(x, argument), name, base))
    if not rows[0] or len(set(map(len, rows))) != 1:
        raise ValueError(f"{argument} must have nonempty rows of one length, got {shown(typed)}")
    return rows


def _with_feedback(rows: list[list[_Numeral]], feedback: object, base: int | None) -> list[list[_Numeral]]:
    """Return each row after its denominator."""
    if isinstance(feedback, bool):
        raise TypeError(f"feedback must be the denominators, written as the generators are, got {feedback}")
    lines = _numerals(feedback, "feedback", base)
    denominators = [x for line in lines for x in line]
    if len(denominators) != len(rows) or 1 not in (len(lines), len(lines[0])):
        raise ValueError(
            f"feedback must have {len(rows)} {'entry' if len(rows) == 1 else 'entries'}, one for each row "
            f"of generators, got {shown(feedback)}"
        )
    return [[q, *row] for q, row in zip(denominators, rows, strict=True)]


def _check_unstated_base(numerals: list[_Numeral], convention: str, generators: object) -> None:
    """Digits with no prefix and no ``base`` have been read as octal. Say so where that is in doubt."""
    lowest = "000" if convention == "left-justified" else "001"  # above it, binary differs from octal
    plain = [x.bits for x in numerals if not x.has_prefix and int(x.bits, 2) > int(lowest, 2)]
    prefixed = {x.base for x in numerals if x.has_prefix}
    if plain and prefixed - {8} and max(map(len, plain)) > 3:
        raise AmbiguousInputError(
            f"generators is ambiguous: in {shown(generators)}, the entries with no prefix may be octal, or "
            "in the base of the others. Give each entry its prefix, or give base"
        )
    if plain and not prefixed and not any("1" in bits[::3] + bits[1::3] for bits in plain):
        warn_ambiguous(
            f"generators is read as octal, but {shown(generators)} has only the digits 0 and 1. Give base=2 "
            "if it is binary, and base=8 if it is octal"
        )


def _constraint_lengths(lengths: object, count: int) -> list[int | None]:
    if lengths is None:
        return [None] * count
    if not isinstance(lengths, Iterable):
        lengths = [lengths]
    listed = as_list(lengths, "constraint_lengths", "a list of integers")
    if len(listed) != count:
        raise ValueError(f"constraint_lengths must have {count} entries, one for each row, got {len(listed)}")
    return [as_integer(length, f"constraint_lengths[{i}]", minimum=1) for i, length in enumerate(listed)]


def _coefficients(row: list[_Numeral], i: int, convention: str, length: int | None, count: int) -> list[str]:
    """Return the bits of each entry of row ``i``, one of ``count``, from `D^0` up."""
    if convention == "left-justified" and any(x.base == 10 for x in row):
        raise ValueError('base must be 2, 8 or 16 in the convention "left-justified", got 10')
    entries = [x.bits.rstrip("0") if convention == "left-justified" else x.bits.lstrip("0") for x in row]
    needed = max(map(len, entries))
    if length is not None and length < needed:
        raise ValueError(f"constraint_lengths[{i}] must be at least {needed} for row {i}, got {length}")
    check_size(needed * len(row) * count, "generators")
    if convention != "matlab":
        return [bits[::-1] for bits in entries] if convention == "lsb" else entries
    written = max((len(x.bits) for x in row if x.base == 2), default=0)
    if length is None and written > needed > 0:
        raise AmbiguousInputError(
            f"generators is ambiguous: every entry of row {i} starts with a 0, which may be padding, or the "
            f"coefficient of D^0. Give it the constraint length {needed} for the first, and {written} for "
            "the second, in constraint_lengths"
        )
    check_size((length or needed) * len(row) * count, "generators")
    return [bits.zfill(length or needed) for bits in entries]


def read_octal(
    generators: object,
    convention: object,
    constraint_lengths: object,
    base: int | None,
    feedback: object = None,
) -> PackedMatrix:
    """Return the user's generators as a matrix over `F_2[D]`. Any ``feedback`` comes first in its row."""
    convention = as_name(convention, "convention", CONVENTIONS)
    if base is not None and (base := as_integer(base, "base")) not in _BASES:
        raise ValueError(f"base must be 2, 8, 10 or 16, got {shown(base)}")
    rows = _numerals(generators, "generators", base)
    if feedback is not None:
        rows = _with_feedback(rows, feedback, base)
    coefficients = [
        [list(map(int, bits)) for bits in _coefficients(rows[i], i, convention, length, len(rows))]
        for i, length in enumerate(_constraint_lengths(constraint_lengths, len(rows)))
    ]
    for i, row in enumerate(coefficients if feedback is not None else ()):
        if row[0][:1] != [1]:
            raise ValueError(
                f"feedback must have the constant term 1 in each row, got {shown(feedback)}, in which that "
                f'of row {i} is 0 in the convention "{convention}"'
                + ": its leftmost bit must be that of the constraint length"
                * (convention == "matlab")
            )
    if base is None:
        _check_unstated_base([x for row in rows for x in row], convention, generators)
    return PackedMatrix(Space(chain_ring(prime_field(2)), len(rows[0]), "D"), map(interleaved, coefficients))


def warn_of_idle_cells(G: PackedMatrix, constraint_lengths: object) -> None:
    """Warn if the user's lengths are greater than those of the registers of ``G``."""
    own = [max(degree, 0) + 1 for degree in G.degrees()]
    if constraint_lengths is not None and (given := _constraint_lengths(constraint_lengths, G.k)) != own:
        warn_ambiguous(
            f"constraint_lengths = {given} ends a register with cells that have no tap. These are left "
            f"out, so the lengths are {own}: there are fewer states, and a zero tail may be shorter. "
            "The other frames are the same"
        )


def write_octal(G: PackedMatrix, convention: object) -> list[list[str]]:
    """Invert :func:`read_octal`, with each row's degree plus 1 as its constraint length."""
    convention = as_name(convention, "convention", CONVENTIONS)
    if G.ring.size != 2:
        raise ValueError(f"the code must be binary to be written in octal, got one over {G.ring}")
    rows = []
    for row in map(G.space.entries, G.rows):
        length = max(1, *map(len, row))
        digits = -(-length // 3) if convention == "left-justified" else 0
        bits = ["".join(map(str, entry)).ljust(3 * digits or length, "0") for entry in row]
        rows.append([format(int(b[::-1] if convention == "lsb" else b, 2), "o").zfill(digits) for b in bits])
    return rows
