"""Chooses how an entity is shown, and makes that view."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
import re
from typing import Any, Final

from homeassistant.const import STATE_IDLE, STATE_PLAYING
from homeassistant.util import dt as dt_util

from ..content.effect import colored
from ..content.files import PICTURE_DOMAINS, PICTURE_SOURCES
from ..content.suitability import needs_display, needs_matrix
from ..content.values import shortened_text
from ..lib.base.geometry import Geometry, Rgb
from ..lib.base.view import View
from ..lib.content import Graph, Notification, Picture, Text
from ..lib.content.notification import NARROWEST_TEXT
from ..lib.content.patterns import DARK, SOLID
from ..lib.content.readings.countdown import Countdown, Span, TimeBar
from ..lib.content.readings.notation import written_as, written_parts
from ..lib.content.readings.number_readout import NumberReadout
from ..lib.content.readings.readout import NO_VALUE, Readout
from ..lib.content.readings.series import Series
from ..lib.content.typeset import can_show
from ..lib.errors import InputError
from .gauge import gauge_view
from .labels import icon_of, icon_tells_state, words_of
from .numbers import number_readout
from .reading import Reading, has_time_of_day, number_of, seconds_of, time_of
from .weather import weather_view

GRAPHS: Final = {"graph": "bar", "line": "line"}
_DATE_DOMAINS: Final = {"date", "datetime", "input_datetime"}
# The state of a text entity is shown as typed, even if it looks like a number.
_TEXT_DOMAINS: Final = {"input_text", "text"}
# A timer that has run out shows 0:00 for this long.
_SECONDS_AT_ZERO: Final = 60
# Nobody would recognise album art on fewer LEDs than this each way.
_SMALLEST_ART: Final = 16


@dataclass(slots=True)
class Fetched:
    """What a view needs besides the entity's state, such as its picture or history."""

    icons: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    picture: Picture | None = None
    picture_colors: tuple[Rgb, ...] = ()
    series: Series | None = None


def style_of(reading: Reading, geometry: Geometry) -> str:
    """Return the style that was chosen, or the one that suits source and light."""
    if reading.binding.style != "auto":
        return reading.binding.style
    domain, is_display = reading.domain, geometry.is_display
    has_room = geometry.is_color and min(geometry.shape[:2]) >= _SMALLEST_ART
    if domain in PICTURE_DOMAINS or (domain == "media_player" and has_room):
        return "picture"
    if domain == "timer" or _is_date(reading):
        return "countdown"
    if is_display:
        return "text"
    if domain == "weather":
        return "effect"
    is_number = reading.measure.number is not None
    return "gauge" if is_number or domain == "media_player" else "on_off"


def check_style(reading: Reading, geometry: Geometry) -> None:
    """Raise if the light cannot show the style, or the source cannot feed it."""
    style, domain = style_of(reading, geometry), reading.domain
    if style == "text":
        needs_display(geometry)
    if style == "picture":
        needs_matrix(geometry)
    # A value that is not known yet may turn out to be anything.
    is_number = reading.value is None or reading.measure.number is not None
    is_timed = domain == "media_player" or _span_of(reading) is not None
    if not {
        "picture": domain in PICTURE_SOURCES,
        "effect": domain == "weather",
        "countdown": reading.value is None or is_timed,
        "gauge": is_number or is_timed,
        **dict.fromkeys(GRAPHS, is_number),
    }.get(style, True):
        raise InputError(
            "style_unsuitable", style=style, source=reading.state.entity_id
        )


def view_of(reading: Reading, geometry: Geometry, text: Text, fetched: Fetched) -> View:
    """Return how an entity looks now. `text` supplies the font and the colours."""
    style, view = style_of(reading, geometry), None
    if style in GRAPHS and fetched.series and reading.value is not None:
        binding, now = reading.binding, dt_util.utcnow().timestamp()
        values = fetched.series.values(now)
        view = View(Graph(values, GRAPHS[style], binding.minimum, binding.maximum))
    elif style == "picture" and fetched.picture and reading.value is not None:
        view = _picture(reading, geometry, text, fetched.picture)
    elif reading.value is not None:
        view = _plain(style, reading, geometry, text, fetched)
    return view or _readout(
        reading, text, fetched, is_known=style in {"text", "picture"}
    )


def _plain(
    style: str, reading: Reading, geometry: Geometry, text: Text, fetched: Fetched
) -> View | None:
    span, view = _span_of(reading), None
    match style:
        case "on_off":
            view = View(SOLID if reading.is_active else DARK)
        case "effect":
            view = weather_view(reading.hass, reading.state.state)
        case "countdown" if span and geometry.is_display:
            view = _countdown(reading, span, text, fetched)
        case "gauge" if reading.domain == "media_player":
            view = _progress(reading, span, fetched.picture_colors)
        case "gauge" | "countdown" if span:
            view = View(TimeBar(span))
        case "gauge" if (number := reading.measure.number) is not None:
            view = gauge_view(reading.measure, number)
    return view


