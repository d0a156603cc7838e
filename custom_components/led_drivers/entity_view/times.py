"""Finds the time that is running out: a timer, a track, or the wait for a date."""

from datetime import datetime, timedelta
from typing import Any, Final, NamedTuple

from homeassistant.const import STATE_IDLE, STATE_PLAYING
from homeassistant.util import dt as dt_util

from ..lib.content.readings.countdown import Span
from .reading import Reading, number_of, seconds_of, time_of

# A timer list holds the timers of a voice assistant.
TIMER_LIST: Final = "timer_list"
TIMER_DOMAINS: Final = {"timer", TIMER_LIST}
_DATE_DOMAINS: Final = {"date", "datetime", "input_datetime"}
# A timer that has run out shows 0:00 for this long.
_SECONDS_AT_ZERO: Final = 60
# It gives way sooner if another timer of its list is still running.
_SECONDS_BEFORE_THE_NEXT: Final = 10


class Timer(NamedTuple):
    """A timer that is running, is paused, or has just run out."""

    span: Span
    name: str = ""
    # Once it has run out, the seconds for which it still shows.
    lingers: float = 0


class Event(NamedTuple):
    """A calendar's present or next event."""

    title: str
    start: datetime
    end: datetime
    all_day: bool


class Wait:
    """Remembers when the wait for a time began.

    An appliance corrects its finish time as it goes. That is still the same wait, so
    its bar must not fill up again. The next bus or tomorrow's alarm is a new one.
    """

    def __init__(self) -> None:
        self._span: tuple[datetime, datetime] | None = None

    def note(self, reading: Reading) -> datetime:
        """Take in the reading's present time, and return when the wait for it began."""
        began = reading.state.last_changed
        if not reading.is_available:
            return began
        awaited = _awaited(reading)
        end = awaited and dt_util.as_utc(awaited)
        if end and self._span:
            old_began, old_end = self._span
            if end == old_end or end - old_end < (old_end - old_began) / 2:
                began = old_began
        self._span = (began, end) if end else None
        return began


def is_date(reading: Reading) -> bool:
    """Tell whether the value is a date to count down to, or up from.

    The state of a button or a scene is a time too, but only that of its last use.
    """
    is_meant = (
        reading.domain is None
        or reading.domain in _DATE_DOMAINS
        or reading.device_class in {"date", "timestamp", "uptime"}
    )
    return is_meant and time_of(reading.value) is not None


def timer_of(reading: Reading) -> Timer | None:
    """Return the timer to show, or None if it is idle or the entity is no timer."""
    if reading.value is None or reading.domain not in TIMER_DOMAINS:
        return None
    if reading.domain == TIMER_LIST:
        return _next_of(getattr(reading.entity, "timers", []))
    attributes = reading.attributes
    seconds = seconds_of(attributes.get("duration"))
    if reading.value != STATE_IDLE:
        ends = time_of(attributes.get("finishes_at"))
        left = seconds_of(attributes.get("remaining"))
        return Timer(Span(seconds, ends.timestamp() if ends else None, left))
    lingers = _SECONDS_AT_ZERO - _seconds_since(reading.state.last_changed)
    has_run_out = attributes.get("last_transition") == "finished" and lingers > 0
    return Timer(Span(seconds), lingers=lingers) if has_run_out else None


def _next_of(items: list[Any]) -> Timer | None:
    """Return the timer that has just ended, or else the one that ends next."""

    def timer(item: Any, lingers: float = 0) -> Timer:
        span = Span(
            item.total_duration.total_seconds(),
            item.finishes_at.timestamp() if item.finishes_at else None,
            (item.paused_remaining or timedelta()).total_seconds(),
        )
        return Timer(span, item.name or "", lingers)

    running = [timer(item) for item in items if item.status == "active"]
    if ended := [item for item in items if item.status == "finished" and item.ended_at]:
        last = max(ended, key=lambda item: item.ended_at)
        shows_for = _SECONDS_BEFORE_THE_NEXT if running else _SECONDS_AT_ZERO
        if (lingers := shows_for - _seconds_since(last.ended_at)) > 0:
            return timer(last, lingers)
    paused = [timer(item) for item in items if item.status == "paused"]
    now = dt_util.utcnow()
    return min(running or paused, key=lambda each: each.span.left(now), default=None)


def event_of(reading: Reading) -> Event | None:
    """Return a calendar's event, or None if nothing is under way or ahead."""
    if reading.domain != "calendar" or reading.value is None:
        return None
    attributes = reading.attributes
    start, end = (time_of(attributes.get(key)) for key in ("start_time", "end_time"))
    if not start or not end or _seconds_since(end) >= 0:
        return None
    title = str(attributes.get("message") or "")
    return Event(title, start, end, bool(attributes.get("all_day")))


def is_idle(reading: Reading) -> bool:
    """Tell whether it is a timer that is not in use, or a calendar with no event."""
    can_be_idle = reading.domain in {*TIMER_DOMAINS, "calendar"}
    is_known = reading.value is not None
    return can_be_idle and is_known and not (timer_of(reading) or event_of(reading))


def span_of(reading: Reading, wait: Wait) -> Span | None:
    """Return the time that is running out, if the entity has one."""
    if timer := timer_of(reading):
        return timer.span
    if reading.domain == "media_player":
        return _track_of(reading)
    if (time := _awaited(reading)) is None:
        return None
    seconds = (time - wait.note(reading)).total_seconds()
    return Span(max(seconds, 0), time.timestamp())


def _awaited(reading: Reading) -> datetime | None:
    event = event_of(reading)
    return event.start if event else time_of(reading.value)


def _track_of(reading: Reading) -> Span | None:
    attributes = reading.attributes
    seconds = number_of(attributes.get("media_duration"))
    position = number_of(attributes.get("media_position"))
    if not seconds or seconds < 0 or position is None:
        return None
    since = time_of(attributes.get("media_position_updated_at"))
    if reading.state.state != STATE_PLAYING or since is None:
        return Span(seconds, paused=seconds - position)
    return Span(seconds, since.timestamp() + seconds - position)


def seconds_until_change(reading: Reading) -> float | None:
    """Return how soon the view changes though the state does not, if it ever does."""
    if timer := timer_of(reading):
        return timer.lingers or None
    event = event_of(reading)
    if not event and not time_of(reading.value):
        return None
    # At midnight "tomorrow" becomes "today", and a time of day gains its date.
    midnight = dt_util.start_of_local_day(dt_util.now().date() + timedelta(days=1))
    changes = (midnight, event.start, event.end) if event else (midnight,)
    return min(wait for time in changes if (wait := -_seconds_since(time)) > 0)


def _seconds_since(time: datetime) -> float:
    return (dt_util.utcnow() - time).total_seconds()
