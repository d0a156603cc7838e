"""Characters on digits, and their shapes on seven segments and a point."""

from itertools import cycle
import re
import unicodedata

import numpy as np

from ..base.geometry import COLON_DOTS, STROKE_NAMES, Geometry
from ..base.ink import Ink, level_ink, placed
from ..icons.catalog import is_icon
from . import starburst
from .typeset import split

_UNKNOWN = "adg"
_POINT, _COLON = "p", ":"
# The shapes of a point and a colon that take a digit of their own.
_AS_DIGITS = {_POINT: "d", _COLON: starburst.COLON}
_MILLI = re.compile(r"(?<=\d)( ?m)(?=[A-Z])")
_LIKE_A_DIGIT = re.compile(r"[\d%GgIOQqSsZz]")
# Seconds are written as on a stopwatch, and giga as a power of ten. On one digit a
# percent sign would look like a 4, so it takes two.
_UNITS = {"s": '"', "G": "E9", "%": "°o"}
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
    "/": "beg", "?": "abeg", "!": "bp", "μ": "befg", "€": "adefg", "£": "def",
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


def typeset_digits(text: str, strokes: int = 7) -> Ink:
    """Return ink with a column for each digit and a row for each segment.

    A colon is set as a point. `typeset_for` keeps the two apart.
    """
    digits = [each.replace(_COLON, _POINT) for each in _digits(text, strokes)]
    return _ink(digits, STROKE_NAMES[strokes])


def typeset_for(text: str, geometry: Geometry) -> Ink:
    """Do as `typeset_digits`, with two more rows for colons if the display has any."""
    joined, names = _digits(text, geometry.strokes), geometry.stroke_names
    # A colon is left out if the text fits only so, as 12:34 does on four digits.
    for marks in _POINT + _COLON, _POINT:
        if len(digits := _apart(joined, marks, geometry)) <= geometry.height:
            break
    else:
        digits = _apart(joined, _POINT + _COLON, geometry, scrolls=True)
    if geometry.colons:
        return _ink(digits, names + _COLON * COLON_DOTS)
    return _ink([each.replace(_COLON, _POINT) for each in digits], names)


def as_frame(view: Ink, geometry: Geometry) -> Ink:
    """Return the digits in view as a frame. A colon with no LEDs there is a point."""
    frame = placed(view.swapaxes(0, 1), geometry.height, geometry.width, 0, 0)
    if geometry.colons:
        names = geometry.stroke_names
        for digit, strokes in enumerate(frame):
            if not geometry.colons >> digit & 1:
                if _POINT in names:
                    strokes[names.index(_POINT)] |= strokes[-1]
                strokes[len(names) :] = 0
    return frame


def _digits(text: str, strokes: int) -> list[str]:
    """Return the strokes of each digit. A point or a colon joins the digit before."""
    letters = "".join(symbol for symbol in split(text) if not is_icon(symbol))
    letters = unicodedata.normalize("NFKD", letters.strip())
    shapes = starburst.SHAPES.get(strokes, _SHAPES)
    unknown = starburst.UNKNOWN.get(strokes, _UNKNOWN)
    if strokes in starburst.SHAPES:
        letters = "".join(
            part
            if is_milli
            else part.upper().replace("\N{GREEK CAPITAL LETTER MU}", "μ")
            for part, is_milli in zip(_MILLI.split(letters), cycle((False, True)))
        )
    digits: list[str] = []
    for char in letters:
        if unicodedata.category(char).startswith("M"):
            continue
        # On digits that have no point, a point is a shape like any other.
        if char in shapes or char not in ".,:":
            digits.append(shapes.get(char, shapes.get(char.swapcase(), unknown)))
            continue
        if not digits or {_POINT, _COLON} & set(digits[-1]):
            digits.append("")
        digits[-1] += _COLON if char == _COLON else _POINT
    return digits


def _apart(
    digits: list[str], marks: str, geometry: Geometry, *, scrolls: bool = False
) -> list[str]:
    """Give a digit to each of some marks that has no LED, or 2.5 would read as 25."""
    pointless = geometry.pointless if _POINT in geometry.stroke_names else -1
    apart: list[str] = []
    # Text that stands still ends at the last digit, so places are counted from there.
    for digit in reversed(digits):
        places = -1 if scrolls else 1 << max(geometry.height - 1 - len(apart), 0)
        mark = digit[-1:]
        has_colon = mark == _COLON and not places & ~geometry.colons
        if mark and mark in marks and places & pointless and not has_colon:
            apart += [_AS_DIGITS[mark], digit[:-1]]
        else:
            apart.append(digit)
    return apart[::-1]


def _ink(digits: list[str], rows: str) -> Ink:
    lit = [[stroke in digit for digit in digits] for stroke in rows]
    return level_ink(np.array(lit, np.uint8) * np.uint8(255))