def _picture(
    reading: Reading, geometry: Geometry, text: Text, picture: Picture
) -> View:
    title = _title(reading)
    if title and geometry.width - picture.frames.shape[2] > NARROWEST_TEXT:
        return View(Notification(replace(text, text=title), picture), words=title)
    return View(picture)


def _progress(reading: Reading, span: Span | None, colors: tuple[Rgb, ...]) -> View:
    if span is None:
        if reading.state.state != STATE_PLAYING:
            return View(DARK)
        # A broadcast has no end, and fills the bar.
        span = Span(1)
    if reading.binding.has_color or not colors:
        return View(TimeBar(span, fills=True))
    bar = TimeBar(span, fills=True, uses_palette=len(colors) > 1)
    return View(bar, colored(colors))


def _readout(
    reading: Reading, style: Text, fetched: Fetched, *, is_known: bool
) -> View:
    icon, measure = icon_of(reading, fetched.icons), reading.measure
    if measure.value is None or not is_known or reading.domain in PICTURE_DOMAINS:
        return View(NumberReadout(icon, written_as(NO_VALUE), style))
    if measure.number is not None and reading.domain not in _TEXT_DOMAINS:
        return View(number_readout(measure, measure.number, icon, style))
    time = time_of(reading.value) if has_time_of_day(reading.value) else None
    if time and time.date() == dt_util.now().date():
        written = written_parts(f"{time:%H}", ":", f"{time:%M}")
        return View(
            NumberReadout(icon, written._replace(briefest=written.brief), style)
        )
    words = _title(reading) or shortened_text(
        words_of(reading, reading.hass.config.language)
    )
    if not _title(reading) and not can_show(words, style.font):
        words = shortened_text(words_of(reading, "en"))
    icon_suffices = _is_idle_timer(reading) or icon_tells_state(reading, fetched.icons)
    readout = Readout(icon, replace(style, text=words), icon_suffices=icon_suffices)
    # New words restart a scroll. Digits are left out, so that "7 min" can become
    # "6 min" without one.
    return View(readout, words=re.sub(r"\d+", "", words))


def _countdown(reading: Reading, span: Span, text: Text, fetched: Fetched) -> View:
    if _is_idle_timer(reading):
        return _readout(reading, text, fetched, is_known=True)
    time = time_of(reading.value)
    countdown = Countdown(
        span,
        icon_of(reading, fetched.icons),
        text,
        day=time.date() if time else None,
        all_day=not has_time_of_day(reading.value),
        language=reading.hass.config.language,
    )
    return View(countdown)


def seconds_at_zero(reading: Reading) -> float:
    """Return for how much longer a timer that has run out should show 0:00."""
    if reading.attributes.get("last_transition") != "finished":
        return 0
    since = dt_util.utcnow() - reading.state.last_changed
    return max(_SECONDS_AT_ZERO - since.total_seconds(), 0)


def _is_idle_timer(reading: Reading) -> bool:
    is_idle = reading.domain == "timer" and reading.value == STATE_IDLE
    return is_idle and not seconds_at_zero(reading)


def _title(reading: Reading) -> str:
    is_player = reading.domain == "media_player"
    return (
        shortened_text(reading.attributes.get("media_title") or "") if is_player else ""
    )


def _is_date(reading: Reading) -> bool:
    """Tell whether the value is a date to count down to.

    The state of a button or a scene is a time too, but only that of its last use.
    """
    is_meant = (
        reading.domain is None
        or reading.domain in _DATE_DOMAINS
        or reading.device_class in {"date", "timestamp"}
    )
    return is_meant and time_of(reading.value) is not None


def _span_of(reading: Reading) -> Span | None:
    """Return the time that is running out: a timer, a track, or the wait for a date."""
    attributes = reading.attributes
    if reading.domain == "timer":
        ends = time_of(attributes.get("finishes_at"))
        return Span(
            seconds_of(attributes.get("duration")),
            ends.timestamp() if ends else None,
            seconds_of(attributes.get("remaining")),
        )
    if reading.domain == "media_player":
        seconds = number_of(attributes.get("media_duration"))
        position = number_of(attributes.get("media_position"))
        if not seconds or seconds < 0 or position is None:
            return None
        since = time_of(attributes.get("media_position_updated_at"))
        if reading.state.state != STATE_PLAYING or since is None:
            return Span(seconds, paused=seconds - position)
        return Span(seconds, since.timestamp() + seconds - position)
    if (time := time_of(reading.value)) is None:
        return None
    wait = time - reading.state.last_changed
    return Span(max(wait.total_seconds(), 0), time.timestamp())
