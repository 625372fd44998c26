"""From the characters of word processors, PDF files and LaTeX to those of a keyboard."""

import re
import unicodedata

_KEYBOARD = (
    dict.fromkeys("−–—‐‑‒─", "-")
    | dict.fromkeys("·×⋅∙∗", "*")
    | dict.fromkeys("\u200b\u2060\u2062\ufeff$", "")
    | dict.fromkeys("⎛⎜⎝⎡⎢⎣", "[")
    | dict.fromkeys("⎞⎟⎠⎤⎥⎦", "]")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("\x85\u2028\u2029", "\n")
    | {"{": "(", "}": ")", "ˆ": "^", "│": "|", "┼": "+", "~": " "}
)
_ASCII = {ord(sign): plain for sign, plain in _KEYBOARD.items() if sign.isascii()}
_THIN_SPACE = "\u2009"
_COMMANDS = (
    dict.fromkeys([",", ";", ":", "!", " ", "\n"], _THIN_SPACE)
    | dict.fromkeys(["left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "[", "]", "(", ")"], "")
    | dict.fromkeys(["hline", "displaystyle", "mathbf", "mathrm", "mathit", "mathsf", "boldsymbol"], "")
    | dict.fromkeys(["frac", "dfrac", "tfrac"], r"\frac")
    | dict.fromkeys(["\\", "cr"], ";")
    | {"cdot": "*", "times": "*", "quad": "  ", "qquad": "  "}
)
_COMMAND = re.compile(r"\\(cdot(?![sp]\b)|[A-Za-z]+|.)", re.DOTALL)
_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def _plain_character(character: str) -> str:
    # Normalising would put a raised or lowered sign on the line, where it means something else.
    if unicodedata.decomposition(character).startswith(("<super>", "<sub>")):
        return character
    return "".join(_KEYBOARD.get(c, c) for c in unicodedata.normalize("NFKC", character))


def plain_text(text: str) -> str:
    """Return ``text`` with a keyboard's signs for all others, and without LaTeX's spacing and fonts."""
    if "\\" in text:
        text = _COMMAND.sub(lambda command: _COMMANDS.get(command[1], command[0]), text)
    if _THIN_SPACE in text:  # with the blanks around it, it would pass for a wide space between two entries
        text = " ".join(part.strip(" ") for part in text.split(_THIN_SPACE))
    if text.isascii():
        return text.translate(_ASCII)
    text = _SUPERSCRIPTS.sub(lambda raised: f"^({raised[0].translate(_LOWERED)})", text)
    # One character at a time, since normalising a run of accents takes quadratic time.
    return text.translate({ord(character): _plain_character(character) for character in set(text)})
