"""Turns a string into a line of ink."""

import re
import unicodedata

import numpy as np

from ..canvas import Geometry
from .fonts import Font
from .icons import ICON_BY_EMOJI, ICON_NAMES, icon_ink
from .ink import Ink, blank_ink, level_ink
from .pixel_font import LARGE, SMALL, PixelFont

MAX_LINE_ROWS = 32

_ICON = re.compile(f":({'|'.join(ICON_NAMES)}):", re.IGNORECASE | re.ASCII)
# Variation selectors, skin tones, the keycap and the grapheme joiner.
_MODIFIER = re.compile(
    "[\ufe00-\ufe0f\U000e0100-\U000e01ef\U0001f3fb-\U0001f3ff\u20e3\u034f]"
)


def split(text: str) -> list[str]:
    """Return what shows: icons' names, and characters together with their marks."""
    text = "".join(
        " " if char.isspace() else char
        for char in _MODIFIER.sub("", text)
        if unicodedata.category(char) != "Cf"
    )
    symbols: list[str] = []
    for index, part in enumerate(_ICON.split(unicodedata.normalize("NFC", text))):
        if index % 2:
            symbols.append(part.lower())
            continue
        for char in part:
            if not (symbols and unicodedata.category(char).startswith("M")):
                symbols.append(ICON_BY_EMOJI.get(char, char))
            elif symbols[-1] not in ICON_NAMES:
                symbols[-1] += char
    return symbols


def typeset(text: str, font: Font, geometry: Geometry) -> Ink:
    """Return a line of text, no higher than the display but of any length."""
    symbols = split(text)
    rows = min(geometry.height, MAX_LINE_ROWS)
    usual = LARGE if rows >= LARGE.cap_height and font.name != "small" else SMALL
    line = set_line(symbols, font, usual, rows, color=geometry.is_color)
    if font.name == "auto" and usual is LARGE and line.shape[1] > geometry.width:
        # Small text that stands still is quicker to read than large text that moves.
        small = set_line(symbols, font, SMALL, rows, color=geometry.is_color)
        if small.shape[1] <= geometry.width:
            return small
    return line


def set_line(
    symbols: list[str], font: Font, built_in: PixelFont, rows: int, *, color: bool
) -> Ink:
    """Set symbols one column apart. `built_in` supplies what no file does."""
    icons = set(symbols).intersection(ICON_NAMES)
    letters = set(symbols) - icons
    glyphs, baseline = font.file.glyphs(letters, rows) if font.file else ({}, None)
    if baseline is not None:
        baseline = max(baseline, min(rows, built_in.cap_height))
    for letter in letters - glyphs.keys():
        glyphs[letter] = built_in.glyph(letter, rows, baseline)
    if font.file:
        glyphs[" "] = np.zeros((rows, max(rows // 4, 1)), np.uint8)
    inks = {letter: level_ink(levels) for letter, levels in glyphs.items()}
    inks |= {name: icon_ink(name, rows, color=color) for name in icons}
    gap = blank_ink(rows, 1)
    parts = [part for symbol in symbols for part in (gap, inks[symbol])]
    return np.hstack(parts or [gap])[:, 1:]
