"""Gives the view of a value its label, and the look that its rules ask for."""

import asyncio
from dataclasses import replace

from homeassistant.core import CALLBACK_TYPE, HomeAssistant

from ..lib.base.view import View
from ..lib.content import Graph
from ..lib.content.forecast.prices import PriceForecast
from ..lib.content.readings.readout import Readout
from ..lib.content.rules.judge import Judge
from ..lib.content.rules.look import Ruled
from ..lib.content.rules.rule import NO_RULE, Rule, Rules
from ..lib.content.screens.labelled import Labelled
from ..lib.content.screens.parts import LAYERS, Part
from ..lib.content.screens.screen import Screen
from ..lib.effects import Effect


class Dresser:
    """Dresses the views of one value, and calls back when a held-back rule is due."""

    def __init__(self, hass: HomeAssistant, label: str, rules: Rules) -> None:
        self._loop, self._label, self._judge = hass.loop, label, Judge(rules)
        self._changed: CALLBACK_TYPE | None = None
        self._timer: asyncio.TimerHandle | None = None

    def watch(self, changed: CALLBACK_TYPE | None) -> None:
        """Set what to call back, or with None stop doing so."""
        self._changed = changed
        self._plan()

    def rule_for(self, state: object, number: float | None) -> Rule | None:
        """Return the rule to show for the value at present."""
        rule = self._judge.rule_for(state, number, self._loop.time())
        self._plan()
        return rule

    def dressed(self, view: View, rule: Rule | None) -> View:
        """Return a view with its label and its rule. It has the rule's icon already."""
        content, rules, label = view.content, self._judge.rules, self._label
        if rules and isinstance(content, Graph | PriceForecast):
            # These judge each of their bars by its own value.
            return labelled(view._replace(content=replace(content, rules=rules)), label)
        if rule and rule.icon and isinstance(content, Readout) and rule.states:
            # An icon that was chosen for a state tells that state.
            view = view._replace(content=replace(content, icon_suffices=True))
        if not (rule and rule.icon and hasattr(content, "icon")):
            view = labelled(view, label)
        if not rules:
            return view
        return view._replace(content=Ruled(_wrappable(view).content, rule or NO_RULE))

    def _plan(self) -> None:
        if self._timer:
            self._timer.cancel()
        wait = self._judge.settles_in(self._loop.time())
        if self._changed and wait is not None:
            self._timer = self._loop.call_later(wait, self._changed)


def labelled(view: View, label: str) -> View:
    """Return a view with a label, if there is one, in the place of its icon."""
    if not label:
        return view
    content = _wrappable(view).content
    if isinstance(content, Readout) and not content.icon_suffices:
        content = replace(content, icon=None)
    return view._replace(content=Labelled(content, label))


def _wrappable(view: View) -> View:
    """Make an effect a part, or inside other content it would lose its palette."""
    if not isinstance(view.content, Effect):
        return view
    return view._replace(content=Screen(LAYERS, (Part(view),), identity=None))
