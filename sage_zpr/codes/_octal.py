"""Binary generators written in octal, in the three conventions in use."""

import numbers
import re
from collections.abc import Iterable
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF

from sage_zpr._checks import as_choice, as_integer, as_list, shown
from sage_zpr._types import Matrix
from sage_zpr.rings._matrices import check_size, coefficient_rows, matrix_from_coefficients
from sage_zpr.rings._moduli import coefficient_ring, polynomials_over

CONVENTIONS = ("matlab", "lsb", "left-justified")


def _bits(entry: Any, name: str) -> str:
    """Return three binary digits for each octal one."""
    if isinstance(entry, numbers.Integral):
        raise TypeError(
            f"{name} must be a string of octal digits, got the integer {shown(entry)}, which is ambiguous: "
            "171 may stand for the digits '171', or for the number one hundred and seventy-one, "
            "which is '253'; write the octal digits in quotes"
        )
    if not isinstance(entry, str):
        raise TypeError(f"{name} must be a string of octal digits, got {shown(entry)}")
    digits = entry.strip().removeprefix("0o")
    if not digits or not set(digits) <= set("01234567"):
        raise ValueError(f"{name} must have only the octal digits 0 to 7, got {shown(entry)}")
    return "".join(format(int(digit), "03b") for digit in digits)


def _split(text: str) -> list[list[str]]:
    """Read a matrix as MATLAB writes it, ``[23 35 0; 0 5 13]``, or as a paper does, ``(171, 133)``."""
    inner = text.strip()
    if inner[:1] + inner[-1:] in ("[]", "()"):
        inner = inner[1:-1]
    return [re.split(r"\s*,\s*|\s+", row.strip()) for row in re.split(r"[;\n]", inner) if row.strip()]


def _rows_of_bits(generators: Any) -> list[list[str]]:
    if isinstance(generators, str):
        generators = _split(generators)
    elif isinstance(generators, numbers.Integral):
        generators = [generators]
    rows = as_list(generators, "generators", "a list of rows of strings of octal digits")
    if all(isinstance(row, str) or not isinstance(row, Iterable) for row in rows):
        bits = [[_bits(entry, f"generators[{j}]") for j, entry in enumerate(rows)]]
    else:
        listed = [as_list(row, f"generators[{i}]", "a list of strings") for i, row in enumerate(rows)]
        bits = [
            [_bits(x, f"generators[{i}][{j}]") for j, x in enumerate(row)] for i, row in enumerate(listed)
        ]
    if not bits[0] or len(set(map(len, bits))) != 1:
        raise ValueError(f"generators must have nonempty rows of one length, got {shown(generators)}")
    return bits


def _constraint_lengths(lengths: Any, count: int) -> list[int | None]:
    if lengths is None:
        return [None] * count
    if not isinstance(lengths, Iterable):
        lengths = [lengths]
    listed = as_list(lengths, "constraint_lengths", "a list of integers")
    if len(listed) != count:
        raise ValueError(f"constraint_lengths must have {count} entries, one for each row, got {len(listed)}")
    return [as_integer(length, f"constraint_lengths[{i}]", minimum=1) for i, length in enumerate(listed)]


def read_octal(generators: Any, convention: Any, constraint_lengths: Any) -> Matrix:
    """Return the user's generators as a matrix over `F_2[D]`."""
    convention = as_choice(convention, "convention", CONVENTIONS)
    rows = _rows_of_bits(generators)
    coefficients = []
    for i, length in enumerate(_constraint_lengths(constraint_lengths, len(rows))):
        row = [bits.rstrip("0") if convention == "left-justified" else bits.lstrip("0") for bits in rows[i]]
        needed = max(map(len, row))
        if length is not None and length < needed:
            raise ValueError(f"constraint_lengths[{i}] must be at least {needed} for row {i}, got {length}")
        if convention == "matlab":
            check_size((length or needed) * len(row) * len(rows), "generators")
            row = [bits.zfill(length or needed) for bits in row]
        elif convention == "lsb":
            row = [bits[::-1] for bits in row]
        coefficients.append([list(map(int, bits)) for bits in row])
    return matrix_from_coefficients(polynomials_over(GF(2)), coefficients, len(rows[0]))


def write_octal(G: Matrix, convention: Any) -> list[list[str]]:
    """Invert :func:`read_octal`, with each row's degree plus 1 as its constraint length."""
    convention = as_choice(convention, "convention", CONVENTIONS)
    ring = coefficient_ring(G.base_ring())
    if ring.order() != 2:
        raise ValueError(f"the code must be binary to be written in octal, got one over {ring}")
    rows = []
    for row in coefficient_rows(G):
        length = max(1, *map(len, row))
        digits = -(-length // 3) if convention == "left-justified" else 0
        bits = ["".join(map(str, entry)).ljust(3 * digits or length, "0") for entry in row]
        rows.append([format(int(b[::-1] if convention == "lsb" else b, 2), "o").zfill(digits) for b in bits])
    return rows
