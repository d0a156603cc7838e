"""Turns a string into a line of ink."""

import re
from typing import TYPE_CHECKING, NamedTuple
import unicodedata

import numpy as np

from ..base.geometry import Geometry
from ..base.ink import Bytes, Ink, blank_ink, centered, level_ink
from ..fonts.built_in import LARGE, SMALL, PixelFont
from ..fonts.font import AUTO_FONT, Font
from ..fonts.writing_systems import (
    from_left_to_right,
    in_words,
    is_right_to_left,
    is_shaped,
    joined,
    joins_left,
)
from ..icons.catalog import ICON_BY_EMOJI, ICON_NAMES, MATERIAL, icon_ink, is_icon

if TYPE_CHECKING:
    from ..fonts.font_file import FontFile

MAX_LINE_ROWS = 32
# Beside the built-in letters, a larger icon would only take their room.
_TALLEST_BESIDE_LETTERS = 16

_ICON = re.compile(
    rf":({'|'.join(ICON_NAMES)}|{MATERIAL}[\w-]+):", re.IGNORECASE | re.ASCII
)
# Variation selectors, skin tones, the keycap and the grapheme joiner.
_MODIFIER = re.compile(
    "[\ufe00-\ufe0f\U000e0100-\U000e01ef\U0001f3fb-\U0001f3ff\u20e3\u034f]"
)
_EMOJI = "[\u2190-\u2bff\U0001f000-\U0001faff]"
# The first of several that are joined into one stands for them all.
_JOINED_EMOJI = re.compile(f"({_EMOJI})(?:\u200d{_EMOJI})+")
_FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{2}")
_JOINERS = "\u200c\u200d"


class Line(NamedTuple):
    """Text as it is set, from left to right."""

    ink: Ink
    symbols: list[str]
    # The columns of each symbol, with the gap to its left.
    widths: list[int]


def split(text: str) -> list[str]:
    """Return what shows: icons' names, and characters together with their marks."""
    text = _FLAG.sub("🏳", _JOINED_EMOJI.sub(r"\1", _MODIFIER.sub("", text)))
    text = "".join(
        " " if char.isspace() else char
        for char in text
        if unicodedata.category(char) != "Cf" or char in _JOINERS
    )
    symbols: list[str] = []
    for index, part in enumerate(_ICON.split(unicodedata.normalize("NFC", text))):
        if index % 2:
            symbols.append(part.lower())
            continue
        for char in part:
            if char in _JOINERS:
                # They mean something only among letters that are shaped.
                if symbols and is_shaped(symbols[-1]):
                    symbols[-1] += char
            elif not (symbols and unicodedata.category(char).startswith("M")):
                symbols.append(ICON_BY_EMOJI.get(char, char))
            elif not is_icon(symbols[-1]):
                symbols[-1] += char
    return symbols


def can_show(text: str, font: Font) -> bool:
    """Tell whether text shows with no box, if a font file has it all. Blocks once."""
    letters = (symbol for symbol in split(text) if not is_icon(symbol))
    return font.file is not None or SMALL.has(letters)


def letters_in_no_font(text: str, font: Font, geometry: Geometry) -> list[str]:
    """Return the letters that show as boxes, each once and in their order. Blocks."""
    letters = [symbol for symbol in split(text) if not is_icon(symbol)]
    rows = min(geometry.height, MAX_LINE_ROWS)
    known = {" "}
    if font.file:
        letters, words = _shaped(letters, font.file, rows)
        known |= words.keys() | font.file.glyphs(set(letters), rows)[0].keys()
    built_in = _usual_font(font, rows)
    return [
        letter
        for letter in dict.fromkeys(letters)
        if letter not in known and not built_in.has([letter])
    ]


def runs_backward(text: str) -> bool:
    """Tell whether text is read from the right."""
    return is_right_to_left(_ICON.sub("", text))


def typeset(text: str, font: Font, geometry: Geometry) -> Ink:
    """Return a line of text, no higher than the display but of any length."""
    return line_of(text, font, geometry).ink


def line_of(text: str, font: Font, geometry: Geometry) -> Line:
    """Return what `typeset` does, together with the places of its symbols."""
    symbols = split(text)
    rows = min(geometry.height, MAX_LINE_ROWS)
    usual = _usual_font(font, rows)
    line = _set(symbols, font, usual, rows, color=geometry.is_color)
    if font.name == "auto" and usual is LARGE and line.ink.shape[1] > geometry.width:
        # Small text that stands still is quicker to read than large text that moves.
        small = _set(symbols, font, SMALL, rows, color=geometry.is_color)
        if small.ink.shape[1] <= geometry.width:
            return small
    return line


def set_line(
    symbols: list[str], font: Font, built_in: PixelFont, rows: int, *, color: bool
) -> Ink:
    """Set symbols one column apart. `built_in` supplies what no file does."""
    return _set(symbols, font, built_in, rows, color=color).ink


def set_plain(text: str, font: PixelFont, rows: int) -> Ink:
    """Return text in one built-in font, all in the light's colour."""
    return set_line(split(text), AUTO_FONT, font, rows, color=False)


def _usual_font(font: Font, rows: int) -> PixelFont:
    return LARGE if rows >= LARGE.cap_height and font.name != "small" else SMALL


def _set(
    symbols: list[str], font: Font, built_in: PixelFont, rows: int, *, color: bool
) -> Line:
    glyphs: dict[str, Bytes] = {}
    if font.file:
        symbols, glyphs = _shaped(symbols, font.file, rows)
    icons = set(filter(is_icon, symbols))
    letters = set(symbols) - icons - glyphs.keys()
    found, baseline = font.file.glyphs(letters, rows) if font.file else ({}, None)
    glyphs |= found
    if baseline is not None:
        baseline = max(baseline, min(rows, built_in.cap_height))
    for letter in letters - glyphs.keys():
        glyphs[letter] = built_in.glyph(letter, rows, baseline)
    if font.file:
        glyphs[" "] = np.zeros((rows, max(rows // 4, 1)), np.uint8)
    inks = {letter: level_ink(levels) for letter, levels in glyphs.items()}
    tallest = _TALLEST_BESIDE_LETTERS if letters and not font.file else rows
    for name in icons:
        icon = icon_ink(name, min(rows, tallest), color=color)
        inks[name] = centered(icon, rows, icon.shape[1])
    gap, parts = blank_ink(rows, 1), [blank_ink(rows, 0)]
    symbols, widths = from_left_to_right(symbols, icons), []
    for symbol in symbols:
        is_apart = len(parts) > 1 and not (symbol in found and joins_left(symbol))
        parts += [gap] * is_apart + [inks[symbol]]
        widths.append(is_apart + inks[symbol].shape[1])
    return Line(np.hstack(parts), symbols, widths)


def _shaped(
    symbols: list[str], file: FontFile, rows: int
) -> tuple[list[str], dict[str, Bytes]]:
    """Make one symbol of each word that the font can shape, and draw those."""
    groups = in_words(symbols)
    words = file.words(
        {"".join(group) for group in groups if is_shaped(group[0])}, rows
    )
    shaped = []
    for group in groups:
        if (word := "".join(group)) in words or not is_shaped(word):
            shaped.append(word)
        else:
            forms = joined(group)
            known, _ = file.glyphs(set(forms), rows)
            # A vowel sign that the font lacks is better left out than shown as a box.
            shaped += [
                form if form in known or form[0] < "\ufb50" else form[0]
                for form in forms
            ]
    return shaped, words
