"""Puncturing patterns."""

from typing import Any

from sage_zpr._checks import shown
from sage_zpr._types import Pattern
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._digits import run_of_digits, split_words
from sage_zpr.reading._entries import in_order, is_sequence
from sage_zpr.reading._foreign import Table, native
from sage_zpr.reading._matrix_text import parse_matrix

_WHAT = "a matrix, a list of rows or a flat list of zeros and ones"


def _digits(item: object) -> Any:
    """Return a string of one digit as a number, and a longer one as a row."""
    digits = run_of_digits(item) if isinstance(item, str) else None
    if digits is None:
        return item
    return int(digits) if len(digits) == 1 else list(map(int, digits))


def _from_text(text: str, n: int) -> list[Any]:
    items = parse_matrix(text, "pattern", split_words)
    groups = [item for item in items if isinstance(item, str)]
    if len(groups) < len(items):
        rows = ["".join(map(str, row)) for row in items]
        return rows if all(len(row) == 1 for row in rows) else list(map(list, rows))
    if len(groups) == n > 1 and len(set(map(len, groups))) == 1 and len(groups[0]) > 1:
        raise AmbiguousInputError(
            f"pattern is ambiguous: {shown(text)} may be a row for each output, or the symbols in the order "
            f"sent. Write {shown('; '.join(groups))} for the first, "
            f"and {shown(''.join(groups))} for the second"
        )
    return list("".join(groups))


def _bits(entries: list[Any], name: str) -> list[int]:
    bits = [_digits(native(entry, name)) for entry in entries]
    for t, bit in enumerate(bits):
        if is_sequence(bit) or bit not in (0, 1):
            raise ValueError(f"{name}[{t}] must be 0 or 1, got {shown(entries[t])}")
    return [int(bit == 1) for bit in bits]


def _rows(items: list[Any], n: int) -> list[list[int]]:
    if len(items) != n:
        raise ValueError(
            f"pattern must have {n} rows, one for each output, got {len(items)}; "
            "or it must be a flat list, in the order sent"
        )
    rows = [in_order(row, f"pattern[{j}]", "a list of zeros and ones") for j, row in enumerate(items)]
    if len(set(map(len, rows))) > 1:
        raise ValueError(f"pattern must have rows of one length, got lengths {shown(list(map(len, rows)))}")
    return [_bits(row, f"pattern[{j}]") for j, row in enumerate(rows)]


def as_pattern(pattern: object, n: int) -> Pattern:
    """Return the user's puncturing pattern with a row for each of ``n`` outputs."""
    pattern = _from_text(pattern, n) if isinstance(pattern, str) else native(pattern, "pattern")
    if isinstance(pattern, Table):  # MATLAB's flat patterns are columns
        items = pattern.line() or pattern.rows
    else:
        items = in_order(pattern, "pattern", _WHAT)
    items = [_digits(native(item, "pattern")) for item in items]
    if any(map(is_sequence, items)):
        rows = _rows(items, n)
    elif len(items) % n:
        raise ValueError(
            f"a flat pattern must come in whole blocks of n = {n} symbols, got {len(items)}; "
            "repeat it until it does"
        )
    else:
        flat = _bits(items, "pattern")
        rows = [flat[j::n] for j in range(n)]
    if not any(map(any, rows)):
        raise ValueError(f"pattern must keep at least one symbol, got {shown(rows)}")
    return tuple(map(tuple, rows))
