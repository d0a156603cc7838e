"""Text, with icons in it."""

from dataclasses import dataclass, replace
from decimal import Decimal
import math
import re
from typing import override
import unicodedata

from ..base.geometry import Geometry
from ..base.painter import Content, Painter
from ..errors import InputError
from ..fonts.built_in import LARGE, SMALL
from ..fonts.font import AUTO_FONT, Font
from ..parse.inputs import to_number
from .coloring import PLAIN, Coloring
from .lines import Lines
from .scroller import DEFAULT_SCROLL_SPEED, Scroller
from .seven_segment import typeset_for
from .typeset import line_of, runs_backward

MAX_TEXT_LENGTH = 1000

_LINE_BREAK = re.compile(r"[\n-\r\x85\u2028\u2029]")
# The fewest rows for each of several lines, in the small font and in a font file.
_LOWEST_LINE, _LOWEST_LINE_OF_A_FILE = 4, 7
# A number that was typed with a decimal comma keeps it.
_DECIMAL_COMMA = re.compile(r"[^,]*,\d+")
# Half a character, as from an emoji cut in two, could not be saved.
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def clean_text(value: object, decimals: int | None = None) -> str:
    """Return what a template gave as one line of composed characters.

    A number gets so many decimals, if they are given.
    """
    return clean_lines(value, decimals).replace("\n", " ")


def clean_lines(
    value: object, decimals: int | None = None, decimal_mark: str = "."
) -> str:
    """Do as `clean_text`, but keep the breaks between lines that are not empty."""
    text = _as_written(value, decimals, decimal_mark).strip()
    # Cleaning shortens text, but never this much.
    if len(text) <= 20 * MAX_TEXT_LENGTH:
        lines = (
            " ".join(filter(None, map(str.strip, line.split("\t"))))
            for line in _LINE_BREAK.split(text)
        )
        text = _SURROGATE.sub("\ufffd", "\n".join(filter(None, lines)))
        text = unicodedata.normalize("NFC", text)
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError("text_too_long", length=len(text), limit=MAX_TEXT_LENGTH)
    return text


def _as_written(value: object, decimals: int | None, decimal_mark: str) -> str:
    """Undo, as far as can be, Home Assistant's reading of a template as Python."""
    if value is None or value is Ellipsis:
        return "" if value is None else "..."
    is_plain = isinstance(value, int | float | str) and not isinstance(value, bool)
    number = to_number(value) if is_plain else None
    if number is not None and decimals is not None:
        sign = "+" if str(value).lstrip().startswith("+") else ""
        mark = "," if _DECIMAL_COMMA.fullmatch(str(value).strip()) else decimal_mark
        return f"{number:{sign}z.{decimals}f}".replace(".", mark)
    if number is not None and isinstance(value, float):
        # Only plain decimals are read as numbers, so no exponent was written.
        return f"{Decimal(repr(value)):f}"
    return str(value)


@dataclass(frozen=True, slots=True)
class Text(Content):
    """A line, which scrolls if it is too long, or several where they fit."""

    text: str = ""
    font: Font = AUTO_FONT
    # Pixels a second.
    scroll_speed: float = DEFAULT_SCROLL_SPEED
    coloring: Coloring = PLAIN
    # Whether it scrolls by whole pixels.
    crisp: bool = False

    def __post_init__(self) -> None:
        if not 0 < self.scroll_speed < math.inf:
            raise InputError("scroll_speed_invalid", value=self.scroll_speed)

    @property
    @override
    def uses_color(self) -> bool:
        """Whether it is in the light's colour."""
        return self.coloring == PLAIN

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Scroller | Lines:
        """Start painting, and carry on the scroll of the text before."""
        lines = None
        if "\n" in self.text and not geometry.digits:
            lines = self._lines(geometry, previous)
        return lines or self.on_one_line(geometry, previous)

    def _lines(self, geometry: Geometry, previous: Painter | None) -> Lines | None:
        """Return the lines in one font, if they fit and at most one scrolls."""
        texts = self.text.split("\n")
        most = (geometry.height + 1) // len(texts) - 1
        if most < (_LOWEST_LINE_OF_A_FILE if self.font.file else _LOWEST_LINE):
            return None
        before = previous.lines if isinstance(previous, Lines) else ()
        fonts = [self.font]
        if self.font.name == "auto":
            fonts = [Font("large"), Font("small")]
        for font in fonts:
            built_in = SMALL if font.name == "small" else LARGE
            # There is room for an accent above the letters, and for a tail below.
            rows = most if font.file else min(most, built_in.cap_height + 2)
            lines = [
                replace(
                    self, text=text, font=font, coloring=self.coloring.after(texts[:at])
                ).on_one_line(
                    replace(geometry, height=rows),
                    before[at] if at < len(before) else None,
                )
                for at, text in enumerate(texts)
            ]
            # One line may scroll, but only when no smaller font is left to try.
            if sum(line.scrolls for line in lines) <= (font is fonts[-1]):
                return Lines(lines, rows, geometry)
        return None

    def on_one_line(self, geometry: Geometry, previous: Painter | None) -> Scroller:
        """Start painting, with a space for each line break."""
        if geometry.digits:
            digits = typeset_for(self.text, geometry)
            return Scroller(digits, geometry, self.scroll_speed, previous)
        line, backward = (
            line_of(self.text, self.font, geometry),
            runs_backward(self.text),
        )
        # On one-colour LEDs, colours could only make some letters dimmer.
        coloring = self.coloring if geometry.is_color else PLAIN
        return Scroller(
            line.ink,
            geometry,
            self.scroll_speed,
            previous,
            backward=backward,
            crisp=self.crisp,
            dye=coloring.dye(line, geometry.width, backward=backward),
        )
