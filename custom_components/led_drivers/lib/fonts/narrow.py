"""The narrow font, which squeezes a short line into the room that there is."""

from collections.abc import Iterator
from functools import lru_cache
import re

import numpy as np

from ..base.ink import Bytes, placed
from ..base.sheets import read_sheet, shortened, trimmed
from .built_in import SMALL

DIGIT_ROWS = 7
LETTER_ROWS = 5

# Those that lose least by it come first.
_THINNED = "1732549608"
_LONGEST_SQUEEZED = 16
_LEADING_ZERO = re.compile(r"(?<!\d)0(?=[.,])")


def narrow_line(text: str, height: int, rows: int, room: int, *, thin: bool) -> Bytes:
    """Return levels `rows` high, with a baseline `height` rows from their top.

    They are squeezed until they fit `room` columns, or can be no further. Only
    if `thin` is set may that go as far as to make characters hard to read.
    """
    for line in _ever_tighter(text, height, rows, thin=thin):
        if line.shape[1] <= room or len(text) > _LONGEST_SQUEEZED:
            break
    return line


def _ever_tighter(text: str, height: int, rows: int, *, thin: bool) -> Iterator[Bytes]:
    sheet = read_sheet("narrow")
    glyphs = [_glyph(char, height, rows) for char in text]
    yield _joined(glyphs, rows)
    if len(text) > 1 and text in sheet and (text.isdigit() or rows > DIGIT_ROWS):
        whole = shortened(sheet[text], height if text.isdigit() else rows)
        yield placed(_levels(whole), rows, whole.shape[1], 0, 0)
        return
    if (first := len(text) - len(text.lstrip("-"))) == text.find("1"):
        glyphs[first] = _glyph("1", height, rows, thin=True)
        yield _joined(glyphs, rows)
    # A point beneath the baseline needs no gap before it.
    point = text.replace(",", ".").find(".") if rows > height else -1
    yield _joined(glyphs, rows, point)
    if zero := _LEADING_ZERO.search(text):
        del glyphs[zero.start()]
        # A point that leads would be overlooked down there.
        text, point = _LEADING_ZERO.sub("", text, 1), -1
        yield _joined(glyphs, rows)
    for thinned in _THINNED if thin else "":
        for index in (index for index, char in enumerate(text) if char == thinned):
            glyphs[index] = _glyph(thinned, height, rows, thin=True)
            yield _joined(glyphs, rows)
            yield _joined(glyphs, rows, point)


@lru_cache(maxsize=512)
def _glyph(char: str, height: int, rows: int, *, thin: bool = False) -> Bytes:
    if char == " ":
        return np.zeros((rows, 0), np.uint8)
    if char == ",":
        # Its tail goes beneath the baseline, if there is a row for that.
        return placed(
            np.full((2, 1), 255, np.uint8), rows, 1, min(height, rows - 1) - 1, 0
        )
    drawings = read_sheet("narrow").get(char)
    if drawings is None or (char.isdigit() and height <= LETTER_ROWS and not thin):
        glyph = SMALL.glyph(char, min(height, LETTER_ROWS))
        top = 0 if char == "°" else height - len(glyph)
        return placed(glyph, rows, glyph.shape[1], top, 0)
    drawing = drawings[-1 if thin else 0]
    top, _ = trimmed(drawing)
    body = _levels(shortened([drawing], height))
    if char in "-:":
        top = (height - len(body)) // 2
    else:
        top = max(min(height - len(drawing) + top, height - len(body)), 0)
    return placed(body, rows, body.shape[1], top, 0)


def _joined(glyphs: list[Bytes], rows: int, lowered: int = -1) -> Bytes:
    parts = [np.zeros((rows, 0), np.uint8)]
    for index, glyph in enumerate(glyphs):
        if index == lowered:
            # Of a comma, only the tail is left.
            parts.append(
                np.roll(glyph * (np.cumsum(glyph > 0, axis=0) == 1), 1, axis=0)
            )
        else:
            parts += [np.zeros((rows, min(index, 1)), np.uint8), glyph]
    return np.hstack(parts)


def _levels(codes: Bytes) -> Bytes:
    return np.where(codes, np.uint8(255), np.uint8(0))
