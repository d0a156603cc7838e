"""From an entity's state to the look of an indicator's LEDs."""

from typing import Final, NamedTuple

import numpy as np

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..entity_view.reading import Reading
from ..entity_view.styles import Fetched, check_style, view_of
from ..entity_view.times import seconds_until_change
from ..lib.base.geometry import Geometry, Rgb
from ..lib.base.painter import STILL, Moment
from ..lib.base.view import Binding
from ..lib.content import Text
from ..lib.content.readings.number_readout import NumberReadout
from ..lib.content.rules.judge import Judge
from ..lib.content.rules.look import level_of
from ..lib.content.rules.rule import NO_RULE, Rule, first_holding
from ..lib.effects.palettes import palette_table
from ..lib.render.state import WHITE
from ..storage.indicators import STYLE_GAUGE, Indicator

# A value that is not known must look neither lit nor dark, since either may mean that
# all is well.
_NOT_KNOWN: Final = Rule(color=WHITE, brightness=90, blink=True)
_DARK: Final = Rule(brightness=0)


class Look(NamedTuple):
    """How an indicator's LEDs are lit."""

    # One for each LED, from 0 to 1.
    levels: tuple[float, ...]
    rgb: Rgb
    blinks: bool


class Looks:
    """Works out one indicator's look, each time that its entity has changed."""

    def __init__(self, hass: HomeAssistant, indicator: Indicator) -> None:
        self._hass, self._indicator = hass, indicator
        self._judge = Judge(indicator.rules)
        self._fetched = Fetched()
        self.binding = None
        if indicator.source:
            self.binding = Binding(
                source=indicator.source,
                registry_id=indicator.registry_id,
                attribute=indicator.attribute,
                style=indicator.style,
                minimum=indicator.minimum,
                maximum=indicator.maximum,
                has_color=indicator.color is not None,
            )

    def check(self) -> None:
        """Raise `InputError` if the entity cannot be shown in the style."""
        if self.binding:
            check_style(Reading(self._hass, self.binding), Geometry(1, 1, 1))

    def now(self, count: int) -> tuple[Look, float]:
        """Return the look of so many LEDs, and how long it lasts unless told more."""
        full, rules = (1.0,) * count, self._indicator.rules
        if self.binding is None:
            return self._look(first_holding(rules, None, None) or NO_RULE, full), STILL
        reading = Reading(self._hass, self.binding)
        if reading.value is None:
            return self._not_known(reading, count), STILL
        now = self._hass.loop.time()
        rule = self._judge.rule_for(reading.value, reading.measure.number, now)
        settles_in = self._judge.settles_in(now)
        lasts = STILL if settles_in is None else settles_in
        if self._indicator.style == STYLE_GAUGE:
            look, bar_lasts = self._bar(reading, rule or NO_RULE, count)
            return look, min(lasts, bar_lasts)
        if not rules and reading.is_active:
            rule = NO_RULE
        return self._look(rule or _DARK, full), lasts

    def _bar(self, reading: Reading, rule: Rule, count: int) -> tuple[Look, float]:
        """Return the gauge that a strip of this length would show."""
        strip = Geometry(count, 1, 1)
        view = view_of(reading, strip, Text(), self._fetched)
        if isinstance(view.content, NumberReadout):
            return self._not_known(reading, count), STILL
        moment = Moment(
            time=0,
            color=strip.tint(WHITE),
            palette=palette_table(None, 1),
            intensity=0.5,
            wall=dt_util.now(),
        )
        pixels, lasts = view.content.painter(strip, 0, None).paint(moment)
        levels = tuple(np.ravel(pixels).tolist())
        look = self._look(rule, levels, view.settings.rgb)
        return look, min(lasts, seconds_until_change(reading) or STILL)

    def _not_known(self, reading: Reading, count: int) -> Look:
        """Go only by a rule that names the state. One for all states may be green."""
        state = STATE_UNKNOWN if reading.is_available else STATE_UNAVAILABLE
        naming = tuple(rule for rule in self._indicator.rules if rule.states)
        rule = first_holding(naming, state, None)
        return self._look(rule or _NOT_KNOWN, (1.0,) * count)

    def _look(
        self, rule: Rule, levels: tuple[float, ...], usual: Rgb | None = None
    ) -> Look:
        brightness = level_of(rule) * self._indicator.brightness
        # A faint rule on a faint indicator must not come out dark.
        share = max(brightness, 1) / 255 if brightness else 0
        rgb = rule.color or self._indicator.color or usual or WHITE
        return Look(tuple(level * share for level in levels), rgb, rule.blink)
