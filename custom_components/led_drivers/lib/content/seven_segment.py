"""Characters as seven segments and a point."""

import re
import unicodedata

import numpy as np

from ..base.ink import Ink, level_ink
from ..icons.catalog import is_icon
from .typeset import split

_ORDER = "abcdefg."
_UNKNOWN = "adg"
_POINTS = ".,:"
_LIKE_A_DIGIT = re.compile(r"[\dGgIOQqSsZz]")
# Seconds are written as on a stopwatch, and giga as a power of ten.
_UNITS = {"s": '"', "G": "E9"}
# A letter that is missing here takes the shape of its other case.
_SHAPES = {
    "0": "abcdef", "1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg",
    "5": "acdfg", "6": "acdefg", "7": "abc", "8": "abcdefg", "9": "abcdfg",
    "A": "abcefg", "b": "cdefg", "C": "adef", "c": "deg", "d": "bcdeg",
    "E": "adefg", "F": "aefg", "G": "acdef", "H": "bcefg", "h": "cefg",
    "I": "ef", "i": "e", "J": "bcde", "K": "acefg", "L": "def",
    "M": "aceg", "N": "abcef", "n": "ceg", "O": "abcdef", "o": "cdeg",
    "P": "abefg", "q": "abcfg", "r": "eg", "S": "acdfg", "t": "defg",
    "U": "bcdef", "u": "cde", "v": "cde", "W": "bdfg", "X": "bcefg",
    "y": "bcdfg", "Z": "abdeg",
    " ": "", "-": "g", "_": "d", "=": "dg", "°": "abfg", "%": "cfg",
    "'": "f", '"': "bf", "(": "adef", ")": "abcd", "[": "adef", "]": "abcd",
    "/": "beg", "?": "abeg", "!": "b.", "μ": "befg", "€": "adefg", "£": "def",
    "\N{MINUS SIGN}": "g", "\N{EN DASH}": "g", "\N{EM DASH}": "g",
    "\N{RIGHT SINGLE QUOTATION MARK}": "f", "“": "bf", "”": "bf",
}  # fmt: skip


def has_shapes(text: str) -> bool:
    """Tell whether digits can show every letter of some text."""
    return all(
        char in _SHAPES or char.swapcase() in _SHAPES or unicodedata.combining(char)
        for char in unicodedata.normalize("NFKD", text)
    )


def unit_on_digits(unit: str, *, is_needed: bool) -> str | None:
    """Return a unit as digits can show it, or None if it would be misread.

    Seven segments draw an S as a 5, so 45 s would read 455. A unit that the number
    is wrong without, such as the G of 2 GW, is always returned in some form.
    """
    if unit in _UNITS:
        return _UNITS[unit]
    letters = unicodedata.normalize("NFKD", unit)
    is_clear = has_shapes(unit) and not _LIKE_A_DIGIT.search(letters)
    return unit if is_clear or is_needed else None


def typeset_digits(text: str) -> Ink:
    """Return ink with a column for each digit and a row for each segment."""
    letters = "".join(symbol for symbol in split(text) if not is_icon(symbol))
    digits: list[str] = []
    for char in unicodedata.normalize("NFKD", letters.strip()):
        if unicodedata.category(char).startswith("M"):
            continue
        if char not in _POINTS:
            digits.append(_SHAPES.get(char, _SHAPES.get(char.swapcase(), _UNKNOWN)))
        elif digits and "." not in digits[-1]:
            digits[-1] += "."
        else:
            digits.append(".")
    lit = [[segment in digit for digit in digits] for segment in _ORDER]
    return level_ink(np.array(lit, np.uint8) * np.uint8(255))
