"""Chooses how an entity is shown, and makes that view."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
import re
from typing import Any, Final

from homeassistant.const import STATE_PLAYING
from homeassistant.util import dt as dt_util

from ..content.effect import colored
from ..content.files import PICTURE_DOMAINS, PICTURE_SOURCES
from ..content.suitability import needs_display, needs_matrix
from ..content.values import shortened_text
from ..lib.base.geometry import Geometry, Rgb
from ..lib.base.painter import Content
from ..lib.base.view import View
from ..lib.content import Graph, Notification, Picture, Text
from ..lib.content.notification import NARROWEST_TEXT
from ..lib.content.patterns import DARK, SOLID
from ..lib.content.readings.appointment import Appointment
from ..lib.content.readings.captioned import Captioned
from ..lib.content.readings.countdown import Countdown, Span, TimeBar
from ..lib.content.readings.notation import written_as, written_time
from ..lib.content.readings.number_readout import NumberReadout
from ..lib.content.readings.readout import NO_VALUE, Readout
from ..lib.content.readings.series import Series
from ..lib.content.rules.look import Ruled
from ..lib.content.typeset import can_show
from ..lib.errors import InputError
from .forecast.outlook import Outlook
from .gauge import gauge_view
from .labels import icon_of, icon_tells_state, words_of
from .numbers import number_readout
from .reading import Reading, has_time_of_day, time_of
from .signals import BLINKING, signal_view
from .times import (
    TIMER_DOMAINS,
    TIMER_LIST,
    Event,
    Wait,
    event_of,
    is_date,
    is_idle,
    span_of,
    timer_of,
)
from .weather import weather_view

FORECAST: Final = "forecast"
GRAPHS: Final = {"graph": "bar", "line": "line"}
# The state of a text entity is shown as typed, even if it looks like a number.
_TEXT_DOMAINS: Final = {"input_text", "text"}
_TIMED_DOMAINS: Final = {*TIMER_DOMAINS, "calendar", "media_player"}
# Nobody would recognise album art on fewer LEDs than this each way.
_SMALLEST_ART: Final = 16


@dataclass(slots=True)
class Fetched:
    """What a view needs besides the entity's state, such as its picture or history."""

    icons: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    picture: Picture | None = None
    picture_colors: tuple[Rgb, ...] = ()
    series: Series | None = None
    outlook: Outlook | None = None
    wait: Wait = field(default_factory=Wait)


def style_of(reading: Reading, geometry: Geometry) -> str:
    """Return the style that was chosen, or the one that suits source and light."""
    if (chosen := reading.binding.style) != "auto":
        # Digits would show a gauge as a percentage, which could be taken for the value.
        is_on_digits = geometry.digits and reading.measure.number is not None
        return "text" if chosen == "gauge" and is_on_digits else chosen
    domain, is_display = reading.domain, geometry.is_display
    has_room = geometry.is_color and min(geometry.shape[:2]) >= _SMALLEST_ART
    if domain in PICTURE_DOMAINS or (domain == "media_player" and has_room):
        return "picture"
    if domain in TIMER_DOMAINS or is_date(reading):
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
    is_timed = domain in _TIMED_DOMAINS or time_of(reading.value) is not None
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
    elif fetched.outlook:
        icon = icon_of(reading, fetched.icons)
        content = fetched.outlook.content(reading, icon, text)
        view = View(content) if content else None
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
    span, view = span_of(reading, fetched.wait), None
    match style:
        case "on_off":
            view = signal_view(reading)
        case "effect":
            view = weather_view(reading.hass, reading.state.state)
        case "text" if event := event_of(reading):
            view = _appointment(reading, event, text, fetched)
        case "countdown" | "text" if is_idle(reading) and geometry.is_display:
            view = _idle(reading, geometry, text, fetched)
        case "gauge" | "countdown" if is_idle(reading):
            view = View(DARK)
        case "countdown" if span and geometry.is_display:
            view = _countdown(reading, span, text, fetched)
        case "gauge" if reading.domain == "media_player":
            view = _progress(reading, span, fetched.picture_colors)
        case "gauge" | "countdown" if span:
            view = View(Ruled(SOLID, BLINKING) if _rings(reading) else TimeBar(span))
        case "gauge" if (number := reading.measure.number) is not None:
            view = gauge_view(reading.measure, number, geometry)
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
    if time := reading.time_of_day:
        written = written_time(time, hour12=reading.conventions.hour12)
        return View(NumberReadout(icon, written, style))
    words = _title(reading) or _state_words(reading, style)
    icon_suffices = icon_tells_state(reading, fetched.icons)
    readout = Readout(icon, replace(style, text=words), icon_suffices=icon_suffices)
    # New words restart a scroll. Digits are left out, so that "7 min" can become
    # "6 min" without one.
    return View(readout, words=re.sub(r"\d+", "", words))


def _idle(reading: Reading, geometry: Geometry, text: Text, fetched: Fetched) -> View:
    icon = icon_of(reading, fetched.icons)
    if reading.domain == "timer":
        words = _state_words(reading, text)
    else:
        # The state of a timer list is a count, and that of a calendar is "off".
        words = "" if icon and not geometry.digits else "-"
    return View(
        Readout(icon, replace(text, text=words), icon_suffices=True), words=words
    )


def _state_words(reading: Reading, style: Text) -> str:
    """Return the state in the user's language, or in English if the font lacks that."""
    words = shortened_text(words_of(reading, reading.hass.config.language))
    if can_show(words, style.font):
        return words
    return shortened_text(words_of(reading, "en"))


def _countdown(reading: Reading, span: Span, text: Text, fetched: Fetched) -> View:
    timer, event = timer_of(reading), event_of(reading)
    time = event.start if event else time_of(reading.value)
    countdown = Countdown(
        span,
        icon_of(reading, fetched.icons),
        text,
        day=time.date() if time else None,
        all_day=event.all_day if event else not has_time_of_day(reading.value),
        language=reading.hass.config.language,
        counts_up=reading.device_class == "uptime",
    )
    name = shortened_text(timer.name if timer else event.title if event else "")
    content: Content = countdown
    if name and can_show(name, text.font):
        caption = replace(text, text=name)
        content = Captioned(caption, replace(countdown, icon=None), countdown)
    return View(Ruled(content, BLINKING) if _rings(reading) else content)


def _rings(reading: Reading) -> bool:
    """Tell whether a voice assistant's timer has just run out."""
    timer = timer_of(reading)
    return reading.domain == TIMER_LIST and timer is not None and timer.lingers > 0


def _appointment(reading: Reading, event: Event, text: Text, fetched: Fetched) -> View:
    config, now = reading.hass.config, dt_util.now()
    appointment = Appointment(
        title=replace(text, text=shortened_text(event.title)),
        icon=icon_of(reading, fetched.icons),
        today=now.date(),
        day=event.start.date(),
        start=None if event.all_day else event.start.time(),
        has_begun=event.start <= now,
        language=config.language,
        country=config.country,
        hour12=reading.conventions.hour12,
    )
    return View(appointment, words=event.title)


def _title(reading: Reading) -> str:
    is_player = reading.domain == "media_player"
    return (
        shortened_text(reading.attributes.get("media_title") or "") if is_player else ""
    )
