"""How much each kind of content gains from more room. Blocks briefly.

The worths were settled by looking at contact sheets. Roughly, 1 can just be made
out, 5 reads well, and 10 is as good as it gets.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from ...base.geometry import Geometry
from ...base.painter import Content
from ...fonts.font import Font
from ...icons.catalog import ICON_ROWS, SMALL_ICON_ROWS, icon_ink
from ..charts import Progress
from ..clock import Clock
from ..date import Date
from ..forecast.prices import PriceForecast
from ..forecast.weather import WeatherForecast
from ..notification import NARROWEST_TEXT, Notification
from ..picture import Picture
from ..pixel_art import PixelArt
from ..readings.appointment import Appointment
from ..readings.countdown import Countdown, TimeBar
from ..readings.label_ink import label_ink, shortenings
from ..readings.layout_choice import Specimen, sizes_of
from ..readings.notation import Notation, Written, written_as
from ..readings.number_readout import NumberReadout
from ..readings.readout import Readout
from ..seven_segment import typeset_digits
from ..text import Text
from ..typeset import typeset
from .parts import core_of, label_of
from .room import awaited, least_of


class Step(NamedTuple):
    """What some content is worth in a box of at least this size."""

    width: int
    height: int
    worth: float


class Certainty(IntEnum):
    """How well a need will serve the values that a part is yet to show."""

    MISSING = 0
    WORDS = 1
    LASTING = 2


@dataclass(frozen=True, slots=True)
class Need:
    """The sizes that suit some content."""

    steps: tuple[Step, ...]
    # Whether it makes use of all spare room, across and down.
    fills: tuple[bool, bool] = (False, False)
    # Unset for a bar or a drawing, which spare room would make fat or put off centre.
    takes_margin: bool = True
    # Set for a drawing, which does not centre itself. Its box is just as large as it.
    is_exact: bool = False
    certainty: Certainty = Certainty.LASTING
    # Set for a number or a state's icon. Several of them get boxes of one size.
    is_reading: bool = False
    # Set for a number, which lines up with others.
    specimen: Specimen | None = None

    @property
    def is_final(self) -> bool:
        """Whether no later value can tell more about what the part needs."""
        return self.certainty is Certainty.LASTING

    def worth_in(self, width: int, height: int) -> float:
        """Return its worth in a box, which is 0 if it does not fit."""
        fitting = (s for s in self.steps if s.width <= width and s.height <= height)
        return max((step.worth for step in fitting), default=0)


def _steps(*steps: tuple[int, int, float]) -> tuple[Step, ...]:
    return tuple(Step(*step) for step in steps)


_LEAST_WORTH = 0.2
_AREA = Need(
    _steps((4, 2, 1.5), (6, 3, 3), (8, 4, 4), (8, 5, 4.4), (12, 7, 5), (16, 12, 5.4)),
    fills=(True, True),
)
# With room for the present value beside or above its chart, it is worth the most.
_FORECAST = Need(
    _steps((8, 4, 2), (12, 5, 3), (12, 8, 5), (28, 8, 7), (16, 12, 7), (32, 14, 8)),
    fills=(True, True),
)
_ZONE = Need((), fills=(True, True))
_BAR = Need(
    _steps(
        (3, 1, 1.5),
        (1, 7, 2.5),
        (2, 7, 2.8),
        (6, 1, 5),
        (6, 2, 5.1),
        (10, 1, 5.5),
        (10, 2, 5.6),
    ),
    fills=(True, False),
    takes_margin=False,
)
# Without a colon, in small digits and in large ones, and the hours over the minutes.
_CLOCK = _steps(
    (8, 8, 2),
    (15, 4, 2),
    (15, 5, 5),
    (17, 5, 7),
    (21, 7, 8.3),
    (7, 11, 4.5),
    (14, 11, 5.5),
)
_SECONDS = _steps((16, 11, 10), (27, 5, 11), (29, 7, 12), (33, 7, 13))
# The weekday takes turns with the numbers, stands over them, or stands beside them.
_DATE = _steps(
    (15, 6, 3), (17, 5, 3.5), (16, 12, 6), (17, 11, 6), (32, 5, 7), (42, 8, 8.5)
)
# Any number can be squeezed into these, if need be by taking turns with its unit.
_BARE_DIGITS = (7, 4, 0.6), (7, 5, 1.8)
_MINUTES_LEFT = Written.of(*[Notation("88:88")] * 2, Notation("88", "min", "m", "m"))
_WIDE_ENOUGH = 4096


def need_of(content: Content, geometry: Geometry) -> Need:
    """Return what some content needs on a display."""
    core, label = awaited(content), label_of(content)
    if geometry.digits:
        need = _on_digits(core, geometry.strokes)
    elif not geometry.is_display:
        need = _ZONE
    elif specimen := specimen_of(core):
        need = _number(specimen._replace(label=label), is_color=geometry.is_color)
        label = ""
    else:
        need = _on_matrix(core, geometry)
    if isinstance(shown := core_of(content), NumberReadout) and shown.is_missing:
        need = replace(need, certainty=Certainty.MISSING)
    least = Step(*least_of(content, geometry), _LEAST_WORTH)
    steps = (least, *need.steps)
    if label and geometry.is_display:
        labelled = tuple(_with_label(label, need.steps, geometry))
        steps = (*steps, *labelled) if geometry.digits else (least, *labelled)
        need = replace(need, takes_margin=True)
    return replace(need, steps=steps)


def specimen_of(content: Content) -> Specimen | None:
    """Return what decides the layout of a number, or None for other content."""
    if isinstance(content, Countdown):
        return Specimen(content.icon, content.style.font, (_MINUTES_LEFT,))
    if not isinstance(content, NumberReadout):
        return None
    if content.is_missing:
        content = replace(content, value=written_as("88"))
    return content.specimen


@lru_cache(maxsize=128)
def _number(specimen: Specimen, *, is_color: bool) -> Need:
    return Need(
        _steps(*_BARE_DIGITS, *sizes_of(specimen, is_color=is_color)),
        is_reading=True,
        specimen=specimen,
    )


def _on_matrix(content: Content, geometry: Geometry) -> Need:  # noqa: C901, PLR0911
    match content:
        case Text():
            return _words(Readout(None, content), geometry)
        case Readout():
            return _words(content, geometry)
        case Appointment():
            words = replace(content.title, text=f"{content.title.text}\n88:88")
            return _words(Readout(content.icon, words), geometry)
        case PriceForecast() | WeatherForecast():
            return _FORECAST
        case Clock():
            return Need(_CLOCK + _SECONDS * content.seconds)
        case Date():
            return Need(_DATE)
        case Progress() | TimeBar():
            return _BAR
        case Picture() if content.fit == "contain":
            return _picture(content)
        case PixelArt():
            return Need(
                _steps((*least_of(content, geometry), 5)),
                takes_margin=False,
                is_exact=True,
            )
        case Notification():
            return replace(
                _words(Readout(None, content.text), geometry), fills=(True, True)
            )
    return _AREA


def _picture(picture: Picture) -> Need:
    rows, columns = picture.frames.shape[1:3]
    smaller = (
        (-(-columns * height // rows), height, 1 + 5 * (height / rows) ** 0.5)
        for height in range(3, rows)
    )
    # A picture of so few pixels is an icon, which shrinking would ruin.
    whole = 9 if rows <= ICON_ROWS[-1] else 6.2
    return Need(
        _steps(*smaller, (columns, rows, whole), (2 * columns, 2 * rows, whole + 0.5))
    )


def _words(readout: Readout, geometry: Geometry) -> Need:
    if readout.icon and readout.icon_suffices:
        # The words add little, and the next state's may be longer.
        icons = _steps(*_icon_sizes(readout.icon, geometry))
        return Need(icons, certainty=Certainty.WORDS, is_reading=True)
    text, steps = readout.text, []
    lines = text.text.split("\n")

    def size(lines: list[str], rows: int) -> tuple[int, int]:
        font = text.font if text.font.file else Font("small" if rows < 7 else "large")
        line = replace(geometry, width=_WIDE_ENOUGH, height=rows)
        width = max(typeset(each, font, line).shape[1] for each in lines)
        return width, len(lines) * (rows + 1) - 1

    heights = {5: 6.0, 6: 6.2, 7: 7.0, 8: 7.3}
    if text.font.file:
        heights = {8: 5.0, 12: 7.0, 16: 7.5}
    elif text.font.name != "auto":
        bonus = {"small": (5, 6), "large": (7, 8)}[text.font.name]
        heights = {rows: heights[rows] for rows in bonus}
    for rows, worth in heights.items():
        steps.append(Step(*size([" ".join(lines)], rows), worth))
        steps.append(Step(*size(lines, rows), worth + (len(lines) > 1)))
    # Text that scrolls gains from every few columns.
    for width, worth in (8, 1), (NARROWEST_TEXT, 2), (22, 2.6), (32, 3):
        steps += [Step(width, rows, worth * heights[rows] / 6) for rows in heights]
    if readout.icon:
        steps = [*_with_icon(readout, readout.icon, steps, geometry)]
    certainty = Certainty.WORDS if text.text or readout.icon else Certainty.MISSING
    return Need(tuple(steps), (bool(text.text), False), certainty=certainty)


def _icon_sizes(icon: str, geometry: Geometry) -> Iterator[tuple[int, int, float]]:
    for rows, worth in (SMALL_ICON_ROWS, 4.6), (ICON_ROWS[-1], 6):
        yield icon_ink(icon, rows, color=geometry.is_color).shape[1], rows, worth


def _with_icon(
    readout: Readout, icon: str, steps: list[Step], geometry: Geometry
) -> Iterator[Step]:
    for width, rows, worth in _icon_sizes(icon, geometry):
        if not readout.text.text:
            yield Step(width, rows, worth)
        for step in steps:
            yield Step(
                width + 3 + step.width, max(rows, step.height), step.worth + worth / 6
            )
            yield Step(
                max(width, step.width), rows + 1 + step.height, step.worth + worth / 6
            )


def _on_digits(content: Content, strokes: int) -> Need:
    def digits(text: str) -> int:
        return int(typeset_digits(text, strokes).shape[1])

    if specimen := specimen_of(content):
        # The fewer details are left out, the more it is worth.
        return Need(
            tuple(
                Step(
                    digits(notation.number.lstrip("-") + suffix),
                    1,
                    worth + bool(suffix) / 2,
                )
                for notation, worth in zip(
                    specimen.values[0][1:], (6, 5, 2), strict=True
                )
                for suffix in (notation.short_unit, notation.needed)
            )
        )
    if isinstance(content, Text | Readout):
        text = content if isinstance(content, Text) else content.text
        steps = _steps((2, 1, 1), (4, 1, 2), (digits(text.text), 1, 6))
        return Need(steps, certainty=Certainty.WORDS)
    return Need(_steps((2, 1, 3), (3, 1, 4), (4, 1, 5), (6, 1, 5.2)))


class LabelPlace(NamedTuple):
    """Some letters of a label, and the columns or the rows that they take."""

    letters: str
    columns: int
    rows: int
    # The factor by which they raise the worth of what they name.
    gain: float


def label_places(label: str, geometry: Geometry) -> Iterator[tuple[LabelPlace, int]]:
    """Yield each place for a label, with the length that it needs the other way."""
    for letters in shortenings(label):
        gain = 3 if letters == label else 1.5 + len(letters) / len(label)
        if geometry.digits:
            width = typeset_digits(letters, geometry.strokes).shape[1]
            yield LabelPlace(letters, width + 1, 0, gain**0.5), 1
            # One letter could pass for a digit, so the dark digit goes before a letter.
            if letters == label and width > 1:
                yield LabelPlace(letters, width, 0, 0.95 * gain**0.5), 1
            continue
        rows, width, _ = label_ink(letters, SMALL_ICON_ROWS).shape
        yield LabelPlace(letters, width + 2, 0, gain), rows
        yield LabelPlace(letters, 0, rows + 1, gain), width


def _with_label(
    label: str, steps: tuple[Step, ...], geometry: Geometry
) -> Iterator[Step]:
    for place, length in label_places(label, geometry):
        for width, height, worth in steps:
            if place.columns:
                yield Step(
                    width + place.columns, max(height, length), worth * place.gain
                )
            else:
                yield Step(max(width, length), height + place.rows, worth * place.gain)
