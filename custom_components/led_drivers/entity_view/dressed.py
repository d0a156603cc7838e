"""An entity's view with its label and its rules, and ready to be part of a screen."""

from dataclasses import replace

from ..content.dressing import Dresser
from ..content.values import NO_ICON
from ..lib.base.geometry import Geometry
from ..lib.base.painter import Content
from ..lib.base.view import View
from ..lib.content import Graph, Progress, Text
from ..lib.content.forecast.prices import PriceForecast
from ..lib.content.patterns import SOLID
from ..lib.content.readings.countdown import Countdown, TimeBar
from ..lib.content.readings.icon_turn import IconInTurn
from ..lib.content.readings.number_readout import NumberReadout
from ..lib.content.readings.readout import Readout
from ..lib.content.screens.parts import label_of
from .reading import Reading
from .styles import Fetched, style_of, view_of

# Whatever their attributes say while they are unavailable, these show a number.
_NUMBER_DOMAINS = {"climate", "counter", "input_number", "number", "sensor", "weather"}
# These have no place for an icon.
_CHARTS = (Graph, PriceForecast, Progress, TimeBar)


def dressed_view_of(
    reading: Reading, geometry: Geometry, text: Text, fetched: Fetched, dresser: Dresser
) -> View:
    """Do as `view_of`, for the rule that holds at present."""
    state = reading.state.state if reading.value is None else reading.value
    rule = dresser.rule_for(state, reading.measure.number)
    if rule and rule.icon:
        binding = replace(reading.binding, icon=rule.icon)
        reading = Reading(reading.hass, binding, reading.conventions)
    view = view_of(reading, geometry, text, fetched)
    content, icon = view.content, reading.binding.icon
    has_icon = icon not in {None, NO_ICON}
    if isinstance(content, NumberReadout) and content.is_missing:
        awaited = _awaited(reading, geometry, content)
        view = view._replace(content=replace(content, stands_for=awaited))
    elif rule and style_of(reading, geometry) == "on_off":
        # The rule alone says how its state looks, also one that would be dark.
        view = View(SOLID)
    elif isinstance(content, NumberReadout | Countdown) and has_icon:
        view = view._replace(content=replace(content, keeps_icon=True))
    view = dresser.dressed(view, rule)
    if (
        icon
        and has_icon
        and isinstance(content, _CHARTS)
        and not label_of(view.content)
    ):
        return view._replace(content=IconInTurn(view.content, icon))
    return view


def _awaited(
    reading: Reading, geometry: Geometry, dashes: NumberReadout
) -> Content | None:
    """Return the kind of content that a value will bring, or None for a number."""
    style = style_of(reading, geometry)
    if style == "gauge":
        return Progress(0)
    if style not in {"text", "countdown"}:
        return SOLID
    if reading.domain in _NUMBER_DOMAINS or reading.unit or style == "countdown":
        return None
    return Readout(dashes.icon, dashes.style, icon_suffices=True)
