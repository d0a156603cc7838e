"""A calendar's event and when it is, as people say it: "Bins tomorrow"."""

from dataclasses import dataclass, replace
from datetime import date, time
from typing import override

from ...base.geometry import Geometry
from ...base.painter import Content, Painter
from .. import Text
from ..calendars import day_and_month, present, relative_day, weekdays
from ..seven_segment import has_shapes
from ..split import lap_of
from ..typeset import can_show
from .captioned import Captioned
from .notation import written_time
from .number_readout import NumberReadout
from .readout import Readout

_WEEK = 7


@dataclass(frozen=True, slots=True, kw_only=True)
class Appointment(Content):
    """One line of words. If that would scroll, a time today may stand still instead."""

    title: Text
    icon: str | None
    today: date
    day: date
    # None for an event that lasts all day.
    start: time | None
    has_begun: bool
    language: str
    country: str | None
    hour12: bool

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        words = f"{self.title.text} {self._when(geometry)}".strip()
        line = Readout(self.icon, replace(self.title, text=words))
        painter = line.painter(geometry, seed, previous)
        is_later_today = self.day == self.today and not self.has_begun
        if self.start and is_later_today and self.title.text and lap_of(painter):
            written = written_time(self.start, hour12=self.hour12)
            clock = NumberReadout(None, written, self.title)
            return Captioned(self.title, clock, line).painter(geometry, seed, previous)
        return painter

    def _when(self, geometry: Geometry) -> str:
        def shows(word: str) -> bool:
            if geometry.digits:
                return has_shapes(word)
            return can_show(word, self.title.font)

        def said(word: str | None, english: str) -> str:
            return word.lower() if word and shows(word) else english

        if self.start and self.has_begun:
            return said(present(self.language, "second"), "now")
        days = max((self.day - self.today).days, 0)
        if days < 2:
            english = "tomorrow" if days else "today"
            day = said(relative_day(self.language, days), english)
        elif days < _WEEK:
            day = weekdays(self.language, shows)[self.day.weekday()]
        else:
            day = day_and_month(self.day, self.language, self.country, shows)
        if self.start is None:
            return day
        clock = written_time(self.start, hour12=self.hour12).exact
        return f"{day if days else ''} {clock.number}{clock.unit}".strip()
