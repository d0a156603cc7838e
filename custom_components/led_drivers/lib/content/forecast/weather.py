"""The coming weather: its temperature, and whether it will rain."""

from dataclasses import dataclass
from typing import NamedTuple, override

import numpy as np

from ...base.geometry import Geometry
from ...base.ink import LEVEL, Ink, InkPainter, blank_ink, centered
from ...base.painter import Content, Painter
from ...icons.catalog import SMALL_ICON_ROWS, icon_ink
from ...parse.records import Slot
from .. import Text
from ..readings.notation import HOUR
from ..turns import in_turn
from ..zero_line import Samples
from .days import SECONDS_A_DAY, Day, day_cards
from .timeline import Horizon, along, means, overlaps, shares_of, widened, with_heading

# Blue is kept for rain, so the cold is white.
_CELSIUS = (0, 10, 20, 30)
_WARMTH = ((255, 255, 255), (0, 255, 60), (255, 220, 0), (255, 0, 0))
_RAIN = (0, 90, 255)
# A dim line along the bottom tells a dry hour from one that is not forecast.
_DRY_LEVEL = 80
# A smaller change of temperature than this does not fill the chart's height.
_LEAST_DEGREES = 4
# Digits have no chart. They warn of rain that comes within this time.
_SOON = 6 * HOUR


class Period(NamedTuple):
    """The weather of an hour or a day."""

    start: float
    end: float
    icon: str
    celsius: float | None
    # From 0, when it is dry, to 1 for a downpour.
    rain: float


@dataclass(frozen=True, slots=True, kw_only=True)
class WeatherForecast(Content):
    """A chart of the coming hours, or a card for each of the coming days."""

    periods: tuple[Period, ...]
    horizon: Horizon
    # The present icon and temperature.
    present: Content
    # Given if the periods are days.
    days: tuple[Day, ...] = ()
    language: str = "en"

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        if self.days and (cards := day_cards(self.days, self.language, geometry)):
            return in_turn(cards, SECONDS_A_DAY)
        if geometry.digits:
            return self._digits(geometry)
        if not geometry.is_display:
            return InkPainter(self._strip(geometry))
        headed = with_heading(self.present, geometry, self._chart)
        return headed or self._icon_and_rain(geometry)

    def _digits(self, geometry: Geometry) -> Painter:
        until = self.horizon.now + (
            self.horizon.seconds if self.horizon.hours else _SOON
        )
        rains = any(each.rain for each in self.periods if each.start < until)
        cards = (self.present, Text("rAin")) if rains else (self.present,)
        return in_turn([card.painter(geometry, 0, None) for card in cards], 2)

    def _bars(self, columns: int, *, is_strip: bool = False) -> tuple[Samples, Samples]:
        """Return each bar's temperature and heaviest rain, or NaN past the forecast."""
        if self.days:
            days = self.periods[:columns]
            edges = np.array([*(day.start for day in days), days[-1].end])
        else:
            edges = self.horizon.edges(columns, is_strip=is_strip)
        slots = [Slot(each.start, each.end, each.celsius) for each in self.periods]
        during = overlaps([slot[:2] for slot in slots], edges) > 0
        rain = (during * np.array([each.rain for each in self.periods])[:, None]).max(
            axis=0
        )
        return means(slots, edges), np.where(during.any(axis=0), rain, np.nan)

    def _chart(self, geometry: Geometry) -> Painter:
        """Return the temperature as a line, above the rain as bars."""
        rows, columns, _ = geometry.shape
        celsius, rain = self._bars(columns)
        upper = blank_ink(rows // 2, len(rain))
        if (known := np.flatnonzero(~np.isnan(celsius))).size:
            low, high = celsius[known].min(), celsius[known].max()
            margin = max(_LEAST_DEGREES - (high - low), 0) / 2
            shares = shares_of(celsius[known], low - margin, high + margin)
            tops = np.rint((1 - shares) * (len(upper) - 1)).astype(np.intp)
            upper[tops, known] = _warmth(celsius[known], geometry)
        lower = _rain_bars(rain, rows - len(upper), geometry)
        return InkPainter(widened(np.vstack([upper, lower]), columns))

    def _icon_and_rain(self, geometry: Geometry) -> Painter:
        """Return the icon of any rain that is coming, above bars that say when."""
        rows, columns, _ = geometry.shape
        _, rain = self._bars(columns)
        # A dark row parts the icon from the bars.
        above = SMALL_ICON_ROWS + 1 if rows >= SMALL_ICON_ROWS + 3 else 0
        ink = widened(_rain_bars(rain, rows - above, geometry), columns)
        if above:
            wet = (each for each in self.periods if each.rain)
            shown = next(wet) if np.nansum(rain) else self.periods[0]
            icon = icon_ink(shown.icon, SMALL_ICON_ROWS, color=geometry.is_color)
            ink = np.vstack([centered(icon, above, columns), ink])
        return InkPainter(ink)

    def _strip(self, geometry: Geometry) -> Ink:
        length = max(geometry.width, geometry.height)
        celsius, rain = self._bars(length, is_strip=True)
        ink = _warmth(np.nan_to_num(celsius), geometry)
        if not geometry.is_color:
            ink[:, LEVEL] = _DRY_LEVEL
        ink[rain > 0] = _wet(geometry)
        ink[np.isnan(rain)] = 0
        return along(widened(ink[None], length), geometry)


def _warmth(celsius: Samples, geometry: Geometry) -> Ink:
    """Return a pixel for each temperature."""
    ink = np.zeros((len(celsius), 4), np.uint8)
    if not geometry.is_color:
        ink[:, LEVEL] = 255
        return ink
    for channel, stops in enumerate(zip(*_WARMTH, strict=True)):
        ink[:, channel] = np.interp(celsius, _CELSIUS, stops)
    return ink


def _wet(geometry: Geometry) -> tuple[int, ...]:
    return (*_RAIN, 0) if geometry.is_color else (0, 0, 0, 255)


def _rain_bars(rain: Samples, rows: int, geometry: Geometry) -> Ink:
    """Return bars on a dim line. Any rain rises above the line, however dim it is."""
    ink = blank_ink(rows, len(rain))
    ink[-1, ~np.isnan(rain), LEVEL] = _DRY_LEVEL
    heights = np.where(rain > 0, 2 + np.floor(rain * (rows - 2)), 0)
    ink[heights > np.arange(rows)[::-1, None]] = _wet(geometry)
    return ink
