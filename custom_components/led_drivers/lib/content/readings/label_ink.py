"""Draws a label, which is dimmer than the value that it names."""

from functools import lru_cache

import numpy as np

from ...base.ink import LEVEL, Ink, level_ink
from ...fonts.built_in import SMALL
from ...fonts.narrow import LETTER_ROWS, narrow_line
from ...icons.catalog import is_icon
from ..typeset import runs_backward, set_plain, split

MAX_LABEL_LENGTH = 12
# What stands with a number is dimmer, so that the eye finds the number first.
CAPTION_LEVEL = 0.65
_UNLIMITED = 1000


def shortenings(label: str) -> list[str]:
    """Return a label, and then ever fewer of its first letters."""
    symbols = [f":{each}:" if is_icon(each) else each for each in split(label)]
    cut = ("".join(symbols[:count]).strip() for count in range(len(symbols), 0, -1))
    return [*dict.fromkeys(filter(None, cut))]


@lru_cache(maxsize=256)
def label_ink(label: str, rows: int) -> Ink:
    """Return a label at full level, as high as small letters or else `rows`."""
    rows = min(rows, LETTER_ROWS)
    symbols = split(label)
    if runs_backward(label) or not all(map(str.isascii, symbols)) or ":" in label:
        return set_plain(label, SMALL, rows)
    # Its small letters cannot be taken for digits, even where all shades are lost.
    words = [
        narrow_line(word, rows, rows, _UNLIMITED, thin=False) for word in label.split()
    ]
    space = np.zeros((rows, 2), np.uint8)
    return level_ink(np.hstack([each for word in words for each in (space, word)][1:]))


def dimmed(ink: Ink) -> Ink:
    """Return ink whose part in the light's colour is as dim as a caption."""
    ink = ink.copy()
    ink[..., LEVEL] = ink[..., LEVEL] * CAPTION_LEVEL
    return ink
