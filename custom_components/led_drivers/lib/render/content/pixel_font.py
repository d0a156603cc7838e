"""The two built-in fonts, which make accented letters from a letter and its marks."""

from dataclasses import dataclass
from functools import lru_cache
import unicodedata

import numpy as np

from .ink import Bytes, placed
from .sheets import read_sheet, shortened, trimmed

_DOTLESS = {"i": "\N{LATIN SMALL LETTER DOTLESS I}", "j": "ȷ"}
_COMBINES_ABOVE = 230


@dataclass(frozen=True, slots=True)
class PixelFont:
    """A font drawn in a sheet, whose first row is the top of the capitals."""

    name: str
    cap_height: int

    def baseline(self, rows: int) -> int:
        """Return how many of a line's rows lie above the baseline."""
        spare = rows - self.cap_height
        # One spare row goes to descenders. More are shared with the accents.
        return min(rows, self.cap_height + ((spare + 1) // 2 if spare > 1 else 0))

    def glyph(self, cluster: str, rows: int, baseline: int | None = None) -> Bytes:
        """Return the levels of a character with its marks, `rows` high."""
        return _glyph(self, cluster, rows, baseline or self.baseline(rows))


SMALL = PixelFont("small", 5)
LARGE = PixelFont("large", 7)


@lru_cache(maxsize=1024)
def _glyph(font: PixelFont, cluster: str, rows: int, baseline: int) -> Bytes:
    sheet = read_sheet(font.name)
    parts = [
        _letter(font, letter, marks, rows, baseline)
        for letter, marks in _spell(cluster, sheet)
    ]
    return np.where(_side_by_side(parts), 255, 0).astype(np.uint8)


def _spell(cluster: str, sheet: dict[str, list[Bytes]]) -> list[tuple[str, str]]:
    """Break a cluster into the letters that a sheet has, each with its marks."""
    for whole in (cluster, cluster.upper()):
        if whole in sheet:
            return [(whole, "")]
    plain = unicodedata.normalize("NFKD", cluster)
    if "\N{FRACTION SLASH}" in plain:
        plain = f" {plain}"  # or one and a half would read as eleven halves
    letters: list[tuple[str, str]] = []
    for char in plain:
        if not unicodedata.category(char).startswith("M"):
            known = [form for form in (char, char.upper()) if form in sheet]
            if not known:
                return [("box", "")]
            letters.append((known[0], ""))
        elif letters and char in sheet:
            letters[-1] = (letters[-1][0], letters[-1][1] + char)
    return letters or [("box", "")]


def _letter(
    font: PixelFont, letter: str, marks: str, rows: int, baseline: int
) -> Bytes:
    """Draw a letter, which moves up or shrinks where it or its marks lack room."""
    sheet = read_sheet(font.name)
    above = [mark for mark in marks if unicodedata.combining(mark) == _COMBINES_ABOVE]
    below = [mark for mark in marks if mark not in above]
    drawings = sheet.get(_DOTLESS.get(letter, letter) if above else letter, [])
    top, body = trimmed(drawings[0])
    width = body.shape[1]
    bottom = baseline - font.cap_height + top + len(body)
    bottom = min(max(bottom, len(body)), rows - bool(below))
    headroom = 2 if above and bottom >= 5 else 0
    body = shortened(drawings, bottom - headroom)
    pieces = [(bottom - len(body), body)]
    if headroom:
        accent = _side_by_side([_mark(sheet[mark], width) for mark in above[:2]])
        pieces.append((max(bottom - len(body) - len(accent) - 1, 0), accent))
    if below:
        pieces.append((bottom, _mark(sheet[below[0]], width)))
    width = max(piece.shape[1] for _, piece in pieces)
    layers = [
        placed(piece, rows, width, row, (width - piece.shape[1]) // 2)
        for row, piece in pieces
    ]
    return np.asarray(np.max(layers, axis=0), np.uint8)


def _mark(drawings: list[Bytes], width: int) -> Bytes:
    """Pick the drawing of a mark that can be centred on a letter of this width."""
    return trimmed(min(drawings, key=lambda mark: (mark.shape[1] - width) % 2))[1]


def _side_by_side(parts: list[Bytes]) -> Bytes:
    rows = max(len(part) for part in parts)
    spaced = [placed(part, rows, part.shape[1] + 1, 0, 0) for part in parts]
    return np.hstack(spaced)[:, :-1]
