"""A calendar's event and when it is, as people say it: "Bins tomorrow"."""

from dataclasses import dataclass, replace
from datetime import date, time
from typing import override

from ...base.geometry import Geometry
from ...base.painter import Content, Painter
from .. import Text
from ..calendars import day_and_month, present, relative_day, weekdays
from ..lines import Lines
from ..seven_segment import has_shapes
from ..split import lap_of
from ..typeset import can_show
from .captioned import Captioned, has_two_lines
from .notation import written_time
from .number_readout import NumberReadout
from .readout import Readout

_WEEK = 7


@dataclass(frozen=True, slots=True, kw_only=True)
class Appointment(Content):
    """One line of words, or two if that lets the title or the time stand still."""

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
        title, when = self.title, self._when(geometry)
        line = Readout(self.icon, replace(title, text=f"{title.text} {when}".strip()))
        painter = line.painter(geometry, seed, previous)
        if not title.text or not lap_of(painter):
            return painter
        if self.start and self.day == self.today and not self.has_begun:
            written = written_time(self.start, hour12=self.hour12)
            clock = NumberReadout(None, written, title)
            return Captioned(title, clock, line).painter(geometry, seed, previous)
        both = replace(title, text=f"{title.text}\n{when}")
        if has_two_lines(geometry) and isinstance(
            lines := both.painter(geometry, seed, previous), Lines
        ):
            return lines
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
